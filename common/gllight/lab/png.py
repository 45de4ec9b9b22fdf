"""Writing pixels as PNG."""

import io
from pathlib import Path

import numpy as np
from PIL import Image

from .errors import cannot_write


def encode(pixels: np.ndarray) -> bytes:
    buffer = io.BytesIO()
    Image.fromarray(np.ascontiguousarray(pixels)).save(buffer, "png", compress_level=3)
    return buffer.getvalue()


def save(pixels: np.ndarray, path: Path) -> None:
    write(encode(pixels), path)


def write(picture: bytes, path: Path) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(picture)
    except OSError as error:
        raise cannot_write(path, error) from None
