"""The verifier's examination of a particular solution: the conditions, the equation, and how far it holds."""

from __future__ import annotations

import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import flint
import sympy as sp
from flint import acb, arb
from sympy import Add, Expr, S

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff, over, plug, raw_product
from odelore.algebra.functions import HYPERBOLIC, KNOWN
from odelore.algebra.nodes import Primitive, SumOverRoots, is_undefined, kernels_of, mentions, ordered, substitute
from odelore.algebra.structure import denominator, factors_in, polynomial_coefficients
from odelore.algebra.switches import COUNT, impulses, places_of, switches, without_impulses
from odelore.model.curves import Curve, Explicit, Implicit, Parametric
from odelore.model.equation import Equation
from odelore.model.verification import broken_at, residual_on
from odelore.notation.conditions import Condition
from odelore.notation.jet import PARAMETER, X, Y, jet
from odelore.notation.pieces import stepwise
from odelore.problems.statement import Statement, Values
from odelore.verifier.floats import Rates, number, real
from odelore.verifier.identities import Identity, Ruling, Verdict, decide, is_many_valued, is_proved
from odelore.verifier.line import Line
from odelore.verifier.march import Course, End, Station, follow_implicit

_BITS = 128
_ENTIRE = (sp.exp, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.tanh, sp.sech, sp.atan, sp.asinh, sp.core.function.AppliedUndef)
_MONOTONIC = (
    sp.Pow,
    sp.exp,
    sp.log,
    sp.LambertW,
    sp.erf,
    sp.erfi,
    sp.Ei,
    sp.atan,
    sp.Abs,
    sp.sign,
    sp.Heaviside,
    *HYPERBOLIC,
)
_APPROACHES = ((1e-20, 1e-40, 1e-60), (1e-8, 1e-10, 1e-12), (1e-5, 1e-6, 1e-7), (1e-3, 2e-4, 4e-5))  # x^-4 at infinity
Ends = tuple[End | None, End | None]


@cached
def guards(e: Expr) -> tuple[Expr, ...]:
    """The expressions at whose zeros e may have a pole, a branch point or a jump."""
    found = [g for arg in (e.args[2:] if isinstance(e, Primitive) else e.args) for g in guards(arg)]
    known = KNOWN.get(e.func)
    if e.is_Pow and not (e.exp.is_Integer and e.exp > 0):
        found.append(e.base)
    elif isinstance(e, Primitive):
        found += [substitute(g, {e.args[1]: e.args[2]}) for g in guards(e.args[0])]
    elif isinstance(e, sp.tan | sp.sec | sp.cot | sp.csc):
        found.append((sp.cos if isinstance(e, sp.tan | sp.sec) else sp.sin)(e.args[0]))
    elif isinstance(e, sp.LambertW):
        found += [e.args[0] + sp.exp(-1), e.args[0]]
    elif isinstance(e, sp.hyper):
        found += [e.argument - 1] if len(e.ap) > len(e.bq) else []
    elif isinstance(e, sp.asin | sp.acos | sp.acosh | sp.atanh | sp.acoth | sp.legendre | sp.assoc_legendre):
        found += [e.args[-1] - 1, e.args[-1] + 1]
    elif isinstance(e, SumOverRoots):
        term, root, *coefficients = e.args
        polynomial = Add(*(c * root**k for k, c in enumerate(coefficients)))
        return tuple(substitute(polynomial, {root: k.args[0] + root}) for k in ordered(term.atoms(sp.log)))
    elif isinstance(e, sp.meijerg):
        found.append(e.argument)
    elif known and not isinstance(e, _ENTIRE) and (not known.single_valued or "weierstrass" in e.func.__name__):
        found.append(e.args[known.place])
    return tuple(dict.fromkeys(found))


