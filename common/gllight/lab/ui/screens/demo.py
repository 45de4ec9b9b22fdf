"""One program's layout: its pictures on the left, and its code on the right."""

from slimgui import imgui

from gllight.lab.record.explanation import explain

from ..panels import findings, toolbars
from ..panels import probe as probe_panel
from ..panels.code import CodePanel
from ..panels.folding import least_height
from ..state.workspace import Workspace
from ..views.pictures import Pictures
from ..widgets import controls, theme
from ..widgets.canvas import Canvas
from ..widgets.controls import Box

_PROBE_SHARE = 0.42  # of the pictures' height, where it has to cover them


def draw(state: Workspace, canvas: Canvas, pictures: Pictures, code: CodePanel) -> None:
    width, height = canvas.size
    size = imgui.get_font_size()
    roomy = state.show_panel and width >= 30 * size and height >= 14 * size
    panel = round(min(max(38 * size, 0.42 * width), 0.62 * width)) if roomy else 0
    with controls.region("stage", Box(0, 0, width - panel, height)):
        if roomy:
            toolbars.navigation(state)
            toolbars.views(state)
        top = imgui.get_cursor_screen_pos()[1] if roomy else 0
        bottom = height - toolbars.footer_height(state, roomy)
        area = Box(0, top, width - panel, max(bottom - top, 1))
        pictures.draw(canvas, area)
        imgui.set_cursor_screen_pos((size / 2, bottom + size * 0.3))
        if roomy:
            toolbars.transport(state)
        if roomy and state.inspector.findings and not (state.notice or state.session.error):
            if opened := findings.buttons(state):
                code.reveal(opened.line)
        else:
            toolbars.message(state, roomy)
    if roomy:
        with controls.region("panel", Box(width - panel, 0, panel, height)):
            under_code = _panel(state, code)
        _cards(state, under_code, area, code)


def _cards(state: Workspace, under_code: Box | None, pictures: Box, code: CodePanel) -> None:
    """These never push a line of the code out of sight: they would sooner cover the pictures."""
    inspector = state.inspector
    if inspector.probe and inspector.spot:
        scene, rows = controls.places["scene"], explain(inspector.probe)
        low = scene.y + inspector.spot[1] * scene.height > pictures.y + pictures.height / 2
        height = min(probe_panel.wanted_height(rows), _PROBE_SHARE * pictures.height)
        place = (under_code, False, under_code.height) if under_code else (pictures, low, height)
        with controls.card("probe", *place):
            if probe_panel.draw(inspector.probe, rows):
                inspector.spot = None
    elif inspector.card and not (inspector.withheld or state.session.error):
        with controls.card("finding", pictures):
            if opened := findings.card(state, inspector.card):
                code.reveal(opened.line)


def _panel(state: Workspace, code: CodePanel) -> Box | None:
    """Gives the room that it has left for the probe, if it could."""
    inspector, holds = state.inspector, state.session.holds
    toolbars.editing(state)
    room = imgui.get_content_region_avail()[1]
    spare = room - least_height(code.sheet) - 3.2 * imgui.get_font_size() if inspector.probe else 0
    spare = min(spare, 0.48 * room) if spare > 0.3 * room else 0
    if not spare:
        toolbars.headline(state)
        toolbars.experiments(state)
    imgui.separator()
    call = inspector.probe.call if inspector.probe else None
    code.highlighted = (call.line, theme.PROBED_BAND) if call and holds(call.file) else None
    code.findings = [] if inspector.withheld else [f for f in inspector.findings if holds(f.file)]
    with controls.above_hints("code", spare):
        code.draw()
    (x, _), (width, height) = imgui.get_window_pos(), imgui.get_window_size()
    return Box(x, height - spare, width, spare) if spare else None
