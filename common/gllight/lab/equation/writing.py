"""Writing equations as cells, so that each number stands under its symbol."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

import numpy as np

from gllight.draw.notation import LEVEL, LOWERED, RAISED, Run
from gllight.draw.overlay import Formula

from .board import (
    Cell,
    Equation,
    Part,
    Text,
    Topic,
    channels,
    number,
    plain,
    rgb,
    say,
    short,
    words_of,
)
from .terms import NO_SPOT, Factor, Term, Terms, degrees_between


def _sign(sign: str, topic: Topic | None = None) -> Cell:
    text = say(f" {sign} ")
    return Cell(text, (text,), topic=topic, may_start_line=True)


def _times(topic: Topic | None) -> Cell:
    """Symbols are multiplied by standing side by side. Numbers need a sign."""
    return Cell(say(" "), (say(" × "),), topic=topic)


def _result(color: Any, sign: str = "=", heading: str = "") -> Equation:
    name = "clamped to 1" if np.max(color[:3]) > 1.005 else ""
    return Cell((), (say(f" {sign} "),)), Cell(
        (), channels(color), name, rgb(color), heading=heading
    )


def _topic(part: Part, terms: Sequence[Term]) -> Topic:
    inputs = (pair for term in terms for factor in term.factors for pair in factor.inputs)
    lines = {line: quantity for origin, quantity in inputs for line in origin.lines}
    return Topic(part, tuple(lines.items()))


def _product(factors: Sequence[Factor], topic: Topic) -> Iterator[Cell]:
    for i, factor in enumerate(factors):
        if i:
            yield _times(topic)
        is_the_symbol = factor.name == plain(factor.symbol).replace("_", "")
        yield Cell(factor.symbol, factor.numbers, "" if is_the_symbol else factor.name, topic=topic)


def _sum(groups: Sequence[Sequence[Cell]]) -> Iterator[Cell]:
    for i, group in enumerate(groups):
        if i:
            yield _sign("+")
        yield from group


def _spelt_out(terms: Sequence[Term]) -> list[Cell]:
    """One light's terms. The factors that they all start with go in front of a bracket."""
    shared = 0
    while terms[1:] and all(term.factors[shared] == terms[0].factors[shared] for term in terms):
        shared += 1
    products = [list(_product(t.factors[shared:], _topic(t.part, [t]))) for t in terms]
    if not shared:
        return list(_sum(products))
    topic = _topic(Part(None, terms[0].part.light), terms)
    opening, closing = (Cell(say(bracket), (say(bracket),), topic=topic) for bracket in "()")
    in_front = _product(terms[0].factors[:shared], topic)
    return [*in_front, _times(topic), opening, *_sum(products), closing]


def _summed_up(terms: Terms, light: int) -> list[Cell]:
    """All that one light adds, as one cell."""
    part = Part(None, light)
    symbol = Run("L", LEVEL, "L_i"), Run(f"o({light})", LOWERED, "L_i")
    topic = _topic(part, terms.of_light(light))
    return [Cell(symbol, channels(terms.value_of(part)), f"light {light}", topic=topic)]


def total(terms: Terms, alone: Part | None) -> Any:
    return terms.value_of(alone) if alone else terms.at.total


def lighting(
    terms: Terms, spelt: Collection[int], alone: Part | None = None, heading: str = ""
) -> Equation:
    """L_o = …, with the factors of the lights in `spelt`, and only the sums of the others."""
    groups = [_spelt_out([term]) for term in terms.of_light(None)]
    for light in terms.lighting.lights:
        is_spelt = light in spelt
        groups.append(_spelt_out(terms.of_light(light)) if is_spelt else _summed_up(terms, light))
    right = list(_sum(groups)) or [Cell(say("0"), (say("0"),))]
    equals = Cell(say(" = "), (say(" = "),))
    return Cell(say("L_o")), equals, *right, *_result(total(terms, alone), heading=heading)


def unlit(color: Any, name: str, topic: Topic) -> Equation:
    given = Cell(say("glColor"), channels(color), name, rgb(color), topic)
    return Cell(say("L_o")), Cell(say(" = "), (say(" = "),)), given


# Equations that stand beside the main one


