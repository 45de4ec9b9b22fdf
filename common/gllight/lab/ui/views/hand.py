"""The mouse in a picture: it drags a light's handle, orbits and zooms the camera, or clicks."""

import math
import time
from collections.abc import Callable

from slimgui import imgui

from ..state.workspace import Workspace
from ..widgets import controls, theme
from ..widgets.controls import LEFT
from .grabs import CameraGrab, LightGrab
from .moves import Handle, Lens, Point
from .stage import Lamp, Stage
from .world import color_of, handle_of

_SLACK = 4.0  # pixels that the mouse may slip in a click
_BURST = 0.6  # seconds between notches of the wheel that undo as one
_RING = 0.62  # a handle's radius, in text heights


class Hand:
    """Its methods that take a stage are called while the picture is ImGui's last item."""

    def __init__(self, state: Workspace) -> None:
        self.state = state
        self._grab: LightGrab | CameraGrab | None = None
        self._take: Callable[[], LightGrab | CameraGrab] | None = None  # if the press is a drag
        self._view = ""  # where the button went down
        self._start: Point = 0.0, 0.0
        self._dragging = False
        self._scrolled_at = 0.0

    @property
    def busy(self) -> bool:
        return self._grab is not None and self._dragging

    @property
    def pressed(self) -> bool:
        """Whether the button, as long as it stays down, is the hand's."""
        return bool(self._view)

    def let_go(self) -> None:
        if self._grab:
            self._grab.release()
        self._grab, self._take, self._view, self._dragging = None, None, "", False

    def cancel(self) -> None:
        """The rest of the drag then does nothing."""
        if self._grab:
            self._grab.cancel()
        self._grab = self._take = None

    def _try(self, action: Callable[[], object]) -> None:
        if not self.state.attempt(action):
            self.state.notice_is_error = False  # nothing has gone wrong
            self._grab = self._take = None

    def carry(self) -> bool:
        """Follow the button, before anything is drawn. Gives whether it has just clicked."""
        if not self._view:
            if self._grab and time.perf_counter() > self._scrolled_at + _BURST:
                self.let_go()
            return False
        x, y = imgui.get_mouse_pos() if imgui.is_mouse_pos_valid() else self._start
        shift = x - self._start[0], y - self._start[1]
        self._dragging |= math.hypot(*shift) > _SLACK
        if self._dragging and imgui.is_mouse_pos_valid():
            self._try(lambda: self._move(shift))
        if imgui.is_mouse_down(LEFT):
            return False
        clicked = self._view == "scene" and not self._dragging
        self.let_go()
        return clicked

    def _move(self, shift: Point) -> None:
        if self._take:
            self._grab, self._take = self._take(), None
        if self._grab:
            self._grab.move(*shift)

    def wants_stage(self) -> bool:
        """A frame is recorded for the mouse's sake only while it is over the picture, and free."""
        return not self._dragging and (imgui.is_item_hovered() or imgui.is_item_activated())

    def reach(self, view: str, stage: Stage, lens: Lens) -> None:
        """Offer the lights' handles. Elsewhere, the program's own picture offers its camera."""
        mouse, document = imgui.get_mouse_pos(), self.state.session.document
        handles = [(lamp, handle_of(stage, lamp, lens)) for lamp in stage.lamps]
        handles = [pair for pair in handles if controls.Box(*lens.box).holds(pair[1].spot)]
        distances = [math.dist(handle.spot, mouse) for _, handle in handles]
        radius = _RING * imgui.get_font_size()
        near = min(distances, default=math.inf) < 1.6 * radius
        chosen = handles[distances.index(min(distances))] if near else None
        several = len({lamp.number for lamp, _ in handles}) > 1
        for pair in handles:
            lamp, handle = pair
            _ring(lamp, handle, handle.spot, pair is chosen, numbered=several)
            x, y = handle.spot
            controls.places[view, lamp.number] = controls.Box(x - 1, y - 1, 2, 2)
        if chosen:
            imgui.set_mouse_cursor(imgui.MouseCursor.HAND)
        if imgui.is_item_activated() and (chosen or view == "scene"):
            self.let_go()
            self._view, self._start = view, mouse
            self._take = lambda: (
                LightGrab(document, *chosen) if chosen else CameraGrab(document, stage)
            )

    def scroll(self, stage: Stage, notches: float) -> None:
        def zoom() -> None:
            document = self.state.session.document
            if not (isinstance(self._grab, CameraGrab) and document.gesture is self._grab):
                self._grab = CameraGrab(document, stage)
            self._grab.zoom(notches)

        if notches and not self._view:
            self._scrolled_at = time.perf_counter()
            self._try(zoom)

    def show_held(self, view: str) -> None:
        if isinstance(self._grab, LightGrab) and view == self._view:
            handle, (x, y) = self._grab.handle, imgui.get_mouse_pos()
            spot = handle.spot[0] + x - self._start[0], handle.spot[1] + y - self._start[1]
            _ring(self._grab.lamp, handle, spot, True, numbered=False)


def _ring(lamp: Lamp, handle: Handle, spot: Point, lit: bool, numbered: bool) -> None:
    """A handle. If its light is further out, or infinitely far, a point shows the way."""
    canvas, size = imgui.get_window_draw_list(), imgui.get_font_size()
    red, green, blue = color_of(lamp.light)
    color = imgui.color_convert_float4_to_u32((red, green, blue, 1.0))
    dark, radius = theme.packed("#000000", 0.7), _RING * size * (1.2 if lit else 1)
    if handle.share < 1 or not lamp.light.position[3]:
        x, y = handle.lens.to_screen(handle.centre)
        angle = math.atan2(spot[1] - y, spot[0] - x)
        left, tip, right = [
            (spot[0] + far * math.cos(angle + turn), spot[1] + far * math.sin(angle + turn))
            for turn, far in ((-0.7, radius), (0, 1.75 * radius), (0.7, radius))
        ]
        canvas.add_triangle_filled(left, tip, right, color)
    canvas.add_circle_filled(spot, radius + 1, dark)
    canvas.add_circle(spot, radius, color, thickness=size / 7)
    if numbered:
        width, height = imgui.calc_text_size(str(lamp.number))
        canvas.add_text((spot[0] - width / 2, spot[1] - height / 2), color, str(lamp.number))
    else:
        canvas.add_circle_filled(spot, radius * 0.5, color)
