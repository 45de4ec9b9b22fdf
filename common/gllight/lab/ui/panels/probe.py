"""The equation at the probed point, with a swatch for each colour."""

from slimgui import imgui

from gllight.lab.record.explanation import Row
from gllight.lab.record.probe import Probe

from ..widgets import controls, theme

_SCALE = 0.88


def _row(row: Row) -> None:
    size = imgui.get_font_size()
    if row.swatch is not None:
        x, y = imgui.get_cursor_screen_pos()
        red, green, blue = (float(channel) for channel in row.swatch)
        box, canvas = controls.Box(x, y, 2 * size, size), imgui.get_window_draw_list()
        canvas.add_rect_filled(
            *box.corners, imgui.color_convert_float4_to_u32((red, green, blue, 1))
        )
        canvas.add_rect(*box.corners, theme.FIELD_HOVERED)
    if not row.heading:
        imgui.dummy((2 * size, size))
        imgui.same_line()
    controls.text(row.text, theme.ACCENT if row.heading else theme.TEXT)


def wanted_height(rows: list[Row]) -> float:
    return (len(rows) + 2) * (round(imgui.get_font_size() * _SCALE) + 1)


def draw(probe: Probe, rows: list[Row]) -> bool:
    """Fill the rest of the window. The two final colours stay in view. Gives whether to close."""
    verdict = rows[-2:] if probe.predicted else rows[-1:]
    imgui.separator()
    with theme.font(_SCALE, mono=True):
        imgui.push_style_var(imgui.StyleVar.ITEM_SPACING, (imgui.get_font_size() / 2, 1.0))
        imgui.begin_child("equation", (0, -imgui.get_frame_height_with_spacing()))
        for row in rows[: -len(verdict)]:
            _row(row)
        imgui.end_child()
        for row in verdict:
            _row(row)
            imgui.same_line()
        close = controls.button("Close", "Or right-click the picture.", flow=False)
        imgui.pop_style_var()
    return close
