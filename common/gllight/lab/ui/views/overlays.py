"""Drawing on top of a recorded frame: normals, wireframes, and the probe's triangle and vectors.

Each function draws with the current projection matrix, and loads the modelview that it needs.
"""

import numpy as np
from OpenGL import GL

from gllight.draw import marks
from gllight.draw.labels import WHITE
from gllight.draw.shapes import draw_mesh, draw_segments
from gllight.geometry.mesh import Mesh
from gllight.geometry.vectors import Array, length, unit
from gllight.lab.record.probe import Probe
from gllight.lab.record.record import Draw

_HEAD = 0.11  # slim arrows leave the triangle in view
_MOST_NEEDLES = 1200  # for each draw


def load(mode: int, matrix: Array) -> None:
    GL.glMatrixMode(mode)
    GL.glLoadMatrixd(np.ascontiguousarray(matrix.T))
    GL.glMatrixMode(GL.GL_MODELVIEW)


def surface_marks(draw: Draw, normals: bool, wireframe: bool) -> None:
    """The needles have the length that lighting sees, so a scaled normal shows."""
    if not (draw.mesh and draw.has_faces and draw.lit):
        return
    GL.glEnable(GL.GL_DEPTH_TEST)
    if wireframe:
        load(GL.GL_MODELVIEW, draw.state["GL_MODELVIEW"])
        GL.glPushAttrib(GL.GL_POLYGON_BIT)
        GL.glPolygonMode(GL.GL_FRONT_AND_BACK, GL.GL_LINE)
        GL.glEnable(GL.GL_POLYGON_OFFSET_LINE)
        GL.glPolygonOffset(-1, -2)
        GL.glColor3f(0.75, 0.8, 0.85)
        draw_mesh(draw.mesh)
        GL.glPopAttrib()
    if normals:
        some = slice(None, None, len(draw.mesh.positions) // _MOST_NEEDLES + 1)
        tails = draw.eye_positions(some)
        size = 0.05 * length(np.ptp(tails, axis=0))
        GL.glLoadIdentity()
        GL.glColor3f(*marks.GREEN)
        draw_segments(np.stack([tails, tails + size * draw.eye_normals(some)], axis=1))


def probe_marks(probe: Probe, enlarge: float = 1.0) -> None:
    if not (probe.hit and probe.hit.draw.mesh and probe.position is not None):
        return
    draw = probe.hit.draw
    corners = draw.eye_positions(probe.hit.draw.mesh.triangles[probe.hit.triangle])
    GL.glDisable(GL.GL_DEPTH_TEST)
    GL.glLoadIdentity()
    GL.glEnable(GL.GL_BLEND)
    GL.glBlendFunc(GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA)
    GL.glColor4f(1, 1, 1, 0.3)
    draw_mesh(Mesh.of(corners, corners, [0, 1, 2]))
    marks.lines(corners[[0, 1, 1, 2, 2, 0]], WHITE)
    if not probe.exact:
        return
    # As long on screen whatever the scene's scale.
    projection = draw.state["GL_PROJECTION"]
    w = projection[3] @ [*probe.position, 1]
    size = enlarge * 0.5 * abs(w) / (np.abs(projection[:2, :3]).max() or 1)
    GL.glTranslated(*probe.position)
    GL.glScaled(size, size, size)
    origin, several = (0, 0, 0), len(probe.exact.lights) > 1
    for number, terms in probe.exact.lights.items():
        for name, color in (("l", marks.YELLOW), ("r", marks.RED), ("h", marks.VIOLET)):
            text = name + "₀₁₂₃₄₅₆₇"[number] * several
            marks.arrow(origin, unit(getattr(terms, name)), color, text, _HEAD)
    marks.arrow(origin, unit(probe.exact.n), marks.GREEN, "n", _HEAD)
    marks.arrow(origin, probe.exact.v, marks.BLUE, "v", _HEAD)
