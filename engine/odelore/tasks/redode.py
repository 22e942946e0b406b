"""The inverse problem of Cheb-Terrab and Roche (1997, §6): the equations that have a given integrating factor."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Any

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.calculus import diff
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import arbitrary, substitute
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import without
from odelore.algebra.tidy import tidy
from odelore.errors import InputError
from odelore.model.equation import Equation
from odelore.model.verification import check_first_integral
from odelore.notation.jet import coordinates, jet, order_of, total
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.names import Names
from odelore.notation.reader import read_expression, read_func, with_names_of
from odelore.output.result import Result


@dataclass
class Given:
    mu: Expr
    order: int
    names: Names

    def unused(self, *candidates: str) -> str:
        numbered = (f"{candidates[0]}{n}" for n in itertools.count(1))
        return next(name for name in itertools.chain(candidates, numbered) if name not in self.names.taken)


def read_given(mu: Any, order: int, func: Any, *others: Any) -> Given:
    if not (isinstance(order, int) and 1 <= order <= HIGHEST_ORDER):
        raise InputError(f"the order must be a whole number from 1 to {HIGHEST_ORDER}")
    if not isinstance(func, AppliedUndef):
        name, variable = read_func(func or "y(x)")
        symbols = (s for e in (mu, *others) if isinstance(e, sp.Basic) for s in e.free_symbols)
        func = sp.Function(name)(next((s for s in symbols if s.name == (variable or "x")), Symbol(variable or "x")))
    value = read_expression(mu, Names(func))
    if is_zero(value) or order_of(value) >= order:
        raise InputError(
            f"µ must not be zero, and for order {order} its derivatives must be of order {order - 1} at most"
        )
    return Given(value, order, with_names_of(Names(func), value))


def equation_of(integral: Expr, order: int) -> Equation:
    slope = diff(integral, jet(order - 1))
    return Equation.explicit(order, -substitute(total(integral), {jet(order): S.Zero}) / slope)


def general_integral(mu: Expr, order: int, free_part: Expr) -> Expr:
    return integrate(mu, jet(order - 1), *coordinates(order - 1)) + free_part


def redode(mu: Any, order: int, reduced: Any = None, func: Any = None) -> Result:
    given = read_given(mu, order, func, reduced)
    last, lower = jet(order - 1), coordinates(order - 1)
    if reduced is None:
        integral = general_integral(given.mu, order, arbitrary(given.unused("G", "K"), lower))
    else:
        relation = read_expression(reduced, given.names)
        if order_of(relation) != order - 1:
            raise InputError(f"the reduced equation must have order {order - 1}")
        forms = [relation] + ([] if depends(given.mu, last) else [last - value for value in isolate(relation, last)])
        weights = ((without(given.mu / diff(form, last), last), form) for form in forms)
        integral = next((nu * form for nu, form in weights if nu is not None), None)
        if integral is None:
            raise InputError(
                "no such equation exists: µ is not the derivative of the reduced equation "
                "by its highest derivative, times a factor of lower order"
            )
    names, equation = with_names_of(given.names, integral), equation_of(integral, order)
    proof = check_first_integral(equation, integral)
    if proof is None or proof.how is None or not is_zero(diff(integral, last) - given.mu):
        raise InputError("the equation for this µ could not be verified")
    rhs = tidy(equation.phi, coordinates(order)[1:], (last,))
    return Result(
        sp.Eq(names.export(equation.top), names.export(rhs), evaluate=False),
        names.func,
        "reduced",
        integrating_factors=(names.export(given.mu),),
        first_integrals=(names.export(tidy(integral)),),
        verification=dict.fromkeys(("integrating_factors", "first_integrals"), (proof.how,)),
    )
