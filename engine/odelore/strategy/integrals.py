"""First integrals: read off a general solution as its constants, and put in the form that is easiest to solve."""

from __future__ import annotations

import math
from collections.abc import Iterator

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import INVERSES
from odelore.algebra.integration.quadrature import exponential
from odelore.algebra.nodes import mentions, nesting, size, substitute
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import apart
from odelore.algebra.tidy import merge_powers
from odelore.model.curves import Explicit, Implicit
from odelore.model.verification import own_constants
from odelore.notation.jet import P, X, Y
from odelore.strategy.lifting import shorter
from odelore.strategy.outcome import Outcome
from odelore.strategy.polish import without_constant_factor

_LARGEST = 200


def integrals_of_solution(outcome: Outcome) -> Iterator[Expr]:
    """Candidates for the first integrals that are still missing."""
    equation = outcome.equation
    for curve in list(outcome.solutions)[:2]:
        if isinstance(curve, Explicit | Implicit):
            left, right = curve.sides[0]
            for value in _constants(left - right, own_constants(equation, curve)):
                if len(outcome.first_integrals) == equation.order:
                    return
                if size(value) <= _LARGEST and nesting(value) < 3 and mentions(value, equation.variables[-1]):
                    yield simplest_integral(value, equation.variables)


def _constants(relation: Expr, constants: list[Expr]) -> Iterator[Expr]:
    for last in reversed(constants):
        for value in isolate(relation, last)[:1]:
            others = [c for c in constants if c != last]
            if not others:
                yield value
                continue
            # The derivative of the last constant along the curve is zero, which gives the other one.
            for first in isolate(normal(diff(value, X) + P * diff(value, Y)), others[0]):
                yield first
                yield shorter(substitute(value, {others[0]: first}))


@cached
def simplest_integral(value: Expr, variables: tuple[Symbol, ...]) -> Expr:
    """A function of the first integral that is easier to solve for the last variable."""
    value = merge_powers(value)
    sums = [f for f in Mul.make_args(value) if mentions(f, *variables)]
    terms = [t for t in Add.make_args(sums[0] if len(sums) == 1 else value) if mentions(t, *variables)]
    if len(terms) > 1 and any(map(_holds_a_sum, terms)):
        terms = [t for t in Add.make_args(sp.expand_mul(Add(*terms), deep=False)) if mentions(t, *variables)]
    if not terms:
        return value
    if len(terms) == 1:
        inner = apart(terms[0], *variables)[1]
        if inner.func in INVERSES or (inner.is_Pow and not mentions(inner.exp, *variables)):
            return simplest_integral(inner.args[0], variables)
        return _primitive_root(inner)
    parts = [apart(t, *variables) for t in terms]
    leading = [(c, f) for c, f in parts if mentions(f, variables[-1])] or parts
    unit = min((c for c, _ in leading), key=lambda c: (size(c), abs(c.as_coeff_Mul()[0])))
    ratios = [normal(c / unit) for c, f in leading]
    if all(isinstance(f, sp.log) for _, f in leading) and all(r.is_Rational for r in ratios):
        unit /= math.lcm(*(r.q for r in ratios))
        logs = Add(*(normal(c / unit) * f for c, f in parts if isinstance(f, sp.log)))
        if max(abs(normal(c / unit)) for c, _ in leading) <= 12:
            rest = Add(*(normal(c / unit) * f for c, f in parts if not isinstance(f, sp.log)))
            return _primitive_root(without_constant_factor(exponential(logs), variables) * sp.exp(rest))
    for inverse, side in ((sp.atan, -1), (sp.atanh, 1)):
        if len(parts) == 2 and all(isinstance(f, inverse) and abs(normal(c / unit)) == 1 for c, f in parts):
            a, b = (normal(c / unit) * f.args[0] for c, f in parts)
            return without_constant_factor((a + b) / (1 + side * a * b), variables)
    if not all(normal(c / unit).is_Rational for c, _ in parts) or not unit.free_symbols:
        unit = sp.sign(unit.as_coeff_Mul()[0]) * math.gcd(*(c.as_coeff_Mul()[0].p for c, _ in parts))
    return Add(*(normal(c / unit) * f for c, f in parts))


def _holds_a_sum(term: Expr) -> bool:
    return any(factor.as_base_exp()[0].is_Add for factor in Mul.make_args(term))


def _primitive_root(product: Expr) -> Expr:
    powers = [factor.as_base_exp() for factor in Mul.make_args(product)]
    common = math.gcd(*(int(n) if n.is_Integer else 1 for base, n in powers if base is not S.Exp1))
    return Mul(*(base ** (n / common) for base, n in powers)) if common > 1 else product
