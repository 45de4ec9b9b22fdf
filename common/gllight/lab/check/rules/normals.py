"""Rules about the normals that are given: missing, zero, late, or of the wrong length."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from gllight.geometry.vectors import Array, dot, length, unit
from gllight.lab.record.record import Call, Draw

from ..evidence import Evidence
from ..faces import Faces
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import BEFORE, DELETE, REPLACE, Edit, Fix, numbers

_EACH_FACE = "give each face a normal: the cross product of two of its edges, at length 1"


def _line_draws_other_shapes(evidence: Evidence, draw: Draw) -> bool:
    ours = evidence.faces(draw).facing
    theirs = (evidence.faces(it).facing for it in evidence.shaded if it.call[2:4] == draw.call[2:4])
    return any(it.shape != ours.shape or not np.allclose(it, ours, atol=0.1) for it in theirs)


def _face_normals(evidence: Evidence, draw: Draw, faces: Faces, wrong: Array) -> Fix:
    """Write out the faces' normals, if each has a place of its own in the source."""
    if not draw.immediate or not faces.are_few or _line_draws_other_shapes(evidence, draw):
        return _EACH_FACE
    # Towards the viewer, for a face that shows; for the rest, as most of those go.
    usual, blocks = np.sign(faces.fronts.sum()) or 1, draw.orders("Begin")[faces.corners[:, 0]]
    edits, written, last = list[Edit](), dict[object, str](), None
    given, displaced = draw.orders("Normal"), set[int]()
    for i in np.flatnonzero(faces.weight):
        first = int(faces.corners[i].min())
        same = (blocks == blocks[i]) & (faces.facing @ faces.facing[i] > 0.99)
        sign = np.sign(faces.fronts[same].sum()) or usual
        code = f"glNormal3f({numbers(*np.round(sign * faces.facing[i], 3))})"
        call, block = draw.normal_call_at(first), draw.call_at(first)
        users = faces.facing[
            (given[faces.corners.min(axis=1)] == given[first]) & (faces.weight > 0)
        ]
        is_its_own = call and call.op == "Normal" and np.ptp(users, axis=0).max() < 0.01
        is_its_own = is_its_own and (draw.gives_normals or block.order - 3 < given[first])
        place = call if call and is_its_own else draw.vertex_call_at(first)
        sites = evidence.listings[place.file].sites(place)
        is_new = (block.order, code) != last
        if is_new and written.setdefault(str(sites[:1]), code) != code:
            return _EACH_FACE
        # A face that is right by inheritance would inherit what is written before it.
        inherits = not is_its_own and (not draw.gives_normals or given[first] in displaced)
        if is_new and (wrong[i] or inherits):
            displaced.add(given[first])
            edits.append(Edit(REPLACE if is_its_own else BEFORE, place, code))
        last = block.order, code
    return edits or _EACH_FACE


def zero_normals(evidence: Evidence) -> Iterator[Mistake]:
    for draw in evidence.shaded:
        if evidence.explained.get(draw) == "wrong-type":
            continue
        faces = evidence.faces(draw)
        sizes = length(faces.normals)
        wrong = (~(sizes > 1e-6) | np.isinf(sizes)).any(axis=1) & (faces.weight > 0)
        if draw.own and faces.weight[wrong].sum() > 0.05:
            vertex = int(faces.lit[wrong.argmax(), np.nan_to_num(sizes[wrong.argmax()]).argmin()])
            is_zero = np.isfinite(sizes[wrong.argmax()]).all()
            what = "(0, 0, 0)" if is_zero else "NaN, as from dividing by a length of 0"
            yield Mistake(
                PROBLEM if faces.weight[wrong].sum() > 0.3 else NOTE,
                draw.normal_call_at(vertex) or draw.call_at(vertex),
                f"normals given here are {what}, so those faces get only ambient light",
                _face_normals(evidence, draw, faces, wrong),
                [draw],
            )


