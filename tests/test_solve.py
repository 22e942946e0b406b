import pickle

import pytest
import sympy as sp
from oracle import (
    assert_follows_scipy,
    constants,
    holds_somewhere,
    is_first_integral,
    is_reduction,
    is_small,
    p,
    x,
    y,
)

import odelore
from odelore.notation.printing import plain

C1, C2 = sp.symbols("C1 C2")


@pytest.mark.parametrize(
    "ode",
    [
        "(x - y)*y'' + 2*y'*(y' + 1) = 0",
        "x*y' + y = x^2*y^2",
        "y' = y^2 - 2/x^2",
        "y' = (x + y)^2",
        "y = x*y' + 1/y'",
        "y' + y^2 = x",
        "y'' + 2*y' + 5*y = x*exp(x)",
        "x^2*y'' - 3*x*y' + 4*y = log(x)",
        "y'' = (x^2 + 1)*y",
        "x*y'' + y' + k^2*x*y = 0",
        "x*y'' + (b - x)*y' = a*y",
        "x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' = a*b*y",
        "y'''' + 4*y = 1",
        "y*y'' = y'^2 + y^2*log(y)",
        "y'' + 3*y*y' + y^3 = 0",
        "y'' = 2*y/x^2 + 1/y^3",
        "2*y'*y''' = 3*y''^2",
        "x^4*y'' = (y - x*y')^3",
    ],
)
def test_explicit_solutions_satisfy_the_equation(ode):
    result = odelore.solve(ode)
    order = sp.ode_order(result.equation.lhs - result.equation.rhs, result.func)
    assert result.status == "solved"
    assert all(len(constants(s)) == order and holds_somewhere(result, s) for s in result.solutions)


@pytest.mark.parametrize(
    ("ode", "ics", "status"),
    [
        ("q'' + q' + 10.0*sin(q) + 0.25*q - 10.3926990816987 = 0", "q(0) = pi/8, q'(0) = 0", "reduced"),
        ("y'' = 1 + y'^2", None, "solved"),
        ("Phi''(z) = exp(Phi(z))", None, "solved"),
        ("y^3*y'' + 1 = 0", None, "solved"),
        ("f'' + (f^2 + n*f)*f'^2 + x^2*f' = 0", None, "solved"),
        ("x'' = -sign(x') - x", None, "solved"),
        ("z'' + 1/z^2 = 0", None, "solved"),
        ("y'' + 1.4^2*sin(y) = 0", "y(0) = pi/9, y'(0) = 0", "solved"),
        ("y'' = 2*y*y'", "y(0) = 1, y'(0) = 2", "solved"),
        ("xi^2*f'' + f - f^3 = 0", None, "solved"),
        ("y'' = 2*A*sinh(B*y)", None, "solved"),
        ("(-1 - y'^2 - 2*y*y'')/(2*y^(3/2)*(1 + y'^2)^(3/2)) = 0", None, "solved"),
        ("y'' = y'^3 - y'^2", "y(0) = 3, y'(0) = 1", "solved"),
        ("x*y'' + (y - 1)*y' = 0", None, "solved"),
        ("y'' = -(2/x)*y' + exp(-y)", None, "reduced"),
        ("Rho*(R*R'' + 3*R'^2/2) = -(pinf + 2*sig/R - N*T/R^3)", None, "solved"),
        ("m*v' = m*g - c*v^2", "v(0) = 0", "solved"),
        ("y^2*y' = sqrt(y)", None, "solved"),
        ("x^2*y' - y^2*y' + 2*x*y = 0", None, "solved"),
        ("f' = sqrt(f)", "f(0) = 1", "solved"),
        ("x1'(t) = 1 - 51.05*y*x1(t)", None, "solved"),
        ("4000.0*u'' = 1", None, "solved"),
    ],
)
def test_equations_that_other_systems_were_reported_to_fail_on(ode, ics, status):
    result = odelore.solve(ode, ics=ics)
    assert result.status == status
    assert result.solutions or result.reductions
    assert all(holds_somewhere(result, solution) for solution in result.solutions)
    assert all(is_reduction(result, reduction) for reduction in result.reductions)
    if result.particular_solutions:
        assert assert_follows_scipy(
            result, dict.fromkeys(map(str, result.equation.free_symbols - {*result.func.args}), 2), 1
        )


