import pytest
import sympy as sp
from oracle import is_first_integral, p, x, y

import odelore
from odelore.tasks.rule_tools import rules_check

A, B, F, G = (sp.Function(name)(x) for name in "ABFG")


def test_the_first_example_of_the_preprint():
    first = odelore.redode("F(x)", 1).equation
    assert sp.expand(first.rhs + (y * F.diff(x) + G.diff(x)) / F) == 0
    second = odelore.redode("F(x)", 2, reduced=first).equation
    assert sp.expand(second.rhs + (2 * p * F.diff(x) + y * F.diff(x, 2) + G.diff(x, 2)) / F) == 0


def test_the_second_example_of_the_preprint():
    rate = F.diff(x) / F
    expected = (A.diff(x) + rate * A) * y + (A - rate) * p + B.diff(x) + rate * B
    assert sp.expand(odelore.redode("F(x)", reduced="y' = A(x)*y + B(x)").equation.rhs - expected) == 0


def test_the_existence_test_and_a_nonlinear_reduced_equation():
    with pytest.raises(odelore.InputError, match="no such equation"):
        odelore.redode("y'", reduced="y' = x*y")
    result = odelore.redode("y", reduced="y'^2 = x*y")
    assert is_first_integral(result, result.first_integrals[0])


@pytest.mark.parametrize(
    ("mu", "order", "integral"),
    [
        ("x*y + 1", 2, (x * y + 1) * p + sp.sin(x) * y**2),
        ("1/(1 + y'^2)", 2, sp.atan(p) + x * y**2),
        ("x^m*y^n", 2, x**5 * p / y**2 + x * y**3),
        ("x^m*y^n", 2, x**2 * p + x * y**3),
        ("F(x)", 2, sp.cosh(x) * p + y**3),
        ("h(y')", 2, sp.exp(p) + x * y**2),
        ("f(x)*g(y)", 2, x**3 * sp.exp(y) * p + x * y**2),
        ("f(x)*g(y)", 1, sp.exp(x) * y**3 + sp.sin(x)),
        ("F(x*y)", 2, sp.exp(x * y) * p + x**2 * y),
        ("f(x)*y + g(x)*y'", 2, x * p**2 - y * p + y**4 / x**2),
        ("y", 3, y * y.diff(x, 2) + x * p**2),
        ("x*y", 1, x * y**2 + sp.sin(x)),
    ],
)
def test_a_generated_rule_passes_the_check_and_recognises_its_family(tmp_path, mu, order, integral):
    (tmp_path / "made.yaml").write_text(odelore.redode_rule(mu, order, id="made"), encoding="utf-8")
    assert rules_check([str(tmp_path)]) == (1, [], [])
    member, stranger = integral.diff(x), integral.diff(x) + sp.sin(x * y * y.diff(x, order - 1))
    assert odelore.classify(member, y, families="made", rules=tmp_path).integrating_factors
    assert not odelore.classify(stranger, y, families="made", rules=tmp_path).families


def test_a_generated_rule_has_the_preprints_form_for_its_pattern():
    text = odelore.redode_rule("1/y'", id="made")
    assert "pattern: y'' = -(y'*G_y(x, y) + G_x(x, y))*y'\n" in text and "when: diff(G_x, y) = diff(G_y, x)\n" in text


def test_a_factor_of_the_equation_as_written(tmp_path):
    (tmp_path / "made.yaml").write_text(odelore.redode_rule("x^m*y^n", 1, id="made", as_written=True), encoding="utf-8")
    ode = "(3*y + 4*x*y^2) + (2*x + 3*x^2*y)*y' = 0"
    (family,) = odelore.classify(ode, families="made", rules=tmp_path).families
    assert (family.bindings["m"], family.bindings["n"]) == (2, 1)


def test_a_factor_that_no_rule_could_recover_is_refused():
    with pytest.raises(odelore.InputError, match="functions of one argument each"):
        odelore.redode_rule("F(x, y)", id="made")
