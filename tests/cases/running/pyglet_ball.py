import pyglet
from pyglet.gl import *

window = pyglet.window.Window(400, 400)
ball = gluNewQuadric()


@window.event
def on_draw():
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    glOrtho(-2, 2, -2, 2, -5, 5)
    glMatrixMode(GL_MODELVIEW)
    glEnable(GL_DEPTH_TEST)
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat * 4)(-1, 1, 2, 0))
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (GLfloat * 4)(1, 0, 0, 1))
    gluSphere(ball, 1, 32, 32)


pyglet.clock.schedule_interval(lambda seconds: None, 1 / 60)
pyglet.app.run()
