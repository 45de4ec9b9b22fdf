"""The two dialogs: help, and the question before unsaved changes are lost."""

from typing import TYPE_CHECKING

from slimgui import imgui

from ..demo.textfile import output_folder
from . import theme, widgets

if TYPE_CHECKING:
    from .app import App

HELP = {
    "drag a number": "change it (Shift: finer); double-click to type",
    "drag a call": "move it up or down; its box switches it off",
    "click the picture": "why is this pixel this colour? Right-click closes",
    "drop a file": "a model in the teapot's place, or a demo",
    "PageDown, PageUp": "the next or previous demo",
    "G": "the gallery",
    "Space": "pause or play",
    "W, N, M": "world view, normals, wireframe",
    "C": "compare with the C original",
    "Ctrl+Z, Ctrl+Y, R": "undo, redo, reset",
    "Ctrl+S": "save the demo",
    "S": "save the picture",
    "F": "full screen",
    "+, -, 0": "larger, smaller or usual text",
    "P": "hide or show the panel",
    "H": "this help",
    "Esc": "quit",
}


def draw(app: "App") -> None:
    """Show the dialog that `app.dialog` names, if any."""
    for name, contents in (("Help", _help), ("Unsaved changes", _unsaved)):
        if app.dialog == name:
            if not imgui.is_popup_open(name):
                imgui.open_popup(name)
            width, height = app.window.size
            imgui.set_next_window_pos((width / 2, height / 2), pivot=(0.5, 0.5))
        flags = imgui.WindowFlags.ALWAYS_AUTO_RESIZE | imgui.WindowFlags.NO_MOVE
        if imgui.begin_popup_modal(name, flags=flags)[0]:
            contents(app)
            if app.dialog != name:
                imgui.close_current_popup()
            imgui.end_popup()


def _help(app: "App") -> None:
    for keys, meaning in HELP.items():
        imgui.text_colored(imgui.color_convert_u32_to_float4(theme.ACCENT), keys)
        imgui.same_line(imgui.get_font_size() * 10.5)
        imgui.text(meaning)
    if widgets.button("Got it", flow=False):
        app.dialog = ""


def _unsaved(app: "App") -> None:
    width = min(imgui.get_font_size() * 28, app.window.size[0] * 0.9)
    names = ", ".join(document.path.name for document in app.unsaved)
    widgets.text(f"You have changed {names}.", width=width)
    widgets.text(f"A bundled demo is saved as a copy in {output_folder()}.", theme.DIM, width)
    if app.notice_is_error and app.notice:
        widgets.text(app.notice, theme.ERROR, width)
    if widgets.button("Save and quit", on=True, flow=False):
        app.running = not app.attempt(app.save_all)
    imgui.same_line()
    if widgets.button("Discard", flow=False):
        app.running = False
    imgui.same_line()
    if widgets.button("Cancel", flow=False):
        app.dialog = ""
