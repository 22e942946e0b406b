"""Whether an identity holds: proved, refuted or unknown.

Only the normal form proves, and only a ball that excludes zero refutes. What neither settles is unknown, though it may
have been *checked*: zero in every ball, each far smaller than the faintest term, on both sides of every switch.
With roots or logarithms an identity need hold only on an open set, as sqrt(x^2) = x does.
"""

from __future__ import annotations

import enum
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import flint
from flint import acb, arb
from sympy import Expr, Heaviside, S, Symbol, hyper
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import in_field
from odelore.algebra.field.orders import in_two_orders
from odelore.algebra.functions import KNOWN, PIECEWISE
from odelore.algebra.landmarks import around, landmarks, steepness
from odelore.algebra.nodes import Primitive, kernels_of, substitute, symbols_of
from odelore.algebra.switches import without_impulses
from odelore.verifier.probe import Probe

_BITS, _MOST_BITS = 224, 6000
_MARGIN = 100  # bits between the faintest term and a ball that counts as zero
_PROBES = 36
_STEEP = 30


class Verdict(enum.Enum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Ruling:
    verdict: Verdict
    checked: bool = False  # unknown, but zero wherever it was tried
    local: bool = False  # it fails beyond some branch cut

    @property
    def how(self) -> Literal["exact", "numerical"] | None:
        """The label of a claim that may be shown."""
        return "exact" if self.verdict is Verdict.PROVED else "numerical" if self.checked else None


@dataclass(frozen=True)
class Identity:
    """`residual` = 0. With a `constraint`, only where that is zero, which one of the `movable` symbols brings about."""

    residual: Expr
    constraint: Expr | None = None
    movable: tuple[Symbol, ...] = ()


def decide(identity: Identity) -> Ruling:
    residual = identity.residual
    if residual == 0:
        return Ruling(Verdict.PROVED)
    with flint.ctx.workprec(_BITS), allowance(LIMITS.search):
        if identity.constraint is None and not is_many_valued(residual) and is_zero_at(residual, Probe(0)) is False:
            return Ruling(Verdict.REFUTED)
        if is_proved(residual):
            return Ruling(Verdict.PROVED)
        return _sample(identity)
    return Ruling(Verdict.UNKNOWN)


def is_proved(residual: Expr) -> bool:
    with allowance(LIMITS.rewriting):
        return all(map(_cancels, _pieces(without_impulses(residual))))
    return False


def _cancels(e: Expr) -> bool:
    return not in_field(e)[1] or any(not in_field(form)[1] for form in in_two_orders(e)[:1])


def _pieces(e: Expr) -> list[Expr]:
    """e on each interval, if it has steps at numbers in one symbol. Otherwise e itself."""
    steps = [k for k in kernels_of(e) if isinstance(k, Heaviside)]
    symbols = {s for step in steps for s in symbols_of(step)}
    if len(symbols) != 1:
        return [e]
    (symbol,) = symbols
    if not all((step.args[0] - symbol).is_number for step in steps):
        return [e]
    steps.sort(key=lambda step: symbol - step.args[0])
    return [substitute(e, {step: S(int(k < n)) for k, step in enumerate(steps)}) for n in range(len(steps) + 1)]


def is_many_valued(e: Expr) -> bool:
    """Whether it has a branch cut."""
    return not all(
        isinstance(k, (AppliedUndef, *PIECEWISE))
        or (isinstance(k, Primitive) and not is_many_valued(k.args[0]))
        or (k.func in KNOWN and KNOWN[k.func].single_valued)
        or (isinstance(k, hyper) and len(k.ap) <= len(k.bq))
        or not k.free_symbols
        for k in kernels_of(e)
    )


def is_zero_at(e: Expr, probe: Probe) -> bool | None:
    """None if no precision within reach can tell."""
    return _is_zero_at(Identity(e), probe)


def _is_zero_at(identity: Identity, start: Probe) -> bool | None:
    bits = _BITS
    while bits <= _MOST_BITS:
        with flint.ctx.workprec(bits):
            probe = start.moved({}) if identity.constraint is None else _onto_constraint(identity, start)
            if probe is None or not (value := probe(identity.residual)).is_finite():
                return None
            if not value.contains(0):
                return False
            if value.rad() < arb(2) ** -int(min(probe.faintness, _MOST_BITS) + _MARGIN):
                return True
        bits = max(2 * bits, int(probe.faintness) + _BITS)
    return None


def _onto_constraint(identity: Identity, start: Probe) -> Probe | None:
    """Steffensen's iteration in one coordinate."""
    symbol, bits = identity.movable[start.seed % len(identity.movable)], flint.ctx.prec
    place, nudge = start(symbol), arb(2) ** (-bits // 2)
    for _ in range(40):
        here, there = (start.moved({symbol: z})(identity.constraint) for z in (place, place + nudge))
        step = here.mid() * nudge / (there - here).mid()
        place = start.on_axis(place - step).mid()
        if not abs(place) < 1e6:
            return None
        if abs(step) < arb(2) ** (44 - bits):
            error = arb(0, arb(2) ** (52 - bits))
            return start.moved({symbol: place + acb(error, 0 if place.imag == 0 else error)})
    return None


def _sample(identity: Identity) -> Ruling:
    parts = [identity.residual] if identity.constraint is None else [identity.residual, identity.constraint]
    branched = any(map(is_many_valued, parts))
    passed: list[Probe] = []
    failed = False
    for seed in range(_PROBES):
        verdict = _is_zero_at(identity, probe := Probe(seed))
        if verdict is False and not branched:
            return Ruling(Verdict.REFUTED)
        failed |= verdict is False
        if verdict:
            passed.append(probe)
        if len(passed) == 2:
            break
    for number, probe in enumerate(_remote(parts, passed[0] if passed else Probe(0))):
        verdict = _is_zero_at(identity, probe)
        if verdict is False and not (branched and _holds_in_some_region(identity, parts, number)):
            return Ruling(Verdict.REFUTED)
        if verdict:
            passed.append(probe)
    if len(passed) < 2:
        return Ruling(Verdict.REFUTED if failed and not passed else Verdict.UNKNOWN)
    if branched and not failed:
        failed = any(_is_zero_at(identity, Probe(seed)) is False for seed in (4, 20, 21, 22))
    return Ruling(Verdict.UNKNOWN, checked=True, local=failed)


def _remote(parts: list[Expr], probe: Probe) -> Iterator[Probe]:
    """The probe, moved to each side of every landmark."""
    kernels = {k for e in parts for k in kernels_of(e) if isinstance(k, PIECEWISE) or steepness(k, probe) > _STEEP}
    for symbol, places in landmarks(kernels, probe).items():
        for place in around(places, 0.37):
            if not (symbol.is_nonnegative and place < 0) and not (symbol.is_nonpositive and place > 0):
                yield probe.moved({symbol: acb(place)})


def _holds_in_some_region(identity: Identity, parts: list[Expr], number: int) -> bool:
    """Beside this landmark a branch cut may be to blame, so other values of the other symbols are tried."""
    for seed in range(1, _PROBES, 3):
        probes = list(_remote(parts, Probe(seed)))
        if number < len(probes) and _is_zero_at(identity, probes[number]):
            return True
    return False
