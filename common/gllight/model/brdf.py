"""BRDFs f(l, v) in 1/sr, and the three properties that a physical one has.

Directions are in the surface's own frame: y is the normal and x the direction of brushing.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from ..geometry.mesh import Mesh, grid_numbers, strips, surface
from ..geometry.vectors import Array, direction, dot, reflect, unit

Brdf = Callable[[Array, Array], Array]
NORMAL = np.array([0.0, 1.0, 0.0])


def _cosine(w: Array) -> Array:
    return np.maximum(w[..., 1], 1e-6)


def lambert(kd: float) -> Brdf:
    return lambda l, v: np.full(np.broadcast_shapes(l.shape, v.shape)[:-1], kd / np.pi)


def phong(ks: float, q: float) -> Brdf:
    """The slides' model as it stands. It gives radiance ks (v·r)^q, so f divides by cos θ."""
    return lambda l, v: ks * np.maximum(dot(v, reflect(l, NORMAL)), 0) ** q / _cosine(l)


def blinn_phong(ks: float, q: float) -> Brdf:
    """(n·h)^q, scaled to reflect at most ks: the factor is 1 over its integral at θ = 0."""
    scale = (q + 2) * (q + 4) / (8 * np.pi * (2 ** (-q / 2) + q))
    return lambda l, v: ks * scale * np.maximum(unit(l + v)[..., 1], 0) ** q


def near_mirror(ks: float, q: float = 250) -> Brdf:
    """A narrow (v·r)^q lobe, scaled in the same way."""
    scale = (q + 2) / (2 * np.pi)
    return lambda l, v: ks * scale * np.maximum(dot(v, reflect(l, NORMAL)), 0) ** q


def ward(ks: float, along: float, across: float) -> Brdf:
    """Greg Ward's anisotropic model (SIGGRAPH 1992), with a roughness for each direction."""
    along, across = max(along, 1e-3), max(across, 1e-3)  # a perfect mirror has no finite f

    def f(l: Array, v: Array) -> Array:
        h = l + v
        slope = ((h[..., 0] / along) ** 2 + (h[..., 2] / across) ** 2) / _cosine(h) ** 2
        return ks * np.exp(-slope) / (4 * np.pi * along * across * np.sqrt(_cosine(l) * _cosine(v)))

    return f


@cache
def _hemisphere(steps: int) -> tuple[Array, Array]:
    """Midpoints of a grid over the hemisphere, and the solid angle round each."""
    theta = (np.arange(steps) + 0.5) * 90 / steps
    phi = (np.arange(2 * steps) + 0.5) * 180 / steps
    cell = np.sin(np.radians(theta))[:, None] * (np.pi / 2 / steps) * (np.pi / steps)
    return direction(theta[:, None], phi), cell


def albedo(f: Brdf, l: Array) -> float:
    """The share of the light from `l` that is reflected: ∫ f cos θ dω. Physics keeps it ≤ 1."""
    v, solid_angle = _hemisphere(90)
    return float((f(l, v) * v[..., 1] * solid_angle).sum())


def _pairs() -> tuple[Array, Array]:
    directions = _hemisphere(6)[0].reshape(-1, 3)
    return directions[:, None], directions[None, :]


def least_value(f: Brdf) -> float:
    """The smallest f over a grid of pairs of directions. Physics keeps it ≥ 0."""
    return float(f(*_pairs()).min())


def reciprocity_error(f: Brdf) -> float:
    """The largest |f(l, v) - f(v, l)| over that grid, as a share of the largest f."""
    values = f(*_pairs())
    return float(np.abs(values - values.T).max() / (np.abs(values).max() or 1))


def _frames(normals: Array) -> Array:
    """For each normal, the rows that turn a direction into the surface's own frame."""
    along = unit(np.cross(NORMAL, normals))
    return np.stack([along, normals, np.cross(along, normals)], axis=-2)


def _reflected(f: Brdf, l: Array, v: Array) -> Array:
    return np.where(l[..., 1] > 0, f(l, v) * l[..., 1], 0)


def radiance(f: Brdf, normals: Array, l: Array, v: Array) -> Array:
    """f cos θ on a surface with these normals, brushed round the y axis."""
    frames = _frames(normals)
    return _reflected(f, frames @ l, frames @ v)


@cache
def _ball() -> tuple[Mesh, Array, Array]:
    """A unit ball, finest where it faces +z; and the x and z axes in each vertex's frame."""
    rows = np.concatenate([np.linspace(0, 90, 25), [120, 150, 180]])
    points = direction(rows[:, None], np.linspace(0, 360, 49))[..., [2, 0, 1]]
    index = grid_numbers(points)
    frames = _frames(points.reshape(-1, 3))
    ball = Mesh.of(points, points, strips(index[1:], index[:-1]))
    return ball, frames[..., 0].copy(), frames[..., 2].copy()


def lit_ball(f: Brdf, theta: float) -> tuple[Mesh, Array]:
    """A ball and its vertices' `radiance` towards +z, lit from `theta` degrees to the left."""
    ball, x, z = _ball()
    return ball, _reflected(f, np.cos(np.radians(theta)) * z - np.sin(np.radians(theta)) * x, z)


@cache
def _dome() -> Array:
    """It stops short of the horizon, where a model that divides by cos θ has no finite value."""
    return direction(np.linspace(0, 87, 36)[:, None], np.linspace(0, 360, 61))


def lobe(f: Brdf, l: Array) -> Mesh:
    """The surface that lies f(l, v) along each v, scaled to reach 1."""
    values = f(l, _dome())
    return surface(_dome() * (values / max(values.max(), 1e-9))[..., None])
