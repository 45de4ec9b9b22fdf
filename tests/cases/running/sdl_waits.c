/* It draws once, and then waits for events. */
#include <SDL.h>
#include <SDL_opengl.h>
#include <GL/glu.h>

int main(int argc, char *argv[]) {
    SDL_Init(SDL_INIT_VIDEO);
    SDL_Window *window = SDL_CreateWindow("case", 0, 0, 400, 400, SDL_WINDOW_OPENGL);
    SDL_GL_CreateContext(window);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-2, 2, -2, 2, -5, 5);
    glMatrixMode(GL_MODELVIEW);
    GLfloat red[] = {1, 0, 0, 1}, where[] = {1, 2, 3, 0};
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, where);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, red);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gluSphere(gluNewQuadric(), 1, 32, 32);
    SDL_GL_SwapWindow(window);
    for (SDL_Event event; SDL_WaitEvent(&event) && event.type != SDL_QUIT;)
        continue;
    SDL_Quit();
    return 0;
}
