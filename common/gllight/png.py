"""Writing pixels as PNG."""

import io
from pathlib import Path

import numpy as np
from PIL import Image

from .errors import UserError, cannot_write


def encode(pixels: np.ndarray) -> bytes:
    buffer = io.BytesIO()
    Image.fromarray(np.ascontiguousarray(pixels)).save(buffer, "png", compress_level=3)
    return buffer.getvalue()


def check_name(path: Path) -> None:
    """Refuse other endings, so that a slip such as `-o mine.py` cannot overwrite a program."""
    if path.suffix.lower() != ".png":
        raise UserError(f"pictures are written as PNG, and {path} is not; end the name in .png.")


def save(pixels: np.ndarray, path: Path) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(encode(pixels))
    except OSError as error:
        raise cannot_write(path, error) from None
