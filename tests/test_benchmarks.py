import importlib
from dataclasses import replace
from pathlib import Path

import sympy as sp
from oracle import grade, x, y

import odelore

SUITE = """
import os; os.remove("never run")
class Kamke:
    chapter_1 = {"kamke_1.2": a*y(x) + Derivative(y(x), x), 7: y(x).diff(x) - 1}
    kamke6_1 = [Derivative(y(x), (x, 2)) - y(x)**2, 0, Derivative(y(x), (x, 2))]
kamke_2_15 = Eq(Derivative(y(x), (x, 2)), x)
"""


def test_the_suites_file_is_read_and_not_run(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parent.parent / "benchmarks")
    cases = {case["id"]: case for case in importlib.import_module("kamke").equations_in(SUITE)}
    assert sorted(cases) == ["kamke-1.2", "kamke-1.7", "kamke-2.15", "kamke-6.1", "kamke-6.2"]
    assert grade(odelore.solve(cases["kamke-1.2"]["ode"], "y(x)")) == "solved"


def test_the_oracle_grades_claims_by_their_truth():
    solved, reduced = odelore.solve("y' = f(x)*y"), odelore.solve("y'' + 2*y*y' + f(x)*(y' + y^2) = g(x)")
    assert (grade(solved), grade(reduced)) == ("solved", "reduced")
    assert grade(replace(solved, solutions=(sp.Eq(y, sp.Symbol("C1") * sp.exp(x)),))) == "unconfirmed"
    assert grade(replace(reduced, first_integrals=(y.diff(x) + y**2,), reductions=())) == "unconfirmed"
