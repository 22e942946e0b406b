"""Evaluating a rule's formulas and conditions for one match."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import sympy as sp
from sympy import Expr, Integer, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import LIMITS, GaveUp, allowance, spend
from odelore.algebra.calculus import diff, minus, rebuilt
from odelore.algebra.field import normal
from odelore.algebra.fitting.determining import annihilators, are_unrelated
from odelore.algebra.fitting.fit import Unknowns, new_coordinates
from odelore.algebra.fitting.guesses import hidden_kernels
from odelore.algebra.fitting.templates import Binding, apply, bound_function
from odelore.algebra.integration.quadrature import exponential
from odelore.algebra.nodes import (
    arbitrary,
    calls_of,
    is_arithmetic,
    is_undefined,
    mentions,
    name_and_orders,
    size,
    substitute,
)
from odelore.algebra.numeric import is_finite, is_zero
from odelore.algebra.structure import collect
from odelore.algebra.tidy import merge_powers
from odelore.matching.clauses import Clause
from odelore.matching.formulas import BY_DEFINED_NAME, INTEGRATION_CONSTANT, Condition
from odelore.matching.operators import OPERATORS, Context
from odelore.model.transform import NEW_X
from odelore.notation.jet import coordinates, fresh_constants, order_of

Value = TypeVar("Value")
Failure = Callable[["Environment", Condition], None]
_LONGEST_UNNAMED = 40


class Choice(NamedTuple):
    """Which of a name's several values has been taken."""

    number: int
    value: Expr


class _Fork(Exception):
    """A name has several values, or none, so the evaluation must go on once for each."""

    def __init__(self, name: Symbol, values: list[Expr]) -> None:
        self.name, self.values = name, values


