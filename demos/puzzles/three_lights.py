"""Each light that is switched on adds its own share."""

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import run, solid_teapot

red = False  # whether each light is on
green = False
blue = True


def shine(light: int, color: list[float], direction: list[float]) -> None:
    glEnable(light)
    glLightfv(light, GL_DIFFUSE, color)
    glLightfv(light, GL_POSITION, direction)


def display() -> None:
    glEnable(GL_LIGHTING)
    gluLookAt(0.1, 1.6, 3.4, 0.1, 0, 0, 0, 1, 0)
    if red:
        shine(GL_LIGHT0, [1.0, 0.0, 0.0, 1.0], [-1.0, 1.0, 2.0, 0.0])
    if green:
        shine(GL_LIGHT1, [0.0, 1.0, 0.0, 1.0], [1.0, 1.0, 2.0, 0.0])
    if blue:
        shine(GL_LIGHT2, [0.0, 0.0, 1.0, 1.0], [0.0, 2.0, 1.0, 0.0])
    solid_teapot(1.0)


if __name__ == "__main__":
    run(display)
