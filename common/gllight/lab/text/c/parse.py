"""A C or C++ file's text, read as far as it can be."""

from functools import cached_property

from ..reading.base import Source
from ..reading.syntax import Statement, Syntax
from ..values import Scalar, spell
from .expressions import NUMBER
from .reader import Reader
from .switches import Switches
from .tokens import Tokens


class CSource(Source):
    is_c = True
    defines_display = False
    opens_window = True
    _STALE = (*Source._STALE, "_reading", "_switches")

    @cached_property
    def _reading(self) -> tuple[Tokens, Reader]:
        tokens = Tokens(self.text)
        try:
            return tokens, Reader(tokens)
        except RecursionError:  # it may still build, with nothing to drag
            return tokens, Reader(Tokens(""))

    def _read(self) -> Syntax:
        return self._reading[1].syntax

    @cached_property
    def _switches(self) -> Switches:
        tokens, reader = self._reading
        try:
            return Switches(tokens, reader.bodies, self.lines)
        except RecursionError:
            return Switches(tokens, [], self.lines)

    def _read_statements(self) -> dict[int, Statement]:
        return self._switches.statements

    def _toggled_lines(self, statement: Statement) -> list[str]:
        return self._switches.toggled(statement)

    def _lines_all_on(self) -> list[str]:
        return self.lines

    def _spell(self, value: Scalar, old: str) -> str:
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, str) or not (number := NUMBER.fullmatch(old.lstrip("+- \t"))):
            return spell(value)
        return spell(float(value) if number[2] else value) + number[3]
