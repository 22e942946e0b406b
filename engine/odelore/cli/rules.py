"""The `rules` and `catalog` commands."""

from __future__ import annotations

import json
from typing import Any

import click

from odelore.cli import options
from odelore.errors import printable
from odelore.runtime.jobs import equation_job, rule_paths
from odelore.runtime.pool import DEFAULT_TIMEOUT, run
from odelore.runtime.protocol import Job

_CHECK_TIMEOUT = 600.0


def _ask(task: str, timeout: float = DEFAULT_TIMEOUT, **given: Any) -> Any:
    return run(Job(task, timeout, None, given))


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _table(rows: list[dict[str, Any]], as_json: bool, *columns: str) -> None:
    if as_json:
        click.echo(json.dumps(rows))
        return
    widths = [max((len(str(row[column])) for row in rows), default=0) for column in columns]
    for row in rows:
        cells = (
            str(row[column]).replace("\n", " ").ljust(width) for column, width in zip(columns, widths, strict=True)
        )
        click.echo(printable("  ".join(cells).rstrip()))


@click.group()
def rules() -> None:
    """List, show, write and check the rules for families."""


@rules.command("list")
@options.rule_files
@options.as_json
def list_rules(rules: tuple[str, ...], as_json: bool) -> None:
    """List the rules in force, in the order in which they are tried."""
    _table(_ask("rule_tools.rules_list", rules=rule_paths(rules)), as_json, "id", "priority", "name")


@rules.command("show")
@click.argument("id")
@options.rule_files
def show_rule(id: str, rules: tuple[str, ...]) -> None:
    """Print a rule's file."""
    click.echo(printable(_ask("rule_tools.rules_show", id=id, rules=rule_paths(rules))))


@rules.command()
@click.argument("id")
def new(id: str) -> None:
    """Print a commented template; save it with > ID.yaml."""
    click.echo(_ask("rule_tools.rules_new", id=id))


@rules.command()
def schema() -> None:
    """Print the JSON Schema of rule files, for editors."""
    click.echo(_ask("rule_tools.rules_schema"))


@rules.command()
@click.argument("paths", nargs=-1, type=click.Path(resolve_path=True))
@options.rule_files
@click.option("--timeout", type=float, default=_CHECK_TIMEOUT, show_default=True, help="Seconds.")
def check(paths: tuple[str, ...], rules: tuple[str, ...], timeout: float) -> int:
    """Validate rules, run their examples and test their conclusions."""
    count, problems, warnings = _ask("rule_tools.rules_check", timeout, paths=paths, rules=rule_paths(rules))
    for problem in (*problems, *warnings):
        click.echo(printable(problem), err=True)
    summary = f"{_counted(count, 'rule')} checked, {_counted(len(problems), 'problem')}"
    click.echo(f"{summary}, {_counted(len(warnings), 'warning')}" if warnings else summary)
    return 2 if problems else 0


@options.command("why", click.argument("id"), options.formula("ode"), options.func, options.rule_files, options.timeout)
def why(id: str, ode: str, func: str | None, rules: tuple[str, ...], timeout: float) -> None:
    """Say why a rule does or does not apply to an equation."""
    click.echo(printable(run(equation_job("rule_reasons.rules_why", ode, func, rules, timeout, id=id))))


rules.add_command(why)


@click.group(invoke_without_command=True)
@click.pass_context
def catalog(context: click.Context) -> None:
    """List, search and show named equations."""
    if context.invoked_subcommand is None:
        context.invoke(search)


@catalog.command()
@click.argument("words", nargs=-1)
@options.as_json
def search(words: tuple[str, ...] = (), as_json: bool = False) -> None:
    """List the entries that hold all the words."""
    found = _ask("catalog.catalog_search", words=words)
    _table(found, as_json, "id", "name")
    if not found and not as_json:
        click.echo("No entry holds all of these words.")


@catalog.command("list")
@options.as_json
@click.pass_context
def list_entries(context: click.Context, as_json: bool) -> None:
    """List every entry."""
    context.invoke(search, as_json=as_json)


@catalog.command("show")
@click.argument("id")
@options.as_json
def show_entry(id: str, as_json: bool) -> None:
    """Show an equation with its families, known results and references."""
    entry = _ask("catalog.catalog_show", id=id)
    if as_json:
        click.echo(json.dumps(entry))
        return
    click.echo(entry.pop("name"))
    for key, value in entry.items():
        for item in value if isinstance(value, list) else [value]:
            click.echo(f"  {key.replace('_', ' ')}: {item}")
