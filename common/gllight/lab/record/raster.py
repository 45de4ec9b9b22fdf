"""The fragments that a recorded frame makes at a grid of pixels, and what becomes of each.

The probe asks about one pixel and the checker about a few thousand.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from gllight.geometry.matrices import homogeneous
from gllight.geometry.vectors import Array, dot, length

from .defaults import COLOR_BIT, DEPTH_BIT, GL_ALWAYS, GL_KEEP, GL_NEVER, STENCIL_BIT
from .record import Call, Draw, Frame, State

Point = tuple[float, float]  # window coordinates: origin bottom left, pixel centres at .5
_BATCH = 30_000  # triangles, or pairs of a triangle and a pixel, that are worked on at once
_MOST_FRAGMENTS = 500_000
_DEPTH_STEPS = 2**24 - 1


class TooDeep(Exception):
    """So many layers cover these pixels that it would take too much memory; ask about fewer."""


class Fate(IntEnum):
    """The stage that stops a fragment, in the pipeline's order."""

    NEAR = 0
    FAR = 1
    CLIP_PLANE = 2
    CULLED = 3
    OUTLINE = 4  # glPolygonMode draws only its edges
    SCISSOR = 5
    STENCIL = 6
    DEPTH = 7
    MASKED = 8
    ERASED = 9  # by a later glClear
    DRAWN = 10


class Hit(NamedTuple):
    draw: Draw
    triangle: int
    weights: Array  # of the three vertices, corrected for perspective
    depth: float
    back: bool

    @property
    def vertices(self) -> Array:
        """The numbers of the triangle's three."""
        assert self.draw.mesh
        return np.asarray(self.draw.mesh.triangles[self.triangle])

    @property
    def position(self) -> Array:
        """In eye coordinates."""
        return np.asarray(self.weights @ self.draw.eye_positions(self.vertices))


@dataclass
class Fragments:
    """One row for each fragment, in drawing order. Pixels are numbered along the grid's rows."""

    draws: list[Draw]
    draw: Array  # its number in `draws`
    triangle: Array
    pixel: Array
    weights: Array
    depth: Array
    back: Array
    fate: Array
    top: Array  # for each pixel, the last fragment drawn there, or -1
    depths: Array  # for each pixel, the depth buffer's value

    def hit(self, i: int) -> Hit:
        draw, triangle = self.draws[self.draw[i]], int(self.triangle[i])
        return Hit(draw, triangle, self.weights[i], float(self.depth[i]), bool(self.back[i]))


def clip_positions(draw: Draw, vertices: Any = slice(None)) -> Array:
    assert draw.mesh
    matrix = draw.state["GL_PROJECTION"] @ draw.state["GL_MODELVIEW"]
    return homogeneous(matrix, draw.mesh.positions[vertices])


def window_positions(state: State, clip: Array) -> Array:
    x, y, width, height = state["glViewport"]
    ndc = clip[..., :3] / np.where(clip[..., 3:] == 0, 1e-30, clip[..., 3:])
    return (ndc + 1) / 2 * [width, height, 1] + [x, y, 0]


def inside(box: Any, point: Any) -> Any:
    """Whether the point is in the box (left, bottom, width, height); either may hold arrays."""
    x, y = point[0] - box[0], point[1] - box[1]
    return (x >= 0) & (x < box[2]) & (y >= 0) & (y < box[3])


def rasterise(frame: Frame, xs: Array, ys: Array) -> Fragments:
    """At the pixels whose centres have these ascending coordinates."""
    xs, ys = xs + 1e-4, ys + 2.3e-4  # so that a centre on an edge goes to one triangle only
    none, room = np.zeros(0, int), _MOST_FRAGMENTS
    pieces: list[tuple[Array, ...]] = [(none, none, none, np.zeros((0, 3)), none, none > 0)]
    with np.errstate(all="ignore"):
        for piece in (piece for batch in _batches(frame.draws) for piece in _cover(batch, xs, ys)):
            pieces.append(piece)
            if (room := room - len(piece[0])) < 0 and len(xs) * len(ys) > 1:
                raise TooDeep
    draw, triangle, pixel, weights, depth, back = map(np.concatenate, zip(*pieces))
    count, fate = len(xs) * len(ys), np.full(len(draw), Fate.DRAWN)
    buffers = np.full(count, -1), np.ones(count)
    found = Fragments(frame.draws, draw, triangle, pixel, weights, depth, back, fate, *buffers)
    points = np.reshape(np.meshgrid(xs, ys), (2, -1))
    _before_the_buffers(found, points)
    _Buffers(frame, found, points).play()
    return found


