"""GLFW's key events as names: a typed character, or such as "Space", "PageDown" or "Ctrl+S"."""

from typing import Any

import glfw

from gllight.lab.host.steps import NAMED_KEYS, SPECIAL_KEYS, Event

_ONCE = {
    glfw.KEY_ESCAPE: "Esc",
    glfw.KEY_TAB: "Tab",
    glfw.KEY_HOME: "Home",
    glfw.KEY_END: "End",
    glfw.KEY_ENTER: "Enter",
    glfw.KEY_KP_ENTER: "Enter",
    glfw.KEY_PAGE_UP: "PageUp",
    glfw.KEY_PAGE_DOWN: "PageDown",
    **{glfw.KEY_F1 + i: f"F{i + 1}" for i in range(12)},
}
_REPEATING = {
    getattr(glfw, f"KEY_{name.upper()}"): name
    for name in ("Left", "Right", "Up", "Down", "Backspace", "Delete")
}
_NAMED = _ONCE | _REPEATING


def name_of(event: str, *details: Any) -> str | None:
    if event == "char":
        return "Space" if details[0] == ord(" ") else chr(details[0])
    if event != "key" or details[2] == glfw.RELEASE or details[3] & glfw.MOD_ALT:  # as AltGr has
        return None
    key, scancode, action, mods = details
    if mods & (glfw.MOD_CONTROL | glfw.MOD_SUPER):
        # By the letter on the key, so that Ctrl+Z works on German and French layouts.
        letter = glfw.get_key_name(key, scancode) or ""
        letter = letter if letter.isascii() or not 0 < key < 128 else chr(key)
        return f"Ctrl+{'Shift+' * bool(mods & glfw.MOD_SHIFT)}{letter.upper()}"
    return (_NAMED if action == glfw.PRESS else _REPEATING).get(key)


def for_program(event: str, *details: Any) -> list[Event]:
    """The same event as a program takes it. A character goes down as it is typed."""
    if event == "char":
        return [Event("key", details[0], True)] if details[0] < 256 else []
    if event != "key":
        return []
    key, scancode, action, mods = details
    name, down = _NAMED.get(key, "").lower(), action != glfw.RELEASE
    if name in SPECIAL_KEYS:
        return [Event("special", SPECIAL_KEYS[name], down)]
    if name in NAMED_KEYS:
        return [Event("key", NAMED_KEYS[name], down)]
    letter = " " if key == glfw.KEY_SPACE else glfw.get_key_name(key, scancode) or ""
    letter = letter.upper() if mods & glfw.MOD_SHIFT else letter
    return (
        [Event("key", ord(letter), False)]
        if len(letter) == 1 and not down and ord(letter) < 256
        else []
    )
