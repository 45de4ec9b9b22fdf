"""The rows of buttons round the scene and the code."""

from functools import partial
from typing import TYPE_CHECKING

from slimgui import imgui

from ..geometry.models import BUILT_IN, built_in
from ..model.materials import MATERIALS
from . import theme, widgets
from .widgets import button

if TYPE_CHECKING:
    from .app import App

_MATERIAL_NAMES = {"ka": "ambient", "kd": "diffuse", "ks": "specular"}


def navigation(app: "App") -> None:
    index = app.playlist.index(app.current)
    if button("Gallery", "All the demos (G)", flow=False):
        app.later(app.toggle_gallery)
    if button("◀", "The previous demo (PageUp)", enabled=index > 0):
        app.later(partial(app.step_through, -1))
    if button("▶", "The next demo (PageDown)", enabled=index + 1 < len(app.playlist)):
        app.later(partial(app.step_through, 1))


def views(app: "App") -> None:
    inspector = app.inspector
    tip = "The scene from outside (W). Drag to orbit, scroll to zoom, double-click to reset."
    inspector.show_world ^= button("World", tip, inspector.show_world)
    inspector.normals ^= button("Normals", "A needle at each vertex (N)", inspector.normals)
    inspector.wireframe ^= button("Wireframe", "The triangles' edges (M)", inspector.wireframe)
    if button("Compare with C", "The C original beside this, live (C)"):
        app.later(app.toggle_compare)
    if app.session.document.source.draws_teapot:
        if button(
            f"{app.model_name[:16]} ▾", "Another shape. Or drop an OBJ, STL, PLY or glTF file."
        ):
            imgui.open_popup("shape")
        if name := widgets.choose("shape", ["teapot", *BUILT_IN], app.model_name):
            app.stage.model, app.model_name = built_in(name) if name in BUILT_IN else None, name
    if button("?", "Keys and mouse (H)"):
        app.dialog = "Help"


def editing(app: "App", flow: bool = False) -> None:
    document = app.session.document
    if not flow:
        imgui.align_text_to_frame_padding()
        imgui.push_style_color(imgui.Col.TEXT, theme.WARNING if document.modified else theme.ACCENT)
        imgui.text(widgets.plain(document.path.name) + " ●" * document.modified)
        imgui.pop_style_color()
    if button("Undo", "Ctrl+Z", enabled=document.can_undo):
        document.undo()
    if button("Redo", "Ctrl+Y", enabled=document.can_redo):
        document.redo()
    if button("Reset", "Back to the saved file (R)", enabled=document.modified):
        document.reset()
    if button("Save", "Write your changes (Ctrl+S). A bundled demo is saved as a copy."):
        app.attempt(app.save)
    parameters = document.source.parameters
    if all(name in parameters and parameters[name].is_color for name in _MATERIAL_NAMES):
        if button("Material ▾", "Set ka, kd, ks and shininess from a named material"):
            imgui.open_popup("material")
        if name := widgets.choose("material", MATERIALS):
            app.attempt(partial(_use_material, app, name))


def _use_material(app: "App", name: str) -> None:
    document, material = app.session.document, MATERIALS[name]
    parameters = document.source.parameters
    values = {
        slot.key: round(channel, 3)
        for key, part in _MATERIAL_NAMES.items()
        for slot, channel in zip(parameters[key].slots, getattr(material, part)[:3])
    }
    for slot in document.source.slots.values():
        if slot.usage.role == "GL_SHININESS":
            values[slot.key] = round(material.shininess, 1)
    document.set_slots(values)


def experiments(app: "App") -> None:
    document, playhead = app.session.document, app.session.playhead
    current = document.source.values
    for i, (title, values) in enumerate(document.source.experiments.items()):
        chosen = document.modified and current == document.base.values | values
        tip = "\n".join(f"{name} = {value}" for name, value in values.items())
        with theme.font(0.94):
            pressed = button(title or "experiment", tip, on=chosen, flow=i > 0)
        done = pressed and app.attempt(partial(document.run_experiment, title))
        if done and playhead.slot and playhead.slot.key[0] in values:
            playhead.hold_at(float(document.source.slots[playhead.slot.key].value))


def transport(app: "App", flow: bool = False) -> None:
    playhead = app.session.playhead
    if playhead.slot:
        if button("Play" if playhead.paused else "Pause", "Space", flow=flow):
            app.toggle_pause()
        widgets.beside(imgui.get_font_size() * 6)
        imgui.set_next_item_width(-1)
        shown, flags = f"{playhead.slot.key[0]} = %.4g", imgui.SliderFlags.NO_INPUT
        shown = shown.replace(".4g", ".0f") if playhead.span[1] - playhead.span[0] >= 100 else shown
        moved, value = imgui.slider_float("##scrub", playhead.value, *playhead.span, shown, flags)
        widgets.note_place("scrub")
        if moved:
            playhead.hold_at(value)


def notice(app: "App", width: float = 0) -> None:
    if app.notice:
        widgets.text(app.notice, theme.ERROR if app.notice_is_error else theme.GOOD, width)


def _message(app: "App", roomy: bool) -> tuple[str, int]:
    """With the panel hidden, only what cannot wait takes room from the scene."""
    if app.notice and (roomy or app.notice_is_error):
        return app.notice, theme.ERROR if app.notice_is_error else theme.GOOD
    if app.session.error and not roomy:
        return str(app.session.error), theme.ERROR
    return "Drag a number or a call. Click the picture to ask why." * roomy, theme.DIM


def footer_height(app: "App", roomy: bool) -> int:
    words = widgets.plain(_message(app, roomy)[0])
    if not words:
        return 0
    height = imgui.calc_text_size(words, wrap_width=max(imgui.get_content_region_avail()[0], 1))[1]
    has_transport = roomy and app.session.playhead.slot is not None
    return round(
        height + imgui.get_frame_height_with_spacing() * has_transport + imgui.get_font_size() * 0.7
    )


def footer(app: "App", roomy: bool) -> None:
    if roomy:
        transport(app)
    widgets.text(*_message(app, roomy))
