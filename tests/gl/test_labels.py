"""Labels stay in their pane, near their point, and off one another."""

from itertools import combinations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from gllight.draw.labels import arrange
from gllight.draw.notation import WHITE
from gllight.draw.overlay import Label
from gllight.lab.host.demo import scene
from gllight.lab.text.parse import parse
from helpers import IMPORTS, target

SIZE = 640, 480


def at(text, x, y, first=False):
    return Label(text, x, y, (0.5, 0.5), 1.0, WHITE, (0, 0, *SIZE), first)


@given(st.lists(st.tuples(st.floats(280, 360), st.floats(400, 520)), max_size=10))
def test_a_crowd_of_labels_all_find_room(points):
    placed = arrange([at(f"light {i}", *point) for i, point in enumerate(points)], SIZE)
    assert len(placed) == len(points)
    assert all(0 <= p.x <= SIZE[0] - p.width and 0 <= p.y <= SIZE[1] - p.height for p in placed)
    for a, b in combinations(placed, 2):
        across, up = (abs(a[i] + a[i + 2] / 2 - b[i] - b[i + 2] / 2) for i in (0, 1))
        assert across >= (a.width + b.width) / 2 or up >= (a.pixels + b.pixels) / 2


def test_a_label_gives_way_to_a_title_and_moves_no_further_than_it_must():
    [alone] = arrange([at("title", 320, 240, first=True)], SIZE)
    title, moved = arrange([at("other", 320, 238), at("title", 320, 240, first=True)], SIZE)
    assert title == alone and 0 < title.y - moved.y <= moved.height


def ink(body):
    demo = scene.load_program(parse(f"{IMPORTS}def display():\n    {body}", "sketch.py"))
    scene.render(demo, target(), SIZE)
    return np.sum(target().pixels()[..., 0], dtype=int)


def test_two_labels_at_one_point_are_both_painted_whole():
    first, second = "label('Ajy', (0, 0, -3))", "label('Qg', (0, 0, -3))"
    assert ink(f"{first}; {second}") == ink(first) + ink(second) > 10_000


def test_a_tight_table_shrinks_and_keeps_its_rows():
    placed = arrange([at(f"row {i}", 320, 300 - 18 * i) for i in range(7)], SIZE)
    assert all(abs(p.y + p.height / 2 - p.label.y) <= 1 for p in placed) and len(placed) == 7
