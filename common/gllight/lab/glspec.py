"""Facts from the OpenGL 2.1 specification, for the modules that do not import OpenGL."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..geometry import MOST_SUBDIVISIONS


def _numbered(first: int, names: str) -> dict[str, int]:
    return {f"GL_{name}": first + i for i, name in enumerate(names.split())}


LIGHTS = tuple(f"GL_LIGHT{i}" for i in range(8))
PRIMITIVES = _numbered(
    0,
    "POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP "
    "POLYGON",
)
_ENUMS = {
    **_numbered(0x0404, "FRONT BACK LEFT RIGHT FRONT_AND_BACK"),
    **_numbered(0x0500, "INVALID_ENUM INVALID_VALUE INVALID_OPERATION STACK_OVERFLOW"),
    **_numbered(0x0504, "STACK_UNDERFLOW OUT_OF_MEMORY"),
    **_numbered(0x0900, "CW CCW"),
    **_numbered(0x0B44, "CULL_FACE"),
    **_numbered(0x0B50, "LIGHTING LIGHT_MODEL_LOCAL_VIEWER LIGHT_MODEL_TWO_SIDE"),
    **_numbered(0x0B53, "LIGHT_MODEL_AMBIENT"),
    **_numbered(0x1200, "AMBIENT DIFFUSE SPECULAR POSITION SPOT_DIRECTION SPOT_EXPONENT"),
    **_numbered(0x1206, "SPOT_CUTOFF CONSTANT_ATTENUATION LINEAR_ATTENUATION"),
    **_numbered(0x1209, "QUADRATIC_ATTENUATION"),
    **_numbered(0x1300, "COMPILE COMPILE_AND_EXECUTE"),
    **_numbered(0x1600, "EMISSION SHININESS AMBIENT_AND_DIFFUSE COLOR_INDEXES"),
    **_numbered(0x1700, "MODELVIEW PROJECTION TEXTURE"),
    **_numbered(0x1B00, "POINT LINE FILL"),
    **_numbered(0x1D00, "FLAT SMOOTH"),
    **{f"GL_CLIP_PLANE{i}": 0x3000 + i for i in range(6)},
    **_numbered(0x4000, " ".join(name[3:] for name in LIGHTS)),
    **_numbered(0x81F8, "LIGHT_MODEL_COLOR_CONTROL SINGLE_COLOR SEPARATE_SPECULAR_COLOR"),
    "GL_COLOR_MATERIAL": 0x0B57,
    **_numbered(0x0B60, "FOG FOG_INDEX FOG_DENSITY FOG_START FOG_END FOG_MODE FOG_COLOR"),
    **_numbered(0x0800, "EXP EXP2"),
    **_numbered(0x0C60, "TEXTURE_GEN_S TEXTURE_GEN_T TEXTURE_GEN_R TEXTURE_GEN_Q"),
    **_numbered(0x2100, "MODULATE DECAL"),
    **_numbered(0x2200, "TEXTURE_ENV_MODE TEXTURE_ENV_COLOR"),
    **_numbered(0x2600, "NEAREST LINEAR"),
    **_numbered(0x2700, "NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_NEAREST NEAREST_MIPMAP_LINEAR"),
    **_numbered(0x2703, "LINEAR_MIPMAP_LINEAR"),
    **_numbered(0x2800, "TEXTURE_MAG_FILTER TEXTURE_MIN_FILTER TEXTURE_WRAP_S TEXTURE_WRAP_T"),
    **_numbered(0x2900, "CLAMP REPEAT"),
    **_numbered(0x8074, "VERTEX_ARRAY NORMAL_ARRAY COLOR_ARRAY INDEX_ARRAY TEXTURE_COORD_ARRAY"),
    "GL_ADD": 0x0104,
    "GL_ALPHA_TEST": 0x0BC0,
    "GL_TEXTURE_BORDER_COLOR": 0x1004,
    "GL_REPLACE": 0x1E01,
    "GL_TEXTURE_ENV": 0x2300,
    "GL_POLYGON_OFFSET_FILL": 0x8037,
    "GL_CLAMP_TO_BORDER": 0x812D,
    "GL_CLAMP_TO_EDGE": 0x812F,
    "GL_MIRRORED_REPEAT": 0x8370,
    "GL_COMBINE": 0x8570,
    "GL_DEPTH_TEST": 0x0B71,
    "GL_STENCIL_TEST": 0x0B90,
    "GL_NORMALIZE": 0x0BA1,
    "GL_DITHER": 0x0BD0,
    "GL_BLEND": 0x0BE2,
    "GL_SCISSOR_TEST": 0x0C11,
    "GL_AUTO_NORMAL": 0x0D80,
    "GL_TEXTURE_1D": 0x0DE0,
    "GL_TEXTURE_2D": 0x0DE1,
    "GL_RESCALE_NORMAL": 0x803A,
    "GL_MULTISAMPLE": 0x809D,
}
CONSTANTS = {"GL_FALSE": 0, "GL_TRUE": 1, **PRIMITIVES, **_ENUMS}
_NAMES = {value: name for name, value in _ENUMS.items()}

# Constants that can stand in for one another in a call.
FAMILIES = (
    ("GL_FALSE", "GL_TRUE"),
    ("GL_FLAT", "GL_SMOOTH"),
    ("GL_CW", "GL_CCW"),
    ("GL_FRONT", "GL_BACK", "GL_FRONT_AND_BACK"),
    ("GL_POINT", "GL_LINE", "GL_FILL"),
    ("GL_AMBIENT", "GL_DIFFUSE", "GL_AMBIENT_AND_DIFFUSE", "GL_SPECULAR", "GL_EMISSION"),
    ("GL_NORMALIZE", "GL_RESCALE_NORMAL"),
    ("GL_SINGLE_COLOR", "GL_SEPARATE_SPECULAR_COLOR"),
    LIGHTS,
    tuple(PRIMITIVES),
)


def name_of(value: float) -> str:
    """The name of an enum. Primitive modes are not covered: they share values with booleans."""
    return _NAMES.get(int(value)) or f"0x{int(value):04X}"


class Limit(NamedTuple):
    """The values that a call accepts: a closed interval, and perhaps one value outside it."""

    what: str
    low: float
    high: float = math.inf
    special: float | None = None

    def allows(self, value: float) -> bool:
        return self.low <= value <= self.high or value == self.special

    def __str__(self) -> str:
        top = "or more" if self.high == math.inf else f"to {self.high:g}"
        extra = "" if self.special is None else f", or exactly {self.special:g}"
        return f"{self.what} must be {self.low:g} {top}{extra}"


LIMITS = {
    limit.what: limit
    for limit in (
        Limit("GL_SHININESS", 0, 128),
        Limit("GL_SPOT_EXPONENT", 0, 128),
        Limit("GL_SPOT_CUTOFF", 0, 90, special=180),
        Limit("GL_CONSTANT_ATTENUATION", 0),
        Limit("GL_LINEAR_ATTENUATION", 0),
        Limit("GL_QUADRATIC_ATTENUATION", 0),
    )
}

# How many numbers the vector forms of glLight, glMaterial, glFog and so on read; 1 if not listed.
COLORS = (
    "GL_AMBIENT",
    "GL_DIFFUSE",
    "GL_SPECULAR",
    "GL_EMISSION",
    "GL_AMBIENT_AND_DIFFUSE",
    "GL_LIGHT_MODEL_AMBIENT",
    "GL_FOG_COLOR",
    "GL_TEXTURE_ENV_COLOR",
    "GL_TEXTURE_BORDER_COLOR",
)
LENGTHS = {**dict.fromkeys(COLORS, 4), "GL_POSITION": 4, "GL_SPOT_DIRECTION": 3}

# The switches of glMap1, glMap2 and GL_AUTO_NORMAL lie between these.
EVALUATOR_SWITCHES = 0x0D80, 0x0DB8

MISSING_W = (
    "GL_POSITION has three elements and OpenGL reads four; add the missing w "
    "(1 for a point, 0 for a direction)."
)

SUBDIVISIONS = Limit("a subdivision count", 0, MOST_SUBDIVISIONS)

_ERROR_HINTS = {
    "GL_INVALID_ENUM": "it does not take that constant",
    "GL_INVALID_VALUE": "an argument is out of range",
    "GL_INVALID_OPERATION": "it is not allowed here; check that each glBegin has its glEnd, with "
    "only vertex, normal, colour and material calls between them",
    "GL_STACK_OVERFLOW": "the stack is full; give each push its pop",
    "GL_STACK_UNDERFLOW": "there is nothing to pop; give each pop its push",
}
_RANGES = {
    "glLineWidth": "the width must be above 0",
    "glPointSize": "the size must be above 0",
    "glViewport": "width and height must be 0 or more",
    "glFrustum": "near and far must be above 0, and opposite planes must differ",
    "glOrtho": "opposite planes must differ",
    "glShadeModel": "it takes GL_FLAT or GL_SMOOTH",
    "glFrontFace": "it takes GL_CW or GL_CCW",
}


def explain_error(function: str, code: int, arguments: Sequence[object]) -> str:
    """A sentence on the GL error `code` from a call, with the allowed range where there is one."""
    error = name_of(code)
    hint = _ERROR_HINTS.get(error, "check its arguments")
    if error in ("GL_INVALID_VALUE", "GL_INVALID_ENUM"):
        hint = _RANGES.get(function, hint)
    if function.startswith(("glLight", "glMaterial")) and len(arguments) > 2:
        name = name_of(arguments[1]) if isinstance(arguments[1], int | float) else ""
        if error == "GL_INVALID_VALUE" and name in LIMITS:
            hint = str(LIMITS[name])
        elif name in LENGTHS and not function.endswith("v"):
            hint = f"{name} takes an array, so call {function}v"
    return f"{function} raises {error}: {hint}."
