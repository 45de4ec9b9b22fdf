"""Many programs in one command."""

import json
from pathlib import Path

import pytest

import twins
from gllight.lab.commands.handins import find
from helpers import refused

DARK = twins.edited(("glEnable(GL_LIGHT0);", ""))
MAIN, PART = "void lights(void);\nint main(void) { lights(); }\n", "void lights(void) {}\n"


def lay_out(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def test_each_program_gets_a_line_and_the_worst_status_wins(gllight):
    twins.write("a.c")
    twins.write("b é.py", DARK)
    twins.write("c.c", "this does not build")
    twins.write("d.py", "while True: pass")
    status, output, progress = gllight("check", "*.*", "--timeout", "5")
    assert output.split("\n")[:4] == [
        "a.c: no lighting mistakes found",
        "b é.py: 1 problem (no-light-enabled)",
        "c.c: not checked",
        "d.py: not checked",
    ]
    assert "no light is enabled" in output.partition("== b é.py")[2].partition("== c.c")[0]
    assert "[4/4]" in progress
    assert status == 2


def test_json_has_an_object_for_each_student(gllight):
    for student, body in ("ada", twins.CORRECT), ("bo", DARK):
        Path("handins", student).mkdir(parents=True)
        twins.write(f"handins/{student}/main.py", body)
    status, output, _ = gllight("check", "handins", "--json")
    ada, bo = json.loads(output)
    assert (ada["status"], ada["error"], ada["findings"]) == (0, None, [])
    assert "fixed to the world" in ada["lights"][0]
    assert Path(bo["program"]) == Path("handins/bo/main.py")
    assert [finding["id"] for finding in bo["findings"]] == ["no-light-enabled"]
    assert status == 1


@pytest.mark.parametrize(
    ("files", "words", "programs"),
    [
        ({"main.c": MAIN, "lights.c": PART}, "lights.c main.c", "main.c"),
        ({"h/a.c": MAIN, "h/b.c": MAIN, "h/c.c": ""}, "h/*.c", "h/a.c h/b.c h/c.c"),
        ({"h/a.c": MAIN, "h/b.c": MAIN}, "h", "h/a.c h/b.c"),
        ({"h/a/m.c": MAIN, "h/a/l.c": PART, "h/b/m.c": MAIN}, "h/*/*.c", "h/a/m.c h/b/m.c"),
        ({"h/a/main.c": MAIN, "h/b/x/t.c": MAIN, "h/c/a.txt": ""}, "h", "h/a/main.c h/b/x/t.c h/c"),
        ({"h/a/m.c": MAIN, "h/b/m.c": MAIN, "h/c.c": MAIN}, "h", "h/a/m.c h/b/m.c h/c.c"),
        ({"p/src/main.c": MAIN, "p/tests/try.c": MAIN}, "p", "p/src/main.c"),
        ({"a.py": "import shapes", "shapes.py": "", "b.py": ""}, "*.py", "a.py b.py"),
    ],
)
def test_which_programs_are_meant(files, words, programs):
    lay_out(files)
    assert [handin.path.as_posix() for handin in find(words.split())] == programs.split()


def test_a_file_that_is_not_there_is_refused_before_any_is_run(gllight):
    twins.write("a.c")
    assert refused(gllight("check", "a.c", "missing.c"), "missing.c")
