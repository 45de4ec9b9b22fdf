"""The rule that compares the light at the vertices with the light between them."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from gllight.geometry.vectors import Array, length, unit
from gllight.lab.glspec import LIGHTS
from gllight.lab.record.raster import clip_positions, window_positions
from gllight.lab.record.record import Draw
from gllight.model.equation import LightTerms, shade

from ..evidence import Evidence
from ..finding import NOTE, PROBLEM, Mistake
from ..fixes import REPLACE, Edit, Fix
from ..picture import RADIANS

_SAMPLES = 6000  # for each draw
_LARGE = 250  # pixels: no smaller triangle hides a spot or a highlight that anyone would miss


@cache
def _lattice(steps: int) -> Array:
    points = [(i, j, steps - i - j) for i in range(steps + 1) for j in range(steps + 1 - i)]
    return np.array(points) / steps


def _on_screen(clip: Array) -> Array:
    return np.asarray((np.abs(clip[..., :3]) <= clip[..., 3:]).all(axis=-1))


def _inside_large_triangles(draw: Draw) -> tuple[Array, Array] | None:
    """Positions and normals, in eye coordinates, of points on screen between the vertices."""
    assert draw.mesh
    if len(draw.mesh.triangles) > 5000:
        return None
    clip, corners = clip_positions(draw), draw.mesh.triangles
    a, b, c = window_positions(draw.state, clip)[corners.T]
    area = np.abs(np.cross(b - a, c - a)[:, 2]) / 2
    corners = corners[(area > _LARGE) | (clip[corners, 3] <= 0).any(axis=1)]
    if not len(corners):
        return None
    weights = _lattice(max(3, int(np.sqrt(2 * _SAMPLES / len(corners)))))
    positions, normals = weights @ draw.eye_positions(corners), weights @ draw.eye_normals(corners)
    sizes = length(draw.eye_normals(corners)).mean(axis=1)[:, None, None]
    facing_eye = (positions * normals).sum(axis=-1) < 0
    orthographic = draw.state["GL_PROJECTION"][3, 3] == 1
    seen = _on_screen(weights @ clip[corners]) & (
        normals[..., 2] > 0 if orthographic else facing_eye
    )
    return (positions[seen], (unit(normals) * sizes)[seen]) if seen.any() else None


def _at_vertices(draw: Draw) -> dict[int, LightTerms]:
    some = slice(None, None, len(draw.mesh.positions) // 20_000 + 1 if draw.mesh else 1)
    return shade(draw.state.lighting, draw.eye_positions(some), draw.eye_normals(some)).lights


def _finer(draw: Draw) -> Fix:
    call = draw.call
    if call.shape in ("sphere", "torus", "cone") or call.name in (
        "gluSphere",
        "gluCylinder",
        "gluDisk",
    ):
        kept = "".join(f"${i}, " for i in range(len(call.args) - 2))
        return [Edit(REPLACE, call, f"{call.name}({kept}64, 64)")]
    return "draw it with many more, smaller faces"


def coarse_mesh(evidence: Evidence) -> Iterator[Mistake]:
    draws = evidence.shaded
    for draw in draws:
        lighting = draw.state.lighting
        spots = [i for i, light in lighting.lights.items() if light.position[3]]
        gleams = any(lighting.front.specular[:3]) and lighting.front.shininess > 0
        points = _inside_large_triangles(draw) if spots or gleams else None
        if points is None:
            continue
        between, at_vertices = shade(lighting, *points).lights, _at_vertices(draw)
        fix = _finer(draw)
        for i, terms in between.items():
            is_cone = lighting.lights[i].spot_cutoff != 180
            lost = max(0.1 if is_cone else 0.3, 5 * at_vertices[i].diffuse.max())
            if lighting.lights[i].spot_cutoff < RADIANS:
                continue
            if i in spots and terms.diffuse.max() > lost:
                pane = [d for d in draws if d.state["glViewport"] == draw.state["glViewport"]]
                shows = any(
                    _at_vertices(d)[i].diffuse.max() > 0.1 for d in pane if d.state.on(LIGHTS[i])
                )
                what = f"the {'spot' if is_cone else 'pool of light'} of {LIGHTS[i]}"
                message = f"{what} falls between this mesh's vertices and is lost"
                yield Mistake(NOTE if shows else PROBLEM, draw.call, message, fix, [draw])
            elif terms.specular.max() > max(0.25, 3 * at_vertices[i].specular.max()):
                message = f"the highlight of {LIGHTS[i]} falls between this mesh's vertices"
                yield Mistake(NOTE, draw.call, message, fix)  # it explains no darkness
