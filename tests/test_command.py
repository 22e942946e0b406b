import json
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest
from matplotlib.contour import ContourSet

import odelore
from odelore.cli import application


@pytest.mark.parametrize(
    ("arguments", "key"),
    [
        (["solve", "-y'' = y"], "solutions"),
        (["classify", "y'' = y^2"], "odeadvisor"),
        (["intfactor", "y'' = y^2"], "integrating_factors"),
        (["firint", "y'' = y^2"], "first_integrals"),
        (["symgen", "y'' = y^2"], "symmetries"),
        (["check", "y'' = y^2", "--mu", "y'"], "valid"),
    ],
)
def test_json(warm_command, arguments, key):
    done = warm_command(*arguments, "--json")
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout)[key]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["solve", "y'' + * y"], 2, "unexpected '*'"),
        (["solve", "y' = y", "--ics", "z(0) = 1"], 2, "a condition must give y"),
        (["solve", "y'' - y'' + y = 0"], 2, "no derivative"),
        (["solve", "y' = \x1b[2J"], 2, "unexpected character"),
        (["solve", "--stpes"], 2, "no option --stpes"),
        (["solve", "y' = y", "--rules", "nowhere"], 2, "no file or folder"),
        (["batch", "nowhere"], 2, "cannot read"),
        (["plot", "y'' = -k*y", "--output", "p.png"], 2, "--set k=1"),
        (["check", "y' = y", "--solution", "y = x"], 1, ""),
        (["solve", "y'' = sin(x*y)"], 0, ""),
    ],
)
def test_exit_status(command, arguments, status, message):
    done = command(*arguments)
    assert done.returncode == status and message in done.stderr
    assert "Traceback" not in done.stderr and "\x1b" not in done.stderr


def test_formats(warm_command):
    assert "y = C1*exp(x^2/2)" in warm_command("solve", "y' = x*y").stdout
    assert r"C_{1} e^{\frac{x^{2}}{2}}" in warm_command("solve", "y' = x*y", "--format", "latex").stdout
    assert "y′ = x⋅y" in warm_command("solve", "y' = x*y", "--format", "pretty").stdout


def test_windows_does_not_expand_an_equation_as_a_file_pattern(tmp_path, monkeypatch, capsys):
    (tmp_path / "y' = t.copy").touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("click.core.os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["odelore", "solve", "y' = t*y"])
    with pytest.raises(SystemExit, match="0"):
        application.run()
    assert "exp(t^2/2)" in capsys.readouterr().out


def test_help_does_not_load_sympy():
    code = "import sys, odelore.cli.application; print('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"


def test_a_phase_portrait_has_the_level_curves_and_the_right_orbit():
    result = odelore.solve("y'' + k*y^3 = 0", ics="y(0) = 1, y'(0) = 0")
    curves, portrait = result.plot({"k": 2}).axes
    height, speed = portrait.lines[0].get_data()
    assert any(isinstance(drawn, ContourSet) for drawn in portrait.collections) and len(curves.lines) > 1
    assert abs(speed**2 + height**4 - 1).max() < 1e-4
    assert len(odelore.solve("y' = x*y").plot().axes) == 1
