"""Two-sided lighting flips the normal and takes the back material.

The slide's GL_LIGHT_MODEL_TWO_SIDED is spelt GL_LIGHT_MODEL_TWO_SIDE.
"""

from math import cos, pi, sin

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import caption, is_set, pane, run, title

lpos = [-2.5, 0.0, 7.0, 1.0]  # light position
kd_front = [0.25, 0.55, 1.0, 1.0]  # the front faces' colour
kd_back = [1.0, 0.55, 0.15, 1.0]  # the back faces' colour
angle = 40.0  # degrees about x, 0..360
front_face = GL_CCW  # which winding counts as the front

EXPERIMENTS = {
    "Which pane shows a new back colour?": {"kd_back": [0.2, 1.0, 0.3, 1.0]},
    "What if the winding is declared wrongly?": {"front_face": GL_CW},
}


def tube() -> None:
    gluLookAt(0, 0, 4.2, 0, 0, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    glRotatef(angle, 1, 0, 0)
    glBegin(GL_QUAD_STRIP)
    for i in range(41):
        x, z = sin(i * pi / 20), cos(i * pi / 20)
        glNormal3f(x, 0, z)
        glVertex3f(x, 0.7, z)
        glVertex3f(x, -0.7, z)
    glEnd()
    two_side = is_set(GL_LIGHT_MODEL_TWO_SIDE)
    back = "inside" if glGetIntegerv(GL_FRONT_FACE) == GL_CCW else "outside"
    title("two-sided on" if two_side else "two-sided off")
    caption(f"{back}: " + ("back material, normal −n" if two_side else "front material, normal n"))


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glFrontFace(front_face)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, kd_front)
    glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, kd_back)

    pane(0, 2, 1)
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_FALSE)
    tube()

    pane(1, 2, 1)
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE)
    tube()


if __name__ == "__main__":
    run(display, animate="angle")
