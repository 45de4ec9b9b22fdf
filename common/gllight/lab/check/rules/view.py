"""Rules about the camera, and about geometry that is lost before it is coloured."""

from collections.abc import Iterator

import numpy as np

from gllight.geometry.matrices import inverse, look_at, transform
from gllight.geometry.vectors import Array, length
from gllight.lab.record import losses
from gllight.lab.record.losses import Loss
from gllight.lab.record.raster import Fate
from gllight.lab.record.record import Call, Draw

from ..evidence import Evidence, around
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import AFTER, BEFORE, DELETE, REPLACE, Edit, Fix, numbers
from ..picture import FAINT, RADIANS, Part, direct, most

_PROJECTION, _MODELVIEW = (
    "glMatrixMode(GL_PROJECTION); glLoadIdentity()",
    "glMatrixMode(GL_MODELVIEW)",
)
_ADVICE = {
    "not a number": "look for a division by 0, or a variable that is never set",
    "speck": "scale it up, or bring the camera nearer",
}
_BY_A_MATRIX = "drift", "up", "no direction", "aspect", "extent", "not a number"
_OUT_OF_VIEW = *_BY_A_MATRIX, "near", "far", "behind", "aside", "viewport", "scale", "speck"


def _lost(evidence: Evidence) -> tuple[list[Draw], Loss, str] | None:
    """If none of the scene shows: its draws, the stage that took most of it, and the level."""
    draws = [draw for draw in evidence.fixed_function if draw.mesh and len(draw.mesh.positions)]
    faces = [draw for draw in draws if draw.has_faces]
    draws = [draw for draw in faces if draw.lit] or faces or draws
    found, blank = evidence.picture.fragments, evidence.picture.is_blank
    theirs = np.flatnonzero(evidence.picture.of(draws))
    if (
        not draws
        or draws[0] in evidence.explained
        or np.isin(found.fate[theirs], (Fate.DRAWN, Fate.OUTLINE)).any()
    ):
        return None
    by_draw = [losses.of_draw(evidence.frame, draw) for draw in draws[:: len(draws) // 100 + 1]]
    loss = by_draw[0] if all(by_draw) else None
    if len(theirs) and not (loss and loss.stage in _BY_A_MATRIX):
        furthest = np.full(len(found.top), -1)
        np.maximum.at(furthest, found.pixel[theirs], found.fate[theirs])
        fate = int(np.bincount(furthest[furthest >= 0]).argmax())
        first = theirs[found.fate[theirs] == fate][0]
        loss = losses.of_fragment(evidence.frame, found.draws[found.draw[first]], fate)
    return (draws, loss, PROBLEM if blank else NOTE) if loss else None


def _points(draws: list[Draw]) -> Array:
    """Some of their vertices, in eye coordinates."""
    some = [(d, len(d.mesh.positions) // 200 + 1) for d in draws[:: len(draws) // 50 + 1] if d.mesh]
    return np.nan_to_num(np.concatenate([d.eye_positions(slice(None, None, n)) for d, n in some]))


def _with_projection(evidence: Evidence, draws: list[Draw]) -> list[Edit]:
    points = _points(draws)
    reach, (width, height) = float(length(points).max()), evidence.frame.size
    if points[:, 2].max() < 0:
        lens = f"gluPerspective({numbers(45, width / height, -points[:, 2].max() / 4, 4 * reach)})"
    else:
        side = 1 if reach <= 1 else 1.2 * reach
        lens = f"glOrtho({numbers(*(-side, side) * 3)})"
    if start := draws[0].state.set_by("GL_PROJECTION start"):
        return [Edit(AFTER, start, lens)]
    return [Edit(BEFORE, evidence.first_call, f"{_PROJECTION}; {lens}; {_MODELVIEW}")]


def no_projection(evidence: Evidence) -> Iterator[Mistake]:
    def in_its_matrix(call: Call) -> list[Edit]:
        return [Edit(BEFORE, call, _PROJECTION), Edit(AFTER, call, _MODELVIEW)]

    for draw in evidence.shaded:
        for call in draw.state.origins.get("GL_MODELVIEW", ()):
            if call.op in ("Perspective", "Frustum") and not losses.lens(draw.state):
                message = f"{call.name} goes into the modelview matrix, and so bends the normals"
                level = evidence.level([part for part in evidence.parts() if part.is_starved])
                yield Mistake(level, call, message, in_its_matrix(call), evidence.lit, "modelview")
                return
    lost = _lost(evidence)
    is_clipped = lost and lost[1].stage == "projection"
    # With no projection, the least z is the nearest: the viewer is on the far side.
    turned = [
        part
        for part in evidence.parts()
        if part.state["GL_PROJECTION"][2, 2] > 0 and part.is_starved and not part.faces_away
        if direct(part.relit(turn=np.array([1, 1, -1]))) > 3 * FAINT
    ]
    if lost and is_clipped:
        draws, level, words = lost[0], lost[2], f"the scene {lost[1].words}"
    elif evidence.weight(turned) > 0.5:
        draws, level = (
            [part.draw for part in turned],
            PROBLEM if evidence.picture.is_black else NOTE,
        )
        words = "the viewer sees the -z side, and a light at +z is behind it"
        if (lens := losses.lens(turned[0].state)) and lens.op == "Ortho":
            fix = [Edit(REPLACE, lens, "glOrtho($0, $1, $2, $3, $5, $4)")]
            yield Mistake(level, lens, f"near and far are swapped, so {words}", fix, draws)
        if lens:
            return
        words = f"with no projection {words}"
    else:
        return
    if made := evidence.calls("Perspective", "Frustum", "Ortho"):
        wipes = [call for call in evidence.calls("LoadIdentity") if call.order > made[-1].order]
        wipe = f"the glLoadIdentity of {wipes[0].place}" if wipes else "a glLoadIdentity"
        words += f"; {made[-1].name} is lost to {wipe}, in the same matrix mode"
        yield Mistake(level, made[-1], words, in_its_matrix(made[-1]), draws)
    else:
        yield Mistake(level, draws[0].call, words, _with_projection(evidence, draws), draws)


def _into_view(evidence: Evidence, draws: list[Draw], loss: Loss) -> Fix:
    state, points, call = draws[0].state, _points(draws), loss.call
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    radius, (width, height) = float(length(points - centre).max()), evidence.frame.size
    near, far = -points[:, 2].max(), -points[:, 2].min()
    code = {
        "viewport": f"glViewport(0, 0, {width}, {height})",
        "aspect": f"gluPerspective($0, {width / height:.3g}, $2, $3)",
        "extent": f"gluPerspective(45, $1, {numbers(abs(far) / 100, 2 * abs(far))})",
        "no direction": f"gluLookAt($0, $1, $2 + {numbers(5)}, $3, $4, $5, 0, 1, 0)",
        "up": "gluLookAt($0, $1, $2, $3, $4, $5, {})".format(
            "0, 0, -1" if call and call.args[:3:2] == call.args[3:6:2] else "0, 1, 0"
        ),
    }.get(loss.stage)
    if call and loss.stage in ("near", "far"):
        if call.op in ("Ortho", "Ortho2D"):
            reach = 2 * max(abs(near), abs(far))
            code = f"glOrtho($0, $1, $2, $3, {numbers(-reach, reach)})"
        elif loss.stage == "far" and call.op in ("Perspective", "Frustum"):
            kept = ", ".join(f"${i}" for i in range(len(call.args) - 1))
            code = f"{call.name}({kept}, {numbers(2 * far)})"
        elif call.op == "Perspective" and near > 0:
            code = f"gluPerspective($0, $1, {numbers(near / 2)}, $3)"
    if loss.stage in _ADVICE:
        return _ADVICE[loss.stage]
    if call and code:
        return [Edit(REPLACE, call, code)]
    if call and loss.stage in ("drift", "scale"):
        return [
            Edit(BEFORE, call, "glLoadIdentity()") if loss.stage == "drift" else Edit(DELETE, call)
        ]
    ends = transform(inverse(state["GL_PROJECTION"]), [(0, 0, -1), (0, 0, 1)])
    goal = ends.mean(axis=0)
    if state["GL_PROJECTION"][3, 3] == 0:
        goal[2] = max(goal[2], min(-3 * radius, ends[0, 2] - 2 * radius))
    first, start = (
        (*state.origins.get("GL_MODELVIEW", ()), None)[0],
        state.set_by("GL_MODELVIEW start"),
    )
    if first and first.op == "LookAt":
        eye, target = first.args[:3], transform(inverse(look_at(*first.args)), centre)
        eye = eye if length(centre) > 1.5 * radius else tuple(target + (0, 0, -goal[2]))
        return [Edit(REPLACE, first, f"gluLookAt({numbers(*eye, *target)}, $6, $7, $8)")]
    if first and first.op == "Translate":
        return [Edit(REPLACE, first, f"glTranslatef({numbers(*(goal - centre + first.args))})")]
    move = f"glTranslatef({numbers(*(goal - centre))})"
    if start and evidence.listings[start.file].sites(start):
        return [Edit(AFTER, start, move)]
    return [Edit(BEFORE, first or draws[0].call, f"glLoadIdentity(); {move}")]


def out_of_view(evidence: Evidence) -> Iterator[Mistake]:
    if (lost := _lost(evidence)) and lost[1].stage in _OUT_OF_VIEW:
        draws, loss, level = lost
        call, message = loss.call or draws[0].call, f"the scene {loss.words}"
        fix, used = _into_view(evidence, draws, loss), losses.lens(draws[0].state)
        own = evidence.calls("Perspective", "Frustum")
        if used and own and used.op.startswith("Ortho") and evidence.is_left_over(used, draws[0]):
            level, call, message = (
                PROBLEM,
                used,
                "this projection stays on for the next frame's scene",
            )
            fix = [Edit(BEFORE, evidence.first_call, f"{_PROJECTION}; {own[-1]}; {_MODELVIEW}")]
        yield Mistake(level, call, message, fix, draws)
    yield from _sliced(evidence)
    yield from _in_radians(evidence)


def _sliced(evidence: Evidence) -> Iterator[Mistake]:
    """A solid under a projection that is meant for flat drawing."""
    fate, draws = evidence.picture.fragments.fate, [part.draw for part in evidence.parts()]
    for draw in dict.fromkeys(draws):
        lens = losses.lens(draw.state)
        if lens and lens.op == "Ortho2D" and (fate[evidence.picture.of([draw])] <= Fate.FAR).any():
            message = "gluOrtho2D keeps only z from -1 to 1, so part of the scene is cut away"
            fix = _into_view(evidence, draws, Loss("near", "", lens))
            yield Mistake(NOTE, lens, message, fix, [draw], "sliced")


def _in_radians(evidence: Evidence) -> Iterator[Mistake]:
    parts = evidence.parts(lit=False)
    lens = losses.lens(parts[0].state) if parts else None
    if lens and lens.op == "Perspective" and 0 < lens.args[0] < RADIANS:
        fills = sum(len(part.pixels) for part in parts) > 0.95 * evidence.picture.size
        message = f"the view is {lens.args[0]:g}° wide: gluPerspective takes degrees, not radians"
        fix = [Edit(REPLACE, lens, "gluPerspective(45, $1, $2, $3)")]
        yield from [Mistake(NOTE, lens, message, fix, parts, "angle")] * fills


def _is_invisible(evidence: Evidence, part: Part) -> bool:
    """Whether blending or the alpha test may have left nothing of it."""
    state = part.state
    by_alpha = state.on("GL_BLEND") and state["glBlendFunc"][0] == 0x0302  # GL_SRC_ALPHA
    if by_alpha and part.stages.lit[:, 3].max() < 0.01:
        return True
    seen = evidence.frame.background[:3] if part.actual is None else part.actual
    would_show = most(np.abs(part.stages.final[:, :3] - seen)) > 0.2
    is_filtered = state.on("GL_BLEND") or state.on("GL_ALPHA_TEST")
    return is_filtered and would_show and evidence.picture.is_blank


def discarded(evidence: Evidence) -> Iterator[Mistake]:
    if lost := _lost(evidence):
        draws, (stage, words, call), level = lost
        fix: Fix = [Edit(DELETE, call)] if call else ""
        if stage == "clear" and call and len(evidence.frame.clears) == 1:
            fix = [Edit(BEFORE, evidence.first_call, call)]
        elif stage == "depth":
            call, fix = None, ""
            for cover in evidence.picture.parts[:1]:
                call, words = cover.call, "is hidden behind this, which is drawn nearer"
                fix = around(
                    cover.draw, cover.corners[0, 0], "glDepthMask(GL_FALSE)", "glDepthMask(GL_TRUE)"
                )
        yield Mistake(level, call or draws[0].call, f"the scene {words}", fix, draws)
    for part in evidence.parts():
        if part.is_far_side and part.faces_away:
            _, _, call = losses.of_fragment(evidence.frame, part.draw, Fate.CULLED)
            message = "the near side of a solid is culled, so its inside shows"
            yield Mistake(
                NOTE, call or part.call, message, [Edit(DELETE, call)] if call else "", [part]
            )
    missing = [part for part in evidence.parts(lit=False) if _is_invisible(evidence, part)]
    for part in missing:
        state, level = part.state, evidence.level(missing)
        by_color = not part.draw.lit or ("front", "diffuse") in state.lighting.tracked
        call = part.draw.color_call if by_color else state.set_by("GL_FRONT GL_DIFFUSE")
        code = "glColor4f($0, $1, $2, 1)" if by_color else "glMaterialfv($0, $1, [$2, $3, $4, 1])"
        if part.stages.lit[:, 3].max() < 0.01 and call and len(call.args) > (3 if by_color else 4):
            message = "this colour's alpha is 0, so the surface is invisible"
            yield Mistake(level, call, message, [Edit(REPLACE, call, code)], [part], "alpha")
        elif evidence.picture.is_blank:
            call = state.set_by("glAlphaFunc" if state.on("GL_ALPHA_TEST") else "glBlendFunc")
            if call:
                message = f"under this {call.name}, nothing of the scene is kept"
                yield Mistake(level, call, message, [Edit(DELETE, call)], [part], "function")


def camera_in_projection(evidence: Evidence) -> Iterator[Mistake]:
    for draw in evidence.lit:
        chain, lighting = draw.state.origins.get("GL_PROJECTION", ()), draw.state.lighting
        camera = next((call for call in chain if call.op == "LookAt"), None)
        if camera and evidence.explained.get(draw) != "no-projection":
            gleams = any(any(light.specular[:3]) for light in lighting.lights.values())
            shows = (gleams and any(lighting.front.specular[:3])) or draw.state.on("GL_FOG")
            start = draw.state.set_by("GL_MODELVIEW start")
            if start and start.order > camera.order:
                fix = [Edit(AFTER, start, camera)]
            else:
                fix = [Edit(BEFORE, camera, f"{_MODELVIEW}; glLoadIdentity()")]
            yield Mistake(
                PROBLEM if shows else NOTE,
                camera,
                "gluLookAt goes into the projection matrix, which lighting never sees, so "
                "highlights and fog are computed for an eye in the wrong place",
                fix,
                [draw],
            )
