"""A running program, seen from outside: it is given steps, and gives frames."""

import json
import signal
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Protocol

import numpy as np

from ..errors import SourceError, UserError
from ..limits import FRAME_SECONDS
from ..record.record import Call, Frame
from ..record.tracker import Tracker
from ..record.window import Window
from ..text.values import Value
from .keeper import Scratch
from .process import Process
from .steps import Detail, Report, Step

_TOOLKITS = {"glut": "GLUT", "glfw": "GLFW", "pyga": "pygame"}  # by how their calls' names start


class Program(Protocol):
    """What differs between the languages."""

    path: Path
    values: Mapping[str, Value]  # that must be set when it starts

    def start(self, folder: Path, exchange: Path) -> Process:
        """Run it in `folder`, with `exchange` as $GLLIGHT_FOLDER."""

    def encode(self, name: str, value: Value) -> bytes: ...

    def read(self, trace: Path) -> list[Call]: ...

    def last_place(self, output: str) -> tuple[str, int] | None:
        """Where it was when it ended, if its output says."""


class _Context:
    """One window's share of the trace."""

    def __init__(self, opened: Call, buffers: Call | None, core: Call | None) -> None:
        self.tracker = Tracker((int(opened.args[1]), int(opened.args[2])))
        self.opened, self.asked_by, self.core = opened, buffers or opened, core
        self.waiting: list[Call] = []  # not yet tracked
        self.has_swapped = self.has_drawn = False
        self.merit: tuple[bool, bool, int] = False, False, 0
        if buffers:
            self.tracker.feed([buffers], setup=True)


