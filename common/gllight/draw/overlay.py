"""What a demo draws over its scene. It is collected during display(), and painted afterwards."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..geometry.vectors import Array
from .notation import Run

Color = Sequence[float]
Point = Any  # three numbers or more: a list, a tuple or an array


class Label(NamedTuple):
    text: str
    x: float  # window coordinates
    y: float
    anchor: tuple[float, float]  # the point of the text that goes there; (0, 0) is bottom left
    scale: float
    color: tuple[float, ...]
    viewport: tuple[int, ...]  # which the text is shrunk and nudged to stay inside
    first: bool = False  # whether it takes its place before the others


class Place(NamedTuple):
    """A point that a demo named, with the matrices that were current then."""

    value: Point  # the very list that the demo gave, so that it can be known as a parameter
    modelview: Array  # for column vectors, as in geometry.matrices
    projection: Array
    viewport: tuple[int, ...]

    @property
    def pixel(self) -> tuple[float, float]:
        """Its window coordinates, from the bottom left corner."""
        x, y, _, w = self.projection @ self.modelview @ np.append(self.value[:3], 1)
        left, bottom, width, height = self.viewport
        return left + width * (x / w + 1) / 2, bottom + height * (y / w + 1) / 2


class Formula(NamedTuple):
    symbols: tuple[Run, ...]
    numbers: tuple[Run, ...]  # the same formula with numbers put in; it may be empty
    swatch: Color | None  # the colour that it comes to, if it gives one


@dataclass
class Overlay:
    labels: list[Label] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
    handles: list[Place] = field(default_factory=list)  # points that may be dragged
    mark: Place | None = None  # the point whose colour the lighting equation explains
    viewpoint: Place | None = None  # where the scene is seen from, if not from OpenGL's eye


current: Overlay | None = None


@contextlib.contextmanager
def collecting(overlay: Overlay | None) -> Iterator[None]:
    """Inside, labels and figures are added to `overlay`; or dropped at no cost if that is None."""
    global current
    outer, current = current, overlay
    try:
        yield
    finally:
        current = outer
