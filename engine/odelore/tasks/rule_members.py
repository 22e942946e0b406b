"""Equations to test a rule on, beyond its examples.

The general member is the pattern with symbols for its constants and arbitrary functions for its functions, once the
rule's equations have been solved: y'' = A*x^n*y^m with n = -m - 3 gives y'' = A*x^(-m - 3)*y^m. There is one for each
case and each branch of an `either`.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff, minus, plug
from odelore.algebra.field import normal
from odelore.algebra.fitting.templates import Binding, apply, at_arguments, bind, is_plain, name_of
from odelore.algebra.integration.quadrature import exp_integral, integrate
from odelore.algebra.nodes import (
    Primitive,
    arbitrary,
    calls_of,
    mentions,
    name_and_orders,
    nesting,
    ordered,
    substitute,
    symbols_of,
)
from odelore.algebra.numeric import is_zero
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import numerator, polynomial_coefficients, without
from odelore.matching.clauses import Clause
from odelore.matching.evaluation import Choice, Environment
from odelore.matching.formulas import Condition
from odelore.matching.operators import Context
from odelore.matching.rule import Pattern, Rule
from odelore.model.equation import Equation
from odelore.notation.jet import X, Y, jet

_MOST_MEMBERS = 16  # for one case
_NUMBERS = (
    (2, 3, 5, 7, 4, 6),
    (3, 2, 7, 5, 6, 4),
    (-2, 3, -5, 7, -4, 6),
    (3, -2, 7, -5, 6, -4),
    (-3, -2, -5, -7, -4, -6),
    (S(1) / 3, S(5) / 2, S(3) / 4, S(7) / 3, S(2) / 5, S(9) / 2),
)
_SLOT = Symbol("$unknown")


def general_members(rule: Rule) -> list[Equation]:
    if rule.pattern is None:
        return []
    keys = {name: _with_plain_arguments(call) for name, call in rule.scope.functions.items()}
    in_pattern = {name_of(call)[1:] for call in calls_of(rule.pattern.template)}
    binding = {key: arbitrary(name, key.args) for name, key in keys.items() if name in in_pattern}
    found: list[Equation] = []
    for clause in rule.cases or [rule]:
        conditions = [*rule.conditions, *(clause.conditions if rule.cases else ())]
        with allowance(LIMITS.step):
            for member in itertools.islice(
                _Search(rule.pattern, clause).members(conditions, binding, {}), _MOST_MEMBERS
            ):
                found.append(member)
    return list(dict.fromkeys(found))


def _with_plain_arguments(call: Expr) -> Expr:
    return call if is_plain(call) else at_arguments(call, [Symbol(f"$argument{n}") for n in range(len(call.args))])


class _Search:
    def __init__(self, pattern: Pattern, clause: Clause) -> None:
        self.pattern, self.clause = pattern, clause

    def members(
        self, conditions: Sequence[Condition], binding: Binding, chosen: dict[Expr, Choice]
    ) -> Iterator[Equation]:
        """Conditions that are no equations are left to the rule itself, which meets the member like any equation."""
        written = self.pattern.form.solved_for - bind(self.pattern.template, binding)
        if not conditions:
            names = {s: Symbol(s.name[1:]) for s in symbols_of(written) if s.name[0] == "?"}
            yield Equation(substitute(written, names))
            return
        condition, *rest = conditions
        if condition.negated or not (condition.kind == "equal" or name_of(condition.left) == "@free"):
            yield from self.members(rest, binding, chosen)
            return
        start = Environment(self.clause, Context(Equation(written), lambda _: ()), binding, chosen)
        for environment, gaps in start.each(lambda each: _gaps(each, condition)):
            for solved in self._solutions(environment, condition, gaps):
                try:
                    yield from self.members([condition, *rest] if gaps[1:] else rest, solved.binding, solved.chosen)
                except ZeroDivisionError:
                    continue

    def _solutions(self, environment: Environment, condition: Condition, gaps: list[Expr]) -> Iterator[Environment]:
        if not gaps:
            yield environment
        elif calls := calls_of(gaps[0]):
            orders = {_plain(call): _order(call) for call in sorted(calls, key=_order) if is_plain(call)}
            for function in sorted(orders, key=orders.__getitem__):
                if (value := _solve_for(function, gaps[0], environment.context.variables)) is not None:
                    binding = {key: _replaced(e, function, value) for key, e in environment.binding.items()}
                    yield Environment(self.clause, environment.context, binding, environment.chosen)
                    return
        elif condition.kind == "equal":
            yield from map(environment.with_binding, environment.check(condition))


def _gaps(environment: Environment, condition: Condition) -> list[Expr]:
    """What must vanish, and does not yet."""
    if condition.kind == "equal":
        gaps = [minus(environment(condition.left), environment(condition.right))]
    else:
        e, *variables = map(environment, condition.left.args)
        gaps = [diff(e, variable) for variable in variables]
    return [numerator(gap) for gap in gaps if not is_zero(gap)]


def _plain(call: Expr) -> Expr:
    return arbitrary(name_of(call), call.args)


def _order(call: Expr) -> int:
    return sum(name_and_orders(call)[1])


def _solve_for(function: Expr, gap: Expr, variables: Sequence[Symbol]) -> Expr | None:
    """From an equation that holds the function alone or one derivative alone, or is linear of first order in it."""
    calls = sorted((call for call in calls_of(gap) if name_of(call) == name_of(function)), key=_order)
    others = [v for v in variables if v not in function.args]
    if any(call.args != function.args for call in calls):
        return None
    if len(calls) == 1:
        value = next((without(e, *others) for e in isolate(plug(gap, {calls[0]: _SLOT}), _SLOT)), None)
        steps = [v for v, n in zip(function.args, name_and_orders(calls[0])[1], strict=True) for _ in range(n)]
        for n, variable in enumerate(steps):
            if value is None or nesting(value):  # a repeated integral that stays unevaluated cannot be tested
                return None
            value = integrate(value, variable) + Symbol(f"{name_of(function)}{n}")
        return value
    if calls[:-1] != [function] or _order(calls[-1]) != 1:
        return None
    variable = function.args[name_and_orders(calls[-1])[1].index(1)]
    for slope in isolate(plug(gap, {calls[-1]: _SLOT}), _SLOT):
        terms = polynomial_coefficients(plug(slope, {function: _SLOT}), _SLOT)
        if terms is not None and len(terms) <= 2 and not mentions(slope, *others):
            weight = exp_integral(terms[1], variable) if terms[1:] else S.One
            return weight * (integrate(normal(terms[0] / weight), variable) + Symbol(f"{name_of(function)}0"))
    return None


def _replaced(e: Expr, function: Expr, value: Expr) -> Expr:
    """Also under integral signs."""
    return e.replace(
        lambda node: isinstance(node, AppliedUndef) and name_of(node) == name_of(function),
        lambda call: apply(function, value, call.args, name_and_orders(call)[1]),
    )


def instances(member: Equation) -> Iterator[Equation]:
    """The member with numbers for its constants, of either sign, and simple functions for its functions."""
    constants = ordered(s for s in symbols_of(member.written) if s.name[0] != "$")
    arities = sorted({(name_of(call), len(call.args)) for call in member.written.atoms(AppliedUndef)})
    for turn, numbers in enumerate(_NUMBERS):
        with allowance(LIMITS.step) as attempt:
            written = substitute(member.written, dict(zip(constants, itertools.cycle(map(S, numbers)))))
            for n, (name, arity) in enumerate(arities):
                slots = [Symbol(f"$slot{k}") for k in range(arity)]
                product = sp.Mul(*(slot ** (k + 1) for k, slot in enumerate(slots)))
                written = _replaced(written, arbitrary(name, slots), product ** (1 + (n + turn + 1) % 3) + n + 1)
            equation = Equation(written.replace(Primitive, _evaluated))
            equation = equation if equation.rhs is None else Equation.explicit(equation.order, equation.rhs)
        if attempt.finished and equation.order == member.order:
            yield equation


def _evaluated(integrand: Expr, bound: Symbol, upper: Expr, *lower: Expr) -> Expr:
    value = integrate(normal(integrand), bound)
    return Primitive(integrand, bound, upper, *lower) if lower or nesting(value) else substitute(value, {bound: upper})


def stretched(example: Equation) -> Equation:
    """The example in the variables 2*x and 3*y, which changes the constants that happen to be 1."""
    table = {X: 2 * X, Y: 3 * Y} | {jet(k): 3 * jet(k) / 2**k for k in range(1, example.order + 1)}
    return Equation(substitute(example.written, table))
