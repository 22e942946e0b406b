"""The `odelore` command. It never imports SymPy: a worker does the mathematics, and writes the report."""

from __future__ import annotations

import sys


def main() -> None:
    if len(sys.argv) > 2 and not {"--help", "-h", "--version"}.intersection(sys.argv):
        from odelore.runtime.pool import warm_up

        warm_up()
    from odelore.cli.application import run

    run()
