"""Symmetries and integrating factors of a given shape: polynomials with unknown coefficients, times known functions.

The determining equation is linear in the coefficients. For example, y'' = y^2 has the symmetry xi = a*x, eta = b*y
where b = -2*a.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sympy import Expr, Symbol

from odelore.algebra.field import normal
from odelore.algebra.nodes import arbitrary, calls_of, name_and_orders, substitute
from odelore.algebra.solving.linear import exponents_up_to, undetermined
from odelore.model.equation import Equation
from odelore.model.exactness import exactness_defect
from odelore.model.findings import IntegratingFactor, Symmetry
from odelore.model.verification import symmetry_defect
from odelore.notation.jet import coordinates

_PREFIX = "$polynomial"


def unknown_polynomial(label: object, degree: int, arguments: Sequence[Expr]) -> Expr:
    """A polynomial whose coefficients are still to be found. Those with one label are the same."""
    return arbitrary(f"{_PREFIX}{label}:{degree}", arguments)


def _unknowns(*shapes: Expr) -> dict[Expr, list[tuple[int, ...]]]:
    calls = (call for shape in shapes for call in calls_of(shape) if call.func.__name__.startswith(_PREFIX))
    return {call: exponents_up_to(int(name_and_orders(call)[0].split(":")[1]), len(call.args)) for call in calls}


def is_shape(finding: object) -> bool:
    return isinstance(finding, Symmetry | IntegratingFactor) and bool(_unknowns(*vars(finding).values()))


def _members(defect: Expr, shapes: Sequence[Expr], variables: Sequence[Symbol]) -> Iterator[list[Expr]]:
    for solution in undetermined(defect, _unknowns(*shapes), variables):
        values = [normal(substitute(shape, solution)) for shape in shapes]
        if any(value != 0 for value in values):
            yield values


def symmetries_of_shape(equation: Equation, shape: Symmetry) -> list[Symmetry]:
    members = _members(symmetry_defect(equation, shape), (shape.xi, shape.eta), equation.variables)
    return [Symmetry(*values) for values in members]


def factors_of_shape(equation: Equation, shape: IntegratingFactor) -> list[IntegratingFactor]:
    members = _members(exactness_defect(equation, shape.mu), (shape.mu,), coordinates(2 * equation.order + 1))
    return [IntegratingFactor(*values) for values in members]