def late_normal(evidence: Evidence) -> Iterator[Mistake]:
    for draw in evidence.shaded:
        if not draw.late_normal or not draw.mesh:
            continue
        given, blocks = draw.orders("Normal")[:300], draw.orders("Begin")[:300]
        if given[0] > blocks[0]:
            continue  # its first vertex has a normal, so the last one is only spare
        # Each normal belongs to the vertices that came since the one before it.
        starts = np.flatnonzero(
            np.r_[True, (np.diff(given) != 0) | (np.diff(blocks) != 0)]
        ).tolist()
        late = [draw.normal_call_at(vertex) for vertex in starts[1:]] + [draw.late_normal]
        late = late[: len(late) - (len(draw.mesh.positions) > len(given))]
        moves = [
            Edit(BEFORE, draw.vertex_call_at(v), call) for v, call in zip(starts, late) if call
        ]
        shows = np.ptp(draw.mesh.normals[:300], axis=0).max() > 0.05
        yield Mistake(
            PROBLEM if shows else NOTE,
            draw.late_normal,
            "glNormal comes after its glVertex, so each vertex takes the normal of the one before",
            moves,
            [draw],
        )


def _is_evaluated(draw: Draw) -> bool:
    return "Eval" in draw.call.name or "Surface" in draw.call.name


def _switched_off(evidence: Evidence, draw: Draw) -> tuple[Call | None, Fix] | None:
    """For geometry that could have had normals: what withheld them, and the fix."""
    if draw.immediate or draw.gives_normals:
        return None
    for call in evidence.calls("Quadric")[::-1]:
        if (
            call.name == "gluQuadricNormals"
            and draw.call.name[:3] == "glu"
            and call.args[:1] == draw.call.args[:1]
        ):
            return call, [Edit(DELETE, call)]
    if _is_evaluated(draw):
        return None, [Edit(BEFORE, draw.call, "glEnable(GL_AUTO_NORMAL)")]
    if draw.state.set_by("glNormalPointer"):
        return None, [Edit(BEFORE, draw.call, "glEnableClientState(GL_NORMAL_ARRAY)")]
    return None, "pass normals with glNormalPointer, and enable GL_NORMAL_ARRAY"


def _scrambled(draw: Draw, faces: Faces) -> Iterator[Mistake]:
    """Normals that differ within faces, and belong to other vertices."""
    cosines = dot(unit(faces.normals), faces.facing[:, None])
    assert draw.mesh
    # Positions serve as normals on a round solid at the origin, and on nothing else.
    are_positions = np.allclose(faces.normals, draw.mesh.positions[faces.lit], atol=1e-3)
    slack = 0.3 if are_positions else 0.05
    wrong = (cosines.min(axis=1) < slack) & (cosines.max(axis=1) > -slack)
    share = faces.weight[wrong & (length(faces.normals).min(axis=1) > 0)].sum()
    if share > (0.05 if are_positions else 0.3) and not _is_evaluated(draw):
        vertex = faces.lit[wrong.argmax(), 0]
        yield Mistake(
            PROBLEM if share > 0.6 or np.ptp(length(draw.eye_normals(faces.lit))) > 0.5 else NOTE,
            draw.normal_call_at(vertex) or draw.call_at(vertex),
            "the normals are the vertices' own positions, which do not suit this shape"
            if are_positions
            else f"on {share:.0%} of this surface, normals lie along or across their faces",
            "check the normals' indices, and the offset and stride of their array",
            [draw],
            "scrambled",
        )


def _for_the_rest(evidence: Evidence) -> list[Edit]:
    """Normals for the faces that have the default, which they lose once any other is given."""
    bare = [draw for draw in evidence.shaded if draw.immediate and draw.orders("Normal").max() < 0]
    fixes = (_face_normals(evidence, d, evidence.faces(d), evidence.faces(d).weight) for d in bare)
    return [edit for fix in fixes if not isinstance(fix, str) for edit in fix]


