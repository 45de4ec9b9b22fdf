"""Drawing a recorded frame again through its own camera, but for its textures and text."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from OpenGL import GL

from gllight.geometry.vectors import Array
from gllight.lab.glspec import LIGHTS
from gllight.lab.host.target import Target
from gllight.lab.record.gl import hooks
from gllight.lab.record.gl.isolation import isolated
from gllight.lab.record.record import Draw, Frame, State
from gllight.model.equation import Light, Material

_SWITCHES = "LIGHTING NORMALIZE RESCALE_NORMAL DEPTH_TEST CULL_FACE BLEND SCISSOR_TEST FOG"


def _numbers(value: Any) -> list[Any]:
    """A setting's value as the arguments of the call that sets it."""
    parts = value if isinstance(value, tuple) else (value,)
    return [getattr(GL, part) if isinstance(part, str) else int(part) for part in parts]


def _load(mode: int, matrix: Array) -> None:
    GL.glMatrixMode(mode)
    GL.glLoadMatrixd(np.ascontiguousarray(matrix.T))


def _switch(capability: int, on: object) -> None:
    (GL.glEnable if on else GL.glDisable)(capability)


def _set_light(light: int, name: int, value: Any) -> None:
    _load(GL.GL_MODELVIEW, np.eye(4))  # a light's place is already in eye coordinates
    GL.glLightfv(light, name, value)


def _call(name: str, value: Any) -> None:
    function, *face = name.split()
    getattr(GL, function)(*_numbers(tuple(face)), *_numbers(value))


def _setters() -> dict[str, Callable[[Any], None]]:
    """For each key of the state that is followed, what sets it."""
    setters: dict[str, Callable[[Any], None]] = {}
    for name in (*(f"GL_{switch}" for switch in _SWITCHES.split()), *LIGHTS):
        setters[f"enable {name}"] = partial(_switch, getattr(GL, name))
    for owners, kind, function in (
        (LIGHTS, Light, _set_light),
        (("GL_FRONT", "GL_BACK"), Material, GL.glMaterialfv),
    ):
        for key in (f"{owner} GL_{field.upper()}" for owner in owners for field in kind._fields):
            setters[key] = partial(function, *_numbers(tuple(key.split())))
    setters["GL_LIGHT_MODEL_AMBIENT"] = partial(GL.glLightModelfv, GL.GL_LIGHT_MODEL_AMBIENT)
    for name in ("GL_LIGHT_MODEL_LOCAL_VIEWER", "GL_LIGHT_MODEL_TWO_SIDE"):
        setters[name] = partial(GL.glLightModeli, getattr(GL, name))
    plain = "ShadeModel FrontFace CullFace ColorMaterial Viewport Scissor BlendFunc DepthFunc"
    for name in (f"gl{name}" for name in [*plain.split(), "DepthMask", "ColorMask"]):
        setters[name] = partial(_call, name)
    for name in ("glPolygonMode GL_FRONT", "glPolygonMode GL_BACK"):
        setters[name] = partial(_call, name)
    for name in ("GL_FOG_COLOR", "GL_FOG_DENSITY", "GL_FOG_START", "GL_FOG_END"):
        setters[name] = partial(GL.glFogfv, getattr(GL, name))
    setters["GL_FOG_MODE"] = lambda mode: GL.glFogi(GL.GL_FOG_MODE, getattr(GL, mode))
    setters["glClearColor"] = lambda color: GL.glClearColor(*color)
    return setters


class _Painter:
    def __init__(self, has_depth: bool) -> None:
        self._setters, self._set = _setters(), dict[str, Any]()
        self._projection: object = None
        if not has_depth:
            del self._setters["enable GL_DEPTH_TEST"]

    def take(self, state: State) -> None:
        """Only what differs from the last state is set."""
        values, known = state.values, self._set
        for key in [key for key in self._setters if values.get(key) != known.get(key)]:
            known[key] = values.get(key)
            self._setters[key](known[key])
        if state["GL_PROJECTION"] is not self._projection:
            self._projection = state["GL_PROJECTION"]
            _load(GL.GL_PROJECTION, state["GL_PROJECTION"])
        _load(GL.GL_MODELVIEW, state["GL_MODELVIEW"])

    def draw(self, draw: Draw) -> None:
        if not (draw.mesh and len(draw.mesh.positions)):
            return
        lines = draw.segments is not None
        pieces = draw.mesh.triangles if draw.segments is None else draw.segments
        arrays = draw.mesh.positions, draw.mesh.normals, draw.colors
        positions, normals, colors = (np.ascontiguousarray(a, np.float32) for a in arrays)
        GL.glVertexPointer(3, GL.GL_FLOAT, 0, positions)
        GL.glNormalPointer(GL.GL_FLOAT, 0, normals)
        if colors.ndim == 2:
            GL.glEnableClientState(GL.GL_COLOR_ARRAY)
            GL.glColorPointer(colors.shape[1], GL.GL_FLOAT, 0, colors)
        states, keys = draw.changes or ({0: draw.state}, None)
        for key, state in states.items():
            self.take(state)
            own = pieces if keys is None else pieces[keys[pieces[:, -1]] == key]
            self._draw_pieces(np.ascontiguousarray(own, np.uint32), lines, colors, state)
        GL.glDisableClientState(GL.GL_COLOR_ARRAY)

    def _draw_pieces(self, pieces: Array, lines: bool, colors: Array, state: State) -> None:
        follows_color = state.on("GL_COLOR_MATERIAL")
        if follows_color:
            GL.glPushAttrib(GL.GL_LIGHTING_BIT)  # as the colour takes the material's place
            GL.glEnable(GL.GL_COLOR_MATERIAL)
        if colors.ndim == 1:
            GL.glColor4f(*colors.tolist())
        mode = GL.GL_LINES if lines else GL.GL_TRIANGLES
        GL.glDrawElements(mode, pieces.size, GL.GL_UNSIGNED_INT, pieces)
        if follows_color:
            GL.glPopAttrib()


def redraw(frame: Frame, target: Target) -> Array:
    """The picture, which `target` is left holding."""
    target.bind(frame.size)
    painter, clears = _Painter(not frame.window or frame.window.has_depth), list(frame.clears)
    with hooks.unchecked(), isolated():
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
        GL.glEnableClientState(GL.GL_NORMAL_ARRAY)
        for number, draw in enumerate(frame.draws):
            while clears and clears[0][0] <= number:
                _, call, state = clears.pop(0)
                painter.take(state)
                GL.glClear(int(call.args[0]))
            painter.draw(draw)
    return target.pixels()
