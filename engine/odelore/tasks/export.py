"""From the engine's findings to the public result types."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.nodes import mentions, size, substitute
from odelore.algebra.tidy import tidy
from odelore.matching.match import Match, ParticularSolution
from odelore.matching.rule import Rule
from odelore.matching.schema import as_list
from odelore.model import findings
from odelore.model.curves import Curve
from odelore.model.equation import Equation
from odelore.model.result import Family, Reduction, Solution, SpecialCase, Status, Symmetry, Transformation
from odelore.model.transform import NEW_X
from odelore.model.verification import Verified
from odelore.notation.conditions import Condition, write_condition
from odelore.notation.jet import X, Y, jet
from odelore.notation.names import Names
from odelore.notation.reader import Reading
from odelore.output.result import Result
from odelore.problems.statement import Answer
from odelore.strategy import outcome as working

_LARGEST_BINDING = 400


def _proofs(outcome: working.Outcome) -> dict[str, dict[Any, Verified]]:
    found = {key: getattr(outcome, key, {}) for key in _WRITERS}
    for finding, proof in outcome.others.items():
        found[finding.field][finding] = proof
    return found


def claims_of(outcome: working.Outcome) -> dict[str, list[Any]]:
    return {key: list(proofs) for key, proofs in _proofs(outcome).items()}


def verification(outcome: working.Outcome) -> dict[str, tuple[str, ...]]:
    return {key: tuple(str(p.how) for p in proofs.values()) for key, proofs in _proofs(outcome).items() if proofs}


def equation(names: Names, left: Expr, right: Expr) -> sp.Eq:
    return sp.Eq(names.export(left), names.export(right), evaluate=False)


def _solution(names: Names, curve: Curve) -> Solution:
    equations = tuple(equation(names, *sides) for sides in curve.sides)
    return equations if len(equations) > 1 else equations[0]


def _symmetry(names: Names, symmetry: findings.Symmetry) -> Symmetry:
    return Symmetry(names.export(tidy(symmetry.xi)), names.export(tidy(symmetry.eta)))


def _transformation(names: Names, claim: findings.Transformation) -> Transformation:
    new = {X: Symbol("_t")} | {jet(k): Symbol(f"_u{k or ''}") for k in range(claim.order + 1)}
    target, change = (
        Transformation(
            claim.order, names.export(claim.rhs if "Painlevé" in claim.target else tidy(claim.rhs), new), claim.target
        ),
        claim.change,
    )
    if isinstance(change, findings.NewVariables):
        return target._replace(t=names.export(tidy(change.t)), u=names.export(tidy(change.u)))
    return target._replace(x=names.export(tidy(change.x), new), y=names.export(tidy(change.y), new))


def _reduction(names: Names, claim: findings.Reduction) -> Reduction:
    return Reduction(*map(names.export, (claim.u, claim.v, substitute(claim.rhs, {X: Symbol("$u"), Y: Symbol("$v")}))))


# How each kind of claim is written, by its field of the result.
_WRITERS: dict[str, Callable[[Names, Any], Any]] = {
    "integrating_factors": Names.export,
    "first_integrals": Names.export,
    "symmetries": _symmetry,
    "reductions": _reduction,
    "solutions": _solution,
    "singular_solutions": lambda names, claim: _solution(names, claim.curve),
    "particular_solutions": _solution,
    "transformations": _transformation,
}


def _period(names: Names, e: Expr) -> Expr:
    """SymPy would turn K(1/2) into gamma functions."""
    return names.export(e, {k: sp.elliptic_k(names.export(k.args[0]), evaluate=False) for k in e.atoms(sp.elliptic_k)})


def _answer_fields(names: Names, answer: Answer) -> dict[str, Any]:
    """What a result and a special case have in common."""
    periods = tuple(each.period and _period(names, each.period) for each in answer.particular)
    return {
        "solutions": tuple(_solution(names, curve) for curve in answer.solutions),
        "particular_solutions": tuple(_solution(names, each.curve) for each in answer.particular),
        "domains": tuple(names.export(each.domain) for each in answer.particular),
        "periods": periods if any(periods) else (),
        "roots": tuple(tuple(equation(names, *pair) for pair in root) for root in answer.roots),
    }


def bare_result(
    reading: Reading,
    names: Names,
    conditions: Sequence[Condition],
    claims: Mapping[str, list[Any]],
    answers: Sequence[Answer] = (),
    assumed: Sequence[Any] = (),
) -> Result:
    """The claims alone. This is cheap, and is all that is left of a worker that had to be killed."""
    solved = any(answer.particular for answer in answers[:1]) if conditions else claims["solutions"]
    reduced = claims["first_integrals"] or claims["reductions"] or claims["solutions"]
    carried = [] if claims["solutions"] else claims["transformations"]
    reduced = reduced or [t for t in carried if t.change != findings.NewVariables(X, Y)]
    status: Status = "solved" if solved else "reduced" if reduced else "unsolved"
    shown = {**claims, "transformations": carried}
    written: dict[str, Any] = {key: tuple(_WRITERS[key](names, c) for c in each) for key, each in shown.items()}
    result = Result(
        reading.echo,
        names.func,
        status,
        **written,
        ics=tuple(write_condition(condition, names) for condition in conditions),
        verification={key: ("numerical",) * len(claims[key]) for key in claims if claims[key]},
    )
    if not answers:
        return result
    generic, *cases = answers
    checks = {"particular_solutions": tuple(each.how for each in generic.particular)} if generic.particular else {}
    return replace(
        result,
        **_answer_fields(names, generic),
        constraints=tuple(
            equation(names, e, sp.S.Zero) for e in generic.constraints if not generic.particular or generic.roots
        ),
        assumptions=_relations(names, [*assumed, *generic.when]),
        special_cases=tuple(SpecialCase(_relations(names, case.when), **_answer_fields(names, case)) for case in cases),
        verification={**result.verification, **checks},
    )


def _relations(names: Names, relations: Sequence[Any]) -> tuple[Any, ...]:
    return tuple(map(names.export, dict.fromkeys(relations)))


def readable(e: Expr) -> Expr | None:
    """Intermediate values are tidied only if they are shown, and left out if that is too much work."""
    with allowance(LIMITS.glance):
        if size(e) < 20 * _LARGEST_BINDING and size(value := tidy(e)) <= _LARGEST_BINDING:
            return value
    return None


def _bindings(bindings: Mapping[str, Expr]) -> dict[str, Expr]:
    values = {name: readable(value) for name, value in bindings.items() if not mentions(value, NEW_X)}
    return {name: value for name, value in values.items() if value is not None}


def family(
    names: Names, rule: Rule, conclusion: findings.Conclusion, whole: Equation, branch: Equation | None = None
) -> Family:
    """With a `branch`, even the whole equation, the findings are verified evidence and are shown."""
    evidence = conclusion.findings if branch else ()
    change: tuple[sp.Eq, ...] = ()
    if conclusion.rescaling:
        new = names.renamed(False)
        pairs = ((new.variable, conclusion.rescaling.t), (Symbol(new.func.name), conclusion.rescaling.u))
        change = tuple(sp.Eq(symbol, names.export(tidy(value)), evaluate=False) for symbol, value in pairs)
    match = conclusion if isinstance(conclusion, Match) else None
    return Family(
        rule.id,
        match.title if match else rule.name,
        rule.form,
        match.labels if match else tuple(rule.labels(whole.order)),
        {name: names.export(value) for name, value in _bindings(conclusion.bindings).items()},
        conclusion.conditions,
        tuple(names.export(f.mu) for f in evidence if isinstance(f, findings.IntegratingFactor)),
        tuple(_symmetry(names, f) for f in evidence if isinstance(f, findings.Symmetry)),
        change,
        equation(names, branch.top, tidy(branch.phi)) if branch and branch != whole else None,
        match.advice if match else rule.file.advice,
        tuple(as_list(rule.file.references)),
        tuple(equation(names, *f.curve.sides[0]) for f in evidence if isinstance(f, ParticularSolution)),
    )
