/* GLU 1.3, for a compiler that has no header for it. */
#ifndef __glu_h__
#define __glu_h__
#define __GLU_H__
#include "gl.h"

typedef struct GLUnurbs GLUnurbs, GLUnurbsObj;
typedef struct GLUquadric GLUquadric, GLUquadricObj;
typedef struct GLUtesselator GLUtesselator, GLUtesselatorObj, GLUtriangulatorObj;
typedef void (GLAPIENTRY *_GLUfuncptr)();

#include "glu_table.h"
#endif
