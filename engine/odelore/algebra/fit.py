"""Fitting a template with unknown constants and functions to one expression, by meaning and not by spelling."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff, minus
from odelore.algebra.field import normal
from odelore.algebra.isolate import isolate
from odelore.algebra.nodes import calls_of, kernels_of, mentions, name_and_orders, ordered, substitute
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.radicals import loosen
from odelore.algebra.structure import at_harmless_value, collect, polynomial_coefficients, split_factor, without
from odelore.algebra.systems import solve_system

# Unknown symbols and calls, such as n and f(x), with their values. F(y/x) has its value in terms of `ARGUMENT`.
Binding = dict[Expr, Expr]
ARGUMENT = Symbol("$argument")


@dataclass(frozen=True)
class Unknowns:
    """What a template may bind: these constants, and every arbitrary function whose name starts with '?'."""

    variables: tuple[Symbol, ...]
    constants: tuple[Symbol, ...]
    nonzero: tuple[Symbol, ...] = ()

    def fit_all(self, pairs: Sequence[tuple[Expr, Expr]], binding: Binding) -> Iterator[Binding]:
        """The bindings that make each template equal its value. Constants that nothing determines stay unbound."""
        if not pairs:
            yield binding
            return
        (template, value), *rest = pairs
        for more in self._fit(bind(template, binding), value):
            try:
                merged = {key: normal(substitute(v, more)) if mentions(v, *more) else v for key, v in binding.items()}
                merged |= more
                if all(merged.get(symbol) != 0 for symbol in self.nonzero):
                    yield from self.fit_all(rest, merged)
            except ZeroDivisionError:  # these constants make the template undefined
                continue

    def _fit(self, template: Expr, value: Expr) -> Iterator[Binding]:
        if wildcards(template):
            yield from self._fit_functions(template, value)
        elif not mentions(template, *self.constants):
            if is_zero(minus(template, value)):
                yield {}
        elif template.is_Symbol:
            if (constant := without(value, *self.variables)) is not None:
                yield {template: constant}
        elif all(mentions(template, v) or not depends(value, v) for v in self.variables):
            yield from self._fit_constants(template, value)

    def _fit_functions(self, template: Expr, value: Expr) -> Iterator[Binding]:
        if isinstance(template, AppliedUndef):
            yield from self._fit_call(template, value)
            return
        if template.is_Pow and template.exp == -1:
            yield from () if is_zero(value) else self._fit(template.base, 1 / value)
            return
        if not (template.is_Add or template.is_Mul):
            return
        known = template.func(*(a for a in template.args if not wildcards(a) and not mentions(a, *self.constants)))
        if known != template.identity:
            rest = template.func(*(a for a in template.args if wildcards(a) or mentions(a, *self.constants)))
            yield from self._fit(rest, value - known if template.is_Add else value / known)
            return
        yield from self.fit_all(pairs, {}) if (pairs := self._separate(template, value)) else ()

    def _separate(self, template: Expr, value: Expr) -> list[tuple[Expr, Expr]]:
        """Split f(x)*g(y) or f(x) + g(y), and the value with it, where no two parts share a variable."""
        if template.is_Mul and is_zero(value):
            return [
                (arg, S.Zero if n == 0 else S.One) for n, arg in enumerate(ordered(filter(wildcards, template.args)))
            ]
        for variable in reversed(self.variables):
            inside = template.func(*(a for a in template.args if mentions(a, variable)))
            outside = template.func(*(a for a in template.args if not mentions(a, variable)))
            own = [v for v in self.variables if mentions(inside, v)]
            if not own or outside == template.identity or mentions(outside, *own):
                continue
            others = [v for v in self.variables if v not in own]
            if template.is_Add:
                part = normal(value)
                for other in others:
                    part = at_harmless_value(part, other)
                return [(outside, value - part), (inside, part)]
            if any(depends(diff(value, v) / value, other) for v in own for other in others):
                return []
            part = split_factor(value, *own)[1]
            if mentions(part, *others):
                part = split_factor(loosen(part), *own)[1]
            for other in others:
                part = at_harmless_value(part, other, nonzero=True)
            return [(outside, value / part), (inside, part)]
        return []

    def _fit_call(self, call: Expr, value: Expr) -> Iterator[Binding]:
        if all(arg.is_Symbol for arg in call.args):
            if (found := without(value, *(v for v in self.variables if v not in call.args))) is not None:
                yield {call: found}
            return
        (argument,) = call.args
        pivot = next(v for v in reversed(self.variables) if mentions(argument, v))
        others = [v for v in self.variables if v != pivot]
        crossed = (diff(value, v) * diff(argument, pivot) - diff(value, pivot) * diff(argument, v) for v in others)
        if all(map(is_zero, crossed)):
            for inverse in isolate(argument - ARGUMENT, pivot)[:1]:
                if (found := without(substitute(value, {pivot: inverse}), *others)) is not None:
                    yield {call: found}

    def _fit_constants(self, template: Expr, value: Expr) -> Iterator[Binding]:
        """Guess the constants in exponents and arguments from the value's kernels, then compare coefficients."""
        hidden = [
            k for k in ordered(kernels_of(template)) if mentions(k, *self.variables) and mentions(k, *self.constants)
        ]
        unknowns = [c for c in self.constants if mentions(template, c)]
        if not hidden:
            guards = [c for c in self.nonzero if c in unknowns]
            yield from solve_system([template - normal(value)], unknowns, self.variables, guards)
            return
        for pairs in self._guesses(hidden[0], normal(value)):
            for guess in self.fit_all(pairs, {}):
                if guess:
                    yield from self.fit_all([(template, value)], guess)

    def _guesses(self, kernel: Expr, value: Expr) -> Iterator[list[tuple[Expr, Expr]]]:
        variable = next(v for v in self.variables if mentions(kernel, v))
        if kernel.is_Pow and mentions(kernel.base, *self.constants):
            yield from ([(kernel.base, base)] for base in _linear_bases(value, variable))
        elif kernel.is_Pow or isinstance(kernel, sp.exp):
            base, exponent = kernel.as_base_exp()
            for rate in _rates(value, variable if base is S.Exp1 else sp.log(base), variable):
                yield [(normal(diff(exponent, variable)) if base is S.Exp1 else exponent, rate)]
        else:
            family = (sp.sin, sp.cos) if isinstance(kernel, sp.sin | sp.cos) else kernel.func
            for other in ordered(kernels_of(value)):
                if isinstance(other, family) and mentions(other, variable):
                    scales = (1, 2, S.Half) if isinstance(family, tuple) else (1,)
                    yield from ([(kernel.args[-1], scale * other.args[-1])] for scale in scales)


