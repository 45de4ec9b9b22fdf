"""`gllight render`: a program's picture, or one turn of its animation, as a file."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import UserError
from ..host import driver
from ..limits import MAX_SIDE, PICTURE_SIZE, Size
from ..text import course
from ..text.document import Document
from . import common, mesh

if TYPE_CHECKING:
    from gllight.geometry.mesh import Mesh
    from gllight.geometry.vectors import Array

    from ..host.job import Job

FRAMES, MILLISECONDS = 120, 50  # of a GIF


def declare(parser: ArgumentParser) -> None:
    common.add(parser, "--set --size --all")
    mesh.declare(parser)
    parser.add_argument("demo", nargs="?", **common.PROGRAM)
    parser.add_argument(
        "-o", "--output", metavar="PATH", help="a .png or .gif file, or with --all a folder"
    )
    parser.add_argument("--smooth", action="store_true", help="antialias the edges")
    common.add_program(parser)


def run(options: Namespace) -> int:
    if options.all == bool(options.demo):
        raise UserError("render needs one demo, or --all; see `gllight list`.")
    if options.all:
        folder = Path(options.output or "rendered")
        _render_demos({folder / f"{name}.png": name for name in course.COURSE}, options)
        print(f"Wrote {len(course.COURSE)} pictures to {folder.resolve()}")
        return 0
    job = common.job(course.find(options.demo), options)
    path = Path(options.output or f"{job.path.stem}.png")
    if path.suffix.lower() not in (".png", ".gif"):  # so `-o mine.py` cannot overwrite a program
        raise UserError(f"cannot write a picture as {path}; end the name in .png or .gif.")
    if job.is_demo:
        _render_demos({path: options.demo}, options)
    elif options.mesh:
        raise UserError(f"--mesh is for demos, and {job.path} opens its own window; leave it out.")
    else:
        _save(_program_pictures(job, _frames(path), options.smooth), path)
    print(f"Wrote {path}")
    return 0


def _frames(path: Path) -> int:
    return FRAMES if path.suffix.lower() == ".gif" else 1


def _save(pictures: Iterator["Array"], path: Path) -> None:
    from .. import gif, png

    if _frames(path) > 1:
        gif.save(pictures, path, MILLISECONDS)
    else:
        [pixels] = pictures
        png.save(pixels, path)


def _render_demos(words: dict[Path, str], options: Namespace) -> None:
    if options.frame or options.keys:
        raise UserError("--frame and --keys are for a program with its own window; use --set.")
    documents = {path: common.document(word, options) for path, word in words.items()}
    model, size = mesh.load(options, *documents.values()), options.size or PICTURE_SIZE
    driver.start()
    for path, document in documents.items():
        _save(demo_pictures(document, size, _frames(path), options.smooth, model), path)


def demo_pictures(
    document: Document, size: Size, count: int, smooth: bool, model: "Mesh | None" = None
) -> Iterator["Array"]:
    """The demo's picture; or `count` of them, spread over one turn, or there and back."""
    from OpenGL import GL

    from ..host.demo import scene
    from ..host.target import Target
    from ..record.gl.isolation import integer
    from ..ui.sources.playhead import PERIOD, Playhead

    program, playhead = scene.load_program(document.source), Playhead()
    if count > 1 and not program.animate:
        raise UserError(
            f"nothing in {document.path.name} is animated; write a .png, "
            'or name a parameter to turn, as in run(display, animate="angle").'
        )
    samples = min(8, integer(GL.GL_MAX_SAMPLES)) if smooth else 0
    target = Target()
    try:
        scene.record(program, target, size, model=model, samples=samples)
        yield target.pixels()
        if name := program.animate:
            playhead.follow(program.source.parameters[name].slots[0])
            low, high = playhead.span
            for _ in range(count - 1):
                playhead.advance(PERIOD * (1 if high - low == 360 else 2) / count)
                program.namespace[name] = playhead.current
                scene.render(program, target, size, model=model, samples=samples)
                yield target.pixels()
    finally:
        target.delete()


def _program_pictures(job: "Job", count: int, smooth: bool) -> Iterator["Array"]:
    """A program chooses its own buffers, so it is smoothed by drawing it at twice the size."""
    import numpy as np
    from PIL import Image

    from ..host.run import capture, film

    if smooth:
        width, height = job.size or capture(job, lenient=True).size
        if 2 * max(width, height) > MAX_SIDE:
            raise UserError(f"--smooth draws twice as large; keep --size within {MAX_SIDE // 2}.")
        job = replace(job, size=(2 * width, 2 * height))
    pictures = film(job, count, MILLISECONDS)
    first, moved = next(pictures), False
    for pixels in chain([first], pictures):
        moved = moved or not np.array_equal(pixels, first)
        yield np.asarray(Image.fromarray(np.ascontiguousarray(pixels)).reduce(1 + smooth))
    if count > 1 and not moved:
        raise UserError(f"nothing in {job.path} moves; write a .png, or start it with --keys.")
