"""The pictures of one frame of the window. They go under the interface."""

from gllight.lab.host.target import Target
from gllight.lab.limits import Size

from . import theme
from .controls import Box


class Canvas:
    def __init__(self, size: Size, pixel_size: Size, is_on_screen: bool = True) -> None:
        """`size` is in the mouse's units. A frame that is not on screen is for a file."""
        self.is_on_screen = is_on_screen
        self.size, self.pixel_size = size, pixel_size
        self.ratio = (pixel_size[0] or 1) / (size[0] or 1)
        self.background = theme.BACKGROUND
        self.pictures: list[tuple[Target, Box]] = []

    def pixels_of(self, box: Box) -> Size:
        return max(1, round(box.width * self.ratio)), max(1, round(box.height * self.ratio))

    def show(self, picture: Target, box: Box) -> None:
        """The picture is scaled to fill the box."""
        if all(picture.size):
            self.pictures.append((picture, box))
