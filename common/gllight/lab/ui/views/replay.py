"""Drawing a recorded frame's geometry again, lit as it was, under the current projection."""

from itertools import groupby

from OpenGL import GL

from gllight.draw.shapes import draw_mesh, draw_segments
from gllight.geometry.matrices import inverse
from gllight.lab.record.record import Draw
from gllight.model.equation import Lighting

from . import overlays

_SWITCHES = "GL_LIGHTING", "GL_NORMALIZE", "GL_RESCALE_NORMAL", "GL_COLOR_MATERIAL", "GL_BLEND"


def replay(draws: list[Draw]) -> None:
    for settings, alike in groupby(draws, _settings):
        GL.glPushAttrib(GL.GL_ENABLE_BIT | GL.GL_LIGHTING_BIT | GL.GL_POLYGON_BIT)
        if settings:
            _apply(*settings)
        for draw in alike:
            _draw(draw)
        GL.glPopAttrib()


def _settings(draw: Draw) -> tuple[Lighting, list[str], list[tuple]] | None:
    state = draw.state
    if not state.on("GL_LIGHTING"):
        return None
    calls = [
        (GL.glColorMaterial, *(getattr(GL, name) for name in state["glColorMaterial"])),
        (GL.glBlendFunc, *map(int, state["glBlendFunc"])),
        (GL.glShadeModel, getattr(GL, state["glShadeModel"])),
        (GL.glFrontFace, getattr(GL, state["glFrontFace"])),
    ]
    return state.lighting, list(filter(state.on, _SWITCHES)), calls


def _apply(lighting: Lighting, switches: list[str], calls: list[tuple]) -> None:
    GL.glLoadIdentity()  # the lights' positions are already in eye coordinates
    for number, light in lighting.lights.items():
        GL.glEnable(GL.GL_LIGHT0 + number)
        for name, value in light._asdict().items():
            GL.glLightfv(GL.GL_LIGHT0 + number, getattr(GL, f"GL_{name.upper()}"), value)
    for face, material in ((GL.GL_FRONT, lighting.front), (GL.GL_BACK, lighting.back)):
        for name, value in material._asdict().items():
            GL.glMaterialfv(face, getattr(GL, f"GL_{name.upper()}"), value)
    GL.glLightModelfv(GL.GL_LIGHT_MODEL_AMBIENT, lighting.scene_ambient)
    GL.glLightModeli(GL.GL_LIGHT_MODEL_LOCAL_VIEWER, lighting.local_viewer)
    GL.glLightModeli(GL.GL_LIGHT_MODEL_TWO_SIDE, lighting.two_side)
    for function, *arguments in calls:
        function(*arguments)
    for name in switches:
        GL.glEnable(getattr(GL, name))


def _draw(draw: Draw) -> None:
    overlays.load(GL.GL_MODELVIEW, draw.state["GL_MODELVIEW"])
    if draw.mesh is None and callable(draw.call.data):
        draw.call.data()  # a display list that was made before run()
    if not (draw.mesh and len(draw.mesh.positions)):
        return
    GL.glColor3dv(draw.color_at(0)[:3])
    if draw.segments is not None:
        draw_segments(draw.mesh.positions[draw.segments])
        return
    mode = "GL_LINE" if _surrounds_camera(draw) else draw.state["glPolygonMode GL_FRONT"]
    GL.glPolygonMode(GL.GL_FRONT_AND_BACK, getattr(GL, mode))
    draw_mesh(draw.mesh, draw.colors[:, :3] if draw.colors.ndim == 2 else None)


def _surrounds_camera(draw: Draw) -> bool:
    """As a room or a sky does, which from outside would hide all that is in it."""
    assert draw.mesh
    camera = inverse(draw.state["GL_MODELVIEW"])[:3, 3]
    some = draw.mesh.positions[:: len(draw.mesh.positions) // 200 + 1]
    return bool((some.min(axis=0) < camera).all() and (camera < some.max(axis=0)).all())
