"""The clock of a demo's animated parameter, or of a program. It never changes the text."""

import math

from gllight.lab.text.dragging import drag_range
from gllight.lab.text.parse import Slot

PERIOD = 12.0  # seconds to cross the range


class Playhead:
    def __init__(self) -> None:
        self.paused = False
        self.value = 0.0
        self.slot: Slot | None = None
        self._direction = 1
        self.own_clock = False  # whether a program in its own process animates by itself
        self.owed = 0.0  # the seconds that have passed, and that it has yet to be given

    @property
    def playing(self) -> bool:
        return (self.slot is not None or self.own_clock) and not self.paused

    @property
    def span(self) -> tuple[float, float]:
        assert self.slot
        low, high = drag_range(self.slot)
        low = low if math.isfinite(low) else 0
        return low, high if math.isfinite(high) and high > low else low + 360

    @property
    def current(self) -> float:
        return round(self.value) if self.slot and self.slot.whole else self.value

    def follow(self, slot: Slot | None) -> None:
        """Animate this slot. If the text now gives it another value, go there."""
        if slot and (not self.slot or (slot.key, slot.value) != (self.slot.key, self.slot.value)):
            self.value = float(slot.value)
        self.slot = slot

    def hold_at(self, value: float) -> None:
        self.value, self.paused = value, True

    def advance(self, seconds: float) -> None:
        """A full turn goes round; any other range goes back and forth."""
        self.owed += seconds * self.playing
        if self.playing and self.slot:
            low, high = self.span
            self.value += self._direction * (high - low) * seconds / PERIOD
            if high - low == 360:
                self.value = low + (self.value - low) % 360
            elif not low <= self.value <= high:
                self._direction = 1 if self.value < low else -1
                self.value = min(max(self.value, low), high)
