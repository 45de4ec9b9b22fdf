"""Rules about what was, or was not, switched on."""

from collections.abc import Iterator

import numpy as np

from gllight.lab.glspec import LIGHTS, name_of
from gllight.lab.record.record import Call, Draw, material_keys, tracked_keys
from gllight.model.equation import shade

from ..evidence import Evidence, around, hides_lighting
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import AFTER, BEFORE, DELETE, REPLACE, Edit
from ..picture import BLACK

_BY_A_KEY = " in this frame; the program may switch it on later"
_COMPUTED = r"GL_LIGHT0 *\+ *\w+|(?!GL)\w+"  # a light's name that is not written out
_OFF, _ON = "glDisable(GL_LIGHTING)", "glEnable(GL_LIGHTING)"


def _has_normals(draw: Draw) -> bool:
    return draw.has_faces and (draw.gives_normals or draw.normal_call_at(0) is not None)


def lighting_off(evidence: Evidence) -> Iterator[Mistake]:
    frame = evidence.frame
    set_up = evidence.calls("Light", "Material")
    set_up += [call for call in evidence.calls("Enable") if name_of(call.args[0]) in LIGHTS]
    faces = [draw for draw in frame.draws if draw.has_faces or not draw.mesh]
    if not set_up or not faces or evidence.lit or evidence.fixed_function != frame.draws:
        return
    if evidence.explained.get(faces[0]) in ("no-context", "invalid-value"):
        return
    solids = [draw for draw in faces if _has_normals(draw)]
    first = (solids or faces)[0]
    switch = first.state.set_by("enable GL_LIGHTING")
    later = frame.final.on("GL_LIGHTING") or evidence.enabled_later("GL_LIGHTING")
    message = "lights or materials are set, but nothing is drawn with GL_LIGHTING on"
    fix = [Edit(BEFORE, first.call, _ON)]
    if not switch:
        level, call = NOTE if later else PROBLEM, min(set_up, key=lambda call: call.order)
        fix = fix if later else [Edit(BEFORE, call, _ON)]
        if solids or not any(name_of(c.args[0]) == "GL_LIGHTING" for c in evidence.calls("Enable")):
            yield Mistake(level, call, message + _BY_A_KEY * later, fix, faces)
    elif solids and evidence.is_left_over(switch, first):
        message = "lighting is switched off here, and is still off when the next frame is drawn"
        yield Mistake(NOTE if later else PROBLEM, switch, message, fix, faces)
    elif solids and not later and switch.order < frame.start:
        yield Mistake(NOTE, switch, f"{message}: it is switched off here", fix, faces)


def _is_overlay(evidence: Evidence, draw: Draw) -> bool:
    """Flat faces with no normals of their own, seen head on with no perspective."""
    if not draw.mesh or not draw.has_faces or draw.gives_normals:
        return False
    normal, projection = draw.normal_call_at(0), draw.state["GL_PROJECTION"]
    changed = [call for call in draw.state.origins.get("GL_PROJECTION", ()) if call.op != "Ortho2D"]
    others = (other.state["GL_PROJECTION"] for other in evidence.lit)
    is_its_own = any((other != projection).any() for other in others) or not changed
    is_flat = np.ptp(draw.eye_positions(slice(0, 200))[:, 2]) < 1e-6
    is_given = normal and changed and normal.order > changed[-1].order > evidence.frame.start
    is_bare = not draw.state.origins.get("GL_PROJECTION") and len(evidence.lit) == 1
    return bool(projection[3, 3] == 1 and is_flat and is_its_own and not is_given and not is_bare)