def other_highlight(other: Terms, light: int, alone: Part | None) -> Equation:
    """The highlight as the other of OpenGL and the slide has it, and the colour that follows."""
    factor, part = other.highlight(light), Part("specular", light)
    topic = _topic(part, [term for term in other.all if term.part == part])
    whose = "slide" if other.phong else "OpenGL"
    cell = Cell(factor.symbol, factor.numbers, topic=topic)
    return cell, *_result(total(other, alone), "→", whose)


def angle(terms: Terms, light: int) -> Equation:
    degrees = degrees_between(terms.at.n, terms.at.lights[light].l)
    topic = Topic(quantities=("θ", "l"))
    cosine = Cell(say("cos θ"), (say("cos ", Run(f"{degrees:.0f}°", LEVEL, "θ")),), topic=topic)
    product = Cell(say("n·l"), (say(number(terms.n_dot_l(light))),), topic=topic)
    return cosine, _sign("=", topic), product


def _worked_out(factor: Factor, symbols: Text, numbers: Text) -> Equation:
    lines = tuple((line, quantity) for origin, quantity in factor.inputs for line in origin.lines)
    topic = Topic(lines=lines)
    left = Cell(factor.symbol, factor.numbers, topic=topic)
    return left, _sign("=", topic), Cell(symbols, (numbers,), topic=topic)


def reach(terms: Terms, light: int) -> Iterator[Equation]:
    """How the attenuation and the spot factor come about, if they are in use."""
    factors = iter(terms.of_light(light)[0].factors)  # these two come first in every term
    if terms.is_attenuated(light):
        a, b, c = map(short, terms.attenuation_law(light))
        d = Run(number(terms.at.lights[light].distance), LEVEL, "d")
        numbers = say(f"1/({a} + {b} × ", d, f" + {c} × ", d, "^2)")
        yield _worked_out(next(factors), say("1/(a + b d + c d^2)"), numbers)
    given = terms.lighting.lights[light]
    if given.spot_cutoff != NO_SPOT:
        off_axis, cutoff = terms.off_axis(light), short(given.spot_cutoff)
        numbers = say(f"cos({off_axis:.0f}°)", Run(short(given.spot_exponent), RAISED))
        if off_axis > given.spot_cutoff:
            numbers = say(f"0, as {off_axis:.0f}° > {cutoff}°")
        symbols = say("cos(α)", Run("exponent", RAISED))
        yield _worked_out(next(factors), symbols, numbers)


# A demo's own formulas


def formula(given: Formula) -> Equation:
    """`notation.worked` puts the numbers in word by word, so each goes under its own symbol."""
    symbols = list(_words(given.symbols))
    left = next((i for i, word in enumerate(symbols) if plain(word) == "="), 0)
    numbers, result = _worked_words(given.numbers)
    if len(symbols) - left != len(numbers):
        numbers, result = [], given.numbers
    cells = []
    for i, word in enumerate(symbols):
        gap, below = numbers[i - left] if numbers and i >= left else (" ", ())
        if i:
            cells.append(Cell(say(" "), (say(gap),) if below else ()))
        named = tuple(run.quantity for run in word if isinstance(run, Run) and run.quantity)
        topic = Topic(quantities=named) if named else None
        is_sign = plain(word) in ("=", "+", "-")
        cells.append(Cell(word, (below,) if below else (), topic=topic, may_start_line=is_sign))
    swatch = None if given.swatch is None else rgb(given.swatch)
    if result or swatch:
        cells.append(Cell((), (result,) if result else (), swatch=swatch))
    return tuple(cells)


def _worked_words(numbers: Sequence[Run]) -> tuple[list[tuple[str, Text]], Text]:
    """Each word with what stands before it, a space or a times sign; and the result at the end."""
    words: list[tuple[str, Text]] = [(" ", ())] if numbers else []
    for i, run in enumerate(numbers):
        if run.text.startswith(" = "):
            return words, tuple(numbers[i:])
        if run.text in (" ", " × "):
            words.append((run.text, ()))
        else:
            gap, word = words[-1]
            words[-1] = gap, (*word, run)
    return words, ()


def _words(text: Text) -> Iterator[Text]:
    for word in words_of(text):
        runs = (run._replace(text=run.text.strip()) for run in word if isinstance(run, Run))
        if trimmed := tuple(run for run in runs if run.text):
            yield trimmed
