"""Some of a draw's triangles: those that show, and an even sample of the rest."""

from typing import NamedTuple

import numpy as np

from gllight.geometry.vectors import Array, length, unit

from ..record.record import Draw
from .picture import Picture, winding_normals

_MOST_TRIANGLES = 1500  # an even sample of a larger mesh says as much


class Faces(NamedTuple):
    """One row for each triangle, in the draw's own coordinates."""

    corners: Array
    lit: Array  # the corners whose normals count: under GL_FLAT, only the last
    normals: Array  # at those
    facing: Array  # unit normals, from the winding
    weight: Array  # shares of the surface and of what shows of it; 0 for a sliver
    fronts: Array  # how many more of its pixels see it counterclockwise than clockwise

    @classmethod
    def of(cls, draw: Draw, picture: Picture) -> "Faces":
        assert draw.mesh
        found, count = picture.fragments, len(draw.mesh.triangles)
        shown = picture.shown.get(draw, np.zeros(0, int))
        even = np.arange(0, count, count // _MOST_TRIANGLES | 1)
        numbers = np.union1d(even, found.triangle[shown])
        corners = draw.mesh.triangles[numbers].astype(int)
        lit = corners[:, 2:] if draw.state["glShadeModel"] == "GL_FLAT" else corners
        points = np.nan_to_num(draw.mesh.positions[corners].astype(float))
        facing, size = winding_normals(points), np.ptp(points, axis=1).max(axis=1)
        area = length(facing)
        is_real = (area > 1e-4 * size**2) & (size > 1e-6 * np.abs(points).max())
        rows = np.searchsorted(numbers, found.triangle[shown])
        shares = area * np.isin(numbers, even), np.bincount(rows, minlength=len(numbers))
        weight = is_real * sum(share / (share.sum() or 1) for share in shares)
        clockwise = found.back[shown] != (draw.state["glFrontFace"] == "GL_CW")
        fronts = np.bincount(rows, np.where(clockwise, -1, 1), len(numbers))
        normals = draw.mesh.normals[lit]
        return cls(corners, lit, normals, unit(facing), weight / (weight.sum() or 1), fronts)

    @property
    def are_few(self) -> bool:
        """Whether a person may have written them out, where a model always has some odd ones."""
        return len(self.corners) <= 200
