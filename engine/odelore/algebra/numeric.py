"""Values at random points in ball arithmetic, and the zero tests built on them.

These serve the search, which is quick and hopeful: it takes a tiny ball around zero for zero. What reaches a user must
pass the verifier too.
"""

from __future__ import annotations

import functools
import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, cast

import flint
from flint import acb, acb_mat, arb
from sympy import Expr, Integer, Rational, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import Function, cached, forget, spend
from odelore.algebra.functions import KNOWN, PIECEWISE
from odelore.algebra.landmarks import around, landmarks, steepness
from odelore.algebra.nodes import Primitive, kernels_of, mentions, name_and_orders
from odelore.algebra.values import Evaluator

_BITS, _MOST_BITS = 256, 4000
_STEEP = 50
SAMPLES = 24
_POSITIVE_SAMPLES = 10
_RANGES = ((0.2, 0.9), (0.3, 2.5), (1.1, 3.0), (0.1, 8.0), (0.15, 1.5))
_TINY = arb(1e-30)
_SINGLE_VALUED = (AppliedUndef, *(head for head, known in KNOWN.items() if known.single_valued))


@dataclass
class _Focus:
    bits: int = _BITS
    kernels: frozenset[Expr] = frozenset()


@cached
def _focus() -> _Focus:
    return _Focus()


def focus_on(e: Expr) -> None:
    """For the rest of the job, look where the user's equation has its bumps, and closely enough to see y^2/10^90.

    The normal form splits exp(-(x - 14)^2) into three factors, none of which shows where the bump is.
    """
    steep = frozenset(k for k in kernels_of(e) if _is_far_reaching(k) and not isinstance(k, PIECEWISE))
    faintness = max(((abs(n.p) * n.q).bit_length() for n in e.atoms(Rational)), default=0)
    with flint.ctx.workprec(_BITS):
        faintness = max([faintness, *(int(1.5 * min(steepness(k, sample(0)), _MOST_BITS)) for k in steep)])
    if faintness > 60:
        forget()
        _focus().bits, _focus().kernels = min(_BITS + 2 * faintness, _MOST_BITS), steep


def precise(function: Function) -> Function:
    """Run at our working precision, and leave FLINT's global one as it was."""

    @functools.wraps(function)
    def wrapper(*args: Any, **options: Any) -> Any:
        if flint.ctx.prec == _focus().bits:
            return function(*args, **options)
        with flint.ctx.workprec(_focus().bits):
            return function(*args, **options)

    return cast(Function, wrapper)


@functools.lru_cache(maxsize=8192)
def _uniform(*seed: object) -> float:
    return int.from_bytes(hashlib.blake2b(repr(seed).encode(), digest_size=6).digest()) / 2**48


class Point(Evaluator):
    """Sample number `index` of all symbols at once. The first samples are positive; assumptions are honoured."""

    def __init__(self, index: int, fixed: Mapping[Expr, acb] | None = None) -> None:
        self.index = index
        self.fixed = dict(fixed or {})
        super().__init__(dict(self.fixed))

    def moved(self, changes: Mapping[Expr, acb]) -> Point:
        return type(self)(self.index, self.fixed | dict(changes))

    def __call__(self, e: Expr) -> acb:
        value = self._values.get(e)
        return self._evaluate(e) if value is None else value

    @precise
    def _evaluate(self, e: Expr) -> acb:
        known = len(self._values)
        value = self.value(e)
        spend((len(self._values) - known) / 2)
        return value

    def symbol(self, symbol: Symbol) -> acb:
        low, high = _RANGES[self.index % len(_RANGES)]
        fraction = _uniform(symbol.name, self.index)
        negative = self.index >= _POSITIVE_SAMPLES and _uniform(symbol.name, self.index, "sign") < 0.45
        if symbol.is_nonnegative or symbol.is_nonpositive:
            negative = bool(symbol.is_nonpositive)
        magnitude = low * (high / low) ** fraction
        return acb(-magnitude if negative else magnitude)

    def arbitrary(self, call: Expr) -> acb:
        """A sum of exponentials that depends on the name alone, so that its derivatives are consistent."""
        name, orders = name_and_orders(call)
        total = acb(0)
        for wave in range(4):
            term = acb(0.1 + _uniform(name, wave) / 2)
            for slot, (arg, order) in enumerate(zip(call.args, orders, strict=True)):
                rate = acb(_uniform(name, wave, slot) - 0.35)
                term *= rate**order * (rate * self.value(arg)).exp()
            total += term
        return total

    def integral(self, e: Primitive) -> acb:
        """A stand-in that is linear in the integrand and generic otherwise.

        Derivatives are always taken symbolically, so an identity may rely on nothing else about an integral's value.
        """
        integrand, bound, *limits = e.args
        total = acb(0)
        for node in range(3):
            weights = [(self.value(limit) * (0.2 + _uniform("rate", node))).sin() for limit in limits]
            inside = self.moved({bound: acb(0.3 + _uniform("node", node) / 2)})
            total += inside(integrand) * (weights[0] - sum(weights[1:]))
        return total


@cached
def sample(index: int) -> Point:
    return Point(index)


def vanishes(value: acb) -> bool | None:
    """Whether a ball is zero; None if it is too wide to tell."""
    if not value.is_finite():
        return None
    if not value.contains(0):
        return False
    return True if value.rad() < _TINY else None


