"""The picture and the world view, driven by real mouse and key events."""

import numpy as np
import pytest

from gllight import YELLOW
from gllight.geometry.vectors import unit
from gllight.lab.text.course import COURSE
from gllight.lab.ui.views.stage import Stage
from gllight.lab.ui.views.world import WorldView
from helpers import frame_of, near, sketch


def test_the_world_view_orbits_zooms_and_shows_overlays(window):
    robot = window("spotlight")
    robot.keys("w")
    pictures = [robot.app.pictures.world.target.pixels()]
    for action in (
        lambda: robot.drag(robot.place("world"), 80, 20),
        lambda: robot.send("click", 4),
        lambda: robot.keys("n"),
        lambda: robot.keys("m"),
    ):
        action()
        pictures.append(robot.app.pictures.world.target.pixels())
        assert (pictures[-1] != pictures[-2]).any()


@pytest.mark.parametrize(("demo", "turns"), [("rotate_object", False), ("rotate_view", True)])
def test_the_world_view_puts_the_light_where_opengl_did(demo, turns):
    stage = Stage.of(frame_of(demo, angle=90.0, lpos=[4.0, 1.0, 0.0, 1.0]))
    [lamp] = stage.lamps
    in_world = np.linalg.inv(stage.view) @ lamp.light.position
    assert near(in_world, (0, 1, -4, 1) if turns else (4, 1, 0, 1), 1e-6)


def world_picture(frame):
    view = WorldView()
    view.draw(Stage.of(frame), (660, 320), 0, False, False, None)
    pixels = view.target.pixels().astype(int)
    view.target.delete()
    return pixels


@pytest.mark.parametrize("size", [0.01, 1, 300])
def test_the_world_view_shows_the_subject_large_at_any_scale_even_inside_a_sky(size):
    pixels = world_picture(
        sketch(f"""
        glMatrixMode(GL_PROJECTION); glLoadIdentity(); gluPerspective(40, 1, {size}, {size} * 900)
        glMatrixMode(GL_MODELVIEW); gluLookAt(0, 0, {size} * 30, 0, 0, 0, 0, 1, 0)
        solid_cube({size} * 70)
        glEnable(GL_LIGHTING); glEnable(GL_LIGHT0)
        glLightfv(GL_LIGHT0, GL_POSITION, [0, {size} * 80, {size} * -80, 1])
        glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, [0, 0, 0, 1])
        glMaterialfv(GL_FRONT, GL_EMISSION, [1, 0, 1, 1]); solid_sphere({size}, 20, 20)""")
    )
    rows = (pixels == (255, 0, 255)).all(axis=2).any(axis=1)
    assert rows.mean() > 0.35
    ray = (abs(pixels - np.multiply(YELLOW, 255)) < 2).all(axis=2).any(axis=1)
    assert ray[: rows.argmax()].all()  # from the light, far above, down to the sphere


def test_the_world_view_draws_a_wireframe_as_one():
    def magenta(mode):
        pixels = world_picture(
            sketch(f"""
            gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0); glColor3f(1, 0, 1)
            glPolygonMode(GL_FRONT_AND_BACK, {mode}); solid_cube(1)""")
        )
        return (pixels == (255, 0, 255)).all(axis=2).sum()

    assert 0 < magenta("GL_LINE") < magenta("GL_FILL") / 3


def test_a_click_probes_and_the_probe_follows_a_drag(window):
    robot = window("rotate_object")
    plain = robot.scene()
    robot.click("scene")
    first = robot.state.inspector.probe
    assert first.kind == "lit" and first.agrees and (robot.scene() != plain).any()
    assert first.actual == plain[first.y, first.x].tolist()
    robot.drag(robot.place(("lpos", 0)), 200)
    second = robot.state.inspector.probe
    assert second.agrees and second.predicted[0] > first.predicted[0] + 30
    assert near(unit(second.exact.lights[0].l + second.exact.v), second.exact.lights[0].h, 1e-9)
    robot.click("Close")
    assert robot.state.inspector.probe is None


def test_smoothed_edges_as_on_a_graphics_card_leave_the_probe_exact(window):
    robot = window("lit_unlit")
    robot.state.samples = 4
    robot.keys("w")
    x, y = robot.place("scene")
    robot.point_at((x + 170, y))
    robot.click_here()
    assert robot.state.inspector.probe.kind == "lit" and robot.state.inspector.probe.agrees
    unlit = robot.scene()[60:, :300, 0]
    assert ((unlit > 20) & (unlit < 220)).sum() > 100


def test_every_tool_works_on_every_demo(window):
    robot = window("lit_unlit", size=(800, 500))
    robot.keys("w", "n", "m")
    for _ in COURSE:
        robot.click("scene")
        assert robot.state.inspector.probe and not robot.state.session.error
        assert robot.app.pictures.world.target.pixels().max() > 200
        robot.keys("Next")
