"""The steps that need the window's state. This runs on Windows Python, and has the host's xdotool
send its mouse and key events, by printing them."""

import ctypes
import json
import sys
from ctypes import wintypes
from pathlib import Path

import glfw
from PIL import Image

from gllight.lab.host import driver
from gllight.lab.packages import trouble_with
from tools import robot as robots


def _relay(*words: object) -> str:
    print("xdotool", json.dumps(list(map(str, words))), flush=True)
    return input()


def _picture(robot: robots.Robot, name: str) -> None:
    Image.fromarray(robot.screenshot()).save(f"{name}.png")


def window() -> None:
    """Where it opens, a drag, and a save."""
    before = Path("à moi.py").read_bytes()
    robot = robots.open_window("à moi.py")
    handle, outline = robot.app.window.handle, wintypes.RECT()
    if sys.platform == "win32":
        native = wintypes.HWND(glfw.get_win32_window(handle))
        ctypes.windll.user32.GetWindowRect(native, ctypes.byref(outline))
    left, top, across, down = glfw.get_monitor_workarea(glfw.get_primary_monitor())
    assert robot.app.window.text_scale == 1.5
    assert left <= outline.left < outline.right <= left + across, (outline.left, outline.right)
    assert top <= outline.top < outline.bottom <= top + down, (outline.top, outline.bottom, down)

    document, scene = robot.state.session.document, robot.scene()
    robot.drag(robot.place(("kd", 1)), 80)
    robot.until(lambda: document.modified and (robot.scene() != scene).any())
    robot.keys("ctrl+s")
    robot.until(lambda: not document.modified)
    lines = zip(before.splitlines(), Path("à moi.py").read_bytes().splitlines(), strict=True)
    [changed] = [new for old, new in lines if old != new]
    assert changed.startswith(b"kd"), changed
    _picture(robot, "window")


def live() -> None:
    """The C key."""
    robot = robots.open_window("rotate_object")
    robot.compare()
    comparison = robot.state.live
    _picture(robot, "live")
    assert comparison and comparison.result, comparison and comparison.error
    assert comparison.result.same


def own() -> None:
    """A C program of the student's: a drag, its rebuild, and a save."""
    before = Path("à moi.c").read_bytes()
    robot = robots.open_window("à moi.c")
    robot.rest()
    session, scene = robot.state.session, robot.scene()
    robot.drag(robot.place(("kd", 1)), 80)
    robot.keys("ctrl+s")
    robot.until(lambda: Path("à moi.c").read_bytes() != before)
    robot.rest()
    assert not session.error and (robot.scene() != scene).any(), session.error
    _picture(robot, "own")


if __name__ == "__main__":
    robots.xdotool = _relay
    driver.start()
    assert not trouble_with("slimgui")
    globals()[sys.argv[1]]()
