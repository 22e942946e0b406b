"""From solutions of the homogeneous part of a linear equation to its general solution, C1*y1 + C2*y2 + ... + yp."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence

from sympy import Add, Expr, I, Mul, S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.integration.quadrature import exp_integral, integrate
from odelore.algebra.nodes import nesting, size, substitute
from odelore.algebra.numeric import are_independent, is_piecewise, is_zero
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
from odelore.strategy.derivation import Derivation
from odelore.strategy.outcome import Outcome, Step
from odelore.strategy.polish import without_constant_factor


def follow_homogeneous(derivation: Derivation, candidates: list[Expr]) -> None:
    if derivation.solved:
        return
    equation, auxiliaries = derivation.equation, derivation.of(AuxiliaryEquations)
    derived = [y for auxiliary in auxiliaries for y in _from_auxiliary(derivation, auxiliary)]
    if equation.order == 2:  # reduction of order writes an integral better in the equation's own variable
        derived = [y for y in derived if nesting(y) == min(map(nesting, derived))]
    basis = independent_solutions(equation, [*candidates, *derived])
    if not basis:
        return
    if equation.order == 2 and not equation.written.has(I):  # a real integral is better than a complex function
        basis = [y for y in basis if not y.has(I) or special_functions(basis[0])] or basis
    derivation.record(Step("These solve the homogeneous equation.", _numbered(basis)))
    if equation.order == 2 and derivation.wants_integrals:
        _add_first_integrals(derivation.outcome, basis)
    if len(basis) == 1 and equation.order == 2:
        basis.append(_shortest(second_solution(Operator.of(equation.coefficients), basis[0])))
        derivation.record(Step("Reduction of order gives a second one.", [("y2", basis[1])]))
    if len(basis) < equation.order:
        factors = [a.equations[0] for a in auxiliaries if derived and (a.t, a.weight) == (X, 1)]
        _reduce_order(derivation, basis, Operator.of(factors[0].coefficients if factors else []))
        return
    operator = Operator.of(equation.coefficients)
    forced = response(operator, equation.forcing)
    text = "Undetermined coefficients: a trial solution of the same kind as the forcing gives a particular solution."
    if forced is None:
        forced = _trimmed(particular(operator, basis, equation.forcing), operator)
        text = "Variation of parameters: letting their coefficients depend on x gives a particular solution."
    if forced != 0:
        derivation.record(Step(text, [("yp", forced)]))
    _superpose(derivation, basis, forced)


def _numbered(basis: Sequence[Expr], start: int = 1) -> list[tuple[str | Expr, Expr]]:
    return [(f"y{n}", y) for n, y in enumerate(basis, start)]


def _superpose(derivation: Derivation, basis: Sequence[Expr], forced: Expr) -> None:
    constants = fresh_constants(len(basis), derivation.equation.written)
    curve = Explicit(Add(forced, *(c * y for c, y in zip(constants, basis, strict=True))))
    if derivation.outcome.add_solution(curve):
        derivation.record(Step("Superposition gives the general solution.", list(curve.sides)))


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


def _from_auxiliary(derivation: Derivation, auxiliary: AuxiliaryEquations) -> list[Expr]:
    """The products of one solution of each auxiliary equation, or none if one of those is unsolved."""
    inners = {}
    for equation in dict.fromkeys(auxiliary.equations):
        inners[equation] = derivation.solver.descend(equation, False)
        if not _parts(inners[equation])[0]:
            return []
    factors = []
    for equation, inner in inners.items():
        formulas: list[tuple[str | Expr, Expr]] = [] if auxiliary.t == X else [(NEW_X, auxiliary.t)]
        if len(auxiliary.equations) == 1:
            formulas.append((Y, auxiliary.weight * new_jet(0)))
        derivation.record(
            Step(
                "The solutions are built from those of this equation for u.",
                [*formulas, _renamed(equation)],
                inner.steps,
                auxiliary.t,
            )
        )
        basis = [written_plainly(substitute(u, {X: auxiliary.t})) for u in _parts(inner)[0]]
        count = auxiliary.equations.count(equation)
        factors.append(list(map(math.prod, itertools.combinations_with_replacement(basis, count))))
    return [Mul(auxiliary.weight, *chosen) for chosen in itertools.product(*factors)]


def _reduce_order(derivation: Derivation, basis: list[Expr], right: Operator) -> None:
    """With L = Q*R, where R has the known basis, solve Q v = f and then R y = v. `right` is a known part of R."""
    equation = derivation.equation
    for y in basis:
        if not is_zero(image := applied(right, y)):
            right = Operator((normal(-diff(image, X) / image),)) * right
    quotient = Operator.of(equation.coefficients).quotient(right)
    left = Equation.explicit(quotient.order, quotient.rhs + equation.forcing)
    inner = derivation.solver.descend(left, False)
    rest, forced = _parts(inner)
    if not rest:
        return
    definition = Add(*(c * jet(k) for k, c in enumerate((*right.coefficients, S.One))))
    derivation.record(
        Step(
            "Reduction of order: u vanishes on the known solutions, and obeys this equation.",
            [(new_jet(0), definition), _renamed(left)],
            inner.steps,
            X,
        )
    )
    more = [_shortest(_trimmed(particular(right, basis, v), right)) for v in rest]
    derivation.record(Step("Variation of parameters carries its solutions back.", _numbered(more, len(basis) + 1)))
    _superpose(derivation, basis + more, particular(right, basis, forced))


def _shortest(y: Expr) -> Expr:
    """The shortest constant multiple."""
    y = with_one_weight(merge_powers(y)).as_independent(X, as_Add=False)[1]
    if y.is_Atom or (special_functions(y) and all(not f.is_Add or not special_functions(f) for f in Mul.make_args(y))):
        return y
    with allowance(LIMITS.rewriting):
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


def _trimmed(y: Expr, operator: Operator) -> Expr:
    """y less any terms that the operator annihilates."""
    if y == 0 or special_functions(y):
        return merge_powers(y)
    needed = (key * c for key, c in collect(y, X).items() if is_piecewise(key) or not is_zero(applied(operator, key)))
    return min(y, tidy(Add(*needed)), key=size)


def _add_first_integrals(outcome: Outcome, basis: Sequence[Expr]) -> None:
    with allowance(LIMITS.step):
        for y in basis:
            mu, value = first_integral(outcome.equation, y)
            if (kept := outcome.add_integral(value)) is not None:
                outcome.add_factor(mu, outcome.first_integrals[kept])


def first_integral(equation: Equation, y: Expr) -> tuple[Expr, Expr]:
    """The factor and the integral that a homogeneous solution gives at second order: its Wronskian with the unknown."""
    weight = exp_integral(-equation.coefficients[1], X)
    mu = tidy(weight * y)
    return mu, mu * P - tidy(weight * diff(y, X)) * Y - integrate(mu * equation.forcing, X)
