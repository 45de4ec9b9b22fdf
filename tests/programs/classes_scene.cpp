#include <GL/glut.h>

#include "classes_scene.h"

void Scene::draw() const
{
    for (GLenum capability : {GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST})
        glEnable(capability);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, gold.data());
    glMaterialfv(GL_FRONT, GL_SPECULAR, &white[0]);
    glMaterialf(GL_FRONT, GL_SHININESS, 50);
    glLoadIdentity();
    gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, position.data());
    glRotatef(20, 1, 0, 0);
    glutSolidTorus(0.25, 0.9, 16, 32);
    gluSphere(gluNewQuadric(), 0.45, 24, 24);
}
