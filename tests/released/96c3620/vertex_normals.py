"""One normal per vertex: the sum of the normals of the faces round it.

The mesh is that of face_normals. Only the outline gives it away.
"""

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import GREEN, gem, needles, run, unit

lpos = [-2.0, 4.0, 5.0, 0.0]  # towards the light
kd = [0.25, 0.55, 1.0, 1.0]  # diffuse reflectance
sides = 5  # corners round each ring, 3..16
normalized = True  # make each sum unit length
angle = 340.0  # degrees about y, 0..360

EXPERIMENTS = {
    "What if the sum is not normalized?": {"normalized": False},
    "How many faces make it look round?": {"sides": 12},
}

x, faces = gem(sides)
x0, x1, x2 = x[faces.T]
face_n = unit(np.cross(x1 - x0, x2 - x0))  # lesson
n = np.zeros_like(x)
np.add.at(n, faces.T, face_n)  # lesson
if normalized:
    n = unit(n)
at_corners = n[faces].tolist(), x[faces].tolist()


def display() -> None:
    gluLookAt(0, 1.2, 4.9, 0, 0, 0, 0, 1, 0)
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, kd)
    glRotatef(angle, 0, 1, 0)

    for normals, corners in zip(*at_corners):
        glBegin(GL_POLYGON)
        for normal, corner in zip(normals, corners):
            glNormal3f(*normal)
            glVertex3f(*corner)
        glEnd()

    needles(x, 0.45 * n, GREEN)


if __name__ == "__main__":
    run(display, animate="angle")
