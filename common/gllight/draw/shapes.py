"""Drawing meshes: GLUT's solids without GLUT, and a plane."""

import contextlib
from collections.abc import Callable, Iterator
from ctypes import c_void_p
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from OpenGL import GL
from OpenGL.raw.GL.VERSION import GL_1_1 as raw  # no array conversion, and never recorded
from OpenGL.raw.GL.VERSION.GL_1_2 import glDrawRangeElements

from ..geometry.mesh import Mesh
from ..geometry.shapes import shape
from ..geometry.vectors import Array

_stand_in: Mesh | None = None
# Whoever wants to know what is drawn puts a function here: (name, arguments, mesh, colours).
watcher: Callable[[str, tuple[float, ...], Mesh, Array | None], None] | None = None


def solid_teapot(size: float) -> None:
    """glutSolidTeapot. Like GLUT's, it is wound clockwise."""
    mesh = _as_teapot(_stand_in, size) if _stand_in else shape("teapot", size)
    _draw("solid_teapot", (size,), mesh)


def solid_sphere(radius: float, slices: int, stacks: int) -> None:
    """glutSolidSphere, with its poles on the z axis."""
    _solid("sphere", radius, slices, stacks)


def solid_torus(inner: float, outer: float, sides: int, rings: int) -> None:
    """glutSolidTorus round the z axis: a tube of radius `inner` on a circle of radius `outer`."""
    _solid("torus", inner, outer, sides, rings)


def solid_cube(size: float) -> None:
    """glutSolidCube."""
    _solid("cube", size)


def solid_cone(base: float, height: float, slices: int, stacks: int) -> None:
    """glutSolidCone, standing on z = 0."""
    _solid("cone", base, height, slices, stacks)


def solid_plane(size: float, divisions: int) -> None:
    """A square in y = 0 that faces up, with divisions × divisions cells."""
    _solid("plane", size, divisions)


def draw_mesh(mesh: Mesh, colors: ArrayLike | None = None) -> None:
    """Any mesh, with one (r, g, b) per vertex if `colors` is given."""
    if colors is not None:
        colors = np.ascontiguousarray(colors, np.float32)
        if colors.shape != mesh.positions.shape:
            raise ValueError(f"colors must have shape {mesh.positions.shape}, not {colors.shape}")
    _draw("draw_mesh", (), mesh, colors)


def _solid(name: str, *arguments: float) -> None:
    _draw(f"solid_{name}", arguments, shape(name, *arguments))


def _record(name: str, args: tuple[float, ...], mesh: Mesh, colors: Array | None = None) -> None:
    if watcher:
        watcher(name, args, mesh, colors)


def _draw(name: str, args: tuple[float, ...], mesh: Mesh, colors: Array | None = None) -> None:
    _record(name, args, mesh, colors)
    positions, normals, indices = mesh.addresses
    raw.glEnableClientState(GL.GL_VERTEX_ARRAY)
    raw.glEnableClientState(GL.GL_NORMAL_ARRAY)
    raw.glVertexPointer(3, GL.GL_FLOAT, 0, positions)
    raw.glNormalPointer(GL.GL_FLOAT, 0, normals)
    if colors is not None:
        raw.glEnableClientState(GL.GL_COLOR_ARRAY)
        raw.glColorPointer(3, GL.GL_FLOAT, 0, c_void_p(colors.ctypes.data))
    if (texture := mesh.texture_coordinates) is not None:
        raw.glEnableClientState(GL.GL_TEXTURE_COORD_ARRAY)
        raw.glTexCoordPointer(2, GL.GL_FLOAT, 0, c_void_p(texture.ctypes.data))
    # Given the range of the indices, the driver need not scan them to see what to copy.
    last, count = max(len(mesh.positions) - 1, 0), mesh.triangles.size
    glDrawRangeElements(GL.GL_TRIANGLES, 0, last, count, GL.GL_UNSIGNED_INT, indices)
    if texture is not None:
        raw.glDisableClientState(GL.GL_TEXTURE_COORD_ARRAY)
    if colors is not None:
        raw.glDisableClientState(GL.GL_COLOR_ARRAY)
    raw.glDisableClientState(GL.GL_NORMAL_ARRAY)
    raw.glDisableClientState(GL.GL_VERTEX_ARRAY)


class Solid(NamedTuple):
    """One of the solids, kept ready for annotation that draws it many times a frame."""

    name: str
    arguments: tuple[float, ...]
    mesh: Mesh

    @classmethod
    def of(cls, name: str, *arguments: float) -> "Solid":
        return cls(f"solid_{name}", arguments, shape(name, *arguments))

    def draw_unlit(self) -> None:
        """Without its normals, which halves the calls."""
        name, arguments, mesh = self
        _record(name, arguments, mesh)
        positions, _, indices = mesh.addresses
        raw.glEnableClientState(GL.GL_VERTEX_ARRAY)
        raw.glVertexPointer(3, GL.GL_FLOAT, 0, positions)
        raw.glDrawElements(GL.GL_TRIANGLES, mesh.triangles.size, GL.GL_UNSIGNED_INT, indices)
        raw.glDisableClientState(GL.GL_VERTEX_ARRAY)


def draw_segments(points: ArrayLike) -> None:
    """GL_LINES through these (x, y, z)."""
    ends = np.ascontiguousarray(points, np.float32).reshape(-1, 3)
    if watcher:
        _record("draw_segments", (), Mesh.of(ends, np.zeros_like(ends), []))
    raw.glEnableClientState(GL.GL_VERTEX_ARRAY)
    raw.glVertexPointer(3, GL.GL_FLOAT, 0, c_void_p(ends.ctypes.data))
    raw.glDrawArrays(GL.GL_LINES, 0, len(ends))
    raw.glDisableClientState(GL.GL_VERTEX_ARRAY)


@lru_cache(maxsize=2)
def _as_teapot(model: Mesh, size: float) -> Mesh:
    """The model wound clockwise, so that a demo's glFrontFace(GL_CW) suits it too."""
    return Mesh.of(model.positions * size, model.normals, model.triangles[:, [1, 0, 2]])


@contextlib.contextmanager
def standing_in(model: Mesh | None) -> Iterator[None]:
    """Inside, solid_teapot draws `model`."""
    global _stand_in
    _stand_in = model
    try:
        yield
    finally:
        _stand_in = None
