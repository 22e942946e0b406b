"""The benchmarks: python benchmarks/run.py NAME [CORPUS.jsonl]. docs/benchmarks.md gives the method and the figures."""

from __future__ import annotations

import argparse
import contextlib
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import peers
import psutil

import odelore
from odelore.algebra.budget import start_job
from odelore.model.equation import Equation
from odelore.notation.reader import read_equation
from odelore.runtime.pool import shut_down
from odelore.searches.s_function import ansatzes
from odelore.tasks import catalog

LIMIT = 20.0
_OTHER_INSTALLATION = """
import json, sys, odelore
for line in sys.stdin:
    print(next(iter(odelore.batch([json.loads(line)], task=sys.argv[1], jobs=1)))["seconds"], flush=True)
"""


def ours(cases: list[dict], **options: object) -> list[dict]:
    return list(odelore.batch(cases, jobs=1, timeout=LIMIT, **options))


def warm_up() -> None:
    ours([{"ode": "y'' = y'^2 + sin(x*y)"}, {"ode": "y' = y^2 + sin(x*y)"}])


def worker_megabytes() -> float:
    sizes = [0]
    for child in psutil.Process().children():
        with contextlib.suppress(psutil.NoSuchProcess):
            sizes.append(child.memory_info().rss)
    return max(sizes) / 2**20


def summary(seconds: list[float]) -> str:
    return f"median {statistics.median(seconds):.3f} s, slowest {max(seconds):.2f} s"


def compare(name: str, mine: list[peers.Timing], theirs: list[peers.Timing]) -> None:
    both = [(a.seconds, b.seconds) for a, b in zip(mine, theirs, strict=True) if a.solved and b.solved]
    line = f"{name}: answers {sum(t.solved for t in theirs)} of {len(theirs)} in {sum(t.seconds for t in theirs):.0f} s"
    line += f" (odelore: {sum(t.solved for t in mine)} in {sum(t.seconds for t in mine):.0f} s)"
    if both:
        a, b = (statistics.geometric_mean(column) for column in zip(*both, strict=True))
        line += f"; on the {len(both)} that both solve, {b:.3f} s against {a:.3f} s, so odelore's speed is {b / a:.2f}x"
    print(line, flush=True)


def beside_maxima(cases: list[dict]) -> tuple[list[peers.Timing], list[peers.Timing]]:
    """Each equation goes to both in turn, so that a change in the machine's speed falls on both."""
    mine, theirs = [], []
    with peers.Maxima() as maxima:
        for case in cases:
            (row,) = ours([case])
            mine.append(peers.Timing(row["status"] == "solved", row["seconds"]))
            theirs.append(maxima.time(case, LIMIT))
    return mine, theirs


def against_maxima(cases: list[dict], _: argparse.Namespace) -> None:
    warm_up()
    compare("Maxima, one warm process", *beside_maxima(cases))


def against_peers(cases: list[dict], options: argparse.Namespace) -> None:
    """odelore, Maxima and SymPy on one corpus. `--every N` gives SymPy only every Nth equation."""
    warm_up()
    mine, warm = beside_maxima(cases)
    compare("Maxima, one warm process", mine, warm)
    compare(
        "Maxima, a fresh session each",
        mine,
        [peers.fresh_maxima(c, LIMIT) if t.solved else t for c, t in zip(cases, warm, strict=True)],
    )
    peers.warm_sympy()
    for name, best in (("SymPy, _Integral hints first", True), ("SymPy, plain dsolve", False)):
        compare(name, mine[:: options.every], [peers.time_sympy(case, LIMIT, best) for case in cases[:: options.every]])


def kamke_28(_: list[dict], __: argparse.Namespace) -> None:
    """The catalog's 28 equations from Cheb-Terrab and Roche, beside Maxima."""
    cases = [{"ode": entry.equation} for entry in catalog.entries() if entry.id.startswith("kamke")]
    warm_up()
    rows = ours(cases)
    print(f"odelore: {summary([row['seconds'] for row in rows])}, worker {worker_megabytes():.0f} MB")
    with peers.Maxima() as maxima:
        compare(
            "Maxima",
            [peers.Timing(r["status"] == "solved", r["seconds"]) for r in rows],
            [maxima.time(c, LIMIT) for c in cases],
        )


