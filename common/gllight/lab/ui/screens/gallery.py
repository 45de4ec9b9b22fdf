"""Thumbnails of the course. They are drawn a few each frame, so the window opens at once."""

import contextlib
import time
from itertools import groupby
from pathlib import Path

from slimgui import imgui

from gllight.lab.errors import UserError
from gllight.lab.host.demo import scene
from gllight.lab.host.demo.program import Program
from gllight.lab.host.target import Target
from gllight.lab.text import course
from gllight.lab.text.parse import read_source

from ..state.workspace import Workspace
from ..widgets import controls, theme

_SIZE = 400, 300
_FLIPPED = (0.0, 1.0), (1.0, 0.0)


class Gallery:
    def __init__(self) -> None:
        self._thumbnails: dict[str, tuple[Target, str]] = {}
        self._teapot: tuple[Target, Program | None] = Target(), None

    @property
    def complete(self) -> bool:
        return len(self._thumbnails) == len(course.COURSE)

    def _make_some(self) -> None:
        deadline = time.perf_counter() + 0.03
        for name, entry in course.COURSE.items():
            if name not in self._thumbnails and time.perf_counter() < deadline:
                target = Target()
                target.bind(_SIZE)
                try:
                    source = read_source(entry.path)
                    scene.render(scene.load_program(source), target, _SIZE, text=False)
                    self._thumbnails[name] = target, course.summary(source.text)
                except UserError as error:  # someone has edited a bundled demo
                    self._thumbnails[name] = target, str(error)

    def _header(self, angle: float) -> None:
        size = imgui.get_font_size()
        target, program = self._teapot
        with contextlib.suppress(UserError):
            program = program or scene.load_program(read_source(course.find(course.FIRST_DEMO)))
            program.namespace["angle"], program.background = angle, (*theme.BACKGROUND, 1.0)
            scene.render(program, target, (16 * round(size), 12 * round(size)))
            self._teapot = target, program
        imgui.image(target.texture, (8 * size, 6 * size), *_FLIPPED)
        imgui.same_line()
        imgui.begin_group()
        imgui.dummy((1, size * 0.7))
        with theme.font(2.2):
            imgui.text("gllight")
        controls.text(
            "A lab for OpenGL lighting. Click a demo and drag the numbers in its code. "
            "PageDown steps through the course; H lists the keys.",
            theme.DIM,
        )
        imgui.end_group()

    def draw(self, state: Workspace) -> Path | None:
        """Fill the current ImGui window. Gives the demo that was clicked."""
        if imgui.get_frame_count() > 1:
            self._make_some()
        self._header(state.session.playhead.value)
        unsaved = [slide.path for slide, session in state.sessions.items() if session.unsaved]
        gap, room = imgui.get_style().item_spacing[0], imgui.get_content_region_avail()[0]
        columns = max(1, int(room / (imgui.get_font_size() * 12.5)))
        width, chosen = max(8, (room + gap) // columns - gap), None
        if opened := [slide for slide in state.playlist.own if slide in state.sessions]:
            imgui.separator_text("Your files")
            for i, slide in enumerate(opened):
                if i % columns:
                    imgui.same_line()
                session, path = state.sessions[slide], slide.path
                name = session.document.path.name
                picture = session.frames.picture, str(path)
                if self._card(name, path.parent.name, picture, width, session.unsaved):
                    chosen = path
        for lecture, entries in groupby(course.COURSE.values(), lambda entry: entry.lecture):
            imgui.separator_text(lecture)
            for i, entry in enumerate(entries):
                if i % columns:
                    imgui.same_line()
                if self._card(
                    entry.name,
                    entry.slide,
                    self._thumbnails.get(entry.name),
                    width,
                    entry.path in unsaved,
                ):
                    chosen = entry.path
        return chosen

    def _card(
        self,
        name: str,
        subtitle: str,
        thumbnail: tuple[Target, str] | None,
        width: float,
        unsaved: bool,
    ) -> bool:
        size, canvas = imgui.get_font_size(), imgui.get_window_draw_list()
        box = controls.reserve(name, width, 0.75 * width + 2.6 * size)
        clicked, hovered = imgui.is_item_clicked(), imgui.is_item_hovered()
        picture = box._replace(height=0.75 * width)
        canvas.add_rect_filled(*box.corners, theme.SELECTED if hovered else theme.HOVER_BAND)
        target, summary = thumbnail or (None, "")
        if target and all(target.size):
            canvas.add_image(target.texture, *picture.fitted(target.size).corners, *_FLIPPED)
        x, y = box.x + size * 0.4, box.y + picture.height + size * 0.3
        canvas.push_clip_rect(*box.corners, True)
        canvas.add_text((x, y), theme.TEXT, controls.plain(name) + " (unsaved)" * unsaved)
        with theme.font(0.82):
            canvas.add_text(
                (x, y + 1.15 * size), theme.TEXT if hovered else theme.DIM, controls.plain(subtitle)
            )
        canvas.pop_clip_rect()
        if hovered and summary:
            controls.tooltip(summary)
        return clicked

    def delete(self) -> None:
        for target, _ in (self._teapot, *self._thumbnails.values()):
            target.delete()
