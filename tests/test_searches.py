import random

import pytest
import sympy as sp
from oracle import are_independent, equation_with_integral, flat, is_first_integral, is_small, p, x, y

import odelore
from odelore import InputError
from odelore.algebra.budget import spend
from odelore.model.equation import Equation
from odelore.notation.jet import X, Y
from odelore.searches.search import Search
from odelore.strategy import solver
from odelore.tasks import catalog
from odelore.tasks.problem import Problem, Request

WORKED = "y'' = (x^5*y' - x^4*y'^2 - 3*x^4*y' + 4*x^3*y'^2 - x*y + x*y' + y*y' - y'^2 - y)/(x^5 - y)"
z = sp.Symbol("z")


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", ["darboux", "s-function"])
def test_planted_first_integrals_are_found(kind, seed):
    rng = random.Random(f"{kind}{seed}")
    first = rng.choice([x * p, y * p, p]) + rng.choice([2, 3, -1]) * rng.choice([x**2, x * y])
    second = rng.choice([x * p, p]) + rng.choice([2, -3]) * rng.choice([y, y**2])
    factor = rng.choice([x, y]) if kind == "darboux" else sp.exp(rng.choice([x, p, y + p]))
    equation = equation_with_integral(factor * first / second)
    result = odelore.solve(sp.Eq(equation.lhs, sp.cancel(equation.rhs)))
    assert is_first_integral(result, result.first_integrals[0])


@pytest.mark.parametrize(
    "ode",
    [
        "y*y'' - 3*y'^2 - y*y'/x = 0",
        "y'' + c1*y' + 6*c1^2*y/25 - beta*y^2 = 0",
        "y'' + (4/beta + beta*y^2)*y' + 3*y/beta^2 + y^3 = 0",
        "y'' = -y'^2/(3*x*y' - y - 1)",
    ],
)
def test_two_first_integrals(ode):
    result = odelore.solve(ode)
    assert len(result.first_integrals) == 2
    if not any(i.has(sp.Integral) for i in result.first_integrals):
        assert are_independent(result, result.first_integrals)


def test_an_integral_with_ei():
    entry = catalog.catalog_show("s-function-ei")
    result = odelore.solve(entry["equation"])
    assert result.first_integrals[0].has(sp.Ei) and is_first_integral(result, result.first_integrals[0])


def test_darboux_polynomials_and_cofactors():
    result = odelore.darboux_polynomials("y*y'' - 3*y'^2 - y*y'/x = 0", degree=1)
    assert dict(result.darboux_polynomials) == {x: y, y: x * p, p: 3 * x * p + y}


def test_first_order_prelle_singer_with_an_exponential_factor():
    result = odelore.darboux_polynomials(sp.Eq(p, y * (y - x**2 * y - x) / (x * (x + y))), degree=1)
    assert {d.polynomial for d in result.darboux_polynomials} >= {x, y}
    planted = sp.exp(x / y) * (x + y**2)
    result = odelore.darboux_polynomials(sp.Eq(p, sp.cancel(-planted.diff(x).subs(p, 0) / planted.diff(y))))
    assert is_first_integral(result, result.first_integrals[0])


def test_integrability():
    c1, c2, alpha, beta, gamma = sp.symbols("c1 c2 alpha beta gamma")
    cases = odelore.integrability("y'' + c1*y' + c2*y - beta*y^2 = 0").integrable_cases
    assert (sp.Eq(c2, 6 * c1**2 / 25),) in [case.conditions for case in cases]
    cases = odelore.integrability("y'' + (alpha + beta*y^2)*y' - gamma*y + y^3 = 0").integrable_cases
    known = {alpha: 4 / beta, gamma: -3 / beta**2}
    assert any(all(is_small((c.lhs - c.rhs).subs(known)) for c in case.conditions) for case in cases)


@pytest.mark.parametrize("hints", [{}, {"kind": 1, "degree": 1}, {"s": "(z - x)/(x^5 - y)"}, {"kind": 2}])
def test_every_stage_of_the_s_function_method(hints):
    result = odelore.s_functions(WORKED, **hints)
    stages = result.s_functions[0]
    assert is_small(stages.s[1] - (z - x) / (x**5 - sp.Symbol("y")))
    assert set(stages.associated_odes) == {1, 2, 3} and 1 in stages.h_functions and 1 in stages.pdes
    assert is_small(flat(result.first_integrals[0] ** 2 - ((x**4 * p - y) * sp.exp(-x) / (p - x)) ** 2, y))
    assert result.solutions


def test_ruled_out_differs_from_out_of_time():
    result = odelore.s_functions("y'' = 6*y^2 + x")
    assert result.stopped is None and "no higher one is possible" in result.notes[0]
    assert odelore.darboux_polynomials(WORKED, degree=12, timeout=0.3).stopped == "time"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: odelore.s_functions("y'' = sin(y)"), "does not apply"),
        (lambda: odelore.darboux_polynomials("y'' = y^2", degree=500), "memory"),
        (lambda: odelore.s_functions(WORKED, s="x"), "is not an S1"),
        (lambda: odelore.integrability("y'' = a*y^2", parameters="b"), "no parameter b"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_the_pde_of_an_equation():
    result = odelore.pde_solution("z^2/y - sin(x)*y*z - cos(x)*y^2")
    solution = result.particular_solutions[0]
    assert solution.rhs.has(z) and is_small(result.equation.lhs.subs(solution.lhs, solution.rhs).doit())


def test_a_linearisable_equation_is_solved():
    u, v = x * y, x - y**2
    assert odelore.solve(sp.numer(sp.together(sp.diff(u.diff(x) / v.diff(x), x)))).status == "solved"


def _solver_with(monkeypatch, run, ode="y'' = exp(x*y) + sin(y')"):
    monkeypatch.setattr(solver, "SEARCHES", (Search("planted", "a test", 10**6, lambda _: True, run, False),))
    problem = Problem(Request(ode))
    problem.solver.solve(problem.outcome)
    return problem


@pytest.mark.parametrize("kind", [TypeError, AssertionError, RuntimeError, OSError])
def test_a_fault_is_kept_and_costs_one_method(monkeypatch, kind):
    def run(equation, host):
        raise kind("planted fault")

    problem = _solver_with(monkeypatch, run, "y' = y")
    assert problem.solver.faults == [f"planted: {kind.__name__}('planted fault')"] and problem.outcome.solutions


@pytest.mark.parametrize(
    ("reason", "overreach"),
    [
        ("work", lambda host: spend(10**9)),
        ("size", lambda host: host.first_integral(Equation.explicit(1, sum(sp.sin(n + X * Y) for n in range(500))))),
    ],
)
def test_a_limit_is_kept_with_its_reason(monkeypatch, reason, overreach):
    def run(equation, host):
        overreach(host)
        yield from ()

    assert ("planted", reason) in _solver_with(monkeypatch, run).solver.limits


def test_the_depth_limit_is_put_down_to_the_outermost_method(monkeypatch):
    def run(equation, host):
        host.first_integral(Equation.explicit(1, equation.phi + 1))
        yield from ()

    assert _solver_with(monkeypatch, run, "y' = y").solver.limits == [("planted", "depth")]
