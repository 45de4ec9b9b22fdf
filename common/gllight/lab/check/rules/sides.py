"""Rules about which side of a surface is its front, and which side the light is on."""

from collections.abc import Iterator

import numpy as np

from gllight.geometry.vectors import Array, dot, unit
from gllight.lab.glspec import LIGHTS
from gllight.lab.record.raster import Fate
from gllight.lab.record.record import Call, Draw

from ..evidence import Evidence, around, is_opaque
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import AFTER, BEFORE, REPLACE, Edit, Fix, numbers
from ..picture import FAINT, Part, direct, is_mirrored, winding_normals

_TWO_SIDE = "glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE)"


def _two_sided(evidence: Evidence, part: Part) -> list[Edit]:
    """Light back faces too, with the front's material."""
    state, key = part.state, "GL_LIGHT_MODEL_TWO_SIDE"
    edits = evidence.setting_up(part.draw, _TWO_SIDE, state.set_by(key))
    for name in ("GL_AMBIENT", "GL_DIFFUSE"):
        call = state.set_by(f"GL_FRONT {name}")
        if call and call.op == "Material" and not state.set_by(f"GL_BACK {name}"):
            edits.append(Edit(REPLACE, call, "glMaterialfv(GL_FRONT_AND_BACK, $1, $*)"))
    return edits


def _turned_round(evidence: Evidence, part: Part) -> tuple[Call, Fix]:
    """The call that gives a part its normals, and how to make them point the other way."""
    draw = part.draw
    given = [call for v in np.unique(part.corners)[:200] if (call := draw.normal_call_at(v))]
    if given and all(call.op == "Normal" for call in given):
        # Where the whole draw is inside out, so are the faces that are not seen.
        parts = [other for other in evidence.picture.parts if other.draw is draw]
        if draw.immediate and all(other.faces_away for other in parts):
            firsts = np.unique(draw.orders("Normal")[:600], return_index=True)[1]
            given += filter(None, map(draw.normal_call_at, firsts))
        return given[0], [Edit(REPLACE, call, "glNormal3f(-$0, -$1, -$2)") for call in given]
    if draw.call.name in ("gluSphere", "gluCylinder", "gluDisk", "gluPartialDisk"):
        turns = [c for c in evidence.calls("Quadric") if c.name == "gluQuadricOrientation"]
        turns = [call for call in turns if call.args[0] == draw.call.args[0]]
        if turns and turns[-1].args[1] == 100021:  # GLU_INSIDE
            return turns[-1], [Edit(REPLACE, turns[-1], "gluQuadricOrientation($0, GLU_OUTSIDE)")]
        return draw.call, [Edit(BEFORE, draw.call, "gluQuadricOrientation($0, GLU_INSIDE)")]
    call = given[0] if given else part.call
    if part.back.mean() > 0.5 and not part.is_flipped:
        return call, _two_sided(evidence, part)
    if not given and draw.immediate:
        return call, [Edit(AFTER, call, "glNormal3f(0, 0, -1)")]
    return call, "negate the normals; in a cross product, swap the two edges"


def _shows(evidence: Evidence, draw: Draw) -> bool:
    """Whether the draw has a back face, culled or not, as its nearest anywhere."""
    found = evidence.picture.fragments
    theirs = np.flatnonzero(evidence.picture.of([draw]) & (found.fate >= Fate.CULLED))
    theirs = theirs[np.argsort(found.depth[theirs], kind="stable")]
    nearest = theirs[np.unique(found.pixel[theirs], return_index=True)[1]]
    return bool(found.back[nearest].sum() > 0.02 * len(nearest))


def _against(evidence: Evidence, draw: Draw) -> Array:
    """For each of a draw's faces, its weight if it is wound against its normals; otherwise 0."""
    faces, state = evidence.faces(draw), draw.state
    front = unit(winding_normals(draw.eye_positions(faces.corners)))
    front *= -1 if (state["glFrontFace"] == "GL_CW") != is_mirrored(state) else 1
    return faces.weight * (dot(front, unit(draw.eye_normals(faces.lit).sum(axis=1))) < -0.5)


def _needless_clockwise(evidence: Evidence, draw: Draw) -> Call | None:
    """The glFrontFace(GL_CW) that this is drawn under, if it suits nothing."""
    call = draw.state.set_by("glFrontFace")
    if draw.state["glFrontFace"] != "GL_CW":
        return None
    under = (it for it in evidence.lit if it.has_faces and it.state.set_by("glFrontFace") == call)
    return call if all(_against(evidence, it).sum() > 0.8 for it in under) else None


