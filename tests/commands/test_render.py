"""`gllight render`: moving pictures, smooth edges, and programs with their own window."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageSequence

from gllight.lab import gif
from helpers import ROOT, copy_of, picture, python, refused

BALL = ROOT / "tests" / "cases" / "slides" / "ball.py"
SMALL = "--size", "80x60"
SPINNER = """#include <GL/glut.h>
int turning = %d, red = 0; float angle;
void display(void) {
    glClear(GL_COLOR_BUFFER_BIT); glLoadIdentity(); glRotatef(20 + angle, 0, 0, 1);
    glColor3f(1, !red, !red); glRectf(-0.5, -0.5, 0.5, 0.5); glutSwapBuffers();
}
void idle(void) { angle += turning; glutPostRedisplay(); }
void key(unsigned char k, int x, int y) { red = k == 'r'; glutPostRedisplay(); }
int main(int argc, char **argv) {
    glutInit(&argc, argv); glutInitDisplayMode(GLUT_DOUBLE); glutInitWindowSize(48, 40);
    glutCreateWindow(""); glutDisplayFunc(display); glutIdleFunc(idle); glutKeyboardFunc(key);
    glutMainLoop();
}"""


def frames(path):
    """One for each 50 ms: a GIF stores a picture that repeats once, for longer."""
    with Image.open(path) as image:
        return [
            np.asarray(frame.convert("RGB"), int)
            for frame in ImageSequence.Iterator(image)
            for _ in range(frame.info.get("duration", 50) // 50)
        ]


def alike(a, b):
    return (np.abs(a - b).max(axis=2) <= 12).mean() > 0.995


def test_a_gif_is_one_turn_from_the_value_that_is_set_and_loops(gllight):
    assert gllight("render", "rotate_view", "-o", "a.gif", "--set", "angle=90", *SMALL)[0] == 0
    turn = frames("a.gif")
    assert len(turn) == 120 and Image.open("a.gif").info["loop"] == 0
    for number, angle in ((0, 90.0), (30, 180.0), (119, 87.0)):
        assert alike(turn[number], picture("rotate_view", (80, 60), angle=angle))
    assert not alike(turn[0], turn[30])


def test_a_range_that_is_no_full_turn_goes_there_and_back(gllight):
    copy_of("rotate_object", "mine.py", ("0..360", "30..90"))
    assert gllight("render", "mine.py", "-o", "a.gif", *SMALL)[0] == 0
    for number, angle in ((60, 90.0), (119, 31.0)):
        assert alike(frames("a.gif")[number], picture("rotate_object", (80, 60), angle=angle))


def test_a_gif_keeps_flat_colours_exactly_among_many_others():
    noise = np.random.default_rng(1).integers(0, 256, (3, 40, 40, 3), np.uint8)
    noise[:, :20] = 31, 33, 37
    gif.save(noise, Path("a.gif"), 50)
    assert (np.array(frames("a.gif"))[:, :20] == (31, 33, 37)).all()


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("diffuse -o a.gif", "nothing in diffuse.py is animated"),
        ("rotate_view -o a.gif --size 2000x1500", "too large for a GIF"),
        ("still.c -o a.gif", "nothing in still.c moves"),
        ("still.c -o a.gif --mesh cube", "--mesh is for demos"),
    ],
)
def test_a_gif_that_cannot_be_made_leaves_the_old_file(gllight, words, said):
    Path("still.c").write_text(SPINNER % 0)
    Path("a.gif").write_text("old")
    assert refused(gllight("render", *words.split()), said)
    assert Path("a.gif").read_text() == "old"


@pytest.mark.parametrize("program", [BALL, "still.c"], ids=["demo", "program"])
def test_smoothing_blends_the_edges_and_keeps_the_size_and_the_light(gllight, program):
    Path("still.c").write_text(SPINNER % 0)
    size = ["--size", "160x120"] if program == BALL else []
    gllight("render", program, "-o", "hard.png", *size)
    gllight("render", program, "-o", "soft.png", "--smooth", *size)
    [hard], [soft] = frames("hard.png"), frames("soft.png")
    assert hard.shape == soft.shape and soft.mean() == pytest.approx(hard.mean(), rel=0.05)
    assert (np.diff(soft, axis=1) ** 2).sum() < 0.9 * (np.diff(hard, axis=1) ** 2).sum()


def test_a_students_program_is_drawn_at_its_own_size_after_its_keys_and_filmed(gllight):
    Path("spin.c").write_text(SPINNER % 1)
    assert gllight("render", "spin.c", "--keys", "r", "--frame", "20")[0] == 0
    [still] = frames("spin.png")
    assert still.shape == (40, 48, 3) and tuple(still[20, 24]) == (255, 0, 0)
    assert gllight("render", "spin.c", "-o", "spin.gif")[0] == 0
    film = frames("spin.gif")
    assert len(film) == 120 and not alike(film[0], film[10])


def test_an_experiment_is_the_picture_with_its_values_on_top_of_those_that_are_set(gllight):
    assert gllight("render", BALL, "--experiment", 1, "--set", "angle=60", *SMALL)[0] == 0
    assert (frames("ball.png")[0] == picture(BALL, (80, 60), angle=60.0, shininess=4.0)).all()


def test_an_experiments_film_is_the_animation_or_else_the_move(gllight):
    gllight("render", BALL, "--experiment", 1, "-o", "turn.gif", *SMALL)
    assert alike(frames("turn.gif")[30], picture(BALL, (80, 60), angle=120.0, shininess=4.0))
    gllight("render", BALL, "--experiment", 3, "-o", "move.gif", *SMALL)
    move = frames("move.gif")
    assert alike(move[0], picture(BALL, (80, 60))) and len(move) == 120
    assert alike(move[-1], picture(BALL, (80, 60), angle=210.0))
    assert not alike(move[38], move[0]) and not alike(move[38], move[-1])


@pytest.mark.parametrize(("view", "shape"), [("slide", (720, 1280, 3)), ("world", (600, 800, 3))])
def test_a_view_needs_no_display(view, shape):
    words = "-m", "gllight", "render", BALL, "--view", view, "--experiment", 2
    assert python(*words, DISPLAY=None).returncode == 0
    [pixels] = frames("ball.png")
    is_red = (pixels[..., 0] > 100) & (pixels[..., 1:].max(axis=2) < 20)
    assert pixels.shape == shape and is_red.sum() > 500


@pytest.mark.parametrize("view", ["slide", "world"])
def test_a_students_program_has_the_views_too(gllight, view):
    Path("spin.c").write_text(SPINNER % 1)
    assert gllight("render", "spin.c", "--view", view, "--keys", "r")[0] == 0
    assert (frames("spin.png")[0] == (255, 0, 0)).all(axis=2).sum() > 200


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("ball.py --experiment 4", "no experiment 4, only 3"),
        ("ball.py --experiment 0", "counted from 1"),
        ("ball.py --view side", "slide"),
        ("still.c --experiment 1", "has no EXPERIMENTS"),
        ("still.c --view slide -o a.gif --size 64x36", "nothing in still.c"),
        ("faulty.py --experiment 1", "shinyness"),
        ("faulty.py --experiment 2 --view slide", "ZeroDivisionError"),
    ],
)
def test_a_view_that_cannot_be_drawn_says_why_and_writes_nothing(gllight, words, said):
    text = BALL.read_text("utf-8")
    Path("ball.py").write_text(text)
    faulty = text.replace('{"shininess"', '{"shinyness"').replace("(1.0, 32", "(kd[1] / kd[1], 32")
    Path("faulty.py").write_text(faulty)
    Path("still.c").write_text(SPINNER % 0)
    assert refused(gllight("render", *words.split()), said)
    assert not [*Path().glob("*.png"), *Path().glob("*.gif")]
