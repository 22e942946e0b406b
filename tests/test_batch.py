import json
import os
import subprocess
import sys

import pytest
from distributed import Client, LocalCluster

import odelore
from odelore.batches.output import unfinished
from odelore.batches.reading import read_cases
from odelore.batches.running import Settings, with_ids
from odelore.batches.running import rows as run_rows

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


@pytest.fixture
def resume(tmp_path):
    """Run what a text's cases lack in one output. Gives the ids that ran, and the output's rows."""
    output = tmp_path / "out"

    def run(text, task="solve", timeout=20, rules=None, deep=False):
        settings = Settings.checked(task, timeout, rules, deep)
        left = unfinished(list(with_ids(read_cases(text))), settings, output, lambda _: None)
        with output.open("a") as stream:
            stream.writelines(json.dumps(row) + "\n" for row in run_rows(left, settings, 1))
        return [id for id, _ in left], [json.loads(line) for line in output.read_text().splitlines()]

    return run


def test_changed_conditions_replace_the_old_answer(resume, tmp_path):
    resume("id,ode,ics\na,y' = y,y(0) = 1")
    ran, (row,) = resume("id,ode,ics\na,y' = y,y(0) = 2")
    assert ran == ["a"] and row["particular_solutions"] == ["Eq(y(x), 2*exp(x))"]
    assert json.loads((tmp_path / "out.replaced").read_text())["particular_solutions"] == ["Eq(y(x), exp(x))"]


def test_another_task_option_or_rule_runs_again(resume, tmp_path):
    resume("y' = y", task="classify")
    assert [row["task"] for row in resume("y' = y")[1]] == ["classify", "solve"]
    assert resume("y' = y", timeout=30)[0] == []
    assert resume("y' = y", deep=True)[0] == [1]
    rule = tmp_path / "off.yaml"
    for name, ran in (("bernoulli", [1]), ("bernoulli", []), ("separable", [1])):
        rule.write_text(f"id: {name}\ndisabled: true\n")
        assert resume("y' = y", rules=rule)[0] == ran


def test_a_repeated_id_loses_no_case(resume):
    first, second = "1,y' = y,y(0) = 1", "1,y' = y,y(0) = 2"
    resume(second)
    _, found = resume(f"{first}\n{second}")
    assert [row["particular_solutions"] for row in found] == [["Eq(y(x), 2*exp(x))"], ["Eq(y(x), exp(x))"]]


def test_an_inserted_line_runs_alone(resume):
    resume("y' = 1\ny' = 2")
    ran, found = resume("y' = 0\ny' = 1\ny' = 2")
    assert ran == [1] and {row["id"]: row["ode"] for row in found} == {1: "y' = 0", 2: "y' = 1", 3: "y' = 2"}


def test_a_crash_is_tried_again_and_a_timeout_under_another_limit(resume, monkeypatch):
    for stopped, again in (("crash", [1]), ("time", [])):
        with monkeypatch.context() as patch:
            patch.setattr("odelore.runtime.pool.run", lambda _, why=stopped: {"status": "unsolved", "stopped": why})
            resume(f"y' = {stopped}")
        assert resume(f"y' = {stopped}")[0] == again
    assert [row["status"] for row in resume("y' = time", timeout=30)[1]] == ["solved", "solved"]


def test_two_runs_at_once_write_each_row_once(tmp_path):
    (tmp_path / "cases").write_text("y' = 1\ny' = 2")
    line = [sys.executable, "-m", "odelore", "batch", "cases", "--output", "out", "--jobs", "1"]
    runs = [subprocess.Popen(line, cwd=tmp_path) for _ in range(2)]
    assert [run.wait() for run in runs] == [0, 0]
    assert (tmp_path / "out").read_text().count("\n") == 2
    assert sorted(os.listdir(tmp_path)) == ["cases", "out"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("output", [[], ["--output", "/dev/full"]])
def test_a_full_disk_gets_a_message(output):
    with open("/dev/full", "w") as full:
        line = [sys.executable, "-m", "odelore", "batch", "-", *output]
        done = subprocess.run(line, input="id,ode\n1,", stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode and "No space left" in done.stderr and done.stderr.count("\n") == 1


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
