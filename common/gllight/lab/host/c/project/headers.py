"""Headers that are known by name: OpenGL's, the system's, and other toolkits'."""

import re
from pathlib import PurePosixPath

_OPENGL = re.compile(
    r"(.*/)?(gl|glu|glut|glut32|freeglut\w*|w?glew|w?glext|glaux|glee|glad)\.h"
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
_TOOLKITS = {
    "SDL": r"(.*/)?sdl\w*\.h",
    "Qt": r"qt\w+/.*|q(application|guiapplication|(open)?gl\w*|widget|mainwindow|t\w+)(\.h)?",
    "GLFW from C or C++": r"(.*/)?glfw3?\.h",
    "SFML": r"sfml/.*",
    "FLTK": r"fl/.*",
    "wxWidgets": r"wx/.*",
    "GTK": r"gtk(mm)?[/.].*",
    "MFC": r"afx\w*\.h",
    "Allegro": r"allegro.*",
}
# Libraries that an IDE is told of in its settings, by the start of the names that they define.
_LIBRARIES = {
    "png": "png_",
    "jpeg": "jpeg_",
    "freeimage": "FreeImage_",
    "SOIL": "SOIL_",
    "IL": "il[A-Z]",
    "ILU": "ilu[A-Z]",
    "assimp": "aiImport|Assimp::",
    "glui": "GLUI",
    "pthread": "pthread_",
}
_OWN_WINDOWS = {
    "wglCreateContext": "a window made with Win32",
    "glXCreateContext": "a window made with Xlib",
    "auxInitWindow": "a window made with GLAUX",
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


def libraries_named(log: str) -> list[str]:
    """The well-known libraries whose functions a linker has missed."""
    return [name for name, start in _LIBRARIES.items() if re.search(rf"""[`'" ]_?({start})""", log)]


def other_toolkit(included: list[str], words: set[str]) -> str:
    """What makes the program's window, if it is not GLUT."""
    if words & {"glutInit", "glutCreateWindow"}:
        return ""
    for toolkit, pattern in _TOOLKITS.items():
        if any(re.fullmatch(pattern, normal(name)) for name in included):
            return toolkit
    return next((kind for word, kind in _OWN_WINDOWS.items() if word in words), "")
