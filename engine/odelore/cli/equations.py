"""The commands that take one equation."""

from __future__ import annotations

import os
from typing import Any

import click

from odelore.cli import options
from odelore.cli.options import EQUATION, answer, command, deep, rule_files, steps
from odelore.errors import InputError
from odelore.runtime.jobs import equation_job
from odelore.runtime.pool import run
from odelore.runtime.protocol import Job

_ics = click.option("--ics", multiple=True, metavar='"y(0) = 1"', help="Conditions, repeated or with commas.")


def _split(values: tuple[str, ...]) -> list[str]:
    return [item.strip() for value in values for item in value.split(",") if item.strip()]


@command("solve", *EQUATION, _ics, steps, rule_files, deep)
@click.option("--assume", multiple=True, metavar='"k > 0"', help="What is known of the parameters; may be repeated.")
@click.option("--all", "in_full", is_flag=True, help="Give all that was found, and in LaTeX the whole report.")
def solve(assume: tuple[str, ...], **given: Any) -> int:
    """Solve an equation, or reduce it as far as possible."""
    return answer("answering.solve", assume=list(assume), **given)


@command("series", *EQUATION, _ics)
@click.option("--at", metavar="X", help="The point, which may be oo. The default is that of the conditions, or 0.")
@click.option("--terms", type=int, default=6, show_default=True, help="How many powers to give.")
def series(timeout: float, as_json: bool, layout: str | None, **given: Any) -> int:
    """Give the series solutions beside a point."""
    return options.show(Job("series.series", timeout, None, given, options.view_of(as_json, layout)))


@command("classify", *EQUATION, rule_files)
@click.option("--family", "families", multiple=True, help="Test only this rule id or Maple label; may be repeated.")
@click.option("--all", "in_full", is_flag=True, help="Give every family in full, and not the best alone.")
def classify(families: tuple[str, ...], **given: Any) -> int:
    """List the families that an equation belongs to, with evidence."""
    return answer("solving.classify", families=list(families), **given)


@command("intfactor", *EQUATION, steps, rule_files, deep)
def intfactor(**given: Any) -> int:
    """Find integrating factors."""
    return answer("solving.integrating_factors", **given)


@command("firint", *EQUATION, steps, rule_files, deep)
@click.option("--mu", help="Use this integrating factor.")
def firint(**given: Any) -> int:
    """Find first integrals."""
    return answer("solving.first_integrals", **given)


@command("symgen", *EQUATION, rule_files, deep)
def symgen(**given: Any) -> int:
    """Find Lie point symmetries."""
    return answer("solving.symmetries", **given)


@command("check", *EQUATION)
@click.option("--mu", help="An integrating factor of the equation solved for its highest derivative.")
@click.option("--first-integral", help="An expression that should be constant on solutions.")
@click.option("--solution", multiple=True, help="An equation; give x = ... and y = ... in _t for a parametric one.")
def check(solution: tuple[str, ...], **given: Any) -> int:
    """Check your own claim. The exit status is 1 if it fails, and 3 if that could not be decided."""
    return answer("checking.check", solution=list(solution) or None, **given)


@command("darboux", *EQUATION, steps)
@click.option("--degree", type=int, default=2, show_default=True, help="The highest degree.")
def darboux(**given: Any) -> int:
    """Find Darboux polynomials, and apply the Prelle-Singer method."""
    return answer("research.darboux_polynomials", **given)


@command("sfunction", *EQUATION, steps)
@click.option("--kind", type=click.IntRange(1, 3), help="Look for S1, S2 or S3 only.")
@click.option("--degree", type=int, help="The highest degree of the numerator.")
@click.option("--denominator", help="The denominator of S.")
@click.option("--s", help="Start from this S-function.")
def sfunction(**given: Any) -> int:
    """Show every stage of the S-function method."""
    return answer("research.s_functions", **given)


@command("integrability", *EQUATION, deep)
@click.option("--parameters", multiple=True, metavar="a,b", help="The parameters to solve for; the default is all.")
@click.option("--degree", type=int, default=3, show_default=True, help="The highest degree of a Darboux polynomial.")
def integrability(parameters: tuple[str, ...], **given: Any) -> int:
    """Find the parameter values that give a first integral."""
    return answer("research.integrability", parameters=_split(parameters), **given)


@command("pde", options.formula("phi"), options.timeout, options.as_json, options.layout, steps)
@click.option("--variables", default="x,y,z", show_default=True)
def pde(phi: str, variables: str, **given: Any) -> int:
    """Find a particular solution of R_x + z*R_y + PHI*R_z = 0."""
    return answer("research.pde_solution", phi, variables=_split((variables,)), **given)


@command("redode", options.formula("mu"), options.func, options.timeout, options.as_json, options.layout)
@click.option("--order", type=int, default=2, show_default=True, help="The order of the equation.")
@click.option("--reduced", metavar="ODE", help="The equation that it should reduce to.")
@click.option("--rule", metavar="ID", help="Print a rule file for the family.")
@click.option("--as-written", is_flag=True, help="With --rule: MU multiplies the equation as it is written.")
def redode(
    rule: str | None,
    as_written: bool,
    reduced: str | None,
    timeout: float,
    as_json: bool,
    layout: str | None,
    **given: Any,
) -> int:
    """Build the most general equation with the integrating factor MU."""
    if rule is None and as_written:
        raise InputError("--as-written says how a rule is to read an equation, so it needs --rule")
    if rule is None:
        return options.show(
            Job("redode.redode", timeout, None, given | {"reduced": reduced}, options.view_of(as_json, layout))
        )
    if reduced is not None:
        raise InputError("--rule describes every equation with this factor, so it cannot go with --reduced")
    job = Job("redode_rules.redode_rule", timeout, None, given | {"id": rule, "as_written": as_written})
    click.echo(run(job).encode(), nl=False)
    return 0


@command("plot", options.formula("ode"), options.func, options.timeout, _ics, rule_files)
@click.option("--output", required=True, metavar="FILE", help="A .png, .svg or .pdf file.")
@click.option("--set", "values", multiple=True, metavar="a=1", help="The value of a parameter; may be repeated.")
@click.option("--span", type=(float, float), metavar="FROM TO", help="The range of the independent variable.")
def plot(
    ode: str,
    func: str | None,
    timeout: float,
    rules: tuple[str, ...],
    output: str,
    values: tuple[str, ...],
    **given: Any,
) -> int:
    """Draw solutions, the first modes, or a phase portrait."""
    job = equation_job(
        "picture.plot", ode, func, rules, timeout, output=os.path.abspath(output), values=_split(values), **given
    )
    run(job)
    click.echo(f"Wrote {click.format_filename(output)}")
    return 0


COMMANDS = (
    solve,
    series,
    classify,
    intfactor,
    firint,
    symgen,
    check,
    darboux,
    sfunction,
    integrability,
    pde,
    redode,
    plot,
)
