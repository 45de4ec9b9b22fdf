"""Where OpenGL is drawing now: its viewport and its two matrices."""

import ctypes

import numpy as np
from OpenGL.raw.GL.VERSION import GL_1_0 as raw  # no array conversion

from ..geometry.vectors import Array
from .overlay import Place, Point


def viewport() -> tuple[int, ...]:
    box = (ctypes.c_int * 4)()
    raw.glGetIntegerv(raw.GL_VIEWPORT, box)
    return tuple(box)


def _matrix(name: int) -> Array:
    numbers = (ctypes.c_double * 16)()
    raw.glGetDoublev(name, numbers)
    return np.array(numbers[:]).reshape(4, 4).T


def modelview() -> Array:
    """For column vectors, as in geometry.matrices."""
    return _matrix(raw.GL_MODELVIEW_MATRIX)


def place(value: Point) -> Place:
    """The point under the current matrices."""
    return Place(
        value, _matrix(raw.GL_MODELVIEW_MATRIX), _matrix(raw.GL_PROJECTION_MATRIX), viewport()
    )
