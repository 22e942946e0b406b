"""Linear differential operators L = D^n + a[n-1]*D^(n-1) + ... + a[0], where D*f = f*D + f'.

For example, (D + 1/x)*(D - 1/x) is D^2. Coefficients are kept in normal form, and each operation is done in FLINT.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, Rational, S

from odelore.algebra.budget import GaveUp, cached, spend
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, normal
from odelore.algebra.field.fraction import Fraction, Polynomial, present, sum_of
from odelore.algebra.nodes import kernels_of, mentions, ordered, substitute, symbols_of
from odelore.algebra.structure import is_rational
from odelore.notation.jet import X, jet

MANY_PARAMETERS = 3
Dense = list[Fraction]  # the coefficients of 1, D, D^2, ...


class DifferentialField(Field):
    """The field of some expressions and of their derivatives by x, up to the order `depth`."""

    def __init__(self, expressions: Iterable[Expr], depth: int) -> None:
        wanted = [X, *expressions]
        done: set[Expr] = set()
        for _ in range(depth):
            new = {k for e in wanted for k in kernels_of(e) if mentions(k, X)} - done
            wanted += [normal(diff(k, X)) for k in new]
            done |= new
        super().__init__(wanted)
        self.x = self.generators.index(X)
        self.zero, self.unit = self.number(0), self.number(1)
        self._moving = set(self.indices(X))

    def number(self, n: int) -> Fraction:
        return Fraction(self.one * n)

    def derivative(self, f: Fraction) -> Fraction:
        above, below = self._derive(f.num), self._derive(f.den)
        return self.reduce((above - f * below) / Fraction(f.den))

    def _derive(self, polynomial: Polynomial) -> Fraction:
        spend(1)
        terms = [Fraction(polynomial.derivative(i)) * self._rate(i) for i in present(polynomial) if i in self._moving]
        return sum_of(terms) if terms else self.zero

    def _rate(self, index: int) -> Fraction:
        try:
            return self.unit if index == self.x else self(normal(diff(self.generators[index], X)))
        except KeyError:
            raise GaveUp("a derivative lies outside the field") from None

    def combination(self, weights: Iterable[Fraction], operators: Iterable[Dense]) -> Dense:
        scaled = [[weight * c for c in operator] for weight, operator in zip(weights, operators, strict=False)]
        return [self.reduce(sum_of(column)) for column in itertools.zip_longest(*scaled, fillvalue=self.zero)]

    def after(self, operator: Dense, speed: Fraction | None = None) -> Dense:
        """D*operator. With a `speed` dt/dx, the operator's own D is d/dt."""
        rows = [[self.derivative(c) for c in operator], [self.zero, *operator]]
        return self.combination((self.unit, speed or self.unit), rows)

    def divided(self, dividend: Dense, divisor: Dense) -> tuple[Dense, Dense]:
        """Q and R such that dividend = Q*divisor + R."""
        multiples = [divisor]
        while len(multiples[-1]) < len(dividend):
            multiples.append(self.after(multiples[-1]))
        quotient: Dense = []
        for multiple in reversed(multiples if len(dividend) >= len(divisor) else []):
            quotient.insert(0, self.reduce(dividend[-1] / multiple[-1]))
            dividend = self.combination((self.unit, -quotient[0]), (dividend, multiple))[:-1]
        while dividend and not dividend[-1]:
            dividend = dividend[:-1]
        return quotient, dividend

    def dense(self, operator: Operator) -> Dense:
        return [*map(self, operator.coefficients), self.unit]

    def monic(self, operator: Dense) -> Operator:
        return Operator(tuple(self.expression(self.simplest(c / operator[-1])) for c in operator[:-1]))


