"""Solve and grade the public Kamke test suite: python benchmarks/kamke.py FILE [--chapter 6] [--save CASES.jsonl].

FILE is the Python file of https://github.com/sympy/kamke-test-suite that lists the equations. It is parsed, never run.
"""

from __future__ import annotations

import argparse
import ast
import json
import re
import signal
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import odelore

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
import oracle

GRADES = ("solved", "reduced", "none", "unchecked", "unconfirmed", "unread")
CHECK_SECONDS = 20


def equations_in(source: str) -> Iterator[dict[str, str]]:
    """Each expression with a derivative, numbered by its key in a dictionary, its name, or its place in a list."""
    counts: Counter[str] = Counter()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Assign):
            for label, e in _entries(ast.unparse(node.targets[0]), node.value):
                numbers, text = re.findall(r"\d+", label), ast.unparse(e)
                if numbers and re.search(r"\b(Derivative|diff)\(", text):
                    counts[numbers[0]] += 1
                    is_numbered = len(numbers) > 1 and not isinstance(node.value, ast.List | ast.Tuple)
                    number = numbers[-1] if is_numbered else counts[numbers[0]]
                    yield {"id": f"kamke-{numbers[0]}.{number}", "ode": text, "func": "y(x)"}


def _entries(name: str, value: ast.expr) -> list[tuple[str, ast.expr]]:
    if isinstance(value, ast.Dict):
        keys = [ast.unparse(key) if key else "" for key in value.keys]
        labels = [key if re.search(r"\d\D\d", key) else f"{name} {key}" for key in keys]
        return list(zip(labels, value.values, strict=True))
    return [(name, e) for e in value.elts] if isinstance(value, ast.List | ast.Tuple) else [(name, value)]


class _TooSlow(BaseException):
    pass


def _give_up(*_: object) -> None:
    raise _TooSlow


def graded(case: dict[str, str]) -> str:
    try:
        result = odelore.solve(case["ode"], case["func"])
    except odelore.InputError:
        return "unread"
    signal.signal(signal.SIGALRM, _give_up)
    signal.alarm(CHECK_SECONDS)
    try:
        return oracle.grade(result)
    except (_TooSlow, Exception):  # SymPy cannot differentiate or evaluate everything
        return "unchecked"
    finally:
        signal.alarm(0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--chapter", action="append", help="only this one; may be repeated")
    parser.add_argument("--save", type=Path, help="write the equations as a batch file, and stop")
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    chapters = defaultdict(list)
    for case in equations_in(options.file.read_text(encoding="utf-8")):
        chapter = case["id"].removeprefix("kamke-").partition(".")[0]
        if not options.chapter or chapter in options.chapter:
            chapters[chapter].append(case)
    if not chapters:
        parser.error(f"no equations were found in {options.file}")
    if options.save:
        rows = (json.dumps(case) + "\n" for cases in chapters.values() for case in cases)
        options.save.write_text("".join(rows), encoding="utf-8")
        return
    with ProcessPoolExecutor(options.jobs) as pool:
        for chapter, cases in chapters.items():
            grades = dict(zip((case["id"] for case in cases), pool.map(graded, cases), strict=True))
            counts = Counter(grades.values())
            print(f"chapter {chapter}, {len(cases)} equations: " + ", ".join(f"{counts[g]} {g}" for g in GRADES))
            for grade in GRADES[3:]:
                if counts[grade]:
                    print(f"  {grade}: {' '.join(id for id in grades if grades[id] == grade)}", flush=True)


if __name__ == "__main__":
    main()
