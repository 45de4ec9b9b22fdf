"""Taking out of a C program the helpers that it never uses."""

import re
from collections import Counter

from .parse import CSource
from .tokens import Tokens


def trimmed(text: str) -> str:
    """The text less each unused static function or macro, and the comment that stands on it."""
    while True:
        source, tokens = CSource(text, ""), Tokens(text)
        everything = tokens.code + [token for line in tokens.directives for token in line]
        uses, lines = Counter(token.text for token in everything), list(source.lines)
        spans = [(f.name, f.first, f.last) for f in source.syntax.functions]
        spans = [span for span in spans if lines[span[1] - 1].startswith("static ")]
        macros = (d for d in tokens.directives if d[0].text == "define" and len(d) > 2)
        spans += [(macro[1].text, macro[0].line, macro[-1].line) for macro in macros]
        comments = {c.last_line: c.line for c in tokens.comments if text[c.start - 1] == "\n"}
        unused = sorted(((a, b) for name, a, b in spans if uses[name] == 1), reverse=True)
        for first, last in unused:
            del lines[comments.get(first - 1, first) - 1 : last]
        if not unused:
            text = re.sub(r"\n{3,}", "\n\n", text)
            return re.sub(r"/\* .* \*/\n\n(?=/\* .* \*/\n\n)", "", text)  # headings of nothing
        text = "\n".join(lines)
