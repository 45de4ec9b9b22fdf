"""`gllight run`, and `gllight` alone: the window."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from ..host import driver
from ..limits import Size
from ..text import course
from ..text.document import Document
from . import common, mesh


def declare(parser: ArgumentParser) -> None:
    common.add(parser, "--set --size")
    mesh.declare(parser)
    parser.add_argument("demo", **common.PROGRAM)
    common.add_program(parser, trailing=True)


def run(options: Namespace) -> int:
    return show(options, course.find(options.demo))


def show(options: Namespace, path: Path, beside: Path | None = None) -> int:
    """Open a program's window, perhaps with another program beside it."""
    job = common.job(path, options)
    document = common.document(str(path), options)
    model = mesh.choose(options, document)
    # A C program beside a demo follows the demo's values, so --set has reached it already.
    follows = beside and job.is_demo and common.job(beside, options).is_c
    other = beside and (Document(beside) if follows else common.document(str(beside), options))
    _start()
    from ..ui.state.standin import StandIn

    stand_in = StandIn(model, **mesh.settings(options)) if model else None
    return _open(options.size, document, stand_in, other, job)


def gallery(options: Namespace) -> int:
    _start()
    return _open(None)


def _start() -> None:
    if not driver.has_display():
        raise driver.NoDisplay
    driver.start()


def _open(size: Size | None, *opening: Any) -> int:
    from ..ui.start import open_window
    from ..ui.state.workspace import Workspace

    open_window(Workspace(*opening), size)
    return 0
