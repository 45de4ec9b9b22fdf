"""Where the slides and OpenGL disagree, numbered as in docs/errata.md."""

import numpy as np
import pytest
from OpenGL import GL, GLU

from gllight.geometry.mesh import face_normals
from gllight.geometry.shapes import shape
from gllight.geometry.vectors import direction
from gllight.lab.errors import SourceError
from gllight.model.equation import BLACK, WHITE, Light, Lighting, Material, shade
from helpers import drawn, experiment, near, picture, sketch

NO_SCENE_AMBIENT = "glLightModelfv(GL_LIGHT_MODEL_AMBIENT, [0, 0, 0, 1])"


def point_colour(*set_up):
    """Red, at a point two units in front of the eye that faces it."""
    lines = ["glEnable(GL_LIGHTING)", *set_up, "glPointSize(9)", "glNormal3f(0, 0, 1)"]
    lines += ["glBegin(GL_POINTS)", "glVertex3f(0, 0, -2)", "glEnd()"]
    return sketch("\n".join(lines)).pixels[100, 100, 0]


@pytest.mark.parametrize(
    ("slip", "right"),
    [("GL_LIGHT_MODEL_TWO_SIDED", "GL_LIGHT_MODEL_TWO_SIDE"), ("gluLookat", "gluLookAt")],
)
def test_1_two_names_do_not_exist(slip, right):
    assert not hasattr(GL, slip) and not hasattr(GLU, slip)
    with pytest.raises(SourceError, match=f"write {right}"):
        sketch(slip)


def test_2_the_highlight_is_n_dot_h():
    x, z, _ = direction(40)
    driver = point_colour(
        NO_SCENE_AMBIENT,
        "glEnable(GL_LIGHT0)",
        f"glLightfv(GL_LIGHT0, GL_POSITION, [{x}, 0, {z}, 0])",
        "glMaterialfv(GL_FRONT, GL_DIFFUSE, [0, 0, 0, 1])",
        "glMaterialfv(GL_FRONT, GL_SPECULAR, [1, 1, 1, 1])",
        "glMaterialf(GL_FRONT, GL_SHININESS, 10)",
    )
    lighting = Lighting({0: Light((x, 0, z, 0))}, Material(BLACK, BLACK, WHITE, BLACK, 10))
    slides = shade(lighting, (0, 0, -2), (0, 0, 1), phong=True).color[0]
    assert (driver, round(255 * slides)) == (137, 18)


def test_3_the_listings_ambient_saturates_red():
    listing = picture("opengl_lighting")
    dimmed = picture("opengl_lighting", **experiment("opengl_lighting", "dimming La"))
    assert (listing[drawn(listing)][:, 0] == 255).all()
    assert np.ptp(dimmed[drawn(dimmed)][:, 0]) > 150


def test_4_as_printed_the_teapot_is_a_flat_red_silhouette():
    printed = picture("opengl_lighting", **experiment("opengl_lighting", "as printed"))
    assert (printed[drawn(printed)] == (255, 0, 0)).all(axis=1).mean() > 0.995
    assert (picture("opengl_lighting")[..., 1] > 100).sum() > 500


def test_5_emission_and_the_scenes_ambient_need_no_light():
    assert point_colour("glMaterialfv(GL_FRONT, GL_AMBIENT, [1, 1, 1, 1])") == 51
    assert (
        point_colour(NO_SCENE_AMBIENT, "glMaterialfv(GL_FRONT, GL_EMISSION, [0.4, 0, 0, 1])") == 102
    )


def test_6_a_lights_own_ambient_is_attenuated_unless_it_is_directional():
    def ambient(w, own):
        return point_colour(
            "glEnable(GL_LIGHT1)",
            "glMaterialfv(GL_FRONT, GL_AMBIENT, [1, 1, 1, 1])",
            f"glLightModelfv(GL_LIGHT_MODEL_AMBIENT, [{1 - own}, 0, 0, 1])",
            f"glLightfv(GL_LIGHT1, GL_AMBIENT, [{own}, 0, 0, 1])",
            f"glLightfv(GL_LIGHT1, GL_POSITION, [0, 0, {1 - w}, {w}])",
            "glLightf(GL_LIGHT1, GL_CONSTANT_ATTENUATION, 0)",
            "glLightf(GL_LIGHT1, GL_QUADRATIC_ATTENUATION, 1)",
        )

    assert (ambient(w=1, own=1), ambient(w=1, own=0), ambient(w=0, own=1)) == (64, 255, 255)


def test_7_a_spheres_area_is_four_pi_r_squared():
    mesh = shape("sphere", 2, 128, 128)
    area = np.linalg.norm(face_normals(mesh.positions, mesh.triangles), axis=1).sum() / 2
    assert area == pytest.approx(4 * np.pi * 2**2, rel=1e-3)


@pytest.mark.parametrize(
    ("mode", "colour"), [("GL_TRIANGLES", (0, 0, 255)), ("GL_POLYGON", (255, 0, 0))]
)
def test_8_flat_shading_takes_one_vertex(mode, colour):
    frame = sketch(f"""
        glShadeModel(GL_FLAT)
        glBegin({mode})
        for rgb, x, y in (((1, 0, 0), -1, -1), ((0, 1, 0), 1, -1), ((0, 0, 1), 0, 1)):
            glColor3f(*rgb)
            glVertex3f(x, y, -3)
        glEnd()""")
    assert near(frame.pixels[drawn(frame.pixels)], colour, 0)
