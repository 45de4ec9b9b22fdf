#include <windows.h>
#include <GL/glut.h>
#include <math.h>
#include <stdio.h>

GLuint texture = NULL;
float zero = 0;

void init(void)
{
    GLfloat position[] = {1, 2, -3, 0};
    GLfloat colour[] = {0.9, 0.5, 0.2, 1};
    glLightfv(GL_LIGHT0, GL_POSITION, position);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, colour);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_DEPTH_TEST);
}

int report(void)
{
    printf("θ = %f\n", sqrt(zero - 1));
    return;
}

void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glNormal3f(zero / zero, 1 / zero, -1 / zero);
    glutSolidTorus(0.2, 0.6, 16, 24);
    GLUquadricObj *ball = gluNewQuadric();
    gluSphere(ball, 0.3, 16, 12);
    gluDeleteQuadric(ball);
    report();
    glutSwapBuffers();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(200, 200);
    glutCreateWindow("Coursework");
    init();
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
