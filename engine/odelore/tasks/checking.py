"""The `check` task: whether a user's own claim holds, fails, or cannot be decided."""

from __future__ import annotations

import itertools
from dataclasses import replace
from typing import Any

from sympy import Expr

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions
from odelore.algebra.numeric import is_zero
from odelore.algebra.switches import places, settled
from odelore.algebra.tidy import tidy
from odelore.errors import InputError
from odelore.model import verification
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.exactness import exactness_defect
from odelore.notation.jet import X, Y, constant, order_of
from odelore.notation.printing import plain
from odelore.notation.reader import read_sides, with_names_of
from odelore.output.result import Result
from odelore.tasks.problem import Problem, Request
from odelore.verifier.identities import Identity, Verdict, decide


def check(request: Request, mu: Any = None, first_integral: Any = None, solution: Any = None) -> Result:
    if sum(claim is not None for claim in (mu, first_integral, solution)) != 1:
        raise InputError("give exactly one claim to check: an integrating factor, a first integral or a solution")
    problem = Problem(request)
    value = None if solution is not None else _read_claim(problem, first_integral if mu is None else mu)
    curve = None if solution is None else _read_curve(problem, solution)
    valid = None
    with problem.working():
        valid = _check_curve(problem, curve) if curve is not None else _check_value(problem, value, mu is not None)
    if valid is None:
        problem.outcome.undecided = 0
        problem.outcome.note("the claim could be neither verified nor refuted")
    return problem.result(valid=valid)


def _check_value(problem: Problem, value: Expr, is_factor: bool) -> bool | None:
    equation, outcome = problem.equation, problem.outcome
    if outcome.add_factor(value) if is_factor else outcome.add_integral(value) is not None:
        return True
    if equation.rhs is None:
        return None if outcome.undecided or (is_factor and not equation.branches) else False
    if is_zero(value if is_factor else diff(value, equation.variables[-1])):
        outcome.note(f"the claim is trivial: zero, or free of {problem.names.export(equation.variables[-1])}")
        return False
    return _refutation(problem, exactness_defect(equation, value) if is_factor else equation.along(value))


def _check_curve(problem: Problem, curve: Curve) -> bool | None:
    equation, outcome = problem.equation, problem.outcome
    general = outcome.admitted(verification.check_solution(equation, curve))
    proof = general or outcome.admitted(verification.check_solution(equation, curve, False))
    residual = verification.residual_on(equation, curve.point[0], curve.derivatives(equation.order))
    if proof is None:
        if isinstance(curve, Explicit):
            _say_where_it_holds(problem, residual)
            return _refutation(problem, residual)
        _keep_residual(problem, residual)
        return None if outcome.undecided else False
    if (place := verification.broken_at(equation, curve)) is not None:
        where = f"{problem.names.variable} = {plain(problem.names.export(place))}"
        outcome.note(f"it holds between the switches, but its two sides do not join as the equation needs at {where}")
        return False
    if general:
        outcome.solutions[curve] = proof
    else:
        outcome.particular_solutions[curve] = proof
        needed = "one constant" if equation.order == 1 else f"{equation.order} independent constants"
        outcome.note(f"it is not the general solution, which needs {needed} and no more")
    return True


def _refutation(problem: Problem, residual: Expr) -> bool | None:
    _keep_residual(problem, residual)
    return False if decide(Identity(residual)).verdict is Verdict.REFUTED else None


def _keep_residual(problem: Problem, residual: Expr) -> None:
    with allowance(LIMITS.step):
        problem.extras["residual"] = problem.names.export(tidy(normal(residual)))


def _say_where_it_holds(problem: Problem, residual: Expr) -> None:
    """A claim that fails may still hold on one side of a switch."""
    with allowance(LIMITS.step):
        found = places(residual, X)
        if not found or any(place.period or not place.value.is_number for place in found):
            return
        ends, intervals = sorted(place.value for place in found), []
        name, first, last = problem.names.variable, plain(ends[0]), plain(ends[-1])
        pieces = {ends[0] - 1: f"{name} < {first}"}
        pieces |= {(a + b) / 2: f"{plain(a)} < {name} < {plain(b)}" for a, b in itertools.pairwise(ends)}
        for inside, text in (pieces | {ends[-1] + 1: f"{name} > {last}"}).items():
            if decide(Identity(settled(residual, {X: inside}))).how:
                intervals.append(text)
        if intervals:
            problem.outcome.note(f"it holds only for {' and for '.join(intervals)}")


def _read_claim(problem: Problem, source: Any) -> Expr:
    """An expression, or a first integral written as I = C1."""
    left, right = read_sides(source, problem.names)
    value = left if not mentions(right, *problem.equation.variables) else left - right
    if order_of(value) >= problem.equation.order:
        raise InputError("the claim must not hold the equation's highest derivative")
    return value


def _read_curve(problem: Problem, source: Any) -> Curve:
    """Every name that the equation does not use is a constant of integration."""
    pairs = [read_sides(part, problem.names) for part in (source if isinstance(source, list | tuple) else [source])]
    if len(pairs) == 2 and {pairs[0][0], pairs[1][0]} == {X, Y}:
        curve: Curve = Parametric(dict(pairs)[X], dict(pairs)[Y])
    elif len(pairs) != 1:
        raise InputError("a parametric solution is the pair x = ..., y = ..., in the parameter _t")
    else:
        ((left, right),) = pairs
        bare = right == 0 and not mentions(left, Y)
        curve = (
            Explicit(left)
            if bare
            else Explicit(right)
            if left == Y and not mentions(right, Y)
            else Implicit(left, right)
        )
    if max(map(order_of, curve.parts)) > 0:
        raise InputError("a solution must not hold derivatives of the unknown")
    new = with_names_of(problem.names, *curve.parts).symbols.values()
    constants = [s for s in new if s.name not in problem.names.symbols]
    problem.names = replace(problem.names, constants=tuple(constants))
    return curve.substitute({s: constant(n + 1) for n, s in enumerate(constants)})
