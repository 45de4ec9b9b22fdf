"""Stand-ins for the teapot: the built-in shapes, and OBJ, STL, PLY and glTF files."""

import io
import logging
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import UserError, cannot_read
from .exports import tidy
from .matrices import rotation, transform
from .mesh import Mesh, face_normals, join, vertex_normals
from .shapes import shape
from .vectors import length, unit

MAX_MEGABYTES = 200
MAX_TRIANGLES = 2_000_000
FORMATS = ("obj", "stl", "ply", "gltf", "glb")
RADIUS = 1.35  # of the sphere that a stand-in fills, for a teapot of size 1

# Each shape's arguments, and the turn about x that stands it up.
BUILT_IN = {
    "sphere": ((1, 48, 32), -90),
    "torus": ((0.4, 1, 32, 48), -90),
    "cube": ((1,), 0),
    "cone": ((1, 1.8, 48, 16), -90),
    "plane": ((1, 32), 0),
}


def built_in(name: str) -> Mesh:
    arguments, turn = BUILT_IN[name]
    mesh, matrix = shape(name, *arguments), rotation(turn, 1, 0, 0)
    fitted = _fit(transform(matrix, mesh.positions), 1.0 if name == "sphere" else RADIUS)
    return Mesh.of(fitted, transform(matrix, mesh.normals), mesh.triangles)


def load_model(path: Path) -> Mesh:
    """The triangles of a model file, centred and scaled to take the teapot's place."""
    kind = path.suffix.lower().lstrip(".")
    if kind not in FORMATS:
        raise UserError(f"{path} is not a model that gllight reads; use OBJ, STL, PLY or glTF.")
    try:
        if path.stat().st_size > MAX_MEGABYTES * 2**20:
            raise UserError(f"{path} is larger than {MAX_MEGABYTES} MB; export a simpler model.")
        data = path.read_bytes()
    except OSError as error:
        raise cannot_read(path, error) from None
    try:
        if not data.strip():
            raise ValueError("it is empty")
        return _combine(_parse(tidy(data, kind), kind, path))
    except ValueError as error:
        raise UserError(f"cannot use {path}: {error}; export the model again.") from None


def _parse(data: bytes, kind: str, path: Path) -> list[tuple[Any, Any, Any]]:
    """Positions, triangles and the file's own normals (or None) for each part of the model."""
    import trimesh

    logging.getLogger("trimesh").setLevel(logging.CRITICAL)
    parts = []
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            resolver = trimesh.resolvers.FilePathResolver(str(path))
            scene = trimesh.load_scene(
                io.BytesIO(data), kind, resolver, process=False, skip_materials=True
            )
            for node in scene.graph.nodes_geometry:
                matrix, name = scene.graph[node]
                part = scene.geometry[name]
                if isinstance(part, trimesh.Trimesh) and len(part.faces):
                    _check_complete(part)
                    parts.append(_placed(part, matrix))
    except Exception as error:  # the parsers raise whatever a damaged file happens to cause
        raise ValueError(f"it is damaged or cut short ({error})") from None
    return parts


def _check_complete(part: Any) -> None:
    for name, element in part.metadata.get("_ply_raw", {}).items():
        data = element.get("data", ())
        columns = data.values() if isinstance(data, dict) else [data]
        if any(len(column) < element["length"] for column in columns):
            raise ValueError(f"its header promises {element['length']} of '{name}'")


def _placed(part: Any, matrix: Any) -> tuple[Any, Any, Any]:
    normals = part._cache["vertex_normals"]  # set only if the file gave them
    if normals is not None:
        normals = normals @ np.linalg.pinv(matrix[:3, :3])
    mirrored = np.linalg.det(matrix) < 0
    return transform(matrix, part.vertices), part.faces[:, :: -1 if mirrored else 1], normals


def _combine(parts: list[tuple[Any, Any, Any]]) -> Mesh:
    if sum(len(triangles) for _, triangles, _ in parts) > MAX_TRIANGLES:
        raise ValueError(f"it has more than {MAX_TRIANGLES:,} triangles")
    kept = []
    for positions, triangles, normals in parts:
        if not np.isfinite(positions).all():
            raise ValueError("a coordinate is not a finite number")
        if triangles.min() < 0 or triangles.max() >= len(positions):
            raise ValueError("a face names a vertex that does not exist")
        if normals is None or not (np.nan_to_num(length(normals))[triangles] > 0).all():
            positions, triangles = _weld(positions, triangles)
            normals = None
        triangles = triangles[face_normals(positions, triangles).any(axis=1)]
        if len(triangles):
            normals = vertex_normals(positions, triangles) if normals is None else unit(normals)
            used, triangles = np.unique(triangles, return_inverse=True)
            kept.append((positions[used], normals[used], triangles))
    if not kept:
        raise ValueError("it holds no triangle with an area")
    # Fit in double precision: a survey model may lie far from the origin.
    fitted = _fit(np.concatenate([positions for positions, _, _ in kept]), RADIUS)
    whole = join([Mesh.of(np.zeros_like(normals), normals, faces) for _, normals, faces in kept])
    return Mesh.of(fitted, whole.normals, whole.triangles)


def _weld(positions: Any, triangles: Any) -> tuple[Any, Any]:
    """Merge equal positions, so that faces that meet (STL's never share) count as adjacent."""
    rows = np.ascontiguousarray(positions + 0.0).view("V24").ravel()  # + 0.0 turns -0.0 into 0.0
    _, first, renumbered = np.unique(rows, return_index=True, return_inverse=True)
    return positions[first], renumbered[triangles]


def _fit(positions: Any, radius: float) -> Any:
    centred = positions - (positions.min(axis=0) + positions.max(axis=0)) / 2
    return centred * (radius / length(centred).max())
