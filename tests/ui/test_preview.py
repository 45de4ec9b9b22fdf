"""An edit's preview, worked out from the recorded frame, is what the edited program draws."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest

from gllight.lab.host.job import Job
from gllight.lab.host.run import capture
from gllight.lab.text.parse import read_source
from gllight.lab.ui.sources.preview import Preview
from helpers import ROOT, line_of, target

CASES = ROOT / "tests" / "cases" / "frames"


@cache
def frame_of(source):
    path = Path(source.file)
    return capture(Job(path, {}, (160, 120), texts={path: source.text}))


@cache
def program(name):
    return read_source(CASES / name)


def differ(a, b):
    return (np.abs(a.pixels.astype(int) - b.pixels).max(axis=2) > 2).mean()


def previews_rightly(old, new):
    preview = Preview(frame_of(old), old).of(new, target())
    assert differ(frame_of(old), frame_of(new)) > 0.01
    return preview is not None and differ(preview, frame_of(new)) < 0.002


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("switches.c", "glEnable(GL_LIGHT0)"),  # in the set-up
        ("switches.c", "GL_POSITION"),
        ("switches.c", "glTranslatef"),  # in a loop
        ("switches.c", "glNormal3f"),  # among vertices, in a display list
        ("switches.c", "glutSolidSphere"),
        ("switches.py", "glMaterial("),
        ("switches.py", "glColor3f"),
    ],
)
def test_a_call_switched_off_or_on_shows_without_a_run(name, words):
    on = program(name)
    off = on.toggled(line_of(CASES / name, words))
    assert previews_rightly(on, off)
    assert previews_rightly(off, on)


def test_a_function_switched_off_takes_its_calls_with_it():
    source = program("switches.c")
    assert previews_rightly(source, source.toggled(line_of(source.file, "balls();")))


def test_a_function_that_is_also_called_elsewhere_has_no_preview():
    source = program("switches.py")
    off = source.toggled(line_of(source.file, "ball(-1)"))
    assert Preview(frame_of(source), source).of(off, target()) is None


@pytest.mark.parametrize(("name", "words"), [("switches.c", "Sphere"), ("switches.py", "glColor")])
def test_a_dragged_size_or_colour_shows_without_a_run(name, words):
    source = program(name)
    slot = source.slots_by_line[line_of(source.file, words)][0]
    assert previews_rightly(source, source.with_slots({slot: 0.2}))


def test_a_drag_does_not_work_out_unchanged_geometry_again():
    source = program("switches.c")
    slot = source.slots_by_line[line_of(source.file, "position[]")][0]
    preview = Preview(frame_of(source), source).of(source.with_slots({slot: -4}), target())
    assert preview.draws[0].mesh is frame_of(source).draws[0].mesh
