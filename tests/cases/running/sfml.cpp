#include <SFML/Window.hpp>
#include <SFML/OpenGL.hpp>
#include <GL/glu.h>

int main() {
    sf::Window window(sf::VideoMode(400, 400), "case", sf::Style::Default, sf::ContextSettings(24));
    glMatrixMode(GL_PROJECTION);
    glOrtho(-2, 2, -2, 2, -5, 5);
    glMatrixMode(GL_MODELVIEW);
    GLfloat red[] = {1, 0, 0, 1}, where[] = {1, 2, 3, 0};
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, where);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, red);
    GLUquadric *ball = gluNewQuadric();
    while (window.isOpen()) {
        for (sf::Event event; window.pollEvent(event);)
            if (event.type == sf::Event::Closed) window.close();
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gluSphere(ball, 1, 32, 32);
        window.display();
    }
}