@cached
def is_piecewise(e: Expr) -> bool:
    return any(isinstance(k, PIECEWISE) for k in kernels_of(e))


def has_branches(e: Expr) -> bool:
    return not all(isinstance(k, _SINGLE_VALUED) for k in kernels_of(e))


@cached
@precise
def _is_far_reaching(kernel: Expr) -> bool:
    return isinstance(kernel, PIECEWISE) or steepness(kernel, sample(0)) > _STEEP


def _outposts(e: Expr) -> list[Point]:
    """Samples beside the switches and bumps of e, which may lie far from the others."""
    kernels = frozenset(filter(_is_far_reaching, kernels_of(e)))
    return _beside_landmarks(kernels | _focus().kernels) if kernels else []


@cached
@precise
def _beside_landmarks(kernels: frozenset[Expr]) -> list[Point]:
    return [
        sample(0).moved({symbol: acb(place)})
        for symbol, places in landmarks(kernels, sample(0)).items()
        for place in around(places, 0.61)
        if not (symbol.is_nonnegative and place < 0) and not (symbol.is_nonpositive and place > 0)
    ]


def _vanishes_throughout(test: Callable[[Point], bool | None], e: Expr) -> bool:
    return _agree(test, is_piecewise(e)) and all(test(point) is not False for point in _outposts(e))


def _agree(test: Callable[[Point], bool | None], everywhere: bool) -> bool:
    """The verdict of the first sample that has one, or of all samples."""
    verdicts = (v for index in range(SAMPLES if everywhere else 4) if (v := test(sample(index))) is not None)
    return next(verdicts, False) and (not everywhere or all(verdicts))


def is_zero(e: Expr) -> bool:
    if e.is_Rational:
        return e is S.Zero
    return _vanishes_throughout(lambda point: vanishes(point(e)), e)


@cached
def _shifted(point: Point, variable: Symbol) -> Point:
    return point.moved({variable: point(variable) * acb(1.03125)})


@cached
@precise
def depends(e: Expr, variable: Symbol) -> bool:
    """Whether the value changes with the variable, however the expression is written."""
    if not mentions(e, variable):
        return False
    if any(isinstance(k, PIECEWISE) and mentions(k, variable) for k in kernels_of(e)):
        return True
    return not _vanishes_throughout(lambda point: vanishes(point(e) - _shifted(point, variable)(e)), e)


@precise
def is_function_of_power(e: Expr, variable: Symbol, power: int) -> bool:
    """Whether e keeps its value when the variable is multiplied by a root of unity."""
    turn = (acb(2) / int(power)).exp_pi_i()
    return _agree(lambda point: vanishes(point(e) - point.moved({variable: point(variable) * turn})(e)), False)


def is_finite(e: Expr) -> bool:
    return any(sample(index)(e).is_finite() for index in range(3))


def holds_somewhere(test: Callable[[Point], bool | None], expressions: Sequence[Expr]) -> bool:
    """Whether an identity holds on an open set: with radicals or logarithms, that may be one side of a branch cut."""
    branched = any(map(has_branches, expressions))
    passed = 0
    for index in range(SAMPLES):
        verdict = test(sample(index))
        passed += verdict is True
        if passed == 2 or (verdict is False and not branched):
            break
    return passed == 2 and (branched or all(test(p) is not False for e in expressions for p in _outposts(e)))


def is_zero_somewhere(e: Expr) -> bool:
    return is_zero(e) if is_piecewise(e) else holds_somewhere(lambda point: vanishes(point(e)), [e])


@precise
def is_singular(rows: Sequence[Sequence[Expr]], point: Point) -> bool | None:
    """Whether the rows are linearly dependent at the point."""
    matrix = acb_mat([[point(e) for e in row] for row in rows])
    return vanishes((matrix if matrix.nrows() == matrix.ncols() else matrix * matrix.transpose()).det())


def are_independent(rows: Sequence[Sequence[Expr]]) -> bool:
    return _agree(lambda point: None if (flat := is_singular(rows, point)) is None else not flat, False)


@precise
def root_near(e: Expr, variable: Symbol, point: Point) -> Point | None:
    """Move one coordinate of the point onto e = 0, by the secant method."""
    a = point(variable)
    b, at_a = (a + 0.0625).mid(), point(e)
    for _ in range(30):
        at_b = point.moved({variable: b})(e)
        step = at_b.mid() * (b - a) / (at_b - at_a).mid() if at_b.mid() != 0 else acb(0)
        a, at_a, b = b, at_b, point.on_axis(b - step).mid()
        if not abs(b) < 1e5:
            return None
        if abs(step) < 1e-58:
            error = arb(0, 1e-55)
            return point.moved({variable: b + (acb(error) if b.imag == 0 else acb(error, error))})
    return None


@precise
def looks_negative(e: Expr) -> bool:
    """Whether e is negative for all positive values of its symbols, or for those that their assumptions allow.

    This only chooses between equivalent forms, such as sin and sinh.
    """
    if isinstance(e, Integer):
        return bool(e < 0)
    return all(value.imag.contains(0) and value.real < 0 for value in (sample(i)(e) for i in range(_POSITIVE_SAMPLES)))
