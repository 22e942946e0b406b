"""Switching off the parts of SymPy's automatic evaluation that only cost time here. For worker processes alone.

Every SymPy constructor asks whether its arguments are zero, real, even and so on. For an expression in symbols without
assumptions the answer is nearly always "unknown", yet finding that out took a third of all our time, and minutes for
nested radicals. "Unknown" is always a sound answer, so we give it at once.
"""

from __future__ import annotations

import importlib
from collections.abc import Callable
from typing import Any

from sympy import Abs, Add, Basic, CRootOf, Expr, FiniteSet, Integer, Mul, Pow, Rational, S, Symbol, arg, exp, im, re
from sympy.core.assumptions import StdFactKB
from sympy.core.cache import cacheit
from sympy.core.function import UndefinedFunction

from odelore.algebra.budget import cached
from odelore.algebra.shortcuts import take_shortcuts

_COMMON = frozenset((int, Add, Mul, Pow, Symbol, Integer, Rational, *map(type, (S.Zero, S.One, S.NegativeOne, S.Half))))
_PLAIN = Symbol("plain").assumptions0


@cached
def _has_plain_symbol(e: Any) -> bool:
    if isinstance(e, CRootOf):  # its symbol is bound, and it must know whether it is real
        return False
    return e.assumptions0 == _PLAIN if e.is_Symbol else any(map(_has_plain_symbol, e.args))


def make_sympy_lean() -> None:
    assumptions: Any = importlib.import_module("sympy.core.assumptions")
    ask, power_of_power, absolute = assumptions._ask, Pow._eval_power, Abs.eval

    def lean_ask(fact: str, e: Any) -> bool | None:
        if fact != "commutative" and _has_plain_symbol(e):
            e._assumptions[fact] = None
            return None
        return ask(fact, e)

    def lean_power_of_power(e: Pow, exponent: Expr) -> Expr | None:
        if exponent.is_Integer or not _has_plain_symbol(e.base):
            return power_of_power(e, exponent)
        return Pow(e.base, e.exp * exponent) if e.exp.is_Rational and abs(e.exp.p) < e.exp.q else None

    def lean_part(evaluate: Callable[[Expr], Expr | None]) -> Any:
        return classmethod(lambda _, e: None if _has_plain_symbol(e) else evaluate(e))

    def lean_abs(_: Any, e: Expr) -> Expr | None:
        """The engine's abs is that of a real number, where SymPy would write |exp(x)| as exp(re(x))."""
        if isinstance(e, exp) and not e.has(S.ImaginaryUnit):
            return e
        value = absolute(e)
        return None if value is not None and value.has(re, im, arg) else value

    assumptions._ask, Pow._eval_power = lean_ask, lean_power_of_power
    re.eval, im.eval, Abs.eval = lean_part(re.eval), lean_part(im.eval), classmethod(lean_abs)
    take_shortcuts()
    _spare_bookkeeping()


def _with_quick_equality(head: Any) -> None:
    """Most comparisons are with a node of another kind, or with 0, which SymPy would first convert."""
    full = head.__eq__

    def equals(e: Any, other: Any) -> Any:
        kind = type(other)
        if type(e) is not head or kind not in _COMMON:
            return full(e, other)
        if kind is not head:
            return False
        return e is other or (e._args == other._args if e._args else e.name == other.name and full(e, other))

    head.__eq__ = equals


@cached
def _holds(e: Any, atom: Expr) -> bool:
    return e is atom or any(_holds(part, atom) for part in e.args)


def _with_quick_coefficients() -> None:
    """Each new exp, log, sin or sinh searches its argument for a factor I or pi."""
    full = Expr.as_coefficient

    def as_coefficient(e: Any, factor: Any) -> Expr | None:
        atom = factor._args[0] if type(factor) is Mul else factor
        return None if (atom is S.ImaginaryUnit or atom is S.Pi) and not _holds(e, atom) else full(e, factor)

    Expr.as_coefficient = as_coefficient


def _copied_facts(facts: Any) -> Any:
    """SymPy would deduce them all again, for each node that is asked anything."""
    copy = dict.__new__(StdFactKB)
    copy.update(facts)
    copy.rules, copy._generator = facts.rules, facts._generator
    return copy


def _spare_bookkeeping() -> None:
    """The same results, with fewer calls."""
    for head in (Add, Mul, Pow, Symbol):
        _with_quick_equality(head)
    _with_quick_coefficients()
    UndefinedFunction.__hash__ = lambda head: hash(head.__name__)  # SymPy works out a sort key each time
    StdFactKB.copy = _copied_facts
    FiniteSet.__new__ = staticmethod(cacheit(FiniteSet.__new__))  # every call of a function builds one
    Rational.__hash__ = Basic.__hash__  # which it reaches anyway, by two more calls
    Basic.args = Basic._args  # a slot is read faster than a property
    Basic._exec_constructor_postprocessors = classmethod(lambda _, e: e)  # they serve matrices and tensors
