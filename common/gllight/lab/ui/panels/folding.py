"""Which of a program's lines the code panel shows, and in what size of type."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

from slimgui import imgui

from gllight.lab.text.document import Document
from gllight.lab.text.lesson import MOST_ROWS, lesson, parameter_lines
from gllight.lab.text.merge import hunks

from ..widgets import theme
from ..widgets.listing import GUTTER, PITCH
from ..widgets.wrapping import Stops, code_width, in_columns, narrow_margin

GAP = 1 / 3  # of a line's height, for a blank line
_SCALES = 0.72, 1.3  # the least and most that the lesson's type is of the window's


class Sheet(NamedTuple):
    lines: list[str]
    shown: Sequence[int]
    stops: dict[int, Stops]
    gaps: Collection[int]  # lines that have some air above them
    edited: Collection[int]


@lru_cache(maxsize=4)
def _edited(text: str, saved: str) -> frozenset[int]:
    found: list[int] = []
    shift = 0
    for start, end, new in hunks(saved.split("\n"), text.split("\n")):
        found += range(start + shift + 1, start + shift + len(new) + 1)
        shift += len(new) - (end - start)
    return frozenset(found)


def sheet(document: Document, whole: bool, also: Collection[int], raw: int = 0) -> Sheet:
    """The lesson with the edited lines and `also`, or the whole file. Line `raw` is not aligned."""
    outline = document.text if document.broken else document.source.outline
    saved, is_c = document.base, document.source.is_c
    return _sheet(
        document.text, outline, saved.text, saved.outline, is_c, whole, frozenset(also), raw
    )


@lru_cache(maxsize=4)
def _sheet(
    text: str,
    outline: str,
    saved: str,
    saved_outline: str,
    is_c: bool,
    whole: bool,
    also: frozenset[int],
    raw: int,
) -> Sheet:
    lines, edited = text.split("\n"), _edited(text, saved)
    chosen = set() if whole else lesson(outline, saved_outline, is_c)
    if not chosen:
        return Sheet(lines, range(1, len(lines) + 1), {}, (), edited)
    shown = sorted(n for n in {*chosen, *edited, *also} if 0 < n <= len(lines))
    stops = {n: narrow_margin(lines[n - 1]) for n in shown}
    table = [n for n in parameter_lines(outline, is_c) if n in stops and "=" in lines[n - 1]]
    stops |= zip(table, in_columns(tuple(lines[n - 1] for n in table)))
    stops.pop(raw, None)
    gaps = {b for a, b in zip(shown, shown[1:]) if not all(map(str.strip, lines[a : b - 1]))}
    return Sheet(lines, shown, stops, gaps, edited)


def least_height(sheet: Sheet) -> float:
    """What the lines take in type that can still be read from a hall; 0 if they scroll anyway."""
    rows = len(sheet.shown) + GAP * len(sheet.gaps) if len(sheet.shown) <= MOST_ROWS else 0
    return rows * round(imgui.get_font_size() * 0.82 * PITCH)


def fitting_scale(sheet: Sheet, width: float, height: float) -> float:
    """The largest type in which the lesson fits. Long lines wrap before the type gets small."""
    if not sheet.stops or len(sheet.shown) > MOST_ROWS:  # then it scrolls in any type
        return 1.0
    usual = imgui.get_font_size()
    with theme.font(mono=True):
        advance = imgui.calc_text_size("0")[0] / usual
    widths = [code_width(sheet.lines[n - 1]) for n in sheet.shown]
    for size in range(round(usual * _SCALES[1]), round(usual * _SCALES[0]), -1):
        columns = max(12, int(width / (advance * size)) - GUTTER)
        rows = sum(-(-max(each, 1) // columns) for each in widths)
        fits = (rows + GAP * len(sheet.gaps)) * round(size * PITCH) <= height
        if fits and (size <= usual or rows == len(widths)):
            return size / usual
    return _SCALES[0]
