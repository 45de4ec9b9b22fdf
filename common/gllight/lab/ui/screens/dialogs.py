"""The dialogs: help, and the questions about unsaved changes."""

import time
from functools import partial

from slimgui import imgui

from gllight.lab.text.textfile import output_folder

from ..state import recovery
from ..state.workspace import Workspace
from ..widgets import controls, theme

HELP = {
    "drag a number": "change it (Shift: finer); double-click to type",
    "drag a call": "move it up or down; its box switches it off",
    "click a line": "type in it; Enter adds a line, Ctrl+K deletes one",
    "drag a light, or the picture": "move it, or the camera; scroll to zoom",
    "click the picture": "why is this pixel this colour? Right-click closes",
    "drop a file": "a model in the teapot's place, or a program",
    "PageDown, PageUp": "the next or previous demo",
    "G": "the gallery",
    "Space": "pause or play",
    "W, N, M": "world view, normals, wireframe",
    "L": "the whole file, or the lesson alone",
    "C": "compare with the C original",
    "K": "hand the keyboard and the mouse to your own program",
    "Ctrl+Z, Ctrl+Y, R": "undo, redo, reset",
    "Ctrl+S": "save the demo",
    "S": "save the picture",
    "F": "full screen",
    "+, -, 0": "larger, smaller or usual text",
    "P": "hide or show the panel",
    "H": "this help",
    "Esc": "back out, a step at a time, and then quit",
}


def draw(state: Workspace) -> None:
    """Show the dialog that `state.dialog` names, if any."""
    for name, contents in _DIALOGS.items():
        if state.dialog == name:
            if not imgui.is_popup_open(name):
                imgui.open_popup(name)
            width, height = imgui.get_io().display_size
            imgui.set_next_window_pos((width / 2, height / 2), pivot=(0.5, 0.5))
        flags = imgui.WindowFlags.ALWAYS_AUTO_RESIZE | imgui.WindowFlags.NO_MOVE
        if imgui.begin_popup_modal(name, flags=flags)[0]:
            contents(state)
            if state.dialog != name:
                imgui.close_current_popup()
            imgui.end_popup()


def _help(state: Workspace) -> None:
    for keys, meaning in HELP.items():
        imgui.text_colored(imgui.color_convert_u32_to_float4(theme.ACCENT), keys)
        imgui.same_line(imgui.get_font_size() * 13.5)
        imgui.text(meaning)
    if controls.button("Got it", flow=False):
        state.dialog = ""


def _unsaved(state: Workspace) -> None:
    width = min(imgui.get_font_size() * 28, imgui.get_io().display_size[0] * 0.9)
    names = ", ".join(document.path.name for document in state.unsaved)
    controls.text(f"You have changed {names}.", width=width)
    controls.text(f"A bundled demo is saved as a copy in {output_folder()}.", theme.DIM, width)
    if state.notice_is_error and state.notice:
        controls.text(state.notice, theme.ERROR, width)
    if controls.button("Save and quit", on=True, flow=False):
        state.running = not state.attempt(state.save_all)
    imgui.same_line()
    if controls.button("Discard", flow=False):
        state.running = False
    imgui.same_line()
    if controls.button("Cancel", flow=False):
        state.dialog = ""


def _left_behind(state: Workspace) -> None:
    width = min(imgui.get_font_size() * 32, imgui.get_io().display_size[0] * 0.9)
    controls.text("Another gllight window did not save these.", width=width)
    for record in state.left_behind[:5]:
        imgui.push_id(record.file.name)
        imgui.separator()
        when = time.strftime("%d %B, %H:%M", time.localtime(record.time))
        controls.text(f"{record.path.name}, changed on {when}", width=width)
        controls.text(str(record.path.parent), theme.DIM, width)
        if controls.button("Restore", on=True, flow=False):
            state.later(partial(recovery.restore, state, record))
        imgui.same_line()
        if controls.button("Discard", flow=False):
            state.later(partial(recovery.forget, state, record))
        imgui.pop_id()
    if state.notice_is_error and state.notice:
        controls.text(state.notice, theme.ERROR, width)
    imgui.separator()
    if controls.button("Ask me next time", flow=False):
        state.dialog = ""


_DIALOGS = {"Help": _help, "Unsaved changes": _unsaved, "Unsaved changes were found": _left_behind}
