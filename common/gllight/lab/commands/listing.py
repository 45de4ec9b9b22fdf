"""`gllight list`: the demos in course order."""

from argparse import ArgumentParser, Namespace

from ..text import course
from . import common


def declare(parser: ArgumentParser) -> None:
    common.add(parser, "--json")


def run(options: Namespace) -> int:
    entries = course.COURSE.values()
    data = [{**entry._asdict(), "has_c": entry.c_path is not None} for entry in entries]
    common.show(
        options, data, [f"{e.name:<18}{'C' if e.c_path else ' '}  {e.slide}" for e in entries]
    )
    return 0
