"""General solutions in elliptic functions, and Legendre's integrals, beside numerical integration."""

import pytest
import sympy as sp
from oracle import constants, p, x, y
from scipy.integrate import quad, solve_ivp

import odelore
from odelore.algebra.integration.quadrature import integrate
from odelore.notation.jet import X

C1, C2 = sp.symbols("C1 C2")
HEIGHT, SLOPE = sp.symbols("height slope")
VALUES = {C1: sp.Rational(7, 10), C2: sp.Rational(1, 10)}


def follows_the_equation(result, solution, start=0.4, end=0.5):
    """Start on the curve, integrate numerically, and arrive on it. First-order equations are differentiated."""
    equation = result.equation.lhs - result.equation.rhs
    if not equation.has(y.diff(x, 2)):
        equation = equation.diff(x)
    top = -equation.subs(y.diff(x, 2), 0) / equation.diff(y.diff(x, 2))
    force = sp.lambdify((x, HEIGHT, SLOPE), top.xreplace({p: SLOPE, y: HEIGHT}), "mpmath")
    curve, step = solution.rhs.subs(VALUES), sp.Rational(1, 10**10)

    def at(place):
        return curve.subs(x, place).evalf(30)

    first = sp.nsimplify(start)
    state = [complex(at(first)), complex((at(first + step) - at(first - step)) / (2 * step))]
    path = solve_ivp(lambda s, z: [z[1], complex(force(s, *z))], (start, end), state, rtol=1e-11, atol=1e-12)
    return complex(at(sp.nsimplify(end))) == pytest.approx(path.y[0, -1], rel=1e-7)


@pytest.mark.parametrize(
    ("ode", "function"),
    [
        ("y'' = 6*y^2 - 4*y", "weierstrass_p"),
        ("y'' + y + y^3 = 0", "jacobi_cn"),
        ("y'' + y - y^3 = 0", "jacobi_sn"),
        ("y'' = 2*y^3", "jacobi_cn"),
        ("y'' + y^3 + 2*y^2 = 1", "weierstrass_p"),
        ("y'' + 3*sin(y) = 0", "jacobi_am"),
        ("y'' = cos(y)", "jacobi_am"),
        ("y'' = sinh(y)", "weierstrass_p"),
        ("y'' + 5*y' + 6*y = 6*y^2", "weierstrass_p"),
        ("9*x^2*y'' + y^3 + 2*y = 0", "jacobi_cn"),
        ("x*y'' + 2*y' + sin(x*y) = 0", "jacobi_am"),
        ("4*y*y'' = 3*y'^2 + 12*y^3", "weierstrass_p"),
        ("(4*y^3 - y - 1)*(y'' + y') = (6*y^2 - 1/2)*y'^2", "weierstrass_p"),
        ("y'^2 = (1 - y^2)*(1 - y^2/4)", "jacobi_sn"),
        ("y'^2 = y^4 + y + 1", "weierstrass_p_prime"),
        ("y'^2 = y^6 + 1", "weierstrass_p"),
        ("y'^2 = 3 + sin(y) + cos(2*y)", "weierstrass_p"),
        pytest.param("y'' + y*y' = y^3 - 12*y/x^2 - 24/x^3", "weierstrass_p_prime", id="X"),
        pytest.param("y*y'' = y'^2 + y^4 + y^3 + 1", "weierstrass_p", id="XII"),
        pytest.param(
            "4*y*y'' = 3*y'^2 - 48*y'/x^3 + 12*y^3 + 48*y^2/x^2 - 288*y/x^4 - 576/x^6", "weierstrass_p", id="XXVI"
        ),
        pytest.param("5*y*y'' = 4*y'^2 - 2*y^2*y' + 4*y^4 + 15*(y' + y^2) - 25", "weierstrass_p", id="XXXVI"),
        pytest.param("y'' = 2*(1/y + 1/(y - 1))*y'^2/3", "weierstrass_p_prime", id="XLI"),
        pytest.param("y'' = 3*(1/y + 1/(y - 1))*y'^2/4", "weierstrass_p", id="XLIII"),
    ],
)
def test_general_solutions_are_explicit(ode, function):
    result = odelore.solve(ode)
    assert result.solutions and not result.faults
    for solution in result.solutions:
        assert solution.lhs == y and not solution.rhs.has(y, sp.Integral) and solution.has(getattr(odelore, function))
        assert len(constants(solution)) == sp.ode_order(result.equation, y) and follows_the_equation(result, solution)


@pytest.mark.parametrize(
    ("ode", "book"),
    [
        ("y'' = 6*y^2", odelore.weierstrass_p(x + C2, 0, C1)),
        ("y'' + sin(y) = 0", 2 * odelore.jacobi_am(C1 * x + C2, C1**-2)),
        ("y'' + y^3 = 0", C1 * odelore.jacobi_cn(C1 * x + C2, sp.S.Half)),
    ],
)
def test_textbook_forms(ode, book):
    assert [solution.rhs for solution in odelore.solve(ode).solutions] == [book]


def test_a_repeated_root_stays_elementary():
    solutions = odelore.solve("y'^2 = y^2*(1 - y)").solutions
    assert solutions and not any(s.has(odelore.weierstrass_p, sp.Integral) for s in solutions)


@pytest.mark.parametrize(
    ("f", "a", "b"),
    [
        (X**2 / sp.sqrt(1 - X**4), -0.8, 0.9),
        (sp.sqrt(1 - X**4), -0.8, 0.9),
        (1 / sp.sqrt(1 + X**4), -3, 5),
        (sp.sqrt((4 - X**2) / (1 - X**2)), -0.5, 0.9),
        (1 / ((2 + X**2) * sp.sqrt((1 - X**2) * (3 - X**2))), -0.5, 0.9),
        (1 / sp.sqrt((1 + X**2) * (4 + X**2)), -3, 5),
        (1 / sp.sqrt(X**3 + 1), -0.5, 7),
        (1 / sp.sqrt(X - X**3), 0.1, 0.9),
        (1 / sp.sqrt(1 - X**3), -4, 0.9),
        (sp.sqrt(1 + sp.cos(X) ** 2), -4, 9),
        (1 / sp.sqrt(sp.sin(X)), 0.2, 3),
        ((3 - sp.cos(X)) ** sp.Rational(-3, 2), -4, 9),
    ],
)
def test_legendre_forms_hold_across_the_interval(f, a, b):
    value = integrate(f, X)
    assert value.has(sp.elliptic_f, sp.elliptic_e, sp.elliptic_pi)
    assert complex(value.subs(X, b) - value.subs(X, a)) == pytest.approx(quad(sp.lambdify(X, f), a, b)[0])
