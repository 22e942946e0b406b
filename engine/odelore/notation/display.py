"""An expression as a person arranges it: with primes, plain letters under integrals, and few minus signs.

For example, -(-2*y' + x)*exp(x) becomes (2*y' - x)*exp(x). Every form here has the value of the original.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection, Iterable
from typing import Any, ClassVar

import sympy as sp
from sympy import Add, Expr, Mul, S, Symbol
from sympy.core.function import AppliedUndef

_AS_WRITTEN = (sp.Piecewise, sp.Min, sp.Max, sp.And, sp.elliptic_k, sp.Abs)
_ODD = (sp.sin, sp.tan, sp.sinh, sp.tanh, sp.atan, sp.erf)
_BOUND = re.compile(r"_[wsr]\d*")


class _Placed(Symbol):
    """SymPy sorts the factors of a product by `place`: plain symbols have (2, 0), and sums (3, 1)."""

    place: ClassVar[tuple[int, int]]

    @classmethod
    def class_key(cls) -> tuple[int, int, str]:
        return *cls.place, cls.__name__


class _Variable(_Placed):
    """The independent variable, which stands after the parameters: w*t."""

    place = 2, 1


class _Dependent(_Placed):
    """The unknown function, which stands after that: k*t*N."""

    place = 2, 2


class _Primed(_Placed):
    """y', which stands after its coefficient. So does y in (x + 1)*y."""

    place = 3, 9


class _Unknown(_Placed):
    """The r of a polynomial equation, by whose falling powers the terms go."""

    place = 3, 8


def names_of(*expressions: Any) -> set[str]:
    return {atom.name for e in expressions for atom in e.atoms(Symbol, AppliedUndef)}


def free_letter(choices: Iterable[str], taken: Collection[str]) -> str:
    choices = list(choices)
    numbered = (f"{choices[0]}{n}" for n in itertools.count(1))
    return next(name for name in itertools.chain(choices, numbered) if name not in taken)


def for_display(e: Any, funcs: tuple[Expr, ...], prime: str = "'", partial: Any = sp.Derivative) -> Any:
    """The unknowns lose their argument, and their derivatives get primes."""
    variables = {func.args[0] for func in funcs if func.args}

    def visit(node: Any) -> Any:
        if node in funcs:
            return _Unknown(node.name) if node.is_Symbol else _Dependent(node.name)
        if node in variables:
            return _Variable(node.name)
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
                return partial(call, *(moved.get(v, visit(v)) for v in inner.variables))
        if isinstance(node, sp.CRootOf):
            return node
        rebuilt = _rebuilt(node, tuple(map(visit, node.args)))
        if isinstance(rebuilt, sp.Integral):
            return _indefinite(rebuilt)
        return _coefficient_first(rebuilt) if rebuilt.is_Mul else rebuilt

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


def _coefficient_first(product: Expr) -> Expr:
    sums = [factor for factor in product.args if factor.is_Add]
    if not sums or any(factor.has(_Dependent, _Primed) for factor in sums):
        return product
    bases = ((factor, factor.as_base_exp()[0]) for factor in product.args)
    return Mul(*(f.xreplace({b: _Primed(b.name)}) if isinstance(b, _Dependent) else f for f, b in bases))


def _indefinite(integral: sp.Integral) -> Expr:
    """The integral of g(w) dw up to y is that of g(y) dy."""
    *inner, (bound, *limits) = integral.limits
    is_open = len(limits) == 1 and limits[0].is_Symbol and not isinstance(limits[0], _Primed)
    if is_open and not inner and limits[0].name not in names_of(integral.function):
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
    number, factors = _with_joined_roots(number, factors)
    if factors == list(Mul.make_args(rest)):
        return product
    return Mul._from_args(factors if number == 1 else [number, *factors])


def _with_joined_roots(number: Expr, factors: list[Expr]) -> tuple[Expr, list[Expr]]:
    """SymPy takes the numbers out of a root. They go back in, to give sqrt(2*pi), sqrt(2*g*h) and 1/sqrt(2*m)."""
    roots = [f for f in factors if f.is_Pow and f.exp in (S.Half, -S.Half)]
    numbers = [f for f in roots if f.exp > 0 and (f.base.is_Integer or f.base is S.Pi)]
    others = [f for f in roots if f not in numbers]
    if len(numbers) > 1:
        roots, base, exponent = numbers, Mul(*(f.base for f in numbers)), S.Half
    elif len(numbers) == len(others) == 1 and numbers[0].base.is_Integer and not others[0].is_number:
        (base, exponent), scale = others[0].args, numbers[0].base
        if number.is_Rational and number.q % scale == 0:  # sqrt(2)/2 is 1/sqrt(2)
            number, scale = number * scale, scale ** (-2 * exponent)
        elif exponent < 0:
            return number, factors
        base = Mul(scale, base, evaluate=False) if base.is_Add else scale * base
    else:
        return number, factors
    return number, [sp.Pow(base, exponent, evaluate=False), *(f for f in factors if f not in roots)]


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
