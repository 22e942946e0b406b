"""The S-function method of Avellar, Cardoso, Duarte and da Mota, for rational second-order equations.

For a first integral I(x, y, p): S1 = I_y/I_p, S2 = I_x/I_p and S3 = I_x/I_y. Each obeys a Riccati equation along
solutions, and each gives a first-order equation in two of the variables, with the third one frozen.

For S1 that is D(S) = S^2 + Φ_p*S - Φ_y. For example, y'' = p^2/y has S1 = -p/y, and dp/dy = -S1 gives I = p/y.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from sympy import Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.field.fraction import Exponents, Fraction, Polynomial, over_common_denominator, times
from odelore.algebra.integration.quadrature import exp_integral, integrate
from odelore.algebra.nodes import size, substitute
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.solving.systems import Branch, solve_polynomials
from odelore.algebra.structure import denominator, without
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, FirstIntegral, NewVariables
from odelore.notation.jet import P, X, Y
from odelore.searches.search import Host, Search
from odelore.searches.vector_field import VectorField, is_rational_equation, polytope

_FROZEN = Symbol("$frozen")
# For each kind of S: the independent variable, the dependent one and the frozen one of its associated equation.
ROLES = {1: (Y, P, X), 2: (X, P, Y), 3: (X, Y, P)}


def riccati(equation: Equation, kind: int) -> tuple[Expr, Expr, Expr]:
    """(a, b, c) in D[S] = a*S^2 + b*S + c."""
    phi = equation.phi
    by_x, by_y, by_p = (diff(phi, v) for v in (X, Y, P))
    if kind == 1:
        return S.One, by_p, -by_y
    if kind == 2:
        return -1 / P, by_p - phi / P, -by_x
    return -by_y / phi, (by_x - P * by_y) / phi, P * by_x / phi


def is_s_function(equation: Equation, s: Expr, kind: int = 1) -> bool:
    a, b, c = riccati(equation, kind)
    return is_zero(equation.along(s) - a * s**2 - b * s - c)


def as_s1(equation: Equation, s: Expr, kind: int) -> Expr:
    return normal(s if kind == 1 else -(equation.phi + s) / P if kind == 2 else -equation.phi / (s + P))


def all_kinds(equation: Equation, s1: Expr) -> dict[int, Expr]:
    s2 = normal(-equation.phi - P * s1)
    return {1: s1, 2: s2} | ({3: normal(s2 / s1)} if s1 != 0 else {})


@dataclass(frozen=True)
class Ansatz:
    """S = (polynomial with unknown coefficients) / `below`."""

    equation: Equation
    kind: int
    below: Expr

    def _coefficients(self, unknowns: int) -> tuple[VectorField, list[Polynomial]]:
        """The equation for the numerator T, as e*N*D[T] = a*T^2 + b*T + c."""
        a, b, c = riccati(self.equation, self.kind)
        flow = VectorField(self.equation, unknowns, (a, b, c, self.below))
        field, below, scale = flow.field, flow.field(self.below), Fraction(flow.scale)
        drift = Fraction(flow(below.num), below.num) / scale
        parts = [scale**-1, field(a) / below, field(b) + drift, field(c) * below]
        return flow, over_common_denominator(parts)[0]

    @property
    @cached
    def monomials(self) -> list[Exponents]:
        """All that the numerator can hold: a heavier monomial would leave a term of a*T^2 uncancelled."""
        flow, (e, a, b, c) = self._coefficients(0)
        derivative = [tuple(map(sum, zip(m, n, strict=True))) for m in flow.support(e) for n in set(flow.shifts())]
        if a.is_zero():
            return polytope([(flow.support(c) or [(1, 1, 1)], [(0, 0, 0)], 1)])
        return polytope([(derivative + flow.support(b), flow.support(a), 1), (flow.support(c), flow.support(a), 2)])

    def branches(
        self, degree: int, parameters: tuple[Symbol, ...] = ()
    ) -> Iterator[tuple[VectorField, Polynomial, Branch]]:
        monomials = [m for m in self.monomials if sum(m) <= degree]
        flow, (e, a, b, c) = self._coefficients(len(monomials))
        top = flow.generic(monomials)
        equations = flow.equations(times(e, flow(top)) - times(top, times(a, top) + b) - c)
        unknowns = [*flow.unknowns[::-1], *map(flow.field.generators.index, parameters)]
        yield from ((flow, top, branch) for branch in solve_polynomials(equations, unknowns))

    def solve(self, degree: int) -> tuple[list[Expr], bool]:
        """The S-functions with a numerator up to this degree, and whether the list is sure to be complete."""
        found, complete = [], True
        for flow, top, branch in self.branches(degree):
            if branch.leftover:
                complete = False
                continue
            for (member,) in flow.members(branch, top):
                found.append(normal(flow.field.expression(member) / self.below))
        return sorted(dict.fromkeys(found), key=size), complete

    @property
    def highest_degree(self) -> int:
        return max(map(sum, self.monomials), default=0)

    def degrees(self) -> list[int]:
        """Rising, so that the number of unknowns at least doubles each time."""
        chosen, count = [], 10
        for degree in range(self.highest_degree):
            if 2 * count <= (n := sum(sum(m) <= degree for m in self.monomials)) <= len(self.monomials) / 2:
                chosen.append(degree)
                count = n
        return [*chosen, self.highest_degree]


def ansatzes(equation: Equation, kinds: tuple[int, ...] = (1, 2, 3)) -> list[Ansatz]:
    """The denominator of Φ is the natural one for S1 and S2. S3 has none; it is tried as a polynomial."""
    below = denominator(equation.phi)
    return [Ansatz(equation, k, below if k < 3 else S.One) for k in kinds if k < 3 or equation.phi != 0]


def associated_equation(s: Expr, kind: int) -> Equation:
    independent, dependent, frozen = ROLES[kind]
    return Equation.explicit(1, -substitute(s, {independent: X, dependent: Y, frozen: _FROZEN}))


def h_function(s: Expr, kind: int, host: Host) -> Expr | None:
    """A first integral of the associated equation."""
    independent, dependent, frozen = ROLES[kind]
    h = host.first_integral(associated_equation(s, kind))
    return None if h is None else substitute(h, {X: independent, Y: dependent, _FROZEN: frozen})


def link(equation: Equation, h: Expr, kind: int) -> FirstIntegral | NewVariables:
    """The first integral F(frozen variable, H), at once if dH/d(frozen) is simple; else the reduction that gives it."""
    *others, frozen = ROLES[kind]
    rate = equation.along(h) / equation.along(frozen)
    if (simple := without(rate, *others)) is not None:
        return FirstIntegral(h - integrate(simple, frozen))
    if (simple := without(rate / h, *others)) is not None:
        return FirstIntegral(h * exp_integral(-simple, frozen))
    return NewVariables(frozen, h)


def conclusions(equation: Equation, s1: Expr, host: Host) -> Iterator[Conclusion]:
    """Try the associated equations, shortest first, until one has led to the first integral."""
    before = host.integral_count(equation)
    for kind, s in sorted(all_kinds(equation, s1).items(), key=lambda item: size(item[1])):
        if host.integral_count(equation) > before:
            return
        finding = None
        with allowance(LIMITS.search):
            if (h := h_function(s, kind, host)) is not None:
                finding = link(equation, h, kind)
        if finding is not None and h is not None:
            yield Conclusion(
                "s-function",
                "S-function method",
                (finding,),
                form=f"S{kind} is a ratio of derivatives of a first integral, and H{kind} solves its equation",
                bindings={f"S{kind}": s, f"H{kind}": h},
            )


def s_functions(equation: Equation, host: Host, tried: list[Ansatz], degree: int | None = None) -> Iterator[Expr]:
    """Each S1 that the ansatzes give, with a note on each that gives none."""
    seen: set[Expr] = set()
    for ansatz in tried:
        name, done, complete = f"S{ansatz.kind} over the {_describe(ansatz)}", -1, True
        found: list[Expr] = []
        degrees: list[int] = []
        with allowance(LIMITS.search):
            degrees = ansatz.degrees() if degree is None else [degree]
        for step in degrees:
            with allowance(LIMITS.search if degree is None else 2 * LIMITS.answer) as attempt:
                found, complete = ansatz.solve(step)
                values = [as_s1(equation, s, ansatz.kind) for s in found if ansatz.kind < 3 or s != -P]
            if not attempt.finished:
                break
            done = step
            yield from (s for s in values if s not in seen)
            seen.update(values)
        if not found:
            host.note(equation, f"{name}: {_verdict(ansatz, done, degrees, complete)}")


def _describe(ansatz: Ansatz) -> str:
    return "equation's denominator" if ansatz.below == denominator(ansatz.equation.phi) else "chosen denominator"


def _verdict(ansatz: Ansatz, done: int, degrees: list[int], complete: bool) -> str:
    if not degrees or done < degrees[-1]:
        return f"the work limit was reached{f', with degrees up to {done} ruled out' if done >= 0 and complete else ''}"
    if not complete:
        return f"none with rational coefficients was found up to degree {done}, but others are not ruled out"
    return f"degrees up to {done} are ruled out" + (
        ", and no higher one is possible" if done >= ansatz.highest_degree else ""
    )


def _run(equation: Equation, host: Host) -> Iterator[Conclusion]:
    for s1 in s_functions(equation, host, ansatzes(equation)):
        # These two only say that x or y is missing, which the rules have already used.
        trivial = (s1 == 0 and not depends(equation.phi, Y)) or is_zero(equation.phi + P * s1)
        if not trivial:
            yield from conclusions(equation, s1, host)


S_FUNCTION = Search(
    "s-function", "S-functions", 150, lambda e: e.order == 2 and is_rational_equation(e) and not e.is_linear, _run
)
