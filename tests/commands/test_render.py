"""`gllight render`: moving pictures, smooth edges, and programs with their own window."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageSequence

from gllight.lab import gif
from helpers import copy_of, picture, refused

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


@pytest.mark.parametrize("program", ["face_normals", "still.c"])
def test_smoothing_blends_the_edges_and_keeps_the_size_and_the_light(gllight, program):
    Path("still.c").write_text(SPINNER % 0)
    size = ["--size", "160x120"] if program == "face_normals" else []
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
