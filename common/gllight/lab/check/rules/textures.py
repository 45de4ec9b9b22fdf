"""Rules about what follows lighting: the texture, and fog."""

from collections.abc import Iterator

import numpy as np

from gllight.geometry.vectors import length

from ..evidence import Evidence, around, hides_lighting
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import AFTER, BEFORE, REPLACE, Edit, numbers
from ..picture import BLACK, Part, most
from .colors import color_call, given_color

_ON = "glEnable(GL_TEXTURE_2D)"


def _switch(part: Part) -> str:
    return "GL_TEXTURE_2D" if part.state.on("GL_TEXTURE_2D") else "GL_TEXTURE_1D"


def _has_coordinates(part: Part) -> bool:
    given = part.draw.texcoords
    return given.ndim > 1 and bool(np.ptp(given, axis=0).any())


def texture_off(evidence: Evidence) -> Iterator[Mistake]:
    images = evidence.calls("TexImage")
    if not images or evidence.written("glEnable", "GL_TEXTURE_"):
        return
    for part in evidence.parts(lit=False):
        if not part.draw.texture and part.draw.own and _has_coordinates(part):
            message = "a texture is loaded and has coordinates, but GL_TEXTURE_2D is never enabled"
            yield Mistake(NOTE, images[0], message, [Edit(AFTER, images[0], _ON)])


def texture_left_on(evidence: Evidence) -> Iterator[Mistake]:
    for part in evidence.parts(lit=False):
        at, draw = part.stages if part.draw.texture else None, part.draw
        if not at or at.st is None or at.texel is None or np.ptp(at.st, axis=0).max() > 1e-5:
            continue
        vertex = int(part.corners[0, 2])
        given = draw.texcoord_call_at(vertex)
        is_chosen = given and given.order > draw.call_at(vertex).order  # as from a palette
        image = draw.texture.image if draw.texture else None
        is_chosen = is_chosen or (image is not None and (image == image[0, 0]).all())  # a swatch
        if np.abs(at.textured - at.lit)[:, :3].max() > 0.1 and not is_chosen:
            name, is_black = _switch(part), most(at.textured) < BLACK < most(at.lit)
            yield Mistake(
                PROBLEM if is_black else NOTE,
                part.call,
                f"{name} is on, but this has no texture coordinates, so one texel "
                + ("makes it black" if is_black else "tints all of it"),
                around(draw, vertex, f"glDisable({name})", f"glEnable({name})"),
                [part],
            )


def texture_replaces(evidence: Evidence) -> Iterator[Mistake]:
    parts = [part for part in evidence.parts() if hides_lighting(part.draw)]
    parts = [part for part in parts if not part.surrounds_eye]
    for part in parts:
        if part.state.lighting.lights and (call := part.state.set_by("GL_TEXTURE_ENV_MODE")):
            yield Mistake(
                NOTE if evidence.shaded or not part.draw.gives_normals else PROBLEM,
                call,
                f"under {part.state['GL_TEXTURE_ENV_MODE']} the texture replaces the lighting",
                [
                    Edit(
                        REPLACE, call, "glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE)"
                    )
                ],
                [part],
            )


def texture_on_black(evidence: Evidence) -> Iterator[Mistake]:
    for part in evidence.parts(lit=False):
        texture = part.draw.texture
        if not texture or not texture.complete or not part.is_black:
            continue
        at, call = part.stages, color_call(part)
        color = np.asarray(part.terms.material.diffuse) if part.draw.lit else at.lit
        is_cut_out = part.state.on("GL_BLEND") or part.state.on(
            "GL_ALPHA_TEST"
        )  # a shadow, a letter
        if call and most(color) < BLACK and not hides_lighting(part.draw) and not is_cut_out:
            message = "the texture multiplies this colour, which is black; white shows it as it is"
            yield Mistake(
                PROBLEM, call, message, [given_color(evidence, part, call, "1, 1, 1")], [part]
            )
        elif texture.image is not None and texture.image[..., :3].max() < 3 and not is_cut_out:
            message = "this texture's image is black, and so is all that it multiplies"
            advice = "check that the image was read, and its format and type"
            level = evidence.level([part])
            yield Mistake(level, texture.image_call or part.call, message, advice, [part], "image")


def texture_incomplete(evidence: Evidence) -> Iterator[Mistake]:
    for part in evidence.parts(lit=False):
        texture = part.draw.texture
        if not texture or texture.complete:
            continue
        if texture.name and not min(texture.size) and _has_coordinates(part):
            bound = part.state.set_by("glBindTexture") or part.call
            message = "the texture is skipped: it has no image"
            advice = "check that the image was read, and given to glTexImage2D while this was bound"
            yield Mistake(NOTE, bound, message, advice, [part], "image")
        elif texture.image_call and "MIPMAP" in texture.min_filter:
            code = f"glTexParameteri({_switch(part)}, GL_TEXTURE_MIN_FILTER, GL_LINEAR)"
            chosen = texture.filter_call
            yield Mistake(
                PROBLEM,
                chosen or texture.image_call,
                f"the texture is skipped: its filter, {texture.min_filter}, needs mipmaps",
                [Edit(REPLACE, chosen, code) if chosen else Edit(AFTER, texture.image_call, code)],
            )


def fog_hides(evidence: Evidence) -> Iterator[Mistake]:
    parts = [
        p
        for p in evidence.parts(lit=False)
        if p.state.on("GL_FOG") and p.stages.clearness.max() < BLACK
    ]
    if evidence.weight(parts) > 0.9:
        state, distance = parts[0].state, float(length(parts[0].stages.x).mean())
        key, value = "GL_FOG_DENSITY", 0.4 / distance
        if state["GL_FOG_MODE"] == "GL_LINEAR":
            key, value = "GL_FOG_END", 3 * distance
        call, switch = state.set_by(key), state.set_by("enable GL_FOG") or parts[0].call
        code = f"glFogf({key}, {numbers(value)})"
        message = f"with {key} at {state[key]:g}, fog hides all that is {distance:.3g} away"
        fix = [Edit(REPLACE, call, code) if call else Edit(BEFORE, switch, code)]
        yield Mistake(PROBLEM, call or switch, message, fix, parts)
