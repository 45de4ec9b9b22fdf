"""The window's loop, and all that works without ImGui: the course, reloading, the main keys."""

import contextlib
import gc
import signal
import sys
import textwrap
import time
from collections.abc import Callable
from pathlib import Path

from OpenGL import GL

from ..demo.course import COURSE, is_bundled
from ..demo.document import Document
from ..demo.source import read_source
from ..demo.textfile import output_folder, unused_path
from ..errors import UserError
from ..geometry.mesh import Mesh
from ..gl import labels, marks, scene
from .stage import Session, Stage
from .window import Window

POLL_SECONDS = 0.04  # between looks at the file
SHORTEST_FRAME = 1 / 120  # where there is no vsync to wait for
QUIET_SECONDS = 0.5  # without an event, before spare time is used
FIRST_DEMO = "rotate_object"


class Viewer:
    def __init__(
        self, document: Document | None, size: tuple[int, int] | None, model: Mesh | None
    ) -> None:
        self.window, self.stage = Window(size), Stage()
        self.stage.model = model
        self.model_name = "model" if model else "teapot"
        self.playlist = [entry.path for entry in COURSE.values()]
        self.sessions: dict[Path, Session] = {}  # the open one, and those with something to lose
        document = document or Document(COURSE[FIRST_DEMO].path)
        self.current = self._take_in(document)
        self.notice, self.notice_is_error = "", False
        self.running, self.frames = True, 0
        self.frames_due = 1  # to draw even though nothing moves
        self._rehearsed: Path | None = None
        self._clock = self._seen_event = time.monotonic()
        self.stage.draw(self.session, (64, 48))
        if self.session.error:
            self.stage.delete()
            raise self.session.error

    # The demos

    @property
    def session(self) -> Session:
        return self.sessions[self.current]

    @property
    def unsaved(self) -> list[Document]:
        return [s.document for s in self.sessions.values() if s.unsaved]

    def _take_in(self, document: Document) -> Path:
        path = document.path.resolve()
        if path not in self.playlist:
            self.playlist.insert(0, path)
        self.sessions.setdefault(path, Session(document))
        return path

    def go_to(self, path: Path) -> None:
        if path not in self.sessions:
            self.sessions[path] = Session(Document(path))
        left, self.notice = self.sessions.get(self.current), ""
        if left and path != self.current:
            if left.unsaved:
                self.say(f"Your changes to {left.document.path.name} are kept, but not saved.")
            elif is_bundled(left.document.path) and not left.document.modified:
                del self.sessions[self.current]
        self.current = path

    def step_through(self, step: int) -> None:
        index = self.playlist.index(self.current) + step
        if 0 <= index < len(self.playlist):
            self.go_to(self.playlist[index])

    def open_file(self, path: Path) -> None:
        """A dropped file: a demo, or a model for the teapot's place."""
        from ..geometry.models import load_model

        if path.suffix.lower() == ".py":
            self.go_to(self._take_in(Document(path)))
            return
        self.stage.model, self.model_name = load_model(path), path.name
        count = f"{len(self.stage.model.triangles):,} triangles"
        self.say(f"{path.name} ({count}) stands in wherever a demo draws the teapot.")

    def _watch_file(self) -> None:
        document = self.session.document
        if document.changed_on_disk():
            time.sleep(0.005)  # most editors have finished writing by then
            if lost := document.reload():
                self.say(f"The saved file replaced your unsaved change to {', '.join(lost)}.", True)
            self.frames_due = 3

    # What the user asks for

    def say(self, text: str, is_error: bool = False) -> None:
        self.notice, self.notice_is_error, self.frames_due = text, is_error, 3

    def attempt(self, action: Callable[[], object]) -> bool:
        try:
            action()
        except UserError as error:
            self.say(str(error), is_error=True)
            return False
        return True

    def toggle_pause(self) -> None:
        self.session.playhead.paused ^= True

    def screenshot(self) -> None:
        from .. import png

        path = unused_path(output_folder(), f"gllight-{self.session.document.path.stem}", ".png")
        png.save(self.stage.front.pixels(), path)
        self.say(f"Saved the picture as {path}")

    def quit(self) -> None:
        self.running = False

    def actions(self) -> dict[str, Callable[[], object]]:
        """Space-separated key names, and what they do."""
        return {
            "Esc Ctrl+Q Ctrl+W": self.quit,
            "Space": self.toggle_pause,
            "PageDown": lambda: self.step_through(1),
            "PageUp": lambda: self.step_through(-1),
            "f F5 F11": self.window.toggle_full_screen,
            "s F12": self.screenshot,
        }

    def press(self, key: str) -> None:
        for keys, action in self.actions().items():
            if key in keys.split():
                self.attempt(action)

    # The loop

    @property
    def moving(self) -> bool:
        return self.session.playhead.playing

    @property
    def needs_frame(self) -> bool:
        return self.frames_due > 0 or self.moving

    def tick(self) -> None:
        """Wait for something to happen, and draw a frame if anything has."""
        window = self.window
        busy = self.needs_frame and not window.minimised
        pause = self._clock + SHORTEST_FRAME - time.monotonic() if busy else POLL_SECONDS
        window.wait(pause, self._present if self.frames else None)
        if window.last_event != self._seen_event:  # ImGui takes a few frames to settle
            self._seen_event, self.frames_due = window.last_event, 4
            while window.keys:
                self.press(window.keys.pop(0))
            while window.dropped:
                self.attempt(lambda: self.open_file(window.dropped.pop(0)))
            if window.take_close_request():
                self.quit()
        self._watch_file()
        if self.needs_frame and not window.minimised:
            now = time.monotonic()
            if self.frames and self.moving:
                self.session.playhead.advance(min(now - self._clock, 0.1))
            self._clock, self.frames_due = now, max(0, self.frames_due - 1)
            if not self.frames:
                window.show()
            self._present()
            self.frames += 1
            if self.frames == 1:
                gc.freeze()  # or each full collection walks the libraries too, and drops frames
        if self._rehearsed != self.current and time.monotonic() - window.last_event > QUIET_SECONDS:
            self._rehearse_next()

    def _present(self) -> None:
        self.draw()
        self.window.swap()

    def _rehearse_next(self) -> None:
        """Draw the next demo unseen, so that its meshes, labels and shaders are ready for it."""
        self._rehearsed, index = self.current, self.playlist.index(self.current) + 1
        if index < len(self.playlist) and is_bundled(self.playlist[index]) and self.frames:
            with contextlib.suppress(UserError):
                program = scene.load_program(read_source(self.playlist[index]))
                stage = self.stage
                scene.render(program, stage.spare, stage.front.size, samples=stage.samples)

    def draw(self) -> None:
        size, session = self.window.pixel_size, self.session
        self.window.set_title(
            f"{session.document.path.stem} - gllight (no panel: slimgui is missing)"
        )
        self.stage.draw(session, size)
        self.stage.front.show(0, 0)
        if text := str(session.error or self.notice):
            GL.glViewport(0, 0, *size)
            color = marks.RED if session.error or self.notice_is_error else labels.WHITE
            lines = "\n".join(textwrap.wrap(text, 80))
            labels.paint(
                [labels.Label(lines, size[0] / 2, 0, (0.5, 0), 0.7, color, (0, 0, *size))], size
            )

    def run(self) -> None:
        handlers = {
            s: signal.signal(s, self.window.interrupt) for s in (signal.SIGINT, signal.SIGTERM)
        }
        try:
            while self.running:
                self.tick()
        except BaseException:  # Ctrl-C in the terminal, for one: there is no asking first
            for document in self.unsaved:
                print(f"gllight: these changes were not saved:\n{document.diff()}", file=sys.stderr)
            raise
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)
            self.close()

    def close(self) -> None:
        self.stage.delete()
        self.window.close()
