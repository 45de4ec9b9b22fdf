"""What this machine has for gllight, and what it lacks."""

import platform
import shutil
from importlib import metadata

from ..demo.course import COURSE
from ..errors import UserError
from ..gl import driver
from ..system import remedy, uses_x11
from . import compiler

_PACKAGES = "gllight PyOpenGL PyOpenGL-accelerate glfw numpy slimgui pillow pygments trimesh"


def gather() -> tuple[dict[str, object], list[str]]:
    """The facts, and a sentence for each thing that is missing."""
    facts: dict[str, object] = {"python": platform.python_version(), "system": platform.platform()}
    missing = []
    for name in _PACKAGES.split():
        try:
            facts[name] = metadata.version(name)
        except metadata.PackageNotFoundError:
            missing.append(f"the package {name}; install it with: pip install {name}")
    try:
        facts["display"] = driver.has_display()
        facts |= driver.describe()
        from OpenGL.acceleratesupport import ACCELERATE_AVAILABLE

        facts["accelerated"] = ACCELERATE_AVAILABLE
        if not ACCELERATE_AVAILABLE:
            missing.append(
                "PyOpenGL's accelerator; install PyOpenGL-accelerate of the same version"
            )
    except UserError as error:
        missing.append(str(error))
    try:
        facts["compiler"] = " ".join(compiler.compiler())
        compiler.build(next(entry.c_path for entry in COURSE.values() if entry.c_path))
        facts["glut"] = True
    except UserError as error:
        missing.append(f"for C programs, {error}")
    if uses_x11() and not facts.get("display") and not shutil.which("Xvfb"):
        missing.append(f"Xvfb, to run GLUT programs without a display; {remedy('xvfb')}")
    return facts, missing
