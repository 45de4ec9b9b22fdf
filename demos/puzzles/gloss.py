"""Plastic gleams in the light's colour. Metal gleams in its own, and scatters little."""

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import run, solid_teapot

kd = [0.8, 0.5, 0.1, 1.0]  # diffuse reflectance
ks = [0.9, 0.9, 0.9, 1.0]  # specular reflectance


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd)
    glMaterialfv(GL_FRONT, GL_SPECULAR, ks)
    glMaterialf(GL_FRONT, GL_SHININESS, 10.0)

    gluLookAt(0.1, 1.6, 3.4, 0.1, 0, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, [-2.0, 3.0, 3.0, 0.0])
    solid_teapot(1.0)


if __name__ == "__main__":
    run(display)
