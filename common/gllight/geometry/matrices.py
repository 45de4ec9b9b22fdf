"""The 4x4 matrices of glTranslate, glRotate and their kin, acting on column vectors."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .vectors import Array, unit


def translation(x: float, y: float, z: float) -> Array:
    return np.array([[1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, z], [0, 0, 0, 1.0]])


def scaling(x: float, y: float, z: float) -> Array:
    return np.diag([x, y, z, 1.0])


def rotation(degrees: float, x: float, y: float, z: float) -> Array:
    matrix = np.eye(4)
    if x or y or z:
        x, y, z = axis = unit([x, y, z])
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
        matrix[:3, :3] = cos * np.eye(3) + sin * cross + (1 - cos) * np.outer(axis, axis)
    return matrix


def look_at(*numbers: float) -> Array:
    """gluLookAt: three numbers each for the eye, the centre and the up vector."""
    eye, centre, up = np.reshape(numbers, (3, 3))
    forward = unit(centre - eye)
    side = unit(np.cross(forward, up))
    matrix = np.eye(4)
    matrix[:3, :3] = side, np.cross(side, forward), -forward
    return matrix @ translation(*-eye)


def ortho(left: float, right: float, bottom: float, top: float, near: float, far: float) -> Array:
    centre = translation(-(left + right) / 2, -(bottom + top) / 2, (near + far) / 2)
    return scaling(2 / (right - left), 2 / (top - bottom), -2 / (far - near)) @ centre


def frustum(left: float, right: float, bottom: float, top: float, near: float, far: float) -> Array:
    squeeze = [[near, 0, 0, 0], [0, near, 0, 0], [0, 0, near + far, near * far], [0, 0, -1, 0]]
    return ortho(left, right, bottom, top, near, far) @ np.array(squeeze)


def perspective(fovy: float, aspect: float, near: float, far: float) -> Array:
    top = near * math.tan(math.radians(fovy) / 2)
    return frustum(-top * aspect, top * aspect, -top, top, near, far)


def inverse(matrix: Array) -> Array:
    """The inverse; the identity for a singular matrix, where OpenGL's result is undefined."""
    try:
        return np.linalg.inv(matrix)
    except np.linalg.LinAlgError:
        return np.eye(len(matrix))


def homogeneous(matrix: Array, points: ArrayLike) -> Array:
    """`matrix` times each (x, y, z, 1)."""
    return np.asarray(points) @ matrix[:, :3].T + matrix[:, 3]


def transform(matrix: Array, points: ArrayLike) -> Array:
    """`matrix` applied to 3D points, with the division by w."""
    moved = homogeneous(matrix, points)
    return moved[..., :3] / np.where(moved[..., 3:] == 0, 1e-30, moved[..., 3:])
