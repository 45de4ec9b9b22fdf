/* In the style of a textbook: single buffer, state set once, a display list, a quadric, a reshape
 * callback, idle animation, a header and a data file beside the source. */
#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>

#include "textbook_colours.h"

static GLuint shapes;
static GLUquadricObj *quadric;
static float spin = 20, radius;

static void init(void)
{
    GLfloat shininess[] = {50};
    FILE *data = fopen("textbook_radius.txt", "r");
    if (!data || fscanf(data, "%f", &radius) != 1)
        exit(1);
    glClearColor(0.1, 0.1, 0.3, 0);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, GOLD);
    glMaterialfv(GL_FRONT, GL_SPECULAR, WHITE);
    glMaterialfv(GL_FRONT, GL_SHININESS, shininess);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_DEPTH_TEST);
    quadric = gluNewQuadric();
    shapes = glGenLists(1);
    glNewList(shapes, GL_COMPILE);
    glutSolidTorus(0.25, 0.9, 16, 32);
    gluSphere(quadric, radius, 24, 24);
    glEndList();
}

static void display(void)
{
    static GLfloat position[] = {2, 3, 4, 1};
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushMatrix();
    gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, position);
    glRotated(spin, 1, 0, 0);
    glCallList(shapes);
    glColor3f(1, 1, 0);
    glRasterPos2f(-1, 1.3);
    glutBitmapCharacter(GLUT_BITMAP_9_BY_15, 'A');
    glPopMatrix();
    glFlush();
}

static void reshape(int w, int h)
{
    glViewport(0, 0, w, h);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, (double)w / h, 1, 20);
    glMatrixMode(GL_MODELVIEW);
}

static void idle(void)
{
    spin += 1;
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB | GLUT_DEPTH);
    glutInitWindowSize(320, 240);
    glutCreateWindow(argv[0]);
    init();
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutIdleFunc(idle);
    glutMainLoop();
    return 0;
}
