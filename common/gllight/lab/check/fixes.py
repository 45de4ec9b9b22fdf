"""A fix as edits to the source: put into words, and carried out, in Python, C or C++."""

import difflib
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..record.record import Call
from ..text.python.tables import parse_tree
from .listing import Listing, Listings, Site

BEFORE, AFTER, REPLACE, DELETE = "before", "after", "in place of", "delete"
LAST = "at the end of the block that has"
_MOST_WORDED = 3  # edits that are spelt out
_ARRAY = re.compile(r"(?<![\w\]])\[(.*)\]")
_MODULES = {"GLUT": "glut|GLUT_", "GLU": "glu(?!t)|GLU_", "GL": "gl(?=[A-Z])|GL_"}
_TOOLKITS = {"pygame.display.": "set_mode", "glfw.": "make_context_current"}  # which have aliases


class Edit(NamedTuple):
    """`code` is a line of Python; $0, $1... are the numbers that `call` is given, as written.

    $* is its last argument, whole. Or `code` is another call of the program, which is moved here.
    """

    how: str
    call: Call
    code: str | Call = ""


Fix = list[Edit] | str  # or advice in words, where no edit can be worked out
Splice = tuple[int, int, str]


class Patch(NamedTuple):
    file: str
    old: str
    new: str

    @property
    def diff(self) -> str:
        old, new = self.old.splitlines(keepends=True), self.new.splitlines(keepends=True)
        return "".join(difflib.unified_diff(old, new, self.file, self.file, n=1))


def numbers(*values: float) -> str:
    return ", ".join(f"{float(f'{round(value, 6):.3g}') + 0:g}" for value in values)


