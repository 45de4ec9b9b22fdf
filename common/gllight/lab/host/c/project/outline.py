"""What a C or C++ file declares and defines outside its functions, read without a compiler."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from gllight.lab.text.folder import without_comments

Role = Literal["function", "variable", "type", "macro", "declaration"]

_DIRECTIVE = re.compile(r"^[ \t]*#(?:.*\\\n)*.*", re.MULTILINE)
_SCOPE = re.compile(r"\s*(extern|namespace[\w\s:]*)\s*")
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}|<[^<>=]*>")
_NAME = r"(?:\w+\s*::\s*)*~?[A-Za-z_]\w*"


class Item(NamedTuple):
    name: str  # "Ball::draw" for a member
    role: Role
    start: int  # of its whole statement
    end: int
    private: bool = False  # static, so that no other file can use it
    in_namespace: bool = False


class Outline(NamedTuple):
    code: str  # the text with its comments and strings blanked
    items: list[Item]
    words: Counter[str]

    def names(self, *roles: Role) -> set[str]:
        return {item.name for item in self.items if item.role in roles}


@lru_cache(maxsize=2048)
def outline(text: str) -> Outline:
    code = without_comments(text)
    items = [
        Item(match[1], "macro", *match.span())
        for match in re.finditer(r"^[ \t]*#\s*define\s+(\w+)", code, re.MULTILINE)
    ]
    plain = _DIRECTIVE.sub(lambda match: " " * len(match[0]), code)
    for start, end, in_namespace in _statements(plain):
        statement = plain[start:end]
        private = bool(re.match(r"[^({=]*\bstatic\b", statement))
        start += len(statement) - len(statement.lstrip())
        for name, role in _declared(statement):
            items.append(Item(re.sub(r"\s", "", name), role, start, end, private, in_namespace))
    return Outline(code, items, Counter(re.findall(r"\b[A-Za-z_]\w*", code)))


def _statements(code: str) -> Iterator[tuple[int, int, bool]]:
    """The span of each statement or function at the top level, and whether a namespace has it."""
    start, depth, is_function = 0, 0, False
    scopes: list[str] = []
    for mark in re.finditer(r"[{};]", code):
        if mark[0] == "{" and not depth:
            head = code[start : mark.start()]
            if scope := _SCOPE.fullmatch(head):
                scopes.append(scope[1])
                start = mark.end()
                continue
            is_function = bool(re.search(r"\)[\w\s]*$", head))
        if mark[0] == "}" and not depth:
            scopes, start = scopes[:-1], mark.end()
            continue
        depth += (mark[0] == "{") - (mark[0] == "}")
        if not depth and (mark[0] == ";" or is_function):
            yield start, mark.end(), any(scope != "extern" for scope in scopes)
            start, is_function = mark.end(), False


def _declared(statement: str) -> Iterator[tuple[str, Role]]:
    if statement.endswith("}"):
        head = re.sub(r"<[^<>()]*>", "", statement.partition("{")[0])
        if name := re.search(rf"({_NAME})\s*\(", head):
            yield name[1], "function"
        return
    if tag := re.search(r"\b(?:struct|class|union|enum)\s+(\w+)[^{;=(]*\{", statement):
        yield tag[1], "type"
    if members := re.match(r"\s*(?:typedef\s+)?enum\b[^{]*\{([^}]*)", statement):
        yield from ((name, "type") for name in re.findall(r"(?:^|,)\s*(\w+)", members[1]))
    flat, count = re.sub(r"\(\s*\w*\s*\*\s*(\w+)\s*\)\s*\([^()]*\)", r" \1 ", statement), 1
    # In Camera eye(0, 1, 5) the brackets hold values, not parameters.
    flat = re.sub(r"^([^=({]*)\((?=\s*[-.\d])", r"\1=(", flat)
    while count:  # each pair of brackets, with all inside it, becomes one character
        flat, count = _BRACKETS.subn(lambda match: "@" if match[0][0] == "(" else " ", flat)
    for part in flat.rstrip(";").split(","):
        if name := re.search(rf"({_NAME})\s*(@[\w\s@]*)?$", part.partition("=")[0]):
            if re.search(r"\b(typedef|using)\b", flat):
                yield name[1], "type"
            elif name[2] or (re.search(r"\bextern\b", flat) and "=" not in part):
                yield name[1], "declaration"
            elif not re.fullmatch(r"\s*(struct|class|union|enum)\s+[\w\s:]*", flat[:-1]) or (
                re.search(r"\w\s*;$", statement) and len(flat.split()) > 2
            ):
                yield name[1], "variable"
