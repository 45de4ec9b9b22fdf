"""Following a call's arguments back to where their numbers are written."""

from collections import defaultdict
from collections.abc import Iterator

from .syntax import Array, Binding, Call, Expression, Function, Index, Leaf, Name, Spread, Syntax

_DEPTH = 12  # names and arrays followed, one behind the other
_WIDTH = 200  # values kept for one expression

# An expression with its names followed: a leaf, a list of such, or None where it is computed.
Written = Leaf | list["Written"] | None
_Variable = tuple[str, Function | None]


def _variable(name: str, scope: Function | None) -> _Variable:
    while scope and name not in scope.locals and name not in scope.parameters:
        scope = scope.scope
    return name, scope


class Flow:
    """The order of statements is ignored: a variable may hold whatever is anywhere put in it."""

    def __init__(self, syntax: Syntax) -> None:
        self._bindings: dict[_Variable, list[Binding]] = defaultdict(list)
        for binding in syntax.bindings:
            self._bindings[_variable(binding.name, binding.scope)].append(binding)
        self._callers: dict[str, list[Call]] = defaultdict(list)
        for call in syntax.calls:
            self._callers[call.name].append(call)
        self._stepped = {_variable(*step) for step in syntax.stepped}
        self._known: dict[_Variable, list[Written]] = {}

    def is_counter(self, binding: Binding) -> bool:
        """Whether this starts a local that is then stepped. A global that keys step is not one."""
        variable = _variable(binding.name, binding.scope)
        return variable[1] is not None and variable in self._stepped

    def arguments(self, call: Call, count: int = 0, depth: int = 0) -> list[list[Written]]:
        """What each argument may be. `count` says how many there are, where that is known."""
        return self._items(call.arguments, call.scope, depth, count)

    def _items(
        self, items: list[Expression], scope: Function | None, depth: int, count: int = 0
    ) -> list[list[Written]]:
        found: list[list[Written]] = []
        for i, item in enumerate(items):
            if not isinstance(item, Spread):
                found.append(self._values(item, scope, depth + 1))
                continue
            values, rest = self._values(item.array, scope, depth + 1), items[i + 1 :]
            if lengths := [len(value) for value in values if isinstance(value, list)]:
                found += [list(_elements(values, at)) for at in range(max(lengths))]
            elif count and not any(isinstance(other, Spread) for other in rest):
                found += [[None]] * (count - len(found) - len(rest))
            else:  # the places of the rest are unknown
                return found + [[None]] * max(count - len(found), 1)
        return found

    def _values(self, expression: Expression, scope: Function | None, depth: int) -> list[Written]:
        if depth > _DEPTH:
            return [None]
        match expression:
            case Leaf():
                return [expression]
            case Array(items):
                columns = self._items(list(items), scope, depth, 4)  # as in [*computed, 1]
                rows = range(max(map(len, columns), default=0))
                return [[column[row % len(column)] for column in columns] for row in rows] or [None]
            case Index(array, at):
                return list(_elements(self._values(array, scope, depth + 1), at))[:_WIDTH]
            case Name(name):
                variable = _variable(name, scope)
                if variable not in self._known:
                    self._known[variable] = [None]  # what it is while it depends on itself
                    self._known[variable] = self._held(variable, depth + 1)[:_WIDTH] or [None]
                return self._known[variable]
        return [None]

    def _held(self, variable: _Variable, depth: int) -> list[Written]:
        name, function = variable
        found: list[Written] = []
        elements: dict[int, list[Written]] = defaultdict(list)
        for binding in self._bindings.get(variable, []):
            values = self._values(binding.value, binding.scope, depth)
            (found if binding.at is None else elements[binding.at]).extend(values)
        if elements:  # one more array, or several, with the elements that are assigned singly
            first = next((value for value in found if isinstance(value, list)), [])
            places = range(max(len(first), max(elements) + 1))
            columns = [elements.get(at) or first[at : at + 1] or [None] for at in places]
            for row in range(min(max(map(len, columns)), _WIDTH)):
                found.append([column[row % len(column)] for column in columns])
        if function and name in function.parameters:
            position = function.parameters.index(name)
            for call in self._callers.get(function.name, [])[:_WIDTH]:
                if name in call.keywords:
                    found += self._values(call.keywords[name], call.scope, depth)
                elif given := self._argument(call, position, depth):
                    found += given
                else:
                    found += self._values(function.defaults.get(name), function.scope, depth)
        if function and variable in self._stepped:
            found.append(None)
        return found

    def _argument(self, call: Call, position: int, depth: int) -> list[Written]:
        if any(isinstance(argument, Spread) for argument in call.arguments):
            return (self.arguments(call, 0, depth)[position:] or [[None]])[0]
        given = call.arguments[position : position + 1]
        return self._values(given[0], call.scope, depth) if given else []


def _elements(arrays: list[Written], at: int | slice | None) -> Iterator[Written]:
    for array in arrays:
        if not isinstance(array, list):
            yield None
        elif at is None:
            yield from (*array, None)
        elif isinstance(at, slice) or -len(array) <= at < len(array):
            yield array[at]
        else:
            yield None


def only(values: list[Written]) -> list[Leaf] | None:
    """The numbers of an argument that can be just one thing, all of it written out."""
    columns = [value if isinstance(value, list) else [value] for value in values]
    numbers = [v for v in columns[0] if isinstance(v, Leaf) and not isinstance(v.value, str)]
    return numbers if numbers and all(column == numbers for column in columns) else None
