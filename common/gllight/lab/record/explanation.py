"""A probe's result as lines of text with colour swatches, for the panel and the terminal alike."""

import textwrap
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from gllight.geometry.vectors import dot, length
from gllight.model.equation import Light, LightTerms, Shading

from .fragments import Stages
from .probe import Probe
from .record import Draw
from .texturing import FORMULAS

WIDTH = 70  # characters that fit the window's panel
_WHAT = {
    "lit": "a lit triangle",
    "unlit": "unlit: GL_LIGHTING is off, so glColor decides",
    "background": "background: no surface covers it",
    "shader": "drawn by a shader, so the fixed-function equation does not apply",
    "line": "part of a line or a point; the probe explains triangles only",
    "unseen": "text, an outline, or geometry that the driver hides",
}


class Row(NamedTuple):
    text: str
    swatch: Any = None  # (r, g, b) from 0 to 1
    heading: bool = False


def _numbers(vector: Any) -> str:
    return "(" + ", ".join(f"{round(float(number), 2) + 0:.2f}" for number in vector[:3]) + ")"


def _color(name: str, color: Any, formula: str = "") -> Row:
    return Row(f"{name:<9}{_numbers(color)}  {formula}".rstrip(), color[:3])


def _prose(text: str, heading: bool = False) -> list[Row]:
    return [Row(line, heading=heading) for line in textwrap.wrap(text, WIDTH)]


def explain(probe: Probe) -> list[Row]:
    where = f" ({probe.call.place})" if probe.call and not probe.lost else ""
    what = "background" if probe.lost else _WHAT[probe.kind]
    rows = _prose(f"Pixel ({probe.x}, {probe.y}) is {what}{where}", heading=True)
    for drawn_by, loss in probe.lost:
        subject = f"What {drawn_by.name} ({drawn_by.place}) draws" if drawn_by else "The scene"
        blame = f": see {loss.call.name} ({loss.call.place})" if loss.call else ""
        rows += _prose(f"{subject} {loss.words}{blame if loss.call != drawn_by else ''}.")
    if probe.exact and probe.hit:
        rows += _equation(probe, probe.exact)
    if probe.stages and probe.hit:
        rows += _stages(probe.hit.draw, probe.stages)
    if probe.earlier:
        passes, below = probe.earlier
        rows.append(_color("added to", np.divide(below, 255), f"from {passes} earlier passes"))
    if probe.altered_by:
        rows += _prose(f"The prediction leaves out {' and '.join(probe.altered_by)}.")
    for name, color in (("predicted", probe.predicted), ("actual", probe.actual)):
        if color:
            rows.append(
                Row(f"{name:<9} {color[0]:3} {color[1]:3} {color[2]:3}", np.divide(color, 255))
            )
    return rows


def _stages(draw: Draw, at: Stages) -> Iterator[Row]:
    state, texture = draw.state, draw.texture
    how = "GL_FLAT takes the last" if state["glShadeModel"] == "GL_FLAT" else "these are blended"
    yield Row(
        f"OpenGL {'lights' if draw.lit else 'colours'} the three vertices; {how}", heading=True
    )
    for i, (color, share) in enumerate(zip(at.at_vertices[0], at.shares[0])):
        yield _color(f"vertex {i}", color, f"× {share:.2f}")
    if texture and not texture.complete:
        yield Row("The texture is incomplete, so it is skipped", heading=True)
    elif at.st is not None and at.texel is not None:
        mode = state["GL_TEXTURE_ENV_MODE"]
        yield Row(f"The texture, under {mode}", heading=True)
        yield _color("colour", at.lit[0])
        yield _color("texel", at.texel[0], f"at (s, t) = {_numbers(at.st[0])}")
        yield _color("textured", at.textured[0], FORMULAS.get(mode, ""))
    if state.on("GL_FOG"):
        yield Row(f"Fog, {state['GL_FOG_MODE']}", heading=True)
        yield Row(f"distance = {abs(at.x[0, 2]):.2f}  f = {at.clearness[0]:.2f}")
        yield _color("fog", state["GL_FOG_COLOR"])
        yield _color("fogged", at.final[0], "f × colour + (1 - f) × fog")


def _equation(probe: Probe, at: Shading) -> Iterator[Row]:
    assert probe.hit
    lighting = probe.hit.draw.state.lighting
    size = float(length(at.n))
    remarks = " flipped: back face" if probe.hit.back and lighting.two_side else ""
    remarks += f" length {size:.2f}, not 1" if abs(size - 1) > 0.02 else ""
    yield Row(f"x = {_numbers(probe.position)} in eye coordinates")
    yield Row(f"n = {_numbers(at.n)}{remarks}")
    yield Row(
        f"v = {_numbers(at.v)} {'local viewer' if lighting.local_viewer else 'infinite viewer'}"
    )
    yield _color("emission", at.emission)
    yield _color("scene", at.scene_ambient, "ka × scene's ambient")
    for number, terms in at.lights.items():
        yield from _light(number, lighting.lights[number], terms, at)
    yield Row("Together, at this point", heading=True)
    yield _color("sum", at.total)
    yield _color("clamped", at.color)


def _light(number: int, light: Light, terms: LightTerms, at: Shading) -> Iterator[Row]:
    kind = (
        "a spot" if light.spot_cutoff != 180 else "a point" if light.position[3] else "a direction"
    )
    yield Row(f"GL_LIGHT{number}, {kind}", heading=True)
    yield Row(f"l = {_numbers(terms.l)}  h = {_numbers(terms.h)}")
    yield Row(f"r = {_numbers(terms.r)}  v·r = {float(dot(at.v, terms.r)):.2f} (not used)")
    if light.position[3]:
        a, b, c = light[-3:]
        law = f"1/({a:g} + {b:g}·d + {c:g}·d²)"
        yield Row(
            f"distance d = {terms.distance:.2f}  attenuation = {law} = {terms.attenuation:.2f}"
        )
    else:
        yield Row("distance infinite  attenuation = 1")
    yield Row(f"spot = {terms.spot:.2f}  n·l = {terms.n_dot_l:.3f}  n·h = {terms.highlight:.3f}")
    reach = float(terms.attenuation * terms.spot)
    scale = "" if reach == 1 else f"{reach:.2f} × "
    power = f"{terms.highlight:.3f}^{at.material.shininess:g}" if terms.n_dot_l else "0"
    yield _color("ambient", terms.ambient, f"{scale}ka × La")
    yield _color("diffuse", terms.diffuse, f"{scale}kd × Ld × {terms.n_dot_l:.3f}")
    yield _color("specular", terms.specular, f"{scale}ks × Ls × {power}")
