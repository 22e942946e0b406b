"""What each kind of claim asserts about an equation, as identities.

Each check builds them, and tries them with the search's quick zero test. A claim that passes may guide the search.
Only with the verifier's ruling does it reach a user.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from flint import acb
from sympy import DiracDelta, Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached, unmetered
from odelore.algebra.calculus import diff, minus, over, plug, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.algebra.nodes import is_undefined, mentions, substitute
from odelore.algebra.numeric import (
    Point,
    are_independent,
    depends,
    holds_somewhere,
    is_finite,
    is_singular,
    is_zero,
    is_zero_somewhere,
    precise,
    root_near,
    vanishes,
)
from odelore.algebra.structure import polynomial_coefficients
from odelore.algebra.switches import COUNT, impulse_weights, jump, places
from odelore.model import findings
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.exactness import exactness_defect
from odelore.model.findings import NewVariables, Reduction, Symmetry, Transformation
from odelore.notation.jet import PARAMETER, P, X, Y, constants_of, coordinates, jet, order_of, prolongation, prolonged
from odelore.verifier.identities import Identity, Ruling, Verdict, decide, is_proved


@dataclass(frozen=True)
class Verified:
    """A claim that passed the quick check. It keeps its residual, so that only claims for the user pay for a ruling."""

    residual: Expr
    constraint: Expr | None = None
    movable: tuple[Symbol, ...] = ()
    integral: Expr | None = None  # the first integral, if that is the claim

    @cached_property
    def ruling(self) -> Ruling:
        with unmetered(clock=True):
            return decide(Identity(self.residual, self.constraint, self.movable))

    @property
    def how(self) -> Literal["exact", "numerical"] | None:
        return self.ruling.how


def check(equation: Equation, finding: findings.Finding | findings.Reported) -> Verified | None:
    """None also for a change of variables, which claims nothing by itself."""
    match finding:
        case findings.IntegratingFactor(mu):
            return check_integrating_factor(equation, mu)
        case findings.FirstIntegral(value):
            return check_first_integral(equation, value)
        case findings.HomogeneousSolution(y):
            return check_homogeneous_solution(equation, y)
        case findings.Solution(curve):
            return check_solution(equation, curve)
        case findings.SingularSolution(curve):
            return check_solution(equation, curve, False)
        case Symmetry():
            return check_symmetry(equation, finding)
        case Reduction():
            return check_reduction(equation, finding)
        case Transformation():
            return check_transformation(equation, finding)
    return None


def _if_zero(residual: Expr) -> Verified | None:
    with allowance(LIMITS.trial):
        if is_zero_somewhere(residual):
            return Verified(residual)
    return None


def _with_top(equation: Equation, rest: Expr, lead: Expr) -> Expr:
    """The residual when the highest derivative is fixed by rest + lead * (highest derivative) = 0."""
    if equation.rhs is not None:
        return raw_sum(rest, raw_product(lead, equation.rhs))
    return plug(equation.written, {equation.top: over(raw_product(S.NegativeOne, rest), lead)})


@cached
def check_first_integral(equation: Equation, value: Expr) -> Verified | None:
    with allowance(LIMITS.trial):
        last = equation.variables[-1]
        if order_of(value) < equation.order and is_finite(value) and not is_zero(diff(value, last)):
            passed = _if_zero(_with_top(equation, equation.drift(value), diff(value, last)))
            return passed and replace(passed, integral=value)
    return None


def check_factor_of_integral(equation: Equation, mu: Expr, integral: Verified) -> Verified | None:
    """A constant multiple of a first integral's derivative by the last variable needs no more proof than that."""
    # The factor alone may be simple enough to prove where its integral is not.
    own = check_integrating_factor(equation, mu) if equation.order == 1 and integral.how == "numerical" else None
    if own and own.how == "exact":
        return own
    if integral.integral is not None and integral.how:
        ratio = over(diff(integral.integral, equation.variables[-1]), mu)
        with unmetered(clock=True):
            with allowance(LIMITS.glance):
                if not mentions(normal(ratio), *equation.variables):
                    return integral
            if is_proved(raw_sum(*(raw_product(Symbol(f"$d{v}"), diff(ratio, v)) for v in equation.variables))):
                return integral
    return check_integrating_factor(equation, mu)


