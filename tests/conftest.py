import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

from odelore.algebra.budget import start_job
from odelore.algebra.lean import make_sympy_lean
from odelore.cli import application
from odelore.runtime import pool

make_sympy_lean()  # as in a worker, so that tests in this process run the same code

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def fresh_job(monkeypatch):
    monkeypatch.delenv("ODELORE_RULES", raising=False)
    start_job()


@pytest.fixture(autouse=True)
def no_faults(monkeypatch):
    """A method's fault is contained, so without this a test could pass over one."""

    def run(job):
        result = pool.run(job)
        assert not getattr(result, "faults", ())
        return result

    monkeypatch.setattr("odelore.api.run", run)


def _without_faults(done):
    assert "Internal fault" not in done.stdout and '"faults"' not in done.stdout
    return done


@pytest.fixture
def command(tmp_path):
    """Run the command in a scratch folder."""

    def run(*arguments, **options):
        line = [sys.executable, "-m", "odelore", *map(str, arguments)]
        done = subprocess.run(line, capture_output=True, encoding="utf-8", cwd=tmp_path, timeout=200, **options)
        return _without_faults(done)

    return run


@pytest.fixture
def warm_command(tmp_path, monkeypatch, capsys):
    """The same in this process, which keeps its worker: starting one takes far longer than most commands."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(application, "shut_down", lambda: None)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["odelore", *map(str, arguments)])
        with pytest.raises(SystemExit) as end:
            application.run()
        return _without_faults(subprocess.CompletedProcess(sys.argv, end.value.code, *capsys.readouterr()))

    return run
