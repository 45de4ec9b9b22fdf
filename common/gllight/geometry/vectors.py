"""Vector arithmetic along the last axis, so that one call serves one vector or a million."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]


def dot(a: ArrayLike, b: ArrayLike) -> Array:
    return np.einsum("...i,...i->...", np.asarray(a), np.asarray(b))


def length(v: ArrayLike) -> Array:
    return np.sqrt(dot(v, v))


def unit(v: ArrayLike) -> Array:
    """v / |v|. The zero vector stays zero."""
    v = np.asarray(v, dtype=float)
    if v.ndim == 1:  # demos ask for one at a time, where NumPy's overhead is all the cost
        return v / (math.hypot(*v.tolist()) or 1)
    size = length(v)[..., None]
    return v / np.where(size > 0, size, 1)


def reflect(l: ArrayLike, n: ArrayLike) -> Array:
    """The mirror direction r = 2(n·l)n - l."""
    return 2 * dot(n, l)[..., None] * np.asarray(n) - np.asarray(l)


def direction(theta: ArrayLike, phi: ArrayLike = 0.0) -> Array:
    """The unit vector `theta` degrees from the y axis and `phi` degrees round it, from x to z."""
    theta, phi = np.radians(theta), np.radians(phi)
    x = np.sin(theta) * np.cos(phi)
    v = np.empty((*x.shape, 3))
    v[..., 0], v[..., 1], v[..., 2] = x, np.cos(theta), np.sin(theta) * np.sin(phi)
    return v
