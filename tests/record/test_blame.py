"""A GL error is given to the call that raised it, however late OpenGL reports it."""

from pathlib import Path

import pytest

from gllight.lab.glspec import CONSTANTS, name_of
from gllight.lab.host.job import Job
from gllight.lab.host.run import capture
from helpers import line_of

# Each of these is both C and Python. A mistake is in a display list of its own.
RIGHT = "glEnable(GL_LIGHTING); glShadeModel(GL_FLAT); glEnable(GL_LINE_SMOOTH);"
LISTED = {
    "glBegin(GL_POINT); glVertex3f(0, 0, 0); glEnd();": "GL_INVALID_ENUM",
    "glEnable(GL_SMOOTH);": "GL_INVALID_ENUM",
    "glMaterialf(GL_LIGHT0, GL_SHININESS, 5);": "GL_INVALID_ENUM",
    "glMaterialf(GL_FRONT, GL_SHININESS, 200);": "GL_INVALID_VALUE",
    "glLightf(GL_LIGHT0, GL_SHININESS, 20);": "GL_INVALID_ENUM",
    "glLineWidth(0);": "GL_INVALID_VALUE",
    "glPopMatrix();": "GL_STACK_UNDERFLOW",
    "glHint(GL_FOG, GL_NICEST);": "GL_INVALID_ENUM",
}
AT_ONCE = {
    "glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_LINEAR);": "GL_INVALID_ENUM",
    "glPixelStorei(GL_UNPACK_ALIGNMENT, 3);": "GL_INVALID_VALUE",
    "glActiveTexture(1);": "GL_INVALID_ENUM",
}
IN_A_BLOCK = {
    "glMaterialf(GL_BACK, GL_SHININESS, -1);": "GL_INVALID_VALUE",
    "glLineStipple(1, 255);": "GL_INVALID_OPERATION",
}
PROGRAMS = {
    "wrong.c": """#include <GL/glut.h>
void display(void) {{
{frame}
}}
int main(int argc, char **argv) {{
    glutInit(&argc, argv); glutCreateWindow("");
{setup}
    glutDisplayFunc(display); glutMainLoop();
}}""",
    "wrong.py": """from OpenGL.GL import *
from OpenGL.GLUT import *
def display():
{frame}
if __name__ == "__main__":
    glutInit(); glutCreateWindow(b"x")
{setup}
    glutDisplayFunc(display); glutMainLoop()
""",
}


def write(name):
    setup, frame = [], ["glClear(GL_COLOR_BUFFER_BIT); glRectf(0, 0, 1, 1);", *AT_ONCE]
    for number, mistake in enumerate(LISTED, 1):
        setup += [f"glNewList({number}, GL_COMPILE); {RIGHT}", mistake, "glEndList();"]
        frame.append(f"glCallList({number});")
    for mistake in IN_A_BLOCK:
        frame += ["glBegin(GL_POINTS); glVertex2f(0, 0);", mistake, "glEnd();"]
    setup, frame = ("\n".join(f"    {line}" for line in part) for part in (setup, frame))
    Path(name).write_text(PROGRAMS[name].format(setup=setup, frame=frame))
    return Path(name)


@pytest.mark.parametrize("name", PROGRAMS)
def test_each_error_has_its_own_call_and_no_other_has_one(name):
    path = write(name)
    wrong = [call for call in capture(Job(path, {})).calls if call.error]
    assert {(call.name, call.line, name_of(call.error)) for call in wrong} == {
        (mistake.partition("(")[0], line_of(path, mistake), error)
        for mistake, error in (LISTED | AT_ONCE | IN_A_BLOCK).items()
    }
    arguments = {call.name: call.args for call in wrong}
    assert arguments["glBegin"] == (CONSTANTS["GL_POINT"],)
    assert arguments["glHint"][0] == CONSTANTS["GL_FOG"]
    assert arguments["glPixelStorei"][1] == 3
