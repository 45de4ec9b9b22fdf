/* A floor in a display list, and three balls. Each call changes the picture. */
#include <GL/glut.h>

static GLfloat position[] = {2, 3, 4, 1};

static void balls(void)
{
    glPushMatrix();
    for (int i = 0; i < 3; i++) {
        glutSolidSphere(0.5, 16, 16);
        glTranslatef(-0.8, 0.1, 0);
    }
    glPopMatrix();
}

static void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(0, 2, 5, 0, 0, 0, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, position);
    glCallList(1);
    balls();
    glutSwapBuffers();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(160, 120);
    glutCreateWindow("switches");
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMatrixMode(GL_PROJECTION);
    gluPerspective(40, 4.0 / 3, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glNewList(1, GL_COMPILE);
    glNormal3d(1, 0, 0);
    glBegin(GL_TRIANGLES);
    glNormal3f(0, 1, 0);
    glVertex3f(-2, -1, 1), glVertex3f(2, -1, 1), glVertex3f(0, -1, -3);
    glEnd();
    glEndList();
    glutDisplayFunc(display);
    glutMainLoop();
}
