"""Holding a light or a camera: finding the numbers written for it, and changing them."""

from collections.abc import Sequence
from itertools import count, takewhile
from pathlib import Path

import numpy as np

from gllight.geometry.vectors import length
from gllight.lab.errors import UserError
from gllight.lab.record.record import Call
from gllight.lab.text.document import Document
from gllight.lab.text.parse import Slot, Source

from . import moves
from .moves import Handle, Point
from .stage import Lamp, Stage, modelview_after

_DEGREES_A_PIXEL = 0.4
_CLOSER_A_NOTCH = 0.9


def _agree(slots: Sequence[Slot], numbers: Sequence[float]) -> bool:
    """A variable may have moved on since it was written, and then its text is not its value."""
    values = [slot.value for slot in slots]
    if len({slot.key for slot in slots}) != len(numbers) or str in map(type, values):
        return False
    return np.allclose(np.array(values, float), numbers, rtol=1e-5, atol=1e-7)


def written(source: Source, call: Call, first: int) -> list[Slot] | None:
    """The slots of the x, y and z that start at this argument of `call`."""
    if Path(call.file).name != Path(source.file).name:
        return None
    numbers = call.args[first : first + 3]
    for arguments in takewhile(bool, (source.behind(call.line, call.name, n) for n in count())):
        slots = [slot for argument in arguments[first:] for slot in argument or [None]][:3]
        if len(known := [slot for slot in slots if slot]) == 3 and _agree(known, numbers):
            return known
    return None


def _only_array_of(source: Source, numbers: Sequence[float]) -> list[Slot] | None:
    """A call in a loop or a function takes several arrays in turn. Their values tell them apart."""
    found = []
    for (name, i), slot in source.slots.items():
        if i % 4 == 0 and not (slot.usage.is_color or name.startswith("gl")):
            row = [other for j in range(4) if (other := source.slots.get((name, i + j)))]
            found += [row[:3]] * _agree(row, numbers)
    return found[0] if len(found) == 1 else None


def _not_written(what: str, call: Call, source: Source) -> UserError:
    if Path(call.file).name != Path(source.file).name:
        return UserError(f"{what} is set in another file, at {call.place}; change it there.")
    return UserError(f"{what} is computed, at line {call.line}; change the numbers it comes from.")


class Grab:
    """All that one grab changes undoes as one step. Making one raises UserError if it cannot be."""

    def __init__(self, document: Document, triples: list[list[Slot]]) -> None:
        self.document, self._triples = document, triples
        self._outline = document.source.outline

    def _write(self, xyz: list[float]) -> None:
        if self.document.source.outline == self._outline:  # unless a save has moved the slots
            pairs = (pair for slots in self._triples for pair in zip(slots, xyz))
            self.document.set_slots({s.key: round(v) if s.whole else v for s, v in pairs}, self)

    def release(self) -> None:
        if self.document.gesture is self:
            self.document.end_gesture()

    def cancel(self) -> None:
        if self.document.gesture is self:
            self.document.cancel_gesture()


class LightGrab(Grab):
    def __init__(self, document: Document, lamp: Lamp, handle: Handle) -> None:
        name, source = f"GL_LIGHT{lamp.number}", document.source
        if not lamp.calls:
            raise UserError(f"{name} has OpenGL's default position; set one with glLightfv.")
        call = lamp.calls[-1]
        self._given = (*call.args[2:], 0.0, 0.0, 0.0, 0.0)[:4]
        if not (slots := written(source, call, 2) or _only_array_of(source, self._given)):
            raise _not_written(f"{name}'s position", call, source)
        super().__init__(document, [slots])
        self.lamp, self.handle, self._modelview = lamp, handle, modelview_after(lamp.calls[:-1])

    def move(self, across: float, down: float) -> None:
        x, y = self.handle.spot
        self._write(self.handle.position((x + across, y + down), self._modelview, self._given))


class CameraGrab(Grab):
    """It holds every gluLookAt that has the same numbers, so that panes stay alike."""

    def __init__(self, document: Document, stage: Stage) -> None:
        if not stage.camera:
            raise UserError("This picture has no gluLookAt, so there is no camera to move.")
        call, source = stage.camera, document.source
        if not written(source, call, 0):
            raise _not_written("The camera's eye", call, source)
        alike = {c.place: c for c in stage.frame.calls if c.op == "LookAt" and c.args == call.args}
        triples = (written(source, other, 0) for other in (call, *alike.values()))
        super().__init__(document, list(filter(None, triples)))
        self._numbers, self._projection = call.args, stage.projection
        self._turn: Point = 0.0, 0.0
        self._closer = 1.0

    def move(self, across: float, down: float) -> None:
        self._turn = _DEGREES_A_PIXEL * across, _DEGREES_A_PIXEL * down
        self._write(moves.orbited(self._numbers, *self._turn, self._closer))

    def zoom(self, notches: float) -> None:
        """The centre stays between the near and far planes."""
        if not self._projection[3, :3].any():
            raise UserError("Without perspective, the picture is the same from any distance.")
        distance = float(length(np.subtract(self._numbers[:3], self._numbers[3:6]))) or 1.0
        near, far = (depth / distance for depth in moves.depth_range(self._projection))
        closer = self._closer * _CLOSER_A_NOTCH**notches
        self._closer = min(max(closer, min(2 * near, 1)), max(0.8 * far, 1))
        self._write(moves.orbited(self._numbers, *self._turn, self._closer))
