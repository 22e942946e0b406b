"""The public result, made of ordinary SymPy objects in the user's own names."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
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
class Result:
    """What was found. Every claim in it has passed the verifier; `verification` says how. See docs/api.md."""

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

    def _cut_short(self, reason: Literal["time", "memory", "crash"]) -> Result:
        """The same findings, from a computation that had to stop."""
        empty = self.status == "unsolved" and not self.families and not self.integrating_factors
        return replace(self, stopped=reason, status="timeout" if empty and reason == "time" else self.status)

    def to_dict(self, steps: bool = False) -> dict[str, Any]:
        """The JSON form, as `--json` prints it."""
        skipped = () if steps else ("steps",)
        data = {f.name: _plain(getattr(self, f.name)) for f in fields(self) if f.name not in skipped}
        data |= {
            "families": [f.id for f in self.families],
            "odeadvisor": list(self.odeadvisor),
            "evidence": data["families"],
        }
        optional: tuple[str, ...] = (
            "valid",
            "residual",
            "stopped",
            "darboux_polynomials",
            "s_functions",
            "integrable_cases",
            "ics",
        )
        optional += ("periods", "roots", "special_cases", "transformations", "limits", "faults")
        return {key: value for key, value in data.items() if key not in optional or value not in (None, [])}

    def text(
        self,
        format: Literal["text", "pretty", "latex"] = "text",
        steps: bool = False,
        width: int = 100,
        all: bool = False,
    ) -> str:
        """The report that the command prints. With `all` or `steps`, a classification gives every family in full."""
        from odelore.model.rendering import render

        return render(self, format, steps, width, all or steps)

    def plot(self, parameters: Mapping[Any, float] | None = None, span: tuple[float, float] | None = None) -> Any:
        """A matplotlib figure of solution curves and, for an autonomous equation, the phase portrait."""
        from odelore.model.plotting import figure

        return figure(self, parameters or {}, span)

    def numerical(self, parameters: Mapping[Any, float] | None = None, index: int = 0) -> Callable[[Any], Any]:
        """A particular solution as a function of numbers or NumPy arrays, from the special case that applies."""
        from odelore.model.numerical import NumericalSolution

        return NumericalSolution(self, parameters or {}, index)

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"$${self.text('latex')}$$"


class Steps(tuple[Step, ...]):
    """A derivation, which prints as numbered steps and is typeset in Jupyter."""

    __slots__ = ()

    def __repr__(self) -> str:
        from odelore.model.rendering import render_steps

        return render_steps(self, "text")

    def _repr_latex_(self) -> str:
        from odelore.model.rendering import render_steps

        return f"$${render_steps(self, 'latex')}$$"


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float):
        return value
    if hasattr(value, "_asdict"):
        return _plain({key: item for key, item in value._asdict().items() if item is not None})
    if is_dataclass(value):
        return _plain({key: item for key, item in vars(value).items() if key != "unknowns"})
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, tuple) else str(value)
