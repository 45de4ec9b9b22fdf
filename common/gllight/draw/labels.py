"""Text in a scene: titles, captions and labels, and finding room for each."""

import heapq
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.vectors import Array
from . import lettering, overlay, places
from .notation import WHITE
from .overlay import Color, Label, Point

CAPTION_COLOR, CAPTION_SCALE = (0.8, 0.82, 0.86), 0.85
SMALLEST, LARGEST = 6, 600  # pixels
MOST_TRIES = 200  # to find room for one label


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


def _along_edge(text: str, top: bool) -> None:
    if overlay.current is None or not text:
        return
    left, bottom, width, height = viewport = places.viewport()
    x = left + width / 2
    if top:
        words = Label(str(text), x, bottom + height, (0.5, 1), 1.0, WHITE, viewport)
    else:
        words = Label(str(text), x, bottom, (0.5, 0), CAPTION_SCALE, CAPTION_COLOR, viewport)
    overlay.current.labels.append(words._replace(first=True))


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
    place = places.place(position)
    x, y, _, w = place.clip
    if abs(x) < 1.2 * w and abs(y) < 1.2 * w:  # false for NaN
        anchor, color = (anchor[0], anchor[1]), tuple(map(float, color[:3]))
        words = Label(str(text), *place.pixel, anchor, float(scale), color, place.viewport)
        overlay.current.labels.append(words)


def letter_size(size: tuple[int, int]) -> float:
    """In pixels, for a label of scale 1 in a picture of this size."""
    width, height = size
    return min(width / 28, height / 16, math.sqrt(width * height) / 25)


def arrange(labels: Sequence[Label], size: tuple[int, int]) -> list[Placed]:
    """Give each label the free place nearest to its own. One that finds none is left out."""
    em = letter_size(size)
    margin = round(em * 0.25)
    labels = sorted(dict.fromkeys(labels), key=lambda label: not label.first)
    spacings = _row_spacings(labels)
    placed: list[Placed] = []
    for label in labels:
        left, bottom, across, up = label.viewport
        row = spacings.get((label.x, label.viewport), 0)
        pixels = _fitting_size(label.text, em * label.scale, across - 2 * margin, row)
        width, height = lettering.extent(label.text, pixels)

        inset = margin if label.first else 0
        xs = range(left, left + max(across - width, 0) + 1)
        ys = range(bottom + inset, bottom + max(up - inset - height, inset) + 1)
        x = min(max(round(label.x - label.anchor[0] * width), xs[0]), xs[-1])
        y = min(max(round(label.y - label.anchor[1] * height), ys[0]), ys[-1])
        if box := _nearest_free(Placed(x, y, width, height, pixels, label), xs, ys, placed):
            placed.append(box)
    return placed


def _fitting_size(text: str, usual: float, room: int, row_spacing: float) -> int:
    """The usual size, or a smaller one that fits the pane's width and the table's rows."""
    in_row = row_spacing - 4
    pixels = round(in_row if usual / 2 < in_row < usual else usual)
    pixels, room = min(max(SMALLEST, pixels), LARGEST), max(1, room)
    while pixels > SMALLEST and (width := lettering.extent(text, pixels)[0]) > room:
        pixels = max(SMALLEST, int(pixels * room / width))
    return pixels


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
    while queue and len(seen) < MOST_TRIES:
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


def quads(labels: Sequence[Label], size: tuple[int, int], background: Color) -> list[Array]:
    """The corners of each line of each label, with none over another."""
    corners = []
    for x, y, width, height, pixels, label in arrange(labels, size):
        lines = lettering.lines_of(label.text)
        top = y + (height + len(lines) * lettering.pitch(pixels)) / 2
        for line in lines:
            left = x + (width - lettering.width(line, pixels)) / 2
            corners.append(lettering.quads(line, left, top, pixels, label.color, background))
            top -= lettering.pitch(pixels)
    return corners
