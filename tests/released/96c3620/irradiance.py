"""A point source of flux Φ gives the irradiance E = Φ cos θ / (4π d²).

Any sphere round it, of area 4πr², catches all of Φ. OpenGL lights the
patch by this law; NumPy does the sums.
"""

from math import dist

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import BLUE, GREEN, RED, YELLOW
from gllight import arrow, caption, direction, into_eye, is_shining, label, light_marker, lines
from gllight import marker, out_of_eye, pane, run, solid_plane, unit
from gllight.model.radiometry import flux_through_sphere, irradiance

flux = 60.0  # Φ in watts, 0..200
d = 2.0  # from the source to the patch, 0.5..3.5
theta = 35.0  # θ, the patch's tilt in degrees, -90..90
radii = [0.5, 1.0, 1.5]  # of the spheres, 0.2..1.7

EXPERIMENTS = {
    "Half as far again: how much dimmer?": {"d": 3.0},
    "Tilt to 60°: what is left?": {"theta": 60.0},
    "Does a larger sphere catch less?": {"radii": [0.3, 0.9, 1.7]},
}


def display() -> None:
    intensity = flux / (4 * np.pi)

    pane(0, 2, 1, "E = Φ cos θ / (4π d²)")
    gluLookAt(0, 0.5, 4.2, 0, -1.4, 0, 0, 1, 0)
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, [0, 0, 0, 1])
    glLightfv(GL_LIGHT0, GL_DIFFUSE, [intensity] * 3 + [1])
    glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 0.0)
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 1.0)
    glMaterialfv(GL_FRONT, GL_AMBIENT, [0.0, 0.0, 0.0, 1.0])
    glMaterialfv(GL_FRONT, GL_DIFFUSE, [0.8, 0.7, 0.5, 1.0])

    glPushMatrix()
    glTranslatef(0, -d, 0)
    glRotatef(theta, *direction(90, -30))
    solid_plane(1.3, 16)
    x, n = into_eye((0, 0, 0), 1), into_eye((0, 1, 0), 0)
    glPopMatrix()
    annotate(out_of_eye(x, 1), unit(out_of_eye(n, 0)))
    spheres()


def annotate(x: np.ndarray, n: np.ndarray) -> None:
    source = light_marker(GL_LIGHT0, YELLOW, f"Φ = {flux:g} W")
    arrow(x, n, GREEN, "n")
    if is_shining(GL_LIGHT0) and glGetLightfv(GL_LIGHT0, GL_POSITION)[3]:
        tilt = np.degrees(np.arccos(np.clip(n @ unit(source - x), -1, 1)))
        lines([source, x], YELLOW)
        label(f"d = {dist(source, x):.2f}", (source + x) / 2 - [0.5, 0, 0], YELLOW, 0.85)
        caption(f"θ = {tilt:.0f}°    E = {irradiance(flux, source, x, n):.3f} W/m²")


def spheres() -> None:
    source = (0, 0, 0)
    pane(1, 2, 1, "Σ E × area, over a sphere")
    gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0)
    marker(source, YELLOW)
    circle = direction(np.repeat(np.linspace(0, 360, 49), 2)[1:-1])
    for r, color in zip(radii, [RED, GREEN, BLUE]):
        total = flux_through_sphere(flux, source, r)
        lines(r * circle, color)
        label(f"{total:.1f} W", (0, r + 0.15, 0), color, 0.8)
        label(f"r = {r:g}", (0, -r - 0.15, 0), color, 0.8)
    caption("every sphere catches Φ")


if __name__ == "__main__":
    run(display)
