"""Equations built backwards from random first integrals: the algorithms are complete, so each must be found."""

import random

import pytest
import sympy as sp
from oracle import equation_with_integral, flat, is_first_integral, is_small, p, x, y

import odelore
from odelore.tasks import catalog

KAMKE = [entry for entry in catalog.entries() if entry.id.startswith("kamke")]


def planted(kind, rng):
    def number():
        return rng.choice([-3, -2, -1, 2, 3])

    shift = y + rng.choice([number() * x, x**2, number() / x, sp.sin(x)])
    f = rng.choice([x * sp.exp(p), p**3 + number() * x * p, (x + 5) * sp.sqrt(1 + p**2), x * p + sp.atan(p)])
    g = number() * x * y**3 + rng.choice([x**2, sp.log(x), sp.exp(x)]) * y**2
    rate = sp.diff(shift - y, x)
    return {
        "x": (x**2 + number()) * p + g,
        "y": rng.choice([sp.sin(y), 1 / (y + 4), y**2 + 1]) * p + g,
        "xy-a": (x * y + number()) * p + g,
        "xy-b": x**2 * sp.diff(sp.exp(x * y), x) + number() * x * sp.exp(x * y) + x**3,
        "xp-a": f + g,
        "xp-b": f + rng.choice([y**3, y * sp.sin(x)]),
        "xp-c": f + rng.choice([shift**3, sp.log(shift)]),
        "xp-d": f + number() * shift**2 + shift,
        "xp-e": f + sp.exp(number() * shift) + shift,
        "xp-f": p + rate + number() * sp.log(p + rate + number()) + sp.exp(shift) + shift,
        "yp": y * sp.exp(1 / p) + number() * x**3 * y + x * y**2,
    }[kind]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", ["x", "y", "xy-a", "xy-b", "xp-a", "xp-b", "xp-c", "xp-d", "xp-e", "xp-f", "yp"])
def test_planted_first_integrals_are_found(kind, seed):
    result = odelore.solve(equation_with_integral(planted(kind, random.Random(f"{kind}{seed}"))))
    assert is_first_integral(result, result.first_integrals[0])


@pytest.mark.parametrize("entry", KAMKE, ids=lambda entry: entry.id)
def test_the_papers_benchmark(entry):
    """Each has a first integral, those that the paper solves are solved, and a factor like its Table 3's is found."""
    reduced_in_the_paper = entry.id.rpartition("-")[2] in ("36", "37", "66", "123", "226", "235")
    result = odelore.solve(entry.equation)
    assert result.first_integrals
    assert result.status == "solved" or reduced_in_the_paper
    published = odelore.first_integrals(entry.equation, mu=entry.integrating_factors[0]).integrating_factors[0]
    ratios = (flat(mu / published, y) for mu in odelore.integrating_factors(entry.equation).integrating_factors)
    assert any(odelore.check(entry.equation, first_integral=_unflat(r)).valid or _is_constant(r) for r in ratios)


def _unflat(e):
    return e.xreplace({sp.Symbol("j0"): y, sp.Symbol("j1"): p})


def _is_constant(ratio):
    return all(sp.simplify(ratio.diff(v)) == 0 for v in (x, *sp.symbols("j0 j1")))


@pytest.mark.parametrize(
    ("ode", "case"),
    [
        ("y'*y'' = x^2*y*y' + x*y^2", "mu-xp-a"),
        ("y'' = a*y*(1 + y'^2)^(3/2)", "mu-xp-b"),
        ("(x - y)*y'' = h(y')", "mu-xp-c"),
        ("y'' = a*(c + b*x + y)*(1 + y'^2)^(3/2)", "mu-xp-d"),
        ("y'' = y'*(x*y' + 1)*(exp(y) - 2)/(x^2*y' + y' - 1)", "mu-xp-e"),
        ("y'' = -(exp(y + x^2) + 1)*(y' + 2*x - 3) - 2", "mu-xp-f"),
    ],
)
def test_the_result_names_its_case(ode, case):
    assert case in [family.id for family in odelore.integrating_factors(ode).families]


def test_a_factor_of_the_form_as_written():
    (family,) = odelore.classify("y'*(y'' + 2*x*y*y' + y^2) = 0", families="as-written-mu-p").families
    assert is_small(flat(family.bindings["rate"] + 1 / p, y))
