"""Building the job for a task on an equation."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any

from odelore.runtime.protocol import Job, View

Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None


def rule_paths(rules: Paths) -> list[str]:
    """Those of ODELORE_RULES, then the given ones, which win. A worker may have another working directory."""
    given = [rules] if isinstance(rules, str | os.PathLike) else list(rules or ())
    paths = [*os.environ.get("ODELORE_RULES", "").split(os.pathsep), *given]
    return list(dict.fromkeys(os.path.abspath(os.path.expanduser(path)) for path in paths if path))


def equation_job(
    task: str,
    ode: Any,
    func: Any,
    rules: Paths,
    timeout: float,
    deep: bool = False,
    view: View | None = None,
    hint: str | None = None,
    **options: Any,
) -> Job:
    steps = view is None or view.steps
    request = {"ode": ode, "func": func, "hint": hint, "rules": rule_paths(rules), "deep": deep, "steps": steps}
    return Job(task, timeout, request, options, view)
