import re

import pytest
import sympy as sp
from oracle import x, y

import odelore
from odelore.matching.library import SHIPPED, yaml_files
from odelore.notation.printing import latex, latex_text, plain


def shown(steps):
    return [plain(e, *step.unknowns) for step in steps for e in step.formulas] + [
        line for step in steps for line in shown(step.steps)
    ]


@pytest.mark.parametrize(
    ("ode", "ics", "formulas"),
    [
        (
            "y'' + 3*y' + 2*y = sin(x)",
            "y(0) = 1, y'(0) = 0",
            ["r^2 + 3*r + 2 = 0", "r = -1", "r = -2", "C1 + C2 = 13/10", "C1 = 5/2", "C2 = -6/5"],
        ),
        ("m*y'' + r*y' + k*y = 0", None, ["m*R^2 + r*R + k = 0"]),
        ("x^2*y'' = 2*y", None, ["r^2 - r - 2 = 0", "y1 = 1/x"]),
        ("y' = x*(1 + y^2)", "y(0) = 1", ["Integral(1/(y^2 + 1), y) = C1 + Integral(x, x)", "C1 = pi/4"]),
        ("y' + y/x = x*y^3", None, ["u = y^(-2)", "u' = 2*u/x - 2*x", "u/x^2 = C1 - 2*log(x)"]),
        ("x*y*y'' + x*y'^2 = y*y'", None, ["y*y' = C1*x", "Integral(y, y) = C1*Integral(x, x) + C2"]),
        ("y' + 2*x*y = x", None, ["M = exp(x^2)", "y*exp(x^2) = C1 + exp(x^2)/2"]),
        ("2*x*y + (x^2 + 3*y^2)*y' = 0", None, ["F = h + x^2*y", "k = 3*y^2"]),
        ("y'' + k^2*y = 0", "y(0) = 0, y(L) = 0", ["C1 = 0", "sin(L*k) = 0"]),
    ],
)
def test_the_steps_show_the_working(ode, ics, formulas):
    steps = odelore.solve(ode, ics=ics).steps
    assert set(formulas) <= set(shown(steps))
    assert not re.search(r"branch \d|is free of|\$|\b_[a-z]", repr(steps))


def test_the_steps_speak_of_the_users_variables():
    assert "Try q = exp(r*t)" in repr(odelore.solve("q'' + q = 0", "q(t)").steps)


RULE = """id: mine
priority: 1000
pattern: y' = a*y^2
solution: y = 1/(C1 - a*x)
steps:
  - say: The reciprocal z of y falls steadily.
    show: [z = 1/y, {} = C1 - a*x]
"""


def test_a_users_rule_explains_itself(tmp_path):
    (path := tmp_path / "mine.yaml").write_text(RULE.format("z"))
    steps = odelore.solve("v' = 3*v^2", "v(z)", rules=path).steps
    assert steps[1].text == "The reciprocal Z of v falls steadily."
    assert shown(steps[1:2]) == ["Z = 1/v", "Z = C1 - 3*z"]


def test_a_step_may_use_no_letter_that_it_has_not_explained(tmp_path):
    (path := tmp_path / "mine.yaml").write_text(RULE.format("w"))
    with pytest.raises(odelore.RuleError, match=r"mine.yaml:6: steps: the name w is not bound"):
        odelore.solve("y' = y^2", rules=path)


@pytest.mark.parametrize(
    ("ode", "ics"), [("y'' + y = 0", None), ("y' = y^2", None), ("y'' = 2*y*y'", "y(0)=0, y'(0)=1")]
)
def test_integrals_wait_until_they_are_asked_for(ode, ics):
    result = odelore.solve(ode, ics=ics)
    assert result.to_dict()["first_integrals"] and "First integral" not in result.text()
    assert "First integral" in result.text(all=True)
    assert (
        re.findall(r"^\w+ solution", result.text(), re.MULTILINE)[0]
        == ("Particular" if ics else "General") + " solution"
    )


def test_a_nonlinear_equation_shows_its_integral():
    assert "First integral" in odelore.solve("y'' = 2*y*y'").text()


def test_nothing_found_takes_three_lines():
    result = odelore.solve("y'' = sin(x*y)")
    first, failed, advice = result.text().split("\n")[2:]
    assert first == "Nothing found." and "symmetries" in failed and "--deep" in advice
    assert "point-symmetries" in result.text(all=True)


