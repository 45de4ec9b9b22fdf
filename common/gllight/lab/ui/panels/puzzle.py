"""A puzzle's target, and the meter that says how close the student's picture is."""

import math

from slimgui import imgui

from gllight.lab.course.judging import SIZE

from ..sources.base import Request
from ..state.puzzle import Puzzle
from ..state.workspace import Workspace
from ..widgets import controls, theme
from ..widgets.canvas import Canvas
from ..widgets.controls import Box

_GREEN, _WHITE = theme.packed("#1d9e4b"), theme.packed("#ffffff")
_CAPTION_HEIGHT = 3.2  # in text heights
_GAP = 4  # pixels
_HINTS = {
    "emission": "The emission is furthest off.",
    "ambient": "The ambient term is furthest off. It depends on ka and the ambient light.",
    "diffuse": "The diffuse term is furthest off. It depends on kd, the light and the normal.",
    "specular": "The specular term is furthest off. It depends on ks, the shininess and the light.",
    "attenuation": "The attenuation is furthest off: how the light fades with distance.",
    "scene": "It is not only the lighting: a shape, a plain colour or the camera is off.",
}


def beside_target(state: Workspace, canvas: Canvas, area: Box) -> Box:
    """Draw the target in one half of `area`. Gives the place for the student's picture."""
    assert state.puzzle
    caption_height = round(_CAPTION_HEIGHT * imgui.get_font_size())
    yours, box = _two_pictures(area, caption_height)
    controls.places["target"] = box
    request = Request(canvas.pixels_of(box), state.stand_in.mesh, state.samples, may_scale=True)
    picture = state.puzzle.update(request)
    if picture and all(picture.size):
        canvas.show(picture, box.fitted(picture.size))
    captions = [
        side._replace(y=side.y - caption_height, height=caption_height) for side in (yours, box)
    ]
    if state.puzzle.verdict and state.puzzle.verdict.solved:
        _celebrate(captions[0], box)
    else:
        for words, caption in zip(("Yours", "Target"), captions):
            _write(words, caption, 1.5)
    return yours


def _two_pictures(area: Box, above: float) -> tuple[Box, Box]:
    """Side by side or one over the other, whichever makes them larger, each with room `above`."""

    def placed(first: Box, second: Box) -> tuple[Box, Box]:
        box = first.inset(_GAP, above, _GAP, _GAP).fitted(SIZE)
        return box, box._replace(x=box.x + second.x - first.x, y=box.y + second.y - first.y)

    ways = placed(*area.split_left(area.width / 2)), placed(*area.split_top(area.height / 2))
    return max(ways, key=lambda way: way[0].width)


def _celebrate(first_caption: Box, target: Box) -> None:
    """A green frame round both pictures, with a band along its top."""
    ink, (start, _), (_, end) = imgui.get_window_draw_list(), first_caption.corners, target.corners
    band = first_caption._replace(width=end[0] - start[0])
    ink.add_rect(start, end, _GREEN, thickness=2 * _GAP)
    ink.add_rect_filled(*band.corners, _GREEN)
    _write("✓ Solved", band, 2.8)


def _write(words: str, box: Box, scale: float) -> None:
    """In the middle of `box`."""
    with theme.font(scale):
        width, height = imgui.calc_text_size(words)
        corner = box.x + (box.width - width) / 2, box.y + (box.height - height) / 2
        imgui.get_window_draw_list().add_text(corner, _WHITE, words)


def meter(puzzle: Puzzle) -> None:
    """Fill the current ImGui window."""
    verdict = puzzle.verdict
    if puzzle.error:
        controls.text(f"The target cannot be drawn. {puzzle.error}", theme.ERROR)
        return
    if not verdict:
        controls.text("Drawing the target…", theme.DIM)
        return
    box = controls.reserve(
        "meter", imgui.get_content_region_avail()[0], 2.1 * imgui.get_font_size()
    )
    ink, filled = imgui.get_window_draw_list(), box._replace(width=box.width * verdict.closeness)
    ink.add_rect_filled(*box.corners, theme.FIELD)
    ink.add_rect_filled(*filled.corners, _GREEN if verdict.solved else theme.SELECTED)
    percent = math.floor(100 * verdict.closeness)
    _write("The pictures match" if verdict.solved else f"{percent}% close", box, 1.6)
    controls.text(_advice(puzzle))


def _advice(puzzle: Puzzle) -> str:
    assert puzzle.verdict
    if puzzle.starts_solved:
        return "This puzzle starts solved. Give it a target that looks different."
    if puzzle.verdict.solved:
        return "PageDown goes on."
    hint = _HINTS.get(puzzle.verdict.culprit, "")
    if puzzle.verdict.only_now:
        return f"It matches only for part of the animation. {hint}"
    return hint
