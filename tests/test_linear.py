"""Linear equations. Each basis is checked by numerical differentiation in mpmath, which the engine does not use."""

import random

import mpmath as mp
import pytest
import sympy as sp
from oracle import flat, is_small, x, y

import odelore
from odelore.linear import kovacic
from odelore.linear.exponential import exponential_solutions
from odelore.linear.factors import second_order_right_factors
from odelore.linear.hypergeometric import recognise
from odelore.linear.operators import Operator, symmetric_power
from odelore.notation.jet import X

a, b, c, k, m, n, z = sp.symbols("a b c k m n z")
R = sp.Rational
FUNCTIONS = {"kummer_u": mp.hyperu, "legendre_q": mp.legenq, "assoc_legendre": mp.legenp}
FUNCTIONS |= {"airyaiprime": lambda z: mp.airyai(z, 1), "airybiprime": lambda z: mp.airybi(z, 1)}


def numerical(e, *variables):
    values = {s: R(3 + sum(map(ord, s.name)) % 11, 17) for s in e.free_symbols - set(variables)}
    function = sp.lambdify([*variables, *values], e, [FUNCTIONS, "mpmath"], use_imps=False)
    return lambda *args: function(*args, *(mp.mpf(v.p) / v.q for v in values.values()))


def parts(result):
    (solution,) = result.solutions
    constants = sp.symbols(f"C1:{sp.ode_order(result.equation, result.func) + 1}")
    return [solution.rhs.diff(constant) for constant in constants], solution.rhs.subs(dict.fromkeys(constants, 0))


def basis_of(ode, real=True):
    """The basis, once the general solution has been seen to hold at x = 0.4, and to be real there."""
    result = odelore.solve(ode)
    basis, particular = parts(result)
    jets = sp.symbols(f"j:{len(basis) + 1}")
    equation = numerical(flat(result.equation.lhs - result.equation.rhs, result.func), x, *jets)
    with mp.workdps(20):
        point = mp.mpf(2) / 5
        forced, *rows = (mp.matrix(list(mp.diffs(numerical(f, x), point, len(basis)))) for f in (particular, *basis))
        for row in rows:
            assert abs(equation(point, *(forced + row))) < 1e-12 * mp.norm(forced + row)
            assert not real or abs(mp.im(row[0])) < 1e-15 * abs(row[0])
        assert abs(mp.det([list(row[:-1] / mp.norm(row)) for row in rows])) > 1e-11
    return basis


def heads(basis):
    return {f.func.__name__ for e in basis for f in e.atoms(sp.Function, sp.Integral)}


def pulled_back(p, q, t):
    """w'' + p*w' + q*w = 0 in the variable z = t(x)."""
    speed = t.diff(x)
    drift, restoring = sp.S(p).subs(z, t) * speed - speed.diff(x) / speed, q.subs(z, t) * speed**2
    return y.diff(x, 2) + sp.together(drift) * y.diff(x) + sp.together(restoring) * y


def apply(operator, f):
    return sum(c * f.diff(X, j) for j, c in enumerate((*operator.coefficients, 1)))


@pytest.mark.parametrize("seed", range(3))
def test_the_arithmetic_of_operators(seed):
    rng = random.Random(seed)
    left, right = (
        Operator(tuple(rng.randint(1, 5) * rng.choice([X, 1 / (X + a), sp.exp(X), sp.sin(X)]) for _ in range(order)))
        for order in (2, 1 + seed % 2)
    )
    product, f = left * right, X**5 + sp.cos(2 * X)
    differences = [
        apply(product, f) - apply(left, apply(right, f)),
        apply(product.quotient(right), f) - apply(left, f),
        apply(product.adjoint(), f) - apply(right.adjoint() * left.adjoint(), f),
        apply(left.twisted(1 / X), f) - apply(left, X * f) / X,
    ]
    assert all(abs(e.subs({X: R(3, 7), a: 2}).evalf(30)) < 1e-20 for e in differences)


def test_the_symmetric_square():
    assert symmetric_power(X, 2).coefficients == (-2, -4 * X, 0)


