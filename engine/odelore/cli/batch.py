"""The `batch` command."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import click

from odelore.cli import options
from odelore.errors import InputError
from odelore.files import decode, read_text


@click.command("batch")
@click.argument("file")
@click.option("--task", type=click.Choice(["solve", "classify"]), default="solve", show_default=True)
@click.option("--jobs", type=click.IntRange(1, 1024), help="How many cases run at once; the default is all cores.")
@click.option("--output", type=click.Path(dir_okay=False, path_type=Path), help="Add rows to this file, and resume it.")
@options.timeout
@options.rule_files
@options.deep
def batch(file: str, output: Path | None, **settings: Any) -> None:
    """Run a file of equations, and write one JSON line for each.

    FILE holds JSON Lines or an equation a line; - is standard input. The time limit is for each case.
    """
    from odelore import batches

    cases = batches.parse_cases(decode(sys.stdin.buffer.read(), "the input") if file == "-" else read_text(Path(file)))
    try:
        cases = batches.unfinished(cases, output) if output else cases
        rows = batches.batch(cases, **settings)
        destination = output.open("a", encoding="utf-8", newline="\n") if output else nullcontext(sys.stdout)
    except OSError as error:
        raise InputError(f"cannot write {output}: {error.strerror}") from None
    with destination as stream:
        for row in _with_progress(rows, len(cases)):
            print(json.dumps(row), file=stream if output else sys.stdout, flush=True)


def _with_progress(rows: Iterable[dict[str, Any]], count: int) -> Iterator[dict[str, Any]]:
    if not sys.stderr.isatty():
        yield from rows
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True, soft_wrap=True), redirect_stdout=sys.stdout.isatty()) as bar:
        yield from bar.track(rows, total=count, description="Equations")
