"""A particular solution of L y = f, from a basis of L y = 0.

Variation of parameters gives the sum of y_k*∫(W_k*f/W) dx, where W is the Wronskian and W_k a cofactor. For special
functions W comes from Abel's formula, W = c*exp(-∫a[n-1] dx): for Bessel's J and Y it is 2/(pi*x).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol, gamma, pi

from odelore.algebra.budget import LIMITS, GaveUp, allowance
from odelore.algebra.calculus import determinant, diff, minus, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.algebra.functions import kummer_u, legendre_q
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import kernels_of, mentions, ordered, primitive, substitute
from odelore.algebra.numeric import depends, is_piecewise, is_zero
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.structure import at_harmless_value, cleaned, collect, is_rational, split_factor
from odelore.algebra.tidy import merge_powers, tidy
from odelore.linear.exponential import exponential_basis
from odelore.linear.hypergeometric import recognise
from odelore.linear.operators import Operator
from odelore.linear.weights import weight
from odelore.notation.jet import X

# The Wronskian by z of each second solution with its first (DLMF 9.2.7, 10.5.2, 10.28.2, 13.2.34, 14.2.4).
_WRONSKIANS: dict[type, Callable[..., Expr]] = {
    sp.airybi: lambda z: 1 / pi,
    sp.bessely: lambda n, z: 2 / (pi * z),
    sp.besselk: lambda n, z: -1 / z,
    kummer_u: lambda a, b, z: -gamma(b) * sp.exp(z) / (gamma(a) * z**b),
    legendre_q: lambda n, m, z: gamma(n + m + 1) / (gamma(n - m + 1) * (1 - z**2)),
}
_SPECIAL = (*_WRONSKIANS, sp.airyai, sp.besselj, sp.besseli, sp.legendre, sp.assoc_legendre, sp.hyper, sp.meijerg)


def special_functions(e: Expr) -> list[Expr]:
    return ordered(k for k in kernels_of(e) if isinstance(k, _SPECIAL) and mentions(k, X))


def applied(operator: Operator, y: Expr) -> Expr:
    return raw_sum(*map(raw_product, (*operator.coefficients, S.One), _derivatives(y, operator.order + 1)))


def particular(operator: Operator, basis: Sequence[Expr], forcing: Expr) -> Expr:
    if forcing == 0:
        return forcing
    if not any(map(special_functions, basis)):
        return Add(*(y * _integral(rate * forcing) for y, rate in zip(basis, _rates(basis), strict=True)))
    closed = S.Zero
    with allowance(LIMITS.rewriting):
        closed, forcing = _closed_part(operator, forcing)
    if forcing == 0:
        return closed
    rows, wronskian = [_derivatives(y, len(basis) - 1) for y in basis], _wronskian(operator, basis)
    cofactors = ((-1) ** (len(basis) - 1 - k) * determinant(rows[:k] + rows[k + 1 :]) for k in range(len(basis)))
    return closed + Add(*(y * _integral(c * forcing / wronskian) for y, c in zip(basis, cofactors, strict=True)))


def _integral(f: Expr) -> Expr:
    """The search for a closed form is slow on special functions, and next to never succeeds on their products."""
    if len(special_functions(f)) < 2:
        return integrate(f, X)
    constant, rest = split_factor(f, X)
    return constant * primitive(merge_powers(rest), X)


def _derivatives(y: Expr, count: int) -> list[Expr]:
    found = [y]
    while len(found) < count:
        found.append(diff(found[-1], X))
    return found


def _rates(basis: Sequence[Expr]) -> list[Expr]:
    """Each W_k/W, by elimination."""
    rates = [Symbol(f"$rate{n}") for n in range(len(basis))]
    columns = [[normal(d) for d in _derivatives(y, len(basis))] for y in basis]
    rows = [Add(*(rate * d for rate, d in zip(rates, row, strict=True))) for row in zip(*columns, strict=True)]
    values = next(solve_system([*rows[:-1], rows[-1] - 1], rates), {})
    if len(values) < len(rates):
        raise GaveUp("the Wronskian is not invertible")
    return [values[rate] for rate in rates]


def _wronskian(operator: Operator, basis: Sequence[Expr]) -> Expr:
    """From a known formula if one fits, and else with Abel's constant taken at one point."""
    exact = determinant([_derivatives(y, len(basis)) for y in basis])
    if (known := _known_wronskian(basis)) is not None and is_zero(minus(exact, known)):
        return normal(known)
    shape = weight(-operator.coefficients[-1])
    return shape * at_harmless_value(merge_powers(exact) / shape, X, nonzero=True)


def _known_wronskian(basis: Sequence[Expr]) -> Expr | None:
    functions = [f for y in basis for f in special_functions(y)]
    fronts = [substitute(y, dict.fromkeys(functions, S.One)) for y in basis]
    last, z = functions[-1], functions[-1].args[-1]
    if len(basis) == 2 and last.func in _WRONSKIANS:
        return Mul(*fronts) * diff(z, X) * _WRONSKIANS[last.func](*last.args)
    if not all(isinstance(f, sp.hyper) for f in functions):
        return None
    # Each series starts with 1, and Abel's formula for the equation in z gives the rest.
    excess = len(last.ap) - len(last.bq)
    rest = (1 - z) ** (sum(last.bq) - sum(last.ap) - len(last.bq)) if excess > 0 else sp.exp(z if excess == 0 else 0)
    return determinant([_derivatives(f, len(basis)) for f in fronts]) * rest


def _closed_part(operator: Operator, forcing: Expr) -> tuple[Expr, Expr]:
    """A solution for as much of the forcing as has one without integrals, and the forcing that is left."""
    if is_piecewise(forcing) or not operator.is_rational:
        return S.Zero, forcing
    if (whole := _closed_form(operator, forcing)) is not None:
        return whole, S.Zero
    terms = [key * c for key, c in collect(forcing, X).items()]
    found = {term: y for term in terms if len(terms) > 1 and (y := _closed_form(operator, term)) is not None}
    return Add(*found.values()), normal(forcing - Add(*found))


def _closed_form(operator: Operator, f: Expr) -> Expr | None:
    """If f'/f is rational, (D - f'/f)*L y = 0 is an equation of the same kind, and L y is a multiple of f."""
    rate = normal(diff(f, X) / f)
    if not is_rational(rate, X):
        return None
    larger = Operator((-rate,)) * operator
    for y in exponential_basis(larger):
        if not is_zero(ratio := applied(operator, y) / f) and not depends(ratio, X):
            return tidy(y / cleaned(ratio, X))
    series = recognise(larger)
    if series is not None:
        for y in series.basis():
            functions = special_functions(y)
            if len(functions) == 1 and isinstance(functions[0], sp.hyper) and not is_zero(applied(operator, y)):
                lowest = normal(applied(operator, substitute(y, {functions[0]: S.One})) / f)
                for point in isolate(functions[0].argument, X):
                    candidate = y / normal(substitute(lowest, {X: point}))
                    if is_zero(minus(applied(operator, candidate), f)):
                        return candidate
    return None
