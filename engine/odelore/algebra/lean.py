"""Switching off the parts of SymPy's automatic evaluation that only cost time here. For worker processes alone.

Every SymPy constructor asks whether its arguments are zero, real, even and so on. For an expression in symbols without
assumptions the answer is nearly always "unknown", yet finding that out took a third of all our time, and minutes for
nested radicals. "Unknown" is always a sound answer, so we give it at once.
"""

from __future__ import annotations

import importlib
from collections.abc import Callable
from typing import Any

from sympy import CRootOf, Expr, Pow, Symbol, im, re

from odelore.algebra.budget import cached
from odelore.algebra.shortcuts import take_shortcuts

_PLAIN = Symbol("plain").assumptions0


@cached
def _has_plain_symbol(e: Any) -> bool:
    if isinstance(e, CRootOf):  # its symbol is bound, and it must know whether it is real
        return False
    return e.assumptions0 == _PLAIN if e.is_Symbol else any(map(_has_plain_symbol, e.args))


def make_sympy_lean() -> None:
    assumptions: Any = importlib.import_module("sympy.core.assumptions")
    ask, power_of_power = assumptions._ask, Pow._eval_power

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

    assumptions._ask, Pow._eval_power = lean_ask, lean_power_of_power
    re.eval, im.eval = lean_part(re.eval), lean_part(im.eval)
    take_shortcuts()
