"""Which programs the words of a command line name: files, patterns, and folders of hand-ins."""

import glob
import re
from pathlib import Path
from typing import NamedTuple

from ..errors import UserError
from ..host.c.project import sources_of
from ..text import course
from ..text.folder import defines_main, main_file, programs_in
from ..text.textfile import C_SUFFIXES, HEADER_SUFFIXES, TextFile

# A folder that holds one of these is a single project, however many programs are below it.
_OF_A_PROJECT = re.compile(
    r"src|source|makefile|cmakelists\.txt|main\.(c|cpp|py)|.*\.(sln|vcxproj|cbp|xcodeproj)", re.I
)
_TOOLS_OWN = re.compile(r"\.|__")  # as .git, __MACOSX and __pycache__ start


class Handin(NamedTuple):
    """One program; or what should have been one, with the reason why it is not."""

    path: Path
    sources: tuple[Path, ...] = ()  # further ones that the command line gives it
    error: str = ""


def find(words: list[str]) -> list[Handin]:
    """In the order given. C files of which only one has a main() are one program."""
    words = [match for word in words for match in _expanded(word)]
    paths = [Path(word) for word in words]
    if words[1:] and all(path.is_file() and _is_c(path) for path in paths):
        mains = [path for path in paths if defines_main(_text(path))] or paths[:1]
        if len(mains) == 1:
            return [Handin(mains[0], tuple(p.resolve() for p in paths if p != mains[0]))]
    found = list(dict.fromkeys(handin for word in words for handin in _named_by(word)))
    if len(words) == 1:
        return found
    parts = {part for handin in found for part in _parts_of(handin.path)}
    return [handin for handin in found if handin.path.resolve() not in parts]


def _expanded(word: str) -> list[str]:
    """Windows leaves handins/*.c for the program to expand."""
    matches = [] if Path(word).exists() else sorted(glob.glob(word))
    return matches or [word]


def _named_by(word: str) -> list[Handin]:
    if word not in course.COURSE and Path(word).is_dir():
        return _in_folder(Path(word))
    return [Handin(course.find(word))]


def _in_folder(folder: Path) -> list[Handin]:
    try:
        entries = sorted(path for path in folder.iterdir() if not _TOOLS_OWN.match(path.name))
    except OSError as error:
        return [Handin(folder, error=f"cannot read {folder}: {error.strerror}.")]
    programs = programs_in(folder)
    folders = [entry for entry in entries if entry.is_dir()]
    holders = [below for below in folders if any(below in path.parents for path in programs)]
    loose = [Handin(entry) for entry in entries if entry in programs]
    is_a_class = len(holders) > 1
    if is_a_class and not any(_OF_A_PROJECT.fullmatch(entry.name) for entry in entries):
        return sorted(loose + [handin for below in folders for handin in _in_folder(below)])
    try:
        return [Handin(main_file(folder))]
    except UserError as error:  # it has several programs, or none
        return [Handin(path) for path in sorted(programs)] or [Handin(folder, error=str(error))]


def _parts_of(path: Path) -> set[Path]:
    """The other files that a program is made of, which are not programs themselves."""
    text = _text(path)
    if path.suffix.lower() in HEADER_SUFFIXES or not text:
        return set()
    if not _is_c(path):
        names = re.findall(r"^\s*(?:from|import)\s+(\w+)", text, re.MULTILINE)
        return {path.resolve().with_name(f"{name}.py") for name in names} - {path.resolve()}
    try:
        return set(sources_of(path)) - {path.resolve()} if defines_main(text) else set()
    except UserError:
        return set()


def _is_c(path: Path) -> bool:
    return path.suffix.lower() in C_SUFFIXES


def _text(path: Path) -> str:
    """Empty if it cannot be read, which the check of that file will report."""
    try:
        return TextFile.read(path).text
    except UserError:
        return ""
