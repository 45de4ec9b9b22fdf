"""What a rule reports, and the finding that is made of it."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..record.record import Call, Draw
from .fixes import Fix, Patch
from .picture import Part

PROBLEM, NOTE = "problem", "note"  # surely wrong; may be meant


class Mistake(NamedTuple):
    """One occurrence. Those of one rule and one `cause` make one finding."""

    level: str
    call: Call
    message: str
    fix: Fix
    spoils: Sequence[Part | Draw] = ()  # later rules take these as explained
    cause: str = ""


class Place(NamedTuple):
    file: str
    line: int


class Finding(NamedTuple):
    id: str
    level: str
    file: str
    line: int
    message: str
    fix: str  # a line in the file's language; only a comment, where no new code is needed
    demo: str  # that teaches it
    other_places: tuple[Place, ...] = ()
    share: float = 0.0  # of the picture that it spoils
    patch: Patch | None = None  # the fix, carried out

    def as_json(self) -> dict[str, object]:
        places = [place._asdict() for place in self.other_places]
        return self._asdict() | {"other_places": places, "patch": self.patch and self.patch.diff}

    def __str__(self) -> str:
        lines = [f"{self.file}:{self.line}: {self.level}: {self.message} [{self.id}]"]
        places = [
            f"line {line}" if file == self.file else f"{Path(file).name}:{line}"
            for file, line in self.other_places
        ]
        more = f" and {len(places) - 12} more" * (len(places) > 12)
        lines += [f"also: {', '.join(places[:12])}{more}"] if places else []
        lines += [f"fix: {self.fix}"] if self.fix else []
        lines += [f"see: gllight run {self.demo}"] if self.demo else []
        return "\n    ".join(lines)
