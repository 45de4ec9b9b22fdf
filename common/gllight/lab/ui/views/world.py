"""The scene from outside, replayed from the recorded frame.

The orbit goes into the projection matrix. Eye coordinates are then those of the demo's own camera,
so every surface is lit exactly as that camera sees it.
"""

import math
from itertools import product
from typing import NamedTuple

import numpy as np
from OpenGL import GL

from gllight.draw import labels, marks
from gllight.draw.overlay import Overlay, collecting
from gllight.draw.painting import paint
from gllight.geometry import matrices
from gllight.geometry.vectors import Array, direction, length, unit
from gllight.lab.host.target import Target
from gllight.lab.limits import Size
from gllight.lab.record.gl import hooks
from gllight.lab.record.gl.isolation import isolated
from gllight.lab.record.probe import Probe
from gllight.model.equation import Light

from . import overlays
from .moves import Handle, Lens
from .replay import replay
from .stage import Lamp, Stage

_LISTED_LIGHTS = 3
_MOST_RAYS = 8  # with more places than this, a light has a ray from its first alone
_LEAST_SHARES = 0.34, 0.42  # the subject fills this much of the view's width, or else of its height
_ASIDE, _ABOVE = 52.0, 14.0  # degrees from the camera and from the horizon, at first
_GLASS = 0.55, 0.72, 1.0


class _Framing(NamedTuple):
    """What to look at, in world coordinates. It is kept, so that the view holds still."""

    viewport: object
    centre: Array
    radius: float
    profile: Array  # of the subject: each point's distances from the y axis and along it
    wanted: Array  # points to have in sight, if the subject stays large
    bearing: float  # degrees round the y axis, of the first viewpoint


def _frame(stage: Stage) -> _Framing:
    to_world, radius = matrices.inverse(stage.view), stage.ball[1]
    places = [stage.ball[0], stage.eye, *map(stage.place_of, stage.lamps)]
    centre, *others = matrices.transform(to_world, places)
    arms = np.array(others) - centre
    # Lights tend to turn about the y axis, so each is given room for a whole turn.
    turns = [matrices.rotation(angle, 0, 1, 0)[:3, :3] for angle in range(0, 360, 30)]
    wanted = np.vstack([arms[:1], *(arms[1:] @ turn for turn in turns)])
    wanted *= np.minimum(1, 5 * radius / np.maximum(length(wanted), 1e-9))[:, None]
    x, y, z = (matrices.transform(to_world, stage.points) - centre).T
    profile = np.column_stack([np.hypot(x, z), np.abs(y)]) + 0.01 * radius
    # The viewpoint is on the first light's side of the camera, to see what it lights.
    camera, *lights = np.degrees(np.arctan2(arms[:, 2], arms[:, 0])).tolist()
    bearing = camera + (-_ASIDE if lights and (lights[0] - camera) % 360 > 180 else _ASIDE)
    return _Framing(stage.viewport, centre, radius, profile, wanted, bearing)