def _batches(draws: list[Draw]) -> Iterator[tuple[Array, ...]]:
    """Triangles' corners, as window coordinates times w; their draws, numbers and viewports."""
    waiting: list[tuple[Array, ...]] = []
    size = 0
    for number, draw in enumerate(draws):
        x, y, width, height = viewport = draw.state["glViewport"]
        to_window = np.diag([width / 2, height / 2, 1, 1])
        to_window[3, :2] = x + width / 2, y + height / 2
        for first in range(0, len(draw.mesh.triangles) if draw.mesh else 0, _BATCH):
            assert draw.mesh
            triangles = draw.mesh.triangles[first : first + _BATCH]
            corners = (clip_positions(draw, triangles.ravel()) @ to_window).reshape(-1, 3, 4)
            n = len(corners)
            boxes = np.full((n, 4), viewport)
            waiting.append((corners, np.full(n, number), np.arange(first, first + n), boxes))
            if (size := size + n) >= _BATCH:
                yield tuple(map(np.concatenate, zip(*waiting)))
                waiting, size = [], 0
    if waiting:
        yield tuple(map(np.concatenate, zip(*waiting)))


def _span(values: Array, w: Array, start: Array, size: Array, grid: Array) -> tuple[Array, Array]:
    """The first grid line that each triangle may cross, and how many; corners come first."""
    ahead, end = w > 0, start + size
    a, b, c = values / w
    # A corner behind the eye stretches the triangle to the viewport's edge.
    bounded = ahead[0] & ahead[1] & ahead[2]
    low = np.where(bounded, np.maximum(np.minimum(np.minimum(a, b), c), start), start)
    high = np.where(bounded, np.minimum(np.maximum(np.maximum(a, b), c), end), end)
    loose = np.flatnonzero(~bounded)
    values, w = values[:, loose], w[:, loose]
    misses = (values < start[loose] * w).all(axis=0) | (values > end[loose] * w).all(axis=0)
    high[loose[misses | ~ahead[:, loose].any(axis=0)]] = -np.inf
    first = np.searchsorted(grid, low)
    return first, np.maximum(np.searchsorted(grid, high) - first, 0)


