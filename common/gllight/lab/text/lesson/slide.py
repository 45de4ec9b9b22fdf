"""The few lines that a slide is about, for the presenting layout.

Lines come in groups that make sense only together, such as a call and its array. The groups are
taken in order of importance, for as long as there is room.
"""

from collections.abc import Collection, Iterable, Iterator

from ..reading.syntax import Binding, Call
from .ranks import Program, Rank, constants, lines_of, rank_of, reads, variables

ROOM = 8  # lines
_MOST = 12  # when the experiments change so many parameters that they need more
# What says most about a program's lighting, where no experiment points to anything.
_TELLING = (
    "GL_POSITION",
    "GL_DIFFUSE",
    "GL_AMBIENT_AND_DIFFUSE",
    "GL_SPECULAR",
    "GL_SHININESS",
    "GL_SPOT_CUTOFF",
    "GL_AMBIENT",
)
# A demo that changes how lighting is worked out is about that change.
_MODE_CALLS = "glShadeModel", "glColorMaterial", "glLightModeli", "glUseProgram"
_MODES = {"GL_NORMALIZE", "GL_RESCALE_NORMAL"}

Group = set[int]


def chosen_lines(program: Program, changed: Collection[str]) -> frozenset[int]:
    """`changed` names the parameters that the experiments change."""
    parameters = [binding for binding in program.parameters if binding.name in changed]
    lines = program.pinned | _lines(parameters)
    if not parameters:
        return frozenset(_filled(lines, _lighting(program), ROOM + len(lines)))
    uses = [list(_uses(program, parameter)) for parameter in parameters]
    lines = _filled(lines, (each[0] for each in uses if each), _MOST + len(program.pinned))
    lines = _filled(lines, (_lines([call]) for call in program.calls if _sets_mode(call)), ROOM)
    for turn in range(1, max(map(len, uses))):
        lines = _filled(lines, (each[turn] for each in uses if turn < len(each)), ROOM)
    return frozenset(lines)


def _lines(statements: Iterable[Call | Binding]) -> Group:
    return {line for statement in statements for line in lines_of(statement)}


def _filled(lines: Group, groups: Iterable[Group], room: int) -> Group:
    for group in groups:
        if len(lines) >= room:
            break
        if len(lines | group) <= room:
            lines = lines | group
    return lines


def _sets_mode(call: Call) -> bool:
    return call.name in _MODE_CALLS or not _MODES.isdisjoint(constants(call))


def _uses(program: Program, parameter: Binding) -> Iterator[Group]:
    """Where a parameter takes effect, the most direct first."""
    variable = variables([parameter])
    drawing = sorted((c for c in program.calls if rank_of(c) < Rank.FOLDED), key=rank_of)
    direct = [call for call in drawing if reads(call.given, call.scope) & variable]
    yield from (_lines([call]) for call in direct)

    # The statements that hand it on, with the first call that it reaches through each.
    handing: list[Call | Binding] = [
        *(b for b in program.bindings if reads([b.value], b.scope) & variable),
        *(c for c in program.calls if c not in direct and reads(c.given, c.scope) & variable),
    ]
    for call in drawing if handing else ():
        if through := [it for it in program.origins([call], far=True) if it in handing]:
            handing = [it for it in handing if it not in through]
            yield _lines([through[0], call])

    for block in program.syntax.blocks:
        if program.has(block.scope) and reads([block.test], block.scope) & variable:
            inside = [call for call in drawing if block.head.start <= call.first <= block.last]
            if inside:
                yield {*block.head, *lines_of(inside[0])}
    yield from (_lines([statement]) for statement in handing)


def _lighting(program: Program) -> Iterator[Group]:
    """Each light's and material's call, with the lines that hold its numbers."""
    for call in sorted((c for c in program.calls if rank_of(c) < Rank.FOLDED), key=_importance):
        numbers = program.numbers_for([call])
        yield _lines([call, *numbers])
        yield _lines([call, *numbers[:1]])  # if there is no room for them all


def _importance(call: Call) -> tuple[Rank, int]:
    places = (i for i, name in enumerate(_TELLING) if name in constants(call))
    return rank_of(call), next(places, len(_TELLING))
