"""One normal per face, from the cross product (x1 − x0) × (x2 − x0).

Wind a face the other way and its normal points into the solid.
"""

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import GREEN, caption, gem, needles, run, unit

lpos = [-2.0, 4.0, 5.0, 0.0]  # towards the light
kd = [0.25, 0.55, 1.0, 1.0]  # diffuse reflectance
sides = 5  # corners round each ring, 3..16
flipped = 1  # the face wound clockwise, or -1 for none, -1..11
angle = 340.0  # degrees about y, 0..360

EXPERIMENTS = {
    "Wind every face counter-clockwise": {"flipped": -1},
    "Do more faces hide the facets?": {"sides": 12, "flipped": -1},
}

x, faces = gem(sides)
if 0 <= flipped < len(faces):
    faces[flipped] = faces[flipped, ::-1]
x0, x1, x2 = x[faces.T]  # lesson
n = unit(np.cross(x1 - x0, x2 - x0))  # lesson
normals, triangles = n.tolist(), x[faces].tolist()
centres = (x0 + x1 + x2) / 3


def display() -> None:
    gluLookAt(0, 1.2, 4.9, 0, 0, 0, 0, 1, 0)
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, kd)
    glRotatef(angle, 0, 1, 0)

    for normal, corners in zip(normals, triangles):
        glNormal3f(*normal)  # meant: inward-normals
        glBegin(GL_POLYGON)
        glVertex3f(*corners[0])
        glVertex3f(*corners[1])
        glVertex3f(*corners[2])
        glEnd()

    needles(centres, 0.45 * n, GREEN)
    if 0 <= flipped < len(faces):
        caption("Where x0, x1, x2 run clockwise, n points inwards")


if __name__ == "__main__":
    run(display, animate="angle")
