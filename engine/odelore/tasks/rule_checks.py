"""`rules check` and `rules why`: does a rule do what it says, and why does it not apply to this equation?"""

from __future__ import annotations

from collections.abc import Iterator

from sympy import Expr, Symbol

from odelore.algebra.budget import allowance
from odelore.algebra.fit import wildcards
from odelore.algebra.nodes import arbitrary, name_and_orders, substitute
from odelore.algebra.numeric import is_zero_somewhere
from odelore.errors import InputError, RuleError
from odelore.matching.document import Place
from odelore.matching.rule import Rule
from odelore.matching.rulebook import RuleBook
from odelore.model import findings, verification
from odelore.model.equation import Equation
from odelore.model.transform import transformed
from odelore.notation.jet import order_of
from odelore.notation.reader import read_equation
from odelore.strategy.classification import views
from odelore.strategy.solver import Solver

_WORK = 150_000
_KEYS = {
    findings.IntegratingFactor: "integrating_factor",
    findings.FirstIntegral: "first_integral",
    findings.Symmetry: "symmetry",
    findings.Solution: "solution",
    findings.SingularSolution: "singular_solution",
    findings.HomogeneousSolution: "homogeneous_solution",
    findings.NewVariables: "change",
    findings.OldVariables: "change",
}


def problems_of(rule: Rule, others: RuleBook) -> list[RuleError]:
    """Everything that is wrong with a rule, each with its line. `others` serve its swap and its linear equations."""
    try:
        rule.validate()
        return [] if rule.file.disabled else [rule.document.error(*problem) for problem in _problems(rule, others)]
    except RuleError as error:
        return [error]


def _problems(rule: Rule, others: RuleBook) -> Iterator[tuple[Place, str]]:
    book, solver = RuleBook([rule], others.library | {rule.id: rule}), Solver(others)
    cases: list[tuple[Place, str, Equation, bool]] = []
    for kind in ("match", "reject"):
        for n, text in enumerate(getattr(rule.file.examples, kind)):
            try:
                reading = read_equation(text, hint="y(x)")
                cases.append((("examples", kind, n), text, Equation(reading.lhs - reading.rhs), kind == "match"))
            except InputError as error:
                yield ("examples", kind, n), f"examples: {error}"
    generic = _generic_member(rule)
    if generic is None and not rule.file.examples.match and rule.concludes:
        yield ("examples",), "a rule with conditions needs a match example to test its conclusions on; add one"
    for place, text, equation, wanted in cases + ([(("pattern",), "", generic, True)] if generic else []):
        found = next(_conclusions(book, solver, rule, equation), None)
        if found is None and wanted and text:
            yield place, f"the rule does not match its example {text}; `odelore rules why` tells which part fails"
        elif found is not None and not wanted:
            yield place, f"the rule matches {text}, which it should reject; add a condition"
        elif found is not None:
            yield from _false_conclusions(rule, *found, text or "the general member of the pattern", bool(text))


def _generic_member(rule: Rule) -> Equation | None:
    """The pattern with arbitrary functions and parameters, if its conditions only exclude special values."""
    if rule.pattern is None or not all(c.negated for c in rule.conditions):
        return None
    template = substitute(rule.pattern.template, {c: Symbol(c.name[1:]) for c in rule.constants})
    calls = {c: arbitrary(name_and_orders(c)[0][1:], c.args, name_and_orders(c)[1]) for c in wildcards(template)}
    return Equation(rule.pattern.form.solved_for - substitute(template, calls))


def _conclusions(
    book: RuleBook, solver: Solver, rule: Rule, equation: Equation
) -> Iterator[tuple[findings.Conclusion, Equation]]:
    for subject in (
        views(equation)[: 1 if rule.reads_written_form else None] if rule in book.of_order(equation.order) else ()
    ):
        conclusion = None
        with allowance(_WORK):
            conclusion = book.conclude(rule, subject, solver.linear_basis)
        if conclusion is not None:
            yield conclusion, subject


def _false_conclusions(
    rule: Rule, conclusion: findings.Conclusion, equation: Equation, name: str, concrete: bool
) -> Iterator[tuple[Place, str]]:
    if conclusion.rescaling:
        return
    for key in dict.fromkeys(_KEYS.values()):
        claims = [finding for finding in conclusion.findings if _KEYS[type(finding)] == key]
        if concrete and getattr(rule.file, key) and not claims and not rule.calls_solver:
            yield (key,), f"the {key} cannot be evaluated for {name}: it divides by zero, or an operator gives no value"
        verdicts = [_holds(equation, finding, concrete) for finding in claims]
        # Of several changes, one that works is enough: the strategy tries each.
        if claims and not (any if key == "change" else all)(verdicts):
            yield (key,), f"the {key} is wrong for {name}; check its formula, or add a condition"


def _holds(equation: Equation, finding: findings.Finding, concrete: bool) -> bool:
    with allowance(_WORK):
        match finding:
            case findings.IntegratingFactor(mu):
                return bool(verification.check_integrating_factor(equation, mu))
            case findings.FirstIntegral(value):
                return bool(verification.check_first_integral(equation, value))
            case findings.Symmetry():
                return bool(verification.check_symmetry(equation, finding))
            case findings.HomogeneousSolution(y):
                return bool(verification.check_homogeneous_solution(equation, y))
            case findings.Solution(curve) | findings.SingularSolution(curve):
                return bool(verification.check_solution(equation, curve, isinstance(finding, findings.Solution)))
            case findings.OldVariables(equation=Equation() as new) if (finding.x, finding.y) != equation.variables[:2]:
                return is_zero_somewhere(_pulled_back(equation, finding, new))
        return not concrete or transformed(equation, finding) is not None
    return False


def _pulled_back(equation: Equation, change: findings.OldVariables, new: Equation) -> Expr:
    """The old equation's residual along solutions of the new one."""
    branch = new.branches[0]
    values = [change.y]
    if max(order_of(change.x), order_of(change.y)) >= branch.order:
        values = [substitute(change.y, {branch.top: branch.phi})]
    for _ in range(equation.order):
        values.append(branch.along(values[-1]) / branch.along(change.x))
    return verification.residual_on(equation, change.x, values)
