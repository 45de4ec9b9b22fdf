"""Lining up two sources so that each call stands beside its twin."""

import re
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import zip_longest

Row = tuple[int | None, int | None]  # a line number from each side; None is a gap


def _key(line: str, number: int, side: int) -> object:
    """What a line does, in the same words for C and Python. Other lines match nothing."""
    code = re.sub(r"glutSolid(\w)", lambda match: f"solid_{match[1].lower()}", line.strip())
    if match := re.match(r"(?:def|static \w+|void) (\w+)\(", code):
        return "function", match[1]
    if match := re.match(r"(\w+?)(?:(?<=[a-z\d])[fd]v?)?\(((?:\s*GL_\w+,?)*)", code):
        return "call", match[1], re.sub(r"\W", "", match[2])
    if match := re.match(r"(?:\w+ )*(\w+)(?:\[\d*\])* =", code):
        return "assignment", match[1]
    return "loop" if re.match(r"for\b", code) else (side, number)


@lru_cache(maxsize=4)
def align(a: str, b: str) -> list[Row]:
    keys = [
        [_key(line, number, side) for number, line in enumerate(text.rstrip("\n").split("\n"))]
        for side, text in enumerate((a, b))
    ]
    rows: list[Row] = []
    for _, i, j, k, m in SequenceMatcher(None, keys[0], keys[1], autojunk=False).get_opcodes():
        rows += zip_longest(range(i + 1, j + 1), range(k + 1, m + 1))
    return rows
