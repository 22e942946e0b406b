"""What a pattern can say, what `rules check` catches, and what `rules why` answers."""

from pathlib import Path

import pytest
import sympy as sp
from oracle import is_first_integral, is_small, x, y

import odelore
from odelore import RuleError
from odelore.matching import library
from odelore.matching.document import Document
from odelore.matching.rule import Rule
from odelore.tasks import answering, rule_reasons, solving
from odelore.tasks.problem import Request
from odelore.tasks.rule_checks import check

TABLE = """\
pattern: y'' = A*x^n*y^m
when: [A != 0, m != -1]
cases:
  - when: n = 0
    first_integral: y'^2 - 2*A*y^(m + 1)/(m + 1)
  - name: in its projective case
    odeadvisor: _mine
    when: n = -m - 3
    first_integral: (x*y' - y)^2 - 2*A*(y/x)^(m + 1)/(m + 1)
examples:
  match: ["y'' = y^2", "y'' = y^2/x^5"]
"""
RICCATI = "pattern: y' = y^2 + f(x)*y - a^2 - a*f(x)\nparticular_solution: y = a\n"


@pytest.fixture
def request_with(tmp_path):
    """A request that has one rule of its own, with the id `mine`."""

    def make(body, ode):
        (tmp_path / "mine.yaml").write_text(f"id: mine\npriority: 1000\n{body}", encoding="utf-8")
        return Request(ode, rules=[str(tmp_path)])

    return make


def report_on(body):
    return check(Rule(Document(Path("mine.yaml"), f"id: mine\n{body}")), library.load())


@pytest.mark.parametrize(
    ("pattern", "member", "bindings", "stranger"),
    [
        ("y' = F(a*x + y)", "y' = sin(x - 3*y + 1)", {"a": "-1/3"}, "y' = (x^2 + y)^2"),
        ("y' = y/x*F(y/x^k)", "x*y' = y*sin(x^2*y^3)", {"k": "-2/3"}, "y' = y^2 + x"),
        (
            "y' = F((a*x + b*y + c)/(p*x + q*y + r))",
            "y' = (x - y)/(x + y + 3)",
            {"F": "(x - y)/(x + y + 3)"},
            "y' = x*y",
        ),
        (
            "y'' = f(y/sqrt(x^2 + b*x + c))/(x^2 + b*x + c)^(3/2)",
            "y'' = y^2/(x^2 + 2*x + 3)^(5/2)",
            {"b": "2", "c": "3"},
            "y'' = y^2/(x^2 + 1)^2",
        ),
        ("y'' = f(x)*g(x*y' - y)", "x^3*y'' = exp(x*y' - y)", {"f": "1/x**3"}, "y'' = (x*y' + y)^2"),
        ("y'' = y/x^2*F(x^n*y, x*y'/y)", "x*y'' + 2*y' + x*y^5 = 0", {"n": "1/2"}, "y'' = y^2 + x"),
        ("y' = f(y + a*x^n) - a*n*x^(n - 1)", "y' = sin(y + 2*x^3) - 6*x^2", {"a": "2", "n": "3"}, "y' = sin(y + x^3)"),
        ("y'' = x^n*f(y)", "y'' = 3*x^2*sin(y)", {"n": "2", "f": "3*sin(y)"}, "y'' = exp(x)*sin(y)"),
        ("y'' = f(x)*y + g(y/x)/x^3", "y'' = sin(x)*y + exp(y/x)/x^3", {}, "y'' = exp(y)"),
        ("(y + g(x))*y' = f1(x)*y + f0(x)", "(x + y)*y' = x - y", {"g": "x", "f1": "-1", "f0": "x"}, "y' = y^2 + x"),
        ("y'' = f(x)*(x*y' - y) + (x*y' - y)^k", "y'' = (x*y' - y)*(x + (x*y' - y)^2)", {"k": "3"}, "y'' = y'^3"),
        ("y'' = f'(x)*y' + g(y)*exp(2*f(x))", "y'' = 2*x*y' + y^2*exp(2*x^2)", {"f": "x**2"}, "y'' = x*y' + y^2"),
        ("y'^2 = f(x)*(y^2 - a)", "y'^2 + 2*x = x*y^2", {"f": "x", "a": "2"}, "y'^2 = y^2 + x"),
        ("x*y'^2 - a*y*y' + b = 0", "x*y'^2 + 3 = 2*y*y'", {"a": "2", "b": "3"}, "y'^2 + 3 = y*y'"),
        ("y'' = a*(y + b)^n", "y'' = 3*(2*y + 1)^3", {"a": "24", "b": "1/2", "n": "3"}, "y'' = y^3 + 1"),
        ("y'' = (a + b*cosh(2*x))*y", "y'' = (exp(2*x) + exp(-2*x))*y", {"a": "0", "b": "2"}, "y'' = exp(2*x)*y"),
        (
            "y' = y^2 + f(x)*y - a^2 - a*f(x)",
            "y' = y^2 + x*y - 2 - sqrt(2)*x",
            {"a": "sqrt(2)"},
            "y' = y^2 + x*y - 2 - x",
        ),
    ],
)
def test_a_pattern_finds_its_constants_and_functions(request_with, pattern, member, bindings, stranger):
    (family,) = solving.classify(request_with(f"pattern: {pattern}", member), ["mine"]).families
    for name, value in bindings.items():
        assert sp.simplify(family.bindings[name] - sp.sympify(value, {"x": x, "y": y})) == 0
    assert not solving.classify(request_with(f"pattern: {pattern}", stranger), ["mine"]).families


