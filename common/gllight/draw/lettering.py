"""Text as textures. Each letter is drawn once, so text that changes every frame stays cheap."""

import re
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from OpenGL import GL

from ..geometry.vectors import Array

FONTS = Path(__file__).parents[1] / "fonts"
_KEPT = 256
_textures: dict[tuple[str, int], int] = {}  # the one used longest ago comes first


@lru_cache(maxsize=32)
def _font(pixels: int) -> Any:
    from PIL import ImageFont

    data = (FONTS / "DejaVuSans.ttf").open("rb")  # Pillow cannot open every path on Windows
    with data:
        return ImageFont.truetype(data, pixels, layout_engine=ImageFont.Layout.BASIC)


def _halo(pixels: int) -> int:
    return max(1, pixels // 12)


def _pitch(pixels: int) -> int:
    return round(pixels * 1.25)


@lru_cache(maxsize=8192)
def _advance(pair: str, pixels: int) -> float:
    """From a letter to the one after it."""
    return float(_font(pixels).getlength(pair) - _font(pixels).getlength(pair[1:]))


@lru_cache(maxsize=1024)
def _letter(letter: str, pixels: int) -> tuple[int, Array]:
    """Its left edge, and its ink and cover. A dark halo keeps it legible on anything."""
    from PIL import Image, ImageDraw

    font, halo = _font(pixels), _halo(pixels)
    left, _, right, _ = font.getbbox(letter)
    mask = Image.new("L", (right - left + 2 * halo, _pitch(pixels) + 2 * halo))
    ImageDraw.Draw(mask).text((halo - left, halo), letter, 255, font)
    spread = ink = np.asarray(mask)
    for axis in (0, 1):
        spread = np.max([np.roll(spread, step, axis) for step in range(-halo, halo + 1)], axis=0)
    return left - halo, np.dstack([ink, np.maximum(ink, spread * 0.7)]).astype(np.uint8)


@lru_cache(maxsize=_KEPT)
def _lines(text: str, pixels: int) -> list[tuple[str, list[float]]]:
    """Each line, with where each letter starts and where the last one ends."""
    text = re.sub(r"\bl\b", "ℓ", text)  # on its own, this font's l looks like a bar
    lines = []
    for line in text.split("\n")[:20]:
        line, starts = line[:200], [0.0]
        for i in range(len(line)):
            starts.append(starts[-1] + _advance(line[i : i + 2], pixels))
        lines.append((line, starts))
    return lines


def extent(text: str, pixels: int) -> tuple[int, int]:
    """The width and height of the text's texture."""
    lines, halo = _lines(text, pixels), _halo(pixels)
    widest = max(starts[-1] for _, starts in lines)
    return int(widest) + 2 * halo + 2, _pitch(pixels) * len(lines) + 2 * halo


def _picture(text: str, pixels: int) -> Array:
    width, height = extent(text, pixels)
    picture = np.zeros((height, width + 4 * pixels, 2), np.uint8)  # a letter may overhang
    for row, (line, starts) in enumerate(_lines(text, pixels)):
        band, indent = picture[row * _pitch(pixels) :], 2 * pixels + (width - starts[-1]) / 2
        for letter, start in zip(line, starts):
            left, ink = _letter(letter, pixels)
            x = round(indent + start) + left
            place = band[: len(ink), x : x + ink.shape[1]]
            np.maximum(place, ink[:, : place.shape[1]], out=place)
    return np.ascontiguousarray(picture[:, 2 * pixels : -2 * pixels])


def bind(text: str, pixels: int) -> None:
    """Bind a texture of the text: white, top row first, already multiplied by its alpha."""
    known = _textures.pop((text, pixels), 0)
    if not known and len(_textures) >= _KEPT:
        GL.glDeleteTextures([_textures.pop(next(iter(_textures)))])
    texture = _textures[text, pixels] = known or int(GL.glGenTextures(1))
    GL.glBindTexture(GL.GL_TEXTURE_2D, texture)
    if not known:
        picture, kind = _picture(text, pixels), GL.GL_LUMINANCE_ALPHA
        for name in (GL.GL_TEXTURE_MIN_FILTER, GL.GL_TEXTURE_MAG_FILTER):
            GL.glTexParameteri(GL.GL_TEXTURE_2D, name, GL.GL_NEAREST)
        GL.glPixelStorei(GL.GL_UNPACK_ALIGNMENT, 1)
        size = picture.shape[1::-1]
        GL.glTexImage2D(GL.GL_TEXTURE_2D, 0, kind, *size, 0, kind, GL.GL_UNSIGNED_BYTE, picture)
        GL.glPixelStorei(GL.GL_UNPACK_ALIGNMENT, 4)
