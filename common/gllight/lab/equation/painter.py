"""Painting a sheet with OpenGL."""

import numpy as np
from OpenGL import GL

from gllight.draw import lettering, painting
from gllight.draw.atlas import NO_CORNERS, draw_quads
from gllight.draw.notation import Run
from gllight.geometry.vectors import Array

from .board import Color
from .layout import Sheet

_ASCENT = 0.93  # from the top of a line to its baseline, as a share of the type's size


def paint(sheet: Sheet, size: tuple[int, int], background: Color) -> None:
    """Fill the bound framebuffer. OpenGL's state must be the default one, and is left so."""
    height = size[1]
    with painting.flat(size):
        GL.glClearColor(*background, 1)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        words = [
            lettering.quads((Run(text),), x, height - y + _ASCENT * pixels, pixels, ink, background)
            for text, x, y, pixels, ink in sheet.words
        ]
        GL.glDisable(GL.GL_TEXTURE_2D)
        draw_quads(_patches(sheet, height))
        GL.glEnable(GL.GL_TEXTURE_2D)
        draw_quads(np.concatenate([NO_CORNERS, *words]))


def _patches(sheet: Sheet, height: int) -> Array:
    corners = []
    for rect, color in sheet.patches:
        left, right = round(rect.x), round(rect.x + rect.width)
        top, bottom = height - round(rect.y), height - round(rect.y + rect.height)
        for x, y in (left, bottom), (right, bottom), (right, top), (left, top):
            corners.append((x, y, 0, 0, *color, 1))
    return np.array(corners, np.float32)
