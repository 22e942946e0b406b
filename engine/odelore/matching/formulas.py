"""Reading the patterns, formulas and conditions of a rule into templates, with every name checked.

In a template, the name of whatever a match binds starts with `?`, and that of an operator with `@`.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from sympy import Expr, S, Symbol

from odelore.algebra.fitting.templates import constant_of_integration, wildcards
from odelore.algebra.nodes import arbitrary, mentions
from odelore.algebra.tidy import merge_powers
from odelore.errors import InputError
from odelore.matching import linear_operators  # noqa: F401 (adds to OPERATORS)
from odelore.matching.document import suggestion
from odelore.matching.operators import OPERATORS
from odelore.model.letters import letter
from odelore.model.transform import NEW_X, new_jet
from odelore.notation.jet import X, coordinates, jet
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.parsing.dialects import translate
from odelore.notation.parsing.expressions import BRACKETLESS, CONSTANTS, FUNCTIONS, ExpressionBuilder
from odelore.notation.parsing.syntax import Node, check_length, parse
from odelore.notation.parsing.variables import Usage, head_of

# The equation as written, the same without needless factors, its Φ, its highest derivative, and its order.
BUILT_IN = ("ode", "core", "rhs", "top", "order")
RESERVED = ("x", "y", "t", "u", *BUILT_IN, *CONSTANTS)
BY_DEFINED_NAME = ("int", "diff")  # their variable may be a name from `let`
# These alone go without brackets in a rule, so that a function that the notation gains takes no rule's names from it.
_ELEMENTARY = frozenset(
    name
    for name in BRACKETLESS
    if re.fullmatch(r"(a|arc)?(sin|cos|tan|cot|sec|csc)h?|exp|log|ln|sqrt|abs|sgn|sign(um)?|erf[ci]?", name.lower())
)
INTEGRATION_CONSTANT = re.compile(r"C[1-9]\d?")


def slot(name: str) -> Symbol:
    return Symbol(f"?{name}")


@dataclass(frozen=True)
class Condition:
    text: str
    kind: Literal["equal", "test"]
    left: Expr
    right: Expr = S.Zero
    negated: bool = False


@dataclass
class Scope:
    """The names that a rule has defined so far."""

    constants: list[Symbol] = field(default_factory=list)
    functions: dict[str, Expr] = field(default_factory=dict)
    definitions: dict[Symbol, Callable[[], Expr]] = field(default_factory=dict)  # each is read when first needed
    polynomials: Iterator[int] = field(default_factory=itertools.count)
    letters: frozenset[str] = frozenset()  # that the words of a step have introduced

    @property
    def names(self) -> set[str]:
        return {*self.functions, *(symbol.name[1:] for symbol in (*self.constants, *self.definitions))}

    def inner(self) -> Scope:
        """A scope that knows these names, and keeps its own definitions to itself."""
        return replace(self, definitions=dict(self.definitions))

    def check_new(self, name: str) -> None:
        if not re.fullmatch(r"[A-Za-z]\w*", name):
            raise InputError(f"{name!r} is not a name")
        if name in RESERVED or name in _ELEMENTARY or INTEGRATION_CONSTANT.fullmatch(name):
            raise InputError(f"the name {name} is reserved in rules; choose another")
        if name in self.names:
            raise InputError(f"the name {name} is already defined; choose another")

    def pattern(self, source: str) -> tuple[Expr, Expr]:
        """The two sides. Each new name is declared as a constant or a function."""
        text, tree = _parse(source)
        builder = _PatternBuilder(text, self)
        if tree.kind == "relation" and tree.text != "!=":
            return builder.build(tree.children[0]), builder.build(tree.children[1])
        return builder.build(tree), S.Zero

    def declare(self, source: str) -> None:
        """An entry of `unknowns`: a constant, or a function of one variable."""
        text, tree = _parse(source)
        self.check_new(tree.text)
        if tree.kind not in ("name", "call") or len(tree.children) > 2:
            raise InputError("expected a name such as k, or a function of one variable such as q(x)")
        _PatternBuilder(text, self).build(tree)

    def definition(self, source: str) -> Expr:
        """The formula of a name, which may have several values."""
        text, tree = _parse(source)
        return _FormulaBuilder(text, self, several=tree).build(tree)

    def formula(self, source: str) -> Expr:
        text, tree = _parse(source)
        return _FormulaBuilder(text, self).build(tree)

    def equations(self, source: str) -> list[tuple[Expr, Expr]]:
        """One equation, or the pair (x = ..., y = ...) of a parametric curve."""
        text, tree = _parse(source)
        builder = _FormulaBuilder(text, self)
        parts = tree.children if tree.kind == "group" and len(tree.children) == 2 else (tree,)
        if any(part.kind != "relation" or part.text == "!=" for part in parts):
            raise InputError("expected an equation such as y = ..., or a pair (x = ..., y = ...) in the parameter t")
        return [(builder.build(part.children[0]), builder.build(part.children[1])) for part in parts]

    def condition(self, source: str) -> Condition:
        negated = source.startswith("not ")
        text, tree = _parse(source.removeprefix("not "))
        builder = _FormulaBuilder(text, self, test=tree)
        if tree.kind == "relation":
            left, right = map(builder.build, tree.children)
            return Condition(source, "equal", left, right, negated != (tree.text == "!="))
        if tree.kind == "call" and tree.text in OPERATORS and OPERATORS[tree.text].is_test:
            return Condition(source, "test", builder.build(tree), negated=negated)
        tests = ", ".join(name for name, operator in OPERATORS.items() if operator.is_test)
        raise InputError(f"a condition is A = B, A != B, or one of the tests {tests}{suggestion(tree.text, OPERATORS)}")


def _parse(source: str) -> tuple[str, Node]:
    check_length(source)
    text = translate(source)
    tree = parse(text, _ELEMENTARY)
    if ("x(" in text or "y(" in text or "'(" in text) and (factors := Usage(text).note(tree).factors("y", "x")):
        tree = parse(text, _ELEMENTARY, factors)
    return text, tree


class _TemplateBuilder(ExpressionBuilder):
    def __init__(self, text: str, scope: Scope) -> None:
        super().__init__(text)
        self.scope = scope

    def head(self, node: Node) -> tuple[str, int]:
        head = head_of(node)
        if head is None or head[1] > HIGHEST_ORDER:
            raise self.error(node, "expected a name, with primes up to the limit on the order")
        return head

    def known(self, name: str, primes: int) -> Expr | None:
        """What a name without arguments means in any part of a rule."""
        if name == "y":
            return jet(primes)
        if name in self.scope.functions:
            call = self.scope.functions[name]
            if not primes or len(call.args) == 1:
                return arbitrary(f"?{name}", call.args, [primes] if primes else ())
        elif not primes:
            return X if name == "x" else slot(name) if slot(name) in self.scope.constants else CONSTANTS.get(name)
        return None

    def call_function(self, node: Node, name: str, primes: int) -> Expr:
        args = [self.build(arg) for arg in node.children[1:]]
        if name == "y" and args == [X]:
            return jet(primes)
        if name not in self.scope.functions:
            raise self.error(
                node, f"{name} is not a function{suggestion(name, [*OPERATORS, *FUNCTIONS, *self.scope.functions])}"
            )
        if len(args) != len(self.scope.functions[name].args) or (primes and len(args) > 1):
            raise self.error(node, f"{name} has other arguments elsewhere; use diff for a partial derivative")
        return arbitrary(f"?{name}", args, [primes] if primes else ())


class _PatternBuilder(_TemplateBuilder):
    def on_name(self, node: Node) -> Expr:
        name, primes = self.head(node)
        if (value := self.known(name, primes)) is not None:
            return value
        if primes:
            raise self.error(node, "in a pattern the unknown is y and the variable is x; write f'(x) for a function")
        self.scope.check_new(name)
        self.scope.constants.append(slot(name))
        return slot(name)

    on_primes = on_name

    def call_other(self, node: Node) -> Expr:
        name, primes = self.head(node.children[0])
        if name != "y" and name not in self.scope.functions:
            self.scope.check_new(name)
            if name in OPERATORS:
                raise self.error(node, f"a pattern cannot use the operator {name}; move it to let or when")
            args = [merge_powers(self.build(arg)) for arg in node.children[1:]]
            if not all(mentions(arg, *coordinates(HIGHEST_ORDER)) for arg in args) or len(set(args)) < len(args):
                advice = f"for a product write {name}*(...)"
                raise self.error(node, f"the arguments of {name} must differ, and each must hold a variable; {advice}")
            if any(map(wildcards, args)):
                raise self.error(node, f"an argument of {name} holds another function; find that one with let and when")
            self.scope.functions[name] = arbitrary(f"?{name}", args)
        if primes and name != "y" and (constant := constant_of_integration(f"?{name}")) not in self.scope.constants:
            self.scope.constants.append(constant)
        return self.call_function(node, name, primes)


class _FormulaBuilder(_TemplateBuilder):
    def __init__(self, text: str, scope: Scope, several: Node | None = None, test: Node | None = None) -> None:
        super().__init__(text, scope)
        self.several, self.test = several, test

    def on_name(self, node: Node) -> Expr:
        name, primes = self.head(node)
        if (value := self.known(name, primes)) is not None:
            return value
        if name == "u":
            return new_jet(primes)
        if primes:
            return self.total(self.on_name(Node("name", name, node.position)), primes)
        if name == "t":
            return NEW_X
        if name in BUILT_IN or INTEGRATION_CONSTANT.fullmatch(name) or slot(name) in self.scope.definitions:
            return slot(name)
        if name in self.scope.letters:
            return letter(name)
        advice = suggestion(name, [*self.scope.names, *BUILT_IN]) or "; bind it in the pattern, or earlier in let"
        raise self.error(node, f"the name {name} is not bound{advice}")

    def on_primes(self, node: Node) -> Expr:
        return self.on_name(node) if head_of(node) else self.total(self.build(node.children[0]), len(node.text))

    def on_call(self, node: Node) -> Expr:
        """An operator comes before a function of the same name."""
        head = node.children[0]
        return self.call_other(node) if head.kind == "name" and head.text in OPERATORS else super().on_call(node)

    def is_variable(self, e: Expr, operator: str) -> bool:
        if operator in BY_DEFINED_NAME and e in self.scope.definitions:
            return True
        return bool(e.is_Symbol and (e.name[0] == "$" or e == slot("top")))

    def total(self, e: Expr, count: int) -> Expr:
        for _ in range(min(count, HIGHEST_ORDER)):
            e = arbitrary("@total", [e])
        return e

    def call_other(self, node: Node) -> Expr:
        name, primes = self.head(node.children[0])
        if name not in OPERATORS or primes:
            return self.call_function(node, name, primes)
        operator, args = OPERATORS[name], [self.build(arg) for arg in node.children[1:]]
        try:
            operator.signature.bind(None, *args)
        except TypeError:
            expected = ", ".join(parameter.name for parameter in operator.parameters)
            raise self.error(node, f"{name} takes the arguments ({expected})") from None
        for n, arg in enumerate(args):
            if operator.wants_symbol(n) and not self.is_variable(arg, name):
                raise self.error(node.children[n + 1], f"{name} needs a variable here, such as x, y or y'")
        if operator.gives_several and node is not self.several:
            raise self.error(node, f"{name} gives several values, so it must be a whole formula in let")
        if operator.is_test and node is not self.test:
            raise self.error(node, f"{name} is a test, so it must be a whole condition in when")
        if name == "polynomial":  # each one has coefficients of its own, so no two may look alike
            name = f"{name}#{next(self.scope.polynomials)}"
        return arbitrary(f"@{name}", args)
