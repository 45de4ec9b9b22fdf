"""Driving the real window with real mouse and key events, for tests, pictures and measurements.

The window runs in this process, so its state can be read; xdotool sends the events through X.
"""

import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from gllight.lab.host import driver
from gllight.lab.host.xserver import start_xvfb
from gllight.lab.limits import Size
from gllight.lab.text import course
from gllight.lab.text.document import Document

if TYPE_CHECKING:
    from gllight.lab.ui.loop.app import App

_SETTLING_FRAMES = 5
_UNSAVED = tempfile.TemporaryDirectory(prefix="gllight-")


def use_private_display() -> None:
    """Keep off the developer's desktop and unsaved edits. Call this before OpenGL is imported."""
    for name in ("WAYLAND_DISPLAY", "PYOPENGL_PLATFORM", "PYGLFW_LIBRARY_VARIANT"):
        os.environ.pop(name, None)
    os.environ["XDG_STATE_HOME"] = _UNSAVED.name
    os.environ.update(DISPLAY=start_xvfb(), XDG_SESSION_TYPE="x11")
    driver.start()


def xdotool(*words: object) -> str:
    command = ["xdotool", *map(str, words)]
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=20).stdout


def open_window(program: object = None, size: Size | None = None, beside: object = None) -> "Robot":
    """The window on a bundled name or a path, or with None on the gallery; paused."""
    from gllight.lab.ui.loop.app import App
    from gllight.lab.ui.state.workspace import Workspace

    document, other = (Document(course.find(str(p))) if p else None for p in (program, beside))
    return Robot(App(Workspace(document, beside=other), size))


class Robot:
    def __init__(self, app: "App") -> None:
        import glfw

        self.app, self.state = app, app.state
        app.state.session.playhead.paused = True
        self.settle()
        self._origin = glfw.get_window_pos(app.window.handle)
        self.point_at((1, 1))

    def until(self, condition: Callable[[], object], seconds: float = 30) -> None:
        deadline = time.perf_counter() + seconds
        while not condition():
            if time.perf_counter() > deadline:
                raise TimeoutError("the window never reached the state that was waited for")
            self.app.tick()

    def settle(self) -> None:
        """Let the window take in every event and draw what follows from it."""
        import glfw

        app, first = self.app, self.app.frames
        glfw.get_window_size(app.window.handle)  # a round trip to X, which brings the events in
        app.tick()
        self.until(lambda: self._is_settled(first) or not app.state.running)

    def _is_settled(self, first: int) -> bool:
        """An animation always has another frame due, so a few since the `first` have to do."""
        app, state = self.app, self.state
        if app.backend.queued or state.experiments.moving:
            return False
        return not state.frames_due or (app.moving and app.frames > first + _SETTLING_FRAMES)

    def send(self, *words: object) -> None:
        xdotool(*words)
        self.settle()

    def place(self, name: object) -> tuple[float, float]:
        """The middle of a control, by its name in `controls.places`."""
        from gllight.lab.ui.widgets.controls import places

        box = places[name]
        return box.x + box.width / 2, box.y + box.height / 2

    def point_at(self, point: tuple[float, float]) -> None:
        self.send("mousemove", *(round(a + b) for a, b in zip(point, self._origin)))

    def click(self, name: object, times: int = 1) -> None:
        self.point_at(self.place(name))
        self.click_here(times)

    def click_here(self, times: int = 1) -> None:
        """Two single clicks in quick succession must not pass for a double one."""
        self.app.backend.io.mouse_double_click_time = 0.3 if times > 1 else 0
        self.send("click", "--repeat", times, "--delay", 1, 1)
        self.app.backend.io.mouse_double_click_time = 0

    def drag(self, start: tuple[float, float], across: float, down: float = 0) -> None:
        self.point_at(start)
        self.app.backend.io.mouse_double_click_time = 0
        self.send("mousedown", 1)
        for share in (0.5, 1):
            self.point_at((start[0] + share * across, start[1] + share * down))
        self.send("mouseup", 1)

    def keys(self, *keys: str) -> None:
        for key in keys:
            self.send("key", key)

    def type(self, text: str) -> None:
        self.send("type", "--delay", 1, "--", text)

    def type_into(self, name: object, text: str, end: str = "Return") -> None:
        self.click(name, times=2)
        self.type(text)
        self.keys(end)

    def rest(self) -> None:
        """Wait until the programs that run in other processes have drawn what is shown."""
        state = self.state
        self.settle()
        self.until(
            lambda: not (state.frames_due or any(s.frames.waiting for s in state.shown)), 120
        )

    def compare(self) -> None:
        """Open the live comparison, and wait for its first result."""
        self.keys("c")
        self.rest()

    def scene(self) -> Any:
        return self.state.session.frames.picture.pixels()

    def screenshot(self) -> Any:
        from gllight.lab.host.target import read_pixels

        self.app.draw()
        return read_pixels(self.app.window.pixel_size)
