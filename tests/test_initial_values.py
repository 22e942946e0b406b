"""Particular solutions beside SciPy's, on both sides of the point and as far as the true solution goes."""

import math
import random

import numpy as np
import pytest
import sympy as sp
from oracle import assert_follows_scipy, x, y
from scipy.integrate import quad

import odelore


@pytest.mark.parametrize(
    ("ode", "ics"),
    [
        ("y'' = x*y", "y(0) = 1, y'(0) = 0"),
        ("y'' = x^4*y", "y(-1) = 1, y'(-1) = 0"),
        ("x^2*y'' + x*y' + (x^2 - 1)*y = 0", "y(-2) = 1, y'(-2) = 0"),
        ("y'' + y = exp(-x^2)", "y(0) = 0, y'(0) = 0"),
        ("4*x^2*y'' + 5*x*y' - y = log(x)", "y(1/2) = 1/2, y'(1/2) = 1"),
        ("y' = 1/(2 + cos(x))", "y(0) = 0"),
        ("y' = 2 - sin(y)", "y(0) = 0"),
        ("y' = x^2 + y^2", "y(-1) = 0"),
        ("y' = 1/(x^3 + x + 1)", "y(0) = 0"),
        ("y' = sin(y)", "y(0) = -1"),
        ("y' = sin(y)", "y(0) = 8"),
        ("y' = 1/y^2", "y(0) = -1"),
        ("y' = y/(y - 1)", "y(0) = 2"),
        ("y' = y*log(2/y)", "y(0) = 1"),
        ("y'' = 1/y^2", "y(0) = 1, y'(0) = -1"),
        ("y'' + 3*y'^2/2 + 3*y/2 = 0", "y(0) = 1, y'(0) = 1/2"),
        ("y'' + y^5 = 0", "y(0) = 1, y'(0) = 0"),
        ("y' = abs(sin(x))", "y(0) = 0"),
        ("y'' + y = sign(sin(x))", "y(0) = 0, y'(0) = 0"),
        ("y'' = sign(x)*y", "y(-1) = 0, y'(-1) = 1"),
        ("y'' + y = Max(0, x - 1)", "y(2) = 0, y'(2) = 1"),
        ("y' = y^2*Heaviside(x - 1)", "y(0) = 1"),
        ("y' = 1 - y*abs(y)", "y(0) = 0"),
        ("y'' + sin(y) = 0", "y(0) = 1, y'(0) = -1"),
        ("y'' + sin(y) = 0", "y(0) = 7, y'(0) = -3"),
        ("y'' + y - y^3 = 0", "y(0) = 1/2, y'(0) = 1/4"),
        ("y'' - y + y^3 = 0", "y(0) = -1, y'(0) = 1/4"),
        ("y'' = y^3", "y(0) = -1, y'(0) = 1/4"),
        ("y'' + y = y^2", "y(0) = 0, y'(0) = 1/3"),
        ("y'' = 6*y^2", "y(0) = 1, y'(0) = 1"),
        ("y'' + y + y^2 + y^3 = 0", "y(0) = 0, y'(0) = 1"),
        ("y'' + y + y^2 + y^3 = 0", "y(0) = 1, y'(0) = 0"),
    ],
)
def test_solutions_hold_throughout(ode, ics):
    assert assert_follows_scipy(odelore.solve(ode, ics=ics)) == 1


FAMILIES = [
    "y' = {a}*y + {b}*y^2 + {c}",
    "y' = ({a}*x + {b})/y",
    "x*y' = {a}*y + {b}*x*y^3",
    "y' = {a}*sin(y) + {b}",
    "y' = (y + {a}*x)/(x + {b}*y)",
    "y' + {a}*y = abs(x - {b})",
    "x^2*y'' + {a}*x*y' + {b}*y = {c}",
    "y'' + {a}*x*y' + {b}*y = 0",
    "y'' = {a}*y + {b}*y^3",
    "y'' = {a}/y^2",
    "y*y'' = {a}*y'^2 + {b}",
    "y'' = {a}*y*y'",
    "y'' = {a}*exp(y)",
]


