"""Reading a run of C tokens as a number, an array, a name or an element."""

import re
from collections.abc import Iterator

from ..reading.syntax import MOST_NUMBERS, Array, Expression, Index, Leaf, Name, leaves
from .tokens import Token

NUMBER = re.compile(r"((?:0|[1-9]\d{0,20})|(\d+\.\d*|\.\d+|\d+(?=e))(?:e[-+]?\d+)?)([ful]*)", re.I)
FLOATS = re.compile(r"(GL)?(float|double|clamp[fd])")
WHOLES = re.compile(r"(GL)?(u?(int|short|byte)|long|char|unsigned|size_t|sizei|enum|boolean)")
_VECTOR = re.compile(r"[Vv]ec(tor)?[34]?[fd]?")


class Expressions:
    """A run is a range of indices into `code`."""

    def __init__(self, code: list[Token], partner: dict[int, int]) -> None:
        self.code, self.partner = code, partner
        self.tables: list[range] = []
        self._leaves: dict[int, Leaf] = {}

    def word(self, i: int) -> str:
        return self.code[i].text if 0 <= i < len(self.code) else ""

    def is_name(self, i: int) -> bool:
        return 0 <= i < len(self.code) and self.code[i].kind == "name"

    def after(self, i: int) -> int:
        """The index after the token at `i`, or after all of the bracket that it opens."""
        return max(self.partner.get(i, i), i) + 1

    def inside(self, i: int) -> range:
        return range(i + 1, self.after(i) - 1)

    def split(self, run: range, mark: str = ",") -> Iterator[range]:
        start = i = run.start
        while i < run.stop:
            if self.code[i].text == mark:
                yield range(start, i)
                start = i + 1
            i = self.after(i)
        if start < run.stop:
            yield range(start, run.stop)

    def read(self, run: range, type: str = "") -> Expression:
        """`type` is that of the variable that it initialises."""
        if not run:
            return None
        first, last = run.start, run.stop - 1
        word, opener = self.word(first), self.partner.get(last, -1)
        if len(run) == 1 or (len(run) == 2 and word in ("-", "+")):
            return self._single(run, type)
        if word == "(" and opener == first:
            return self.read(self.inside(first), type)
        if word == "(" and first in self.partner and self._is_type(self.inside(first)):  # a cast
            return self.read(range(self.after(first), run.stop), self.word(first + 1))
        if self.word(last) == "}" and opener >= first:  # also after a type, as in `new float[4]`
            items = self.split(self.inside(opener))
            found = Array(tuple(self.read(item, type) for item in items))
            if sum(1 for _ in leaves(found)) <= MOST_NUMBERS:
                return found
            self.tables.append(range(self.code[first].line, self.code[last].line + 1))
        elif word == "&":  # of an array's first element, or of a number
            inner = self.read(run[1:])
            return inner.array if isinstance(inner, Index) and inner.at == 0 else inner
        elif self.word(last) == "]" and opener > first:
            at = self.read(self.inside(opener))
            place = at.value if isinstance(at, Leaf) and isinstance(at.value, int) else None
            return Index(self.read(range(first, opener)), place)
        elif opener == last - 1 and self.word(opener - 1) == "data":
            return self.read(range(first, opener - 2))
        elif self.word(last) == ")" and opener > first and self.is_path(range(first, opener)):
            if _VECTOR.fullmatch(self.word(opener - 1)):
                return Array(tuple(map(self.read, self.split(self.inside(opener)))))
            if self.word(opener - 1) == "value_ptr":
                return self.read(self.inside(opener))
        elif self.is_name(last) and self.is_path(run):
            return Name(f".{self.word(last)}")
        return None

    def _is_type(self, run: range) -> bool:
        return any(FLOATS.fullmatch(self.word(i)) for i in run[:2])

    def is_path(self, run: range) -> bool:
        """Whether this is like a.b[i]->c, with no arithmetic."""
        i = run.start
        while i < run.stop and (self.is_name(i) or self.word(i) in (".", "->", "::", "[")):
            i = self.after(i)
        return i == run.stop

    def _single(self, run: range, type: str) -> Expression:
        first, token = self.code[run.start], self.code[run[-1]]
        value: bool | int | float | str
        if token.kind == "table":
            self.tables.append(range(token.line, token.last_line + 1))
            return None
        whole = False
        if (number := NUMBER.fullmatch(token.text)) and first.line == token.line:
            is_float = number[2] or (FLOATS.fullmatch(type) and not number[3])
            value = float(number[1]) if is_float else int(number[1])
            value = -value if first.text == "-" else value
            whole = not is_float and bool(number[3] or WHOLES.fullmatch(type))
        elif token.kind != "name" or len(run) > 1:
            return None
        elif token.text in ("true", "false"):
            value = token.text == "true"
        elif token.text.startswith("GL_"):
            value = token.text
        else:
            return Name(token.text)
        leaf = Leaf(value, first.start, token.end, token.line, whole)
        return self._leaves.setdefault(run.start, leaf)  # the same, however often it is read
