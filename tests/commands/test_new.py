"""`gllight new --plain` and `gllight new FILE.c`: whole programs that draw as their demo."""

import re
import subprocess
from pathlib import Path

import pytest

from gllight.lab.text.course import COURSE
from gllight.lab.text.parse import read_source
from helpers import compare, copy_of, refused


@pytest.mark.parametrize("demo", ["rotate_object", "light_types", "shading_models", "pipeline"])
def test_a_plain_program_compares_the_same_as_its_demo(gllight, demo):
    assert gllight("new", "mine", "--plain", "--from", demo)[0] == 0
    assert compare(gllight, demo, "mine.py", "--size", "200x150")["same"]


@pytest.mark.parametrize("demo", ["rotate_object", "spotlight"])
def test_a_c_program_builds_alone_and_compares_the_same_as_its_demo(gllight, demo):
    assert gllight("new", "mine.c", "--from", demo)[0] == 0
    subprocess.run(
        ["cc", "-Wall", "-Werror", "mine.c", "-lglut", "-lGLU", "-lGL", "-lm"], check=True
    )
    assert compare(gllight, "mine.c", demo, "--size", "200x150")["same"]
    assert "polar_plot" not in Path("mine.c").read_text("utf-8")


@pytest.mark.parametrize("demo", COURSE)
def test_every_demo_becomes_a_program_with_a_window_of_its_own(gllight, demo):
    assert gllight("new", "mine.py", "--plain", "--from", demo)[0] == 0
    source = read_source(Path("mine.py"))
    assert source.opens_window and source.code and "EXPERIMENTS" not in source.text
    assert not {call.name for call in source.syntax.calls} & {"run", "caption", "label"}


def test_a_students_demo_keeps_its_init_and_its_values(gllight):
    copy_of("rotate_object", "theirs.py", ("-5.0, 3.0", "4.0, 3.0"))
    assert gllight("new", "theirs_in.c", "--from", "theirs.py")[0] == 0
    assert read_source(Path("theirs_in.c")).values["lpos"][0] == 4
    Path("own.py").write_text(
        "from OpenGL.GL import *\nfrom gllight import run\n"
        "def start():\n    glColor3f(1, 0, 0)\n    glClearColor(0, 0, 1, 1)\n"
        "def draw():\n    glRotatef(20, 0, 0, 1)\n    glTranslatef(0, 0, -4)\n"
        "    glBegin(GL_TRIANGLES)\n"
        "    for corner in (0, 0), (1, 0), (0, 1):\n        glVertex2f(*corner)\n"
        "    glEnd()\nrun(draw, init=start)\n"
    )
    assert gllight("new", 'a "b".py', "--plain", "--from", "own.py")[0] == 0
    assert not re.search("import.*gllight|from gllight import", Path('a "b".py').read_text("utf-8"))
    assert compare(gllight, "own.py", 'a "b".py', "--size", "200x150")["same"]


def test_what_cannot_be_made_is_refused(gllight):
    assert refused(gllight("new", "a.c", "--from", "brdf"), "no C original")
    assert refused(gllight("new", "a.py", "--from", COURSE["diffuse"].c_path), "is a C file")
    assert gllight("new", "a.py", "--plain")[0] == 0
    assert refused(gllight("new", "b.py", "--plain", "--from", "a.py"), "not a demo")
    assert refused(gllight("new", "a.py", "--plain"), "already exists")
