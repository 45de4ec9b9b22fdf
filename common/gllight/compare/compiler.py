"""Building a C or C++ program with the capture code added. Builds are cached by their inputs."""

import contextlib
import hashlib
import os
import re
import shlex
import shutil
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from ..demo.textfile import TextFile
from ..errors import SourceError, UserError
from ..system import cache_folder, remedy
from . import csource, wrappers
from .process import Process

COMPILE_SECONDS = 60
KEPT_BUILDS = 200
C_SUFFIXES = (".c", ".cpp", ".cc", ".cxx", ".c++")
_HERE = Path(__file__).parent
_LIBRARIES = {
    "darwin": ["-framework", "GLUT", "-framework", "OpenGL"],
    "win32": ["-lfreeglut", "-lglu32", "-lopengl32"],
}.get(sys.platform, ["-lglut", "-lGLU", "-lGL", "-lm"])
_NO_GLUT = re.compile(
    r"error: .*GL(UT)?/(free)?glu?t?\.h(?!:\d)|(find|found for) -l(free)?glu?t?\b", re.I
)
# Textbooks include these for one system or another. capture.h has done their work already, so
# empty files stand in for any that this system lacks.
_STAND_IN_HEADERS = "GL/glut.h GL/gl.h GL/glu.h GLUT/glut.h OpenGL/gl.h OpenGL/glu.h gl/glut.h"
_STAND_IN_HEADERS += " gl/gl.h gl/glu.h glut.h windows.h"
# Newer compilers refuse by default what textbooks' C has always done.
_OLD_C = ["-std=gnu11", "-Wno-implicit-function-declaration", "-Wno-implicit-int"]
_OLD_C += ["-Wno-incompatible-pointer-types"]
_runtime_lock = threading.Lock()


class CompileError(SourceError):
    """Names the first error. `log` is all that the compiler said."""

    log = ""


def compiler(cpp: bool = False) -> list[str]:
    variable, names = ("CXX", ["c++", "g++", "clang++"]) if cpp else ("CC", ["cc", "gcc", "clang"])
    if chosen := os.environ.get(variable, "").strip():
        with contextlib.suppress(ValueError):
            words = [chosen] if shutil.which(chosen) else shlex.split(chosen, posix=os.name != "nt")
            if shutil.which(words[0]):
                return words
        cause = f"{variable} names the compiler {chosen}, which is not there; unset {variable}, or"
    elif found := next(filter(shutil.which, names), None):
        return [found]
    else:
        cause = f"there is no {'C++' if cpp else 'C'} compiler;"
    raise UserError(f"{cause} {remedy('compiler', 'glut')}")


@cache
def _folder() -> Path:
    """The cache; or, where that cannot be written, a folder that lasts as long as this process."""
    folder = cache_folder() / "builds"
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        return folder
    global _fallback
    _fallback = tempfile.TemporaryDirectory(prefix="gllight-")
    return Path(_fallback.name)


_fallback: object = None


def _cached(inputs: object, suffix: str, make: Callable[[Path, Path], None]) -> Path:
    """The file that `make(scratch folder, output)` builds, unless these inputs have built it."""
    target = _folder() / (hashlib.sha256(repr(inputs).encode()).hexdigest()[:24] + suffix)
    if target.exists():
        target.touch()
        return target
    with tempfile.TemporaryDirectory(dir=_folder()) as scratch:
        for name, text in _support_files().items():
            Path(scratch, name).write_text(text, encoding="utf-8")
        make(Path(scratch), Path(scratch, target.name))
        os.replace(Path(scratch, target.name), target)
    with contextlib.suppress(OSError):  # another gllight may be tidying too
        builds = sorted(filter(Path.is_file, _folder().iterdir()), key=os.path.getmtime)
        for old in builds[:-KEPT_BUILDS]:
            old.unlink()
    return target


@cache
def _support_files() -> dict[str, str]:
    names = "capture.c", "capture.h", "sites.h"
    return wrappers.generate() | {name: (_HERE / name).read_text("utf-8") for name in names}