@pytest.mark.parametrize(
    ("ode", "ics", "expected"),
    [
        ("y'' = 2*y*y'", "y(0) = 1, y'(0) = 2", sp.tan(x + sp.pi / 4)),
        ("y' = sqrt(y)", "y(0) = 1", (x + 2) ** 2 / 4),
        ("y'' = y'^3 - y'^2", ["y(0) = 3", "y'(0) = 1"], x + 3),
        ("y' = y*(1 - y)", "y(0) = 0", 0),
        ("y*y' = x", "y(0) = -1", -sp.sqrt(x**2 + 1)),
        ("y'' + y = 0", {y.subs(x, 0): 0, p.subs(x, 0): -1}, -sp.sin(x)),
        ("y'' + y = 0", "y(0) = 0, y(pi/2) = a", sp.Symbol("a") * sp.sin(x)),
        ("y'' + y = 0", "y(0) = 0", C1 * sp.sin(x)),
        ("y'' = y", "y(0) = 1, y(oo) = 0", sp.exp(-x)),
        ("x*y'' + y' + x*y = 0", "y(0) = 1", sp.besselj(0, x)),
        ("y' = Heaviside(x - 1/10)", "y(0) = 0", x - sp.Rational(1, 10)),
        ("y'' + y = Heaviside(x - 1/10)", "y(0) = 0, y'(0) = 0", 1 - sp.cos(x - sp.Rational(1, 10))),
        ("y*y'' + y'^2 = 1", "y(0) = 2, y'(0) = 0", sp.sqrt(x**2 + 4)),
    ],
)
def test_conditions(ode, ics, expected):
    (solution,) = odelore.solve(ode, ics=ics).particular_solutions
    assert solution.lhs == y
    assert is_small(solution.rhs - expected)


def test_conditions_that_cannot_be_solved_become_constraints():
    result = odelore.solve("y'' + y = 0", ics="y(0) = 0, y(pi) = 1")
    assert (result.status, result.particular_solutions) == ("reduced", ())
    assert [c.lhs for c in result.constraints] == [C1, -C1 - 1]


def test_answers_as_a_person_would_write_them():
    assert odelore.solve("y' = 2*y").solutions == (sp.Eq(y, C1 * sp.exp(2 * x)),)
    assert odelore.solve("y'' = 1 + y'^2").solutions == (sp.Eq(y, C2 - sp.log(sp.cos(C1 + x))),)
    assert odelore.solve("y' = g - k*y^2", ics="y(0) = 0").particular_solutions[0].has(sp.tanh)
    assert odelore.solve("y' = 1 - y^2", ics="y(0) = 0").particular_solutions == (sp.Eq(y, sp.tanh(x)),)
    assert odelore.solve("y' = x^n").assumptions == (sp.Ne(sp.Symbol("n"), -1),)
    assert constants(odelore.solve("y' = C1*y").solutions[0]) == {"C1", "C2"}


def test_singular_solutions():
    assert odelore.solve("y = x*y' + y'^2").singular_solutions == (sp.Eq(y, -(x**2) / 4),)
    result = odelore.solve("y'^2 = 1 - y^2")
    assert len(result.solutions) == 1
    assert {s.rhs for s in result.singular_solutions} == {1, -1}
    assert odelore.solve("y' = x*y").singular_solutions == ()


@pytest.mark.parametrize(("assumption", "function"), [("positive", sp.sin), ("negative", sp.exp)])
def test_assumptions_choose_the_real_form(assumption, function):
    assert odelore.dsolve(y.diff(x, 2) + sp.Symbol("k", **{assumption: True}) * y).has(function)


def test_a_reduction_is_an_answer():
    result = odelore.solve("y'' + 2*y*y' + f(x)*(y' + y^2) = g(x)")
    assert (result.status, result.solutions, len(result.first_integrals)) == ("reduced", (), 1)


def test_nothing_found_differs_from_no_closed_form():
    unknown, painleve = odelore.solve("y'' = sin(x*y)"), odelore.solve("y'' = 3*y^2 - 2*x")
    assert (unknown.status, painleve.status) == ("unsolved", "reduced")
    assert "Nothing found" in str(unknown) and "point-symmetries" in unknown.tried
    assert "Painlevé I, which has in general no closed-form" in str(painleve) and "Nothing found" not in str(painleve)


def test_each_branch_is_solved():
    slopes = {s.rhs.diff(x, 2) for s in odelore.solve("(y'' - 1)*(y'' - x) = 0").solutions}
    assert slopes == {1, x}


def test_a_sign_is_no_first_integral():
    assert all(i.func is not sp.sign for i in odelore.solve("y'' + y'*abs(y') + y' + y = 0").first_integrals)
    assert odelore.check("y'' + y'*abs(y') + y = 0", first_integral="sign(y')").valid is False


