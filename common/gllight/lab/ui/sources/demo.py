"""A demo, run in this process."""

import contextlib
from typing import Any

from OpenGL import GL

from gllight.draw.overlay import Overlay
from gllight.lab.errors import SourceError, UserError
from gllight.lab.host.demo import scene
from gllight.lab.host.demo.neighbours import neighbours_of
from gllight.lab.host.demo.program import Program
from gllight.lab.host.target import Target
from gllight.lab.record.record import Frame
from gllight.lab.text.document import Document
from gllight.lab.text.parse import Source

from .base import Request
from .playhead import Playhead


class DemoFrames:
    def __init__(self, document: Document, playhead: Playhead) -> None:
        self.document, self.playhead = document, playhead
        self.files = [document.path.resolve()]
        self.picture, self._spare = Target(), Target()
        self.program: Program | None = None  # the last that drew a frame
        self.version = 0  # counts the runs of the top level that led to a picture
        self.error: SourceError | None = None
        self._neighbours = neighbours_of(document.source.file)
        self._saves = 0  # of the neighbours, that `_loaded` has taken in
        self._loaded: Source | None = None  # the text that was last run, well or not
        self._current: Program | None = None  # what came of it
        self._request = Request((1, 1))
        self._shown: object = None
        self._frame: Frame | None = None
        self._recorded = False  # whether `_frame` is that of the picture
        self._asked = False  # whether it has been asked for, as the next one then will be

    @property
    def text(self) -> str:
        return self.document.source.text

    @property
    def wants_world(self) -> bool:
        """Whether the demo asks for the world view. It is known after the first `update`."""
        return bool(self.program and self.program.world)

    @property
    def remarks(self) -> list[SourceError]:
        """What the demo does in vain, though it runs."""
        return self.program.remarks if self.program else []

    @property
    def overlay(self) -> Overlay:
        """The labels, formulas, handles and mark of `picture`."""
        return self.program.overlay if self.program else Overlay()

    @property
    def waiting(self) -> bool:
        """Whether a module that the demo imports from its folder has been saved."""
        return self._neighbours.saves() != self._saves

    def update(self, request: Request, patience: float = 0) -> bool:
        source, good, saved = self.document.source, self.program, self.waiting
        if (source, request, self.playhead.value) == self._shown and not saved:
            return False
        self._request, drawn = request, False
        if saved or source is not self._loaded:
            self._neighbours = neighbours_of(source.file)  # a copy may be in another folder
            self._loaded, self._saves, self.error = source, self._neighbours.saves(), None
            # New code is recorded, as some mistakes show only in the calls.
            drawn = self._attempt(None, saved or not good or good.source.outline != source.outline)
        if good and not drawn:
            drawn = self._attempt(good, False)
        if drawn:
            self.picture, self._spare = self._spare, self.picture
        elif not good or self.picture.size != request.size:
            self.picture.bind(request.size)
            GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        self._shown = source, request, self.playhead.value
        return drawn

    def _attempt(self, program: Program | None, recorded: bool) -> bool:
        """Draw `program`, or with None the document's text, into the spare picture."""
        source, playhead, request = self.document.source, self.playhead, self._request
        recorded, self._asked = recorded or self._asked or request.tools is not None, False
        options: dict[str, Any] = {
            "model": request.model,
            "text": request.labels,
            "samples": request.samples,
        }
        try:
            if program is None:
                self._current = None
                program = self._current = scene.load_program(source, quiet=True)
            name = program.animate
            playhead.follow(program.source.parameters[name].slots[0] if name else None)
            if name:
                program.namespace[name] = playhead.current
            if recorded:
                self._frame = scene.record(program, self._spare, request.size, **options)
            else:
                scene.render(program, self._spare, request.size, **options)
        except SourceError as error:
            self.error = self.error or error
            playhead.paused |= program is not None and program is self.program
            return False
        self.version += program is not self.program
        self.program, self._recorded = program, recorded
        if self._current is program:
            self.error = None
        return True

    def frame(self) -> Frame | None:
        self._asked = True
        if self.program and not self._recorded:
            size, model, self._recorded = self._request.size, self._request.model, True
            with contextlib.suppress(UserError):
                self._frame = scene.record(self.program, self._spare, size, model=model, text=False)
        return self._frame

    def sample(self, x: int, y: int) -> tuple[list[int], float] | None:
        if self.program:
            size, model = self._request.size, self._request.model
            with contextlib.suppress(UserError):
                scene.render(self.program, self._spare, size, model=model, text=False)
                return self._spare.sample(x, y)
        return None

    def close(self) -> None:
        self.picture.delete()
        self._spare.delete()
