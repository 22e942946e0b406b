"""Series solutions, beside SymPy's expansions of the known closed forms."""

import json
from dataclasses import replace

import pytest
import sympy as sp
from oracle import x

import odelore
from odelore import InputError
from odelore.expansions.streams import Chart
from odelore.expansions.sums import Sum, holds_to_order
from odelore.notation.jet import X, Y, jet

C1, C2, B, k, n, r = sp.symbols("C1 C2 B k n r")
a = sp.Function("a")
R = sp.Rational


def truncated(ode, **options):
    (solution,) = odelore.series(ode, **options).solutions
    return solution.rhs


def same(left, right):
    return sp.simplify(sp.expand(left - right)) == 0


@pytest.mark.parametrize(
    ("ode", "ics", "exact", "point"),
    [
        ("y' = 1 + y^2", "y(0) = 0", sp.tan(x), 0),
        ("y' = exp(-y)", "y(1) = 0", sp.log(x), 1),
        ("y' = sin(y)", "y(0) = pi/2", 2 * sp.atan(sp.exp(x)), 0),
        ("y*y'' + y'^2 = 1", "y(0) = 2, y'(0) = 0", sp.sqrt(4 + x**2), 0),
        ("y' = tan(x)*y + 1/cos(x)", "y(0) = 1", (1 + x) / sp.cos(x), 0),
        ("y'' + y = exp(x)", "y(0) = 1/2, y'(0) = 1/2", sp.exp(x) / 2, 0),
        ("y' = erf(x)", "y(0) = 1/sqrt(pi)", x * sp.erf(x) + sp.exp(-(x**2)) / sp.sqrt(sp.pi), 0),
        ("y'' + 2*y'/x + y^5 = 0", "y(0) = 1, y'(0) = 0", 1 / sp.sqrt(1 + x**2 / 3), 0),
        ("y'' + y'/x + exp(y) = 0", "y(0) = 0", -2 * sp.log(1 + x**2 / 8), 0),
        ("x*y'' + 2*y' = x*y", "y(0) = 1", sp.sinh(x) / x, 0),
    ],
)
def test_initial_value_problems(ode, ics, exact, point):
    assert same(truncated(ode, ics=ics, terms=8), exact.series(x, point, 8).removeO())


def test_the_general_solution_at_an_ordinary_point():
    result = odelore.series("y'' = x*y", terms=7)
    assert result.kind == "ordinary" and result.indicial_equation is None
    assert same(result.solutions[0].rhs, C1 * (1 + x**3 / 6 + x**6 / 180) + C2 * (x + x**4 / 12))
    assert same(result.recurrence.lhs, n * (n - 1) * a(n) - a(n - 3)) and result.general_term == a(n) * x**n


def test_a_nonlinear_equation_keeps_its_constants():
    assert same(truncated("y'' + sin(y) = 0", terms=4), C1 + C2 * x - x**2 * (sp.sin(C1) + C2 * x * sp.cos(C1) / 3) / 2)


def test_lane_emden_of_any_index():
    expected = 1 - x**2 / 6 + n * x**4 / 120 - n * (8 * n - 5) * x**6 / 15120
    assert same(truncated("y'' + 2*y'/x + y^n = 0", ics="y(0) = 1", terms=8), expected)


def test_thomas_fermi_needs_square_roots():
    expected = 1 + B * x + 4 * x ** R(3, 2) / 3 + 2 * B * x ** R(5, 2) / 5
    assert same(truncated("y'' = y^(3/2)/sqrt(x)", ics="y(0) = 1, y'(0) = B", terms=3), expected)


def test_each_branch_of_an_implicit_equation():
    found = {s.rhs for s in odelore.series("y'^2 + y^2 = 1", ics="y(0) = 1").solutions}
    assert found == {1, 1 - x**2 / 2 + x**4 / 24}


def test_a_singular_start_may_leave_a_later_coefficient_free():
    assert same(truncated("x*y' = y + y^2", ics="y(0) = 0", terms=4), C1 * x + C1**2 * x**2 + C1**3 * x**3)


def test_frobenius_with_a_double_root():
    result = odelore.series("x^2*y'' + x*y' + x^2*y = 0")
    first = 1 - x**2 / 4 + x**4 / 64
    assert same(result.solutions[0].rhs, C1 * first + C2 * (first * sp.log(x) + x**2 / 4 - 3 * x**4 / 128))
    assert result.kind == "regular singular" and result.indicial_equation.lhs == r**2 and result.exponents == (0, 0)
    assert same(result.recurrence.lhs, (n + r) ** 2 * a(n) + a(n - 2))


def test_exponents_that_differ_by_a_whole_number():
    assert truncated("x^2*y'' + x*y' + (x^2 - 1)*y = 0").coeff(C2).has(sp.log)
    expected = (C1 * sp.sin(x).series(x, 0, 6).removeO() + C2 * sp.cos(x).series(x, 0, 5).removeO()) / sp.sqrt(x)
    assert same(truncated("x^2*y'' + x*y' + (x^2 - 1/4)*y = 0", terms=5), expected)


