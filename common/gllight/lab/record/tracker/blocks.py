"""Making draws out of packed runs of glBegin, glVertex and their kin, all vertices at once."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from gllight.geometry.mesh import Mesh
from gllight.geometry.vectors import Array

from ..record import Draw, State
from ..stream import Stream, Vertices
from ..trace import KINDS, Call
from .primitives import assemble, counting, has_faces, piece_counts

Current = Mapping[str, tuple[tuple[float, ...], Call | None]]  # by op: a value and its call


def draws_of(runs: list[tuple[Call, State]], before: Current) -> Iterator[Draw]:
    """Consecutive blocks that start in one state make one draw of faces, and one of lines."""
    stream = Stream([call for call, _ in runs])
    kinds, numbers = stream.kinds, {state: n for n, (_, state) in enumerate(runs)}
    state_numbers = np.array([numbers[state] for _, state in runs])
    brackets = np.flatnonzero(kinds <= KINDS["End"])
    opens = kinds[brackets] == KINDS["Begin"]
    effective = brackets[opens != np.append(False, opens[:-1])]
    begins = effective[::2]
    ends = np.append(effective[1::2], len(kinds))[: len(begins)]  # a frame's end closes a block
    vertex_rows = stream.rows_of("Vertex")
    firsts = np.searchsorted(vertex_rows, begins)
    sizes = np.searchsorted(vertex_rows, ends) - firsts
    modes = stream.run.rows["values"][begins, 0]
    counts = piece_counts(modes, sizes)
    blocks = np.flatnonzero(counts)
    if not len(blocks):
        return

    states = state_numbers[stream.runs_of(vertex_rows[firsts[blocks]])]
    changes, faces = np.append(True, states[1:] != states[:-1]), has_faces(modes[blocks])
    group = np.cumsum(changes) - 1
    group = 2 * group + (faces != faces[changes][group])
    blocks, group = blocks[np.argsort(group, kind="stable")], np.sort(group)
    modes, sizes, counts, ends = modes[blocks], sizes[blocks], counts[blocks], ends[blocks]
    rows = vertex_rows[np.repeat(firsts[blocks], sizes) + counting(sizes)]
    pieces = assemble(modes, sizes, counts)
    positions = _positions(stream.run.rows["values"][rows])
    normals, colors, texcoords = (
        _values(stream, op, rows, before[op][0]) for op in ("Normal", "Color", "TexCoord")
    )
    normals = np.ascontiguousarray(np.broadcast_to(normals, positions.shape))
    colors = np.broadcast_to(colors, (len(rows), 4))
    vertex_states = state_numbers[stream.runs_of(rows)]
    late, normal_rows = (
        _late_normals(stream, rows[np.cumsum(sizes) - 1], ends),
        stream.latest("Normal", ends),
    )
    earlier = {op: call for op, (_, call) in before.items()}

    edges = [0, *(np.flatnonzero(np.diff(group)) + 1).tolist(), len(blocks)]
    vertex_edges, piece_edges = (
        np.append(0, np.cumsum(n))[edges].tolist() for n in (sizes, counts)
    )
    last_normal = -1
    for (a, b), (v, w), (p, q) in zip(*map(pairwise, (edges, vertex_edges, piece_edges))):
        corners, solid = pieces[p:q] - np.uint32(v), has_faces(modes[a])
        used = vertex_states[v:w]
        vertices = Vertices(stream, rows[v:w], earlier)
        mixed = dict.fromkeys(used.tolist()) if (used != used[0]).any() else ()
        late_row = int(late[a:b].max())
        yield Draw(
            stream.call(int(begins[blocks[a]])),
            runs[used[0]][1],
            Mesh.of(positions[v:w], normals[v:w], corners if solid else []),
            colors[v:w],
            vertices.call("Color", 0),
            None if solid else corners[:, :2].astype(int),
            texcoords=texcoords if texcoords.ndim == 1 else texcoords[v:w],
            gives_normals=bool(normal_rows[b - 1] > last_normal),
            late_normal=stream.call(late_row) if late_row >= 0 else None,
            sources=vertices,
            changes=({n: runs[n][1] for n in mixed}, used) if mixed else None,
        )
        last_normal = normal_rows[b - 1]


def _positions(values: Array) -> Array:
    w = values[:, 3:]
    return np.ascontiguousarray(values[:, :3] / np.where(w == 0, 1, w))


def _values(stream: Stream, op: str, rows: Array, before: tuple[float, ...]) -> Array:
    """What is current at each of these rows; just one value if that is `before` for all."""
    given = stream.latest(op, rows)
    if given.max() < 0:
        return np.array(before, np.float32)
    values = np.ascontiguousarray(stream.run.values(np.maximum(given, 0))[:, : len(before)])
    values[given < 0] = before
    return values


def _late_normals(stream: Stream, last_vertices: Array, ends: Array) -> Array:
    """For each block, the row of a glNormal between its last vertex and its glEnd, or -1."""
    latest = stream.latest("Normal", ends)
    return np.where(latest > last_vertices, latest, -1)
