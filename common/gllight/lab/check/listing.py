"""A program's files as the checker reads them: where each call is written, and what is meant."""

import bisect
import re
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..errors import UserError
from ..glspec import CONSTANTS
from ..record.record import Call
from ..text.textfile import TextFile

_STRING = r"\"(?:\\.|[^\"\\\n])*\"|'(?:\\.|[^'\\\n])*'"
_NOT_CODE = {
    True: re.compile(rf"(/\*.*?\*/|//[^\n]*)|{_STRING}", re.DOTALL),
    False: re.compile(rf"(#[^\n]*)|\"\"\".*?\"\"\"|'''.*?'''|{_STRING}", re.DOTALL),
}
_MEANT = re.compile(r"\bmeant:[ \t]*([\w-]+(?:[ \t]*,[ \t]*[\w-]+)*)")


class Site(NamedTuple):
    """A call as it is written. `start` and `end` count characters."""

    start: int
    end: int
    arguments: list[str]


class Listing:
    """One file, in Python, C or C++."""

    def __init__(self, file: str, text: str) -> None:
        self.file, self.text = file, text
        self.is_c = Path(file).suffix.lower() not in (".py", ".pyw")

    @cached_property
    def code(self) -> str:
        """The text with its comments and strings blanked out."""
        return _NOT_CODE[self.is_c].sub(lambda m: re.sub(r"[^\n]", " ", m[0]), self.text)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def line_at(self, offset: int) -> int:
        return bisect.bisect(self._line_starts, offset)

    @cached_property
    def meant(self) -> set[tuple[str, int]]:
        """Each id that a comment marks, with the comment's line, and the next if it is alone."""
        marks: set[tuple[str, int]] = set()
        for comment in _NOT_CODE[self.is_c].finditer(self.text) if "meant:" in self.text else ():
            first, last = self.line_at(comment.start()), self.line_at(comment.end())
            alone = not self.code[self._line_starts[first - 1] : comment.start()].strip()
            for names in _MEANT.findall(comment[1] or ""):
                lines = range(first, last + 1 + alone)
                marks |= {(name.strip(), line) for name in names.split(",") for line in lines}
        return marks

    def sites(self, call: Call) -> list[Site]:
        """The calls written on this call's line that may have made it."""
        starts = self._line_starts
        if not 0 < call.line <= len(starts):
            return []
        # A compiler may give any line of a call that has several.
        begin = starts[max(call.line - 6, 0)]
        end = starts[call.line] if call.line < len(starts) else len(self.text)
        name = call.name.rpartition(".")[2]
        stem = re.sub(r"\d?(ub|[fdisb])v?$", "", name)  # PyOpenGL's glColor, for glColor3f
        names = rf"(?<![\w.])(?:\w+\.)*(?:{name}|{stem})\s*\("
        found = [self._site(match) for match in re.compile(names).finditer(self.code, begin, end)]
        here = [site for site in found if site and self.line_at(site.end) >= call.line]
        return [site for site in here if _may_be(site, call)] or here

    def written(self, name: str, arguments: str = "") -> list[Call]:
        """The calls in the text, made or not, whose name and arguments match these patterns."""
        found = re.finditer(rf"\b({name})\s*\(\s*(?:\w+\.)*(?:{arguments})", self.code)
        return [Call(m[1], (), self.file, self.line_at(m.start()), 0) for m in found]

    def function_at(self, line: int) -> str:
        """The name of the function that a line is in; empty if there seems to be none."""
        start = r"^\w[^;=(\n]*?(\w+)\s*\([^;{]*\{" if self.is_c else r"^(?: *def (\w+)|[^\s)])"
        end = self._line_starts[line] if line < len(self._line_starts) else len(self.code)
        return str(["", *re.findall(start, self.code[:end], re.MULTILINE)][-1])

    def statements_before(self, call: Call) -> list[Call]:
        """The calls that start a line above this one, in its own block."""
        lines, found = self.code.split("\n"), list[Call]()
        depth = len(lines[call.line - 1]) - len(lines[call.line - 1].lstrip())
        for number in range(call.line - 1, 0, -1):
            line = lines[number - 1]
            indent = len(line) - len(line.lstrip())
            if line.strip() and indent < depth:
                break
            if indent == depth and (name := re.match(r"\s*(?:\w+\.)*(\w+)\s*\(", line)):
                found.insert(0, Call(name[1], (), self.file, number, 0))
        return found

    def _site(self, opening: re.Match[str]) -> Site | None:
        depth, cuts = 0, [opening.end() - 1]
        for mark in re.compile(r"[][(){},]").finditer(self.code, cuts[0]):
            depth += (mark[0] in "([{") - (mark[0] in ")]}")
            if depth == 0 or (depth == 1 and mark[0] == ","):
                cuts.append(mark.start())
            if depth == 0:
                words = [" ".join(self.code[a + 1 : b].split()) for a, b in zip(cuts, cuts[1:])]
                return Site(opening.start(), mark.end(), [word for word in words if word])
        return None


def _may_be(site: Site, call: Call) -> bool:
    """Whether the plain numbers and constants at the site are those that the call was given."""
    for word, value in zip(site.arguments, call.args):
        is_number = re.fullmatch(r"-?(\d+\.?\d*|\.\d+)f?", word)
        written = (
            float(word.rstrip("f")) if is_number else CONSTANTS.get(word.split(".")[-1], value)
        )
        if abs(written - value) > 1e-5 * max(1, abs(value)):
            return False
    return True


class Listings(dict[str, Listing]):
    """A program's files by name. Those whose text is not given are read when first asked for."""

    def __init__(self, texts: Mapping[str, str]) -> None:
        super().__init__({file: Listing(file, text) for file, text in texts.items()})

    def __missing__(self, file: str) -> Listing:
        same = [it for it in self.values() if Path(it.file).resolve() == Path(file).resolve()]
        try:
            text = same[0].text if same else TextFile.read(Path(file)).text
        except UserError:
            text = ""
        self[file] = Listing(file, text)
        return self[file]
