/* GLUT, for a compiler that has no header for it. The library behind it is freeglut. */
#ifndef __FREEGLUT_STD_H__
#define __FREEGLUT_STD_H__
#define FREEGLUT 1
#include "glu.h"

#include "glut_table.h"

#ifdef _WIN32
#define GLLIGHT_FONT(number, name) ((void *)number)
#else
#define GLLIGHT_FONT(number, name) ((void *)&name)
extern void *glutStrokeRoman, *glutStrokeMonoRoman, *glutBitmap9By15, *glutBitmap8By13;
extern void *glutBitmapTimesRoman10, *glutBitmapTimesRoman24;
extern void *glutBitmapHelvetica10, *glutBitmapHelvetica12, *glutBitmapHelvetica18;
#endif
#define GLUT_STROKE_ROMAN GLLIGHT_FONT(0, glutStrokeRoman)
#define GLUT_STROKE_MONO_ROMAN GLLIGHT_FONT(1, glutStrokeMonoRoman)
#define GLUT_BITMAP_9_BY_15 GLLIGHT_FONT(2, glutBitmap9By15)
#define GLUT_BITMAP_8_BY_13 GLLIGHT_FONT(3, glutBitmap8By13)
#define GLUT_BITMAP_TIMES_ROMAN_10 GLLIGHT_FONT(4, glutBitmapTimesRoman10)
#define GLUT_BITMAP_TIMES_ROMAN_24 GLLIGHT_FONT(5, glutBitmapTimesRoman24)
#define GLUT_BITMAP_HELVETICA_10 GLLIGHT_FONT(6, glutBitmapHelvetica10)
#define GLUT_BITMAP_HELVETICA_12 GLLIGHT_FONT(7, glutBitmapHelvetica12)
#define GLUT_BITMAP_HELVETICA_18 GLLIGHT_FONT(8, glutBitmapHelvetica18)
#endif
