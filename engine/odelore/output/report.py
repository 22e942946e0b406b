"""A result as a report, which leads with what was asked for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import sympy as sp

from odelore.errors import printable
from odelore.model.result import ResultData, SFunction, SpecialCase, Step
from odelore.notation.printing import Row, latex, plain
from odelore.output.answers import (
    change_of_variables,
    is_spectrum,
    joined,
    named,
    on_domains,
    parts_of,
    relations,
    with_named_roots,
)
from odelore.output.family_report import family_lines
from odelore.output.layout import Line, in_plain_letters

_STOPPED = {
    "time": "the time limit was reached; this is the best result so far",
    "memory": "the memory limit was reached; this is the best result so far",
    "crash": "the computation crashed; this is the best result so far",
}
_VERDICTS = {"exact": "verified exactly", "numerical": "checked numerically"}
_LONGEST_SECOND_INTEGRAL = 60


def lines(result: ResultData, steps: bool, in_full: bool, typeset: bool) -> Iterator[Line]:
    yield from _section(result, "Equation", [] if result.equation is None else [result.equation])
    yield from _section(result, "Conditions", result.ics)
    if result.valid is not None:
        yield Line(0, "The claim holds." if result.valid else "The claim does not hold.")
        yield from _section(result, "Residual", [] if result.residual is None else [result.residual])
    if result.tried and not any(result.verification.values()):
        yield Line(0, "No family was found." if "families" in result.verification else "Nothing found.")
        if in_full:
            yield Line(1, f"Tried: {', '.join(result.tried)}.")
    yield from _answer(result, in_full)
    if "families" in result.verification:
        yield from (Line(*line) for line in family_lines(result, in_full, typeset))
    else:
        if in_full or not _needs_no_integrals(result):
            yield from _integrals(result, in_full)
        yield from (Line(0, f"Family: {family.name} [{family.id}]") for family in result.families)
    yield from (Line(0, f"Note: {note}.") for note in result.notes)
    yield from (Line(0, f"Internal fault in {fault}; please report it.") for fault in result.faults)
    if result.stopped:
        yield Line(0, f"Stopped: {_STOPPED[result.stopped]}.")
    if steps and result.steps:
        yield Line(0, "Steps")
        yield from step_lines(result.steps, 1)


def _unknowns(result: ResultData) -> tuple[Any, ...]:
    return () if result.func is None else (result.func,)


def _section(result: ResultData, title: str, items: Sequence[Any], key: str = "") -> Iterator[Line]:
    if items:
        ways = [_VERDICTS[how] for how in sorted(set(result.verification.get(key, ())))]
        verdicts = ", ".join(f"in part {way}" if len(ways) > 1 else way for way in ways)
        yield Line(0, f"{title} ({verdicts})" if verdicts else title)
        rows = with_named_roots([part for item in items for part in parts_of(item)])
        yield from (Line(1, row, _unknowns(result)) for row in rows)


def _answer(result: ResultData, in_full: bool) -> Iterator[Line]:
    """With conditions, the general solution comes after the particular one and its cases."""
    general = list(_section(result, "General solution", result.solutions, "solutions"))
    leads = not (result.particular_solutions or (result.ics and result.special_cases))
    if leads or in_full:
        general += _section(result, "Singular solutions", result.singular_solutions, "singular_solutions")
    if leads:
        yield from general
    if spectra := list(filter(is_spectrum, result.special_cases)):
        yield Line(0, "Eigenvalues and eigenfunctions")
        yield from (line._replace(depth=line.depth + 1) for case in spectra for line in _case(result, case))
    particular = [row for rows in on_domains(result) for row in rows]
    yield from _section(
        result, "At other values" if spectra else "Particular solution", particular, "particular_solutions"
    )
    yield from _section(result, "The constants must satisfy", result.constraints)
    yield from _section(result, "Real roots", [joined(root) for root in result.roots])
    yield from _section(result, "Assuming", relations(result.assumptions))
    yield from (line for case in result.special_cases if case not in spectra for line in _case(result, case))
    if not leads:
        yield from general
    for transformation in result.transformations:
        if changes := change_of_variables(transformation, result.func):
            yield from _section(result, f"Change of variables to {transformation.target}", changes, "transformations")
            yield Line(0, "The solutions of this new equation give the general solution of yours.")


def _case(result: ResultData, case: SpecialCase) -> Iterator[Line]:
    yield Line(0, Row(("When ", joined(relations(case.when)))), _unknowns(result))
    rows = [row for rows in _solutions(result, case) for row in rows]
    yield from (Line(1, row, _unknowns(result)) for row in with_named_roots(rows + _first_roots(case)))


def _solutions(result: ResultData, answer: ResultData | SpecialCase) -> list[list[Any]]:
    """Those that were asked for, each as its rows."""
    return list(on_domains(answer)) if result.ics else [list(parts_of(each)) for each in answer.solutions]


def _first_roots(case: SpecialCase) -> list[Any]:
    return [Row(("first roots: ", joined(e for root in case.roots for e in root)))] if case.roots else []


def _needs_no_integrals(result: ResultData) -> bool:
    """Beside the solution of a first-order or linear equation, or of a problem with conditions, they are noise."""
    if result.equation is None or not (result.solutions or result.particular_solutions):
        return False
    gap = result.equation.lhs - result.equation.rhs
    order = max((d.derivative_count for d in gap.atoms(sp.Derivative) if d.has(result.func)), default=0)
    return bool(result.particular_solutions) or order < 2 or _degree(gap, result.func) == 1


def _degree(e: Any, func: Any) -> float:
    if not e.has(func):
        return 0
    if e == func or (isinstance(e, sp.Derivative) and e.expr == func):
        return 1
    degrees = [_degree(arg, func) for arg in e.args]
    return max(degrees) if e.is_Add or isinstance(e, sp.Derivative) else sum(degrees) if e.is_Mul else float("inf")


def _integrals(result: ResultData, in_full: bool) -> Iterator[Line]:
    yield from _section(result, "Integrating factor", result.integrating_factors, "integrating_factors")
    generators = [(named("xi", s.xi), named("eta", s.eta)) for s in result.symmetries]
    yield from _section(result, "Symmetries", generators, "symmetries")
    pairs = [(named("f", d.polynomial), named("cofactor", d.cofactor)) for d in result.darboux_polynomials]
    yield from _section(result, "Darboux polynomials", pairs, "darboux_polynomials")
    for stages in result.s_functions:
        yield from _stages(stages)
    for n, case in enumerate(result.integrable_cases, 1):
        rows = [*case.conditions, named("I", case.first_integral)]
        yield from _section(result, f"Integrable case {n}", rows, "integrable_cases")
    integrals = list(result.first_integrals)
    if result.solutions and not in_full:
        integrals[1:] = [i for i in integrals[1:] if len(plain(i, *_unknowns(result))) <= _LONGEST_SECOND_INTEGRAL]
    yield from _section(result, "First integral", integrals, "first_integrals")
    if not result.solutions:
        slope = Row(("d", sp.Symbol("_v"), "/d", sp.Symbol("_u"), " = "))
        reductions = [(named("_u", r.u), named("_v", r.v), Row((*slope, r.rhs))) for r in result.reductions]
        yield from _section(result, "Reduction to first order", reductions, "reductions")


def _stages(stages: SFunction) -> Iterator[Line]:
    groups = {
        "S-functions": [named(f"S{kind}", s) for kind, s in stages.s.items()],
        "Associated equations": list(stages.associated_odes.values()),
        "H-functions": [named(f"H{kind}", h) for kind, h in stages.h_functions.items()],
        "Equations that link H to the integral F": list(stages.pdes.values()),
        "Symmetry, with the integral taken along solutions": [named("eta", stages.symmetry)],
    }
    for title, formulas in groups.items():
        if formulas:
            yield Line(0, title)
            yield from (Line(1, e, ()) for e in formulas)


def step_lines(steps: Sequence[Step], depth: int = 0, prefix: str = "") -> Iterator[Line]:
    for n, step in enumerate(steps, start=1):
        yield Line(depth, f"{prefix}{n}. {step.text}")
        yield from (Line(depth + 2, e, step.unknowns) for e in with_named_roots(list(step.formulas)))
        yield from step_lines(step.steps, depth + 1, f"{prefix}{n}.")


def answer_in_latex(result: ResultData) -> str | None:
    """The solutions that were asked for, each with the conditions under which it holds. Notes become comments."""
    if result.valid is not None or result.stopped or result.faults or "families" in result.verification:
        return None
    groups = _answer_groups(result)
    if not groups:
        return None
    rows = with_named_roots([joined(group) for group in groups])
    lettered = in_plain_letters([Line(0, row, _unknowns(result)) for row in rows], "latex")
    bodies = [latex(line.content, *_unknowns(result)) for line in lettered]
    body = bodies[0] if len(bodies) == 1 else "\\begin{gathered}\n" + " \\\\\n".join(bodies) + "\n\\end{gathered}"
    notes = list(result.notes)
    if "numerical" in result.verification.get("particular_solutions" if result.ics else "solutions", ()):
        notes.append("checked numerically")
    return "".join(f"% {' '.join(printable(note).split())}\n" for note in notes) + body


def _answer_groups(result: ResultData) -> list[list[Any]]:
    if not (_solutions(result, result) or result.ics):
        found = [Row((value, " = ", "const")) for value in result.first_integrals]
        return [[row] for row in found or [named("mu", mu) for mu in result.integrating_factors]]
    groups = []
    answers: list[ResultData | SpecialCase] = [result, *result.special_cases]
    if any(map(is_spectrum, result.special_cases)):  # the zero solution is no part of the answer
        answers = [a for a in answers if any(parts_of(s)[-1].rhs != 0 for s in a.particular_solutions)]
    for answer in answers:
        when = answer.when if isinstance(answer, SpecialCase) else answer.assumptions
        condition = [Row(("if ", joined(relations(when))))] if when else []
        groups += [rows + condition for rows in _solutions(result, answer)]
        if isinstance(answer, SpecialCase):
            groups += [[row] for row in _first_roots(answer)]
    if not result.ics:
        return groups + [list(parts_of(each)) for each in result.singular_solutions]
    return groups and [*groups, *([e] for e in result.constraints), *(list(root) for root in result.roots)]
