"""Headers that are known by name: OpenGL's, the system's, and other toolkits'."""

import re
import sys
from pathlib import PurePosixPath

_OPENGL = re.compile(
    r"(.*/)?(gl|glu|glut|glut32|freeglut\w*|w?glew|w?glext|glaux|glee|glad|gl3w)\.h"
    r"|opengl/\w+\.h"
)
_DECLARES_OPENGL = re.compile(
    r"\b(glutInit|glutLeaveMainLoop|gluPerspective|glBegin|auxInitWindow)\s*\(\s*(int|void|GL|LP)"
    r"|\bPFNW?GL\w+PROC\s*\)"
)
_STANDARD = re.compile(
    r"(assert|complex|ctype|dirent|errno|fcntl|float|inttypes|limits|locale|malloc|math|memory"
    r"|pthread|setjmp|signal|std(arg|bool|def|int|io|lib)|strings?|time|unistd|wchar)\.h"
    r"|(sys|bits|x11|mach)/.*|\w+"
)
OF_CPP = re.compile(r"\w*stream|iomanip|string|vector|list|map|algorithm|c(math|time|std\w+)")
WINDOWS = re.compile(
    r"(windows|windowsx|windef|winbase|wingdi|winuser|wtypes|mmsystem|conio|tchar|io|direct"
    r"|process|dos|crtdbg|sdkddkver|corecrt\w*)\.h"
)
ONLY_THE_USUAL = "of windows.h, only the usual parts exist here"
PRECOMPILED = re.compile(r"(stdafx|pch|targetver)\.h")
GLFW = re.compile(r"(.*/)?glfw3\.h")
# Toolkits that need a build system of their own, or that can no longer be installed.
_UNSUPPORTED = {
    "Qt from C++": r"qt\w+/.*|q((gui)?application|(open)?gl\w*|widget|mainwindow|t\w+)(\.h)?",
    "GLFW 2": r"(.*/)?glfw\.h",
    "wxWidgets": r"wx/.*",
    "GTK": r"gtk(mm)?[/.].*",
    "MFC": r"afx\w*\.h",
}


def normal(name: str) -> str:
    """As Windows and macOS read it: in any case, and with either slash."""
    return PurePosixPath(name.strip().replace("\\", "/").lower()).as_posix()


def is_opengl(name: str) -> bool:
    return bool(_OPENGL.fullmatch(normal(name)))


def is_copy_of_opengl(name: str, text: str) -> bool:
    """A project's copy of glut.h, rather than a header of its own that has that name."""
    return is_opengl(name) and bool(_DECLARES_OPENGL.search(text))


def is_standard(name: str) -> bool:
    return bool(_STANDARD.fullmatch(normal(name)) or WINDOWS.fullmatch(normal(name)))


def unsupported_toolkit(included: list[str], words: set[str]) -> str:
    """What makes the program's window, if gllight cannot build with it."""
    if words & {"glutInit", "glutCreateWindow", "glfwCreateWindow"}:
        return ""
    for toolkit, pattern in _UNSUPPORTED.items():
        if any(re.fullmatch(pattern, normal(name)) for name in included):
            return toolkit
    if "auxInitWindow" in words:
        return "a window made with GLAUX"
    if "wglCreateContext" in words and sys.platform != "win32":
        return "a window made with Win32"
    return ""
