"""A probe as lines of text, for the terminal. It says what the window says, and all of it."""

import textwrap
from collections.abc import Iterator, Sequence

import numpy as np

from ..record.probe import Probe
from ..record.record import Frame
from ..text.parse import Source
from . import notes, writing
from .board import Note, in_one_row, numbers_of, plain, symbols_of, triple
from .compose import asides
from .names import Names
from .terms import Term, Terms

WIDTH = 78
_INDENT = "  "


def explain(frame: Frame, probe: Probe, sources: Sequence[Source] = ()) -> list[str]:
    """`sources` are the program's files, in which the names of its variables are looked up."""
    lines = textwrap.wrap(notes.what_it_is(probe), WIDTH)
    lines += _sentences(notes.losses(probe))
    with np.errstate(all="ignore"):
        if probe.exact:
            lines += _equation(frame, Terms(probe, Names(sources)))
        if probe.stages:
            lines += _vertices(probe)
    lines += _sentences(notes.later_steps(probe))
    for name, color in ("predicted", probe.predicted), ("actual", probe.actual):
        if color:
            lines.append(f"{_INDENT}{name:<9} {color[0]:3} {color[1]:3} {color[2]:3}")
    if probe.predicted and probe.actual and not probe.agrees:
        lines += _wrapped(notes.disagreement(probe))
    elif probe.altered_by:
        lines += _wrapped(f"The prediction leaves out {' and '.join(probe.altered_by)}.")
    return lines


def _wrapped(words: str) -> list[str]:
    """A vector stays on one line."""
    glued = words.replace(", -", ",\0-").replace(", 0.", ",\0000.").replace(", 1.", ",\0001.")
    lines = textwrap.wrap(glued, WIDTH, initial_indent=_INDENT, subsequent_indent=2 * _INDENT)
    return [line.replace("\0", " ") for line in lines]


def _sentences(said: Iterator[Note]) -> list[str]:
    return [line for note in said for line in _wrapped(plain(note.text))]


def _equation(frame: Frame, terms: Terms) -> Iterator[str]:
    lights = terms.lighting.lights
    yield from _wrapped(plain(symbols_of(writing.lighting(terms, lights))))
    for term in terms.all:
        yield from _term(term)
    yield f"sum {triple(terms.at.total)}".replace("−", "-")
    if (terms.at.total != terms.at.color).any():
        yield f"{_INDENT}clamped to {triple(terms.at.color)}"
    yield from _sentences(notes.surprises(terms))
    yield from _sentences(notes.zeros(terms))
    yield "At this point, in eye coordinates"
    yield from _sentences(notes.vectors(terms))
    yield from _sentences(notes.lights(frame, terms))
    for light in lights:
        for aside in asides(terms, light):
            whose = f"on the {aside[-1].heading}, " if aside[-1].heading else ""
            yield from _wrapped(f"{whose}{plain(symbols_of(aside))}: {plain(numbers_of(aside))}")


def _term(term: Term) -> Iterator[str]:
    name, light = term.part
    source = "" if light is None else f" from GL_LIGHT{light}"
    yield f"{name}{source} {triple(term.value)}".replace("−", "-")
    for factor in term.factors:
        origins = "; ".join(str(origin) for origin, _ in factor.inputs[:1])
        symbol, value = plain(factor.symbol), plain(in_one_row(factor.numbers))
        yield f"{_INDENT}{symbol:<12} {value:<20} {origins}".rstrip()


def _vertices(probe: Probe) -> Iterator[str]:
    assert probe.stages
    is_flat = probe.state["glShadeModel"] == "GL_FLAT"
    how = "GL_FLAT takes the last" if is_flat else "the pixel is a blend of them"
    yield f"OpenGL {'lights' if probe.exact else 'colours'} the three vertices; {how}"
    for i, (color, share) in enumerate(zip(probe.stages.at_vertices[0], probe.stages.shares[0])):
        yield f"{_INDENT}vertex {i}  {triple(color)} × {share:.2f}"
