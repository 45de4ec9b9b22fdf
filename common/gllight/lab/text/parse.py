"""The way in to a program's text, whichever its language."""

from functools import lru_cache
from pathlib import Path

from .c.parse import CSource
from .python.parse import PythonSource
from .reading.base import Source as Source
from .reading.slots import Key as Key
from .reading.slots import Parameter as Parameter
from .reading.slots import Slot as Slot
from .reading.statements import Statement as Statement
from .textfile import C_SUFFIXES, HEADER_SUFFIXES, TextFile


@lru_cache(maxsize=8)
def parse(text: str, file: str) -> Source:
    """Python that does not parse raises SourceError. C is read as far as it can be."""
    is_c = file.lower().endswith(C_SUFFIXES + HEADER_SUFFIXES)
    return CSource(text, file) if is_c else PythonSource(text, file)


def read_source(path: Path) -> Source:
    return parse(TextFile.read(path).text, str(path))