@pytest.mark.parametrize("seed", range(26))
def test_random_problems(seed):
    generator = random.Random(seed)
    a, b, c, point, *values = (f"({generator.choice([-2, -1, -0.5, 0.5, 1, 1.5])})" for _ in range(6))
    ode = FAMILIES[seed % len(FAMILIES)].format(a=a, b=b, c=c)
    ics = ["y" + "'" * k + f"{point} = {value}" for k, value in enumerate(values[: 1 + ("y''" in ode)])]
    assert assert_follows_scipy(odelore.solve(ode, ics=ics)) > 0


@pytest.mark.parametrize(
    ("ode", "ics", "expected"),
    [
        ("y'' + y = 0", "y(0) = a, y'(0) = b", "a*cos(x) + b*sin(x)"),
        ("y' = k/y", "y(0) = b", "b*sqrt(1 + 2*k*x/b**2)"),
        ("y' = 1/x", "y(-1) = 0", "log(-x)"),
        ("y'' + sin(y) = 0", "y(0) = pi, y'(0) = 0", "pi"),
        ("y'' + sin(y) = 0", "y(0) = 0, y'(0) = 2", "4*atan(exp(x)) - pi"),
        ("y'' + y = f(x)", "y(0) = 0, y'(0) = 0", "Integral(f(_w)*sin(x - _w), (_w, 0, x))"),
        ("y'' + y = DiracDelta(x - 1)", "y(0) = 0, y'(0) = 0", "sin(x - 1)*Heaviside(x - 1)"),
        ("y'' + y = DiracDelta(x)", "y(0) = 0, y'(0) = 0", "sin(x)*Heaviside(x)"),
        ("y' = -sqrt(y)", "y(0) = 1", "Piecewise(((1 - x/2)**2, x < 2), (0, True))"),
    ],
)
def test_the_books_form(ode, ics, expected):
    (solution,) = odelore.solve(ode, ics=ics).particular_solutions
    book = sp.sympify(expected)
    assert solution.rhs == book or sp.simplify(solution.rhs - book) == 0
    assert sp.count_ops(solution.rhs) <= sp.count_ops(book) + 2


def test_domains():
    assert odelore.solve("y' = 1/x", ics="y(-1) = 0").domains == (x < 0,)
    assert odelore.solve("y' = y", ics="y(0) = 1").to_dict()["domains"] == ["True"]
    result = odelore.solve("y' = 1 + y^2", ics="y(0) = 0")
    assert result.domains[0].as_set() == sp.Interval.open(-sp.pi / 2, sp.pi / 2)
    assert "for -pi/2 < x < pi/2" in result.text()


@pytest.mark.parametrize(
    ("ode", "ics", "ends"),
    [
        ("y' = (1 + y^2)*(2 + cos(x))/300", "y(0) = -1", (-118.26, 352.98)),
        ("y' = (1 + y^2)/(5 + 4*cos(x))/30", "y(0) = -1", (-71.61, 211.13)),
        ("y' = y^2*(1 + 2*sin(x))/500", "y(0) = 1", (-math.inf, 497.96)),
        ("y' = -(2 + sin(x))/y", "y(0) = 40", (-math.inf, 399.0)),
        ("y' = exp(y)*cos(x)^2/100", "y(0) = 0", (-math.inf, 200.49)),
        # The first zeros of these divisors are narrow dips, with wider ones after them.
        ("y' = y^2*(1/4000 - cos(x))", "y(0) = 20/21", (-math.inf, 205.72)),
        ("y' = -(1/100 + sin(x))/y", "y(0) = 3", (-math.inf, 254.17)),
    ],
)
def test_a_pole_after_many_oscillations_ends_the_domain(ode, ics, ends):
    domain = odelore.solve(ode, ics=ics).domains[0].as_set()
    assert (float(domain.inf), float(domain.sup)) == pytest.approx(ends, abs=0.11)


def test_a_tank_that_empties_late_stays_empty():
    height = odelore.solve("h' = -sqrt(h)/100", "h(t)", ics="h(0) = 100").numerical()
    assert (height(1000), height(2500)) == pytest.approx((25, 0))


