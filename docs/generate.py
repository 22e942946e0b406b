"""Write the pages and files that are derived from the code. With --check, fail if one is out of date."""

from __future__ import annotations

import inspect
import sys
from itertools import groupby
from pathlib import Path

from odelore.matching import library
from odelore.matching.operators import OPERATORS
from odelore.tasks.rule_tools import rules_schema

DOCS = Path(__file__).parent
NOTICE = "`python docs/generate.py` writes this page from"


def code(text: str) -> str:
    return "`" + " ".join(text.split()).replace("|", "\\|") + "`" if text else ""


def families() -> str:
    lines = ["# Families", "", f"{NOTICE} `rules/`. `odelore rules show ID` prints a rule in full."]
    rules = sorted(library.shipped_rules().values(), key=lambda r: (r.document.path.parent, -r.priority, r.id))
    for folder, group in groupby(rules, lambda rule: rule.document.path.parent.relative_to(library.SHIPPED).as_posix()):
        lines += ["", f"## {folder}", "", "| id, and aliases | family | form | Maple's label |", "|---|---|---|---|"]
        for rule in group:
            labels = "; ".join(map(code, rule.stated_labels))
            lines.append(f"| {', '.join([rule.id, *rule.file.aliases])} | {rule.name} | {code(rule.form)} | {labels} |")
    return "\n".join(lines) + "\n"


def operators() -> str:
    lines = ["# Operators of the rule language", "", f"{NOTICE} `matching/operators.py`."]
    kinds = {
        "Formulas": lambda o: not (o.is_test or o.gives_several),
        "Several values: each is a whole formula in `let`": lambda o: o.gives_several,
        "Tests: each is a whole condition in `when`, perhaps after `not`": lambda o: o.is_test,
    }
    for title, belongs in kinds.items():
        lines += ["", f"## {title}", "", "| operator | meaning |", "|---|---|"]
        for name, operator in OPERATORS.items():
            if belongs(operator):
                arguments = ", ".join(p.name + "..." * (p.kind is p.VAR_POSITIONAL) for p in operator.parameters)
                meaning = (inspect.getdoc(operator.function) or "").replace("*", "\\*")
                lines.append(f"| `{name}({arguments})` | {meaning} |")
    return "\n".join(lines) + "\n"


def main() -> None:
    for name, text in {
        "families.md": families(),
        "operators.md": operators(),
        "rule.schema.json": rules_schema() + "\n",
    }.items():
        if "--check" not in sys.argv:
            (DOCS / name).write_text(text, encoding="utf-8")
        elif (DOCS / name).read_text(encoding="utf-8") != text:
            sys.exit(f"docs/{name} is out of date: run python docs/generate.py")


if __name__ == "__main__":
    main()
