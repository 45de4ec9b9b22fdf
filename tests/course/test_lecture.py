"""A course in the real window."""

from pathlib import Path

import pytest

from helpers import copy_of, values

SLIDES = {
    "dull": 'demo = "specular"\nset = { shininess = 5 }',
    "tight": 'demo = "specular"\nheadline = "A tighter gleam"\nset = { shininess = 100 }',
    "wrong": 'demo = "speculr"',
    "mine": 'demo = "mine.py"',
}


def write(*names):
    text = "".join(f"[[slide]]\n{SLIDES[name]}\n" for name in names)
    Path("week5.toml").write_text(text, "utf-8")


@pytest.fixture
def robot(window):
    copy_of("rotate_object")
    write("dull", "tight", "wrong", "mine")
    robot = window(None)
    robot.state.open_file(Path("week5.toml"))
    robot.settle()
    return robot


def test_each_slide_has_its_own_values_and_a_faulty_one_is_passed_over(robot):
    state = robot.state
    assert values(robot)["shininess"] == 5
    state.session.document.set_values({"shininess": 7})
    robot.keys("Next")
    assert values(robot)["shininess"] == 100
    robot.keys("Next")
    assert state.current.name == "mine.py"
    assert "slide 3" in state.notice
    robot.keys("Prior", "Prior")
    assert values(robot)["shininess"] == 7
    robot.keys("r")
    assert values(robot)["shininess"] == 5
    assert not state.unsaved


def test_a_saved_course_is_followed(robot):
    state = robot.state
    robot.keys("Next")
    write("mine", "dull", "tight")
    robot.until(lambda: len(state.playlist.slides) == 3)
    assert values(robot)["shininess"] == 100  # the same slide, in its new place
    assert not state.playlist.onwards(1)
    write("mine", "tight", "dull", "wrong")
    robot.until(lambda: "did you mean specular?" in state.notice)
    Path("week5.toml").write_text("[[slide", "utf-8")
    robot.until(lambda: "week5.toml: " in state.notice)
    robot.keys("Next")
    assert values(robot)["shininess"] == 5


def test_the_gallery_shows_the_course(robot):
    robot.keys("g")
    robot.until(lambda: robot.app.gallery.complete)
    robot.click("specular 2")
    assert values(robot)["shininess"] == 100
