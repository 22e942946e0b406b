"""The table of functions, beside mpmath and beside the functions' own differential equations."""

import pickle

import flint
import mpmath
import numpy as np
import pytest
import sympy as sp
from sympy import Rational as Q
from sympy.abc import m, x

import odelore
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.functions import KNOWN, PIECEWISE
from odelore.algebra.functions.record import SpecialFunction
from odelore.algebra.numeric import Point, is_zero

sn, cn, dn, am = odelore.jacobi_sn, odelore.jacobi_cn, odelore.jacobi_dn, odelore.jacobi_am
wp, slope = odelore.weierstrass_p, odelore.weierstrass_p_prime


def call(known, z):
    count = max(known.head.nargs) if known.head.nargs.is_finite_set and known.head is not sp.log else 1
    args = [Q(5, 4), Q(2, 7), Q(3, 5), Q(1, 9)][:count]
    whole = {sp.polygamma: (0, 2), sp.LambertW: (1, 0), sp.assoc_legendre: (1, 2), odelore.legendre_q: (1, 2)}
    if known.head in whole:
        args[whole[known.head][0]] = sp.S(whole[known.head][1])
    if known.head is sp.laguerre:  # SymPy refuses a fractional degree
        args[0] = m
    args[known.place] = z
    return known.head(*args)


def at(e, value):
    with flint.ctx.workprec(256):
        return complex(Point(0, {x: flint.acb(value)})(e))


@pytest.mark.parametrize("head", [h for h in KNOWN if h not in PIECEWISE], ids=lambda head: head.__name__)
def test_derivatives_fit_values(head):
    e, step = call(KNOWN[head], x), 2.0**-17
    assert at(diff(e, x), 0.625) == pytest.approx((at(e, 0.625 + step) - at(e, 0.625 - step)) / (2 * step), rel=1e-6)


@pytest.mark.parametrize("head", [h for h in KNOWN if KNOWN[h].numpy], ids=lambda head: head.__name__)
def test_numpy_agrees_with_balls(head):
    args = [float(a) for a in call(KNOWN[head], x).args if a != x]
    args.insert(KNOWN[head].place % (len(args) + 1), 1.5 if head is sp.acosh else 0.625)
    assert KNOWN[head].on_arrays(*args) == pytest.approx(KNOWN[head].approximate(*args), rel=1e-12)


@pytest.mark.parametrize(
    ("head", "place"), [(head, place) for head in KNOWN for place in KNOWN[head].leading], ids=lambda v: str(v)
)
def test_leading_behaviour(head, place):
    known = KNOWN[head]
    e = call(known, x)
    near = float(sp.sign(place) * 24.0) if place.is_infinite else float(place) + (-1e-9 if place == 1 else 1e-9)
    exact, leading = at(e, near), at(known.leading[place](*e.args), near)
    assert leading == pytest.approx(exact, rel=0.15)


@pytest.mark.parametrize("parameter", [Q(3, 10), Q(-2), Q(7, 3), Q(1, 2) + sp.I])
@pytest.mark.parametrize("name", ["sn", "cn", "dn"])
def test_jacobi_functions_agree_with_mpmath(name, parameter):
    value = getattr(odelore, f"jacobi_{name}")(Q(37, 10), parameter).evalf(30)
    assert complex(value) == pytest.approx(complex(mpmath.ellipfun(name, 3.7, complex(parameter))), rel=1e-10)


def test_the_amplitude_winds_on():
    assert sp.elliptic_f(am(20, Q(1, 2)).evalf(30), Q(1, 2)).evalf(20) == pytest.approx(20)


@pytest.mark.parametrize(("g2", "g3"), [(4, 1), (0, 1), (0, -2), (-3, 2), (3, 0), (-1, 0), (1, 5), (3, 1), (2, sp.I)])
def test_weierstrass_functions(g2, g3):
    z = Q(1, 50)
    assert complex(wp(z, g2, g3)) == pytest.approx(complex(z**-2 + g2 * z**2 / 20 + g3 * z**4 / 28), rel=1e-13)
    assert complex(odelore.weierstrass_sigma(z, g2, g3)) == pytest.approx(complex(z - g2 * z**5 / 240), rel=1e-10)
    assert is_zero(slope(x, g2, g3) ** 2 - 4 * wp(x, g2, g3) ** 3 + g2 * wp(x, g2, g3) + g3)


def test_relations_are_exact():
    assert normal(diff(sn(x, m), x, x) + (1 + m) * sn(x, m) - 2 * m * sn(x, m) ** 3) == 0
    assert normal(diff(2 * am(x, m), x, x) + m * sp.sin(2 * am(x, m))) == 0
    assert normal(slope(x, m, 1) ** 2 - 4 * wp(x, m, 1) ** 3 + m * wp(x, m, 1) + 1) == 0


@pytest.mark.parametrize("head", [h for h in KNOWN if issubclass(h, SpecialFunction)], ids=lambda head: head.__name__)
def test_our_functions_behave_as_sympys(head):
    e = call(KNOWN[head], x)
    assert getattr(odelore, head.__name__) is head
    assert pickle.loads(pickle.dumps(e)) == e
    assert is_zero(e.diff(x) - diff(e, x))
    assert head.__name__ not in sp.latex(e**2)
    expected = [float(e.subs(x, z)) for z in (Q(1, 4), Q(1, 2))]
    assert sp.lambdify(x, e)(np.array([0.25, 0.5])) == pytest.approx(expected)
    assert sp.lambdify(x, e, "mpmath")(mpmath.mpf(0.5)) == pytest.approx(expected[1])


@pytest.mark.parametrize("rows", [([[], []], [[0, 0], [Q(1, 3)]]), ([[Q(1, 2)], []], [[0, 1], []])])
def test_meijer_functions_with_coinciding_poles(rows):
    e = sp.meijerg(*rows, x)
    assert at(e, 0.75) == pytest.approx(complex(e.subs(x, Q(3, 4)).evalf()), rel=1e-12)


@pytest.mark.parametrize(
    ("name", "point"),
    [(f"jacobi_{kind}", (2.3, m)) for kind in ("sn", "cn", "dn", "am") for m in (-0.7, 0.4, 2.5)]
    + [(name, (0.9, 1.5, -0.4)) for name in ("weierstrass_p", "weierstrass_p_prime")],
)
def test_derivatives_by_parameters(name, point):
    symbols, step = sp.symbols(f"a:{len(point)}"), sp.Rational(1, 10**10)
    call, at = getattr(odelore, name)(*symbols), dict(zip(symbols, map(sp.nsimplify, point), strict=True))
    for s in symbols[1:]:
        above, below = (call.subs(s, s + side * step).subs(at).evalf(40) for side in (1, -1))
        assert abs(call.diff(s).subs(at).evalf(30) - (above - below) / (2 * step)) < 1e-12