class Environment:
    """What one match has bound. Definitions in `let` are evaluated when first needed."""

    def __init__(
        self, clause: Clause, context: Context, binding: Binding, chosen: dict[Expr, Choice] | None = None
    ) -> None:
        self.clause, self.context, self.binding = clause, context, binding
        self.chosen = chosen or {}
        self._values = {name: choice.value for name, choice in self.chosen.items()}

    def each(self, action: Callable[[Environment], Value]) -> Iterator[tuple[Environment, Value]]:
        """The action's result for each choice among several values. A choice that divides by zero gives none."""
        try:
            result = action(self)
        except ZeroDivisionError:
            return
        except _Fork as fork:
            for choice in enumerate(fork.values):
                yield from self._extended(self.clause, {fork.name: Choice(*choice)}).each(action)
        else:
            yield self, result

    def _extended(self, clause: Clause, chosen: dict[Expr, Choice]) -> Environment:
        other = Environment(clause, self.context, self.binding, self.chosen | chosen)
        other._values |= self._values
        return other

    def within(self, case: Clause) -> Environment:
        return self._extended(case, {})

    def satisfying(self, conditions: list[Condition], failed: Failure) -> Iterator[Environment]:
        if not conditions:
            yield self
            return
        passed = False
        for environment, bindings in self.each(lambda environment: environment.check(conditions[0])):
            for binding in bindings:
                passed = True
                yield from environment.with_binding(binding).satisfying(conditions[1:], failed)
        if not passed:
            failed(self, conditions[0])

    def with_binding(self, more: Binding) -> Environment:
        if not more:
            return self
        binding = {key: substitute(value, more) for key, value in self.binding.items()} | more
        chosen = {name: Choice(n, substitute(value, more)) for name, (n, value) in self.chosen.items()}
        return Environment(self.clause, self.context, binding, chosen)

    def settled(self) -> Environment:
        """Constants that nothing has determined may be anything that leaves each function's arguments independent."""
        scope = self.clause.scope
        free = [c for c in scope.constants if c not in self.binding]
        if not free:
            return self
        bound = (call for name, call in scope.functions.items() if bound_function(self.binding, f"?{name}"))
        calls = [call for call in bound if mentions(call, *free)]
        shifts = {c for c in free for call in calls for a in call.args if mentions(a, c) and diff(a, c).is_number}
        shifts.update(c for c in free if " " in c.name)  # the constants of integration
        for values in ([S(int(c not in shifts)) for c in free], [S(n**3 + 1) for n in range(len(free))]):
            environment = self.with_binding(dict(zip(free, values, strict=True)))
            with allowance():
                arguments = ([normal(environment(a)) for a in call.args] for call in calls)
                if all(annihilators(each, self.context.variables) is not None for each in arguments):
                    break
        return environment

    def check(self, condition: Condition) -> Iterator[Binding]:
        """The ways to satisfy one condition. An equation determines the constants that are still open."""
        if condition.kind == "test":
            return iter([{}] if self.settled()._operate(condition.left) != condition.negated else [])
        left, right = self(condition.left), self(condition.right)
        open_constants = tuple(c for c in self.clause.scope.constants if mentions(left, c) or mentions(right, c))
        if condition.negated:
            gap = minus(left, right)
            return iter([{}] if not is_zero(gap) and is_finite(gap) else [])
        if not open_constants:
            return iter([{}] if is_zero(minus(left, right)) else [])
        gap = minus(left, right)
        variables = (*coordinates(max(order_of(gap), self.context.equation.order) + 1), NEW_X)
        slopes = [diff(gap, c) for c in open_constants]
        if not any(mentions(e, *open_constants) for e in slopes) and are_unrelated([gap, *slopes], variables):
            return iter([])  # it is linear in them, and a few values show that it has no solution
        if mentions(left, *open_constants):
            left, right = right, left
        if left == 0 or mentions(left, *open_constants):
            left, right = _known_and_unknown(gap, open_constants, variables)
        return Unknowns(variables, open_constants).fit_all([(merge_powers(right), left)], {})

    def __call__(self, template: Expr) -> Expr:
        value = self._values.get(template)
        if value is None:
            value = self._values[template] = self._evaluate(template)
        return value

    def _evaluate(self, e: Expr) -> Expr:
        if not e.args:
            return self._lookup(e) if e.is_Symbol and e.name[0] == "?" else e
        spend(0.5)
        if is_arithmetic(e):
            value = rebuilt(e, map(self, e.args))
        elif isinstance(e, AppliedUndef):
            value = self._operate(e) if e.func.__name__[0] == "@" else self._call(e)
        elif isinstance(e, sp.exp):
            value = exponential(merge_powers(self(e.args[0])))
        else:
            value = e.func(*(normal(self(a)) if isinstance(a, Expr) else self(a) for a in e.args))
        if value is S.ComplexInfinity or value is S.NaN or (not is_arithmetic(e) and is_undefined(value)):
            raise ZeroDivisionError
        return value

    def _lookup(self, symbol: Symbol) -> Expr:
        name, equation = symbol.name[1:], self.context.equation
        if symbol in self.binding:
            return self.binding[symbol]
        if (read := self.clause.scope.definitions.get(symbol)) is not None:
            definition = read()
            operator = OPERATORS.get(definition.func.__name__[1:]) if isinstance(definition, AppliedUndef) else None
            if operator and operator.gives_several:
                raise _Fork(symbol, self._operate(definition))
            return self(definition)
        if INTEGRATION_CONSTANT.fullmatch(name):
            return fresh_constants(int(name[1:]), equation.written)[-1]
        if name == "rhs":
            return equation.phi
        if name == "core":
            return equation.core
        return {"ode": equation.written, "top": equation.top, "order": Integer(equation.order)}.get(name, symbol)

    def _operate(self, call: Expr) -> Expr:
        name = call.func.__name__[1:].partition("#")[0]
        defined = [a for a in call.args[1:] if name in BY_DEFINED_NAME and a in self.clause.scope.definitions]
        if defined:
            return self._by_definitions(OPERATORS[name].function, call.args, list(dict.fromkeys(defined)))
        return OPERATORS[name].function(self.context, *map(self, call.args))

    def _by_definitions(self, operator: Callable[..., Expr], args: tuple[Expr, ...], names: list[Symbol]) -> Expr:
        """Each name stands in for the last variable that it holds: with w = y/x, y is x*w and x is held."""
        values = {Symbol(f"$by {name.name[1:]}"): normal(self(name)) for name in names}
        standing = {name: Choice(0, symbol) for name, symbol in zip(names, values, strict=True)}
        e, *variables = map(Environment(self.clause, self.context, self.binding, self.chosen | standing), args)
        for symbol, value in values.items():
            if mentions(normal(e), *[v for v in self.context.variables if mentions(value, v)][-1:]):
                if (change := new_coordinates([value], self.context.variables)) is None:
                    raise GaveUp("a variable cannot be written in terms of this name")
                (coordinate,) = change[0].values()
                e = substitute(substitute(e, change[1]), {coordinate: symbol})
        return substitute(operator(self.context, normal(e), *variables), values)

    def _call(self, call: Expr) -> Expr:
        name, orders = name_and_orders(call)
        key, args = bound_function(self.binding, name), [self(arg) for arg in call.args]
        if key is None:
            return arbitrary(f"${name[1:]}", args, orders)
        if tuple(args) == key.args and not any(orders):
            return self.binding[key]
        return apply(key, self.binding[key], [normal(arg) for arg in args], orders)

    def evidence(self, text: str) -> dict[str, Expr]:
        """What the pattern has bound, the definitions that the text names, and the short ones that were used."""
        scope, words = self.clause.scope, set(re.findall(r"\w+", text))
        found = {name: self(call) for name, call in scope.functions.items() if bound_function(self.binding, f"?{name}")}
        found |= {c.name[1:]: self.binding[c] for c in scope.constants if c in self.binding and " " not in c.name}
        for name in scope.definitions:
            value = self._values.get(name)
            if name.name[1:] in words:
                value = self._first_value(name)
            elif value is not None and size(value) > _LONGEST_UNNAMED:
                continue
            if value is not None and not any(call.func.__name__[0] == "$" for call in calls_of(value)):
                found[name.name[1:]] = value
        return found

    def _first_value(self, name: Symbol) -> Expr | None:
        with allowance(LIMITS.glance):
            return next((value for _, value in self.each(lambda environment: environment(name))), None)
        return None


def _known_and_unknown(gap: Expr, constants: tuple[Symbol, ...], variables: tuple[Symbol, ...]) -> tuple[Expr, Expr]:
    """The two sides of gap = 0, less common factors such as x^m, which hide a constant and say nothing of it."""
    hidden = hidden_kernels(gap := normal(gap), variables, constants)
    gap = sp.Mul(*(f for f in sp.Mul.make_args(gap) if not (f in hidden and (f.is_Pow or isinstance(f, sp.exp)))))
    known = collect(gap, *constants).get(S.One, S.Zero) if hidden_kernels(gap, variables, constants) else S.Zero
    return -known, normal(gap - known)
