"""The checker's findings: a row of buttons, and a card for the one that is open."""

from functools import partial
from pathlib import Path

from slimgui import imgui

from gllight.lab.check import fixed
from gllight.lab.check.finding import PROBLEM, Finding
from gllight.lab.text.course import COURSE

from ..state.workspace import Workspace
from ..widgets import controls, theme

_MOST_BUTTONS = 3


def _color(finding: Finding) -> int:
    return theme.ERROR if finding.level == PROBLEM else theme.WARNING


def _places(finding: Finding, state: Workspace) -> str:
    holds = state.session.holds
    places = [(finding.file, finding.line), *finding.other_places]
    names = [f"line {n}" if holds(file) else f"{Path(file).name}:{n}" for file, n in places]
    return ", ".join(names[:4]) + f" and {len(names) - 4} more" * (len(names) > 4)


def buttons(state: Workspace) -> Finding | None:
    """One row. Gives the finding that was just opened."""
    inspector, opened = state.inspector, None
    if inspector.withheld:
        if controls.button("Stuck? Ask the checker", "It may give the answer away.", flow=False):
            inspector.withheld = False
        return None
    for i, finding in enumerate(inspector.findings[:_MOST_BUTTONS]):
        if i:
            imgui.same_line()
        imgui.push_id(i)
        imgui.push_style_color(imgui.Col.TEXT, _color(finding))
        if controls.button(
            finding.id, _places(finding, state), finding == inspector.card, flow=False
        ):
            opened = inspector.card = None if finding == inspector.card else finding
        imgui.pop_style_color()
        imgui.pop_id()
    return opened


def card(state: Workspace, finding: Finding) -> Finding | None:
    """Fill the current window. Gives the next finding, if that was asked for."""
    inspector, found = state.inspector, state.inspector.findings
    controls.text(f"{_places(finding, state)}: {finding.message}", _color(finding))
    if finding.fix:
        with theme.font(mono=True):
            controls.text(finding.fix)
    document = state.session.document
    mended = fixed(finding, document.text)
    tip = "As an edit that Ctrl+Z undoes" if mended else "This one cannot be made for you here."
    if (
        controls.button("Try the fix", tip, on=bool(mended), enabled=bool(mended), flow=False)
        and mended
    ):
        document.write(mended)
    file = Path(finding.file).resolve()
    is_elsewhere = not state.session.holds(finding.file) and file in state.session.frames.files
    if is_elsewhere and controls.button(f"Open {file.name}", "The file that this is in"):
        state.later(partial(state.open_part, file))
    if controls.button("Close", "Esc"):
        inspector.card = None
    if finding.demo and controls.button(f"See {finding.demo}", "The demo that teaches this"):
        state.later(partial(state.go_to, COURSE[finding.demo].path))
    number = found.index(finding) + 1
    if len(found) > 1 and controls.button(f"Next ({number} of {len(found)})"):
        inspector.card = found[number % len(found)]
        return inspector.card
    return None
