"""Equations that are known ones in other variables. Each change is checked again with plain SymPy."""

import pytest
import sympy as sp
from oracle import is_small, is_solution, x, y

import odelore

t, u, v, *HIGHER = sp.symbols("_t _u _u1 _u2 _u3")
JET = sp.symbols("j0:4")
HALF = sp.S.Half
PAINLEVE = {
    "I": 6 * u**2 + t,
    "II": 2 * u**3 + t * u + 3,
    "III": v**2 / u - v / t + (2 * u**2 - 3) / t + u**3 + 5 / u,
    "IV": v**2 / (2 * u) + 3 * u**3 / 2 + 4 * t * u**2 + 2 * (t**2 - 2) * u - 3 / u,
    "V": (HALF / u + 1 / (u - 1)) * v**2 - v / t + (u - 1) ** 2 * (2 * u - 3 / u) / t**2 + u / t,
    "VI": (1 / u + 1 / (u - 1) + 1 / (u - t)) * v**2 / 2
    - (1 / t + 1 / (t - 1) + 1 / (u - t)) * v
    + u * (u - 1) * (u - t) / (t * (t - 1)) ** 2 * (2 + 3 * t / u**2),
}


def residual(rhs, time, unknown):
    slope = unknown.diff(x) / time.diff(x)
    return slope.diff(x) / time.diff(x) - rhs.xreplace({t: time, u: unknown, v: slope})


def flattened(e):
    return e.xreplace({y.diff(x, k) if k else y: symbol for k, symbol in enumerate(JET)})


def holds(result):
    """Whether the one reported change takes solutions to solutions."""
    (change,) = result.transformations
    equation = flattened(result.equation.lhs - result.equation.rhs)
    if change.y is None:
        top = -equation.subs(JET[2], 0) / equation.diff(JET[2])
        gap = residual(change.rhs, x if change.t is None else change.t, change.u)
        return is_small(flattened(gap).subs(JET[2], top))
    variables, time = [t, u, v, *HIGHER][: change.order + 1], t if change.x is None else change.x

    def along(e):
        return sum(e.diff(a) * b for a, b in zip(variables, [1, *variables[2:], change.rhs], strict=True))

    values = [change.y]
    for _ in range(2):
        values.append(along(values[-1]) / along(time))
    return is_small(equation.xreplace({x: time, **dict(zip(JET, values, strict=False))}))


@pytest.mark.parametrize(
    ("name", "time", "unknown"),
    [
        ("I", x, y + x),
        ("I", x * y, y / x),
        ("I", sp.sin(x), y**3 + y),
        ("II", x + y**2, y),
        ("II", x + sp.exp(x), 1 / (y - x)),
        ("III", x**2, y**3),
        ("III", 1 / x, (y + 1) / (y - 1)),
        ("IV", sp.exp(x), y**2),
        ("IV", x**3 + x, 1 / (y - x)),
        ("V", x**2, y / (y + 2)),
        ("V", sp.exp(x), sp.sqrt(y)),
        ("VI", x**2, x * y),
    ],
)
def test_painleve_equations_in_disguise(name, time, unknown):
    result = odelore.solve(residual(PAINLEVE[name], time, unknown), y)
    assert result.transformations[0].target == f"Painlevé {name}" and holds(result)
    assert not result.solutions and not result.faults


def test_the_change_to_painleve_one_is_the_evident_one():
    (change,) = odelore.solve("y'' = 6*(y + x)^2 + x").transformations
    assert (change.u, change.rhs) == (x + y, PAINLEVE["I"])


@pytest.mark.parametrize(
    "ode", ["y'' = 6*(y + x)^2 + x^2", "y'' = 2*y^3 + x*y + x", "y*y'' = y'^2 + x*y^3 + y", "y'' = (1 + y')^3*x*y^2"]
)
def test_near_misses_are_carried_nowhere(ode):
    assert not odelore.solve(ode).transformations


@pytest.mark.parametrize(
    ("ode", "target"),
    [
        pytest.param("y' = y^2 + sin(x^2)", "a linear equation of order 2", id="Riccati"),
        pytest.param("y'' = -2*y*y' + x^3*y' + 3*x^2*y + x^4", "a linear equation of order 2", id="V"),
        pytest.param("y'' + 3*x*y*y' + x^2*y^3 + y^2 = sin(x)", "a linear equation of order 3", id="VI"),
        pytest.param("y*y'' = y'^2 - sin(x)*y' + y^3 + cos(x)*y", "a linear equation of order 2", id="XV"),
        pytest.param("2*y*y'' = y'^2 + 8*y^3 + 4*x*y^2", "Painlevé II", id="XX"),
        pytest.param("2*y*y'' = y'^2 - 4*y^2*y' - y^4 - x^3*y^2 - 1", "a linear equation of order 4", id="XXVII"),
        pytest.param("2*y*y'' = y'^2 + 8*a*y^3 - 2*x*y^2 - 1", "Painlevé II", id="XXXIV"),
        pytest.param("3*y*y'' = 2*y'^2 - 2*y^2*y' + 2*y^4 + 3*x*(y' + y^2) - 9*y - 9*x^2", "Painlevé II", id="XXXV"),
        pytest.param("2*y*y'' = y'^2 + x^3*y^2 + y^2 - 1", "a linear equation of order 3", id="product"),
        pytest.param("y'' + exp(x)*sinh(y) = 0", "Painlevé III", id="sinh-Gordon"),
    ],
)
def test_ways_out_without_a_closed_form(ode, target):
    result = odelore.solve(ode)
    assert result.status == "reduced" and result.transformations[0].target == target and holds(result)


@pytest.mark.parametrize(("time", "unknown"), [(x + y**2, x), (x, 1 / (x - y)), (y, x + sp.exp(y))])
def test_lies_test_leads_to_the_linear_equation(time, unknown):
    result = odelore.solve(residual((t**3 + sp.sin(t)) * u, time, unknown), y)
    assert result.transformations[0].target == "a linear equation of order 2" and holds(result)


def test_a_linearised_equation_is_solved_in_the_old_variables():
    (solution,) = odelore.solve("y'' = y'^3*(x + 2*y)").solutions
    height = sp.Symbol("height")
    (curve,) = sp.solve(solution.xreplace({y: height}), x)
    assert sp.simplify(curve.diff(height, 2) + curve + 2 * height) == 0 and len(curve.free_symbols) == 3


def test_a_solved_equation_reports_no_transformation():
    result = odelore.solve("y'' + 3*y*y' + y^3 = 1")
    assert is_solution(result, result.solutions[0]) and not result.transformations
