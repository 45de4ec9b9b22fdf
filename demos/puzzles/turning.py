"""A light's position goes through the modelview matrix as it is at that call."""

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import run, solid_teapot

angle = 60.0  # degrees about y, 0..360


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, [0.95, 0.35, 0.15, 1.0])

    gluLookAt(0, 1.8, 3.6, 0, 0, 0, 0, 1, 0)
    glRotatef(angle, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, [-4.0, 1.5, 3.0, 1.0])
    solid_teapot(1.0)


if __name__ == "__main__":
    run(display, animate="angle")
