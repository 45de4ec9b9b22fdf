"""GLUT's solids with freeglut 3's triangles, normals and winding, and a subdivided plane."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from . import MOST_SUBDIVISIONS
from .mesh import Mesh, grid_numbers, join, strips
from .teapot import unit_teapot
from .vectors import Array

_NOTHING = Mesh.of([], [], [])


def _counts(*counts: float) -> list[int]:
    for count in counts:
        if not 0 <= count <= MOST_SUBDIVISIONS or count != int(count):
            rule = f"a subdivision count must be 0 to {MOST_SUBDIVISIONS} and whole"
            raise ValueError(f"{rule}, not {count:g}")
    return [int(count) for count in counts]


def _circle(steps: int, turn: float) -> tuple[Array, Array]:
    """Cosines and sines of `steps` equal steps round a circle; the last repeats the first."""
    angles = turn * 2 * np.pi * (np.arange(steps + 1) % steps) / steps
    return np.cos(angles), np.sin(angles)


def _grid(x: Array | float, y: Array | float, z: Array | float) -> Array:
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1)


def teapot(size: float) -> Mesh:
    model = unit_teapot()
    return replace(model, positions=(model.positions * size).astype(np.float32))


def sphere(radius: float, slices: int, stacks: int) -> Mesh:
    slices, stacks = _counts(slices, stacks)
    if slices < 1 or stacks < 2:
        return _NOTHING
    cos, sin = _circle(slices, -1)
    polar = np.linspace(0, np.pi, stacks + 1)[:, None]
    ring = np.sin(polar)
    ring[-1] = 0
    normals = _grid(ring * cos, ring * sin, np.cos(polar))
    index = grid_numbers(normals)
    return Mesh.of(radius * normals, normals, strips(index[1:], index[:-1]))


def torus(inner: float, outer: float, sides: int, rings: int) -> Mesh:
    sides, rings = (max(count, 2) for count in _counts(sides, rings))
    cos, sin = _circle(rings, 1)
    out, up = (column[:, None] for column in _circle(sides, -1))
    normals = _grid(out * cos, out * sin, up)
    index = grid_numbers(normals)
    positions = outer * _grid(cos, sin, 0) + inner * normals
    return Mesh.of(positions, normals, strips(index[:-1], index[1:]))


def cone(base: float, height: float, slices: int, stacks: int) -> Mesh:
    slices, stacks = _counts(slices, stacks)
    if slices < 1 or stacks < 1:
        return _NOTHING
    cos, sin = _circle(slices, -1)
    disc = np.array([0, base])[:, None, None] * _grid(cos, sin, 0)
    rise = np.linspace(0, 1, stacks + 1)[:, None]
    side = _grid(base * (1 - rise) * cos, base * (1 - rise) * sin, height * rise)
    slant = _grid(height * cos, height * sin, base) / (np.hypot(base, height) or 1)
    return join([_sheet(disc, np.array([0, 0, -1])), _sheet(side, slant)])


def _sheet(points: Array, normals: Array) -> Mesh:
    index = grid_numbers(points)
    return Mesh.of(points, np.broadcast_to(normals, points.shape), strips(index[:-1], index[1:]))


def cube(size: float) -> Mesh:
    faces = ["+++ -++ --+ +-+", "+++ +-+ +-- ++-", "+++ ++- -+- -++"]
    faces += ["-++ -+- --- --+", "--- +-- +-+ --+", "+-- --- -+- ++-"]
    signs = [1 if sign == "+" else -1 for face in faces for sign in face.replace(" ", "")]
    corners = np.reshape(signs, (6, 4, 3))
    normals = np.repeat(corners.mean(axis=1), 4, axis=0)
    return Mesh.of(corners * size / 2, normals, 4 * np.arange(6)[:, None] + [0, 1, 2, 0, 2, 3])


def plane(size: float, divisions: int) -> Mesh:
    """A square of side `size` in y = 0, facing up, cut into divisions × divisions cells."""
    [divisions] = _counts(divisions)
    steps = np.linspace(-size / 2, size / 2, divisions + 1)
    return _sheet(_grid(steps, 0, steps[:, None]), np.array([0, 1, 0]))


SHAPES: dict[str, Callable[..., Mesh]] = {
    build.__name__: build for build in (teapot, sphere, torus, cube, cone, plane)
}


@lru_cache(maxsize=24)
def shape(name: str, *arguments: float) -> Mesh:
    """The named shape, tessellated once. The cache is bounded, as dragging asks for many sizes."""
    return SHAPES[name](*arguments)
