"""The value of an expression in ball arithmetic. Subclasses say what symbols, arbitrary functions and integrals are."""

from __future__ import annotations

import math
import operator
from collections.abc import Sequence

import flint
import sympy as sp
from flint import acb, acb_poly, arb
from sympy import CRootOf, Expr, S, Symbol, hyper, meijerg
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import GaveUp, cached, spend
from odelore.algebra.functions import HYPERBOLIC, KNOWN, TRIGONOMETRIC
from odelore.algebra.functions.record import Known
from odelore.algebra.nodes import Primitive, SumOverRoots

_CONSTANTS = {
    S.Pi: acb.pi,
    S.Exp1: lambda: acb(1).exp(),
    S.ImaginaryUnit: lambda: acb(0, 1),
    S.EulerGamma: lambda: acb(arb.const_euler()),
    S.Catalan: lambda: acb(arb.const_catalan()),
    S.GoldenRatio: lambda: (1 + acb(5).sqrt()) / 2,
}
_QUICK = frozenset((sp.exp, *TRIGONOMETRIC, *HYPERBOLIC))


class Evaluator:
    """Remembers the value of each part. It works at FLINT's current precision."""

    smear = arb(1e-30)  # an imaginary part that is no more than this is rounding

    def __init__(self, known: dict[Expr, acb]) -> None:
        self._values = known

    def symbol(self, symbol: Symbol) -> acb:
        raise NotImplementedError

    def arbitrary(self, call: Expr) -> acb:
        raise NotImplementedError

    def integral(self, e: Primitive) -> acb:
        raise NotImplementedError

    def moved(self, changes: dict[Expr, acb]) -> Evaluator:
        raise NotImplementedError

    def value(self, e: Expr) -> acb:
        value = self._values.get(e)
        if value is None:
            value = self._values[e] = self.compute(e)
        return value

    def on_axis(self, z: acb) -> acb:
        """Rounding must not smear a real number across a branch cut."""
        return acb(z.real) if z.imag.contains(0) and z.imag.rad() < self.smear else z

    def compute(self, e: Expr) -> acb:
        if e.is_Mul or e.is_Add:
            known, combine, total = self._values, operator.mul if e.is_Mul else operator.add, None
            for arg in e.args:  # `value`, written out: this is the innermost loop of every zero test
                if (value := known.get(arg)) is None:
                    value = known[arg] = self.compute(arg)
                total = value if total is None else combine(total, value)
            return total
        if e.is_Pow:
            base, exponent = e.args
            if exponent.is_Integer:
                return _whole_power(self.value(base), exponent.p)
            return self.on_axis(self.value(base)) ** self.value(exponent)
        if e.is_Rational:
            return acb(e.p) if e.q == 1 else acb(e.p) / e.q
        if e.is_Symbol:
            return self.symbol(e)
        if e.func in KNOWN:
            spend(1 if e.func in _QUICK else 10)
            return _apply(KNOWN[e.func], [self.on_axis(self.value(arg)) for arg in e.args])
        if isinstance(e, AppliedUndef):
            return self.arbitrary(e)
        if isinstance(e, Primitive):
            return self.integral(e)
        return self._rarer(e)

    def _rarer(self, e: Expr) -> acb:
        if isinstance(e, hyper):
            spend(50)
            above, below = ([self.value(a) for a in row] for row in e.args[:2])
            return hypergeometric(above, below, self.on_axis(self.value(e.args[2])))
        if isinstance(e, meijerg):
            rows = ([self.value(a) for a in row] for row in (e.an, e.aother, e.bm, e.bother))
            return _meijer(self.on_axis(self.value(e.argument)), *rows)
        if isinstance(e, CRootOf):
            return _algebraic_number(e, flint.ctx.prec)
        if isinstance(e, SumOverRoots):
            term, bound, *coefficients = e.args
            roots = _roots([self.value(c) for c in coefficients])
            return sum((self.moved({bound: self.on_axis(root)}).value(term) for root in roots), acb(0))
        if e in _CONSTANTS:
            return _CONSTANTS[e]()
        if e.is_Float:
            return self.value(sp.Rational(e))
        if e.is_Number or e is S.ComplexInfinity:
            return acb("nan")
        raise GaveUp(f"cannot evaluate {e.func}")


