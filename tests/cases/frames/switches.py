"""Two lit balls before an unlit wall. Each call changes the picture."""

from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *

gold = [0.8, 0.6, 0.2, 1]


def ball(x):
    glPushMatrix()
    glTranslatef(x, 0, 0)
    glutSolidSphere(0.7, 16, 16)
    glPopMatrix()


def display():
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glDisable(GL_LIGHTING)
    glColor3f(0.9, 0.3, 0.6)
    glRectf(-2, -2, 2, 0)
    glEnable(GL_LIGHTING)
    glMaterial(GL_FRONT, GL_DIFFUSE, gold)
    ball(-1)
    ball(1)
    glutSwapBuffers()


glutInit()
glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH)
glutInitWindowSize(160, 120)
glutCreateWindow(b"switches")
glEnable(GL_DEPTH_TEST)
glEnable(GL_LIGHT0)
glMatrixMode(GL_PROJECTION)
glOrtho(-2, 2, -1.5, 1.5, -2, 2)
glMatrixMode(GL_MODELVIEW)
glutDisplayFunc(display)
glutMainLoop()
