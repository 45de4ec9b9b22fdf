"""Some of a draw's triangles: those that show, and an even sample of the rest."""

from typing import NamedTuple

import numpy as np

from gllight.geometry.vectors import Array, length, unit

from ..record.record import Draw
from .picture import Picture, winding_normals

_MOST_TRIANGLES = 1500  # an even sample of a larger mesh says as much
_FEW_TRIANGLES = 200
_SLIVER = 1e-4  # of the square of a triangle's size: less area gives it no sure normal
_SPECK = 1e-6  # of the mesh's size: so small a triangle is lost in rounding
_SMOOTH_DIRECTIONS = 12  # a curved surface faces at least so many ways,
_SMOOTH_COSINE = 0.85  # and each is within about 30° of another


class Faces(NamedTuple):
    """One row for each triangle, in the draw's own coordinates."""

    corners: Array
    lit: Array  # the corners whose normals count: under GL_FLAT, only the last
    points: Array  # at those
    normals: Array  # likewise
    facing: Array  # unit normals, from the winding
    weight: Array  # shares of the surface and of what shows of it; 0 for a sliver
    fronts: Array  # how many more of its pixels see it counterclockwise than clockwise

    @classmethod
    def of(cls, draw: Draw, picture: Picture) -> "Faces":
        assert draw.mesh
        found, count = picture.fragments, len(draw.mesh.triangles)
        shown = picture.shown.get(draw, np.zeros(0, int))
        step = count // _MOST_TRIANGLES | 1  # odd, so as to meet both halves of quads
        even = np.arange(0, count, step)
        numbers = np.union1d(even, found.triangle[shown])
        corners = draw.mesh.triangles[numbers].astype(int)
        points = np.nan_to_num(draw.mesh.positions[corners].astype(float))
        facing = winding_normals(points)

        rows = np.searchsorted(numbers, found.triangle[shown])
        by_area = _shares(np.where(np.isin(numbers, even), length(facing), 0))
        by_pixels = _shares(np.bincount(rows, minlength=len(numbers)))
        weight = _shares(np.where(_are_real(points), by_area + by_pixels, 0))
        clockwise = found.back[shown] != (draw.state["glFrontFace"] == "GL_CW")
        fronts = np.bincount(rows, np.where(clockwise, -1, 1), len(numbers))

        counted = slice(2, 3) if draw.state["glShadeModel"] == "GL_FLAT" else slice(3)
        lit = corners[:, counted]
        normals = draw.mesh.normals[lit]
        return cls(corners, lit, points[:, counted], normals, unit(facing), weight, fronts)

    @property
    def are_few(self) -> bool:
        """Whether a person may have written them out, where a model always has some odd ones."""
        return len(self.corners) <= _FEW_TRIANGLES

    @property
    def are_curved(self) -> bool:
        """Whether they stand for a smooth surface, such as a sphere, a tube or a hill."""
        ways = np.unique(self.facing[self.weight > 0].round(2) + 0.0, axis=0)
        if len(ways) < _SMOOTH_DIRECTIONS:
            return False
        nearest = np.sort(ways[:_FEW_TRIANGLES] @ ways.T, axis=1)[:, -2]
        return bool(np.median(nearest) > _SMOOTH_COSINE)

    @property
    def have_one_normal(self) -> Array:
        """For each, whether its corners all have the same normal."""
        return np.asarray((self.normals == self.normals[:, :1]).all(axis=(1, 2)))


def _shares(amounts: Array) -> Array:
    return amounts / (amounts.sum() or 1)


def _are_real(points: Array) -> Array:
    size = np.ptp(points, axis=1).max(axis=1)
    has_area = length(winding_normals(points)) > _SLIVER * size**2
    return np.asarray(has_area & (size > _SPECK * np.abs(points).max()))
