"""Any program, run in its own process. A worker thread waits on it, so the window never hangs.

The program's text and its steps so far decide its picture. After an edit it is started again and
takes the same steps. While numbers are being dragged, a preview stands in for it.
"""

import time
from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from OpenGL import GL

from gllight.lab.errors import SourceError, UserError
from gllight.lab.host.job import Job
from gllight.lab.host.run import Run, refuse_unsupported
from gllight.lab.host.steps import TICK, Event, Step
from gllight.lab.host.target import Target
from gllight.lab.limits import Size
from gllight.lab.record.record import Frame
from gllight.lab.text.c.parameters import HEADER
from gllight.lab.text.document import Document
from gllight.lab.text.parse import Source
from gllight.lab.text.textfile import stamp
from gllight.lab.text.values import Value

from .base import Request
from .playhead import Playhead
from .preview import Preview

_CALM_SECONDS = 0.3  # with no edit, after which the true text is run
_LONGEST_STEP = 6 * TICK
_MOST_EVENTS = 100  # in one step
# The most steps that are taken again while the user waits for them. Beyond that the animation
# starts over, and the program is given only its input again.
_MOST_REPLAYED = 500


class _Task(NamedTuple):
    """What the worker is doing: starting `source`, or taking a step in it."""

    future: Future[Frame | None]
    source: Source
    step: Step | None