@pytest.mark.parametrize(
    ("ode", "expected"),
    [
        ("x*y'' + (b - x)*y' - a*y = 0", [sp.hyper([a], [b], x), odelore.kummer_u(a, b, x)]),
        ("(1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = 0", [sp.legendre(n, x), odelore.legendre_q(n, 0, x)]),
        (
            "y'' + cot(x)*y' + (n*(n + 1) - m^2/sin(x)^2)*y = 0",
            [sp.assoc_legendre(n, m, sp.cos(x)), odelore.legendre_q(n, m, sp.cos(x))],
        ),
        (
            "x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' - a*b*y = 0",
            [sp.hyper([a, b], [c], x), x ** (1 - c) * sp.hyper([a - c + 1, b - c + 1], [2 - c], x)],
        ),
        (
            "y'' - 2*x*y' + 2*n*y = 0",
            [sp.hyper([-n / 2], [R(1, 2)], x**2), x * sp.hyper([R(1, 2) - n / 2], [R(3, 2)], x**2)],
        ),
        ("x^2*y'' + x*y' - (k^2*x^2 + n^2)*y = 0", [sp.besseli(n, k * x), sp.besselk(n, k * x)]),
        (
            "x*y'' - y' + x^3*(exp(x^2) - n^2)*y = 0",
            [sp.besselj(n, sp.exp(x**2 / 2)), sp.bessely(n, sp.exp(x**2 / 2))],
        ),
        ("x^4*y'' + (exp(2/x) - n^2)*y = 0", [x * sp.besselj(n, sp.exp(1 / x)), x * sp.bessely(n, sp.exp(1 / x))]),
        ("y'' = (1/x - 3/(16*x^2))*y", [x ** R(1, 4) * sp.exp(side * 2 * sp.sqrt(x)) for side in (1, -1)]),
        ("y''' = 4*x*y' + 2*y", [sp.airyai(x) ** 2, sp.airyai(x) * sp.airybi(x), sp.airybi(x) ** 2]),
        (
            "x^3*y'''' + 2*x^2*y''' - x*y'' + y' = k^4*x^3*y",
            [f(0, k * x) for f in (sp.besselj, sp.bessely, sp.besseli, sp.besselk)],
        ),
    ],
)
def test_the_basis_is_the_textbooks(ode, expected):
    assert set(basis_of(ode)) == set(expected)


def test_hydrogen_has_the_physicists_sign():
    first, second = basis_of("y'' + (2/x - m*(m + 1)/x^2 - 1/n^2)*y = 0")
    assert first == x ** (m + 1) * sp.exp(-x / n) * sp.hyper([m + 1 - n], [2 * m + 2], 2 * x / n)
    assert second.has(odelore.kummer_u(m + 1 - n, 2 * m + 2, 2 * x / n))


