"""Short ways through SymPy's constructors of sums, products and powers. For worker processes alone.

SymPy allows for matrices, infinities, orders and floats in every product. Nearly all of ours are a rational number
times powers of plain things, such as 3*x^2*sin(y), and need only gathering and sorting. Each shortcut gives exactly
SymPy's own result, which a property test checks, and leaves all else to SymPy.
"""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from typing import Any

from sympy import Add, Basic, Derivative, Expr, Integral, Mul, Pow, Rational, S, Symbol, exp
from sympy.core.basic import ordering_of_classes
from sympy.core.function import Function
from sympy.core.parameters import global_parameters

from odelore.algebra.budget import cached
from odelore.algebra.nodes import Primitive, is_undefined, kernels_of, symbols_of

_RANKS = {name: n for n, name in enumerate(ordering_of_classes)}
_ONE = S.One
_REMEMBERED = 4000
_ANY_NUMBER = object()  # SymPy merges the powers of any two numbers


@cached
def canonical_key(e: Any) -> Any:
    """Sorts as `Basic.compare` does."""
    name, content = type(e).__name__, e._hashable_content()
    parts = [canonical_key(part) if isinstance(part, Basic) else part for part in content]
    return _RANKS.get(name, len(_RANKS)), name, len(content), *parts


@functools.lru_cache(_REMEMBERED)
def rational(p: int, q: int = 1) -> Rational:
    """Equal numbers are then one object, which every table finds without comparing."""
    return Rational(p, q)


def assembled(head: Any, args: Sequence[Expr]) -> Expr:
    """A sum, a product or a power of exactly these commuting arguments."""
    if len(args) < 2:
        return args[0] if args else head.identity
    e = object.__new__(head)
    e._assumptions, e._mhash, e._args, e.is_commutative = head.default_assumptions, None, tuple(args), True
    return e


def _is_plain_base(e: Any) -> bool:
    """Whether SymPy leaves every rational power of it as it is."""
    kind: Any = type(e)
    return kind is Symbol or (_is_finite_in_symbols(e) if kind is Add else _has_inert_powers(kind) and not e.is_number)


@functools.cache
def _is_opaque(kind: Any) -> bool:
    """Whether sums and products take such a node as it is."""
    return issubclass(kind, (Function, Derivative, Integral, Primitive)) and kind is not exp


@functools.cache
def _has_inert_powers(kind: Any) -> bool:
    return _is_opaque(kind) and kind._eval_power is Expr._eval_power


@cached
def _is_finite_in_symbols(e: Expr) -> bool:
    return not e.is_number and not any(term.is_infinite for term in e.args)


@cached
def _gathering_key(e: Expr) -> Any:
    """What SymPy gathers a power by. None if SymPy would not leave it as it stands."""
    base, exponent = (S.Exp1, e._args[0]) if type(e) is exp else e._args
    if type(e) is Pow and (type(base) in (Pow, exp) or Pow(base, exponent) != e):  # it may have been built raw
        return None
    if type(e) is exp and exponent.is_number and exp(exponent) != e:
        return None
    if base.is_Number:
        return _ANY_NUMBER if base.is_Integer and base.p > 1 else None
    if base.is_number and base is not S.Pi and base is not S.Exp1:
        return None
    if isinstance(exponent, Rational):
        return base
    share, unit = exponent.as_coeff_Mul()
    return (base, unit) if share is _ONE or (share.is_Rational and not unit.is_Add) else None


def quick_product(args: Sequence[Any]) -> Expr | None:
    p = q = 1
    factors: dict[Any, Expr] = {}
    waiting = [arg for arg in args if arg is not _ONE]
    if len(waiting) < 2:
        return _lone(waiting, _ONE)
    for factor in waiting:
        kind: Any = type(factor)
        key = factor
        if kind is Mul:
            waiting += factor._args
            continue
        if kind is Pow or kind is exp:
            if (key := _gathering_key(factor)) is None:
                return None
        elif isinstance(factor, Rational):
            p, q = p * factor.p, q * factor.q
            continue
        elif not (kind is Symbol or kind is Add or factor is S.Pi or _is_opaque(kind)):
            return None
        if not factor.is_commutative:
            return None
        count, known = len(factors), factors.setdefault(key, factor)
        if len(factors) == count:
            if not _is_plain_base(key):
                return None
            factors[key] = Pow(key, _exponent(known) + _exponent(factor))
    ordered = [factor for factor in factors.values() if factor is not _ONE]
    if len(ordered) > 1:
        ordered.sort(key=canonical_key)
    if p == q:
        return assembled(Mul, ordered)
    if not p:
        return None
    number = rational(p, q)
    if len(ordered) == 1 and ordered[0].is_Add:  # SymPy multiplies a number into a sum
        return Add(*[Mul(number, term) for term in ordered[0]._args]) if global_parameters.distribute else None
    return assembled(Mul, [number, *ordered])


