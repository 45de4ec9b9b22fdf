"""Which lines of a program are its lesson: the parameters, and the calls that light the scene.

This reads the text alone, in Python or C, so it also works on a line that is half typed. Each
statement gets a rank, and the lesson is the best ranks that fit on one screen.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

ROWS = 28  # that fit on a projector in large type
MOST_ROWS = 44  # that fit in small type
LIGHTS, ESSENTIAL, SETTING, DETAIL, FOLDED = range(5)

_RANKS = {
    LIGHTS: r"(gl(Light|Material|ColorMaterial|ShadeModel)\w*|gluLookAt)\s*\("
    r"|gl(En|Dis)able\s*\(\s*[\w.]*GL_(LIGHT|NORMALIZE|RESCALE|COLOR_MATERIAL)",
    ESSENTIAL: r"gl(Normal|FrontFace|Rotate|Scale|UseProgram)\w*\s*\(",
    SETTING: r"(solid_|glutSolid|glu(Sphere|Cylinder|Disk)|draw_mesh|pane|glColor\d|glTranslate"
    r"|gl(Push|Pop|Mult|Load)Matrix|glLoadIdentity|gl(En|Dis)able|glBlend|glFog)\w*\s*\(",
    DETAIL: r"glu?(?!Get|Is)[A-Z]\w*\s*\(",
}
_STRINGS = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
_NOT_CODE = {
    False: re.compile(rf"\"\"\".*?\"\"\"|'''.*?'''|#[^\n]*|{_STRINGS}", re.DOTALL),
    True: re.compile(rf"/\*.*?\*/|//[^\n]*|^[ \t]*#[^\n]*|{_STRINGS}", re.DOTALL | re.MULTILINE),
}
_SWITCHED_OFF = re.compile(r"(?:#|//|/\*) ?([\w.]+\(.*?)(?:\*/)?")
_ASSIGNMENT = re.compile(r"([\w\s,.*&]+?)(?:\[[^=]*\]|:[^=]*)?\s*[-+*/]?=(?!=)\s*(.*)", re.DOTALL)
_LITERAL = re.compile(r"(?:[-+\s\d.,;()\[\]{}eEf]|True|False|(?:GL\.)?GL_\w+|np\.array|dtype.*)+")
_FUNCTION = re.compile(r"(?:[\w:<>*&]+[\s*&]+)+(?:\w+::)?(\w+)\s*\(")
_PIN = re.compile(r"(#|//|/\*) lesson\b")
_NAME = re.compile(r"[A-Za-z_]\w*")
_MOST_PARAMETERS = 20  # a program with more globals than this shows only those that lighting uses
_LONGEST = 6  # lines of one statement; a longer one shows its first


@dataclass(eq=False)
class _Statement:
    first: int
    last: int
    code: str  # without comments and strings
    depth: tuple[int, int]  # of braces, and of indentation
    parent: "_Statement | None" = None
    opens: bool = False  # whether it heads a block
    rank: int = FOLDED

    def promote(self, rank: int) -> None:
        """The loops, tests and function round a statement are shown with it."""
        self.rank = min(self.rank, rank)
        if self.parent:
            self.parent.promote(rank)

    @property
    def outermost(self) -> "_Statement":
        return self.parent.outermost if self.parent else self

    @property
    def function(self) -> str:
        found = _FUNCTION.match(self.code) if self.opens else None
        return found[1] if found and not re.match(r"(else|elif|if|for|while)\b", self.code) else ""

    @property
    def assignment(self) -> tuple[set[str], str]:
        """The names that it sets, and to what."""
        found = None if self.opens else _ASSIGNMENT.fullmatch(self.code)
        parts = found[1].split(",") if found else []
        names = {name for part in parts for name in _NAME.findall(part)[-1:]}
        return names, found[2] if found else ""


def _blank(found: re.Match[str]) -> str:
    """A call that is switched off still counts as code."""
    if call := _SWITCHED_OFF.fullmatch(found[0]):
        return call[1]
    return '""' * (found[0][0] in "\"'") + "\n" * found[0].count("\n")


def _statements(text: str, is_c: bool) -> list[_Statement]:
    found: list[_Statement] = []
    pieces: list[list[str]] = []
    braces = brackets = 0
    for number, line in enumerate(_NOT_CODE[is_c].sub(_blank, text).split("\n"), 1):
        if not (code := line.strip()):
            continue
        indent = len(line) - len(line.lstrip())
        # An open bracket takes in only what is indented further, so a slip spoils one line.
        if brackets > 0 and (is_c or indent > found[-1].depth[1] or code[0] in ")]}"):
            found[-1].last = number
        elif is_c and not code.strip("{};"):
            braces += code.count("{") - code.count("}")
            continue
        else:
            braces -= is_c and code[0] == "}"
            code = code.removeprefix("}").lstrip()
            found.append(_Statement(number, number, "", (braces, indent)))
            pieces.append([])
            brackets = 0
        pieces[-1].append(code)
        curly = code.count("{") - code.count("}")
        if is_c and not re.match(r"[^(]*=\s*(\{|$)", pieces[-1][0]):
            braces, curly = braces + curly, 0
        brackets += curly + code.count("(") + code.count("[") - code.count(")") - code.count("]")
        brackets = 0 if is_c and code[-1] == ";" else brackets or int(code[-1] == "=")
    heads: list[_Statement] = []
    for statement, lines in zip(found, pieces):
        statement.code = " ".join(lines[: 2 * _LONGEST])
        statement.opens = lines[-1][-1] not in ";}" if is_c else lines[-1][-1] == ":"
        while heads and heads[-1].depth >= statement.depth:
            heads.pop()
        statement.parent = heads[-1] if heads else None
        heads += [statement] * statement.opens
    return found


def _names_used(statements: list[_Statement], rank: int) -> dict[str, set[str]]:
    """The names in lines of this rank or better, for each function; under "" for the whole file."""
    used = defaultdict(set)
    for statement in statements:
        if statement.rank <= rank and not statement.function:
            for scope in ("", statement.outermost.function):
                used[scope].update(_NAME.findall(statement.code))
    return used


@lru_cache(maxsize=6)
def _ranked(text: str, is_c: bool) -> tuple[list[_Statement], list[_Statement]]:
    """All the statements with their ranks, and those of them that are parameters."""
    statements = _statements(text, is_c)
    for statement in statements:
        for rank, pattern in _RANKS.items():
            if re.search(rf"\b(?:{pattern})", statement.code):
                statement.promote(rank)
    pinned = {text.count("\n", 0, found.start()) + 1 for found in _PIN.finditer(text)}
    for statement in statements if pinned else ():
        if pinned & {statement.first, statement.last}:
            statement.promote(LIGHTS)
    assignments = {s: pair for s in statements if (pair := s.assignment)[0]}
    literals = [s for s, (_, value) in assignments.items() if _LITERAL.fullmatch(value)]
    literals = [s for s in literals if re.search(r"\w", assignments[s][1])]
    parameters = [s for s in literals if not s.parent]
    few = parameters if len(parameters) <= _MOST_PARAMETERS else []
    by_lights, used = _names_used(statements, LIGHTS), _names_used(statements, ESSENTIAL)
    for statement in literals:
        names, scope = assignments[statement][0], statement.outermost.function
        if names & used[scope] or statement in few:
            statement.promote(LIGHTS if names & by_lights[scope] else ESSENTIAL)

    # The calls that take a parameter, and the formulas that lead from one to the lighting.
    given = {name for s in few for name in assignments[s][0]}
    known = set(given)
    for statement in statements:
        names, value = assignments.get(statement, (set(), ""))
        top = statement.outermost
        if statement.rank < FOLDED and re.match(r"gl(?!Vertex)", statement.code):
            statement.promote(ESSENTIAL if given & set(_NAME.findall(statement.code)) else FOLDED)
        elif known & set(_NAME.findall(value)) and "EXPERIMENTS" not in names:
            known |= names | {top.function}
            statement.promote(SETTING if names & used[top.function] else FOLDED)

    normals = {s.outermost for s in statements if "glNormal" in s.code}
    for statement in statements:  # a normal means little without the vertices that it is for
        if statement.outermost in normals and re.search(r"gl(Begin|Vertex|End)", statement.code):
            statement.promote(SETTING)

    functions = {s.function: s for s in statements if s.function}
    for _ in range(3):  # a call of the program's own function has that function's rank
        for statement in statements:
            for name in re.findall(r"(\w+)\s*\(", "" if statement.opens else statement.code):
                if name in functions and statement not in assignments:
                    statement.promote(functions[name].rank)
    return statements, parameters


def _lines(statements: list[_Statement], rank: int) -> frozenset[int]:
    return frozenset(
        number
        for s in statements
        if s.rank <= rank
        for number in range(s.first, (s.last if s.last - s.first < _LONGEST else s.first) + 1)
    )


@lru_cache(maxsize=6)
def lesson(text: str, saved: str, is_c: bool) -> frozenset[int]:
    """The numbers of the lines to show. `saved` decides how many, so that edits fold nothing."""
    as_saved = _ranked(saved, is_c)[0]
    room = {ESSENTIAL: MOST_ROWS, SETTING: ROWS, DETAIL: ROWS}
    fitting = [rank for rank, rows in room.items() if len(_lines(as_saved, rank)) <= rows]
    return _lines(_ranked(text, is_c)[0], max(fitting, default=LIGHTS))


def parameter_lines(text: str, is_c: bool) -> list[int]:
    """The parameters that have a line to themselves."""
    return [s.first for s in _ranked(text, is_c)[1] if s.first == s.last]


@lru_cache(maxsize=6)
def calls(text: str, is_c: bool) -> list[str]:
    """The GL calls that are switched on, in order, without their numbers."""
    code = _NOT_CODE[is_c].sub("", text)
    return [re.sub(r"[-\s\d.]", "", line) for line in re.findall(r"\bglu?[A-Z].*", code)]
