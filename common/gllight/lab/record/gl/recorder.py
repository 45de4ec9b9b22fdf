"""Recording the GL calls of Python code, with their arguments and source lines."""

import contextlib
import struct
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import count
from typing import Any

import numpy as np
import OpenGL
from OpenGL import GL, GLU
from OpenGL.error import GLError

from gllight.draw import shapes
from gllight.lab.glspec import EVALUATOR_SWITCHES

from ..signatures import DRAWING_OPS, RESULTS, SIGNATURES, VERTEX_CALLS, VERTEX_OPS, is_revealed
from ..trace import GLANCE, OTHER_ROW, PADDING
from . import reveal
from .arguments import ALIASES, flatten, shape_key, spelling
from .native import gl
from .recording import VERTEX_ROW, own_files
from .recording import Recording as Recording

Function = Callable[..., Any]
_FUNCTIONS = {name: number for number, name in enumerate(VERTEX_CALLS)}
_LAST_MODE = int(GL.GL_POLYGON)
_MOST_MATERIALS = 10_000
_quadric_numbers = count(1)
active: Recording | None = None


def _checked(into: Recording, call: Callable[[], Any], ends_inside: bool) -> tuple[Any, int]:
    """The call's result and its GL error. It is not recorded, as some functions call others."""
    global active
    active = None
    try:
        return call(), 0 if ends_inside or OpenGL.ERROR_CHECKING else gl.GetError()
    except GLError as raised:
        if not into.tolerant:
            raise
        return None, raised.err
    finally:
        active = into


def _put(into: Recording, name: str, arguments: tuple[Any, ...]) -> None:
    name, numbers = flatten(name, arguments)
    with np.errstate(all="ignore"):
        values = np.array((*numbers, *PADDING[len(numbers) :]), np.float32)
    into.rows += VERTEX_ROW.pack(_FUNCTIONS[name], *into.place(), *values)
    into.check_size()


def _wrap_vertex_call(name: str, function: Function) -> Function:
    """A model makes these by the million, so they go past PyOpenGL to the driver if they can."""
    spelt = spelling(name)
    (op, kinds, length), number = SIGNATURES[spelt], _FUNCTIONS[spelt]
    size, is_place = length or len(kinds), op in ("Vertex", "Element")
    is_quick = kinds[0] in "fd" and op != "Element"
    direct = getattr(gl, f"{op}{size}fv") if is_quick else None
    pack, pack_place = struct.Struct(f"{size}f").pack, struct.Struct("<HHI").pack
    glance = GLANCE * VERTEX_ROW.size
    padding, caller = struct.pack(f"{4 - size}f", *PADDING[size:]), sys._getframe

    def recorded(*arguments: Any, **keywords: Any) -> Any:
        into = active
        if into is None:
            return function(*arguments, **keywords)
        is_wanted = not (into.unread and is_place) or into.lists.mode or len(into.rows) < glance
        # Outside glBegin, gl/hooks.py must see the calls of a demo, which has no window.
        if direct and (into.in_begin or into.window) and len(into.rows) < into.milestone:
            try:
                is_array = length and (name == spelt or len(arguments) == 1)
                values = pack(*arguments[0]) if is_array else pack(*arguments)
                if is_wanted:
                    frame = caller(1)
                    place = pack_place(number, own_files[frame.f_code.co_filename], frame.f_lineno)
                    into.rows += place + values + padding
            except (struct.error, TypeError, KeyError, OverflowError):
                pass  # an unusual argument, or a caller that has not been seen
            else:
                return direct(values)
        _checked(into, partial(function, *arguments, **keywords), True)
        if is_wanted:
            _put(into, name, arguments + tuple(keywords.values()))
            into.has_elements |= op == "Element" and into.in_begin
        return None

    return recorded


def _wrap_begin(function: Function) -> Function:
    number, pack = _FUNCTIONS["glBegin"], VERTEX_ROW.pack

    def recorded(mode: int) -> Any:
        into = active
        if into is None:
            return function(mode)
        if into.in_begin or not 0 <= mode <= _LAST_MODE:
            function(mode)
            error = GL.GL_INVALID_OPERATION if into.in_begin else gl.GetError()
            return into.add("glBegin", (mode,), error or GL.GL_INVALID_ENUM)
        frame = sys._getframe(1)
        file = own_files.get(frame.f_code.co_filename)
        file, line = into.place() if file is None else (file, frame.f_lineno)
        row = pack(number, file, line, mode, 0, 0, 1)
        if row != into.same_shader or not into.drawn:
            into.before_drawing()
            into.same_shader = row
        if not into.has_elements:
            into.block = len(into.rows)
        into.rows += row
        into.in_begin = True
        return function(mode)

    return recorded


