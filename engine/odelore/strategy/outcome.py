"""All that is known about one equation, and the steps that led there."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from sympy import Expr

from odelore.algebra.calculus import diff
from odelore.algebra.numeric import are_independent, is_zero
from odelore.algebra.tidy import tidy
from odelore.model import verification
from odelore.model.curves import Curve, Parametric
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, Reduction, Reported, Symmetry
from odelore.model.verification import Verified
from odelore.notation.jet import X, Y
from odelore.strategy.polish import is_same_family
from odelore.verifier.identities import Verdict

Kind = TypeVar("Kind")
# Of how the input was read; how far a search got; what one has proved; a limit that was met; and all else.
NoteKind = Literal["reading", "reach", "proof", "limit", "remark"]


@dataclass
class Step:
    """One step of a derivation. Each formula is (left, right); a text on the left is a name, such as µ.

    In the text, x and y stand for the equation's variables, and t and u for the new ones.
    `inner` are the steps for the equation that this one leads to. If `variable` is set, it has new variables,
    which formulas here write with the symbols of `model.transform`; `variable` is the new independent one.
    """

    text: str
    formulas: list[tuple[str | Expr, Expr]] = field(default_factory=list)
    inner: list[Step] = field(default_factory=list)
    variable: Expr | None = None
    conclusion: Conclusion | None = None  # which the step introduces, in its own words
    kind: Literal["factor", "change"] | None = None  # what a family's advice may have said already


@dataclass
class Outcome:
    """Claims get in through the `add` methods alone, and each is kept with its passed check.

    An outcome that is `for_user` admits only what the verifier has ruled on. The others guide the search.
    """

    equation: Equation
    on_progress: Callable[[Outcome], None] = lambda _: None
    for_user: bool = False
    families: list[Conclusion] = field(default_factory=list)
    integrating_factors: dict[Expr, Verified] = field(default_factory=dict)
    first_integrals: dict[Expr, Verified] = field(default_factory=dict)
    solutions: dict[Curve, Verified] = field(default_factory=dict)
    particular_solutions: dict[Curve, Verified] = field(default_factory=dict)
    others: dict[Reported, Verified] = field(default_factory=dict)
    # Unverified: the general solution in parametric form, and guesses at singular solutions.
    parametric: list[Parametric] = field(default_factory=list)
    singular_guesses: list[Curve] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    tried: list[str] = field(default_factory=list)
    notes: dict[str, NoteKind] = field(default_factory=dict)
    undecided: int = 0  # claims that the verifier could neither accept nor refute

    @property
    def claims(self) -> int:
        progress = [*self.of(Symmetry), *self.of(Reduction)]
        return sum(map(len, (self.integrating_factors, self.first_integrals, self.solutions, progress)))

    def of(self, kind: type[Kind]) -> list[Kind]:
        return [finding for finding in self.others if isinstance(finding, kind)]

    def note(self, text: str, kind: NoteKind = "remark") -> None:
        self.notes.setdefault(text, kind)

    def drop_notes(self, *kinds: NoteKind) -> None:
        self.notes = {text: kind for text, kind in self.notes.items() if kind not in kinds}

    def admitted(self, proof: Verified | None) -> Verified | None:
        if proof is None or not self.for_user or proof.how:
            return proof
        self.undecided += proof.ruling.verdict is Verdict.UNKNOWN
        return None

    def add_factor(self, mu: Expr, proof: Verified | None = None) -> bool:
        """Keep µ unless it is a constant multiple of a known one. `proof` is that of the first integral it gave."""
        variables = self.equation.variables
        if any(all(is_zero(diff(mu / known, v)) for v in variables) for known in self.integrating_factors):
            return False
        if proof is None:
            proof = verification.check_integrating_factor(self.equation, mu)
        elif self.for_user:
            proof = verification.check_factor_of_integral(self.equation, mu, proof)
        if proof := self.admitted(proof):
            self.integrating_factors[mu] = proof
        return proof is not None

    def is_new_integral(self, value: Expr) -> bool:
        rows = [[diff(i, v) for v in self.equation.variables] for i in (*self.first_integrals, value)]
        return len(rows) == 1 or (len(rows) <= self.equation.order and are_independent(rows))

    def tidied(self, integral: Expr) -> Expr:
        return tidy(integral, self.equation.variables[-1:], self.equation.variables)

    def add_integral(self, value: Expr) -> Expr | None:
        """Keep a first integral that is independent of the known ones, and return it in the form that was kept."""
        value = self.tidied(value)
        if self.is_new_integral(value) and (
            proof := self.admitted(verification.check_first_integral(self.equation, value))
        ):
            self.first_integrals[value] = proof
            self.on_progress(self)
            return value
        return None

    def add(self, finding: Reported) -> bool:
        """Any finding that needs no test of whether it is new, beyond being unlike the known ones."""
        if finding not in self.others and (proof := self.admitted(verification.check(self.equation, finding))):
            self.others[finding] = proof
            self.on_progress(self)
        return finding in self.others

    def add_reduction(self, reduction: Reduction) -> None:
        """One is enough."""
        if not self.of(Reduction):
            self.add(Reduction(tidy(reduction.u), tidy(reduction.v), tidy(reduction.rhs, (Y,), (X, Y))))

    def add_solution(self, curve: Curve, proof: Verified | None = None) -> bool:
        """`proof` is that for an equation which implies this one."""
        if any(is_same_family(curve, known) for known in self.solutions):
            return True
        if proof := self.admitted(proof or verification.check_solution(self.equation, curve)):
            self.solutions[curve] = proof
        return proof is not None
