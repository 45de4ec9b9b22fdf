"""Painting an overlay on top of the picture."""

from OpenGL import GL

from . import labels
from .overlay import Overlay


def paint(overlay: Overlay, size: tuple[int, int]) -> None:
    """OpenGL's state must be the default one, and is left so."""
    GL.glPushAttrib(GL.GL_ENABLE_BIT | GL.GL_COLOR_BUFFER_BIT | GL.GL_TEXTURE_BIT)
    GL.glPushClientAttrib(GL.GL_CLIENT_VERTEX_ARRAY_BIT)
    labels.paint(overlay.labels, size)
    GL.glPopClientAttrib()
    GL.glPopAttrib()
    GL.glColor4f(1, 1, 1, 1)
    GL.glMatrixMode(GL.GL_PROJECTION)
    GL.glLoadIdentity()
    GL.glMatrixMode(GL.GL_MODELVIEW)
