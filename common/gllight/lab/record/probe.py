"""Why a pixel has its colour: the lighting equation at the three vertices round it, blended."""

from dataclasses import dataclass, field, replace

import numpy as np

from gllight.geometry.mesh import Mesh
from gllight.geometry.vectors import Array
from gllight.model.equation import Shading, shade

from . import losses
from .fragments import Stages, follow
from .losses import Loss
from .raster import Fate, Fragments, Hit, Point, at_point, is_additive, layers, line_near
from .record import Call, Frame

TOLERANCE = 2  # of 255


@dataclass
class Probe:
    x: int
    y: int
    kind: str  # lit, unlit, background, shader, line or unseen
    actual: list[int]
    predicted: list[int] | None = None
    call: Call | None = None
    hit: Hit | None = None
    stages: Stages | None = None  # from the vertices' colours to the fog
    exact: Shading | None = None  # the equation at the point itself, as Phong shading would do it
    position: Array | None = None  # of the point, in eye coordinates
    earlier: tuple[int, list[int]] | None = None  # the passes that it is added to, and their sum
    altered_by: list[str] = field(default_factory=list)
    # Of the background: the calls that drew what is missing here, and where that was lost.
    lost: list[tuple[Call | None, Loss]] = field(default_factory=list)

    @property
    def agrees(self) -> bool:
        pairs = zip(self.predicted or (), self.actual)
        return self.predicted is not None and all(abs(a - b) <= TOLERANCE for a, b in pairs)


def to_bytes(color: Array) -> list[int]:
    return [round(float(channel) * 255) for channel in np.clip(np.nan_to_num(color[:3]), 0, 1)]


def probe(frame: Frame, x: int, y: int, actual: list[int], depth: float) -> Probe:
    """Explain pixel (x, y), counted from the top left, for which the driver drew `actual`."""
    point = x + 0.5, frame.size[1] - y - 0.5
    if loss := losses.unshown(frame):
        return Probe(x, y, "background", actual, call=loss.call, lost=[(None, loss)])
    with np.errstate(all="ignore"):
        found = at_point(frame, point)
        shown = layers(found)
        result = Probe(x, y, "background", actual, to_bytes(np.array(frame.background)))
        for number, hit in enumerate(shown):
            below, result = result.predicted, Probe(x, y, "", actual)
            _explain(result, hit)
            if is_additive(hit.draw.state) and below and result.predicted:
                result.earlier = number, below
                result.predicted = [min(a + b, 255) for a, b in zip(below, result.predicted)]
        if not shown:
            result.lost = _lost(frame, found)
            result.call = result.lost[0][1].call or result.lost[0][0] if result.lost else None
        if result.agrees:
            return result
        if len(shown) == 1 and (recut := _across_other_diagonal(frame, shown[0], point)):
            _explain(other := Probe(x, y, "", actual), recut)
            if other.agrees:
                return other
        if line := line_near(frame, point):
            return Probe(x, y, "line", actual, call=line.call)
    outlined = found.draw[found.fate == Fate.OUTLINE]
    hidden = [draw for i, draw in enumerate(frame.draws) if not draw.mesh or i in outlined]
    hidden += frame.bitmaps if not shown else []
    if hidden and (not shown or depth < found.depths[0] - 0.002 * (1 - found.depths[0])):
        return Probe(x, y, "unseen", actual, call=hidden[0].call if len(hidden) == 1 else None)
    return result


def _across_other_diagonal(frame: Frame, hit: Hit, point: Point) -> Hit | None:
    """A driver may cut a quad either way; Mesa does both, by whether it is clipped."""
    draw = hit.draw
    assert draw.mesh
    own = draw.mesh.triangles[hit.triangle].tolist()
    for beside in draw.mesh.triangles[max(hit.triangle - 1, 0) : hit.triangle + 2].tolist():
        if len({*own, *beside}) == 4 and np.ptp(own + beside) == 3:
            [far], turn = {*beside} - {*own}, own.index(*({*own} - {*beside}))
            a, b, c = own[turn:] + own[:turn]
            mesh = Mesh.of(draw.mesh.positions, draw.mesh.normals, [(a, b, far), (a, far, c)])
            alone = replace(frame, draws=[replace(draw, mesh=mesh)], clears=frame.clears[:1])
            if found := layers(at_point(alone, point)):
                return found[0]
    return None


def _lost(frame: Frame, found: Fragments) -> list[tuple[Call | None, Loss]]:
    """What would be at a background pixel but was stopped; else why nothing is in view at all."""
    furthest = {int(found.draw[i]): int(found.fate[i]) for i in np.argsort(found.fate)}
    stopped = [(frame.draws[number], fate) for number, fate in furthest.items()][::-1]
    if stopped:
        return [(draw.call, losses.of_fragment(frame, draw, fate)) for draw, fate in stopped[:3]]
    if not frame.draws and not frame.bitmaps:
        return [(None, Loss("nothing", "is never submitted: no call draws", frame.open_begin))]
    lost: list[tuple[Call | None, Loss]] = []
    for draw in [draw for draw in frame.draws if draw.segments is None]:
        if not (loss := losses.of_draw(frame, draw)):
            return []
        lost.append((draw.call, loss))
    return lost[:1]


def _explain(result: Probe, hit: Hit) -> None:
    draw = hit.draw
    assert draw.mesh
    corners = draw.mesh.triangles[hit.triangle]
    result.hit, result.call = hit, draw.call_at(corners[0])
    result.position = hit.weights @ draw.eye_positions(corners)
    if draw.state["shader"]:
        result.kind = "shader"
        return
    states = [draw.state_at(i) for i in corners]
    at = result.stages = follow(
        draw, states, corners[None], hit.weights[None], np.array([hit.back])
    )
    result.kind, result.predicted = "lit" if draw.lit else "unlit", to_bytes(at.final[0])
    if draw.lit:
        result.exact = shade(states[2].lighting, at.x[0], at.n[0], at.given[0], hit.back)
    texture, state = draw.texture, draw.state
    left_out = {
        "blending": state.on("GL_BLEND") and not is_additive(state),
        "the alpha test": state.on("GL_ALPHA_TEST"),
        "the texture": texture and texture.complete and at.texel is None,
        "minified texels": texture and at.texel is not None and not result.agrees,
    }
    result.altered_by = [name for name, applies in left_out.items() if applies]