@pytest.mark.parametrize(
    ("ode", "expected"),
    [
        ("x^2*y'' + 2*x*y' + (k^2*x^2 - 6)*y = 0", {"sin", "cos"}),
        ("5*(a*x + b)*y'' + 8*a*y' + c*(a*x + b)^(1/5)*y = 0", {"sin", "cos"}),
        ("x^2*y'' + x*y' + (n^2*x^(2*n) - 9*n^2/4)*y = 0", {"sin", "cos"}),
        ("(1 - x^2)*y'' - 2*x*y' + (6 - 1/(1 - x^2))*y = 0", {"log"}),
        ("(1 - x^2)*y'' - 2*x*y' + (3/4 - 1/(9*(1 - x^2)))*y = 0", {"hyper"}),
        ("x*(1 - x)*y'' + (1 - 2*x)*y' - y/4 = 0", {"hyper"}),
        ("x*(1 + x)*y'' + (1 + 2*x)*y' + y/5 = 0", {"hyper"}),
        ("(x^2 + 1)*y'' = y", {"hyper"}),
        ("(x - 4)*y'' = y' + (x^2 - 4*x + 2)*y", {"airyai", "airyaiprime", "airybi", "airybiprime"}),
        ("x^2*(x^2 - 1)*y'' - 2*x^3*y' = (4*x^2 - 24*x^2*(x^2 - 1) + 30*(x^2 - 1))*y", {"sin", "cos"}),
        ("x*y'' + (b - x)*y' - y = 0", {"hyper", "kummer_u"}),
        ("x^3*(x + 1)*y''' - x^2*(4*x + 2)*y'' + x*(10*x + 4)*y' - (12*x + 4)*y = 0", {"log"}),
        ("x*y'' + (2 - x)*y' - a*y = 0", {"hyper", "kummer_u"}),
        ("y'' - x^2*y' + x*y = 0", {"hyper"}),
        ("y'' + (n*(n + 1)/cosh(x)^2 - k^2)*y = 0", {"assoc_legendre", "legendre_q", "tanh"}),
        ("y''' = x*y", {"hyper"}),
        ("y''' = a*(x + 1)^k*y", {"hyper"}),
        ("y''' - x^2*y'' + x*(a + b - 1)*y' - a*b*y = 0", {"hyper"}),
        ("x^2*y''' + 3*x*y'' + y' = y", {"hyper", "meijerg"}),
        ("x*y''' - y'' - x*y' + y = 0", {"exp"}),
        ("x^2*y''' - 6*y' + x^2*y = 0", {"exp", "sin", "cos"}),
        ("y''' + 3*a*x*y'' + 3*a^2*x^2*y' + a^3*x^3*y = 0", {"exp"}),
        ("y''' + a*y' + b*y = 0", {"exp", "sin", "cos"}),
        ("x^2*y''' - (x^2 - 2*x)*y'' - (n^2 + x^2 - 1/4)*y' + (n^2 + x^2 - 2*x - 1/4)*y = 0", None),
        ("x^2*y''' - 2*(n + 1)*x*y'' + (x^2 + 6*n)*y' - 2*x*y = 0", {"besselj", "bessely"}),
        (
            "x^4*y'''' + 6*x^3*y''' + (4*x^4 + (7 - 2*m^2 - 2*n^2)*x^2)*y'' + (16*x^3 + (1 - 2*m^2 - 2*n^2)*x)*y'"
            " + (8*x^2 + (m^2 - n^2)^2)*y = 0",
            {"besselj", "bessely"},
        ),
    ],
)
def test_real_solutions_without_integrals(ode, expected):
    found = heads(basis_of(ode))
    assert "Integral" not in found and expected in (None, found)


@pytest.mark.parametrize(
    ("p", "q", "t", "function"),
    [
        (1 / z, 1 - n**2 / z**2, x + 1 / x, sp.besselj),
        (1 / z, 1 - n**2 / z**2, x * sp.exp(x), sp.besselj),
        (b / z - 1, -a / z, x**3 + x, odelore.kummer_u),
        (b / z - 1, -a / z, sp.sin(x), odelore.kummer_u),
        (0, -z, x + sp.exp(x), sp.airyai),
        (0, a - z**2, x**3 + x, sp.hyper),
        ((c - (a + b + 1) * z) / (z * (1 - z)), -a * b / (z * (1 - z)), x**2 / (x + 1), sp.hyper),
    ],
)
def test_a_change_of_variable_is_undone(p, q, t, function):
    basis = basis_of(pulled_back(p, q, t), real=False)
    assert any(f.has(function) for f in basis) and "Integral" not in heads(basis)


def test_a_hypergeometric_operator_after_a_mobius_map_and_a_factor():
    disguised = Operator((-X, sp.S.Zero, sp.S.Zero)).at((X + 1) / (X - 2)).twisted(X + 3 / X)
    found = recognise(disguised)
    assert sp.cancel(found.z - ((X + 1) / (X - 2)) ** 4 / 64) == 0
    jets = mp.diffs(numerical(found.basis()[1], X), mp.mpf(1) / 4, 3)
    weights = [numerical(c, X)(mp.mpf(1) / 4) for c in disguised.coefficients]
    assert abs(mp.fdot([*weights, 1], list(jets))) < 1e-10


