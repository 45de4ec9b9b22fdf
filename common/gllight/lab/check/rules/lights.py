"""Rules about where the lights are, and whether their light arrives."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from gllight.geometry.matrices import inverse, transform
from gllight.geometry.vectors import Array, length, unit
from gllight.lab.glspec import LIGHTS
from gllight.lab.record.record import Call, Draw
from gllight.lab.record.tracker import track
from gllight.model.equation import Light

from ..evidence import Evidence
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import AFTER, BEFORE, REPLACE, Edit, numbers
from ..picture import FAINT, RADIANS, Part, direct

_FADING = "quadratic_attenuation", "linear_attenuation", "constant_attenuation"
_DEFAULT = Light()


def _lights(evidence: Evidence) -> Iterator[tuple[Draw, str, Light]]:
    for draw in evidence.lit:
        for number, light in draw.state.lighting.lights.items():
            yield draw, LIGHTS[number], light


def _changed(light: Light, *fields: str) -> list[str]:
    return [field for field in fields if getattr(light, field) != getattr(_DEFAULT, field)]


def directional_attenuation(evidence: Evidence) -> Iterator[Mistake]:
    for draw, name, light in _lights(evidence):
        placed = draw.state.set_by(f"{name} GL_POSITION")
        changed = _changed(light, *_FADING, "spot_cutoff")
        if changed and not light.position[3] and not (placed and placed.is_short_position):
            call = draw.state.set_by(f"{name} GL_{changed[0].upper()}") or draw.call
            effect = "cone" if changed[0] == "spot_cutoff" else "distance to fade over"
            fix = Edit(AFTER, call, f"glLightfv({name}, GL_POSITION, [0, 0, 0, 1])")
            if placed:
                fix = Edit(REPLACE, placed, "glLightfv($0, GL_POSITION, [$2, $3, $4, 1])")
            message = f"{name} has w = 0, so it is infinitely far away and has no {effect}"
            yield Mistake(PROBLEM, call, message, [fix], [draw], name)


def _camera(evidence: Evidence, draw: Draw) -> Call | None:
    """The last call of the camera: gluLookAt, or a shift and turns that all objects share."""
    chain = draw.state.origins.get("GL_MODELVIEW", ())
    if look_at := next((call for call in chain if call.op == "LookAt"), None):
        return look_at
    others = [other.state.origins.get("GL_MODELVIEW", ()) for other in evidence.lit]
    shared = [c for i, c in enumerate(chain) if all(other[i : i + 1] == (c,) for other in others)]
    turns = [call for call in shared if call.op == "Rotate" and call.args[0] % 360]
    is_spinning = evidence.frame.window and evidence.frame.window.moving
    if turns and any(call.op == "Translate" for call in shared) and not is_spinning:
        return [call for call in shared if call.op in ("Rotate", "Translate")][-1]
    return None


def light_before_camera(evidence: Evidence) -> Iterator[Mistake]:
    cameras = {draw: _camera(evidence, draw) for draw in evidence.lit[:20]}
    for draw, name, light in _lights(evidence):
        is_headlight = not any(light.position[:2]) and light.position[2] >= 0
        if is_headlight or not (camera := cameras.get(draw)):
            continue
        for key, verb in ("GL_POSITION", "placed"), ("GL_SPOT_DIRECTION", "aimed"):
            chain = draw.state.origins.get(f"{name} {key}", ())
            is_used = key == "GL_POSITION" or light.spot_cutoff != 180
            if not chain or not is_used or any(call.op == "LookAt" for call in chain):
                continue
            if camera.op == "LookAt" or (len(chain) == 1 and chain[0].order < evidence.frame.start):
                view = (
                    "gluLookAt" if camera.op == "LookAt" else "the view's glTranslate and glRotate"
                )
                message = f"{name} is {verb} before {view}, so it follows the camera, not the scene"
                yield Mistake(NOTE, chain[-1], message, [Edit(AFTER, camera, chain[-1])], [draw])


def light_turns_with_object(evidence: Evidence) -> Iterator[Mistake]:
    """All that moves by itself is one glRotate, and that takes the light round too."""
    chains = [draw.state.origins.get("GL_MODELVIEW", ()) for draw in evidence.lit]
    steps = {call[2:4] + (call.op,): call for chain in chains for call in chain}
    moving = list(islice(filter(evidence.is_animated, steps.values()), 2))
    if len(moving) != 1 or (turn := moving[0]).op != "Rotate":
        return
    shown = {part.draw for part in evidence.parts()}  # which a lamp's own bulb is not among
    for draw, name, _ in _lights(evidence):
        chain = draw.state.origins.get(f"{name} GL_POSITION", ())
        if draw in shown and all(
            turn[:4] in [call[:4] for call in calls] for calls in (chain, *chains)
        ):
            message = f"{name} is placed after the glRotate of line {turn.line}, so it turns with "
            message += "the object, and the same side is always lit"
            yield Mistake(NOTE, chain[-1], message, [Edit(BEFORE, turn, chain[-1])], [draw])


def _matrix_at(part: Part, name: str, what: str) -> Array:
    """The modelview matrix under which a light was given this; failing that, its position."""
    origins = part.state.origins
    chain = origins.get(f"{name} {what}") or origins.get(f"{name} GL_POSITION")
    state = track(list(chain[:-1]), (1, 1)).final if chain else part.state
    return np.asarray(state["GL_MODELVIEW"])


def _setting(part: Part, name: str, what: str, eye_value: Array, w: float) -> list[Edit]:
    """Give a light this position or direction, under the matrix of its own call."""
    own = part.state.origins.get(f"{name} {what}", ())
    chain = own or part.state.origins.get(f"{name} GL_POSITION", ())
    matrix = _matrix_at(part, name, what)
    value = (
        transform(inverse(matrix), eye_value) if w else unit(inverse(matrix)[:3, :3] @ eye_value)
    )
    array = numbers(*np.round(value, 2), *[w] * (what == "GL_POSITION"))
    code = f"glLightfv({name}, {what}, [{array}])"
    if chain:
        return [Edit(REPLACE if own else AFTER, chain[-1], code)]
    return [Edit(BEFORE, part.draw.call, code)]


class _Reason(NamedTuple):
    call: Call | None
    words: str
    fix: list[Edit]
    is_sure: bool = True  # where a light in an odd place may be meant


def _why_unreached(part: Part, number: int) -> _Reason | None:
    """Undo one thing at a time, until the light arrives."""
    lighting, name, x = part.state.lighting, LIGHTS[number], part.stages.x.mean(axis=0)
    light = lighting.lights[number]

    def arrives(**changes: Any) -> bool:
        changed = lighting._replace(lights={number: light._replace(**changes)})
        return direct(part.relit(changed)) > 3 * FAINT

    def set_by(field: str) -> Call | None:
        return part.state.set_by(f"{name} GL_{field.upper()}")

    w = light.position[3]
    position = np.array(light.position[:3]) / (w or 1)
    fading = _changed(light, *_FADING)
    has_pool = part.terms.lights[number].diffuse.max() > 5 * FAINT
    if has_pool and light.spot_cutoff > RADIANS and (fading or light.spot_cutoff != 180):
        return None  # a torch or a candle lights a little of it
    if fading and arrives(**{field: getattr(_DEFAULT, field) for field in fading}):
        d = float(length(position - x))
        powers = dict(zip(_FADING, (d * d, d, 1.0)))
        terms = {field: powers[field] * getattr(light, field) for field in fading}
        edits = [
            Edit(REPLACE, call, f"glLightf($0, $1, {numbers(0.5 / powers[field])})")
            for field in fading
            if (call := set_by(field)) and terms[field] > 1
        ]
        left = float(np.mean(part.terms.lights[number].attenuation))
        words = f"attenuation leaves {left:.2g} of {name} at a distance of {d:.3g}"
        return _Reason(set_by(max(terms, key=terms.__getitem__)), words, edits)
    if light.spot_cutoff != 180 and arrives(spot_cutoff=180.0):
        aim = _setting(part, name, "GL_SPOT_DIRECTION", x - position, 0)
        call = set_by("spot_direction") or set_by("spot_cutoff")
        if light.spot_cutoff <= RADIANS and (call := set_by("spot_cutoff")):
            wider = [Edit(REPLACE, call, "glLightf($0, $1, 30)"), *aim]
            return _Reason(call, f"the cone of {name} is a thread: its cutoff is in degrees", wider)
        return _Reason(call, f"the cone of {name} points elsewhere", aim)
    if not (w or position.any()) and (call := set_by("position")):
        words = f"{name} is in no direction: its x, y, z and w are all 0"
        if arrives(position=(*_matrix_at(part, name, "GL_POSITION")[:3, 3], 1.0)):
            return _Reason(call, words, [Edit(REPLACE, call, "glLightfv($0, $1, [0, 0, 0, 1])")])
    front = unit(unit(np.nan_to_num(part.stages.n).mean(axis=0)) + [0.3, 0.3, 0.5])
    goal = (
        x + front * max(float(length(x)), 2 * np.ptp(part.stages.x, axis=0).max()) if w else front
    )
    if arrives(position=(*goal, float(bool(w)))):
        fix = _setting(part, name, "GL_POSITION", goal, float(bool(w)))
        where = "behind the surfaces that are seen, or level with them"
        where = where if w or position.any() else "in no direction: its x, y, z and w are all 0"
        return _Reason(set_by("position"), f"{name} is {where}", fix, not (w or position.any()))
    return None


def _shows(evidence: Evidence, number: int) -> bool:
    """Whether a light brightens any of the picture, as a torch or a candle does a little of it."""
    lit = (part.terms.lights.get(number) for part in evidence.picture.parts if part.draw.lit)
    return any((terms.diffuse.max(axis=1) > 3 * FAINT).sum() > 1 for terms in lit if terms)


def light_misses(evidence: Evidence) -> Iterator[Mistake]:
    for draw, name, _ in _lights(evidence):
        call = draw.state.set_by(f"{name} GL_POSITION")
        if call and not np.isfinite(call.args).all():
            message = f"the position of {name} is NaN or infinite, so its light is undefined"
            yield Mistake(PROBLEM, call, message, "look for a division by 0", [draw], name)
    shaded = set(evidence.shaded)
    parts = [part for part in evidence.parts() if part.draw in shaded and part.is_starved]
    # One face turned from the light is how shading works; a whole object in the dark is not.
    lit = {part.draw for part in evidence.picture.parts if part not in parts}
    parts = [part for part in parts if part.draw not in lit]
    weight = evidence.weight(parts)
    for part in parts[:8] if weight > 0.2 else ():
        reasons = {i: _why_unreached(part, i) for i in part.state.lighting.lights}
        found = [(it.is_sure, i, it) for i, it in reasons.items() if it]
        if found:
            is_sure, number, (call, words, fix, _) = max(found)
            is_wasted = is_sure and not _shows(evidence, number)
            if weight > 0.9 or is_wasted or (part.is_black and (is_sure or not part.draw.own)):
                if not is_wasted and part.state.lighting.lights[number].spot_cutoff != 180:
                    continue  # a spot leaves most things dark
                level = evidence.level(parts) if is_wasted and part.is_black else NOTE
                message, cause = (
                    f"{words}, so only ambient light arrives",
                    call.place if call else "",
                )
                yield Mistake(level, call or part.call, message, fix, [part], cause)
