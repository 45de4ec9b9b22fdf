"""What a program in its own process would draw with other numbers, without running it again.

A dragged number is followed to the recorded calls that take it, and the state that those calls set
is worked out anew. The frame's geometry is then drawn here, under the old state and the new, and
the program's own picture is changed as those two differ. So textures and text stay as they were.

A number that reaches its calls through arithmetic cannot be followed. Once the program has run with
two values of it, the calls' arguments are carried on along the line through those two.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from gllight.geometry.vectors import Array
from gllight.lab.host.target import Target
from gllight.lab.record.gl.painter import paint_frame
from gllight.lab.record.record import Call, Draw, Frame, State
from gllight.lab.record.signatures import FULL_SCALE, SIGNATURES
from gllight.lab.record.tracker import Tracker
from gllight.lab.text.parse import Key, Source

_MATRICES = "GL_MODELVIEW", "GL_PROJECTION"
_SMOOTH = "Light", "Material", "LightModel", "Color", "LookAt", "Translate", "Rotate", "Scale"
_MOST_COLORS = 100  # glColor calls followed in one draw
_FLOOR = 4.0  # of 255; added before pixels are divided, so that black can brighten


def redraw(frame: Frame, target: Target) -> Array:
    target.bind(frame.size)
    paint_frame(frame)
    return target.pixels()


class Preview:
    def __init__(self, frame: Frame, source: Source, earlier: "Preview | None" = None) -> None:
        """`frame` is what `source` drew. `earlier` has the same frame of another text."""
        self.frame, self.source = frame, source
        self._file = Path(source.file).resolve()
        self._keys_behind = cache(self._find_keys)
        self._reaching = cache(source.reaching)
        self._is_in_source = cache(lambda file: Path(file).resolve() == self._file)
        self._plain: tuple[Any, Array] | None = None
        self.slopes = self._slopes(earlier) if earlier else {}
        self.is_guess = False  # whether the latest preview rests on them

    def _changes(self, other: Source) -> dict[Key, float]:
        """How far each slot is from its value here; nothing, if more than numbers differ."""
        old, new = self.source.slots, other.slots
        if other.outline != self.source.outline or old.keys() != new.keys():
            return {}
        changed = (key for key in old if old[key].value != new[key].value)
        return {key: float(new[key].value) - float(old[key].value) for key in changed}

    def _slopes(self, earlier: "Preview") -> dict[int, tuple[Key, Array]]:
        """For each call's `order`, how its arguments change with the one slot that has changed."""
        changes = self._changes(earlier.source)
        if len(changes) != 1:
            return {}
        [(key, change)] = changes.items()
        return {
            new.order: (key, np.subtract(old.args, new.args) / change)
            for old, new in zip(earlier.frame.calls, self.frame.calls)
            if (old.name, old.line, len(old.args)) == (new.name, new.line, len(new.args))
            if old.args != new.args and new.op in _SMOOTH
        }

    def of(self, edited: Source, scratch: Target) -> Frame | None:
        """None unless `edited` differs only in numbers, and one of them is seen to be used."""
        if not (changes := self._changes(edited)):
            return None
        edit = _Edit(self, changes)
        frame, self.is_guess = edit.frame(self.frame), edit.is_guess
        if not edit.is_used:
            return None
        frame.pixels = redraw(frame, scratch)
        if edit.moves and frame.window:
            frame.window = replace(frame.window, depths=scratch.depths())
        else:
            self._keep_detail(frame.pixels, scratch)
        return frame

    def _keep_detail(self, pixels: Array, scratch: Target) -> None:
        """Where the program's picture has more than the geometry gives, scale that instead."""
        assert self.frame.pixels is not None
        if not self._plain:
            plain = redraw(self.frame, scratch)
            where = np.nonzero((plain != self.frame.pixels).any(axis=2))
            self._plain = where, (self.frame.pixels[where] + _FLOOR) / (plain[where] + _FLOOR)
        where, detail = self._plain
        pixels[where] = np.clip((pixels[where] + _FLOOR) * detail - _FLOOR + 0.5, 0, 255)

    def keys_behind(self, call: Call) -> dict[int, Key]:
        """The slot that each of a call's numbers came from, by its place among them."""
        return self._keys_behind(call.name, call.args, call.file, call.line)

    def _find_keys(
        self, name: str, args: tuple[float, ...], file: str, line: int
    ) -> dict[int, Key]:
        slots = self.source.slots

        def fits(at: int, row: list[Key | None]) -> bool:
            values = ((slots[key].value, number) for key, number in zip(row, args[at:]) if key)
            return all(
                not isinstance(v, str) and math.isclose(v, n, rel_tol=1e-6) for v, n in values
            )

        if self._is_in_source(file):
            arguments = list(enumerate(self._reaching(line, name)))
        elif name in SIGNATURES and SIGNATURES[name].length:  # a function elsewhere takes an array
            arrays: dict[str, list[Key | None]] = {}
            for key in slots:
                arrays.setdefault(key[0], []).append(key)
            rows = [row for row in arrays.values() if len(row) in (3, 4)]
            arguments = [(len(SIGNATURES[name].arguments) - 1, [*rows, [None]])]
        else:
            arguments = []
        found = {}
        for at, rows in arguments:
            for row in rows:  # the only candidate need not fit, as the program may have stepped it
                if len(rows) == 1 or fits(at, row):
                    found.update({i: key for i, key in enumerate(row, at) if key and i < len(args)})
        return found


