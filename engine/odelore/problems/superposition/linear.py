"""Linear problems, as linear algebra on a fundamental system.

Each condition is a row of a matrix that acts on the constants. At a singular point or at infinity, each term without
a limit is one more row. What the rows leave free stays as a constant of the answer.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import flint
import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, GaveUp, allowance
from odelore.algebra.field import Field, normal
from odelore.algebra.field.fraction import Fraction, over_common_denominator
from odelore.algebra.nodes import Primitive, arbitrary, kernels_of, mentions, nesting, size, substitute
from odelore.algebra.numeric import is_finite, is_zero
from odelore.algebra.switches import beside, impulses, switches
from odelore.algebra.tidy import merge_powers
from odelore.linear.forcing import special_functions
from odelore.model.curves import Curve, Explicit
from odelore.model.equation import Equation
from odelore.notation.conditions import Condition
from odelore.notation.jet import X, fresh_constants, jet
from odelore.problems.forms import length, shortest
from odelore.problems.inversion import at_point
from odelore.problems.statement import Statement
from odelore.problems.superposition.asymptotics import Behaviour, behaviour
from odelore.problems.superposition.bases import System, is_ordinary, systems
from odelore.strategy.polish import without_constant_factor
from odelore.verifier.line import Line

RECIPROCAL_GAMMA = "$rgamma"  # 1/Γ stands as a function of its own, so that its zeros show as factors
Vector = list[Expr]
_BITS, _DIGITS = 256, 20


def rows(statement: Statement, system: System) -> list[Vector]:
    """Each row times (constants, 1) is zero. Conditions at singular points come first."""
    functions = [*system.basis, system.forced]
    found: list[tuple[bool, Vector]] = []
    for condition in statement.conditions:
        regular = all(is_ordinary(statement.equation, term.point) for term in condition.terms)
        found += [(regular, row) for row in _rows_of(statement, condition, functions) if any(e != 0 for e in row)]
    return [[_with_reciprocal_gammas(e) for e in row] for _, row in sorted(found, key=lambda pair: pair[0])]


def _rows_of(statement: Statement, condition: Condition, functions: list[Expr]) -> list[Vector]:
    if condition.value is not None and condition.value.is_infinite:
        raise GaveUp("an infinite value")
    found, total = [], [S.Zero] * len(functions)
    for weight, order, point in condition.terms:
        ends = [limit_of(statement, Explicit(y).derivatives(order)[-1], point) for y in functions]
        wild = [end.unbounded | (end.oscillating if condition.value is not None else {}) for end in ends]
        found += [[each.get(scale, S.Zero) for each in wild] for scale in dict.fromkeys(s for w in wild for s in w)]
        total = [before + weight * end.limit for before, end in zip(total, ends, strict=True)]
    if condition.value is not None:
        found.append([*total[:-1], total[-1] - condition.value])
    return [[normal(e) for e in row] for row in found]


def limit_of(statement: Statement, e: Expr, point: Expr) -> Behaviour:
    side = statement.side_at(point)
    if not point.is_infinite and switches(e, X):
        e = beside(e, X, point, -side if impulses(statement.equation.written) else side)
    ordinary = is_ordinary(statement.equation, point) if statement.equation.is_linear else not point.is_infinite
    if ordinary or (nesting(e) and not point.is_infinite):
        value = at_point(merge_powers(e), {X: point})
        if value is not None and is_finite(value) and not any(k.is_Pow and k.base == 0 for k in kernels_of(value)):
            return Behaviour(value, {}, {})
    return behaviour(merge_powers(e), point, side, statement.guide)


def _with_reciprocal_gammas(e: Expr) -> Expr:
    gammas = {
        k: 1 / arbitrary(RECIPROCAL_GAMMA, k.args) for k in kernels_of(e) if isinstance(k, sp.gamma) and k.free_symbols
    }
    return substitute(e, gammas) if gammas else e


def with_gammas(e: Expr) -> Expr:
    calls = [k for k in kernels_of(e) if k.func.__name__ == RECIPROCAL_GAMMA]
    return substitute(e, {k: 1 / sp.gamma(*k.args) for k in calls}) if calls else e


@dataclass
class Elimination:
    """The constants are `offset` plus any combination of the `free` vectors, provided the `defects` vanish.

    `last` is the vector that the rows removed last, and `obstacles` are what they made of it.
    """

    free: list[Vector]
    offset: Vector
    defects: list[Expr] = field(default_factory=list)
    last: Vector = field(default_factory=list)
    obstacles: list[Expr] = field(default_factory=list)


def eliminate(matrix: list[Vector], count: int) -> Elimination:
    state = Elimination([[S(int(i == j)) for j in range(count)] for i in range(count)], [S.Zero] * count)
    for row in matrix:
        effects = [_dot(row, vector) for vector in state.free]
        gap = _dot(row, [*state.offset, S.One])
        useful = [n for n, effect in enumerate(effects) if effect != 0]
        if not useful:
            state.defects += [gap] if gap != 0 else []
            state.obstacles += [_dot(row, state.last)] if not state.free else []
            continue
        n = min(useful, key=lambda n: (size(effects[n]), -n))
        pivot, state.last = effects.pop(n), state.free.pop(n)
        state.obstacles = [pivot]
        state.offset = [normal(a - gap * b / pivot) for a, b in zip(state.offset, state.last, strict=True)]
        state.free = [
            _primitive([pivot * a - effect * b for a, b in zip(vector, state.last, strict=True)])
            for vector, effect in zip(state.free, effects, strict=True)
        ]
    return state


def _dot(row: Vector, vector: Vector) -> Expr:
    value = normal(Add(*map(Mul, row, vector)))
    return S.Zero if is_zero(value) else value


def _primitive(vector: Vector) -> Vector:
    """Without denominators or a common factor."""
    field = Field(vector)
    numerators, _ = over_common_denominator([field(e) for e in vector])
    common = field.one * 0
    for numerator in numerators:
        common = common.gcd(numerator)
    return [field.expression(Fraction(numerator, common)) for numerator in numerators]


def combination(vector: Vector, basis: list[Expr]) -> Expr:
    return Add(*(shortest(with_gammas(c)) * y for c, y in zip(vector, basis, strict=True)))


def free_part(statement: Statement, modes: list[Expr]) -> Expr:
    modes = [shortest(min(without_constant_factor(y, [X]), y, key=length)) for y in modes]
    modes = [-y if y.could_extract_minus_sign() else y for y in modes]
    return Add(*map(Mul, fresh_constants(len(modes), statement.equation.written), modes))


def solution(statement: Statement, system: System) -> Expr | None:
    state = eliminate(rows(statement, system), len(system.basis))
    if state.defects:
        return None
    fixed = system.forced + combination(state.offset, system.basis)
    return fixed + free_part(statement, [combination(vector, system.basis) for vector in state.free])


def candidates(statement: Statement, general: System) -> Iterator[list[Curve]]:
    for group in systems(statement, general):
        found = []
        for system in group:
            with allowance(LIMITS.trial):
                system = _with_convolution(statement, system)
                found.append(_in_decimals(statement, system) or solution(statement, system))
        yield [Explicit(y) for y in found if y is not None]


def _in_decimals(statement: Statement, system: System) -> Expr | None:
    """Above second order, exact constants are determinants of special functions' values, which nobody would read."""
    start, order = statement.start, statement.equation.order
    if order < 3 or start is None or statement.parameters or len(statement.conditions) != order:
        return None
    values = (at_point(f, {X: start[X]}) for y in system.basis for f in special_functions(y))
    if not any(value is not None and kernels_of(value) and not value.has(sp.gamma) for value in values):
        return None
    with flint.ctx.workprec(_BITS):
        line = Line({})
        at = line.moved({X: line(start[X])})
        columns = [[at(d) for d in Explicit(y).derivatives(order - 1)] for y in (*system.basis, system.forced)]
        wanted = flint.acb_mat([[line(start[jet(k)]) - value] for k, value in enumerate(columns.pop())])
        constants = flint.acb_mat(columns).transpose().solve(wanted, nonstop=True).entries()
        if not all(c.is_finite() and c.rad() < 1e-22 * (1 + abs(c).lower()) for c in constants):
            return None
        decimals = (_decimal(c.real) + sp.I * _decimal(c.imag) for c in constants)
        return system.forced + Add(*map(Mul, decimals, system.basis))


