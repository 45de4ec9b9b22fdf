"""The colour is a sum of three terms: ambient, diffuse and specular."""

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import run, solid_sphere

ka = [0.0, 0.0, 0.0, 1.0]  # ambient reflectance
kd = [0.4, 0.0, 0.0, 1.0]  # diffuse reflectance
ks = [0.0, 0.0, 0.0, 1.0]  # specular reflectance


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, [0.6, 0.6, 0.6, 1.0])
    glMaterialfv(GL_FRONT, GL_AMBIENT, ka)
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd)
    glMaterialfv(GL_FRONT, GL_SPECULAR, ks)
    glMaterialf(GL_FRONT, GL_SHININESS, 20.0)

    gluLookAt(0, 0, 3.3, 0, 0, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, [-1.0, 0.8, 0.5, 0.0])
    solid_sphere(1.0, 96, 64)


if __name__ == "__main__":
    run(display)