class Child:
    def __init__(
        self,
        program: Program,
        folder: Path,
        timeout: float | None = None,
        suspects: Callable[[list[str]], str] = lambda missing: "",
    ) -> None:
        """`suspects` gives sentences to add when it fails, from the files that it has missed."""
        self._suspects = suspects
        self.program, self._seconds = program, timeout or FRAME_SECONDS
        self._is_strict = timeout is not None  # otherwise a large frame is given more time
        self.animated = self.ended = False
        self.shown = 1  # the number of the window whose frames are given
        self.times: list[float] = []  # in milliseconds
        self.remarks: list[SourceError] = []
        self._missing: list[str] = []  # the files that it has not found in this turn
        self._contexts: dict[int, _Context] = {}
        self._current: _Context | None = None
        self._asked: dict[str, Call] = {}  # the latest call that asked for buffers, or for core
        self._place: tuple[str, int] | None = None
        self._scratch = Scratch()
        self._folder = self._scratch.path
        self._process = program.start(folder, self._folder)

    @property
    def has_drawn(self) -> bool:
        return any(context.has_drawn for context in self._contexts.values())

    @property
    def windows(self) -> int:
        return len(self._contexts)

    @property
    def core(self) -> Call | None:
        return self._asked.get("core")

    def take(self, step: Step, detail: Detail, timed: int = 0) -> Frame | None:
        """The frame that the step ends with, or None if the window's picture stays as it was."""
        if self.ended:
            return None
        self._process.send(self._request(step, detail, timed))
        frames: dict[int, Frame] = {}
        while not self.ended:
            kind, _, rest = self._next_message().partition(" ")
            if kind == "wait":
                self.animated, self._missing = rest == "1", []
                break
            if kind == "frame":
                report = Report(*map(int, rest.split()))
                if frame := self._frame(report, detail):
                    frames[report.window] = frame
            else:
                self._note(kind, rest)
        if frames:
            best = max(self._contexts, key=lambda number: self._contexts[number].merit)
            self.shown = best if best in frames else self.shown
        return frames.get(self.shown)

    def _request(self, step: Step, detail: Detail, timed: int) -> str:
        lines = ["size {} {}".format(*step.size)] if step.size else []
        if step.values is not None:
            lines.append("reset")
            for name, value in {**self.program.values, **step.values}.items():
                lines.append(f"set {name} {self.program.encode(name, value).hex()}")
        if step.events:
            lines.append(f"window {self.shown}")
            lines += [f"{kind} {code} {down:d} {x} {y}" for kind, code, down, x, y in step.events]
        lines += [f"time {timed}"] * bool(timed)
        return "\n".join([*lines, f"go {step.milliseconds} {detail:d}\n"])

    def _note(self, kind: str, rest: str) -> None:
        if kind == "times":
            self.times = [int(word) / 1000 for word in rest.split()]
        elif kind == "at":
            line, _, file = rest.partition(" ")
            self._place = str(Path(file)), int(line)
        elif kind == "missing":
            self._missing.append(rest)
        elif kind == "remark":
            self.remarks.append(SourceError(*json.loads(rest)))
        elif kind == "error" and self._place:
            raise self._stopped(SourceError(*self._place, f"the program {rest}."))
        elif kind == "error":
            raise self._stopped(UserError(f"{self.program.path} {rest}."))
        elif kind == "fault":
            file, line, reason = json.loads(rest)
            raise self._stopped(SourceError(file, line, reason) if file else UserError(reason))

    def _stopped(self, error: UserError) -> UserError:
        self.ended, self.animated = True, False
        self._process.close()
        return error

    def _next_message(self) -> str:
        """Gives "" if the program has ended in good order after drawing."""
        deadline = time.perf_counter() + self._seconds
        while (message := self._process.next_message(deadline - time.perf_counter())) == "busy":
            if not self._is_strict:
                deadline = time.perf_counter() + self._seconds
        if message:
            return message
        status = self._process.wait(1) if message == "" else None
        if status == 0 and self.has_drawn:
            self.ended, self.animated = True, False
            return ""
        if status is None:
            self._process.interrupt()
            while (last_words := self._process.next_message(0.2)) and not self._place:
                self._note(*last_words.partition(" ")[::2])
        self._process.close()
        raise self._stopped(self._failure(status))

    def _failure(self, status: int | None) -> UserError:
        output, path = self._process.output, str(self.program.path)
        said = output.partition("Fatal Python error")[0].strip().rpartition("\n")[2][:200]
        said = f', after printing "{said}"' if said else ""
        place = self._place or self.program.last_place(output)
        after = " after this line's call" * bool(self._place)
        if status is None:
            what = f"did not finish a frame within {self._seconds:g} s and was stopped{after}"
            advice = "look for a loop that never ends, or raise --timeout"
        elif status < 0 or status > 255 or place:
            how = signal.strsignal(-status) if status < 0 else f"code {status:#x}"
            what, advice = f"crashed ({how}){after}{said}", "run it in a debugger to find why"
        else:
            when = "" if self.has_drawn else " before it drew a frame"
            what = f"ended with status {status}{when}{said}"
            advice = "check why it exits" if status else "check that it reaches its main loop"
        words = f"{what}." if self._missing else f"{what}; {advice}."
        if self._missing or not self.has_drawn:
            words += self._suspects(self._missing)
        return (
            SourceError(*place, f"the program {words}") if place else UserError(f"{path} {words}")
        )

    def _sort(self, calls: list[Call]) -> None:
        """Give each call to the window that it was made in."""
        for call in calls:
            kind, _, name = call.name.partition(":")
            if kind == "open":
                opened = call._replace(name=name)
                context = _Context(opened, self._asked.get("buffers"), self.core)
                self._contexts[int(call.args[0])] = context
            elif name:
                self._asked[kind] = call._replace(name=name)
            elif kind == "window":
                self._current = self._contexts[int(call.args[0])]
            elif kind == "loop":
                for context in self._contexts.values():
                    context.tracker.feed(context.waiting, setup=True)
                    context.waiting = []
            elif self._current:  # with no context, a call did nothing
                self._current.waiting.append(call)

    def _frame(self, report: Report, detail: Detail) -> Frame | None:
        trace = self._folder / f"trace-{report.serial}"
        if trace.exists():
            self._sort(self.program.read(trace))
            trace.unlink()
        context, is_read = self._contexts[report.window], detail == Detail.GEOMETRY
        context.tracker.feed(context.waiting)
        frame = context.tracker.frame((report.width, report.height), remember=not is_read)
        context.waiting = []
        context.has_swapped |= bool(report.swapped)
        if detail > Detail.STATE:
            self._add_picture(frame, report, context)
        if context.has_drawn and not (report.drawn or frame.clears):
            return None
        context.has_drawn |= bool(report.drawn)
        lit = any(draw.lit for draw in frame.draws) or context.merit[0]
        context.merit = lit, context.has_drawn, report.own_width * report.own_height
        return frame

    def _add_picture(self, frame: Frame, report: Report, context: _Context) -> None:
        file = self._folder / f"picture-{report.serial}"
        planes = np.fromfile(file, np.uint8).reshape(-1, report.height, report.width, 4)[:, ::-1]
        file.unlink()
        drawn = frame.pixels = planes[0, ..., :3]
        if context.opened.name == "demo":
            frame.background = context.opened.args[3:]
            return
        if report.double_buffered and not context.has_swapped:
            frame.pixels = np.zeros_like(drawn)
        depths = planes[1].view(np.float32)[..., 0] if report.has_depth else None
        frame.window = Window(
            toolkit=_TOOLKITS[context.opened.name[:4]],
            own_size=(report.own_width, report.own_height),
            has_depth=bool(report.has_depth),
            has_stencil=bool(report.has_stencil),
            double_buffered=bool(report.double_buffered),
            asked_by=context.asked_by,
            core=context.core,
            swapped=bool(report.swapped),
            drawn=drawn,
            depths=np.ones(drawn.shape[:2], np.float32) if depths is None else depths,
            number=report.window,
            count=self.windows,
        )

    def stop(self) -> None:
        """End the process. Another thread may call this, to cut a step short."""
        self._process.close()

    def close(self) -> None:
        self.stop()
        self._scratch.remove()
