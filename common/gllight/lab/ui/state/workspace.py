"""All that is open in the window, and what the user can ask of it."""

import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from OpenGL import GL

from gllight.lab.errors import UserError
from gllight.lab.host import driver
from gllight.lab.host.job import Job
from gllight.lab.host.steps import Event
from gllight.lab.limits import Size
from gllight.lab.text.course import COURSE, FIRST_DEMO, find, is_bundled
from gllight.lab.text.document import Document
from gllight.lab.text.textfile import C_SUFFIXES, output_folder, unused_path

from ..sources.base import Request
from . import journal
from .inspection import Inspector
from .session import Session
from .standin import StandIn

if TYPE_CHECKING:
    from .comparison import Comparison

_GLANCE = 64, 48  # a picture that is drawn only to see that it can be


class Workspace:
    def __init__(
        self,
        document: Document | None = None,
        stand_in: StandIn | None = None,
        beside: Document | None = None,
        job: Job | None = None,
    ) -> None:
        """Open `document`, or the gallery. `job` has the options for a program that is no demo."""
        self.stand_in = stand_in or StandIn()
        self.hands_over = False  # whether the keyboard and the mouse go to the program
        self.events: list[Event] = []  # for it, at its next frame
        # Smooth edges cost a graphics card nothing, and a software renderer half its speed.
        self.samples = (
            0 if driver.is_software() else min(4, int(GL.glGetIntegerv(GL.GL_MAX_SAMPLES)))
        )
        self.playlist = [entry.path for entry in COURSE.values()]
        self.sessions: dict[Path, Session] = {}  # the open one, and those with something to lose
        self.current = self._take_in(document or Document(COURSE[FIRST_DEMO].path), job)
        self.inspector = Inspector()
        self.live: Comparison | None = None
        self._beside = self.current  # the key of its other side's session
        self.in_gallery = self._at_start = document is None
        self.whole_file = False
        self.left_behind = journal.left_behind()  # by a window that was killed
        self.show_panel, self.zoom, self.dialog = (
            True,
            1.0,
            "Unsaved changes were found" * bool(self.left_behind),
        )
        self.notice, self.notice_is_error = "", False
        self.running = True
        self.frames_due = 1  # to draw even though nothing moves
        self._later: list[Callable[[], object]] = []
        self._world_was_asked = False
        self._welcome()
        if self.session.is_demo and (error := self.session.error):
            self.close()
            raise error
        if beside:
            self._compare_with(Session(beside, job and replace(job, path=beside.path)))

    @property
    def session(self) -> Session:
        return self.sessions[self.current]

    @property
    def unsaved(self) -> list[Document]:
        return [s.document for s in self.sessions.values() if s.unsaved]

    @property
    def active(self) -> Session:
        """The one that undo, save and typing are for."""
        return self.live.active if self.live else self.session

    @property
    def shown(self) -> tuple[Session, ...]:
        return self.live.sides if self.live else (self.session,)

    def request(self, size: Size) -> Request:
        events, self.events = tuple(self.events), []
        request = Request(size, self.stand_in.mesh, self.samples, tools=self.inspector.tools)
        others = (self.sessions.get(file) for file in self.session.frames.files)
        edited = (s.document for s in others if s and s is not self.session and s.document.modified)
        texts = {document.path.resolve(): document.source.text for document in edited}
        return request._replace(events=events, texts=texts)

    # Messages, and changes that must wait

    def say(self, text: str, is_error: bool = False) -> None:
        self.notice, self.notice_is_error, self.frames_due = text, is_error, 3

    def attempt(self, action: Callable[[], object]) -> bool:
        try:
            action()
        except UserError as error:
            self.say(str(error), is_error=True)
            return False
        return True

    def later(self, action: Callable[[], object]) -> None:
        """Do this once the frame is drawn, as it changes what is on the screen."""
        self._later.append(action)
        self.frames_due = max(self.frames_due, 2)

    def catch_up(self) -> None:
        while self._later:
            self.attempt(self._later.pop(0))

    # Which program is shown

    def _take_in(self, document: Document, job: Job | None = None) -> Path:
        path = document.path.resolve()
        if path not in self.sessions:
            self.sessions[path] = Session(document, job)
        if path not in self.playlist:
            self.playlist.insert(0, path)
        return path

    def _welcome(self) -> None:
        """A demo may ask for the world view, which then lasts as long as that demo is shown."""
        inspector, frames = self.inspector, self.session.frames
        self.hands_over = False
        if self.session.is_demo and not all(frames.picture.size):
            frames.update(self.request(_GLANCE))
        inspector.reset()
        inspector.show_world &= not self._world_was_asked
        self._world_was_asked = frames.wants_world and not inspector.show_world
        inspector.show_world |= self._world_was_asked

    def go_to(self, path: Path) -> None:
        if path not in self.sessions:
            self.sessions[path] = Session(Document(path))
        comparing, self.notice = self.live is not None, ""
        self._stop_comparing()
        if path != self.current:
            self._leave(self.current)
        self.current = path
        self._welcome()
        self.in_gallery = self._at_start = False
        if comparing:
            self.attempt(self.toggle_compare)

    def _leave(self, path: Path) -> None:
        left = self.sessions[path]
        document = left.document
        left.stop_typing()
        if left.unsaved:
            self.say(f"Your changes to {document.path.name} are kept, but not saved.")
        elif is_bundled(document.path) and (document.experiment or not document.modified):
            left.journal.drop()
            self.sessions.pop(path).close()

    def step_through(self, step: int) -> None:
        index = self.playlist.index(self.current) + step
        if self.in_gallery:
            self.go_to(self.playlist[0] if self._at_start else self.current)
        elif 0 <= index < len(self.playlist):
            self.go_to(self.playlist[index])

    def open(self, document: Document) -> None:
        self.go_to(self._take_in(document))

    def open_part(self, path: Path) -> None:
        """Show another file of the same program."""
        paused = self.session.playhead.paused
        self.go_to(self._take_in(Document(path), self.session.job))
        self.session.playhead.paused = paused

    def open_file(self, path: Path) -> None:
        """A dropped file: a program or its folder, or a model for the teapot's place."""
        if path.is_dir() or path.suffix.lower() in (".py", ".pyw", *C_SUFFIXES):
            self.open(Document(find(str(path))))
        else:
            self.stand_in.choose(path)
            self.say(f"{path.name} stands in wherever a demo draws the teapot.")

    def toggle_gallery(self) -> None:
        self.in_gallery, self._at_start = not self.in_gallery, False

    def toggle_compare(self) -> None:
        from gllight.lab.compare.pairs import original_of

        if self.live:
            self._stop_comparing()
            return
        path = original_of(self.session.document.path, self.session.document.base).path
        self._compare_with(self.sessions.get(path.resolve()) or Session(Document(path)))

    def _compare_with(self, other: Session) -> None:
        from .comparison import Comparison

        self._beside = other.document.path.resolve()
        if self._beside == self.current:  # a program beside itself needs a second place
            self._beside /= "again"
        self.sessions[self._beside], self.hands_over = other, False
        self.live = Comparison(self.session, other)

    def _stop_comparing(self) -> None:
        if self.live:
            self.live.close()
            self.live = None
            self._leave(self._beside)

    def advance(self, seconds: float) -> None:
        (self.live or self.session.playhead).advance(seconds)

    def back_out(self) -> bool:
        """Close the innermost thing that is open. Gives whether there was one."""
        inspector = self.inspector
        if self.in_gallery:
            return False
        if self.live:
            self._stop_comparing()
        elif inspector.spot:
            inspector.spot = None
        elif inspector.card and not inspector.withheld:
            inspector.card = None
        else:
            return False
        return True

    def toggle_hands_over(self) -> None:
        self.hands_over = not (
            self.hands_over or self.session.is_demo or self.live or self.in_gallery
        )
        self.session.stop_typing()

    def toggle_pause(self) -> None:
        self.session.playhead.paused ^= True

    def set_zoom(self, zoom: float) -> None:
        self.zoom = min(max(zoom, 0.6), 2.5)

    # Files

    def watch_file(self) -> None:
        for document in (s.document for s in self.shown if s.document.changed_on_disk()):
            time.sleep(0.005)  # most editors have finished writing by then
            if lost := document.reload():
                self.say(f"The saved file replaced your unsaved change to {', '.join(lost)}.", True)
            self.frames_due = 3

    def keep_edits(self) -> None:
        """Call before an edit is drawn, as drawing is what may crash."""
        try:
            for session in self.sessions.values():
                session.journal.keep() if session.unsaved else session.journal.drop()
        except OSError as error:
            where = f"{journal.folder()} cannot be written ({error.strerror})"
            self.say(f"Save soon: {where}, so a crash would lose your changes.", True)

    def save(self) -> None:
        self.say(f"Saved {self.active.document.save(output_folder()).resolve()}")

    def save_all(self) -> None:
        for document in self.unsaved:
            print(f"Saved {document.save(output_folder()).resolve()}")

    def screenshot(self) -> None:
        from gllight.lab import png

        path = unused_path(output_folder(), f"gllight-{self.session.document.path.stem}", ".png")
        png.save(self.session.frames.picture.pixels(), path)
        self.say(f"Saved the picture as {path}")

    def quit(self) -> None:
        if self.unsaved:
            self.dialog, self.notice = "Unsaved changes", ""
        else:
            self.running = False

    def close(self, keep_edits: bool = False) -> None:
        if self.live:
            self.live.close()
        for session in self.sessions.values():
            session.close()
            if not keep_edits:
                session.journal.drop()
