"""Evaluating a rule's formulas and conditions for one match."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeVar

import sympy as sp
from sympy import Expr, Integer, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import spend
from odelore.algebra.calculus import minus, rebuilt
from odelore.algebra.field import normal
from odelore.algebra.fit import Binding, Unknowns, apply, parameters_of
from odelore.algebra.nodes import (
    arbitrary,
    calls_of,
    is_arithmetic,
    is_undefined,
    mentions,
    name_and_orders,
    substitute,
)
from odelore.algebra.numeric import is_finite, is_zero
from odelore.algebra.quadrature import exponential
from odelore.algebra.tidy import merge_powers
from odelore.matching.formulas import INTEGRATION_CONSTANT, Condition
from odelore.matching.operators import OPERATORS, Context
from odelore.matching.rule import Rule
from odelore.model.transform import NEW_X
from odelore.notation.jet import fresh_constants

Value = TypeVar("Value")


class _Fork(Exception):
    """A name has several values, or none, so the evaluation must go on once for each."""

    def __init__(self, name: Symbol, values: list[Expr]) -> None:
        self.name, self.values = name, values


class Environment:
    """What one match has bound. Definitions in `let` are evaluated when first needed."""

    def __init__(self, rule: Rule, context: Context, binding: Binding, chosen: dict[Expr, Expr] | None = None) -> None:
        self.rule, self.context, self.binding = rule, context, binding
        self._chosen = chosen or {}
        self._values = dict(self._chosen)

    def each(self, action: Callable[[Environment], Value]) -> Iterator[tuple[Environment, Value]]:
        """The action's result for each choice among several values. A choice that divides by zero gives none."""
        try:
            result = action(self)
        except ZeroDivisionError:
            return
        except _Fork as fork:
            for value in fork.values:
                other = Environment(self.rule, self.context, self.binding, self._chosen | {fork.name: value})
                other._values |= self._values
                yield from other.each(action)
        else:
            yield self, result

    def satisfying(self, conditions: list[Condition], failed: Callable[[Condition], None]) -> Iterator[Environment]:
        if not conditions:
            yield self
            return
        passed = False
        for environment, bindings in self.each(lambda environment: environment._check(conditions[0])):
            for binding in bindings:
                passed = True
                yield from environment.with_binding(binding).satisfying(conditions[1:], failed)
        if not passed:
            failed(conditions[0])

    def with_binding(self, more: Binding) -> Environment:
        if not more:
            return self
        binding = {key: substitute(value, more) for key, value in self.binding.items()} | more
        return Environment(self.rule, self.context, binding, self._chosen)

    def settled(self) -> Environment:
        """Constants that nothing has determined may be anything: take 1."""
        return self.with_binding({c: S.One for c in self.rule.constants if c not in self.binding})

    def _check(self, condition: Condition) -> Iterator[Binding]:
        """The ways to satisfy one condition. An equation determines the constants that are still open."""
        if condition.kind == "test":
            return iter([{}] if self.settled()._operate(condition.left) != condition.negated else [])
        left, right = self(condition.left), self(condition.right)
        open_constants = tuple(c for c in self.rule.constants if mentions(left, c) or mentions(right, c))
        if condition.negated:
            gap = minus(left, right)
            return iter([{}] if not is_zero(gap) and is_finite(gap) else [])
        if not open_constants:
            return iter([{}] if is_zero(minus(left, right)) else [])
        if mentions(left, *open_constants):
            left, right = (S.Zero, minus(right, left)) if mentions(right, *open_constants) else (right, left)
        unknowns = Unknowns((*self.context.variables, NEW_X), open_constants)
        return unknowns.fit_all([(merge_powers(right), left)], {})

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
        if value in (S.ComplexInfinity, S.NaN) or (not is_arithmetic(e) and is_undefined(value)):
            raise ZeroDivisionError
        return value

    def _lookup(self, symbol: Symbol) -> Expr:
        name, equation = symbol.name[1:], self.context.equation
        if symbol in self.binding:
            return self.binding[symbol]
        if (definition := self.rule.scope.definitions.get(symbol)) is not None:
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
        return OPERATORS[call.func.__name__[1:].partition("#")[0]].function(self.context, *map(self, call.args))

    def _call(self, call: Expr) -> Expr:
        name, orders = name_and_orders(call)
        declared, args = self.rule.scope.functions[name[1:]], [self(arg) for arg in call.args]
        if declared not in self.binding:
            return arbitrary(f"${name[1:]}", args, orders)
        if tuple(args) == parameters_of(declared) and not any(orders):
            return self.binding[declared]
        return apply(declared, self.binding[declared], [normal(arg) for arg in args], orders)

    def evidence(self) -> dict[str, Expr]:
        """The bindings and the definitions that were used, by the names that the rule gives them."""
        scope = self.rule.scope
        calls = {name: call for name, call in scope.functions.items() if call in self.binding}
        found = {name: apply(call, self.binding[call], call.args, [0] * len(call.args)) for name, call in calls.items()}
        found |= {c.name[1:]: self.binding[c] for c in scope.constants if c in self.binding}
        values = {name.name[1:]: self._values[name] for name in scope.definitions if name in self._values}
        return found | {
            name: e for name, e in values.items() if not any(c.func.__name__[0] == "$" for c in calls_of(e))
        }
