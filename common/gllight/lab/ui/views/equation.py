"""The live equation in the window: when it is worked out, and what the mouse does on it."""

from dataclasses import replace

from OpenGL import GL
from slimgui import imgui

from gllight.lab.equation import notes
from gllight.lab.equation.board import plain
from gllight.lab.equation.layout import Sheet
from gllight.lab.equation.live import LiveEquation
from gllight.lab.host.target import Target

from ..state.workspace import Workspace
from ..widgets import controls
from ..widgets.canvas import Canvas
from ..widgets.controls import LEFT, RIGHT, Box


class EquationView:
    def __init__(self, state: Workspace) -> None:
        self.state = state
        self.target = Target()  # the equation
        self.marked = Target()  # a copy of the picture, with the point in it
        self._sheet = Sheet()
        self._followed: object = None
        self._painted: object = None
        self._is_checked = False  # whether the driver's pixel was asked for

    @property
    def live(self) -> LiveEquation:
        return self.state.inspector.equation

    def follow(self, is_new_picture: bool) -> Target:
        """Work the equation out if anything has changed. Gives the picture to show.

        The driver's pixel takes a second drawing of the scene, so it waits until all is still.
        """
        state, live, session = self.state, self.live, self.state.session
        is_still = not (session.playhead.playing or imgui.is_mouse_down(LEFT))
        has_room = state.has_equation and (state.show_panel or state.presenting or live.point.spot)
        wanted = live, live.edition, bool(has_room)
        if is_new_picture or wanted != self._followed or (is_still and not self._is_checked):
            overlay = session.overlay if has_room else replace(session.overlay, mark=None)
            frame = session.frames.frame() if overlay.mark or live.point.spot else None
            sample = session.frames.sample if is_still else None
            live.follow(frame, overlay, session.document.source, sample)
            self._followed, self._is_checked = wanted, is_still
            if live.sighting:
                self._mark(session.frames.picture)
        return self.marked if live.sighting else session.frames.picture

    def _mark(self, picture: Target) -> None:
        size = picture.size
        if self.live.alone:
            self.marked.bind(size, picture.samples)
            self.live.paint_term_alone()
        else:
            self.marked.bind(size)
            GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, picture.framebuffer)
            GL.glBlitFramebuffer(0, 0, *size, 0, 0, *size, GL.GL_COLOR_BUFFER_BIT, GL.GL_NEAREST)
        self.live.paint_point()
        self.marked.finish()

    def draw(self, canvas: Canvas, box: Box, least: float) -> None:
        """`least` is the smallest size of type, in the mouse's units."""
        live = self.live
        imgui.set_cursor_screen_pos((box.x, box.y))
        box = controls.reserve("equation", box.width, box.height)
        self._take_mouse(box, canvas.ratio)
        size, pixels = canvas.pixels_of(box), round(least * canvas.ratio)
        wanted = live.board, live.pointed_at, live.alone, size, pixels, canvas.background
        if wanted != self._painted:
            self._painted = wanted
            self.target.bind(size)
            self._sheet = live.paint(size, pixels, canvas.background)
        for rect, topic in self._sheet.targets:
            x, y, width, height = (length / canvas.ratio for length in rect)
            controls.places.setdefault(topic.part, Box(box.x + x, box.y + y, width, height))
        canvas.show(self.target, box)

    def _take_mouse(self, box: Box, ratio: float) -> None:
        live, (x, y) = self.live, imgui.get_mouse_pos()
        topic = self._sheet.topic_at((x - box.x) * ratio, (y - box.y) * ratio)
        live.pointed_at = topic = topic if imgui.is_item_hovered() else None
        if imgui.is_item_clicked(RIGHT):
            live.back_out()
        if topic and topic.part and live.terms:
            value = plain(notes.colored(live.terms.value_of(topic.part)))
            controls.hint(f"Click to see only {notes.name_of(topic.part)}, which is {value} here.")
            imgui.set_mouse_cursor(imgui.MouseCursor.HAND)
            if imgui.is_item_clicked(LEFT):
                live.show_alone(topic.part)

    def delete(self) -> None:
        self.target.delete()
        self.marked.delete()
