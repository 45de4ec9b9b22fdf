"""What each command does. Imports are local, so that a command loads only what it uses."""

import contextlib
import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .demo import course
from .demo.document import Document
from .demo.textfile import TextFile, create
from .demo.values import Value, parse_setting
from .errors import UserError
from .gl import driver

if TYPE_CHECKING:
    from .geometry.mesh import Mesh

DEFAULT_SIZE = 800, 600


def _settings(options: Namespace) -> dict[str, Value]:
    return dict(map(parse_setting, options.set))


def _open(word: str, options: Namespace) -> Document:
    document = Document(course.find(word))
    document.set_values(_settings(options))
    return document


def _model(options: Namespace, *documents: Document) -> "Mesh | None":
    if not options.mesh:
        return None
    from .geometry.models import BUILT_IN, built_in, load_model

    if not any(document.source.draws_teapot for document in documents):
        raise UserError("this demo draws no teapot for --mesh to replace; try rotate_object.")
    return built_in(options.mesh) if options.mesh in BUILT_IN else load_model(Path(options.mesh))


def _print(options: Namespace, data: Any, lines: list[str]) -> None:
    print(json.dumps(data, indent=2) if options.json else "\n".join(lines))


def do_list(options: Namespace) -> int:
    entries = course.COURSE.values()
    data = [{**entry._asdict(), "has_c": entry.c_path is not None} for entry in entries]
    _print(options, data, [f"{e.name:<18}{'C' if e.c_path else ' '}  {e.slide}" for e in entries])
    return 0


def do_new(options: Namespace) -> int:
    path = Path(options.file)
    if not path.suffix and path.name not in ("", ".."):
        path = path.with_suffix(".py")
    if path.suffix.lower() != ".py":
        raise UserError(f"a demo is a Python file, and {path} is not; end the name in .py.")
    create(path, TextFile.read(course.find(options.demo)).data)
    print(f"Wrote {path}. Open it with `gllight run`, then edit and save: the picture follows.")
    return 0


def _open_window(*arguments: Any) -> int:
    if not driver.has_display():
        raise driver.NoDisplay
    driver.start()
    from .ui import open_window

    open_window(*arguments)
    return 0


def do_gallery(options: Namespace) -> int:
    return _open_window(None)


def do_run(options: Namespace, c_path: Path | None = None) -> int:
    document = _open(options.demo, options)
    return _open_window(document, options.size, _model(options, document), c_path)


def do_render(options: Namespace) -> int:
    if options.all == bool(options.demo):
        raise UserError("render needs one demo, or --all; see `gllight list`.")
    if options.all:
        folder = Path(options.output or "rendered")
        jobs = {folder / f"{name}.png": _open(name, options) for name in course.COURSE}
    else:
        document = _open(options.demo, options)
        jobs = {Path(options.output or f"{document.path.stem}.png"): document}
    model = _model(options, *jobs.values())
    driver.start()
    from . import png
    from .gl import scene
    from .gl.target import Target

    target = Target()
    for path, document in jobs.items():
        png.check_name(path)
        program = scene.load_program(document.source)
        scene.record(program, target, options.size or DEFAULT_SIZE, model=model)
        png.save(target.pixels(), path)
    target.delete()
    print(f"Wrote {len(jobs)} pictures to {folder.resolve()}" if options.all else f"Wrote {path}")
    return 0


def do_probe(options: Namespace) -> int:
    document, size = _open(options.demo, options), options.size or DEFAULT_SIZE
    x, y = options.x, options.y
    if not (0 <= x < size[0] and 0 <= y < size[1]):
        limits = f"X from 0 to {size[0] - 1} and Y from 0 to {size[1] - 1}"
        raise UserError(f"({x}, {y}) is outside the picture; give {limits}.")
    model = _model(options, document)
    driver.start()
    from .gl import scene
    from .gl.target import Target
    from .model.explanation import explain
    from .model.probe import probe

    target = Target()
    with contextlib.redirect_stdout(sys.stderr):  # the demo's own prints are not our JSON
        program = scene.load_program(document.source)
        frame = scene.record(program, target, size, model=model, text=False)
    result = probe(frame, x, y, *target.sample(x, y))
    target.delete()
    lines = [("" if row.heading else "  ") + row.text for row in explain(result)]
    data = {"predicted": result.predicted, "actual": result.actual, "kind": result.kind}
    _print(options, data | {"line": result.call and result.call.line, "explanation": lines}, lines)
    return 0


def do_check(options: Namespace) -> int:
    from .compare.capture import Job, capture
    from .model.rules import check

    job = Job(course.find(options.file), _settings(options), options.size, options.timeout)
    findings = check(capture(job), TextFile.read(job.path).text, job.is_c)
    lines = [str(finding) for finding in findings] or [f"{job.path}: no lighting mistakes found."]
    _print(options, [finding._asdict() for finding in findings], lines)
    return int(any(finding.level == "problem" for finding in findings))


def do_compare(options: Namespace) -> int:
    from .compare import pairs, report

    if options.mesh:
        raise UserError("the C side draws GLUT's own teapot, so compare takes no --mesh; drop it.")
    if not (len(options.programs) == 0 if options.all else len(options.programs) in (1, 2)):
        raise UserError("compare needs one demo, two programs, or --all; see `gllight list`.")
    words = [[e.name] for e in course.COURSE.values() if e.c_path] if options.all else None
    todo = [
        pairs.pair_up(
            list(map(course.find, names)), _settings(options), options.size, options.timeout
        )
        for names in words or [options.programs]
    ]
    if options.live:
        a, b = sorted((todo[0].a, todo[0].b), key=lambda job: job.is_c)
        if options.all or options.report or options.json or a.is_c or not b.is_c:
            raise UserError("--live shows one demo beside one C program; give it only those.")
        options.demo = str(a.path)
        return do_run(options, b.path)

    results = []
    for result in pairs.compare_all(todo):
        results.append(result)
        progress = f"[{len(results):2}/{len(todo)}] " if options.all else ""
        if options.all or not options.json:
            print(
                f"{progress}{result}", file=sys.stderr if options.json else sys.stdout, flush=True
            )
    same = sum(result.same for result in results)
    lines = [f"{same} of {len(results)} are the same."] if options.all else []
    if options.report:
        lines.append(f"Wrote {report.write(results, Path(options.report))}")
    if lines or options.json:
        _print(options, [result.as_json() for result in results], lines)
    return int(same < len(results))


def do_bench(options: Namespace) -> int:
    names = options.demos or list(course.COURSE)
    documents = [_open(name, options) for name in names]
    from .compare.xserver import ensure_display

    ensure_display()
    driver.start()
    from .compare.bench import summarise, time_demo

    rows = []
    for document in documents:
        with contextlib.redirect_stdout(sys.stderr):
            rows.append(time_demo(document, options.size or DEFAULT_SIZE))
        print(rows[-1], file=sys.stderr if options.json else sys.stdout, flush=True)
    _print(options, [row._asdict() for row in rows], summarise(rows))
    return 0


def do_info(options: Namespace) -> int:
    from .compare.info import gather

    facts, missing = gather()
    lines = [f"{name:<20}{value}" for name, value in facts.items()]
    lines += [f"missing: {sentence}" for sentence in missing] or ["Nothing is missing."]
    _print(options, facts | {"missing": missing}, lines)
    return 0 if "renderer" in facts else 2