@pytest.mark.parametrize(
    ("ode", "coefficient"),
    [
        ("y'' + (1 + 5*sin(x))*y = 0", 1 + 5 * sp.sin(x)),
        ("y'' + (1 + 3*sin(x) + 4*cos(x))*y = 0", 1 + 3 * sp.sin(x) + 4 * sp.cos(x)),
        ("y'' + cos(3*x + 1)^2*y = 0", sp.cos(3 * x + 1) ** 2),
    ],
)
def test_a_rescaling_finds_a_phase(request_with, ode, coefficient):
    body = "pattern: y'' + (a - 2*q*cos(2*x))*y = 0\nrescale: true"
    (family,) = solving.classify(request_with(body, ode), ["mine"]).families
    t, a, q = family.change[0].rhs, family.bindings["a"], family.bindings["q"]
    assert not t.has(sp.I) and is_small(t.diff(x) ** 2 * (a - 2 * q * sp.cos(2 * t)) - coefficient)


def test_a_rescaled_function_of_an_argument_is_integrated_by_name(request_with):
    body = "pattern: y'' = f(y/x)/x^3\nrescale: true\nlet: {w: y/x}\nfirst_integral: (x*y' - y)^2 - 2*int(f(w), w)"
    result = answering.solve(request_with(body, "(x - 1)^3*y'' = F((y + 2)/(x - 1))"))
    assert result.families[0].id == "mine" and result.status == "solved"


def test_a_name_stands_in_for_its_last_variable_in_a_derivative(request_with):
    body = "pattern: y' = F(y/x)\nform: d, e\nlet: {w: y/x, d: 'diff(F(w), w)', e: 'diff(y*F, w)'}"
    (family,) = solving.classify(request_with(body, "y' = y^3/x^3"), ["mine"]).families
    assert sp.simplify(family.bindings["d"] - 3 * y**2 / x**2) == 0
    assert sp.simplify(family.bindings["e"] - 4 * y**3 / x**2) == 0


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("y'' = f(x)*g(y)*h(x + y)", "does not determine f and g and h"),
        ("y' = x*f(x) + g(x)", "does not determine f and g"),
        ("y'' = (f(x)^2 + f'(x))*y", "does not determine f"),
        ("y'^3 + x*y' = x^2*y^2", "must be linear in y, in x, or in"),
        ("y' = F(y + g(x))", "an argument of F holds another function"),
        ("y' = a(b + c)*y", r"for a product write a\*"),
    ],
)
def test_a_pattern_that_cannot_be_matched_is_refused(pattern, message):
    with pytest.raises(RuleError, match=message):
        Rule(Document(Path("mine.yaml"), f"id: mine\npattern: {pattern}")).validate()


def test_the_case_that_holds_gives_the_conclusion_the_name_and_the_label(request_with):
    result = solving.first_integrals(request_with(TABLE, "y'' = 3*y^4/x^7"))
    assert result.families[0].name == "mine, in its projective case" and result.odeadvisor[0] == "_mine"
    assert is_first_integral(result, result.first_integrals[0])
    assert solving.classify(request_with(TABLE, "y'' = y^4"), ["mine"]).odeadvisor == ()
    assert not solving.classify(request_with(TABLE, "y'' = x*y^4"), ["mine"]).families


def test_a_case_fixes_an_unknown_of_the_formula_that_all_share():
    body = "pattern: x^2*y'' = a*y\nunknowns: [k]\nhomogeneous_solution: x^k\ncases:\n  - when: [a = 2, k = 2]\n"
    assert report_on(body + "  - when: [a = 6, k = 3]") == ([], [])
    assert "x^2" in str(*report_on(body + "  - when: [a = 6, k = 4]").problems)


def test_a_riccati_equation_is_solved_from_its_particular_solution(request_with):
    request = request_with(RICCATI, "y' = y^2 + F(x)*y - b^2 - b*F(x)")
    result = answering.solve(request)
    assert result.families[0].id == "mine" and result.status == "solved"
    assert solving.classify(request, ["mine"]).families[0].particular_solutions == (sp.Eq(y, sp.Symbol("b")),)


