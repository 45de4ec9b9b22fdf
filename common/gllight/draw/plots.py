"""Graphs that fill the current pane. They are part of the scene, so `render` shows them too."""

import contextlib
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike
from OpenGL import GL

from ..geometry.vectors import direction
from .labels import Color, label
from .marks import GREY, lines

Curve = tuple[str, ArrayLike, Color]  # name, values, colour
_GRID = (0.2, 0.21, 0.24)
_SMALL = 0.65


@contextlib.contextmanager
def paper(left: float, right: float, bottom: float, top: float) -> Iterator[None]:
    """Inside, the pane is a flat sheet with these edges."""
    GL.glPushAttrib(GL.GL_ENABLE_BIT)
    GL.glDisable(GL.GL_DEPTH_TEST)
    for mode in (GL.GL_PROJECTION, GL.GL_MODELVIEW):
        GL.glMatrixMode(mode)
        GL.glPushMatrix()
        GL.glLoadIdentity()
        if mode == GL.GL_PROJECTION:
            GL.glOrtho(left, right, bottom, top, -1, 1)
    yield
    for mode in (GL.GL_PROJECTION, GL.GL_MODELVIEW):
        GL.glMatrixMode(mode)
        GL.glPopMatrix()
    GL.glPopAttrib()


def _curve(x: np.ndarray, y: np.ndarray, color: Color, shown: np.ndarray | None = None) -> None:
    points = np.stack([x, y, np.zeros_like(x)], axis=1)
    segments = np.stack([points[:-1], points[1:]], axis=1)
    lines(segments[slice(None) if shown is None else shown], color)


def plot(
    x: ArrayLike, curves: Sequence[Curve], x_label: str, y_label: str, top: float = 1.0
) -> None:
    """Curves over `x`, on a y axis from 0 to `top`."""
    x = np.asarray(x, dtype=float)
    with paper(-0.12, 1.05, -0.3, 1.2):
        for t in np.linspace(0, 1, 5):
            lines([(t, 0, 0), (t, 1, 0), (0, t, 0), (1, t, 0)], _GRID if t else GREY)
            label(f"{x[0] + t * (x[-1] - x[0]):.3g}", (t, -0.02, 0), GREY, _SMALL, (0.5, 1))
            label(f"{t * top:.3g}", (-0.01, t, 0), GREY, _SMALL, (1, 0.5))
        label(x_label, (0.5, -0.22, 0), scale=0.75)
        label(y_label, (-0.1, 1.05, 0), scale=0.75, anchor=(0, 0))
        for i, (name, values, color) in enumerate(curves):
            y = np.nan_to_num(np.asarray(values, dtype=float) / top)
            shown = np.minimum(y[:-1], y[1:]) <= 1
            _curve((x - x[0]) / (x[-1] - x[0]), np.clip(y, 0, 1), color, shown)
            label(name, (0.99, 0.9 - 0.15 * i, 0), color, 0.8, (1, 0.5))


def polar_plot(degrees: ArrayLike, curves: Sequence[Curve], unit: str) -> None:
    """Curves over the angle from straight up, -90 to 90. The radius fits the largest value."""
    _, _, width, height = GL.glGetIntegerv(GL.GL_VIEWPORT)
    aspect = max(width, 1) / max(height, 1)
    half = max(1.35, 0.95 * aspect)
    largest = max(float(np.asarray(values).max()) for _, values, _ in curves) or 1.0
    with paper(-half, half, 0.35 - half / aspect, 0.35 + half / aspect):
        arc = direction(np.linspace(-90, 90, 31))
        for radius in (0.5, 1):
            _curve(radius * arc[:, 0], radius * arc[:, 1], _GRID)
            label(f"{radius * largest:.2g}", (radius, -0.03, 0), GREY, _SMALL, (0.5, 1))
        label(unit, (0, -0.03, 0), scale=_SMALL, anchor=(0.5, 1))
        for angle in range(-90, 91, 30):
            lines([(0, 0, 0), direction(angle)], GREY if angle % 90 == 0 else _GRID)
            label(f"{angle}°", 1.14 * direction(angle) + [0, 0.03, 0], GREY, _SMALL)
        for name, values, color in curves:
            points = direction(degrees) * np.asarray(values)[:, None] / largest
            _curve(points[:, 0], points[:, 1], color)
            label(name, 0.85 * points[np.argmax(values)], color, 0.8, (0.5, 0))
