"""The public functions. Each takes an equation as text or SymPy, and runs in a worker under a time limit in seconds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from sympy import Eq, Expr, Symbol

from odelore.model.result import Solution
from odelore.output.result import Result
from odelore.output.series import Series
from odelore.runtime.jobs import Paths, equation_job
from odelore.runtime.pool import DEFAULT_TIMEOUT, run
from odelore.runtime.protocol import Job

Input: TypeAlias = str | Expr | Eq
Func: TypeAlias = str | Expr | None
Conditions = Mapping[Any, Any] | str | Sequence[str] | None


def _run(task: str, ode: Input, func: Func, rules: Paths, timeout: float, deep: bool = False, **options: Any) -> Result:
    result: Result = run(equation_job(task, ode, func, rules, timeout, deep, **options))
    return result


def _listed(items: Any) -> list[Any]:
    return [items] if isinstance(items, str | Symbol) else list(items)


def solve(
    ode: Input,
    func: Func = None,
    *,
    ics: Conditions = None,
    assume: Any = None,
    rules: Paths = None,
    timeout: float = DEFAULT_TIMEOUT,
    deep: bool = False,
) -> Result:
    """Solve the equation, or reduce it as far as possible. With `ics`, find the solution that meets them too.

    `assume` restricts the parameters: text such as "k > 0, b^2 < 4*c", SymPy relations, or a list of either.
    """
    return _run("answering.solve", ode, func, rules, timeout, deep, ics=ics, assume=assume)


def series(
    ode: Input,
    func: Func = None,
    *,
    at: Input | float | None = None,
    terms: int = 6,
    ics: Conditions = None,
    timeout: float = DEFAULT_TIMEOUT,
) -> Series:
    """The series solutions beside a point, to `terms` powers. The point is that of the conditions, or else 0."""
    options = {"ode": ode, "func": func, "at": at, "terms": terms, "ics": ics}
    result: Series = run(Job("series.series", timeout, None, options))
    return result


def classify(
    ode: Input,
    func: Func = None,
    *,
    families: str | Sequence[str] = (),
    rules: Paths = None,
    timeout: float = DEFAULT_TIMEOUT,
) -> Result:
    """Every family that the equation belongs to, the best known first. `families` limits them, by id or Maple label."""
    return _run("solving.classify", ode, func, rules, timeout, families=_listed(families))


def integrating_factors(
    ode: Input, func: Func = None, *, rules: Paths = None, timeout: float = DEFAULT_TIMEOUT, deep: bool = False
) -> Result:
    """Integrating factors of the equation solved for its highest derivative."""
    return _run("solving.integrating_factors", ode, func, rules, timeout, deep)


def first_integrals(
    ode: Input,
    func: Func = None,
    *,
    mu: Input | None = None,
    rules: Paths = None,
    timeout: float = DEFAULT_TIMEOUT,
    deep: bool = False,
) -> Result:
    """Independent first integrals, or the one that belongs to the integrating factor `mu`."""
    return _run("solving.first_integrals", ode, func, rules, timeout, deep, mu=mu)


def symmetries(
    ode: Input, func: Func = None, *, rules: Paths = None, timeout: float = DEFAULT_TIMEOUT, deep: bool = False
) -> Result:
    """Lie point symmetries."""
    return _run("solving.symmetries", ode, func, rules, timeout, deep)


def check(
    ode: Input,
    func: Func = None,
    *,
    mu: Input | None = None,
    first_integral: Input | None = None,
    solution: Input | Sequence[Input] | None = None,
    timeout: float = DEFAULT_TIMEOUT,
) -> Result:
    """Check one claim of your own. `valid` is True, False or None for undecided, and `residual` what is left over."""
    return _run("checking.check", ode, func, None, timeout, mu=mu, first_integral=first_integral, solution=solution)


def darboux_polynomials(ode: Input, func: Func = None, *, degree: int = 2, timeout: float = DEFAULT_TIMEOUT) -> Result:
    """The Darboux polynomials of a rational equation up to a degree, and what Prelle and Singer build from them."""
    return _run("research.darboux_polynomials", ode, func, None, timeout, degree=degree)


def s_functions(
    ode: Input,
    func: Func = None,
    *,
    kind: int | None = None,
    degree: int | None = None,
    denominator: Input | None = None,
    s: Input | None = None,
    timeout: float = DEFAULT_TIMEOUT,
) -> Result:
    """Every stage of the S-function method. The hints are optional; `s` is your own S-function of that `kind`."""
    return _run(
        "research.s_functions", ode, func, None, timeout, kind=kind, degree=degree, denominator=denominator, s=s
    )


def integrability(
    ode: Input,
    func: Func = None,
    *,
    parameters: str | Symbol | Sequence[str | Symbol] = (),
    degree: int = 3,
    timeout: float = DEFAULT_TIMEOUT,
    deep: bool = False,
) -> Result:
    """The values of the parameters at which a rational equation has a Prelle–Singer first integral."""
    return _run("research.integrability", ode, func, None, timeout, deep, parameters=_listed(parameters), degree=degree)


def pde_solution(
    phi: Input, variables: Sequence[str | Symbol] = ("x", "y", "z"), *, timeout: float = DEFAULT_TIMEOUT
) -> Result:
    """Particular solutions of R_x + z*R_y + phi*R_z = 0."""
    return _run("research.pde_solution", phi, None, None, timeout, variables=list(variables))


def redode(
    mu: Input, order: int = 2, *, reduced: Input | None = None, func: Func = None, timeout: float = DEFAULT_TIMEOUT
) -> Result:
    """The most general equation with this integrating factor, or the one that it reduces to `reduced`."""
    result: Result = run(
        Job("redode.redode", timeout, None, {"mu": mu, "order": order, "reduced": reduced, "func": func})
    )
    return result


def redode_rule(
    mu: Input, order: int = 2, *, id: str, func: Func = None, as_written: bool = False, timeout: float = DEFAULT_TIMEOUT
) -> str:
    """The text of a rule file for the equations with this factor: solved for the top derivative, or `as_written`."""
    given = {"mu": mu, "order": order, "id": id, "func": func, "as_written": as_written}
    return str(run(Job("redode_rules.redode_rule", timeout, None, given)))


def dsolve(
    eq: Input,
    func: Func = None,
    hint: str = "default",
    simplify: bool = True,
    ics: Conditions = None,
    *,
    timeout: float = DEFAULT_TIMEOUT,
) -> Solution | list[Solution]:
    """As SymPy's `dsolve`: one `Eq`, a list of them, or `NotImplementedError`. `hint` and `simplify` have no effect."""
    result = solve(eq, func, ics=ics, timeout=timeout)
    found = result.particular_solutions if ics else result.solutions
    if not found:
        raise NotImplementedError(f"no solution was found. odelore.solve gives what is known:\n{result}")
    return found[0] if len(found) == 1 else list(found)
