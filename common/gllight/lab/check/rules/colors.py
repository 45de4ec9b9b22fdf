"""Rules about colours that take a surface to black or to white."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from gllight.lab.glspec import LIGHTS
from gllight.lab.record.record import Call, Draw, State
from gllight.model.equation import shade

from ..evidence import Evidence
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import AFTER, BEFORE, REPLACE, Edit, numbers
from ..picture import BLACK, FAINT, Part, direct, most

_TERMS = "ambient", "diffuse", "specular"
_STARTS = {
    "Color": 0,
    "LightModel": 1,
    "Light": 2,
    "Material": 2,
}  # of the red, in a call's numbers


def recolored(call: Call, values: str) -> Edit:
    """A glColor, glLight, glMaterial or glLightModel call with another red, green and blue."""
    if call.op == "Color":
        return Edit(REPLACE, call, f"glColor3f({values})")
    names = "$0" if call.op == "LightModel" else "$0, $1"
    return Edit(REPLACE, call, f"gl{call.op}fv({names}, [{values}, 1])")


def given_color(evidence: Evidence, part: Part, call: Call, values: str) -> Edit:
    """Change the call; but one that is left from the frame before is there for something else."""
    if call.op == "Color" and evidence.is_left_over(call, part.draw):
        return Edit(BEFORE, part.draw.call, f"glColor3f({values})")
    return recolored(call, values)


def color_call(part: Part, term: str = "diffuse") -> Call | None:
    """The call that gives a part this reflectance; glColor if it is unlit, or tracks that."""
    if not part.draw.lit or (part.face[3:].lower(), term) in part.state.lighting.tracked:
        return part.draw.color_call_at(int(part.corners[0, 2]))
    return part.state.set_by(f"{part.face} GL_{term.upper()}")


def _within_one(call: Call) -> str:
    rgb = np.array(call.args[_STARTS[call.op] :][:3])
    return numbers(*rgb / max(1, rgb.max()))


def _color_calls(part: Part) -> list[Call]:
    calls = [color_call(part, term) for term in (*_TERMS, "emission")]
    if part.draw.lit:
        keys = [f"{LIGHTS[i]} GL_{t.upper()}" for i in part.state.lighting.lights for t in _TERMS]
        calls += map(part.state.set_by, ["GL_LIGHT_MODEL_AMBIENT", *keys])
    return [c for c in calls if c and c.op in _STARTS]


def _saturated(part: Part) -> float:
    """How much of a part has a channel at its limit."""
    return float((part.stages.lit[:, :3].max(axis=1) > 0.995).mean())


def color_range(evidence: Evidence) -> Iterator[Mistake]:
    for part in evidence.parts(lit=False):
        for call in _color_calls(part):
            start = _STARTS[call.op]
            rgb = np.array(call.args[start : start + 3])
            scaled = ", ".join(f"${start + i} / 255.0" for i in range(len(rgb)))
            is_float = call.name.rstrip("v")[-1] in "fd"
            if is_float and 20 <= rgb.max(initial=0) <= 255 and _saturated(part) > 0.6:
                # Unlit, (255, 0, 0) is clamped to the red that was meant.
                if part.draw.lit or ((rgb > 1) & (rgb < 200)).any():
                    message = (
                        "colours run from 0 to 1, not to 255, so this one washes the surface out"
                    )
                    level = PROBLEM if call.op != "Light" or evidence.weight([part]) > 0.5 else NOTE
                    yield Mistake(level, call, message, [recolored(call, scaled)], [part], call.op)
            elif not is_float and 0 < rgb.max(initial=0) <= 255 and part.is_black:
                is_byte = "ub" in call.name
                if rgb.max() == 1 or not (is_byte or "b" in call.name):
                    full = "255" if is_byte else "the largest integer"
                    values = scaled.replace(" / 255.0", "") if rgb.max() == 1 else scaled
                    message = f"{call.name} counts {full} as full brightness, so this is black"
                    level = NOTE if is_byte else PROBLEM
                    yield Mistake(
                        level, call, message, [recolored(call, values)], [part], "integer"
                    )


def _ambient_sources(draw: Draw, state: State) -> tuple[dict[str, np.ndarray], np.ndarray]:
    """What each ambient light gives at some vertices; and where diffuse light has a channel."""
    count = len(draw.mesh.positions) if draw.mesh else 0
    some = slice(None, None, count // 50 + 1)
    at = shade(state.lighting, draw.eye_positions(some), (0, 0, 1), draw.color_at(some))
    sources = {f"{LIGHTS[i]} GL_AMBIENT": terms.ambient for i, terms in at.lights.items()}
    light = sum(np.array(light.diffuse[:3]) for light in state.lighting.lights.values())
    shaded = np.asarray(at.material.diffuse)[..., :3] * light > 0.02
    return sources | {"GL_LIGHT_MODEL_AMBIENT": at.scene_ambient}, np.broadcast_to(
        shaded, at.total.shape
    )


def saturated_ambient(evidence: Evidence) -> Iterator[Mistake]:
    ranged = {
        it.draw for it in evidence.picture.parts if evidence.explained.get(it) == "color-range"
    }
    found = []
    for draw in evidence.shaded:
        sources, shaded = _ambient_sources(draw, draw.state)
        full = shaded & (sum(sources.values()) >= 0.999)
        if full.any(axis=1).mean() >= 0.9 and draw not in ranged:
            found.append((draw, sources, full, (full == shaded).all()))
    # A sky or a lamp may be meant to glow, in a scene that is otherwise shaded.
    is_general = (
        len(found) == len(evidence.shaded) or evidence.weight([it[0] for it in found]) > 0.9
    )
    for draw, sources, full, is_flat in found:
        keys = sorted(sources, key=lambda key: -sources[key].mean())
        strong = [
            draw.state.set_by(key) for key in keys if key == keys[0] or sources[key].max() > 0.3
        ]
        is_tracked = ("front", "ambient") in draw.state.lighting.tracked
        own = draw.color_call if is_tracked else draw.state.set_by("GL_FRONT GL_AMBIENT")
        calls = [call for call in (strong if any(strong) else [own]) if call and call.op in _STARTS]
        channels = [name for name, hit in zip(("red", "green", "blue"), full.any(axis=0)) if hit]
        yield Mistake(
            PROBLEM if is_flat and is_general else NOTE,
            calls[0] if calls else draw.call,
            f"ambient light alone takes {', '.join(channels)} to 1, so diffuse shading is lost",
            [recolored(c, "0.1, 0.1, 0.1" if any(strong) else _within_one(c)) for c in calls],
            [draw],
        )


def _glowing(evidence: Evidence, part: Part) -> Mistake | None:
    """An emission that was set for something else."""
    call = color_call(part, "emission")
    if not call or call.op != "Material" or part.terms.emission.max() < 0.3:
        return None
    key = f"{part.face} GL_EMISSION"
    first = next(
        (d for d in evidence.frame.draws if d.lit and d.state.set_by(key) == call), part.draw
    )
    own = color_call(part)
    is_inherited = first is not part.draw and own and own.order > first.call.order > call.order
    if not is_inherited and not evidence.is_left_over(call, part.draw):
        return None
    fix = [Edit(BEFORE, part.draw.call, f"glMaterialfv({part.face}, GL_EMISSION, [0, 0, 0, 1])")]
    message = f"this emission stays on for line {part.call.line}, which so glows and looks flat"
    return Mistake(NOTE, call, message, fix, [part], "emission")


def _all_highlight(evidence: Evidence, part: Part) -> Mistake | None:
    at = part.terms
    gleam = sum((terms.specular for terms in at.lights.values()), 0 * at.total)
    is_refused = any(call.error for call in evidence.calls("Material"))  # invalid-value has it
    if at.material.shininess >= 1 or is_refused or most(gleam) < 0.6 or _saturated(part) < 0.5:
        return None
    exponent = part.state.set_by(f"{part.face} GL_SHININESS")
    call = exponent or color_call(part, "specular") or part.call
    fix = [
        Edit(REPLACE if exponent else AFTER, call, f"glMaterialf({part.face}, GL_SHININESS, 50)")
    ]
    message = f"at shininess {at.material.shininess:g} of 128, the highlight covers the lit side"
    return Mistake(NOTE, call, message, fix, [part], "shininess")


def _amplified(evidence: Evidence, part: Part) -> Mistake | None:
    """Attenuation that divides a light by less than 1."""
    for i, terms in part.terms.lights.items():
        call = part.state.set_by(f"{LIGHTS[i]} GL_CONSTANT_ATTENUATION")
        if call and (gain := float(np.mean(terms.attenuation))) > 1.5 and _saturated(part) > 0.8:
            message = f"attenuation divides {LIGHTS[i]} by {numbers(1 / gain)}, which brightens it"
            fix = [Edit(REPLACE, call, "glLightf($0, $1, 1)")]
            return Mistake(NOTE, call, message, fix, [part])
    return None


def _too_bright(evidence: Evidence, part: Part) -> Mistake | None:
    """The terms add up past 1 on a curved surface: blame the largest."""
    at, state = part.terms, part.state
    channels = np.asarray(at.material.diffuse)[..., :3] > 0.02
    flat = ((at.total >= 1) | ~channels).all(axis=1).mean()
    is_curved = np.ptp(part.stages.n, axis=0).max() > 0.5
    if flat < (0.5 if most(at.total) > 2.5 else 0.8) or not channels.any() or not is_curved:
        return None
    sources = {"GL_EMISSION": (at.emission, color_call(part, "emission"))}
    sources["GL_AMBIENT"] = at.scene_ambient, state.set_by("GL_LIGHT_MODEL_AMBIENT")
    for i, terms in at.lights.items():
        for term in _TERMS[:2]:
            key = f"{LIGHTS[i]} GL_{term.upper()}"
            call = state.set_by(key) if np.max(getattr(at.material, term)) <= 1 else None
            sources[key] = getattr(terms, term), call or color_call(part, term)
    key = max(sources, key=lambda key: sources[key][0].mean())
    largest, call = sources[key]
    # An emission may be a lamp's; but not if all that is lit has it.
    alike = [other for other in evidence.parts() if color_call(other, "emission") == call]
    is_lamp = key == "GL_EMISSION" and evidence.weight(alike) < 0.9
    if not call or is_lamp or call.op not in _STARTS or most(at.total) < 1.2:
        return None
    cut = (0.8 if "DIFFUSE" in key else 0.15) / most(largest)
    fix = [recolored(call, numbers(*cut * np.array(call.args[_STARTS[call.op] :][:3])))]
    message = f"this is the largest of terms that add up to {most(at.total):.1f}"
    return Mistake(NOTE, call, f"{message}; cut off at 1, they show no shading", fix, [part], key)


def washed_out(evidence: Evidence) -> Iterator[Mistake]:
    shaded = set(evidence.shaded)
    for part in evidence.parts():
        if part.draw in shaded and len(part.pixels) > 10:
            reasons = _glowing, _amplified, _all_highlight, _too_bright
            found = (why(evidence, part) for why in reasons)
            yield from islice(filter(None, found), 1)


def _reflects_nothing(part: Part) -> bool:
    return most(np.asarray(part.terms.material.diffuse)) < BLACK


def black_color(evidence: Evidence) -> Iterator[Mistake]:
    """A factor of the diffuse term is black, and nothing else shows the surface."""
    starved = [part for part in evidence.parts() if part.is_starved]
    parts = [p for p in evidence.parts() if p.is_black and (p.is_starved or _reflects_nothing(p))]
    on_black = max(evidence.frame.background[:3]) < 2 * BLACK
    level = evidence.level([part for part in parts if part.is_starved]) if on_black else NOTE
    # A black hat is meant, if it can be seen; so is ambient light alone, beside a shaded object.
    if not (on_black and evidence.weight(parts) > 0.2):
        parts = starved if evidence.weight(starved) > 0.9 else []
    for part in parts:
        lighting, call = part.state.lighting, color_call(part)
        white = {i: light._replace(diffuse=(1, 1, 1, 1)) for i, light in lighting.lights.items()}
        if call and call.op != "Shape" and _reflects_nothing(part):
            name = (
                "colour, which GL_COLOR_MATERIAL makes the material,"
                if call.op == "Color"
                else "material"
            )
            message = f"this {name} is black, so it reflects no diffuse light"
            yield Mistake(
                level,
                call,
                message,
                [given_color(evidence, part, call, "0.8, 0.8, 0.8")],
                [part],
                "surface",
            )
        elif direct(part.relit(lighting._replace(lights=white))) > 3 * FAINT:
            terms = part.relit(lighting._replace(lights=white)).lights
            number = max(terms, key=lambda i: terms[i].diffuse.mean())
            if call := part.state.set_by(f"{LIGHTS[number]} GL_DIFFUSE"):
                is_dim = max(lighting.lights[number].diffuse[:3]) < 3 * BLACK
                what = "is all but black" if is_dim else "has no colour that the material reflects"
                message = f"the diffuse light of {LIGHTS[number]} {what}, so it shades nothing"
                yield Mistake(
                    level if is_dim else NOTE,
                    call,
                    message,
                    [recolored(call, "1, 1, 1")],
                    [part],
                    "light",
                )
