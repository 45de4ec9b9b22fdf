"""What the user may say about building and starting a program, where the project's files do not."""

from pathlib import Path
from typing import NamedTuple


class Options(NamedTuple):
    includes: tuple[Path, ...] = ()  # -I
    defines: tuple[str, ...] = ()  # -D
    libraries: tuple[str, ...] = ()  # -l
    sources: tuple[Path, ...] = ()
    arguments: tuple[str, ...] = ()  # its own command line, in either language


NO_OPTIONS = Options()
