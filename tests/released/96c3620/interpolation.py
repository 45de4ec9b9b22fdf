"""Across a triangle: first down two edges, then along the scan line.

Gouraud does it to colours. Phong, here a shader, does it to normals,
and must make each one unit length again.
"""

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import GREEN, YELLOW
from gllight import arrow, caption, is_set, is_shining, label, lines, marker, pane, pixel_shader
from gllight import run, title, towards_light, unit

scan = 0.6  # how far down the edges A and B are, 0..1
along = 0.5  # how far P is from A to B, 0..1
n0 = [0.0, 1.0, 0.5]  # the normal at the top
n1 = [-1.0, -0.5, 1.2]  # at the bottom left
n2 = [1.0, -0.5, 0.3]  # at the bottom right
lpos = [0.0, 0.0, 1.0, 0.0]  # towards the light

EXPERIMENTS = {
    "Can Gouraud outshine its corners?": {"n1": [-1.0, -0.5, 0.3]},
    "When do the two agree?": {"n0": [0.0, 0.0, 1.0], "n1": [0.0, 0.0, 1.0], "n2": [0.0, 0.0, 1.0]},
}


def interpolate(corners: np.ndarray) -> np.ndarray:
    """The values at the three corners, then at A, B and P."""
    a = corners[0] + scan * (corners[1] - corners[0])  # lesson
    b = corners[0] + scan * (corners[2] - corners[0])  # lesson
    return np.array([*corners, a, b, a + along * (b - a)])  # lesson


def triangle(x: np.ndarray, n: np.ndarray) -> None:
    gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    glBegin(GL_TRIANGLES)  # meant: unchecked
    for i in range(3):
        glNormal3fv(n[i])
        glVertex3fv(x[i])
    glEnd()
    per_pixel = is_set(GL_CURRENT_PROGRAM)
    glUseProgram(0)
    annotate(x, n, per_pixel)


def display() -> None:
    x = interpolate(np.array([[0, 1.5, 0], [-1.3, -1.3, 0], [1.3, -1.3, 0]]))
    n = interpolate(unit([n0, n1, n2]))

    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_AMBIENT, [0.0, 0.0, 0.0, 1.0])
    glMaterialfv(GL_FRONT, GL_DIFFUSE, [0.55, 0.75, 1.0, 1.0])

    pane(0, 2, 1)
    triangle(x, n)

    pane(1, 2, 1)
    glUseProgram(pixel_shader(PER_PIXEL))
    triangle(x, n)


def annotate(x: np.ndarray, n: np.ndarray, per_pixel: bool) -> None:
    title("interpolating normals" if per_pixel else "interpolating colours")
    if not np.allclose(glGetFloatv(GL_CURRENT_NORMAL), n[2]):
        return  # OpenGL was not given these normals
    l = np.array([towards_light(GL_LIGHT0, point) for point in x])
    phong = np.maximum((unit(n) * l).sum(axis=1), 0)
    gouraud = interpolate(phong[:3])

    x = x + [0, 0, 0.01]
    lines([x[0], x[3], x[0], x[4], x[3], x[4]], YELLOW)
    for point in x:
        marker(point, YELLOW)
    if per_pixel:
        for point, normal in zip(x, unit(n)):
            arrow(point, 0.5 * normal, GREEN)
        length = np.linalg.norm(n[5])
        caption(f"by a shader; |n| = {length:.2f} → 1\nbrightness at P: {phong[5]:.2f}")
    elif is_shining(GL_LIGHT0):
        beside = [(0, 0.2), (0, -0.2), (0, -0.2), (-0.5, 0), (0.5, 0), (0, -0.22)]
        for point, value, name, (dx, dy) in zip(x, gouraud, "   ABP", beside):
            label(f"{name} {value:.2f}".strip(), point + [dx, dy, 0], YELLOW, 0.85)
        caption(f"brightness at P: {gouraud[5]:.2f}")


PER_PIXEL = """#version 120
varying vec3 position, normal;
void main() {
    vec4 light = gl_LightSource[0].position;
    vec3 l = normalize(light.xyz - position * light.w);
    gl_FragColor = gl_FrontLightProduct[0].diffuse
                 * max(dot(normalize(normal), l), 0.0);
}"""


if __name__ == "__main__":
    run(display)
