"""An expression as a person arranges it: with primes, plain letters under integrals, and few minus signs.

For example, -(-2*y' + x)*exp(x) becomes (2*y' - x)*exp(x). Every form here has the value of the original.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection, Iterable
from typing import Any

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol
from sympy.core.function import AppliedUndef

_AS_WRITTEN = (sp.Piecewise, sp.Min, sp.Max, sp.And, sp.elliptic_k)
_ODD = (sp.sin, sp.tan, sp.sinh, sp.tanh, sp.atan, sp.erf)
_BOUND = re.compile(r"_[wsr]\d*")


class _Primed(Symbol):
    """y', which stands after its coefficient."""

    @classmethod
    def class_key(cls) -> tuple[int, int, str]:
        return 3, 9, "Primed"


class _Unknown(Symbol):
    """The r of a polynomial equation, by whose falling powers the terms go."""

    @classmethod
    def class_key(cls) -> tuple[int, int, str]:
        return 3, 8, "Unknown"


def names_of(*expressions: Any) -> set[str]:
    return {atom.name for e in expressions for atom in e.atoms(Symbol, AppliedUndef)}


def free_letter(choices: Iterable[str], taken: Collection[str]) -> str:
    choices = list(choices)
    numbered = (f"{choices[0]}{n}" for n in itertools.count(1))
    return next(name for name in itertools.chain(choices, numbered) if name not in taken)


def for_display(e: Any, funcs: tuple[Expr, ...], prime: str = "'", partial: Any = sp.Derivative) -> Any:
    """The unknowns lose their argument, and their derivatives get primes."""

    def visit(node: Any) -> Any:
        if node in funcs:
            return _Unknown(node.name) if node.is_Symbol else Symbol(node.name)
        inner = node.expr if isinstance(node, sp.Subs) else node
        if isinstance(inner, sp.Derivative) and isinstance(inner.expr, AppliedUndef) and len(inner.expr.args) == 1:
            name = inner.expr.name + prime * int(inner.derivative_count)
            if inner is node and inner.expr in funcs:
                return _Primed(name)
            return sp.Function(name)(visit(node.point[0] if inner is not node else inner.expr.args[0]))
        if isinstance(node, sp.Subs) and isinstance(inner, sp.Derivative):
            moved = dict(zip(node.variables, map(visit, node.point), strict=True))
            call = visit(inner.expr.xreplace(moved))
            if all(arg.is_Symbol for arg in call.args) and len(set(call.args)) == len(call.args):
                return partial(call, *(moved.get(v, v) for v in inner.variables))
        if isinstance(node, sp.CRootOf):
            return node
        rebuilt = _rebuilt(node, tuple(map(visit, node.args)))
        return _indefinite(rebuilt) if isinstance(rebuilt, sp.Integral) else rebuilt

    shown = visit(e)
    taken = names_of(shown, *funcs)
    for bound in sorted(name for name in names_of(shown) if _BOUND.fullmatch(name)):
        taken.add(name := free_letter("swzqp", taken))
        shown = renamed(shown, {Symbol(bound): Symbol(name)})
    return shown


def renamed(e: Any, table: dict[Any, Any]) -> Any:
    """As `xreplace`, but a relation is not evaluated."""
    if e in table:
        return table[e]
    return e if isinstance(e, sp.CRootOf) else _rebuilt(e, tuple(renamed(arg, table) for arg in e.args))


def _rebuilt(node: Any, args: tuple[Any, ...]) -> Any:
    if args == node.args:
        return node
    return node.func(*args, evaluate=False) if node.is_Relational or isinstance(node, _AS_WRITTEN) else node.func(*args)


def _indefinite(integral: sp.Integral) -> Expr:
    """The integral of g(w) dw up to y is that of g(y) dy."""
    *inner, (bound, *limits) = integral.limits
    if len(limits) == 1 and type(limits[0]) is Symbol and not inner and not integral.function.has(limits[0]):
        return sp.Integral(integral.function.xreplace({bound: limits[0]}), limits[0])
    return integral


def is_negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_negative)


def in_reading_order(terms: list[Expr]) -> list[Expr]:
    """The highest derivative first, and no minus sign in front if some term has none."""

    def primes(term: Expr) -> int:
        return max((len(s.name) - len(s.name.rstrip("'′")) for s in term.atoms(Symbol)), default=0)

    def degree(term: Expr) -> int:
        powers = (factor.as_base_exp() for factor in Mul.make_args(term))
        return sum(int(n) for base, n in powers if isinstance(base, _Unknown) and n.is_Integer)

    terms = sorted(map(with_few_signs, terms), key=lambda term: (primes(term), degree(term)), reverse=True)
    if primes(terms[0]) > 1:  # as in -y''/2 + V*y
        return terms
    first = next((n for n, term in enumerate(terms) if not is_negative(term)), 0)
    return [terms[first], *terms[:first], *terms[first + 1 :]]


def with_few_signs(product: Expr) -> Expr:
    """A sum of negative terms gives up its sign, and a leading minus goes into a difference. Roots of numbers join."""
    if not product.is_Mul:
        return product
    number, rest = product.as_coeff_Mul()
    factors = list(Mul.make_args(rest))
    sums = [n for n, f in enumerate(factors) if f.as_base_exp()[0].is_Add and f.as_base_exp()[1].is_Integer]
    for n in sums:
        if all(map(is_negative, factors[n].as_base_exp()[0].args)):
            number *= S.NegativeOne ** factors[n].as_base_exp()[1]
            factors[n] = _reversed(factors[n])
    for n in sorted(sums, key=lambda n: bool(factors[n].is_Pow)):
        base, exponent = factors[n].as_base_exp()
        if number < 0 and exponent % 2 and any(map(is_negative, base.args)):
            number, factors[n] = -number, _reversed(factors[n])
    for n, factor in enumerate(factors):
        if number < 0 and (opposite := _opposite(factor)) is not None:
            number, factors[n] = -number, opposite
    roots = [f for f in factors if f.is_Pow and f.exp == S.Half and (f.base.is_Integer or f.base is S.Pi)]
    if len(roots) > 1:
        joined = sp.Pow(Mul(*(f.base for f in roots)), S.Half, evaluate=False)
        factors = [joined, *(f for f in factors if f not in roots)]
    if factors == list(Mul.make_args(rest)):
        return product
    return Mul._from_args(factors if number == 1 else [number, *factors])


def _reversed(power: Expr) -> Expr:
    base, exponent = power.as_base_exp()
    opposite = Add(*(-term for term in base.args))
    return opposite if exponent == 1 else sp.Pow(opposite, exponent, evaluate=False)


def _opposite(factor: Expr) -> Expr | None:
    """-sin(s - x) as sin(x - s), also under an integral sign."""
    if isinstance(factor, _ODD) and factor.args[0].is_Add and any(map(is_negative, factor.args[0].args)):
        return factor.func(_reversed(factor.args[0]), evaluate=False)
    if isinstance(factor, sp.Integral) and not is_negative(inner := with_few_signs(-factor.function)):
        return None if inner.is_Add else sp.Integral(inner, *factor.limits)
    return None
