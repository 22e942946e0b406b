"""Solving one equation for one unknown, where a short closed form exists.

An unknown that stands once is freed by undoing each operation around it. Otherwise, each factor that is linear or
quadratic in a power of one kernel is solved for that kernel, which is then inverted. For example,
exp(2*y) - 2*x*exp(y) - 1 = 0 gives exp(y) = x ± sqrt(x^2 + 1), and then a logarithm.
"""

from __future__ import annotations

import math

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff, minus, over, plug, raw_power, raw_product, raw_sum
from odelore.algebra.field import Field, in_field, normal
from odelore.algebra.field.fraction import Fraction, Polynomial, coefficients, present
from odelore.algebra.functions import INVERSES
from odelore.algebra.nodes import Primitive, kernels_of, mentions, ordered
from odelore.algebra.numeric import is_zero_somewhere, looks_negative
from odelore.algebra.radicals import root
from odelore.algebra.structure import collect, only_root

_DEEPEST = 5


@cached
def isolate(e: Expr, unknown: Symbol, lambert: bool = False) -> tuple[Expr, ...]:
    """Solutions of e = 0, each of which holds on an open set. Of periodic or complex families, one member is given."""
    with allowance(LIMITS.operation):
        is_algebraic = not any(mentions(kernel, unknown) for kernel in kernels_of(e))
        if (is_algebraic or _only_place(e, unknown) is None) and (only := only_root(e, unknown)) is not None:
            return (only,)
        found = candidates(e, unknown, lambert)
        if is_algebraic and not kernels_of(e):  # no branch was chosen, and no relation can hide a zero
            return found
        return tuple(value for value in found if is_zero_somewhere(plug(e, {unknown: value})))
    return ()


@cached
def candidates(e: Expr, unknown: Symbol, lambert: bool) -> tuple[Expr, ...]:
    """What `isolate` tests; some may hold on another branch only."""
    return tuple(dict.fromkeys(Isolation(unknown, lambert).solve(e)))


@cached
def _only_place(e: Expr, unknown: Symbol) -> tuple[Expr, Expr] | None:
    """If e = 0 says no more than that the unknown, or one invertible function of it, has a value: these two."""
    value = S.Zero
    while e.is_Add or e.is_Mul or (e.is_Pow and e.exp is S.NegativeOne):
        inner, *others = sorted(e.args, key=lambda arg: not mentions(arg, unknown))
        if any(mentions(other, unknown) for other in others) or (e.is_Pow and value is S.Zero):
            return None
        if e.is_Add:
            value = minus(value, raw_sum(*others))
        else:
            value = over(value, raw_product(*others)) if e.is_Mul else raw_power(value, -1)
        e = inner
    is_root = e.is_Pow and not e.exp.is_Integer
    if e == unknown or is_root or e.func in INVERSES or isinstance(e, sp.exp | Primitive):
        return (e, value) if sum(mentions(arg, unknown) for arg in e.args) <= 1 else None
    return None


def polynomial_roots(terms: list[Expr]) -> list[Expr]:
    """The roots of a polynomial that is linear or quadratic in some power of its variable; else none."""
    step, values = _powers_of_roots(terms)
    return [found for value in values for found in _real_roots(value, step)]


def _powers_of_roots(terms: list[Expr]) -> tuple[Expr, list[Expr]]:
    step = math.gcd(*(n for n, term in enumerate(terms) if term != 0))
    terms = terms[::step]
    if len(terms) == 2:
        return S(step), [-terms[0] / terms[1]]
    if len(terms) == 3:
        c, b, a = terms
        return S(step), [(-b + side * root(b**2 - 4 * a * c)) / (2 * a) for side in (1, -1)]
    return S(step), []


def _real_roots(value: Expr, index: Expr) -> list[Expr]:
    one = value if index == 1 else root(value, index)
    return [one, -one] if index.is_even else [one]


