"""C beside Python: that they agree, and that the comparison can fail."""

import contextlib
import json
import os
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

import twins
from gllight.compare import compiler, csource
from gllight.compare.alignment import align
from gllight.compare.capture import CProgram
from gllight.compare.difference import compare_pixels, first_call_difference
from gllight.demo.course import COURSE
from helpers import PROGRAMS, ROOT, SIZE, copy_of, frame_of, line_of, python, refused, source_of

WITH_C = [name for name, entry in COURSE.items() if entry.c_path]
PLACE, TURN = "    glLightfv(GL_LIGHT0, GL_POSITION, lpos);\n", "    glRotatef(angle, 0, 1, 0);\n"


def compare(gllight, *words):
    status, output, error = gllight("compare", *words, "--json")
    assert status != 2, error
    [result] = json.loads(output)
    assert status == (not result["same"])
    return result


def test_the_originals_build_without_a_warning(tmp_path):
    subprocess.run(["cp", "-r", ROOT / "demos" / "c", "c"], check=True)
    made = subprocess.run(["make", "-B", "-j2", "-C", "c"], capture_output=True, text=True)
    assert (made.returncode, made.stderr) == (0, "")
    assert "-Wall -Wextra" in made.stdout
    assert sorted(os.listdir("c/build")) == sorted(WITH_C) and len(WITH_C) == 22


@pytest.mark.parametrize("demo", WITH_C)
def test_a_demo_is_its_original_in_every_experiment(demo):
    def names(frame):
        return [
            call.name
            for call in frame.calls
            if call.op in ("Light", "Material", "LightModel", "Enable")
        ]

    with contextlib.closing(CProgram(COURSE[demo].c_path)) as program:
        assert source_of(demo).values.keys() == program.variables.keys()
        for values in ({}, *source_of(demo).experiments.values(), {}):
            c, ours = program.frame(values, SIZE), frame_of(demo, **values)
            ours.pixels = ours.pixels.astype(np.uint8)
            pixels = compare_pixels(c, ours)
            assert first_call_difference(c, ours) is None
            assert names(c) == names(ours)
            assert pixels.drawn > 1000 and pixels.differing <= 0.001 * pixels.drawn, values


def test_all_with_a_report_and_progress(gllight):
    status, output, progress = gllight(
        "compare", "--all", "--json", "--report", "out", "--size", "320x240"
    )
    assert status == 0
    assert [result["name"] for result in json.loads(output)] == WITH_C
    assert "[22/22]" in progress
    page = Path("out/index.html").read_text("utf-8")
    assert page.count("<img") == 66 and not re.search(r'(src|href)="(?!data:|#)', page)


@pytest.mark.parametrize(
    ("demo", "edit", "c_words", "python_words"),
    [
        ("rotate_object", (PLACE + TURN, TURN + PLACE), "glRotatef(angle", "GL_POSITION"),
        ("rotate_object", ("1.5, 1.0}", "1.5, 0.0}"), "GL_POSITION", "GL_POSITION"),
        ("rotate_object", ("SHININESS, 40.0", "SHININESS, 41.0"), "GL_SHININESS", "GL_SHININESS"),
        ("rotate_object", ("Teapot(1.0)", "Teapot(1.1)"), "Teapot", "solid_teapot("),
        ("normalize", ("    glEnable(GL_NORMALIZE);\n", ""), "Teapot", "glEnable(GL_NORMALIZE)"),
    ],
    ids=["swap", "w", "exponent", "size", "normalize"],
)
def test_a_difference_is_found_at_its_lines(gllight, demo, edit, c_words, python_words):
    result = compare(gllight, copy_of(demo, "changed.c", edit), demo)
    difference = result["first_call_difference"]
    assert not result["same"] and result["pixels_differing"] > 0
    assert difference["a"]["line"] == line_of("changed.c", c_words)
    assert difference["b"]["line"] == line_of(COURSE[demo].path, python_words)


def test_pixels_alone_can_differ(gllight):
    a = twins.write("a.c", twins.edited(("glutSolidTeapot(1);", "corner(1);")))
    b = twins.write("b.c", twins.edited(("glutSolidTeapot(1);", "corner(0.5);")))
    result = compare(gllight, a, b)
    assert not result["same"] and result["first_call_difference"] is None


def test_set_reaches_both_programs(gllight):
    plain, changed = (
        compare(gllight, "normalize"),
        compare(gllight, "normalize", "--set", "scale=1"),
    )
    assert changed["same"] and changed["pixels_drawn"] < plain["pixels_drawn"] / 3
    assert compare(
        gllight, PROGRAMS / "textbook.c", PROGRAMS / "textbook_glut.py", "--set", "spin=70"
    )["same"]


def test_a_students_copy_is_compared_with_the_original_that_it_came_from(gllight):
    assert compare(gllight, copy_of("rotate_view", "mine.py", ("0.95", "0.1")))["same"]
    assert not compare(gllight, copy_of("rotate_view", "mine.py", ("glEnable(GL_LIGHT0)", "pass")))[
        "same"
    ]


@pytest.mark.parametrize(
    "pair",
    [
        ("textbook.c", "textbook_glut.py"),
        ("textbook_glfw.py", "textbook.c"),
        ("textbook_glut.py", "textbook_glfw.py"),
        ("classes.cpp", "textbook.c"),
    ],
)
def test_textbook_programs_agree_across_languages_and_toolkits(gllight, pair):
    result = compare(gllight, *(PROGRAMS / name for name in pair))
    assert result["same"] and 10_000 < result["pixels_drawn"] < 320 * 240 / 2


