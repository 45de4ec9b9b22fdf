"""Where a text's comments and strings are. This is the one place that knows how they are written.

It is a pattern and not a parser, as it must be right where no parser is: on a line that is half
typed, inside a #define, and under #if 0. tree-sitter takes what follows a macro's name as one
opaque word. Of 447 files of coursework it differed from gcc on the comments of 7, and this of none.
"""

import re
from functools import lru_cache
from typing import NamedTuple

_STRING = r"""  "(?:\\.|[^"\\\n])*"  |  '(?:\\.|[^'\\\n])*'  """
_C = re.compile(
    rf"""(?=[/"'R]) (?:  # this only makes the search quick
         (?<=[\da-fA-F])(?<!case)(?<!u8) '\w  # the mark in a number such as 1'000 opens no string
       | (?P<comment>  /\*.*?(?:\*/|\Z)  |  //(?:\\[ \t]*\n|[^\n])*  )
       | (?P<string>  R"(?P<fence>\w*)\(.*?\)(?P=fence)"  |  {_STRING}  )
    )""",
    re.DOTALL | re.VERBOSE,
)
_PYTHON = re.compile(
    rf"""(?P<comment>  \#[^\n]*  )
       | (?P<string>  (?P<fence>"{{3}}|'{{3}})(?:\\.|[^\\])*?(?P=fence)  |  {_STRING}  )
    """,
    re.DOTALL | re.VERBOSE,
)
# In Shift JIS, GBK and Big5, a character's second byte may be that of a backslash.
_FALSE_BACKSLASH = re.compile(r'\\(?<=[^\x00-\x7f]\\)(?=\n|"\s*[,;)])')


Change = tuple[int, int, str]  # a start, an end, and the text to put between them


class Piece(NamedTuple):
    """A comment or a string, with the marks that open and close it. Lines count from 1."""

    is_comment: bool
    text: str
    start: int
    first: int
    last: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def without_false_backslashes(text: str) -> str:
    """C with a ? for each backslash that is half of a character, and so escapes nothing."""
    return _FALSE_BACKSLASH.sub("?", text)


@lru_cache(maxsize=16)
def pieces(text: str, is_c: bool) -> list[Piece]:
    """The comments and strings of a text in C, C++ or Python, in order."""
    matches = _C.finditer(without_false_backslashes(text)) if is_c else _PYTHON.finditer(text)
    found, line, counted = [], 1, 0
    for match in matches:
        if match["comment"] or match["string"]:
            start, written = match.start(), text[match.start() : match.end()]
            line += text.count("\n", counted, start)
            counted = start
            last = line + written.count("\n")
            found.append(Piece(bool(match["comment"]), written, start, line, last))
    return found


def comments(text: str, is_c: bool) -> list[Piece]:
    return [piece for piece in pieces(text, is_c) if piece.is_comment]


def blank(text: str) -> str:
    """As many spaces as `text` has characters, on the same lines."""
    return "\n".join(" " * len(line) for line in text.split("\n"))


def spliced(text: str, changes: list[Change]) -> str:
    """`text` with these changes, which must not overlap."""
    parts, done = [], 0
    for start, end, new in sorted(changes, key=lambda change: change[:2]):
        parts += [text[done:start], new]
        done = end
    return "".join(parts) + text[done:]


@lru_cache(maxsize=64)
def code_of(text: str, is_c: bool) -> str:
    """The text with its comments and strings blanked. All else keeps its place."""
    return spliced(text, [(p.start, p.end, blank(p.text)) for p in pieces(text, is_c)])
