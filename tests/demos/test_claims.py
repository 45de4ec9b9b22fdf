"""What a demo writes on its picture stays true when its values or its calls are changed."""

import numpy as np
import pytest

from gllight.draw.overlay import Overlay, collecting
from gllight.lab.host.demo import scene
from gllight.lab.record.gl.isolation import isolated
from gllight.lab.text.parse import parse
from helpers import SIZE, frame_of, lit_draws, near, panes, record, source_of, target, texts


def edited(demo, old, new=None, **values):
    """The demo with its first `old` replaced, or else switched off."""
    source = source_of(demo, **values)
    assert old in source.text
    return parse(source.text.replace(old, new or f"pass  # {old}", 1), source.file)


def words(source):
    collected, program = Overlay(), scene.load_program(source)
    target().bind(SIZE)
    with isolated(), collecting(collected):
        scene.draw_scene(program, SIZE)
    return [label.text for label in collected.labels]


@pytest.mark.parametrize(
    ("demo", "call", "withdrawn", "instead"),
    [
        ("lit_unlit", "glEnable(GL_LIGHTING)", "GL_LIGHTING on", "GL_LIGHTING off"),
        ("normalize", "glEnable(GL_NORMALIZE)", "GL_NORMALIZE on", "GL_NORMALIZE off"),
        ("normalize", "glEnable(GL_NORMALIZE)", "|n| = 1", "|n| = 0.5"),
        ("normalize", "glScalef(", "|n| = 0.5", "|n| = 1"),
        ("diffuse", "glRotatef(", "n·l = 0.26", "n·l = 1.00"),
        ("specular", "glMaterialf(", "exponent 30", "exponent 0"),
        ("specular", "glMaterialfv(GL_FRONT, GL_SP", "ambient + diffuse + specular", "exponent 30"),
        ("phong_terms", "glEnable(GL_LIGHT0)", "specular", "nothing"),
        ("phong_terms", "glEnable(GL_LIGHTING)", "ambient", "unlit"),
        ("ambient", "glLightfv(GL_LIGHT0, GL_AMBIENT", "light ambient", "scene ambient + diffuse"),
        ("local_viewer", "glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_T", "local viewer on", ""),
        ("two_sided", "glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_T", "two-sided on", ""),
        ("tangent_plane", "glTranslatef(", "1.60", "The square drawn is not Ax + By + Cz + D = 0"),
        ("attenuation", "glLightf(GL_LIGHT0, GL_LINEAR", "linear\n1/(1 + 0.2d)", "constant\n1/1"),
        ("falloff_laws", "glLightf(GL_LIGHT0, GL_QUAD", "quadratic\n1/d²", "linear\n1/(0.5 + d)"),
        ("coefficient_grid", "glMaterialf(", "128", "0"),
        ("materials", "glMaterialfv(GL_FRONT, GL_DIFFUSE", "jade", "?"),
        ("materials", "glMaterialfv(GL_FRONT, GL_EMISSION", "glMaterial + emission", "glMaterial"),
        ("materials", "glEnable(GL_COLOR_MATERIAL)", "glColor", "glMaterial"),
        ("light_types", "glLightf(GL_LIGHT2, GL_SPOT_CUT", "spot", "directional + point + point"),
        ("light_types", "glDisable(GL_LIGHT0)", "point", "directional + point"),
        ("area_light", "glEnable(GL_STENCIL_TEST)", "a hard shadow", "no shadow"),
        ("irradiance", "glRotatef(", "θ = 35°    E = 0.978 W/m²", "θ = 0°    E = 1.194 W/m²"),
        ("phong_vs_blinn", "glUseProgram(0)", "Blinn-Phong: (n·h)^q", "Phong: (v·r)^q"),
        ("shading_models", "glShadeModel(GL_FLAT)", "flat", "Gouraud"),
        ("shading_models", "glUseProgram(", "Phong", "Gouraud"),
        ("interpolation", "glNormal3fv(", "brightness at P: 0.48", ""),
        ("interpolation", "glUseProgram(pixel", "interpolating normals", "interpolating colours"),
    ],
)
def test_switching_a_call_off_changes_what_is_said(demo, call, withdrawn, instead):
    assert withdrawn in words(source_of(demo))
    after = words(edited(demo, call))
    assert withdrawn not in after and (not instead or instead in after)


@pytest.mark.parametrize("call", ["glEnable(GL_LIGHT1)", "glLightfv(GL_LIGHT2, GL_POSITION"])
def test_the_sum_of_the_lights_is_the_colour_drawn(call):
    source = edited("multiple_lights", call, kd=[0.6, 0.6, 0.6, 1.0])
    *_, name, caption = words(source)
    said = [float(number) for number in caption.split(":")[1].split(",")]
    assert near(panes(record(source).pixels, 2, 2)[3][150, 200], 255 * np.array(said), 3)
    assert ("light 1" in name) == ("POSITION" in call)


def test_normals_lean_under_an_uneven_scale_only():
    assert "leans" not in texts("normal_transform", sx=0.8, sy=0.8, shear=0.0)
    # At 45° round the circle, M n has slope 1/2 and the true normal slope 2.
    lean = np.degrees(np.arctan(2) - np.arctan(0.5))
    uneven = texts("normal_transform", sx=1.0, sy=0.5, shear=0.0).split("\n")
    assert uneven[1::2] == [f"leans by up to {lean:.0f}°", "stays perpendicular"]


def test_an_uneven_scale_gives_normals_a_range_of_lengths():
    source = edited("normalize", "glScalef(scale, scale, scale)", "glScalef(1, 4, 1)")
    assert "|n| = 0.25 to 1" in words(source)


@pytest.mark.parametrize(("source", "card"), [(0.9, 1.0), (1.3, 0.6), (1.6, 0.6), (2.0, 0.6)])
def test_an_umbra_is_named_only_while_some_of_the_floor_is_black(source, card):
    values = {"source_size": source, "card_size": card}
    frame = frame_of("area_light", **values)
    column = panes(frame.pixels, 3)[2][:, 133, 0]
    floor = column[325 : np.flatnonzero(column)[-1]]
    assert (floor.min() == 0) == ("no umbra" not in texts("area_light", **values))


def test_a_directional_light_has_no_dot_and_does_not_fade():
    values = {"lpos": [0.0, 0.9, 1.7, 0.0]}
    frame = frame_of("attenuation", **values)
    assert len(frame.draws) == len(lit_draws(frame)) == 15
    assert texts("attenuation", **values).split("\n") == ["directional", "no fading"] * 3


def test_a_lights_kind_and_place_follow_w():
    assert texts("light_types", bulb=[1.0, 1.0, 0.0, 0.0]).split("\n")[1] == "directional"
    halved, plain = ([-2.0, 2.0, 1.0, 2.0], [-1.0, 1.0, 0.5, 1.0])
    assert near(*(frame_of("light_types", bulb=bulb).pixels for bulb in (halved, plain)))


def test_the_back_is_the_outside_once_the_winding_is_declared_wrongly():
    assert "inside: back material" in texts("two_sided")
    assert "outside: back material" in texts("two_sided", front_face="GL_CW")
