/* Windows has no GLFW, and none is installed. */
#include <GL/glew.h>
#include <GLFW/glfw3.h>

int main(void)
{
    GLFWwindow *window = glfwInit() ? glfwCreateWindow(200, 200, "ball", NULL, NULL) : NULL;
    GLUquadric *ball = gluNewQuadric();
    glfwMakeContextCurrent(window);
    glewInit();
    glEnable(GL_CULL_FACE);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    while (!glfwWindowShouldClose(window)) {
        glClear(GL_COLOR_BUFFER_BIT);
        gluSphere(ball, 0.8, 32, 32);
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
    return 0;
}
