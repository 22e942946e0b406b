"""The operators of the rule language that give solutions of linear equations by special functions."""

from __future__ import annotations

from sympy import Expr, S, Symbol

from odelore.algebra.budget import GaveUp
from odelore.algebra.field import normal
from odelore.algebra.nodes import ordered, substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.solving.modes import complex_roots, square_root
from odelore.algebra.structure import denominator, factors_in, is_rational
from odelore.linear import bases, pullbacks, weights
from odelore.linear.exponential import exponential_basis
from odelore.linear.hypergeometric import recognise
from odelore.linear.operators import Operator
from odelore.linear.places import laurent_coefficient, singular_factors
from odelore.matching.operators import Context, operator
from odelore.notation.jet import X


@operator
def exp_int(_: Context, rate: Expr) -> Expr:
    """exp(int(rate, x)) up to a constant factor, as a product of powers where it is one."""
    return weights.weight(rate)


@operator
def singular_points(_: Context, e: Expr) -> list[Expr]:
    """Each pole of a rational function of x that can be written down: 0 first, then 1, then the simplest."""
    points = (point for factor in factors_in(denominator(e), X) for point in complex_roots(factor, X))
    return sorted(ordered(points), key=lambda point: (point != 0, point != 1))


@operator
def pole_count(_: Context, e: Expr) -> Expr:
    """The number of finite poles of a rational function of x, and 0 for any other."""
    return S(sum(count for _, count in singular_factors(Operator((normal(e),)))) if is_rational(e, X) else 0)


@operator
def laurent(_: Context, e: Expr, point: Expr, power: Expr) -> Expr:
    """The coefficient of (x - point)^power in the expansion of a rational function, and 0 for any other."""
    return laurent_coefficient(substitute(normal(e), {X: X + normal(point)}), normal(power))


@operator
def at_infinity(_: Context, e: Expr, power: Expr) -> Expr:
    """The coefficient of x^power in its expansion at infinity."""
    return laurent_coefficient(substitute(normal(e), {X: 1 / X}), normal(-power))


@operator
def root_like(_: Context, e: Expr, guess: Expr) -> Expr:
    """The guess if it is a square root of e, and otherwise one of the roots."""
    return normal(guess) if is_zero(guess**2 - e) else square_root(e)


@operator
def removing_rate(_: Context, r: Expr, point: Expr) -> Expr:
    """The f for which u' - f*u obeys an equation without this apparent singular point of u'' = r*u."""
    return pullbacks.removing_rate(normal(r), normal(point))


@operator
def cylinder(_: Context, index: Expr, square: Expr, z: Expr) -> list[Expr]:
    """Each Bessel function of sqrt(square)*z: J and Y, or I and K where the square is negative."""
    return bases.cylinder(normal(index), square, z)


@operator
def kummer_basis(_: Context, kappa: Expr, mu: Expr, z: Expr, P: Expr) -> list[Expr]:
    """Each solution by M and U of y'' = P*y' + ..., where that is Whittaker's equation in z up to a factor."""
    return bases.whittaker(*map(normal, (kappa, mu, z, P)))


@operator
def weber_basis(_: Context, kappa: Expr, z: Expr, P: Expr) -> list[Expr]:
    """The even and the odd solution, where mu is 1/4 and z is a multiple of a square."""
    return bases.weber(*map(normal, (kappa, z, P)))


@operator
def gauss_basis(_: Context, at_zero: Expr, at_one: Expr, at_infinity: Expr, z: Expr, P: Expr) -> list[Expr]:
    """Each solution by 2F1 of y'' = P*y' + ..., given the differences of its exponents in a linear z."""
    return bases.riemann(tuple(map(normal, (at_zero, at_one, at_infinity))), normal(z), normal(P))


@operator
def legendre_basis(_: Context, degree: Expr, order: Expr, z: Expr, P: Expr) -> list[Expr]:
    """Each solution by P and Q of y'' = P*y' + ..., where that is Legendre's equation in z up to a factor."""
    return bases.legendre(*map(normal, (degree, order, z, P)))


@operator
def hypergeometric_argument(context: Context, x: Symbol) -> list[Expr]:
    """The z(x), if there is one, in which a linear equation is the generalised hypergeometric one up to a factor."""
    found = recognise(_operator(context))
    return [] if found is None or x != X else [found.z]


@operator
def hypergeometric_basis(context: Context, z: Expr) -> list[Expr]:
    """Each solution of that equation: the elementary ones, then those by pFq and Meijer's G."""
    found = recognise(_operator(context))
    return [] if found is None or found.z != z else [*exponential_basis(_operator(context)), *found.basis()]


def _operator(context: Context) -> Operator:
    if not context.equation.is_linear:
        raise GaveUp("the equation is not linear")
    return Operator.of(context.equation.coefficients)
