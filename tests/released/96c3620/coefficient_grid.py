"""What each coefficient does: spheres over ka × kd, and ks × exponent.

The lecture's first series is captioned ks, but it is ka that varies.
"""

from OpenGL.GL import *
from OpenGL.GLU import *

from gllight import WHITE, label, pane, read_material, run, solid_sphere

lpos = [-1.0, 1.0, 1.5, 0.0]  # towards the light
color = [0.95, 0.4, 0.25, 1.0]  # the colour that ka and kd scale
ka_step = 0.15  # from one column to the next, 0..0.33
kd_step = 0.25  # from one row to the next, 0..0.33
ks_step = 0.3  # from one column to the next, 0..0.33
exponents = [2.0, 8.0, 32.0, 128.0]  # one for each row, 0..128

EXPERIMENTS = {
    "When does ka drown the shading?": {"ka_step": 0.33},
    "Light from the eye": {"lpos": [0.0, 0.0, 1.0, 0.0]},
}


def ball(i: int, j: int, ka: float, kd: float, ks: float) -> None:
    r, g, b = color[0], color[1], color[2]
    glMaterialfv(GL_FRONT, GL_AMBIENT, [ka * r, ka * g, ka * b, 1])
    glMaterialfv(GL_FRONT, GL_DIFFUSE, [kd * r, kd * g, kd * b, 1])
    glMaterialfv(GL_FRONT, GL_SPECULAR, [ks, ks, ks, 1])
    glPushMatrix()
    glTranslatef(i, -1.2 * j, 0)
    solid_sphere(0.45, 32, 24)
    glPopMatrix()


def camera() -> None:
    gluLookAt(1.2, -1.6, 7.2, 1.2, -1.6, 0, 0, 1, 0)
    glLightfv(GL_LIGHT0, GL_POSITION, lpos)


def display() -> None:
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, [1.0, 1.0, 1.0, 1.0])

    pane(0, 2, 1, "ka across, kd down")
    camera()
    for row in range(4):
        for column in range(4):
            ball(column, row, ka_step * column, kd_step * row, 0.0)
            heads(column, row, GL_AMBIENT, GL_DIFFUSE, max(color[:3]) or 1)

    pane(1, 2, 1, "ks across, exponent down")
    camera()
    for row in range(4):
        glMaterialf(GL_FRONT, GL_SHININESS, exponents[row])
        for column in range(4):
            ball(column, row, 0.15, 0.5, ks_step * column)
            heads(column, row, GL_SPECULAR, GL_SHININESS, 1)


def heads(column: int, row: int, across: int, down: int, full: float) -> None:
    """Label the first row and column with the material's values, as shares of `full`."""
    if row == 0:
        label(f"{max(read_material(across)) / full:.3g}", (column, 0.8, 0), WHITE, 0.75)
    if column == 0:
        label(f"{max(read_material(down)) / full:.3g}", (-0.9, -1.2 * row, 0), WHITE, 0.75)


if __name__ == "__main__":
    run(display)
