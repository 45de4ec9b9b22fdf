"""OpenGL as plain C functions, for the recorder's own use: quick, unchecked and never recorded."""

import ctypes
from typing import Any

from OpenGL import platform

_TYPES = {
    "u": ctypes.c_uint,
    "i": ctypes.c_int,
    "f": ctypes.c_float,
    "p": ctypes.c_void_p,
    "B": ctypes.c_ubyte,
    "": None,
}
# The kinds of each function's arguments and, after ">", of its result.
_TABLE = """Begin:u BindTexture:uu CallList:u Color4f:ffff Color4fv:p DeleteLists:ui Disable:u
    Enable:u End: EndList: FeedbackBuffer:iup GetError:>u GetFloatv:up GetIntegerv:up
    GetTexImage:uiuup GetTexLevelParameteriv:uiup GetTexParameteriv:uup IsEnabled:u>B IsList:u>B
    IsTexture:u>B LoadIdentity: MatrixMode:u NewList:uu Normal3f:fff Normal3fv:p PassThrough:f
    PixelStorei:ui PolygonMode:uu PopAttrib: PopClientAttrib: PopMatrix: PushAttrib:u
    PushClientAttrib:u PushMatrix: RenderMode:u>i Scalef:fff ShadeModel:u TexCoord2f:ff
    TexCoord4fv:p TexGenfv:uup TexGeni:uui TexImage1D:uiiiiuup TexParameteri:uui Vertex3f:fff"""
_MOST_ERRORS = 16


def function(name: str, kinds: str) -> Any:
    """Any function of OpenGL 1.1, which is as far as the library of every system goes."""
    library, (arguments, _, result) = platform.PLATFORM.GL, kinds.partition(">")
    prototype = platform.PLATFORM.functionTypeFor(library)
    return prototype(_TYPES[result], *(_TYPES[kind] for kind in arguments))((name, library))


class _Functions:
    def __getattr__(self, name: str) -> Any:
        kinds = dict(entry.split(":") for entry in _TABLE.split())[name]
        return vars(self).setdefault(name, function(f"gl{name}", kinds))


gl = _Functions()


def ask(query: Any, *arguments: int) -> int:
    """The one integer that a function such as glGetIntegerv gives."""
    value = ctypes.c_int()
    query(*arguments, ctypes.byref(value))
    return value.value


def floats(name: int, count: int) -> Any:
    values = (ctypes.c_float * count)()
    gl.GetFloatv(name, values)
    return values


def forget_errors() -> None:
    for _ in range(_MOST_ERRORS):
        if not gl.GetError():
            break
