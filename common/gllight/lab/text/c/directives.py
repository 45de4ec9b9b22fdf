"""A C file's preprocessor lines, and the branches of its #ifs that no parser should see.

tree-sitter knows directives only where they wrap whole statements. Students also put them round a
function's head or an opening brace, so they are read here and taken out before the text is parsed.
With them and the comments left in, 10 of 447 files of coursework had parse errors; without, 1.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from ..lexical import code_of
from ..reading.syntax import Span

_DIRECTIVE = re.compile(r"^[ \t]*#[ \t]*(\w*)((?:\\[ \t]*\n|.)*)", re.MULTILINE)
_ENDS_A_PIECE = ";{},:"  # the marks after which another branch's code may follow


class Directive(NamedTuple):
    word: str  # such as "define"
    rest: str  # with its comments and strings blanked
    start: int
    end: int

    @property
    def opens(self) -> bool:
        return self.word.startswith("if")

    @property
    def branches(self) -> bool:
        return self.word.startswith("el")  # else, elif or elifdef

    @property
    def closes(self) -> bool:
        return self.word == "endif"


class Directives:
    def __init__(self, text: str) -> None:
        self._code = code_of(text, is_c=True)
        self.all = [Directive(m[1], m[2], *m.span()) for m in _DIRECTIVE.finditer(self._code)]
        self.hidden: list[Span] = []  # the branches that are not read
        unclosed: list[list[Directive]] = []
        for directive in self.all:
            if directive.opens:
                unclosed.append([directive])
            elif unclosed and directive.branches:
                unclosed[-1].append(directive)
            elif unclosed and directive.closes:
                self._hide_branches([*unclosed.pop(), directive])

    def _hide_branches(self, conditional: list[Directive]) -> None:
        """Branches are read one after the other, if that makes sense; otherwise only the last."""
        codes: dict[Span, str] = {}
        for opener, closer in zip(conditional, conditional[1:]):
            span = opener.end, closer.start
            if opener.word in ("if", "elif") and opener.rest.strip() in ("0", "false"):
                self.hidden.append(span)
            elif conditional[2:] and (code := _DIRECTIVE.sub("", self._code[slice(*span)]).strip()):
                codes[span] = code
        if not all(map(_is_complete, codes.values())):
            self.hidden += list(codes)[:-1]

    def is_hidden(self, offset: int) -> bool:
        return any(start <= offset < end for start, end in self.hidden)

    @property
    def macros(self) -> list[tuple[str, Directive]]:
        """Each #define that is read, with the name that it defines."""
        defines = (it for it in self.all if it.word == "define" and not self.is_hidden(it.start))
        return [(name[1], it) for it in defines if (name := re.match(r"\s+(\w+)", it.rest))]

    def conditions_at(self, offset: int) -> list[Directive]:
        """The #ifs that are open at this place, the outermost first."""
        found: list[Directive] = []
        for directive in (it for it in self.all if it.start < offset):
            if directive.opens:
                found.append(directive)
            elif directive.closes:
                del found[-1:]
        return found


def _is_complete(code: str) -> bool:
    is_balanced = all(code.count(a) == code.count(b) for a, b in ("{}", "()"))
    return is_balanced and code[-1] in _ENDS_A_PIECE


def are_self_contained(directives: list[Directive]) -> bool:
    """Whether these are whole #ifs and nothing else, so that they may move together."""
    depth = 0
    for directive in directives:
        if directive.opens:
            depth += 1
        elif not depth or not (directive.branches or directive.closes):
            return False
        elif directive.closes:
            depth -= 1
    return not depth


@lru_cache(maxsize=16)
def directives_of(text: str) -> Directives:
    return Directives(text)
