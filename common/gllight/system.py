"""What differs between operating systems: how to install a part, and where caches go."""

import os
import shutil
import sys
from pathlib import Path

_INSTALL = {
    "apt-get": {
        "": "sudo apt-get install",
        "opengl": "libgl1 libglu1-mesa libgl1-mesa-dri libegl1 libosmesa6",
        "compiler": "build-essential",
        "glut": "freeglut3-dev",
        "xvfb": "xvfb",
    },
    "dnf": {
        "": "sudo dnf install",
        "opengl": "mesa-libGL mesa-libGLU mesa-dri-drivers mesa-libOSMesa",
        "compiler": "gcc gcc-c++",
        "glut": "freeglut-devel",
        "xvfb": "xorg-x11-server-Xvfb",
    },
    "pacman": {
        "": "sudo pacman -S",
        "opengl": "mesa glu",
        "compiler": "gcc",
        "glut": "freeglut",
        "xvfb": "xorg-server-xvfb",
    },
}


def remedy(*parts: str) -> str:
    """How to get the named parts (opengl, compiler, glut, xvfb) on this system, as a clause."""
    if sys.platform == "darwin":
        if "opengl" in parts:
            return "run gllight from a desktop login"
        return "install it with: xcode-select --install"
    if sys.platform == "win32":
        if "opengl" in parts:
            return "install the driver from your graphics card's maker"
        return (
            "install it in MSYS2, with its ucrt64\\bin folder on PATH: "
            "pacman -S mingw-w64-ucrt-x86_64-gcc mingw-w64-ucrt-x86_64-freeglut"
        )
    packages = _INSTALL[next((tool for tool in _INSTALL if shutil.which(tool)), "apt-get")]
    return "install it with: " + " ".join(packages[part] for part in ("", *parts))


def cache_folder() -> Path:
    """The user's cache folder for gllight. It may not exist yet, and is safe to delete."""
    if chosen := os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA"):
        return Path(chosen).absolute() / "gllight"
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "gllight"


def uses_x11() -> bool:
    """Whether this is a system on which GLUT needs an X server."""
    return sys.platform not in ("darwin", "win32")
