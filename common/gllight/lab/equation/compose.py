"""Choosing what goes on the board, in each of its forms."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gllight.draw.notation import Run

from ..record.probe import Probe
from ..record.record import Frame
from . import notes, writing
from .board import Board, Chip, Equation, Form, Note, Part, Rank, Topic, numbers_of, say, symbols_of
from .names import Names
from .terms import Terms


class Wishes(NamedTuple):
    in_detail: bool = True  # whether to give the vectors, and the pixel's bytes
    alone: Part | None = None  # what the picture shows in place of the whole sum


def board_of(
    frame: Frame, probe: Probe, terms: Terms | None, names: Names, wishes: Wishes
) -> Board:
    """`terms` are those of the probe's point, if that is lit."""
    said = list(_notes(frame, probe, terms, wishes))
    if terms:
        return list(_lit_forms(terms, said, wishes))
    equations: tuple[Equation, ...] = ()
    if probe.stages:
        origin = names.origin(probe.color_call)
        topic = Topic(lines=tuple((line, "") for line in origin.lines))
        equations = (writing.unlit(probe.stages.given[0], origin.label, topic),)
    return [Form(equations, tuple(said))]


def _notes(frame: Frame, probe: Probe, terms: Terms | None, wishes: Wishes) -> Iterator[Note]:
    if terms:
        yield from notes.surprises(terms)
        yield from notes.zeros(terms)
    else:
        yield Note((Run(f"{notes.what_it_is(probe)}."),), Rank.REASON)
        yield from notes.losses(probe)
    if not wishes.alone:
        if notes.is_coarse(frame, probe):
            yield notes.blend(probe)
        yield from notes.later_steps(probe)
        verdict = notes.verdict(probe)
        if verdict and (wishes.in_detail or verdict.rank == Rank.WARNING):
            yield verdict
    if terms and wishes.in_detail:
        yield from notes.lights(frame, terms)
        yield from notes.vectors(terms)


def main_light(terms: Terms, alone: Part | None) -> int | None:
    """The one that is spelt out when not all can be: the one shown alone, or the brightest."""
    if alone and alone.light is not None:
        return alone.light
    lights = terms.lighting.lights
    return max(lights, key=lambda light: terms.value_of(Part(None, light)).sum(), default=None)


def asides(terms: Terms, light: int, alone: Part | None = None) -> list[Equation]:
    """The equations that say where one light's factors come from."""
    found = list(writing.reach(terms, light))
    if light in terms.lights_with("specular"):
        other = Terms(terms.probe, terms.names, not terms.phong)
        found.append(writing.other_highlight(other, light, alone))
    elif len(terms.lighting.lights) == 1 and terms.lights_with("diffuse") and terms.has_unit_normal:
        found.append(writing.angle(terms, light))
    return found


def as_a_note(equation: Equation) -> Note:
    """On one line, where there is no room for its numbers to stand under its symbols."""
    last = equation[-1]
    if last.swatch:
        text = say(f"{last.heading}: ", symbols_of(equation), " = ", numbers_of(equation))
        return Note(say(text, " ", Chip(last.swatch)), Rank.REASON)
    return Note(say(symbols_of(equation), ": ", numbers_of(equation)), Rank.REASON)


def _lit_forms(terms: Terms, said: Sequence[Note], wishes: Wishes) -> Iterator[Form]:
    lights, light = list(terms.lighting.lights), main_light(terms, wishes.alone)
    beside = [] if light is None else asides(terms, light, wishes.alone)
    heading = ""
    if terms.lights_with("specular"):
        heading = "slide" if terms.phong else "OpenGL"
    whole = writing.lighting(terms, lights, wishes.alone, heading)
    yield Form((whole, *beside), tuple(said))
    said = (*map(as_a_note, beside), *said)
    if beside:
        yield Form((whole,), said)
    if light is not None and len(lights) > 1:
        for spelt in ([light], []):
            yield Form((writing.lighting(terms, spelt, wishes.alone, heading),), said)
