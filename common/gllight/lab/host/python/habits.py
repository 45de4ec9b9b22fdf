"""What a script takes for granted at home: on Windows, or with an older NumPy."""

import builtins
import os
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from gllight.lab.text.folder import find_loosely


def loosely(load: Callable[..., Any]) -> Callable[..., Any]:
    """`load`, which now finds its file in any case and with either slash."""

    def loading(*given: Any, **named: Any) -> Any:
        try:
            return load(*given, **named)
        except FileNotFoundError:
            name = os.fsdecode(given[0]) if given else ""
            found = name and find_loosely(Path(Path(name).anchor), name)
            if not found:
                raise
        return load(str(found), *given[1:], **named)

    return loading


def _wrapping(array: Callable[..., Any]) -> Callable[..., Any]:
    """Tutorials load textures into int8, which NumPy 2 refuses for a level above 127."""

    def wrapped(*given: Any, **named: Any) -> Any:
        try:
            return array(*given, **named)
        except OverflowError:
            if len(given) + len(named) != 2 or not given:
                raise
            return array(given[0]).astype(*given[1:], **named)

    return wrapped


class _Silence(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return 0 if name.isupper() else lambda *given, **named: None


def provide() -> None:
    np.array = _wrapping(np.array)
    if sys.platform != "win32":
        builtins.open = loosely(builtins.open)
        sys.modules["winsound"] = _Silence("winsound")