def _wrap_end(function: Function) -> Function:
    number, pack = _FUNCTIONS["glEnd"], VERTEX_ROW.pack

    def recorded() -> Any:
        into = active
        if into is None:
            return function()
        frame = sys._getframe(1)
        file = own_files.get(frame.f_code.co_filename)
        file, line = into.place() if file is None else (file, frame.f_lineno)
        into.rows += pack(number, file, line, 0, 0, 0, 1)
        into.in_begin = False
        try:
            function()
            error = 0 if OpenGL.ERROR_CHECKING else gl.GetError()
        except GLError as raised:
            if not into.tolerant:
                raise
            error = raised.err
        if error:
            into.add("glEnd", (), error)
        return None

    return recorded


def _wrap_other(name: str, function: Function) -> Function:
    op, kinds, _ = SIGNATURES[spelling(name)]
    # geometry/shapes.py has freeglut's solids, and Apple's GLUT has others.
    reveals = is_revealed(spelling(name)) or (op == "Shape" and sys.platform == "darwin")

    def run(into: Recording, call: Callable[[], Any], arguments: tuple[Any, ...]) -> Any:
        """Gives the call's result and its data."""
        if op == "Text" and "F" in kinds and into.hide_text:
            return None, None
        if "N" in kinds:
            if into.can_reveal():
                return None, reveal.once(call, into.lists, into.window)
            return call(), None
        if reveals and not into.in_begin:
            revealed = into.reveal(name, call, shape_key(spelling(name), arguments))
            return call(), revealed
        low, high = EVALUATOR_SWITCHES
        is_map = op == "Map" or (op in ("Enable", "Disable") and low <= arguments[0] <= high)
        if is_map and not into.in_begin:
            into.lists.cut(before_a_setting=True)
            try:
                return call(), None
            finally:
                into.lists.cut(before_a_setting=False)
        return call(), None

    def recorded(*arguments: Any, **keywords: Any) -> Any:
        into = active
        if into is None:
            return function(*arguments, **keywords)
        call = partial(function, *arguments, **keywords)
        arguments += tuple(keywords.values())
        into.reveal_elements()
        if op in DRAWING_OPS:
            into.before_drawing()
        outcome, error = _checked(into, partial(run, into, call, arguments), into.in_begin)
        result, data = outcome or (None, None)
        spelt, numbers = flatten(name, arguments)
        if not error and (not into.in_begin or op == "EndList"):
            _follow(into, name, op, arguments, numbers)
        into.add(spelt, (*numbers, result or 0) if op == "GenLists" else numbers, error, data)
        return result

    return recorded


def _wrap_material(name: str, function: Function) -> Function:
    """A model may set its material for each face. A call that has been seen is quick to repeat."""
    slow, direct = _wrap_other(name, function), gl.Materialfv
    seen: dict[Any, tuple[bytes, bytes]] = {}  # its rows, and its values

    def recorded(*arguments: Any, **keywords: Any) -> Any:
        into, frame = active, sys._getframe(1)
        if not (into and into.window and len(arguments) == 3) or into.has_elements:
            return slow(*arguments, **keywords)
        *names, value = arguments
        values = value if isinstance(value, list | tuple) else (value,)
        if not {*map(type, values)} <= {int, float}:
            return slow(*arguments)
        key, start = (frame.f_code.co_filename, frame.f_lineno, *names, *values), len(into.rows)
        if key in seen and start < into.milestone:
            into.rows += seen[key][0]
            return direct(*names, seen[key][1])
        slow(*arguments)
        if not OTHER_ROW.unpack_from(into.rows, start)[-2] and len(seen) < _MOST_MATERIALS:
            seen[key] = bytes(into.rows[start:]), np.array([*values, 0, 0, 0], "f4").tobytes()
        return None

    return recorded