class WorldView:
    def __init__(self) -> None:
        self.target = Target()
        self.projection = np.eye(4)  # of the latest picture, from the program's eye space
        self._unit = 1.0  # the length that marks are made for, to keep their size on screen
        self.reset()

    def reset(self) -> None:
        self.yaw, self.pitch, self.zoom = 0.0, _ABOVE, 1.0
        self._framing: _Framing | None = None

    def orbit(self, across: float, down: float, wheel: float) -> None:
        self.yaw += 0.4 * across
        self.pitch = min(max(self.pitch + 0.4 * down, -89), 89)
        self.zoom = min(max(self.zoom * 0.88**wheel, 0.05), 20)

    def _follow(self, stage: Stage, to_world: Array) -> _Framing:
        """Frame the scene anew only for another pane, or if the subject has left its ball."""
        kept, (centre, radius) = self._framing, stage.ball
        if kept and kept.viewport == stage.viewport:
            moved = length(matrices.transform(to_world, centre) - kept.centre)
            if moved < kept.radius and 0.5 < radius / kept.radius < 1.6:
                return kept
        self._framing = _frame(stage)
        return self._framing

    def _look(self, stage: Stage, aspect: float, reserved: float) -> Array:
        """A projection that fits all in, unless the subject would be small.

        The share `reserved` of the height, at the bottom, is left to the caption.
        """
        to_world = matrices.inverse(stage.view)
        _, centre, radius, profile, wanted, bearing = self._follow(stage, to_world)
        reach = max(radius, length(wanted).max())
        distance = 5 * reach * max(1, self.zoom)
        eye = distance * direction(90 - self.pitch, bearing + self.yaw)
        looking = matrices.look_at(*eye, 0, 0, 0, 0, 1, 0)
        seen = matrices.transform(looking, wanted)
        seen = seen[:, :2] * distance / -seen[:, 2:]  # as if level with the centre
        tilt = math.radians(abs(self.pitch))
        room = 1.05 * (profile @ [[1, math.sin(tilt)], [0, math.cos(tilt)]]).max(axis=0)
        shape = np.array([aspect, 1 - reserved])
        low = np.minimum(seen.min(axis=0) - 0.25 * radius, -room)
        high = np.maximum(seen.max(axis=0) + 0.45 * radius, room)
        height = min(((high - low) / shape).max(), (2 * room / _LEAST_SHARES / [aspect, 1]).max())
        self._unit = 0.3 * height * min(aspect, 1) * self.zoom
        half = height * shape / 2
        leeway = np.maximum(half - room, 0)
        middle = np.clip((low + high) / 2, -leeway, leeway)
        near = distance - 2 * reach
        window = np.array([middle - half - [0, height * reserved], middle + half])
        (left, bottom), (right, top) = window * self.zoom * near / distance
        outside = matrices.frustum(left, right, bottom, top, near, distance + 30 * reach)
        return outside @ looking @ matrices.translation(*-centre) @ to_world

    def draw(
        self,
        stage: Stage | None,
        size: Size,
        samples: int,
        normals: bool,
        wireframe: bool,
        probe: Probe | None,
    ) -> None:
        self.target.bind(size, samples)
        text = Overlay()
        with hooks.unchecked(), isolated(), collecting(text), np.errstate(all="ignore"):
            GL.glViewport(0, 0, *size)
            GL.glClearColor(0.07, 0.08, 0.11, 1)
            GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
            GL.glEnable(GL.GL_DEPTH_TEST)
            GL.glDepthFunc(GL.GL_LEQUAL)
            if stage and stage.draws:
                lines = _describe(stage.lamps)
                labels.caption("\n".join(lines))
                self.projection = self._look(stage, size[0] / size[1], 0.03 + 0.06 * len(lines))
                overlays.load(GL.GL_PROJECTION, self.projection)
                frustum = _frustum(stage.sight, stage.ball[0])
                _shade(frustum)
                replay(stage.draws)
                for draw in stage.draws if normals or wireframe else ():
                    overlays.surface_marks(draw, normals, wireframe)
                self._annotate(stage, Lens(self.projection, (0, 0, *size)), frustum)
                if probe:
                    overlays.probe_marks(probe, 1.5)
        text.labels = [label._replace(scale=label.scale * 1.25) for label in text.labels]
        paint(text, size)
        self.target.finish()

    def _annotate(self, stage: Stage, lens: Lens, frustum: Array) -> None:
        assert self._framing
        scale = self._unit
        reach = self._framing.profile.max(axis=0)[[0, 1, 0]] / scale + 0.4  # clear of the subject
        overlays.load(GL.GL_MODELVIEW, stage.view @ matrices.scaling(scale, scale, scale))
        for axis, name, color in zip(np.diag(reach), "xyz", (marks.RED, marks.GREEN, marks.BLUE)):
            marks.arrow((0, 0, 0), axis, color, head=0.12)
            labels.label(name, axis + 0.13 * unit(axis), color, 0.85)
        overlays.load(GL.GL_MODELVIEW, matrices.scaling(scale, scale, scale))
        named: set[int] = set()
        for lamp in stage.lamps:
            place, tint = stage.place_of(lamp) / scale, color_of(lamp.light)
            if lamp.number in named and len(stage.lamps) > _MOST_RAYS:
                marks.marker(place, tint)
                continue
            _mark_lamp(lamp.light, place, stage.ball[0] / scale)
            name = f"light {lamp.number}" + " (direction)" * (not lamp.light.position[3])
            handle = handle_of(stage, lamp, lens)
            anchor = (0.5, -0.6) if handle.spot[1] > 0.14 * lens.box[3] else (-0.3, 0.5)
            labels.label(name, handle.point / scale, tint, 0.85, anchor)
            named.add(lamp.number)
        marks.marker(stage.eye / scale, labels.WHITE)
        camera = Handle.of(lens, stage.ball[0], stage.eye, 0).point
        labels.label("camera", camera / scale, labels.WHITE, 0.85, (0.5, -0.4))
        rings = frustum[[0, 1, 1, 2, 2, 3, 3, 0], :2].swapaxes(0, 1)
        edges = [*frustum[:, :2], *rings]
        if stage.sight[3, :3].any():
            edges += [[stage.eye, corner] for corner in frustum[:, 0]]
        marks.lines(np.vstack(edges) / scale, _GLASS)


