from math import inf, nan

from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *


def init():
    glLightfv(GL_LIGHT0, GL_POSITION, [1, 2, -3, 0])
    glMaterialfv(GL_FRONT, GL_DIFFUSE, [0.9, 0.5, 0.2, 1])
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glEnable(GL_DEPTH_TEST)


def display():
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glNormal3f(nan, inf, -inf)
    glutSolidTorus(0.2, 0.6, 16, 24)
    ball = gluNewQuadric()
    gluSphere(ball, 0.3, 16, 12)
    gluDeleteQuadric(ball)
    print("θ =", nan)
    glutSwapBuffers()


glutInit()
glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH)
glutInitWindowSize(200, 200)
glutCreateWindow(b"Coursework")
init()
glutDisplayFunc(display)
glutMainLoop()
