"""The picture of the open demo. When the demo goes wrong, the last good picture stays."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from OpenGL import GL

from ..demo.document import Document
from ..demo.program import Program
from ..demo.source import Source
from ..errors import SourceError
from ..geometry.mesh import Mesh
from ..gl import driver, scene
from ..gl.isolation import isolated
from ..gl.target import Target
from ..model.frame import Frame
from .playhead import Playhead


@dataclass(eq=False)
class Session:
    """One open demo."""

    document: Document
    playhead: Playhead = field(default_factory=Playhead)
    program: Program | None = None  # the last that drew a frame
    frame: Frame | None = None  # the last that was recorded
    failure: SourceError | None = None
    failed: Source | None = None  # the text that `failure` is about

    def __post_init__(self) -> None:
        self._as_opened = self.document.base.text, self.document.source.text

    @property
    def unsaved(self) -> bool:
        """What --set changed is in the user's command, and is not lost by closing."""
        document = self.document
        return document.modified and (document.base.text, document.source.text) != self._as_opened

    @property
    def error(self) -> SourceError | None:
        return self.document.broken or self.failure


class Stage:
    def __init__(self) -> None:
        self.front, self.spare = Target(), Target()
        self.model: Mesh | None = None
        self._shown: object = None
        # Smooth edges cost a graphics card nothing, and a software renderer half its speed.
        self.samples = (
            0 if driver.is_software() else min(4, int(GL.glGetIntegerv(GL.GL_MAX_SAMPLES)))
        )

    def draw(
        self,
        session: Session,
        size: tuple[int, int],
        tools: object = None,
        decorate: Callable[[], None] | None = None,
        exact: bool = False,
    ) -> None:
        """Bring `front` up to date.

        `tools` is the state of whatever reads the recorded frame; with None, only new code is
        recorded. `decorate` draws on top. `exact` leaves out labels and smoothing.
        """
        source, playhead = session.document.source, session.playhead

        def wanted() -> object:
            return session, source, size, self.model, playhead.value, tools, exact

        if wanted() == self._shown:
            return
        options = {"model": self.model, "text": not exact, "samples": 0 if exact else self.samples}
        if source is not session.failed:
            session.failure = session.failed = None
        good = session.program
        drawn = False
        if not session.failed and (good is None or good.source is not source):
            only_numbers = good is not None and good.source.outline == source.outline
            drawn = self._attempt(
                session, None, size, tools is not None or not only_numbers, options
            )
        if good and not drawn:
            drawn = self._attempt(session, good, size, tools is not None, options)
        if drawn:
            self.front, self.spare = self.spare, self.front
            if decorate:
                self.front.bind(size, self.front.samples)
                with isolated():
                    decorate()
                self.front.finish()
        elif not good or self.front.size != size:
            self.front.bind(size)
            GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        self._shown = wanted()

    def _attempt(
        self,
        session: Session,
        program: Program | None,
        size: tuple[int, int],
        recorded: bool,
        options: dict[str, Any],
    ) -> bool:
        """Draw `program`, or with None the document's text, into `spare`."""
        source = session.document.source
        try:
            program = program or scene.load_program(source)
            name = program.animate
            session.playhead.follow(program.source.parameters[name].slots[0] if name else None)
            if name:
                program.namespace[name] = session.playhead.current
            if recorded:
                session.frame = scene.record(program, self.spare, size, **options)
            else:
                scene.render(program, self.spare, size, **options)
        except SourceError as error:
            if not session.failed:
                session.failure, session.failed = error, source
            session.playhead.paused |= program is not None and program is session.program
            return False
        session.program = program
        if program.source is source:
            session.failure = session.failed = None
        return True

    def delete(self) -> None:
        self.front.delete()
        self.spare.delete()
