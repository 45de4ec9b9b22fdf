"""A demo rewritten as an ordinary GLFW program, with its own window and loop."""

import ast
import json
import math
import re
import sys
import textwrap

from gllight.lab.errors import UserError
from gllight.lab.limits import PICTURE_SIZE

from ..dragging import drag_range
from .parse import PythonSource
from .scaffolding import is_run, uses, without_scaffolding

_GLUT_SOLID = re.compile(r"\bglutSolid(Teapot|Sphere|Torus|Cube|Cone)\b")

_VIEW = '''
def set_view(x, y, width, height, least_aspect=4 / 3):
    """A 40 degree perspective. A narrow view sees more above and below, not less at the sides."""
    aspect = max(width, 1) / max(height, 1)
    half_height = math.tan(math.radians(20)) * max(1, least_aspect / aspect)
    glViewport(x, y, width, height)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(2 * math.degrees(math.atan(half_height)), aspect, 0.1, 100)
    glMatrixMode(GL_MODELVIEW)
    glLoadIdentity()
'''
_PANE = '''
def pane(index, columns, rows=1, title="", tall=1, wide=1):
    """Draw from now on in one cell of a grid, counted from the top left. `title` is not drawn."""
    width, height = glfw.get_framebuffer_size(glfw.get_current_context())
    column, row = index % columns, rows - 1 - index // columns
    left, right = width * column // columns, width * (column + wide) // columns
    bottom, top = height * (row + 1 - tall) // rows, height * (row + 1) // rows
    set_view(left, bottom, right - left, top - bottom, max(1, 4 / 3 * rows * wide / columns / tall))
'''
_MAIN = """
def on_key(window, key, scancode, action, mods):
    if key == glfw.KEY_ESCAPE:
        glfw.set_window_should_close(window, True)


def main():
    {declare}
    if not glfw.init():
        raise SystemExit("GLFW could not start.")
    window = glfw.create_window({width}, {height}, {title}, None, None)
    if not window:
        raise SystemExit("GLFW could not open a window.")
    glfw.make_context_current(window)
    glfw.swap_interval(1)
    glfw.set_key_callback(window, on_key)
    glEnable(GL_DEPTH_TEST)
    {init}

    while not glfw.window_should_close(window):
        {start}
        set_view(0, 0, *glfw.get_framebuffer_size(window))
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)
        glPushAttrib(GL_ALL_ATTRIB_BITS)  # so that every frame starts from the same state
        {display}()
        {keep}
        glPopAttrib()
        {restore}
        {shader}
        glfw.swap_buffers(window)
        glfw.poll_events()
        {step}
    glfw.terminate()


if __name__ == "__main__":
    main()
"""


def plain_program(source: PythonSource, title: str) -> str:
    if source.opens_window or not source.defines_display:
        raise UserError(f"{source.file} is not a demo; --plain needs a file that ends in run().")
    names = {f.name for f in source.syntax.functions} | source.assignments.keys()
    if taken := names & {"set_view", "on_key", "main", "glfw", "math"}:
        raise UserError(f"--plain needs the name {min(taken)} for its own use; rename the demo's.")
    ours = {alias.name for node in _our_imports(source.tree) for alias in node.names}
    text = _GLUT_SOLID.sub(lambda match: f"solid_{match[1].lower()}", source.text)
    ours |= {f"solid_{name.lower()}" for name in _GLUT_SOLID.findall(source.text)}
    text = without_scaffolding(text, ours)
    parts = [text, _VIEW, _PANE if "pane" in ours else "", _main(source, title)]
    text = "\n\n\n".join(part.strip("\n") for part in parts if part)
    return re.sub(r"\n{4,}", "\n\n\n", _with_imports(text, ours - {"pane"})) + "\n"


