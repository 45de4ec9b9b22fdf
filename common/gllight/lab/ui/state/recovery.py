"""Taking up, or giving up, the edits that another window left in its journal."""

from pathlib import Path

from gllight.lab.errors import UserError
from gllight.lab.text.document import Document
from gllight.lab.text.textfile import create, output_folder, unused_path

from .journal import Record
from .workspace import Workspace


def restore(state: Workspace, record: Record) -> None:
    """Open the record's file with its edits. What that cannot bring back goes to a new file."""
    try:
        state.open(Document(record.path))
    except UserError:
        state.say(f"{record.path} cannot be opened, so your version is now {_set_down(record)}")
    else:
        if lost := state.session.document.restore(record.saved, record.edited):
            kept = f"your whole version is now {_set_down(record)}"
            state.say(f"The file has since replaced {', '.join(lost)}; {kept}", is_error=True)
        state.keep_edits()
    forget(state, record)


def _set_down(record: Record) -> Path:
    path = unused_path(output_folder(), record.path.stem, record.path.suffix)
    create(path, record.edited.encode(errors="replace"))
    return path


def forget(state: Workspace, record: Record) -> None:
    record.discard()
    state.left_behind.remove(record)
    if not state.left_behind:
        state.dialog = ""
