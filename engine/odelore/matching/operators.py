"""The vocabulary of the rule language. To add an operator, write a function here with the `@operator` decorator.

An operator takes the `Context`, then its evaluated arguments. One that returns a list gives several values, each of
which the rule tries. One that returns a bool is a test, and stands alone in `when`. Docstrings appear in the manual.
"""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Expr, S, Symbol, cos, pi, sin

from odelore.algebra import numeric, radicals, rewriting, structure
from odelore.algebra.budget import Function, GaveUp
from odelore.algebra.calculus import diff, minus, over, plug, raw_product, raw_sum
from odelore.algebra.field import normal
from odelore.algebra.fitting import function_systems
from odelore.algebra.fitting.elimination import eliminate_derivatives
from odelore.algebra.integration.quadrature import exp_integral, integrate
from odelore.algebra.nodes import (
    Primitive,
    arbitrary,
    calls_of,
    kernels_of,
    mentions,
    name_and_orders,
    ordered,
    primitive,
    substitute,
)
from odelore.algebra.solving import modes as characteristic
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.tidy import tidy
from odelore.model import exactness
from odelore.model.ansatz import unknown_polynomial
from odelore.model.equation import Equation
from odelore.model.verification import homogeneous_defect
from odelore.notation.jet import P, X, Y, coordinates, jet, order_of, prolonged, total

_HIGHEST_DEGREE = 12


@dataclass
class Context:
    """The equation that a rule is applied to, and the one service that rules ask of the strategy."""

    equation: Equation
    linear_basis: Callable[[Equation], Sequence[Expr]]
    polynomials: int = 0

    @property
    def variables(self) -> tuple[Symbol, ...]:
        return coordinates(self.equation.order + 1)


@dataclass(frozen=True)
class Operator:
    function: Callable[..., Any]
    signature: inspect.Signature

    @property
    def is_test(self) -> bool:
        return bool(self.signature.return_annotation == "bool")

    @property
    def gives_several(self) -> bool:
        return bool(self.signature.return_annotation.startswith("list"))

    @property
    def parameters(self) -> list[inspect.Parameter]:
        return list(self.signature.parameters.values())[1:]

    def wants_symbol(self, position: int) -> bool:
        return bool(self.parameters[min(position, len(self.parameters) - 1)].annotation == "Symbol")


OPERATORS: dict[str, Operator] = {}


def operator(function: Function) -> Function:
    OPERATORS[function.__name__.rstrip("_")] = Operator(function, inspect.signature(function))
    return function


def _whole(e: Expr, highest: int) -> int:
    value = normal(e)
    if not (value.is_Integer and 0 <= value <= highest):
        raise GaveUp(f"expected a whole number up to {highest}")
    return int(value)


@operator
def diff_(_: Context, e: Expr, variable: Symbol, *more: Symbol) -> Expr:
    """The partial derivative; x, y and y' are independent."""
    return diff(e, variable, *more)


@operator
def total_(_: Context, e: Expr) -> Expr:
    """The total derivative by x, also written `(e)'`."""
    return total(e)


@operator
def int_(context: Context, e: Expr, variable: Symbol) -> Expr:
    """An antiderivative, unevaluated if no closed form is found."""
    others = (v for v in context.variables if v != variable)
    return integrate(structure.cleaned(e, *context.variables), variable, *others)


@operator
def integral(_: Context, e: Expr, variable: Symbol) -> Expr:
    """The same integral left undone, for a step to show."""
    return primitive(tidy(e), variable)


@operator
def at(_: Context, e: Expr, variable: Symbol, value: Expr) -> Expr:
    """e with a value in place of the variable."""
    return substitute(normal(e), {variable: normal(value)})


@operator
def simplify(context: Context, e: Expr) -> Expr:
    """One quotient in lowest terms."""
    return structure.cleaned(e, *context.variables)


@operator
def root(_: Context, e: Expr, index: Expr = S(2)) -> Expr:
    """One of the roots, with perfect powers taken out."""
    return radicals.root(e, normal(index))


@operator
def numerator(_: Context, e: Expr) -> Expr:
    """The numerator, in lowest terms."""
    return structure.numerator(e)


@operator
def denominator(_: Context, e: Expr) -> Expr:
    """The denominator, in lowest terms."""
    return structure.denominator(e)


@operator
def coeff(_: Context, e: Expr, variable: Symbol, power: Expr) -> Expr:
    """The coefficient of one power of the variable."""
    return structure.collect(e, variable).get(variable ** normal(power), S.Zero)


@operator
def degree(_: Context, e: Expr, variable: Symbol) -> Expr:
    """The degree in the variable, or -1 for anything but a polynomial."""
    found = structure.degree(e, variable)
    return S.NegativeOne if found is None else found