def test_dry_friction_is_joined_until_it_sticks():
    result = odelore.solve("y'' = -sign(y') - y", ics="y(0) = 5, y'(0) = 0")
    motion = result.numerical()
    assert [motion(k * math.pi) for k in (-2, -1, 1, 1.5)] == pytest.approx([9, -7, -3, -1])
    assert math.isnan(motion(7))


def test_each_branch_of_an_implicit_equation():
    found = odelore.solve("y'^2 = 4*y", ics="y(0) = 1").particular_solutions
    assert {sp.expand(s.rhs) for s in found} == {x**2 + 2 * x + 1, x**2 - 2 * x + 1}


def test_the_pendulum_has_its_period():
    result = odelore.solve("y'' + g/l*sin(y) = 0", ics="y(0) = a, y'(0) = 0")
    values = {"g": 9.8, "l": 2, "a": 2.5}
    period, angle = float(result.periods[0].subs(values)), result.numerical(values)
    assert period == pytest.approx(4 * math.sqrt(2 / 9.8) * float(sp.elliptic_k(math.sin(1.25) ** 2)))
    assert angle(np.array([period / 4, period / 2, period])) == pytest.approx([0, -2.5, 2.5], abs=1e-9)
    with pytest.raises(odelore.InputError, match="assumes"):
        result.numerical(values | {"a": 4})


@pytest.mark.parametrize(
    ("ode", "ics", "values"),
    [
        ("y'' + b*y' + c*y = 0", "y(0) = 1, y'(0) = 0", [{"b": 3, "c": 1}, {"b": 1, "c": 3}, {"b": 2, "c": 1}]),
        ("y'' + w^2*y = cos(v*x)", "y(0) = 0, y'(0) = 0", [{"w": 2, "v": 1}, {"w": 2, "v": 2}]),
        ("y' = x^n", "y(1) = 0", [{"n": 2}, {"n": -1}]),
        ("y' = k*(a - y)*(b - y)", "y(0) = 0", [{"k": 1, "a": 1, "b": 2}, {"k": 1, "a": 2, "b": 2}]),
        ("y'' + sin(y) = 0", "y(0) = 0, y'(0) = v", [{"v": -1}, {"v": 3}]),
        ("y'' = (1 + y'^2)^(3/2)/R", "y(0) = 0, y'(0) = 0", [{"R": 2}, {"R": -2}]),
    ],
)
def test_special_cases_hold_where_they_say(ode, ics, values):
    result = odelore.solve(ode, ics=ics)
    assert [assert_follows_scipy(result, each) for each in values] == [1] * len(values)


def test_assumptions_name_where_solutions_merge():
    a, b = sp.symbols("a b")
    result = odelore.solve("y'' + a*y = 0")
    assert result.assumptions == (sp.Ne(a, 0),)
    cases = {case.when: case.solutions[0].rhs for case in result.special_cases}
    assert cases[sp.Eq(a, 0),].diff(x, 2) == 0 and cases[a < 0,].has(sp.sqrt(-a))
    (different,) = odelore.solve("y' = k*(a - y)*(b - y)").assumptions
    assert different.canonical == sp.Ne(a, b).canonical


@pytest.mark.parametrize(("assume", "function"), [("b^2 < 4*c", sp.cos), ("b^2 > 4*c", sp.cosh), ("b^2 = 4*c", sp.exp)])
def test_an_assumption_chooses_the_regime(assume, function):
    result = odelore.solve("y'' + b*y' + c*y = 0", ics="y(0) = 1, y'(0) = 0", assume=assume)
    assert {type(f) for f in result.particular_solutions[0].atoms(sp.cos, sp.cosh)} == {function} - {sp.exp}
    assert not result.special_cases


@pytest.mark.parametrize(("assume", "message"), [("k > 1, k < 0", "no values"), ("q > 0", "about the parameters")])
def test_bad_assumptions(assume, message):
    with pytest.raises(odelore.InputError, match=message):
        odelore.solve("y' = k*y", assume=assume)


