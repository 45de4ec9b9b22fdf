"""The highlight is where the ball mirrors the light into the eye."""

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import figure, run, solid_sphere

lpos = [-1.2, 0.6, 2.0, 1.0]  # light position
shininess = 12.0  # the specular exponent, 1..128


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, [0.1, 0.25, 0.6, 1.0])
    glMaterialfv(GL_FRONT, GL_SPECULAR, [0.7, 0.7, 0.7, 1.0])
    glMaterialf(GL_FRONT, GL_SHININESS, shininess)

    figure.parallel_view(3.0, 2.4)
    gluLookAt(0, 0, 4, 0, 0, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    solid_sphere(1.0, 96, 64)


if __name__ == "__main__":
    run(display)