@cached
def _linear_bases(value: Expr, variable: Symbol) -> list[Expr]:
    """The variable, and the monic linear functions of it that the value holds powers of."""
    lines = (
        polynomial_coefficients(p.base, variable) for p in ordered(value.atoms(sp.Pow)) if mentions(p.base, variable)
    )
    shifts = [normal(line[0] / line[1]) for line in lines if line and len(line) == 2]
    if (terms := polynomial_coefficients(value, variable)) and len(terms) > 1:
        shifts.append(normal(terms[-2] / (terms[-1] * (len(terms) - 1))))
    return [variable + shift for shift in dict.fromkeys([S.Zero, *shifts])]


@cached
def _rates(value: Expr, scale: Expr, variable: Symbol) -> list[Expr]:
    """The constants k for which the value seems to have a term exp(k*scale)."""
    if value == 0:
        return [S.Zero]
    if isinstance(scale, sp.log) and (line := polynomial_coefficients(scale.args[0], variable)) and line[0] != 0:
        inverse = (variable - line[0]) / line[1]
        return (
            _rates(normal(substitute(value, {variable: inverse})), sp.log(variable), variable) if len(line) == 2 else []
        )
    slope = diff(scale, variable)
    rates = (without(diff(key, variable) / (key * slope), variable) for key in collect(value, variable))
    return sorted(dict.fromkeys(rate for rate in rates if rate is not None), key=lambda rate: rate == 0)


def wildcards(template: Expr) -> list[Expr]:
    return [call for call in calls_of(template) if call.func.__name__.startswith("?")]


def bind(template: Expr, binding: Mapping[Expr, Expr]) -> Expr:
    """The template with values for its unknowns, also where a function has other arguments or is differentiated."""
    functions = {key.func.__name__: key for key in binding if key.args}
    template = substitute(template, {key: value for key, value in binding.items() if not key.args})
    table = {}
    for call in wildcards(template):
        name, orders = name_and_orders(call)
        if name in functions:
            table[call] = apply(functions[name], binding[functions[name]], call.args, orders)
    return substitute(template, table) if table else template


def parameters_of(call: Expr) -> tuple[Symbol, ...]:
    return tuple(call.args) if all(arg.is_Symbol for arg in call.args) else (ARGUMENT,)


def apply(call: Expr, value: Expr, args: Sequence[Expr], orders: Sequence[int]) -> Expr:
    """A derivative of the function that `call` was bound to, at other arguments."""
    parameters = parameters_of(call)
    value = diff(value, *(p for p, n in zip(parameters, orders, strict=True) for _ in range(n)))
    return substitute(value, {p: arg for p, arg in zip(parameters, args, strict=True) if p != arg})
