"""A highlight appears where the mirror direction r meets the eye.

The slide writes it (v·r)^n. OpenGL computes (n·h)^n, which is wider.
"""

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import GREEN, GREY, RED, VIOLET, YELLOW
from gllight import arrow, caption, label, lines, pane, read_material, run, solid_sphere
from gllight import terms_in_use, title, towards_light

lpos = [-4.0, 3.5, 2.5, 0.0]  # towards the light
kd = [0.2, 0.45, 0.9, 1.0]  # diffuse reflectance
ks = [1.0, 1.0, 1.0, 1.0]  # specular reflectance
shininess = 30.0  # the exponent, 0..128

EXPERIMENTS = {
    "What does a small exponent do?": {"shininess": 4.0},
    "And the largest that OpenGL takes?": {"shininess": 128.0},
    "Where does r go as the light sinks?": {"lpos": [-4.0, 1.5, 1.0, 0.0]},
}


def ball() -> None:
    gluLookAt(0, 0, 4, 0, 0.15, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    solid_sphere(1.0, 64, 48)
    title(terms_in_use())


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, kd)

    pane(0, 2, 2)
    ball()

    pane(1, 2, 2)
    glMaterialfv(GL_FRONT, GL_SPECULAR, ks)
    glMaterialf(GL_FRONT, GL_SHININESS, shininess)
    ball()
    caption(f"exponent {read_material(GL_SHININESS)[0]:.0f}")

    x, n = np.zeros(3), np.array([0.0, 1.0, 0.0])
    l = towards_light(GL_LIGHT0, x)
    l = np.array([-np.hypot(l[0], l[2]), l[1], 0])  # seen side on
    s = (n @ l) * n - l  # lesson
    r = l + 2 * s  # lesson
    pane(1, 1, 2)
    gluLookAt(0, 0.45, 2.4, 0, 0.45, 0, 0, 1, 0)
    lines([(-1.4, 0, 0), (1.4, 0, 0)], GREY)
    arrow(x, n, GREEN, "n")
    arrow(x, l, YELLOW, "l")
    arrow(x, r, RED, "r")
    arrow(l, s, VIOLET)
    arrow(l + s, s, VIOLET)
    label("s", l + 0.5 * s + 0.12 * n, VIOLET)
    label("s", l + 1.5 * s + 0.12 * n, VIOLET)
    caption("s = (n·l)n − l        r = l + 2s")


if __name__ == "__main__":
    run(display)
