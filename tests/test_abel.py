"""Abel's integrable classes, beside numerical integration."""

import pytest
import sympy as sp
from oracle import is_first_integral, is_small, p, x, y
from scipy.integrate import solve_ivp

import odelore

C1, HEIGHT = sp.symbols("C1 height")


@pytest.mark.parametrize(
    "ode",
    [
        pytest.param("y*y' + x*y + 1 = 0", id="triple root, Airy"),
        pytest.param("y' = y^3 + exp(x)*y^2", id="triple root, erf"),
        pytest.param("y' = -y^3 + 3*x^2*y - 2*x^3 + 1", id="triple root that has to be found"),
        pytest.param("y' + (3*x^2 + 4*x + 1)*y^3 + 3*x*y^2 = 0", id="double root, Bessel"),
        pytest.param("y' + (2*x^3 - 2*x)*y^3 + 3*y^2 = 0", id="three roots"),
        pytest.param("(x^2 + 1)*y' + (2*x*y - 1)*(y^2 + 1) = 0", id="complex roots"),
        pytest.param("x^2*y' + y^3 = x^2*y^2", id="inverse Abel"),
        pytest.param("(x^3 + x^2*y)*y' + 1 = 0", id="x and y exchanged"),
    ],
)
def test_abel_solutions_are_constant_along_trajectories(ode):
    result = odelore.solve(ode)
    equation = result.equation.lhs - result.equation.rhs
    slope = sp.lambdify((x, HEIGHT), (-equation.subs(p, 0) / equation.diff(p)).xreplace({y: HEIGHT}))
    path = solve_ivp(lambda s, z: [slope(s, z[0])], (0.5, 0.53), [1.4], rtol=1e-11, atol=1e-12)
    gap = (result.solutions[0].lhs - result.solutions[0].rhs).xreplace({y: HEIGHT})
    start = {x: sp.S.Half, HEIGHT: sp.Rational(3, 2)}
    gap = gap.replace(sp.Integral, lambda f, ends: sp.Integral(f, (ends[0], ends[-1].subs(start), ends[-1])))

    def constant(place, height):
        """The solution is a Möbius function of C1, which three values determine."""
        a, b, c = (complex(gap.subs({x: place, HEIGHT: height, C1: k}).evalf(12)) for k in (0, 1, -1))
        return a * (b - c) / (a * (b + c) - 2 * b * c)

    assert constant(0.5, 1.4) == pytest.approx(constant(0.53, path.y[0, -1]), rel=1e-6)
    assert constant(0.5, 1.4) != pytest.approx(constant(0.5, 1.42), rel=1e-6)


@pytest.mark.parametrize("ode", ["y*y' + y + x^3 = 0", "y' = y^3 + x"])
def test_an_equation_of_no_class_is_refused(ode):
    result = odelore.solve(ode)
    assert result.status == "unsolved" and "abel-classes" in result.tried and not result.faults


def test_a_second_order_equation_reaches_a_class_by_reduction():
    result = odelore.solve("y'' + y'/y^2 + 1 = 0")
    (airy,) = (integral for integral in result.first_integrals if integral.has(sp.airyai))
    assert is_first_integral(result, airy) and result.solutions


def test_a_constant_invariant_separates_the_equation():
    result = odelore.solve("y' = (y + x^2)^3*exp(-2*x) + y + x^2 + exp(x) - 2*x")
    assert result.solutions and is_first_integral(result, result.first_integrals[0])


def test_the_oscillators_class_is_parametric():
    ((first, second),) = odelore.solve("y*y' = y - 6*x/25 + x^2").solutions
    place, height, t = first.rhs, second.rhs, sp.Symbol("_t")
    assert is_small(height * height.diff(t) / place.diff(t) - (height - 6 * place / 25 + place**2))
