"""An edit changes only what was meant. Edited programs are run, to see which calls they make."""

import itertools
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gllight.lab.errors import SourceError
from gllight.lab.text.document import Document
from gllight.lab.text.lookalikes import lookalike_at
from gllight.lab.text.parse import parse, read_source
from gllight.lab.text.textfile import TextFile
from helpers import ROOT, refused

CASES = ROOT / "tests" / "cases" / "text"
# Each @ becomes a call with a number of its own, and each BLOCK some more of these.
C_PIECES = [
    "@;",
    "@; \\\n@;",
    "@; // a remark's end",
    "@; /* runs\n on */",
    "@; // runs on \\\n@;",
    "@; @;",
    "// @;",
    "if (n > 1'000) { n -= 1'000;\nBLOCK\n}",
    "if (n)\n@;\nelse\n@;",
    "if (n == '{') {\nBLOCK\n} else {\nBLOCK\n}",
    "for (int i = 0; i < 2; i++)\n@;",
    "do\n@;\nwhile (n);",
    "TWICE\n@;",
    "switch (n) {\ncase 0:\n@;\n@;\ndefault:\n@;\n}",
    "switch (n) {\ndefault:\n@;\nint unused;\n}",
    "switch (n) {\ndefault:\n#ifdef A\n@;\n#else\n@;\n#endif\n}",
    "#ifdef A\nBLOCK\n#else\nBLOCK\n#endif",
    "#if 0\nit's { dead\n#endif",
    "#ifdef A\nif (n) {\n@;\n#else\nif (!n) {\n@;\n#endif\nBLOCK\n}",
    "#ifdef A\nif (n) {\n#endif\nBLOCK\n#ifdef A\n}\n#endif",
    "if (n)\n#ifdef A\n@;\n#else\n@;\n@;\n#endif",
    "#ifdef A\nif (n)\n#endif\n@;",
    'say("; // }",\n\n@);',
]
PYTHON_PIECES = [
    "@",
    "@  # a remark \\",
    "@; @",
    "# @",
    "import os",
    "x = 1; \\\n@",
    "if n: \\\n    @",
    "if n: @",
    "if n:\n    BLOCK\nelif not n:\n    BLOCK\nelse:\n    @",
    "for i in range(2):\n    BLOCK",
    "try:\n    BLOCK\nfinally:\n    @",
    "@staticmethod\ndef inner():\n    @",
    "say(\n    @,\n    # other(1)\n)",
    'say(@, """a\n<\n<# other(1)\n<  b""")',
    "say(1, \\\n<@)",
]


def programs(pieces):
    def fill(piece, blocks):
        def indented(match):
            return "\n".join(match[1] + line for line in next(blocks).split("\n"))

        return re.sub(r"( *)BLOCK", indented, piece)

    def block(inner):
        pair = st.tuples(inner, inner).map(itertools.cycle)
        piece = st.builds(fill, st.sampled_from(pieces), pair)
        return st.lists(piece, min_size=2, max_size=4).map("\n".join)

    def numbered(text):
        numbers = itertools.count(1)
        text = re.sub(r"@(?!\w)", lambda _: f"call({next(numbers)})", text)
        return re.sub(r"(?m)^ *<", "", text)  # a line that is not indented, wherever it stands

    return block(block(st.sampled_from(pieces[:1]))).map(numbered)


def edits(source):
    """Each edit that is offered, and the number of the call that it switches, if it does."""
    for it in source.statements.values():
        if it.is_call:
            edited = source.toggled(it.first)
            assert len(edited.lines) == len(source.lines)
            assert not it.on or edited.toggled(it.first).text == source.text
            lines = "\n".join(source.lines[it.first - 1 : it.last])
            yield edited.text, re.search(r"call\((\d+)", lines)[1]
        if it.below:
            edited = source.moved(it.first, 1)[0]
            assert sorted(edited.lines) == sorted(source.lines)
            yield edited.text, None


def assert_only_that_changed(before, after, switched, text):
    if switched:
        assert [n for n in after if n != switched] == [n for n in before if n != switched], text
        assert not (switched in before and switched in after), text
    else:
        assert sorted(after) == sorted(before), text


@settings(max_examples=12)
@given(programs(C_PIECES))
def test_no_switch_or_move_in_c_changes_whether_another_call_is_made(body):
    source = parse(f"void f() {{\n{body}\n}}", "a.cpp")
    variants = [(source.text, None), *edits(source)]
    head = "#include <stdio.h>\n#define TWICE for (int k = 0; k < 2; k++)\nint n;\n"
    head += 'int call(int i) { return printf("%d ", i); }\nvoid say(const char *, int) {}\n'
    functions = [text.replace("void f", f"void f{i}") for i, (text, _) in enumerate(variants)]
    runs = "".join(f'f{i}(); puts("");' for i in range(len(variants)))
    counter = itertools.count()
    text = re.sub("unused", lambda _: f"unused{next(counter)}", "\n".join(functions))
    Path("a.cpp").write_text(f"{head}{text}\nint main() {{ {runs} }}\n")
    for define in ("-DA", "-DB"):
        subprocess.run(["g++", "-std=c++14", "-w", define, "a.cpp"], check=True)
        made = subprocess.run(["./a.out"], capture_output=True, text=True).stdout.split("\n")
        for (text, switched), calls in zip(variants, made):
            assert_only_that_changed(made[0].split(), calls.split(), switched, text)