def _cover(batch: tuple[Array, ...], xs: Array, ys: Array) -> Iterator[tuple[Array, ...]]:
    corners, draw, triangle, viewport = batch
    x, y, z, w = corners.T
    column, columns = _span(x, w, viewport[:, 0], viewport[:, 2], xs)
    row, rows = _span(y, w, viewport[:, 1], viewport[:, 3], ys)
    counts = columns * rows
    some = np.flatnonzero(counts)
    cuts = np.flatnonzero(np.diff(np.cumsum(counts[some]) // _BATCH)) + 1
    for group in np.split(some, cuts):
        t = np.repeat(group, counts[group])
        step = np.arange(len(t)) - np.searchsorted(t, t)
        i, j = row[t] + step // columns[t], column[t] + step % columns[t]
        # The weights make both of these sums 0. Not dividing by w needs no near-plane clipping.
        weights = np.cross(x[:, t] - xs[j] * w[:, t], y[:, t] - ys[i] * w[:, t], axis=0)
        total = weights.sum(axis=0)
        weights = weights / total
        at_z, at_w = (weights * z[:, t]).sum(axis=0), (weights * w[:, t]).sum(axis=0)
        k = np.flatnonzero((weights >= 0).all(axis=0) & (at_w > 0))
        depth = np.round((at_z[k] / at_w[k] + 1) / 2 * _DEPTH_STEPS) / _DEPTH_STEPS
        yield draw[t[k]], triangle[t[k]], i[k] * len(xs) + j[k], weights.T[k], depth, total[k] < 0


def _before_the_buffers(found: Fragments, points: Array) -> None:
    """Clipping, culling and the scissor, which each fragment meets on its own."""
    numbers, starts = np.unique(found.draw, return_index=True)
    for number, start, end in zip(numbers, starts, [*starts[1:], None]):
        draw, some = found.draws[number], slice(start, end)
        state, fate, back = draw.state, found.fate[some], found.back[some]
        back ^= state["glFrontFace"] == "GL_CW"
        if state.on("GL_SCISSOR_TEST"):
            fate[~inside(state["glScissor"], points[:, found.pixel[some]])] = Fate.SCISSOR
        for face, is_back in (("GL_FRONT", False), ("GL_BACK", True)):
            if state.on("GL_CULL_FACE") and state["glCullFace"] in (face, "GL_FRONT_AND_BACK"):
                fate[back == is_back] = np.minimum(fate[back == is_back], Fate.CULLED)
            elif state[f"glPolygonMode {face}"] != "GL_FILL":
                fate[back == is_back] = Fate.OUTLINE
        for name in clip_planes(state):
            assert draw.mesh
            plane = np.array(state.values.get(name) or (0, 0, 0, 0))
            corners = draw.eye_positions(draw.mesh.triangles[found.triangle[some]])
            fate[dot(found.weights[some], corners @ plane[:3]) + plane[3] < 0] = Fate.CLIP_PLANE
    found.fate[found.depth > 1] = Fate.FAR
    found.fate[found.depth < 0] = Fate.NEAR


def clip_planes(state: State) -> list[str]:
    return [name for i in range(6) if state.on(name := f"GL_CLIP_PLANE{i}")]


def tests_depth(frame: Frame, state: State) -> bool:
    return state.on("GL_DEPTH_TEST") and (frame.window is None or frame.window.has_depth)


def clears_depth(call: Call, state: State) -> bool:
    return bool(int(call.args[0]) & DEPTH_BIT and state["glDepthMask"])


def _passes(function: Array, new: Array, old: Array) -> Array:
    """Counted from GL_NEVER, a comparison's three bits stand for less, equal and greater."""
    return np.asarray((function - GL_NEVER) >> (np.sign(new - old).astype(int) + 1) & 1 == 1)


class _Buffers:
    """The depth, stencil and colour buffers, taking each pixel's fragments in their order."""

    def __init__(self, frame: Frame, found: Fragments, points: Array) -> None:
        self.frame, self.found, self.points = frame, found, points
        self.stencil = np.zeros(len(found.top), int)
        self.alive = np.flatnonzero(found.fate == Fate.DRAWN)
        self.settings = np.zeros((len(frame.draws), 11), int)
        for number in np.unique(found.draw):
            state = frame.draws[number].state
            tested = tests_depth(frame, state)
            stencilled = state.on("GL_STENCIL_TEST") and (
                not frame.window or frame.window.has_stencil
            )
            self.settings[number] = (
                state["glDepthFunc"] if tested else GL_ALWAYS,
                tested and bool(state["glDepthMask"]),
                np.sign(sum(state["glPolygonOffset"])) * state.on("GL_POLYGON_OFFSET_FILL"),
                any(state["glColorMask"][:3]),
                *(state["glStencilFunc"] if stencilled else (GL_ALWAYS, 0, 0)),
                int(state["glStencilMask"]) & 255 if stencilled else 0,
                *state["glStencilOp"],
            )

    def play(self) -> None:
        clears = self.frame.clears
        # Depths that are not cleared first are those that the frame before left.
        is_fresh = any(before == 0 and clears_depth(call, state) for before, call, state in clears)
        for _ in range(1 if is_fresh else 2):
            self.found.top[:], done = -1, 0
            for before, call, state in clears:
                stop = np.searchsorted(self.found.draw[self.alive], before)
                self._take(self.alive[done:stop])
                self._clear(call, state, self.alive[:stop])
                done = int(stop)
            self._take(self.alive[done:])

    def _clear(self, call: Call, state: State, earlier: Array) -> None:
        found, bits = self.found, int(call.args[0])
        where = inside(state["glScissor"], self.points) | (not state.on("GL_SCISSOR_TEST"))
        if bits & COLOR_BIT and any(state["glColorMask"][:3]):
            found.top[where] = -1
            shown = (found.fate[earlier] == Fate.DRAWN) & where[found.pixel[earlier]]
            found.fate[earlier[shown]] = Fate.ERASED
        if clears_depth(call, state):
            found.depths[where] = state["glClearDepth"]
        if bits & STENCIL_BIT:
            self.stencil[where] = 0

    def _take(self, some: Array) -> None:
        """Every pixel's first fragment at once, then every pixel's second, and so on."""
        some = some[np.argsort(self.found.pixel[some], kind="stable")]
        pixels = self.found.pixel[some]
        turn = np.arange(len(some)) - np.searchsorted(pixels, pixels)
        ends = np.cumsum(np.bincount(turn))[:-1]
        for fragments in np.split(some[np.argsort(turn, kind="stable")], ends):
            self._test(fragments)

    def _test(self, i: Array) -> None:
        found, pixel = self.found, self.found.pixel[i]
        settings = self.settings[found.draw[i]].T
        depth_function, writes_depth, offset, writes_color = settings[:4]
        function, reference, mask, writable, *operations = settings[4:]
        old, depth = self.stencil[pixel], found.depth[i] + 16 * offset / _DEPTH_STEPS
        stencil_ok = _passes(function, reference & mask, old & mask)
        ok = stencil_ok & _passes(depth_function, depth, found.depths[pixel])
        if writable.any():
            operation = np.choose(stencil_ok.astype(int) + ok, operations)
            # GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR
            kinds = [operation == code for code in (0, GL_KEEP + 1, GL_KEEP + 2, GL_KEEP + 3)]
            new = np.select(kinds, [0, reference, old + 1, old - 1], old)
            self.stencil[pixel] = np.clip(new, 0, 255) & writable | old & ~writable
        deep, shown = ok & (writes_depth > 0), ok & (writes_color > 0)
        found.depths[pixel[deep]] = depth[deep]
        found.top[pixel[shown]] = i[shown]
        fates = np.array([Fate.STENCIL, Fate.DEPTH, Fate.MASKED, Fate.DRAWN])
        found.fate[i] = fates[stencil_ok.astype(int) + ok + shown]


def is_additive(state: State) -> bool:
    return state.on("GL_BLEND") and state["glBlendFunc"] == (1, 1)  # GL_ONE, GL_ONE


def at_point(frame: Frame, point: Point) -> Fragments:
    return rasterise(frame, np.array(point[:1]), np.array(point[1:]))


def layers(found: Fragments) -> list[Hit]:
    """Of one pixel: the triangle that ends up on top, after any that it is added to."""
    kept: list[Hit] = []
    for hit in map(found.hit, np.flatnonzero(found.fate == Fate.DRAWN).tolist()):
        kept = [*kept, hit] if is_additive(hit.draw.state) else [hit]
    return kept


def pick(frame: Frame, point: Point) -> tuple[list[Hit], float]:
    """The layers at a point, and the depth there."""
    found = at_point(frame, point)
    return layers(found), float(found.depths[0])


def line_near(frame: Frame, point: Point) -> Draw | None:
    """The last draw of lines or points that passes within its own width of `point`."""
    for draw in reversed(frame.draws):
        if draw.segments is not None and inside(draw.state["glViewport"], point):
            ends = window_positions(draw.state, clip_positions(draw))[draw.segments][..., :2]
            along, offset = ends[:, 1] - ends[:, 0], np.array(point) - ends[:, 0]
            t = np.clip(dot(offset, along) / np.maximum(dot(along, along), 1e-12), 0, 1)
            width = max(draw.state["glLineWidth"], draw.state["glPointSize"])
            if length(offset - t[:, None] * along).min(initial=np.inf) <= 0.75 * width + 0.5:
                return draw
    return None
