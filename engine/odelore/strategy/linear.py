"""From solutions of the homogeneous part of a linear equation to its general solution, C1*y1 + C2*y2 + ... + yp."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence

from sympy import Add, Expr, I, Mul, S

from odelore.algebra.budget import allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import nesting, size, substitute
from odelore.algebra.numeric import are_independent, is_piecewise, is_zero
from odelore.algebra.quadrature import exp_integral, integrate
from odelore.algebra.structure import collect
from odelore.algebra.tidy import merge_powers, tidy
from odelore.linear.exponential import second_solution
from odelore.linear.forcing import applied, particular, special_functions
from odelore.linear.operators import Operator
from odelore.linear.waves import response
from odelore.linear.weights import by_functions, with_one_weight, written_plainly
from odelore.model.curves import Explicit
from odelore.model.equation import Equation
from odelore.model.findings import AuxiliaryEquations
from odelore.model.transform import NEW_X, new_jet
from odelore.model.verification import check_homogeneous_solution, own_constants
from odelore.notation.jet import P, X, Y, fresh_constants, jet
from odelore.strategy.outcome import Outcome, Step
from odelore.strategy.polish import without_constant_factor
from odelore.strategy.pursuit import WORK, Pursuit


def follow_homogeneous(pursuit: Pursuit, candidates: list[Expr]) -> None:
    if pursuit.solved:
        return
    equation, auxiliaries = pursuit.equation, pursuit.of(AuxiliaryEquations)
    derived = [y for auxiliary in auxiliaries for y in _from_auxiliary(pursuit, auxiliary)]
    if equation.order == 2:  # reduction of order writes an integral better in the equation's own variable
        derived = [y for y in derived if nesting(y) == min(map(nesting, derived))]
    basis = independent_solutions(equation, [*candidates, *derived])
    if not basis:
        return
    if equation.order == 2 and not equation.written.has(I):  # a real integral is better than a complex function
        basis = [y for y in basis if not y.has(I) or special_functions(basis[0])] or basis
    pursuit.record(Step("These solve the homogeneous equation.", _numbered(basis)))
    if equation.order == 2 and pursuit.wants_integrals:
        _add_first_integrals(pursuit.outcome, basis)
    if len(basis) == 1 and equation.order == 2:
        basis.append(_shortest(second_solution(Operator.of(equation.coefficients), basis[0])))
        pursuit.record(Step("Reduction of order gives a second one.", [("y2", basis[1])]))
    if len(basis) < equation.order:
        factors = [a.equations[0] for a in auxiliaries if derived and (a.t, a.weight) == (X, 1)]
        _reduce_order(pursuit, basis, Operator.of(factors[0].coefficients if factors else []))
        return
    forced = particular_solution(equation, basis)
    if forced != 0:
        pursuit.record(
            Step(
                "Varying the parameters, or the coefficients of a guess, gives a particular solution.", [("yp", forced)]
            )
        )
    _superpose(pursuit, basis, forced)


def _numbered(basis: Sequence[Expr], start: int = 1) -> list[tuple[str | Expr, Expr]]:
    return [(f"y{n}", y) for n, y in enumerate(basis, start)]


def _superpose(pursuit: Pursuit, basis: Sequence[Expr], forced: Expr) -> None:
    constants = fresh_constants(len(basis), pursuit.equation.written)
    curve = Explicit(Add(forced, *(c * y for c, y in zip(constants, basis, strict=True))))
    if pursuit.outcome.add_solution(curve):
        pursuit.record(Step("Superposition gives the general solution.", list(curve.sides)))


def _parts(inner: Outcome) -> tuple[list[Expr], Expr]:
    """The basis and the particular solution in what is known of a linear equation."""
    for curve in inner.solutions:
        if isinstance(curve, Explicit):
            constants = own_constants(inner.equation, curve)
            basis = [merge_powers(diff(curve.y, c)) for c in constants]
            return basis, substitute(curve.y, dict.fromkeys(constants, S.Zero))
    return [], S.Zero


def _renamed(equation: Equation) -> tuple[Expr, Expr]:
    table: dict[Expr, Expr] = {X: NEW_X} | {jet(k): new_jet(k) for k in range(equation.order)}
    return new_jet(equation.order), substitute(equation.phi, table)


def _from_auxiliary(pursuit: Pursuit, auxiliary: AuxiliaryEquations) -> list[Expr]:
    """The products of one solution of each auxiliary equation, or none if one of those is unsolved."""
    inners = {}
    for equation in dict.fromkeys(auxiliary.equations):
        inners[equation] = pursuit.solver.descend(equation, False)
        if not _parts(inners[equation])[0]:
            return []
    factors = []
    for equation, inner in inners.items():
        formulas: list[tuple[str | Expr, Expr]] = [] if auxiliary.t == X else [(NEW_X, auxiliary.t)]
        if len(auxiliary.equations) == 1:
            formulas.append((Y, auxiliary.weight * new_jet(0)))
        pursuit.record(Step("Solve this equation.", [*formulas, _renamed(equation)], inner.steps, auxiliary.t))
        basis = [written_plainly(substitute(u, {X: auxiliary.t})) for u in _parts(inner)[0]]
        count = auxiliary.equations.count(equation)
        factors.append(list(map(math.prod, itertools.combinations_with_replacement(basis, count))))
    return [Mul(auxiliary.weight, *chosen) for chosen in itertools.product(*factors)]


def _reduce_order(pursuit: Pursuit, basis: list[Expr], right: Operator) -> None:
    """With L = Q*R, where R has the known basis, solve Q v = f and then R y = v. `right` is a known part of R."""
    equation = pursuit.equation
    for y in basis:
        if not is_zero(image := applied(right, y)):
            right = Operator((normal(-diff(image, X) / image),)) * right
    quotient = Operator.of(equation.coefficients).quotient(right)
    left = Equation.explicit(quotient.order, quotient.rhs + equation.forcing)
    inner = pursuit.solver.descend(left, False)
    rest, forced = _parts(inner)
    if not rest:
        return
    definition = Add(*(c * jet(k) for k, c in enumerate((*right.coefficients, S.One))))
    pursuit.record(Step("Reduction of order leaves this.", [(new_jet(0), definition), _renamed(left)], inner.steps, X))
    more = [_shortest(_trimmed(particular(right, basis, v), right)) for v in rest]
    pursuit.record(Step("Variation of parameters carries its solutions back.", _numbered(more, len(basis) + 1)))
    _superpose(pursuit, basis + more, particular(right, basis, forced))


def _shortest(y: Expr) -> Expr:
    """The shortest constant multiple."""
    y = with_one_weight(merge_powers(y)).as_independent(X, as_Add=False)[1]
    if y.is_Atom or (special_functions(y) and all(not f.is_Add or not special_functions(f) for f in Mul.make_args(y))):
        return y
    with allowance(WORK / 5):
        primitive = without_constant_factor(y, [X])
        best = min(primitive, by_functions(primitive), key=size)
        return best if size(best) <= 1.3 * size(y) + 2 else y
    return y


def independent_solutions(equation: Equation, candidates: Iterable[Expr]) -> list[Expr]:
    basis: list[Expr] = []
    for y in candidates:
        if len(basis) < equation.order and check_homogeneous_solution(equation, y):
            rows = [Explicit(f).derivatives(len(basis)) for f in (*basis, y)]
            if not basis or are_independent(rows):
                basis.append(_shortest(y))
    return basis


def particular_solution(equation: Equation, basis: list[Expr]) -> Expr:
    operator = Operator.of(equation.coefficients)
    if (driven := response(operator, equation.forcing)) is not None:
        return driven
    return _trimmed(particular(operator, basis, equation.forcing), operator)


def _trimmed(y: Expr, operator: Operator) -> Expr:
    """y less any terms that the operator annihilates."""
    if y == 0 or special_functions(y):
        return merge_powers(y)
    needed = (key * c for key, c in collect(y, X).items() if is_piecewise(key) or not is_zero(applied(operator, key)))
    return min(y, tidy(Add(*needed)), key=size)


def _add_first_integrals(outcome: Outcome, basis: Sequence[Expr]) -> None:
    with allowance(WORK):
        for y in basis:
            mu, value = first_integral(outcome.equation, y)
            if (kept := outcome.add_integral(value)) is not None:
                outcome.add_factor(mu, outcome.first_integrals[kept])


def first_integral(equation: Equation, y: Expr) -> tuple[Expr, Expr]:
    """The factor and the integral that a homogeneous solution gives at second order: its Wronskian with the unknown."""
    weight = exp_integral(-equation.coefficients[1], X)
    mu = tidy(weight * y)
    return mu, mu * P - tidy(weight * diff(y, X)) * Y - integrate(mu * equation.forcing, X)
