"""The tools that read the recorded frame of the open demo: probe, overlays, world view, checker."""

import contextlib
import time

from OpenGL import GL

from ..errors import UserError
from ..gl import labels, scene
from ..gl.target import Target
from ..model.probe import Probe, probe
from ..model.rules.finding import Finding
from . import overlays
from .stage import Session, Stage
from .world import WorldView, pane_draws

_CHECK_AFTER = 0.15  # seconds without an edit


class Inspector:
    def __init__(self, stage: Stage) -> None:
        self.stage, self.world = stage, WorldView()
        self._scratch = Target()  # for frames that are read and not shown
        self.show_world = self.normals = self.wireframe = False
        self.spot: tuple[float, float] | None = None  # probed, as shares of the width and height
        self.probe: Probe | None = None
        self.findings: list[Finding] = []
        self._world_shown: object = None
        self._subject: object = None
        self._check_at: float | None = None

    def reset(self) -> None:
        """For another demo."""
        self.spot, self.probe, self.findings = None, None, []
        self.world.reset()

    def draw_scene(self, session: Session, size: tuple[int, int]) -> None:
        tools = self.show_world, self.normals, self.wireframe, self.spot
        decorate = (lambda: self._decorate(session, size)) if any(tools[1:]) else None
        self.probe = self.probe if self.spot else None
        self.stage.draw(session, size, tools if any(tools) else None, decorate)

    def _decorate(self, session: Session, size: tuple[int, int]) -> None:
        assert session.frame
        if self.spot:
            self._run_probe(session, self.spot, size)
            self.stage.front.bind(size, self.stage.front.samples)
        for draw in session.frame.draws if self.normals or self.wireframe else ():
            GL.glViewport(*map(int, draw.state["glViewport"]))
            overlays.load(GL.GL_PROJECTION, draw.state["GL_PROJECTION"])
            overlays.surface_marks(draw, self.normals, self.wireframe)
        if self.probe and self.probe.hit:
            state = self.probe.hit.draw.state
            GL.glViewport(*map(int, state["glViewport"]))
            overlays.load(GL.GL_PROJECTION, state["GL_PROJECTION"])
            text: list[labels.Label] = []
            with labels.collecting(text):
                overlays.probe_marks(self.probe)
            labels.paint(text, size)

    def _run_probe(
        self, session: Session, spot: tuple[float, float], size: tuple[int, int]
    ) -> None:
        """The driver's colour comes from a second drawing, without labels or smoothing."""
        assert session.program and session.frame
        x, y = (min(int(share * side), side - 1) for share, side in zip(spot, size))
        try:
            scene.render(session.program, self._scratch, size, model=self.stage.model, text=False)
        except UserError:
            self.probe = None
        else:
            self.probe = probe(session.frame, x, y, *self._scratch.sample(x, y))

    def draw_world(self, session: Session, size: tuple[int, int]) -> None:
        frame, world = session.frame, self.world
        options = self.normals, self.wireframe, self.probe
        wanted = frame, size, world.yaw, world.pitch, world.zoom, options[:2], self.spot
        if wanted != self._world_shown:
            self._world_shown = wanted
            point = (self.probe.x, frame.size[1] - self.probe.y) if self.probe and frame else None
            world.draw(
                pane_draws(frame, point) if frame else [], size, self.stage.samples, *options
            )

    @property
    def check_is_due(self) -> bool:
        return self._check_at is not None and time.monotonic() > self._check_at

    def note_edits(self, session: Session) -> None:
        """The checker runs a moment after each edit, and never for a step of the animation."""
        subject = session.program, self.stage.model
        if subject != self._subject:
            self._subject, self._check_at = subject, time.monotonic() + _CHECK_AFTER

    def check_when_settled(self, session: Session, editing: bool) -> None:
        if editing and self._check_at:
            self._check_at = time.monotonic() + _CHECK_AFTER
        elif self.check_is_due:
            from ..model.rules import check

            self._check_at, self.findings = None, []
            program, stage = session.program, self.stage
            if program:
                with contextlib.suppress(UserError):  # the stage shows it
                    frame = scene.record(
                        program, self._scratch, stage.front.size, model=stage.model, text=False
                    )
                    found = check(frame, program.source.text)
                    self.findings = [finding for finding in found if finding.file == program.file]

    def delete(self) -> None:
        self._scratch.delete()
        self.world.target.delete()
