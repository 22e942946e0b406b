"""Whether a match could tell a pattern's functions apart. It cannot for f(x)*g(x), and can for f(x)*g(y/x)."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from sympy import Expr, S, Symbol

from odelore.algebra.calculus import minus, over
from odelore.algebra.fitting.determining import along, annihilators
from odelore.algebra.fitting.templates import collect_calls, fitting_order, is_derivative, name_of, wildcards
from odelore.algebra.nodes import kernels_of, name_and_orders
from odelore.algebra.numeric import is_zero
from odelore.algebra.structure import numerator
from odelore.errors import InputError


def check_fittable(templates: tuple[Expr, ...], variables: Sequence[Symbol]) -> None:
    bound: set[str] = set()
    for template in (templates[n] for n in fitting_order(templates)):
        names = sorted({name_of(call) for call in wildcards(template)})
        if not is_fittable(template, variables, bound):
            raise InputError(
                f"the pattern does not determine {' and '.join(name[1:] for name in names)}; "
                "bind that coefficient as one function, and take it apart with let and when"
            )
        bound.update(names)


def is_fittable(template: Expr, variables: Sequence[Symbol], bound: set[str]) -> bool:
    calls = [call for call in wildcards(template) if name_of(call) not in bound]
    if not calls:
        return True
    if len(calls) == 1 and name_and_orders(calls[0])[1] == (1,):
        return set(collect_calls(template, calls)) <= {S.One, *calls} and calls[0] in _outside_kernels(template)
    if template.is_Pow and template.exp.is_Rational:
        return is_fittable(template.base, variables, bound)
    arguments = [argument for args in {call.args for call in calls} for argument in args]
    if (
        any(map(is_derivative, calls))
        or not _outside_kernels(template).issuperset(calls)
        or annihilators(arguments, variables) is None
    ):
        return False
    terms = collect_calls(numerator(minus(Symbol("$side"), template)), calls)
    groups = [[call.args for call in wildcards(key)] for key in terms]
    if any(len(set(group)) < len(group) for group in groups):
        return False
    keys = [key for key in terms if wildcards(key)]
    if any(len({key.as_powers_dict().get(call, 0) for key in keys} - {0}) > 1 for call in calls):
        return False
    return not any(_are_alike(*pair, terms, variables) for pair in itertools.combinations(keys, 2))


def _outside_kernels(template: Expr) -> set[Expr]:
    calls = set(wildcards(template))
    return calls.difference(*(wildcards(kernel) for kernel in kernels_of(template) - calls))


def _are_alike(first: Expr, second: Expr, terms: dict[Expr, Expr], variables: Sequence[Symbol]) -> bool:
    """Whether two terms add up to one function, as x*f(x) and g(x) do."""
    arguments = {call.args for call in wildcards(first / second)}
    ratio = over(terms[first], terms[second])
    if len(arguments) != 1 or len(wildcards(first / second)) != 2 or ratio.has(Symbol("$side")):
        return False
    return all(is_zero(along(field, ratio)) for field in annihilators(arguments.pop(), variables) or ())
