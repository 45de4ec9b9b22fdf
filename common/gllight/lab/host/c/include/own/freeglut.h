/* What freeglut 3.0 adds to GLUT. */
#ifndef __FREEGLUT_H__
#define __FREEGLUT_H__
#include "glut.h"
#include "freeglut_names.h"
#include <stdarg.h>

#ifdef __cplusplus
extern "C" {
#endif

void GLAPIENTRY glutMainLoopEvent(void);
void GLAPIENTRY glutLeaveMainLoop(void);
void GLAPIENTRY glutExit(void);
void GLAPIENTRY glutSetOption(GLenum option, int value);
int *GLAPIENTRY glutGetModeValues(GLenum mode, int *count);
void GLAPIENTRY glutInitContextVersion(int major, int minor);
void GLAPIENTRY glutInitContextFlags(int flags);
void GLAPIENTRY glutInitContextProfile(int profile);
void GLAPIENTRY glutFullScreenToggle(void);
void GLAPIENTRY glutLeaveFullScreen(void);

void GLAPIENTRY glutMouseWheelFunc(void (*callback)(int wheel, int direction, int x, int y));
void GLAPIENTRY glutPositionFunc(void (*callback)(int x, int y));
void GLAPIENTRY glutCloseFunc(void (*callback)(void));
void GLAPIENTRY glutWMCloseFunc(void (*callback)(void));
void GLAPIENTRY glutMenuDestroyFunc(void (*callback)(void));
void GLAPIENTRY glutInitContextFunc(void (*callback)(void));
void GLAPIENTRY glutAppStatusFunc(void (*callback)(int status));
void GLAPIENTRY glutInitErrorFunc(void (*callback)(const char *pattern, va_list arguments));
void GLAPIENTRY glutInitWarningFunc(void (*callback)(const char *pattern, va_list arguments));
void GLAPIENTRY glutMultiEntryFunc(void (*callback)(int device, int state));
void GLAPIENTRY glutMultiButtonFunc(void (*callback)(int device, int x, int y, int button, int state));
void GLAPIENTRY glutMultiMotionFunc(void (*callback)(int device, int x, int y));
void GLAPIENTRY glutMultiPassiveFunc(void (*callback)(int device, int x, int y));

void *GLAPIENTRY glutGetWindowData(void);
void GLAPIENTRY glutSetWindowData(void *data);
void *GLAPIENTRY glutGetMenuData(void);
void GLAPIENTRY glutSetMenuData(void *data);
void GLAPIENTRY glutSetMenuFont(int menu, void *font);

int GLAPIENTRY glutBitmapHeight(void *font);
GLfloat GLAPIENTRY glutStrokeHeight(void *font);
GLfloat GLAPIENTRY glutStrokeWidthf(void *font, int character);
GLfloat GLAPIENTRY glutStrokeLengthf(void *font, const unsigned char *text);
void GLAPIENTRY glutBitmapString(void *font, const unsigned char *text);
void GLAPIENTRY glutStrokeString(void *font, const unsigned char *text);

#define GLLIGHT_SHAPE(name, parameters)         \
    void GLAPIENTRY glutSolid##name parameters; \
    void GLAPIENTRY glutWire##name parameters
GLLIGHT_SHAPE(Cylinder, (double radius, double height, GLint slices, GLint stacks));
GLLIGHT_SHAPE(RhombicDodecahedron, (void));
GLLIGHT_SHAPE(SierpinskiSponge, (int levels, double offset[3], double scale));
GLLIGHT_SHAPE(Teacup, (double size));
GLLIGHT_SHAPE(Teaspoon, (double size));

void GLAPIENTRY glutSetVertexAttribCoord3(GLint attribute);
void GLAPIENTRY glutSetVertexAttribNormal(GLint attribute);
void GLAPIENTRY glutSetVertexAttribTexCoord2(GLint attribute);

#ifdef __cplusplus
}
#endif
#endif
