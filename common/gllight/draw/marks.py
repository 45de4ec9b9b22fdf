"""The older marks: arrows, dots and lines that are drawn unlit in the scene. figure.py is simpler.

demos/c/gllight.h has their twins, which set the same state in the same order.
"""

import math
from functools import lru_cache

import numpy as np
from OpenGL import GL

from .labels import label
from .notation import GREEN, GREY, WHITE, YELLOW
from .overlay import Color, Point
from .shapes import Solid, draw_segments

_SHAFT, _DOT = Solid.of("cube", 1.0), Solid.of("sphere", 0.07, 12, 8)
_CHANGED = GL.GL_CURRENT_BIT | GL.GL_LIGHTING_BIT | GL.GL_LINE_BIT


def _xyz(point: Point) -> list[float]:
    x, y, z = point.tolist()[:3] if isinstance(point, np.ndarray) else map(float, point[:3])
    return [x, y, z]


def _begin(at: Point, color: Color) -> None:
    GL.glPushAttrib(_CHANGED)
    GL.glDisable(GL.GL_LIGHTING)
    GL.glColor3f(color[0], color[1], color[2])
    GL.glPushMatrix()
    GL.glTranslatef(*_xyz(at))


def _end() -> None:
    GL.glPopMatrix()
    GL.glPopAttrib()


@lru_cache(maxsize=256)
def _aimed(x: float, y: float, z: float, head: float) -> tuple[float, float, float, float, Solid]:
    """An arrow's turn about y and tilt about x, the lengths of its shaft and head, and the head."""
    length = math.hypot(x, y, z)
    head = min(head, length / 2)
    turn, tilt = math.atan2(x + 0.0, z + 0.0), -math.atan2(y, math.hypot(x, z))
    cone = Solid.of("cone", head / 3, head, 12, 1)
    return math.degrees(turn), math.degrees(tilt), length - head, head, cone


def arrow(
    tail: Point, vector: Point, color: Color = WHITE, text: str = "", head: float = 0.16
) -> None:
    """From `tail` to `tail + vector`, with `text` beyond its tip. `head` sets its weight."""
    x, y, z = _xyz(vector)
    if math.hypot(x, y, z) < 1e-6:
        return
    turn, tilt, shaft, head, cone = _aimed(x, y, z, head)
    _begin(tail, color)
    GL.glRotatef(turn, 0, 1, 0)
    GL.glRotatef(tilt, 1, 0, 0)
    GL.glTranslatef(0, 0, shaft)
    label(text, (0, 0, 1.9 * head), color, 1.15)
    cone.draw_unlit()
    GL.glScalef(head / 7, head / 7, shaft)
    GL.glTranslatef(0, 0, -0.5)
    _SHAFT.draw_unlit()
    _end()


def marker(position: Point, color: Color = YELLOW, text: str = "") -> None:
    """A small ball, for a light or an eye, with `text` above it."""
    _begin(position, color)
    _DOT.draw_unlit()
    label(text, (0, 0.08, 0), color, 0.85, (0.5, 0))
    _end()


def lines(points: Point, color: Color = GREY) -> None:
    """A line from the first point to the second, from the third to the fourth, and so on."""
    _begin((0, 0, 0), color)
    GL.glLineWidth(2)
    draw_segments(points if isinstance(points, np.ndarray) else [point[:3] for point in points])
    _end()


def needles(tails: Point, vectors: Point, color: Color = GREEN) -> None:
    """A line along each vector: many normals at once, where arrows would crowd the picture."""
    lines(np.concatenate([tails, np.add(tails, vectors)], axis=1), color)
