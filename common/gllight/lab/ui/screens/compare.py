"""The live comparison's layout: three pictures above the two sources, aligned call by call."""

from functools import lru_cache

from slimgui import imgui

from gllight.lab.compare.alignment import align
from gllight.lab.compare.difference import AMPLIFICATION
from gllight.lab.text.course import RELEASED
from gllight.lab.text.textfile import output_folder

from ..panels import toolbars
from ..panels.code import CodePanel
from ..state.comparison import Comparison
from ..state.session import Session
from ..state.workspace import Workspace
from ..widgets import controls, theme
from ..widgets.canvas import Canvas
from ..widgets.controls import Box


def draw(state: Workspace, live: Comparison, canvas: Canvas, panels: list[CodePanel]) -> None:
    width, height = canvas.size
    with controls.region("compare", Box(0, 0, width, height)):
        toolbars.navigation(state)
        if controls.button("Close", "Back to one program (C or Esc)", on=True):
            state.later(state.toggle_compare)
        tip = "Write the C side, with these values and edits, as a program that compiles alone"
        if live.other.document.source.is_c and controls.button("Save as C", tip):
            state.attempt(lambda: state.say(f"Saved {live.save_as_c(output_folder())}"))
        toolbars.editing(state, flow=True)
        toolbars.transport(state)
        _pictures(live, canvas, height * 0.34)
        _verdict(state, live)
        with controls.above_hints("sources"), theme.font(0.94, mono=True):
            _sources(live, panels)


def _pictures(live: Comparison, canvas: Canvas, height: float) -> None:
    gap = imgui.get_style().item_spacing[0]
    width = (imgui.get_content_region_avail()[0] - 2 * gap) // 3
    names = [_title(side) for side in live.sides]
    boxes = []
    for i, name in enumerate((*names, f"difference × {AMPLIFICATION}")):
        if i:
            imgui.same_line()
        imgui.begin_group()
        imgui.text_disabled(controls.plain(name))
        boxes.append(controls.reserve(("other", "scene", "difference")[i], width, int(height)))
        imgui.end_group()
    live.update(canvas.pixels_of(boxes[1]))
    pictures = [*(side.frames.picture for side in live.sides), live.difference]
    for picture, box in zip(pictures, boxes):
        if picture.size == canvas.pixels_of(box):
            canvas.show(picture, box)


def _title(side: Session) -> str:
    path = side.document.path
    title = f"{path.name}, since redrawn" if path.parent == RELEASED else path.name
    return f"{title} ●" if side.unsaved else title


def _verdict(state: Workspace, live: Comparison) -> None:
    """Always two lines, so that the code does not jump under the mouse when the verdict changes."""
    lines, color = ["Starting…"], theme.DIM
    if live.error:
        lines, color = str(live.error).partition("\n")[0].split("; ", 1), theme.ERROR
    elif live.result:
        lines = [live.result.verdict, *live.result.details]
        color = theme.GOOD if live.result.same else theme.ERROR
    controls.text(lines[0], color, width=-1)
    if state.notice:
        toolbars.notice(state, width=-1)
    else:
        controls.text(lines[1] if len(lines) > 1 else "", color, width=-1)


@lru_cache(maxsize=2)
def _rows(a: str, shown_a: tuple[int, ...], b: str, shown_b: tuple[int, ...]) -> list[list[int]]:
    """The shown lines of two texts, in pairs; 0 is a gap."""
    sides = [(text.split("\n"), shown) for text, shown in ((a, shown_a), (b, shown_b))]
    texts = ["\n".join(lines[n - 1] for n in shown) for lines, shown in sides]
    return [
        [shown[i - 1] if i else 0 for i, (_, shown) in zip(row, sides)] for row in align(*texts)
    ]


def _sources(live: Comparison, panels: list[CodePanel]) -> None:
    calls = live.result.calls if live.result and not live.error else None
    for panel, side in zip(panels, (calls.a, calls.b) if calls else (None, None)):
        here = side and panel.session.holds(side.file)
        panel.highlighted = (side.line, theme.ERROR_BAND) if side and here else None
    x, top = imgui.get_cursor_screen_pos()
    half = imgui.get_content_region_avail()[0] // 2
    left, right = panels
    listings = left.begin(x, half - 8, prefix="other"), right.begin(x + half, half)
    a, b = (("\n".join(panel.sheet.lines), tuple(panel.sheet.shown)) for panel in panels)
    y = top
    for row in _rows(*a, *b):
        y += max(p.line(listing, n, y) if n else 0 for p, listing, n in zip(panels, listings, row))
    for panel in panels:
        panel.end((x, top), y - top)
