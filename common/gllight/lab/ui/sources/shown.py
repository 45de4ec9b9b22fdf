"""The frame to show for a program in its own process: its latest, or a preview of an edit."""

import time

from OpenGL import GL

from gllight.lab.host.target import Target
from gllight.lab.record.record import Frame
from gllight.lab.text.parse import Source

from .base import Request
from .preview import Preview

_CALM_SECONDS = 0.3  # with no edit, after which the true text is run


class Shown:
    def __init__(self, source: Source) -> None:
        self.frame: Frame | None = None
        self.picture, self._scratch = Target(), Target()
        self._drawn: Preview | None = None  # the program's latest frame, with the text that drew it
        self._edited, self._edited_at = source, 0.0
        self._uploaded: object = None

    @property
    def is_calm(self) -> bool:
        return time.perf_counter() - self._edited_at > _CALM_SECONDS

    @property
    def is_previewed(self) -> bool:
        return bool(self._drawn and self.frame is not self._drawn.frame)

    @property
    def is_previewed_surely(self) -> bool:
        return bool(self._drawn and self.is_previewed and not self._drawn.is_guess)

    def follow(self, source: Source) -> None:
        if source is not self._edited:
            self._edited, self._edited_at = source, time.perf_counter()
            self.frame = self._preview() or self.frame

    def take(self, frame: Frame, source: Source, is_restart: bool) -> None:
        """The program has drawn this frame, from this text."""
        self._drawn = Preview(frame, source, self._drawn if is_restart else None)
        self.frame = self._preview() or frame

    def _preview(self) -> Frame | None:
        """The latest frame as the edited text would draw it, if that can be told."""
        if not self._drawn:
            return None
        if self._drawn.source.text == self._edited.text:
            return self._drawn.frame
        return self._drawn.of(self._edited, self._scratch)

    def show(self, request: Request) -> bool:
        """Gives whether `picture` is new."""
        frame = self.frame
        if not frame:
            if self.picture.size != request.size:
                self.picture.bind(request.size)
                GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
            return False
        if (frame, request.tools) == self._uploaded:
            return False
        assert frame.pixels is not None
        depths = frame.window.depths if frame.window and request.tools is not None else None
        self.picture.upload(frame.pixels, depths)
        self._uploaded = frame, request.tools
        return True

    def close(self) -> None:
        self.picture.delete()
        self._scratch.delete()
