"""Total derivatives: Euler's test for them, and their antiderivatives, at any order.

E is the derivative of something exactly when Σ (-d/dx)^k ∂E/∂y^(k) = 0. For example, y*y'' + y'^2 is that of y*y'.
"""

from __future__ import annotations

from sympy import Add, Expr, S, Symbol

from odelore.algebra.budget import allowance
from odelore.algebra.calculus import diff, minus, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import nesting
from odelore.algebra.structure import without
from odelore.model.equation import Equation
from odelore.notation.jet import P, X, Y, coordinates, jet, order_of, total


def euler(e: Expr) -> Expr:
    """Euler's operator, which gives zero exactly on total derivatives."""
    result = S.Zero
    for k in range(order_of(e), -1, -1):
        result = minus(diff(e, jet(k)), total(result))
    return result


def exactness_defect(equation: Equation, mu: Expr) -> Expr:
    """Zero if and only if µ is an integrating factor."""
    if equation.order == 1:
        return raw_sum(diff(mu, X), diff(raw_product(mu, equation.phi), Y))
    return euler(raw_product(mu, minus(equation.top, equation.phi)))


def potential(gradient: dict[Symbol, Expr]) -> Expr | None:
    """A function with this gradient. Each variable may go first, as an integral may be simple in one of them only."""
    variables, found = list(gradient), []
    for n in range(len(variables)):
        with allowance():
            if (value := _potential(gradient, variables[n:] + variables[:n])) is not None:
                if not nesting(value) or _is_separated(value, variables):
                    return value
                found.append(value)
    return found[0] if found else None


def _is_separated(value: Expr, variables: list[Symbol]) -> bool:
    return all(len(term.free_symbols.intersection(variables)) <= 1 for term in Add.make_args(value))


def _potential(gradient: dict[Symbol, Expr], variables: list[Symbol]) -> Expr | None:
    result = S.Zero
    for n, variable in enumerate(variables):
        rest = without(gradient[variable] - diff(result, variable), *variables[:n])
        if rest is None:
            return None
        result += integrate(rest, variable, *variables[n + 1 :])
    return result


def antiderivative(e: Expr) -> Expr | None:
    """R with total derivative e, found from the highest derivative down."""
    order = order_of(e)
    terms = []
    for k in range(order, 1, -1):
        terms.append(integrate(normal(diff(e, jet(k))), jet(k - 1), *coordinates(k - 1)))
        if (rest := without(e - total(terms[-1]), jet(k))) is None:
            return None
        e = rest
    slope = without(diff(e, P), P)
    offset = None if slope is None else without(e - P * slope, P)
    last = None if offset is None else potential({Y: slope, X: offset})
    return None if last is None else Add(*terms, last)


def integral_from_factor(equation: Equation, mu: Expr) -> Expr | None:
    if equation.order == 1:
        return potential({Y: normal(mu), X: normal(-mu * equation.phi)})
    return antiderivative(mu * equation.top - normal(mu * equation.phi))
