"""The NumPy equation, and the tracker that feeds it, against the driver."""

import numpy as np
import pytest
from OpenGL import GL

from gllight.geometry.vectors import dot, unit
from gllight.lab import glspec
from gllight.lab.record.gl import recorder
from gllight.lab.record.gl.isolation import isolated
from gllight.lab.record.tracker import track
from gllight.model.equation import shade
from helpers import near, sketch, target

STATES = 6000
FACES = GL.GL_FRONT, GL.GL_BACK, GL.GL_FRONT_AND_BACK
COLOURS = GL.GL_AMBIENT, GL.GL_DIFFUSE, GL.GL_SPECULAR, GL.GL_EMISSION


def random_switches(random):
    """Drawn once for many states, as the driver compiles a shader for each new combination."""
    lights = random.choice(8, random.choice([1, 1, 2, 3, 8]), replace=False)
    switches = dict(
        zip(("local", "two_side", "normalize", "rescale", "color"), random.random(5) < 0.5)
    )
    switches["tracked"] = random.choice(FACES), random.choice([*COLOURS, GL.GL_AMBIENT_AND_DIFFUSE])
    return switches | {"lights": {int(i): random.random(3) < 0.5 for i in lights}}


def draw_random_state(random, switches):
    """Cover the target with one flat-shaded triangle, lit at its last vertex."""

    def colour(most=1.0):
        return [*random.uniform(0, most, 3), 1.0]

    GL.glShadeModel(GL.GL_FLAT)
    GL.glEnable(GL.GL_LIGHTING)
    GL.glLightModelfv(GL.GL_LIGHT_MODEL_AMBIENT, colour(0.3))
    GL.glLightModeli(GL.GL_LIGHT_MODEL_LOCAL_VIEWER, int(switches["local"]))
    GL.glLightModeli(GL.GL_LIGHT_MODEL_TWO_SIDE, int(switches["two_side"]))
    for face in FACES[:2]:
        for name in COLOURS:
            GL.glMaterialfv(face, name, colour(0.2 if name == GL.GL_EMISSION else 1))
        GL.glMaterialf(
            face, GL.GL_SHININESS, random.choice([random.uniform(0.1, 8), random.uniform(0.1, 128)])
        )
    GL.glColorMaterial(*map(int, switches["tracked"]))
    for key, name in (
        ("normalize", GL.GL_NORMALIZE),
        ("rescale", GL.GL_RESCALE_NORMAL),
        ("color", GL.GL_COLOR_MATERIAL),
    ):
        if switches[key]:
            GL.glEnable(name)

    GL.glTranslatef(*random.uniform(-1, 1, 3))
    GL.glRotatef(random.uniform(0, 360), *random.normal(size=3))
    GL.glScalef(*random.uniform(0.6, 1.6, 3))
    for number, (positional, attenuated, spot) in switches["lights"].items():
        light = GL.GL_LIGHT0 + number
        GL.glEnable(light)
        position = random.uniform(-4, 4, 3)
        GL.glLightfv(light, GL.GL_POSITION, [*position, random.choice([1, 0.5, 2]) * positional])
        for name in COLOURS[:3]:
            GL.glLightfv(light, name, colour(0.15 if name == GL.GL_AMBIENT else 0.9))
        for name in (
            GL.GL_CONSTANT_ATTENUATION,
            GL.GL_LINEAR_ATTENUATION,
            GL.GL_QUADRATIC_ATTENUATION,
        ):
            if attenuated:
                GL.glLightf(light, name, random.uniform(0.02, 0.5))
        if spot:
            GL.glLightfv(light, GL.GL_SPOT_DIRECTION, -position + random.normal(size=3))
            GL.glLightf(light, GL.GL_SPOT_CUTOFF, random.uniform(5, 90))
            GL.glLightf(light, GL.GL_SPOT_EXPONENT, random.uniform(0, 12))

    # A projection that undoes the modelview and puts the lit vertex just outside a corner.
    x, back = random.uniform(-1, 1, 3), bool(random.random() < 0.5)
    undo = np.linalg.inv(GL.glGetDoublev(GL.GL_MODELVIEW_MATRIX))
    GL.glMatrixMode(GL.GL_PROJECTION)
    GL.glTranslatef(*(-x - [1, 1, 0]))
    GL.glMultMatrixd(undo)
    GL.glColor4fv(colour())
    GL.glNormal3fv(unit(random.normal(size=3)))
    GL.glBegin(GL.GL_TRIANGLES)
    for corner in ((0, 2, 0), (2, 0, 0))[:: 1 if back else -1]:
        GL.glVertex3fv(x + corner)
    GL.glVertex3fv(x)
    GL.glEnd()
    return back


