"""The capture code that is linked into every program: `runtime/`, and what is generated for it."""

import threading
from functools import cache
from pathlib import Path

from gllight.lab import limits

from ..steps import LONGEST_STEP, MAX_LABEL, MAX_READINGS
from . import headers, toolchain, wrappers
from .cache import cached

_RUNTIME = Path(__file__).with_name("runtime")
_lock = threading.Lock()


@cache
def files() -> dict[str, str]:
    numbers = {name: getattr(limits, name) for name in ("MAX_SIDE", "MAX_CALLS")}
    numbers |= {"MAX_READINGS": MAX_READINGS, "LONGEST_STEP": LONGEST_STEP, "MAX_LABEL": MAX_LABEL}
    numbers["GLUT_WIDTH"], numbers["GLUT_HEIGHT"] = limits.GLUT_SIZE
    defines = "".join(f"#define GLT_{name} {value}\n" for name, value in numbers.items())
    written = {path.name: path.read_text("utf-8") for path in sorted(_RUNTIME.glob("*.[ch]"))}
    return written | wrappers.generate() | {"numbers.h": defines, "glfw_table.h": headers.glfw()}


def write(folder: Path) -> None:
    for name, text in files().items():
        (folder / name).write_text(text, encoding="utf-8")


def runtime(timing: bool = False) -> Path:
    """capture.c as an object file. Building it also shows that the compiler and GLUT work."""
    command = [*toolchain.command(), "-c", "-O1"]
    if timing:
        command.append("-DGLT_TIMING")

    def make(scratch: Path, output: Path) -> None:
        write(scratch)
        toolchain.run([*command, scratch / "capture.c", "-o", output], Path("capture.c"), files())

    with _lock:
        return cached([command, files()], ".o", make)
