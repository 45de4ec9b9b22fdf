"""Highlighted source in a column of the window, with messages between its lines."""

import textwrap
from collections.abc import Mapping, Sequence
from functools import lru_cache

from slimgui import imgui

from gllight.lab.text.highlight import COLORS, Span, highlight

from . import theme
from .controls import Box
from .wrapping import Stops, Wrapped, wrap

GUTTER = 6  # columns for a line number of three digits, and a control
PITCH = 1.15  # of the font's size
_PACKED = {kind: theme.packed(color) for kind, color in COLORS.items()}


@lru_cache(maxsize=6)
def _spans(text: str, is_c: bool) -> Sequence[Sequence[Span]]:
    return highlight(text, is_c)


class Listing:
    """One source in one column of the current ImGui window, for one frame. Lines count from 1."""

    def __init__(
        self, text: str, is_c: bool, x: float, width: float, stops: Mapping[int, Stops]
    ) -> None:
        self.x, self.width = x, width
        self.advance = imgui.calc_text_size("0" * 100)[0] / 100
        self.pitch = round(imgui.get_font_size() * PITCH)
        self._digits = max(3, len(str(text.count("\n") + 1)))
        self._gutter = GUTTER - 3 + self._digits
        self.columns = max(12, int(width / self.advance) - self._gutter)
        self.canvas = imgui.get_window_draw_list()
        self._spans, self._stops = _spans(text, is_c), stops
        self._wrapped: dict[int, Wrapped] = {}
        self._lift = (self.pitch - imgui.get_font_size()) // 2

    def line(self, number: int) -> Wrapped:
        if number not in self._wrapped:
            spans, stops = tuple(self._spans[number - 1]), self._stops.get(number, ())
            self._wrapped[number] = wrap(spans, self.columns, stops)
        return self._wrapped[number]

    def cells(self, column: float, y: float, count: float) -> Box:
        """`count` cells from `column`, where the gutter's are negative."""
        return Box(
            self.x + (self._gutter + column) * self.advance, y, count * self.advance, self.pitch
        )

    def characters(self, number: int, y: float, start: int, end: int) -> Box:
        cells = self.line(number).cells
        column, row = cells[min(start, len(cells) - 1)]
        return self.cells(column, y + row * self.pitch, end - start)

    def index_at(self, number: int, y: float, point: tuple[float, float]) -> int:
        """The place in a line that is nearest to `point`."""
        column = (point[0] - self.x) / self.advance - self._gutter
        row, cells = (point[1] - y) // self.pitch, self.line(number).cells
        gaps = [(abs(at_row - row), abs(at - column), -i) for i, (at, at_row) in enumerate(cells)]
        return -min(gaps)[2]

    def fill(self, box: Box, color: int) -> None:
        self.canvas.add_rect_filled(*box.corners, color)

    def write(self, box: Box, text: str, color: int) -> None:
        self.canvas.add_text((round(box.x), box.y + self._lift), color, text)

    def draw(self, number: int, y: float, numbered: bool = True) -> None:
        pieces = self.line(number).pieces
        if pieces and numbered:
            self.write(
                self.cells(-self._gutter, y, 0), f"{number:{self._digits}}", theme.DIM & 0x99FFFFFF
            )
        left, top, add_text = (
            self.x + self._gutter * self.advance,
            y + self._lift,
            self.canvas.add_text,
        )
        for column, row, text, kind in pieces:
            at = round(left + column * self.advance), top + row * self.pitch
            add_text(at, _PACKED[kind], text)

    def message(self, y: float, text: str, color: int, band: int) -> Box:
        """Draw a message across the column, and give the room that it took."""
        lines = text.encode(errors="replace").decode().split("\n")
        rows = [row for line in lines for row in textwrap.wrap(line, self.columns)]
        box = Box(self.x, y, self.width, len(rows) * self.pitch)
        self.fill(box, band)
        for i, row in enumerate(rows):
            self.write(self.cells(0, y + i * self.pitch, 0), row, color)
        return box