def test_the_quintics_periods_are_a_series_and_three_meijer_functions():
    terms = (24, 125 * (24 * x - 5), 125 * x * (72 * x - 35), 1250 * x**2 * (4 * x - 3), 625 * x**3 * (x - 1))
    basis = parts(odelore.solve(sum(c * y.diff((x, j)) for j, c in enumerate(terms))))[0]
    assert basis[0] == sp.hyper([R(j, 5) for j in range(1, 5)], [1, 1, 1], x)
    assert [len(f.bm) for f in basis[1:]] == [2, 3, 4]


def test_a_right_factor_of_second_order_in_one_of_fourth():
    bessel = Operator((1 - 4 / X**2, 1 / X))
    (found,) = second_order_right_factors(Operator.normal_form(X) * bessel)
    assert [sp.cancel(c - d) for c, d in zip(found.coefficients, bessel.coefficients, strict=True)] == [0, 0]
    assert second_order_right_factors(Operator((X**2 + 1, X, sp.S.Zero, sp.S.Zero))) == []


def schwarz(*differences):
    """The r whose exponents differ by these amounts at 0, 1 and infinity."""
    first, second, third = (R(1, d) ** 2 - 1 for d in differences)
    return (first / z**2 + second / (z - 1) ** 2 + (third - first - second) / (z * (z - 1))) / 4


@pytest.mark.parametrize(("differences", "count"), [((2, 3, 3), 4), ((2, 3, 4), 6), ((2, 3, 5), 12)])
def test_kovacics_third_case(differences, count):
    r = Operator.normal_form(schwarz(*differences).subs(z, X)).at(X**2 + X + 1 / X).invariant
    assert not any(kovacic.products(r, smaller).solutions for smaller in (2, 4, 6) if smaller < count)
    z_of_x, basis = kovacic.from_polyhedron(r, kovacic.products(r, count).solutions[0], count, sp.S.Zero)
    assert z_of_x.is_rational_function(X) and len(basis) == 2
    with mp.workdps(20):
        for f in (numerical(f, X) for f in basis):
            assert abs(mp.diff(f, 0.5 + 0.25j, 2) / f(0.5 + 0.25j) - numerical(r, X)(mp.mpc(0.5, 0.25))) < 1e-10


def test_an_equation_with_algebraic_solutions_is_solved():
    r = Operator.normal_form(schwarz(2, 3, 3).subs(z, X)).at(X**2 * (X + 3) / (X + 1)).invariant
    ode = y.diff(x, 2) - r.subs(X, x) * y
    assert heads(basis_of(ode, real=False)) == {"hyper"}


@pytest.mark.parametrize(
    ("r", "proved"),
    [
        (X, True),
        (X**3 + 1, True),
        (X**2 + a, True),
        (schwarz(2, 3, 7).subs(z, X), True),
        (X**2 + 3, False),
        (1 / X - R(3, 16) / X**2, False),
        (schwarz(2, 3, 5).subs(z, X), False),
        (X**2 + 301, False),  # its polynomial has a degree beyond the limit, so nothing may be said
    ],
)
def test_no_liouvillian_solution_is_said_only_if_proved(r, proved):
    assert kovacic.has_no_liouvillian_solution(r) is proved


@pytest.mark.parametrize(
    "rate", [X / (X**2 + X + 1), a * X**2 / (X**3 + X + 1) + 1, 1 / (X**4 + 2) + 1 / X**2, X / (X**2 + X + 1) ** 2]
)
def test_exponents_that_differ_between_conjugate_points(rate):
    found = exponential_solutions(Operator.normal_form(rate.diff(X) + rate**2)).solutions
    assert 0 in [sp.cancel(solution.whole_rate - rate) for solution in found]


def test_the_theorem_reaches_the_user():
    result = odelore.solve("y'' = (x^3 + 1)*y")
    assert not result.solutions and any("no Liouvillian solution" in note for note in result.notes)
    assert any("`series`" in note and "`plot`" in note for note in result.notes)


