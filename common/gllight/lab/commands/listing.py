"""`gllight list`: the slides of a course, in order."""

from argparse import ArgumentParser, Namespace
from typing import Any

from ..course.opening import faults
from ..errors import UserError
from ..text import course
from ..text.slides import Slide
from . import common, courses


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("course", nargs="?", metavar="COURSE", help="a course file, FILE.toml")
    common.add(parser, "--json")


def run(options: Namespace) -> int:
    chosen = courses.named(options.course, options) if options.course else course.BUNDLED
    if not chosen:
        raise UserError(f"{options.course} is not a course; name a file that ends in .toml.")
    rows = [_described(slide) for slide in chosen.slides]
    lines = [_line(row) for row in rows]
    if chosen is course.BUNDLED:
        common.show(options, rows, lines)
        return 0
    common.show(options, rows, [f"{number:2}  {line}" for number, line in enumerate(lines, 1)])
    return courses.complain(faults(chosen))


def _described(slide: Slide) -> dict[str, Any]:
    text = course.text_of(slide)
    return {
        "name": slide.name,
        "slide": slide.topic,
        "lecture": slide.lecture,
        "has_c": bool(text and course.c_original(slide.path, text)),
        "headline": slide.headline or course.summary(text),
        "puzzle": slide.target is not None,
    }


def _line(row: dict[str, Any]) -> str:
    return f"{row['name']:<17} {'C' if row['has_c'] else ' '}  {row['slide'] or row['headline']}"
