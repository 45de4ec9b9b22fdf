"""The pictures of one frame of the window. They go under the interface."""

from OpenGL import GL

from gllight.lab.host.target import Target

from . import theme
from .controls import Box


class Canvas:
    def __init__(self, size: tuple[int, int], pixel_size: tuple[int, int], ratio: float) -> None:
        """`size` is in the mouse's units, each of which is `ratio` pixels."""
        self.size, self._height, self._ratio = size, pixel_size[1], ratio
        self._pictures: list[tuple[Target, Box]] = []

    def pixels_of(self, box: Box) -> tuple[int, int]:
        return max(1, round(box.width * self._ratio)), max(1, round(box.height * self._ratio))

    def show(self, target: Target, box: Box) -> None:
        self._pictures.append((target, box))

    def paint(self) -> None:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, 0)
        GL.glClearColor(*theme.BACKGROUND, 1)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glClearColor(0, 0, 0, 0)
        for target, box in self._pictures:
            top = self._height - round(box.y * self._ratio)
            target.show(round(box.x * self._ratio), top - target.size[1])