def test_latex_is_the_answer_with_its_conditions():
    assert odelore.solve("y' = y", ics="y(0) = 2").text("latex") == "y = 2 e^{x}"
    assert odelore.solve("y' = y^2", ics="y(0) = 1").text("latex") == r"y = \frac{1}{1 - x} ,\  \text{for } x < 1"
    box = odelore.solve("y'' + k^2*y = 0", ics="y(0) = 0, y(1) = 0")
    assert r"k = \pi n" in box.text("latex") and "y = 0" not in box.text("latex")
    assert r"\text{Equation}" in box.text("latex", all=True)


def test_latex_words_hold_only_characters_that_pdflatex_reads():
    assert latex_text("λ ≠ ∫θ") == r"\text{\(\lambda\) \(\ne\) \(\int\)\(\theta\)}"
    words = "".join(path.read_text(encoding="utf-8") for path in yaml_files(SHIPPED))
    assert not re.findall("[^ -~À-ÿ§–“”]", latex_text(words))


def test_pretty_text_is_greek_throughout_and_has_plain_letters():
    result = odelore.solve("theta' = f(t)*g(theta)", "theta(t)", ics="theta(0) = 1")
    for width in (100, 20):
        assert not re.search("theta|_w", result.text("pretty", steps=True, width=width))


@pytest.mark.parametrize(
    ("e", "text"),
    [
        (y - x, "y - x"),
        (sp.Mul(-1, sp.sin(x) - 2 * y.diff(x), sp.exp(x)), "(2*y' - sin(x))*exp(x)"),
        (x / (-x - y), "-x/(x + y)"),
        (-sp.sin(x - y), "sin(y - x)"),
        ((x - y) * y.diff(x, 2), "(x - y)*y''"),
        (sp.sqrt(2 * sp.pi), "sqrt(2*pi)"),
    ],
)
def test_signs_and_order_are_a_persons(e, text):
    assert plain(e, y) == text
    assert latex(e, y).startswith("-") == text.startswith("-")


@pytest.mark.parametrize(
    ("ode", "func", "line"),
    [
        ("x'' + w^2*x = 0", "x(t)", "x = C1*cos(w*t) + C2*sin(w*t)"),
        ("x^2*y'' + x*y' + y*(x^2 - n^2) = 0", None, "x^2*y'' + x*y' + (x^2 - n^2)*y = 0"),
        ("y*y' = -1", None, "y = sqrt(2*(C1 - x))"),
        ("x*y'' + (1 - x)*y' + n*y = 0", None, "n != 0, 1, 2, ..."),
        ("x*(1 - x)*y'' + (2*c - x*(a + b + 1))*y' = a*b*y", None, "c != 0, -1/2, -1, ..."),
        ("x*(1 - x)*y'' + (c - d - x*(a + b + 1))*y' = a*b*y", None, "c - d != 0, -1, -2, ..."),
    ],
)
def test_lines_as_a_book_prints_them(ode, func, line):
    assert f"  {line}" in odelore.solve(ode, func).text().split("\n")


@pytest.mark.parametrize(
    ("product", "text"),
    [
        (sp.sqrt(2 * x), "sqrt(2*x)"),
        (3 * sp.sqrt(x / 2), "3*sqrt(x/2)"),
        (1 / sp.sqrt(2) / sp.sqrt(x + 1), "1/sqrt(2*(x + 1))"),
        (sp.sqrt(3) / sp.sqrt(x + 3), "sqrt(3)/sqrt(x + 3)"),
    ],
)
def test_numbers_go_back_under_a_root(product, text):
    assert plain(product) == text


def test_one_formula_for_both_signs_is_given_once():
    result = odelore.solve("2*a*a'' + (3*w + 1)*a'^2 = 0", "a(t)", ics="a(0) = 1, a'(0) = H")
    w = sp.Symbol("w")
    assert result.assumptions == (sp.Ne(w, -1),) and [case.when for case in result.special_cases] == [(sp.Eq(w, -1),)]


def test_a_period_stays_an_elliptic_integral():
    assert "elliptic_k(1/2)" in odelore.solve("y'' = 6*y^2 - 2", ics="y(0) = -1, y'(0) = 0").text()


def test_a_letter_of_the_form_gives_way_to_the_users():
    assert "Z = z + s" in odelore.solve("z*y'' + (1 - z)*y' + n*y = 0", "y(z)").steps[0].text
