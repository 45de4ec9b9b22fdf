"""Finding Python's statements, and switching a call off by commenting it out.

A saved file then shows what was done and still runs anywhere. No line changes its number.
"""

import ast
import contextlib
import re

from ..reading.syntax import LONGEST_CALL, Statement
from .tables import parse_tree

_OFF = re.compile(r"(\s*)(?:pass  )?# ?(.*)")
# "Remark (aside)" is no call, though it parses as one; but "glEnd ()" and "draw_it ()" are.
_CALL_START = re.compile(r"(?!\d)[\w.\[\]]+\(|(?!\d)\w+[A-Z_.][\w.]* +\(")


def _switched_off(lines: list[str]) -> dict[int, list[str]]:
    """The comments that hold a call, uncommented, by first line."""
    found, first = {}, 0
    while first < len(lines):
        code: list[str] = []
        for line in lines[first : first + LONGEST_CALL]:
            match = _OFF.fullmatch(line)
            if not match or not (code or _CALL_START.match(match[2])):
                break
            code.append(match[1] + match[2])
            if _is_call("\n".join(code).strip()):
                found[first + 1] = code
                first += len(code) - 1
                break
        first += 1
    return found


def _is_call(code: str) -> bool:
    try:
        body = ast.parse(code).body
    except (SyntaxError, ValueError):
        return False
    return len(body) == 1 and isinstance(body[0], ast.Expr) and isinstance(body[0].value, ast.Call)


def _blocks(tree: ast.AST) -> list[list[ast.stmt]]:
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    return [
        block
        for function in functions
        for node in ast.walk(function)
        for field in ("body", "orelse", "finalbody")
        if isinstance(block := getattr(node, field, None), list)
    ]


def _is_docstring(node: ast.stmt) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


class Switches:
    def __init__(self, lines: list[str], tree: ast.AST) -> None:
        self.all_on, off = list(lines), set()  # the lines with every call switched on
        for first, code in _switched_off(lines).items():
            trial = self.all_on[: first - 1] + code + self.all_on[first - 1 + len(code) :]
            if code[0][0].isspace():
                with contextlib.suppress(SyntaxError):  # indented unlike the code round it
                    self.all_on, tree = trial, parse_tree("\n".join(trial), "")[0]
                    off.add(first)
        self._blocks = _blocks(tree)
        self._off = off & {node.lineno for block in self._blocks for node in block}

    def statements(self) -> dict[int, Statement]:
        lines, found = self.all_on, {}
        for block in self._blocks:
            shared = any(a.end_lineno == b.lineno for a, b in zip(block, block[1:]))
            if shared or any(lines[n.lineno - 1].encode()[: n.col_offset].strip() for n in block):
                continue
            nodes = [node for node in block if not _is_docstring(node)]
            firsts = [None, *(node.lineno for node in nodes), None]
            for node, above, below in zip(nodes, firsts, firsts[2:]):
                is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
                first, last = node.lineno, node.end_lineno or node.lineno
                # Only what will be known again as a comment can be switched off.
                is_call &= last - first < LONGEST_CALL
                is_call &= bool(_CALL_START.match(lines[first - 1].lstrip()))
                found[first] = Statement(first, last, is_call, first not in self._off, above, below)
        return found

    def toggled(self, lines: list[str], statement: Statement) -> list[str]:
        all_on, off, first, lines = self.all_on, self._off, statement.first, list(lines)
        indent = len(all_on[first - 1]) - len(all_on[first - 1].lstrip())
        margin = all_on[first - 1][:indent]
        for i in range(first - 1, statement.last):
            code = all_on[i].removeprefix(margin)
            lines[i] = f"{margin}# {code}" if statement.on else all_on[i]
        # A block with every call off needs a `pass`, and has none otherwise.
        block = next(block for block in self._blocks if any(node.lineno == first for node in block))
        firsts = {node.lineno for node in block}
        for number in firsts & off:
            lines[number - 1] = lines[number - 1].replace(f"{margin}pass  #", f"{margin}#", 1)
        if firsts <= off ^ {first}:
            lines[first - 1] = f"{margin}pass  {lines[first - 1][indent:]}"
        return lines
