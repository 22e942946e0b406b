import json

import pytest
from distributed import Client, LocalCluster

import odelore

CASES = """\
{"id": "décay", "ode": "y' = -y", "note": "ignored"}
{"id": "broken", "ode": "y' = ("}
{"id": "cut", "ode":
{"id": "swing", "ode": "q'' + q = 0", "func": "q(t)", "ics": ["q(0) = 1", "q'(0) = 0"]}
"""


def rows(text):
    return {row["id"]: {k: v for k, v in row.items() if k != "seconds"} for row in map(json.loads, text.splitlines())}


def test_a_bad_line_is_an_error_row_and_the_rest_goes_on(command):
    found = rows(command("batch", "-", input=CASES).stdout)
    assert {key: row["status"] for key, row in found.items()} == {
        "décay": "solved",
        "broken": "error",
        3: "error",
        "swing": "solved",
    }
    assert found["swing"]["particular_solutions"] == ["Eq(q(t), cos(t))"]
    assert "never closed" in found["broken"]["message"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(command, tmp_path, encoding):
    (tmp_path / "cases").write_bytes("\r\n# café\r\ny’’ + y² = 0\r\n\r\ny' = y\r\n".encode(encoding))
    found = rows(command("batch", "cases", "--task", "classify", "--jobs", 1).stdout)
    assert "missing-x" in found[1]["families"] and "_linear" in found[2]["odeadvisor"]


def test_a_killed_run_resumes_with_nothing_lost_or_repeated(command, tmp_path):
    (tmp_path / "cases").write_text(CASES, encoding="utf-8")
    whole = command("batch", "cases", "--jobs", 1).stdout
    first, second, *_ = whole.splitlines()
    (tmp_path / "out").write_text(f"{first}\n{second[:25]}")
    assert command("batch", "cases", "--output", "out").returncode == 0
    resumed = (tmp_path / "out").read_text()
    assert rows(resumed) == rows(whole) and resumed.count("\n") == 4 and resumed.startswith(first)


def test_an_output_that_is_not_ours_is_left_alone(command, tmp_path):
    (tmp_path / "cases").write_text(CASES, encoding="utf-8")
    assert command("batch", "cases", "--output", "cases").returncode == 2
    assert (tmp_path / "cases").read_text(encoding="utf-8") == CASES


def test_a_slow_case_costs_only_itself():
    slow = "y'' = (x + y + y' + a + b + c)^9/(x*y*y' + a*b*c + 1)^5"
    found = {row["id"]: row for row in odelore.batch([slow, "y' = 1"], timeout=1.5, deep=True, jobs=1)}
    assert (found[1]["status"], found[2]["status"]) == ("timeout", "solved")


def test_on_a_dask_cluster():
    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**local) as cluster, Client(cluster) as client:
        found = list(odelore.batch([f"y' = {n}*y" for n in range(2, 6)], executor=client.get_executor()))
    assert sorted(row["solutions"][0] for row in found) == [f"Eq(y(x), C1*exp({n}*x))" for n in range(2, 6)]
