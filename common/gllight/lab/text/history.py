"""The steps of Undo and Redo, in a file that other editors save too."""

from dataclasses import dataclass, field
from typing import NamedTuple

from .merge import merge

STEPS = 200


class Version(NamedTuple):
    """The user's text, with the saved text that it was made from."""

    saved: str
    edited: str


@dataclass
class History:
    past: list[Version] = field(default_factory=list)  # the latest last, in both
    future: list[Version] = field(default_factory=list)

    def add(self, version: Version) -> None:
        self.past = [*self.past[-STEPS:], version]
        self.future.clear()

    def undo(self, now: Version, file: str) -> str:
        """Gives the text to show, which is that of `now` if there is no other."""
        return _step(self.past, self.future, now, file)

    def redo(self, now: Version, file: str) -> str:
        return _step(self.future, self.past, now, file)

    def note_save(self, version: Version, file: str) -> None:
        """The user's own save is no change from outside, so Undo goes back beyond it."""
        for steps in (self.past, self.future):
            steps[:] = [Version(version.edited, _carried(s, version.saved, file)) for s in steps]

    def latest(self, characters: int) -> "History":
        """The last step back, and as many more as fit in that size."""
        size = len(self.past[-1].edited) + 1 if self.past else 1
        return History(self.past[-max(1, characters // size) :])


def _step(take_from: list[Version], add_to: list[Version], now: Version, file: str) -> str:
    while take_from:
        text = _carried(take_from.pop(), now.saved, file)
        if text != now.edited:
            add_to.append(now)
            return text
    return now.edited


def _carried(step: Version, saved: str, file: str) -> str:
    """The step's text with the saves made since, so that going to it does not undo those.

    If they clash, it is the text as it was. So no edit is ever out of reach.
    """
    text, lost = merge(*step, saved, file)
    return step.edited if lost else text
