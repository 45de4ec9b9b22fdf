"""The pictures of one frame of the window. They go under the interface."""

from OpenGL import GL

from gllight.lab.host.target import Target
from gllight.lab.limits import Size

from . import theme
from .controls import Box


class Canvas:
    def __init__(self, size: Size, pixel_size: Size, target: Target | None = None) -> None:
        """`size` is in the mouse's units. The frame goes to `target`, or else to the window."""
        self.size, self.pixel_size, self._target = size, pixel_size, target
        self.ratio = (pixel_size[0] or 1) / (size[0] or 1)
        self.background = theme.BACKGROUND
        self._pictures: list[tuple[Target, Box]] = []

    def pixels_of(self, box: Box) -> Size:
        return max(1, round(box.width * self.ratio)), max(1, round(box.height * self.ratio))

    def show(self, picture: Target, box: Box) -> None:
        """The picture is scaled to fill the box."""
        self._pictures.append((picture, box))

    def paint(self) -> None:
        """Leaves the frame's buffer bound."""
        if self._target:
            self._target.bind(self.pixel_size)
        buffer = self._target.framebuffer if self._target else 0
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, buffer)
        GL.glClearColor(*self.background, 1)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glClearColor(0, 0, 0, 0)
        for picture, box in self._pictures:
            if all(picture.size):
                self._copy(picture, box)
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, buffer)

    def _copy(self, picture: Target, box: Box) -> None:
        width, height = self.pixels_of(box)
        left, top = round(box.x * self.ratio), self.pixel_size[1] - round(box.y * self.ratio)
        sampling = GL.GL_NEAREST if picture.size == (width, height) else GL.GL_LINEAR
        to = left, top - height, left + width, top
        GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, picture.framebuffer)
        GL.glBlitFramebuffer(0, 0, *picture.size, *to, GL.GL_COLOR_BUFFER_BIT, sampling)
