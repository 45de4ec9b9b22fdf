"""A BRDF says how much of the light from l leaves along each v.

OpenGL has no BRDFs: NumPy computes every colour and number here. The
slides' Phong model is not reciprocal, and can give out more than it gets.
"""

import numpy as np
from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import GREEN, WHITE, YELLOW
from gllight import arrow, caption, direction, draw_mesh, label, pane, polar_plot, run, solid_plane
from gllight.model import brdf

shown = 2  # which of the five is plotted, 1..5
theta = 45.0  # the light's angle from the normal, 0..85
k = 0.9  # kd or ks, 0..1
q = 10.0  # the exponent, 1..100
roughness = [0.12, 0.4]  # along and across the brushing, 0.05..0.6

EXPERIMENTS = {
    "Does Lambert reflect exactly k?": {"shown": 1},
    "Can Phong give out more than it gets?": {"shown": 2, "q": 2.0, "theta": 70.0},
    "Nearly a mirror": {"shown": 4},
    "Brushed metal": {"shown": 5},
}

models = {"Lambert": brdf.lambert(k)}  # lesson
models["Phong"] = brdf.phong(k, q)  # lesson
models["Blinn-Phong"] = brdf.blinn_phong(k, q)  # lesson
models["near-mirror"] = brdf.near_mirror(k)  # lesson
models["anisotropic"] = brdf.ward(k, *roughness)  # lesson


def display() -> None:
    for i, (name, f) in enumerate(models.items()):
        pane(i, 5, 3)
        gluLookAt(0, 0, 3.4, 0, 0, 0, 0, 1, 0)
        ball, light = brdf.lit_ball(f, theta)  # lesson
        draw_mesh(ball, exposed(light))
        label(f"{i + 1} {name}", (0, -1.35, 0), YELLOW if i + 1 == shown else WHITE, 0.8)

    name, f = list(models.items())[(shown - 1) % 5]
    l = direction(-theta)
    pane(2, 2, 3, f"{name}: the lobe", tall=2)
    gluLookAt(0.3, 1.6, 3.4, 0, 0.35, 0, 0, 1, 0)
    grey, orange = [0.3, 0.35, 0.45, 1.0], [0.9, 0.55, 0.2, 1.0]
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE)
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, grey)
    solid_plane(1.8, 1)
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, orange)
    draw_mesh(brdf.lobe(f, l))
    arrow((0, 0, 0), 1.15 * l, YELLOW, "l")
    arrow((0, 0, 0), (0, 1.15, 0), GREEN, "n")
    properties(f, l)


def exposed(light: np.ndarray) -> np.ndarray:
    """Colours for radiances, which have no upper limit."""
    return 0.06 + np.outer(1 - np.exp(-5 * light), [0.94, 0.8, 0.55])


def properties(f: brdf.Brdf, l: np.ndarray) -> None:
    pane(3, 2, 3, "f against the angle of v", tall=2)
    angles = np.linspace(-87, 87, 175)
    polar_plot(angles, [("", f(l, direction(angles)), YELLOW)], "f in 1/sr")
    least, error, energy = brdf.least_value(f), brdf.reciprocity_error(f), brdf.albedo(f, l)
    caption(
        f"{'✓' if least >= 0 else '✗'} non-negative: least f = {least:.2f}\n"
        f"{'✓' if error < 1e-6 else '✗'} reciprocal: off by {error:.0%}\n"
        f"{'✓' if energy <= 1.001 else '✗'} energy: reflects {energy:.0%}"
    )


if __name__ == "__main__":
    run(display)