@pytest.mark.parametrize(
    "f", ["1/(x^4 + 1)", "x/(x^5 - x + 1)^2", "1/(x^3 - 2)", "1/((x^2 + 2)*sqrt(1 - x^2))", "1/(2*sqrt(x^2 + 1) + 3)"]
)
def test_rational_integrals(f):
    (solution,) = odelore.solve(f"y' = {f}").solutions
    assert not solution.has(sp.Integral)

    def at(point):
        sums = {s: sum(s.fun(r) for r in s.poly.nroots(20)) for s in solution.atoms(sp.RootSum)}
        return complex(solution.rhs.xreplace(sums).subs({x: point, "C1": 0}))

    assert at(0.6) - at(0.4) == pytest.approx(quad(sp.lambdify(x, sp.sympify(f)), 0.4, 0.6)[0])


def test_an_implicit_solution_from_a_turning_point_holds_on_both_sides():
    result = odelore.solve("y^2*y'' = 3", ics="y(0) = 1/2, y'(0) = 0")
    (solution,) = result.particular_solutions
    gap = (solution.lhs - solution.rhs).subs(y, 3.76509121104)
    assert [float(gap.subs(x, side * 1.25285)) for side in (1, -1)] == pytest.approx([0, 0], abs=1e-8)


def test_constants_above_second_order_may_be_decimals():
    result = odelore.solve("x^2*diff(y, x, 4) = 3*y", ics="y(1) = -2, y'(1) = -1, y''(1) = -2, y'''(1) = -1")
    assert result.verification["particular_solutions"] == ("numerical",) and result.particular_solutions[0].has(
        sp.Float
    )
    assert assert_follows_scipy(result) == 1


def test_an_integral_that_overflows_far_out_is_no_end():
    result = odelore.solve("y' = y^2 - (x^2 + 1)*y + 2*x", ics="y(2) = 2")
    assert result.particular_solutions[0].lhs == y and result.domains == (sp.true,)
    assert result.numerical()(-1.5436) == pytest.approx(3.3748600761)


def test_far_tails_of_erf_are_written_in_erfc():
    (solution,) = odelore.solve("y' = y^3 + 3*exp(x)*y^2", ics="y(2) = 2").particular_solutions
    left, right = (side.subs(y, 0.116638885635).subs(x, 1.55705).evalf() for side in solution.args)
    assert float(left / right) == pytest.approx(1, abs=1e-5) and abs(right) < 1e-100


def test_a_far_end_is_not_rounded_to_a_closed_form_beyond_it():
    end = float(odelore.solve("y' = y^2*(4*sin(2*x) + 1/400)", ics="y(0) = 1/7").domains[0].as_set().sup)
    assert 1200 < end <= 1201.6271


@pytest.mark.parametrize(
    ("ode", "ics", "expected"),
    [
        ("y' = abs(y)", "y(0) = 1", sp.exp(x)),
        ("y' = abs(y)", "y(0) = -1", -sp.exp(-x)),
        ("y' = -sqrt(1 - x^2)/x", "y(1) = 0", sp.atanh(sp.sqrt(1 - x**2)) - sp.sqrt(1 - x**2)),
        ("(1 - x^2)*y'' - x*y' + 2*y = 0", "y(0) = 1, y'(0) = 0", sp.cos(sp.sqrt(2) * sp.asin(x))),
    ],
)
def test_a_modulus_a_tractrix_and_chebyshevs_equation(ode, ics, expected):
    assert [solution.rhs for solution in odelore.solve(ode, ics=ics).particular_solutions] == [expected]


def test_an_arcsine_is_real_beyond_one():
    (solution,) = odelore.solve("(1 - x^2)*y'' - x*y' + 2*y = 0", ics="y(2) = 1, y'(2) = 0").particular_solutions
    assert not solution.has(sp.asin, sp.I)
    assert abs(solution.rhs.subs(x, 5.0) - sp.cosh(2**0.5 * (sp.acosh(5.0) - sp.acosh(2.0)))).evalf() < 1e-12


def test_a_start_from_which_solutions_fork():
    result = odelore.solve("y' = sqrt(y)", ics="y(0) = 0")
    found = {solution.rhs: domain for solution, domain in zip(result.particular_solutions, result.domains, strict=True)}
    assert found == {0: sp.true, x**2 / 4: x >= 0}
    assert "other solutions" in result.notes[0]
    assert not odelore.solve("y' = y^(3/2)", ics="y(0) = 0").notes
