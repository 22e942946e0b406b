"""What one rule says of one equation."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from sympy import Expr

from odelore.matching.clauses import Clause
from odelore.matching.evaluation import Choice
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, Finding, SingularSolution


@dataclass(frozen=True)
class ParticularSolution(SingularSolution):
    """A solution without constants. The general solution that is built on it may leave it out."""


class Claim(NamedTuple):
    """A finding, with the formula that made it and the choices among several values that led to it."""

    finding: Finding
    clause: Clause
    key: str
    number: int
    chosen: Mapping[Expr, Choice]


@dataclass(frozen=True, kw_only=True)
class Match(Conclusion):
    """`subject` is the equation that the pattern fits as it stands: after a rescaling, the one in the new variables."""

    subject: Equation
    rank: int
    labels: tuple[str, ...] = ()
    claims: tuple[Claim, ...] = field(default=(), compare=False)
    reached: tuple[tuple[Clause, Mapping[Expr, Choice]], ...] = field(default=(), compare=False)
