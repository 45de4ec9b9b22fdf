"""C and C++ as tokens, with the brackets paired. Any text at all is accepted."""

import re
from typing import NamedTuple

from ..reading.syntax import MOST_NUMBERS

_TOKEN = re.compile(
    rf"""(?P<comment>/\*.*?(?:\*/|\Z)|//(?:\\\n|[^\n])*)
    |(?P<directive>^[ \t]*\#[ \t]*\w*)
    |(?P<newline>\n)
    |(?P<splice>\\\n)
    |(?P<string>R"(?P<fence>\w*)\(.*?\)(?P=fence)"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')
    |(?P<name>[^\W\d]\w*)
    |(?P<number>\.?\d(?:[eEpP][-+]|[\w.])*)
    |(?P<table>\{{(?=[-+.,\d\s{{}}eEfF]{{{20 * MOST_NUMBERS}}}))
    |(?P<mark>::|->|\+\+|--|&&|\|\||[-+*/%&|^<>=!]=|\S)""",
    re.DOTALL | re.MULTILINE | re.VERBOSE,
)
_TABLE_MARKS = re.compile(r"[^-+.,\d\seEfF]")
_CLOSERS = {")": "(", "]": "[", "}": "{"}


class Token(NamedTuple):
    kind: str  # a group's name in _TOKEN
    text: str
    start: int
    line: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def last_line(self) -> int:
        return self.line + self.text.count("\n")


def _table_end(text: str, start: int) -> int:
    """The end of the long table of bare numbers that opens at `start`, or 0."""
    depth = 0
    for mark in _TABLE_MARKS.finditer(text, start):
        if mark[0] not in "{}":
            break
        depth += 1 if mark[0] == "{" else -1
        if not depth:
            return mark.end() if text.count(",", start, mark.end()) > MOST_NUMBERS else 0
    return 0


class Tokens:
    """`code` leaves out comments, directives and whatever stands under `#if 0`."""

    def __init__(self, text: str) -> None:
        self.code: list[Token] = []
        self.comments: list[Token] = []
        self.directives: list[list[Token]] = []
        into, line, at, dead = self.code, 1, 0, 0  # dead: how deep inside an #if 0
        while match := _TOKEN.search(text, at):
            kind, start, at = match.lastgroup or "", match.start(), match.end()
            if kind == "table":
                end = _table_end(text, start)
                kind, at = ("table", end) if end else ("mark", at)
            token = Token(kind, text[start:at], start, line)
            line += token.text.count("\n")
            if kind == "newline":
                if into is not self.code:
                    dead = _still_dead(dead, into)
                into = self.code
            elif kind == "directive":
                into = [token._replace(text=token.text.strip("# \t"))]
                self.directives += [] if dead else [into]
            elif kind == "comment":
                self.comments += [] if dead else [token]
            elif kind != "splice" and not (dead and into is self.code):
                into.append(token)
        self.partner = pairs(self.code)


def _still_dead(dead: int, directive: list[Token]) -> int:
    words = [token.text for token in directive]
    if not dead:
        return int(words == ["if", "0"])
    if words[0] == "endif" or (dead == 1 and words[0] in ("else", "elif")):
        return dead - 1
    return dead + words[0].startswith("if")


def pairs(code: list[Token]) -> dict[int, int]:
    """The index of each bracket's partner. One that is never closed has none."""
    partner: dict[int, int] = {}
    open_ones: list[int] = []
    for i, token in enumerate(code):
        if token.text in ("(", "[", "{"):
            open_ones.append(i)
        elif token.text in _CLOSERS:
            while token.text == "}" and open_ones and code[open_ones[-1]].text != "{":
                open_ones.pop()
            if open_ones and code[open_ones[-1]].text == _CLOSERS[token.text]:
                partner[i] = open_ones.pop()
                partner[partner[i]] = i
    return partner