def _compile(command: list[object], source: Path) -> None:
    with Process(list(map(str, command)), environment={"LC_ALL": "C"}) as process:
        status = process.wait(COMPILE_SECONDS)
    if status == 0:
        return
    log = process.output
    if status is None:
        raise UserError(f"{source} did not compile within {COMPILE_SECONDS} s; simplify it.")
    if _NO_GLUT.search(log):
        raise UserError(f"GLUT's headers or library are missing; {remedy('glut')}")
    first = re.search(r"^(.+?):(\d+):(?:\d+:)? (?:fatal )?error: (.*)", log, re.MULTILINE)
    if first and Path(first[1]).name not in _support_files():
        error = CompileError(first[1], int(first[2]), f"does not compile: {first[3]}")
    else:
        cause = first or re.search(r"(undefined|multiple def|duplicate sym).*", log, re.IGNORECASE)
        last_line = log.strip().rpartition("\n")[2] or f"{command[0]} gave status {status}"
        error = CompileError(
            str(source), 0, f"does not compile: {cause[0] if cause else last_line}"
        )
    error.log = log
    raise error


def runtime(timing: bool = False) -> Path:
    """capture.c as an object file. Building it also shows that the compiler and GLUT work."""
    command = [*compiler(), "-c", "-O1", "-w", *["-DGLT_TIMING"] * timing]

    def make(scratch: Path, output: Path) -> None:
        _compile([*command, scratch / "capture.c", "-o", output], Path("capture.c"))

    with _runtime_lock:
        return _cached([command, _support_files()], ".o", make)


def sources_of(path: Path) -> dict[Path, str]:
    """The file, what it includes from its own folders, and the source beside each such header."""
    found: dict[Path, str] = {}
    waiting = [path.resolve()]
    while waiting:
        file = waiting.pop()
        if file not in found and (file.is_file() or not found):
            is_small = not found or file.stat().st_size < 2_000_000
            found[file] = TextFile.read(file).text if is_small else str(file.stat().st_mtime_ns)
            for name in re.findall(r'^\s*#\s*include\s*["<]([^">]+)', found[file], re.MULTILINE):
                header = (file.parent / name).resolve()
                if header.is_file():
                    waiting += [header, *(header.with_suffix(suffix) for suffix in C_SUFFIXES)]
    return found


def _quoted(path: Path) -> str:
    return '"' + "".join(f"\\{byte:03o}" for byte in os.fsencode(path)) + '"'


def build(path: Path, settable: Iterable[tuple[str, str]] = (), timing: bool = False) -> Path:
    """The executable for `path`, in which the `settable` (name, type) globals can be changed.

    With `timing` it is optimised and records nothing.
    """
    path, sources = path.resolve(), sources_of(path)
    everything = "\n".join(sources.values())
    included = re.findall(r'#\s*include\s*"([^"]+)', everything)
    others = [
        file
        for file, text in sources.items()
        if file.suffix in C_SUFFIXES and file != path and not re.search(r"\bmain\s*\(", text)
        if not any(Path(name).name == file.name for name in included)
    ]
    cpp = any(file.suffix != ".c" for file in (path, *others))
    glew = "glew.h" in everything
    header = csource.header_for(path)
    flags = ["-O2", "-DGLT_TIMING"] if timing else ["-O0"]
    flags += ["-w", "-DNO_LABELS", *["-DGLT_GLEW"] * glew, *([] if cpp else _OLD_C)]
    flags += ["-I", str(path.parent), "-idirafter", str(header.parent)]
    command, capture = [*compiler(cpp), *flags], runtime(timing)

    table = "".join(f"{{\"{name}\", &{name}, sizeof {name}, '{kind}'}}," for name, kind in settable)

    def make(scratch: Path, output: Path) -> None:
        for name in _STAND_IN_HEADERS.split():
            (scratch / "stand-ins" / name).parent.mkdir(parents=True, exist_ok=True)
            (scratch / "stand-ins" / name).touch()
        first = ["-idirafter", scratch / "stand-ins", "-include", scratch / "capture.h"]
        if csource.INCLUDE_HEADER.search(sources[path]) and not timing:
            first += ["-include", header, "-include", scratch / "sites.h"]
        # A copy in UTF-8, with a table of its globals after it, where static ones are in reach.
        copy = scratch / f"program{'.cpp' if path.suffix != '.c' else '.c'}"
        copy.write_text(
            f"#line 1 {_quoted(path)}\n{sources[path]}\n\n"
            f"struct glt_parameter glt_parameters[] = {{{table} {{0, 0, 0, 0}}}};\n",
            encoding="utf-8",
        )
        libraries = ["-lGLEW"] * glew + _LIBRARIES
        _compile([*command, *first, copy, *others, capture, "-o", output, *libraries], path)

    inputs = [command, capture.name, sources, table, header.read_bytes()]
    return _cached(inputs, ".exe" if os.name == "nt" else "", make)
