import random

import pytest
import sympy as sp
from oracle import is_small, x, y

import odelore
from odelore.notation.reader import read_equation

LABELS = [
    ("y' = 2*x*y + 1", "_linear"),
    ("x^2*y' + 2*x*y = 5*y^3", "_homogeneous, class G"),
    ("(x + y)*y' = x - y", "_Abel, 2nd type, class A"),
    ("y' = y/x + g(x)*f(y/x)", "_homogeneous, class D"),
    ("y = x*y' + exp(y')", "_Clairaut"),
    ("y*y'^2 + 2*a*x*y' = a*y", "_dAlembert"),
    ("x*y' + n*y = f(x)*g(x^n*y)", "_1st_order, _with_symmetry_[F(x),G(x)*y+H(x)]"),
    ("y'' + a*sin(y) = 0", "_2nd_order, _reducible, _mu_x_y1"),
    ("y'' = a*(x*y' - y)^k", "_2nd_order, _with_linear_symmetries"),
    ("x*y'' + 2*y' + a*x^m*y^n = 0", "_Emden, _Fowler"),
    ("y*y'' = 3*y'^2", "_Liouville"),
    ("x^2*y'' + x*y' + (x^2 - 4)*y = 0", "_Bessel"),
    ("y'' = 2*y^3 + x*y + a", "_Painleve, 2nd"),
    ("y*y''' = y'*y''", "_3rd_order, _missing_x"),
]


def ids(result):
    return [family.id for family in result.families]


@pytest.mark.parametrize(("ode", "label"), LABELS)
def test_labels(ode, label):
    result = odelore.classify(ode)
    assert label in result.odeadvisor and not result.solutions
    assert all(family.advice and family.references and family.form for family in result.families)


@pytest.mark.parametrize("seed", range(len(LABELS)))
def test_families_do_not_depend_on_how_the_equation_is_written(seed):
    rng, reading = random.Random(seed), read_equation(LABELS[seed][0])
    e = reading.names.export(reading.lhs - reading.rhs)
    t = sp.Symbol(rng.choice(["t", "r", "xi"]))
    u = sp.Function(rng.choice(["u", "theta", "w"]))(t)
    factor = rng.choice([t**2 + 1, sp.exp(t), -3 * t / (t + 2)])
    first, *rest = sp.Add.make_args(rng.choice([sp.expand_mul, sp.together])(factor * e.subs(x, t).subs(y.func(t), u)))

    def stable(result):
        return [name for name in ids(result) if "exact" not in name and "as-written" not in name]

    assert stable(odelore.classify(sp.Eq(-sp.Add(*rest), first), u)) == stable(odelore.classify(e, y))


def test_a_rescaling_is_reported_and_is_right():
    (family,) = odelore.classify("y'' + 2*y^2 + 3*x + 5 = 0", families="painleve-1").families
    t, u = (change.rhs for change in family.change)
    second = u.diff(x, 2).subs(y.diff(x, 2), -2 * y**2 - 3 * x - 5) / t.diff(x) ** 2
    assert is_small((second - 6 * u**2 - t).subs(y, sp.Symbol("h")))


def test_textbook_names_and_maples_labels():
    textbook, maple = odelore.classify("y'' + (y^2 - 1)*y' + y^3 = 0"), odelore.classify("y'' + x*y' + y = 0")
    assert "lienard" in ids(textbook) and "_Lienard" not in textbook.odeadvisor
    assert "lienard" not in ids(maple) and "_Lienard" in maple.odeadvisor
    hermite = odelore.classify("y'' - 2*x*y' + 2*n*y = 0")
    assert "hermite" in ids(hermite) and "_Hermite" not in hermite.odeadvisor


def test_most_specific_first_and_limited_by_name():
    assert ids(odelore.classify("y'' + sin(y) = 0"))[:3] == ["pendulum", "conservative", "missing-x"]
    assert ids(odelore.classify("y' = x*y + y^3", families=["Bernoulli", "riccati"])) == ["bernoulli"]
    with pytest.raises(odelore.InputError, match="did you mean riccati"):
        odelore.classify("y' = y", families="ricatti")
