import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import is_small
from sympy import Abs, Rational, atan, cos, cosh, exp, log, sign, sin, sinh, sqrt, tan
from sympy.abc import a, b, n, x, y

from odelore.algebra.budget import GaveUp, allowance, spend
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.field.orders import in_two_orders
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import arbitrary, nesting
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.tidy import merge_powers, tidy

expressions = st.recursive(
    st.sampled_from([x, y, a, sp.S(2), Rational(-1, 3), x - y]),
    lambda inner: st.one_of(
        st.builds(lambda u, v: u + v, inner, inner),
        st.builds(lambda u, v: u * v, inner, inner),
        st.builds(lambda u, v: u / (v**2 + 1), inner, inner),
        st.builds(lambda f, u: f(u), st.sampled_from([sin, cos, tan, cosh, exp, atan]), inner),
        st.builds(lambda u, k: (u + 5) ** k, inner, st.sampled_from([Rational(1, 2), Rational(-2, 3), n + 1])),
    ),
    max_leaves=6,
)


@settings(max_examples=120)
@given(expressions)
def test_normal_forms_keep_the_value(e):
    assert is_small(normal(e) - e)
    assert is_small(tidy(e, (x,)) - e)


@settings(max_examples=80)
@given(expressions)
def test_derivatives_agree_with_sympy(e):
    assert is_small(merge_powers(diff(e, x)) - e.diff(x))


@pytest.mark.parametrize(
    "e",
    [
        sin(2 * x) - 2 * sin(x) * cos(x),
        cosh(x) ** 2 - sinh(x) ** 2 - 1,
        x ** (n + 1) - x * x**n,
        exp(x + y) - exp(x) * exp(y),
        (1 + x**2) ** Rational(3, 2) / sqrt(1 + x**2) - 1 - x**2,
        Abs(x) ** 2 - x**2,
    ],
)
def test_identities_are_exactly_zero(e):
    assert normal(e) == 0


def test_zero_test_is_not_fooled_by_small_values_or_by_one_sign():
    assert not is_zero(x / 10**40)
    assert not is_zero(Abs(x) - x)
    assert depends(sign(x), x)
    assert not depends(y + log(exp(x)) - x, x)


@pytest.mark.parametrize(
    "f",
    [
        x**n,
        1 / (x**2 + a),
        1 / (x**3 + 1),
        (x + 1) / (x**2 - 4) ** 2,
        exp(x) * sin(2 * x),
        1 / sqrt(1 - x**2),
        1 / cos(x) ** 2,
        tan(x),
        x / sqrt(a * x**4 + 1),
        log(x) ** 2,
        atan(x),
        exp(-(x**2)),
        exp(1 / x) / x,
        1 / sqrt(a + 2 * exp(x)),
        sqrt(x) / (1 + x),
        1 / (2 + cos(x)),
    ],
)
def test_closed_forms(f):
    antiderivative = integrate(f, x)
    assert not nesting(antiderivative)
    assert is_small(antiderivative.diff(x) - f)


def test_what_has_no_closed_form_stays_an_integral():
    f = arbitrary("f", [x]) + x
    antiderivative = integrate(f, x)
    assert nesting(antiderivative - x**2 / 2) == 1
    assert normal(diff(antiderivative, x) - f) == 0


@pytest.mark.parametrize(
    ("e", "count"),
    [
        (y**2 * (y - 1) ** 2, 2),
        (y**2 + x * y - 1, 2),
        (log(y) - log(y + 1) + x, 1),
        (y ** (n + 1) - x, 1),
        (y + sin(y), 0),
    ],
)
def test_isolate(e, count):
    roots = isolate(e, y)
    assert len(roots) == count
    assert all(is_small(e.subs(y, root)) for root in roots)


def test_systems_have_every_branch():
    found = solve_system([a**2 * x + a * b - 2 * x - 3], [a, b], [x])
    assert {values[a] for values in found} == {sqrt(2), -sqrt(2)}


def test_an_outer_allowance_binds_an_inner_one():
    with allowance(10) as outer:
        with allowance(1000):
            spend(20)
        pytest.fail("the outer block went on")
    assert not outer.finished
    with allowance(10) as attempt, pytest.raises(GaveUp):
        spend(11)
    assert attempt.finished


@pytest.mark.parametrize(
    "text",
    ["1/((a*x + b)*(2*x - 1))", "(x + a)/(x*(3*x + b)*(a*x - 1))", "(x^2 + 1)/(x*(2*x - 1)*(a - x))", "x*exp(a*x^2)"],
)
def test_simple_poles_and_the_chain_rule_integrate(text):
    f, variable = sp.sympify(text), sp.Symbol("x")
    assert sp.simplify(sp.diff(integrate(f, variable), variable) - f) == 0


@pytest.mark.parametrize(
    ("gap", "root"),
    [
        ("2*atan(sqrt(y - 1)/3) - x", "9*tan(x/2)^2 + 1"),
        ("(a*y + 1)^(1 + a) - x", "(x^(1/(a + 1)) - 1)/a"),
        ("1/(log(y) - 1) - x", "exp(1 + 1/x)"),
    ],
)
def test_an_unknown_that_stands_once_is_freed(gap, root):
    (found,) = isolate(sp.sympify(gap), sp.Symbol("y"))
    assert complex((found - sp.sympify(root)).subs({"x": 0.7, "a": 0.4})) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("head", [sp.besselj, sp.bessely, sp.besseli, sp.besselk])
def test_bessel_functions_keep_their_value_in_two_orders(head):
    e = sum(x**k * head(n + k, 2 * y) for k in (-1, 0, 2, 3)) + head(n + Rational(1, 3), 2 * y)
    forms = in_two_orders(e)
    assert [len(form.atoms(head)) for form in forms] == [3, 3]
    assert all(abs((form - e).subs({x: 0.7, y: 1.1, n: 0.4})) < 1e-10 for form in forms)
