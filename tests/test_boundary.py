"""Conditions at several points, at singular points and at infinity; and eigenvalues."""

import math

import pytest
import sympy as sp
from oracle import constants, is_small, x, y

import odelore

n = sp.Symbol("_n")


def is_multiple(a, b):
    a = a.subs(dict.fromkeys(constants(a), 1))
    return a != 0 and is_small((a / b).diff(x))


@pytest.mark.parametrize(
    ("ode", "ics", "expected"),
    [
        ("y'' = y", "y(0) = 1, 2*y'(1) + y(1) = 0", "(2*cosh(1 - x) + sinh(1 - x))/(2*cosh(1) + sinh(1))"),
        ("y'' + 2*y = cos(x)", "y(0) = y(2*pi), y'(0) = y'(2*pi)", "cos(x)"),
        ("y'' + y'/x = -4", "y(0) bounded, y(1) = 0", "1 - x**2"),
        ("y'' + y'/x = -4", {y.subs(x, 0): "bounded", y.subs(x, 1): 0}, "1 - x**2"),
        ("y'' + 2*y'/x = y", "y(0) = 1, y'(0) = 0", "sinh(x)/x"),
        ("y'' = y", "y(0) = 1, bounded at oo", "exp(-x)"),
        ("y'' + 2*x*y' = 0", "y(0) = 1, y(oo) = 0", "erfc(x)"),
        ("x*y'' + y' = x*y", "y(1) = 1, y(oo) = 0", "besselk(0, x)/besselk(0, 1)"),
        ("y'' - y = -DiracDelta(x)", "y(-oo) = 0, y(oo) = 0", "exp(-x)/2"),
        ("y'' = y^3 - y", "y(0) = 0, y(oo) = 1", "tanh(x/sqrt(2))"),
        ("y'' = sin(y)", "y(-oo) = 0, y(0) = pi, y(oo) = 2*pi", "4*atan(exp(x))"),
        ("y'' = sinh(y)", "y(0) = -2, y(oo) = 0", "-4*atanh(tanh(1/2)*exp(-x))"),
        ("y'' + 2*y'/x + y^5 = 0", "y(0) = 1, y'(0) = 0", "1/sqrt(1 + x**2/3)"),
        ("y'' = sqrt(1 + y'^2)/a", "y(-L) = h, y(L) = h", "h + a*cosh(x/a) - a*cosh(L/a)"),
        ("y' = sqrt(1/y + y^2)", "y(0) = 0", "sinh(3*x/2)**(2/3)"),
    ],
)
def test_conditions(ode, ics, expected):
    (solution,) = odelore.solve(ode, ics=ics).particular_solutions
    assert is_small(solution.rhs - sp.sympify(expected, rational=True))


@pytest.mark.parametrize(
    ("ode", "ics", "shape"),
    [
        ("y'' + y = 0", "y(0) = 0, y(pi) = 0", "sin(x)"),
        ("y'' + (2/x - 2/x^2 - 1/4)*y = 0", "y(0) = 0, y(oo) = 0", "x**2*exp(-x/2)"),
        ("x^2*y'' + 2*x*y' + (x^2 - 2)*y = 0", "y(0) = 0", "sin(x)/x**2 - cos(x)/x"),
        ("y'' = (x^2 - 1)*y", "y(oo) = 0", "exp(-x**2/2)"),
        ("y'' = x*y", "y(oo) = 0", "airyai(x)"),
    ],
)
def test_free_constants_stay(ode, ics, shape):
    (solution,) = odelore.solve(ode, ics=ics).particular_solutions
    assert constants(solution) == {"C1"} and is_multiple(solution.rhs, sp.sympify(shape))


@pytest.mark.parametrize(
    ("ode", "ics", "lowest", "value", "mode"),
    [
        ("y'' + lam*y = 0", "y(0) = 0, y(L) = 0", 1, "(pi*_n/L)**2", "sin(pi*_n*x/L)"),
        ("y'' + lam*y = 0", "y'(0) = 0, y'(1) = 0", 0, "(pi*_n)**2", "cos(pi*_n*x)"),
        ("y'' + k^2*y = 0", "y(0) = 0, y'(1) = 0", 1, "pi*(_n - 1/2)", "sin(pi*(_n - 1/2)*x)"),
        ("y'' + 20*y' + lam*y = 0", "y(0) = 0, y(1) = 0", 1, "100 + (pi*_n)**2", "exp(-10*x)*sin(pi*_n*x)"),
        ("y'' = lam*y", "y(0) = 0, y(1) = 0", 1, "-(pi*_n)**2", "sin(pi*_n*x)"),
        ("y'''' = lam*y", "y(0) = 0, y(1) = 0, y''(0) = 0, y''(1) = 0", 1, "(pi*_n)**4", "sin(pi*_n*x)"),
        ("y'' + (2*E - x^2)*y = 0", "y(-oo) = 0, y(oo) = 0", 0, "_n + 1/2", "exp(-x**2/2)*hermite(_n, x)"),
        (
            "y'' + (2/x - 2/x^2 + 2*E)*y = 0",
            "y(0) = 0, y(oo) = 0",
            0,
            "-1/(2*(_n + 2)**2)",
            "x**2*exp(-x/(_n + 2))*assoc_laguerre(_n, 3, 2*x/(_n + 2))",
        ),
        ("(1 - x^2)*y'' - 2*x*y' + lam*y = 0", "bounded at 1, bounded at -1", 0, "_n*(_n + 1)", "legendre(_n, x)"),
    ],
)
def test_eigenvalues(ode, ics, lowest, value, mode):
    result = odelore.solve(ode, ics=ics)
    assert result.particular_solutions == (sp.Eq(y, 0),) and result.assumptions
    (case,) = [case for case in result.special_cases if case.when[0].has(n)]
    assert is_small(case.when[0].rhs - sp.sympify(value, rational=True))
    assert case.when[1].subs(n, lowest) and not case.when[1].subs(n, lowest - 1)
    assert is_multiple(case.particular_solutions[0].rhs.subs(n, 2), sp.sympify(mode, rational=True).subs(n, 2))