class Fixer:
    def __init__(self, listings: Listings, ordinal: Callable[[Call], int]) -> None:
        """`ordinal` counts the calls just like a call that its line made before it."""
        self._listings, self._ordinal = listings, ordinal

    def merged(self, fixes: list[Fix]) -> Fix:
        """The first fix, with what the others add: one edit for each place in the source."""
        if isinstance(fixes[0], str):
            return fixes[0]
        kept: dict[object, Edit] = {}
        for edit in (edit for fix in fixes if not isinstance(fix, str) for edit in fix):
            site = self._site(edit.call)
            moved = edit.code[2:4] if isinstance(edit.code, Call) else None
            place = edit.call.file, site.start if site else edit.call.line
            kept.setdefault((edit.how, place, moved), edit)
        if any(re.search(r"\b(nan|inf)\b", str(edit.code)) for edit in kept.values()):
            return "first find where a number that is NaN or infinite comes from"
        return list(kept.values())

    def words(self, fix: Fix, file: str) -> str:
        """A line for `file`: the code, if it is new to the program, and a comment on where."""
        edits, code = [] if isinstance(fix, str) else fix, ""
        remarks = [fix] if fix and isinstance(fix, str) else []
        for edit in edits[:_MOST_WORDED]:
            place = f"line {edit.call.line}" if edit.call.file == file else edit.call.place
            if isinstance(edit.code, Call):
                remarks.append(f"move {self._written(edit.code)} to {edit.how} {place}")
            elif edit.how == DELETE:
                remarks.append(f"delete the {edit.call.name} of {place}")
            elif remarks or self._has(statement := self._statement(edit)):
                remarks.append(f"put {self._statement(edit).rstrip(';')} {edit.how} {place}")
            else:
                code, remarks = statement, [f"{edit.how} {place}"]
        if rest := sorted({edit.call.line for edit in edits[_MOST_WORDED:]}):
            remarks.append(
                f"likewise at line {', '.join(map(str, rest[:8]))}{'...' * (len(rest) > 8)}"
            )
        remark = "; ".join(remarks)
        comment = f"/* {remark} */" if self._listings[file].is_c else f"# {remark}"
        return f"{code}  {comment}".strip() if remark else ""

    def patch(self, fix: Fix) -> Patch | None:
        """None unless every edit is in one file, at a call that is a statement of its own."""
        if isinstance(fix, str) or not fix:
            return None
        listing = self._listings[fix[0].call.file]
        try:
            splices = [splice for edit in fix for splice in self._splices(edit, listing)]
            text, edge = listing.text, len(listing.text)
            for start, end, new in sorted(dict.fromkeys(splices), key=lambda s: s[:2])[::-1]:
                if end > edge:
                    return None
                text, edge = text[:start] + new + text[end:], start
            if not listing.is_c:
                text = _with_imports(text, listing)
                parse_tree(text, listing.file)
        except (LookupError, SyntaxError):
            return None
        return Patch(listing.file, listing.text, text)

    def _site(self, call: Call) -> Site | None:
        sites = self._listings[call.file].sites(call)
        return sites[self._ordinal(call) % len(sites) if sites[1:] else 0] if sites else None

    def _written(self, call: Call) -> str:
        site = self._site(call)
        return f"{call.name}({', '.join(site.arguments)})" if site else str(call)

    def _has(self, statement: str) -> bool:
        squeezed = "".join(statement.split())
        return any(squeezed in "".join(it.code.split()) for it in self._listings.values())

    def _statement(self, edit: Edit) -> str:
        listing, site = self._listings[edit.call.file], self._site(edit.call)
        if isinstance(code := edit.code, Call):
            return self._moved(code, edit.call)
        if not listing.is_c:
            code = _qualified(code, listing)
        elif not (array := _ARRAY.search(code)):
            code += ";"
        elif listing.file.endswith(".c"):
            code = code.replace(array[0], f"(GLfloat[]){{{array[1]}}}") + ";"
        else:  # C++ has no array literal, and no silent narrowing inside braces
            values = re.sub(r"[^ ,]*\$[^,]*", r"(GLfloat)(\g<0>)", array[1])
            code = f"{{ GLfloat v_[] = {{{values}}}; {code.replace(array[0], 'v_')}; }}"
        code = code.replace("$*", site.arguments[-1] if site and site.arguments else "...")
        return re.sub(r"(-?)\$(\d+)( [*/])?", lambda m: _number(m, edit.call, site), code)

    def _moved(self, call: Call, to: Call) -> str:
        """The call as written; or with its values, if what it names is out of reach of `to`."""
        listing, site = self._listings[call.file], self._site(call)
        first, last = sorted((call.line, to.line))
        between = "\n".join(listing.code.split("\n")[first:last])
        leaves_function = re.search(r"(?m)^([^\s#]|\s*def )", between)
        names = re.findall(
            r"(?<![\w.])(?!GL)[A-Za-z_]\w*", " ".join(site.arguments if site else "")
        )
        local = [
            name for name in names if not re.search(rf"(?m)^(\w[^(\n]*\W)?{name}\b", listing.code)
        ]
        ahead = between.rpartition("\n")[0] if call.line > to.line else ""
        set_later = any(re.search(rf"\b{name}\b", ahead) for name in names)
        if site and call.file == to.file and not set_later and not (leaves_function and local):
            return listing.text[site.start : site.end] + ";" * listing.is_c
        if call.op not in ("Light", "LookAt"):  # any other may be in a loop, with other values
            raise LookupError
        return self._statement(Edit(AFTER, to, str(call).replace("{", "[").replace("}", "]")))

    def _splices(self, edit: Edit, listing: Listing) -> Iterator[Splice]:
        site = self._site(edit.call)
        if not site or edit.call.file != listing.file:
            raise LookupError
        yield from _splices(listing, site, edit.how, self._statement(edit) if edit.code else "")
        if isinstance(edit.code, Call):
            yield from self._splices(Edit(DELETE, edit.code), listing)


def _number(match: re.Match[str], call: Call, site: Site | None) -> str:
    """One of a call's numbers as the program writes it; an element, if it is in an array."""
    sign, index, operator = match[1], int(match[2]), match[3] or ""
    words = site.arguments if site else []
    word = f"{call.args[index]:g}"
    last = len(words) - 1
    if words and len(words) < len(call.args) and index >= last:
        if re.search(r"(?<![\w.])[a-zA-Z_]\w*\b(?!\(|\[\])", whole := words[last].lstrip("*")):
            is_lazy = re.search(r"\bfor\b|^map\(", whole)  # a generator has no elements
            word = f"{f'list({whole})' if is_lazy else _enclosed(whole)}[{index - last}]"
    elif words and not any(it.startswith("*") for it in words[: index + 1]):
        word = words[index]
    if sign and re.fullmatch(r"-[\w.]+|[0.]+f?", word):
        sign, word = "", word.lstrip("-")
    return sign + (_enclosed(word) if sign or operator or "?" in word else word) + operator


