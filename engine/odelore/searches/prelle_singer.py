"""The Prelle–Singer method: first integrals and integrating factors that are products of Darboux polynomials.

First order follows Prelle and Singer, with exponential factors. Second order follows Avellar, Duarte, Duarte and
da Mota, whose equation numbers are used here.

A product of powers f^n is a first integral if Σ n*cofactor = 0, and an integrating factor if that sum is minus the
divergence of N*D. For example, y and y' have the same cofactor in y*y'' = y'^2, so y'/y is a first integral.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from sympy import Add, Expr, Mul, Symbol, exp, log

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff, over, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.algebra.field.fraction import times
from odelore.algebra.nodes import arbitrary, ordered, size
from odelore.algebra.numeric import is_zero
from odelore.algebra.solving.linear import exponents_up_to, undetermined
from odelore.algebra.structure import denominator, factors_in
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, FirstIntegral, IntegratingFactor
from odelore.notation.jet import X, Y
from odelore.searches.darboux import darboux_polynomials, verdict
from odelore.searches.search import Host, Search
from odelore.searches.vector_field import VectorField, is_rational_equation

_MOST_POLYNOMIALS = 8
_TITLE = "Prelle–Singer method"


def conclusions(equation: Equation, polynomials: list[Expr], work: float | None = None) -> Iterator[Conclusion]:
    """What can be built from these Darboux polynomials, cheapest first."""
    polynomials = ordered(polynomials)[:_MOST_POLYNOMIALS]
    named = {f"f{n + 1}": f for n, f in enumerate(polynomials)}
    below = [Mul(), *polynomials[:4], Mul(*polynomials[:4]) ** 2] if equation.order == 1 else [Mul()]
    for exponent_denominator in dict.fromkeys(below):
        found: list[FirstIntegral | IntegratingFactor] = []
        with allowance(work or LIMITS.step):
            found = _products(equation, polynomials, exponent_denominator)
        if found:
            yield Conclusion("prelle-singer", _TITLE, tuple(found), bindings=named)
    if equation.order != 2 or not polynomials:
        return
    for degree in range(3):
        pairs: list[tuple[Expr, Expr]] = []
        with allowance(work or LIMITS.step):
            pairs = _s_and_r(equation, polynomials, degree)
        for s, r in pairs:
            mu = normal(r * denominator(equation.phi))
            yield Conclusion("prelle-singer", _TITLE, (IntegratingFactor(mu),), bindings=named | {"S": s, "R": r})


def _products(equation: Equation, polynomials: list[Expr], below: Expr) -> list[FirstIntegral | IntegratingFactor]:
    """exp(A/below) * f1^n1 * f2^n2 ... as a first integral or, for first order, as an integrating factor."""
    above, exponents = arbitrary("$above", equation.variables), [Symbol(f"$n{n}") for n in range(len(polynomials))]
    weight, scale = Symbol("$weight"), denominator(equation.phi)
    rates = (raw_product(n, over(equation.along(f), f)) for n, f in zip(exponents, polynomials, strict=True))
    gap = raw_sum(equation.along(above / below), *rates)
    degree = 2 + min(size(below) // 3, 4)
    unknowns = {above: exponents_up_to(degree, len(equation.variables))} | {n: [()] for n in exponents}
    if equation.order == 1:
        gap = raw_sum(gap, raw_product(weight, raw_sum(diff(equation.phi, Y), over(equation.along(scale), scale))))
        unknowns[weight] = [()]
    found: list[FirstIntegral | IntegratingFactor] = []
    for solution in undetermined(gap, unknowns, equation.variables):
        exponent, powers = normal(solution[above] / below), [solution[n] for n in exponents]
        if solution.get(weight):
            found.append(IntegratingFactor(scale * exp(exponent) * Mul(*map(pow, polynomials, powers))))
            continue
        value = Add(exponent, *(n * log(f) for f, n in zip(polynomials, powers, strict=True)))
        # An identity such as cos^2 = (1 - sin)*(1 + sin) gives a constant.
        if not all(is_zero(diff(value, v)) for v in equation.variables):
            found.append(FirstIntegral(value))
    return found


def _s_and_r(equation: Equation, polynomials: list[Expr], degree: int) -> list[tuple[Expr, Expr]]:
    """S = P/Q and R = Q * f1^m1 * f2^m2 ..., from (45), (46) and the corrected (20), with Q of this degree."""
    monomials = exponents_up_to(degree, 3)
    flow = VectorField(equation, len(monomials) + len(polynomials), polynomials)
    field, (x, y, p) = flow.field, flow.axes
    m, n, q = flow.components[2], flow.scale, flow.generic(monomials)
    fs, exponents = [field(f).num for f in polynomials], [field.ring.gen(i) for i in flow.unknowns[len(monomials) :]]
    rate = sum(e * (flow(f) / f) for e, f in zip(exponents, fs, strict=True))
    top = -flow(q) - times(q, rate + n.derivative(x) + field.ring.gen(p) * n.derivative(y) + m.derivative(p))
    first = times(top, rate) + flow(top) + times(q, n * m.derivative(y) - m * n.derivative(y))
    product = math.prod(fs)
    by_y, by_p = (sum(e * f.derivative(i) * (product / f) for e, f in zip(exponents, fs, strict=True)) for i in (y, p))
    second = times(product, (q * n).derivative(y) - top.derivative(p)) + times(q * n, by_y) - times(top, by_p)
    leaders = range(sum(sum(e) < degree for e in monomials), len(monomials))
    found = []
    for branch in flow.solve_monic(flow.equations(first) + flow.equations(second), leaders):
        if branch.leftover:
            continue
        for above, below, *powers in flow.members(branch, top, q, *exponents):
            r = field.expression(below) * Mul(
                *(f ** field.expression(e) for f, e in zip(polynomials, powers, strict=True))
            )
            found.append((field.expression(above / below), r))
    return list(dict.fromkeys(found))


def evident_polynomials(equation: Equation) -> list[Expr]:
    """Darboux polynomials of any degree that show in the equation: the factors of its denominator in x alone."""
    return [f for f in factors_in(denominator(equation.phi), X) if not f.has(*equation.variables[1:])]


def _run(equation: Equation, host: Host) -> Iterator[Conclusion]:
    known = evident_polynomials(equation)
    highest = (4 if equation.order == 1 else 3) if is_rational_equation(equation) else 2
    for degree in range(1, highest + 1 + 3 * LIMITS.reach):
        with allowance(LIMITS.step) as attempt:
            found = darboux_polynomials(equation, degree)
        if not attempt.finished:
            host.note(equation, f"Darboux polynomials of degree {degree} are not ruled out: the work limit was reached")
            return
        new = [f for f in found.polynomials if f not in known]
        known += new
        host.note(equation, verdict(degree, found))
        if new or degree == 1:
            yield from conclusions(equation, known)


def _applies(equation: Equation) -> bool:
    if equation.rhs is None or equation.is_linear:
        return False
    return equation.order == 1 or (equation.order == 2 and is_rational_equation(equation))


PRELLE_SINGER = Search("prelle-singer", "Darboux polynomials", 100, _applies, _run)
