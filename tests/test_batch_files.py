import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from odelore import InputError
from odelore.batches.reading import read_cases
from odelore.batches.running import with_ids
from odelore.files import decode

GROWTH, FALL, START = "y' = 0.5*y", "diff(y, x, 2) = -1", "y(0) = 1, y'(0) = 0"


def read(text):
    return [(id, case.fault or {k: v for k, v in case.fields.items() if k != "id"}) for id, case in cases(text)]


def cases(text):
    return list(with_ids(read_cases(text)))


@pytest.mark.parametrize(
    "text",
    [
        f'id,ode,ics\n7,{GROWTH},\nfall,"{FALL}","{START}"\n,,\n',
        f"id,ode,ics\n7,{GROWTH}\nfall,{FALL},{START}",
        f"sep=;\nNewton's equations;;\n;;\n ID ;Equation;Initial Conditions\n7;{GROWTH};\nfall;{FALL};{START}",
        f"Equations\n#\tNote\tODE\tICs\n7\tk = 1/2\t{GROWTH}\nfall\t\t{FALL}\t{START}",
        f'ics,name,ode\n,7,"=""{GROWTH}"""\n"y(0) = 1\ny\'(0) = 0",fall,"{FALL}"',
        f"id,ode,ics,ics\n7,{GROWTH}\nid,ode,ics,ics\nfall,{FALL},y(0) = 1,y'(0) = 0",
        f'7,{GROWTH},\nfall,"{FALL}","{START}"',
        f"Nr.;Gleichung;Werte\n7;{GROWTH};\nfall;{FALL};{START}",
        f"7\t{GROWTH}\tslow growth\nfall\t{FALL}\t{START}",
        f'{{"ID": 7, "Ode": "{GROWTH}", "ics": null}},\n// then\n{{"id": "fall", "ode": "{FALL}", "ics": "{START}"}}',
        f'{{\n"id": 7,\n"ode": "{GROWTH}"\n}}\n{{"id": "fall",\n"ode": "{FALL}", "ics": "{START}"}}',
        f'{{"cases": [\n{{"id": 7, "ode": "{GROWTH}"}},\n{{"id": "fall", "ode": "{FALL}", "ics": "{START}"}}]}}',
    ],
)
def test_one_table_in_many_forms(text):
    assert read(text) == [(7, {"ode": GROWTH}), ("fall", {"ode": FALL, "ics": START})]


@pytest.mark.parametrize(
    "form",
    [
        *("1 {}\n2 {}", "1. {}\n2. {}", "1) {}\n2){}", "(1) {}\n[2] {}", "1 {}\n2. {}", "1\t{}\n2\t{}", "1.{}\n2.{}"),
        *("Problem 1: {}\nEx. 2 {}", "{}   (1)\n{}   (2)", "• {}\n* {}", "{} # growth\n# and\n{}", "1.\t{}\n2.\t{}"),
        *(
            '["{}", "{}"]',
            '[\n"{}",\n"{}"\n]',
            '"{}"\n"{}"',
            'ode\n{}\n"{}"',
            "```\n{}\n{}\n```",
            "Homework 3\n\n{},\n{},",
        ),
    ],
)
def test_one_list_in_many_forms(form):
    assert read(form.format(GROWTH, FALL)) == [(1, {"ode": GROWTH}), (2, {"ode": FALL})]


@pytest.mark.parametrize(
    "line",
    [
        "2 y'' + y = 0",
        "1 - y' = y",
        "1.5y' = y",
        "- y' = y",
        "{ y'[x] == 1, y[0] == 0 }",
        "y' = y, y(0) = 1",
        "[y' = y]",
    ],
)
def test_an_equation_stays_whole(line):
    assert read(f"y' = x\n{line}")[1] == (2, {"ode": line})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("y' = y\t2", "ambiguous"),
        ("3 y' = y\n7 y' = x", "ambiguous"),
        ("6.1 y' = y\n6.2 y' = x", "ambiguous"),
        ("1 - y' = y\n2 - y' = x", "ambiguous"),
        ("- y' = y\n- y' = x", "ambiguous"),
        ("0,5*y' = y", "decimal comma"),
        ("id,ode\n1,y' = 0,5*y", "more cells"),
        ("id,ode\n1,", "empty"),
        ("id,ode\n#N/A,", "empty"),
        ('{"ode": "y\' = y", "ode": "y\' = x"}', "twice"),
        ('{"ode": "y\' = \\beta y"}', "LaTeX"),
        ("{'ode': \"y' = y\"}", "not valid JSON"),
    ],
)
def test_a_doubtful_case_is_not_run(text, cause):
    assert all(cause in case.fault for _, case in cases(text)) and cases(text)


def test_a_broken_array_names_its_line():
    with pytest.raises(InputError, match="line 3 is not valid JSON"):
        read_cases('[\n"y\' = y"\n"y\' = x"\n]')


@pytest.mark.parametrize(("key", "meant"), [("ic", "ics"), ("fucn", "func"), ("conditions", "ics"), ("note", None)])
def test_a_key_close_to_a_known_one_gets_a_warning(key, meant):
    ((_, case),) = cases(f'{{"ode": "y\' = y", "{key}": "y(0) = 1"}}')
    assert [warning.split()[-1] for warning in case.warnings] == ([f'"{meant}"'] if meant else [])


@pytest.mark.parametrize(
    "data",
    [
        "#\nθ'' + ω*θ = 0".encode("cp1253"),
        "#\ny' = y # рост".encode("cp1251"),
        "#\ny' = y # 成長".encode("shift_jis"),
        "#\ny' = y # café".encode("mac_roman"),
        "θ' = θ\n".encode() + "y' = y²".encode("cp1252"),
        "#\ny' = β*y".encode().decode("cp1252").encode(),
    ],
)
def test_another_encoding_gets_a_message(data):
    with pytest.raises(InputError, match=r"cases:2: .*UTF-8"):
        decode(data, "cases")


def test_an_encoding_is_guessed_aloud_or_named():
    warnings = []
    assert decode("y’ = y² # Größe, été".encode("cp1252"), "cases", warn=warnings.append) == "y’ = y² # Größe, été"
    assert "Windows-1252" in warnings[0]
    assert decode("θ' = ω".encode("cp1253"), "cases", "cp1253") == "θ' = ω"


PARTS = [*'\n\n\t,;"#()[]{}:=.-12 ', "ode", "id", "ics", "y' = y", "y(0) = 1", '"ode"', "sep=", "\\", "²"]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PARTS), max_size=14).map("".join))
def test_any_file_gives_cases_or_our_own_error(text):
    with contextlib.suppress(InputError):
        assert all(case.fault or "ode" in case.fields for case in read_cases(text))
