"""How far a number may be dragged, and how fast."""

import math

from .reading.slots import Slot

_PIXELS_ACROSS = 300  # to drag from one end of a range to the other


def _is_w(slot: Slot) -> bool:
    return slot.usage.role == "GL_POSITION" and slot.argument == "w"


def drag_range(slot: Slot) -> tuple[float, float]:
    """The comment's range, or the natural one, cut down to what OpenGL accepts."""
    low, high = slot.span or (
        (0, 1) if slot.usage.is_color or _is_w(slot) else (-math.inf, math.inf)
    )
    if limit := slot.usage.limit:
        low, high = (min(max(end, limit.low), limit.high) for end in (low, high))
    return low, high


def dragged(slot: Slot, start: float, pixels: float) -> float:
    """The value after a drag of `pixels` to the right that began at `start`."""
    low, high = drag_range(slot)
    limit = slot.usage.limit
    counts = slot.whole or (
        type(slot.value) is int and "@" not in slot.key[0] and not slot.usage.role
    )
    if limit and start == limit.special:  # a cutoff of 180 leaves only by dragging down
        if pixels >= 0:
            return start
        start = high
    if _is_w(slot) or counts:
        step, digits = (0.04 if _is_w(slot) else 0.1), 0
    else:
        step = 0.5 if slot.usage.role == "angle" else 0.004 * max(5, abs(start))
        step = (high - low) / _PIXELS_ACROSS if 0 < high - low < math.inf else step
        digits = max(0, math.ceil(-math.log10(step) - 0.5))
    # A value that was typed outside the range is not thrown back into it by the first touch.
    if not limit or limit.allows(start):
        low, high = min(low, start), max(high, start)
    value = min(max(round(start + pixels * step, digits), low), high)
    return round(value) if slot.whole else value
