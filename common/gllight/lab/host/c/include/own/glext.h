/* The later versions of OpenGL, and the ARB's and EXT's extensions. Windows' library has none of
 * their functions, so each asks the driver for its address when it is first called. */
#ifndef __glext_h_
#define __glext_h_
#include "gl.h"
#include <stdint.h>

typedef char GLchar, GLcharARB;
typedef unsigned int GLhandleARB;
typedef ptrdiff_t GLintptr, GLsizeiptr, GLintptrARB, GLsizeiptrARB;
typedef int64_t GLint64, GLint64EXT;
typedef uint64_t GLuint64, GLuint64EXT;
typedef struct __GLsync *GLsync;
typedef void (*GLUTproc)(void);

#ifdef __cplusplus
extern "C"
#endif
GLUTproc GLAPIENTRY glutGetProcAddress(const char *name);

#include <stdio.h>
#include <stdlib.h>

static inline GLUTproc gllight_look_up(const char *name)
{
    GLUTproc function = glutGetProcAddress(name);
    if (!function) {
        fprintf(stderr, "the graphics driver has no %s\n", name);
        exit(1);
    }
    return function;
}

#define GLLIGHT_FUNCTION(type, name) \
    static type function;            \
    if (!function)                   \
        function = (type)gllight_look_up(#name)

#include "glext_table.h"
#endif
