"""From solutions of the homogeneous part of a linear equation to its general solution."""

from __future__ import annotations

from collections.abc import Iterable

from sympy import Add, Expr, Symbol

from odelore.algebra.budget import GaveUp, allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import size
from odelore.algebra.numeric import are_independent, is_piecewise, is_zero
from odelore.algebra.quadrature import exp_integral, integrate
from odelore.algebra.structure import collect
from odelore.algebra.systems import solve_system
from odelore.algebra.tidy import tidy
from odelore.model.curves import Explicit
from odelore.model.equation import Equation
from odelore.model.findings import NewVariables
from odelore.model.verification import check_homogeneous_solution, homogeneous_defect
from odelore.notation.jet import P, X, Y, fresh_constants, total
from odelore.strategy.changes import follow_change
from odelore.strategy.outcome import Step
from odelore.strategy.polish import without_constant_factor
from odelore.strategy.pursuit import WORK, Pursuit


def follow_homogeneous(pursuit: Pursuit, candidates: list[Expr]) -> None:
    equation = pursuit.equation
    basis = independent_solutions(equation, candidates)
    if not basis or pursuit.solved:
        return
    pursuit.record(Step("These solve the homogeneous equation.", [(f"y{n + 1}", y) for n, y in enumerate(basis)]))
    if equation.order == 2 and pursuit.wants_integrals:
        with allowance(WORK):
            for y in basis:
                mu, value = first_integral(equation, y)
                if (kept := pursuit.outcome.add_integral(value)) is not None:
                    pursuit.outcome.add_factor(mu, pursuit.outcome.first_integrals[kept])
    if len(basis) == 1 and equation.order == 2:
        basis.append(second_solution(equation, basis[0]))
        pursuit.record(Step("Reduction of order gives a second one.", [("y2", basis[1])]))
    if len(basis) < equation.order:
        follow_change(pursuit, NewVariables(X, normal(total(Y / basis[0]))))
        return
    particular = particular_solution(equation, basis)
    if particular != 0:
        pursuit.record(Step("Variation of parameters gives a particular solution.", [("yp", particular)]))
    constants = fresh_constants(equation.order, equation.written)
    curve = Explicit(Add(particular, *(c * y for c, y in zip(constants, basis, strict=True))))
    if pursuit.outcome.add_solution(curve):
        pursuit.record(Step("Superposition gives the general solution.", list(curve.sides)))


def independent_solutions(equation: Equation, candidates: Iterable[Expr]) -> list[Expr]:
    basis: list[Expr] = []
    for y in candidates:
        if len(basis) < equation.order and check_homogeneous_solution(equation, y):
            rows = [Explicit(f).derivatives(len(basis)) for f in (*basis, y)]
            if not basis or are_independent(rows):
                basis.append(min(tidy(y), without_constant_factor(y, [X]), key=size))
    return basis


def second_solution(equation: Equation, known: Expr) -> Expr:
    """Reduction of order."""
    y = known * integrate(exp_integral(equation.coefficients[1], X) / known**2, X)
    return min(y, without_constant_factor(y, [X]), key=size)


def particular_solution(equation: Equation, basis: list[Expr]) -> Expr:
    """Variation of parameters, less any terms that solve the homogeneous equation."""
    if equation.forcing == 0:
        return equation.forcing
    rates = [Symbol(f"$rate{n}") for n in range(equation.order)]
    columns = [[normal(d) for d in Explicit(y).derivatives(equation.order - 1)] for y in basis]
    rows = [
        Add(*(rate * column[k] for rate, column in zip(rates, columns, strict=True))) for k in range(equation.order)
    ]
    values = next(solve_system([*rows[:-1], rows[-1] - 1], rates), {})
    if len(values) < len(rates):
        raise GaveUp("the Wronskian is not invertible")
    total = Add(*(y * integrate(values[rate] * equation.forcing, X) for y, rate in zip(basis, rates, strict=True)))
    needed = (
        key * c
        for key, c in collect(total, X).items()
        if is_piecewise(key) or not is_zero(homogeneous_defect(equation, key))
    )
    return min(total, tidy(Add(*needed)), key=size)


def first_integral(equation: Equation, y: Expr) -> tuple[Expr, Expr]:
    """The factor and the integral that a homogeneous solution gives at second order: its Wronskian with the unknown."""
    weight = exp_integral(-equation.coefficients[1], X)
    mu = tidy(weight * y)
    return mu, mu * P - tidy(weight * diff(y, X)) * Y - integrate(mu * equation.forcing, X)