class Isolation:
    """A subclass may choose other branches, through the first three methods."""

    def __init__(self, unknown: Symbol, lambert: bool) -> None:
        self.unknown, self.lambert = unknown, lambert

    def nth_roots(self, base: Expr, value: Expr, index: Expr) -> list[Expr]:
        """The base, where base^index has this value."""
        return _real_roots(value, index)

    def arguments(self, kernel: Expr, value: Expr) -> list[Expr]:
        """The argument, where a function has this value."""
        if isinstance(kernel, sp.exp):
            impossible = value == 0 or (value.is_number and looks_negative(value))
            return [] if impossible else [sp.log(value)]
        if isinstance(kernel, sp.LambertW):
            return [value * sp.exp(value)]
        return [INVERSES[kernel.func](value)] if kernel.func in INVERSES else []

    def lambert_values(self, z: Expr) -> list[Expr]:
        return [sp.LambertW(z)]

    def solve(self, e: Expr, depth: int = _DEEPEST) -> list[Expr]:
        if depth == 0 or not mentions(e, self.unknown):
            return []
        if (place := _only_place(e, self.unknown)) is not None:
            if place[0] == self.unknown:
                return [normal(place[1])]
            simpler = [] if isinstance(place[0], Primitive) else self._invert(*place)
            return [value for each in simpler for value in self.solve(each, depth - 1)]
        field, fraction = in_field(e)
        found: list[Expr] = []
        if fraction:
            for factor, _ in field.factors(fraction.num, self.unknown):
                with allowance():
                    found += [
                        value for simpler in self._simplify(field, factor) for value in self.solve(simpler, depth - 1)
                    ]
        return found

    def _simplify(self, field: Field, factor: Polynomial) -> list[Expr]:
        """Equations that are one step nearer to the unknown."""
        used = [i for i in field.indices(self.unknown) if i in present(factor)]
        if len(used) == 1:
            terms = [field.expression(Fraction(c)) for c in coefficients(factor, used[0])]
            kernel, (step, powers) = field.generators[used[0]], _powers_of_roots(terms)
            values = (value for power in powers for value in self.nth_roots(kernel, power, step))
            return [e for value in values for e in self._invert(kernel, value)]
        terms_by_key = dict(collect(field.expanded(factor), self.unknown))
        for method in (self._two_powers, self._logarithms, self._tangent, self._lambert):
            if simpler := method(terms_by_key):
                return simpler
        for index, power, value in field.relations:
            if index in used and len(factor) < 40:
                relation = field.ring.gen(index) ** power * value.den - value.num
                return [field.expanded(factor.resultant(relation, index))]
        return []

    def _two_powers(self, terms: dict[Expr, Expr]) -> list[Expr]:
        """A*u^m + B*u^n, or the same with exponentials."""
        if len(terms) != 2:
            return []
        (first, a), (second, b) = terms.items()
        exponents: dict[Expr, Expr] = {}
        for base, exponent in (f.as_base_exp() for f in Mul.make_args(first / second)):
            exponents[base] = exponents.get(base, S.Zero) + exponent
        if len(exponents) != 1:
            return []
        ((base, exponent),) = exponents.items()
        return self._invert(sp.Pow(base, exponent), -b / a)

    def _logarithms(self, terms: dict[Expr, Expr]) -> list[Expr]:
        logs = ordered(key for key in terms if key != 1)
        if not all(isinstance(key, sp.log) for key in logs):
            return []
        ratios = [normal(terms[key] / terms[logs[0]]) for key in logs]
        if not all(ratio.is_Rational for ratio in ratios):
            return []
        scale = math.lcm(*(ratio.q for ratio in ratios))
        if max(abs(ratio * scale) for ratio in ratios) > 6:
            return []
        product = Mul(*(key.args[0] ** (ratio * scale) for key, ratio in zip(logs, ratios, strict=True)))
        return [product - sp.exp(-terms.get(S.One, S.Zero) * scale / terms[logs[0]])]

    def _tangent(self, terms: dict[Expr, Expr]) -> list[Expr]:
        """A*sin(u) + B*cos(u)."""
        keys = {key.func: key for key in terms}
        for sine, cosine, tangent in ((sp.sin, sp.cos, sp.tan), (sp.sinh, sp.cosh, sp.tanh)):
            if len(terms) == 2 and set(keys) == {sine, cosine} and keys[sine].args == keys[cosine].args:
                return self._invert(tangent(keys[sine].args[0]), -terms[keys[cosine]] / terms[keys[sine]])
        return []

    def _lambert(self, terms: dict[Expr, Expr]) -> list[Expr]:
        """A*u + B*log(u) + C, where u is the argument of the one logarithm."""
        logs = [key for key in terms if isinstance(key, sp.log)]
        if not self.lambert or len(logs) != 1:
            return []
        u = logs[0].args[0]
        rest = Add(*(key * c for key, c in terms.items() if key != logs[0])) / terms[logs[0]]
        slope = normal(diff(rest, self.unknown) / diff(u, self.unknown))
        offset = normal(rest - slope * u)
        if slope == 0 or mentions(slope, self.unknown) or mentions(offset, self.unknown):
            return []
        return [u - w / slope for w in self.lambert_values(normal(slope * sp.exp(-offset)))]

    def _invert(self, kernel: Expr, value: Expr) -> list[Expr]:
        """Equations for the argument of a kernel that has this value."""
        if kernel == self.unknown:
            return [minus(kernel, value)]
        value = normal(value)
        if kernel.is_Pow and not mentions(kernel.exp, self.unknown):
            if value == 0:
                return [kernel.base]
            return [kernel.base - one for one in self.nth_roots(kernel.base, value, kernel.exp)]
        if kernel.is_Pow and not mentions(kernel.base, self.unknown):
            return [kernel.exp - sp.log(value) / sp.log(kernel.base)] if value != 0 else []
        return [kernel.args[0] - argument for argument in self.arguments(kernel, value)]