def test_another_systems_headers_dead_code_and_a_pop_of_every_attribute(gllight):
    saved = "glPushAttrib(GL_ALL_ATTRIB_BITS); glDisable(GL_LIGHT0); glPopAttrib();"
    path = twins.write("a.c", twins.edited(("glutSolidTeapot", f"{saved} glutSolidTeapot")))
    start = "#include <windows.h>\n#include <GLUT/glut.h>\n#if 0\nfloat gone = 1;\n#endif\n"
    path.write_text(start + path.read_text())
    assert compare(gllight, path, twins.write("b.py"))["same"]


def test_different_sizes_are_reported_as_that(gllight):
    words = "compare", PROGRAMS / "textbook.c", twins.write("twin.py")
    status, output, _ = gllight(*words)
    assert status == 1 and "different window sizes, 320x240 and 240x240" in output
    assert "sizes" not in gllight(*words, "--size", "100x100")[1]


def running(folder):
    """The processes whose working folder this is, other than this one."""
    found = []
    for link in Path("/proc").glob("[0-9]*/cwd"):
        with contextlib.suppress(OSError):
            found += [link] * (link.readlink() == folder and link.parent.name != str(os.getpid()))
    return found


@pytest.mark.parametrize(
    ("name", "body", "words"),
    [
        ("bad.c", "glEnable(GL_LIGHTING)", ("bad.c:", "does not compile")),
        ("bad.c", "void missing(void); missing();", ("does not compile", "missing")),
        ("bad.c", "*(volatile int *)0 = 1;", ("crashed", "Segmentation")),
        ("bad.c", "glClear(GL_COLOR_BUFFER_BIT);", ("never draws",)),
        ("bad.c", "int fork(void); fork(); for (;;);", ("within 3 s",)),
        ("bad.c", "void exit(int); exit(4);", ("status 4",)),
        ("bad.py", "1 / 0", ("bad.py:13", "ZeroDivisionError")),
        ("bad.py", "if", ("bad.py:13", "syntax")),
        ("bad.py", "glClear(GL_COLOR_BUFFER_BIT)", ("never draws",)),
        ("bad.py", "while True: print('x' * 999)", ("within 3 s",)),
    ],
)
def test_a_bad_program_gets_a_message_and_leaves_no_process(gllight, tmp_path, name, body, words):
    limit = 3 if "within" in words[0] else 60
    result = gllight("compare", twins.write(name, body), "rotate_object", "--timeout", limit)
    assert refused(result, *words), result
    assert running(tmp_path) == []


def test_with_no_compiler_only_the_c_side_stops(gllight, monkeypatch):
    monkeypatch.setenv("CC", "no-such-compiler")
    assert refused(gllight("compare", "diffuse"), "no-such-compiler", "install")
    assert gllight("check", "diffuse")[0] == 0
    assert "no-such-compiler" in gllight("info")[1]


def test_with_no_glut_the_install_command_is_given(gllight, monkeypatch):
    monkeypatch.setenv("CC", "cc -nostdinc")
    assert refused(gllight("compare", "diffuse"), "GLUT", "freeglut")


def test_a_build_is_cached_until_a_header_changes():
    Path("colour.h").write_text("#define RED 1")
    path = twins.write("a.c", '#include "colour.h"\n' + twins.CORRECT)
    first = compiler.build(path)
    assert compiler.build(path) == first
    Path("colour.h").write_text("#define RED 0")
    assert compiler.build(path) != first


def test_with_no_display_a_private_server_is_started_and_stopped(tmp_path):
    done = python("-m", "gllight", "compare", "rotate_view", DISPLAY=None)
    assert done.returncode == 0, done.stderr
    assert running(tmp_path) == []


def test_users_text_stays_text(gllight):
    name = 'é "<b>" $(x); a.c'
    copy_of("diffuse", name, ("Lambert's law", "<script>alert(1)</script>"))
    assert gllight("compare", name, "diffuse", "--report", "out")[0] == 0
    page = Path("out/index.html").read_text("utf-8")
    assert "<script>" not in page and "<b>" not in page and "&lt;script&gt;" in page


def test_a_report_does_not_replace_someone_elses_page(gllight):
    Path("index.html").write_text("my course")
    assert refused(gllight("compare", "diffuse", "--report", "."), "not a gllight report")
    assert Path("index.html").read_text() == "my course"


def test_an_exported_program_compiles_alone_and_has_the_values(gllight):
    values = {"kd": [0.0, 0.5, 1.0, 1.0], "front_face": "GL_CCW"}
    Path("alone.c").write_text(csource.standalone(COURSE["opengl_lighting"].c_path, values))
    subprocess.run(
        ["cc", "-Wall", "-Wextra", "-Werror", "alone.c", "-lglut", "-lGLU", "-lGL", "-lm"],
        check=True,
    )
    Path("same.py").write_text(source_of("opengl_lighting", **values).text, "utf-8")
    assert compare(gllight, "alone.c", "same.py")["same"]


def test_sources_are_aligned_call_by_call():
    entry = COURSE["opengl_lighting"]
    rows = align(entry.c_path.read_text("utf-8"), entry.path.read_text("utf-8"))
    for c_words, words in [
        ("lpos[]", "lpos ="),
        *[(w, w) for w in ("GL_SHININESS", "glFrontFace(")],
    ]:
        assert (line_of(entry.c_path, c_words), line_of(entry.path, words)) in rows


def test_bench_times_both_sides(gllight):
    status, output, _ = gllight("bench", "two_sided", "interpolation", "--json", "--size", "64x48")
    with_c, without = json.loads(output)
    assert (
        status == 0 and with_c["python_ms"] > 0 and with_c["c_ms"] > 0 and without["c_ms"] is None
    )