@pytest.mark.parametrize(
    ("claim", "valid"),
    [
        ({"mu": "y'"}, True),
        ({"mu": "y"}, False),
        ({"mu": "0"}, False),
        ({"first_integral": "y'^2 + y^2 = C1"}, True),
        ({"first_integral": "y'^2 - y^2"}, False),
        ({"first_integral": "3"}, False),
        ({"solution": "y = A*sin(x + B)"}, True),
        ({"solution": "y = sin(x) + x^9/10^30"}, False),
        ({"solution": "asin(y/A) = x + B"}, True),
        ({"solution": "asin(y/A) = 2*x + B"}, False),
        ({"solution": ["x = _t + B", "y = A*cos(_t)"]}, True),
    ],
)
def test_checks(claim, valid):
    assert odelore.check("y'' + y = 0", **claim).valid is valid


def test_dependent_constants_are_no_general_solution():
    result = odelore.check("y'' + y = 0", solution="y = (A + B)*sin(x)")
    assert result.valid and not result.solutions and "not the general solution" in result.notes[0]


def test_exact_equations_of_any_order():
    result = odelore.first_integrals(sp.diff(y * y.diff(x, 3) + x * p**2 + sp.sin(y), x))
    assert is_first_integral(result, result.first_integrals[0])


def test_eight_symmetries_and_one():
    assert len(odelore.symmetries("y'' = 0").symmetries) == 8
    assert odelore.symmetries("y'' = y^2 + y^5").symmetries == ((1, 0),)


def test_results_pickle_and_show_their_steps():
    result = odelore.solve("x*y*y'' + x*y'^2 - y*y' = 0")
    assert pickle.loads(pickle.dumps(result)) == result
    assert (
        "every term is a derivative" in repr(result.steps) and "verifies the general solution" in result.steps[-1].text
    )
    assert result.verification["solutions"] == ("exact", "exact")
    assert result._repr_latex_().startswith(r"$$\begin{array}")


def test_dsolve_has_sympys_shape():
    assert odelore.dsolve(p - y, y, ics={y.subs(x, 0): 2}) == sp.Eq(y, 2 * sp.exp(x))
    assert len(odelore.dsolve(y * p - x)) == 2
    with pytest.raises(NotImplementedError):
        odelore.dsolve(y.diff(x, 2) - sp.sin(x * y))


@pytest.mark.parametrize(
    "ode", ["x*y' = y*log(y)", "y' = y*(x - log(x*y))", "y' = x*y*sqrt(1 + log(y))", "y'' = y'^2/y + y*log(y)"]
)
def test_no_singular_solution_where_the_equation_is_undefined(ode):
    result = odelore.solve(ode)
    assert result.solutions
    assert all(solution.rhs != 0 for solution in result.singular_solutions)


def test_a_parametric_solution_does_not_rest_on_a_branch_cut():
    ode = "(2*x^2 + 1)*y'^2 + (x^2 + 2*x*y + y^2 + 2)*y' + 2*y^2 + 1 = 0"
    (solution,) = odelore.solve(ode).solutions
    x, y = sp.Symbol("x"), solution.rhs
    assert sp.cancel((2 * x**2 + 1) * y.diff(x) ** 2 + ((x + y) ** 2 + 2) * y.diff(x) + 2 * y**2 + 1) == 0


@pytest.mark.parametrize(("ode", "order"), [("y''' + y' + y = 0", 3), ("y''''' + 2*y' + 2*y = 0", 5)])
def test_characteristic_roots_without_radicals(ode, order):
    (solution,) = odelore.solve(ode).solutions
    assert len(solution.rhs.args) == order
    assert solution.has(sp.cos) or order == 5


@pytest.mark.parametrize(
    ("ode", "expected"),
    [
        ("y*y'' = y'^2 + 1", ["cosh(C1*x + C2)/C1"]),
        ("y'' + exp(y) = 0", ["log(2*C1^2/cosh(C1*x + C2)^2)"]),
        ("y*y'' + y'^2 = a", ["sqrt(a*x^2 + C1*x + C2)", "-sqrt(a*x^2 + C1*x + C2)"]),
        ("2*y*y'' = 3*y'^2 + 4*y^2", ["1/(C1*cos(x) + C2*sin(x))^2"]),
        ("y^3*y'' = a", ["sqrt(C1*(x + C2)^2 + a/C1)", "-sqrt(C1*(x + C2)^2 + a/C1)"]),
        ("n*y*y'' = (n - 1)*y'^2", ["(C1*x + C2)^n"]),
        ("(a*y + b)*y'' + c*y'^2 = 0", ["((C1*x + C2)^(a/(a + c)) - b)/a"]),
        ("y*y'' = y'^2 - y*y' - y^2", ["C1*exp(C2*exp(-x) - x)"]),
    ],
)
def test_motions_that_a_handbook_lists_come_in_its_form(ode, expected):
    result = odelore.solve(ode)
    assert [solution.rhs for solution in result.solutions] == [sp.sympify(text) for text in expected]
    assert all(holds_somewhere(result, solution) for solution in result.solutions)


