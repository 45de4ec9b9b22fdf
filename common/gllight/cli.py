"""The command line. Each command's work is in `commands`."""

import argparse
import os
import re
import signal
import sys
from collections.abc import Callable, Sequence
from typing import NoReturn

from .demo.program import hand_over
from .errors import UserError, suggestion

MAX_SIDE = 8192


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UserError(f"{message}; see `{self.prog} --help`.")


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,9})[xX×](\d{1,9})", text)
    if not match or not all(1 <= int(side) <= MAX_SIDE for side in match.groups()):
        raise UserError(f"cannot use --size {text}; give WxH, each side from 1 to {MAX_SIDE}.")
    return int(match[1]), int(match[2])


def _seconds(text: str) -> float:
    if not re.fullmatch(r"\d{1,4}(\.\d+)?", text) or not float(text):
        raise UserError(f"cannot use --timeout {text}; give seconds, above 0 and below 10000.")
    return float(text)


_OPTIONS: dict[str, dict] = {
    "--set": {
        "action": "append",
        "default": [],
        "metavar": "NAME=VALUE",
        "help": "change a parameter to a Python literal or a GL constant; may repeat",
    },
    "--size": {"type": _size, "metavar": "WxH", "help": "in pixels (default 800x600)"},
    "--mesh": {"metavar": "FILE", "help": "an OBJ, STL, PLY or glTF model in the teapot's place"},
    "--json": {"action": "store_true", "help": "print JSON"},
    "--all": {"action": "store_true", "help": "every bundled demo"},
    "--timeout": {
        "type": _seconds,
        "metavar": "SECONDS",
        "help": "how long a program may take over its first frame (default 10)",
    },
}


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = _Parser(
        prog="gllight",
        description="A lab for OpenGL lighting. With no command it opens the gallery.",
        epilog="Exit status: 0 fine; 1 a difference or a problem; 2 bad input or a missing part.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def add(name: str, help: str, options: str = "") -> Callable[..., object]:
        command = commands.add_parser(name, help=help, description=help)
        for option in options.split():
            command.add_argument(option, **_OPTIONS[option])
        return command.add_argument

    demo = {"metavar": "DEMO", "help": "a bundled name or a path"}
    add("list", "name the demos in course order", "--json")
    add("run", "open a demo's window", "--set --size --mesh")("demo", **demo)
    render = add("render", "write a demo's picture", "--set --size --mesh --all")
    render("demo", nargs="?", **demo)
    render("-o", "--output", metavar="PATH", help="a .png file, or with --all a folder")
    new = add("new", "copy a demo, to edit")
    new("file", metavar="FILE")
    new("--from", dest="demo", default="rotate_object", **demo)
    compare = add("compare", "run two programs and compare", "--set --size --all --json --timeout")
    compare("programs", nargs="*", metavar="PROGRAM", help="a demo, or two C or Python programs")
    compare("--report", metavar="DIR", help="write an HTML page there")
    compare("--live", action="store_true", help="open a window that follows your edits")
    compare("--mesh", help=argparse.SUPPRESS)
    probe = add("probe", "explain one pixel's colour", "--set --size --mesh --json")
    probe("demo", **demo)
    probe("x", type=int, metavar="X", help="from the left")
    probe("y", type=int, metavar="Y", help="from the top")
    check = add(
        "check", "run a program and find lighting mistakes", "--set --size --json --timeout"
    )
    check("file", metavar="FILE", help="a demo, or a C, C++ or Python program")
    add("bench", "time demos beside their C originals", "--set --size --json")(
        "demos", nargs="*", **demo
    )
    add("info", "show the driver, the versions, and what is missing", "--json")
    return parser, list(commands.choices)


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):  # a Windows pipe may not take Greek letters
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as for Ctrl-C
        parser, names = _parser()
        if words and not words[0].startswith("-") and words[0] not in names:
            hint = suggestion(words[0], names, f"to open a demo, try `gllight run {words[0]}`", 0.7)
            raise UserError(f"there is no command called {words[0]}; {hint}")
        options = parser.parse_args(words)
        from . import commands

        status: int = getattr(commands, f"do_{options.command or 'gallery'}")(options)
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


def run(display: Callable[[], object], animate: str | None = None) -> None:
    """A demo's last line: open its window. `animate` names a parameter to keep changing."""
    hand_over(display, animate)
    file = sys._getframe(1).f_globals.get("__file__")
    if file is None:
        raise UserError("run() needs a demo that is saved in a file; start one with `gllight new`.")
    if status := main(["run", file, *sys.argv[1:]]):
        sys.exit(status)
