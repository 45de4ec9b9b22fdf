"""What the editing layout and the presenting layout both have."""

import contextlib
from collections.abc import Iterator

from slimgui import imgui

from ..panels import findings, puzzle, toolbars
from ..panels.code import CodePanel
from ..state.workspace import Workspace
from ..views.pictures import Pictures
from ..widgets import controls, theme
from ..widgets.canvas import Canvas
from ..widgets.controls import Box

_TALLEST = 3 / 4  # a picture's height over its width
_NOTE_SHARE = 0.55  # the most of its column that a note takes from the code


def draw_pictures(state: Workspace, canvas: Canvas, pictures: Pictures, area: Box) -> None:
    """A demo's picture is never so tall that most of it is background."""
    if state.puzzle:
        area = puzzle.beside_target(state, canvas, area)
    elif state.session.is_demo and not state.inspector.show_world:
        area = area._replace(height=min(area.height, round(_TALLEST * area.width)))
    pictures.draw(canvas, area)


def draw_equation(canvas: Canvas, pictures: Pictures, box: Box) -> None:
    pictures.draw_equation(canvas, box, theme.EM * imgui.get_font_size())


def mark_code(state: Workspace, code: CodePanel, pictures: Pictures) -> None:
    """Tell the code panel what the other tools have found in its lines."""
    inspector, holds = state.inspector, state.session.holds
    call = inspector.probe.call if inspector.probe else None
    code.highlighted = (call.line, theme.PROBED_BAND) if call and holds(call.file) else None
    code.colors, code.lit_lines = pictures.equation.colors, pictures.equation.lit_lines
    is_open = state.shows_findings and not inspector.withheld
    if state.presenting and not inspector.card:  # a slide's mistake is for the class to find
        is_open = False
    code.findings = [f for f in inspector.findings if is_open and holds(f.file)]


@contextlib.contextmanager
def note(state: Workspace, code: CodePanel, column: Box) -> Iterator[None]:
    """A window at the foot of the code's column, for messages and whatever else is put in it.

    Nothing that comes and goes is put anywhere else, so it neither moves nor covers the picture.
    """
    height = min(code.note_height, _NOTE_SHARE * column.height)
    box = column._replace(y=column.y + column.height - height, height=height)
    with controls.region("note", box, scrolls=height < code.note_height):
        top = imgui.get_cursor_pos_y()
        toolbars.message(state)
        if state.puzzle:
            puzzle.meter(state.puzzle)
        yield
        used = imgui.get_cursor_pos_y() - top
        code.note_height = used + 2 * top if used else 0


def above_note(code: CodePanel, column: Box) -> Box:
    return column.split_bottom(min(code.note_height, _NOTE_SHARE * column.height))[0]


def open_finding(state: Workspace, code: CodePanel) -> None:
    inspector = state.inspector
    if inspector.card and state.shows_findings and not inspector.withheld:
        room = controls.room_left()
        height = findings.wanted_height(state, inspector.card, room.width)
        with controls.child("finding", room._replace(height=height)):
            opened = findings.card(state, inspector.card)
        if opened:
            code.reveal(opened.line)
