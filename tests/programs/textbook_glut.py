"""textbook.c on PyOpenGL's GLUT, with its calls in another order and other spellings."""

import sys

from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *

spin = 20.0


def display():
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glLoadIdentity()
    gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0)
    glLight(GL_LIGHT0, GL_POSITION, (2, 3, 4, 1))
    glRotate(spin, 1, 0, 0)
    glutSolidTorus(0.25, 0.9, 16, 32)
    with open("textbook_radius.txt") as data:
        gluSphere(gluNewQuadric(), float(data.read()), 24, 24)
    glutSwapBuffers()


def reshape(w, h):
    glMatrixMode(GL_PROJECTION)
    gluPerspective(40, w / h, 1, 20)
    glMatrixMode(GL_MODELVIEW)


def tick(value):
    global spin
    spin += 1
    glutPostRedisplay()
    glutTimerFunc(0, tick, 0)


glutInit(sys.argv)
glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH)
glutInitWindowSize(320, 240)
glutCreateWindow("textbook")
for switch in (GL_DEPTH_TEST, GL_LIGHT0, GL_LIGHTING):
    glEnable(switch)
glMaterialf(GL_FRONT, GL_SHININESS, 50)
glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat * 4)(1, 1, 1, 1))
glMaterialfv(GL_FRONT, GL_DIFFUSE, [0.8, 0.6, 0.2, 1])
glClearColor(0.1, 0.1, 0.3, 0)
glutDisplayFunc(display)
glutReshapeFunc(reshape)
glutTimerFunc(0, tick, 0)
glutMainLoop()
