"""Solutions that the general one does not hold.

They lie where a step divided by zero, or where F(x, y, y') = 0 has a double root y'. For example, y'^2 = 4*y has the
discriminant y, and y = 0 is the envelope of y = (x + C1)^2.
"""

from __future__ import annotations

from collections.abc import Iterator

from flint import acb
from sympy import Expr, Pow, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff, minus, plug
from odelore.algebra.field import in_field, normal
from odelore.algebra.nodes import is_undefined, kernels_of, mentions, nesting, substitute, symbols_of
from odelore.algebra.numeric import is_finite, is_zero, precise, sample, vanishes
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import degree, denominator, factors_in, numerator
from odelore.model.curves import Curve, Explicit, Implicit
from odelore.model.equation import Equation
from odelore.model.findings import SingularSolution
from odelore.model.verification import check_solution, own_constants, residual_on
from odelore.notation.jet import P, X, Y, constants_of, coordinates, fresh_constants, jet, order_of
from odelore.strategy.outcome import Outcome, Step
from odelore.strategy.polish import explicit_branches, is_same_family, polished
from odelore.strategy.solver import Solver

_CHOICES = ((None, None), (0, None), (None, 0), (0, 0), (1, None), (-1, None), (1, 0))  # values for the constants


def add_singular_solutions(solver: Solver, outcome: Outcome) -> None:
    equation = outcome.equation
    if (
        equation.is_linear
        and equation.written.is_Add
        and len(factors_in(equation.written, *coordinates(equation.order + 1)[1:])) == 1
    ):
        return
    with allowance(LIMITS.step):
        for guess in _guesses(solver, outcome):
            with allowance(LIMITS.rewriting):
                for curve in [guess] if isinstance(guess, Explicit) else explicit_branches(equation, guess) or [guess]:
                    _consider(outcome, polished(equation, curve))
    if sides := [side for finding in outcome.of(SingularSolution) for side in finding.curve.sides]:
        text = "The general solution misses these, which were lost in a division or lie where two branches meet."
        outcome.steps.append(Step(text, list(sides)))


def _consider(outcome: Outcome, curve: Curve) -> None:
    equation, known = outcome.equation, [*(s.curve for s in outcome.of(SingularSolution)), *outcome.solutions]
    if not check_solution(equation, curve, False) or _is_degenerate(equation, curve):
        return
    if not any(is_same_family(curve, other) or _contains(equation, other, curve) for other in known):
        outcome.add(SingularSolution(curve))


def constant_solutions(equation: Equation) -> list[Curve]:
    with allowance(LIMITS.rewriting):
        at_rest = substitute(equation.written, {jet(k + 1): S.Zero for k in range(equation.order)})
        if is_undefined(at_rest):
            return []
        if is_zero(at_rest):
            return [Explicit(*fresh_constants(1, equation.written))]
        heights = (y for factor in factors_in(at_rest, Y) if not mentions(factor, X) for y in isolate(factor, Y))
        return [Explicit(y) for y in heights if not y.has(S.ImaginaryUnit)]
    return []


def _guesses(solver: Solver, outcome: Outcome) -> Iterator[Curve]:
    """Solutions are lost where a step divides by zero, and where the branches of an implicit equation meet."""
    equation = outcome.equation
    yield from constant_solutions(equation)
    yield from outcome.singular_guesses
    divisors = [equation.written, *map(denominator, outcome.integrating_factors)]
    if equation.order == 1 and equation.rhs is None:
        divisors += _discriminant(equation)
    elif equation.order == 1:
        divisors += map(denominator, outcome.first_integrals)
    elif equation.order == 2 and any(map(_divides_by_constant, outcome.solutions)):  # it may miss the level 0
        divisors += (value for value in outcome.first_integrals if degree(numerator(value), P) == 1)
    for factor in dict.fromkeys(f for divisor in divisors for f in factors_in(divisor, Y, P)):
        if order_of(factor) == 0:
            yield from (Explicit(y) for y in isolate(factor, Y) if not y.has(S.ImaginaryUnit))
        elif order_of(factor) == 1 < equation.order and factor != P and _is_invariant(equation, factor):
            yield from solver.descend(Equation(factor), False).solutions


