"""Two programs side by side, in step."""

from pathlib import Path

from gllight.lab.compare.pairs import Original, Pair, Result, original_of
from gllight.lab.errors import UserError
from gllight.lab.host.job import Job
from gllight.lab.host.target import Target
from gllight.lab.limits import Size
from gllight.lab.text.c import parameters
from gllight.lab.text.textfile import create, unused_path
from gllight.lab.text.values import Value

from ..sources.base import Request
from .session import Session

_PATIENCE = 0.1  # seconds that a frame of the window waits for another process


class Comparison:
    """Beside a demo, a C program is its original: it has no clock, and takes the demo's values."""

    def __init__(self, session: Session, other: Session) -> None:
        self.session, self.other = session, other
        self.active = session  # the one that was last edited
        self.difference = Target()
        self.result: Result | None = None
        self._original: Original | None = None
        if session.is_demo and other.document.source.is_c:
            document = session.document
            self._original = original_of(document.path, document.base, other.document.path)
            other.leader = session
        self._texts = [side.document.text for side in self.sides]
        self._stale = True  # whether either picture is newer than the result

    @property
    def sides(self) -> tuple[Session, Session]:
        return self.other, self.session

    @property
    def waiting(self) -> bool:
        return any(side.frames.waiting for side in self.sides)

    @property
    def error(self) -> UserError | None:
        return self.other.error or self.session.error

    @property
    def values(self) -> dict[str, Value]:
        """Those that differ from the original's, and that the C program has a variable for."""
        if not self._original:
            return {}
        playhead = self.session.playhead
        values = self._original.changes(self.session.document.source)
        if playhead.slot and playhead.current != playhead.slot.value:
            values[playhead.slot.key[0]] = playhead.current
        known = parameters.variables(self.other.document.source.text)
        return {name: value for name, value in values.items() if name in known}

    def advance(self, seconds: float) -> None:
        """The clocks wait for the slower side."""
        if not self.waiting:
            for side in [self.session] if self._original else self.sides:
                side.playhead.advance(seconds)

    def update(self, size: Size) -> None:
        """Both sides draw at once, where they run in different processes."""
        for i, side in enumerate(self.sides):
            if side.caret or side.document.text != self._texts[i]:
                self.active, self._texts[i] = side, side.document.text
        ours = Request(size, labels=False, tools=self)
        self._update_other(ours, 0)
        self._stale |= self.session.frames.update(ours, _PATIENCE)
        self._update_other(ours, _PATIENCE)
        if self._stale and not (self.waiting or self.error):
            self._compare()

    def _update_other(self, request: Request, patience: float) -> None:
        ours, theirs = self.session.playhead, self.other.playhead
        theirs.paused = ours.paused or bool(self._original)
        if ours.slot and theirs.slot and ours.span == theirs.span:
            theirs.value = ours.value
        self.other.followed = self.values
        self._stale |= self.other.frames.update(
            request._replace(values=self.other.followed), patience
        )

    def _compare(self) -> None:
        a, b = (side.frames.frame() for side in self.sides)
        if a and b:
            a.pixels, b.pixels = (side.frames.picture.pixels() for side in self.sides)
            jobs = [Job(side.document.path, {}) for side in self.sides]
            self._stale, self.result = False, Result.of(Pair("", *jobs), a, b)
            if self.result.pixels:
                self.difference.upload(self.result.pixels.picture)

    def save_as_c(self, folder: Path) -> Path:
        """The C side as it is shown, in a file that compiles alone."""
        document = self.other.document
        path = unused_path(folder, self.session.document.path.stem, document.path.suffix)
        create(path, parameters.standalone(document.path, self.values, document.text).encode())
        self.other.regard_as_kept()
        return path

    def close(self) -> None:
        self.other.leader, self.other.followed = None, {}
        self.other.stop_typing()
        self.difference.delete()
