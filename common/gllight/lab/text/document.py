"""A program that is open for editing: its text, its undo history, and the file behind it."""

import contextlib
import difflib
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..errors import SourceError, UserError
from .course import is_bundled
from .merge import merge
from .parse import Source, parse
from .textfile import ChangedOnDisk, TextFile, create, is_read_only, stamp, unused_path
from .values import Scalar

UNDO_STEPS = 200


class Document:
    """`text` is what the user sees. `source` is the latest such text that parses."""

    def __init__(self, path: Path, values: Mapping[str, Any] | None = None) -> None:
        """`values` are a slide's prepared ones. It opens with them, and Reset goes back to them."""
        self._stamp = stamp(path)
        self.file = TextFile.read(path)
        self.base = parse(self.file.text, str(path))  # as saved
        self._prepared = values or {}
        self.start = _with_values(self.base, values, self.base) if values else self.base
        self.source, self._text = self.start, self.start.text
        self._typo: SourceError | None = None  # why `_text` does not parse
        # The latest save from outside, and why it could not be taken in.
        self._refused: tuple[TextFile | None, SourceError] | None = None
        # A step of the history is a text, and how many of `_saves` it has been through.
        self._undo: list[tuple[str, int]] = []
        self._redo: list[tuple[str, int]] = []
        self._saves: list[tuple[Source, Source]] = []  # from outside: before and after
        self.gesture: object = None

    @property
    def path(self) -> Path:
        return self.file.path

    @property
    def text(self) -> str:
        return self._refused[0].text if self._refused and self._refused[0] else self._text

    @property
    def edited_text(self) -> str:
        """What closing would lose, even while a faulty save from outside is on show."""
        return self._text

    @property
    def broken(self) -> SourceError | None:
        """Why `source` is not the text that is shown."""
        return self._refused[1] if self._refused else self._typo

    @property
    def modified(self) -> bool:
        return self._text != self.file.text

    @property
    def experiment(self) -> str | None:
        """The title of the experiment that is the only change to `start`, if one is."""
        if self._text == self.start.text:
            return None
        return _experiment_texts(self.start).get(self._text)

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def diff(self) -> str:
        texts, names = (
            (self.file.text.split("\n"), self._text.split("\n")),
            (str(self.path), "unsaved"),
        )
        return "\n".join(difflib.unified_diff(*texts, *names, lineterm=""))

    def write(self, text: str, gesture: object = None) -> None:
        """Take text as typed, which need not parse. Typing into a faulty save takes that over."""
        if self._refused and self._refused[0]:
            self.file, self._refused = self._refused[0], None
        if self._remember(text, gesture):
            self._take(text)

    def edit(self, source: Source, gesture: object = None) -> None:
        """Take a new text. Edits in a row with one `gesture`, such as a drag, undo as one."""
        if self._remember(source.text, gesture):
            self._text, self.source, self._typo = source.text, source, None

    def _remember(self, text: str, gesture: object) -> bool:
        if text == self._text:
            return False
        if gesture is None or gesture != self.gesture:
            self._undo = [*self._undo[-UNDO_STEPS:], (self._text, len(self._saves))]
        self.gesture, self._redo = gesture, []
        return True

    def _take(self, text: str) -> None:
        self._text, self._typo = text, None
        try:
            self.source = parse(text, str(self.path))
        except SourceError as error:
            self._typo = error

    def end_gesture(self) -> None:
        self.gesture = None

    def cancel_gesture(self) -> None:
        if self.gesture is not None:
            self.undo()
            self._redo = []

    def set_slots(self, values: Mapping[tuple[str, int], Scalar], gesture: object = None) -> None:
        self._need_no_typo()
        slots = self.source.slots
        edits = {slots[k]: slots[k].checked(v, k[0].partition("@")[0]) for k, v in values.items()}
        self.edit(_spelt_as_saved(self.source.with_slots(edits), values, self.base), gesture)

    def set_values(self, values: Mapping[str, Any], gesture: object = None) -> None:
        self._need_no_typo()
        self.edit(_with_values(self.source, values, self.base), gesture)

    def run_experiment(self, title: str) -> None:
        """The values of `start` with the experiment's on top, so experiments do not pile up."""
        first = {k: v for k, v in self.start.values.items() if k in self.source.parameters}
        self.set_values(first | self.source.experiments[title])

    def _need_no_typo(self) -> None:
        if self._typo:
            raise UserError(f"line {self._typo.line} has an error; mend it or undo it first.")

    def reset(self) -> None:
        self.edit(self.start)

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def _step(self, take_from: list[tuple[str, int]], add_to: list[tuple[str, int]]) -> None:
        """A step is carried over the saves made since, so it never undoes one of those."""
        while take_from:
            text, seen = take_from.pop()
            for before, after in self._saves[seen:]:
                text = merge(before, text, after)[0]
            if text != self._text:
                add_to.append((self._text, len(self._saves)))
                self._take(text)
                break
        self.gesture = None

    def changed_on_disk(self) -> bool:
        return stamp(self.path) != self._stamp

    def reload(self) -> list[str]:
        """Take in the file as it now is. Gives the names of unsaved changes that this cost."""
        self._stamp = stamp(self.path)
        name, file = str(self.path), None
        try:
            file = TextFile.read(self.path)
            theirs = parse(file.text, name)
            # An editor that truncates first leaves, for a moment, a file that still parses.
            if not theirs.defines_display and self.base.defines_display and not theirs.opens_window:
                raise SourceError(name, 0, "the saved file has no display() function; add one.")
        except UserError as error:
            placed = error if isinstance(error, SourceError) else SourceError(name, 0, str(error))
            self._refused = file, placed
            return []
        self.file, self._refused = file, None
        if theirs.text == self.base.text:
            return []
        text, lost = merge(self.base, self._text, theirs)
        if self._undo or self._redo:
            self._saves.append((self.base, theirs))
        self.base, self.source, self.gesture = theirs, theirs, None
        self.start = _with_those_that_fit(theirs, self._prepared)
        self._take(text)
        return lost

    def restore(self, saved: str, edited: str) -> list[str]:
        """Bring back changes that were made when the file read `saved`. Names those it cannot."""
        try:
            text, lost = merge(parse(saved, str(self.path)), edited, self.base)
        except SourceError:
            text, lost = edited, []
        self.write(edited if saved == self.file.text else text)
        return lost

    def save(self, folder: Path) -> Path:
        """Write the changes. A bundled or read-only file gives way to a copy in `folder`."""
        if self._refused and self.path.exists():
            raise ChangedOnDisk(f"{self.path} has a newer change with an error; mend that first.")
        self._need_no_typo()
        if is_bundled(self.path) or not self.path.exists() or is_read_only(self.path):
            path = self.path
            if path.exists():
                path = unused_path(folder, path.stem, path.suffix)
            create(path, self._encoded())
            self.file = TextFile.read(path)
        else:
            self._encoded()
            self.file = self.file.overwrite(self._text)
        self.base = self.start = self.source = parse(self._text, str(self.path))
        self._prepared = {}
        self._refused = self._stamp = None  # the next poll looks again, in case of a race
        return self.path

    def _encoded(self) -> bytes:
        try:
            return self.file.encode(self._text)
        except UnicodeEncodeError as error:
            letter = error.object[error.start]
            raise UserError(
                f"{self.path.name} is in {self.file.encoding}, which has no {letter}; remove that."
            ) from None


def _spelt_as_saved(source: Source, keys: Iterable[tuple[str, int]], saved: Source) -> Source:
    """A value that is back where it started gets its old spelling back: 1.50, not 1.5."""
    same = [k for k in keys if k in saved.slots and saved.slots[k].value == source.slots[k].value]
    return source.with_spellings(saved, same) if same else source


def _with_values(source: Source, values: Mapping[str, Any], saved: Source) -> Source:
    changed = source.with_values(values)
    keys = [slot.key for name in values for slot in changed.parameters[name].slots]
    return _spelt_as_saved(changed, keys, saved)


def _with_those_that_fit(saved: Source, values: Mapping[str, Any]) -> Source:
    """The file may have lost a parameter, or changed its shape, since `values` were chosen."""
    source = saved
    for name, value in values.items():
        with contextlib.suppress(UserError):
            source = _with_values(source, {name: value}, saved)
    return source


@lru_cache(maxsize=4)
def _experiment_texts(saved: Source) -> dict[str, str]:
    texts = {}
    for title, values in saved.experiments.items():
        with contextlib.suppress(UserError):
            texts[_with_values(saved, values, saved).text] = title
    return texts