def _main(source: PythonSource, title: str) -> str:
    given: dict[str | None, ast.expr] = {}
    for call in filter(is_run, ast.walk(source.tree)):
        assert isinstance(call, ast.Call)
        given = dict(zip(("display", "animate", "init"), call.args))
        given |= {keyword.arg: keyword.value for keyword in call.keywords}
    fields = dict.fromkeys(("declare", "init", "start", "step", "keep", "restore", "shader"), "")
    fields["display"] = ast.unparse(given["display"]) if "display" in given else "display"
    if "init" in given:
        fields["init"] = "set_view(0, 0, *glfw.get_framebuffer_size(window))\n"
        fields["init"] += f"    {ast.unparse(given['init'])}()"
    if any(
        c.name == "glClearColor" and c.scope and c.scope.name != "init" for c in source.syntax.calls
    ):
        fields["keep"] = "background = glGetFloatv(GL_COLOR_CLEAR_VALUE)"
        fields["restore"] = "glClearColor(*background)"
    if any(call.name == "glUseProgram" for call in source.syntax.calls) and "init" not in given:
        fields["shader"] = "glUseProgram(0)"
    name = getattr(given.get("animate"), "value", None)
    if slot := source.slots.get((str(name), 0)):
        low, high = drag_range(slot)
        low, span = (low, high - low) if math.isfinite(high - low) else (0, 360)
        step = "1" if slot.whole else f"{span / 12:g} * (glfw.get_time() - before)"
        shift, back = (f" - {low:g}", f" + {low:g}") if low else ("", "")
        fields["declare"] = f"global {name}"
        fields["start"] = "" if slot.whole else "before = glfw.get_time()"
        fields["step"] = f"{name} = ({name}{shift} + {step}) % {span:g}{back}".replace("- -", "+ ")
    (width, height), quoted = PICTURE_SIZE, json.dumps(title, ensure_ascii=False)
    return re.sub(
        r"\n +(?=\n)", "", _MAIN.format(width=width, height=height, title=quoted, **fields)
    )


def _our_imports(tree: ast.Module) -> list[ast.ImportFrom]:
    found = (n for n in tree.body if isinstance(n, ast.ImportFrom) and n.module == "gllight")
    return [n for n in found if not any(alias.asname or alias.name == "*" for alias in n.names)]


def _with_imports(text: str, ours: set[str]) -> str:
    """The imports at the top, rewritten as what is now needed, with a word on gllight's part."""
    tree, lines = ast.parse(text), text.split("\n")
    used, head = uses(tree), tree.body[ast.get_docstring(tree) is not None :]
    count = next(i for i, n in enumerate(head) if not isinstance(n, ast.Import | ast.ImportFrom))
    kept = {"import math", "import glfw", "from OpenGL.GL import *", "from OpenGL.GLU import *"}
    for node in head[:count]:
        assert isinstance(node, ast.Import | ast.ImportFrom)
        node.names = [
            alias
            for alias in node.names
            if alias.name == "*"
            or (alias.asname or alias.name).partition(".")[0] in used
            or getattr(node, "module", "") == "__future__"
        ]
        if node.names and node not in _our_imports(tree) and "GLUT" not in ast.unparse(node):
            kept.add(ast.unparse(node))
    if names := sorted(ours & used.keys()):
        line = f"from gllight import {', '.join(names)}"
        rows = textwrap.indent(textwrap.fill(", ".join(names) + ",", 90), "    ")
        kept.add(line if len(line) <= 100 else f"from gllight import (\n{rows}\n)")
    first = head[0].lineno - 1
    last = head[count - 1].end_lineno if count else first
    lines[first:last] = [_grouped(kept)]
    return "\n".join(lines)


def _grouped(imports: set[str]) -> str:
    """In the usual paragraphs: the future, Python's own, other packages, and gllight."""
    future, standard, packages, ours = groups = [list[str]() for _ in range(4)]
    for line in sorted(imports, key=lambda line: (line.startswith("from"), line)):
        module = line.split()[1].partition(".")[0]
        if module == "__future__":
            future.append(line)
        elif module in sys.stdlib_module_names:
            standard.append(line)
        else:
            (ours if module == "gllight" else packages).append(line)
    rest = (
        "Only these still come from gllight:" if ours else "This file needs nothing from gllight."
    )
    ours.insert(0, f"# The window and the loop are in main(), below. {rest}")
    return "\n\n".join("\n".join(group) for group in groups if group)