@cached
def check_integrating_factor(equation: Equation, mu: Expr) -> Verified | None:
    with allowance(LIMITS.trial):
        if order_of(mu) < equation.order and not is_zero(mu):
            return next(filter(None, (_if_zero(exactness_defect(b, mu)) for b in equation.branches)), None)
    return None


def symmetry_defect(equation: Equation, symmetry: Symmetry) -> Expr:
    """The determining equation, linear in xi and eta."""
    *lower, top = prolongation(symmetry.xi, symmetry.eta, [*equation.variables[2:], equation.phi], equation.along)
    moved = zip((symmetry.xi, *lower), equation.variables, strict=True)
    return minus(top, raw_sum(*(raw_product(a, diff(equation.phi, v)) for a, v in moved)))


@cached
def check_symmetry(equation: Equation, symmetry: Symmetry) -> Verified | None:
    with allowance(LIMITS.trial):
        for branch in equation.branches:
            moves = symmetry.eta - symmetry.xi * (branch.phi if equation.order == 1 else P)
            if not is_zero(moves) and (passed := _if_zero(symmetry_defect(branch, symmetry))):
                return passed
        if not equation.branches and not is_zero(symmetry.eta - symmetry.xi * P):
            residual = prolonged(equation.core, symmetry.xi, symmetry.eta)

            def test(start: Point) -> bool | None:
                point = root_near(equation.core, equation.top, start)
                return None if point is None else vanishes(point(residual))

            if holds_somewhere(test, [residual]):
                return Verified(residual, equation.core, (equation.top,))
    return None


def check_reduction(equation: Equation, reduction: Reduction) -> Verified | None:
    with allowance(LIMITS.trial):
        u, v = reduction.u, reduction.v
        slope = substitute(reduction.rhs, {X: u, Y: v})
        rest = minus(equation.drift(v), raw_product(slope, equation.drift(u)))
        lead = minus(diff(v, P), raw_product(slope, diff(u, P)))
        if not is_zero(lead):
            return _if_zero(_with_top(equation, rest, lead))
    return None


def own_constants(equation: Equation, curve: Curve) -> list[Symbol]:
    return [c for c in constants_of(*curve.parts) if not mentions(equation.written, c)]


@cached
def check_solution(equation: Equation, curve: Curve, general: bool = True) -> Verified | None:
    """The curve must satisfy the equation and, if general, have as many independent constants as the order."""
    constants = own_constants(equation, curve)
    forbidden = coordinates(equation.order + 1)[2 if isinstance(curve, Implicit) else 1 :]
    if any(mentions(part, *forbidden) for part in curve.parts) or (general and len(constants) != equation.order):
        return None
    with allowance(LIMITS.trial):
        moving = (
            (curve.gap, Y)
            if isinstance(curve, Implicit)
            else (curve.point[0], X if isinstance(curve, Explicit) else PARAMETER)
        )
        if is_zero(diff(*moving)):
            return None
        derivatives = curve.derivatives(equation.order)
        residual = residual_on(equation, curve.point[0], derivatives)
        rows = [[curve.rate(d, c) for d in derivatives[:-1]] for c in constants] if general else []
        if _holds_on(curve, residual, rows, constants):
            return _on_curve(curve, residual, constants)
    return None


def residual_on(equation: Equation, x: Expr, derivatives: Sequence[Expr]) -> Expr:
    """The equation as written, at these values of x, y, y', ..."""
    table = {X: x, **{jet(k): value for k, value in enumerate(derivatives)}}
    return plug(equation.written, {key: value for key, value in table.items() if key != value})


def _holds_on(curve: Curve, residual: Expr, rows: list[list[Expr]], constants: list[Symbol]) -> bool:
    free = [c for c in reversed(constants) if _is_affine(curve, c)][:1] or [*reversed(constants), Y]

    def test(start: Point) -> bool | None:
        point: Point | None = start
        if isinstance(curve, Implicit) and not _is_apart(curve, free[0]):
            point = root_near(curve.gap, free[start.index % len(free)], start)
        if point is None or not all(point(part).is_finite() for part in curve.parts):
            return None
        verdict = vanishes(point(residual))
        if verdict and isinstance(curve, Parametric) and not _is_stable(curve, residual, point):
            return False
        if verdict and rows:
            singular = is_singular(rows, point)
            return None if singular is None else not singular
        return verdict

    return holds_somewhere(test, [residual, *curve.parts])


