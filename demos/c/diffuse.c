/* A tilted surface spreads the light, so it is dimmer by cos theta.
 *
 * The same beam falls on each tile. At the angle theta it covers 1 / cos theta times
 * the area, so each point gets cos theta = n.l of the light. The eye plays no part.
 */
#include "gllight.h"

GLfloat lpos[] = {0.0, 1.0, 0.0, 0.0}; /* towards the light */
GLfloat Li[] = {1.0, 1.0, 1.0, 1.0}; /* the light's colour */
GLfloat kd[] = {1.0, 0.62, 0.25, 1.0}; /* diffuse reflectance */
GLfloat tilt = 30.0; /* degrees from one tile to the next, 0..40 */
GLfloat eye[] = {-0.9, 2.4, 6.0}; /* the camera */

static void display(void)
{
    GLfloat black[] = {0.0, 0.0, 0.0, 1.0};
    figure_parallel_view(8.0, 4.8);
    gluLookAt(eye[0], eye[1], eye[2], -0.2, 0.3, 0, 0, 1, 0);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, lpos);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, Li);
    glMaterialfv(GL_FRONT, GL_AMBIENT, black);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd);

    for (int i = 0; i < 3; i++) {
        glPushMatrix();
        glTranslatef(2.7 * (i - 1), 0, 0);
        glRotatef(tilt * i, 0, 0, 1);
        solid_plane(2.3, 2);
        vec x = V(0, 0, 0), n = V(0, 1, 0), l = towards_light(GL_LIGHT0, x);
        label(format("n.l = %.2f", dot(n, l)), n, WHITE);
        glPopMatrix();
    }
}

int main(int argc, char **argv)
{
    return run(argc, argv, display, NULL);
}
