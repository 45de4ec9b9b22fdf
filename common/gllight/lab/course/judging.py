"""How far a picture is from a puzzle's target, and which part of the lighting is to blame."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from gllight.geometry.vectors import Array

from ..glspec import LIGHTS
from ..host.target import Target
from ..record.gl.painter import paint_frame
from ..record.record import Frame
from ..record.terms import TERMS, alone

SIZE = 320, 240  # of the pictures that are judged, whatever the window's
TOLERANCE = 12.0  # levels of 255: about what the eye can match side by side
_LEAST_TOLERANCE = 1.0  # for rounding
_SHARE_OF_START = 0.25  # a puzzle that starts nearly right must be brought this much nearer
_BLOCK = 4  # pixels are averaged in squares of this side, so that an edge counts for little
_WORST_SHARE = 0.05  # of what is drawn: little enough that a highlight counts
_MOST_OF_IT = 0.5  # a cause is to blame if less than this share of the distance is left without it

_NO_ATTENUATION = {
    f"{light} GL_{name}_ATTENUATION": value
    for light in LIGHTS
    for name, value in (("CONSTANT", 1.0), ("LINEAR", 0.0), ("QUADRATIC", 0.0))
}
_NO_LIGHTING = {"enable GL_LIGHTING": False}


def distance(picture: Array, target: Array) -> float:
    """In levels of 255: the mean difference where the two pictures differ most."""
    a, b = _blocks(picture), _blocks(target)
    drawn = (a != a[0, 0]).any(axis=2) | (b != b[0, 0]).any(axis=2)  # a corner is the background
    count = max(1, round(_WORST_SHARE * drawn.sum()))
    differences = np.sort(np.abs(a - b).max(axis=2), axis=None)
    return float(differences[-count:].mean())


def _blocks(pixels: Array) -> Array:
    rows, columns = pixels.shape[0] // _BLOCK, pixels.shape[1] // _BLOCK
    whole = pixels[: rows * _BLOCK, : columns * _BLOCK]
    return whole.reshape(rows, _BLOCK, columns, _BLOCK, 3).mean(axis=(1, 3))


def tolerance(at_start: float) -> float:
    """The distance that solves a puzzle which begins at the distance `at_start`."""
    return max(_LEAST_TOLERANCE, min(TOLERANCE, _SHARE_OF_START * at_start))


def closeness(apart: float, allowed: float) -> float:
    """From 0 for black against white to 1 for solved. Each halving of the distance adds as much."""
    return 1 - math.log(max(apart, allowed) / allowed) / math.log(255 / allowed)


def culprit(frame: Frame, target: Frame) -> str:
    """One of TERMS; or "attenuation"; or "scene" if the two differ even when they are not lit.

    It is empty if the difference is in what cannot be painted again, such as a shader.
    """
    canvas = Target()

    def apart(instead: Mapping[str, Any]) -> float:
        pictures = []
        for side in (frame, target):
            canvas.bind(side.size)
            paint_frame(side, instead)
            pictures.append(canvas.pixels())
        return distance(*pictures)

    try:
        as_drawn = apart({})
        if as_drawn <= _LEAST_TOLERANCE:
            return ""
        most = _MOST_OF_IT * as_drawn
        if apart(_NO_LIGHTING) >= most:
            return "scene"
        if apart(_NO_ATTENUATION) < most:
            return "attenuation"
        return max(TERMS, key=lambda term: apart(alone(term)))
    finally:
        canvas.delete()
