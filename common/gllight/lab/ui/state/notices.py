"""What the window has to tell the user, and what it has to do once its frame is drawn."""

from collections.abc import Callable

from gllight.lab.errors import UserError


class Notices:
    def __init__(self) -> None:
        self.notice, self.notice_is_error = "", False
        self.frames_due = 1  # to draw even though nothing moves
        self._later: list[Callable[[], object]] = []

    def say(self, text: str, is_error: bool = False) -> None:
        self.notice, self.notice_is_error, self.frames_due = text, is_error, 3

    def attempt(self, action: Callable[[], object]) -> bool:
        try:
            action()
        except UserError as error:
            self.say(str(error), is_error=True)
            return False
        return True

    def later(self, action: Callable[[], object]) -> None:
        """Do this once the frame is drawn, as it changes what is on the screen."""
        self._later.append(action)
        self.frames_due = max(self.frames_due, 2)

    def catch_up(self) -> None:
        while self._later:
            self.attempt(self._later.pop(0))
