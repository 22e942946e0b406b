"""`rules check`: does a rule do what it says, on its examples and on the general member of each of its branches?"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff, over
from odelore.algebra.nodes import substitute
from odelore.algebra.numeric import are_independent, is_zero_somewhere
from odelore.algebra.tidy import tidy
from odelore.errors import InputError, RuleError
from odelore.matching.clauses import Clause
from odelore.matching.document import Place, suggestion
from odelore.matching.match import Claim, Match
from odelore.matching.rule import Rule
from odelore.matching.rulebook import RuleBook
from odelore.model import findings, verification
from odelore.model.equation import Equation
from odelore.model.transform import transformed
from odelore.notation.jet import order_of
from odelore.notation.names import Names
from odelore.notation.printing import plain
from odelore.notation.reader import read_equation
from odelore.strategy.classification import subjects_of, views
from odelore.strategy.solver import Solver
from odelore.tasks.rule_members import general_members, instances, stretched

_STANDARD = Names(sp.Function("y")(Symbol("x")))


class Report(NamedTuple):
    problems: list[RuleError]
    warnings: list[RuleError]


def check(rule: Rule, others: RuleBook) -> Report:
    """Everything that is wrong or untested, each with its line. `others` serve its swap and its linear equations."""
    try:
        rule.validate()
        if rule.file.disabled:
            return Report([], [])
        trial = _Trial(rule, others)
        trial.run()
    except RuleError as error:
        return Report([error], [])
    return Report(
        [rule.document.error(place, text) for place, text in trial.problems.items()],
        [rule.document.error(place, f"warning: {text}") for place, text in trial.warnings.items()],
    )


def problems_of(rule: Rule, others: RuleBook) -> list[RuleError]:
    return check(rule, others).problems


def as_text(e: Expr) -> str:
    """In the notation of rule files."""
    return plain(_STANDARD.export(e), _STANDARD.func)


def _equation_text(equation: Equation) -> str:
    if equation.rhs is None:
        return f"{as_text(equation.written)} = 0"
    return f"{as_text(equation.top)} = {as_text(tidy(equation.rhs))}"


class _Trial:
    def __init__(self, rule: Rule, others: RuleBook) -> None:
        self.rule, self.others = rule, others
        self.book, self.solver = RuleBook([rule], others.library | {rule.id: rule}), Solver(others)
        self.problems: dict[Place, str] = {}
        self.warnings: dict[Place, str] = {}
        self.reached: set[tuple[Clause, Expr | None, int]] = set()

    def run(self) -> None:
        for clause in self.rule.clauses:
            name = clause.aim
            if name and name not in self.book.library:
                message = f"leads_to: there is no rule {name}{suggestion(name, self.book.library)}"
                raise self.rule.document.error((*clause.place, "change", "leads_to"), message)
        examples = list(self._examples())
        if not self.rule.concludes and not self.rule.cases:
            return
        if not sum(map(self._try_member, general_members(self.rule))):
            if not self.rule.file.examples.match:
                message = "a rule with conditions needs a match example to test its conclusions on; add one"
                self.problems["examples",] = message
            for equation in map(stretched, examples[-1:]):
                self._blame(self._match(equation, LIMITS.stage), _equation_text(equation))
        self._note_unreached()

    def _examples(self) -> Iterator[Equation]:
        """Test them all, and give those that match."""
        for kind in ("match", "reject"):
            for n, text in enumerate(getattr(self.rule.file.examples, kind)):
                place = ("examples", kind, n)
                try:
                    reading = read_equation(text, hint="y(x)")
                except InputError as error:
                    self.problems[place] = f"examples: {error}"
                    continue
                equation = Equation(reading.lhs - reading.rhs)
                match = self._match(equation, LIMITS.stage)
                if match is None and kind == "match":
                    advice = "`odelore rules why` tells which part fails"
                    self.problems[place] = f"the rule does not match its example {text}; {advice}"
                elif match is not None and kind == "reject":
                    self.problems[place] = f"the rule matches {text}, which it should reject; add a condition"
                elif match is not None:
                    self._note_undefined(match, text)
                    self._blame(match, text)
                    yield equation

    def _match(self, equation: Equation, work: float) -> Match | None:
        """After a rescaling, the match of the rescaled equation, which has the conclusions."""
        if self.book.of_order(equation.order):
            for subject in subjects_of(self.rule, views(equation)):
                match = None
                with allowance(work):
                    match = self.book.conclude(self.rule, subject, self.solver.linear_basis)
                    if match is not None and match.rescaling:
                        match = self.book.conclude(self.rule, match.subject, self.solver.linear_basis) or match
                if match is not None:
                    for clause, chosen in (*match.reached, *((claim.clause, claim.chosen) for claim in match.claims)):
                        self.reached |= {(clause, None, 0), *((clause, name, c.number) for name, c in chosen.items())}
                    return match
        return None

    def _try_member(self, member: Equation) -> bool:
        """Whether the rule could be tested on it. A failure counts once an equation with numbers shows it too."""
        match = self._match(member, LIMITS.trial)
        doubts = dict(self._false_claims(match, False))
        if match is not None and not doubts and not _looks_at_numbers(self.rule):
            return True
        tested = match is not None
        sound = {(claim.clause, claim.key, claim.number) for claim in match.claims} if match else set()
        sound -= {(claim.clause, claim.key, claim.number) for claim in doubts.values()}
        for equation in instances(member):
            if (concrete := self._match(equation, LIMITS.trial)) is not None:
                tested = True
                others = tuple(c for c in concrete.claims if (c.clause, c.key, c.number) not in sound)
                self._blame(replace(concrete, claims=others), _equation_text(equation), False)
                if doubts and doubts.keys() <= self.problems.keys():
                    return True
        for place in doubts.keys() - self.problems.keys():
            self.warnings[place] = f"the {doubts[place].key} could not be verified for {_equation_text(member)}"
        return tested

    def _blame(self, match: Match | None, text: str, is_example: bool = True) -> None:
        for place, claim in self._false_claims(match, is_example):
            branches = [
                f" where {name.name[1:]} = {as_text(tidy(choice.value))}"
                for name, choice in claim.chosen.items()
                if name in _alternatives(claim.clause)
            ]
            aim = f", or does not lead to {claim.clause.aim}" if claim.key == "change" and claim.clause.aim else ""
            message = f"the {claim.key} is wrong{','.join(branches)}{aim}; a counter-example is {text}"
            self.problems.setdefault(place, f"{message}. Check its formula, or add a condition")

    def _false_claims(self, match: Match | None, is_example: bool) -> Iterator[tuple[Place, Claim]]:
        groups: dict[Place, list[Claim]] = {}
        if match:
            for claim in match.claims:
                place = ("swap",) if self.rule.file.swap else (*claim.clause.place, claim.key, claim.number)
                groups.setdefault(place, []).append(claim)
        for place, claims in groups.items():
            assert match is not None
            false = [claim for claim in claims if not self._holds(match.subject, claim, is_example)]
            # Of several changes, one that works is enough: the strategy tries each.
            if false and (false[0].key != "change" or len(false) == len(claims)):
                yield place, false[0]

    def _note_undefined(self, match: Match, text: str) -> None:
        made = {(claim.clause, claim.key) for claim in match.claims}
        if not (self.rule.calls_solver or self.rule.file.swap):
            for clause, _ in match.reached:
                for key in (key for key in clause.stated if (clause, key) not in made):
                    reason = "it divides by zero, or an operator gives no value"
                    self.problems.setdefault(
                        (*clause.place, key), f"the {key} cannot be evaluated for {text}: {reason}"
                    )

    def _note_unreached(self) -> None:
        advice = "so it is untested; add a match example for it, or remove it"
        for clause in self.rule.cases:
            if (clause, None, 0) not in self.reached:
                self.warnings[clause.place] = f"nothing reaches this case, {advice}"
        for clause in self.rule.clauses:
            within = self.rule.clauses if clause is self.rule else [clause]
            for name, count in _alternatives(clause).items():
                missed = [str(n + 1) for n in range(count) if all((c, name, n) not in self.reached for c in within)]
                if missed and name.name[1:] in clause.file.let:
                    text = f"nothing reaches branch {' or '.join(missed)} of {name.name[1:]}, {advice}"
                    self.warnings[*clause.place, "let", name.name[1:]] = text

    def _holds(self, equation: Equation, claim: Claim, is_example: bool) -> bool:
        with allowance(LIMITS.stage if is_example else LIMITS.trial):
            if isinstance(claim.finding, findings.OldVariables | findings.NewVariables):
                aim = None if self.rule.file.swap else claim.clause.aim
                return self._change_holds(equation, claim.finding, aim, is_example)
            return verification.check(equation, claim.finding) is not None
        return False

    def _change_holds(
        self,
        equation: Equation,
        change: findings.OldVariables | findings.NewVariables,
        aim: str | None,
        is_example: bool,
    ) -> bool:
        """On an example the change must be carried out. Elsewhere it may have no inverse that can be written down."""
        if isinstance(change, findings.OldVariables) and change.equation is not None:
            is_identity = (change.x, change.y) == equation.variables[:2]
            if not is_identity and not is_zero_somewhere(_pulled_back(equation, change, change.equation)):
                return False
        new = transformed(equation, change)
        if new is None:
            return not is_example and isinstance(change, findings.NewVariables) and _closes(equation, change)
        if aim is None:
            return True
        target = self.book.library[aim]
        book = RuleBook([target], self.book.library)
        return bool(book.of_order(new.order)) and any(
            book.conclude(target, subject, self.solver.linear_basis, True) for subject in views(new)
        )


def _looks_at_numbers(rule: Rule) -> bool:
    """Whether a condition asks for a sign or a whole number, so that symbols reach only one side of it."""
    tests = (condition.left.func.__name__ for clause in rule.clauses for condition in clause.conditions)
    return not {"@negative", "@integer"}.isdisjoint(tests)


def _alternatives(clause: Clause) -> dict[Expr, int]:
    """The names that `either` defines, with the number of branches."""
    return {name: len(e.args) for name, e in clause.definitions.items() if e.func.__name__ == "@either"}


def _closes(equation: Equation, change: findings.NewVariables) -> bool:
    """Whether the new variables obey an equation of their own: t, u and its derivatives are then dependent."""
    if change.equation is not None:
        return False
    if max(order_of(change.t), order_of(change.u)) < 1 or equation.rhs is None:
        return True
    values = [change.t, change.u]
    while len(values) < len(equation.variables):
        values.append(over(equation.along(values[-1]), equation.along(change.t)))
    return not are_independent([[diff(value, v) for v in equation.variables] for value in values])


def _pulled_back(equation: Equation, change: findings.OldVariables, new: Equation) -> Expr:
    """The old equation's residual along solutions of the new one."""
    branch = new.branches[0]
    values = [change.y]
    if max(order_of(change.x), order_of(change.y)) >= branch.order:
        values = [substitute(change.y, {branch.top: branch.phi})]
    for _ in range(equation.order):
        values.append(branch.along(values[-1]) / branch.along(change.x))
    return verification.residual_on(equation, change.x, values)