def no_normals(evidence: Evidence) -> Iterator[Mistake]:
    rest = cache(lambda: _for_the_rest(evidence))
    for draw in evidence.shaded:
        if draw in evidence.explained or (not draw.own and draw.gives_normals):
            continue
        faces = evidence.faces(draw)
        normal = unit(faces.normals[:, 0])
        skew = np.degrees(np.arccos(np.minimum(np.abs(dot(normal, faces.facing)), 1)))
        is_default = draw.orders("Normal")[faces.lit[:, 0]] < 0
        # One normal for a coarse curve is rough, but not wrong.
        limit = np.where(is_default, 10, 50 if faces.lit.shape[1] == 3 else 60)
        is_even = (faces.normals == faces.normals[:, :1]).all(axis=(1, 2)) & (faces.weight > 0)
        shared = is_even.any() and np.ptp(normal[is_even], axis=0).max() < 1e-6
        is_curved = shared and np.ptp(np.abs(faces.facing[is_even]), axis=0).max() > 0.3
        wrong = is_even & normal.any(axis=1) & (skew > np.minimum(limit, 15 if is_curved else 90))
        if faces.weight[wrong].sum() <= (0 if faces.are_few else 0.05):
            yield from _scrambled(draw, faces)
            continue
        worst = np.where(wrong, skew, 0).max()
        off = _switched_off(evidence, draw) or (None, None)
        fix = off[1] or _face_normals(evidence, draw, faces, wrong)
        fix = fix if off[1] or isinstance(fix, str) else fix + rest()
        # Blades of grass and the like are given the ground's normal on purpose.
        points = np.unique(draw.eye_positions(faces.corners[wrong].ravel()), axis=0)
        is_foliage = draw.gives_normals and len(points) > 1.9 * wrong.sum() > 30
        blocks = draw.orders("Begin")[faces.corners[wrong, 0]]
        for vertex in faces.corners[wrong, 0][np.unique(blocks, return_index=True)[1][:40]]:
            given, call = draw.normal_call_at(vertex), draw.call_at(vertex)
            source = f"the normal of line {given.line}" if given else "the default normal (0, 0, 1)"
            message = (
                f"faces here get {source}, which is up to {worst:.0f}° off, so they are lit wrongly"
            )
            level = (
                PROBLEM if (worst > 50 or (is_curved and not given)) and not is_foliage else NOTE
            )
            replaced = [edit.call for edit in fix if isinstance(edit, Edit) and edit.how == REPLACE]
            for place in filter(None, [given if given in replaced else None, call, off[0]]):
                yield Mistake(level, place, message, fix, [draw])


def _scaling_call(draw: Draw) -> Call | None:
    chain = draw.state.origins.get("GL_MODELVIEW", ())
    scales = [c for c in chain if c.op == "Scale" and any(abs(n) != 1 for n in c.args)]
    suspects = scales or [c for c in chain if c.op in ("MultMatrix", "LoadMatrix")]
    return suspects[-1] if suspects else None


def _furthest_from_one(lengths: Array) -> int:
    """The index of the worst length but for the odd few."""
    errors = np.where(np.isfinite(lengths) & (lengths > 1e-6), np.abs(lengths - 1), 0)
    return int(np.argsort(errors)[int(0.97 * len(errors))])


def unnormalized_normals(evidence: Evidence) -> Iterator[Mistake]:
    for draw in evidence.shaded:
        state, scaling = draw.state, _scaling_call(draw)
        cause = evidence.explained.get(draw)
        is_misread = cause == "no-normals" and draw.gives_normals and not draw.immediate
        if is_misread or cause in ("no-projection", "wrong-type"):
            continue
        if state.on("GL_NORMALIZE") or not draw.mesh or not (draw.own or scaling):
            continue
        used = evidence.faces(draw).lit.ravel()
        vertex = int(used[_furthest_from_one(length(draw.eye_normals(used)))])
        size = float(length(draw.eye_normals(vertex)))
        if not (abs(size - 1) > 0.05 and size > 0):
            continue
        call, cause = scaling, "after scaling"
        if draw.own and abs(length(draw.mesh.normals[vertex]) - 1) > 0.05:
            call, cause = draw.normal_call_at(vertex), "as given"
        elif state.on("GL_RESCALE_NORMAL"):
            cause = "after an uneven scale, which GL_RESCALE_NORMAL cannot undo"
        is_sure = abs(size - 1) > 0.12
        yield Mistake(
            PROBLEM if is_sure and not evidence.enabled_later("GL_NORMALIZE") else NOTE,
            call or draw.call,
            f"normals have length {size:#.3g} {cause}, so the surface is too "
            + ("bright" if size > 1 else "dark"),
            evidence.setting_up(
                draw, "glEnable(GL_NORMALIZE)", state.set_by("enable GL_NORMALIZE")
            ),
            [draw] if is_sure else [],
        )
