"""What a demo may import. docs/writing-a-demo.md describes each name.

The names load on first use, so that the command line can choose a window system before anything
imports OpenGL.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .draw import figure as figure
    from .draw.labels import caption as caption
    from .draw.labels import label as label
    from .draw.labels import title as title
    from .draw.marks import arrow as arrow
    from .draw.marks import lines as lines
    from .draw.marks import marker as marker
    from .draw.marks import needles as needles
    from .draw.notation import BLUE as BLUE
    from .draw.notation import GREEN as GREEN
    from .draw.notation import GREY as GREY
    from .draw.notation import RED as RED
    from .draw.notation import VIOLET as VIOLET
    from .draw.notation import WHITE as WHITE
    from .draw.notation import YELLOW as YELLOW
    from .draw.panes import pane as pane
    from .draw.plots import plot as plot
    from .draw.plots import polar_plot as polar_plot
    from .draw.readings import attenuation_in_use as attenuation_in_use
    from .draw.readings import into_eye as into_eye
    from .draw.readings import is_set as is_set
    from .draw.readings import is_shining as is_shining
    from .draw.readings import light_marker as light_marker
    from .draw.readings import lights_in_use as lights_in_use
    from .draw.readings import on_or_off as on_or_off
    from .draw.readings import out_of_eye as out_of_eye
    from .draw.readings import read_light as read_light
    from .draw.readings import read_material as read_material
    from .draw.readings import terms_in_use as terms_in_use
    from .draw.readings import towards_light as towards_light
    from .draw.shaders import pixel_shader as pixel_shader
    from .draw.shapes import draw_mesh as draw_mesh
    from .draw.shapes import solid_cone as solid_cone
    from .draw.shapes import solid_cube as solid_cube
    from .draw.shapes import solid_plane as solid_plane
    from .draw.shapes import solid_sphere as solid_sphere
    from .draw.shapes import solid_teapot as solid_teapot
    from .draw.shapes import solid_torus as solid_torus
    from .draw.stages import show_pipeline as show_pipeline
    from .geometry.gem import gem as gem
    from .geometry.mesh import surface as surface
    from .geometry.shapes import shape as shape
    from .geometry.vectors import direction as direction
    from .geometry.vectors import unit as unit
    from .model.materials import MATERIALS as MATERIALS
    from .start import run as run

_MODULES = {
    "start": "run",
    "geometry.gem": "gem",
    "geometry.mesh": "surface",
    "geometry.shapes": "shape",
    "geometry.vectors": "direction unit",
    "draw": "figure",
    "draw.labels": "caption label title",
    "draw.marks": "arrow lines marker needles",
    "draw.notation": "BLUE GREEN GREY RED VIOLET WHITE YELLOW",
    "draw.panes": "pane",
    "draw.plots": "plot polar_plot",
    "draw.readings": "attenuation_in_use into_eye is_set is_shining light_marker lights_in_use "
    "on_or_off out_of_eye read_light read_material terms_in_use towards_light",
    "draw.shaders": "pixel_shader",
    "draw.shapes": "draw_mesh solid_cone solid_cube solid_plane solid_sphere solid_teapot "
    "solid_torus",
    "draw.stages": "show_pipeline",
    "model.materials": "MATERIALS",
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gllight' has no attribute {name!r}")
    home = __import__(f"{__name__}.{_HOMES[name]}", fromlist=[name])  # from .home import name
    value = globals()[name] = getattr(home, name)
    return value
