"""The `batch` command."""

from __future__ import annotations

import json
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from odelore.cli import options
from odelore.errors import InputError, printable
from odelore.files import decode, read_bytes


@click.command("batch")
@click.argument("file")
@click.option("--task", type=click.Choice(["solve", "classify"]), default="solve", show_default=True)
@click.option("--jobs", type=click.IntRange(1, 1024), help="How many cases run at once; the default is all cores.")
@click.option("--output", type=click.Path(dir_okay=False, path_type=Path), help="Add rows to this file, and resume it.")
@click.option("--encoding", metavar="NAME", help="The encoding of FILE, such as cp1253, if it is not Unicode.")
@options.timeout
@options.rule_files
@options.deep
def batch(file: str, output: Path | None, encoding: str | None, jobs: int | None, **given: Any) -> None:
    """Run a file of equations, and write one JSON line for each.

    FILE holds an equation a line, CSV, TSV or JSON; - is standard input. The time limit is for each case.
    """
    from odelore.batches.output import locked, unfinished
    from odelore.batches.reading import read_cases
    from odelore.batches.running import Settings, rows, with_ids

    data, source = (sys.stdin.buffer.read(), "the input") if file == "-" else (read_bytes(Path(file)), file)
    cases = list(with_ids(read_cases(decode(data, source, encoding, _warn), _warn)))
    _warn_of(cases, source)
    settings = Settings.checked(**given)
    try:
        with ExitStack() as stack:
            if output and (output.is_file() or not output.exists()):
                stack.enter_context(locked(output, _warn))
                cases = unfinished(cases, settings, output, _warn)
            stream = stack.enter_context(output.open("a", encoding="utf-8", newline="\n")) if output else None
            for row in _with_progress(rows(cases, settings, jobs), len(cases)):
                print(json.dumps(row), file=stream, flush=True)
    except OSError as error:
        if output is None:
            raise
        raise InputError(f"cannot write {output}: {error.strerror}; the same command resumes the run") from None


def _warn(message: str) -> None:
    click.echo(f"Warning: {printable(message)}", err=True)


def _warn_of(cases: list[tuple[Any, Any]], source: str) -> None:
    """Each warning once, with the first case that has it."""
    if not cases:
        _warn(f"{source} holds no cases")
    ids = defaultdict(list)
    for id, case in cases:
        for warning in case.warnings:
            ids[warning].append(id)
    for warning, (first, *others) in ids.items():
        _warn(f"case {first}{f' and {len(others)} more' if others else ''}: {warning}")


def _with_progress(rows: Iterable[dict[str, Any]], count: int) -> Iterator[dict[str, Any]]:
    if not sys.stderr.isatty():
        yield from rows
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True, soft_wrap=True), redirect_stdout=sys.stdout.isatty()) as bar:
        yield from bar.track(rows, total=count, description="Equations")
