"""The searches, stage by stage: Darboux polynomials, S-functions, integrability, and the linear PDE of an equation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import normal
from odelore.algebra.nodes import mentions, size, substitute
from odelore.algebra.numeric import is_finite, is_zero
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import is_rational, without
from odelore.algebra.tidy import tidy
from odelore.errors import InputError
from odelore.model.equation import Equation
from odelore.model.result import DarbouxPolynomial, IntegrableCase, SFunction
from odelore.notation.jet import P, X, Y
from odelore.notation.names import Names
from odelore.notation.reader import read_expression, read_sides, with_names_of
from odelore.output.result import Result
from odelore.searches import darboux, prelle_singer, s_function
from odelore.searches.vector_field import is_rational_equation
from odelore.strategy.outcome import Outcome
from odelore.tasks import solving
from odelore.tasks.problem import Problem, Request

_MOST_S_FUNCTIONS = 4


def _rational_problem(request: Request, method: str, orders: Sequence[int], degree: int | None) -> Problem:
    problem = Problem(request)
    if problem.equation.order not in orders or not is_rational_equation(problem.equation):
        wanted = " or ".join(map(str, orders))
        raise InputError(
            f"{method} does not apply: it needs an equation of order {wanted} "
            "that is rational when solved for its highest derivative"
        )
    darboux.check_degree(degree or 0, problem.equation.order + 1)
    return problem


def darboux_polynomials(request: Request, degree: int = 2) -> Result:
    problem = _rational_problem(request, "the Prelle–Singer method", (1, 2), degree)
    equation, outcome, found = problem.equation, problem.outcome, []
    outcome.tried.append(prelle_singer.PRELLE_SINGER.id)
    with problem.working():
        for step in range(1, degree + 1):
            search = darboux.darboux_polynomials(equation, step)
            found += search.polynomials
            outcome.note(darboux.verdict(step, search))
        if found:
            for conclusion in prelle_singer.conclusions(equation, found, LIMITS.answer):
                if len(outcome.first_integrals) < equation.order:
                    problem.solver.follow(outcome, conclusion)
    pairs = ((f, darboux.cofactor(equation, f)) for f in found)
    divisible = ((f, g) for f, g in pairs if not mentions(sp.denom(g), *equation.variables))
    verified = [DarbouxPolynomial(*map(problem.names.export, pair)) for pair in divisible]
    return problem.result(
        darboux_polynomials=tuple(verified), verification={"darboux_polynomials": ("exact",) * len(verified)}
    )


def s_functions(
    request: Request, kind: int | None = None, degree: int | None = None, denominator: Any = None, s: Any = None
) -> Result:
    problem = _rational_problem(request, "the S-function method", (2,), degree)
    if kind not in (None, 1, 2, 3):
        raise InputError("kind must be 1, 2 or 3")
    equation, outcome, stages = problem.equation, problem.outcome, []
    plain = _plain_symbols(problem.names)
    outcome.tried.append(s_function.S_FUNCTION.id)
    candidates = _candidates(problem, plain, kind, degree, denominator, s)
    with problem.working(), problem.solver.serving(outcome):
        for s1 in candidates:
            stages.append(_stages(problem, plain, s1, {}))
            kinds = s_function.all_kinds(equation, s1)
            found = {}
            for number, value in kinds.items():
                with allowance(LIMITS.search):
                    if (h := s_function.h_function(value, number, problem.solver)) is not None:
                        found[number] = h
            stages[-1] = _stages(problem, plain, s1, found)
            for conclusion in s_function.conclusions(equation, s1, problem.solver):
                problem.solver.follow(outcome, conclusion)
            if outcome.first_integrals or len(stages) == _MOST_S_FUNCTIONS:
                break
    return problem.result(s_functions=tuple(stages), verification={"s_functions": ("numerical",) * len(stages)})


def _candidates(
    problem: Problem, plain: dict[Expr, Symbol], kind: int | None, degree: int | None, below: Any, given: Any
) -> Iterator[Expr]:
    """Input is read at once, and the search is lazy."""
    equation = problem.equation

    def read(source: Any) -> Expr:
        value = read_expression(source, problem.names)
        return substitute(value, {Symbol(plain[P].name): P, Symbol(plain[Y].name): Y})

    if given is not None:
        value = read(given)
        if not s_function.is_s_function(equation, value, kind or 1):
            raise InputError(
                f"{given} is not an S{kind or 1} of this equation: it does not satisfy its Riccati equation"
            )
        return iter([s_function.as_s1(equation, value, kind or 1)])
    ansatzes = s_function.ansatzes(equation, (kind,) if kind else (1, 2, 3))
    if below is not None:
        value = normal(read(below))
        if value == 0 or not is_rational(value, X, Y, P) or mentions(sp.denom(value), X, Y, P):
            raise InputError("the denominator must be a polynomial in the variable, the unknown and its derivative")
        ansatzes = [replace(ansatz, below=value) for ansatz in ansatzes]
    found = s_function.s_functions(equation, problem.solver, ansatzes, degree)
    return (s1 for s1 in found if s_function.is_s_function(equation, s1))


def _plain_symbols(names: Names) -> dict[Expr, Symbol]:
    slope = next(name for name in ("z", "p", "q", "z1", f"{names.func.name}_prime") if name not in names.taken)
    return {X: names.variable, Y: Symbol(names.func.name), P: Symbol(slope)}


def _stages(problem: Problem, plain: dict[Expr, Symbol], s1: Expr, h_functions: dict[int, Expr]) -> SFunction:
    equation, names = problem.equation, problem.names
    kinds, odes, pdes = s_function.all_kinds(equation, s1), {}, {}
    for kind, value in kinds.items():
        independent, dependent, _ = (plain[v] for v in s_function.ROLES[kind])
        unknown = sp.Function(dependent.name)(independent)
        table = plain | {s_function.ROLES[kind][1]: unknown}
        odes[kind] = sp.Eq(unknown.diff(independent), names.export(tidy(-value), table), evaluate=False)
    h = Symbol("_h")
    for kind, value in h_functions.items():
        *others, frozen = s_function.ROLES[kind]
        rate = normal(equation.along(value) / equation.along(frozen))
        options = (without(substitute(rate, {v: root}), *others) for v in others for root in isolate(value - h, v))
        with allowance(LIMITS.operation):
            rate = next((option for option in options if option is not None), rate)
        f = sp.Function("F")(plain[frozen], h)
        pdes[kind] = sp.Eq(f.diff(plain[frozen]) + names.export(tidy(rate), plain) * f.diff(h), 0, evaluate=False)
    exported = [{kind: names.export(tidy(e), plain) for kind, e in group.items()} for group in (kinds, h_functions)]
    return SFunction(exported[0], odes, exported[1], pdes, sp.exp(-sp.Integral(names.export(tidy(s1)), names.variable)))


def integrability(request: Request, parameters: Sequence[Any] = (), degree: int = 3) -> Result:
    problem = _rational_problem(request, "integrability analysis", (1, 2), degree)
    known, outcome = problem.names.symbols, problem.outcome
    if missing := [str(p) for p in parameters if str(p) not in known]:
        raise InputError(f"the equation has no parameter {missing[0]}")
    chosen = [known[str(p)] for p in parameters] or list(known.values())
    if not chosen or not is_rational(problem.equation.phi, *chosen):
        raise InputError(
            "integrability analysis does not apply: it needs parameters that enter the equation rationally"
        )
    cases: list[tuple[dict[Expr, Expr], Expr, str]] = []
    outcome.tried.append(prelle_singer.PRELLE_SINGER.id)
    with problem.working():
        for step in range(1, degree + 1):
            candidates: list[dict[Expr, Expr]] = [{}]
            with allowance(LIMITS.answer) as attempt:
                candidates += darboux.parameter_cases(problem.equation, step, chosen)
            if not attempt.finished:
                outcome.note(f"degree {step} is not exhausted: the work limit was reached")
            for values in sorted({frozenset(c.items()): c for c in candidates}.values(), key=len):
                if not any(_implies(values, other) for other, _, _ in cases):
                    cases += _integrable_case(problem, values, step)
    export = problem.names.export
    found = [
        IntegrableCase(tuple(sp.Eq(p, export(v), evaluate=False) for p, v in values.items()), export(i))
        for values, i, _ in cases
    ]
    outcome.note(f"the search covered Darboux polynomials up to degree {degree}, and left out linear cases")
    return problem.result(
        integrable_cases=tuple(found), verification={"integrable_cases": tuple(how for _, _, how in cases)}
    )


def _implies(special: dict[Expr, Expr], general: dict[Expr, Expr]) -> bool:
    return all(is_zero(substitute(p - value, special)) for p, value in general.items())


def _integrable_case(
    problem: Problem, values: dict[Expr, Expr], degree: int
) -> list[tuple[dict[Expr, Expr], Expr, str]]:
    with allowance(LIMITS.sweep):
        rhs = substitute(problem.equation.phi, values)
        special = Equation.explicit(problem.equation.order, rhs) if is_finite(rhs) else None
        if special is None or (special.is_linear and not problem.equation.is_linear):
            return []
        polynomials = [f for d in range(1, degree + 1) for f in darboux.darboux_polynomials(special, d).polynomials]
        outcome = Outcome(special, for_user=True)
        if polynomials:
            for conclusion in prelle_singer.conclusions(special, polynomials):
                problem.solver.follow(outcome, conclusion, False)
                for integral in sorted(outcome.first_integrals, key=size):
                    return [(values, integral, str(outcome.first_integrals[integral].how))]
    return []


def pde_solution(request: Request, variables: Sequence[Any] = ("x", "y", "z")) -> Result:
    """R_x + z*R_y + Φ*R_z = 0 says that R is a first integral of y'' = Φ(x, y, y')."""
    if len(variables) != 3 or len({str(v) for v in variables}) != 3:
        raise InputError("give three different variables, as in x, y, z")
    x, y, z = (v if isinstance(v, Symbol) else Symbol(str(v)) for v in variables)
    func = sp.Function(y.name)(x)
    source = request.ode if isinstance(request.ode, str | int) else request.ode.xreplace({y: func})
    names = Names(func)
    phi, extra = read_sides(source, names)
    if extra != 0 or mentions(phi, P):
        raise InputError(f"give the coefficient Φ alone, as an expression in {x}, {y} and {z}")
    phi = with_names_of(names, phi).export(substitute(phi, {z: P}))
    result = solving.first_integrals(replace(request, ode=sp.Eq(func.diff(x, 2), phi), func=func))
    table = {func.diff(x): z, func: y}
    unknown = sp.Function("R")(x, y, z)
    pde = sp.Eq(unknown.diff(x) + z * unknown.diff(y) + phi.xreplace(table) * unknown.diff(z), 0)
    solutions = tuple(sp.Eq(unknown, value.xreplace(table), evaluate=False) for value in result.first_integrals)
    checks = {"particular_solutions": result.verification.get("first_integrals", ())}
    status = "solved" if solutions else result.status
    return Result(
        pde,
        unknown,
        status,
        particular_solutions=solutions,
        verification=checks,
        steps=result.steps,
        tried=result.tried,
        stopped=result.stopped,
    )
