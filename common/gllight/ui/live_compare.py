"""The open demo beside its C original, both following the same values."""

from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path

from ..compare import compiler, csource, process
from ..compare.capture import CProgram, Job, Size
from ..compare.pairs import Original, Pair, Result
from ..demo.textfile import create, stamp, unused_path
from ..demo.values import Value
from ..errors import UserError
from ..gl.target import Target
from ..model.frame import Frame
from .stage import Session, Stage

_PATIENCE = 0.1  # seconds that a frame of the window waits for the C side


class LiveCompare:
    """The C program is built and run from a worker thread, so that the window never hangs on it."""

    def __init__(self, session: Session, original: Original) -> None:
        self.session, self.original = session, original
        self.c_picture, self.difference = Target(), Target()
        self.result: Result | None = None
        self.error: UserError | None = None
        self.c_text = ""
        self._files = [original.path]
        self._built: object = None  # the stamps of the files, as last read
        self._program: CProgram | None = None
        self._worker = ThreadPoolExecutor(1)
        self._pending: Future[Frame] | None = None
        self._twin: Frame | None = None  # the Python frame that the pending one goes beside
        self._asked: object = None

    def _stamps(self) -> object:
        return [stamp(file) for file in self._files]

    @property
    def waiting(self) -> bool:
        return self._pending is not None or self._asked is None or self._stamps() != self._built

    @property
    def values(self) -> dict[str, Value]:
        """Those that differ from the original's, and that the C program has a variable for."""
        playhead, values = (
            self.session.playhead,
            self.original.changes(self.session.document.source),
        )
        if playhead.slot and playhead.current != playhead.slot.value:
            values[playhead.slot.key[0]] = playhead.current
        known = csource.variables(self.c_text)
        return {name: value for name, value in values.items() if name in known}

    def update(self, stage: Stage, size: Size) -> None:
        """Both sides draw at once, the C side in its own process."""
        session = self.session
        wanted = session.document.source, session.playhead.value, size
        asking = not self._pending and self._ask(wanted, size)
        model, stage.model = stage.model, None  # the C side has only GLUT's teapot
        stage.draw(session, size, tools=self, exact=True)
        stage.model = model
        if asking:
            self._twin = None if session.failure else session.frame
            if session.playhead.value != wanted[1]:  # an edit has moved the playhead
                self._twin = self._asked = None
            if self._twin:
                self._twin.pixels = stage.front.pixels()
        if self._pending and wait([self._pending], _PATIENCE if self._program else 0).done:
            self._take(self._pending)
            self._pending = None
            self._asked = self._asked if self._asked == wanted else None

    def _ask(self, wanted: object, size: Size) -> bool:
        rebuild = self._stamps() != self._built
        if rebuild:
            self._read_sources()
        if (rebuild and self.c_text) or (wanted != self._asked and not self.error):
            self._pending = self._worker.submit(self._run, rebuild, self.values, size)
        self._asked = wanted
        return self._pending is not None

    def _read_sources(self) -> None:
        self._built = self._stamps()
        try:
            sources = compiler.sources_of(self.original.path)
            self.c_text = sources[self.original.path.resolve()]
            if list(sources) != self._files:
                self._files = list(sources)
                self._built = self._stamps()
        except UserError as error:
            self.error, self.c_text = error, ""

    def _run(self, rebuild: bool, values: dict[str, Value], size: Size) -> Frame:
        if rebuild or not self._program:
            self._stop()
            self._program = CProgram(self.original.path)
        return self._program.frame(values, size)

    def _take(self, future: Future[Frame]) -> None:
        try:
            c_frame = future.result()
        except UserError as error:
            self.error = error
            return
        self.error = None
        if not self._twin:
            return
        jobs = Job(self.original.path, {}), Job(self.session.document.path.with_suffix(".py"), {})
        self.result = Result.of(Pair("", *jobs), c_frame, self._twin)
        assert c_frame.pixels is not None and self.result.pixels
        self.c_picture.upload(c_frame.pixels)
        self.difference.upload(self.result.pixels.picture)

    def save_as_c(self, folder: Path) -> Path:
        path = unused_path(folder, self.session.document.path.stem, ".c")
        create(path, csource.standalone(self.original.path, self.values).encode())
        return path

    def _stop(self) -> None:
        if self._program:
            self._program.close()
        self._program = None

    def close(self) -> None:
        while self._pending and not wait([self._pending], 0.05).done:
            process.close_all()
        self._worker.shutdown()
        self._stop()
        self.c_picture.delete()
        self.difference.delete()
