"""The presenting layout: a headline, a large picture, a few lines of code, and the equation.

Lengths are in text heights. The text here is the smallest on the slide.
"""

import math

from slimgui import imgui

from gllight.lab.limits import WINDOW_SIZE, Size

from ..panels import experiment, headline, toolbars
from ..panels.code import CodePanel
from ..state.experiments import Step
from ..state.workspace import Workspace
from ..views.pictures import Pictures
from ..widgets import controls, theme
from ..widgets.canvas import Canvas
from ..widgets.controls import Box
from . import parts

_SMALLEST_TYPE = 18  # pixels, at 720p: what the back row can read
_HEADLINE_SCALES = 1.9, 1.8, 1.7, 1.6  # the last is a little over 28 pixels
_MARGIN = 0.7
_CODE_WIDTH, _CODE_SHARE = 23, 0.6  # and the most of the window's width
_EQUATION_HEIGHT, _EQUATION_SHARE = 8.6, 0.35  # and the most of the height under the headline


def _text_size(size: Size, zoom: float) -> int:
    fit = min(side / usual for side, usual in zip(size, WINDOW_SIZE))
    return math.ceil(_SMALLEST_TYPE / theme.EM * fit * zoom)


def draw(state: Workspace, canvas: Canvas, pictures: Pictures, code: CodePanel) -> None:
    with theme.text_size(_text_size(canvas.size, state.zoom)):
        _draw(state, canvas, pictures, code)


def _draw(state: Workspace, canvas: Canvas, pictures: Pictures, code: CodePanel) -> None:
    window, size = Box(0, 0, *canvas.size), imgui.get_font_size()
    margin = round(_MARGIN * size)
    canvas.background = theme.BLACK
    with controls.region("slide", window):
        words = headline.fit(state, window.width - 2 * margin, _HEADLINE_SCALES)
        head, body = window.split_top(words.height + 1.5 * margin)
        headline.draw(state, words, head.inset(margin, 0, margin, 0))
        band = None
        if state.has_equation:
            height = min(_EQUATION_HEIGHT * size, _EQUATION_SHARE * body.height)
            body, band = body.split_bottom(height)
        width = min(_CODE_WIDTH * size, _CODE_SHARE * body.width)
        area, column = body.split_left(body.width - width)
        parts.draw_pictures(state, canvas, pictures, area)
        if band:
            parts.draw_equation(canvas, pictures, band.inset(margin, 0, margin, 0))
        _way_out(state, head)
        parts.mark_code(state, code, pictures)
        _column(state, canvas, code, column)


def _way_out(state: Workspace, head: Box) -> None:
    """A button that is there only while the mouse is in the top right corner."""
    size = imgui.get_font_size()
    corner = head.split_left(head.width - 4 * size)[1]
    if corner.holds(imgui.get_mouse_pos()):
        imgui.set_cursor_screen_pos((corner.x + size / 2, size / 2))
        toolbars.presenting(state)


def _column(state: Workspace, canvas: Canvas, code: CodePanel, column: Box) -> None:
    above, across = parts.above_note(code, column), imgui.get_style().window_padding[0]
    with controls.child("column", above.inset(across, 0, across, 0)):
        if state.experiments.question is None:
            code.draw()
        else:
            _experiment(state, canvas, code)
    controls.note_place("code")
    with parts.note(state, code, column):
        if state.experiments.question is None:
            parts.open_finding(state, code)


def _experiment(state: Workspace, canvas: Canvas, code: CodePanel) -> None:
    """From the top: the question, the lines that change, the old picture, and the answer."""
    experiments, gap = state.experiments, imgui.get_font_size() / 2
    experiment.question(experiments)
    imgui.spacing()
    code.draw()
    imgui.spacing()
    if experiments.step == Step.ASK:
        imgui.spacing()
        experiment.changes(experiments)
        return
    room = controls.room_left()
    picture, words = room.split_bottom(experiment.answer_height(experiments, room.width) + 1)
    if picture.height > 6 * gap:
        experiment.before(experiments, canvas, picture.inset(0, 0, 0, gap))
    if experiments.step == Step.EXPLAIN:
        imgui.set_cursor_screen_pos((words.x, max(words.y, room.y)))
        experiment.answer(experiments)