@settings(max_examples=25)
@given(programs(PYTHON_PIECES))
def test_no_switch_or_move_in_python_changes_whether_another_call_is_made(text):
    def made(text):
        calls = []
        exec(text, {"n": 0, "call": lambda i: calls.append(str(i)), "say": lambda *_: None})
        return calls

    try:
        source = parse(text, "a.py")
    except SourceError:  # a block of nothing but comments
        return
    for edited, switched in edits(source):
        assert_only_that_changed(made(text), made(edited), switched, edited)


def line_of(source, words):
    return next(i for i, line in enumerate(source.lines, 1) if words in line)


def test_a_call_stays_in_its_if_after_a_digit_separator():
    source = read_source(CASES / "digit_separator.cpp")
    inside = source.statements[line_of(source, "glShadeModel")]
    assert (inside.above, inside.below) == (None, None)
    moved, line = source.moved(line_of(source, "GL_LIGHT0"), 1)
    assert moved.lines[line - 2].strip() == "}"


def test_a_call_whose_line_ends_in_a_backslash_is_switched_off_alone():
    source = read_source(CASES / "digit_separator.cpp")
    made = {call.first for call in source.syntax.calls}
    line = line_of(source, "GL_NORMALIZE")
    assert {call.first for call in source.toggled(line).syntax.calls} == made - {line}


def test_a_call_after_a_label_leaves_a_statement_only_where_c_needs_one():
    source = parse("void f() { switch (n) {\ncase 1:\na();\nb();\ndefault:\nc();\n} }", "a.c")
    assert source.toggled(3).lines[2] == "// a();"
    assert source.toggled(6).lines[5] == "{} // c();"


def test_half_a_japanese_character_is_no_backslash():
    document = Document(Path(shutil.copy(CASES / "shift_jis.c", "mine.c")))
    before = Path("mine.c").read_bytes()
    for words in ("glEnable(GL_LIGHTING)", "glEnable(GL_LIGHT0)"):
        document.edit(document.source.toggled(line_of(document.source, words)))
    document.save(Path.cwd())
    assert Path("mine.c").read_bytes() == before.replace(b"glEnable(GL_LI", b"// glEnable(GL_LI")


@given(st.lists(st.tuples(st.sampled_from(["add", "delete", "type", "swap"]), st.integers(1, 25))))
def test_every_line_that_is_not_edited_keeps_its_end(steps):
    file = TextFile.read(CASES / "mixed_line_ends.c")
    ends = dict(zip(file.text.split("\n"), file.line_ends))
    lines = file.text.split("\n")
    unique = {line for line in lines if lines.count(line) == 1}
    for step, at in steps[:4]:
        lines[at : at + 2] = {
            "add": ["new();", *lines[at : at + 2]],
            "delete": lines[at + 1 : at + 2],
            "type": [lines[at] + " ", lines[at + 1]],
            "swap": [lines[at + 1], lines[at]],
        }[step]
    saved = re.findall(r"(.*?)(\r?\n)", file.encode("\n".join(lines)).decode())
    assert [line for line, _ in saved] == lines[:-1]
    assert all(end == ends[line] for line, end in saved if line in unique)


@pytest.mark.parametrize(
    ("typed", "meant"), [("；", ";"), ("，", ","), ("（", "("), ("−", "-"), ("“", '"'), ("１", "1")]
)
def test_a_character_that_only_looks_like_a_mark_is_named_in_python(typed, meant):
    with pytest.raises(SourceError, match=f"a.py:2: .*{typed} .*type {re.escape(meant)} in"):
        parse(f'print("；")  # ，\nx = {typed}2\n', "a.py")


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "shift_jis"])
def test_a_full_width_semicolon_is_named_in_c(gllight, encoding):
    text = "#include <GL/glut.h>\nint main(void) {\n    glFlush()； /* ， */\n}\n"
    Path("a.c").write_bytes(text.encode(encoding))
    assert refused(gllight("check", "a.c"), "； (fullwidth semicolon) only looks like ;")


def test_a_foreign_name_or_comment_is_not_blamed():
    assert not lookalike_at('int año = 数量 + ª; puts("；") // ；', 1, is_c=True)
