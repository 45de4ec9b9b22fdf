"""Opening the window, with its panels if ImGui is there."""

import sys

from ..packages import trouble_with
from .loop.viewer import Viewer
from .state.workspace import Workspace


def open_window(state: Workspace, size: tuple[int, int] | None = None) -> None:
    if trouble := trouble_with("slimgui"):
        print(
            f"gllight: there is no code panel, as {trouble}. Edit the demo's file "
            "and save it to see changes; PageUp and PageDown step through the course.",
            file=sys.stderr,
        )
        Viewer(state, size).run()
    else:
        from .loop.app import App

        App(state, size).run()
