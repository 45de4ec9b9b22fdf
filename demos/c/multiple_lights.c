/* Each light adds its own term, and the sum is cut off at 1.
 *
 * Where the sum passes 1 in all three channels, the ball is flat white.
 */
#include "gllight.h"

GLfloat lpos0[] = {-1.0, 0.6, 1.0, 0.0}; /* towards light 0 */
GLfloat lpos1[] = {1.0, 0.6, 1.0, 0.0}; /* towards light 1 */
GLfloat lpos2[] = {0.0, -1.1, 1.0, 0.0}; /* towards light 2 */
GLfloat Li0[] = {1.0, 0.3, 0.3, 1.0}; /* light 0's colour */
GLfloat Li1[] = {0.3, 1.0, 0.3, 1.0}; /* light 1's colour */
GLfloat Li2[] = {0.4, 0.4, 1.0, 1.0}; /* light 2's colour */
GLfloat kd[] = {1.0, 1.0, 1.0, 1.0}; /* diffuse reflectance */

static void ball(void)
{
    figure_parallel_view(2.2, 2.6);
    gluLookAt(0, 0.25, 4, 0, 0.25, 0, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, lpos0);
    glLightfv(GL_LIGHT1, GL_POSITION, lpos1);
    glLightfv(GL_LIGHT2, GL_POSITION, lpos2);
    glutSolidSphere(1.0, 48, 24);
    title(lights_in_use(0));
}

static void display(void)
{
    GLfloat black[] = {0.0, 0.0, 0.0, 1.0};
    glEnable(GL_LIGHTING);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, Li0);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, Li1);
    glLightfv(GL_LIGHT2, GL_DIFFUSE, Li2);
    glMaterialfv(GL_FRONT, GL_AMBIENT, black);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd);

    for (int i = 0; i < 3; i++) {
        pane(3 * i, 3, 3, "");
        glEnable(GL_LIGHT0 + i);
        ball();
        glDisable(GL_LIGHT0 + i);
    }

    wide_pane(1, 3, 1, 2);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glEnable(GL_LIGHT2);
    ball();
}

int main(int argc, char **argv)
{
    return run(argc, argv, display, NULL);
}