@dataclass
class Examination:
    """What does not depend on the parameters' values is worked out once."""

    statement: Statement
    curve: Curve
    approximate: bool = False  # whether a parameter or a constant is given only as a decimal

    def __post_init__(self) -> None:
        self.equation = Equation(without_impulses(self.statement.equation.written))
        self.approximate |= any(part.has(sp.Float) for part in self.curve.parts)
        self.moving = PARAMETER if isinstance(self.curve, Parametric) else X

    @cached_property
    def derivatives(self) -> list[Expr]:
        highest = max([self.equation.order, *(t.order for c in self.statement.conditions for t in c.terms)])
        return self.curve.derivatives(highest)

    @cached_property
    def residual(self) -> Expr:
        return residual_on(self.equation, self.curve.point[0], self.derivatives[: self.equation.order + 1])

    @cached_property
    def _ruling(self) -> Ruling:
        """On the equation alone. Where there are cuts or switches, only a proof counts, and the march does the rest."""
        curve = self.curve.map(stepwise)
        residual = residual_on(self.equation, curve.point[0], curve.derivatives(self.equation.order))
        if isinstance(curve, Implicit) or is_many_valued(residual) or switches(residual, X) or self.approximate:
            return Ruling(Verdict.PROVED if is_proved(residual) else Verdict.UNKNOWN)
        return decide(Identity(residual))

    @property
    def how(self) -> Literal["exact", "numerical"]:
        return "numerical" if self.approximate else self._ruling.how or "numerical"

    @cached_property
    def guards(self) -> list[Expr]:
        return [g for part in self.curve.parts for g in guards(part) if mentions(g, X, Y, PARAMETER)]

    @cached_property
    def _watched(self) -> list[Expr]:
        """The guards of the formula, and those of the equation along it."""
        own = (g for g in guards(self.equation.written) if mentions(g, *self.equation.variables))
        along = (residual_on(Equation(g), self.curve.point[0], self.derivatives) for g in own)
        return [*self.guards, *along]

    @cached_property
    def is_entire(self) -> bool:
        """Whether it solves the equation identically, and has nothing that could end it."""
        if not isinstance(self.curve, Explicit) or self.curve.y.has(sp.Piecewise) or not self._ruling.how:
            return False
        with allowance(LIMITS.search):
            steps = {k.args[0] for k in switches(self.curve.y, X)}
            if set(self.guards) <= steps and not switches(self.equation.written, *self.equation.variables[1:]):
                return broken_at(self.statement.equation, self.curve) is None
        return False

    def ends(self, values: Values, thorough: bool = True) -> Ends | None:
        """Where it ends on the left and on the right; None if it is no solution of the problem at these values."""
        with flint.ctx.workprec(_BITS), allowance(LIMITS.stage):
            line = Line(values)
            if not self.meets_conditions(line) or self._ruling.verdict is Verdict.REFUTED:
                return None
            if impulses(self.statement.equation.written) and not self._takes_its_kicks():
                return None
            found = self._implicit_ends(line) if isinstance(self.curve, Implicit) else self._ends(line, thorough)
            return found if found is not None and self._covers_points(line, found) else None
        return None

    def _takes_its_kicks(self) -> bool:
        return broken_at(self.statement.equation, self.curve.map(stepwise)) is None

    # The conditions

    def meets_conditions(self, line: Line) -> bool:
        if isinstance(self.curve, Explicit):
            return all(self._meets(condition, line) for condition in self.statement.conditions)
        # Other curves are followed from the initial values themselves.
        start = self.statement.start
        if start is None or len(self.statement.conditions) != self.equation.order:
            return False
        if isinstance(self.curve, Parametric):
            gaps = zip(self.curve.point, (start[X], start[Y]), strict=True)
            return self.equation.order == 1 and all(abs(line.at({PARAMETER: 0})(a - b)) < 1e-25 for a, b in gaps)
        return True

    def _meets(self, condition: Condition, line: Line) -> bool:
        singular = any(term.point.is_infinite or self._is_delicate(term.point, line) for term in condition.terms)
        if not singular:
            values = self._terms(condition, line, 0)
            if all(value.is_finite() for value in values):
                return condition.value is None or self._agrees(sum(values) - line(condition.value), condition, line)
        with flint.ctx.workprec(900):
            return self._meets_in_the_limit(condition, line.moved({}))

    def _agrees(self, gap: acb, condition: Condition, line: Line) -> bool:
        if gap.contains(0) or not self.approximate:
            return bool(gap.contains(0) and gap.rad() < 1e-3)
        near = (line.moved({X: line(term.point) + 0.01}) for term in condition.terms)
        return bool(abs(gap) < 1e-10 * sum(abs(at(d)) for at in near for d in self.derivatives))

    def _is_delicate(self, point: Expr, line: Line) -> bool:
        return _is_on_edge(self.guards, line(point), line) or any(part.has(sp.Piecewise) for part in self.curve.parts)

    def _terms(self, condition: Condition, line: Line, closeness: float) -> list[acb]:
        values = []
        for weight, order, point in condition.terms:
            if point.is_infinite:
                place = acb(math.copysign(closeness**-0.25, point))
            else:
                # An impulse at an end acts inside the interval, and one at the initial point after the conditions.
                side = self._side(point, line)
                outside = any(abs(line.moved({X: line(point)})(k.args[0])) < 1e-25 for k in self._impulses)
                place = line(point) + arb(closeness) * (-side if outside else side)
            values.append(line(weight) * line.moved({X: place})(self.derivatives[order]))
        return values

    @cached_property
    def _impulses(self) -> list[Expr]:
        return impulses(self.statement.equation.written)

    def _side(self, point: Expr, line: Line) -> int:
        others = [_place(other, line) for other in self.statement.points if other != point]
        if others:
            return -1 if max(others) < _place(point, line) else 1
        return 1 if line.moved({X: line(point) + 1e-12})(self.derivatives[0]).imag.contains(0) else -1

    def _meets_in_the_limit(self, condition: Condition, line: Line) -> bool:
        """Three values, ever closer. At infinity, they are as far out as the balls allow."""
        at_infinity = any(term.point.is_infinite for term in condition.terms)
        for closenesses in _APPROACHES if at_infinity else _APPROACHES[:1]:
            sums = [sum(self._terms(condition, line, closeness), acb(0)) for closeness in closenesses]
            if not all(value.is_finite() and value.rad() < 1e-6 * (1 + abs(value).lower()) for value in sums):
                continue
            if condition.value is None:
                return bool(abs(sums[2]) <= 1.2 * abs(sums[1]) + 1e-9) or (at_infinity and abs(sums[2]) < 1e3)
            if condition.value.is_infinite:
                sign = math.copysign(1, condition.value)
                return bool(sign * sums[2].real > 1.2 * sign * sums[1].real > 0)
            wanted = line(condition.value)
            first, _, last = (abs(value - wanted).mid() for value in sums)
            scale = 1 + abs(wanted)
            return bool(last < 1e-13 * scale or (last < first / 30 and last < 1e-3 * scale))
        return False

    def _covers_points(self, line: Line, ends: Ends) -> bool:
        low, high = (end.place if end else side * math.inf for end, side in zip(ends, (-1, 1), strict=True))
        points = [_place(point, line) for point in self.statement.points]
        slack = 1e-4 * min(high - low, 1 + max((abs(p) for p in points if math.isfinite(p)), default=0))
        return high - low > 1e-13 and all(low - slack <= point <= high + slack for point in points)

    # The equation

    def _rates(self, line: Line) -> Rates:
        """The equation's own, where it gives the highest derivative. Otherwise the curve's, and the residual counts."""
        equation = self.equation
        if isinstance(self.curve, Parametric):
            speeds = [line.floats.function(diff(part, PARAMETER), (PARAMETER,)) for part in self.curve.parts]
            return lambda t, _: [real(speed([t])) for speed in speeds]
        top = line.floats.function(
            self.derivatives[equation.order] if equation.rhs is None else highest_derivative(equation),
            equation.variables,
        )
        return lambda x, state: [*state[1:], real(top((x, *state)))]

    def station(self, line: Line, place: float) -> Station | None:
        shown = self.curve.parts if isinstance(self.curve, Parametric) else self.derivatives[: self.equation.order]
        for bits in (_BITS, 8 * _BITS):
            with flint.ctx.workprec(bits):
                at = line.at({self.moving: place})
                values = [at(e) for e in shown]
                finite = all(value.is_finite() for value in values)
                error = max(float(value.rad()) for value in values) if finite else math.inf
                if finite and any(abs(value.imag) > 1e-13 * abs(value.real) for value in values):
                    return None
                if (
                    not error <= 1e-12 * max(abs(float(value.real)) for value in values)
                    and bits == _BITS
                    and not self._integrals
                ):
                    continue
                if not finite or (not self._ruling.how and not self._is_small(at)):
                    return None
                sizes = [value.abs_lower() for value in values]
                extreme = any(size > 1e100 for size in sizes) or (
                    any(size > 0 for size in sizes) and all(size < 1e-100 for size in sizes)
                )
                extreme = extreme or any(abs(at(k)) > 1e100 for k in self._integrals)  # they are found in floats
                signs = tuple(bool(at(g).real > 0) for g in self._watched)
                return Station([float(value.real) for value in values], error, signs, bits > _BITS, extreme)
        return None

    @cached_property
    def _integrals(self) -> list[Expr]:
        return ordered({k for part in self.curve.parts for k in kernels_of(part) if isinstance(k, Primitive)})

    def _is_small(self, at: Line) -> bool:
        """Whether the residual is zero, or as near as the decimals in the formula allow."""
        residual = at(self.residual)
        if not residual.is_finite():
            return False
        if residual.contains(0) or not self.approximate:
            return bool(residual.contains(0))
        return bool(abs(residual) < 1e-11 * sum(abs(at(term)) for term in Add.make_args(self.residual)))

    def _ends(self, line: Line, thorough: bool) -> Ends | None:
        course = Course(self._rates(line), lambda place: self.station(line, place))
        if isinstance(self.curve, Explicit):
            course.breaks, course.kicks = self._breaks(line)
            course.singular_points = [float(r.real) for r in self._singular_points(line) if r.imag.contains(0)]
        if self.is_entire:
            course.steps, course.horizon = 4 if thorough else 1, 0
        elif not thorough:
            course.steps //= 2
        course.oscillates = any(
            mentions(k, self.moving) and not isinstance(k, _MONOTONIC) for g in self._watched for k in kernels_of(g)
        )
        if self._integrals:
            course.horizon = min(course.horizon, 40)
        elif isinstance(self.curve, Explicit) and not course.breaks:
            course.keeps_signs = lambda a, b: self._keeps_signs(line, a, b)
        for start in self._anchors(line, course):
            ends = course.follow(start, -1), course.follow(start, 1)
            if isinstance(self.curve, Parametric):
                ends = self._in_x(line, ends)
            if self._covers_points(line, ends):
                return ends
        return None

    def _keeps_signs(self, line: Line, a: float, b: float) -> bool:
        """Whether a ball around the whole interval shows that no guard vanishes in it."""
        between = line.moved({X: acb(arb(a).union(arb(b)))})
        return all(value.is_finite() and not value.real.contains(0) for value in map(between, self._watched))

    def is_unbroken(self, values: Values, a: float, b: float) -> bool:
        """Whether an explicit formula is real, with the same signs, from a to just short of b."""
        with flint.ctx.workprec(_BITS):
            line = Line(values)
            stations = [self.station(line, a + share * (b - a)) for share in (0, 0.25, 0.5, 0.75, 0.98)]
        return all(stations) and len({station.signs for station in stations if station}) == 1

    def _in_x(self, line: Line, ends: Ends) -> Ends:
        """The parameter runs with x."""
        left, right = (
            end and end._replace(place=number(line.at({PARAMETER: end.place})(self.curve.point[0]))) for end in ends
        )
        return left, right

    def _anchors(self, line: Line, course: Course) -> Iterator[float]:
        """Regular places, at or beside the conditions, from which to march."""
        if isinstance(self.curve, Parametric):
            yield 0.1
            return
        points = sorted(_place(point, line) for point in self.statement.finite_points)
        if not points:
            points = [math.copysign(1.3, self.statement.points[0])]
        first = points[0]
        if len(points) > 1:
            first += 0.43 * (points[1] - first)
        offsets = (1.3e-2, -1.3e-2, 1e-7, -1e-7)
        regular = first not in (*course.breaks, *course.singular_points) and not switches(
            self.equation.written, Y, jet(1)
        )
        for places_ in ([first] if regular else [], *([first + offset] for offset in offsets)):
            for place in places_:
                if (here := course.station(place)) and all(map(math.isfinite, course.rates(place, here.state))):
                    yield place
                    if place == first and not _is_on_edge(self._watched, acb(first), line):
                        return

    def _breaks(self, line: Line) -> tuple[list[float], list[float]]:
        written = self.statement.equation.written
        breaks: list[float] = []
        kicks: list[float] = []
        for switch in switches(written, X):
            with allowance(LIMITS.operation):
                if not mentions(switch, Y, jet(1)):
                    for place in places_of(switch, X):
                        found = {
                            real(number(line(place.value.subs(COUNT, n))))
                            for n in (range(-9, 10) if place.period else [0])
                        }
                        breaks += found
                        kicks += found if isinstance(switch, sp.DiracDelta) else ()
        return [place for place in breaks if math.isfinite(place)], kicks

    def _singular_points(self, line: Line) -> Iterator[acb]:
        """The roots of the polynomials in x that the equation divides by."""
        for terms in _fixed_divisors(self.equation):
            polynomial = flint.acb_poly([line(term) for term in terms])
            try:
                yield from polynomial.roots(tol=1e-20)
            except ValueError:  # roots meet at these values of the parameters; the march will find them itself
                continue

    def _implicit_ends(self, line: Line) -> Ends | None:
        assert isinstance(self.curve, Implicit) and self.statement.start is not None
        gap, equation = self.curve.gap, self.equation
        start, *state = (real(number(line(self.statement.start[v]))) for v in equation.variables)
        rates, heights = self._rates(line), [abs(state[0])]
        steepness: list[float] = []
        slopes = [line.floats.function(diff(gap, v), (X, Y)) for v in (X, Y)]

        def distance(x: float, values: list[float]) -> float:
            at = line.at({X: x, Y: values[0]})
            by_x, by_y = (slope((x, values[0])) for slope in slopes)
            heights.append(abs(values[0]))
            steepness.append(abs(by_y))
            if not at(gap).is_finite():  # beside an equilibrium, an integral outgrows the quadrature
                return -1 if abs(by_y) > 1e4 * statistics.median(steepness) else math.inf
            if equation.rhs is None and not abs(at(self.residual)) < 1e-7 * (1 + heights[-1]):
                return math.inf
            across, up = abs(by_x * (x - start) / 10), abs(by_y) * (heights[-1] + max(heights) / 100)
            miss = float(at(gap).abs_lower()) / (across + up) if across + up else math.inf
            if equation.order > 1:
                return miss
            # At first order the state is put back on the curve, which could hide a slow departure but for the slope.
            climb = by_y * rates(x, values)[0]
            if not abs(by_x + climb) <= 1e-7 * (abs(by_x) + abs(climb) + up / (1 + abs(x - start))):
                return math.inf
            if 0 < miss < 1e-7 and up > across / 10:
                values[0] -= (number(at(gap).mid()) / by_y).real
            return miss

        if not all(map(math.isfinite, (start, *rates(start, state)))):
            return None
        left = follow_implicit(rates, start, state, -1, distance)
        steepness.clear()
        return left, follow_implicit(rates, start, state, 1, distance)


@cached
def highest_derivative(equation: Equation) -> Expr:
    """Φ in the user's own terms if it can be. The normal form would split exp(-(x - 30)^2) into overflowing factors."""
    lead = diff(equation.written, equation.top)
    rest = plug(equation.written, {equation.top: S.Zero})
    return (
        equation.phi
        if mentions(lead, equation.top) or is_undefined(rest)
        else over(rest, raw_product(S.NegativeOne, lead))
    )


@cached
def _fixed_divisors(equation: Equation) -> list[list[Expr]]:
    if equation.rhs is None:
        return []
    factors = (f for f in factors_in(denominator(equation.rhs), X) if not mentions(f, *equation.variables[1:]))
    return [terms for factor in factors if (terms := polynomial_coefficients(factor, X))]


def _is_on_edge(guards: list[Expr], place: acb, line: Line) -> bool:
    """Whether a guard vanishes there, as 1 - x does at 1 for sqrt(1 - x)."""
    at = line.moved({X: place})
    return any(not abs(at(g)) > 1e-25 for g in guards)


def _place(point: Expr, line: Line) -> float:
    return math.copysign(math.inf, point) if point.is_infinite else real(number(line(point)))
