"""The public result of `series`, in the user's own names, and its report."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from sympy import Add, Eq, Expr, Mul

from odelore.errors import printable
from odelore.notation.printing import latex, latex_text, plain

Kind = Literal["ordinary", "regular singular", "irregular singular", "singular"]


class Expansion(NamedTuple):
    """factor*(the sum of the terms + O(remainder)). Each term is a coefficient and a power, the largest first."""

    factor: Expr
    terms: tuple[tuple[Expr, Expr], ...]
    remainder: Expr

    @property
    def truncated(self) -> Expr:
        return Mul(self.factor, Add(*(coefficient * power for coefficient, power in self.terms)))


@dataclass(frozen=True, repr=False)
class Series:
    """Solutions beside one point, each the sum of some expansions and verified to its order. See docs/series.md."""

    equation: Eq
    func: Expr
    point: Expr
    kind: Kind
    expansions: tuple[tuple[Expansion, ...], ...]
    ics: tuple[Any, ...] = ()
    indicial_equation: Eq | None = None
    exponents: tuple[Expr, ...] = ()
    general_term: Expr | None = None
    recurrence: Eq | None = None
    notes: tuple[str, ...] = ()
    seconds: float = field(default=0.0, compare=False)
    valid = None  # the command's exit status asks every result for this

    @property
    def solutions(self) -> tuple[Eq, ...]:
        """The truncated series, without their remainders."""
        return tuple(Eq(self.func, Add(*(e.truncated for e in parts)), evaluate=False) for parts in self.expansions)

    def to_dict(self, steps: bool = False) -> dict[str, Any]:
        """The JSON form, as `--json` prints it. Its key for the series is not `solutions`, which are always exact."""
        expansions = [
            [
                {"factor": str(e.factor), "terms": [list(map(str, t)) for t in e.terms], "remainder": str(e.remainder)}
                for e in parts
            ]
            for parts in self.expansions
        ]
        keys = ("equation", "func", "point", "indicial_equation", "general_term", "recurrence")
        single = {key: getattr(self, key) for key in keys}
        several = {"series": self.solutions, "ics": self.ics, "exponents": self.exponents, "notes": self.notes}
        return (
            {key: None if value is None else str(value) for key, value in single.items()}
            | {key: list(map(str, values)) for key, values in several.items()}
            | {"kind": self.kind, "expansions": expansions, "seconds": self.seconds}
        )

    def text(
        self,
        format: Literal["text", "pretty", "latex"] = "text",
        steps: bool = False,
        width: int = 100,
        all: bool = False,
    ) -> str:
        """The report that the command prints. A series is too long to draw, so "pretty" is plain text too."""
        if format != "latex":
            lines = _report(self, lambda e: plain(e, self.func), printable, ("*(", ")", "O({})"))
            return "\n".join("  " * depth + line for depth, line in lines)
        brackets = (r"\left(", r"\right)", r"O\left({}\right)")
        lines = _report(self, lambda e: latex(e, self.func), latex_text, brackets)
        body = " \\\\\n".join("{}" + r"\quad " * depth + line for depth, line in lines)
        return f"\\begin{{array}}{{l}}\n{body}\n\\end{{array}}"

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"$${self.text('latex')}$$"


def _report(
    series: Series, formula: Callable[[Any], str], words: Callable[[str], str], brackets: tuple[str, str, str]
) -> Iterator[tuple[int, str]]:
    def section(title: str, lines: Sequence[str]) -> Iterator[tuple[int, str]]:
        if lines:
            yield 0, words(title)
            yield from ((1, line) for line in lines)

    def optional(*formulas: Any) -> list[str]:
        return [formula(e) for e in formulas if e is not None]

    yield from section("Equation", optional(series.equation))
    yield from section("Conditions", optional(*series.ics))
    yield from section(
        f"{series.kind.capitalize()} point", optional(Eq(series.func.args[0], series.point, evaluate=False))
    )
    yield from section("Indicial equation", optional(series.indicial_equation))
    yield from section("Exponents", [", ".join(optional(*series.exponents))] if series.exponents else [])
    yield from section("General term", optional(series.general_term))
    yield from section("Recurrence", optional(series.recurrence))
    for parts in series.expansions:
        first, *others = [_written(part, formula, brackets) for part in parts] or ["0"]
        lines = [f"{formula(series.func)} = {first}", *("  " + _signed(line) for line in others)]
        yield from section("Series (verified to its order)", lines)
    yield from ((0, words(f"Note: {note}.")) for note in series.notes)


def _signed(term: str) -> str:
    return f"- {term[1:].lstrip()}" if term.startswith("-") else f"+ {term}"


def _written(expansion: Expansion, formula: Callable[[Any], str], brackets: tuple[str, str, str]) -> str:
    """SymPy would sort the terms and multiply out 2*(x - 1), so they are printed one by one."""
    opening, closing, remainder = brackets
    terms = []
    for coefficient, power in expansion.terms:
        if not power.is_Add or not coefficient.is_Rational:
            terms.append(formula(coefficient * power))
        elif abs(coefficient) == 1:
            terms.append(f"{'-' if coefficient < 0 else ''}{opening.lstrip('*')}{formula(power)}{closing}")
        else:
            terms.append(formula(Mul(coefficient, power, evaluate=False)))
    terms.append(remainder.format(formula(expansion.remainder)))
    total = " ".join([terms[0], *map(_signed, terms[1:])])
    if expansion.factor == 1:
        return total
    if not expansion.terms:
        opening, closing = "*" if opening.startswith("*") else " ", ""
    return f"{formula(expansion.factor)}{opening}{total}{closing}"
