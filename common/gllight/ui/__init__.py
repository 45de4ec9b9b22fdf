"""The window: gallery, scene, code panel, world view, probe and live comparison."""

import sys
from pathlib import Path

from ..demo.document import Document
from ..geometry.mesh import Mesh
from .viewer import Viewer


def open_window(
    document: Document | None,
    size: tuple[int, int] | None = None,
    model: Mesh | None = None,
    c_path: Path | None = None,
) -> None:
    """Show `document`, or the gallery, until the window is closed. `c_path` goes beside it."""
    try:
        import slimgui  # noqa: F401
    except ImportError:
        print(
            "gllight: slimgui is not installed, so there is no code panel. Edit the demo's file "
            "and save it to see changes; PageUp and PageDown step through the course.",
            file=sys.stderr,
        )
        Viewer(document, size, model).run()
    else:
        from .app import App

        App(document, size, model, c_path).run()
