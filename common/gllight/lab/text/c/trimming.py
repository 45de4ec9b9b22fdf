"""Taking out of a C program the helpers that it never uses."""

import re
from collections import Counter

from ..lexical import code_of, comments
from .parse import CSource
from .tree import tree_of


def trimmed(text: str) -> str:
    """The text less each unused static function or macro, and the comment that stands on it."""
    while unused := _unused(text):
        lines = text.split("\n")
        above = {c.last: c.first for c in comments(text, True) if text[c.start - 1] == "\n"}
        for first, last in sorted(unused, reverse=True):
            del lines[above.get(first - 1, first) - 1 : last]
        text = "\n".join(lines)
    text = re.sub(r"\n{3,}", "\n\n", text)
    return re.sub(r"/\* .* \*/\n\n(?=/\* .* \*/\n\n)", "", text)  # headings of nothing


def _unused(text: str) -> list[tuple[int, int]]:
    """The first and last lines of each helper whose name is written only once."""
    source, tree = CSource(text, ""), tree_of(text)
    uses = Counter(re.findall(r"\w+", code_of(text, is_c=True)))
    functions = (f for f in source.syntax.functions if uses[f.name] == 1)
    found = [
        (f.first, f.last) for f in functions if source.lines[f.first - 1].startswith("static ")
    ]
    for name, macro in tree.directives.macros:
        if uses[name] == 1 and macro.rest.strip() != name:  # one with no value is for a header
            found.append((tree.line_at(macro.start), tree.line_at(macro.end)))
    return found
