"""From the engine's findings to the public result types."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.budget import allowance
from odelore.algebra.nodes import mentions, size, substitute
from odelore.algebra.tidy import tidy
from odelore.matching.match import Match, ParticularSolution
from odelore.matching.rule import Rule
from odelore.matching.schema import as_list
from odelore.model import findings
from odelore.model.curves import Curve
from odelore.model.equation import Equation
from odelore.model.result import (
    Family,
    Reduction,
    Result,
    Solution,
    SpecialCase,
    Status,
    Step,
    Steps,
    Symmetry,
    Transformation,
)
from odelore.model.transform import NEW_X, new_jet
from odelore.notation.conditions import Condition, write_condition
from odelore.notation.jet import X, Y, jet
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.names import Names
from odelore.notation.reader import Reading
from odelore.problems.statement import Answer
from odelore.strategy import outcome as working

CLAIMS = (
    "integrating_factors",
    "first_integrals",
    "symmetries",
    "reductions",
    "solutions",
    "singular_solutions",
    "particular_solutions",
    "transformations",
)
_LARGEST_BINDING = 400
_BINDING_WORK = 1500


def claims_of(outcome: working.Outcome) -> dict[str, list[Any]]:
    return {key: list(getattr(outcome, key)) for key in CLAIMS}


def verification(outcome: working.Outcome) -> dict[str, tuple[str, ...]]:
    return {key: tuple(proof.how for proof in proofs.values()) for key in CLAIMS if (proofs := getattr(outcome, key))}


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
    plane = {X: Symbol("$u"), Y: Symbol("$v")}
    result = Result(
        reading.echo,
        names.func,
        status,
        integrating_factors=tuple(map(names.export, claims["integrating_factors"])),
        first_integrals=tuple(map(names.export, claims["first_integrals"])),
        symmetries=tuple(_symmetry(names, symmetry) for symmetry in claims["symmetries"]),
        reductions=tuple(
            Reduction(*map(names.export, (r.u, r.v, substitute(r.rhs, plane)))) for r in claims["reductions"]
        ),
        solutions=tuple(_solution(names, curve) for curve in claims["solutions"]),
        singular_solutions=tuple(_solution(names, curve) for curve in claims["singular_solutions"]),
        particular_solutions=tuple(_solution(names, curve) for curve in claims["particular_solutions"]),
        transformations=tuple(_transformation(names, each) for each in carried),
        ics=tuple(write_condition(condition, names) for condition in conditions),
        verification={key: ("numerical",) * len(claims[key]) for key in CLAIMS if claims[key]},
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


def _readable(e: Expr) -> Expr | None:
    """Intermediate values are tidied only if they are shown, and left out if that is too much work."""
    with allowance(_BINDING_WORK):
        if size(e) < 20 * _LARGEST_BINDING and size(value := tidy(e)) <= _LARGEST_BINDING:
            return value
    return None


def _bindings(bindings: Mapping[str, Expr]) -> dict[str, Expr]:
    values = {name: _readable(value) for name, value in bindings.items() if not mentions(value, NEW_X)}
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


def derivation(names: Names, steps: Sequence[working.Step], checks: Mapping[str, tuple[str, ...]]) -> Steps:
    ways = {
        "exact": "exactly, by reducing the residual to zero",
        "numerical": "only numerically, in ball arithmetic",
    }
    claims = {how: [key.replace("_", " ") for key, hows in checks.items() if how in hows] for how in ways}
    verdicts = [f"{', '.join(keys)} {ways[how]}" for how, keys in claims.items() if keys]
    closing = [Step(f"Verified against the original equation: {'; '.join(verdicts)}.")] if verdicts and steps else []
    return Steps([*(_step(names, step) for step in steps), *closing])


def _step(names: Names, step: working.Step) -> Step:
    inner = names if step.variable is None else names.renamed(step.variable == X)
    table = {NEW_X: inner.variable}
    if step.variable is not None:
        table |= {
            new_jet(k): sp.Derivative(inner.func, (inner.variable, k))
            for k in range(1, HIGHEST_ORDER + 2)
            if any(mentions(e, new_jet(k)) for pair in step.formulas for e in pair if not isinstance(e, str))
        }
        table[new_jet(0)] = inner.func
    formulas = []
    for left, right in step.formulas:
        value = _readable(right) if isinstance(left, str) or step.variable is not None else right
        if value is not None and (step.variable is not None or not mentions(value, NEW_X)):
            sides = (Symbol(left) if isinstance(left, str) else names.export(left, table), names.export(value, table))
            formulas.append(sp.Eq(*sides, evaluate=False))
    return Step(step.text, tuple(formulas), tuple(_step(inner, s) for s in step.inner), (names.func, inner.func))
