"""The plane Ax + By + Cz + D = 0 has the normal (A, B, C).

If that normal has length 1, |D| is the plane's distance from the origin.
"""

from math import atan2, degrees, dist, hypot

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import GREEN, GREY, YELLOW
from gllight import arrow, caption, into_eye, label, lines, marker, out_of_eye, run, solid_plane
from gllight import title

A = 0.48  # the normal's x, -2..2
B = 0.8  # the normal's y, -2..2
C = 0.36  # the normal's z, -2..2
D = -1.6  # minus the distance along the normal, -3..3
lpos = [1.0, 3.0, 2.0, 0.0]  # towards the light
kd = [0.2, 0.35, 0.65, 1.0]  # diffuse reflectance

EXPERIMENTS = {
    "Where is the plane when D = 0?": {"D": 0.0},
    "Double A, B and C: is D still the distance?": {"A": 0.96, "B": 1.6, "C": 0.72},
    "Make it level": {"A": 0.0, "B": 1.0, "C": 0.0, "D": -1.0},
}


origin, n = np.zeros(3), np.array([A, B, C])
length = max(hypot(A, B, C), 1e-6)
# The point of the plane that is nearest the origin.
foot = -D * n / length**2  # lesson


def display() -> None:
    gluLookAt(-0.8, 2.2, 6, 0.5, 0.9, 0, 0, 1, 0)
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd)

    glPushMatrix()
    glTranslatef(foot[0], foot[1], foot[2])
    glRotatef(degrees(atan2(A, C)), 0, 1, 0)
    glRotatef(degrees(atan2(hypot(A, C), B)), 1, 0, 0)
    solid_plane(2.0, 1)
    centre, up = into_eye(origin, 1), into_eye((0, 1, 0), 0)
    glPopMatrix()

    arrow(origin, (1, 0, 0), GREY, "x")
    arrow(origin, (0, 1, 0), GREY, "y")
    arrow(origin, (0, 0, 1), GREY, "z")
    if dist(out_of_eye(centre, 1), foot) + dist(out_of_eye(up, 0), n / length) > 0.01:
        caption("The square drawn is not Ax + By + Cz + D = 0")
        return
    glDisable(GL_DEPTH_TEST)  # show what the plane would hide
    lines([origin, foot], YELLOW)
    marker(foot, YELLOW)
    arrow(foot, n, GREEN, "(A, B, C)")
    label(f"{abs(D) / length:.2f}", 0.4 * foot + [0.35, 0, 0], YELLOW)
    title(f"{A:.2f}x + {B:.2f}y + {C:.2f}z + {D:.2f} = 0".replace("+ -", "− "))
    caption(f"distance = |D| / |(A, B, C)| = {abs(D):.2f} / {length:.2f}")


if __name__ == "__main__":
    run(display)
