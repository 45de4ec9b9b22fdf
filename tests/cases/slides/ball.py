"""A smaller exponent gives a wider highlight."""

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import run, solid_sphere

lpos = [-4.0, 3.5, 2.5, 0.0]  # towards the light
kd = [0.2, 0.45, 0.9, 1.0]
shininess = 30.0  # the exponent, 0..128
cutoff = 180.0
angle = 30.0  # 0..360

EXPERIMENTS = {
    "What does a small exponent do?": {"shininess": 4.0, "answer": "The highlight spreads."},
    "Red": {"kd": [1.0, 0.0, 0.0, 1.0], "cutoff": 60.0},
    "And half a turn?": {"angle": 210.0, "answer": "The light has gone behind."},
}


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, kd)
    glMaterialfv(GL_FRONT, GL_SPECULAR, [1, 1, 1, 1])
    glMaterialf(GL_FRONT, GL_SHININESS, shininess)
    glLightf(GL_LIGHT1, GL_SPOT_CUTOFF, cutoff)
    gluLookAt(0, 0, 4, 0, 0, 0, 0, 1, 0)
    glRotatef(angle, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    solid_sphere(1.0, 32, 24)


if __name__ == "__main__":
    run(display, animate="angle")
