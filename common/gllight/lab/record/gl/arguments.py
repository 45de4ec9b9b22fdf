"""Making the arguments of a PyOpenGL call into the plain numbers that a trace holds."""

from typing import Any

import numpy as np

from gllight.lab.glspec import LENGTHS, name_of

from ..signatures import BY_NAME, POINTERS, SIGNATURES, is_constant

_ARRAYS = "Vertex", "Normal", "Color", "TexCoord"
# PyOpenGL's own spellings, which take the place of a whole family of calls.
ALIASES = {
    "glRotate": "glRotated",
    "glTranslate": "glTranslated",
    "glScale": "glScaled",
    "glLight": "glLightfv",
    "glMaterial": "glMaterialfv",
    "glNormal": "glNormal3dv",
    "glVertex": "glVertex{}dv",
    "glColor": "glColor{}dv",
    "glTexCoord": "glTexCoord{}dv",
    "glRasterPos": "glRasterPos{}dv",
    "glTexParameter": "glTexParameterfv",
    **{f"glDrawElements{kind}": "glDrawElements" for kind in ("ub", "us", "ui")},
    **{f"gl{op}Pointer{kind}": f"gl{op}Pointer" for op in _ARRAYS for kind in "fdis"},
}
# PyOpenGL works out some arguments of these for itself, so only the first few are recorded.
_LEADING = {"Map": 1, "TexImage": 2}


def spelling(name: str) -> str:
    """A name in the table of signatures that has the same op."""
    return ALIASES.get(name, name).format(3)


def _numbers(value: Any) -> list[float]:
    if isinstance(value, int | float):
        return [float(value)]
    if isinstance(value, list | tuple) and {*map(type, value)} <= {int, float}:
        return list(map(float, value))
    try:
        return np.asarray(value, dtype=float).ravel().tolist()
    except (TypeError, ValueError):
        if hasattr(value, "value"):  # a ctypes number
            return [float(value.value)]
        return [float(value[i]) for i in range(len(value) if hasattr(value, "__len__") else 16)]


def flatten(name: str, arguments: tuple[Any, ...]) -> tuple[str, tuple[float, ...]]:
    """The call's name in the table of signatures, and its arguments as plain numbers."""
    if name in ALIASES and SIGNATURES[spelling(name)].arguments.endswith("P"):
        return spelling(name), (*map(float, arguments[:-1]), 0.0)  # the last is an array
    op, kinds, length = SIGNATURES.get(name, ("", "", 1))
    if not length and set(map(type, arguments)) <= {int, float} and kinds[-1:] not in "PF":
        return name, tuple(map(float, arguments))  # most calls
    if op == "CallLists":
        return name, _list_names(arguments)
    numbers: list[float] = []
    for i, argument in enumerate(arguments[: _LEADING.get(op)]):
        is_pointer = kinds[i : i + 1] in tuple(POINTERS)
        numbers += [getattr(argument, "gllight_number", 0.0)] if is_pointer else _numbers(argument)
    name = ALIASES.get(name, name).format(len(numbers))
    _, kinds, length = SIGNATURES[name]
    if length == BY_NAME:  # OpenGL reads no further than this
        length = LENGTHS.get(name_of(numbers[len(kinds) - 2]), 1)
    return name, tuple(numbers[: len(kinds) - 1 + length] if length else numbers)


def _list_names(arguments: tuple[Any, ...]) -> tuple[float, ...]:
    names = arguments[-1].encode() if isinstance(arguments[-1], str) else arguments[-1]
    numbers = list(map(float, names)) if isinstance(names, bytes) else _numbers(names)
    return tuple(numbers[: arguments[0] if arguments[1:] else None])


def shape_key(name: str, arguments: tuple[Any, ...]) -> Any:
    """What decides the shape that a call draws; None if that is not all known."""
    kinds = SIGNATURES[name].arguments
    if not is_constant(name) or ("Q" in kinds and not hasattr(arguments[0], "gllight_settings")):
        return None
    first = sorted(arguments[0].gllight_settings.items()) if "Q" in kinds else ()
    font = id(arguments[0]) if "F" in kinds else 0
    return name, font, *first, *flatten(name, arguments)[1][bool(font) or "Q" in kinds :]