@operator
def part(_: Context, e: Expr, variable: Symbol, *absent: Symbol) -> Expr:
    """The factors that depend on the variable, where e separates so that they are free of the `absent` ones."""
    found = structure.split_factor(e, variable)[1]
    if mentions(found, *absent):
        found = structure.split_factor(radicals.loosen(found), variable)[1]
    for other in absent:
        found = structure.at_harmless_value(found, other, nonzero=True)
    return found


@operator
def spacing(_: Context, e: Expr, variable: Symbol) -> Expr:
    """The largest k for which e is a rational function of variable^k, or 0 if there is none."""
    return rewriting.spacing(e, variable) or S.Zero


@operator
def in_terms_of(_: Context, e: Expr, variable: Symbol, inner: Expr) -> Expr:
    """e as a function of `inner`, such as y^2 or tan(y/2), for which the variable then stands."""
    if (found := rewriting.in_terms_of(e, variable, inner)) is None:
        raise GaveUp("the inner function has no inverse")
    return found


@operator
def period(_: Context, e: Expr, variable: Symbol) -> Expr:
    """A period of e, where the variable stands only in sines and cosines of related frequencies; or else 0."""
    waves = [k for k in ordered(kernels_of(normal(e))) if isinstance(k, sin | cos) and mentions(k, variable)]
    rates = [normal(diff(wave.args[0], variable)) for wave in waves]
    ratios = [normal(rate / rates[0]) for rate in rates]
    outside = substitute(normal(e), {wave: Symbol(f"$wave{n}") for n, wave in enumerate(waves)})
    if (
        not waves
        or mentions(outside, variable)
        or mentions(rates[0], variable)
        or not all(r.is_Rational for r in ratios)
    ):
        return S.Zero
    length = 2 * pi * math.lcm(*(ratio.q for ratio in ratios)) / rates[0]
    return -length if numeric.looks_negative(length) else length


@operator
def euler(_: Context, e: Expr) -> Expr:
    """Euler's operator, which is zero exactly when e is a total derivative."""
    return exactness.euler(e)


@operator
def lie(_: Context, e: Expr, xi: Expr, eta: Expr) -> Expr:
    """The rate at which e changes under the prolonged generator xi ∂x + eta ∂y."""
    return prolonged(e, xi, eta)


@operator
def apply(context: Context, f: Expr) -> Expr:
    """The homogeneous part of a linear equation, with leading coefficient 1, applied to a function of x."""
    if not context.equation.is_linear:
        raise GaveUp("the equation is not linear")
    return homogeneous_defect(context.equation, f)


@operator
def polynomial(context: Context, degree: Expr, *variables: Symbol) -> Expr:
    """A polynomial with unknown coefficients. A symmetry or integrating factor that holds one is solved for them."""
    context.polynomials += 1
    return unknown_polynomial(context.polynomials, _whole(degree, _HIGHEST_DEGREE), variables)


@operator
def either(_: Context, first: Expr, *others: Expr) -> list[Expr]:
    """Each of the arguments."""
    return [first, *others]


@operator
def solve(_: Context, e: Expr, variable: Symbol) -> list[Expr]:
    """Each value of the variable that makes e zero."""
    return list(isolate(normal(e), variable))


@operator
def factors(_: Context, e: Expr, *variables: Symbol) -> list[Expr]:
    """Each irreducible factor of the numerator that holds one of the variables."""
    return structure.factors_in(e, *variables)


@operator
def arguments(_: Context, e: Expr, *variables: Symbol) -> list[Expr]:
    """Each argument of a function, and each base of a radical, that holds one of the variables."""
    inner = {a for k in kernels_of(normal(e)) if not isinstance(k, Primitive) for a in k.args if isinstance(a, Expr)}
    return [a for a in ordered(inner) if mentions(a, *variables)]


@operator
def kernels(_: Context, e: Expr, *variables: Symbol) -> list[Expr]:
    """Each function call and radical in e that holds one of the variables."""
    return [k for k in ordered(kernels_of(normal(e))) if mentions(k, *variables)]


@operator
def modes(_: Context, characteristic_polynomial: Expr, unknown: Symbol, phase: Expr) -> list[Expr]:
    """Each real function phase^k*exp(r*phase) that belongs to a root r."""
    return characteristic.modes(normal(characteristic_polynomial), unknown, normal(phase))


@operator
def complex_roots(_: Context, polynomial: Expr, unknown: Symbol) -> list[Expr]:
    """Each root that can be written down, once."""
    return list(characteristic.complex_roots(normal(polynomial), unknown))


@operator
def basis(context: Context, a: Expr, b: Expr) -> list[Expr]:
    """Each basic solution of the linear equation u'' = a*u' + b*u."""
    a, b = (structure.cleaned(e, *context.variables) for e in (a, b))
    return list(context.linear_basis(Equation.explicit(2, a * P + b * Y)))


