import contextlib

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from odelore import InputError
from odelore.notation.printing import plain
from odelore.notation.reader import read_equation


def summary(source, func=None, hint=None):
    reading = read_equation(source, func, hint)
    return reading.names.export(reading.lhs - reading.rhs), reading.names.func


SWINGS = [
    "y'' + k*y = 0, y(0) = 1, y'(0) = 0",
    "y(0) = 1; y'(0) = 0; y''(x) + k*y(x) = 0",
    "y'' + k*y = 0 with y(0) = 1 and y'(0) = 0",
    "y'' +\n k*y = 0\ny(0) = 1\ny' (0) = 0",
    "d^2y/dx^2 + k*y = 0   y(0) = 1, dy/dx(0) = 0",
    r"\begin{cases} y'' + ky = 0 \\ y(0) = 1, \quad y'(0) = 0 \end{cases} \tag{3}",
    "y[x] /. DSolve[{y''[x] + k y[x] == 0, y[0] == 1, y'[0] == 0}, y[x], x][[1]] // Simplify",
    "In[1]:= eq = D[y[x], {x, 2}] + k y[x] == 0; (* ! *)\nNDSolve[eq && y[0] == 1 && y'[0] == 0, y, {x, 0, 9}]",
    "dsolve({diff(y(x), x$2) + k*y(x) = 0, y(0) = 1, (D(y))(0) = 0}, y(x));",
    "restart: ode := (D@@2)(y)(x) + k*y(x):\nics := y(0) = 1, D(y)(0) = 0;\ndsolve({ode, ics}, numeric);",
    "dsolve('D2y + k*y = 0', 'y(0) = 1, Dy(0) = 0', 'x')",
    "syms y(x) k\nDy = diff(y);\node = diff(y, 2) + k.*y == 0; % it\n"
    "c1 = y(0) == 1; c2 = Dy(0) == 0;\ndsolve(ode, [c1 c2])",
    "eq: 'diff(y,x,2) + k*y$ sol: ode2(eq, y, x)$ ic2(sol, x=0, y=1, 'diff(y,x)=0);",
    "(%i1) 'diff(y,x,2) = -k*y;\n(%i2) ode2(%, y, x);\n(%i3) ic2(%, x=0, y=1, 'diff(y,x)=0);",
    "sage: y = function('y')(x)\nsage: desolve(diff(y, x, 2) + k*y == 0, y, ics=[0, 1, 0], ivar=x)",
    "import sympy as sp\nx, k = sp.symbols('x k')\ny = sp.Function(\"y\")\neq = sp.Eq(y(x).diff(x, x), -k*y(x))\n"
    "print(sp.dsolve(eq, y(x), ics={y(0): 1, y(x).diff(x).subs(x, 0): 0}))",
]


@pytest.mark.parametrize("text", SWINGS)
def test_one_problem_from_every_system(text):
    assert summary(text) == summary("y'' + k*y = 0")
    assert read_equation(text).ics == ("y(0) = 1", "y'(0) = 0")


@pytest.mark.parametrize(
    ("text", "meaning", "func"),
    [
        ("diff(y,t,2) + 5*Dy + 6*y == 0", "y'' + 5*y' + 6*y", "y(t)"),
        ("D^2u + 3Du = exp(-t)", "u'' + 3*u' = exp(-t)", "u(t)"),
        ("y'[x] == a/b y[x] + k(1 + x) 2", "y' = a*y/b + 2*k*(1 + x)", "y(x)"),
        (r"\[Theta]'[t] == Subscript[\[Omega], 0] \[CapitalOmega]", "theta' = omega_0*Omega", "theta(t)"),
        ("DSolve[y'[t] == E^2 UnitStep[t - 2] + Gamma[a], y, t]", "y' = exp(2)*Heaviside(t - 2) + GAMMA(a)", "y(t)"),
        ("diff(y(t),t) = Dirac(1, t - 1) + LambertW(-1, t)", "y' = DiracDelta(t - 1, 1) + LambertW(t, -1)", "y(t)"),
        (r"y' = \delta(t - \pi) + \log_{10} t", "y' = DiracDelta(t - pi) + log(t)/log(10)", "y(t)"),
        (r"y' = \begin{cases} 1, & t \le 1 \\ 0 & \text{else} \end{cases}", "y' = 1 - Heaviside(t - 1)", "y(t)"),
        ("y'[x] == JacobiSN[x, m] + EllipticK[m]", "y' = jacobi_sn(x, m) + elliptic_k(m)", "y(x)"),
        ("y' = JacobiSN(x, k) + EllipticK(k)", "y' = jacobi_sn(x, k^2) + elliptic_k(k^2)", "y(x)"),
        ("V[s_] := s^2; DSolve[y'[x] == V[x - 1] y[x], y, x]", "y' = (x - 1)^2*y", "y(x)"),
        ("f := s -> 1/s: dsolve(diff(y(t), t) = a[1]*f(t));", "y' = a_1/t", "y(t)"),
        ("a := 2: dsolve(diff(y(x), x) = int(a*f(s), s = 0..x));", "y' = Integral(2*f(s), (s, 0, x))", "y(x)"),
        ("y' (x) + f (x) = diff(x*Heaviside(x) + sign(x), x)", "y' + f(x) = Heaviside(x) + 2*DiracDelta(x)", "y(x)"),
    ],
)
def test_each_systems_own_meaning(text, meaning, func):
    assert summary(text, hint="y(x)") == summary(meaning, func)


