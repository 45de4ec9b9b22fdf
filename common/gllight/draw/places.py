"""Where OpenGL is drawing now: its viewport and its two matrices."""

import ctypes
from functools import lru_cache

import numpy as np
from OpenGL.raw.GL.VERSION import GL_1_0 as raw  # no array conversion

from ..geometry.vectors import Array
from .overlay import Place, Point

NEAREST = 1e-3  # a point whose w is less than this is at the eye or behind it
FURTHEST = 1e7  # pixels from the window

_box, _numbers = (ctypes.c_int * 4)(), (ctypes.c_double * 16)()


def viewport() -> tuple[int, ...]:
    raw.glGetIntegerv(raw.GL_VIEWPORT, _box)
    return tuple(_box[:])


def _read(matrix: int) -> bytes:
    raw.glGetDoublev(matrix, _numbers)
    return bytes(_numbers)


def _matrix(numbers: bytes) -> Array:
    """For column vectors, as in geometry.matrices."""
    return np.frombuffer(numbers).reshape(4, 4).T


def modelview() -> Array:
    return _matrix(_read(raw.GL_MODELVIEW_MATRIX))


def place(value: Point) -> Place:
    """The point under the current matrices."""
    return Place(value, modelview(), _matrix(_read(raw.GL_PROJECTION_MATRIX)), viewport())


@lru_cache(maxsize=32)
def _onto_window(modelview: bytes, projection: bytes, box: tuple[int, ...]) -> tuple[Array, Array]:
    """The factor and the offset that take rows (x, y, z) to (w × across, w × up, w)."""
    left, bottom, width, height = box
    window = [
        (width / 2, 0, 0, left + width / 2),
        (0, height / 2, 0, bottom + height / 2),
        (0, 0, 0, 1),
    ]
    whole = window @ _matrix(projection) @ _matrix(modelview)
    return whole[:, :3].T.copy(), whole[:, 3].copy()


def to_window(points: Array) -> list[tuple[float, ...]]:
    """Each point's (x, y) in the window, or () if it has none."""
    matrices = _read(raw.GL_MODELVIEW_MATRIX), _read(raw.GL_PROJECTION_MATRIX)
    factor, offset = _onto_window(*matrices, viewport())
    return [
        (x / w, y / w) if w > NEAREST and abs(x) + abs(y) < FURTHEST * w else ()
        for x, y, w in (points @ factor + offset).tolist()
    ]
