"""The live equation in the window: when it is worked out, and what the mouse does on it."""

import time

from slimgui import imgui

from gllight.lab.equation import notes
from gllight.lab.equation.board import Board, plain
from gllight.lab.equation.layout import Sheet
from gllight.lab.equation.live import LiveEquation
from gllight.lab.host.target import Target
from gllight.lab.limits import Size
from gllight.lab.record.record import Frame

from ..state.workspace import Workspace
from ..widgets import controls
from ..widgets.canvas import Canvas
from ..widgets.controls import LEFT, RIGHT, Box

_SHORTEST_SHOWING = 0.04  # seconds


class EquationView:
    def __init__(self, state: Workspace) -> None:
        self.state, self.target = state, Target()
        self._sheet = Sheet()
        self._look: object = None  # these three say what `target` holds
        self._board: Board = []
        self._painted_at = 0.0

    @property
    def live(self) -> LiveEquation:
        return self.state.inspector.equation

    @property
    def is_still(self) -> bool:
        return not (self.state.session.playhead.playing or imgui.is_mouse_down(LEFT))

    def prepare(self) -> None:
        """Before the picture is asked for, as a change here may need a new one."""
        state, live = self.state, self.live
        is_wanted = state.show_panel or state.presenting or live.point.spot is not None
        shows_mark = bool(state.session.overlay.mark) and state.has_equation and is_wanted
        live.set_conditions(shows_mark, self.is_still)

    def follow(self, frame: Frame | None) -> None:
        """Work the equation out for a new picture."""
        session = self.state.session
        self.live.follow(frame, session.overlay, session.document.source, session.frames.sample)

    def draw(self, canvas: Canvas, box: Box, least: float) -> None:
        """`least` is the smallest size of type, in the mouse's units."""
        imgui.set_cursor_screen_pos((box.x, box.y))
        box = controls.reserve("equation", box.width, box.height)
        self._take_mouse(box, canvas.ratio)
        self._paint(canvas, canvas.pixels_of(box), round(least * canvas.ratio))
        for rect, topic in self._sheet.targets:
            x, y, width, height = (length / canvas.ratio for length in rect)
            controls.places.setdefault(topic.part, Box(box.x + x, box.y + y, width, height))
        canvas.show(self.target, box)

    def _paint(self, canvas: Canvas, size: Size, least: int) -> None:
        """While the picture moves, the numbers change no more often than the eye can follow."""
        live, now = self.live, time.perf_counter()
        look = live, live.pointed_at, live.alone, size, least, canvas.background
        is_too_soon = now < self._painted_at + _SHORTEST_SHOWING
        if look == self._look and is_too_soon and canvas.is_on_screen and not self.is_still:
            self.state.frames_due = max(self.state.frames_due, 2)  # to paint the last numbers too
        elif look != self._look or live.board != self._board:
            self._look, self._board, self._painted_at = look, live.board, now
            self.target.bind(size)
            self._sheet = live.paint(size, least, canvas.background)

    def _take_mouse(self, box: Box, ratio: float) -> None:
        live, (x, y) = self.live, imgui.get_mouse_pos()
        topic = self._sheet.topic_at((x - box.x) * ratio, (y - box.y) * ratio)
        live.pointed_at = topic = topic if imgui.is_item_hovered() else None
        if imgui.is_item_clicked(RIGHT):
            live.back_out()
        if topic and topic.part and live.terms:
            value = plain(notes.colored(live.terms.value_of(topic.part)))
            name = notes.name_of(topic.part, live.terms)
            controls.hint(f"Click to see only {name}, which is {value} here.")
            imgui.set_mouse_cursor(imgui.MouseCursor.HAND)
            if imgui.is_item_clicked(LEFT):
                live.show_alone(topic.part)

    def delete(self) -> None:
        self.target.delete()
