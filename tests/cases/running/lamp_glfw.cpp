// Keys, the mouse, the clock and the window's size all show in the picture.
#include <GL/glew.h>
#include <GLFW/glfw3.h>

struct Scene {
    GLfloat colour[4] = {1, 1, 1, 1};
    float blue = 0;
};

static Scene &scene_of(GLFWwindow *window) { return *static_cast<Scene *>(glfwGetWindowUserPointer(window)); }

int main() {
    glfwSetErrorCallback([](int, const char *) {});
    if (!glfwInit()) return 1;
    glfwWindowHint(GLFW_SAMPLES, 4);
    GLFWwindow *window = glfwCreateWindow(200, 100, "lamp", nullptr, nullptr);
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    if (glewInit() != GLEW_OK || !glfwGetVideoMode(glfwGetPrimaryMonitor())->width) return 1;
    Scene scene;
    glfwSetWindowUserPointer(window, &scene);
    glfwSetKeyCallback(window, [](GLFWwindow *window, int key, int, int action, int) {
        if (key == GLFW_KEY_R && action == GLFW_PRESS) scene_of(window).colour[1] = 0;
        if (key == GLFW_KEY_ESCAPE) glfwSetWindowShouldClose(window, GLFW_TRUE);
    });
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    while (!glfwWindowShouldClose(window)) {
        int width, height;
        double x, y;
        glfwGetFramebufferSize(window, &width, &height);
        glfwGetCursorPos(window, &x, &y);
        if (glfwGetKey(window, GLFW_KEY_LEFT)) scene.colour[2] = 0;
        if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_RIGHT)) scene.blue = y / 255;
        glViewport(0, 0, width, height);
        glClearColor(glfwGetTime(), 0, scene.blue, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glMaterialfv(GL_FRONT, GL_DIFFUSE, scene.colour);
        glRectf(-0.5, -0.5, 0.5, 0.5);
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
    glfwTerminate();
}
