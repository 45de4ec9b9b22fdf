"""glScalef changes the length of each normal, and so the diffuse term."""

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import run, solid_teapot


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    # glEnable(GL_RESCALE_NORMAL)
    # glEnable(GL_NORMALIZE)
    # glShadeModel(GL_FLAT)
    glMaterialfv(GL_FRONT, GL_DIFFUSE, [0.3, 0.9, 0.6, 1.0])

    gluLookAt(0.1, 1.6, 3.6, 0.1, 0, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, [-1.0, 2.0, 2.0, 0.0])
    glScalef(4.0, 5.5, 2.0)
    solid_teapot(0.25)


if __name__ == "__main__":
    run(display)
