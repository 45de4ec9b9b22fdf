"""Phong's (v·r)^q beside Blinn's (n·h)^q, which OpenGL uses.

At the same q, Blinn's highlight is wider. OpenGL has no (v·r)^q, so the
left side is a shader that reads the same light and material.
"""

from math import acos, degrees

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import WHITE
from gllight import caption, direction, is_set, label, pane, pixel_shader, read_light, read_material
from gllight import run, solid_sphere, title, unit

angles = [0.0, 60.0, 120.0]  # between light and eye, 0..180
exponents = [4.0, 16.0, 64.0]  # q for each row, 1..128
match = 1.0  # Blinn's q is this many times Phong's, 1..4
kd = [0.15, 0.3, 0.65, 1.0]  # diffuse reflectance
ks = [0.9, 0.9, 0.9, 1.0]  # specular reflectance

EXPERIMENTS = {
    "Does 4q make Blinn match Phong?": {"match": 4.0, "exponents": [2.0, 8.0, 32.0]},
    "Where do they differ most?": {"angles": [110.0, 130.0, 150.0]},
}


def grid(factor: float) -> None:
    gluLookAt(0.75, -1, 5.4, 0.75, -1, 0, 0, 1, 0)
    for row, q in enumerate(exponents):
        glMaterialf(GL_FRONT, GL_SHININESS, min(factor * q, 128))
        for column, angle in enumerate(angles):
            l = direction(90, 90 + angle)
            glLightfv(GL_LIGHT0, GL_POSITION, [*l, 0])
            glPushMatrix()
            glTranslatef(column, -1.1 * row, 0)
            solid_sphere(0.46, 40, 32)  # meant: unchecked
            glPopMatrix()
            heads(column, row)
    shader = is_set(GL_CURRENT_PROGRAM)
    title("Phong: (v·r)^q" if shader else "Blinn-Phong: (n·h)^q")
    caption("by a shader" if shader else "by OpenGL's own lighting")


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, kd)
    glMaterialfv(GL_FRONT, GL_SPECULAR, ks)

    pane(0, 2, 1)
    glUseProgram(pixel_shader(PHONG))
    grid(1)

    pane(1, 2, 1)
    glUseProgram(0)
    grid(match)


def heads(column: int, row: int) -> None:
    """Label the first row and column with the light's angle and the exponent."""
    if row == 0:
        z = unit(read_light(GL_LIGHT0, GL_POSITION))[2]
        label(f"{degrees(acos(z)):.0f}°", (column, 0.7, 0), WHITE, 0.75)
    if column == 0:
        label(f"q={read_material(GL_SHININESS)[0]:.0f}", (-0.82, -1.1 * row, 0), WHITE, 0.7)


PHONG = """#version 120
varying vec3 position, normal;
void main() {
    vec3 n = normalize(normal), v = vec3(0, 0, 1);
    vec3 l = normalize(gl_LightSource[0].position.xyz);
    vec3 r = 2.0 * dot(n, l) * n - l;
    float gleam = pow(max(dot(v, r), 1e-9), gl_FrontMaterial.shininess);
    gl_FragColor = gl_FrontLightModelProduct.sceneColor;
    if (dot(n, l) > 0.0)
        gl_FragColor += gl_FrontLightProduct[0].diffuse * dot(n, l)
                      + gl_FrontLightProduct[0].specular * gleam;
}"""


if __name__ == "__main__":
    run(display)