@precise
def _is_stable(curve: Parametric, residual: Expr, point: Point) -> bool:
    """Where x is not real, a real step in x takes the parameter off its axis, perhaps across a branch cut."""
    beside = (point.moved({PARAMETER: point(PARAMETER) + acb(0, side / 1024)}) for side in (1, -1))
    return bool(point(curve.x).imag.contains(0)) or all(vanishes(near(residual)) for near in beside)


def _is_affine(curve: Curve, constant: Symbol) -> bool:
    return isinstance(curve, Implicit) and not depends(diff(curve.gap, constant), constant)


def _is_apart(curve: Implicit, constant: Symbol) -> bool:
    """Whether the constant is merely added, so that every point lies on one curve of the family."""
    return constant != Y and bool(diff(curve.gap, constant).is_Rational)


def _on_curve(curve: Curve, residual: Expr, constants: list[Symbol]) -> Verified:
    """An implicit curve's residual vanishes identically only once a constant has been eliminated."""
    if not isinstance(curve, Implicit):
        return Verified(residual)
    for constant in reversed(constants):
        if _is_affine(curve, constant):
            if not mentions(residual, constant):
                return Verified(residual)
            if (terms := polynomial_coefficients(curve.gap, constant)) and len(terms) == 2:
                return Verified(plug(residual, {constant: -terms[0] / terms[1]}))
    return Verified(residual, curve.gap, (*reversed(constants), Y))


def broken_at(equation: Equation, curve: Curve) -> Expr | None:
    """A place where an explicit solution jumps or bends, and no impulse of the equation accounts for it.

    Gives up if the switches have no closed form. Singular points of the equation do not count.
    """
    if not isinstance(curve, Explicit):
        return None
    for place in places(raw_sum(curve.y, equation.written), X):
        for x in dict.fromkeys(place.value.subs(COUNT, n) for n in (0, 1, 2, -1)):
            weights = (weight for weight in unbalanced_impulses(equation, curve.y, x) if not is_undefined(weight))
            if any(decide(Identity(weight)).verdict is Verdict.REFUTED for weight in weights):
                return x
    return None


def unbalanced_impulses(equation: Equation, y: Expr, place: Expr) -> list[Expr]:
    """What must vanish for y to pass this place: the weights of δ, δ', ... that it leaves in the equation."""
    smooth = Explicit(y).derivatives(equation.order)
    jumps = [jump(derivative, X, place) for derivative in smooth[:-1]]
    if any(map(is_undefined, jumps)):
        return []
    # A nonlinear equation has a meaning only if all but its last two derivatives are continuous.
    first = 0 if equation.is_linear else equation.order - 1
    derivatives = [
        raw_sum(smooth[k], *(jumps[j] * DiracDelta(X - place, k - 1 - j) for j in range(first, k)))
        for k in range(equation.order + 1)
    ]
    return jumps[:first] + impulse_weights(residual_on(equation, X, derivatives), X, place)


def check_transformation(equation: Equation, claim: Transformation) -> Verified | None:
    """Solutions of the one equation must go to solutions of the other, and none may be left out."""
    new, change = Equation.explicit(claim.order, claim.rhs), claim.change
    if isinstance(change, NewVariables):
        source, target, images = equation, new, [change.t, change.u]
    else:
        source, target, images = new, equation, [change.x, change.y]
    with allowance(LIMITS.trial):
        speed = source.along(images[0])
        for _ in range(target.order):
            images.append(over(source.along(images[-1]), speed))
        freedom = (
            *source.variables,
            *(c for c in constants_of(claim.rhs, *images) if not mentions(equation.written, c)),
        )
        if len(freedom) > target.order and are_independent([[diff(e, v) for v in freedom] for e in images[:-1]]):
            return _if_zero(residual_on(target, images[0], images[1:]))
    return None


def homogeneous_defect(equation: Equation, y: Expr) -> Expr:
    """The homogeneous part of a linear equation, applied to a function of x."""
    *lower, top = Explicit(y).derivatives(equation.order)
    return minus(top, raw_sum(*map(raw_product, equation.coefficients, lower)))


def check_homogeneous_solution(equation: Equation, y: Expr) -> Verified | None:
    with allowance(LIMITS.trial):
        if equation.is_linear and order_of(y) < 0 and not is_zero(y):
            return _if_zero(homogeneous_defect(equation, y))
    return None
