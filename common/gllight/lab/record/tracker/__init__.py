"""Playing a trace through a model of OpenGL's state, to get the state at each draw."""

import numpy as np

from gllight.lab.glspec import CONSTANTS

from ..record import Frame, Recipe
from ..signatures import VERTEX_OPS
from ..trace import Call, Run
from .drawing import Drawing

_MAX_LIST_NESTING = 64
_INVALID_OPERATION = CONSTANTS["GL_INVALID_OPERATION"]
_NOT_CALLS = ("Event", "Unrecorded", "DisplayMode", "UseProgram", "TextureFacts", "NoList")
_LEGAL_INSIDE = ("Material", "CallList", "CallLists", "End", *_NOT_CALLS)  # glBegin; and any run
# These are executed at once, even while a list is being compiled.
_NEVER_LISTED = (
    *("EndList", "GenLists", "DeleteLists", "Quadric", "InterleavedArrays", *_NOT_CALLS),
    *("EnableClientState", "DisableClientState", "PushClientAttrib", "PopClientAttrib"),
    *("VertexPointer", "NormalPointer", "ColorPointer", "TexCoordPointer"),
)


def track(calls: list[Call], size: tuple[int, int]) -> Frame:
    tracker = Tracker(size)
    tracker.feed(calls)
    return tracker.frame()


class Tracker:
    """One context. Its state, display lists and textures carry on from frame to frame."""

    def __init__(self, size: tuple[int, int]) -> None:
        self._size, self._gl = size, Drawing(size)
        self._setup: list[Call] = []
        self._remembered: list[Call] = []
        self._calls: list[Call] = []
        self._start: int | None = None  # the orders of this frame's first and last calls
        self._end = 0
        self._lists: dict[float, list[Call]] = {}
        self._compiling: tuple[Call, list[Call]] | None = None
        self._inside = False  # whether the program, as it goes, is between glBegin and glEnd
        self._explained = False  # whether the next glEnd's error has been given to its call
        self._recipe: Recipe | None = None  # of this frame, once it has begun

    @classmethod
    def resuming(cls, recipe: Recipe) -> "Tracker":
        """One that stands where the recipe's frame began."""
        tracker = cls((1, 1))
        gl, tracker._lists = tracker._gl, dict(recipe.lists)
        gl.values, gl.origins = dict(recipe.state.values), dict(recipe.state.origins)
        gl.current, gl.textures = dict(recipe.current), dict(recipe.textures)
        gl.start_frame(recipe.batches)
        return tracker

    def _begun(self) -> Recipe:
        if not self._recipe:
            gl = self._gl
            kept = dict(gl.current), dict(self._lists), dict(gl.textures)
            self._recipe = Recipe([], gl.state, *kept, gl.batches)
        return self._recipe

    def feed(self, calls: list[Call], setup: bool = False) -> None:
        """Take the next calls. Those of the `setup` stay among the calls of every later frame."""
        kept = self._setup if setup else self._calls
        trace = [] if setup else self._begun().trace
        if calls and not setup:
            self._start = calls[0].order if self._start is None else self._start
            last = next((call for call in reversed(calls) if isinstance(call.data, Run)), None)
            self._end = max(calls[-1].order, last.order + len(last.data.kinds) if last else 0)
        with np.errstate(all="ignore"):
            for call in calls:
                if isinstance(call.data, Run):
                    self._inside = call.data.ends_inside(self._inside)
                    trace.append(call)
                    self._take(call)
                elif call.op in VERTEX_OPS and not call.error:
                    kept.append(call)  # a sample from the run before it
                else:
                    call = self._with_its_error(call)
                    trace.append(call)
                    self._take(call)
                    if call.op not in ("TextureFacts", "NoList") and (
                        call.error or call.op != "End"
                    ):
                        kept.append(call._replace(data=None) if call.data else call)

    def frame(self, size: tuple[int, int] | None = None, remember: bool = False) -> Frame:
        """End the frame. To `remember` keeps its calls for later frames that do not make them."""
        gl, self._size = self._gl, size or self._size
        with np.errstate(all="ignore"):
            gl.flush()
        made = {(call.name, call.file, call.line) for call in self._calls}
        earlier = [c for c in self._remembered if (c.name, c.file, c.line) not in made]
        self._remembered = earlier + self._calls if remember else self._remembered
        calls = sorted(self._setup + earlier + self._calls, key=lambda call: call.order)
        background = (gl.clears[-1][2] if gl.clears else gl.state)["glClearColor"]
        frame = Frame(self._size, calls, gl.draws, gl.clears, gl.state, background)
        frame.start, frame.bitmaps, frame.open_begin = self._start or 0, gl.bitmaps, gl.begin
        frame.count = self._end - frame.start if self._start is not None else 0
        frame.recipe, self._recipe = self._begun(), None
        gl.start_frame(gl.batches)
        self._calls, self._start, self._inside, self._explained = [], None, False, False
        return frame

    def _with_its_error(self, call: Call) -> Call:
        """Between glBegin and glEnd nobody may ask for an error, so OpenGL gives it at glEnd."""
        if call.op == "End":
            explained, self._explained = self._explained, False
            return (
                call._replace(error=0) if explained and call.error == _INVALID_OPERATION else call
            )
        if call.op == "EndList" and self._compiling and not self._gl.begin:
            self._inside = False  # a list may hold half a block
        if self._inside and call.op not in _LEGAL_INSIDE:
            self._explained = True
            return call._replace(error=_INVALID_OPERATION)
        return call

    def _take(self, call: Call) -> None:
        if self._compiling and (isinstance(call.data, Run) or call.op not in _NEVER_LISTED):
            opener, listed = self._compiling
            listed.append(call)
            if opener.args[1] == CONSTANTS["GL_COMPILE"]:
                return
        self._execute(call, 0)

    def _execute(self, call: Call, nesting: int) -> None:
        op = call.op
        if isinstance(call.data, Run):
            self._gl.take_run(call)
        elif op in ("CallList", "CallLists"):  # an error here is that of a call in the list
            base = self._gl.values["glListBase"] if op == "CallLists" else 0
            for name in call.args if nesting < _MAX_LIST_NESTING else ():
                self._call_list(call, base + name, nesting + 1)
        elif call.error or op == "End" or (self._gl.begin and op not in _LEGAL_INSIDE):
            return
        elif op == "NewList":
            self._compiling = call, []
        elif op == "EndList":
            if self._compiling:
                self._lists[self._compiling[0].args[0]] = self._compiling[1]
            self._compiling = None
        elif op in ("GenLists", "DeleteLists", "NoList"):
            self._empty_lists(call)
        else:
            self._gl.take(call)

    def _empty_lists(self, call: Call) -> None:
        first, count = call.args[::-1] if call.op == "GenLists" else (*call.args, 1)[:2]
        if call.op == "DeleteLists":
            self._lists.update({name: [] for name in self._lists if first <= name < first + count})
        elif first or call.op == "NoList":
            self._lists.update({first + i: [] for i in range(min(int(count), 1 << 16))})

    def _call_list(self, call: Call, name: float, nesting: int) -> None:
        if name in self._lists:
            for listed in self._lists[name]:
                self._execute(listed, nesting)
        elif call.op == "CallList" and not self._gl.begin:
            self._gl.Opaque(call)  # it was compiled before the recording began
