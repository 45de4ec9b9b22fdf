"""How a demo's animated parameter moves with time."""

import math

from gllight.lab.text.dragging import drag_range
from gllight.lab.text.parse import Slot

PERIOD = 12.0  # seconds to cross the range
FULL_TURN = 360


class Motion:
    """A range of a full turn goes round, and any other back and forth. The text never changes."""

    def __init__(self) -> None:
        self.value = 0.0
        self.slot: Slot | None = None
        self._is_rising = True

    @property
    def span(self) -> tuple[float, float]:
        """The parameter's range, or a full turn if it has none."""
        assert self.slot
        low, high = drag_range(self.slot)
        if not math.isfinite(low):
            low = 0
        if not low < high < math.inf:
            high = low + FULL_TURN
        return low, high

    @property
    def cycle(self) -> float:
        """The seconds after which it repeats."""
        low, high = self.span
        return PERIOD if high - low == FULL_TURN else 2 * PERIOD

    @property
    def current(self) -> float:
        return round(self.value) if self.slot and self.slot.whole else self.value

    def follow(self, slot: Slot | None) -> None:
        """Animate this slot. If the text now gives it another value, go there."""
        if slot and (not self.slot or (slot.key, slot.value) != (self.slot.key, self.slot.value)):
            self.value = float(slot.value)
        self.slot = slot

    def move(self, seconds: float) -> None:
        if not (self.slot and seconds):
            return
        low, high = self.span
        width = high - low
        travelled = width * seconds / PERIOD
        if width == FULL_TURN:
            self.value = low + (self.value - low + travelled) % width
            return
        # Unfold the way there and the way back into one line, twice as long.
        place = min(max(self.value - low, 0), width)
        along = (travelled + (place if self._is_rising else 2 * width - place)) % (2 * width)
        self._is_rising = along < width
        self.value = low + (along if self._is_rising else 2 * width - along)