def on_a_discontinuity(lighting, result):
    """At a spot's edge, or where n·l = 0 switches a highlight off."""
    for number, terms in result.lights.items():
        light = lighting.lights[number]
        edge = dot(-terms.l, unit(light.spot_direction)) - np.cos(np.radians(light.spot_cutoff))
        if (light.spot_cutoff != 180 and abs(edge) < 1e-4) or abs(dot(result.n, terms.l)) < 1e-4:
            return True
    return False


def test_the_equation_agrees_with_the_driver_on_random_states():
    random, left_out, unclamped = np.random.default_rng(418), 0, 0
    target().bind((8, 8))
    for number in range(STATES):
        if number % 40 == 0:
            switches = random_switches(random)
        recording = recorder.Recording(("", 0))
        with isolated(), recorder.recording(recording):
            GL.glViewport(0, 0, 8, 8)
            back = draw_random_state(random, switches)
        [draw] = track(recording.calls, (8, 8)).draws
        lighting = draw.state.lighting
        result = shade(lighting, draw.eye_positions(2), draw.eye_normals(2), draw.color_at(2), back)
        if on_a_discontinuity(lighting, result):
            left_out += 1
        else:
            assert near(target().pixels()[-2, 1], 255 * result.color, 1), (number, switches)
            unclamped += result.total.max() < 1
    print(f"{STATES} states, {left_out} left out, {unclamped} with no channel clamped")
    assert STATES - left_out >= 5000 and left_out < 20
    assert unclamped > STATES / 2


def test_the_table_of_constants_matches_opengl():
    assert {name: getattr(GL, name) for name in glspec.CONSTANTS} == glspec.CONSTANTS


@pytest.mark.parametrize(
    "calls",
    [
        "glFrustum(-1, 2, -1, 1, 1, 9); glOrtho(-1, 3, 0, 2, -4, 5); gluOrtho2D(0, 4, 1, 3)",
        "glPushMatrix(); glScalef(1, 2, 3); glPopMatrix(); glMultMatrixf(list(range(16)))",
        "gluLookAt(1, 2, 3, 0, 1, 0, 0.2, 1, 0); glRotatef(40, 1, 2, 3)",
        "gluPerspective(50, 2, 1, 9); glLoadMatrixd(list(range(16)))",
        "glPushAttrib(GL_LIGHTING_BIT); glMaterialfv(GL_FRONT, GL_DIFFUSE, [1, 0, 0, 1]); "
        "solid_cube(1); glPopAttrib()",
        "glEnable(GL_COLOR_MATERIAL); glColor3ub(255, 51, 0); glDisable(GL_COLOR_MATERIAL); "
        "glColor3f(0, 0, 1)",
        "n = glGenLists(1); glNewList(n, GL_COMPILE); glTranslatef(1, 2, 3); glEndList(); "
        "glCallList(n); glCallList(n); glDeleteLists(n, 1)",
    ],
)
def test_the_tracker_ends_in_the_drivers_state(calls, monkeypatch):
    seen = {}
    monkeypatch.setattr(GL, "seen", seen, raising=False)
    final = sketch(f"""
        {calls}
        glLightfv(GL_LIGHT0, GL_POSITION, [1, 2, 3, 1])
        from OpenGL import GL
        GL.seen["GL_MODELVIEW"] = glGetDoublev(GL_MODELVIEW_MATRIX).T
        GL.seen["GL_LIGHT0 GL_POSITION"] = glGetLightfv(GL_LIGHT0, GL_POSITION)
        GL.seen["GL_FRONT GL_DIFFUSE"] = glGetMaterialfv(GL_FRONT, GL_DIFFUSE)""").final
    assert len(seen) == 3
    assert all(near(final[key], value, 1e-4) for key, value in seen.items())