class ProcessFrames:
    wants_world = False

    def __init__(self, document: Document, playhead: Playhead, job: Job) -> None:
        """`document` is the file that `job` names, or another of the same program."""
        self.document, self.playhead, self.job = document, playhead, job
        self.files = list(dict.fromkeys([job.path.resolve(), document.path.resolve()]))
        self._is_main = len(self.files) == 1
        self.picture, self._scratch = Target(), Target()
        self.error: UserError | None = None
        self.version = 0
        self._worker = ThreadPoolExecutor(1)
        self._task: _Task | None = None
        self._run: Run | None = None
        self._started: object = None  # the `_recipe` of `_run`
        self._stamps: Mapping[Path, object] = {}  # of its other files
        self._history: list[Step] = []
        self._events: list[Event] = []
        self._request: Request | None = None
        self._given: tuple[Size, Mapping[str, Value]] | None = None  # to `_run`
        self._edited, self._edited_at = document.source, 0.0
        self._drawn: Preview | None = None  # the program's latest frame, with its text
        self._frame: Frame | None = None  # that, or its preview for the text as it is now
        self._uploaded: object = None
        self._is_news = False  # whether the next frame comes from other code, or follows input

    @property
    def text(self) -> str:
        return self.document.source.text

    @property
    def remarks(self) -> list[SourceError]:
        window = self._frame.window if self._frame else None
        return (
            [SourceError(str(self.document.path), 1, window.note)] if window and window.note else []
        )

    @property
    def waiting(self) -> bool:
        return bool(self._task) or self._is_outdated or self._next_step() is not None

    @property
    def _is_outdated(self) -> bool:
        saved = any(stamp(file) != old for file, old in self._stamps.items())
        return saved or self._started != self._recipe

    @property
    def _recipe(self) -> object:
        return self.text, self._request and (self._request.texts, self._request.labels)

    def update(self, request: Request, patience: float = 0) -> bool:
        self._request = request
        self._events += request.events if self._given else ()
        if self.document.source is not self._edited:
            self._edited, self._edited_at = self.document.source, time.perf_counter()
            self._frame = self._preview() or self._frame
        self._collect(0)
        self._ask()
        if self._task and self._task.step:
            self._collect(patience)
        return self._show(request)

    def _preview(self) -> Frame | None:
        """The latest frame as the document's text would draw it, if that can be told."""
        if self._drawn and self._drawn.source.text == self.text:
            return self._drawn.frame
        return self._drawn.of(self.document.source, self._scratch) if self._drawn else None

    def _ask(self) -> None:
        if self._is_outdated:
            is_calm = time.perf_counter() - self._edited_at > _CALM_SECONDS
            drawn = self._drawn
            is_previewed = bool(drawn and self._frame is not drawn.frame and not drawn.is_guess)
            if is_calm or is_previewed:
                self._abandon()
            if not self._task and (is_calm or not is_previewed):
                self._start(is_awaited=self.playhead.playing or not is_previewed)
        elif not self._task and (step := self._next_step()):
            assert self._run and self._run.child and self._request
            is_still = not (self._history or step.milliseconds or step.events)
            if self._run.child.ended or (is_still and self._run.moving and not step.values):
                self._start()
                return
            del self._events[: len(step.events)]
            self.playhead.owed = 0 if step.milliseconds else self.playhead.owed
            self._given = self._request.size, self._request.values
            self._task = _Task(self._worker.submit(self._run.take, step), self._edited, step)

    def _next_step(self) -> Step | None:
        if not (self._request and self._run and self._run.frame and self._given):
            return None
        size, values = self._request.size, self._request.values
        owed = round(1000 * self.playhead.owed) if self.playhead.playing else 0
        passing, events = min(owed, _LONGEST_STEP) * (owed >= TICK), self._events[:_MOST_EVENTS]
        if not (passing or events or (size, values) != self._given):
            return None
        is_new = values != self._given[1] or (values and not self._history)
        return Step(passing, tuple(events), size, values if is_new else None)

    def _abandon(self) -> None:
        """Cut short what the worker is doing, as the text has moved on."""
        if self._task and self._run:
            self._run.stop()
            self._task = self._started = None

    def _start(self, is_awaited: bool = True) -> None:
        assert self._request
        source, size, values = self.document.source, self._request.size, self._request.values
        if is_awaited and len(self._history) > _MOST_REPLAYED:
            self._history = [step for step in self._history if step.events or step.values]
        steps = list(self._history)
        if values or (steps and (steps[-1].size != size or any(step.values for step in steps))):
            steps.append(Step(size=size, values=values))
            self._history += steps[-1:] * bool(self._history)
        first_size = steps[0].size if steps else size
        own = self.document.path.resolve()
        texts = {**self._request.texts, own: source.text}
        main = self.document.path if self._is_main else self.job.path  # a save may have made a copy
        job = replace(
            self.job, path=main, size=first_size, texts=texts, labels=self._request.labels
        )
        old, run = self._run, Run(job, settable=True)

        def start() -> Frame:
            if old:
                old.close()
            sources = run.files.sources
            self.files = [file.resolve() for file in sources if file != HEADER]
            self._stamps = stamps = {file: stamp(file) for file in sources if file != own}
            try:
                frame = run.start(steps)
            finally:  # as the program may write to these itself when it starts
                self._stamps = stamps | {file: stamp(file) for file in run.files.data}
            refuse_unsupported(frame, lenient=True)
            return frame

        self._stamps = {file: stamp(file) for file in self._stamps}
        self._run, self._started, self._given = run, self._recipe, (size, values)
        self._task = _Task(self._worker.submit(start), source, None)

    def _collect(self, patience: float) -> None:
        if not (self._task and wait([self._task.future], patience).done):
            return
        (future, source, step), self._task = self._task, None
        assert self._run
        try:
            frame = future.result()
        except UserError as error:
            self._fail(error, step)
            return
        assert self._run.child
        self.error, self.playhead.own_clock = None, self._run.child.animated
        self._is_news |= not step or any(event.kind != "move" for event in step.events)
        if step and step.events and self._run.child.ended:
            self._started = None  # a key that quits it is taken back
        elif step and (self._history or step.milliseconds or step.events):
            self._history.append(step)
        elif not step:
            self.playhead.owed = 0
            self._events = [] if self._run.child.ended else self._events
        if frame:
            self.version += self._is_news
            self._is_news = False
            self._drawn = Preview(frame, source, None if step else self._drawn)
            self._frame = self._preview() or frame

    def _fail(self, error: UserError, step: Step | None) -> None:
        """After a step that failed, playing or input starts it again; otherwise only an edit."""
        if isinstance(error, SourceError) and error.file == str(self.document.path.resolve()):
            error.file = str(self.document.path)
        self.error, self._events = error, []
        if step:
            self.playhead.paused = True
        else:
            self._given = None

    def _show(self, request: Request) -> bool:
        frame = self._frame
        if not frame:
            if self.picture.size != request.size:
                self.picture.bind(request.size)
                GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
            return False
        if (frame, request.tools) == self._uploaded:
            return False
        assert frame.pixels is not None
        depths = frame.window.depths if frame.window and request.tools is not None else None
        self.picture.upload(frame.pixels, depths)
        self._uploaded = frame, request.tools
        return True

    def frame(self) -> Frame | None:
        return self._frame

    def sample(self, x: int, y: int) -> tuple[list[int], float] | None:
        frame = self._frame
        if not frame or frame.pixels is None or x >= frame.size[0] or y >= frame.size[1]:
            return None
        return frame.pixels[y, x].tolist(), float(frame.window.depths[y, x]) if frame.window else 1

    def close(self) -> None:
        if self._run:
            self._run.stop()
            self._worker.submit(self._run.close)
        self._worker.shutdown(wait=False)
        self.picture.delete()
        self._scratch.delete()