def test_a_symbolic_exponent_and_names_that_are_taken():
    result = odelore.series("x^2*y'' + x*y' + (x^2 - n^2)*y = 0", terms=3)
    assert same(result.solutions[0].rhs.coeff(C1), x**n * (1 - x**2 / (4 * (n + 1))))
    assert result.general_term == a(k) * x ** (k + r) and "whole number" in result.notes[0]


def test_complex_exponents_give_real_series():
    first = truncated("x^2*y'' + x*y' + (x + 1)*y = 0", terms=2).subs({C1: 1, C2: 0})
    assert same(first, sp.cos(sp.log(x)) * (1 - x / 5) - 2 * x * sp.sin(sp.log(x)) / 5)


def test_conditions_at_a_singular_point_may_leave_a_constant():
    assert same(truncated("4*x*y'' + 2*y' + y = 0", ics="y(0) = 1", terms=2), 1 - x / 2 + C1 * sp.sqrt(x) * (1 - x / 6))


def test_the_asymptotic_series_of_airy_and_bessel():
    result = odelore.series("y'' = x*y", at="oo", terms=2)
    decaying = sp.exp(-2 * x ** R(3, 2) / 3) / x ** R(1, 4) * (1 - R(5, 48) / x ** R(3, 2))
    assert result.kind == "irregular singular" and any(
        same(result.solutions[0].rhs.coeff(c), decaying) for c in (C1, C2)
    )
    waves = truncated("x*y'' + y' + x*y = 0", at=sp.oo, terms=2).subs({C1: 1, C2: 0})
    assert same(waves, (sp.cos(x) + sp.sin(x) / (8 * x)) / sp.sqrt(x))


def test_eulers_divergent_series():
    assert same(truncated("x^2*y' + y = x", terms=4), C1 * sp.exp(1 / x) + x - x**2 + 2 * x**3 - 6 * x**4)


def test_many_terms():
    assert truncated("y' = y", ics="y(0) = 1", terms=300).coeff(x, 299) == 1 / sp.factorial(299)
    tangent = truncated("y' = 1 + y^2", ics="y(0) = 0", terms=50).coeff(x, 49)
    assert tangent == 2**50 * (2**50 - 1) * sp.bernoulli(50) / sp.factorial(50)


@pytest.mark.parametrize("power", [1, 3, 19])
def test_the_check_sees_one_slightly_wrong_coefficient(power):
    right = Sum({sp.S(p): 1 / sp.factorial(p) for p in range(20)}, sp.S(20))
    wrong = replace(right, terms={**right.terms, sp.S(power): (1 + R(1, 10**6)) / sp.factorial(power)})
    assert holds_to_order(jet(1) - Y, (right,), Chart(sp.S.Zero))
    assert not holds_to_order(jet(1) - Y, (wrong,), Chart(sp.S.Zero))
    assert not holds_to_order(jet(1) - Y - X ** (power - 1), (right,), Chart(sp.S.Zero))


@pytest.mark.parametrize(
    ("ode", "options", "cause"),
    [
        ("y'' + log(x)*y = 0", {}, r"log\(x\) has no expansion"),
        ("y'' + 2*y'/x + y^3 = 0", {"ics": "y(0) = 1, y'(0) = 1"}, "meets the conditions"),
        ("x*y'' + y' + x*y = 0", {"ics": "y(0) = 1, y'(0) = 1"}, "meets the conditions"),
        ("y'' = y", {"ics": "y(0) = 1, y(1) = 0"}, "all be at its point"),
        ("y'' = y", {"ics": "y(0) = 1", "at": 2}, "all be at its point"),
        ("y'' = y", {"at": "x"}, "must be a constant"),
        ("y'' = y", {"terms": 0}, "whole number from 1"),
        ("y' = y^2", {"at": "oo"}, "finite point"),
        ("y' = abs(x)", {}, "no expansion"),
    ],
)
def test_errors_name_their_cause(ode, options, cause):
    with pytest.raises(InputError, match=cause):
        odelore.series(ode, **options)


def test_a_bessel_function_is_regular_at_the_origin():
    (solution,) = odelore.series("y' = besselj(1, x)*y", ics="y(0) = 1").solutions
    assert solution.rhs == 1 + x**2 / 4 + x**4 / 64


def test_the_command(command):
    arguments = ("series", "y'' = x*y", "--ics", "y(1) = 2, y'(1) = -1", "--terms", 4)
    assert "y = 2 - (x - 1) + (x - 1)^2 + (x - 1)^3/6 + O((x - 1)^4)" in command(*arguments).stdout
    data = json.loads(command(*arguments, "--json").stdout)
    assert data["point"] == "1" and "solutions" not in data and data["expansions"][0][0]["terms"][1] == ["-1", "x - 1"]