def _exponent(factor: Expr) -> Expr:
    return factor._args[1] if factor.is_Pow else S.Zero if factor is _ONE else _ONE


def _lone(args: Sequence[Any], identity: Expr) -> Expr | None:
    """SymPy returns a lone argument untouched."""
    return identity if not args else args[0] if isinstance(args[0], Expr) else None


def quick_sum(args: Sequence[Any]) -> Expr | None:
    number = S.Zero
    terms: dict[tuple[Expr, ...], Expr] = {}
    waiting = [arg for arg in args if arg is not number]
    if len(waiting) < 2:
        return _lone(waiting, number)
    for term in waiting:
        kind = type(term)
        if kind is Add:
            waiting += term._args
            continue
        if kind is Mul and len(term._args) > 1:
            first, key = term._args[0], term._args
            if first.is_Number:
                key = key[1:]
                if not first.is_Rational or first is _ONE or not first.p:
                    return None
                if len(key) == 1 and not _is_plain_factor(key[0]):
                    return None
        elif isinstance(term, Rational):
            number = term if number is S.Zero else number + term
            continue
        elif _is_plain_factor(term):
            key = (term,)
        else:
            return None
        if not term.is_commutative:
            return None
        count, known = len(terms), terms.setdefault(key, term)
        if len(terms) == count:
            if not all(map(_is_finite_factor, key)):
                return None
            scale = known.as_coeff_Mul()[0] + term.as_coeff_Mul()[0]
            terms[key] = scale if scale is S.Zero else assembled(Mul, key if scale is _ONE else (scale, *key))
    ordered = sorted([term for term in terms.values() if term is not S.Zero], key=canonical_key)
    return assembled(Add, ordered if number is S.Zero else [number, *ordered])


def _is_plain_factor(e: Any) -> bool:
    kind: Any = type(e)
    return _gathering_key(e) is not None if kind is Pow or kind is exp else kind is Symbol or _is_opaque(kind)


def _is_finite_factor(e: Expr) -> bool:
    return not (e.is_Number or is_undefined(e))


def quick_power(args: Sequence[Any]) -> Expr | None:
    base, exponent = args
    if not (isinstance(base, Expr) and isinstance(exponent, Expr) and base.is_commutative):
        return None
    if exponent is _ONE or exponent is S.Zero:
        return base if exponent is _ONE else _ONE
    if exponent.is_Integer:
        if type(base) is Mul and not base.is_number and all(map(_is_raised_simply, base._args)):
            return Mul(*[Pow(factor, exponent) for factor in base._args])
        if type(base) is Pow and _is_plain_base(base.base) and base.exp.is_Rational:
            return Pow(base.base, base.exp * exponent)
    if not _is_plain_base(base) or not (exponent.is_Rational or _is_plain_exponent(exponent)):
        return None
    return assembled(Pow, args)


def _is_raised_simply(factor: Expr) -> bool:
    if factor.is_Pow:
        return _gathering_key(factor) is not None and (_is_plain_base(factor.base) or factor.exp is S.Half)
    return bool(factor.p) if factor.is_Rational else type(factor) is exp or _is_plain_base(factor)


def _is_plain_exponent(e: Expr) -> bool:
    """SymPy looks for logarithms in an exponent."""
    return bool(e.is_commutative and symbols_of(e) and not kernels_of(e) and not is_undefined(e))


def _with_shortcut(head: Any, shortcut: Callable[[Sequence[Any]], Expr | None]) -> None:
    full = head.__new__.__wrapped__

    def new(cls: Any, *args: Any, **options: Any) -> Any:
        if cls is head and not options and global_parameters.evaluate and (head is not Pow or len(args) == 2):
            try:
                if (quick := shortcut(args)) is not None:
                    return quick
            except TypeError:  # the parts of some unusual function have no order
                pass
        return full(cls, *args, **options)

    head.__new__ = staticmethod(functools.lru_cache(_REMEMBERED, typed=True)(new))


def take_shortcuts() -> None:
    for head, shortcut in ((Add, quick_sum), (Mul, quick_product), (Pow, quick_power)):
        _with_shortcut(head, shortcut)
