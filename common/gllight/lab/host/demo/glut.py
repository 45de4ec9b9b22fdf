"""GLUT inside a demo. The real one ends the process at most calls, as the window is not its own."""

import re
import sys
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any, NoReturn

from gllight.draw import shapes

from .faults import GlutCall

SOLIDS = {
    f"glutSolid{name.title()}": getattr(shapes, f"solid_{name}")
    for name in ("teapot", "sphere", "torus", "cube", "cone")
}
_MODULES = re.compile(r"OpenGL(\.raw)?\.GLUT\b")


class _Refusal:
    def __init__(self, name: str) -> None:
        self.__name__ = name

    def __call__(self, *arguments: object, **keywords: object) -> NoReturn:
        raise GlutCall(self.__name__)


def _disarm(module: ModuleType) -> None:
    for name in list(vars(module)):
        if re.match(r"glut[A-Z]", name):
            setattr(module, name, SOLIDS.get(name) or _Refusal(name))


class _Finder:
    """Disarms each of GLUT's modules as it is imported, so a demo without GLUT never loads it."""

    @staticmethod
    def find_spec(name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if _MODULES.match(name) else None
        if spec:
            loader: Any = spec.loader
            execute = loader.exec_module
            loader.exec_module = lambda module: _disarm(execute(module) or module)
        return spec


@cache
def stand_in() -> None:
    """From now on, in this process, the five solids are the helper's and the rest are refused."""
    sys.meta_path.insert(0, _Finder)
    for name, module in list(sys.modules.items()):
        if _MODULES.match(name):
            _disarm(module)
