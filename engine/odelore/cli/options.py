"""The options that commands share, and the printing of a result."""

from __future__ import annotations

import json
import os
import shutil
import sys
from collections.abc import Callable
from typing import Any

import click

from odelore.errors import InputError
from odelore.files import decode
from odelore.runtime.jobs import equation_job
from odelore.runtime.pool import DEFAULT_TIMEOUT, run
from odelore.runtime.protocol import Job, View

Decorator = Callable[[Any], Any]


class _Formula(click.ParamType):
    """Text that may start with a minus sign, but not with two: that is a mistyped option."""

    name = "text"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        if value.startswith("--"):
            raise InputError(f"there is no option {value}; --help lists them")
        return decode(sys.stdin.buffer.read(), "the input") if value == "-" else str(value)


def formula(name: str) -> Decorator:
    return click.argument(name, type=_Formula())


def command(name: str, *decorators: Decorator) -> Callable[[Callable[..., Any]], click.Command]:
    def decorate(function: Callable[..., Any]) -> click.Command:
        for decorator in reversed(decorators):
            function = decorator(function)
        # No short options, so that an equation such as -h*y'' = y is never taken for one.
        return click.command(name, context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})(
            function
        )

    return decorate


func = click.option("--func", metavar="y(x)", help="The unknown function, if it is not clear.")
timeout = click.option("--timeout", type=float, default=DEFAULT_TIMEOUT, show_default=True, help="Seconds.")
rule_files = click.option(
    "--rules", multiple=True, metavar="PATH", help="Your own rule file or folder; may be repeated."
)
deep = click.option("--deep", is_flag=True, help="Search longer before giving up.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
steps = click.option("--steps", is_flag=True, help="Show the derivation.")
layout = click.option(
    "--format",
    "layout",
    type=click.Choice(["text", "pretty", "latex", "json"]),
    help="The default is pretty on a terminal, and text otherwise.",
)
EQUATION = (formula("ode"), func, timeout, as_json, layout)


def view_of(as_json: bool, layout: str | None, steps: bool = False, in_full: bool = False) -> View:
    drawable = sys.stdout.isatty() and "utf" in (sys.stdout.encoding or "").lower()
    return View(
        "json" if as_json else layout or ("pretty" if drawable else "text"),
        steps,
        shutil.get_terminal_size().columns,
        in_full,
    )


def show(job: Job) -> int:
    """Print a job's result, and return the exit status."""
    value = run(job)
    if isinstance(value, dict):
        click.echo(json.dumps(value))
        return _status(job, value.get("valid"))
    text, valid = value
    styled = job.view is not None and job.view.format == "pretty" and "NO_COLOR" not in os.environ
    for line in text.split("\n"):
        click.echo(click.style(line, bold=True) if styled and line[:1].strip() else line)
    return _status(job, valid)


def _status(job: Job, valid: bool | None) -> int:
    return 3 if valid is None and job.task == "checking.check" else int(valid is False)


def answer(
    task: str,
    ode: str,
    timeout: float,
    as_json: bool,
    layout: str | None,
    func: str | None = None,
    rules: tuple[str, ...] = (),
    deep: bool = False,
    steps: bool = False,
    in_full: bool = False,
    **options: Any,
) -> int:
    return show(
        equation_job(task, ode, func, rules, timeout, deep, view_of(as_json, layout, steps, in_full), **options)
    )
