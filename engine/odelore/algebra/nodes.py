"""Arbitrary functions and unevaluated integrals as light expression nodes, and the walks that understand them.

SymPy's `Derivative`, `Subs` and `Integral` are slow to build and to differentiate, so they appear only in results.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sympy import Add, CRootOf, Expr, Function, Mul, Pow, S, Symbol, hyper, legendre
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import GaveUp, cached, spend

_UNDEFINED = frozenset(map(type, (S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity)))
_NONE: frozenset[Any] = frozenset()


class Primitive(Expr):
    """`Primitive(g, w, upper[, lower])` is the integral of g dw. Without `lower`, it starts at any fixed point."""

    is_commutative = True
    is_number = False

    @property
    def free_symbols(self) -> set[Symbol]:
        return set(symbols_of(self))


class SumOverRoots(Expr):
    """`SumOverRoots(g, r, c0, c1, ...)` is the sum of g over the roots r of c0 + c1*r + ..., which are distinct."""

    is_commutative = True
    is_number = False

    @property
    def free_symbols(self) -> set[Symbol]:
        return set(symbols_of(self))


def primitive(integrand: Expr, variable: Symbol) -> Expr:
    """The unevaluated antiderivative."""
    bound = Symbol(f"$w{nesting(integrand)}")
    return Primitive(substitute(integrand, {variable: bound}), bound, variable)


def arbitrary(name: str, args: Iterable[Expr], orders: Iterable[int] = ()) -> Expr:
    """An arbitrary function, differentiated `orders[i]` times in its argument i. The orders are kept in the name."""
    orders = tuple(orders)
    return _function(f"{name}'{','.join(map(str, orders))}" if any(orders) else name)(*args)


def name_and_orders(call: Expr) -> tuple[str, tuple[int, ...]]:
    name, _, orders = call.func.__name__.partition("'")
    return name, tuple(map(int, orders.split(","))) if orders else (0,) * len(call.args)


@cached
def _function(name: str) -> Any:
    return Function(name)


@cached
def symbols_of(e: Expr) -> frozenset[Symbol]:
    """The free symbols."""
    if e.is_Add or e.is_Mul or e.is_Pow:
        return _NONE.union(*map(symbols_of, e.args))
    if e.is_Symbol:
        return frozenset((e,))
    if isinstance(e, CRootOf):  # a number, though its polynomial is written in x
        return frozenset()
    if isinstance(e, Primitive | SumOverRoots):
        return (symbols_of(e.args[0]) - {e.args[1]}).union(*map(symbols_of, e.args[2:]))
    return frozenset().union(*map(symbols_of, e.args))


def mentions(e: Expr, *variables: Symbol) -> bool:
    return not symbols_of(e).isdisjoint(variables)


@cached
def kernels_of(e: Expr) -> frozenset[Expr]:
    """Every function call, integral and fractional or symbolic power, at any depth outside integrands."""
    if e.is_Add or e.is_Mul or not e.args:
        return _NONE.union(*map(kernels_of, e.args))
    if e.is_Pow and e.args[1].is_Integer:
        return kernels_of(e.args[0])
    inner = _NONE.union(*map(kernels_of, e.args[2:] if isinstance(e, Primitive | SumOverRoots) else e.args))
    return inner | {e} if isinstance(e, Expr) else inner


def calls_of(e: Expr) -> list[Expr]:
    return ordered(k for k in kernels_of(e) if isinstance(k, AppliedUndef))


def is_arithmetic(e: Expr) -> bool:
    return bool(e.is_Add or e.is_Mul or (e.is_Pow and e.args[1].is_Integer))


@cached
def is_undefined(e: Expr) -> bool:
    return any(map(is_undefined, e.args)) if e.args else type(e) in _UNDEFINED


@cached
def size(e: Expr) -> int:
    return 1 + sum(map(size, e.args))


@cached
def nesting(e: Expr) -> int:
    """How deeply integrals are nested."""
    return isinstance(e, Primitive) + max(map(nesting, e.args), default=0)


@cached
def sort_key(e: Expr) -> Any:
    """Much cheaper than SymPy's own."""
    if e.args:
        return size(e), type(e).__name__, tuple(map(sort_key, e.args))
    return (1, "", (e.q, abs(e.p), -e.p)) if e.is_Rational else (1, type(e).__name__, (getattr(e, "name", ""),))


def ordered(expressions: Iterable[Expr]) -> list[Expr]:
    """Smallest first, in an order that does not depend on hashes."""
    return sorted(expressions, key=sort_key)


def construct(head: Any, args: Sequence[Expr]) -> Expr:
    """Apply a SymPy function, whose own evaluation may raise on arguments at which it is undefined."""
    if head not in (Add, Mul, Pow) and any(map(is_undefined, args)):
        return S.NaN
    if head is legendre and not args[0].is_integer and args[1].could_extract_minus_sign():
        return hyper([-args[0], args[0] + 1], [1], (1 - args[1]) / 2)  # SymPy would take the degree for a whole number
    if head is hyper and args[2] == 0:
        return S.One
    try:
        return head(*args)
    except (TypeError, ValueError, OverflowError) as error:
        raise GaveUp(f"{head} is undefined here") from error


def substitute(e: Expr, table: Mapping[Expr, Expr]) -> Expr:
    """Replace all the keys at once, leaving variables of integration alone."""
    done = dict(table)
    touched = frozenset().union(*map(symbols_of, table))
    prune = all(map(symbols_of, table))

    def visit(node: Expr) -> Expr:
        if node in done:
            return done[node]
        if not node.args or (prune and touched.isdisjoint(symbols_of(node))):
            return node
        spend(4)
        if isinstance(node, Primitive):
            integrand, bound, *limits = node.args
            inside = {key: value for key, value in table.items() if not mentions(key, bound)}
            args = [substitute(integrand, inside), bound, *map(visit, limits)]
        else:
            args = [visit(arg) for arg in node.args]
        done[node] = node if tuple(args) == node.args else construct(node.func, args)
        return done[node]

    return visit(e)
