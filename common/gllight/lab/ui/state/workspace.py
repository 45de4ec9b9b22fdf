"""All that is open in the window, and what the user can ask of it."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from OpenGL import GL

from gllight.geometry.vectors import Array
from gllight.lab.course.opening import faults, open_slide
from gllight.lab.errors import UserError
from gllight.lab.host import driver
from gllight.lab.host.job import Job
from gllight.lab.host.steps import Event
from gllight.lab.limits import Size
from gllight.lab.text.course import BUNDLED, COURSE, FIRST_DEMO, find, is_bundled
from gllight.lab.text.document import Document
from gllight.lab.text.slides import Course, Slide, is_course, read_course
from gllight.lab.text.textfile import C_SUFFIXES, output_folder, unused_path

from ..sources.base import Request
from . import journal
from .experiments import Experiments
from .inspection import Inspector
from .playlist import Playlist
from .session import Session
from .standin import StandIn

if TYPE_CHECKING:
    from .comparison import Comparison
    from .puzzle import Puzzle

_REPLACED = "The saved file replaced your unsaved change to"
_GLANCE = 64, 48  # a picture that is drawn only to see that it can be


class Workspace:
    def __init__(
        self,
        document: Document | None = None,
        stand_in: StandIn | None = None,
        beside: Document | None = None,
        job: Job | None = None,
        course: Course | None = None,
        slide: Slide | None = None,
    ) -> None:
        """Open `document`, or the first slide of `course`, or the gallery.

        `job` has the options for a program that is no demo, and `slide` is the one that
        `document` was opened for, if any.
        """
        self.stand_in = stand_in or StandIn()
        self.hands_over = False  # whether the keyboard and the mouse go to the program
        self.events: list[Event] = []  # for it, at its next frame
        # Smooth edges cost a graphics card nothing, and a software renderer half its speed.
        self.samples = (
            0 if driver.is_software() else min(4, int(GL.glGetIntegerv(GL.GL_MAX_SAMPLES)))
        )
        self.playlist = Playlist(BUNDLED)
        self.sessions: dict[Slide, Session] = {}  # the open one, and those with something to lose
        self.slide = self._take_in(document or Document(COURSE[FIRST_DEMO].path), job, slide)
        self.playlist.move_to(self.slide)
        self.inspector = Inspector()
        self.live: Comparison | None = None
        self._beside = self.slide  # the key of its other side's session
        self.in_gallery = self._at_start = document is None
        self.whole_file = False
        self.presenting = False  # whether the layout is that of a slide
        self.experiments = Experiments(self.session, offered=not self.slide.target)
        self.puzzle: Puzzle | None = None
        self._has_equation = False
        self.left_behind = journal.left_behind()  # by a window that was killed
        self.show_panel, self.zoom = True, 1.0
        self.dialog = "Unsaved changes were found" if self.left_behind else ""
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
            self.compare_with(Session(beside, job and replace(job, path=beside.path)))
        if course:
            self.open_course(course)

    @property
    def current(self) -> Path:
        return self.slide.path

    @property
    def session(self) -> Session:
        return self.sessions[self.slide]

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

    @property
    def has_equation(self) -> bool:
        """Once the equation has had its room it keeps it, so that the picture keeps still."""
        overlay = self.session.overlay
        offers_one = (overlay.mark or overlay.formulas) and not self.puzzle
        self._has_equation |= bool(offers_one or self.inspector.spot)
        return self._has_equation

    @property
    def shows_findings(self) -> bool:
        """They would give a puzzle away, and the program's error comes first."""
        return not (self.puzzle or self.session.error)

    def request(self, size: Size) -> Request:
        events, self.events = tuple(self.events), []
        request = Request(size, self.stand_in.mesh, self.samples, tools=self.inspector.tools)
        others = (self.sessions.get(Slide(file)) for file in self.session.frames.files)
        edited = (s.document for s in others if s and s is not self.session and s.document.modified)
        texts = {document.path.resolve(): document.source.text for document in edited}
        return request._replace(events=events, texts=texts, may_scale=True)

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

    def _take_in(
        self, document: Document, job: Job | None = None, slide: Slide | None = None
    ) -> Slide:
        slide = slide or self.playlist.slide_for(document.path)
        if slide not in self.sessions:
            self.sessions[slide] = Session(document, job)
        return slide

    def _welcome(self) -> None:
        """A demo may ask for the world view, which then lasts as long as that demo is shown."""
        inspector, frames = self.inspector, self.session.frames
        self.hands_over = self._has_equation = False
        if self.session.is_demo and not all(frames.picture.size):
            frames.update(self.request(_GLANCE))
        inspector.reset()
        self._set_puzzle()
        if self._world_was_asked:
            inspector.show_world = False
        self._world_was_asked = frames.wants_world and not (inspector.show_world or self.puzzle)
        if self._world_was_asked:
            inspector.show_world = True

    def _set_puzzle(self) -> None:
        if self.puzzle:
            self.puzzle.close()
        self.puzzle = None
        if self.slide.target:
            from .puzzle import Puzzle

            self.puzzle = Puzzle(self.slide, self.session)

    def go_to(self, place: Slide | Path) -> None:
        slide = self.playlist.slide_for(place) if isinstance(place, Path) else place
        if slide not in self.sessions:
            self.sessions[slide] = Session(open_slide(slide))
        comparing, self.notice = self.live is not None, ""
        self._stop_comparing()
        self.experiments.ask(None)
        self.experiments.close()
        if slide != self.slide:
            self._leave(self.slide)
        self.slide = slide
        self.experiments = Experiments(self.session, offered=not slide.target)
        self.playlist.move_to(slide)
        self.in_gallery = self._at_start = False
        self._welcome()
        if comparing:
            self.attempt(self.toggle_compare)

    def _leave(self, slide: Slide) -> None:
        left = self.sessions[slide]
        document = left.document
        left.stop_typing()
        if left.unsaved:
            self.say(f"Your changes to {document.path.name} are kept, but not saved.")
        elif self._can_reopen(slide, document):
            left.journal.drop()
            self.sessions.pop(slide).close()

    def _can_reopen(self, slide: Slide, document: Document) -> bool:
        """Whether opening it again gives the same. What --set has changed would not come back."""
        if slide.values:
            return document.path.resolve() == slide.path
        return is_bundled(document.path) and bool(document.experiment or not document.modified)

    def step_through(self, step: int) -> None:
        if not self.in_gallery:
            self._go_to_first_of(self.playlist.onwards(step))
        elif self._at_start:
            self._go_to_first_of(self.playlist.slides)
        else:
            self.go_to(self.slide)

    def turn_page(self, step: int) -> None:
        """What a clicker does. On a slide it goes through the experiments' steps on its way."""
        if not self.presenting or self.in_gallery or self.live:
            self.step_through(step)
            return
        self.notice, experiments, slide = "", self.experiments, self.slide
        self.session.stop_typing()
        if step > 0 and not (experiments.is_at_the_end and not self.playlist.onwards(1)):
            if not experiments.forward():
                self.step_through(1)
        elif step < 0 and not experiments.back():
            self.step_through(-1)
            if self.slide is not slide and self.experiments.questions:
                self.experiments.jump_to_end_of(self.experiments.questions[-1])

    def _go_to_first_of(self, slides: Iterable[Slide]) -> None:
        """Slides that cannot be opened are passed over, and the notice says why."""
        reasons = []
        for slide in slides:
            try:
                self.go_to(slide)
                break
            except UserError as error:
                reasons.append(str(error))
        if reasons:
            self.say("\n".join(reasons), is_error=True)

    def open_course(self, course: Course) -> None:
        self.playlist.follow(course)
        self._go_to_first_of(course.slides)
        self._report_faults()

    def open(self, document: Document) -> None:
        self.go_to(self._take_in(document))

    def open_part(self, path: Path) -> None:
        """Show another file of the same program."""
        paused = self.session.playhead.paused
        self.go_to(self._take_in(Document(path), self.session.job))
        self.session.playhead.paused = paused

    def open_file(self, path: Path) -> None:
        """A dropped file: a course, a program or its folder, or a model for the teapot's place."""
        if is_course(path):
            self.open_course(read_course(path))
        elif path.is_dir() or path.suffix.lower() in (".py", ".pyw", *C_SUFFIXES):
            self.open(Document(find(str(path))))
        else:
            self.stand_in.choose(path)
            self.say(f"{path.name} stands in wherever a demo draws the teapot.")

    def toggle_presenting(self) -> None:
        self._stop_comparing()
        self.presenting = self.in_gallery or not self.presenting
        if self.in_gallery:
            self.step_through(1)

    def toggle_gallery(self) -> None:
        self.in_gallery, self._at_start = not self.in_gallery, False

    def toggle_compare(self) -> None:
        from gllight.lab.compare.pairs import original_of

        if self.live:
            self._stop_comparing()
            return
        path = original_of(self.session.document.path, self.session.document.base).path
        self.compare_with(self.sessions.get(Slide(path.resolve())) or Session(Document(path)))

    def compare_with(self, other: Session) -> None:
        from .comparison import Comparison

        self._beside = Slide(other.document.path.resolve())
        if self._beside == self.slide:  # a program beside itself needs a second place
            self._beside = Slide(self.current / "again")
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
        elif inspector.spot or inspector.equation.alone:
            inspector.equation.back_out()
        elif inspector.card and not inspector.withheld:
            inspector.card = None
        elif self.experiments.question is not None:
            self.experiments.ask(None)
        elif self.presenting:
            self.presenting = False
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
                self.say(f"{_REPLACED} {', '.join(lost)}. Ctrl+Z brings your version back.", True)
            elif self.notice.startswith(_REPLACED):  # the file was only half written
                self.say("")
            self.frames_due = 3
        if self.playlist.changed_on_disk():
            self.attempt(self._reload_course)

    def _reload_course(self) -> None:
        slide, was_in_gallery = self.playlist.reload(self.slide), self.in_gallery
        if slide == self.slide:
            self.slide = slide  # its headline may be new
        else:
            self.go_to(slide)
        self.in_gallery = was_in_gallery
        self._report_faults()

    def _report_faults(self) -> None:
        found = faults(self.playlist.course)
        self.say("\n".join(found), is_error=bool(found))

    def keep_edits(self) -> None:
        """Call before an edit is drawn, as drawing is what may crash."""
        try:
            for session in self.sessions.values():
                if session.unsaved:
                    session.journal.keep()
                else:
                    session.journal.drop()
        except OSError as error:
            where = f"{journal.folder()} cannot be written ({error.strerror})"
            self.say(f"Save soon: {where}, so a crash would lose your changes.", True)

    def save(self) -> None:
        self.say(f"Saved {self.active.document.save(output_folder()).resolve()}")

    def save_all(self) -> None:
        for document in self.unsaved:
            print(f"Saved {document.save(output_folder()).resolve()}")

    def screenshot(self, pixels: Array | None = None) -> None:
        """Save `pixels`, or else the program's picture."""
        from gllight.lab import png

        path = unused_path(output_folder(), f"gllight-{self.session.document.path.stem}", ".png")
        png.save(self.session.frames.picture.pixels() if pixels is None else pixels, path)
        self.say(f"Saved the picture as {path}")

    def quit(self) -> None:
        self.experiments.ask(None)
        if self.unsaved:
            self.dialog, self.notice = "Unsaved changes", ""
        else:
            self.running = False

    def close(self, keep_edits: bool = False) -> None:
        self.experiments.close()
        if self.puzzle:
            self.puzzle.close()
        if self.live:
            self.live.close()
        for session in self.sessions.values():
            session.close()
            if not keep_edits:
                session.journal.drop()
