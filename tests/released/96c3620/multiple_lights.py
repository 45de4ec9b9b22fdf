"""Lights add, and each channel of the sum is clamped at 1.

Where the sum passes 1 in all three channels the ball is flat white.
"""

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import caption, is_shining, lights_in_use, out_of_eye, pane, read_light, read_material
from gllight import run, solid_sphere, title, towards_light, unit

lpos0 = [-1.0, 0.6, 1.0, 0.0]  # towards light 0
lpos1 = [1.0, 0.6, 1.0, 0.0]  # towards light 1
lpos2 = [0.0, -1.1, 1.0, 0.0]  # towards light 2
Li0 = [1.0, 0.3, 0.3, 1.0]  # light 0's colour
Li1 = [0.3, 1.0, 0.3, 1.0]  # light 1's colour
Li2 = [0.4, 0.4, 1.0, 1.0]  # light 2's colour
kd = [1.0, 1.0, 1.0, 1.0]  # diffuse reflectance

EXPERIMENTS = {
    "Does a darker ball escape the clamp?": {"kd": [0.6, 0.6, 0.6, 1.0]},
    "What do pure red and green make?": {
        "Li0": [1.0, 0.0, 0.0, 1.0],
        "Li1": [0.0, 1.0, 0.0, 1.0],
        "Li2": [0.0, 0.0, 0.0, 1.0],
    },
}


def ball() -> None:
    gluLookAt(0, 0, 4.2, 0, 0, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos0)
    glLightfv(GL_LIGHT1, GL_POSITION, lpos1)
    glLightfv(GL_LIGHT2, GL_POSITION, lpos2)
    solid_sphere(1.0, 48, 32)
    title(lights_in_use())


def display() -> None:
    black = [0.0, 0.0, 0.0, 1.0]
    glEnable(GL_LIGHTING)
    glLightfv(GL_LIGHT0, GL_DIFFUSE, Li0)
    glLightfv(GL_LIGHT1, GL_DIFFUSE, Li1)
    glLightfv(GL_LIGHT2, GL_DIFFUSE, Li2)
    glMaterialfv(GL_FRONT, GL_AMBIENT, black)
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd)

    for i in range(3):
        pane(i, 2, 2)
        glEnable(GL_LIGHT0 + i)
        ball()
        glDisable(GL_LIGHT0 + i)

    pane(3, 2, 2)
    glEnable(GL_LIGHT0)
    glEnable(GL_LIGHT1)
    glEnable(GL_LIGHT2)
    ball()
    r, g, b = sum_at_centre()
    caption(f"diffuse sum at centre: {r:.2f}, {g:.2f}, {b:.2f}")


def sum_at_centre() -> np.ndarray:
    n = unit(out_of_eye((0, 0, 0)))  # the point that faces the eye
    total = np.zeros(3)
    for light in (GL_LIGHT0, GL_LIGHT1, GL_LIGHT2):
        if is_shining(light):
            cosine = max(float(n @ towards_light(light, n)), 0)
            total += np.multiply(cosine, read_light(light, GL_DIFFUSE))
    return total * read_material(GL_DIFFUSE)


if __name__ == "__main__":
    run(display)