def test_forcing_with_abels_wronskian():
    f = sp.Function("f")(x)
    particular = parts(odelore.solve("x^2*y'' + x*y' + (x^2 - n^2)*y = f(x)"))[1]
    J, Y = sp.besselj(n, x), sp.bessely(n, x)
    assert sp.expand(particular - sp.pi * (Y * sp.Integral(f * J / x, x) - J * sp.Integral(f * Y / x, x)) / 2) == 0


@pytest.mark.parametrize(
    ("ode", "expected"),
    [
        ("m*y'' + k*y = c*cos(n*x + a)", c * sp.cos(n * x + a) / (k - m * n**2)),
        ("y'' + 4*y = 8*x*cos(2*x)", x**2 * sp.sin(2 * x) + x * sp.cos(2 * x) / 2),
        ("y'' - 4*y = sinh(x)", -sp.sinh(x) / 3),
        (
            "y'' + y = 2*sin(a*x)*sin(b*x)",
            sp.cos((a - b) * x) / (1 - (a - b) ** 2) - sp.cos((a + b) * x) / (1 - (a + b) ** 2),
        ),
    ],
)
def test_waves_drive_waves(ode, expected):
    particular = parts(odelore.solve(ode))[1]
    assert is_small(particular - expected) and sp.count_ops(particular) < 1.6 * sp.count_ops(expected)


@pytest.mark.parametrize("ode", ["y'' = x*y + 1", "y'' + x*y = x^2", "y''' + x^3*y = x"])
def test_forcing_in_closed_form(ode):
    basis_of(ode)
    assert not odelore.solve(ode).solutions[0].has(sp.Integral)


@pytest.mark.parametrize(
    "ode", ["y''' + x*y = exp(x)", "y''' + x*y'' + x*y' + (x^2 + 1)*y = 0", "y''' + cos(x)*y'' + y' + cos(x)*y = x"]
)
def test_solutions_with_integrals(ode):
    result = odelore.solve(ode)
    basis, particular = parts(result)
    jets = {sp.Symbol("j0"): particular + sum(basis)}
    for order in (1, 2, 3):
        jets[sp.Symbol(f"j{order}")] = jets[sp.Symbol(f"j{order - 1}")].diff(x)
    residual = flat(result.equation.lhs - result.equation.rhs, y).xreplace(jets)
    # The identity holds whatever values the integrals have.
    residual = residual.xreplace({i: R(1, 3 + j) for j, i in enumerate(sp.ordered(residual.atoms(sp.Integral)))})
    assert len(basis) == 3 and abs(numerical(residual, x)(mp.mpf(0.4))) < 1e-10


@pytest.mark.parametrize(
    ("ode", "family", "expected"),
    [
        (
            "y'' + (c/x + m/(x - 1) + (a + b + 1 - c - m)/(x - k))*y' + (a*b*x - n)*y/(x*(x - 1)*(x - k)) = 0",
            "heun",
            {"gamma": c, "delta": m, "a": k, "q": n},
        ),
        (
            "x*(x - 1)*y'' + (c*(x - 1) + m*x + k*x*(x - 1))*y' + (a*x - b)*y = 0",
            "heun-confluent",
            {"gamma": c, "delta": m, "epsilon": k, "alpha": a, "q": b},
        ),
        *(
            (
                f"{lead}*y'' + (c + m*x + k*x^2)*y' + (a*x - b)*y = 0",
                f"heun-{kind}confluent",
                {"gamma": c, "delta": m, "epsilon": k, "alpha": a, "q": b},
            )
            for lead, kind in (("x^2", "doubly-"), ("x", "bi"), ("1", "tri"))
        ),
        ("y'' + (a + b*cos(x))*y = 0", "mathieu", {"a": 4 * a, "q": -2 * b}),
        ("y'' = (a - 2*b*cosh(2*x))*y", "mathieu-modified", {"a": a, "q": b}),
        ("y'' + (-1/4 + k/x + (1/4 - m^2)/x^2)*y = 0", "whittaker", {"kappa": k, "mu": m}),
    ],
)
def test_equations_are_named_with_their_parameters(ode, family, expected):
    first = odelore.classify(ode).families[0]
    assert first.id == family and {name: first.bindings[name] for name in expected} == expected
