/* A spot lights only the vertices inside its cone.
 *
 * OpenGL lights vertices, not pixels: a spot that falls between them is lost.
 */
#include "gllight.h"

GLfloat lpos[] = {0.0, 1.6, 0.0, 1.0}; /* light position */
GLfloat aim[] = {0.0, -1.0, 0.0}; /* the spot's direction */
GLfloat cutoff = 40.0; /* half the cone's angle, 0..90 */
GLfloat exponent = 2.0; /* fading away from the axis, 0..128 */
int divisions[] = {64, 12, 4, 1}; /* cells along each floor, 1..128 */
GLfloat kd[] = {0.9, 0.8, 0.55, 1.0}; /* diffuse reflectance */

static void display(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, cutoff);
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, exponent);
    glMaterialfv(GL_FRONT, GL_AMBIENT, (GLfloat[]){0.5, 0.55, 0.8, 1.0});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd);

    for (int i = 0; i < 4; i++) {
        pane(i, 2, 2, "");
        figure_parallel_view(4.4, 3.15);
        gluLookAt(0.8, 2.4, 4.6, 0, 0.6, 0, 0, 1, 0);
        glLightfv(GL_LIGHT0, GL_POSITION, lpos);
        glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, aim);
        solid_plane(3.6, divisions[i]); /* meant: coarse-mesh */
        title(format("%d x %d cells", divisions[i], divisions[i]));
    }
}

int main(int argc, char **argv)
{
    return run(argc, argv, display, NULL);
}
