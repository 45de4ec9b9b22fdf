"""Fitting a board into a box: the largest type at which it fits, and a place for each word.

Lengths are in pixels, from the box's top left corner.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from gllight.draw import lettering
from gllight.draw.notation import COLORS, LEVEL, RAISED, WHITE, Run

from .board import Board, Cell, Chip, Color, Equation, Form, Note, Part, Rank, Text, Topic, words_of

QUIET, WARNING, OUTLINE = (0.68, 0.72, 0.79), (1.0, 0.56, 0.53), (0.45, 0.48, 0.55)
_POINTED_AT = 0.13, 0.17, 0.24
_FADED = 0.35  # the brightness of the terms that the picture leaves out

# Sizes of type, as multiples of the least one.
_LARGEST, _COMFORTABLE, _NOTES = 3.0, 1.5, 1.08
_NUMBERS, _SCRIPTS = 0.62, 0.68  # as shares of the symbols' size, and of their own line's
# Heights and gaps, as multiples of the size of the type.
_SYMBOL_ROW, _NUMBER_ROW, _NOTE_ROW = 1.3, 1.08, 1.3
_BASELINE = 0.36  # below the middle of its row
_RAISE, _LOWER = 0.4, 0.2
_BRACKET, _SWATCH, _CHIP, _GAP = 0.3, 2.6, 1.3, 1.3
_SMALLEST_LEGIBLE = 6  # pixels


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def holds(self, x: float, y: float) -> bool:
        return 0 <= x - self.x < self.width and 0 <= y - self.y < self.height


class Word(NamedTuple):
    text: str
    x: float
    baseline: float
    size: int
    color: Color


@dataclass
class Sheet:
    """All that is to be painted: first the patches, then the words."""

    patches: list[tuple[Rect, Color]] = field(default_factory=list)
    words: list[Word] = field(default_factory=list)
    targets: list[tuple[Rect, Topic]] = field(default_factory=list)

    def topic_at(self, x: float, y: float) -> Topic | None:
        return next((topic for rect, topic in self.targets if rect.holds(x, y)), None)


class Sizes(NamedTuple):
    """Of the type, in pixels."""

    least: int
    symbols: int

    @property
    def numbers(self) -> int:
        return max(self.least, round(_NUMBERS * self.symbols))

    @property
    def notes(self) -> int:
        return round(_NOTES * self.least)


# Measuring


def advance(letters: str, size: int) -> float:
    return lettering.width((Run(letters),), size)


def _size_of(run: Run, size: int, least: int) -> int:
    return size if run.level == LEVEL else max(least, round(_SCRIPTS * size))


def _letters(run: Run) -> str:
    return "ℓ" if run.text == "l" else run.text  # on its own, this font's l looks like a bar


@lru_cache(maxsize=4096)
def _width(text: Text, size: int, least: int) -> float:
    return sum(
        _CHIP * size
        if isinstance(run, Chip)
        else advance(_letters(run), _size_of(run, size, least))
        for run in text
    )


def _numbers_width(cell: Cell, sizes: Sizes) -> float:
    width = max((_width(row, sizes.numbers, sizes.least) for row in cell.numbers), default=0)
    if len(cell.numbers) > 1:
        width += 2 * _BRACKET * sizes.numbers
    if cell.swatch:
        width += (_SWATCH + _BRACKET) * sizes.numbers
    return width


@lru_cache(maxsize=4096)
def _cell_width(cell: Cell, sizes: Sizes) -> float:
    return max(
        _width(cell.symbol, sizes.symbols, sizes.least),
        _numbers_width(cell, sizes),
        advance(cell.name, sizes.least),
        advance(cell.heading, sizes.notes),
    )


class Line(NamedTuple):
    """Cells that stand side by side, and the heights of their three rows."""

    cells: list[tuple[Cell, float]]  # each with its distance from the start of the line
    width: float
    rows: tuple[float, float, float]  # symbols, numbers and names


def _line(cells: list[tuple[Cell, float]], width: float, sizes: Sizes) -> Line:
    rows = max(len(cell.numbers) for cell, _ in cells)
    has_symbols = any(cell.symbol or cell.heading for cell, _ in cells)
    symbols = _SYMBOL_ROW * sizes.symbols if has_symbols else 0
    numbers = (rows * _NUMBER_ROW + 0.3) * sizes.numbers if rows else 0
    names = _NUMBER_ROW * sizes.least if any(cell.name for cell, _ in cells) else 0
    return Line(cells, width, (symbols, numbers, names))


def _pieces(equation: Equation, sizes: Sizes, room: float) -> list[Equation]:
    """The equation as a whole if it fits on a line, or else cut wherever a line may start."""
    if sum(_cell_width(cell, sizes) for cell in equation) <= room:
        return [equation]
    starts = [0, *(i for i, cell in enumerate(equation) if i and cell.may_start_line)]
    return [equation[start:end] for start, end in zip(starts, [*starts[1:], None])]


def _break_into_lines(equations: Sequence[Equation], sizes: Sizes, room: float) -> list[Line]:
    lines: list[Line] = []
    cells: list[tuple[Cell, float]] = []
    x = 0.0
    for equation in equations:
        gap = _GAP * sizes.symbols
        for piece in _pieces(equation, sizes, room):
            widths = [_cell_width(cell, sizes) for cell in piece]
            if cells and x + gap + sum(widths) > room:
                lines.append(_line(cells, x, sizes))
                cells, x = [], 0.0
            x += gap if cells else 0
            for cell, width in zip(piece, widths):
                cells.append((cell, x))
                x += width
            gap = 0
    return [*lines, _line(cells, x, sizes)] if cells else lines


def _height(lines: Sequence[Line]) -> float:
    return sum(sum(line.rows) for line in lines)


NoteLine = list[tuple[Note, float]]  # each with its width


def _wrap_notes(notes: Sequence[Note], sizes: Sizes, room: float) -> list[NoteLine]:
    """Short notes share a line, and a long one is broken between its words."""
    lines: list[NoteLine] = []
    x = room
    for note in notes:
        for piece in _note_pieces(note, sizes, room):
            width = _width(piece.text, sizes.notes, sizes.least)
            x += _GAP * sizes.notes
            if x + width > room:
                lines.append([])
                x = 0
            lines[-1].append((piece, width))
            x += width
    return lines


@lru_cache(maxsize=256)
def _note_pieces(note: Note, sizes: Sizes, room: float) -> list[Note]:
    if _width(note.text, sizes.notes, sizes.least) <= room:
        return [note]
    pieces: list[Text] = [()]
    for word in words_of(note.text):
        if pieces[-1] and _width(pieces[-1] + word, sizes.notes, sizes.least) > room:
            pieces.append(())
        pieces[-1] += word
    return [Note(piece, note.rank) for piece in pieces]


# Choosing the form and the size


class Fit(NamedTuple):
    form: Form
    sizes: Sizes
    lines: list[Line]
    kept_for_notes: float


def _fit_form(form: Form, width: float, height: float, least: int, note_rows: int) -> Fit | None:
    """At the largest size. Room is kept for `note_rows`, and for every note that must be read."""
    sizes = Sizes(least, least)
    needed = sorted((note for note in form.notes if note.rank <= Rank.STEP), key=lambda n: n.rank)
    kept = max(note_rows, len(_wrap_notes(needed, sizes, width))) * _NOTE_ROW * sizes.notes
    best, low, high = None, least, round(_LARGEST * least)
    while low <= high:
        sizes = Sizes(least, (low + high) // 2)
        lines = _break_into_lines(form.equations, sizes, width)
        if _height(lines) + kept <= height and all(line.width <= width for line in lines):
            best, low = Fit(form, sizes, lines, kept), sizes.symbols + 1
        else:
            high = sizes.symbols - 1
    return best


def _without_names(form: Form) -> Form:
    bare = (tuple(cell._replace(name="") for cell in equation) for equation in form.equations)
    return form._replace(equations=tuple(bare))


def _without_steps(form: Form) -> Form:
    """Only its first note is sure of a place. The others are written if there is room."""
    first, *others = sorted(form.notes, key=lambda note: note.rank) or [Note((), Rank.DETAIL)]
    return form._replace(notes=(first, *(note._replace(rank=Rank.FACT) for note in others)))


def _fit(board: Board, width: float, height: float, least: int, note_rows: int) -> Fit:
    """The fullest form that is comfortable to read; or else whichever has the largest type."""
    for shorten in (None, _without_names, _without_steps):
        if shorten:
            board = [shorten(form) for form in board]
        fits = []
        for form in board:
            if fit := _fit_form(form, width, height, least, note_rows):
                if fit.sizes.symbols >= _COMFORTABLE * least:
                    return fit
                fits.append(fit)
        if fits:
            return max(fits, key=lambda fit: fit.sizes.symbols)
    if least <= _SMALLEST_LEGIBLE:
        return Fit(Form((), ()), Sizes(least, least), [], 0)
    return _fit(board, width, height, round(0.85 * least), 0)


# Placing


def lay_out(
    board: Board,
    size: tuple[int, int],
    least: int,
    note_rows: int = 1,
    pointed_at: Topic | None = None,
    alone: Part | None = None,
) -> Sheet:
    """No type is smaller than `least`, unless the box is too small even for the shortest form.

    Room is kept for `note_rows` of notes, so that the equation holds still as they come and go.
    """
    margin = least // 4
    width, height = size[0] - 4 * margin, size[1] - 2 * margin
    fit = _fit(board, width, height, least, note_rows)
    pen, sizes = _Pen(fit.sizes, pointed_at, alone), fit.sizes
    row = _NOTE_ROW * sizes.notes
    note_lines = _notes_that_fit(fit, width, int((height - _height(fit.lines)) / row + 1e-6))
    used = _height(fit.lines) + max(fit.kept_for_notes, len(note_lines) * row)
    y = margin + (height - used) / 2
    for line in fit.lines:
        pen.line(line, (size[0] - line.width) / 2, y)
        y += sum(line.rows)
    for notes in note_lines:
        gap = _GAP * sizes.notes
        x = (size[0] - sum(across + gap for _, across in notes) + gap) / 2
        for note, across in notes:
            color = WARNING if note.rank == Rank.WARNING else QUIET
            pen.text(note.text, x, y + row / 2, sizes.notes, color)
            x += across + gap
        y += row
    return pen.sheet


def _notes_that_fit(fit: Fit, width: float, rows: int) -> list[NoteLine]:
    """Whole notes, from the most important on."""
    notes = sorted(fit.form.notes, key=lambda note: note.rank)
    while len(lines := _wrap_notes(notes, fit.sizes, width)) > rows:
        notes.pop()
    return lines


class _Pen:
    """Writes on a sheet."""

    def __init__(self, sizes: Sizes, pointed_at: Topic | None, alone: Part | None) -> None:
        self.sheet, self._sizes = Sheet(), sizes
        self._pointed_at, self._alone = pointed_at, alone
        self._is_faded = False

    def _ink(self, color: Color) -> Color:
        return tuple(_FADED * channel for channel in color) if self._is_faded else color

    def text(self, text: Text, x: float, middle: float, size: int, color: Color = WHITE) -> None:
        for run in text:
            if isinstance(run, Chip):
                self._swatch(Rect(x, middle - size / 2, _CHIP * size, size), run.color)
                x += _CHIP * size
                continue
            baseline = middle + _BASELINE * size
            if run.level != LEVEL:
                baseline += -_RAISE * size if run.level == RAISED else _LOWER * size
            letters, own = _letters(run), _size_of(run, size, self._sizes.least)
            ink = self._ink(COLORS.get(run.quantity, color))
            if letters.strip():
                self.sheet.words.append(Word(letters, x, baseline, own, ink))
            x += advance(letters, own)

    def _centred(self, text: Text, x: float, middle: float, size: int, color: Color) -> None:
        self.text(text, x - _width(text, size, self._sizes.least) / 2, middle, size, color)

    def _swatch(self, rect: Rect, color: Color) -> None:
        x, y, width, height = rect
        self.sheet.patches.append((rect, OUTLINE))
        self.sheet.patches.append((Rect(x + 1, y + 1, width - 2, height - 2), color))

    def line(self, line: Line, left: float, top: float) -> None:
        for cell, x in line.cells:
            rect = Rect(left + x, top, _cell_width(cell, self._sizes), sum(line.rows))
            part = cell.topic and cell.topic.part
            if cell.topic:
                self.sheet.targets.append((rect, cell.topic))
                if self._is_pointed_at(cell.topic):
                    self.sheet.patches.append((rect, _POINTED_AT))
            if self._alone and part:
                self._is_faded = not (self._alone.includes(part) or part.includes(self._alone))
            self._cell(cell, rect, line.rows)
            self._is_faded = False

    def _is_pointed_at(self, topic: Topic) -> bool:
        wanted = self._pointed_at and self._pointed_at.part
        if wanted and topic.part:
            return wanted.includes(topic.part)
        return topic == self._pointed_at

    def _cell(self, cell: Cell, rect: Rect, rows: tuple[float, float, float]) -> None:
        sizes, (symbols, numbers, names) = self._sizes, rows
        centre, middle = rect.x + rect.width / 2, rect.y + symbols + numbers / 2
        self._centred(cell.symbol, centre, rect.y + 0.46 * symbols, sizes.symbols, WHITE)
        self._centred((Run(cell.heading),), centre, rect.y + 0.62 * symbols, sizes.notes, QUIET)
        below = rect.y + symbols + numbers + names / 2
        self._centred((Run(cell.name),), centre, below, sizes.least, QUIET)
        width = _numbers_width(cell, sizes)
        left = centre - width / 2
        if cell.swatch:
            side = _SWATCH * sizes.numbers
            if cell.heading:
                height = min(side, numbers - 0.2 * sizes.numbers)
                top = middle - height / 2
            else:  # it may reach up beside the symbols
                height = min(side, symbols + numbers - 0.4 * sizes.numbers)
                top = min(middle - height / 2, rect.y + symbols + numbers - height)
            self._swatch(Rect(left + width - side, top, side, height), cell.swatch)
            width -= side + _BRACKET * sizes.numbers
        step = _NUMBER_ROW * sizes.numbers
        top = middle - step * len(cell.numbers) / 2
        for i, row in enumerate(cell.numbers):
            self._centred(row, left + width / 2, top + step * (i + 0.5), sizes.numbers, WHITE)
        if len(cell.numbers) > 1:
            self._brackets(Rect(left, top, width, step * len(cell.numbers)))

    def _brackets(self, round_: Rect) -> None:
        x, y, width, height = round_
        thick, serif = max(1, self._sizes.numbers // 14), 0.2 * self._sizes.numbers
        for stem, tip in ((x, x), (x + width - thick, x + width - serif)):
            strokes = (stem, y, thick, height), (tip, y, serif, thick)
            for stroke in (*strokes, (tip, y + height - thick, serif, thick)):
                self.sheet.patches.append((Rect(*stroke), self._ink(OUTLINE)))
