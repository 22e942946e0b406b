"""The values of the parameters at which a formula fails, and those at which it takes another real form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import determinant, diff
from odelore.algebra.field import normal
from odelore.algebra.functions import kummer_u, parabolic_d
from odelore.algebra.nodes import Primitive, is_undefined, kernels_of, ordered, size, substitute, symbols_of
from odelore.algebra.numeric import depends, is_finite
from odelore.algebra.radicals import loosen
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import factors_in
from odelore.algebra.tidy import tidy
from odelore.model.curves import Curve, Implicit
from odelore.model.equation import Equation
from odelore.model.verification import check_solution, own_constants
from odelore.notation.jet import Y
from odelore.problems.forms import shortest, with_merged_roots
from odelore.problems.statement import Statement, Table

_SINGULAR_AT_ZERO = (sp.log, sp.bessely, sp.besselk, sp.Ei, sp.Ci, kummer_u)


def _is_constant(e: Expr) -> bool:
    """Whether it is made of the user's parameters alone."""
    return bool(symbols_of(e)) and not any(s.name.startswith("$") for s in symbols_of(e))


def constant_factors(expressions: Iterable[Expr]) -> list[Expr]:
    """The factors, in the parameters alone, that can vanish for real ones."""
    found: dict[Expr, None] = {}
    for e in expressions:
        with allowance(LIMITS.glance):
            parameters = [s for s in symbols_of(e) if _is_constant(s)]
            for factor in filter(_is_constant, factors_in(e, *parameters) if parameters else ()):
                if factor.is_Pow and not isinstance(factor, sp.exp):
                    found |= dict.fromkeys(constant_factors([factor.base]))
                elif not _never_vanishes(factor):
                    found[factor] = None
    return ordered(found)


def _never_vanishes(e: Expr) -> bool:
    if isinstance(e, sp.exp | sp.cosh | sp.gamma) or e.is_nonzero:
        return True
    real = e.xreplace({s: Symbol(s.name, real=True) for s in symbols_of(e) if s.is_real is None})
    return size(e) < 40 and bool(real.is_positive or real.is_negative)


def rationalised(e: Expr) -> list[Expr]:
    """For p + sqrt(q), the factors of p^2 - q, one of which vanishes wherever it does. Any other e stays."""
    roots = [k for k in kernels_of(e) if k.is_Pow and k.exp is S.Half]
    if len(roots) != 1 or not all(k.is_Pow for k in kernels_of(e)):
        return [e]
    return constant_factors([e * substitute(e, {roots[0]: -roots[0]})]) or [e]


def singular_parts(expressions: Iterable[Expr]) -> list[Expr]:
    """What the formulas divide by, or take the logarithm of."""
    found = []
    for node in ordered({node for e in expressions for node in e.atoms(sp.Pow, *_SINGULAR_AT_ZERO)}):
        if not node.is_Pow:
            found.append(node.args[-1])
        elif node.exp.could_extract_minus_sign():
            found.append(node.base)
    return list(dict.fromkeys(found))


def divisors(expressions: Iterable[Expr]) -> list[Expr]:
    return constant_factors(singular_parts(expressions))


def merging(equation: Equation, curve: Curve) -> list[Expr]:
    """Where the constants stop being independent: factors of the determinant of ∂(y, y', ...)/∂C."""
    constants = own_constants(equation, curve)
    if not any(_is_constant(s) for part in curve.parts for s in symbols_of(part)) or len(constants) > 4:
        return []
    with allowance(LIMITS.glance):
        if isinstance(curve, Implicit):
            return constant_factors(diff(curve.gap, v) for v in (Y, *constants))
        derivatives = curve.derivatives(len(constants) - 1)
        return constant_factors([determinant([[curve.rate(d, c) for d in derivatives] for c in constants])])
    return []


