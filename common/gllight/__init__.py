"""What a demo may import. docs/writing-a-demo.md describes each name.

The names load on first use, so that the command line can choose a window system before anything
imports OpenGL.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .cli import run as run
    from .geometry.mesh import surface as surface
    from .geometry.shapes import shape as shape
    from .geometry.vectors import direction as direction
    from .geometry.vectors import unit as unit
    from .gl.labels import WHITE as WHITE
    from .gl.labels import caption as caption
    from .gl.labels import label as label
    from .gl.labels import title as title
    from .gl.marks import BLUE as BLUE
    from .gl.marks import GREEN as GREEN
    from .gl.marks import GREY as GREY
    from .gl.marks import RED as RED
    from .gl.marks import VIOLET as VIOLET
    from .gl.marks import YELLOW as YELLOW
    from .gl.marks import arrow as arrow
    from .gl.marks import lines as lines
    from .gl.marks import marker as marker
    from .gl.marks import needles as needles
    from .gl.panes import pane as pane
    from .gl.plots import plot as plot
    from .gl.plots import polar_plot as polar_plot
    from .gl.shaders import pixel_shader as pixel_shader
    from .gl.shapes import draw_mesh as draw_mesh
    from .gl.shapes import solid_cone as solid_cone
    from .gl.shapes import solid_cube as solid_cube
    from .gl.shapes import solid_plane as solid_plane
    from .gl.shapes import solid_sphere as solid_sphere
    from .gl.shapes import solid_teapot as solid_teapot
    from .gl.shapes import solid_torus as solid_torus
    from .model.materials import MATERIALS as MATERIALS

_MODULES = {
    "cli": "run",
    "geometry.mesh": "surface",
    "geometry.shapes": "shape",
    "geometry.vectors": "direction unit",
    "gl.labels": "WHITE caption label title",
    "gl.marks": "BLUE GREEN GREY RED VIOLET YELLOW arrow lines marker needles",
    "gl.panes": "pane",
    "gl.plots": "plot polar_plot",
    "gl.shaders": "pixel_shader",
    "gl.shapes": "draw_mesh solid_cone solid_cube solid_plane solid_sphere solid_teapot "
    "solid_torus",
    "model.materials": "MATERIALS",
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gllight' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
    return value