class _Edit:
    """The slots' changes, applied to each part of a frame. A shared part is done once."""

    def __init__(self, preview: Preview, changes: Mapping[Key, float]) -> None:
        self._preview, self._changes = preview, changes
        self._tracker = Tracker(preview.frame.size)
        self._calls: dict[int, Call] = {}
        self._chains: dict[int, tuple[Call, ...] | None] = {}
        self._values: dict[tuple[int, str], Any] = {}
        self._states: dict[int, State] = {}
        self.is_used = self.is_guess = self.moves = False

    def frame(self, frame: Frame) -> Frame:
        clears = [(count, call, self._state(state)) for count, call, state in frame.clears]
        draws, final = list(map(self._draw, frame.draws)), self._state(frame.final)
        return replace(
            frame,
            calls=[self._calls.get(call.order, call) for call in frame.calls],
            draws=draws,
            clears=clears,
            final=final,
            background=clears[-1][2]["glClearColor"] if clears else frame.background,
        )

    def _call(self, call: Call) -> Call:
        if call.order not in self._calls:
            behind = self._preview.keys_behind(call)
            steps = {i: self._changes[key] for i, key in behind.items() if key in self._changes}
            if not steps and call.order in self._preview.slopes:
                key, slope = self._preview.slopes[call.order]
                if key in self._changes:
                    steps = dict(enumerate((slope * self._changes[key]).tolist()))
                    self.is_guess = True
            args = tuple(number + steps.get(i, 0) for i, number in enumerate(call.args))
            self._calls[call.order] = call._replace(args=args) if steps else call
        return self._calls[call.order]

    def _state(self, state: State) -> State:
        if id(state) not in self._states:
            chains = {key: new for key, old in state.origins.items() if (new := self._chain(old))}
            values = {key: self._value(key, chain) for key, chain in chains.items()}
            edited = replace(state, values=state.values | values, origins=state.origins | chains)
            self._states[id(state)] = edited if chains else state
        return self._states[id(state)]

    def _chain(self, calls: tuple[Call, ...]) -> tuple[Call, ...] | None:
        """The calls behind a value, if any of them changes."""
        if id(calls) not in self._chains:
            edited = tuple(map(self._call, calls))
            is_new = edited != calls and calls[-1].op != "Color"
            self._chains[id(calls)] = edited if is_new else None
        return self._chains[id(calls)]

    def _value(self, key: str, chain: tuple[Call, ...]) -> Any:
        """Any matrix is built again as the modelview, which is the one in a new context's hand."""
        is_matrix = key in (*_MATRICES, "GL_TEXTURE")
        self.is_used, self.moves = True, self.moves or key in _MATRICES
        if (id(chain), key) not in self._values:
            self._tracker.feed([Call("glLoadIdentity", (), "", 0, 0), *chain])
            final = self._tracker.frame(self._preview.frame.size).final
            self._values[id(chain), key] = final["GL_MODELVIEW" if is_matrix else key]
        return self._values[id(chain), key]

    def _draw(self, draw: Draw) -> Draw:
        changes = draw.changes and (
            {key: self._state(state) for key, state in draw.changes[0].items()},
            draw.changes[1],
        )
        return replace(
            draw, state=self._state(draw.state), colors=self._colors(draw), changes=changes
        )

    def _colors(self, draw: Draw) -> Array:
        colors = draw.colors
        if colors.ndim == 1:
            return self._color(draw.color_call, colors)
        orders = draw.orders("Color")
        for vertex in np.unique(orders, return_index=True)[1][:_MOST_COLORS].tolist():
            old = draw.colors[vertex]
            if (new := self._color(draw.color_call_at(vertex), old)) is not old:
                colors = np.where((orders == orders[vertex])[:, None], new, colors)
        return colors

    def _color(self, call: Call | None, color: Array) -> Array:
        if not call or call.op != "Color" or (edited := self._call(call)) == call:
            return color
        self.is_used = True
        full = FULL_SCALE.get(SIGNATURES[call.name].arguments[-1], 1)
        return np.array([*(number / full for number in edited.args), 1.0][:4])
