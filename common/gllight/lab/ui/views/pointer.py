"""The mouse in a picture, as the program that draws it takes it."""

from slimgui import imgui

from gllight.lab.host.steps import Event
from gllight.lab.limits import Size

_BUTTONS = imgui.MouseButton.LEFT, imgui.MouseButton.MIDDLE, imgui.MouseButton.RIGHT
_WHEEL_UP, _WHEEL_DOWN = 3, 4


class Pointer:
    def __init__(self) -> None:
        self._place = -1, -1
        self._held: set[int] = set()

    def events(self, shares: tuple[float, float], size: Size) -> list[Event]:
        """Call while the picture is ImGui's last item. A press keeps the mouse until it ends."""
        is_over, found = imgui.is_item_hovered(), []
        if (is_over or self._held) and imgui.is_mouse_pos_valid():
            place = int(shares[0] * size[0]), int(shares[1] * size[1])
            found += [Event("move", 0, bool(self._held), *place)] * (place != self._place)
            self._place = place
        for code, button in enumerate(_BUTTONS):
            is_held = code in self._held
            if not imgui.is_mouse_down(button) if is_held else imgui.is_item_clicked(button):
                self._held ^= {code}
                found.append(Event("button", code, not is_held, *self._place))
        notches = imgui.get_io().mouse_wheel * is_over
        for down in (True, False) * bool(notches):
            code = _WHEEL_UP if notches > 0 else _WHEEL_DOWN
            found.append(Event("button", code, down, *self._place))
        return found
