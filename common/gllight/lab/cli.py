"""The command line. Each command's options and work are in `commands`."""

import argparse
import atexit
import gc
import os
import signal
import sys
from collections.abc import Callable, Sequence
from typing import NoReturn

from .commands import bench, check, compare, info, listing, new, probe, render, window
from .errors import UserError, suggestion
from .host.demo.neighbours import neighbours_of
from .host.demo.program import hand_over

COMMANDS = {
    "list": (listing, "name the demos in course order"),
    "run": (window, "open a demo, or your own program, in the window"),
    "render": (render, "write a picture, still or moving"),
    "new": (new, "copy a demo, to edit or to start a program from"),
    "compare": (compare, "run two programs and compare"),
    "probe": (probe, "explain one pixel's colour"),
    "check": (check, "run a program and find lighting mistakes"),
    "bench": (bench, "time demos beside their C originals"),
    "info": (info, "show the driver, the versions, and what is missing"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UserError(f"{message}; see `{self.prog} --help`.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="gllight",
        description="A lab for OpenGL lighting. With no command it opens the gallery.",
        epilog="Exit status: 0 fine; 1 a difference or a problem; 2 bad input or a missing part.",
    )
    parser.set_defaults(run=window.gallery)
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, (module, help) in COMMANDS.items():
        command = commands.add_parser(name, help=help, description=help)
        command.set_defaults(run=module.run)
        module.declare(command)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):  # a Windows pipe may not take Greek letters
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    # Walking the libraries' objects for garbage, as they load and at exit, is a fifth of a start.
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    try:
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as for Ctrl-C
        if words and not words[0].startswith("-") and words[0] not in COMMANDS:
            hint = suggestion(
                words[0], COMMANDS, f"to open a demo, try `gllight run {words[0]}`", 0.7
            )
            raise UserError(f"there is no command called {words[0]}; {hint}")
        options = _parser().parse_args(words)
        status: int = options.run(options)
        sys.stdout.flush()
        return status
    except UserError as error:
        print(f"gllight: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # `gllight list | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def run(
    display: Callable[[], object],
    animate: str | None = None,
    init: Callable[[], object] | None = None,
    world: bool = False,
) -> None:
    """A demo's last line: open its window.

    `animate` names a parameter to keep changing. `init` is called once, and each frame starts from
    the state that it leaves. With `world`, the world view is on from the start.
    """
    run_demo(sys._getframe(1).f_globals.get("__file__"), display, animate, init, world)


def run_demo(
    file: str | None,
    display: Callable[[], object],
    animate: str | None,
    init: Callable[[], object] | None,
    world: bool,
) -> None:
    """What `gllight.run` does when the lab is there. `file` is the demo that called it."""
    hand_over(display, animate, init, world)
    if file is None:
        raise UserError("run() needs a demo that is saved in a file; start one with `gllight new`.")
    neighbours_of(file).evict()
    if status := main(["run", file, *sys.argv[1:]]):
        sys.exit(status)
