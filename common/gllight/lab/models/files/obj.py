"""Wavefront OBJ: positions, normals, faces and smoothing groups."""

import re

import numpy as np

from gllight.geometry.vectors import Array

from .faces import FLAT, NO_GROUP, Faces, not_a_surface

_CORNER = re.compile(rb"([^\s/]+)(?:/[^\s/]*/?([^\s/]*))?\S*")


def read_obj(data: bytes) -> Faces:
    vectors: dict[bytes, list[bytes]] = {b"v": [], b"vn": []}
    positions, normals = vectors.values()
    corners: list[bytes] = []
    faces = []  # each one's size and group, and how many numbers of each kind came before it
    groups, group, others = {b"off": FLAT, b"0": FLAT}, NO_GROUP, set()
    # A backslash joins lines; but in Shift JIS one can also be the end of a name.
    lines = re.sub(rb"\\(?<=[\s\d]\\)\r?\n", b" ", data).rstrip().splitlines()
    for line in lines:
        keyword, *fields = line.partition(b"#")[0].split() or [b""]
        if keyword in (b"v", b"vn", b"f") and len(fields) < 3:
            if keyword == b"f" and line is not lines[-1]:
                continue  # a degenerate face, not the place where the file breaks off
            raise ValueError(f"it is cut short at '{line[:40].decode('ascii', 'replace').strip()}'")
        if keyword == b"f":
            corners += fields
            faces.append((len(fields), group, len(positions), len(normals)))
        elif keyword in vectors:
            vectors[keyword] += fields[:3]
        elif keyword == b"s" and fields:
            group = groups.setdefault(fields[0].lower(), len(groups))
        else:
            others.add(keyword)
    if positions and not faces:
        kinds = {b"surf": "a free-form surface", b"l": "a line drawing", b"curv": "a curve"}
        raise not_a_surface(next((v for k, v in kinds.items() if k in others), "a point cloud"))
    sizes, face_groups, *before = np.array(faces, np.int64).reshape(-1, 4).T
    try:
        pairs = (found.groups() for found in _CORNER.finditer(b" ".join(corners)))
        flat = np.fromiter((int(n or 0) for pair in pairs for n in pair), np.int64)
        numbers = flat[0::2], flat[1::2]
        at, normal_at = (_from_zero(n, np.repeat(b // 3, sizes)) for n, b in zip(numbers, before))
        xyz, n = (np.array(list(map(float, v))).reshape(-1, 3) for v in (positions, normals))
    except (ValueError, OverflowError):
        raise ValueError("it is damaged: something else stands where a number should") from None
    return Faces(xyz, at, sizes, n, normal_at, face_groups)


def _from_zero(numbers: Array, so_far: Array) -> Array:
    """OBJ counts from 1, or backwards from the line that the number stands on. None becomes -1."""
    return np.where(numbers < 0, numbers + so_far, numbers - 1)
