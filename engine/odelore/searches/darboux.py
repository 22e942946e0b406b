"""Darboux polynomials: f with N*D[f] = cofactor * f.

Then f = 0 is invariant. For example, y*y'' = y'^2 has N = y, and f = y' with the cofactor y'.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from sympy import Expr, Symbol

from odelore.algebra.budget import cached, spend
from odelore.algebra.field import normal
from odelore.algebra.field.fraction import Exponents, Polynomial, times
from odelore.algebra.numeric import is_zero
from odelore.algebra.solving.linear import exponents_up_to
from odelore.algebra.solving.systems import Branch, solve_system
from odelore.errors import InputError
from odelore.model.equation import Equation
from odelore.searches.vector_field import VectorField, polytope

MOST_UNKNOWNS = 3000


@dataclass
class Darboux:
    """The irreducible Darboux polynomials of one degree, with rational coefficients."""

    polynomials: list[Expr] = field(default_factory=list)
    complete: bool = True


def check_degree(degree: int, variables: int) -> None:
    if degree < 0 or (count := math.comb(degree + variables, variables)) > MOST_UNKNOWNS:
        detail = (
            f"needs {count} unknown coefficients, and memory allows {MOST_UNKNOWNS}" if degree > 0 else "is negative"
        )
        raise InputError(f"degree {degree} {detail}")


@cached
def _cofactor_monomials(equation: Equation) -> tuple[int, list[Exponents]]:
    plain = VectorField(equation)
    return len(plain.axes), polytope([(plain.shifts(), [(0,) * len(plain.moving)], 1)])


def _branches(
    equation: Equation, degree: int, parameters: Sequence[Symbol] = ()
) -> Iterator[tuple[VectorField, Polynomial, Branch]]:
    count, cofactor_monomials = _cofactor_monomials(equation)
    monomials = exponents_up_to(degree, count)
    spend((len(monomials) + len(cofactor_monomials)) ** 2 * len(monomials) / 50)  # what building the system costs
    flow = VectorField(equation, len(monomials) + len(cofactor_monomials))
    f = flow.generic(monomials)
    equations = flow.equations(flow(f) - times(flow.generic(cofactor_monomials, len(monomials)), f))
    leaders = range(sum(sum(m) < degree for m in monomials), len(monomials))
    also = [flow.field.generators.index(p) for p in parameters]
    yield from ((flow, f, branch) for branch in flow.solve_monic(equations, leaders, also))


@cached
def darboux_polynomials(equation: Equation, degree: int) -> Darboux:
    found = Darboux()
    for flow, f, branch in _branches(equation, degree):
        if branch.leftover:
            found.complete &= _is_irrational(flow, branch)
            continue
        for (member,) in flow.members(branch, f):
            for factor, _ in flow.field.factors(member.num, *equation.variables):
                value = flow.field.expanded(factor)
                if (
                    max(map(sum, flow.support(factor))) == degree
                    and value not in found.polynomials
                    and not is_zero(value)
                ):
                    found.polynomials.append(value)
    return found


def verdict(degree: int, found: Darboux) -> str:
    which = "other irreducible" if found.polynomials else "irreducible"
    fate = "are ruled out" if found.complete else "were not found, but are not ruled out"
    return f"{which} Darboux polynomials of degree {degree} with rational coefficients {fate}"


def _is_irrational(flow: VectorField, branch: Branch) -> bool:
    """Whether a branch was left because an unknown is a root of an irreducible polynomial."""
    return sum(branch.leftover[0].degrees()[i] > 0 for i in flow.unknowns) == 1


def cofactor(equation: Equation, f: Expr) -> Expr:
    flow = VectorField(equation)
    return normal(flow.field.expanded(flow.scale) * equation.along(f) / f)


def parameter_cases(equation: Equation, degree: int, parameters: Sequence[Symbol]) -> Iterator[dict[Expr, Expr]]:
    """Values of the parameters at which the equation has a Darboux polynomial of this degree."""
    for flow, _, branch in _branches(equation, degree, parameters):
        yield from _conditions(flow, branch, parameters)


def _conditions(flow: VectorField, branch: Branch, parameters: Sequence[Symbol]) -> Iterator[dict[Expr, Expr]]:
    """What a branch says of the parameters alone, once resultants have eliminated the free coefficients."""
    field = flow.field
    values = {i: branch.values[i] for i in map(field.generators.index, parameters) if i in branch.values}
    equations = [field.ring.gen(i) * value.den - value.num for i, value in values.items()] + branch.leftover
    for index in flow.unknowns:
        holding = sorted((e for e in equations if e.degrees()[index] > 0), key=lambda e: (e.degrees()[index], len(e)))
        equations = [e for e in equations if e not in holding] + [e.resultant(holding[0], index) for e in holding[1:]]
        spend(sum(map(len, equations)))
    yield from filter(None, solve_system([field.expanded(e) for e in equations], parameters))
