"""Rewriting what Microsoft's compiler and file system accept and others do not.

Every line keeps its number, so that errors and recorded calls point into the user's own file.
"""

import re
from collections.abc import Callable, Container
from pathlib import PureWindowsPath

from gllight.lab.text.folder import find_loosely, without_comments

from .files import Project
from .outline import Item, outline

_SPELLINGS = {
    r"\b__int64\b": "long long",
    r"\b__(cdecl|stdcall|fastcall)\b|\b__declspec\s*\(\s*dll\w+\s*\)": "",
    r"\b__forceinline\b": "inline",
    r"\bunsigned (char|short|int|long)(?= ?\((?!\s*[*&]))": r"(unsigned \1)",
    r"\bstd::(?=(a?sin|a?cos|a?tan|atan2|sqrt|pow|exp|log|fabs|fmod|floor|ceil)f\b)": "::",
    r"\b(_tmain|wmain)\b": "main",
    r"\b(_tWinMain|wWinMain)\b": "WinMain",
    r"(\bfriend\b[^;(){}]*?)\b\w+::(?=operator\W+\([^(),]*,)": r"\1",
    r"\bfor each( ?\([^;()\n]*?) in\b": r"for\1 :",
    r"[\xa0\u3000\ufeff\x1a]": " ",
}
# Free for a program's own use on Windows, but taken by the headers of Linux and macOS.
_TAKEN_BY_VARIABLES = re.compile(
    r"[jy][01n]|r?index|random|gamma|time|clock|timezone|daylight|link|pause|read|write|select"
    r"|signal|sleep|round|remainder|gl[A-Z]\w+"
)
_TAKEN_BY_FUNCTIONS = re.compile(r"random|r?index|pause|gl(ut)?[A-Z]\w+")
_LITERAL = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""", re.DOTALL)
# In Shift JIS, GBK and Big5, a character's second byte may be that of a backslash.
_FALSE_BACKSLASH = re.compile(r'(?<=[^\x00-\x7f])\\(?=\n|"\s*[,;)])')
_HEADER_NAME = re.compile(r"\binclude[ \t]*<.*?>")
_LONG = r"\blong(?:[ \t]+(long|double|int|unsigned|signed))?\b"
_FORMAT_WITH_LONGS = re.compile(r"\.(bmp|tga|3ds|md2|ms3d|wav)\b", re.IGNORECASE)
_DATA = re.compile(r".*\.(bmp|png|jpe?g|tga|ppm|rgb|raw|obj|3ds|ply|off|stl)", re.IGNORECASE)


def _in_code(text: str, pattern: str, new: str | Callable[[re.Match[str]], str]) -> str:
    """`re.sub`, outside comments, strings and the names of headers."""
    code = _HEADER_NAME.sub(lambda match: " " * len(match[0]), outline(text).code)
    for match in reversed(list(re.finditer(pattern, code))):
        replacement = match.expand(new) if isinstance(new, str) else new(match)
        text = text[: match.start()] + replacement + text[match.end() :]
    return text


def _is_unconditional(item: Item, code: str, allowed: int) -> bool:
    marks = re.findall(r"^[ \t]*#\s*(if|endif)", code[: item.start], re.MULTILINE)
    return marks.count("if") - marks.count("endif") <= allowed


def clashing_names(project: Project, refused: Container[str]) -> dict[str, str]:
    """The program's global names that this system's headers have taken, each with its pattern.

    `refused` are those that the compiler has complained of.
    """
    patterns = {}
    for file, text in project.texts.items():
        code, items, _ = outline(text)
        guards = int(file not in project.units)
        for item in items:
            taken = _TAKEN_BY_VARIABLES if item.role == "variable" else _TAKEN_BY_FUNCTIONS
            if item.role in ("macro", "declaration") or item.in_namespace:
                continue
            if item.role == "type":
                if item.name in refused:
                    patterns[item.name] = rf"(?<!std::)(?<![.>])\b{item.name}\b"
            elif item.name in refused or (
                taken.fullmatch(item.name) and _is_unconditional(item, code, guards)
            ):
                # A variable called time leaves time(NULL) alone, and random(n) leaves random().
                statement = code[item.start : item.end]
                has_parameters = not re.search(rf"{item.name}\s*\(\s*(void\s*)?\)", statement)
                call = r"\s*\(" if item.role == "variable" else r"\s*\(\s*\)" * has_parameters
                is_plain = not call or item.name.startswith("gl")
                patterns[item.name] = rf"(?<!std::)\b{item.name}\b" + f"(?!{call})" * (not is_plain)
    return patterns


def portable(text: str, clashes: dict[str, str], is_cpp: bool) -> str:
    text = _FALSE_BACKSLASH.sub("?", text)
    for pattern, new in _SPELLINGS.items():
        text = _in_code(text, pattern, new)
    if clashes:
        text = _in_code(text, "|".join(clashes.values()), r"glt_own_\g<0>")
    for item in sorted(outline(text).items, key=lambda item: -item.start):
        if item.role == "function":
            old = text[item.start : item.end]
            new = _standard_main(old) if item.name == "main" else old
            scope, _, name = item.name.rpartition("::")
            if item.in_namespace and re.search(rf"\bnamespace\s+{scope}\s*\{{", text[: item.start]):
                new = new.replace(item.name, name, 1)  # named with the namespace that it stands in
            if not (is_cpp or item.private):  # C's inline alone gives the linker nothing
                new = re.sub(r"^inline\b", "static inline", new)
            if new != old:
                text = text[: item.start] + new + text[item.end :]
    return text


def _standard_main(function: str) -> str:
    head = re.match(r"(void\b)?(?=\s*main\b)", function)
    if not head:
        return function
    return "int " + _in_code(function[head.end() :], r"\breturn(?=\s*;)", "return 0")


def read_from_files(project: Project) -> set[str]:
    """The names of the variables and types that it fills with the bytes of a file."""
    if not any(map(_FORMAT_WITH_LONGS.search, project.texts.values())):
        return set()
    code = "\n".join(each.code for each in project.outlines(project.texts))
    targets = re.findall(r"\b(?:fread|read)\s*\([^,;&]*&[^,;]*?(\w+)[\s)]*,", code)
    sized = re.findall(r"\b(?:fread|read)\s*\([^;]*?sizeof[\s(]+(?:struct\s+)?(\w+)", code)
    names = {*targets, *sized}
    kinds = {kind for name in names for kind in re.findall(rf"(\w+)[\s*]+{name}\s*[;,]", code)}
    return names | kinds | {"DWORD", "LONG"} if names else names


def with_short_longs(text: str, names: set[str]) -> str:
    """A long has four bytes on Windows, and a reader of BMP, TGA or 3DS files counts on that."""
    code, items, _ = outline(text)
    types = [(i.start, i.end) for i in items if i.role == "type" and i.name in names]

    def narrowed(match: re.Match[str]) -> str:
        if match[1] and match[1] != "int":
            return match[0]
        before = code[code.rfind("\n", 0, match.start()) + 1 : match.start()]
        if re.search(r"read\s*\(.*sizeof\s*\(\s*(unsigned\s+)?$", before):
            return "int"
        declared = re.match(r"[\w\s,=-]*;", code[match.end() : match.end() + 200])
        is_read = declared and (
            names & set(re.findall(r"\w+", declared[0]))
            or any(start < match.start() < end for start, end in types)
        )
        return "int" if is_read else match[0]

    return _in_code(text, _LONG, narrowed) if names else text


def binding_temporaries(text: str, types: set[str]) -> str:
    """Let `f(T &v)` take `a + b`: the parameter becomes const, and the body casts that away."""
    kinds = "|".join(map(re.escape, sorted(types)))
    parameter = re.compile(rf"(?<=[(,])\s*((?:\w+::)*(?:{kinds}))\s*&\s*(\w*)\s*(?=[,)])")
    signatures = r"(?:\w|operator\s*(?:\(\)|[^\w\s(]+))\s*(\([^(){};]*&[^(){};]*\))"
    for signature in reversed(list(re.finditer(signatures, outline(text).code))):
        code = without_comments(text)
        start, end = signature.span(1)
        found = parameter.findall(signature[1])
        head = re.match(r"\s*(const\s*|override\s*)*(:[^{};]*)?\{", code[end:])
        if head and (named := [(kind, name) for kind, name in found if name]):
            opening = end + head.end()
            closing = _closing_brace(code, opening)
            kept = "".join(f"{t} &glt_{v} = const_cast<{t} &>({v}); " for t, v in named)
            again = "".join(f"{t} &{v} = glt_{v}; " for t, v in named)
            text = f"{text[:opening]}{kept}{{ {again}{text[opening:closing]}}}{text[closing:]}"
        for match in reversed(list(parameter.finditer(signature[1]))):
            text = f"{text[: start + match.start(1)]}const {text[start + match.start(1) :]}"
    return text


def _closing_brace(code: str, start: int) -> int:
    depth = 1
    for brace in re.compile("[{}]").finditer(code, start):
        if not (depth := depth + (1 if brace[0] == "{" else -1)):
            return brace.start()
    return len(code)


def without_main(text: str) -> str:
    """For a source that has a main() of its own, to try it by itself."""
    return _in_code(text, r"(?<![.>:])\bmain(?=\s*\()", "glt_other_main")


def with_local_literals(text: str, project: Project) -> str:
    """Data files under the names that they have here, and 'ñ' as the one byte that it was."""

    def mend(match: re.Match[str]) -> str:
        literal = match[0]
        if re.fullmatch(r"'[\x80-\xff]'", literal):
            return f"'\\{ord(literal[1]):03o}'"
        if literal[0] != '"' or not re.fullmatch(r'"(\\\\|[^\\])+(\.\w{2,4}|\\\\|/)"', literal):
            return literal
        name = _data_file(literal[1:-1].replace("\\\\", "/"), project)
        return f'"{name}"' if name and '"' not in name else literal

    return _LITERAL.sub(mend, text)


def _data_file(name: str, project: Project) -> str | None:
    folder, _, last = name.rpartition("/")
    try:
        if (project.folder / name).exists():
            return name
    except (OSError, ValueError):
        return None
    same_name = [file for file in project.nearby if file.name.lower() == last.lower()]
    if PureWindowsPath(name).drive or name.startswith(("/Users/", "/home/")):
        return same_name[0].as_posix() if same_name and _DATA.fullmatch(name) else None
    # The name may be joined to a folder's as the program runs, so only its spelling is changed.
    if same_name and last not in (file.name for file in same_name):
        last = same_name[0].name
    if not folder:
        return last if same_name else None
    for base in (project.folder, project.root):
        if found := find_loosely(base, folder):
            return f"{found.relative_to(base).as_posix()}/{last}" if folder[0] != "/" else None
    return None
