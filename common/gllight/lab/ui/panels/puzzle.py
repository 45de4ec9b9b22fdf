"""A puzzle's target, and the meter that says how close the student's picture is."""

import math

from slimgui import imgui

from ..sources.base import Request
from ..state.puzzle import Puzzle
from ..widgets import controls, theme
from ..widgets.canvas import Canvas
from ..widgets.controls import Box

_BANNER, _ON_BANNER = theme.packed("#1d9e4b"), theme.packed("#ffffff")
_HINTS = {
    "emission": "The emission is furthest off.",
    "ambient": "The ambient term is furthest off. It depends on ka and the ambient light.",
    "diffuse": "The diffuse term is furthest off. It depends on kd, the light and the normal.",
    "specular": "The specular term is furthest off. It depends on ks, the shininess and the light.",
    "attenuation": "The attenuation is furthest off: how the light fades with distance.",
    "scene": "It is not only the lighting: a shape, a plain colour or the camera is off.",
}


def target(puzzle: Puzzle, canvas: Canvas, box: Box, request: Request) -> None:
    """`request` is that of the student's picture, so that the two are drawn alike."""
    controls.places["target"] = box
    picture = puzzle.update(request._replace(size=canvas.pixels_of(box)))
    if picture and all(picture.size):
        canvas.show(picture, box.fitted(picture.size))
    if puzzle.verdict and puzzle.verdict.solved:
        imgui.get_window_draw_list().add_rect(*box.corners, _BANNER, thickness=box.width / 40)
        _banner("✓ Solved", box, 2.6, _BANNER)
    else:
        _banner("Target", box, 1.4, 0)


def _banner(words: str, box: Box, scale: float, background: int) -> None:
    """Across the top of `box`."""
    ink = imgui.get_window_draw_list()
    with theme.font(scale):
        width, height = imgui.calc_text_size(words)
        ink.add_rect_filled(*box._replace(height=1.3 * height).corners, background)
        ink.add_text((box.x + (box.width - width) / 2, box.y + 0.15 * height), _ON_BANNER, words)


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
    ink.add_rect_filled(*filled.corners, _BANNER if verdict.solved else theme.SELECTED)
    percent = math.floor(100 * verdict.closeness)
    _banner("The pictures match" if verdict.solved else f"{percent}% close", box, 1.6, 0)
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