def _divides_by_constant(curve: Curve) -> bool:
    powers = (power for part in curve.parts for power in part.atoms(Pow))
    return any(power.exp.is_negative and power.base.is_Symbol and constants_of(power.base) for power in powers)


def _is_invariant(equation: Equation, factor: Expr) -> bool:
    slopes = isolate(factor, P)
    if len(slopes) != 1 or equation.order != 2:
        return False
    return is_zero(residual_on(equation, X, [Y, slopes[0], Equation.explicit(1, slopes[0]).along(slopes[0])]))


def _discriminant(equation: Equation) -> list[Expr]:
    """Where two slopes meet, and where one is lost."""
    field, fraction = in_field(equation.core)
    if [field.generators[i] for i in field.indices(P)] != [P] or len(fraction) > 30 or fraction.num.total_degree() > 16:
        return []
    index = field.generators.index(P)
    lead = fraction.num // field.ring.gen(index) ** fraction.num.degrees()[index]
    return [field.expanded(fraction.num.discriminant(index)), field.expanded(lead)]


def _is_degenerate(equation: Equation, curve: Curve) -> bool:
    """On y = 0, every term of y*y'' + y*y' vanishes twice over: that tells a user nothing."""
    derivatives = curve.derivatives(equation.order)
    slopes = [
        residual_on(Equation(diff(equation.written, jet(k))), curve.point[0], derivatives)
        for k in range(equation.order + 1)
    ]
    return all(is_finite(slope) and is_zero(slope) for slope in slopes)


def _contains(equation: Equation, family: Curve, curve: Curve) -> bool:
    """Whether the family gives the curve for some values of its constants."""
    if not isinstance(curve, Explicit) or not isinstance(family, Explicit | Implicit):
        return False
    constants = own_constants(equation, family)
    if isinstance(family, Implicit) and (nesting(family.gap) or not mentions(diff(family.gap, X), *constants, Y)):
        return False
    renaming = dict(zip(constants, fresh_constants(len(constants), *family.parts, curve.y), strict=True))
    gap = plug(minus(*family.sides[0]), renaming | {Y: curve.y})
    choices = dict.fromkeys(choice[: len(constants)] for choice in _CHOICES)
    unknowns = list(renaming.values())
    if any(_can_vanish(gap, choice, unknowns) for choice in choices):
        return True
    with allowance(LIMITS.glance):
        return any(_gives_member(gap, values, curve.y) for values in _solved_for_constants(gap, unknowns))
    return False


def _solved_for_constants(gap: Expr, constants: list[Symbol]) -> Iterator[dict[Expr, Expr]]:
    """Solve gap = 0 for the last constant, and then choose another so that x drops out of the result."""
    if not constants or is_undefined(gap) or nesting(gap):
        return
    *others, last = constants
    for value in isolate(gap, last):
        if not mentions(value, X):
            yield {last: value}
        elif others:
            factors = (f for f in factors_in(diff(value, X), others[-1]) if not mentions(f, X))
            for table in ({others[-1]: root} for factor in factors for root in isolate(factor, others[-1])):
                yield table | {last: normal(substitute(value, table))}


def _gives_member(gap: Expr, values: dict[Expr, Expr], y: Expr) -> bool:
    """The constants must be real wherever y is, so they may take no root or logarithm that y does not."""
    for value in values.values():
        if mentions(value, X) or not sample(0)(value).imag.contains(0):
            return False
        if any(map(symbols_of, kernels_of(value) - kernels_of(y))):
            return False
    return is_zero(plug(gap, values))


@precise
def _can_vanish(gap: Expr, choice: tuple[int | None, ...], constants: list[Symbol]) -> bool:
    """With some constants fixed: whether the gap is free of x, and is zero or can be made so by another constant."""
    fixed = {c: acb(value) for c, value in zip(constants, choice, strict=False) if value is not None}
    point = sample(0).moved(fixed)

    def is_free_of(v: Symbol) -> bool | None:
        return vanishes(point(gap) - point.moved({v: point(v) + 0.03125})(gap))

    return bool(is_free_of(X)) and (
        bool(vanishes(point(gap))) or any(is_free_of(c) is False for c in constants if c not in fixed)
    )
