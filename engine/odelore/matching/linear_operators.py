"""The operators of the rule language that give solutions of linear equations by special functions."""

from __future__ import annotations

from sympy import Expr

from odelore.algebra.field import normal
from odelore.linear import bases, weights
from odelore.matching.operators import Context, operator


@operator
def exp_int(_: Context, rate: Expr) -> Expr:
    """exp(int(rate, x)) up to a constant factor, as a product of powers where it is one."""
    return weights.weight(rate)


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
    return bases.riemann([*map(normal, (at_zero, at_one, at_infinity))], normal(z), normal(P))


@operator
def legendre_basis(_: Context, degree: Expr, order: Expr, z: Expr, P: Expr) -> list[Expr]:
    """Each solution by P and Q of y'' = P*y' + ..., where that is Legendre's equation in z up to a factor."""
    return bases.legendre(*map(normal, (degree, order, z, P)))
