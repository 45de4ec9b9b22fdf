"""Irradiance from a point source, and the flux through a surface."""

import numpy as np
from numpy.typing import ArrayLike

from ..geometry.mesh import face_normals
from ..geometry.shapes import shape
from ..geometry.vectors import Array, dot, length, unit


def irradiance(flux: float, source: ArrayLike, x: ArrayLike, n: ArrayLike) -> Array:
    """E = Φ cos θ / (4π d²) in W/m², at the points `x` with unit normals `n`."""
    to_source = np.subtract(source, x)
    cosine = np.maximum(dot(n, unit(to_source)), 0)
    return flux * cosine / (4 * np.pi * np.maximum(dot(to_source, to_source), 1e-12))


def flux_through_sphere(flux: float, source: ArrayLike, radius: float) -> float:
    """Σ E × area over the inner side of each triangle of a sphere about the origin."""
    sphere = shape("sphere", 1.0, 96, 48)
    positions = radius * sphere.positions.astype(float)
    outward = face_normals(positions, sphere.triangles)
    centres = positions[sphere.triangles].mean(axis=1)
    return float((irradiance(flux, source, centres, -unit(outward)) * length(outward) / 2).sum())
