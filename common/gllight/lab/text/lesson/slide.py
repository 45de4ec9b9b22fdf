"""The few lines that a slide is about, for the presenting layout.

Lines come in groups that make sense only together, such as a call and its array. The groups are
taken in order of importance, for as long as there is room.
"""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice

from ..reading.syntax import Binding, Call, Function, inputs
from .ranks import Program, Rank, constants, lines_of, rank_of, reads, variables

ROOM = 8  # lines, for a program with no experiments
_DEMO_ROOM = 14  # a demo's parameters and their calls take about eight of these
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
_SETTINGS = "glLight", "glMaterial", "glColor", "glEnable", "glDisable"
_PLACING = "gluLookAt", "glRotate", "glTranslate", "glScale", "solid_"

Group = set[int]


def chosen_lines(program: Program, changed: Collection[str]) -> frozenset[int]:
    """`changed` names the parameters that the experiments change."""
    parameters = [binding for binding in program.parameters if binding.name in changed]
    lines = program.pinned | {line for parameter in parameters for line in lines_of(parameter)}
    if not parameters:
        return frozenset(_filled(lines, _lighting(program), ROOM + len(lines)))
    uses = [group for parameter in parameters for group in islice(_uses(program, parameter), 1)]
    lines = _filled(lines, uses, _DEMO_ROOM + len(program.pinned))
    for more in (_maths, _modes, _neighbours, _differences, _other_parameters):
        lines = _filled(lines, more(program, lines), _DEMO_ROOM)
    return frozenset(lines)


def _lines(statements: Iterable[Call | Binding]) -> Group:
    return {line for it in statements for line in range(it.first, it.last + 1)}


def _filled(lines: Group, groups: Iterable[Group], room: int) -> Group:
    for group in groups:
        if len(lines) >= room:
            break
        if len(lines | group) <= room:
            lines = lines | group
    return lines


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


def _maths(program: Program, chosen: Group) -> Iterator[Group]:
    """The formulas at the top level that lead to a normal or a light, with the loops round them."""
    lighting = [call for call in program.calls if rank_of(call) <= Rank.ESSENTIAL]
    for origin in program.origins(lighting, far=True):
        if isinstance(origin, Binding) and not origin.scope and any(inputs(origin.value)):
            around = (
                it for it in program.syntax.blocks if it.head.start <= origin.first <= it.last
            )
            yield _lines([origin]).union(*(block.head for block in around))


def _modes(program: Program, chosen: Group) -> Iterator[Group]:
    for call in program.calls:
        if call.name in _MODE_CALLS or not _MODES.isdisjoint(constants(call)):
            yield _lines([call])


def _differences(program: Program, chosen: Group) -> Iterator[Group]:
    """What is set between one pane and the next, which the panes are there to compare."""
    first_panes: dict[Function | None, int] = {}
    for call in program.calls:
        if call.name == "pane":
            first_panes.setdefault(call.scope, call.first)
        elif call.scope in first_panes and call.name.startswith(_SETTINGS):
            yield _lines([call])


def _neighbours(program: Program, chosen: Group) -> Iterator[Group]:
    """Each unbroken row of calls that do one job, if one of them has been chosen."""
    rows: list[list[Call]] = []
    for call in filter(_job, program.calls):
        before = rows[-1][-1] if rows else None
        if before and before.last + 1 == call.first and _job(before) == _job(call):
            rows[-1].append(call)
        else:
            rows.append([call])
    return (lines for lines in map(_lines, rows) if lines & chosen)


def _job(call: Call) -> str:
    if call.name.startswith(_PLACING) or "GL_POSITION" in constants(call):
        return "placing"
    if call.name.startswith(("glNormal", "glVertex")):
        return "geometry"
    return call.name if call.name.startswith(("glLight", "glMaterial")) else ""


def _other_parameters(program: Program, chosen: Group) -> Iterator[Group]:
    """While the slide is short, the reflectances and angles that no experiment changes."""
    takers = (call for call in program.calls if call.name.startswith(("glMaterial", "glRotate")))
    for call in takers if len(chosen) < ROOM else ():
        taken = reads(call.given, call.scope)
        if given := [it for it in program.parameters if variables([it]) & taken]:
            yield _lines([call, *given])


def _lighting(program: Program) -> Iterator[Group]:
    """Each light's and material's call, with the lines that hold its numbers."""
    for call in sorted((c for c in program.calls if rank_of(c) < Rank.FOLDED), key=_importance):
        numbers = program.numbers_for([call])
        yield _lines([call, *numbers])
        yield _lines([call, *numbers[:1]])  # if there is no room for them all


def _importance(call: Call) -> tuple[Rank, int]:
    places = (i for i, name in enumerate(_TELLING) if name in constants(call))
    return rank_of(call), next(places, len(_TELLING))
