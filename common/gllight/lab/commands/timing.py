"""Timing a demo's frame beside its C original's, in alternating bursts."""

import contextlib
import time
from statistics import median
from typing import NamedTuple

from OpenGL import GL

from ..compare.pairs import original_of
from ..errors import UserError
from ..host.c.program import CProgram
from ..host.demo import scene
from ..host.target import Target
from ..limits import Size
from ..text.document import Document

ROUNDS, FRAMES = 15, 10  # the first round only warms the caches


class Timing(NamedTuple):
    name: str
    python_ms: float
    c_ms: float | None

    def __str__(self) -> str:
        c = f"C {self.c_ms:6.2f} ms   ratio {self.python_ms / self.c_ms:.2f}" if self.c_ms else ""
        return f"{self.name:<18}Python {self.python_ms:6.2f} ms   {c or 'no C original'}"


def time_demo(document: Document, size: Size) -> Timing:
    """Both sides draw off screen, so no vsync; without labels; and wait for glFinish."""
    program = scene.load_program(document.source)
    python_times, c_times = [], []
    with contextlib.ExitStack() as stack:
        target, c_program, values = Target(), None, {}
        stack.callback(target.delete)
        try:
            original = original_of(document.path, document.base)
        except UserError:
            pass
        else:
            c_program = stack.enter_context(
                contextlib.closing(CProgram(original.path, timing=True))
            )
            values = original.changes(document.source)
        for _ in range(ROUNDS):
            for _ in range(FRAMES):
                start = time.perf_counter()
                scene.render(program, target, size, text=False)
                GL.glFinish()
                python_times.append(1000 * (time.perf_counter() - start))
            c_times += c_program.times(values, size, FRAMES) if c_program else []
    c_ms = round(median(c_times[FRAMES:]), 3) if c_times else None
    return Timing(document.path.stem, round(median(python_times[FRAMES:]), 3), c_ms)


def summarise(timings: list[Timing]) -> list[str]:
    ratios = {row.name: row.python_ms / row.c_ms for row in timings if row.c_ms}
    if not ratios:
        return []
    worst = max(ratios, key=ratios.__getitem__)
    return [
        f"Python over C: median {median(ratios.values()):.2f}, worst {ratios[worst]:.2f} ({worst})"
    ]
