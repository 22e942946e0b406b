"""A result as a report: plain text, two-dimensional text for a terminal, or LaTeX."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy as sp

from odelore.errors import printable
from odelore.model.family_report import family_lines
from odelore.notation.printing import latex, latex_text, plain, pretty

if TYPE_CHECKING:
    from odelore.model.result import Result, SFunction, SpecialCase, Step, Transformation

_STOPPED = {
    "time": "the time limit was reached; this is the best result so far",
    "memory": "the memory limit was reached; this is the best result so far",
    "crash": "the computation crashed; this is the best result so far",
}
_VERDICTS = {"exact": "verified exactly", "numerical": "checked numerically"}


class _Line(NamedTuple):
    """Text, or with `unknowns` a formula."""

    depth: int
    content: Any
    unknowns: tuple[Any, ...] | None = None


class Listed(tuple[Any, ...]):
    """Formulas on one line."""

    __slots__ = ()


class Labelled(NamedTuple):
    """Words, then a formula."""

    words: str
    formula: Any


def render(result: Result, format: str, steps: bool, width: int, all_families: bool) -> str:
    lines = list(_report(result, all_families, format == "latex"))
    if steps and result.steps:
        lines += [_Line(0, "Steps"), *_steps(result.steps, 1, "")]
    return _write(lines, format, width)


def render_steps(steps: Sequence[Step], format: str) -> str:
    return _write(_steps(steps, 0, ""), format)


def _formula(e: Any, unknowns: Sequence[Any], format: str, width: int) -> str:
    """Two-dimensional text is used only where it fits the terminal."""
    if isinstance(e, Labelled):
        words = latex_text(f"{e.words} ") if format == "latex" else f"{e.words} "
        return words + _formula(e.formula, unknowns, "latex" if format == "latex" else "text", width)
    if isinstance(e, Listed | sp.Or):
        joint = ", " if isinstance(e, Listed) else r"\text{ or }" if format == "latex" else " or "
        parts = e if isinstance(e, Listed) else sorted(e.args, key=lambda part: part.rel_op == "!=")
        return joint.join(_formula(part, unknowns, "latex" if format == "latex" else "text", width) for part in parts)
    if format == "latex":
        return latex(e, *unknowns)
    if format == "pretty":
        drawn = pretty(e, *unknowns).split("\n")
        if max(map(len, drawn)) <= width and len(drawn) <= 12:
            return "\n".join(line.rstrip() for line in drawn)
    return plain(e, *unknowns)


def _write(lines: Iterable[_Line], format: str, width: int = 100) -> str:
    written = []
    for depth, content, unknowns in lines:
        if format == "latex":
            body = latex_text(content) if unknowns is None else _formula(content, unknowns, format, width)
            written.append(r"\quad " * depth + body)
        else:
            body = printable(content) if unknowns is None else _formula(content, unknowns, format, width - 2 * depth)
            written += ["  " * depth + line for line in body.split("\n")] + [""] * (
                unknowns is not None and "\n" in body
            )
    if format == "latex":
        return "\\begin{array}{l}\n" + " \\\\\n".join("{}" + line for line in written) + "\n\\end{array}"
    return "\n".join(written).rstrip()


def _parts(item: Any) -> tuple[Any, ...]:
    return item if type(item) is tuple else (item,)


def _on_domains(answer: Result | SpecialCase) -> Iterator[Any]:
    """Each particular solution, then its domain and its period if it has them."""
    for solution, domain, period in itertools.zip_longest(answer.particular_solutions, answer.domains, answer.periods):
        yield solution
        if domain not in (None, sp.true):
            yield Labelled("for", Listed(sorted(sp.And.make_args(domain), key=lambda bound: "<" in bound.rel_op)))
        if period is not None:
            yield Labelled("with period", period)


def _named(name: str, value: Any) -> sp.Eq:
    return sp.Eq(sp.Symbol(name), value, evaluate=False)


def _report(result: Result, all_families: bool, typeset: bool) -> Iterator[_Line]:
    unknowns = () if result.func is None else (result.func,)

    def section(title: str, items: Sequence[Any], key: str = "") -> Iterator[_Line]:
        if items:
            ways = [_VERDICTS[how] for how in sorted(set(result.verification.get(key, ())))]
            verdicts = ", ".join(f"in part {way}" if len(ways) > 1 else way for way in ways)
            yield _Line(0, f"{title} ({verdicts})" if verdicts else title)
            for item in items:
                yield from (_Line(1, part, unknowns) for part in _parts(item))

    yield from section("Equation", [] if result.equation is None else [result.equation])
    yield from section("Conditions", result.ics)
    if "families" in result.verification:
        yield from (_Line(*line) for line in family_lines(result, all_families, typeset))
    else:
        yield from (_Line(0, f"Family: {family.name} [{family.id}]") for family in result.families)
        yield from section("Integrating factor", result.integrating_factors, "integrating_factors")
        generators = [(_named("xi", s.xi), _named("eta", s.eta)) for s in result.symmetries]
        yield from section("Symmetries", generators, "symmetries")
    pairs = [(_named("f", d.polynomial), _named("cofactor", d.cofactor)) for d in result.darboux_polynomials]
    yield from section("Darboux polynomials", pairs, "darboux_polynomials")
    for stages in result.s_functions:
        yield from _stages(stages)
    cases = [(*case.conditions, _named("I", case.first_integral)) for case in result.integrable_cases]
    for n, case in enumerate(cases):
        yield from section(f"Integrable case {n + 1}", [case], "integrable_cases")
    # Beside the general solution, a long second integral is only noise. It stays in the data.
    integrals = [
        i
        for n, i in enumerate(result.first_integrals)
        if not (n and result.solutions and len(plain(i, *unknowns)) > 60)
    ]
    yield from section("First integral", integrals, "first_integrals")
    if not result.solutions:
        reductions = [(_named("_u", r.u), _named("_v", r.v), _named("dv/du", r.rhs)) for r in result.reductions]
        yield from section("Reduction to first order", reductions, "reductions")
    for transformation in result.transformations:
        if changes := _change_of_variables(transformation, result.func):
            yield from section(f"Change of variables to {transformation.target}", changes, "transformations")
            yield _Line(0, "The solutions of this new equation give the general solution of yours.")
    yield from section("General solution", result.solutions, "solutions")
    yield from section("Singular solutions", result.singular_solutions, "singular_solutions")
    yield from section("Particular solution", list(_on_domains(result)), "particular_solutions")
    yield from section("The constants must satisfy", result.constraints)
    yield from section("Real roots", [Listed(root) for root in result.roots])
    yield from section("Assuming", result.assumptions)
    for special in result.special_cases:
        yield _Line(0, Labelled("When", Listed(special.when)), unknowns)
        shown = list(_on_domains(special)) if result.ics else special.solutions
        roots = [Labelled("first roots:", Listed(e for root in special.roots for e in root))] if special.roots else []
        yield from (_Line(1, part, unknowns) for item in (*shown, *roots) for part in _parts(item))
    if result.valid is not None:
        yield _Line(0, "The claim holds." if result.valid else "The claim does not hold.")
        yield from section("Residual", [] if result.residual is None else [result.residual])
    yield from (_Line(0, f"Note: {note}.") for note in result.notes)
    yield from (_Line(0, f"Internal fault in {fault}; please report it.") for fault in result.faults)
    if result.stopped:
        yield _Line(0, f"Stopped: {_STOPPED[result.stopped]}.")
    if result.tried and not any(result.verification.values()):
        yield _Line(0, f"Nothing found. Tried: {', '.join(result.tried)}.")


def _change_of_variables(claim: Transformation, func: Any) -> list[sp.Eq]:
    """The definitions and the new equation; nothing if the equation already is its target."""
    variable, t = func.args[0], sp.Symbol("_t")
    if (claim.t, claim.u) == (variable, func):
        return []
    taken = {s.name for s in claim.rhs.free_symbols} | {variable.name, func.name}
    keeps = claim.t == variable or claim.x == t
    new_variable = variable if keeps else sp.Symbol(next(name for name in ("t", "s", "z", "_t") if name not in taken))
    letter = next(name for name in ("u", "w", "v", "_u") if name not in taken)
    jets = [sp.Symbol(letter + "'" * k) for k in range(claim.order + 1)]
    table = {t: new_variable} | {sp.Symbol(f"_u{k or ''}"): symbol for k, symbol in enumerate(jets)}
    pairs: list[tuple[Any, Any]] = (
        [(new_variable, claim.t), (jets[0], claim.u)] if claim.u is not None else [(variable, claim.x), (func, claim.y)]
    )
    pairs = [*pairs[keeps:], (jets[-1], claim.rhs)]
    return [sp.Eq(left, right.xreplace(table), evaluate=False) for left, right in pairs]


def _stages(stages: SFunction) -> Iterator[_Line]:
    groups = {
        "S-functions": [_named(f"S{kind}", s) for kind, s in stages.s.items()],
        "Associated equations": list(stages.associated_odes.values()),
        "H-functions": [_named(f"H{kind}", h) for kind, h in stages.h_functions.items()],
        "Equations that link H to the integral F": list(stages.pdes.values()),
        "Symmetry, with the integral taken along solutions": [_named("eta", stages.symmetry)],
    }
    for title, formulas in groups.items():
        if formulas:
            yield _Line(0, title)
            yield from (_Line(1, e, ()) for e in formulas)


def _steps(steps: Sequence[Step], depth: int, prefix: str) -> Iterator[_Line]:
    for n, step in enumerate(steps, start=1):
        yield _Line(depth, f"{prefix}{n}. {step.text}")
        yield from (_Line(depth + 2, e, step.unknowns) for e in step.formulas)
        yield from _steps(step.steps, depth + 1, f"{prefix}{n}.")
