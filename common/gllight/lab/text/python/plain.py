"""A demo rewritten as an ordinary GLFW program, with its own window and loop."""

import ast
import json
import math
import re
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator

from gllight.lab.errors import UserError
from gllight.lab.limits import PICTURE_SIZE

from ..dragging import drag_range
from .parse import PythonSource
from .reader import function_name

_TEXT = {"title", "caption", "label"}  # these draw only in gllight's own window
_ONLY_ASKS = re.compile(
    r"unit|direction|towards_light|on_or_off|(read|is)_\w+|\w+_(eye|in_use)|gl(Get|Is)\w+"
)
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
def pane(index, columns, rows=1, title="", tall=1):
    """Draw from now on in one cell of a grid, counted from the top left. `title` is not drawn."""
    width, height = glfw.get_framebuffer_size(glfw.get_current_context())
    column, row = index % columns, rows - 1 - index // columns
    left, right = width * column // columns, width * (column + 1) // columns
    bottom, top = height * (row + 1 - tall) // rows, height * (row + 1) // rows
    set_view(left, bottom, right - left, top - bottom, max(1, 4 / 3 * rows / columns / tall))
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
    text = _without_scaffolding(text, ours)
    parts = [text, _VIEW, _PANE * ("pane" in ours), _main(source, title)]
    text = "\n\n\n".join(part.strip("\n") for part in parts if part)
    return re.sub(r"\n{4,}", "\n\n\n", _with_imports(text, ours - {"pane"})) + "\n"


def _main(source: PythonSource, title: str) -> str:
    given: dict[str | None, ast.expr] = {}
    for call in filter(_is_run, ast.walk(source.tree)):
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


def _is_run(node: ast.AST) -> bool:
    return isinstance(node, ast.Call) and ast.unparse(node.func) in ("run", "gllight.run")


def _our_imports(tree: ast.Module) -> list[ast.ImportFrom]:
    found = (n for n in tree.body if isinstance(n, ast.ImportFrom) and n.module == "gllight")
    return [n for n in found if not any(alias.asname or alias.name == "*" for alias in n.names)]


def _uses(tree: ast.AST) -> Counter[str]:
    names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
    return Counter(node.id for node in names if isinstance(node.ctx, ast.Load))


def _without_scaffolding(text: str, ours: set[str]) -> str:
    """The demo less run(), its experiments, its text, and whatever only they needed."""
    tree = ast.parse(text)
    at_first = _uses(tree)
    wanted = {name for call in filter(_is_run, ast.walk(tree)) for name in _uses(call)}

    def may_draw(node: ast.AST, seen: tuple[str, ...] = ()) -> bool:
        own = {f.name: f for f in ast.walk(tree) if isinstance(f, ast.FunctionDef)}
        names = (function_name(call) for call in ast.walk(node) if isinstance(call, ast.Call))
        return any(isinstance(part, ast.Global) for part in ast.walk(node)) or any(
            may_draw(own[name], (*seen, name))
            if name in own
            else (name.startswith("gl") or name in ours) and not _ONLY_ASKS.fullmatch(name)
            for name in names
            if name not in seen
        )

    def is_dead(node: ast.stmt) -> bool:
        match node:
            case ast.Expr(ast.Call() as call):
                is_text = ast.unparse(call.func) in (_TEXT & ours) | emptied
                return _is_run(call) or (is_text and not any(map(may_draw, call.args)))
            case ast.Assign([ast.Name("EXPERIMENTS")]):
                return True
            case ast.Assign([ast.Name() | ast.Tuple() as target], value):
                names = [getattr(part, "id", "") for part in getattr(target, "elts", [target])]
                return all(name in orphans for name in names) and not may_draw(value)
            case ast.FunctionDef(name):
                return name in orphans
            case ast.If(head, body, orelse) | ast.For(_, head, body, orelse):
                return all(map(is_dead, body + orelse)) and not may_draw(head)
        return False

    while True:
        orphans = at_first.keys() - _uses(tree).keys() - wanted
        functions = (node for node in tree.body if isinstance(node, ast.FunctionDef))
        emptied = {f.name for f in functions if isinstance(f.body[-1], ast.Pass) and not f.body[1:]}
        shorter = _without(text, tree, is_dead)
        if shorter == text:
            return text
        text, tree = shorter, ast.parse(shorter)


def _without(text: str, tree: ast.Module, is_dead: Callable[[ast.stmt], bool]) -> str:
    """Only statements that have their lines to themselves are taken out."""
    lines = text.split("\n")

    def cuts(block: list[ast.stmt]) -> Iterator[tuple[int, int, list[str]]]:
        for node in block:
            first, last = node.lineno - 1, node.end_lineno or 0
            margin = lines[first].encode()[: node.col_offset].decode()
            rest = lines[last - 1].encode()[node.end_col_offset :].decode()
            if is_dead(node) and not margin.strip() and re.fullmatch(r"\s*(#.*)?", rest):
                is_elif = lines[first].lstrip().startswith("elif")
                empties = node is block[-1] and all(map(is_dead, block)) and not is_elif
                yield first, last, [f"{margin}pass"] * empties
            else:
                for field in ("body", "orelse", "finalbody"):
                    yield from cuts(getattr(node, field, []))

    for first, last, new in reversed(list(cuts(tree.body))):
        above_is_blank = not new and first and not lines[first - 1].strip()
        if above_is_blank and lines[first][0].isspace() and not "".join(lines[last : last + 1]):
            first -= 1
        lines[first:last] = new
    return "\n".join(lines)


def _with_imports(text: str, ours: set[str]) -> str:
    """The imports at the top, rewritten as what is now needed, with a word on gllight's part."""
    tree, lines = ast.parse(text), text.split("\n")
    used, head = _uses(tree), tree.body[ast.get_docstring(tree) is not None :]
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
    groups: list[list[str]] = [[], [], [], []]
    for line in sorted(kept, key=lambda line: (line.startswith("from"), line)):
        module = line.split()[1].partition(".")[0]
        is_standard = module in sys.stdlib_module_names
        groups[
            0 if module == "__future__" else 1 if is_standard else 2 + (module == "gllight")
        ] += [line]
    note = "# The window and the loop are in main(), below. This file needs nothing from gllight."
    if groups[3]:
        note = "# The window and the loop are in main(), below. Only these still come from gllight:"
    groups[3].insert(0, note)
    first = head[0].lineno - 1
    last = head[count - 1].end_lineno if count else first
    lines[first:last] = ["\n\n".join("\n".join(group) for group in groups if group)]
    return "\n".join(lines)
