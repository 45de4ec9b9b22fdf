"""A material is four colours and an exponent.

The named ones are from Mark Kilgard's teapots.c (Silicon Graphics, 1994).
"""

from math import dist

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import MATERIALS, WHITE
from gllight import is_set, label, pane, read_material, run, solid_sphere, solid_teapot, title

lpos = [-1.0, 2.0, 3.0, 0.0]  # towards the light
ka = [0.33, 0.22, 0.03, 1.0]  # ambient reflectance
kd = [0.78, 0.57, 0.11, 1.0]  # diffuse reflectance
ks = [0.99, 0.94, 0.81, 1.0]  # specular reflectance
shininess = 28.0  # the exponent, 0..128
ke = [0.5, 0.05, 0.0, 1.0]  # emission: the middle teapot's glow
color = [0.2, 0.5, 0.9, 1.0]  # the right teapot's glColor

EXPERIMENTS = {
    "Light from behind: what still shows?": {"lpos": [0.0, 0.5, -3.0, 0.0]},
    "Does emission light its neighbours?": {"ke": [1.0, 1.0, 1.0, 1.0]},
    "Brass to plastic: a white highlight": {"ks": [0.6, 0.6, 0.6, 1.0], "shininess": 100.0},
}


def teapot() -> None:
    gluLookAt(0.1, 1.7, 3.6, 0.1, 0.2, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)
    solid_teapot(0.85)
    source = "glColor" if is_set(GL_COLOR_MATERIAL) else "glMaterial"
    title(source + " + emission" * any(read_material(GL_EMISSION)))


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)

    for i, (name, material) in enumerate(MATERIALS.items()):
        pane(i, 7, 5)
        gluLookAt(0, -0.3, 4, 0, -0.3, 0, 0, 1, 0)
        glLightfv(GL_LIGHT0, GL_POSITION, lpos)
        glMaterialfv(GL_FRONT, GL_AMBIENT, material.ambient)
        glMaterialfv(GL_FRONT, GL_DIFFUSE, material.diffuse)
        glMaterialfv(GL_FRONT, GL_SPECULAR, material.specular)
        glMaterialf(GL_FRONT, GL_SHININESS, material.shininess)
        solid_sphere(0.95, 24, 20)
        label(name if in_use(name) else "?", (0, -1.35, 0), WHITE, 0.62)

    pane(6, 3, 3)
    glMaterialfv(GL_FRONT, GL_AMBIENT, ka)
    glMaterialfv(GL_FRONT, GL_DIFFUSE, kd)
    glMaterialfv(GL_FRONT, GL_SPECULAR, ks)
    glMaterialf(GL_FRONT, GL_SHININESS, shininess)
    teapot()

    pane(7, 3, 3)
    glMaterialfv(GL_FRONT, GL_EMISSION, ke)
    teapot()

    pane(8, 3, 3)
    glMaterialfv(GL_FRONT, GL_EMISSION, [0.0, 0.0, 0.0, 1.0])
    glColorMaterial(GL_FRONT, GL_AMBIENT_AND_DIFFUSE)
    glEnable(GL_COLOR_MATERIAL)
    glColor4fv(color)
    teapot()


def in_use(name: str) -> bool:
    """Whether OpenGL holds the whole of this named material."""
    m = MATERIALS[name]
    held = [*read_material(GL_AMBIENT), *read_material(GL_DIFFUSE), *read_material(GL_SPECULAR)]
    wanted = [*m.ambient[:3], *m.diffuse[:3], *m.specular[:3], m.shininess]
    return dist([*held, read_material(GL_SHININESS)[0]], wanted) < 1e-4


if __name__ == "__main__":
    run(display)
