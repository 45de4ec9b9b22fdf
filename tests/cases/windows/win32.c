/* A window made with Windows' own calls. It draws once, and then waits for messages. */
#include <windows.h>
#include <GL/gl.h>
#include <GL/glu.h>

int main(void)
{
    PIXELFORMATDESCRIPTOR format = {sizeof format, 1, PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER};
    HDC surface = GetDC(CreateWindowA("STATIC", "ball", WS_POPUP | WS_VISIBLE, 0, 0, 200, 200, 0, 0, 0, 0));
    MSG message;
    SetPixelFormat(surface, ChoosePixelFormat(surface, &format), &format);
    wglMakeCurrent(surface, wglCreateContext(surface));
    glEnable(GL_CULL_FACE);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glClear(GL_COLOR_BUFFER_BIT);
    gluSphere(gluNewQuadric(), 0.8, 32, 32);
    SwapBuffers(surface);
    while (GetMessageA(&message, NULL, 0, 0) > 0)
        DispatchMessageA(&message);
    return 0;
}