def _decimal(number: flint.arb) -> Expr:
    return S.Zero if number.contains(0) else sp.Float(number.mid().str(_DIGITS, radius=False), _DIGITS)


def _with_convolution(statement: Statement, system: System) -> System:
    """Duhamel's integral, where variation of parameters left integrals and the coefficients are constant."""
    equation, points = statement.equation, statement.finite_points
    unfinished = nesting(system.forced) or system.forced.has(sp.I) > equation.written.has(sp.I)
    if (
        not unfinished
        or not points
        or any(mentions(c, X) for c in equation.coefficients)
        or switches(equation.written, X)
    ):
        return system
    impulse = {X: points[0]} | {jet(k): S(int(k == equation.order - 1)) for k in range(equation.order)}
    homogeneous = Equation.explicit(equation.order, equation.phi - equation.forcing)
    response = solution(statement.from_start(homogeneous, impulse), System(system.basis, S.Zero))
    if response is None:
        return system
    w = Symbol(f"$w{nesting(equation.forcing)}")
    integrand = substitute(shortest(response), {X: X - w + points[0]}) * substitute(equation.forcing, {X: w})
    scale, integrand = integrand.as_independent(X, w, as_Add=False)
    return system._replace(forced=scale * Primitive(integrand, w, X, points[0]))
