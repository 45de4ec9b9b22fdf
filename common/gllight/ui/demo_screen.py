"""A demo's layout: the scene and its tools on the left, the code on the right."""

from typing import TYPE_CHECKING

from slimgui import imgui

from ..demo import course
from ..model.explanation import explain
from ..model.rules.finding import PROBLEM
from . import probe_panel, theme, toolbars, widgets
from .widgets import LEFT, RIGHT, Box

if TYPE_CHECKING:
    from .app import App


def draw(app: "App") -> None:
    width, height = app.window.size
    size = imgui.get_font_size()
    roomy = app.show_panel and width >= 30 * size and height >= 14 * size
    panel = round(min(max(38 * size, 0.42 * width), 0.62 * width)) if roomy else 0
    with widgets.region("stage", Box(0, 0, width - panel, height)):
        if roomy:
            toolbars.navigation(app)
            toolbars.views(app)
        top = imgui.get_cursor_screen_pos()[1] if roomy else 0
        bottom = height - toolbars.footer_height(app, roomy)
        _pictures(app, Box(0, top, width - panel, max(bottom - top, 1)))
        imgui.set_cursor_screen_pos((size / 2, bottom + size * 0.3))
        toolbars.footer(app, roomy)
    if roomy:
        with widgets.region("panel", Box(width - panel, 0, panel, height)):
            _panel(app)


def _pictures(app: "App", area: Box) -> None:
    inspector, scene, world = app.inspector, area, None
    if inspector.show_world and area.width > 1.4 * area.height:
        scene = area._replace(width=area.width // 2)
        world = scene._replace(x=scene.width + 2, width=area.width - scene.width - 2)
    elif inspector.show_world:
        scene = area._replace(height=area.height // 2)
        world = scene._replace(y=area.y + scene.height + 2, height=area.height - scene.height - 2)

    imgui.set_cursor_screen_pos((scene.x, scene.y))
    scene = widgets.reserve("scene", scene.width, scene.height)
    x, y = mouse = imgui.get_mouse_pos()
    if imgui.is_item_active() and scene.holds(mouse):
        if not inspector.spot:  # the code is about to lose most of its room
            app.code.scroll_to_parameters()
        inspector.spot = (x + 0.25 - scene.x) / scene.width, (y + 0.25 - scene.y) / scene.height
    elif imgui.is_item_clicked(RIGHT):
        inspector.spot = None
    inspector.draw_scene(app.session, app.pixels_of(scene))
    app.show(app.stage.front, scene)

    if world:
        imgui.set_cursor_screen_pos((world.x, world.y))
        world = widgets.reserve("world", world.width, world.height)
        io = imgui.get_io()
        dragging = imgui.is_item_active() and not imgui.is_item_activated()
        across, down = io.mouse_delta if dragging else (0, 0)
        inspector.world.orbit(across, down, io.mouse_wheel * imgui.is_item_hovered())
        if imgui.is_item_hovered() and imgui.is_mouse_double_clicked(LEFT):
            inspector.world.reset()
        inspector.draw_world(app.session, app.pixels_of(world))
        app.show(inspector.world.target, world)


def _panel(app: "App") -> None:
    document, inspector, code = app.session.document, app.inspector, app.code
    probe = inspector.probe
    toolbars.editing(app)
    if not probe:
        widgets.text(course.summary(document.base.text))
        toolbars.experiments(app)
    imgui.separator()

    here = probe and probe.call and probe.call.file == document.source.file
    code.highlighted = (
        (probe.call.line, theme.PROBED_BAND) if probe and probe.call and here else None
    )
    room = imgui.get_content_region_avail()[1]
    rows = explain(probe) if probe else []
    below = min(probe_panel.wanted_height(rows), 0.64 * room) if probe else 0
    counted = [] if probe or app.session.error else code.findings
    below += imgui.get_frame_height_with_spacing() * bool(counted)
    imgui.begin_child(
        "code", (0, max(room - below, 1)), window_flags=imgui.WindowFlags.ALWAYS_VERTICAL_SCROLLBAR
    )
    code.draw()
    imgui.end_child()

    if probe and probe_panel.draw(probe, rows):
        inspector.spot = None
    for i, finding in enumerate(counted):
        imgui.push_id(i)
        imgui.push_style_color(
            imgui.Col.TEXT, theme.ERROR if finding.level == PROBLEM else theme.WARNING
        )
        if widgets.button(f"line {finding.line}: {finding.id}", flow=i > 0):
            code.scroll_to = max(finding.line - 3, 1)
        imgui.pop_style_color()
        imgui.pop_id()
