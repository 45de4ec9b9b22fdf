"""What a release promised. Nothing here, or under released/, may be changed to make a test pass."""

import importlib
import inspect
import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from gllight.lab import cli
from gllight.lab.check import RULES
from helpers import ROOT, source_of

RELEASE = ROOT / "tests" / "released" / "2346175"
SURFACE = json.loads((RELEASE / "surface.json").read_text("utf-8"))


@pytest.mark.parametrize("module", SURFACE["names"])
def test_public_names_keep_their_arguments(module):
    for name, arguments in SURFACE["names"][module].items():
        value = getattr(importlib.import_module(module), name)
        if released := arguments.split():
            now = inspect.signature(value).parameters
            assert list(now)[: len(released)] == released, name
            added = list(now.values())[len(released) :]
            assert all(argument.default is not argument.empty for argument in added), name


def test_set_reaches_every_released_parameter():
    for demo, names in SURFACE["parameters"].items():
        assert set(names.split()) <= source_of(demo).values.keys(), demo


@pytest.mark.parametrize(
    "command",
    [
        "list --json",
        "run D --set a=1 --size 9x9 --mesh M",
        "render D --set a=1 --size 9x9 --mesh M -o F",
        "render --all --output F",
        "new F --from D",
        "compare A B --set a=1 --size 9x9 --report R --live --timeout 1 --json",
        "compare --all",
        "probe D 1 2 --set a=1 --size 9x9 --mesh M --json",
        "check F --set a=1 --size 9x9 --timeout 1 --json",
        "bench D E --set a=1 --size 9x9 --json",
        "info --json",
    ],
)
def test_commands_keep_their_flags(command):
    words = command.split()
    assert cli._parser().parse_args(words).run is cli.COMMANDS[words[0]][0].run


@pytest.mark.parametrize(
    ("command", "status", "keys"),
    [
        ("list", 0, "name slide lecture has_c"),
        ("probe diffuse 9 9", 0, "predicted actual kind line explanation"),
        ("check opengl_lighting", 1, "id level file line message fix demo"),
        ("bench two_sided --size 32x24", 0, "name python_ms c_ms"),
        (
            "compare rotate_object rotate_view --size 80x60",
            1,
            "name same pixels_drawn pixels_differing first_call_difference sizes verdict",
        ),
        (
            "info",
            0,
            "python system gllight PyOpenGL PyOpenGL-accelerate glfw numpy slimgui pillow pygments "
            "trimesh display renderer opengl context accelerated compiler glut missing",
        ),
    ],
)
def test_json_keeps_its_keys(gllight, command, status, keys):
    got, output, _ = gllight(*command.split(), "--json")
    data = json.loads(output)
    first = data if command.startswith(("probe", "info")) else data[0]
    assert got == status and set(keys.split()) <= first.keys()
    if difference := first.get("first_call_difference"):
        assert {"message", "a", "b"} <= difference.keys()
        assert {"file", "line", "call"} <= difference["a"].keys() & difference["b"].keys()


def test_findings_keep_their_ids():
    released = """lighting-off no-light-enabled black-light no-normals unnormalized-normals
    color-ignored short-position directional-attenuation light-before-camera camera-in-projection
    winding saturated-ambient coarse-mesh no-depth-test invalid-value unchecked"""
    assert set(released.split()) <= set(RULES)


@pytest.mark.parametrize("path", sorted(RELEASE.glob("*.py")), ids=lambda path: path.stem)
def test_a_students_copy_of_a_released_demo_renders(gllight, path):
    assert gllight("render", path, "-o", "x.png", "--size", "240x180")[0] == 0
    assert (np.asarray(Image.open("x.png")).max(axis=2) > 60).sum() > 500


@pytest.mark.parametrize("demo", ["rotate_object", "materials", "specular", "face_normals"])
def test_a_students_copy_is_still_the_same_as_the_bundled_original(gllight, demo):
    Path("mine.py").write_bytes((RELEASE / f"{demo}.py").read_bytes())
    assert gllight("compare", "mine.py", "--size", "240x180")[0] == 0


@pytest.mark.parametrize("demo", ["specular", "face_normals", "tangent_plane"])
def test_a_copy_of_a_released_original_builds_with_todays_header(gllight, demo):
    assert gllight("compare", RELEASE / f"{demo}.py", "--size", "240x180")[0] == 0


def test_a_program_from_save_as_c_builds_alone_and_compares(gllight):
    saved = RELEASE / "saved_as_c.c"
    subprocess.run(["cc", saved, "-lglut", "-lGLU", "-lGL", "-lm"], check=True)
    text = (RELEASE / "rotate_object.py").read_text("utf-8")
    Path("mine.py").write_text(text.replace("0.95, 0.35", "0.95, 0.75"), "utf-8")
    assert gllight("compare", saved, "mine.py")[0] == 0