@pytest.mark.parametrize(
    ("text", "ics"),
    [
        ("DSolve[{y''[x] == y[x], y[0] == y'[0] == a/b c}, y, x]", ("y(0) = a*c/b", "y'(0) = a*c/b")),
        ("{y''[x] == 1, (D[y[x], x] /. x -> 0) == 1, Limit[y[x], x -> 2] == 0}", ("y'(0) = 1", "y(2) = 0")),
        ("y''[x] == y[x] && y[Infinity] == 0", ("y(oo) = 0",)),
        ("y'' = y, y'(1) + h*y(1) = 0, y(0) = y(L)", ("h*y(1) + y'(1) = 0", "y(0) = y(L)")),
        ("desolve(diff(y,x,2) + y, y, [0, 1, pi/2, 4])", ("y(0) = 1", "y(pi/2) = 4")),
        ("bc2(ode2('diff(y,x,2) = y, y, x), x=0, y=1, x=%pi, y=%e)", ("y(0) = 1", "y(pi) = exp(1)")),
    ],
)
def test_conditions_come_in_plain_notation(text, ics):
    assert read_equation(text).ics == ics


def test_assumptions_come_along():
    for text in ("DSolve[y'[x] == k, y, x, Assumptions -> k > 0]", "dsolve(diff(y(x),x) = k) assuming k > 0;"):
        assert read_equation(text).assumptions == ("k > 0",)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("E*I*w'''' = q", "imaginary unit"),
        ("y' = sinn(x)", "did you mean sin?"),
        ("y' = sqtr(x)", "did you mean sqrt?"),
        ("y' = xcos(x)", "write x*cos"),
        ("y' = cosx", "did you mean cos(x)?"),
        ("y' = ky", "write k*y"),
        ("y' = exp(i*x)", "the imaginary unit is I"),
        ("y' = u(x - 1)", "Heaviside"),
        ("y' = gamma(x)", "GAMMA"),
        ("y' = delta(x)*y", "DiracDelta"),
        ("y^(4) + y'' = 0", "read as a power"),
        ("dsolve('Dy = x*y')", "x was read as a parameter"),
        ("dsolve(diff(y(x),x) = y(x), series)", "option series"),
        ("I*hbar*psi' = f(x)*phi(x)*exp(I*x)*mu*V0*psi", None),
    ],
)
def test_a_doubtful_name_gets_a_note(text, note):
    notes = read_equation(text).notes
    assert [note in each for each in notes] == [True] if note else not notes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("DSolve[{x'[t] == y[t], y'[t] == -x[t]}, {x, y}, t]", "system"),
        ("dsolve('Dx = y', 'Dy = -x')", "system"),
        ("DSolve[D[u[x, t], t] == u[x, t], u, {x, t}]", "partial differential"),
        ("dsolve(ode, cond)", "not defined"),
        ("Print[1]; DSolve[y'[x] == 1, y, x]", "cannot be read"),
        ("y' = y, z(0) = 1", "expected a condition"),
        ("y' = 0,5*y", "decimals take a point"),
        ("y'' + Dy = 0", "ambiguous"),
        ("y' = y  (2)", "equation's number"),
        ("y'[x] == HeunG[a, b, c, d, e, x]", "HeunG is not supported"),
        ("y' = hermite(1000, x)", "limit"),
        ("a0 := x*x;" + "".join(f"a{n + 1} := a{n}*a{n};" for n in range(40)) + "dsolve(D(y)(x) = a40)", "limit"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_read_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_equation(text)


def test_no_function_of_sympy_is_arbitrary_in_silence():
    for name in sp.functions.__all__:
        with contextlib.suppress(InputError):
            reading = read_equation(f"y' = {name}(x)")
            assert reading.notes or not reading.rhs.atoms(sp.core.function.AppliedUndef), name


@pytest.mark.parametrize(
    "text",
    [
        "RootSum(t^3 + a*t + 1, Lambda(t, t*log(x - t)), t) + CRootOf(x^5 + x + 3, 0)",
        "RootSum(t^3 + t + 1, Lambda(t, exp(t*x))) + floor(x/pi) + EulerGamma",
        "meijerg(((), ()), ((0,), ()), x) + hyper((), (1,), x)",
        "Piecewise((1, Eq(a, 0) & (x > 1)), (Max(x, a), (x < 0) | (x > 2)), (0, True))",
    ],
)
def test_what_results_hold_reads_back(text):
    first = read_equation("y' = " + text)
    for printed in (plain(first.echo, first.names.func), str(first.echo)):
        assert read_equation(printed).rhs == first.rhs


VOCABULARY = r"""
    DSolve[ dsolve( ode2( desolve( ic2( y'[x] y[0] y(0) y(x) Dy D2y diff(y,x) y' y x t 0 1 a == = := : -> ; , $ ' "
    { } [ ] ( ) < >= && || | & and ics= ivar= .subs( .diff( at( Piecewise piecewise( If[ Max( True oo \[Omega] syms
    \begin{cases} \end{cases} \\ \delta( RootSum( Lambda( meijerg( int( .. + - / ^ # % I E Eq( gamma( log_2 D(y)
"""
WORDS = st.sampled_from([*VOCABULARY.split(), " ", "\n"])


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(SWINGS))
    start = draw(st.integers(0, len(text)))
    return text[:start] + "".join(draw(st.lists(WORDS, max_size=2))) + text[start + draw(st.integers(0, 6)) :]


@settings(max_examples=800)
@given(st.one_of(damaged(), st.lists(WORDS, max_size=10).map("".join)))
def test_any_paste_gives_a_reading_or_our_own_error(text):
    for source in (text, "y' = " + text):
        with contextlib.suppress(InputError):
            assert read_equation(source).echo.has(sp.Derivative)
