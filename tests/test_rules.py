import contextlib
import json
from pathlib import Path

import jsonschema
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import odelore
from odelore import RuleError
from odelore.matching import library
from odelore.matching.document import Document
from odelore.matching.rule import Rule
from odelore.matching.schema import json_schema
from odelore.tasks import catalog
from odelore.tasks.rule_checks import check, problems_of
from odelore.tasks.rule_tools import rules_new

SHIPPED = library.shipped_rules()
SCHEMA = jsonschema.Draft202012Validator(json_schema())
MINE = """\
id: mine
name: Détour
priority: 1000
pattern: y'' = a*y'^3 + b(x)*y'
let:
  w: exp(int(b, x))
first_integral: w^2/y'^2 + 2*a*int(w^2, x)
examples:
  match: ["y'' = y'^3 + y'"]
"""
ODE = "y'' = 2*y'^3 + y'/x"


def rule_from(text):
    return Rule(Document(Path("mine.yaml"), text))


def first_family(rules):
    return odelore.solve(ODE, rules=rules).families[0]


@pytest.mark.parametrize("rule", SHIPPED.values(), ids=list(SHIPPED))
def test_every_shipped_rule_passes_its_check(rule):
    assert check(rule, library.load()) == ([], [])
    assert rule.id == rule.document.path.stem
    assert rule.file.examples.match and rule.file.examples.reject and rule.file.references
    assert rule.file.advice or all(case.advice for case in rule.file.cases or [rule.file])
    SCHEMA.validate(yaml.safe_load(rule.document.text))


@pytest.mark.parametrize("entry", catalog.entries(), ids=lambda entry: entry.id)
def test_every_catalog_entry_is_true(entry):
    assert list(catalog.false_claims(entry)) == []


def test_a_false_catalog_entry_is_caught():
    entry = catalog.Entry("x", "x", "y'' = y", families=["liouville"], first_integrals=["y*y'"])
    assert len(list(catalog.false_claims(entry))) == 2


def test_users_add_replace_and_disable(tmp_path, monkeypatch):
    path = tmp_path / "mine.yaml"
    path.write_text(MINE, encoding="utf-8")
    assert first_family(path).id == "mine"
    path.write_text(MINE.replace("id: mine", "id: missing-y"), encoding="utf-8")
    assert (first_family(tmp_path).id, first_family(tmp_path).name) == ("missing-y", "Détour")
    path.write_text("id: missing-y\ndisabled: true\n")
    assert first_family(None).id == "missing-y"
    monkeypatch.setenv("ODELORE_RULES", str(tmp_path))
    assert "missing-y" not in odelore.solve(ODE).tried


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    (tmp_path / "mine.yaml").write_bytes(("\n" + MINE).replace("\n", "\r\n\r\n").encode(encoding))
    assert first_family(tmp_path).name == "Détour"


def test_a_wrong_formula_is_caught_and_never_reaches_a_result(tmp_path):
    wrong = MINE.replace("+ 2*a", "- 2*a")
    assert "mine.yaml:7: the first_integral is wrong" in str(problems_of(rule_from(wrong), library.load())[0])
    (tmp_path / "mine.yaml").write_text(wrong, encoding="utf-8")
    assert first_family(tmp_path).id == "missing-y"


def test_a_wrong_change_of_variables_is_caught():
    text = SHIPPED["riccati"].document.text.replace("- f0*f2*u", "+ f0*f2*u")
    assert "the change is wrong" in str(problems_of(rule_from(text), library.load())[0])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("priority", "priorty", "3: unknown key priorty; did you mean priority"),
        ("int(w^2, x)", "int(ww^2, x)", "7: first_integral: the name ww is not bound; did you mean w"),
        ("int(b, x)", "int(b)", r"6: let: int takes the arguments \(e, variable\)"),
        ("int(b, x)", "inte(b, x)", "6: let: inte is not a function; did you mean int"),
        ("w^2/y'^2 +", "w^2/y'^2 + *", "7: first_integral: unexpected"),
        ("let:", "let: [", "bad YAML"),
        ("name: Détour", "name: !!python/object/apply:os.getcwd []", "2: the tag .* is not allowed"),
        ("name: Détour", "name: a\nname: b", "3: the key name is given twice"),
        ("name: Détour", "format: 2", "2: this odelore reads format 1"),
        ("b(x)*y'", "b(x)*c(x)*y'", "4: pattern: the pattern does not determine b and c"),
        ("name: Détour", "name: &a x\nreferences: [" + "*a, " * 60 + "]", "aliases"),
        ("name: Détour", "name: " + "[" * 100 + "]" * 100, "nesting"),
    ],
)
def test_mistakes_give_the_file_the_line_and_the_mend(old, new, message):
    with pytest.raises(RuleError, match=message) as caught:
        rule_from(MINE.replace(old, new)).validate()
    assert str(caught.value).startswith("mine.yaml:")


def test_a_duplicate_id(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.yaml").write_text(MINE, encoding="utf-8")
    with pytest.raises(RuleError, match=r"b.yaml:1: the id mine is also used by .*a.yaml"):
        odelore.solve(ODE, rules=tmp_path)


@settings(max_examples=400)
@given(st.integers(0, len(MINE)), st.integers(0, 6), st.text("xyab'^*/()[]{}:,=-&!\n 01t", max_size=5))
def test_any_damaged_rule_loads_or_gives_our_own_error(place, removed, inserted):
    with contextlib.suppress(RuleError):
        rule = rule_from(MINE[:place] + inserted + MINE[place + removed :])
        rule.validate()
        assert rule.id


def test_the_template_passes_the_check_and_the_schema_rejects_a_typo():
    assert problems_of(rule_from(rules_new("mine")), library.load()) == []
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"id": "mine", "patern": "y' = y"}, json.loads(json.dumps(json_schema())))
