"""Cutting polygons into triangles that cover them exactly, concave ones included."""

import numpy as np

from gllight.geometry.vectors import Array, dot, unit


def triangulate(points: Array, sizes: Array) -> tuple[Array, Array, Array]:
    """For polygons of `sizes` corners, whose `points` follow one another.

    Gives each triangle's three corners, the polygon that it is part of, and each polygon's normal.
    """
    starts, normals = np.cumsum(sizes) - sizes, np.zeros((len(sizes), 3))
    triangles = [np.zeros((0, 3), np.int64)]
    owners: list[Array] = [np.zeros(0, np.int64)]
    for size in np.unique(sizes[sizes >= 3]):
        polygons = np.flatnonzero(sizes == size)
        rings = points[starts[polygons, None] + np.arange(size)]
        spokes = rings[:, 1:] - rings[:, :1]
        areas = np.cross(spokes[:, :-1], spokes[:, 1:])  # of the fan from the first corner
        normal = normals[polygons] = unit(areas.sum(axis=1))
        fan = np.stack([np.zeros(size - 2, int), *(np.arange(size - 2) + [[1], [2]])], axis=1)
        cuts = np.tile(fan, (len(polygons), 1, 1))
        folded = (dot(areas, normal[:, None]) < 0).any(axis=1)
        if size == 4:
            cuts[folded] = (fan + 1) % 4  # the other diagonal
        else:
            for i in np.flatnonzero(folded):
                cuts[i] = _clip_ears(_flattened(rings[i], normal[i]))
        triangles.append((cuts + starts[polygons, None, None]).reshape(-1, 3))
        owners.append(np.repeat(polygons, size - 2))
    return np.concatenate(triangles), np.concatenate(owners), normals


def _flattened(ring: Array, normal: Array) -> list[complex]:
    """The polygon seen along the axis that is nearest its normal, counter-clockwise."""
    z = int(np.abs(normal).argmax())
    x, y = ring[:, (z + 1) % 3], ring[:, (z + 2) % 3]
    return list((x + 1j * y * np.sign(normal[z])).tolist())


def _turn(a: complex, b: complex, c: complex) -> float:
    """Positive if a, b, c turn left."""
    return ((b - a).conjugate() * (c - a)).imag


def _clip_ears(points: list[complex]) -> list[tuple[int, int, int]]:
    """Cut off, again and again, a convex corner whose triangle holds no other corner."""
    ring, triangles = list(range(len(points))), []
    # Only a corner that is not convex can lie in such a triangle.
    dents = {b for b in ring if _turn(points[b - 2], points[b - 1], points[b]) <= 0}
    dents = {(b - 1) % len(points) for b in dents}
    at = failures = 0
    while len(ring) > 2:
        at %= len(ring)
        corners = ring[at - 1], ring[at], ring[(at + 1) % len(ring)]
        a, b, c = (points[i] for i in corners)
        turn = _turn(a, b, c)
        is_ear = turn > 0 and not any(
            _turn(c, a, p) >= 0 and _turn(a, b, p) >= 0 and _turn(b, c, p) >= 0
            for p in map(points.__getitem__, dents)
            if p not in (a, b, c)  # the cut to a hole passes its corners twice
        )
        # A polygon that crosses itself may have no ear at all.
        if is_ear or b in (a, c) or failures > len(ring):
            triangles.append(corners)
            dents.discard(ring.pop(at))
            failures = failures * (failures > len(ring) + 1)
        else:
            failures += 1
        at += 1
    return triangles
