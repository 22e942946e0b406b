"""The command group, and how it ends.

The status is 0 for a result, 1 for a failed check, 2 for bad input, 3 for a check with no verdict, and 130 for Ctrl-C.
"""

from __future__ import annotations

import io
import os
import sys

import click

from odelore import __version__
from odelore.cli import batch, equations, rules
from odelore.errors import InputError, printable, system_error
from odelore.runtime.pool import shut_down


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="odelore")
def odelore() -> None:
    """Recognise, reduce and solve ordinary differential equations, with verified answers.

    Example: odelore solve "y'' + sin(y) = 0"
    """


for command in (*equations.COMMANDS, batch.batch, rules.rules, rules.catalog):
    odelore.add_command(command)


def _discard_output() -> None:
    """Python would try to write it again on the way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        # On Windows, click would expand an argument such as t*y as a file pattern.
        status = odelore.main(prog_name="odelore", standalone_mode=False, windows_expand_args=False) or 0
        sys.stdout.flush()
    except click.ClickException as error:
        message = io.StringIO()
        error.show(message)
        click.echo(printable(message.getvalue()), err=True, nl=False)
        status = 2
    except (click.Abort, KeyboardInterrupt):
        status = 130
    except (InputError, TimeoutError, MemoryError, RuntimeError) as error:
        click.echo(f"Error: {printable(str(error))}", err=True)
        status = 2 if isinstance(error, InputError) else 1
    except BrokenPipeError:
        _discard_output()
        status = 141
    except OSError as error:
        _discard_output()
        click.echo(f"Error: {printable(system_error(error))}", err=True)
        status = 1
    finally:
        shut_down()
    sys.exit(status)
