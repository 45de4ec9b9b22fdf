"""Characters that look like a language's own marks, as an input method or a web page gives them."""

import contextlib
import re
import unicodedata

from .lexical import code_of

# Those that Unicode does not already take for a form of an ASCII character.
_MEANT = {"“": '"', "”": '"', "„": '"', "‘": "'", "’": "'", "−": "-", "–": "-", "—": "-"}
_MEANT |= {"。": ".", "、": ",", "【": "[", "】": "]", "×": "*", "÷": "/", "≤": "<=", "≥": ">="}
_MEANT |= {"≠": "!=", "،": ",", "؛": ";"}
# A file in one of these is read as if it were Western, so each character becomes two.
_EASTERN = "gbk", "shift_jis", "big5"


def lookalike_at(text: str, line: int, is_c: bool) -> str:
    """Words for the first such character in the code of a line; empty if it has none."""
    lines = code_of(text, is_c).split("\n")
    for run in re.findall(r"[^\x00-\x7f]+.?", lines[line - 1]) if 0 < line <= len(lines) else ():
        for character in _as_typed(run) + run:
            name = unicodedata.name(character, "").lower()
            if meant := _meant(character):
                return f"{character} ({name}) only looks like {meant}; type {meant} in its place."
            if unicodedata.category(character) == "Cf" and character != "\ufeff":
                return f"the line has an invisible character ({name}); type the line again."
    return ""


def _meant(character: str) -> str:
    if character.isascii() or character.isspace():
        return ""
    plain = unicodedata.normalize("NFKC", character)
    is_wide = unicodedata.east_asian_width(character) == "F"
    is_twin = plain.isascii() and (is_wide or unicodedata.category(character).startswith("P"))
    return _MEANT.get(character) or (plain if is_twin else "")


def _as_typed(run: str) -> str:
    """The full-width mark that the start of `run` is, if the file is in an Eastern encoding."""
    for western in ("cp1252", "latin-1"):
        for eastern in _EASTERN:
            with contextlib.suppress(UnicodeError):
                character = run[:2].encode(western).decode(eastern)
                if len(character) == 1 and _meant(character):
                    return character
    return ""
