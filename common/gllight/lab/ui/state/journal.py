"""Unsaved edits on disk, so that they outlive a process that is killed or crashes.

A record is one JSON file: `version` (1), the program's `path`, its text as `saved` and as `edited`,
and the `time` in seconds since 1970. Each window writes records of its own, and removes them when
it closes in the usual way.
"""

import contextlib
import json
import os
import sys
import time
import uuid
from pathlib import Path
from typing import NamedTuple

from gllight.lab.text.document import Document

VERSION = 1
_DURING_A_DRAG = 0.25  # seconds between writes


def folder() -> Path:
    """Apart from the cache, which anyone may clear."""
    if chosen := os.environ.get("XDG_STATE_HOME") or os.environ.get("APPDATA"):
        return Path(chosen).absolute() / "gllight" / "unsaved"
    usual = "Library/Application Support" if sys.platform == "darwin" else ".local/state"
    return Path.home() / usual / "gllight" / "unsaved"


class Record(NamedTuple):
    file: Path
    path: Path
    saved: str
    edited: str
    time: float

    def discard(self) -> None:
        with contextlib.suppress(OSError):
            self.file.unlink()


def left_behind() -> list[Record]:
    """The newest first. A file that this version cannot read is left as it is."""
    records = []
    for file in folder().glob("*.json"):
        with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
            data = json.loads(file.read_text("utf-8"))
            if data["version"] == VERSION:
                texts = str(data["saved"]), str(data["edited"])
                records.append(Record(file, Path(data["path"]), *texts, float(data["time"])))
    return sorted(records, key=lambda record: -record.time)


class Journal:
    """The record of one document."""

    def __init__(self, document: Document) -> None:
        self._document, self._file = document, folder() / f"{uuid.uuid4().hex}.json"
        self._written: tuple[str, str] | None = None
        self._next_write = 0.0

    def keep(self) -> None:
        """Bring the record up to date. Raises OSError once for each text that cannot be kept."""
        document, now = self._document, time.perf_counter()
        texts = document.file.text, document.edited_text
        if texts == self._written or (document.gesture and now < self._next_write):
            return
        self._written, self._next_write = texts, now + _DURING_A_DRAG
        data = {"version": VERSION, "path": str(document.path.resolve()), "time": time.time()}
        self._file.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        partial = self._file.with_suffix(".part")
        partial.write_text(json.dumps(data | {"saved": texts[0], "edited": texts[1]}), "utf-8")
        partial.replace(self._file)

    def drop(self) -> None:
        if self._written:
            self._written = None
            with contextlib.suppress(OSError):
                self._file.unlink()