def test_periodic_eigenvalues_are_double():
    case = odelore.solve("y'' + k^2*y = 0", ics="y(0) = y(2*pi), y'(0) = y'(2*pi)").special_cases[0]
    assert case.when[0] == sp.Eq(sp.Symbol("k"), n) and constants(case.particular_solutions[0]) == {"C1", "C2"}


@pytest.mark.parametrize(
    ("ode", "ics", "roots"),
    [
        ("y'''' = b^4*y", "y(0) = 0, y'(0) = 0, y''(L) = 0, y'''(L) = 0", [1.875104, 4.694091]),
        ("y'' + y'/x + k^2*y = 0", "y(0) bounded, y(1) = 0", [2.404826, 5.520078]),
    ],
)
def test_transcendental_eigenvalues(ode, ics, roots):
    case = odelore.solve(ode, ics=ics).special_cases[0]
    assert [float(root.rhs) for (root,) in case.roots[:2]] == pytest.approx(roots, rel=1e-6)


def test_bratus_problem_has_two_solutions():
    result = odelore.solve("y'' + exp(y) = 0", ics="y(0) = 0, y(1) = 0")
    assert len(result.constraints) == len(result.roots) == 2
    assert [result.numerical(index=k)(0.5) for k in (0, 1)] == pytest.approx([0.140539214, 4.091467246])


def test_the_cycloid():
    result = odelore.solve("y*(1 + y'^2) = 2", ics="y(0) = 0")
    assert result.numerical()(4 - math.sin(4)) == pytest.approx(1 - math.cos(4))


@pytest.mark.parametrize(
    ("ode", "ics", "reason"),
    [
        ("y'' + y = 0", "y(0) = 0, y(pi) = 1", "contradict each other"),
        ("y' = y^2", "y(0) = 1, y(0) = 2", "two values"),
        ("y'' + y = 0", "y(0) = 0, y'(0) = 1, y(1) = 5", "too many"),
        ("y' = y^2", "y(0) = 1, y(1/2) = 3", "too many"),
    ],
)
def test_no_solution_is_said(ode, ics, reason):
    result = odelore.solve(ode, ics=ics)
    assert not result.particular_solutions and any("no solution" in note and reason in note for note in result.notes)


@pytest.mark.parametrize(
    ("ics", "message"),
    [("y(0)^2 = 1", "linear"), ("z(0) = 1", "must give y"), ("y(0) = x", "constants"), ("y(0)", "must look like")],
)
def test_bad_conditions(ics, message):
    with pytest.raises(odelore.InputError, match=message):
        odelore.solve("y' = y", ics=ics)


def test_conditions_read_back():
    result = odelore.solve("y'' = y", ics="y(0) + y'(0) = 0, y(oo) bounded")
    assert odelore.solve("y'' = y", ics=result.ics).particular_solutions == result.particular_solutions
    assert result.particular_solutions == (sp.Eq(y, sp.Symbol("C1") * sp.exp(-x)),)


def test_a_robin_condition_can_bind_a_negative_eigenvalue():
    below, above = odelore.solve("y'' + c*y = 0", ics="y(0) = 0, y'(1) = 2*y(1)").special_cases[:2]
    ((root,),) = below.roots
    rate = float(sp.sqrt(-root.rhs))
    assert sp.tanh(rate) == pytest.approx(rate / 2) and float(above.roots[0][0].rhs) == pytest.approx(18.27376347)
    assert below.particular_solutions[0].rhs == sp.Symbol("C1") * sp.sinh(sp.sqrt(-sp.Symbol("c")) * x)


def test_eigenvalues_on_both_sides_of_a_shift():
    shifted, plain = (
        odelore.solve(f"y'' + (lam - {shift})*y = 0", ics="y(0) = 0, y'(1) = 3*y(1)").special_cases for shift in (50, 0)
    )
    roots = [sorted(float(root.rhs) for case in cases for (root,) in case.roots) for cases in (shifted, plain)]
    assert roots[1][0] < 0 < roots[1][1] and roots[0] == pytest.approx([root + 50 for root in roots[1]])


@pytest.mark.parametrize(("well", "levels"), [("DiracDelta(x)", [-0.25]), ("6*sech(x)^2", [-1, -4])])
def test_the_bound_states_of_a_well(well, levels):
    cases = odelore.solve(f"y'' + (E + {well})*y = 0", ics="y(-oo) = 0, y(oo) = 0").special_cases
    assert sorted(float(case.when[0].rhs) for case in cases if case.particular_solutions[0].rhs != 0) == sorted(levels)


def test_associated_legendre_functions_start_at_their_order():
    result = odelore.solve("(1 - x^2)*y'' - 2*x*y' + (lam - 4/(1 - x^2))*y = 0", ics="bounded at 1, bounded at -1")
    (case,) = [case for case in result.special_cases if case.when[0].has(n)]
    assert case.when[1] == (n > 0) and [case.when[0].rhs.subs(n, k) for k in (1, 2)] == [6, 12]
