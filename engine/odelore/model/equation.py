"""An ordinary differential equation, as written and solved for its highest derivative."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

from sympy import Expr, Mul, S, Symbol

from odelore.algebra.budget import GaveUp
from odelore.algebra.calculus import diff, minus, raw_power, raw_product, raw_sum
from odelore.algebra.field import in_field, normal
from odelore.algebra.nodes import substitute
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import factors_in, is_linear_in, only_root, polynomial_coefficients
from odelore.algebra.switches import switches
from odelore.notation.jet import P, X, Y, coordinates, jet, order_of


@dataclass(frozen=True)
class Equation:
    """`written` = 0, in the symbols of `notation.jet`."""

    written: Expr

    @classmethod
    def explicit(cls, order: int, rhs: Expr) -> Equation:
        equation = cls(jet(order) - rhs)
        vars(equation)["rhs"] = normal(rhs)
        return equation

    @cached_property
    def order(self) -> int:
        return order_of(self.written)

    @property
    def top(self) -> Symbol:
        return jet(self.order)

    @property
    def variables(self) -> tuple[Symbol, ...]:
        """x, y and the derivatives below the highest."""
        return coordinates(self.order)

    @cached_property
    def factors(self) -> list[Expr]:
        return factors_in(self.written, self.top)

    @cached_property
    def rhs(self) -> Expr | None:
        """Φ in (highest derivative) = Φ, if the equation is linear in that derivative."""
        if in_field(self.written)[0].is_plain and (value := only_root(self.written, self.top)) is not None:
            return value
        terms = polynomial_coefficients(self.written, self.top)
        if (terms is None or len(terms) != 2) and len(self.factors) == 1:
            terms = polynomial_coefficients(self.factors[0], self.top)
        return normal(-terms[0] / terms[1]) if terms and len(terms) == 2 else None

    @cached_property
    def core(self) -> Expr:
        """The left side without the factors that do not matter: y'' - Φ, or the factors with the highest derivative."""
        return Mul(*self.factors) if self.rhs is None else minus(self.top, self.rhs)

    @property
    def identity(self) -> Hashable:
        """The same for all ways to write one equation."""
        return normal(self.core) if self.rhs is None else (self.order, self.rhs)

    @property
    def phi(self) -> Expr:
        """`rhs`, for a method that cannot do without it."""
        if self.rhs is None:
            raise GaveUp("the equation is not linear in its highest derivative")
        return self.rhs

    @cached_property
    def branches(self) -> tuple[Equation, ...]:
        """The equation solved for its highest derivative, in each way that can be written down."""
        if self.rhs is not None:
            return (self,)
        return tuple(Equation.explicit(self.order, rhs) for rhs in isolate(self.written, self.top, lambert=True))

    @cached_property
    def is_linear(self) -> bool:
        jets = self.variables[1:]
        if self.rhs is None or switches(self.rhs, *jets):
            return False
        return is_linear_in(self.rhs, *jets)

    @cached_property
    def coefficients(self) -> list[Expr]:
        """For a linear equation: the coefficients of y, y', ... in Φ."""
        return [normal(diff(self.phi, v)) for v in self.variables[1:]]

    @cached_property
    def forcing(self) -> Expr:
        """For a linear equation: the part of Φ without y."""
        return normal(substitute(self.phi, dict.fromkeys(self.variables[1:], S.Zero)))

    @cached_property
    def swapped(self) -> Equation:
        """The equation for x as a function of y, for orders one and two."""
        rhs = swap(self.phi)
        return Equation.explicit(self.order, 1 / rhs if self.order == 1 else -(P**3) * rhs)

    def drift(self, e: Expr) -> Expr:
        """The total derivative of e, less the term with the highest derivative."""
        return raw_sum(diff(e, X), *(raw_product(jet(k + 1), diff(e, jet(k))) for k in range(self.order - 1)))

    def along(self, e: Expr) -> Expr:
        """The derivative of e along solutions: the operator D."""
        return raw_sum(self.drift(e), raw_product(self.phi, diff(e, self.variables[-1])))


def swap(e: Expr) -> Expr:
    """Exchange x and y."""
    return substitute(e, {X: Y, Y: X, P: raw_power(P, -1)})