def _apply(known: Known, args: list[acb]) -> acb:
    """FLINT gives up on some inexact parameters, such as a ball around a whole number. Their centres then serve."""
    value = known.ball(*args)
    if value.is_finite() or len(args) == 1 or not all(arg.is_finite() for arg in args):
        return value
    place, bits = known.place % len(args), flint.ctx.prec
    with flint.ctx.workprec(3 * bits):
        value = known.ball(*(arg if n == place else arg.mid() for n, arg in enumerate(args)))
    return _widened(value, bits)


def _widened(value: acb, bits: int) -> acb:
    error = arb(0, abs(value).upper() * arb(2) ** (32 - bits))
    return value + acb(error, 0 if value.imag == 0 else error)


def _whole_power(base: acb, exponent: int) -> acb:
    value = base**exponent
    if exponent > 0 and not value.is_finite() and base.is_finite():  # FLINT refuses a ball around zero
        return math.prod([base] * exponent, start=acb(1))
    return value


@cached
def _algebraic_number(e: CRootOf, _bits: int) -> acb:
    rough = complex(e.eval_approx(15))
    roots = flint.fmpz_poly([int(c) for c in reversed(e.poly.all_coeffs())]).complex_roots()
    return min((root for root, _ in roots), key=lambda root: abs(complex(root) - rough))


def _roots(coefficients: list[acb]) -> list[acb]:
    spend(40 * len(coefficients))
    try:
        return list(acb_poly(coefficients).roots(tol=arb(2) ** (-flint.ctx.prec * 3 // 4)))
    except ValueError:  # they cannot be told apart
        return [acb("nan")]


def hypergeometric(above: Sequence[acb], below: Sequence[acb], z: acb) -> acb:
    if len(above) == len(below) + 1 > 2 and abs(z) > 1:  # FLINT has the series alone; DLMF 16.18.1 continues it
        scale = math.prod([*(b.gamma() for b in below), *(a.rgamma() for a in above)])
        return scale * _meijer(-z, [1 - a for a in above], [], [acb(0)], [1 - b for b in below])
    if (len(above), len(below)) != (2, 1):
        return z.hypgeom(list(above), list(below))
    # FLINT must be told which differences are whole numbers, or it spends seconds on the near-singular case.
    (a, b), (c,) = above, below
    differences = {"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}
    return z.hypgeom_2f1(a, b, c, **{key: d.contains_integer() for key, d in differences.items()})


def _meijer(z: acb, an: list[acb], ap: list[acb], bm: list[acb], bq: list[acb]) -> acb:
    """Slater's sum of hypergeometric series (DLMF 16.17.2).

    Where poles coincide, the parameters are moved apart by less than the working precision can see. So the radius of
    this ball is an estimate, not a bound.
    """
    bits = flint.ctx.prec
    spend(40 * len(bm) * max(1, bits / 256) ** 2)
    if len(an) + len(ap) > len(bm) + len(bq) or (len(an) + len(ap) == len(bm) + len(bq) and abs(z) > 1):
        return _meijer(1 / z, *([1 - a for a in row] for row in (bm, bq, an, ap)))
    with flint.ctx.workprec(bits * (len(bm) + 1) + 64):
        an, ap, bq = ([a.mid() for a in row] for row in (an, ap, bq))
        bm = [b.mid() + (k + 1) * arb(2) ** -bits for k, b in enumerate(bm)]
        total, exact = acb(0), z.mid()
        for k, b in enumerate(bm):
            others = bm[:k] + bm[k + 1 :]
            factors = [(c - b).gamma() for c in others] + [(1 + b - a).gamma() for a in an]
            factors += [(1 + b - c).rgamma() for c in bq] + [(a - b).rgamma() for a in ap]
            side = (-1) ** (len(ap) + len(bm))
            series = (side * exact).hypgeom([1 + b - a for a in an + ap], [1 + b - c for c in others + bq])
            total += math.prod(factors, start=exact**b * series)
    return _widened(total, bits)
