"""What several test files use."""

import json
import os
import subprocess
import sys
import textwrap
from functools import cache
from pathlib import Path

import numpy as np

from gllight.draw.overlay import Overlay, collecting
from gllight.geometry.matrices import homogeneous
from gllight.lab.host.demo import scene
from gllight.lab.host.target import Target
from gllight.lab.record.gl.isolation import isolated
from gllight.lab.record.raster import window_positions
from gllight.lab.text import course
from gllight.lab.text.document import Document
from gllight.lab.text.parse import parse

ROOT = Path(__file__).parent.parent
PROGRAMS = ROOT / "tests" / "programs"
SIZE = 800, 600
IMPORTS = "from OpenGL.GL import *\nfrom OpenGL.GLU import *\nfrom gllight import *\n"
target = cache(Target)


def source_of(demo, **values):
    return Document(course.find(str(demo))).source.with_values(values)


def record(source, size=SIZE, **options):
    frame = scene.record(scene.load_program(source), target(), size, text=False, **options)
    frame.pixels = target().pixels().astype(int)
    return frame


def frame_of(demo, size=SIZE, **values):
    return record(source_of(demo, **values), size)


def picture(demo, size=SIZE, **values):
    return frame_of(demo, size, **values).pixels


def experiment(demo, title):
    return source_of(demo).experiments[title]


def sketch(body, size=(200, 200)):
    """The frame of a display() with this body."""
    text = IMPORTS + "def display():\n" + textwrap.indent(textwrap.dedent(body), "    ")
    return record(parse(text, "sketch.py"), size)


def texts(demo, **values):
    """All that a demo writes on its picture."""
    collected = Overlay()
    target().bind(SIZE)
    program = scene.load_program(source_of(demo, **values))
    with isolated(), collecting(collected):
        scene.draw_scene(program, SIZE)
    return "\n".join(label.text for label in collected.labels)


def panes(pixels, columns, rows=1):
    return [
        pane for band in np.array_split(pixels, rows) for pane in np.array_split(band, columns, 1)
    ]


def lit_draws(frame):
    return [draw for draw in frame.draws if draw.state.on("GL_LIGHTING")]


def pixel_at(frame, draw, point):
    """The colour on screen of a point given in the draw's own coordinates."""
    clip = homogeneous(draw.state["GL_PROJECTION"] @ draw.state["GL_MODELVIEW"], point)
    x, y, _ = window_positions(draw.state, clip)
    return frame.pixels[frame.size[1] - 1 - int(y), int(x)]


def drawn(pixels):
    return pixels.any(axis=2)


def near(a, b, levels=1):
    return np.abs(np.asarray(a, dtype=float) - b).max() <= levels


def copy_of(demo, name="mine.py", *replacements):
    """A copy in the current folder, of a bundled demo's Python or C, with (old, new) edits."""
    entry = course.COURSE[demo]
    text = (entry.path if name.endswith(".py") else entry.c_path).read_text("utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    Path(name).write_text(text, "utf-8")
    return Path(name)


def line_of(path, words):
    lines = Path(path).read_text("utf-8").split("\n")
    return next(number for number, line in enumerate(lines, 1) if words in line)


def environment(**changes):
    """For a fresh process: without what this one chose for itself. None removes a variable."""
    changes = {"PYOPENGL_PLATFORM": None, "PYGLFW_LIBRARY_VARIANT": None, **changes}
    return {
        name: str(value) for name, value in {**os.environ, **changes}.items() if value is not None
    }


def python(*words, **changes):
    command = [sys.executable, *map(str, words)]
    options = {"capture_output": True, "text": True, "timeout": 300}
    return subprocess.run(command, env=environment(**changes), **options)


def refused(result, *words):
    """Whether a command ended with status 2 and one line that has all these words in it."""
    status, _, error = result
    return status == 2 and error.count("\n") == 1 and all(word in error for word in words)


def compare(gllight, *words):
    status, output, error = gllight("compare", *words, "--json")
    assert status != 2, error
    [result] = json.loads(output)
    assert status == (not result["same"])
    return result


def values(robot):
    return robot.state.session.document.source.values


def shows(robot, demo, **changes):
    """Whether the window's scene is the picture of this demo."""
    scene = robot.scene()
    return (scene == picture(demo, scene.shape[1::-1], **changes)).all()
