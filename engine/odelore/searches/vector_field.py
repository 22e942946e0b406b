"""An equation as a polynomial vector field, in a ring that also holds the unknown coefficients of a search."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterable, Iterator, Sequence

from sympy import Expr, Symbol

from odelore.algebra.budget import GaveUp, spend
from odelore.algebra.field import Field, in_field
from odelore.algebra.field.fraction import (
    Exponents,
    Fraction,
    Polynomial,
    monomial,
    over_common_denominator,
    split_terms,
    times,
)
from odelore.algebra.nodes import Primitive, calls_of
from odelore.algebra.solving.systems import Branch, evaluate, solve_polynomials
from odelore.algebra.structure import is_rational
from odelore.model.equation import Equation

_MOST_POINTS = 8000


def is_rational_equation(equation: Equation) -> bool:
    return equation.rhs is not None and is_rational(equation.rhs, *equation.variables)


class VectorField:
    """N * D, where D is the derivative along solutions and N clears its denominators.

    The coordinates are x, y, y', then any functions of them that the equation holds.
    """

    def __init__(self, equation: Equation, unknowns: int = 0, extra: Iterable[Expr] = ()) -> None:
        own, _ = in_field(equation.phi)
        kernels = [own.generators[i] for i in own.indices(*equation.variables) if own.generators[i].args]
        self.coordinates = [
            *equation.variables,
            *(k for k in kernels if not isinstance(k, Primitive) and not calls_of(k)),
        ]
        rates = [equation.along(c) for c in self.coordinates]
        self.symbols = [Symbol(f"$a{n}") for n in range(unknowns)]
        self.field = field = Field([equation.phi, *self.coordinates, *rates, *self.symbols, *extra])
        position = {generator: i for i, generator in enumerate(field.generators)}
        if not all(c in position for c in self.coordinates):
            raise GaveUp("the equation's functions are not closed under differentiation")
        self.axes = [position[c] for c in self.coordinates]
        self.unknowns = [position[s] for s in self.symbols]
        self.moving = self.axes + [i for i in field.indices(*equation.variables) if i not in self.axes]
        self.components, self.scale = over_common_denominator([field(rate) for rate in rates])

    def __call__(self, f: Polynomial) -> Polynomial:
        return sum((times(c, f.derivative(i)) for c, i in zip(self.components, self.axes, strict=True)), f * 0)

    def support(self, f: Polynomial) -> list[Exponents]:
        return list(split_terms(f, self.moving))

    def shifts(self) -> list[Exponents]:
        """What the field can add to the exponents of a monomial."""
        return [
            tuple(n - (i == axis) for i, n in enumerate(exponents))
            for axis, component in enumerate(self.components)
            for exponents in self.support(component)
        ]

    def generic(self, monomials: Sequence[Exponents], first: int = 0) -> Polynomial:
        """The sum of these monomials, with the unknowns from number `first` on as coefficients."""
        ring = self.field.ring
        terms = (
            ring.gen(unknown) * monomial([ring.gen(i) for i in self.moving[: len(exponents)]], exponents)
            for unknown, exponents in zip(self.unknowns[first:], monomials, strict=False)
        )
        return sum(terms, ring.constant(0))

    def equations(self, identity: Polynomial) -> list[Polynomial]:
        return list(split_terms(self.field.reduce(Fraction(identity)).num, self.moving).values())

    def members(self, branch: Branch, *polynomials: Polynomial) -> Iterator[list[Fraction]]:
        """The polynomials on a branch of solutions, with all free unknowns 0, and then with each one 1."""
        values = [evaluate(f, branch.values) for f in polynomials]
        free = [i for i in self.unknowns if any(part.degrees()[i] > 0 for v in values for part in (v.num, v.den))]
        for chosen in (None, *free[:3]):
            numbers = {i: int(i == chosen) for i in free}
            if not any(v.den.subs(numbers).is_zero() for v in values):
                yield [Fraction(v.num.subs(numbers), v.den.subs(numbers)) for v in values]

    def solve_monic(
        self, equations: list[Polynomial], leaders: range, also: Sequence[int] = (), nonzero: Sequence[Polynomial] = ()
    ) -> Iterator[Branch]:
        """Solve a system that is homogeneous in the unknowns up to `leaders.stop`: each leader in turn is the last
        one that is not zero, and is 1."""
        one = self.field.one
        for leader in leaders:
            fixed = {self.unknowns[n]: int(n == leader) for n in range(leader, leaders.stop)}
            spend(len(equations))
            for branch in solve_polynomials([e.subs(fixed) for e in equations], [*self.unknowns, *also], nonzero):
                yield Branch(branch.values | {i: Fraction(one * n) for i, n in fixed.items()}, branch.leftover)


def polytope(parts: Sequence[tuple[Sequence[Exponents], Sequence[Exponents], int]]) -> list[Exponents]:
    """The monomials m such that, for every weighting w, w(m) <= (w(above) - w(below)) / divisor for some part.

    The weight of a set of monomials is that of its heaviest. Only small weightings are tried, so none is missed.
    """
    parts = [part for part in parts if part[0]]
    if not parts:
        return []
    count = len(parts[0][0][0])

    def weigh(weights: Exponents, points: Sequence[Exponents]) -> int:
        return max(sum(map(operator.mul, weights, point)) for point in points)

    def bound(weights: Exponents) -> int:
        return max((weigh(weights, above) - weigh(weights, below)) // divisor for above, below, divisor in parts)

    box = [range(bound(tuple(int(i == axis) for i in range(count))) + 1) for axis in range(count)]
    points = list(itertools.islice(itertools.product(*box), _MOST_POINTS + 1))
    if len(points) > _MOST_POINTS or count > 6:
        raise GaveUp("there are too many monomials")
    for weights in sorted(
        itertools.product(range(-2, 3) if count <= 3 else range(-1, 2), repeat=count), key=sum, reverse=True
    ):
        spend((len(points) + sum(len(part[0]) for part in parts)) / 10)
        limit = bound(weights)
        points = [point for point in points if sum(map(operator.mul, weights, point)) <= limit]
    return sorted(points, key=lambda point: (sum(point), point))
