"""A plain GLFW window for a demo. Space pauses its animation, and Esc closes it."""

import linecache
import re
import sys
from collections.abc import Callable
from typing import Any

import glfw
from OpenGL import GL

from .draw import lettering, panes
from .draw.overlay import Overlay, collecting
from .draw.painting import paint

SIZE = 800, 600
PERIOD = 12.0  # seconds for the animated parameter to cross its range


def show(
    display: Callable[[], object],
    variables: dict[str, Any],
    animate: str | None = None,
    init: Callable[[], object] | None = None,
) -> None:
    """Draw until the window is closed. `variables` are the demo's globals.

    `init` is called again if the size changes, since it may have set a projection.
    """
    if animate is not None and not isinstance(variables.get(animate), int | float):
        sys.exit(f"gllight: animate={animate!r} does not name a number in this demo.")
    if not lettering.is_available():
        print("gllight: Pillow is not installed, so the lettering is left out.", file=sys.stderr)
    window = open_window((variables.get("__doc__") or "gllight").strip().split("\n")[0])
    animation = Animation(variables, animate)

    def on_key(window: object, key: int, scancode: int, action: int, mods: int) -> None:
        if key == glfw.KEY_ESCAPE:
            glfw.set_window_should_close(window, True)
        elif key == glfw.KEY_SPACE and action == glfw.PRESS:
            animation.paused = not animation.paused

    glfw.set_key_callback(window, on_key)
    GL.glEnable(GL.GL_DEPTH_TEST)
    size = (0, 0)
    while not glfw.window_should_close(window):
        if size != glfw.get_framebuffer_size(window):
            size = glfw.get_framebuffer_size(window)
            panes.begin_picture(size)
            if init:
                init()
        animation.move_to(glfw.get_time())
        draw_frame(display, size)
        glfw.swap_buffers(window)
        glfw.wait_events_timeout(1 / 60 if animate else 0.25)
    glfw.terminate()


def open_window(title: str) -> Any:
    window = glfw.init() and glfw.create_window(*SIZE, title, None, None)
    if not window:
        sys.exit("gllight: GLFW cannot open a window; check that there is a display.")
    glfw.make_context_current(window)
    glfw.swap_interval(1)
    return window


def draw_frame(display: Callable[[], object], size: tuple[int, int]) -> None:
    """Whatever display() changes is put back, so deleting one of its lines undoes that line."""
    overlay = Overlay()
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT)
    save_state()
    with collecting(overlay):
        display()
    background = GL.glGetFloatv(GL.GL_COLOR_CLEAR_VALUE).tolist()
    restore_state()
    GL.glClearColor(*background)  # for the next frame

    save_state()
    for switch in (GL.GL_LIGHTING, GL.GL_CULL_FACE, GL.GL_FOG):  # init may have left them on
        GL.glDisable(switch)
    paint(overlay, size, background)
    restore_state()


def save_state() -> None:
    GL.glPushAttrib(GL.GL_ALL_ATTRIB_BITS)
    for mode in (GL.GL_PROJECTION, GL.GL_MODELVIEW):
        GL.glMatrixMode(mode)
        GL.glPushMatrix()


def restore_state() -> None:
    GL.glUseProgram(0)
    for mode in (GL.GL_PROJECTION, GL.GL_MODELVIEW):
        GL.glMatrixMode(mode)
        GL.glPopMatrix()
    GL.glPopAttrib()


class Animation:
    """Moves one of the demo's numbers through the range in its comment, such as `# 0..128`.

    A range of 360 goes round and round. Any other goes back and forth.
    """

    def __init__(self, variables: dict[str, Any], name: str | None) -> None:
        self.variables, self.name = variables, name
        self.paused = False
        self.time = glfw.get_time()
        self.low, self.high = self.read_range()
        self.travelled = variables[name] - self.low if name else 0.0

    def read_range(self) -> tuple[float, float]:
        text = "".join(linecache.getlines(self.variables.get("__file__", "")))
        number = r"(-?\d+(?:\.\d+)?)"
        found = re.search(rf"^{self.name}\b.*#.*?{number}\.\.{number}", text, re.MULTILINE)
        if found and float(found[1]) < float(found[2]):
            return float(found[1]), float(found[2])
        return 0.0, 360.0

    def move_to(self, time: float) -> None:
        seconds, self.time = time - self.time, time
        if self.paused or not self.name:
            return
        span = self.high - self.low
        self.travelled += span * seconds / PERIOD
        if span == 360:
            value = self.low + self.travelled % span
        else:
            value = self.high - abs(self.travelled % (2 * span) - span)
        is_count = isinstance(self.variables[self.name], int)
        self.variables[self.name] = round(value) if is_count else value
