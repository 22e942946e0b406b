"""The coefficients c of y = b^r*Σ c[k, l]*s^k*log(b)^l/l! in a linear equation, where b = x - x0.

b^j times the j-th derivative is θ*(θ - 1)*...*(θ - j + 1), and θ acts on such a term as its exponent plus the shift N
that lowers l. So each power of s gives P(exponent + N)*c[k] = earlier terms, where P is the indicial polynomial. At a
root of P a logarithm enters (Frobenius 1873).
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from sympy import Add, Expr, S

from odelore.algebra.field.fraction import Fraction
from odelore.expansions.streams import HORIZON, NoSeries, Ring, Stream
from odelore.linear.places import falling

Logs = list[Fraction]  # the coefficients of 1, log(b), log(b)^2/2, ...


class Recurrence:
    def __init__(self, ring: Ring, coefficients: Sequence[Stream]) -> None:
        """`coefficients` are those of y, y', ..."""
        self.ring = ring
        step = -1 if ring.chart.is_infinite else 1
        scaled = [u.shifted(-j * step * ring.chart.root) for j, u in enumerate(coefficients)]
        if ring.chart.point is S.NegativeInfinity:
            scaled = [ring.product(ring.polynomial([ring.constant((-1) ** j)]), u) for j, u in enumerate(scaled)]
        lowest = min(u.start for u in scaled)
        shift = next((k for k in range(lowest, lowest + HORIZON) if any(u[k] for u in scaled)), None)
        if shift is None:
            raise NoSeries("the equation does not determine the next term")
        self.shift = shift  # the equation's terms start at this power of s, for a y that starts at 1
        self._streams = [u.shifted(-shift) for u in scaled]
        self.length = max(u.stop for u in self._streams)

    def polynomial(self, lag: int) -> Expr:
        """The factor, in θ, of the coefficient that lies this many steps back. With no lag it is the indicial one."""
        return Add(*(self.ring.expression(u[lag]) * falling(j) for j, u in enumerate(self._streams)))

    def indicial(self, exponent: Fraction) -> list[Fraction]:
        """The Taylor coefficients of the indicial polynomial at this exponent."""
        ring, found = self.ring, [self.ring.zero] * len(self._streams)
        for j in reversed(range(len(self._streams))):
            root = exponent - ring.constant(j)
            found = [
                ring.field.reduce(root * a + b) for a, b in zip(found, [self._streams[j][0], *found], strict=False)
            ]
        return found

    def solve(
        self, exponent: Expr, first: int = 0, forcing: Stream | None = None, log: int | None = None, roots: int = 0
    ) -> Iterator[Logs]:
        """c[first], c[first + 1], ... Free coefficients are 0, except that of the first term's power `log`.

        `roots` is how many times the first exponent is known to be a root.
        """
        ring = self.ring
        start, unit = ring.constant(exponent), ring.constant(ring.chart.unit)
        images: list[list[Logs]] = []
        for k in itertools.count(first):
            here = start + unit * ring.constant(k)
            lags = range(1, int(min(len(images) + 1, self.length)))
            pairs = [(u[i], images[-i][j]) for i in lags for j, u in enumerate(self._streams) if u[i]]
            depth = max((len(logs) for _, logs in pairs), default=0)
            right = [-ring.dot((b, logs[n]) for b, logs in pairs if n < len(logs)) for n in range(max(depth, 1))]
            if forcing is not None:
                right[0] += forcing[k + self.shift]
            logs = self._divided(right, here, roots if k == first else 0)
            if k == first and log is not None:
                logs = [ring.zero] * log + [ring.one]
            images.append(self._derivatives(logs, here))
            yield logs

    def _divided(self, right: Logs, exponent: Fraction, roots: int) -> Logs:
        ring = self.ring
        while right and not right[-1]:
            right = right[:-1]
        if not right:
            return []
        taylor = self.indicial(exponent)
        roots = next(n for n, c in enumerate(taylor) if c and n >= roots)
        found: Logs = []
        for value in reversed(right):
            known = ring.dot(zip(taylor[roots + 1 :], found, strict=False))
            found.insert(0, ring.field.simplest((value - known) / taylor[roots]))
        return [ring.zero] * roots + found

    def _derivatives(self, logs: Logs, exponent: Fraction) -> list[Logs]:
        found = [logs]
        for j in range(len(self._streams) - 1):
            root, last = exponent - self.ring.constant(j), found[-1]
            found.append([root * a + b for a, b in zip(last, [*last[1:], self.ring.zero], strict=False)])
        return found
