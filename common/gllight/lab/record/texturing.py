"""What follows lighting in the OpenGL 2.1 specification: textures (3.8.13) and fog (3.10)."""

import numpy as np
from numpy.typing import ArrayLike

from gllight.geometry.vectors import Array

FORMULAS = {
    "GL_MODULATE": "colour × texel",
    "GL_REPLACE": "texel",
    "GL_DECAL": "texel over colour, by its alpha",
    "GL_BLEND": "colour × (1 - texel) + env × texel",
    "GL_ADD": "colour + texel",
}


def textured(c: Array, t: Array, format: str, mode: str, e: ArrayLike) -> Array:
    """The colour `c` after the texel `t`; `e` is GL_TEXTURE_ENV_COLOR. GL_COMBINE modulates."""
    result = c * t
    if mode == "GL_REPLACE":
        result = t.copy()
    elif mode == "GL_DECAL":
        result = c + (t - c) * t[..., 3:]
    elif mode in ("GL_BLEND", "GL_ADD"):
        mixed = c + t if mode == "GL_ADD" else c * (1 - t) + np.asarray(e) * t
        channels = slice(4 if format == "INTENSITY" else 3)
        result[..., channels] = mixed[..., channels]
    if format == "ALPHA":
        result[..., :3] = c[..., :3]
    if format in ("RGB", "LUMINANCE") or mode == "GL_DECAL":
        result[..., 3] = c[..., 3]
    return np.clip(result, 0, 1)


def fog_factor(distance: Array, mode: str, density: float, start: float, end: float) -> Array:
    """The share of a fragment's own colour that is left."""
    if mode == "GL_LINEAR":
        return np.clip((end - distance) / ((end - start) or 1), 0, 1)
    return np.exp(-((density * distance) ** (2 if mode == "GL_EXP2" else 1)))