def test_an_alias_finds_and_disables_the_merged_rule(tmp_path):
    assert [f.id for f in odelore.classify("x^5*y'' = y^2", families="emden-fowler-projective").families] == [
        "projective"
    ]
    (tmp_path / "off.yaml").write_text("id: slope-gives-x\ndisabled: true\n")
    assert "implicit-without-y" not in library.load([str(tmp_path)]).by_id


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            TABLE.replace("2*A*(y/x)", "2*A^2*(y/x)"),
            r"mine.yaml:10: the first_integral is wrong; a counter-example is y'' = 2\*y\^3/x\^6",
        ),
        (
            "pattern: y'' = a*x^n*y\nlet: {k: 'either(2, 3)'}\nwhen: [n = -2, a = k*(k - 1)]\n"
            "homogeneous_solution: x^(k^2/2)\nexamples: {match: [\"x^2*y'' = 2*y\"]}",
            "mine.yaml:5: the homogeneous_solution is wrong where k = 3",
        ),
        (
            "pattern: y'' = h(x)*y' + f(x)*g(y)\nwhen: f' = 2*h*f\nfirst_integral: y'^2/x^2 - 2*int(g, y)\n"
            "examples: {match: [\"y'' = y'/x + x^2*y^2\"]}",
            "mine.yaml:4: the first_integral is wrong",
        ),
        (
            "pattern: y'' = a*y\ncases:\n  - {when: negative(a), homogeneous_solution: sin(a*x)}\n"
            "  - homogeneous_solution: exp(sqrt(a)*x)\nexamples: {match: [\"y'' = -y\"]}",
            r"mine.yaml:4: the homogeneous_solution is wrong; a counter-example is y'' = -2\*y",
        ),
        (RICCATI.replace("y = a", "y = -a"), "mine.yaml:3: the particular_solution is wrong"),
        (
            "pattern: y'' = F(x, x*y' - k*y)\nchange: {u: x*y' - k*y, equation: \"u' = t*F(t, u)\"}",
            "mine.yaml:3: the change is wrong",
        ),
        ("pattern: y' = F(y/x)\nchange: {u: x*y, leads_to: separable}", "does not lead to separable"),
        (
            'order: 1\nwhen: free(rhs/y, x, y)\nsolution: y = C1*exp(x)\nexamples: {match: ["y\' = y"]}',
            r"mine.yaml:4: the solution is wrong; a counter-example is y' = 2\*y",
        ),
    ],
)
def test_the_check_finds_a_counter_example_that_the_examples_miss(body, message):
    (problem,) = report_on(body).problems
    with pytest.raises(RuleError, match=message):
        raise problem


def test_the_check_passes_a_true_table_and_warns_of_what_nothing_reaches():
    assert report_on(TABLE) == ([], [])
    report = report_on(TABLE.replace("examples:", "  - when: m = -1\n    first_integral: y\nexamples:"))
    assert not report.problems and "mine.yaml:11: warning: nothing reaches this case" in str(*report.warnings)
    report = report_on("pattern: y' = a*y\nlet: {k: 'either(1, 0)'}\nwhen: [a = k, a != 0]\nsolution: y = C1*exp(x)")
    assert not report.problems and "mine.yaml:3: warning: nothing reaches branch 2 of k" in str(*report.warnings)


@pytest.mark.parametrize(
    ("body", "ode", "reason"),
    [
        (TABLE, "y'' = x*y^4", "no case holds: in case 1 the condition `n = 0` fails, as its n is 1; in case 2"),
        (TABLE, "y'' = x/y", "the pattern matches, but the condition `m != -1` fails"),
        (TABLE, "y'' = y' + y^2", "y'' has the term y', and the pattern has none like it"),
        ("pattern: y'' = a*y^2", "y'' = x*y^2", "is x, which depends on x, and the pattern's a may not"),
        (
            "pattern: y'' = 6*y^2 + x\nrescale: true",
            "y'' = y^2 + y + x^2",
            "no shift, rescaling or choice of constants",
        ),
        ("pattern: y' = F(y/x)", "y' = x + y", "no way was found to write that as F(y/x)"),
        ("pattern: y' = F(y/x)", "y' + sin(y') = y/x", "needs the equation solved for y'"),
        ("order: 1\nunknowns: [k]\nwhen: rhs = k*y", "y' = x*y", "no value of k was found"),
        (
            "order: 2\nlet: {w: 'particular(0, rhs/y)'}\nwhen: w != 0",
            "y'' = f(x)*y",
            "a value that is undefined, or that was not found",
        ),
        ("pattern: y' = a*y\nintegrating_factor: x", "y' = y", "its integrating_factor could not be verified"),
        ("swap: linear", "y' = x^2 + y", "with x and y exchanged, the pattern"),
        (RICCATI, "y'' = y", "it is not for equations of order 2"),
    ],
)
def test_why_gives_the_true_reason(request_with, body, ode, reason):
    assert reason in rule_reasons.rules_why(request_with(body, ode), "mine")
