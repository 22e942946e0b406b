import contextlib

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

import odelore
from odelore import InputError
from odelore.notation.printing import latex, plain
from odelore.notation.reader import read_equation


def read(source, func=None):
    reading = read_equation(source, func)
    return reading.names.export(reading.lhs - reading.rhs), reading.names.func


x, t = sp.symbols("x t")
y = sp.Function("y")(x)


@pytest.mark.parametrize(
    "text",
    [
        "y'' + 2*x*y' + sin(y)^2 = 0",
        "y'' + 2x y' + sin(y)**2",
        "y''(x) + 2x y'(x) == -sin^2(y(x))",
        "d^2y/dx^2 + 2x dy/dx + sin(y)^2 = 0",
        "y″ + 2·x·y′ = −sin(y)²",
        "y” + 2x y’ + sin(y)² = 0",
        "ode := diff(y(x),x$2) + 2*x*diff(y(x),x) + sin(y(x))^2 = 0;",
        "(D@@2)(y)(x) + 2*x*D(y)(x) + sin(y(x))^2",
        "y''[x] + 2 x y'[x] + Sin[y[x]]^2 == 0",
        "D[y[x], {x, 2}] + 2 x Derivative[1][y][x] + Sin[y[x]]^2 == 0",
        "'diff(y,x,2) + 2*x*'diff(y,x) + sin(y)^2 = 0$",
        "Eq(Derivative(y(x), (x, 2)) + 2*x*y(x).diff(x) + sin(y(x))**2, 0)",
        r"\frac{d^2y}{dx^2} + 2x\frac{dy}{dx} + \sin^2 y = 0",
        r"$\frac{\mathrm{d}^{2} y}{\mathrm{d} x^{2}} + 2xy' + \left(\sin y\right)^2 = 0$",
        r"y^{\prime\prime} + 2 x y^{\prime} + \sin^{2}(y) = 0",
    ],
)
def test_notations_agree(text):
    assert read(text) == (y.diff(x, 2) + 2 * x * y.diff(x) + sp.sin(y) ** 2, y)


@pytest.mark.parametrize("text", [r"\ddot{\theta} + \omega^2\sin\theta = 0", "θ̈ + ω² sin(θ) = 0", "θ''(t) + ω²sin θ"])
def test_dots_and_greek(text):
    theta = sp.Function("theta")(t)
    assert read(text) == (theta.diff(t, 2) + sp.Symbol("omega") ** 2 * sp.sin(theta), theta)


@pytest.mark.parametrize(
    ("text", "rhs"),
    [
        ("y' = 0.1 + 2.5e-3*y", sp.Rational(1, 10) + y / 400),
        ("y' = N*S*gamma*beta*lambda*E*e", sp.Mul(*sp.symbols("N S gamma beta lambda E e"))),
        ("y' = e^x + I*E^(2x)", sp.exp(x) + sp.I * sp.exp(2 * x)),
        ("y' = x(x + 1)^2 + y(1 - y)", x * (x + 1) ** 2 + y * (1 - y)),
        ("y' = g'(x)*|y|", sp.Function("g")(x).diff(x) * sp.Abs(y)),
    ],
)
def test_names_and_numbers(text, rhs):
    assert read(text)[0] == y.diff(x) - rhs


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("y'' + * y", r"unexpected '\*'\n  y'' \+ \* y\n        \^"),
        ("y' = (x", "never closed"),
        ("y = x", "no derivative"),
        ("y' = 1/2x", "ambiguous"),
        ("xy' + y = 0", "ambiguous"),
        ("y' = sin 2x", "ambiguous"),
        ("y' = y(x - 1)", "delay"),
        ("y' = e*e^x", "ambiguous"),
        ("y' = 1/0", "undefined"),
        ("diff(u(x,t),t) = diff(u(x,t),x,x)", "partial differential"),
        (r"\frac{\partial u}{\partial t} = u", "partial differential"),
        ("x' = y, y' = -x", "system"),
        ("y' = z'", "system"),
        ("y' = 9^9^9^9", "limit"),
        ("y' = " + "(" * 5000 + "x" + ")" * 5000, "limit"),
        ("y' = " + "-" * 5000 + "x", "limit"),
        ("y" + "'" * 100, "limit"),
        ("y' = " + "x + " * 9000, "limit"),
        ("y' = 1e999999", "limit"),
        ("y' = __import__('os').getcwd()", "unexpected"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_input_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_sympy_input_keeps_its_own_symbols():
    r, k = sp.Symbol("r", positive=True), sp.Symbol("k", positive=True)
    u = sp.Function("u")(r)
    result = odelore.solve(sp.Eq(u.diff(r), 0.5 * k * u / r))
    assert result.func == u
    assert result.solutions == (sp.Eq(u, sp.Symbol("C1") * r ** (k / 2)),)


@pytest.mark.parametrize("text", ["y'' = h(y')*g'(x^2) + Integral(f(x), x)", "y' = partial(G(x, y), x) + exp(1)"])
def test_plain_text_reads_back_in(text):
    e, func = read(text)
    assert read(plain(e, func)) == (e, func)


def test_names_stay_text():
    hostile = sp.Symbol("\\input{x}\x1b[31m")
    assert "\\input" not in latex(hostile + y, y)
    assert "\x1b" not in plain(hostile + y, y)


PIECES = "y y' y'' x t 2 0 1.5 + - * / ^ ( ) [ ] { } , = | $ ' _ sin log diff D Integral Subs Eq hyper f dy/dx d/dx e"
PIECES = [*PIECES.split(), " ", "\\frac", "\\dot", "\\", "²", "θ", ".diff(", "%e", "oo", "partial", "Rational"]


@settings(max_examples=1500)
@given(st.one_of(st.lists(st.sampled_from(PIECES), max_size=12).map("".join), st.text(max_size=20)))
def test_any_text_gives_a_reading_or_our_own_error(text):
    for source in (text, "y' = " + text):
        with contextlib.suppress(InputError):
            assert read(source)[0].has(sp.Derivative)
