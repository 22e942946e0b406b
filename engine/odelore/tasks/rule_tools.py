"""The `rules` and `catalog` commands. Each returns text; a check also says whether it passed."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from sympy import Expr, Symbol

from odelore.algebra.budget import allowance, forget
from odelore.algebra.fit import Unknowns, wildcards
from odelore.algebra.isolate import isolate
from odelore.algebra.nodes import mentions, symbols_of
from odelore.algebra.numeric import depends
from odelore.algebra.structure import collect
from odelore.algebra.tidy import tidy
from odelore.errors import InputError, RuleError
from odelore.matching import library
from odelore.matching.document import Document
from odelore.matching.formulas import Condition
from odelore.matching.rule import Rule
from odelore.matching.schema import FORMAT, as_list, json_schema
from odelore.matching.shapes import is_collectable
from odelore.model.equation import Equation
from odelore.model.result import Result
from odelore.notation.printing import plain
from odelore.strategy import classification
from odelore.tasks import export
from odelore.tasks.problem import Problem, Request
from odelore.tasks.rule_checks import problems_of

_TEMPLATE = """\
# A family of equations. Edit it, run `odelore rules check {id}.yaml`, and load it with `--rules {id}.yaml`.
format: {format}
id: {id}
name: My family

# Rules are tried by falling priority. The shipped ones run from 300 to 990.
priority: 1000

# P(x) stands for anything that depends on x at most, and a bare name for a constant.
pattern: y'' = a*y'^2/y + P(x)*y'

# Named formulas, with operators such as diff, int and solve.
let:
  w: exp(int(P, x))

# Conditions: A = B, A != B, or a test such as free(P, y).
when:
  - a != 1

# Any of: integrating_factor, first_integral, solution, symmetry, change. With none, the rule is a label.
integrating_factor: 1/(w*y^a)
first_integral: y'/(w*y^a)
solution: y^(1 - a) = C1*int(w, x) + C2

advice: One line on how to solve it.
references: [Where it comes from]
examples:
  match:
    - x*y*y'' = 3*x*y'^2 + y*y'
  reject:
    - y*y'' = y'^2 + x
"""


def rules_list(rules: Sequence[str] = ()) -> list[dict[str, object]]:
    return [
        {"id": r.id, "priority": r.priority, "name": r.name, "form": r.form, "odeadvisor": as_list(r.file.odeadvisor)}
        for r in library.load(rules).rules
    ]


def rules_show(id: str, rules: Sequence[str] = ()) -> str:
    return library.find(library.load(rules), id).document.text.rstrip()


def rules_new(id: str) -> str:
    if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,79}", id):
        raise InputError("the id of a rule is made of lower-case letters, digits and hyphens")
    return _TEMPLATE.format(id=id, format=FORMAT).rstrip()


def rules_schema() -> str:
    return json.dumps(json_schema(), indent=2)


def rules_check(paths: Sequence[str] = (), rules: Sequence[str] = ()) -> tuple[int, list[str]]:
    """How many rules were checked, and their mistakes. With no path, all the rules in force are checked."""
    book = library.load(rules if paths else ())
    files = [file for path in paths or [str(library.SHIPPED), *rules] for file in library.yaml_files(Path(path))]
    if not files:
        raise InputError(f"there is no .yaml file in {', '.join(paths)}")
    problems: list[RuleError] = []
    loaded: list[Rule] = []
    for file in files:
        try:
            loaded.append(Rule(Document.read(file)))
        except RuleError as error:
            problems.append(error)
    try:
        book = book if problems else library.load([*rules, *paths])
    except RuleError as error:
        problems.append(error)
    for rule in loaded:
        forget()
        problems += problems_of(rule, book)
    return len(files), list(dict.fromkeys(map(str, problems)))


def rules_why(request: Request, id: str) -> str:
    problem = Problem(request)
    rule, equation = library.find(problem.book, id), problem.equation
    if rule not in problem.book.of_order(equation.order):
        return f"{id} does not apply: it is not for equations of order {equation.order}."
    failures: list[Condition] = []
    for subject in classification.views(equation):
        if conclusion := classification.recognise(problem.book, problem.solver, rule, subject, failures.append):
            family = export.family(problem.names, rule, conclusion, equation, subject)
            return (
                f"{id} applies.\n"
                + Result(None, problem.names.func, families=(family,), verification={"families": ("numerical",)}).text()
            )
    if failures:
        passed = "the pattern matches, but the" if rule.file.pattern or rule.file.swap else "the"
        return f"{id} does not apply: {passed} condition `{failures[0].text}` fails."
    base = problem.book.library[rule.file.swap or id]
    subject = equation.swapped if rule.file.swap and equation.rhs else equation
    with allowance():
        if any(True for _ in problem.book.bindings(base, subject)):
            return f"{id} does not apply: no condition fails, but a bounded search found no true factor or symmetry."
        reason = next(
            _mismatches(problem, base, subject), "no one choice of its constants and functions fits every term"
        )
        return f"{id} does not apply: the pattern {base.file.pattern} does not match; {reason}."
    return f"{id} does not apply: the equation is too large to match."


def _mismatches(problem: Problem, rule: Rule, equation: Equation) -> Iterator[str]:
    assert rule.pattern is not None
    form = rule.pattern.form

    def show(e: Expr) -> str:
        names = {s: Symbol(s.name[1:]) for s in symbols_of(e) if s.name[0] == "?"}
        return plain(problem.names.export(tidy(e), names), problem.names.func)

    def compare(template: Expr, value: Expr, levels: tuple[tuple[Symbol, ...], ...], where: str) -> Iterator[str]:
        if levels and is_collectable(template, levels[0]):
            wanted, found = collect(template, *levels[0]), collect(value, *levels[0])
            if not any(mentions(key, *rule.constants) for key in wanted):
                yield from (
                    f"{where} has the term {show(key * c)}, and the pattern has none like it"
                    for key, c in found.items()
                    if key not in wanted
                )
                for key, coefficient in wanted.items():
                    place = f"the coefficient of {show(key)}" if key != 1 else f"the term without {show(levels[0][0])}"
                    yield from compare(coefficient, found.get(key, key - key), levels[1:], f"{place} in {where}")
                return
        if extra := [v for v in form.variables if depends(value, v) and not mentions(template, v)]:
            yield f"{where} is {show(value)}, which depends on {show(extra[0])}, and {show(template)} may not"
        elif (
            len(wildcards(template)) < 3
            and next(Unknowns(form.variables, rule.constants).fit_all([(template, value)], {}), None) is None
        ):
            yield f"{where} is {show(value)}, which is not of the form {show(template)}"

    sides = (
        [b.phi for b in equation.branches]
        if form.solved_for == equation.top
        else isolate(equation.written, form.solved_for)
    )
    if not sides:
        yield f"the equation cannot be solved for {show(form.solved_for)}"
    for side in sides:
        yield from compare(rule.pattern.template, side, form.levels, show(form.solved_for))
