"""Text in a scene. It is collected while the demo draws, and painted on top afterwards."""

import ctypes
import heapq
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from OpenGL import GL
from OpenGL.raw.GL.VERSION import GL_1_1 as raw  # no array conversion

from ..geometry.vectors import Array
from . import lettering, overlay
from .lettering import FONTS as FONTS
from .overlay import Color, Label, Point

WHITE, GREY = (1.0, 1.0, 1.0), (0.8, 0.82, 0.86)
_MOST_TRIES = 200  # to find room for one label


class Placed(NamedTuple):
    """A label's box in the picture, from its bottom left corner."""

    x: int
    y: int
    width: int
    height: int
    pixels: int  # the size of the letters
    label: Label


def title(text: str) -> None:
    """A heading at the top of the current pane."""
    _along_edge(text, top=True)


def caption(text: str) -> None:
    """One or more lines at the bottom of the current pane."""
    _along_edge(text, top=False)


def _viewport() -> tuple[int, ...]:
    box = (ctypes.c_int * 4)()
    raw.glGetIntegerv(GL.GL_VIEWPORT, box)
    return tuple(box)


def _through(matrix: int, x: float, y: float, z: float, w: float) -> list[float]:
    """The current matrix times a point. For a single one, NumPy would take ten times as long."""
    numbers = (ctypes.c_double * 16)()
    raw.glGetDoublev(matrix, numbers)
    m = numbers[:]
    return [m[i] * x + m[i + 4] * y + m[i + 8] * z + m[i + 12] * w for i in range(4)]


def _along_edge(text: str, top: bool) -> None:
    if overlay.current is not None and text:
        x, y, width, height = viewport = _viewport()
        scale, color = (1.0, WHITE) if top else (0.85, GREY)
        place = x + width / 2, y + height * top
        overlay.current.labels.append(
            Label(str(text), *place, (0.5, top), scale, color, viewport, True)
        )


def label(
    text: str,
    position: Point,
    color: Color = WHITE,
    scale: float = 1.0,
    anchor: tuple[float, float] = (0.5, 0.5),
) -> None:
    """Text at a point of the scene, which goes through the current matrices like a vertex."""
    if overlay.current is None or not text:
        return
    x, y, z = map(float, position[:3])
    x, y, _, w = _through(GL.GL_PROJECTION_MATRIX, *_through(GL.GL_MODELVIEW_MATRIX, x, y, z, 1))
    if abs(x) < 1.2 * w and abs(y) < 1.2 * w:  # false for NaN
        left, bottom, width, height = box = _viewport()
        x, y = left + width * (x / w + 1) / 2, bottom + height * (y / w + 1) / 2
        anchor, color = (anchor[0], anchor[1]), tuple(map(float, color[:3]))
        overlay.current.labels.append(Label(str(text), x, y, anchor, float(scale), color, box))


def arrange(labels: Sequence[Label], size: tuple[int, int]) -> list[Placed]:
    """Give each label the free place nearest to its own. One that finds none is left out."""
    em = min(size[0] / 30, size[1] / 18, math.sqrt(size[0] * size[1]) / 29)
    margin = round(em * 0.35)
    labels = sorted(dict.fromkeys(labels), key=lambda label: not label.first)
    spacings = _row_spacings(labels)
    placed: list[Placed] = []
    for label in labels:
        left, bottom, across, up = label.viewport
        usual = em * label.scale
        fitting = spacings.get((label.x, label.viewport), 0) - 4
        fitting = fitting if usual / 2 < fitting < usual else usual
        pixels, room = min(max(6, round(fitting)), 600), max(1, across - 2 * margin)
        width, height = lettering.extent(label.text, pixels)
        while width > room and pixels > 6:
            pixels = max(6, int(pixels * room / width))
            width, height = lettering.extent(label.text, pixels)
        xs = range(left, left + max(across - width, 0) + 1)
        inset = margin * label.first
        ys = range(bottom + inset, bottom + max(up - inset - height, inset) + 1)
        x = min(max(round(label.x - label.anchor[0] * width), xs[0]), xs[-1])
        y = min(max(round(label.y - label.anchor[1] * height), ys[0]), ys[-1])
        if box := _nearest_free(Placed(x, y, width, height, pixels, label), xs, ys, placed):
            placed.append(box)
    return placed


def _row_spacings(labels: Sequence[Label]) -> dict[tuple[float, tuple[int, ...]], float]:
    """Three or more under one another are a table's column. They shrink, to keep their rows."""
    columns: dict[tuple[float, tuple[int, ...]], list[float]] = {}
    for label in labels:
        if not label.first:
            columns.setdefault((label.x, label.viewport), []).append(label.y)
    return {key: np.ptp(ys) / (len(ys) - 1) for key, ys in columns.items() if len(ys) > 2}


def _nearest_free(wanted: Placed, xs: range, ys: range, placed: list[Placed]) -> Placed | None:
    """Whatever is in the way offers four more places to try: one on each of its sides."""
    width, height = wanted.width, wanted.height
    queue, seen = [(0.0, wanted.x, wanted.y)], {(wanted.x, wanted.y)}
    while queue and len(seen) < _MOST_TRIES:
        _, x, y = heapq.heappop(queue)
        for left, bottom, across, up, pixels, _ in placed:
            slack = min(pixels, wanted.pixels) // 4  # a box has blank rows above and below
            below, above = bottom - height + slack, bottom + up - slack
            if left - width < x < left + across and below < y < above:
                break
        else:
            return wanted._replace(x=x, y=y)
        for place in ((x, above), (x, below), (left - width, y), (left + across, y)):
            if place not in seen and place[0] in xs and place[1] in ys:
                seen.add(place)
                heapq.heappush(queue, (math.dist(place, wanted[:2]), *place))
    return None


@lru_cache(maxsize=4)
def _quads(labels: tuple[Label, ...], size: tuple[int, int]) -> tuple[list[Placed], Array]:
    """The labels in their places, and their corners in the layout of GL_T2F_C3F_V3F."""
    placed = arrange(labels, size)
    corners = [
        (s, 1 - t, *label.color, x + s * width, y + t * height, 0)
        for x, y, width, height, _, label in placed
        for s, t in ((0, 0), (1, 0), (1, 1), (0, 1))
    ]
    return placed, np.array(corners, np.float32)


def paint(labels: list[Label], size: tuple[int, int]) -> None:
    """Draw the labels, at a size in proportion to the picture, and none over another."""
    if not labels:
        return
    placed, corners = _quads(tuple(labels), size)
    GL.glViewport(0, 0, *size)
    for mode in (GL.GL_MODELVIEW, GL.GL_PROJECTION):
        GL.glMatrixMode(mode)
        GL.glLoadIdentity()
    GL.glOrtho(0, size[0], 0, size[1], -1, 1)
    GL.glDisable(GL.GL_DEPTH_TEST)
    GL.glEnable(GL.GL_TEXTURE_2D)
    GL.glEnable(GL.GL_BLEND)
    GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE_MINUS_SRC_ALPHA)
    raw.glInterleavedArrays(GL.GL_T2F_C3F_V3F, 0, ctypes.c_void_p(corners.ctypes.data))
    for i, box in enumerate(placed):
        lettering.bind(box.label.text, box.pixels)
        raw.glDrawArrays(GL.GL_QUADS, 4 * i, 4)
