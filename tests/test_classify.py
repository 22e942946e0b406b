import random

import pytest
import sympy as sp
from oracle import is_small, x, y

import odelore
from odelore.matching.wording import in_words
from odelore.model.letters import relettered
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


@pytest.mark.parametrize(
    ("ode", "first"),
    [
        ("y'' = x*y", "airy"),
        ("(1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = 0", "legendre"),
        ("(1 - x^2)*y'' - x*y' + n^2*y = 0", "chebyshev"),
        ("x*y'' + (b - x)*y' - a*y = 0", "confluent"),
        ("x*y'' + (1 - x)*y' + n*y = 0", "laguerre"),
        ("y'' + (a + b*cos(2*x) + c*cos(4*x))*y = 0", "hill"),
        ("y'' + y*y' = 0", "missing-x"),
        ("y'' = y^(3/2)/sqrt(x)", "thomas-fermi"),
        ("y'' + w^2*y = 1/y^3", "ermakov-pinney"),
        ("y'' + y^3 = sin(x)", "duffing-forced"),
        ("y''' + y*y'' = 0", "blasius"),
    ],
)
def test_the_first_family_is_the_one_a_person_would_name(ode, first):
    assert ids(odelore.classify(ode))[0].startswith(first)


def test_the_report_gives_the_best_family_in_full_and_the_others_a_line_each():
    result = odelore.classify("y' = x/y")
    short, full = result.text(), result.text(all=True)
    assert len(short.splitlines()) <= 30 and "with: f(x) = x, g(y) = 1/y" in short
    assert short.count("advice:") == 1 and full.count("advice:") == len(result.families)
    assert all(f"[{name}]" in short for name in result.to_dict()["families"])


def test_a_rules_letters_keep_clear_of_the_users():
    result = odelore.classify("theta'' + (a - 2*q*cos(2*t))*theta = 0", families="ellipsoidal")
    assert "form: theta'' = (A + b*sin(k*t)^2 + c*sin(k*t)^4)*theta" in result.text()
    assert "A = 2*q - a" in result.text() and "a" in result.families[0].bindings
    letters = {"a": "A", "d": "D", "s": "S", "x": "t"}
    assert relettered("a is a root of d'Alembert's d + a*dx", letters) == "A is a root of d'Alembert's D + A*dt"


@pytest.mark.parametrize(
    ("condition", "words"),
    [
        ("any(b, c)", "b and c are not both zero"),
        ("lie(rhs, 0, y) = rhs", "every term holds y or a derivative of it"),
        ("not free(diff(F, x, y, y)/F, x, y, y')", "(∂³F/∂x∂y²)/F depends on x, y or y'"),
        ("degree(denominator(rhs), y) != 1", "the degree of the denominator of the right side in y ≠ 1"),
    ],
)
def test_conditions_are_given_in_words(condition, words):
    assert in_words(condition) == words
