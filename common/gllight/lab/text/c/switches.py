"""Finding C's statements, and switching a call off by commenting it out.

The body of an `if` or a loop that has no braces leaves `{}` behind. No line changes its number.
"""

import re
from bisect import bisect_left, bisect_right
from typing import NamedTuple

from ..reading.syntax import LONGEST_CALL, Statement
from .expressions import Expressions
from .reader import KEYWORDS
from .tokens import Tokens

_OFF = re.compile(r"(\s*)(?:\{\} )?// ?(.*)")
_CALL_START = re.compile(r"\s*[A-Za-z_][][\w.:> \t-]*\(")


class _Unit(NamedTuple):
    first: int
    last: int
    is_call: bool = False
    on: bool = True
    fixed: bool = False  # nothing moves past it


class _Code(Expressions):
    def is_call(self, run: range) -> bool:
        """Whether this is a name, its arguments and a semicolon."""
        opener = self.partner.get(run.stop - 2, -1)
        if self.word(run.stop - 1) != ";" or self.word(opener) != "(" or opener <= run.start:
            return False
        path = range(run.start, opener)
        apart = not any(self.is_name(i) and self.is_name(i + 1) for i in path)
        return apart and self.word(run.start) not in KEYWORDS and self.is_path(path)


class Switches(_Code):
    def __init__(self, tokens: Tokens, bodies: list[int], lines: list[str]) -> None:
        super().__init__(tokens.code, tokens.partner)
        self.statements: dict[int, Statement] = {}
        self._lines = lines
        self._bare: set[int] = set()  # the first lines of the calls that are a body with no braces
        self._remarks = {c.line for c in tokens.comments if c.text.startswith("//")}
        self._directives = sorted(directive[0].line for directive in tokens.directives)
        # A line that a comment runs into or out of cannot be moved or commented out alone.
        long = [comment for comment in tokens.comments if "\n" in comment.text]
        self._joined = {line for c in long for line in (c.line, c.last_line)}
        for brace in bodies:
            self._block(brace)

    def _off_until(self, first: int) -> int:
        """The last line of the call that is commented out from line `first` on, or 0."""
        text = ""
        for line in range(first, first + LONGEST_CALL):
            match = _OFF.fullmatch(self._lines[line - 1]) if line in self._remarks else None
            if not match or not (text or _CALL_START.match(match[2])) or line in self._joined:
                break
            text += match[2] + "\n"
            tokens = Tokens(text)
            closed = not any("\n" in comment.text for comment in tokens.comments)
            if closed and _Code(tokens.code, tokens.partner).is_call(range(len(tokens.code))):
                return line
        return 0

    def _unit(self, run: range) -> _Unit:
        first, last = self.code[run.start].line, self.code[run[-1]].last_line
        before = self.code[run.start - 1].last_line
        after = self.code[run.stop].line if run.stop < len(self.code) else last + 1
        alone = before < first and last < after and not {first, last} & self._joined
        is_call = alone and self.is_call(run) and not self._has_directive(first, last)
        is_call &= last - first < LONGEST_CALL and bool(_CALL_START.match(self._lines[first - 1]))
        return _Unit(first, last, is_call, fixed=bool({first, last} & self._joined))

    def _has_directive(self, first: int, last: int) -> bool:
        return bisect_left(self._directives, first) < bisect_right(self._directives, last)

    def _block(self, brace: int) -> None:
        inside, line = self.inside(brace), self.code[brace].line
        if brace not in self.partner:
            return
        units, i = [_Unit(line, line, fixed=True)], inside.start
        while True:
            line = units[-1].last + 1
            while line < self.code[i].line:
                if last := self._off_until(line):
                    units.append(_Unit(line, last, True, on=False))
                line = max(line, last) + 1
            if i == inside.stop:
                unit = _Unit(self.code[i].line, self.code[i].line, fixed=True)
            else:
                end = self._statement(i, inside.stop)
                unit = self._unit(range(i, end))
                unit = unit._replace(fixed=True) if self.word(end - 1) == ":" else unit
            if unit.first == units[-1].last:  # statements that share a line move as one
                shared = units.pop()
                unit = _Unit(shared.first, unit.last, fixed=shared.fixed or unit.fixed)
            units.append(unit)
            if i == inside.stop:
                return self._add(units)
            i = end

    def _add(self, units: list[_Unit]) -> None:
        def swap(a: _Unit, b: _Unit) -> bool:
            return not (a.fixed or b.fixed or self._has_directive(a.last, b.first))

        for above, unit, below in zip(units, units[1:], units[2:]):
            if not unit.fixed:
                up = above.first if swap(above, unit) else None
                down = below.first if swap(unit, below) else None
                self.statements[unit.first] = Statement(*unit[:4], up, down)

    def _statement(self, i: int, stop: int) -> int:
        """Read the statement or label at `i`, and give the index after it."""
        word = self.word(i)
        if word == "{":
            self._block(i)
            return min(self.after(i), stop)
        if word in ("if", "for", "while", "switch") and self.word(i + 1) == "(":
            end = self._body(self.after(i + 1), stop)
            return self._body(end + 1, stop) if (word, self.word(end)) == ("if", "else") else end
        if word == "do":
            i = self._body(i + 1, stop)
        is_label = word == "case" or (self.is_name(i) and self.word(i + 1) == ":")
        while i < stop and self.word(i) != (":" if is_label else ";"):
            if self.word(i) == "{" and self.word(i - 1) in (")", "try"):
                self._block(i)
            i = self.after(i)
        return min(i + 1, stop)

    def _body(self, i: int, stop: int) -> int:
        if i >= stop:
            return stop
        end = self._statement(i, stop)
        unit = self._unit(range(i, end))
        if self.word(i) == "{" and end == i + 2 and (last := self._off_until(unit.first)):
            self.statements[unit.first] = Statement(unit.first, last, True, False, None, None)
        elif unit.is_call:
            self.statements[unit.first] = Statement(unit.first, unit.last, True, True, None, None)
            self._bare.add(unit.first)
        return end

    def toggled(self, statement: Statement) -> list[str]:
        lines, first = list(self._lines), statement.first
        margin = lines[first - 1][: -len(lines[first - 1].lstrip())]
        for i in range(first - 1, statement.last):
            if statement.on:
                indent = margin if lines[i].startswith(margin) else ""
                body = "{} " * (i + 1 in self._bare)
                lines[i] = f"{indent}{body}// {lines[i].removeprefix(indent)}"
            else:
                lines[i] = _OFF.sub(r"\1\2", lines[i], count=1)
        return lines
