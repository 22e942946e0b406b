"""The records of a result, made of ordinary SymPy objects in the user's own names."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

from sympy import Eq, Expr

Status = Literal["solved", "reduced", "unsolved", "timeout"]
# An explicit or implicit equation, or the pair x = X(_t), y = Y(_t).
Solution: TypeAlias = Eq | tuple[Eq, Eq]


class Symmetry(NamedTuple):
    """The generator xi ∂x + eta ∂y."""

    xi: Expr
    eta: Expr


class Reduction(NamedTuple):
    """In the new variables u and v, dv/du = rhs, which is written in the symbols _u and _v."""

    u: Expr
    v: Expr
    rhs: Expr


class Transformation(NamedTuple):
    """The equation becomes (derivative of u of this order) = rhs, in the symbols _t, _u, _u1, _u2, ...

    Either t and u are given in the user's variables, or x and y in the new ones. `target` names the new equation.
    """

    order: int
    rhs: Expr
    target: str
    t: Expr | None = None
    u: Expr | None = None
    x: Expr | None = None
    y: Expr | None = None


@dataclass(frozen=True)
class SpecialCase:
    """Where the parameters meet all the relations in `when`, this replaces the generic answer. _n is any integer."""

    when: tuple[Any, ...]
    solutions: tuple[Solution, ...] = ()
    particular_solutions: tuple[Solution, ...] = ()
    domains: tuple[Any, ...] = ()
    periods: tuple[Expr | None, ...] = ()
    roots: tuple[tuple[Eq, ...], ...] = ()


class Limit(NamedTuple):
    """A method stopped at the limit on "work", "size" or "depth"."""

    method: str
    reason: str


class DarbouxPolynomial(NamedTuple):
    """N*D[polynomial] = cofactor * polynomial, where N is the denominator of the equation."""

    polynomial: Expr
    cofactor: Expr


class IntegrableCase(NamedTuple):
    """Where the parameters meet the conditions, the equation has this first integral."""

    conditions: tuple[Eq, ...]
    first_integral: Expr


@dataclass(frozen=True)
class Family:
    """A family that the equation belongs to, and the evidence for it."""

    id: str
    name: str
    form: str
    odeadvisor: tuple[str, ...] = ()
    bindings: Mapping[str, Expr] = field(default_factory=dict)
    conditions: tuple[str, ...] = ()
    integrating_factors: tuple[Expr, ...] = ()
    symmetries: tuple[Symmetry, ...] = ()
    change: tuple[Eq, ...] = ()
    branch: Eq | None = None
    advice: str = ""
    references: tuple[str, ...] = ()
    particular_solutions: tuple[Eq, ...] = ()


@dataclass(frozen=True)
class SFunction:
    """The stages of the S-function method for one first integral. Each mapping is by kind: 1, 2 or 3.

    They are written in the plain symbols x, y and z = y', or in other letters if the equation uses those.
    """

    s: Mapping[int, Expr]
    associated_odes: Mapping[int, Eq]
    h_functions: Mapping[int, Expr]
    pdes: Mapping[int, Eq]
    symmetry: Expr


@dataclass(frozen=True)
class Step:
    """One step of a derivation, with the steps for the equation that it leads to."""

    text: str
    formulas: tuple[Eq, ...] = ()
    steps: tuple[Step, ...] = ()
    unknowns: tuple[Expr, ...] = ()


@dataclass(frozen=True, repr=False)
class ResultData:
    """The fields of `odelore.Result`."""

    equation: Eq | None
    func: Expr | None
    status: Status = "unsolved"
    families: tuple[Family, ...] = ()
    integrating_factors: tuple[Expr, ...] = ()
    first_integrals: tuple[Expr, ...] = ()
    symmetries: tuple[Symmetry, ...] = ()
    reductions: tuple[Reduction, ...] = ()
    solutions: tuple[Solution, ...] = ()
    singular_solutions: tuple[Solution, ...] = ()
    particular_solutions: tuple[Any, ...] = ()
    ics: tuple[Eq, ...] = ()
    constraints: tuple[Eq, ...] = ()
    assumptions: tuple[Any, ...] = ()
    darboux_polynomials: tuple[DarbouxPolynomial, ...] = ()
    s_functions: tuple[SFunction, ...] = ()
    integrable_cases: tuple[IntegrableCase, ...] = ()
    valid: bool | None = None
    residual: Expr | None = None
    verification: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    steps: tuple[Step, ...] = ()
    tried: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    stopped: Literal["time", "memory", "crash"] | None = None
    seconds: float = field(default=0.0, compare=False)
    domains: tuple[Any, ...] = ()
    periods: tuple[Expr | None, ...] = ()
    roots: tuple[tuple[Eq, ...], ...] = ()
    special_cases: tuple[SpecialCase, ...] = ()
    transformations: tuple[Transformation, ...] = ()
    limits: tuple[Limit, ...] = ()
    faults: tuple[str, ...] = ()

    @property
    def odeadvisor(self) -> tuple[str, ...]:
        """Maple's labels for the families."""
        return tuple(dict.fromkeys(label for family in self.families for label in family.odeadvisor))
