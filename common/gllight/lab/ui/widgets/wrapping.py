"""Where each character of a highlighted line goes, on a grid of equal cells."""

import re
from functools import lru_cache
from typing import NamedTuple

from gllight.lab.text.highlight import Span

Stops = tuple[tuple[int, int], ...]  # the character at this index goes to this column
_VALUE = re.compile(r"(?<![\w.])(-?\d*)(\.\d*\w*|(?<=\d)\w*)|\b(?:True|False|GL_\w+)")
# What a lesson can do without: comments meant for gllight, ranges, and the types in a def.
_NOISE = re.compile(
    r"\s*(#|//|/\*) (lesson|meant: [-\w, ]+)\W*$|,? -?[\d.]+\.\.-?[\d.]+|\s*->.*(?=:$)"
)
_ANNOTATION = re.compile(r": (\w|\.|\[.*?\]+)+")
_COMMENT = re.compile(r"#|//|/\*|$")


class Wrapped(NamedTuple):
    pieces: list[tuple[int, int, str, str]]  # column, row, text, kind
    cells: list[tuple[int, int]]  # the column and row of each character, and of the line's end
    rows: int


def comment_start(line: str) -> int:
    found = _COMMENT.search(line)
    return found.start() if found else len(line)


def _noise(line: str) -> set[int]:
    patterns = [_NOISE, _ANNOTATION] if line.lstrip().startswith("def ") else [_NOISE]
    return {
        i for pattern in patterns for found in pattern.finditer(line) for i in range(*found.span())
    }


def code_width(line: str) -> int:
    """The columns that a line's code takes in a lesson."""
    noise = _noise(line)
    code = "".join(c for i, c in enumerate(line[: comment_start(line) or None]) if i not in noise)
    return (len(code.rstrip()) + len(code.strip())) // 2


def narrow_margin(line: str) -> Stops:
    indent = len(line) - len(line.lstrip())
    return ((indent, len(line[:indent].expandtabs(4)) // 2),)


@lru_cache(maxsize=8)
def in_columns(lines: tuple[str, ...]) -> list[Stops]:
    """Assignments of literals as a table: their = signs, decimal points and comments line up."""
    rows = [list(_VALUE.finditer(x, x.index("="), max(comment_start(x), 1))) for x in lines]
    equals = max((len(line[: line.index("=")].strip()) for line in lines), default=0) + 1
    stops = [[(len(x) - len(x.lstrip()), 0), (x.index("="), equals)] for x in lines]
    openers = [row[0].start() - line.index("=") for line, row in zip(lines, rows) if row]
    column = equals + min(max(openers, default=0), 3)
    for i in range(4):
        numbers = [
            (stop, row[i]) for stop, row in zip(stops, rows) if row[i:] and row[i][2] is not None
        ]
        before = max([2, *(len(number[1]) for _, number in numbers)]) if numbers else 0
        for stop, number in numbers:
            stop.append((number.start(), column + before - len(number[1])))
        column += (
            before + max([3, *(len(number[2]) for _, number in numbers)]) + 1 if numbers else 0
        )
    return [(*stop, (comment_start(line), column + 1)) for stop, line in zip(stops, lines)]


def _break_at(line: str, start: int, room: int, comment: int) -> int:
    """Where to end a row that starts at `start`: before the comment, or else after a space."""
    if len(line[start:].expandtabs(4)) <= room:
        return len(line)
    if start < comment <= start + room and line[start:comment].strip():
        return comment
    space = line.rfind(" ", start + room // 3, start + room + 1)
    return space + 1 if space > 0 else start + room


@lru_cache(maxsize=2048)
def wrap(spans: tuple[Span, ...], columns: int, stops: Stops = ()) -> Wrapped:
    """With `stops`, a comment after the code is cut short rather than wrapped."""
    noise = _noise("".join(text for text, _ in spans)) if stops else ()
    written = enumerate((character, kind) for text, kind in spans for character in text)
    characters = [each for i, each in written if i not in noise]
    whole = line = "".join(character for character, _ in characters)
    kinds = [kind for _, kind in characters]
    comment = kinds.index("comment") if kinds[-1:] == ["comment"] else 0
    margin = len(line) - len(line.lstrip())
    goals = dict(stops)
    indent = goals.get(margin, len(line[:margin].expandtabs(4)))
    if stops and line[:comment].strip():
        line = line[:comment].rstrip()
    cells = [(min(i, indent), 0) for i in range(margin)]
    row, column = 0, min(indent, columns // 2)
    while len(cells) < len(whole):
        at = len(cells)
        end = _break_at(line, at, columns - column, comment) if at < len(line) else len(whole)
        for i in range(at, end):
            goal = goals.get(i, 0)
            column = max(column, goal) if goal < columns and not row else column
            cells.append((column, row))
            # In a table, the stop that follows decides how wide a space is.
            column += 4 - column % 4 if whole[i] == "\t" else i + 1 not in goals or whole[i] != " "
        if end < len(line):
            row, column = row + 1, min(indent + 4, columns // 2)
    if stops[1:] and any(column >= columns for column, _ in cells[: len(line)]):
        return wrap(spans, columns, stops[:1])  # in its columns it would run over the edge
    cells.append((column, row))

    pieces: list[tuple[int, int, str, str]] = []
    for i, ((column, at_row), (character, kind)) in enumerate(zip(cells[:-1], characters)):
        cut = i >= len(line) and column >= columns - 1 and i < len(whole) - 1
        character, last = "…" if cut else character, pieces[-1] if pieces else None
        if character.isspace():
            if last and cells[i + 1] == (column + 1, at_row) and last[0] + len(last[2]) == column:
                pieces[-1] = *last[:2], last[2] + " ", last[3]
        elif last and (last[0] + len(last[2]), last[1], last[3]) == (column, at_row, kind):
            pieces[-1] = last[0], at_row, last[2] + character, kind
        else:
            pieces.append((column, at_row, character, kind))
        if cut:
            break
    return Wrapped(pieces, cells, row + 1)