def classification(cases: list[dict], _: argparse.Namespace) -> None:
    """The time of a classification, and of loading, as generated rules are added."""
    ours(cases[::10], task="classify")
    base = statistics.median(row["seconds"] for row in ours(cases, task="classify"))
    print(f"shipped rules: median {base:.3f} s", flush=True)
    factors = [
        f"(x^{i} + {j})*y^{k}*y'^{m}" for m in (0, 1) for i in range(1, 6) for j in range(1, 11) for k in range(10)
    ]
    random.Random(0).shuffle(factors)  # so that each quarter is as hard as the others
    with tempfile.TemporaryDirectory() as folder:
        for n, mu in enumerate(factors, start=1):
            Path(folder, f"r{n}.yaml").write_text(odelore.redode_rule(mu, id=f"r{n}"), encoding="utf-8")
            if n in (250, 500, 1000):
                shut_down()
                odelore.classify("y'' = y^2")
                loading = elapsed(lambda: odelore.classify("y'' = y^2", rules=folder, timeout=600))
                print(f"{n} more rules: loaded in {loading:.1f} s", flush=True)
        more = statistics.median(row["seconds"] for row in ours(cases, task="classify", rules=folder))
    print(f"1000 more rules: median {more:.3f} s, {more / base:.2f}x")


def beside(cases: list[dict], options: argparse.Namespace) -> None:
    """The time of `--task` here and in the installation of `--python`, taking each equation in turn."""
    command = [options.python, "-c", _OTHER_INSTALLATION, options.task]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as other:

        def both(case: dict) -> tuple[float, float]:
            print(json.dumps(case), file=other.stdin, flush=True)
            return float(other.stdout.readline()), ours([case], task=options.task)[0]["seconds"]

        for case in cases[::20]:
            both(case)
        theirs, mine = zip(*map(both, cases[:: options.every]), strict=True)
    for name, measure in (("median", statistics.median), ("total", sum)):
        here, there = measure(mine), measure(theirs)
        print(f"{name} {here:.3f} s here, and {there:.3f} s there: {here / there:.2f}x")


def s_functions(cases: list[dict], _: argparse.Namespace) -> None:
    """The sf-* cases without hints, beside the paper's times; then S1 of the hardest by degree."""
    cases = [case for case in cases if str(case["id"]).startswith("sf-")]
    warm_up()
    rows = ours(cases)
    print(f"solve: {summary([row['seconds'] for row in rows])}")
    ratios = [
        c["published_seconds"] / r["seconds"] for c, r in zip(cases, rows, strict=True) if "published_seconds" in c
    ]
    print(
        f"the paper's times, on its older machine, are {statistics.geometric_mean(ratios):.1f}x ours by geometric mean"
    )
    hardest = catalog.catalog_show("s-function-ei")["equation"]
    for degree in (3, 5, 7, 9, 11, 13):
        seconds, found = time_s1(hardest, degree)
        print(f"S1 up to degree {degree}: {seconds:.3f} s, {found} found")
    print(f"this process: {psutil.Process().memory_info().rss / 2**20:.0f} MB")


def time_s1(ode: str, degree: int) -> tuple[float, int]:
    start_job()
    start, reading = time.perf_counter(), read_equation(ode)
    (ansatz,) = ansatzes(Equation(reading.lhs - reading.rhs), (1,))
    found, _ = ansatz.solve(degree)
    return time.perf_counter() - start, len(found)


def elapsed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def cold_start(_: list[dict], __: argparse.Namespace) -> None:
    """Whole commands, taken in turn so that each meets the same load."""
    commands = {
        "import sympy": ["-c", "import sympy"],
        "solve, first order": ["-m", "odelore", "solve", "y' = x*y"],
        "solve, second order": ["-m", "odelore", "solve", "y'' + y = 0"],
        "--help": ["-m", "odelore", "--help"],
    }
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _round in range(11):
        for name, words in commands.items():
            times[name].append(
                elapsed(lambda w=words: subprocess.run([sys.executable, *w], check=True, capture_output=True))
            )
    for name, seconds in times.items():
        median = statistics.median(seconds)
        print(f"{name}: {median:.2f} s, {median / statistics.median(times['import sympy']):.2f}x")


def memory(cases: list[dict], _: argparse.Namespace) -> None:
    """The largest worker during each of ten runs through the corpus."""
    for n in range(1, 11):
        peak = max(worker_megabytes() for _row in odelore.batch(cases))
        print(f"{n * len(cases)} cases: {peak:.0f} MB", flush=True)


def main() -> None:
    benchmarks = {
        f.__name__.replace("_", "-"): f
        for f in (against_maxima, against_peers, kamke_28, classification, beside, s_functions, cold_start, memory)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=benchmarks)
    parser.add_argument("corpus", nargs="?", type=Path)
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--python", default=sys.executable, help="the interpreter of another installation")
    parser.add_argument("--task", choices=("solve", "classify"), default="solve")
    options = parser.parse_args()
    if options.corpus is None and options.name not in ("kamke-28", "cold-start"):
        parser.error("this benchmark needs a corpus")
    lines = options.corpus.read_text(encoding="utf-8").splitlines() if options.corpus else []
    benchmarks[options.name]([json.loads(line) for line in lines if line.strip()], options)


if __name__ == "__main__":
    main()