def lit_overlay(evidence: Evidence) -> Iterator[Mistake]:
    frame = evidence.frame
    has_scene = any(map(_has_normals, evidence.lit))
    for draw in [*frame.bitmaps[:100], *evidence.lit]:
        is_bitmap = draw in frame.bitmaps[:100]
        is_line = draw.segments is not None and not draw.gives_normals
        if not (draw.lit and draw.mesh and len(draw.mesh.positions)) or hides_lighting(draw):
            continue
        if not (is_bitmap or is_line or _is_overlay(evidence, draw)):
            continue
        some = slice(None, None, len(draw.mesh.positions) // 20 + 1)
        asked = np.asarray(draw.color_at(some))
        shown = shade(draw.state.lighting, draw.eye_positions(some), draw.eye_normals(some), asked)
        is_black = shown.color.max() < 2 * BLACK
        is_off = np.abs(shown.color - asked[..., :3]).max(axis=-1).mean() > 0.3
        by_material = draw.state.set_by("GL_FRONT GL_DIFFUSE") or draw.state.set_by(
            "GL_FRONT GL_EMISSION"
        )
        by_color = draw.color_call and (
            not by_material
            or by_material.order < draw.color_call.order
            or draw.state.lighting.tracked
        )
        if not is_off or not (by_color or (is_black and max(frame.background[:3]) < 0.5)):
            continue
        is_text = is_bitmap or draw.call.op == "Text"
        what = "text" if is_text else "lines and points" if is_line else "a 2D overlay"
        call = draw.vertex_call_at(0) if is_bitmap else draw.call
        yield Mistake(
            PROBLEM if is_black and by_color and not is_line and not has_scene else NOTE,
            call,
            f"lighting is left on for {what}, so the colour is "
            + ("nearly black" if is_black else "not glColor's"),
            [Edit(BEFORE, call, _OFF), Edit(AFTER, call, _ON)]
            if is_bitmap
            else around(draw, 0, _OFF, _ON),
            [draw],
        )


def _some_lights_off(evidence: Evidence, configured: dict[str, Call]) -> Iterator[Mistake]:
    """In a scene that has light: a light that is never used, or an object that has none."""
    switched = {name_of(call.args[0]) for call in evidence.calls("Enable", "Disable")}
    for name, call in configured.items():
        if name not in switched and not evidence.enabled_later(f"({name}|{_COMPUTED})"):
            has_color = name == LIGHTS[0] or evidence.frame.final.set_by(f"{name} GL_DIFFUSE")
            white = "" if has_color else f"; glLightfv({name}, GL_DIFFUSE, [1, 1, 1, 1])"
            fix = [Edit(BEFORE, call, f"glEnable({name}){white}")]
            yield Mistake(NOTE, call, f"{name} is set up, but is never enabled", fix, cause=name)
    for part in evidence.parts():
        switch = _last_light_off(part.draw)
        if switch and not part.state.lighting.lights and part.is_starved and part.is_black:
            message = f"no light is on for line {part.call.line}, so that is black"
            fix = [Edit(BEFORE, part.draw.call, f"glEnable({name_of(switch.args[0])})")]
            yield Mistake(NOTE, switch, message, fix, [part])


def _last_light_off(draw: Draw) -> Call | None:
    return next(filter(None, (draw.state.set_by(f"enable {name}") for name in LIGHTS)), None)


def no_light_enabled(evidence: Evidence) -> Iterator[Mistake]:
    lit = [d for d in evidence.lit if d not in evidence.explained and not hides_lighting(d)]
    configured = {name_of(c.args[0]): c for c in evidence.calls("Light")[::-1] if not c.error}
    if any(draw.state.lighting.lights for draw in evidence.lit):
        yield from _some_lights_off(evidence, configured)
        return
    if not lit:
        return
    keys = "GL_LIGHT_MODEL_AMBIENT", "GL_FRONT GL_EMISSION"
    glows = not configured and any(draw.state.set_by(key) for draw in lit for key in keys)
    later = bool(evidence.frame.final.lighting.lights) or evidence.enabled_later(
        rf"(GL_LIGHT\d|{_COMPUTED})"
    )
    first, message = lit[0], "GL_LIGHTING is on, but no light is enabled"
    call = first.state.set_by("enable GL_LIGHTING") or first.call
    fix = evidence.setting_up(first, f"glEnable({min(configured or LIGHTS)})")
    if switch := _last_light_off(first):
        call, message = switch, "this switches the last light off, but GL_LIGHTING stays on"
        fix = [Edit(BEFORE, first.call, f"glEnable({name_of(switch.args[0])})")]
        fix = fix if _has_normals(first) else around(first, 0, _OFF, _ON)
    is_meant = later or (glows and not evidence.picture.is_black)
    yield Mistake(NOTE if is_meant else PROBLEM, call, message + _BY_A_KEY * later, fix, lit)


def black_light(evidence: Evidence) -> Iterator[Mistake]:
    for name in LIGHTS[1:]:
        draws = [draw for draw in evidence.lit if draw.state.on(name)]
        states = [evidence.frame.final, *(draw.state for draw in draws)]
        given = {
            color
            for color in ("AMBIENT", "DIFFUSE", "SPECULAR")
            if any(state.set_by(f"{name} GL_{color}") for state in states)
        }
        alone = [draw for draw in draws if len(draw.state.lighting.lights) == 1]
        if draws and "DIFFUSE" not in given and (not given or alone):
            switch = draws[0].state.set_by(f"enable {name}") or draws[0].call
            what = "diffuse light" if given else "light"
            yield Mistake(
                NOTE if given else PROBLEM,
                switch,
                f"{name} is enabled but gives no {what}: only GL_LIGHT0 is white by default",
                [Edit(BEFORE, switch, f"glLightfv({name}, GL_DIFFUSE, [1, 1, 1, 1])")],
                alone,
            )


def _alike(a: tuple[float, ...], b: tuple[float, ...]) -> bool:
    return all(abs(x - y) < 0.01 for x, y in zip(a[:3], b[:3]))


def grey_diffuse(evidence: Evidence) -> Iterator[Mistake]:
    if any(call.error for call in evidence.calls("Material")):  # invalid-value has it
        return
    shown = {part.draw for part in evidence.parts()}
    for draw in filter(shown.__contains__, evidence.shaded):
        state = draw.state
        if ("front", "diffuse") in state.lighting.tracked or state.set_by("GL_FRONT GL_DIFFUSE"):
            continue
        call, ambient = state.set_by("glColorMaterial"), state.set_by("GL_FRONT GL_AMBIENT")
        if call and draw.color_call and state.on("GL_COLOR_MATERIAL"):
            face, name = state["glColorMaterial"]
            message = f"glColor sets only {name} of {face}, so the diffuse colour stays grey"
            code = "glColorMaterial(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE)"
            yield Mistake(NOTE, call, message, [Edit(REPLACE, call, code)], [draw])
        elif ambient and ambient.op == "Material" and np.ptp(ambient.args[2:5]) > 0.25:
            message = (
                "this colour is given for ambient light only, so the diffuse colour stays grey"
            )
            code = "glMaterialfv($0, GL_AMBIENT_AND_DIFFUSE, $*)"
            yield Mistake(NOTE, ambient, message, [Edit(REPLACE, ambient, code)], cause="ambient")


def color_ignored(evidence: Evidence) -> Iterator[Mistake]:
    used = {
        call[2:4]
        for draw in evidence.frame.draws + evidence.frame.bitmaps
        if not draw.lit
        or draw.state.on("GL_COLOR_MATERIAL")
        or evidence.explained.get(draw) == "lit-overlay"
        for call, _ in draw.color_calls
    }
    ignored: dict[Call | None, list[tuple[Draw, Call, tuple[float, ...]]]] = {}
    for draw in evidence.lit:
        material = draw.state.set_by("GL_FRONT GL_DIFFUSE") or draw.state.set_by(
            "GL_FRONT GL_EMISSION"
        )
        # White is what programs reset the colour to, meaning nothing by it.
        harmless = (1, 1, 1), draw.state["GL_FRONT GL_DIFFUSE"], draw.state["GL_FRONT GL_EMISSION"]
        for call, color in draw.color_calls:
            if call[2:4] not in used and not any(_alike(color, other) for other in harmless):
                ignored.setdefault(material, []).append((draw, call, tuple(color)))
    later = evidence.enabled_later("GL_COLOR_MATERIAL")
    for material, colors in ignored.items():
        # A program that sets a material has the colour that it wants, unless it tries several.
        is_spare = material and (len({color for _, _, color in colors}) == 1 or len(ignored) > 1)
        first = colors[0][0]
        switch = first.state.set_by("enable GL_COLOR_MATERIAL")
        enabling = evidence.setting_up(first, "glEnable(GL_COLOR_MATERIAL)", switch)
        for draw, call, _ in colors:
            yield Mistake(
                NOTE if later or is_spare or draw.texture or switch else PROBLEM,
                call,
                "this colour is ignored: under GL_LIGHTING the material decides, not glColor",
                [Edit(DELETE, call)] if is_spare else enabling,
                [] if is_spare else [draw],
            )


def material_overridden(evidence: Evidence) -> Iterator[Mistake]:
    materials = [
        call for call in evidence.calls("Material") if len(call.args) > 4 and not call.error
    ]
    key, faces = "GL_FRONT GL_DIFFUSE", {name_of(call.args[0]) for call in materials}
    if faces == {"GL_BACK"} and not any(draw.state.lighting.two_side for draw in evidence.lit):
        for back in materials if evidence.lit else ():
            message = "this material has no effect: without two-sided lighting, GL_FRONT's is used"
            fix = [Edit(REPLACE, back, "glMaterialfv(GL_FRONT_AND_BACK, $1, $*)")]
            yield Mistake(NOTE, back, message, fix, evidence.lit, "back")
    materials = [call for call in materials if key in material_keys(*map(name_of, call.args[:2]))]
    tracking = [draw for draw in evidence.lit if key in tracked_keys(draw.state.values)]
    used = {call[2:4] for d in evidence.lit if d not in tracking and (call := d.state.set_by(key))}
    for draw in tracking:
        call = next((call for call in materials[::-1] if call.order < draw.call.order), None)
        colors = draw.color_calls
        if not call or call[2:4] in used or any(_alike(call.args[2:], rgba) for _, rgba in colors):
            continue
        if all(c.order < call.order for c, _ in colors) and not _alike(
            call.args[2:], tuple(draw.colors.ravel()[:3])
        ):
            yield Mistake(
                NOTE,
                call,
                "this material has no effect: GL_COLOR_MATERIAL is on, so glColor decides",
                [Edit(REPLACE, call, "glColor3f($2, $3, $4)")],
                [draw],
            )
