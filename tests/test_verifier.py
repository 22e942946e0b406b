"""The verifier on its own, `check`, and the equations whose small or distant terms once went unseen."""

import pytest
import sympy as sp
from oracle import is_small, x
from sympy import Abs, Heaviside, Rational, besselj, cos, exp, sin, sqrt, tanh

import odelore
from odelore.model.curves import Explicit
from odelore.model.equation import Equation
from odelore.model.findings import SingularSolution
from odelore.model.verification import Verified
from odelore.notation.jet import P, X, constant
from odelore.strategy.outcome import Outcome
from odelore.verifier.identities import Identity, Verdict, decide

WRONSKIAN = besselj(1, x) * sp.bessely(0, x) - besselj(0, x) * sp.bessely(1, x) - 2 / (sp.pi * x)


@pytest.mark.parametrize(
    "residual",
    [
        Heaviside(x - 10),
        Heaviside(x - 1000) - Heaviside(x - Rational(1000001, 1000)),
        Abs(x + 50) - x - 50,
        tanh(x - 100) + 1,
        sin(x) ** 2 + cos(x) ** 2 - 1 + x**9 / sp.S(10) ** 90,
        WRONSKIAN + exp(-((x - 14) ** 2)),
        WRONSKIAN + exp(-((x - 400) ** 2)),
        sp.Dummy("a") - sp.Dummy("a"),
        Abs(1 + sp.I * x) - 1 - sp.I * x,
    ],
    ids=str,
)
def test_refutations(residual):
    assert decide(Identity(residual)).verdict is Verdict.REFUTED


def test_only_the_normal_form_proves():
    assert decide(Identity(besselj(0, x) + besselj(2, x) - 2 * besselj(1, x) / x)).verdict is Verdict.PROVED
    assert decide(Identity(besselj(0, x) - besselj(2, x) - 2 * besselj(1, x) / x)).verdict is Verdict.REFUTED
    assert decide(Identity(sin(x) ** 2 + cos(x) ** 2 - 1)).verdict is Verdict.PROVED
    ruling = decide(Identity(WRONSKIAN))
    assert (ruling.verdict, ruling.how, ruling.local) == (Verdict.UNKNOWN, "numerical", False)
    assert decide(Identity(sqrt(x**2) - x)).local


def test_what_no_precision_can_see_is_unknown():
    ruling = decide(Identity(WRONSKIAN + exp(-exp(x**2 + 30))))
    assert (ruling.verdict, ruling.how) == (Verdict.UNKNOWN, None)


def test_the_verifier_has_the_last_word(monkeypatch):
    monkeypatch.setattr("odelore.model.verification.check_solution", lambda *_: Verified(X))
    outcome = Outcome(Equation(P - 1), for_user=True)
    outcome.add_solution(Explicit(constant(1)))
    outcome.add(SingularSolution(Explicit(sp.S.One)))
    assert not outcome.solutions and not outcome.others


def test_a_numerical_check_is_not_called_verified():
    report = odelore.solve("x*y'' + (b - x)*y' - a*y = 0").text()
    assert "General solution (checked numerically)" in report


@pytest.mark.parametrize(
    ("ode", "solution", "valid"),
    [
        ("y' + y = Heaviside(x - 10)", "y = C1*exp(-x)", False),
        ("y'' + y = 0", "y = sin(x) + x^9/10^90", False),
        ("y' = y", "y = exp(x) + exp(-200 - x^2)", False),
        ("y' = y*(1 + exp(-x^2 - 500))", "y = exp(x)", False),
        ("y'' + y = 0", "y = sin(x)*Heaviside(x)", False),
        ("y'' + y = DiracDelta(x)", "y = sin(x)*Heaviside(x)", True),
        ("y'' + y = DiracDelta(x)", "y = 2*sin(x)*Heaviside(x)", False),
        ("y'' + y = DiracDelta(x, 1)", "y = cos(x)*Heaviside(x)", True),
        ("y' = abs(1 + I*x)", "y = x + I*x^2/2", False),
        ("y' = abs(x)", "y = x*abs(x)/2", True),
        ("y' = 1/x", "y = log(abs(x))", True),
        ("y'' - 2*x*y' + 2*n*y = 0", "y = hermite(n, x)", True),
        ("y'' + y^3 = 0", "y = jacobi_cn(x, 1/2)", True),
    ],
)
def test_claims(ode, solution, valid):
    assert odelore.check(ode, solution=solution).valid is valid


def test_check_says_where_a_claim_holds():
    result = odelore.check("y' = 1", solution="abs(x)")
    assert result.valid is False and "it holds only for x > 0" in result.notes


def test_check_has_its_own_status_without_a_verdict(command):
    assert command("check", "y'' + y = 0", "--solution", "sin(x)", "--timeout", "1e-6").returncode == 3


@pytest.mark.parametrize(
    ("ode", "place", "slope"),
    [
        ("y' = Heaviside(x - 10)", 11, 1),
        ("y' = 1 + exp(-(x - 14)^2)", 14, 2),
        ("y' = tanh(x - 100)", 101, tanh(1)),
        ("y' = abs(1 + I*x)", 2, sqrt(5)),
    ],
)
def test_the_search_sees_distant_terms(ode, place, slope):
    (solution,) = odelore.solve(ode).solutions
    assert is_small(solution.rhs.diff(x).subs(x, place) - slope)


def test_a_distant_bump_is_a_dependence_on_x():
    families = {family.id for family in odelore.classify("y'' + y + y^3*exp(-(x - 14)^2) = 0").families}
    assert families.isdisjoint({"missing-x", "constant-coefficients", "linear-homogeneous"})


def test_a_complex_switch_is_refused():
    with pytest.raises(odelore.InputError, match="needs a real argument"):
        odelore.solve("y' = sign(x + I)")


def test_a_limit_leaves_its_reason():
    result = odelore.solve("y' + tan(x)*tan(y) + tan(y)^2 + 1 = 0")
    assert result.limits and {limit.reason for limit in result.limits} <= {"work", "size", "depth"}
    assert result.to_dict()["limits"][0].keys() == {"method", "reason"}
