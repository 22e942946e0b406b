"""`rules why`: why a rule applies to an equation, or does not. It tells what is proved from what was not found."""

from __future__ import annotations

from collections.abc import Iterator

from sympy import Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.fitting.fit import Unknowns
from odelore.algebra.nodes import mentions, symbols_of
from odelore.algebra.numeric import depends
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import collect
from odelore.algebra.tidy import tidy
from odelore.matching import library
from odelore.matching.application import readings
from odelore.matching.clauses import Clause
from odelore.matching.evaluation import Environment
from odelore.matching.fittable import is_fittable
from odelore.matching.formulas import Condition
from odelore.matching.operators import Context
from odelore.matching.rule import Rule
from odelore.matching.shapes import Levels, is_collectable
from odelore.matching.wording import listed
from odelore.model.equation import Equation
from odelore.notation.printing import plain
from odelore.output.result import Result
from odelore.strategy import classification
from odelore.tasks import export
from odelore.tasks.problem import Problem, Request


def rules_why(request: Request, id: str) -> str:
    problem = Problem(request)
    rule, equation = library.find(problem.book, id), problem.equation
    if rule not in problem.book.of_order(equation.order):
        return f"{id} does not apply: it is not for equations of order {equation.order}."
    subjects = classification.subjects_of(rule, classification.views(equation))
    for subject in subjects:
        if match := classification.recognise(problem.book, problem.solver, rule, subject):
            family = export.family(problem.names, rule, match, equation, subject)
            report = Result(None, problem.names.func, families=(family,), verification={"families": ("numerical",)})
            return f"{id} applies.\n{report.text()}"
    with allowance(LIMITS.stage):
        return f"{id} does not apply: {_Inquiry(problem, rule).reason(subjects)}."
    return f"{id} does not apply: matching it met the work limit, or a formula that cannot be evaluated."


