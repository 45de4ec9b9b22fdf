"""Vertex normals for a mesh that has sharp edges as well as curved faces."""

from collections.abc import Callable

import numpy as np

from gllight.geometry.vectors import Array, dot, length, unit

_MOST_AT_AN_EDGE = 4  # faces; a sheet with a back of its own has four


def welded(positions: Array) -> tuple[Array, Array]:
    """The positions that differ by a millionth of the model's size, and each one's new number.

    Faces that meet then count as adjacent, though STL's never share a vertex.
    """
    x, y, z = np.rint((positions / np.abs(positions).max() + 1) * 1e6).astype(np.int64).T
    _, first, merged = np.unique(x << 42 | y << 21 | z, return_index=True, return_inverse=True)
    return positions[first], merged


def fans(triangles: Array, is_smooth: Callable[[Array, Array], Array]) -> Array:
    """One number for all the corners that meet at a vertex with no sharp edge between them.

    `is_smooth` says, for pairs of triangles with an edge in common, whether that edge is smooth.
    """
    vertices = triangles.ravel()
    corners = np.arange(len(vertices))
    following = corners + np.tile([1, 1, -2], len(triangles))
    rising = vertices < vertices[following]
    low, high = np.where(rising, corners, following), np.where(rising, following, corners)
    edges = vertices[low] * (vertices.max() + 1) + vertices[high]
    order = np.argsort(edges)
    links = []
    for apart in range(1, _MOST_AT_AN_EDGE):
        pairs = np.stack([order[:-apart], order[apart:]])
        pairs = pairs[:, edges[pairs[0]] == edges[pairs[1]]]
        pairs = pairs[:, is_smooth(*(pairs // 3))]
        links += [low[pairs], high[pairs]]
    return _connected(len(corners), *np.concatenate(links, axis=1))


def _connected(count: int, a: Array, b: Array) -> Array:
    """For each of `count` things, the first that the links from a to b join it to."""
    first = np.arange(count)
    while len(a):
        first[np.maximum(a, b)] = np.minimum(a, b)
        while ((further := first[first]) != first).any():
            first = further
        a, b = first[a], first[b]
        a, b = a[a != b], b[a != b]
    return first


def shared_normals(points: Array, normals: Array, shared: Array) -> Array:
    """The lecture's sum of face normals, over the corners that have one number in `shared`.

    `points` is (triangles, 3, 3). Each face counts by its angle at the corner, so that it makes no
    difference how a flat face was cut into triangles.
    """
    sides = unit(np.roll(points, -1, axis=1) - points)
    angles = np.arccos(np.clip(-dot(sides, np.roll(sides, 1, axis=1)), -1, 1)) + 1e-9
    weighted = (angles[..., None] * normals[:, None]).reshape(-1, 3)
    sums = np.stack([np.bincount(shared, column) for column in weighted.T], axis=1)[shared]
    cancelled = length(sums) < 1e-10  # as between the two sides of a sheet
    return unit(np.where(cancelled[:, None], weighted, sums))
