import pytest
import sympy as sp

from odelore import InputError
from odelore.notation.printing import plain
from odelore.notation.reader import read_equation, read_inequalities

x, a, b, k = sp.symbols("x a b k")
y = sp.Function("y")(x)
H = sp.Heaviside


def right_side(source):
    reading = read_equation(source)
    return reading.names.export(reading.rhs)


@pytest.mark.parametrize(
    "text",
    [
        "Piecewise((x, 0 < x < 1), (0, True))",
        "Piecewise((x, (x > 0) & (x <= 1)), (0, True))",
        "Piecewise((0, (x < 0) | (x > 1)), (x, True))",
        "Piecewise((0, Or(x < 0, 2x > 2)), (x, x < oo))",
        "Piecewise((0, x ≤ 0), (x, not x >= 1), (0, True))",
        "Piecewise((x, |x - 1/2| < 1/2), (0, True))",
        "Piecewise[{{x, x > 0 && x < 1}}]",
        "Piecewise[{{0, x < 0 || x > 1}}, x]",
        "piecewise(0 < x and x < 1, x)",
        "piecewise(x < 0, 0, x < 1, x, 0)",
        "If[0 < x < 1, x, 0]",
        "x Boole[0 < x < 1]",
    ],
)
def test_a_pulse_in_every_notation(text):
    assert right_side("y' = " + text) == x * (H(x) - H(x - 1))


@pytest.mark.parametrize(
    "rhs",
    [
        sp.Piecewise((1, x < a), (x, x < b), (2, True)),
        sp.Piecewise((1, sp.Eq(a, 1)), (x, a >= 2), (3, a > 0), (5, True)),
        sp.Piecewise((sp.Max(x, a, 1), sp.sin(x) > 0), (sp.Min(x, b), True)),
    ],
)
def test_pieces_keep_their_values_and_are_echoed(rhs):
    source = sp.Eq(y.diff(x), rhs)
    reading = read_equation(source)
    assert reading.echo == source
    for value in (reading.names.export(reading.rhs), right_side(plain(reading.echo, y))):
        assert not value.has(sp.Piecewise, sp.Min, sp.Max)
        for point in [{x: sp.Rational(n, 2), a: m, b: 1} for n in (-1, 1, 3, 9) for m in (0, 1, 2)]:
            assert value.subs(point) == rhs.subs(point)


def test_a_piece_at_one_point_is_dropped():
    assert right_side("y' = Piecewise((oo, x = 0), (sin(x)/x, True))") == sp.sin(x) / x


def test_a_gap_between_pieces_gets_a_note():
    assert read_equation("y' = Piecewise((1, 0 < x < 1), (2, x >= 1))").notes
    assert not read_equation("y' = Piecewise((1, x < 1), (2, x >= 1))").notes


def test_inequalities():
    names = read_equation("y' = k*y + a*b").names
    assert read_inequalities("k > 0, a != b", names) == [k > 0, sp.Ne(a, b)]
    assert set(read_inequalities(["0 < k <= 1", a < b], names)) == {sp.Lt(0, k), k <= 1, a < b}
    for bad in ("k", "k > 0 or a > 0", "1 < 0", "k > I", 3):
        with pytest.raises(InputError):
            read_inequalities(bad, names)
