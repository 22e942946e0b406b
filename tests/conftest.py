import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

from odelore.algebra.budget import start_job

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def fresh_job(monkeypatch):
    monkeypatch.delenv("ODELORE_RULES", raising=False)
    start_job()


@pytest.fixture
def command(tmp_path):
    """Run the command in a scratch folder."""

    def run(*arguments, **options):
        line = [sys.executable, "-m", "odelore", *map(str, arguments)]
        return subprocess.run(line, capture_output=True, encoding="utf-8", cwd=tmp_path, timeout=200, **options)

    return run