class _Inquiry:
    def __init__(self, problem: Problem, rule: Rule) -> None:
        self.problem, self.rule, self.base = problem, rule, problem.book.base(rule)
        self.failures: dict[Clause, tuple[Environment, Condition]] = {}

    def show(self, e: Expr) -> str:
        letters = {s: Symbol(s.name[1:]) for s in symbols_of(e) if s.name[0] == "?"}
        return plain(self.problem.names.export(tidy(e), letters), self.problem.names.func)

    def failed(self, environment: Environment, condition: Condition) -> None:
        """Keep the attempt that got furthest."""
        conditions, earlier = environment.clause.conditions, self.failures.get(environment.clause)
        if earlier is None or conditions.index(condition) > conditions.index(earlier[1]):
            self.failures[environment.clause] = environment, condition

    def reason(self, subjects: list[Equation]) -> str:
        if not self.rule.file.swap:
            return self._plain_reason(subjects)
        subjects = [subject for subject in subjects if subject.rhs not in (None, 0)]
        if not subjects:
            return "x and y can be exchanged only where the highest derivative is found, and is not zero"
        starts = {s: Environment(self.rule, Context(s, self.problem.solver.linear_basis), {}) for s in subjects}
        passed = [s.swapped for s, start in starts.items() if any(start.satisfying(self.rule.conditions, self.failed))]
        if not passed:
            return self._failure(self.rule)
        return f"with x and y exchanged, {self._plain_reason(passed)}"

    def _plain_reason(self, subjects: list[Equation]) -> str:
        book, basis = self.problem.book, self.problem.solver.linear_basis
        for subject in subjects:
            if any(
                any(readings(self.base, start, self.failed)) for start, _ in book.fittings(self.base, subject, basis)
            ):
                return self._after_conditions(subject)
        opening = "the pattern matches, but " if self.base.pattern else ""
        if cases := [
            f"in case {n + 1} {self._failure(c)}" for n, c in enumerate(self.base.cases) if c in self.failures
        ]:
            return f"{opening}no case holds: {'; '.join(cases)}"
        if self.base in self.failures:
            return opening + self._failure(self.base)
        return self._mismatch(subjects)

    def _after_conditions(self, subject: Equation) -> str:
        match = self.problem.book.conclude(self.base, subject, self.problem.solver.linear_basis, True)
        if match is None:
            return "its conditions hold, but the equation has no factor or symmetry of the shape that it asks for"
        if match.claims and not any(classification.verified(subject, claim.finding) for claim in match.claims):
            keys = listed(sorted({claim.key for claim in match.claims}))
            return f"its conditions hold, but its {keys} could not be verified for this equation"
        return "its conditions hold, but to show that takes more work than a classification allows one rule"

    def _failure(self, clause: Clause) -> str:
        environment, condition = self.failures[clause]
        if not any(environment.each(lambda each: each.check(condition))):
            return f"the condition `{condition.text}` needs a value that is undefined, or that was not found"
        sides = (
            next(environment.each(lambda each: (each(condition.left), each(condition.right))))[1]
            if condition.kind == "equal"
            else ()
        )
        if not condition.negated and (
            unknown := [c for c in clause.scope.constants if any(mentions(e, c) for e in sides)]
        ):
            return f"no value of {listed([c.name[1:] for c in unknown])} was found that satisfies `{condition.text}`"
        named = [c for c in clause.scope.constants if mentions(condition.left - condition.right, c)]
        values = [f"its {c.name[1:]} is {self.show(environment.binding[c])}" for c in named if c in environment.binding]
        return f"the condition `{condition.text}` fails" + (f", as {listed(values)}" if values else "")

    def _mismatch(self, subjects: list[Equation]) -> str:
        assert self.base.pattern is not None
        form, text = self.base.pattern.form, self.base.file.pattern
        if form.solved_for == subjects[0].top:
            sides = [subject.phi for subject in subjects if subject.rhs is not None]
        else:
            sides = list(isolate(subjects[0].core, form.solved_for))
        where = self.show(form.solved_for)
        if not sides:
            return f"the pattern {text} needs the equation solved for {where}, and no way to do that was found"
        reasons = [next(self._compare(self.base.pattern.template, side, form.levels, where), None) for side in sides]
        if None in reasons:
            means = "shift, rescaling or choice" if self.base.file.rescale else "choice"
            return f"no {means} of constants and functions was found that makes the pattern {text} fit every term"
        branch = f"on the first of {len(sides)} branches, " if sides[1:] else ""
        return f"the pattern {text} does not match; {branch}{reasons[0]}"

    def _compare(self, template: Expr, value: Expr, levels: Levels, where: str) -> Iterator[str]:
        assert self.base.pattern is not None
        variables, rescale = self.base.pattern.form.variables, self.base.file.rescale
        # A shift mixes the powers of y, and other keys than powers may be written in several ways.
        if levels and not (rescale and variables[1] in levels[0]) and is_collectable(template, levels[0]):
            wanted, found = collect(template, *levels[0]), collect(value, *levels[0])
            if all(map(_is_monomial, wanted)):
                for key in (key for key in found if key not in wanted):
                    yield f"{where} has the term {self.show(key * found[key])}, and the pattern has none like it"
                for key, coefficient in wanted.items():
                    term = f"the coefficient of {self.show(key)}"
                    place = f"the term without {listed([self.show(v) for v in levels[0]])}" if key == 1 else term
                    yield from self._compare(coefficient, found.get(key, S.Zero), levels[1:], f"{place} in {where}")
                return
        if extra := [v for v in variables if depends(value, v) and not mentions(template, v)]:
            clash = f"which depends on {self.show(extra[0])}, and the pattern's {self.show(template)} may not"
            yield f"{where} is {self.show(value)}, {clash}"
        elif not rescale and is_fittable(template, variables, set()):
            fits = Unknowns(variables, self.base.constants).fit_all([(template, value)], {})
            if next(fits, None) is None:
                yield f"{where} is {self.show(value)}, and no way was found to write that as {self.show(template)}"


def _is_monomial(key: Expr) -> bool:
    powers = (factor.as_base_exp() for factor in Mul.make_args(key))
    return all(base.is_Atom and exponent.is_Integer for base, exponent in powers)
