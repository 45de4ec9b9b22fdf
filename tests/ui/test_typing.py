"""Typing in the window, and the habits that must lose no work."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from gllight.lab.text.course import COURSE
from gllight.lab.ui.state import journal
from gllight.lab.ui.widgets import controls
from helpers import ROOT, copy_of, environment, line_of, shows, values

PATH = COURSE["rotate_object"].path
TURN, SCALED = (
    "    glRotatef(angle, 0, 1, 0)\n",
    "    glRotatef(angle, 0, 1, 0)\n    glScalef(2,2,2)\n",
)


def text(robot):
    return robot.state.session.document.text


def click_at_the_end(robot, words):
    box = controls.places["line", line_of(PATH, words)]
    robot.point_at((box.x + box.width - 4, box.y + 4))
    robot.click_here()


def test_a_line_is_added_and_the_picture_follows(window):
    robot = window("rotate_object")
    click_at_the_end(robot, "glRotatef(angle")
    robot.keys("Return")
    robot.type("glScalef(2,2,2)")
    assert shows(robot, copy_of("rotate_object", "scaled.py", (TURN, SCALED)))
    robot.keys("Return", "Escape")
    assert text(robot) == Path("scaled.py").read_text("utf-8") and robot.state.running
    assert os.listdir() == ["scaled.py"] and not robot.state.live and not robot.state.dialog


@pytest.mark.parametrize("pointing", [True, False])
def test_a_call_typed_without_a_click_is_no_run_of_shortcuts(window, pointing):
    robot = window("rotate_object")
    if pointing:
        robot.point_at(robot.place(("line", line_of(PATH, "glRotatef(angle"))))
    robot.type("glScalef(2,2,2)")
    assert SCALED in text(robot) and not robot.state.in_gallery and os.listdir() == []


def test_a_line_is_changed_and_one_deleted_and_each_undoes_as_one(window):
    robot = window("rotate_object")
    click_at_the_end(robot, "GL_SHININESS")
    robot.keys("Left", *["BackSpace"] * 4)
    robot.type("5")
    assert shows(robot, copy_of("rotate_object", "a.py", ("SHININESS, 40.0", "SHININESS, 5")))
    robot.keys("Up", "ctrl+k", "Escape")
    assert "GL_SPECULAR" not in text(robot)
    robot.keys("ctrl+z")
    assert text(robot) == Path("a.py").read_text("utf-8")
    robot.keys("ctrl+z")
    assert not robot.state.session.document.modified


@pytest.mark.parametrize("typed", ["glScalef(2,", "glScalf(2,2,2)"])
def test_an_error_stands_at_its_line_over_the_last_good_picture(window, typed):
    robot = window(copy_of("rotate_object"))
    click_at_the_end(robot, "glRotatef(angle")
    robot.keys("Return")
    robot.type(typed)
    robot.until(lambda: "error" in controls.places)
    line = controls.places["line", line_of(PATH, "glRotatef(angle") + 1]
    assert controls.places["error"].y == line.y + line.height and shows(robot, "rotate_object")
    robot.keys("Next")  # a clicker still works
    assert robot.state.current.stem == "lit_unlit" and typed in robot.state.unsaved[0].text


def test_two_calls_on_one_line_can_both_be_dragged(window):
    twice = "    glRotatef(10, 1, 0, 0); glRotatef(20, 0, 1, 0)\n"
    robot = window(copy_of("rotate_object", "mine.py", (TURN, twice)))
    line = line_of("mine.py", "glRotatef(10")
    for name in (f"glRotatef@{line}", f"glRotatef@{line}#2"):
        robot.drag(robot.place((name, 0)), 20)
    assert "glRotatef(20, 1, 0, 0); glRotatef(30, 0, 1, 0)" in text(robot)


def test_esc_backs_out_of_one_thing_at_a_time(window):
    robot = window("rotate_object")
    state = robot.state
    robot.click("scene")
    robot.compare()
    robot.click(("kd", 1), times=2)
    for open_now in (
        lambda: robot.app.code.fields.typing,
        lambda: state.live,
        lambda: state.inspector.spot,
    ):
        assert open_now() and state.running
        robot.keys("Escape")
        assert not open_now()
    assert state.running
    robot.keys("Escape")
    assert not state.running


@pytest.mark.parametrize("end", [signal.SIGKILL, signal.SIGHUP])
def test_edits_outlive_the_process_and_are_offered_next_time(window, end):
    copy_of("rotate_object")
    script = (
        "from tools.robot import *; use_private_display()\n"
        f"os.environ['XDG_STATE_HOME'] = {os.environ['XDG_STATE_HOME']!r}\n"
        "robot = open_window('mine.py'); robot.drag(robot.place(('kd', 1)), 120)\n"
        "print('dragged', flush=True); robot.app.run()"
    )
    options = {"env": environment(PYTHONPATH=ROOT), "stdout": subprocess.PIPE}
    with subprocess.Popen(
        [sys.executable, "-c", script], start_new_session=True, **options
    ) as child:
        child.stdout.readline()
        child.send_signal(end)
        assert child.wait(60) == -end
        os.killpg(child.pid, signal.SIGTERM)  # its X server
    copy_of("rotate_object", "mine.py", ("-5.0", "5.0"))
    robot = window(None)
    robot.click("Restore")
    assert values(robot)["kd"][1] == 0.75 and values(robot)["lpos"][0] == 5
    assert len(journal.left_behind()) == 1
    robot.keys("ctrl+s")
    assert journal.left_behind() == []


def leave_record(version=1, path="mine.py"):
    """Version 1 of the stored format, spelt out."""
    saved = PATH.read_text("utf-8")
    data = {"version": version, "path": str(Path(path).resolve()), "time": 1.8e9, "saved": saved}
    journal.folder().mkdir(parents=True, exist_ok=True)
    file = journal.folder() / f"{version}.json"
    file.write_text(json.dumps(data | {"edited": saved.replace("0.95", "0.5")}))
    return file


def test_an_offer_can_wait_or_be_discarded_and_a_later_format_is_left_alone(window):
    ours, later = leave_record(), leave_record(version=2)
    window(copy_of("rotate_object")).keys("Escape")
    robot = window("mine.py")
    robot.click("Discard")
    assert values(robot)["kd"][0] == 0.95 and not ours.exists() and later.exists()
    assert not robot.state.dialog


def test_edits_to_a_file_that_has_gone_come_back_as_a_file(window):
    leave_record(path="elsewhere/gone.py")
    window(None).click("Restore")
    assert "kd = [0.5," in Path("gone.py").read_text("utf-8")


def test_where_edits_cannot_be_kept_the_window_says_so_and_goes_on(window, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", "/dev/null/state")
    robot = window("rotate_object")
    robot.drag(robot.place(("kd", 1)), 120)
    assert "Save soon" in robot.state.notice and values(robot)["kd"][1] == 0.75
