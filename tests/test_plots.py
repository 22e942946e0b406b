import math

import numpy as np
import pytest

import odelore


def marked(axes):
    """The labelled lines."""
    return {line.get_label(): line.get_xydata() for line in axes.lines if not line.get_label().startswith("_")}


def test_a_portrait_marks_equilibria_and_separatrices():
    figure = odelore.solve("theta'' + g*sin(theta) = 0", "theta(t)").plot({"g": 4})
    lines = marked(figure.axes[1])
    assert lines["saddle"][:, 0] == pytest.approx([-math.pi, math.pi]) and lines["centre"][:, 0] == pytest.approx([0])
    angle, speed = lines["separatrix"].T
    assert np.abs(speed) == pytest.approx(4 * np.abs(np.cos(angle / 2)), abs=1e-2)
    assert "g = 4" in figure.get_suptitle() and figure.axes[1].get_xlabel() == "θ"


def test_the_range_follows_the_equilibria():
    curves, line = odelore.solve("y' = y*(1 - y/K)/50").plot({"K": 1000}).axes
    assert (marked(line)["stable"][0, 0], marked(line)["unstable"][0, 0]) == pytest.approx((1000, 0))
    assert 1000 < curves.get_ylim()[1] < 2000 and curves.get_xlim()[1] > 200


def test_a_double_equilibrium_is_half_stable():
    assert marked(odelore.solve("y' = (y - 2)^2").plot().axes[1])["half-stable"][0, 0] == pytest.approx(2)


def test_the_first_modes():
    lines = marked(odelore.solve("y'' + k^2*y = 0", ics="y(0) = 0, y(L) = 0").plot({"L": 2}).axes[0])
    assert list(lines) == [f"k = {n * math.pi / 2:.5g}" for n in (1, 2, 3, 4)]
    x, y = lines["k = 3.1416"].T
    assert y == pytest.approx(np.sin(math.pi * x), abs=1e-3)


def test_a_boundary_problem_draws_its_solution():
    ((x, y),) = (rows.T for rows in marked(odelore.solve("y'' = y", ics="y(0) = 0, y(2) = 1").plot().axes[0]).values())
    assert (x[0], x[-1]) == (0, 2) and y == pytest.approx(np.sinh(x) / np.sinh(2))


def test_one_without_a_formula_is_drawn_from_numbers():
    x, y = marked(odelore.solve("y'' = sin(x*y)", ics="y(0) = 0, y(2) = 1").plot().axes[0])["a numerical solution"].T
    assert (y[0], y[-1]) == pytest.approx((0, 1), abs=1e-6)
    assert np.gradient(np.gradient(y, x), x)[5:-5] == pytest.approx(np.sin(x * y)[5:-5], abs=1e-3)


def test_a_start_at_a_singular_point():
    figure = odelore.solve("y'' + 2*y'/x + y^5 = 0", ics="y(0) = 1, y'(0) = 0").plot()
    x, y = marked(figure.axes[0])["with the conditions"].T
    assert x[-1] == 10 and y == pytest.approx((1 + x**2 / 3) ** -0.5, abs=1e-5)
