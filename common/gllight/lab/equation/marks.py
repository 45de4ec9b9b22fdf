"""The point in the picture: a ring, which leaves its colour in view, and the vectors there."""

import math

import numpy as np
from OpenGL import GL

from gllight.draw import figure, overlay, places
from gllight.draw.notation import GREY, WHITE, color_of
from gllight.draw.overlay import Stroke
from gllight.geometry.vectors import Array, unit

from ..record.probe import Probe
from ..record.raster import Point

_ARROW = 0.25  # an arrow's length, as a share of the pane's shorter side
_RING = 1 / 52  # the ring's radius, as a share of the picture's shorter side
_LEAST_RING = 6  # pixels
_TURNS = np.linspace(0, 2 * math.pi, 17)
_CIRCLE = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_MOST_LIGHTS_IN_FULL = 1  # with more, r and h would crowd the picture


def ring_radius(size: tuple[int, ...]) -> float:
    return max(_RING * min(size), _LEAST_RING)


def ring(point: Point, size: tuple[int, int], is_hidden: bool = False) -> None:
    """At these window coordinates, in the overlay that is being collected."""
    assert overlay.current
    circle = point + ring_radius(size) * _CIRCLE
    segments = np.hstack([circle[:-1], circle[1:]])
    if is_hidden:
        segments = segments[::2]
    color = GREY if is_hidden else WHITE
    overlay.current.strokes.append(Stroke(segments.tolist(), color, (0, 0, *size)))


def triangle(probe: Probe) -> None:
    """Its outline and its vertices. The modelview matrix must be the identity."""
    assert probe.hit
    corners = probe.hit.draw.eye_positions(probe.hit.vertices)
    figure.line(corners[[0, 1, 2, 0]], color=WHITE, weight=figure.THIN)
    figure.point(corners, color=WHITE, small=True)


def _directions(probe: Probe) -> dict[str, Array]:
    """Those that the colour depends on, by name."""
    at = probe.exact
    if not at or not at.lights:
        return {}
    found = {"n": unit(at.n)}
    is_shiny = any(at.material.specular[:3])
    if is_shiny:
        found["v"] = at.v
    for number, light in at.lights.items():
        if len(at.lights) > _MOST_LIGHTS_IN_FULL:
            found[f"l_{number}"] = light.l
        elif is_shiny:
            found |= {"l": light.l, "r": unit(light.r), "h": light.h}
        else:
            found["l"] = light.l
    return found


def vectors(probe: Probe, clearance: float = 0, enlarge: float = 1) -> None:
    """Arrows that start `clearance` pixels from the point, and are as long at any distance.

    They go through the current projection. The modelview matrix must be the identity.
    """
    x = probe.position
    if x is None:
        return
    here = places.place(x)
    _, _, width, height = here.viewport
    pixels_a_unit = height / 2 * np.abs(here.projection[1, :3]).max() / (abs(here.clip[3]) or 1)
    size = enlarge * _ARROW * min(width, height) / (pixels_a_unit or 1)
    for name, direction in _directions(probe).items():
        arrow = size * direction
        on_screen = math.dist(here._replace(value=x + arrow).pixel, here.pixel)
        if on_screen > 1.5 * clearance:  # else it points at the eye, and would cover the point
            hidden = clearance / on_screen
            color = color_of(name[0])
            figure.arrow(x + hidden * arrow, (1 - hidden) * arrow, name, color)


def look_through(probe: Probe) -> None:
    """Set the viewport and the matrices for `triangle` and `vectors`, as the program had them."""
    assert probe.hit
    state = probe.hit.draw.state
    GL.glViewport(*map(int, state["glViewport"]))
    GL.glMatrixMode(GL.GL_PROJECTION)
    GL.glLoadMatrixd(np.ascontiguousarray(state["GL_PROJECTION"].T))
    GL.glMatrixMode(GL.GL_MODELVIEW)
    GL.glLoadIdentity()
