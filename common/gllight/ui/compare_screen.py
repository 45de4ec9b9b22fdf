"""The live comparison's layout: three pictures above the two sources, aligned call by call."""

from pathlib import Path
from typing import TYPE_CHECKING

from slimgui import imgui

from ..compare import csource
from ..compare.alignment import align
from ..compare.difference import AMPLIFICATION
from ..demo.textfile import output_folder
from ..errors import SourceError
from . import theme, toolbars, widgets
from .listing import Listing
from .live_compare import LiveCompare
from .widgets import Box

if TYPE_CHECKING:
    from .app import App


def draw(app: "App", live: LiveCompare) -> None:
    width, height = app.window.size
    with widgets.region("compare", Box(0, 0, width, height)):
        toolbars.navigation(app)
        if widgets.button("Close C", "Back to the demo alone (C)", on=True):
            app.later(app.toggle_compare)
        if widgets.button("Save as C", "Write a C program with these values that compiles alone"):
            app.attempt(lambda: app.say(f"Saved {live.save_as_c(output_folder())}"))
        toolbars.editing(app, flow=True)
        toolbars.transport(app, flow=True)
        _pictures(app, live, height * 0.36)
        _verdict(app, live)
        imgui.begin_child("sources")
        _sources(app, live)
        imgui.end_child()


def _pictures(app: "App", live: LiveCompare, height: float) -> None:
    gap = imgui.get_style().item_spacing[0]
    width = (imgui.get_content_region_avail()[0] - 2 * gap) // 3
    names = f"C: {live.original.path.name}", f"Python: {app.session.document.path.name}"
    boxes = []
    for i, name in enumerate((*names, f"difference × {AMPLIFICATION}")):
        if i:
            imgui.same_line()
        imgui.begin_group()
        imgui.text_disabled(widgets.plain(name))
        boxes.append(widgets.reserve(("C", "scene", "difference")[i], width, int(height)))
        imgui.end_group()
    live.update(app.stage, app.pixels_of(boxes[1]))
    app.show(app.stage.front, boxes[1])
    if live.result:
        app.show(live.c_picture, boxes[0])
        app.show(live.difference, boxes[2])


def _verdict(app: "App", live: LiveCompare) -> None:
    """Always two lines, so that the code does not jump under the mouse when the verdict changes."""
    lines, color = ["Building the C program…"], theme.DIM
    if live.error:
        lines, color = str(live.error).split("; ", 1), theme.ERROR
    elif live.result:
        lines = [live.result.verdict, *live.result.details]
        color = theme.GOOD if live.result.same else theme.ERROR
    widgets.text(lines[0], color, width=-1)
    if app.notice:
        toolbars.notice(app, width=-1)
    else:
        widgets.text("".join(lines[1:2]), color, width=-1)


def _sources(app: "App", live: LiveCompare) -> None:
    calls = live.result.calls if live.result and not live.error else None
    code = app.code
    code.highlighted = (calls.b.line, theme.ERROR_BAND) if calls else None
    error = live.error if isinstance(live.error, SourceError) else None
    here = error and Path(error.file).name == live.original.path.name
    c_text = csource.with_values(live.c_text, _rounded(live.values))
    with theme.font(0.94, mono=True):
        x, top = imgui.get_cursor_screen_pos()
        half = imgui.get_content_region_avail()[0] // 2
        left, right = Listing(c_text, True, x, half - 8), code.begin(x + half, half)
        y = top
        if error and not (here and 0 < error.line <= len(left.lines)):
            y += left.message(
                y, getattr(error, "log", "")[:1500] or str(error), theme.ERROR, theme.ERROR_BAND
            ).height
        for c_line, line in align(c_text, code.text):
            height = code.line(right, line, y) if line else 0
            if c_line:
                box = left.box(c_line, y)
                if imgui.is_rect_visible(*box.corners):
                    if calls and calls.a.line == c_line:
                        left.fill(box, theme.ERROR_BAND)
                    left.draw(c_line, y)
                below = y + box.height
                if error and here and error.line == c_line:
                    below += left.message(
                        below, f"▲ {error.reason}", theme.ERROR, theme.ERROR_BAND
                    ).height
                height = max(height, below - y)
            y += height
        code.end((x, top), y - top)


def _rounded(values: dict) -> dict:
    """The animated value has more digits than anyone can read."""
    return {name: round(v, 3) if isinstance(v, float) else v for name, v in values.items()}
