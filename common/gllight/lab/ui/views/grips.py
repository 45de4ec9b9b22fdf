"""What the mouse can take hold of in a picture: lights, the eye, and the points of a figure."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from slimgui import imgui

from gllight.draw.notation import BLUE, WHITE
from gllight.draw.overlay import Place
from gllight.geometry.matrices import transform
from gllight.lab.equation.point import is_same_place, surface_at
from gllight.lab.record.raster import pick
from gllight.lab.record.record import Frame
from gllight.lab.text.document import Document

from ..state.workspace import Workspace
from ..widgets import theme
from ..widgets.controls import Box
from .grabs import EyeGrab, Hold, LightGrab, PlaceGrab, PointHold, SurfaceGrab, slots_of
from .moves import Handle, Lens, Point, Screen
from .stage import Stage
from .world import color_of, handle_of

_RING = 0.62  # a grip's radius, in text heights
_ONE_SPOT = 3  # pixels, within which two grips stand for the same thing


class Grip(NamedTuple):
    name: object  # in `controls.places`, after the name of its view
    spot: Point
    take: Callable[[], Hold]
    color: tuple[float, ...] = WHITE
    is_in_picture: bool = False  # whether the picture already has a dot there
    label: str = ""
    beyond: Point | None = None  # for a light that is further out: the place that it is away from


def of_lights(document: Document, stage: Stage, lens: Lens) -> Iterator[Grip]:
    several = len({lamp.number for lamp in stage.lamps}) > 1
    for lamp in stage.lamps:
        handle = handle_of(stage, lamp, lens)
        is_further = handle.share < 1 or not lamp.light.position[3]
        yield Grip(
            lamp.number,
            handle.spot,
            partial(LightGrab, document, lamp, handle),
            color_of(lamp.light),
            label=str(lamp.number) if several else "",
            beyond=lens.to_screen(handle.centre) if is_further else None,
        )


def of_eye(document: Document, stage: Stage, lens: Lens) -> Iterator[Grip]:
    """For a view from outside, in which OpenGL's eye can be seen."""
    if stage.camera:
        handle = Handle.of(lens, stage.ball[0], np.zeros(3), 0)
        yield Grip("eye", handle.spot, partial(EyeGrab, document, stage, handle), BLUE, True)


def of_figure(state: Workspace, frame: Frame, screen: Screen) -> Iterator[Grip]:
    """The equation's point, and each point of the figure that is a parameter."""
    session, equation = state.session, state.inspector.equation
    mark = session.overlay.mark
    if equation.sighting and equation.sighting.point:
        take = partial(_hold_point, state, frame, screen, screen.spot_of(equation.sighting.point))
        yield Grip("point", screen.spot_of(equation.sighting.point), take, is_in_picture=True)
    for place in session.overlay.handles:
        slots = slots_of(session, place.value)
        is_the_point = mark and place.value is mark.value and equation.sighting
        if slots and place.clip[3] > 0 and not (is_the_point and not equation.point.spot):
            take = partial(_hold_place, state, frame, screen, place)
            yield Grip(slots[0].key, screen.spot_of(place.pixel), take, is_in_picture=True)


def _hold_point(state: Workspace, frame: Frame, screen: Screen, spot: Point) -> Hold:
    """If the demo's mark is a parameter, moving the point edits it, and so the figure follows."""
    session, equation = state.session, state.inspector.equation
    mark = session.overlay.mark
    if mark and not equation.point.spot and (slots := slots_of(session, mark.value)):
        if surface_at(frame, mark):
            return SurfaceGrab(session.document, slots, mark, frame, screen, spot)
        return PlaceGrab(session.document, slots, mark, screen)
    return PointHold(equation, screen, spot)


def put_point(state: Workspace, frame: Frame | None, screen: Screen, spot: Point) -> None:
    """A click. On the surface of a mark that is a parameter it moves that mark, as a drag would."""
    session, equation = state.session, state.inspector.equation
    mark = session.overlay.mark
    if frame and mark and (slots := slots_of(session, mark.value)):
        marked, (clicked, _) = surface_at(frame, mark), pick(frame, screen.point_at(spot))
        if marked and clicked and clicked[-1].draw is marked.draw:
            grab = SurfaceGrab(session.document, slots, mark, frame, screen, spot)
            state.attempt(lambda: grab.move(0, 0))
            grab.release()
            equation.put(None)
            return
    equation.put(screen.shares(spot))


def _hold_place(state: Workspace, frame: Frame, screen: Screen, place: Place) -> Hold:
    """A point that lies on a surface moves over it, unless it is one of that surface's corners."""
    document, slots = state.session.document, slots_of(state.session, place.value)
    position = transform(place.modelview, place.value[:3])
    hit = surface_at(frame, place)
    if hit and is_same_place(hit.position, position, slack=0.01):
        corners = hit.draw.eye_positions(hit.vertices)
        if not (hit.draw.own and any(is_same_place(corner, position) for corner in corners)):
            spot = screen.spot_of(place.pixel)
            return SurfaceGrab(document, slots, place, frame, screen, spot)
    return PlaceGrab(document, slots, place, screen)


def distinct(grips: list[Grip], box: Box) -> list[Grip]:
    """Those in the box. A light or an eye that is also a point of the figure has only that grip."""
    kept: list[Grip] = []
    for grip in grips:
        dots = (other.spot for other in kept if other.is_in_picture)
        if box.holds(grip.spot) and all(math.dist(grip.spot, dot) > _ONE_SPOT for dot in dots):
            kept.append(grip)
    return kept


def radius() -> float:
    return _RING * imgui.get_font_size()


def draw(grip: Grip, is_near: bool) -> None:
    """A ring. It is part of the window, and not of the picture."""
    canvas, spot, color = imgui.get_window_draw_list(), grip.spot, theme.packed_rgb(grip.color)
    size, line = radius() * (1.2 if is_near else 1), imgui.get_font_size() / 7
    if grip.is_in_picture:
        if is_near or grip.name != "point":  # the equation's point has a ring of its own
            canvas.add_circle(spot, 1.15 * size, color, thickness=line if is_near else line / 2)
        return
    if grip.beyond:  # a tip that points the way to the light
        angle = math.atan2(spot[1] - grip.beyond[1], spot[0] - grip.beyond[0])
        left, tip, right = [
            (spot[0] + far * math.cos(angle + turn), spot[1] + far * math.sin(angle + turn))
            for turn, far in ((-0.7, size), (0, 1.75 * size), (0.7, size))
        ]
        canvas.add_triangle_filled(left, tip, right, color)
    canvas.add_circle_filled(spot, size + 1, theme.packed("#000000", 0.7))
    canvas.add_circle(spot, size, color, thickness=line)
    if grip.label:
        width, height = imgui.calc_text_size(grip.label)
        canvas.add_text((spot[0] - width / 2, spot[1] - height / 2), color, grip.label)
    else:
        canvas.add_circle_filled(spot, size * 0.5, color)
