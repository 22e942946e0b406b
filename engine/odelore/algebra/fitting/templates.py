"""Templates: expressions with unknown constants, and with unknown functions whose names start with '?'."""

from __future__ import annotations

import functools
from collections.abc import Mapping, Sequence

from sympy import Expr, Symbol

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff, plug
from odelore.algebra.nodes import arbitrary, calls_of, kernels_of, mentions, name_and_orders, size, substitute
from odelore.algebra.structure import collect

# Unknown symbols and calls, such as n and f(x), with their values. F(y/x) is kept as F of a new variable.
Binding = dict[Expr, Expr]


@cached
def wildcards(template: Expr) -> list[Expr]:
    return [call for call in calls_of(template) if call.func.__name__.startswith("?")]


def name_of(call: Expr) -> str:
    return name_and_orders(call)[0]


def is_derivative(call: Expr) -> bool:
    return any(name_and_orders(call)[1])


def constant_of_integration(name: str) -> Symbol:
    """What is left open of a function that is known by its derivative."""
    return Symbol(f"{name} constant")


def is_plain(call: Expr) -> bool:
    return all(arg.is_Symbol for arg in call.args)


def at_arguments(call: Expr, args: Sequence[Expr]) -> Expr:
    name, orders = name_and_orders(call)
    return arbitrary(name, args, orders)


def bound_function(binding: Mapping[Expr, Expr], name: str) -> Expr | None:
    """The key under which the function of this name is bound."""
    return next((key for key in binding if key.args and key.func.__name__ == name), None)


def apply(call: Expr, value: Expr, args: Sequence[Expr], orders: Sequence[int]) -> Expr:
    """A derivative of the function that `call` was bound to, at other arguments."""
    value = diff(value, *(p for p, n in zip(call.args, orders, strict=True) for _ in range(n)))
    return substitute(value, {p: arg for p, arg in zip(call.args, args, strict=True) if p != arg})


def bind(template: Expr, binding: Mapping[Expr, Expr]) -> Expr:
    """The template with values for its unknowns, also where a function has other arguments or is differentiated."""
    if constants := {key: value for key, value in binding.items() if not key.args and mentions(template, key)}:
        template = substitute(template, constants)
    table = {}
    for call in wildcards(template):
        name, orders = name_and_orders(call)
        if (key := bound_function(binding, name)) is not None:
            table[call] = apply(key, binding[key], call.args, orders)
    return substitute(template, table) if table else template


def stand_ins(calls: Sequence[Expr]) -> dict[Expr, Symbol]:
    """A symbol for each call, so that an expression can be treated as a polynomial in them."""
    return {call: Symbol(f"$call{n}") for n, call in enumerate(calls)}


def collect_calls(e: Expr, calls: Sequence[Expr]) -> dict[Expr, Expr]:
    """Write e as a sum of key * coefficient, where the keys are made of the calls and the coefficients are not."""
    symbols = stand_ins(calls)
    back = {symbol: call for call, symbol in symbols.items()}
    return {substitute(key, back): c for key, c in collect(plug(e, symbols), *back).items()}


@functools.lru_cache(maxsize=8192)
def fitting_order(templates: tuple[Expr, ...]) -> list[int]:
    """Positions, so that each template meets as few open functions as it can, and meets them bare."""
    bound: set[str] = set()

    def difficulty(n: int) -> tuple[bool, bool, int, int]:
        calls = [call for call in wildcards(templates[n]) if name_of(call) not in bound]
        inside = (call for kernel in kernels_of(templates[n]) if kernel not in calls for call in wildcards(kernel))
        is_stuck = not set(calls).isdisjoint(inside) or (len(calls) > 1 and any(map(is_derivative, calls)))
        return is_stuck, any(map(is_derivative, calls)), max(len(calls), 1), size(templates[n])

    waiting, order = list(range(len(templates))), []
    while waiting:
        order.append(min(waiting, key=difficulty))
        waiting.remove(order[-1])
        bound.update(map(name_of, wildcards(templates[order[-1]])))
    return order