def poles(expressions: Iterable[Expr], general: bool) -> list[Expr]:
    """Each z for which a special function is undefined, or merges with its partner, at z = 0, -1, -2, ..."""
    found = []
    kernels = ordered({k for e in expressions for k in kernels_of(e)})
    for kernel in kernels:
        if isinstance(kernel, sp.hyper):
            found += kernel.bq
        elif isinstance(kernel, sp.gamma) or (
            general and isinstance(kernel, kummer_u) and any(isinstance(k, sp.hyper) for k in kernels)
        ):
            found.append(kernel.args[0])
        elif general and isinstance(kernel, parabolic_d) and parabolic_d(kernel.args[0], -kernel.args[1]) in kernels:
            found.append(-kernel.args[0])
    found = [z for z in dict.fromkeys(found) if _is_constant(z) and not z.is_positive]
    return [z for z in found if not any((gap := normal(z - other)).is_Integer and gap > 0 for other in found)]


def own_divisors(equation: Equation) -> list[Expr]:
    """Where the equation itself is undefined, there is nothing to assume."""
    return divisors([equation.written if equation.rhs is None else equation.rhs])


def specialised(statement: Statement, factor: Expr) -> tuple[Statement, Table] | None:
    """The problem where this factor is zero, if it is still one of the same order."""
    if (table := _solved_for_a_parameter(factor, S.Zero)) is None:
        return None
    with allowance(LIMITS.glance):
        special, order = statement.substitute(table), statement.equation.order
        written, values = special.equation.written, (c.value for c in special.conditions if c.value is not None)
        if is_undefined(written) or any(is_undefined(value) and not value.is_Number for value in values):
            return None
        if special.equation.order == order and is_finite(written) and depends(written, special.equation.top):
            return special, table
    return None


def substituted(condition: Any, table: Table) -> Any:
    return condition.func(substitute(condition.lhs, table), substitute(condition.rhs, table), evaluate=False)


def _solved_for_a_parameter(e: Expr, value: Expr) -> Table | None:
    """The parameter that gives the simplest formula, and needs no division by another."""
    if any(not k.is_Pow for k in kernels_of(e)):
        return None
    options = [
        (p, root) for p in ordered(symbols_of(e)) for root in isolate(e - value, p)[:1] if not root.has(S.ImaginaryUnit)
    ]
    options.sort(key=lambda pair: (len(kernels_of(pair[1])), bool(divisors(pair[1:])), size(pair[1])))
    return next(({p: root} for p, root in options), None)


def solved_where_negative(statement: Statement, radicand: Expr) -> list[Curve]:
    """The general solution in the form that is real where the radicand is negative.

    The strategy writes its answers for positive parameters, so it is given -radicand as one.
    """
    positive = Symbol("$positive", positive=True)
    if (table := _solved_for_a_parameter(radicand, -positive)) is None:
        return []
    equation, found = statement.equation, []
    for curve in statement.solved(Equation(substitute(equation.written, table))).solutions:
        curve = curve.substitute({positive: shortest(-radicand)}).map(_tidy_arguments)
        for form in (each.map(with_merged_roots) for each in _without_moduli(curve)):
            if (proof := check_solution(equation, form)) and proof.how:
                found.append(form)
                break
    return found


def _without_moduli(curve: Curve) -> Iterator[Curve]:
    """A parameter z that was solved for by a square root comes back as sqrt(z^2). Offer z in its place, then -z."""
    roots = {k for part in curve.parts for k in kernels_of(part) if k.is_Pow and _is_constant(k)}
    moduli = [k for k in roots if not kernels_of(loosen(k))]
    if not moduli:
        yield curve
        return
    for side in (1, -1):
        yield curve.substitute({k: side * loosen(k) for k in moduli}).map(_tidy_arguments)


def _tidy_arguments(e: Expr) -> Expr:
    if not e.args or isinstance(e, Primitive | sp.CRootOf):
        return e
    return tidy(e) if _is_constant(e) and isinstance(e, Expr) else e.func(*map(_tidy_arguments, e.args))