def handle_of(stage: Stage, lamp: Lamp, lens: Lens) -> Handle:
    return Handle.of(lens, stage.ball[0], stage.place_of(lamp), 0.045 * min(lens.box[2:]))


def color_of(light: Light) -> tuple[float, ...]:
    rgb = np.clip(np.nan_to_num(light.diffuse[:3]), 0, None)
    if rgb.max() > 1.5 * rgb.min():
        return tuple((0.25 + 0.75 * rgb / rgb.max()).tolist())
    return marks.YELLOW


def _describe(lamps: list[Lamp]) -> list[str]:
    shown = lamps if len(lamps) <= _LISTED_LIGHTS else lamps[: _LISTED_LIGHTS - 1]
    lines = []
    for number, light, _ in shown:
        numbers = ", ".join(f"{round(n, 2) + 0:g}" for n in light.position)
        lines.append(f"GL_LIGHT{number} in eye space: ({numbers})")
    return lines + ["and more"] * (shown is not lamps) or ["no light shines on this"]


def _mark_lamp(light: Light, place: Array, centre: Array) -> None:
    """Its ray to the subject: with others beside it for a direction, along its axis for a spot."""
    color, ray = color_of(light), centre - place
    is_spot = light.spot_cutoff != 180 and light.position[3]
    axis = unit(light.spot_direction if is_spot else ray)
    side = unit(np.cross(axis, (0.1, 0.05, 1)))
    if not light.position[3]:
        for step in (-0.22, 0.22):
            marks.arrow(place + step * side, 0.35 * ray, color, head=0.13)
    if is_spot:
        spread = direction(light.spot_cutoff, np.arange(25) * 15)
        rim = place + length(ray) * spread @ [side, axis, np.cross(axis, side)]
        edges = [point for end in rim[::6] for point in (place, end)]
        marks.lines([*edges, *np.repeat(rim, 2, axis=0)[1:-1]], tuple(0.6 * np.array(color)))
    marks.lines([place, place + length(ray) * axis], color)
    marks.arrow(place, min(0.45 * length(ray), 1.2) * axis, color, head=0.2)
    GL.glPushMatrix()
    GL.glTranslated(*place)
    GL.glScaled(1.5, 1.5, 1.5)
    marks.marker((0, 0, 0), color)
    GL.glPopMatrix()


def _frustum(projection: Array, centre: Array) -> Array:
    """Three points on each of its four edges: near, part of the way, and past `centre`."""
    cube = np.array(list(product((-1, 1), repeat=3)))
    corners = matrices.transform(matrices.inverse(projection), cube)
    near, far = corners[[0, 2, 6, 4]], corners[[1, 3, 7, 5]]
    start, middle, end = matrices.homogeneous(projection, [near[0], centre, far[0]])[:, 3]
    share = (middle - start) / (end - start) if projection[3, :3].any() else 1
    steps = np.clip(share * np.array([0, 0.35, 1.25]), 0, 1)
    return np.asarray(near[:, None] + (far - near)[:, None] * steps[:, None])


def _shade(frustum: Array) -> None:
    """Its sides fade with distance. They go behind the scene, whose colours must stay true."""
    GL.glPushAttrib(GL.GL_ENABLE_BIT)
    GL.glDisable(GL.GL_DEPTH_TEST)
    GL.glEnable(GL.GL_BLEND)
    GL.glBlendFunc(GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA)
    for sides in zip(frustum.tolist(), np.roll(frustum, 1, axis=0).tolist()):
        GL.glBegin(GL.GL_QUAD_STRIP)
        for *ends, alpha in zip(*sides, (0.3, 0.17, 0.0)):
            GL.glColor4f(*_GLASS, alpha)
            for end in ends:
                GL.glVertex3d(*end)
        GL.glEnd()
    GL.glPopAttrib()
