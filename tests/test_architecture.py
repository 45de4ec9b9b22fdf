"""Imports point one way, as docs/architecture.md draws them."""

import ast
import re
from importlib.util import resolve_name

import pytest

import gllight
from gllight.demo.course import COURSE
from helpers import ROOT

PACKAGE = ROOT / "common" / "gllight"
LAYERS = [
    {"errors"},
    {"glspec", "system", "png"},
    {"geometry"},
    {"model", "demo"},
    {"gl"},
    {"compare"},
    {"ui"},
    {"commands"},
    {"cli"},
    {"__init__", "__main__"},
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}


def imports(path, package=""):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_imports_point_one_way():
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        layer = parts[0]
        for name in imports(path, ".".join(("gllight", *parts[:-1]))):
            top, other = [*name.split("."), ""][:2]
            if top == "gllight":
                assert other == layer or RANK[other] < RANK[layer], f"{path} imports {name}"
            assert top not in ("OpenGL", "glfw") or RANK[layer] >= RANK["gl"], (
                f"{path} imports {name}"
            )
            assert top != "slimgui" or layer == "ui", f"{path} imports {name}"


@pytest.mark.parametrize("demo", COURSE)
def test_a_demo_has_no_ui_code_and_no_glut(demo):
    allowed = r"math\.|numpy$|OpenGL\.GLU?\.\*|gllight\.(\w+$|model\.|geometry\.)"
    assert all(re.match(allowed, name) for name in imports(COURSE[demo].path))


def test_every_public_name_loads_and_is_in_the_manual():
    manual = (ROOT / "docs" / "writing-a-demo.md").read_text("utf-8")
    for name in gllight.__all__:
        assert getattr(gllight, name) is not None and re.search(rf"`{name}\b", manual), name


def test_the_manuals_links_lead_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]+)', page.read_text("utf-8")):
            assert (page.parent / link).exists(), f"{page.name}: {link}"
    slides = (ROOT / "docs" / "slides.md").read_text("utf-8")
    assert re.findall(r'src="pictures/(\w+)', slides) == list(COURSE)
