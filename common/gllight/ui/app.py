"""The full window: which screen is up, and the keys that need ImGui."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from OpenGL import GL
from slimgui import imgui

from ..demo.course import COURSE
from ..demo.document import Document
from ..demo.textfile import output_folder
from ..geometry.mesh import Mesh
from ..gl.target import Target
from . import demo_screen, dialogs, theme, toolbars, widgets
from .backend import Backend
from .code_panel import CodePanel
from .gallery import Gallery
from .inspector import Inspector
from .playhead import PERIOD
from .viewer import Viewer
from .widgets import Box
from .window import DEFAULT_SIZE

if TYPE_CHECKING:
    from .live_compare import LiveCompare

TEXT_SIZE = 16  # in a window of the default size


class App(Viewer):
    def __init__(
        self,
        document: Document | None,
        size: tuple[int, int] | None = None,
        model: Mesh | None = None,
        c_path: Path | None = None,
    ) -> None:
        super().__init__(document, size, model)
        self.backend = Backend(self.window)
        theme.install()
        self.gallery, self.inspector = Gallery(), Inspector(self.stage)
        self.code = CodePanel(self.session, self.attempt)
        self.in_gallery = self._at_start = document is None
        self.show_panel, self.zoom, self.dialog = True, 1.0, ""
        self.live: LiveCompare | None = None
        self._pictures: list[tuple[Target, Box]] = []
        self._later: list[Callable[[], object]] = []
        if c_path:
            self.toggle_compare(c_path)

    # What the user asks for

    def later(self, action: Callable[[], object]) -> None:
        """Do this once the frame is drawn, as it changes what is on the screen."""
        self._later.append(action)

    def go_to(self, path: Path) -> None:
        comparing = self.live is not None
        self._stop_comparing()
        super().go_to(path)
        self.code = CodePanel(self.session, self.attempt)
        self.inspector.reset()
        self.in_gallery = self._at_start = False
        if comparing:
            self.attempt(self.toggle_compare)

    def step_through(self, step: int) -> None:
        if self.in_gallery:
            self.go_to(self.playlist[0] if self._at_start else self.current)
        else:
            super().step_through(step)

    def toggle_gallery(self) -> None:
        self.in_gallery, self._at_start = not self.in_gallery, False

    def toggle_compare(self, c_path: Path | None = None) -> None:
        from ..compare.pairs import original_of
        from .live_compare import LiveCompare

        self.code.scroll_to_parameters()
        if self.live:
            self._stop_comparing()
            return
        document = self.session.document
        self.live = LiveCompare(self.session, original_of(document.path, document.base, c_path))

    def _stop_comparing(self) -> None:
        if self.live:
            self.live.close()
        self.live = None

    def save(self) -> None:
        self.say(f"Saved {self.session.document.save(output_folder()).resolve()}")

    def save_all(self) -> None:
        for document in self.unsaved:
            print(f"Saved {document.save(output_folder()).resolve()}")

    def quit(self) -> None:
        if self.unsaved:
            self.dialog, self.notice = "Unsaved changes", ""
            self.window.restore()
        else:
            super().quit()

    def _flip(self, owner: object, name: str) -> Callable[[], None]:
        return lambda: setattr(owner, name, not getattr(owner, name))

    def _set_zoom(self, zoom: float) -> None:
        self.zoom = min(max(zoom, 0.6), 2.5)

    def actions(self) -> dict[str, Callable[[], object]]:
        document = self.session.document
        everywhere = super().actions() | {
            "g Home": self.toggle_gallery,
            "h ? F1": lambda: setattr(self, "dialog", "Help"),
            "+ = Ctrl++ Ctrl+=": lambda: self._set_zoom(self.zoom * 1.125),
            "- Ctrl+-": lambda: self._set_zoom(self.zoom / 1.125),
            "0 Ctrl+0": lambda: self._set_zoom(1),
        }
        if self.in_gallery:
            return {
                keys: action for keys, action in everywhere.items() if action != self.screenshot
            }
        return everywhere | {
            "p Tab": self._flip(self, "show_panel"),
            "w": self._flip(self.inspector, "show_world"),
            "n": self._flip(self.inspector, "normals"),
            "m": self._flip(self.inspector, "wireframe"),
            "c": self.toggle_compare,
            "r": document.reset,
            "Ctrl+Z": document.undo,
            "Ctrl+Y Ctrl+Shift+Z": document.redo,
            "Ctrl+S": self.save,
        }

    def press(self, key: str) -> None:
        any_popup = imgui.PopupFlags.ANY_POPUP_ID | imgui.PopupFlags.ANY_POPUP_LEVEL
        if self.dialog:
            if key == "Esc" or (self.dialog == "Help" and key in ("h", "?", "F1")):
                self.dialog = ""
        elif not (self.code.fields.typing or self.code.busy or imgui.is_popup_open("", any_popup)):
            self.notice = ""
            super().press(key)

    # Drawing

    @property
    def moving(self) -> bool:
        if self.in_gallery:  # its teapot makes one turn after the last sign of life
            recent = time.monotonic() - self.window.last_event < PERIOD
            return not self.gallery.complete or (recent and super().moving)
        return super().moving

    @property
    def needs_frame(self) -> bool:
        if super().needs_frame or self.backend.queued:
            return True
        if self.in_gallery:
            return False
        return self.live.waiting if self.live else self.inspector.check_is_due

    def pixels_of(self, box: Box) -> tuple[int, int]:
        ratio = self.window.pixel_ratio
        return max(1, round(box.width * ratio)), max(1, round(box.height * ratio))

    def show(self, target: Target, box: Box) -> None:
        """Put a picture in the window, under the interface."""
        self._pictures.append((target, box))

    def _text_size(self) -> int:
        fit = min(side / usual for side, usual in zip(self.window.size, DEFAULT_SIZE))
        return round(TEXT_SIZE * self.zoom * max(fit, 0.85 * self.window.text_scale))

    def draw(self) -> None:
        document = self.session.document
        name = f"{document.path.stem}{' *' * document.modified} - "
        self.window.set_title(f"{'' if self.in_gallery else name}gllight")
        widgets.places.clear()
        self.backend.begin_frame()
        if imgui.is_mouse_clicked(widgets.LEFT) and not self.dialog:
            self.notice = ""
        before = document.source, self.inspector.spot, self.stage.model, self.code.scroll_to
        self.code.follow_drags()
        with theme.text_size(self._text_size()):
            self._draw_screen()
            dialogs.draw(self)
        self._compose()
        if self.code.wanted_demo:
            self.later(partial(self.go_to, COURSE[self.code.wanted_demo].path))
        after = document.source, self.inspector.spot, self.stage.model, self.code.scroll_to
        if self._later or after != before or self.backend.queued:
            self.frames_due = max(self.frames_due, 2)
        while self._later:
            self.attempt(self._later.pop(0))

    def _draw_screen(self) -> None:
        if self.in_gallery:
            with widgets.region("gallery", Box(0, 0, *self.window.size), scrolls=True):
                toolbars.notice(self)
                unsaved = [path for path, s in self.sessions.items() if s.unsaved]
                angle = self.session.playhead.value
                if chosen := self.gallery.draw(angle, unsaved):
                    self.later(partial(self.go_to, chosen))
        elif self.live:
            from . import compare_screen

            compare_screen.draw(self, self.live)
        else:
            self.inspector.check_when_settled(self.session, editing=self.code.busy)
            self.code.findings = self.inspector.findings
            demo_screen.draw(self)
            self.inspector.note_edits(self.session)

    def _compose(self) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, 0)
        GL.glClearColor(*theme.BACKGROUND, 1)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glClearColor(0, 0, 0, 0)
        ratio, height = self.window.pixel_ratio, self.window.pixel_size[1]
        while self._pictures:
            target, box = self._pictures.pop()
            target.show(round(box.x * ratio), height - round(box.y * ratio) - target.size[1])
        self.backend.end_frame()

    def close(self) -> None:
        self._stop_comparing()
        self.gallery.delete()
        self.inspector.delete()
        self.backend.close()
        super().close()
