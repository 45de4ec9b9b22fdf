"""Getting the first complete frame of any program, which runs in a process of its own."""

import contextlib
import pickle
import signal
import sys
import tempfile
from collections.abc import Container, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..demo.source import read_source
from ..demo.textfile import TextFile
from ..demo.values import Value
from ..errors import UserError
from ..model.frame import Call, Frame
from ..model.tracker import track
from ..system import uses_x11
from . import compiler, csource
from .process import Process
from .xserver import ensure_display

TIME_LIMIT = 10.0  # seconds from a program's start to the end of its first frame
Size = tuple[int, int]


@dataclass(frozen=True)
class Job:
    """A program to run. With no `size` it gets the one that it asks for."""

    path: Path
    values: Mapping[str, Value]
    size: Size | None = None
    timeout: float | None = None

    def __post_init__(self) -> None:
        if not self.is_c and self.path.suffix.lower() not in (".py", ".pyw"):
            raise UserError(f"{self.path} is not a C, C++ or Python file; name a program's source.")

    @property
    def is_c(self) -> bool:
        return self.path.suffix.lower() in compiler.C_SUFFIXES

    @property
    def is_demo(self) -> bool:
        """Whether gllight supplies the window."""
        if self.is_c:
            return False
        source = read_source(self.path)
        return source.defines_display and not source.opens_window


def capture(job: Job) -> Frame:
    if job.is_c:
        with contextlib.closing(CProgram(job.path, job.values, timeout=job.timeout)) as program:
            return program.frame(job.values, job.size)
    return _capture_python(job)


def _await_frame(process: Process, path: Path, timeout: float | None) -> list[str]:
    """The words of the program's "frame" message, or an error that says what it did instead."""
    seconds = timeout or TIME_LIMIT
    message = process.next_message(seconds)
    if message and message.startswith("frame"):
        return message.split()[1:]
    status = process.wait(1) if message == "" else None
    process.close()
    if message:
        raise UserError(f"{path} {message.removeprefix('error ')}.")
    if status is None:
        raise UserError(
            f"{path} did not finish a frame within {seconds:g} s and was stopped; "
            "look for a loop that never ends, or raise --timeout."
        )
    said = process.output.strip().rpartition("\n")[2][:200]
    said = f', after printing "{said}"' if said else ""
    if status < 0 or status > 255:
        how = signal.strsignal(-status) if status < 0 else f"code {status:#x}"
        raise UserError(f"{path} crashed ({how}){said}; run it in a debugger to find where.")
    raise UserError(
        f"{path} ended with status {status} before it drew a frame{said}; "
        "check that it reaches its main loop and draws."
    )


def _x11_environment() -> dict[str, str]:
    """GLUT draws through X11 even in a Wayland session."""
    ensure_display()
    if not uses_x11():
        return {}
    return {"PYOPENGL_PLATFORM": "glx", "PYGLFW_LIBRARY_VARIANT": "x11"}


class CProgram:
    """A built C program.

    Given `names`, it draws one frame and those globals can be set. Otherwise it stays running, and
    draws again and again with other values for any of its globals.
    """

    def __init__(
        self,
        path: Path,
        names: Container[str] | None = None,
        timing: bool = False,
        timeout: float | None = None,
    ) -> None:
        self.path, self._live, self._timeout = path, names is None, timeout
        self.variables = csource.variables(TextFile.read(path).text)
        wanted = self.variables if names is None else names
        settable = [(name, v.type) for name, v in self.variables.items() if name in wanted]
        self._executable = compiler.build(path, settable, timing)
        self._scratch = tempfile.TemporaryDirectory(prefix="gllight-")
        self._folder = Path(self._scratch.name)
        self._process: Process | None = None
        self._set_up: list[list[str]] | None = None  # the calls made before the main loop

    def _ask(self, values: Mapping[str, Value], size: Size | None, extra: str = "") -> list[str]:
        lines = [f"size {size[0]} {size[1]}"] if size else []
        for name, value in values.items():
            numbers = csource.numbers_for(name, value, self.path, self.variables)
            lines.append(f"set {name} {len(numbers)} {' '.join(map(repr, numbers))}")
        (self._folder / "request").write_text("\n".join([*lines, extra]), encoding="ascii")
        if self._process:
            self._process.nudge()
        else:
            environment = _x11_environment() | {"GLLIGHT_CAPTURE": str(self._folder)}
            command, folder = [str(self._executable)], self.path.parent
            self._process = Process(command, folder, environment, interactive=self._live)
        return _await_frame(self._process, self.path, self._timeout)

    def times(self, values: Mapping[str, Value], size: Size, frames: int) -> list[float]:
        return [float(word) for word in self._ask(values, size, f"time {frames}")[2:]]

    def frame(self, values: Mapping[str, Value], size: Size | None) -> Frame:
        width, height = map(int, self._ask(values, size))
        trace = (self._folder / "trace").read_text("utf-8", "surrogateescape")
        rows = [line.split("\t") for line in trace.partition("swap\t\t")[0].splitlines()]
        if self._set_up is None:
            names = [row[0] for row in rows]
            self._set_up = rows[: names.index("loop")] if "loop" in names else []
        else:
            rows = self._set_up + rows
        frame = track(_calls(rows), (width, height))
        pixels = np.fromfile(self._folder / "pixels", np.uint8).reshape(height, width, 4)
        frame.pixels = pixels[::-1, :, :3]
        return frame

    def close(self) -> None:
        if self._process:
            self._process.close()
        self._scratch.cleanup()


def _calls(rows: list[list[str]]) -> list[Call]:
    calls: list[Call] = []
    site = None
    for name, file, line, error, numbers in rows:
        if name == "site":
            site = file, line
        elif name != "loop":
            if site and file.endswith(csource.HEADER.name):
                file, line = site
            args = tuple(map(float, numbers.split()))
            calls.append(Call(name, args, file, int(line), len(calls), int(error)))
    return calls


def _capture_python(job: Job) -> Frame:
    is_demo = job.is_demo
    environment = {} if is_demo else _x11_environment()
    with tempfile.TemporaryDirectory(prefix="gllight-") as scratch:
        exchange = Path(scratch, "exchange")
        exchange.write_bytes(pickle.dumps((job.path.resolve(), job.values, job.size, is_demo)))
        # Not -m, which would let a student's glfw.py in the working folder pass for the library.
        start = "import sys; del sys.path[0]; from gllight.compare.host import main; main()"
        command = [sys.executable, "-c", start, str(exchange)]
        with Process(command, job.path.parent, environment) as process:
            _await_frame(process, job.path, job.timeout)
        result: Any = pickle.loads(exchange.read_bytes())
    if isinstance(result, str):
        raise UserError(result)
    calls, pixels, background = result
    frame = track(calls, (pixels.shape[1], pixels.shape[0]))
    frame.pixels, frame.background = pixels, background or frame.background
    return frame
