"""glScalef changes the length of normals; GL_NORMALIZE restores it.

Scaling by 2 halves each normal, and with it the diffuse term.
"""

from math import hypot

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import caption, into_eye, is_set, on_or_off, pane, run, solid_teapot, title

lpos = [-3.0, 5.0, 4.0, 0.0]  # towards the light
kd = [0.95, 0.55, 0.2, 1.0]  # diffuse reflectance
scale = 2.0  # the same along x, y and z, 0.25..4

EXPERIMENTS = {
    "What does shrinking do?": {"scale": 0.5},
    "When do the two agree?": {"scale": 1.0},
}


def teapot() -> None:
    gluLookAt(0.1, 2.2, 4.6, 0.1, 0, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    glScalef(scale, scale, scale)  # meant: unnormalized-normals
    solid_teapot(0.5)
    title(f"GL_NORMALIZE {on_or_off(GL_NORMALIZE)}")
    caption(normal_length())


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd)

    pane(0, 2, 1)
    teapot()

    pane(1, 2, 1)
    glEnable(GL_NORMALIZE)
    teapot()


def normal_length() -> str:
    """Along each axis, a normal shrinks by as much as the teapot grows."""
    if is_set(GL_NORMALIZE):
        return "|n| = 1"
    scales = [hypot(*into_eye(axis, 0)) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
    if not min(scales):
        return "flattened: n is undefined"
    least, most = 1 / max(scales), 1 / min(scales)
    return f"|n| = {least:.3g}" if most < 1.001 * least else f"|n| = {least:.3g} to {most:.3g}"


if __name__ == "__main__":
    run(display)
