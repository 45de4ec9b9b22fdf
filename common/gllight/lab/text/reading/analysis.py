"""Which of a program's literals are slots, and what each is for."""

import re
from collections import Counter
from collections.abc import Iterator

from ..values import shape_of
from .flow import Flow, Written
from .slots import Key, Slot
from .syntax import MOST_NUMBERS, Array, Binding, Call, Expression, Leaf, Syntax, leaves, literal
from .usage import Usage, argument_names, is_drawing_call, usage_of

_NUMBER = r"[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_RANGE = re.compile(rf"({_NUMBER})\s*\.\.\s*({_NUMBER})")
_GEOMETRY = "glVertex", "glNormal", "glTexCoord"  # in their thousands, these are a table too
_COLOR_WORDS = re.compile(r"\bcolou?rs?\b|\breflectance\b")


class Analysis:
    """It names slots by key, so it holds for any text that differs only in their values."""

    def __init__(self, syntax: Syntax) -> None:
        self.syntax, self.flow = syntax, Flow(syntax)
        self.parameters: dict[str, Binding] = {
            b.name: b for b in syntax.bindings if b.is_parameter and literal(b.value) is not None
        }
        self.slots: dict[Key, Slot] = {}  # as first read
        self.keys: dict[Leaf, Key] = {}
        self.colors: list[list[Key]] = []
        self._uses: dict[Leaf, tuple[Usage, str]] = {}
        self._drawn: set[Leaf] = set()  # those that reach a drawing call
        self._seen: Counter[str] = Counter()
        calls = [call for call in syntax.calls if not call.name.startswith(_GEOMETRY)]
        calls = calls if len(syntax.calls) - len(calls) > MOST_NUMBERS else syntax.calls
        for call in calls:
            if is_drawing_call(call.name) or call.name in ("pane", "range"):
                self._follow(call)
        for name, binding in self.parameters.items():
            self._add_parameter(name, binding)
        for call in calls:
            written = Array((*call.arguments, *call.keywords.values()))
            self._add_group(call.name, call.first, written, "", is_drawing_call(call.name))
        for binding in syntax.bindings:
            if not (isinstance(binding.value, Leaf) and self.flow.is_counter(binding)):
                self._add_group(binding.name, binding.first, binding.value, binding.comment)
        for function in syntax.functions:
            for name, default in function.defaults.items():
                self._add_group(name, function.first, default, "")

    def _follow(self, call: Call) -> None:
        constant = ""
        arguments = self.flow.arguments(call, len(argument_names(call.name)))
        for position, values in enumerate(arguments):
            usage, name = usage_of(call.name, position, constant)
            for value in values:
                for leaf, part in _parts(value, usage, name):
                    old, old_name = self._uses.get(leaf, (Usage(), ""))
                    if _rank(usage) > _rank(old) or (usage == old and not old_name):
                        self._uses[leaf] = usage, part
                    if is_drawing_call(call.name):
                        self._drawn.add(leaf)
            first = values[0]
            constant = first.value if isinstance(first, Leaf) and type(first.value) is str else ""

    def _add_parameter(self, name: str, binding: Binding) -> None:
        found = list(leaves(binding.value))
        unused = not any(self._uses[leaf][0].role for leaf in found if leaf in self._uses)
        if unused and shape_of(literal(binding.value)) and _COLOR_WORDS.search(binding.comment):
            self._uses |= dict.fromkeys(found, (Usage("color"), ""))
        for i, leaf in enumerate(found):
            self._add((name, i), leaf, binding.comment)
        self._add_colors(binding.value)

    def _add_group(
        self, name: str, line: int, written: Expression, help: str, every: bool = False
    ) -> None:
        """Add the numbers written in one call or assignment: all, or those that are drawn with."""
        numbers = [leaf for leaf in leaves(written) if not isinstance(leaf.value, str)]
        wanted = {n for n in numbers if n not in self.keys and (every or n in self._drawn)}
        if wanted:
            group = f"{name.lstrip('.')}@{line}"
            self._seen[group] += 1
            group += f"#{self._seen[group]}" * (self._seen[group] > 1)
            for i, leaf in enumerate(numbers):
                if leaf in wanted:
                    self._add((group, i), leaf, help)
            self._add_colors(written)

    def _add(self, key: Key, leaf: Leaf, help: str) -> None:
        usage, argument = self._uses.get(leaf, (Usage(), ""))
        usage = Usage(usage.role, usage.limit, True) if leaf.whole else usage
        found = _RANGE.search(help)
        span = (float(found[1]), float(found[2])) if found else None
        span = span if span and span[0] < span[1] else None
        self.keys[leaf] = key
        self.slots[key] = Slot(
            key, leaf.start, leaf.end, leaf.value, usage, help, span, leaf.line, argument
        )

    def _add_colors(self, written: Expression) -> None:
        if isinstance(written, Array):
            keys = [self.keys[n] for n in written.items if isinstance(n, Leaf) and n in self.keys]
            usages = [self.slots[key].usage for key in keys[:3]]
            is_color = all(usage.is_color and not usage.whole for usage in usages)
            if is_color and len(keys) == len(written.items) in (3, 4):
                self.colors.append(keys)
            for item in written.items:
                self._add_colors(item)


def _rank(usage: Usage) -> tuple[bool, bool]:
    """Of a number's several uses, one with a limit outranks the others."""
    return usage.limit is not None, usage != Usage()


def _parts(value: Written, usage: Usage, name: str) -> Iterator[tuple[Leaf, str]]:
    if isinstance(value, Leaf):
        yield value, name
    elif isinstance(value, list):
        for i, element in enumerate(value):
            if isinstance(element, Leaf):
                yield element, usage.part(i) or name
