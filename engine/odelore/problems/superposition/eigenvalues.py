"""The values of a parameter at which a homogeneous linear problem has more than the zero solution.

All conditions but one leave a single function, and the last one gives its characteristic equation. For y'' + k^2*y = 0
with y(0) = y(L) = 0 these are sin(k*x) and sin(k*L) = 0. A factor 1/Γ(a) gives a = -n, and polynomials.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.field import normal
from odelore.algebra.functions import kummer_u, parabolic_d
from odelore.algebra.nodes import kernels_of, mentions, ordered, substitute, symbols_of
from odelore.algebra.numeric import is_zero
from odelore.algebra.radicals import loosen
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import collect, factors_in, polynomial_coefficients
from odelore.notation.jet import X, Y
from odelore.problems.forms import shortest, with_merged_roots
from odelore.problems.statement import INDEX, Statement, relation
from odelore.problems.superposition.bases import System
from odelore.problems.superposition.linear import (
    RECIPROCAL_GAMMA,
    Vector,
    combination,
    eliminate,
    free_part,
    rows,
    with_gammas,
)
from odelore.verifier.floats import real
from odelore.verifier.line import Line

_CUSTOMARY = ("lam", "lambda", "lamda", "E", "En", "energy", "epsilon", "mu", "k", "omega", "w", "n", "l", "P")
_ROOTS = 5


class Modes(NamedTuple):
    """The eigenfunction, and either the eigenvalue in terms of `INDEX` or the equation that it solves."""

    parameter: Symbol
    y: Expr
    value: Expr | None = None
    equation: Expr | None = None


class Spectrum(NamedTuple):
    """`generic` says that the parameter is no eigenvalue. At the zeros of the `algebraic` factors, solve afresh."""

    generic: list[Any]
    modes: list[Modes]
    algebraic: list[Expr]


def spectrum(statement: Statement, system: System) -> Spectrum:
    matrix = rows(statement, system)
    state, found = eliminate(matrix, len(system.basis)), Spectrum([], [], [])
    obstacles = [e for e in state.obstacles if e != 0]
    if state.free or not obstacles or not (parameter := _eigenvalue(statement, obstacles[0])):
        return found
    for factor in factors_in(obstacles[0], parameter):
        if any(factor not in factors_in(other, parameter) for other in obstacles[1:]) or isinstance(factor, sp.exp):
            continue
        if all(k.is_Pow for k in kernels_of(factor) if mentions(k, parameter)):
            found.algebraic.append(factor.base if factor.is_Pow else factor)
        elif factor.func.__name__ == RECIPROCAL_GAMMA:
            found.generic.append(is_no_pole(factor.args[0]))
            for value in _solved(statement, factor.args[0] + INDEX, parameter):
                vector = [_at(substitute(e, {factor: S.Zero}), parameter, value) for e in state.last]
                y = _polynomial(combination(vector, [_at(y, parameter, value) for y in system.basis]))
                found.modes.append(Modes(parameter, free_part(statement, [y]), value))
        else:
            equation = shortest(with_merged_roots(with_gammas(factor)))
            found.generic.append(relation(sp.Ne, equation))
            if closed := list(_periodic_modes(statement, system, matrix, factor, parameter)):
                found.modes.extend(closed)
            else:
                y = free_part(statement, [combination(state.last, system.basis)])
                found.modes.append(Modes(parameter, y, equation=equation))
    return found


def is_no_pole(z: Expr) -> Any:
    """That z is none of 0, -1, -2, ..."""
    z = shortest(z)
    return sp.Or(relation(sp.Gt, z), sp.Ne(sp.sin(sp.pi * z), 0, evaluate=False), evaluate=False)


def _eigenvalue(statement: Statement, characteristic: Expr) -> Symbol | None:
    """The parameter that a physicist would mean: one that multiplies y alone, under a customary name if several do."""
    written = statement.equation.written
    candidates = [p for p in statement.parameters if mentions(characteristic, p)]
    plain = normal(substitute(written, {Y: S.Zero}))
    potential = collect(statement.equation.coefficients[0], X)

    def oddness(p: Symbol) -> tuple[bool, bool, bool, int]:
        customary = _CUSTOMARY.index(p.name) if p.name in _CUSTOMARY else len(_CUSTOMARY)
        return not mentions(written, p), mentions(plain, p), not mentions(potential.get(S.One, S.Zero), p), customary

    return min(candidates, key=oddness, default=None)


def _solved(statement: Statement, e: Expr, parameter: Symbol) -> list[Expr]:
    """One value, the positive one if there is a choice."""
    plain = Symbol("$index")  # a root of the whole number's power would bring in its modulus
    e = substitute(e, {INDEX: plain})
    found = isolate(e, parameter) or isolate(_without_root(e, parameter), parameter)
    values = [substitute(value, {plain: INDEX}) for value in found]
    line = Line({**statement.guide.values, INDEX: 7})
    return [_as_levels(loosen(v)) for v in sorted(values, key=lambda v: not line(v).real > 0)[:1]]


def _as_levels(value: Expr) -> Expr:
    """V + pi^2*n^2/L^2 stays a sum."""
    terms = collect(value, INDEX)
    if terms.keys() == {S.One, INDEX**2}:
        return sp.Add(*(shortest(key * c) for key, c in terms.items()))
    return shortest(value)


def _without_root(e: Expr, parameter: Symbol) -> Expr:
    """a + b*sqrt(c) is zero only where a^2 = b^2*c."""
    for radical in ordered(k for k in kernels_of(normal(e)) if k.is_Pow and mentions(k, parameter))[:1]:
        other = substitute(normal(e), {radical.base**n: -(radical.base**n) for n in (S.Half, -S.Half)})
        return normal(e * other)
    return e


def _at(e: Expr, parameter: Symbol, value: Expr) -> Expr:
    """With the eigenvalue put in. Roots are taken as for a large index."""
    large = Symbol("$large", positive=True)
    moved = substitute(substitute(e, {parameter: value}), {INDEX: large + 1})
    return _tidy_arguments(substitute(loosen(moved), {large: INDEX - 1}))


def _tidy_arguments(e: Expr) -> Expr:
    if not kernels_of(e):
        return (
            sp.factor(e) if isinstance(e, Expr) and e.args else e.func(*map(_tidy_arguments, e.args)) if e.args else e
        )
    args = [_tidy_arguments(arg) for arg in e.args]
    return e.func(*(map(sp.expand, args) if isinstance(e, sp.sin | sp.cos) and not mentions(e, X) else args))


def _periodic_modes(
    statement: Statement, system: System, matrix: list[Vector], factor: Expr, parameter: Symbol
) -> Iterator[Modes]:
    """Where the characteristic equation fixes one sine or cosine. An eigenvalue may then be double."""
    waves = [k for k in kernels_of(factor) if isinstance(k, sp.sin | sp.cos) and mentions(k, parameter)]
    marker = Symbol("$wave")
    line = polynomial_coefficients(substitute(factor, {waves[0]: marker}), marker) if len(waves) == 1 else None
    if not line or len(line) != 2 or (level := normal(-line[0] / line[1])) not in (0, 1, -1):
        return
    if isinstance(waves[0], sp.sin):
        turns = INDEX if level == 0 else 2 * INDEX - 1 - level / 2
    else:
        turns = INDEX - S.Half if level == 0 else 2 * INDEX - (1 - level) / 2
    angle = waves[0].args[0]
    for value in _solved(statement, (-angle if statement.guide(angle).real < 0 else angle) - sp.pi * turns, parameter):
        state = eliminate([[_at(e, parameter, value) for e in row] for row in matrix], len(system.basis))
        basis = [_at(y, parameter, value) for y in system.basis]
        if state.free:
            yield Modes(parameter, free_part(statement, [combination(vector, basis) for vector in state.free]), value)


def _polynomial(y: Expr) -> Expr:
    """Hermite's and Laguerre's polynomials for the confluent functions of degree `INDEX`, up to a constant factor."""
    special = [k for k in kernels_of(y) if isinstance(k, (sp.hyper, kummer_u, parabolic_d))]
    if len(special) != 1:
        return y
    (k,) = special
    if isinstance(k, parabolic_d):
        z = k.args[1]
        return substitute(y, {k: sp.exp(-normal(z**2) / 4) * sp.hermite(INDEX, normal(z / sp.sqrt(2)))})
    parameters = (*k.ap, *k.bq) if isinstance(k, sp.hyper) else k.args[:2]
    if len(parameters) == 2 and is_zero(parameters[0] + INDEX):
        return substitute(y, {k: sp.assoc_laguerre(INDEX, parameters[1] - 1, k.args[-1])})
    return y


def first_roots(statement: Statement, equation: Expr, parameter: Symbol, side: int) -> list[float]:
    """The roots of this sign that are nearest to zero, with the other parameters as the guide has them."""
    f = Line(statement.guide.values).floats.function(equation, (parameter,))
    roots: list[float] = []
    a = side * 1e-3
    before = real(f([a]))
    was_real = False  # it may be complex up to some value, and overflows beyond another
    while len(roots) < _ROOTS and abs(a) < 3e4 and (math.isfinite(before) or abs(a) < 10 or not was_real):
        was_real |= math.isfinite(before)
        b = a + side * min(max(0.02, abs(a) / 25), 0.03 + math.sqrt(abs(a)) / 12 if roots or abs(a) < 60 else math.inf)
        if before * (after := real(f([b]))) < 0:
            root = _bisected(f, a, b)
            roots += [root] if abs(f([root])) < 1e-6 * (abs(before) + abs(after)) else []
        a, before = b, after
    return roots


def below_zero(modes: Modes) -> Modes | None:
    """The same modes in the form that is real for a negative parameter. None if its sign makes no difference."""
    assert modes.equation is not None
    parameter, size = modes.parameter, Symbol("$positive", positive=True)
    mirrored = substitute(modes.equation, {parameter: -parameter})
    if parameter.is_nonnegative or is_zero(mirrored**2 - modes.equation**2):
        return None

    def made_real(e: Expr) -> Expr:
        e = substitute(e, {parameter: -size})
        e = min(e, sp.expand_mul(e / sp.I), key=lambda form: form.has(sp.I))
        return substitute(e, {size: -parameter})

    return modes._replace(y=made_real(modes.y), equation=made_real(modes.equation))


def _bisected(f: Any, a: float, b: float) -> float:
    negative = real(f([a])) < 0
    for _ in range(55):
        a, b = ((a + b) / 2, b) if (real(f([(a + b) / 2])) < 0) == negative else (a, (a + b) / 2)
    return (a + b) / 2


def numbered(statement: Statement, modes: Modes, roots: list[float]) -> list[tuple[Expr, Expr]]:
    """The roots as values of the parameter, or of a combination such as k*L on which alone the equation depends."""
    assert modes.equation is not None
    others, scaled = symbols_of(modes.equation) - {modes.parameter}, Symbol("$scaled")
    arguments = (
        k.args[-1] for k in ordered(kernels_of(modes.equation)) if not k.is_Pow and mentions(k, modes.parameter)
    )
    for quantity in arguments if others else [modes.parameter]:
        for value in isolate(quantity - scaled, modes.parameter)[:1]:
            factors = factors_in(loosen(substitute(modes.equation, {modes.parameter: value})), scaled)
            if all(symbols_of(factor) == {scaled} for factor in factors):
                at = Line(statement.guide.values).floats.function(quantity, (modes.parameter,))
                return [(quantity, sp.Float(real(at([root])), 10)) for root in roots]
    return []
