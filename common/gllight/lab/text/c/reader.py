"""C and C++, reduced to calls, bindings and functions. Macros are not expanded.

This is no compiler. It knows declarations by their shape, and passes over what it cannot read.
"""

from dataclasses import replace

from ..reading.syntax import (
    MOST_NUMBERS,
    Array,
    Binding,
    Call,
    Expression,
    Function,
    Index,
    Leaf,
    Name,
    Syntax,
)
from .expressions import Expressions
from .tokens import Tokens, pairs

KEYWORDS = {"if", "else", "for", "while", "do", "switch", "case", "return", "sizeof", "catch"}
KEYWORDS |= {"new", "delete", "goto", "throw", "typedef", "using"}
_QUALIFIERS = {"static", "const", "constexpr", "extern", "volatile", "inline", "struct"}
_STEPS = {"++", "--", "+=", "-=", "*=", "/=", "%="}


class Reader(Expressions):
    def __init__(self, tokens: Tokens) -> None:
        super().__init__(tokens.code, tokens.partner)
        self.syntax = Syntax(tables=self.tables)
        self.bodies: list[int] = []  # the index of each function's opening brace
        self._comments = {c.line: c for c in tokens.comments}
        self._fields: dict[str, list[str]] = {}  # of each struct
        self._members: set[str] = set()
        self._globals: set[str] = set()
        self._scope: Function | None = None
        self._declarations(range(len(self.code)), None)
        for directive in tokens.directives:
            if directive[0].text == "define" and len(directive) > 2:
                macro = Expressions(directive, pairs(directive))
                value, line = macro.read(range(2, len(directive))), directive[0].line
                if isinstance(value, Leaf) and type(value.value) is int:
                    value = replace(value, whole=True)  # it may be an array's length
                if value and directive[2].start > directive[1].end:
                    binding = self._bind(directive[1].text, value, line, directive[-1].line)
                    binding.is_parameter = binding.const = True
        self.syntax.bindings.sort(key=lambda binding: binding.first)

    def read(self, run: range, type: str = "") -> Expression:
        found = super().read(run, type)
        return Name(self._qualified(found.name)) if isinstance(found, Name) else found

    def _qualified(self, name: str) -> str:
        """A method names a member bare, as if it were a global."""
        scope = self._scope
        local = scope and (name in scope.locals or name in scope.parameters)
        is_member = name in self._members and name not in self._globals
        return f".{name}" if is_member and not local else name

    def _declarations(self, run: range, fields: list[str] | None) -> None:
        """Read a file's or a namespace's top level, or the inside of a struct with `fields`."""
        start = i = run.start
        methods = []
        while i < run.stop:
            word, end = self.word(i), self.after(i)
            head = [self.word(k) for k in range(start, i)] if word in ("{", ":") else []
            if word == ";":
                self._declaration(range(start, i), fields)
                self._scan(range(start, i))
                start = end
            elif word == ":" and head[-1:] in (["public"], ["private"], ["protected"]):
                start = end
            elif word == "{" and (opener := self._parameter_list(range(start, i))):
                methods.append((opener, i))
                start = end
            elif word == "{" and "=" not in head:
                if "namespace" in head or head[-1:] == ['"C"']:
                    self._declarations(self.inside(i), None)
                    start = end
                elif kinds := [k for k, w in enumerate(head) if w in ("struct", "class")]:
                    inner: list[str] = []
                    for name in (*head[kinds[-1] + 1 :][:1], self.word(end)):
                        self._fields[name] = inner
                    self._declarations(self.inside(i), inner)
            i = end
        for opener, brace in methods:  # last, as a class may declare its members below them
            self._function(opener, brace)
        self.syntax.calls.sort(key=lambda call: call.first)
        self.syntax.functions.sort(key=lambda function: function.first)

    def _parameter_list(self, head: range) -> int:
        """The index of the bracket after the function's name, if `head` begins a function."""
        i, found = head.start, 0
        while i < head.stop and not (found and self.word(i) == ":"):
            if self.word(i) == "=" and self.word(i - 1) != "operator":
                return 0
            if self.word(i) in ("struct", "class", "namespace"):
                found = 0  # what came before was a macro
            found = i if self.word(i) == "(" and i in self.partner else found
            i = self.after(i)
        return found

    def _function(self, opener: int, brace: int) -> None:
        body = range(brace + 1, self.partner.get(brace, len(self.code)))
        first, last = self.code[opener - 1].line, self.code[min(body.stop, len(self.code) - 1)].line
        self._scope = function = Function(self.word(opener - 1), [], first, last)
        for run in self.split(self.inside(opener)):
            declarator, *default = self.split(run, "=") if run else [run]
            function.parameters.append(self.word(self._declared(declarator)))
            if default:
                function.defaults[function.parameters[-1]] = self.read(default[0])
        self.syntax.functions.append(function)
        self.bodies.append(brace)
        for i in range(brace, body.stop):
            word = self.word(i)
            if word in ("{", "}", ";", ":") or (word == "(" and self.word(i - 1) == "for"):
                self._declaration(range(i + 1, body.stop), None)
        self._scan(body)
        self._scope = None

    def _declared(self, declarator: range) -> int:
        """The index of the name in `const float *name[4]`, or -1."""
        i = declarator.stop - 1
        while i > declarator.start and self.word(i) == "]":
            i = self.partner.get(i, i) - 1
        return i if i >= declarator.start and self.is_name(i) else -1

    def _end(self, i: int, stop: int, marks: tuple[str, ...]) -> int:
        while i < stop and self.word(i) not in (*marks, ";", ")", "]", "}"):
            i = self.after(i)
        return min(i, stop)

    def _declaration(self, run: range, fields: list[str] | None) -> None:
        """Read the variables, if `run` begins with a declaration: a type, then a name."""
        i = run.start
        while i < run.stop and (self.is_name(i) or self.word(i) in ("*", "&", "::", "<")):
            i = self._end(i, min(i + 12, run.stop), (">",)) + 1 if self.word(i) == "<" else i + 1
        words = [self.word(k) for k in range(run.start, i - 1)]
        types = [word for word in words if word not in _QUALIFIERS]
        if not (types and self.is_name(run.start) and self.is_name(i - 1)) or words[-1] == "::":
            return
        if KEYWORDS & set(words) or self.word(i) not in ("=", "[", ",", ";", "{"):
            return
        for part in self.split(range(i - 1, self._end(i, run.stop, ()))):
            equals = self._end(part.start, part.stop, ("=", "{"))
            at = self._declared(range(part.start, equals))
            if at < 0:
                continue
            name = self.word(at)
            if self._scope:
                self._scope.locals.add(name)
            elif fields is not None:
                fields.append(name)
                self._members.add(name)
            else:
                self._globals.add(name)
            value = range(equals + (self.word(equals) == "="), part.stop)
            if value:
                type = " ".join(types) + "*" * (self.word(at - 1) == "*")
                written = self.read(value, types[-1])
                lines = self.code[at].line, self.code[value[-1]].last_line
                binding = self._bind("." * (fields is not None) + name, written, *lines)
                binding.type, binding.const = type, bool({"const", "constexpr"} & set(words))
                binding.is_parameter = not self._scope and fields is None
                binding.span = self.code[value.start].start, self.code[value[-1]].end
                self._bind_fields(types[-1], written, self.word(at + 1) == "[", lines[0])

    def _bind_fields(self, type: str, written: Expression, is_array: bool, line: int) -> None:
        if isinstance(written, Array) and type in self._fields:
            for struct in written.items if is_array else [written]:
                for name, item in zip(self._fields[type], getattr(struct, "items", ())):
                    if item:
                        self._bind(f".{name}", item, line, line)

    def _bind(self, name: str, value: Expression, first: int, last: int) -> Binding:
        comment = self._comments.get(last) or self._comments.get(first)
        help = comment.text.partition("\n")[0].strip("/*!< \t") if comment else ""
        binding = Binding(name, value, first, last, self._scope, help)
        self.syntax.bindings.append(binding)
        return binding

    def _scan(self, run: range) -> None:
        """Find the calls, assignments and steps."""
        declared = {binding.span[0] for binding in self.syntax.bindings if binding.span}
        for i in run:
            word = self.word(i)
            if word == "(" and self._scope and self.is_name(i - 1) and i in self.partner:
                # `Light sun(1, 2, 3);` calls Light
                is_object = self.word(i - 2) in self._fields and self.is_name(i - 2)
                name = self.code[i - 1 - is_object]
                if name.text not in KEYWORDS:
                    arguments = [self.read(part) for part in self.split(self.inside(i))]
                    last = self.code[self.partner[i]].line
                    self.syntax.calls.append(
                        Call(name.text, arguments, name.line, last, self._scope)
                    )
            elif word == "=" and i + 1 < run.stop and self.code[i + 1].start not in declared:
                self._assignment(i, range(i + 1, self._end(i + 1, run.stop, (",",))))
            elif word in _STEPS:
                match self._target(i) or self.read(range(i + 1, min(i + 2, run.stop))):
                    case Name(stepped) | Index(Name(stepped)):
                        self.syntax.stepped.append((stepped, self._scope))

    def _target(self, i: int) -> Expression:
        """The variable, member or element that stands before the operator at `i`."""
        at = self._declared(range(i))
        is_member = self.word(at - 1) in (".", "->") and at > 0
        return self.read(range(at - is_member, i)) if at >= 0 else None

    def _assignment(self, i: int, value: range) -> None:
        if value:
            lines = self.code[i].line, self.code[value[-1]].last_line
            match self._target(i):
                case Name(name):
                    self._bind(name, self.read(value), *lines)
                case Index(Name(name), int() as at) if 0 <= at < MOST_NUMBERS:
                    self._bind(name, self.read(value), *lines).at = at
                case Index(Name(name)) | Index(Index(Name(name))):
                    self._bind(name, None, *lines)
