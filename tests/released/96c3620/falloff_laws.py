"""Three laws of fall-off: 1/d², 1/(d + s) and 1/(a + b·d + c·d²).

All three are OpenGL's attenuation. d runs from the light to the surface;
the distance to the eye is in none of them.
"""

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import BLUE, GREEN, RED
from gllight import attenuation_in_use, direction, light_marker, pane, plot, run, solid_plane, title

s = 0.5  # the heuristic constant, 0.1..3
a = 0.6  # constant attenuation, 0.1..3
b = 0.2  # linear attenuation, 0..1
c = 0.3  # quadratic attenuation, 0..1
height = 0.9  # of the light above the floor, 0.3..2
eye_distance = 6.8  # from the middle of the floor, 4..20

EXPERIMENTS = {
    "Does the floor dim as the eye leaves?": {"eye_distance": 15.0},
    "Which law burns out up close?": {"height": 0.4},
    "Make the polynomial match 1/(d + s)": {"a": 0.5, "b": 1.0, "c": 0.0},
}


def display() -> None:
    laws = [
        ("1/d²", (0, 0, 1), RED),
        ("1/(d + s)", (s, 1, 0), GREEN),
        ("1/(a + bd + cd²)", (a, b, c), BLUE),
    ]
    eye = eye_distance * direction(35, 90)
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_DIFFUSE, [1.0, 0.95, 0.85, 1.0])

    for i, (_, k, color) in enumerate(laws):
        pane(i, 3, 2)
        gluLookAt(*eye, 0, 0, 0, 0, 1, 0)
        glLightfv(GL_LIGHT0, GL_POSITION, [0, height, 0, 1])
        glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, k[0])
        glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, k[1])
        glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, k[2])
        solid_plane(4.2, 40)
        light_marker(GL_LIGHT0, color)
        title(attenuation_in_use(GL_LIGHT0))

    pane(1, 1, 2)
    d = np.linspace(0, 4, 81) + 1e-9
    curves = [(name, 1 / (k[0] + k[1] * d + k[2] * d * d), color) for name, k, color in laws]
    plot(d.round(6), curves, "distance d from the light", "attenuation", top=2)


if __name__ == "__main__":
    run(display)
