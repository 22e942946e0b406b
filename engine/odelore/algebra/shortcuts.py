"""Short ways through SymPy's constructors of sums, products and powers. For worker processes alone.

SymPy allows for matrices, infinities, orders and floats in every product. Nearly all of ours are a rational number
times powers of unlike things, such as 3*x^2*sin(y), and need only sorting. Each shortcut gives exactly SymPy's own
result, which a property test checks, and leaves all else to SymPy.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sympy import Add, Basic, Expr, Integer, Mul, Pow, Rational, S, Symbol, exp
from sympy.core.basic import ordering_of_classes
from sympy.core.cache import cacheit
from sympy.core.function import Function
from sympy.core.parameters import global_parameters

from odelore.algebra.budget import cached

_RANKS = {name: n for n, name in enumerate(ordering_of_classes)}
_ONE = S.One


@cached
def canonical_key(e: Any) -> Any:
    """Sorts as `Basic.compare` does."""
    name, content = type(e).__name__, e._hashable_content()
    parts = (canonical_key(part) if isinstance(part, Basic) else part for part in content)
    return _RANKS.get(name, len(_RANKS)), name, len(content), *parts


def assembled(head: Any, args: Sequence[Expr]) -> Expr:
    """A sum or a product of exactly these commuting arguments."""
    if len(args) < 2:
        return args[0] if args else head.identity
    e = object.__new__(head)
    e._assumptions, e._mhash, e._args, e.is_commutative = head.default_assumptions, None, tuple(args), True
    return e


def _is_plain_base(e: Any) -> bool:
    """Whether SymPy leaves every rational power of it as it is."""
    return type(e) is Symbol or (type(e) is Add and _is_finite_in_symbols(e))


@cached
def _is_finite_in_symbols(e: Expr) -> bool:
    return not e.is_number and not any(term.is_infinite for term in e.args)


@cached
def _is_settled_power(e: Pow) -> bool:
    """Whether SymPy would leave it as it stands, which it may not if it was built raw."""
    base, exponent = e.args
    if base.is_number and not (base is S.Pi or (base.is_Integer and base > 1)):
        return False
    if type(base) in (Pow, exp) or not (exponent.is_Rational or exponent.is_Symbol):
        return False
    return bool(Pow(base, exponent) == e)


def quick_product(args: Sequence[Any]) -> Expr | None:
    p = q = 1
    exponents: dict[Any, Expr] = {}
    powers: dict[Any, Expr | None] = {}
    waiting = [arg for arg in args if arg is not _ONE]
    if len(waiting) < 2:  # SymPy returns a lone argument untouched
        return None
    for factor in waiting:
        kind, base, exponent = type(factor), factor, _ONE
        if kind is Mul:
            waiting += factor._args
            continue
        if isinstance(factor, Rational):
            p, q = p * factor.p, q * factor.q
            continue
        if kind is Pow:
            base, exponent = factor._args
            if not _is_settled_power(factor):
                return None
            if base.is_Number:  # SymPy merges the powers of any two numbers
                base = None
        elif kind is exp:
            base = S.Exp1
        elif not (kind is Symbol or kind is Add or factor is S.Pi or isinstance(factor, Function)):
            return None
        if not factor.is_commutative:
            return None
        if base not in exponents:
            exponents[base], powers[base] = exponent, factor
        elif _is_plain_base(base) and exponent.is_Rational and exponents[base].is_Rational:
            exponents[base], powers[base] = exponents[base] + exponent, None
        else:
            return None
    factors = [Pow(base, exponents[base]) if power is None else power for base, power in powers.items()]
    factors = sorted((factor for factor in factors if factor is not _ONE), key=canonical_key)
    if p == q:
        return assembled(Mul, factors)
    if not p or (len(factors) == 1 and factors[0].is_Add):  # SymPy multiplies a number into a sum
        return None
    return assembled(Mul, [Integer(p) if q == 1 else Rational(p, q), *factors])


def quick_sum(args: Sequence[Any]) -> Expr | None:
    """Of terms that are all unlike."""
    number, terms = S.Zero, {}
    waiting = [arg for arg in args if arg is not S.Zero]
    if len(waiting) < 2:
        return None
    for term in waiting:
        kind = type(term)
        if kind is Add:
            waiting += term._args
            continue
        if isinstance(term, Rational):
            number = term if number is S.Zero else number + term
            continue
        if kind is Mul and len(term._args) > 1:
            first, *rest = term._args
            if first.is_Number and (not first.is_Rational or first is _ONE or not first.p):
                return None
            if first.is_Number and len(rest) == 1 and not (rest[0].is_Add or _is_plain_factor(rest[0])):
                return None
            key = tuple(rest) if first.is_Number else term._args
        elif _is_plain_factor(term):
            key = (term,)
        else:
            return None
        if key in terms or not term.is_commutative or (len(key) == 1 and key[0].is_Add):
            return None
        terms[key] = term
    ordered = sorted(terms.values(), key=canonical_key)
    return assembled(Add, ordered if number is S.Zero else [number, *ordered])


def _is_plain_factor(e: Any) -> bool:
    if type(e) is Pow:
        return _is_settled_power(e)
    return type(e) is Symbol or isinstance(e, Function)


def _inverts_simply(factor: Expr) -> bool:
    if factor.is_Pow:
        return factor.exp.is_Rational and _is_plain_base(factor.base)
    return bool(factor.p) if factor.is_Rational else _is_plain_base(factor)


def quick_power(args: Sequence[Any]) -> Expr | None:
    base, exponent = args
    if type(base) is Mul and exponent is S.NegativeOne and all(map(_inverts_simply, base._args)):
        return quick_product([Pow(factor, exponent) for factor in base._args])
    if not (isinstance(exponent, Rational) and exponent.p and _is_plain_base(base) and base.is_commutative):
        return None
    if exponent is _ONE:
        return base
    power = Expr.__new__(Pow, base, exponent)
    power.is_commutative = True
    return power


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

    head.__new__ = staticmethod(cacheit(new))


def take_shortcuts() -> None:
    for head, shortcut in ((Add, quick_sum), (Mul, quick_product), (Pow, quick_power)):
        _with_shortcut(head, shortcut)
    Rational.__hash__ = Basic.__hash__  # which it reaches anyway, by two more calls
    Basic.args = Basic._args  # a slot is read faster than a property
    Basic._exec_constructor_postprocessors = classmethod(lambda _, e: e)  # they serve matrices and tensors