def _enclosed(expression: str) -> str:
    is_whole = re.fullmatch(r"[\w.]+(\[[^][]*\]|\([^()]*\))*", expression)
    return expression if is_whole else f"({expression})"


def _splices(listing: Listing, site: Site, how: str, statement: str) -> list[Splice]:
    """Put `statement` beside or in place of the one at `site`, on a line of its own if that is."""
    code, start = listing.code, site.start
    ending = re.compile(r"\s*;" if listing.is_c else r"(?= *(;|$))", re.MULTILINE)
    if not (tail := ending.match(code, site.end)):
        raise LookupError
    end, line_start = tail.end(), code.rfind("\n", 0, start) + 1
    line_end = (code + "\n").find("\n", end)
    if how == AFTER and (target := re.fullmatch(r"\s*(\w[\w. *]*= *)", code[line_start:start])):
        start -= len(target[1])  # as in: window = glutCreateWindow(...)
    indent, rest = code[line_start:start], code[end:line_end].strip()
    ahead = re.sub(r"(?m)^\s*#.*", "", code[:start]).rstrip() if listing.is_c else indent.strip()
    governed = listing.is_c and bool(re.search(r"(\)|\belse|\bdo)$", ahead[-9:]))
    if ahead and not governed and ahead[-1] not in ";{}:":
        raise LookupError
    alone = not indent.strip() and not governed
    gap = f"\n{indent}" if alone else " " if listing.is_c else "; "
    if how == DELETE:
        opens_block = not listing.is_c and code[:start].rstrip().endswith(":")
        if alone and not rest and not opens_block:
            return [(line_start, min(line_end + 1, len(code)), "")]
        return [(start, end, ("{}" if governed else "") if listing.is_c else "pass")]
    if how == REPLACE:
        return [(start, end, f"{{ {statement} }}" if governed and "; " in statement else statement)]
    if how == LAST:
        end = len(code[: _block_end(listing, start, indent)].rstrip())
        end = (code + "\n").find("\n", end) if alone else end
        return [(end, end, gap + statement)]
    if how == BEFORE:
        head, foot = statement + gap, ""
    else:
        head, foot = "", gap + statement
        end = line_end if alone and not rest else end  # a comment stays with its own line
    return [(start, start, "{ " * governed + head), (end, end, foot + " }" * governed)]


def _block_end(listing: Listing, start: int, indent: str) -> int:
    depth = 0
    marks = r"[{}]" if listing.is_c else rf"(?m)^(?!{indent})(?=[ \t]*\S)"
    for mark in re.compile(marks).finditer(listing.code, start):
        if (depth := depth + (1 if mark[0] == "{" else -1)) < 0:
            return mark.start()
    return len(listing.code)


def _qualified(code: str, listing: Listing) -> str:
    """`code` with the module's name before each of OpenGL's, if the program writes them so."""
    body = re.sub(r"(?m)^\s*(from|import) .*", "", listing.code)
    for names in _MODULES.values():
        if used := re.search(rf"(?<![\w.])((?:\w+\.)*)(?:{names})", body):
            code = re.sub(rf"(?<![\w.])(?={names})", used[1], code)
    for module, opening in _TOOLKITS.items():
        if used := re.search(rf"(?<![\w.])((?:\w+\.)*){opening}\b", body):
            code = code.replace(module, used[1])
    return code


def _with_imports(text: str, old: Listing) -> str:
    """Import what a fix brought in, where the program imports OpenGL's names one by one."""
    for module, names in _MODULES.items():
        bare = re.compile(rf"(?<![\w.])(?:{names})\w*")
        new = {*bare.findall(Listing(old.file, text).code)} - {*bare.findall(old.code)}
        if new and not re.search(rf"(?m)^\s*from (\w*\.)*(gl|{module}) import \*", old.code):
            line = f"from OpenGL.{module} import {', '.join(sorted(new))}"
            text = re.sub(r"(?m)^(?=(from|import) OpenGL)", line + "\n", text, count=1)
    return text