@dataclass(frozen=True)
class Operator:
    """`coefficients` are those of 1, D, ..., D^(n-1). That of D^n is 1."""

    coefficients: tuple[Expr, ...]

    @classmethod
    def of(cls, rhs: Sequence[Expr]) -> Operator:
        """The operator of the equation whose highest derivative is rhs[0]*y + rhs[1]*y' + ..."""
        return cls(tuple(normal(-c) for c in rhs))

    @classmethod
    def normal_form(cls, r: Expr) -> Operator:
        """D^2 - r."""
        return cls((normal(-r), S.Zero))

    @property
    def order(self) -> int:
        return len(self.coefficients)

    @property
    def rhs(self) -> Expr:
        """Φ, where L y = 0 says that the highest derivative of y is Φ."""
        return Add(*(-c * jet(k) for k, c in enumerate(self.coefficients)))

    @property
    def is_rational(self) -> bool:
        return all(is_rational(c, X) for c in self.coefficients)

    @property
    def invariant(self) -> Expr:
        """At second order, the r of the normal form u'' = r*u."""
        return normal(-self.twisted(self.normal_rate()).coefficients[0])

    @property
    def parameters(self) -> list[Expr]:
        return ordered(frozenset().union(*map(symbols_of, self.coefficients)) - {X})

    def specialised(self, *others: Expr) -> tuple[Operator, list[Expr]]:
        """With numbers for the parameters. What fails there fails in general, and is much quicker to try."""
        values = {p: Rational(3 + 7 * n * n, 11 + 2 * n) + Rational(1, 53) for n, p in enumerate(self.parameters)}
        operator = Operator(tuple(normal(substitute(c, values)) for c in self.coefficients))
        return operator, [normal(substitute(e, values)) for e in others]

    def field(self, *others: Expr) -> DifferentialField:
        return DifferentialField([*self.coefficients, *others], self.order)

    def normal_rate(self, speed: Expr = S.One) -> Expr:
        """The rate of the twist that removes the second highest derivative, by the variable whose `speed` is given."""
        return normal(-self.coefficients[-1] / self.order - (self.order - 1) * diff(speed, X) / (2 * speed))

    def twisted(self, rate: Expr, speed: Expr = S.One) -> Operator:
        """The operator for u, where y = exp(∫rate dx)*u. With a `speed` dt/dx, its D is d/dt, written in x."""
        return self if rate == 0 and speed == 1 else _expanded(self, S.One, rate, speed)

    def at(self, x: Expr) -> Operator:
        """The operator in a new variable, of which the old one is this function."""
        if x == X:
            return self
        return Operator(tuple(substitute(c, {X: x}) for c in self.coefficients)).rescaled(1 / diff(x, X))

    def rescaled(self, scale: Expr) -> Operator:
        """The operator with scale*D in place of D."""
        return _expanded(self, scale, S.Zero, S.One)

    def adjoint(self) -> Operator:
        """The sum of (-D)^k*a[k], up to its sign. Its solutions are the integrating factors of L."""
        field = self.field()
        *lower, top = field.dense(self)
        total = [top]
        for c in reversed(lower):
            total = field.combination((-field.unit, c), (field.after(total), [field.unit]))
        return field.monic(total)

    def __mul__(self, right: Operator) -> Operator:
        field = self.field(*right.coefficients)
        multiples = [field.dense(right)]
        for _ in range(self.order):
            multiples.append(field.after(multiples[-1]))
        return field.monic(field.combination(field.dense(self), multiples))

    def quotient(self, right: Operator) -> Operator:
        """Q such that L = Q*right, for a right factor."""
        field = self.field(*right.coefficients)
        return field.monic(field.divided(field.dense(self), field.dense(right))[0])


@cached
def _expanded(operator: Operator, scale: Expr, rate: Expr, speed: Expr) -> Operator:
    """The operator with scale*(speed*D + rate) in place of D."""
    field = operator.field(scale, rate, speed)
    weights, pace = (field(scale), field(scale * rate)), field(speed)
    powers = [[field.unit]]
    for _ in range(operator.order):
        powers.append(field.combination(weights, (field.after(powers[-1], pace), powers[-1])))
    return field.monic(field.combination(field.dense(operator), powers))


def symmetric_power(r: Expr, degree: int) -> Operator:
    """The operator whose solutions are the products of `degree` solutions of u'' = r*u."""
    field = DifferentialField([r], degree)
    earlier, later = [field.unit], [field.zero, field.unit]
    for i in range(1, degree + 1):
        weight = field.number(-i * (degree - i + 1)) * field(r)
        earlier, later = later, field.combination((field.unit, weight), (field.after(later), earlier))
    return field.monic(later)


def common_right_factor(field: DifferentialField, operators: Sequence[Dense]) -> Operator:
    """The operator whose solutions are those that all of these share, by Euclid's algorithm."""
    common: Dense = []
    for other in operators:
        while other:
            common, other = other, field.divided(common, other)[1]
    return field.monic(common)
