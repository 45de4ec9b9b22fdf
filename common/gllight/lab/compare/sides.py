"""A difference between two programs, with its place in each."""

from typing import Any, NamedTuple

import numpy as np

from ..record.defaults import COLOR_BIT, DEPTH_BIT, STENCIL_BIT
from ..record.record import Call, Frame

_BITS = {
    "glClear": {
        COLOR_BIT: "GL_COLOR_BUFFER_BIT",
        DEPTH_BIT: "GL_DEPTH_BUFFER_BIT",
        STENCIL_BIT: "GL_STENCIL_BUFFER_BIT",
    },
    "glutInitDisplayMode": {
        2: "GLUT_DOUBLE",
        8: "GLUT_ALPHA",
        16: "GLUT_DEPTH",
        32: "GLUT_STENCIL",
    },
}


class Side(NamedTuple):
    file: str
    line: int
    call: str


class CallDifference(NamedTuple):
    message: str
    a: Side
    b: Side


def _spelt(call: Call) -> str:
    """With the names of the bits in a mask."""
    names, mask = _BITS.get(call.name, {}), int(call.args[0]) if call.name in _BITS else 0
    if not mask or mask & ~sum(names):
        return str(call)
    return f"{call.name}({' | '.join(name for bit, name in names.items() if mask & bit)})"


def side(call: Call | None, later: Call | None = None) -> Side:
    """Where there is no `call`, the place is that of the `later` one that goes without it."""
    if call:
        return Side(call.file, call.line, _spelt(call))
    return (
        Side(later.file, later.line, f"no such call before {later}") if later else Side("", 0, "")
    )


def first_drawing(frame: Frame) -> Call | None:
    """Or failing that, the frame's last call."""
    drawing = (draw.call for draw in (*frame.draws[:1], *frame.bitmaps[:1]))
    return next(drawing, frame.calls[-1] if frame.calls else None)


def close(a: Any, b: Any) -> bool:
    """Equal but for the rounding of a GLfloat."""
    if a is b or (not isinstance(a, np.ndarray) and not isinstance(b, np.ndarray) and a == b):
        return True
    if any(isinstance(x, str | bool) for x in (a, b, *(a if isinstance(a, tuple) else ()))):
        return False
    a, b = (x if isinstance(x, tuple) else np.ravel(x).tolist() for x in (a, b))
    tolerance = 1e-5 * max([1, *(abs(x) for x in a if abs(x) < np.inf)])
    return len(a) == len(b) and all(
        abs(x - y) <= tolerance or str(x) == str(y)  # as for infinity, and for not a number
        for x, y in zip(a, b)
    )


def spell(value: Any) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(spell, value)) + ")"
    return f"{round(value, 4) + 0:g}" if isinstance(value, float) else str(value)


def against(what: str, a: Any, b: Any) -> str:
    if spell(a) == spell(b):
        return f"{what} is {a} against {b}"
    return f"{what} is {spell(a)} against {spell(b)}"