def test_an_equilibrium_that_the_oscillations_shrink_to_is_not_singular():
    result = odelore.solve("y'' + y = 1/y^3")
    assert {solution.rhs.subs(C1, 0) for solution in result.solutions} == {1, -1}
    assert not result.singular_solutions


def test_a_member_of_the_general_solution_is_not_singular():
    result = odelore.solve("x^2*(x + y)*y'' = (x*y' - y)^2")
    assert result.solutions[0].rhs.subs({C1: 1, C2: 0}) == 0 and not result.singular_solutions


@pytest.mark.parametrize(
    ("ode", "singular"),
    [
        ("(2*x + 1)*y' = 4*exp(-y) - 2", set()),  # y = log(2) has C1 = 2
        ("x^3*y'' = a*(x*y' - y)^2", set()),  # y = 0 has C1 = 0 and C2 = -1/a
        ("(x - y)*y'' + 2*y'*(y' + 1) = 0", {C1 - x}),  # y = -C2 has C1 = C2^2
        ("y' = y*(1 - y)", {0}),  # this one is only a limit
    ],
)
def test_members_at_unusual_constants_are_not_singular(ode, singular):
    assert {solution.rhs for solution in odelore.solve(ode).singular_solutions} == singular


@pytest.mark.parametrize("ode", ["x*y'' + y' + x*y = 0", "x^2*y'' + x*y' = (x^2 + n^2)*y", "y' = y^2 + a*x^n"])
def test_bessel_functions_are_proved(ode):
    assert odelore.solve(ode).verification["solutions"] == ("exact",)


def test_riccatis_own_equation_has_two_orders_of_bessel_functions():
    (solution,) = odelore.solve("y' = x^2 + y^2").solutions
    assert {f.args[0] for f in solution.atoms(sp.besselj, sp.bessely)} == {sp.Rational(1, 4), sp.Rational(-3, 4)}


def test_the_pursuit_curve_is_integrated():
    result = odelore.solve("x*y'' = sqrt(1 + y'^2)", ics="y(1) = 0, y'(1) = 0")
    assert sp.expand(result.particular_solutions[0].rhs) == (x**2 - 1) / 4 - sp.log(x) / 2


@pytest.mark.parametrize(
    ("ode", "singular"),
    [("y*y'' = y'^2 + y'", C1 - x), ("x*y'^2 - y*y' = 2", 2 * sp.sqrt(2) * sp.sqrt(-x))],
)
def test_singular_solutions_at_the_level_zero_and_left_of_the_origin(ode, singular):
    found = [solution.rhs for solution in odelore.solve(ode).singular_solutions]
    assert singular in found and not any(each.has(sp.I) for each in found)


@pytest.mark.parametrize(("damping", "value"), [("a", -0.6), ("a", 0.6), ("(a - 1)", 0.3), ("(1 - a)", 1.4)])
def test_the_underdamped_form_holds_for_either_sign_of_the_damping(damping, value):
    result = odelore.solve(f"y'' + 2*{damping}*y' + y = 0")
    (solution,) = next(case.solutions for case in result.special_cases if case.solutions[0].has(sp.cos))
    residual = (result.equation.lhs - result.equation.rhs).subs(y, solution.rhs).doit()
    assert abs(residual.subs({sp.Symbol("a"): value, C1: 1, C2: 2, x: 0.7})) < 1e-12


def test_a_driven_oscillator_assumes_no_more_than_its_denominator():
    assumptions = odelore.solve("y'' + 2*z*w*y' + w^2*y = cos(W*x)").assumptions
    assert len(assumptions) == 4 and not any(p.exp == sp.S.Half for r in assumptions for p in r.atoms(sp.Pow))


@pytest.mark.parametrize(
    ("ode", "lines"),
    [
        ("(1 - x^2)*y'' - x*y' + n^2*y = 0", ["y = C1*cos(n*asin(x)) + C2*sin(n*asin(x))"]),
        ("(x + y)^2*y' = 1", ["y - atan(x + y) = C1"]),
        ("y' = 1/(x*sqrt(1 - x^2))", ["y = C1 - atanh(sqrt(1 - x^2))"]),
        ("y' = 2*x*y/(x^2 - y^2)", ["y = C1/2 + sqrt(C1^2 - 4*x^2)/2", "y = -C1/2 - sqrt(C1^2 - 4*x^2)/2"]),
        ("y' = y^2 - y*sin(x) + cos(x)", ["y = sin(x) + exp(-cos(x))/(C1 - Integral(exp(-cos(x)), x))"]),
        ("y' = abs(exp(x))", ["y = C1 + exp(x)"]),
    ],
)
def test_general_solutions_are_real_and_plain(ode, lines):
    assert [plain(solution, y) for solution in odelore.solve(ode).solutions] == lines
