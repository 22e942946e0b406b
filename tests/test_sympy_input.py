from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from sympy.physics import units

import odelore
from odelore import InputError
from odelore.notation.printing import latex, pretty
from odelore.notation.reader import read_equation, read_expression

x, C1 = sp.symbols("x C1")
y = sp.Function("y")(x)


class Drive(sp.Function):
    pass


class Rate(sp.Symbol):
    pass


@pytest.mark.parametrize(
    "rate",
    [
        sp.IndexedBase("k")[1] - sp.IndexedBase("k")[2],
        units.meter / units.second,
        sp.EulerGamma,
        sp.MatrixSymbol("A", 2, 2)[0, 1],
        sp.Dummy("a") - sp.Dummy("a"),
        sp.Symbol("a") - sp.Symbol("a", positive=True),
        sp.Symbol("x", positive=True),
        sp.Symbol("$x"),
        Rate("k") - sp.Symbol("k"),
    ],
)
def test_any_constant_comes_back_as_it_was(rate):
    (solution,) = odelore.solve(y.diff(x) - rate * y, y).solutions
    assert sp.expand(solution.rhs - C1 * sp.exp(rate * x)) == 0
    assert latex(solution, y) and pretty(solution, y)


def test_a_function_class_of_ones_own_comes_back():
    class Local(sp.Function):
        pass

    result = odelore.solve(y.diff(x) - Drive(x).diff(x) - Local(x), y)
    assert sp.expand(result.solutions[0].rhs.diff(x) - Drive(x).diff(x) - Local(x)) == 0
    assert any("Drive was taken as an arbitrary function" in note for note in result.notes)


@pytest.mark.parametrize("tenth", [Fraction(1, 10), Decimal("0.1"), np.float32(0.1), np.float64(0.1)], ids=repr)
def test_numbers_of_other_libraries(tenth):
    result = odelore.solve(y.diff(x), ics={y.subs(x, np.int64(0)): tenth})
    assert result.particular_solutions == (sp.Eq(y, sp.Rational(1, 10)),)


def test_whole_and_complex_numbers():
    names = read_equation(y.diff(x)).names
    assert [read_expression(n, names) for n in (np.int32(3), 1 + 0.5j)] == [3, 1 + sp.I / 2]


@pytest.mark.parametrize(
    ("term", "cause"),
    [
        (x**5000, "exponent"),
        (sp.Integer(10) ** 5000, "digits"),
        (sp.Float("1e-5000"), "digits"),
        (sp.Derivative(y, (x, 10**6)), "order"),
        (sp.IndexedBase("k")[x], "index"),
        (sp.Function("y", real=True)(x), "two different y"),
        (y.diff(x).subs(x, 0), "another point"),
        (sp.mathieuc(1, 2, x), "mathieuc is not supported"),
    ],
    ids=range(8),
)
def test_the_real_cause_is_named(term, cause):
    with pytest.raises(InputError, match=cause):
        read_equation(y.diff(x) + term, y)


@pytest.mark.parametrize(("name", "typeset"), [(r"\alpha_1", r"{\alpha_1}"), (r"\hat{k}_{0}", r"{\hat{k}_{0}}")])
def test_a_name_in_latex_is_typeset(name, typeset):
    assert latex(sp.Symbol(name)) == typeset


@pytest.mark.parametrize("name", [r"\alpha}{", r"\alpha^^5cinput", r"\def\a{b}", r"\alpha$"])
def test_any_other_name_stays_text(name):
    assert latex(sp.Symbol(name)).startswith(r"\text{\textbackslash{}")


def test_small_coefficients_and_deep_brackets():
    assert odelore.solve("1e-80*y'' + y' = 0").solutions[0].rhs.has(sp.exp(-(10**80) * x))
    reading = read_equation("y' = " + "(1 + x*" * 60 + "x" + ")" * 60)
    assert reading.echo.rhs.xreplace({x: 1}) == 61