def _wrap_unrecorded(name: str, function: Function) -> Function:
    """It leaves a row only if it raises an error, or if that could not be asked yet."""
    kinds = SIGNATURES[name].arguments
    gives_a_result = "P" in kinds or name in RESULTS  # without which the program cannot go on

    def watched(*arguments: Any, **keywords: Any) -> Any:
        into, result = active, None
        if into is None:
            return function(*arguments, **keywords)
        try:
            result = function(*arguments, **keywords)
            error = 0 if OpenGL.ERROR_CHECKING or into.in_begin else gl.GetError()
        except GLError as raised:
            if gives_a_result or not into.tolerant:
                raise
            error = raised.err
        if error or into.in_begin or into.lists.mode:
            numbers = [n if isinstance(n, int | float) else 0 for n in arguments[: len(kinds)]]
            into.add(name, tuple(map(float, numbers)), error)
        return result

    return watched


def _follow(into: Recording, name: str, op: str, arguments: Any, numbers: Any) -> None:
    """Keep up with display lists, textures and quadrics."""
    if op == "NewList":
        into.lists.opened(into.window)
    elif op == "EndList" and (not into.in_begin or into.lists.mode == GL.GL_COMPILE):
        into.lists.closed()
        into.in_begin = False
    elif op == "DeleteLists":
        into.lists.deleted(into.window, *map(int, numbers))
    elif op == "CallList" and not gl.IsList(int(numbers[0])):
        into.add("no_list", numbers)
    elif op in ("BindTexture", "TexImage", "Enable") and numbers[0] == GL.GL_TEXTURE_2D:
        bound = int(numbers[1]) if op == "BindTexture" else reveal.bound_texture()
        into.note_texture(bound, has_changed=op == "TexImage")
    elif op == "Quadric" and hasattr(arguments[0], "gllight_settings"):
        arguments[0].gllight_settings[name] = numbers[1]


def _wrap_new_quadric(function: Function) -> Function:
    def numbered() -> Any:
        quadric = function()
        quadric.gllight_number, quadric.gllight_settings = float(next(_quadric_numbers)), {}
        return quadric

    return numbered


def _wrap(name: str, function: Function) -> Function:
    special = {"glBegin": _wrap_begin, "glEnd": _wrap_end, "gluNewQuadric": _wrap_new_quadric}
    if name in special:
        return special[name](function)
    if name in ("glMaterial", "glMaterialf", "glMaterialfv"):
        return _wrap_material(name, function)
    op = SIGNATURES[spelling(name)].op
    if op == "Unrecorded":
        return _wrap_unrecorded(name, function)
    return (_wrap_vertex_call if op in VERTEX_OPS else _wrap_other)(name, function)


def wrappers_for(module: Any) -> dict[str, tuple[Any, Any]]:
    """For each of a module's functions that is recorded, the function and its wrapper."""
    names, wanted = vars(module), (*SIGNATURES, *ALIASES, "gluNewQuadric")
    return {name: (names[name], _wrap(name, names[name])) for name in wanted if name in names}


@cache
def _wrappers() -> dict[str, tuple[Any, Any]]:
    return wrappers_for(GL) | wrappers_for(GLU)


@contextlib.contextmanager
def recording(into: Recording, namespaces: Iterable[dict[str, Any]] = ()) -> Iterator[None]:
    """Record calls made through OpenGL.GL, OpenGL.GLU, or names imported into `namespaces`.

    The wrappers are taken out again afterwards, so an unrecorded frame pays nothing for them.
    """
    global active
    replaced = []
    for namespace in (vars(GL), vars(GLU), *namespaces):
        for name, (function, wrapper) in _wrappers().items():
            if namespace.get(name) is function:
                namespace[name] = wrapper
                replaced.append((namespace, name, function))
    previous, active = active, into
    shapes.watcher = _note_mesh
    try:
        yield
    finally:
        active = previous
        shapes.watcher = _note_mesh if previous else None
        for namespace, name, function in replaced:
            namespace[name] = function


def _note_mesh(name: str, args: tuple[float, ...], mesh: object, colors: object) -> None:
    """The helper draws its solids through raw functions, and tells us what it drew."""
    if active:
        active.before_drawing()
        active.add(name, args, data=(mesh, colors))
