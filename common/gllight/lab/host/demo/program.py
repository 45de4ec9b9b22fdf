"""Running a demo's text to get its display function."""

import contextlib
import re
import traceback
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

from gllight.draw.overlay import Overlay
from gllight.lab.errors import SourceError, UserError, suggestion
from gllight.lab.glspec import explain_error
from gllight.lab.text.python.parse import PythonSource
from gllight.lab.text.python.toplevel import run_top_level
from gllight.lab.text.reading.base import Source
from gllight.lab.text.values import flatten

from .neighbours import Neighbours, neighbours_of
from .watchdog import Overdue, time_limit

TIME_LIMIT = 5.0  # seconds for a demo's top level, for its init, and for each frame

_SLIDE_SLIPS = {
    "gluLookat": "gluLookAt",
    "GL_LIGHT_MODEL_TWO_SIDED": "GL_LIGHT_MODEL_TWO_SIDE",
}
_INSTEAD_OF_GLUT = {
    "Bitmap|Stroke": "write text with label(), title() or caption()",
    "Wire": "draw a solid after glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)",
    "Solid": "its solids are the teapot, sphere, torus, cube and cone",
    "Get$|Idle|Timer": "to move things, name a parameter in run(display, animate=...)",
    "": "remove the call, as run() looks after the window",
}


@dataclass(eq=False)
class Program:
    source: Source
    neighbours: Neighbours
    namespace: dict[str, Any]
    display: Callable[[], object]
    animate: str | None = None
    init: Callable[[], object] | None = None
    world: bool = False  # whether it asks for the world view
    drawn: bool = False  # whether display() has come back once
    background: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)  # the clear colour that it left set
    remarks: list[SourceError] = field(default_factory=list)  # on what it does in vain
    overlay: Overlay = field(default_factory=Overlay)  # of the last frame that had its text

    @property
    def file(self) -> str:
        return self.source.file

    @property
    def display_line(self) -> int:
        return getattr(getattr(self.display, "__code__", None), "co_firstlineno", 0)


class GlutCall(Exception):
    """A demo called the GLUT function of this name."""


class _RunCalled(BaseException):
    """Ends a demo's top level at its run() call, as the window's loop would."""


_loading = False


def hand_over(*arguments: object) -> None:
    """If `load` is running this demo, leave its top level and give `load` run()'s arguments."""
    if _loading:
        raise _RunCalled(*arguments)


def load(source: Source, namespace: dict[str, Any]) -> Program:
    """Run the top level of a demo in `namespace` as `python FILE` would, up to its run()."""
    global _loading
    if source.opens_window or not isinstance(source, PythonSource):
        reason = "this opens its own window, as no demo does; open it anew with `gllight run`."
        raise SourceError(source.file, 0, reason)
    if not source.defines_display:
        raise SourceError(source.file, 0, "there is no display() function; see `gllight new`.")
    namespace.update(__name__="__main__", __file__=source.file)
    neighbours = neighbours_of(source.file)
    neighbours.saves()
    if neighbours.spent:
        neighbours.forget()
    _loading = True
    try:
        with guarded(source.file, neighbours):
            run_top_level(source, namespace)
        display, animate, init, world = namespace.get("display"), None, None, False
    except _RunCalled as call:
        display, animate, init, world = call.args
    finally:
        _loading = False
    if not callable(display):
        raise SourceError(source.file, 0, "run() needs the function itself: run(display).")
    if callable(animate) or not (init is None or callable(init)):
        reason = "run() needs the function itself, by name: run(display, init=init)."
        raise SourceError(source.file, 0, reason)
    if animate is not None:
        numbers = [name for name, value in source.values.items() if type(value) in (int, float)]
        if animate not in numbers:
            hint = suggestion(str(animate), numbers, "name one in quotes")
            reason = f"animate={animate!r} is not a number parameter; {hint}"
            raise SourceError(source.file, 0, reason)
    return Program(source, neighbours, namespace, display, animate, init, bool(world))


@contextlib.contextmanager
def guarded(file: str, neighbours: Neighbours) -> Iterator[None]:
    """For a demo's own code: it finds its neighbours, is stopped in time, and takes the blame."""
    neighbours.enter()
    with blamed_on(file, neighbours.files):
        try:
            with time_limit(TIME_LIMIT):
                yield
        except ModuleNotFoundError as error:
            neighbours.expect(error.name or "")
            raise
        except NameError as error:  # importing GLUT would not help
            if re.match(r"glut[A-Z]", error.name or ""):
                raise GlutCall(error.name).with_traceback(error.__traceback__) from None
            raise


@contextlib.contextmanager
def blamed_on(file: str, others: Collection[str] = ()) -> Iterator[None]:
    """Turn any failure inside into a SourceError at the last line it ran of `file` or `others`."""
    try:
        yield
    except UserError:
        raise
    except (Exception, SystemExit, Overdue) as error:
        places = [(f.f_code.co_filename, n) for f, n in traceback.walk_tb(error.__traceback__)]
        if isinstance(error, SyntaxError):
            places.append((error.filename or "", error.lineno or 0))
        ours = [place for place in places if place[0] == file or place[0] in others]
        raise SourceError(*(ours or [(file, 0)])[-1], _describe(error)) from None


def _describe(error: BaseException) -> str:
    if hasattr(error, "baseOperation"):  # PyOpenGL's GLError
        function = getattr(error.baseOperation, "__name__", "a call")
        arguments = getattr(error, "pyArgs", None) or getattr(error, "cArguments", None) or ()
        return explain_error(function, getattr(error, "err", 0), flatten(list(arguments)))
    if isinstance(error, NameError) and error.name in _SLIDE_SLIPS:
        return f"{error.name} is a misprint on the slides; write {_SLIDE_SLIPS[error.name]}."
    if isinstance(error, GlutCall):
        hint = next(hint for part, hint in _INSTEAD_OF_GLUT.items() if re.search(part, str(error)))
        return f"{error} needs a GLUT window, and a demo has none; {hint}."
    if isinstance(error, SyntaxError):
        return f"syntax error: {error.msg}"
    if isinstance(error, Overdue):
        return f"still running after {TIME_LIMIT:g} s; look for a loop that never ends."
    if isinstance(error, SystemExit):
        return "the demo called exit(); remove that call."
    return " ".join(f"{type(error).__name__}: {error}".split())[:300]
