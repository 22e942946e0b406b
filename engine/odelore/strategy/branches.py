"""An equation that is not linear in its highest derivative, solved factor by factor or branch by branch."""

from __future__ import annotations

from collections.abc import Callable

from sympy import S

from odelore.algebra.nodes import mentions
from odelore.algebra.structure import degree
from odelore.algebra.tidy import merge_powers
from odelore.model.curves import Parametric
from odelore.model.equation import Equation
from odelore.model.findings import Reduction
from odelore.notation.jet import X
from odelore.strategy.inversion import is_elliptic
from odelore.strategy.outcome import Outcome, Step


def solve_branches(descend: Callable[[Equation], Outcome], outcome: Outcome, is_final: bool) -> None:
    """Unless the outcome `is_final`, its caller checks what it makes of these solutions."""
    equation = outcome.equation
    is_implied = not is_final and degree(equation.written, equation.top) is not None
    parts = [Equation(f) for f in equation.factors] if len(equation.factors) > 1 else equation.branches
    inners: list[Outcome] = []
    for part in parts:
        mirror = next((other for other in inners if _is_mirror(other, part)), None)
        inners.append(descend(part) if mirror is None else _mirrored(mirror, part))
    for part, inner in zip(parts, inners, strict=True):
        before = outcome.claims
        for curve, proof in inner.solutions.items():
            outcome.add_solution(curve, proof if is_implied else None)
        for value in inner.first_integrals:
            outcome.add_integral(value)
        for reduction in inner.of(Reduction):
            outcome.add_reduction(reduction)
        outcome.parametric += inner.parametric
        if outcome.claims > before:
            sides = (part.written, S.Zero) if part.rhs is None else (part.top, part.rhs)
            outcome.steps.append(Step(_taking(equation, len(parts), bool(before)), [sides], inner.steps))
            outcome.families += inner.families
    if outcome.solutions and (unsolved := sum(not inner.solutions for inner in inners)):
        outcome.note(f"{unsolved} of the equation's {len(parts)} branches remain unsolved")


def _taking(equation: Equation, count: int, is_later: bool) -> str:
    which = "another" if is_later else "one"
    if len(equation.factors) > 1:
        return f"The equation is a product. Set {which} factor to zero."
    top = "y" + "'" * equation.order
    return f"Solve for {top}." if count == 1 else f"Solve for {top}, and take {which} of its values."


def _is_mirror(known: Outcome, part: Equation) -> bool:
    """y' = f(y) and y' = -f(y), which every conserved energy leads to."""
    rhs, plain = known.equation.rhs, not any(isinstance(curve, Parametric) for curve in known.solutions)
    return (
        bool(known.solutions)
        and plain
        and part.order == 1
        and rhs is not None
        and part.rhs == -rhs
        and not mentions(rhs, X)
    )


def _mirrored(known: Outcome, part: Equation) -> Outcome:
    """Unlike other outcomes, this one is unverified: the caller's checks are the only ones."""
    if all(map(is_elliptic, known.solutions)):  # these pass their turning points, and so solve both
        return Outcome(part, solutions=known.solutions)
    curves = {curve.substitute({X: -X}).map(merge_powers): proof for curve, proof in known.solutions.items()}
    step = Step(
        "Reversing x in the solution for the opposite sign solves this equation.",
        [side for curve in curves for side in curve.sides],
    )
    return Outcome(part, solutions=curves, steps=[step])
