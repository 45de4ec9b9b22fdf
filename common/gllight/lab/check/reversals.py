"""Which of a solid's normals point inwards: all that one line gives, or only some."""

from collections import Counter, defaultdict

import numpy as np

from gllight.geometry.vectors import Array, dot, unit

from ..record.record import Call, Draw
from .evidence import Evidence
from .finding import first_few
from .picture import Part, is_mirrored, line_of, winding_normals

_A_TRACE, _NEARLY_ALL, _ALL = 0.02, 0.8, 0.97  # shares of the normals, or of the rays
_MOST_FACES, _MOST_NAMED = 600, 6


def _inward(evidence: Evidence, draw: Draw) -> tuple[Array, Array]:
    """A vertex of each face that a ray from the eye meets, and whether its normal is reversed.

    A ray enters a solid, leaves it, enters it again, and so on: that tells which way is out.
    """
    assert draw.mesh
    found = evidence.picture.fragments
    rows = np.flatnonzero(evidence.picture.of([draw]))
    rows = rows[np.lexsort((found.depth[rows], found.pixel[rows]))]
    _, starts, counts = np.unique(found.pixel[rows], return_index=True, return_counts=True)
    layer = np.arange(len(rows)) - np.repeat(starts, counts)
    is_closed = (counts % 2 == 0).sum() > _ALL * len(counts)
    if not is_closed:  # then only the side that is seen is known to be the outside
        rows, layer = rows[layer == 0], layer[layer == 0]

    corners = draw.mesh.triangles[found.triangle[rows]]
    is_clockwise = found.back[rows] != (draw.state["glFrontFace"] == "GL_CW")
    is_outward = (is_clockwise == is_mirrored(draw.state)) == (layer % 2 == 0)
    outward = winding_normals(draw.eye_positions(corners)) * np.where(is_outward, 1, -1)[:, None]
    is_reversed = dot(unit(outward), unit(draw.eye_normals(corners[:, 2]))) < 0
    vertices, firsts = np.unique(corners[:, 2], return_index=True)
    step = len(vertices) // _MOST_FACES + 1
    return vertices[::step], is_reversed[firsts][::step]


class Reversals:
    """Which of the glNormal calls behind a part give a reversed normal, and which a right one."""

    def __init__(self, evidence: Evidence, part: Part) -> None:
        self._written = Counter(map(line_of, evidence.written(r"glNormal\w*")))
        self._by_site: dict[object, dict[Call, bool]] = defaultdict(dict)
        ours = part.draw.normal_call_at(int(part.corners[0, 2]))
        for draw in evidence.shaded:
            first = draw.normal_call_at(0)
            if draw is part.draw or (first and ours and self._site(first) == self._site(ours)):
                for vertex, is_reversed in zip(*_inward(evidence, draw)):
                    call = draw.normal_call_at(vertex)
                    if call and call.op == "Normal":
                        self._by_site[self._site(call)][call] = bool(is_reversed)

    def _site(self, call: Call) -> object:
        """A line may have several calls, each with its numbers written out."""
        written = self._written[line_of(call)]
        return line_of(call), call.args if written > 1 else ()

    @property
    def reversed(self) -> list[Call]:
        """One from each place that gives only reversed normals."""
        shares = {next(iter(it)): np.mean(list(it.values())) for it in self._by_site.values()}
        return [call for call, share in shares.items() if share > _NEARLY_ALL]

    @property
    def mixed(self) -> dict[Call, bool]:
        """The calls of the first place that gives normals of both kinds; empty if none does."""
        for calls in self._by_site.values():
            if _A_TRACE < np.mean(list(calls.values())) <= _NEARLY_ALL:
                return calls
        return {}


def some_reversed(calls: dict[Call, bool]) -> tuple[str, str]:
    """The message and the advice for one line that gives right normals and reversed ones."""
    in_order = sorted(calls, key=lambda call: call.order)
    wrong = [str(number) for number, call in enumerate(in_order, 1) if calls[call]]
    which = f"{len(wrong) / len(calls):.0%} of the normals"
    if len(wrong) <= _MOST_NAMED:
        which = f"{len(wrong)} of {len(calls)} normals (number {first_few(wrong, _MOST_NAMED)})"
    message = f"some faces are reversed: {which} given here point inwards, and the rest outwards"
    advice = (
        "list the vertices of every face counter-clockwise, as seen from outside, so that each "
        "cross product points out"
    )
    return message, advice
