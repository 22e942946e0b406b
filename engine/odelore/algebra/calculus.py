"""Differentiation, and the raw arithmetic that makes it many times faster than SymPy's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from sympy import Add, Expr, Mul, Piecewise, Pow, S, Symbol, exp, hyper, log, meijerg
from sympy.core.function import AppliedUndef, ArgumentIndexError, Derivative, Subs

from odelore.algebra.budget import GaveUp, cached, spend
from odelore.algebra.functions import KNOWN
from odelore.algebra.nodes import (
    Primitive,
    SumOverRoots,
    arbitrary,
    is_arithmetic,
    is_undefined,
    name_and_orders,
    substitute,
    symbols_of,
)
from odelore.algebra.shortcuts import assembled, rational


def diff(e: Expr, *variables: Symbol) -> Expr:
    """The derivative, left unsimplified: most are only evaluated at a point, or go straight to `normal`."""
    for variable in variables:
        e = _diff(e, variable)
    return e


def raw_sum(*terms: Expr) -> Expr:
    """A sum that skips SymPy's sorting and collecting."""
    return assembled(Add, [t for t in terms if t is not S.Zero])


def raw_product(*factors: Expr) -> Expr:
    """A product that skips SymPy's sorting and collecting."""
    for factor in factors:
        if factor is S.Zero:
            return factor
    return assembled(Mul, [f for f in factors if f is not S.One])


def minus(a: Expr, b: Expr) -> Expr:
    return raw_sum(a, raw_product(S.NegativeOne, b))


def over(a: Expr, b: Expr) -> Expr:
    return raw_product(a, raw_power(b, -1))


def determinant(rows: Sequence[Sequence[Expr]]) -> Expr:
    """By cofactors, left unsimplified."""
    if not rows:
        return S.One
    minors = (determinant([other[1:] for j, other in enumerate(rows) if j != k]) for k in range(len(rows)))
    return raw_sum(*(raw_product(rational((-1) ** k), rows[k][0], minor) for k, minor in enumerate(minors)))


def plug(e: Expr, table: Mapping[Expr, Expr]) -> Expr:
    """Substitute for symbols or calls without letting SymPy rearrange the sums and products."""
    done = {key: S.NaN if is_undefined(value) else value for key, value in table.items()}
    touched = frozenset().union(*map(symbols_of, table))

    def visit(node: Expr) -> Expr:
        if symbols_of(node).isdisjoint(touched):
            return node
        value = done.get(node)
        if value is None:
            spend(1)
            value = done[node] = arithmetic(node) if is_arithmetic(node) else other(node)
        return value

    def arithmetic(node: Expr) -> Expr:
        args = [visit(arg) for arg in node.args]
        for arg in args:
            if arg is S.NaN or arg is S.ComplexInfinity:  # a zero factor must not hide log(0) or 1/0
                return S.NaN
        return rebuilt(node, args)

    def other(node: Expr) -> Expr:
        value = substitute(node, table)
        return S.NaN if is_undefined(value) else value

    return visit(e)


def rebuilt(node: Expr, args: Iterable[Expr]) -> Expr:
    """A raw sum, product or whole power of the same kind as `node`."""
    if node.is_Pow:
        return raw_power(next(iter(args)), int(node.exp))
    return (raw_sum if node.is_Add else raw_product)(*args)


def raw_power(base: Expr, exponent: int) -> Expr:
    if base.is_Atom or exponent in (0, 1):
        return Pow(base, rational(exponent))
    return assembled(Pow, (base, rational(exponent)))


@cached
def _diff(e: Expr, v: Symbol) -> Expr:
    if v not in symbols_of(e):
        return S.Zero
    if e.is_Symbol:
        return S.One
    spend(1)
    args = e.args
    if e.is_Add:
        return raw_sum(*[_diff(term, v) for term in args])
    if e.is_Mul:
        rates = enumerate([_diff(factor, v) for factor in args])
        return raw_sum(*[raw_product(*args[:i], rate, *args[i + 1 :]) for i, rate in rates if rate is not S.Zero])
    if isinstance(e, Primitive):
        return _diff_primitive(e, v)
    if isinstance(e, Piecewise):
        return Piecewise(*((_diff(piece, v), where) for piece, where in args), evaluate=False)
    if isinstance(e, SumOverRoots):
        term, root, *coefficients = args
        polynomial = raw_sum(*(raw_product(c, raw_power(root, k)) for k, c in enumerate(coefficients)))
        drift = over(_diff(polynomial, v), _diff(polynomial, root))
        return SumOverRoots(minus(_diff(term, v), raw_product(drift, _diff(term, root))), *args[1:])
    return raw_sum(*(raw_product(_slope(e, i), _diff(a, v)) for i, a in enumerate(args) if v in symbols_of(a)))


def _diff_primitive(e: Primitive, v: Symbol) -> Expr:
    integrand, bound, *limits = e.args
    terms = [
        raw_product(side, substitute(integrand, {bound: limit}), _diff(limit, v))
        for side, limit in zip((S.One, S.NegativeOne), limits, strict=False)
        if v in symbols_of(limit)
    ]
    if v != bound and v in symbols_of(integrand):
        terms.append(Primitive(_diff(integrand, v), bound, *limits))
    return raw_sum(*terms)


@cached
def _slope(e: Expr, index: int) -> Expr:
    """The derivative of a function by its own argument."""
    if e.is_Pow:
        if index == 1:
            return raw_product(e, log(e.base))
        if e.exp.is_Integer:
            return raw_product(e.exp, raw_power(e.base, int(e.exp) - 1))
        return raw_product(e.exp, e, raw_power(e.base, -1))
    if isinstance(e, exp):
        return e
    if isinstance(e, AppliedUndef):
        name, orders = name_and_orders(e)
        return arbitrary(name, e.args, (n + (i == index) for i, n in enumerate(orders)))
    if (known := KNOWN.get(e.func)) and known.rate and index == known.place % len(e.args):
        return known.rate(*e.args)
    if isinstance(e, hyper | meijerg) and index < 2:
        raise GaveUp("a hypergeometric function has no derivative by its parameters")
    spend(20)
    try:
        slope = e.fdiff(index + 1)
    except (ArgumentIndexError, AttributeError, NotImplementedError) as error:
        raise GaveUp(f"cannot differentiate {e.func}") from error
    if slope.has(Derivative, Subs):
        raise GaveUp(f"cannot differentiate {e.func}")
    return slope
