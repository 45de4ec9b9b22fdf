// The same scene in C++, with GLEW, a class, and a second source file.
#include <GL/glew.h>
#include <GL/freeglut.h>
#include <array>

#include "classes_scene.h"

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGBA | GLUT_DEPTH);
    glutInitWindowSize(320, 240);
    glutCreateWindow("classes");
    glewInit();
    glClearColor(0.1f, 0.1f, 0.3f, 0);
    glMatrixMode(GL_PROJECTION);
    gluPerspective(40, glutGet(GLUT_WINDOW_WIDTH) / 240.0, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glutDisplayFunc([] {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        Scene().draw();
        glutSwapBuffers();
    });
    glutMainLoop();
}
