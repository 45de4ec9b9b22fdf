"""`gllight check`: why a program's picture is black, flat or wrongly lit."""

from argparse import ArgumentParser, Namespace

from ..text import course
from ..text.textfile import TextFile
from . import common


def declare(parser: ArgumentParser) -> None:
    common.add(parser, "--set --size --json")
    parser.add_argument("file", metavar="FILE", help="a demo, or a C, C++ or Python program")
    common.add_program(parser, trailing=True)


def run(options: Namespace) -> int:
    from ..check import check
    from ..host.c.project import sources_of
    from ..host.run import capture

    job = common.job(course.find(options.file), options)
    frame = capture(job, lenient=True)
    if job.is_c:
        texts = sources_of(job.path, job.options)
    else:
        texts = {job.path.resolve(): TextFile.read(job.path).text}
    findings = check(frame, {str(path): text for path, text in texts.items()})
    lines = [str(finding) for finding in findings] or [f"{job.path}: no lighting mistakes found."]
    common.show(options, [finding.as_json() for finding in findings], lines)
    return int(any(finding.level == "problem" for finding in findings))
