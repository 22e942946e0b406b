"""The `rules` and `catalog` commands. Each returns text; a check also says whether it passed."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from pathlib import Path

from odelore.algebra.budget import forget
from odelore.errors import InputError, RuleError
from odelore.matching import library
from odelore.matching.document import Document
from odelore.matching.rule import Rule
from odelore.matching.schema import FORMAT, ID_PATTERN, json_schema
from odelore.tasks.rule_checks import check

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

# Any of: integrating_factor, first_integral, solution, particular_solution, symmetry, change.
# With none, the rule is a label. A list under `cases` gives special parameters conclusions of their own.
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
        {"id": r.id, "priority": r.priority, "name": r.name, "form": r.form, "odeadvisor": r.stated_labels}
        for r in library.load(rules).rules
    ]


def rules_show(id: str, rules: Sequence[str] = ()) -> str:
    return library.find(library.load(rules), id).document.text.rstrip()


def check_id(id: str) -> None:
    if not re.fullmatch(ID_PATTERN, id) or len(id) > 80:
        raise InputError("the id of a rule is made of lower-case letters, digits and hyphens")


def rules_new(id: str) -> str:
    check_id(id)
    return _TEMPLATE.format(id=id, format=FORMAT).rstrip()


def rules_schema() -> str:
    return json.dumps(json_schema(), indent=2)


def rules_check(paths: Sequence[str] = (), rules: Sequence[str] = ()) -> tuple[int, list[str], list[str]]:
    """How many rules were checked, their mistakes, and warnings. With no path, all those in force are checked."""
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
    warnings: list[RuleError] = []
    for rule in loaded:
        forget()
        report = check(rule, book)
        problems += report.problems
        warnings += report.warnings
    return len(files), list(dict.fromkeys(map(str, problems))), list(map(str, warnings))
