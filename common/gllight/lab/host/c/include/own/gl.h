/* OpenGL 1.1, for a compiler that has no headers for it. headers.py generates the tables. */
#ifndef __gl_h_
#define __gl_h_
#define __GL_H__
#include <stddef.h>

#if defined(_WIN32) && !defined(_WIN64)
#define GLAPIENTRY __stdcall
#else
#define GLAPIENTRY
#endif
#ifndef APIENTRY
#define APIENTRY GLAPIENTRY
#endif

typedef void GLvoid;
typedef signed char GLbyte;
typedef unsigned char GLubyte, GLboolean;
typedef short GLshort;
typedef unsigned short GLushort;
typedef int GLint, GLsizei;
typedef unsigned int GLuint, GLenum, GLbitfield;
typedef float GLfloat, GLclampf;
typedef double GLdouble, GLclampd;

#include "gl_table.h"
#define GL_ALL_CLIENT_ATTRIB_BITS 0xFFFFFFFF
#include "glext.h"
#endif
