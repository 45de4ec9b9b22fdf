/* The lecture's second listing: the view goes round a teapot and its light. */
#include <GL/glut.h>
static float spin = 80, lamp[] = {1, 2, 4, 0};
static void idle(void) { spin += 1; glutPostRedisplay(); }
static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(0, 1, 5, 0, 0, 0, 0, 1, 0);
    glRotatef(spin, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, lamp);
    glutSolidTeapot(1);
    glutSwapBuffers();
}
int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH);
    glutCreateWindow("spin");
    glEnable(GL_DEPTH_TEST); glEnable(GL_LIGHTING); glEnable(GL_LIGHT0);
    glMatrixMode(GL_PROJECTION); gluPerspective(45, 1, 1, 20); glMatrixMode(GL_MODELVIEW);
    glutDisplayFunc(display);
    glutIdleFunc(idle);
    glutMainLoop();
}
