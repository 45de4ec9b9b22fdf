"""What two frames start from: the window's buffers, and how they are cleared and shown."""

from collections.abc import Iterator

import numpy as np

from ..record.defaults import COLOR_BIT, DEPTH_BIT, STENCIL_BIT
from ..record.record import Call, Frame, State
from .sides import CallDifference, Side, against, close, first_drawing, side

_TESTS = {"depth": "GL_DEPTH_TEST", "stencil": "GL_STENCIL_TEST"}
_BITS = {"colour": COLOR_BIT, "depth": DEPTH_BIT, "stencil": STENCIL_BIT}
_CLEARED_TO = {"colour": "glClearColor", "depth": "glClearDepth"}


def _uses(frame: Frame, buffer: str) -> bool:
    return buffer not in _TESTS or any(draw.state.on(_TESTS[buffer]) for draw in frame.draws)


def _asking(frame: Frame) -> Side:
    if frame.window and frame.window.asked_by:
        return side(frame.window.asked_by)
    return side(first_drawing(frame))._replace(call="gllight's window, which has every buffer")


def display_mode(a: Frame, b: Frame) -> Iterator[CallDifference]:
    """A buffer that both would test against, and only one has."""
    for buffer in _TESTS:
        has = [not f.window or getattr(f.window, f"has_{buffer}") for f in (a, b)]
        if has[0] != has[1] and _uses(a, buffer) and _uses(b, buffer):
            lacking = (a, b)[has[0]].window
            flag = f" (GLUT_{buffer.upper()})" if lacking and lacking.toolkit == "GLUT" else ""
            message = against(f"the display mode's {buffer} buffer{flag}", *has)
            yield CallDifference(message, _asking(a), _asking(b))


def showing(a: Frame, b: Frame) -> Iterator[CallDifference]:
    shown = [not frame.window or frame.window.swapped for frame in (a, b)]
    if shown[0] != shown[1]:
        message = f"the {'second' if shown[0] else 'first'} has two buffers, and never swaps them"
        yield CallDifference(message, _asking(a), _asking(b))


def _clears(frame: Frame, buffer: str) -> list[tuple[int, Call, State]]:
    return [clear for clear in frame.clears if int(clear[1].args[0]) & _BITS[buffer]]


def clearing(a: Frame, b: Frame) -> Iterator[CallDifference]:
    for buffer in _BITS:
        if not (_uses(a, buffer) and _uses(b, buffer)):
            continue
        both = [_clears(frame, buffer) for frame in (a, b)]
        # Of several, those before the first draw count as one.
        kinds = [sorted({min(drawn, 1) for drawn, _, _ in clears}) for clears in both]
        if kinds[0] != kinds[1]:
            nearest = (clears or frame.clears for clears, frame in zip(both, (a, b)))
            calls = [clears[-1][1] if clears else None for clears in nearest]
            which = "first" if min(set(kinds[0]) ^ set(kinds[1])) in kinds[0] else "second"
            when = " before it draws" if (0 in kinds[0]) != (0 in kinds[1]) else " after it draws"
            yield CallDifference(
                f"only the {which} clears the {buffer} buffer{when * all(both)}",
                *(side(call, first_drawing(frame)) for call, frame in zip(calls, (a, b))),
            )
        elif all(both) and (key := _CLEARED_TO.get(buffer)):
            last = [clears[-1] for clears in both]
            values = [tuple(np.clip(np.ravel(s[key])[:3], 0, 1).tolist()) for _, _, s in last]
            if not close(*values):
                sides = (side(state.set_by(key), call) for _, call, state in last)
                yield CallDifference(against(key, *(s[key] for _, _, s in last)), *sides)
