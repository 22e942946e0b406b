"""What a rule or a search can conclude about an equation. A finding is a claim until it has been verified.

A finding with a `field` is reported to the user under that name.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr

from odelore.model.curves import Curve
from odelore.model.equation import Equation


@dataclass(frozen=True)
class IntegratingFactor:
    """µ for the explicit form of the equation."""

    mu: Expr


@dataclass(frozen=True)
class FirstIntegral:
    value: Expr


@dataclass(frozen=True)
class Symmetry:
    """The generator xi ∂x + eta ∂y."""

    field = "symmetries"
    xi: Expr
    eta: Expr


@dataclass(frozen=True)
class Solution:
    """One branch of the general solution."""

    curve: Curve


@dataclass(frozen=True)
class SingularSolution:
    field = "singular_solutions"
    curve: Curve


@dataclass(frozen=True)
class HomogeneousSolution:
    """A solution of the homogeneous part of a linear equation."""

    y: Expr


@dataclass(frozen=True)
class AuxiliaryEquations:
    """weight*u1(t)*u2(t)*... solves the homogeneous part of a linear equation, where each u solves one of these."""

    equations: tuple[Equation, ...]
    t: Expr
    weight: Expr


@dataclass(frozen=True)
class NewVariables:
    """New variables t and u(t), in terms of x, y and perhaps y'. With y', the order falls by one if it can.

    The new equation may be given, which spares inverting the change.
    """

    t: Expr
    u: Expr
    equation: Equation | None = None


@dataclass(frozen=True)
class OldVariables:
    """x and y in terms of new variables, which reuse the symbols of x, y, y'. The new equation may be given."""

    x: Expr
    y: Expr
    equation: Equation | None = None


@dataclass(frozen=True)
class Reduction:
    """dv/du = rhs for a second-order equation. u and v are in x, y, y'; rhs uses x for u and y for v."""

    field = "reductions"
    u: Expr
    v: Expr
    rhs: Expr


@dataclass(frozen=True)
class Transformation:
    """`change` carries the equation to (derivative of u of this order) = rhs, which `target` names in words.

    In rhs, and in the x and y of `OldVariables`, the symbols of x, y, y', ... stand for t, u, u', ...
    """

    field = "transformations"
    order: int
    rhs: Expr
    change: NewVariables | OldVariables
    target: str


Finding = (
    IntegratingFactor
    | FirstIntegral
    | Symmetry
    | Solution
    | SingularSolution
    | HomogeneousSolution
    | AuxiliaryEquations
    | NewVariables
    | OldVariables
)


Reported = Symmetry | SingularSolution | Reduction | Transformation


class Working(NamedTuple):
    """A step in a rule's own words, with the two sides of each formula that it shows."""

    text: str
    formulas: list[tuple[Expr, Expr]]


@dataclass(frozen=True)
class Conclusion:
    """The answer of one rule or search, with the reasons for it. `working` is evaluated only if steps are shown."""

    source: str
    title: str
    findings: tuple[Finding, ...] = ()
    form: str = ""
    bindings: dict[str, Expr] = dataclasses.field(default_factory=dict)
    conditions: tuple[str, ...] = ()
    rescaling: NewVariables | None = None
    advice: str = ""
    working: Callable[[], Sequence[Working]] | None = dataclasses.field(default=None, compare=False)
