"""What point symmetries give: integrating factors, first integrals, and coordinates in which y is missing.

At first order, µ = 1/(eta - xi*Φ). At any order, t and u with X(t) = 0 and X(u) = 1 for the generator X leave an
equation without u. For example, the scaling (x, y) has t = y/x and u = log(x).
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence

from sympy import Add, Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff, minus, over, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import mentions, size, substitute
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.radicals import loosen
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.solving.linear import undetermined
from odelore.model.equation import Equation
from odelore.model.findings import NewVariables, Symmetry
from odelore.model.transform import NEW_X
from odelore.notation.jet import P, X, Y
from odelore.strategy.changes import follow_change
from odelore.strategy.derivation import Derivation
from odelore.strategy.outcome import Step

_MOST_SYMMETRIES_USED = 3


def follow_symmetries(derivation: Derivation, candidates: list[Symmetry]) -> None:
    equation = derivation.equation
    symmetries = [symmetry for symmetry in candidates if derivation.outcome.add(symmetry)]
    if not symmetries or derivation.solved or equation.rhs is None:
        return
    formulas = [pair for s in symmetries for pair in (("xi", s.xi), ("eta", s.eta))]
    derivation.record(
        Step("The equation has these symmetries, each of which moves x by xi and y by eta.", list(formulas))
    )
    if equation.order == 1:
        for s in sorted(symmetries, key=lambda s: size(s.xi) + size(s.eta))[:_MOST_SYMMETRIES_USED]:
            if not derivation.solved:
                derivation.from_integrals(derivation.keep_integrals([normal(1 / (s.eta - s.xi * equation.phi))], []))
            _reduce_by(derivation, s)
        return
    if equation.order == 2:
        _use_several(derivation, symmetries)
    if derivation.solved:
        return
    for symmetry in in_order_of_use(symmetries)[:_MOST_SYMMETRIES_USED]:
        _reduce_by(derivation, symmetry)
    if equation.order == 2:
        for mu in factors_from_pairs(equation, symmetries):
            if derivation.solved:
                return
            derivation.from_integrals(derivation.keep_integrals([mu], []))


def _use_several(derivation: Derivation, symmetries: list[Symmetry]) -> None:
    for change in linearising_coordinates(symmetries):
        follow_change(derivation, change)
        if derivation.solved:
            return
    known = list(derivation.outcome.first_integrals)
    moved = [moved_integral(derivation.equation, s, value) for value in known for s in symmetries]
    derivation.keep_integrals([], [*moved, *integrals_without_quadrature(derivation.equation, symmetries)])
    derivation.from_two_integrals()


def _reduce_by(derivation: Derivation, symmetry: Symmetry) -> None:
    if derivation.solved:
        return
    change = None
    with allowance(LIMITS.step):
        change = canonical_coordinates(symmetry, derivation.solver.first_integral)
    if change is not None:
        follow_change(derivation, change)


def act(symmetry: Symmetry, e: Expr) -> Expr:
    return raw_sum(raw_product(symmetry.xi, diff(e, X)), raw_product(symmetry.eta, diff(e, Y)))


def bracket(a: Symmetry, b: Symmetry) -> Symmetry:
    return Symmetry(normal(minus(act(a, b.xi), act(b, a.xi))), normal(minus(act(a, b.eta), act(b, a.eta))))


def _ratio(a: Symmetry, b: Symmetry) -> Expr | None:
    """a/b, if the two move points in the same direction."""
    if not is_zero(a.xi * b.eta - a.eta * b.xi):
        return None
    return normal(a.eta / b.eta if b.xi == 0 else a.xi / b.xi)


def in_order_of_use(symmetries: Sequence[Symmetry]) -> list[Symmetry]:
    """A symmetry that another one preserves comes first, since the other then survives the reduction."""
    simple = sorted(symmetries, key=lambda s: size(s.xi) + size(s.eta))[:5]
    preserved = []
    for a, b in itertools.combinations(simple, 2):
        c = bracket(a, b)
        if c.xi == c.eta == 0:
            preserved += [a, b]
            continue
        if all(_is_multiple(bracket(other, c), c) for other in (a, b)):
            preserved.append(next((s for s in (a, b) if _is_multiple(c, s)), c))
    return list(dict.fromkeys([*sorted(preserved, key=lambda s: size(s.xi) + size(s.eta)), *simple]))


def _is_multiple(a: Symmetry, b: Symmetry) -> bool:
    return (ratio := _ratio(a, b)) is not None and not mentions(ratio, X, Y)


def is_combination(symmetry: Symmetry, others: Sequence[Symmetry]) -> bool:
    """Whether it is a sum of constant multiples of the others."""
    weights = [Symbol(f"$c{n}") for n in range(len(others) + 1)]
    gap = Add(*(c * (s.xi + P * s.eta) for c, s in zip(weights, [*others, symmetry], strict=True)))
    return any(solution[weights[-1]] != 0 for solution in undetermined(gap, {c: [()] for c in weights}, (X, Y, P)))


def canonical_coordinates(symmetry: Symmetry, first_integral: Callable[[Equation], Expr | None]) -> NewVariables | None:
    """t and u in which the symmetry is a shift of u."""
    xi, eta = symmetry.xi, symmetry.eta
    invariant = X if xi == 0 else Y if eta == 0 else first_integral(Equation.explicit(1, eta / xi))
    return None if invariant is None else _straightened(symmetry, invariant)


def _straightened(symmetry: Symmetry, invariant: Expr) -> NewVariables | None:
    xi, eta = symmetry.xi, symmetry.eta
    if xi == 0 or eta == 0:
        return NewVariables(invariant, integrate(1 / eta, Y, X) if xi == 0 else integrate(1 / xi, X, Y))
    for speed, along, other in sorted(((xi, X, Y), (eta, Y, X)), key=lambda option: depends(option[0], option[2])):
        values = isolate(invariant - NEW_X, other)[:1] if depends(speed, other) else (other,)
        for value in values:
            shift = integrate(loosen(substitute(1 / speed, {other: value})), along)
            return NewVariables(invariant, loosen(substitute(shift, {NEW_X: invariant})))
    return None


def linearising_coordinates(symmetries: Sequence[Symmetry]) -> Iterator[NewVariables]:
    """Two commuting symmetries with the same orbits turn the equation into u'' = f(t)."""
    for a, b in itertools.combinations(symmetries, 2):
        ratio = _ratio(b, a)
        if ratio is None or not mentions(ratio, X, Y) or not is_zero(act(a, ratio)):
            continue
        if change := _straightened(a, ratio):
            yield NewVariables(ratio, change.u)


def _characteristic(equation: Equation, symmetry: Symmetry) -> tuple[Expr, Expr]:
    q = normal(symmetry.eta - P * symmetry.xi)
    return q, normal(equation.along(q))


def integrals_without_quadrature(equation: Equation, symmetries: Sequence[Symmetry]) -> list[Expr]:
    """At second order each pair of symmetries gives a last multiplier, and their ratios are first integrals."""
    found: list[Expr] = []
    with allowance(LIMITS.step):
        rows = [_characteristic(equation, s) for s in sorted(symmetries, key=lambda s: size(s.xi) + size(s.eta))[:5]]
        minors = (normal(a[0] * b[1] - a[1] * b[0]) for a, b in itertools.combinations(rows, 2))
        simplest = sorted(dict.fromkeys(m for m in minors if m != 0), key=size)[:6]
        found += [normal(a / b) for a, b in itertools.combinations(simplest, 2)]
    return sorted((value for value in found if mentions(value, P)), key=size)


def factors_from_pairs(equation: Equation, symmetries: Sequence[Symmetry]) -> Iterator[Expr]:
    """Lie's integrating factors of a second-order equation, from two symmetries of which one preserves the other."""
    for a, b in itertools.permutations(symmetries[:3], 2):
        if _is_multiple(bracket(a, b), a):
            (q, dq), (r, dr) = _characteristic(equation, a), _characteristic(equation, b)
            if not is_zero(determinant := q * dr - dq * r):
                yield normal(over(q, determinant))


def moved_integral(equation: Equation, symmetry: Symmetry, integral: Expr) -> Expr:
    """A symmetry maps a first integral to another, which may be new, or a constant."""
    q, dq = _characteristic(equation, symmetry)
    return normal(q * diff(integral, Y) + dq * diff(integral, P)) if q != 0 else S.Zero