@operator
def particular(context: Context, a: Expr, b: Expr) -> list[Expr]:
    """The simplest of those solutions, if there is one."""
    return ordered(basis(context, a, b))[:1]


@operator
def eliminate(_: Context, function: Expr, first: Expr, *others: Expr) -> list[Expr]:
    """Each value of an unknown function that makes the other arguments zero, found by eliminating its derivatives."""
    if function not in calls_of(function) or not function.args[0].is_Symbol:
        raise GaveUp("expected an unknown function")
    name, equations = name_and_orders(function)[0], (first, *others)
    highest = max(
        (sum(name_and_orders(c)[1]) for e in equations for c in calls_of(e) if name_and_orders(c)[0] == name), default=0
    )
    table = {arbitrary(name, function.args, [n]): Symbol(f"$q{n}") for n in range(highest + 1)}
    rest = [v for v in coordinates(max(*map(order_of, equations), 0) + 1) if v != function.args[0]]
    return eliminate_derivatives([plug(e, table) for e in equations], list(table.values()), function.args[0], rest)


@operator
def determine(context: Context, e: Expr, first: Expr, *others: Expr) -> list[Expr]:
    """Each value of e, a product or a linear combination of unknown functions, that makes the other arguments zero."""

    def solutions(coefficients: list[Expr], variable: Symbol) -> list[Expr]:
        rhs = raw_sum(*(raw_product(substitute(c, {variable: X}), jet(k)) for k, c in enumerate(coefficients)))
        found = context.linear_basis(Equation.explicit(len(coefficients), normal(rhs)))
        return [substitute(solution, {X: variable}) for solution in found]

    variables = coordinates(max(map(order_of, (e, first, *others))) + 1)
    return list(function_systems.determine(e, (first, *others), variables, solutions))


@operator
def complete(context: Context, factor: Expr) -> list[Expr]:
    """The integrating factor m(x)*factor(x, y'), if there is one: Lemma 2 of Cheb-Terrab and Roche."""
    product = raw_product(context.equation.phi, factor)
    phi2, phi4 = diff(product, Y, P), diff(factor, P)
    if numeric.depends(phi2, P) or numeric.depends(factor, Y) or numeric.is_zero(factor):
        return []
    if not numeric.is_zero(phi2):
        phi1 = minus(diff(product, Y), raw_product(P, phi2))
        rate = over(minus(diff(phi1, Y), diff(phi2, X)), phi2)
    elif not numeric.is_zero(phi4):
        rate = over(raw_sum(diff(product, P, P), diff(phi4, X)), raw_product(S.NegativeOne, phi4))
    else:
        return []
    if (rate := structure.without(rate, Y, P)) is None:
        return []
    mu = normal(exp_integral(rate, X) * normal(factor))
    return [mu] if numeric.is_zero(exactness.exactness_defect(context.equation, mu)) else []


@operator
def free(_: Context, e: Expr, *variables: Symbol) -> bool:
    """e depends on none of the variables, however it is written."""
    return not any(numeric.depends(e, v) for v in variables)


@operator
def depends(_: Context, e: Expr, *variables: Symbol) -> bool:
    """e depends on each of the variables."""
    return all(numeric.depends(e, v) for v in variables)


@operator
def any_(_: Context, first: Expr, *others: Expr) -> bool:
    """At least one of the arguments is not zero."""
    return not all(map(numeric.is_zero, (first, *others)))


@operator
def rational(_: Context, e: Expr, *variables: Symbol) -> bool:
    """e is a rational function of the variables."""
    return structure.is_rational(e, *variables)


@operator
def elliptic(_: Context, e: Expr, variable: Symbol) -> bool:
    """e is a polynomial of degree 3 or 4 without a repeated root, so that the integral of 1/sqrt(e) is elliptic."""
    count = structure.degree(e, variable)
    return count in (3, 4) and structure.is_squarefree(e, variable)


@operator
def linear(_: Context, e: Expr) -> bool:
    """e is linear in y and its derivatives."""
    return structure.is_linear_in(e, *map(jet, range(order_of(e) + 1)))


@operator
def explicit(context: Context, e: Expr) -> bool:
    """e is linear in the highest derivative, apart from factors without it."""
    return (context.equation if e == context.equation.written else Equation(e)).rhs is not None


@operator
def negative(_: Context, e: Expr) -> bool:
    """e is negative when its parameters are positive, or as their assumptions say."""
    return numeric.looks_negative(e)


@operator
def integer(_: Context, e: Expr) -> bool:
    """e is a whole number."""
    return bool(normal(e).is_Integer)