def winding(evidence: Evidence) -> Iterator[Mistake]:
    for draw in evidence.lit:
        state = draw.state
        two_sided = state["GL_LIGHT_MODEL_TWO_SIDE"]
        # Culling front faces is the usual way to live with a clockwise model.
        culled = state.on("GL_CULL_FACE") and state["glCullFace"] == "GL_BACK"
        if not draw.has_faces or not (two_sided or culled) or draw in evidence.explained:
            continue
        faces, clockwise = evidence.faces(draw), state["glFrontFace"] == "GL_CW"
        if draw.normal_call_at(int(faces.lit[-1, 0])) is None and not draw.gives_normals:
            continue
        against = _against(evidence, draw)
        if (share := against.sum()) <= (0.02 if draw.own else 0.5):
            continue
        call = draw.call_at(faces.corners[(against > 0).argmax(), 0])
        parts = [part for part in evidence.parts() if part.draw is draw]
        inside_out = [
            p for p in parts if p.faces_away and not p.is_far_side and p.back.mean() < 0.5
        ]
        if inside_out:
            message = (
                "normals here are on the back of their faces, so the front is lit as the inside"
            )
            yield Mistake(
                PROBLEM, call, message, _turned_round(evidence, inside_out[0])[1], [draw], "n"
            )
            continue
        effect = "are lit as back faces" if two_sided else "are culled when they face the eye"
        why = " (GLUT's teapot is wound clockwise)" * (draw.call.shape == "teapot")
        why += " (the scene is mirrored)" * bool(np.linalg.det(state["GL_MODELVIEW"]) < 0)
        now, other = ("GL_CW", "GL_CCW")[:: 1 if clockwise else -1]
        fix: Fix = "give the vertices of these faces in reverse order"
        if chosen := _needless_clockwise(evidence, draw):
            call, fix = chosen, [Edit(REPLACE, chosen, "glFrontFace(GL_CCW)")]
        elif share > 0.8:
            last = int(faces.corners[-1, 0])
            fix = around(draw, 0, f"glFrontFace({other})", "")[:1]
            fix += around(draw, last, "", f"glFrontFace({now})")[1:]
        yield Mistake(
            PROBLEM if share > 0.1 or _shows(evidence, draw) else NOTE,
            call,
            f"faces here are wound against their normals{why}, so they {effect}",
            fix,
            [draw],
        )


def _would_be_lit(part: Part) -> bool:
    """Whether turning its normals round would bring much more light."""
    return direct(part.relit(turn=-1)) > max(1.5 * FAINT, 2 * direct(part.terms))


def _is_sheet(part: Part) -> bool:
    """An open surface whose back is seen: its normals are right for the front."""
    is_open = not part.is_near_side and not part.surrounds_eye
    return bool(is_open and part.back.mean() > 0.5 and not part.state.lighting.two_side)


def _solid_parts(evidence: Evidence) -> list[Part]:
    """Through glass, or on what glows, the far side is meant to show."""
    shaded = {draw for draw in evidence.shaded if is_opaque(draw) and draw.state["glDepthMask"]}
    parts = [part for part in evidence.parts() if part.draw in shaded and len(part.pixels) > 3]
    return [part for part in parts if part.terms.emission.max() < 0.5]


def _facing_away(evidence: Evidence) -> list[Part]:
    return [part for part in _solid_parts(evidence) if part.faces_away]


def _level(evidence: Evidence, parts: list[Part]) -> str:
    """An open surface that has some shading may look as its author wants."""
    return evidence.level([part for part in parts if part.is_starved])


def inward_normals(evidence: Evidence) -> Iterator[Mistake]:
    parts = [p for p in _facing_away(evidence) if not _is_sheet(p) and not p.is_far_side]
    parts = [part for part in parts if part.is_near_side or _would_be_lit(part)]
    for part in parts:
        call, fix = _turned_round(evidence, part)
        is_sure = part.is_near_side and len(part.pixels) > 20 and _would_be_lit(part)
        words = "point away from the side that is seen"
        if part.is_near_side:
            words = "point into the solid"
        elif part.surrounds_eye:
            words = "point outwards, but the camera is inside this shape"
        message = f"normals here {words}, so the light falls on the wrong side"
        level = PROBLEM if is_sure else _level(evidence, parts)
        yield Mistake(level, call, message, fix, [part], words)
    for part in _solid_parts(evidence):
        # The back of an open surface is rightly away; a solid shows no back.
        wrong = part.away & (~part.back | (part.backed > 0.97))
        is_patchy = (
            part.draw.own and not part.faces_away and wrong.sum() > max(8, 0.12 * len(wrong))
        )
        if is_patchy:
            call = part.draw.normal_call_at(part.corners[wrong.argmax(), 2]) or part.call
            message = f"on {wrong.mean():.0%} of what shows of this surface, normals point inwards"
            advice = "wind every face the same way, before taking the cross product of its edges"
            yield Mistake(NOTE, call, message, advice, [part], "some")


def lit_from_behind(evidence: Evidence) -> Iterator[Mistake]:
    parts = [part for part in _facing_away(evidence) if _is_sheet(part) and _would_be_lit(part)]
    for part in parts:
        message = "this sheet is seen and lit from behind, and OpenGL lights only the normals' side"
        yield Mistake(
            _level(evidence, parts), part.call, message, _two_sided(evidence, part), [part]
        )


def light_inside(evidence: Evidence) -> Iterator[Mistake]:
    for part in evidence.parts():
        lights = part.state.lighting.lights if part.is_starved and not part.faces_away else {}
        for number, light in lights.items():
            w = light.position[3]
            if w and any(light.diffuse[:3]) and part.surrounds(np.array(light.position[:3]) / w):
                color = np.minimum(np.reshape(part.terms.material.diffuse, (-1, 4))[0, :3], 1)
                code = "glMaterialfv(GL_FRONT, GL_EMISSION, [{}, 1])".format
                yield Mistake(
                    NOTE,
                    part.call,
                    f"{LIGHTS[number]} is inside this solid, which so gets only ambient light; "
                    "move the light out, or make the solid glow with an emission",
                    around(part.draw, part.corners[0, 0], code(numbers(*color)), code("0, 0, 0")),
                    [part],
                )
                break
