/* Stands in for GLEW where it is not installed. Here every function can be called by name
 * already, so there is nothing to load. */
#ifndef __glew_h__
#define __glew_h__
#define __GLEW_H__
#define GL_GLEXT_PROTOTYPES 1
#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/glu.h>
#include <stdlib.h>
#include <string.h>

#define GLEW_OK 0
#define GLEW_NO_ERROR 0
#define GLEW_VERSION 1

static GLboolean glewExperimental;

static inline GLenum glewInit(void) { return GLEW_OK; }
static inline const GLubyte *glewGetString(GLenum name) { return (const GLubyte *)"none"; }
static inline const GLubyte *glewGetErrorString(GLenum error) { return (const GLubyte *)"no error"; }

/* Whether the driver has the version or extension named by the first `length` letters. */
static inline int gllight_supports(const char *name, size_t length)
{
    const char *all = (const char *)glGetString(GL_EXTENSIONS);
    const char *version = (const char *)glGetString(GL_VERSION);
    if (version && !strncmp(name, "GL_VERSION_", 11))
        return 10 * atoi(version) + atoi(version + 2) >= 10 * atoi(name + 11) + atoi(name + 13);
    for (; all && *all; all += strcspn(all, " "), all += strspn(all, " "))
        if (strcspn(all, " ") == length && !strncmp(all, name, length))
            return 1;
    return 0;
}

static inline GLboolean glewIsSupported(const char *names)
{
    for (; *(names += strspn(names, " ")); names += strcspn(names, " "))
        if (!gllight_supports(names, strcspn(names, " ")))
            return GL_FALSE;
    return GL_TRUE;
}

#define glewGetExtension glewIsSupported
#include "glew_table.h"
#endif
