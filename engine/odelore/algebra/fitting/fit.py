"""Fitting a template with unknown constants and functions to one expression, by meaning and not by spelling.

To fit f(x)*g(a*x + y) to x*sin(2*x + y): the template's determining equations give a = 2; with w = 2*x + y as a new
variable the value is x*sin(w); and that separates.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import allowance
from odelore.algebra.calculus import diff, minus, over, plug
from odelore.algebra.field import normal
from odelore.algebra.fitting.determining import determining_equations
from odelore.algebra.fitting.guesses import guesses, hidden_kernels, in_like_terms
from odelore.algebra.fitting.templates import (
    Binding,
    at_arguments,
    bind,
    bound_function,
    collect_calls,
    constant_of_integration,
    fitting_order,
    is_derivative,
    is_plain,
    name_of,
    stand_ins,
    wildcards,
)
from odelore.algebra.integration.quadrature import integrate
from odelore.algebra.nodes import (
    arbitrary,
    kernels_of,
    mentions,
    name_and_orders,
    ordered,
    size,
    substitute,
    symbols_of,
)
from odelore.algebra.numeric import depends, is_finite, is_zero
from odelore.algebra.radicals import loosen, root
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.solving.systems import solve_system
from odelore.algebra.structure import (
    at_harmless_value,
    collect,
    degree,
    numerator,
    polynomial_coefficients,
    split_factor,
    without,
)

Pairs = Sequence[tuple[Expr, Expr]]
_SLICES = (S.One, S(2), S.Half)


@dataclass(frozen=True)
class Unknowns:
    """What a template may bind: these constants, and every arbitrary function whose name starts with '?'."""

    variables: tuple[Symbol, ...]
    constants: tuple[Symbol, ...]
    nonzero: tuple[Symbol, ...] = ()

    def fit_all(self, pairs: Pairs, binding: Binding) -> Iterator[Binding]:
        """The bindings that make each template equal its value. Constants that nothing determines stay unbound."""
        if not pairs:
            yield binding
            return
        (template, value), *rest = pairs
        for more in self._fit(bind(template, binding), value):
            try:
                merged = _merged(binding, more)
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
        elif self._covers(template, value):
            yield from self._fit_constants(template, value)

    def _covers(self, template: Expr, value: Expr) -> bool:
        return all(mentions(template, v) or not depends(value, v) for v in self.variables)

    def _fit_constants(self, template: Expr, value: Expr) -> Iterator[Binding]:
        """Guess the constants in exponents and arguments from the value's kernels, then compare coefficients."""
        template, value = in_like_terms(template, normal(value), self.variables)
        tried: list[Binding] = []
        for kernel in hidden_kernels(template, self.variables, self.constants)[:1]:
            variable = next(v for v in self.variables if mentions(kernel, v))
            for pairs in guesses(template, kernel, value, variable, self.constants):
                for guess in self.fit_all(pairs, {}):
                    if guess and guess not in tried:
                        tried.append(guess)
                        yield from self._fit_further(template, value, guess)
        if not tried:  # any hidden constants are in terms that must vanish
            unknowns = [c for c in self.constants if mentions(template, c)]
            guards = [c for c in self.nonzero if c in unknowns]
            yield from _solve_identity(template - value, unknowns, self.variables, guards)

    def _fit_further(self, template: Expr, value: Expr, binding: Binding) -> Iterator[Binding]:
        try:
            yield from self.fit_all([(template, value)], binding)
        except ZeroDivisionError:
            return

    def _fit_functions(self, template: Expr, value: Expr) -> Iterator[Binding]:
        first, *others = wildcards(template)
        if not others and name_and_orders(first)[1] == (1,):
            yield from self._fit_by_derivative(template, first, value)
        elif isinstance(template, AppliedUndef) and is_plain(template):
            found = without(value, *(v for v in self.variables if v not in template.args))
            yield from () if found is None or is_derivative(template) else [{template: found}]
        elif (pairs := self._take_apart(template, value)) is not None:
            yield from self.fit_all(pairs, {}) if pairs else ()
        elif self._covers(template, value) and not any(map(is_derivative, wildcards(template))):
            for constants in self._constants_beside_functions(template, value):
                with allowance() as attempt:
                    functions = self._in_own_variables(bind(template, constants), value)
                if attempt.finished and functions is not None:
                    yield _merged(constants, functions)

    def _fit_by_derivative(self, template: Expr, derivative: Expr, value: Expr) -> Iterator[Binding]:
        name = name_of(derivative)
        for binding in self._fit(substitute(template, {derivative: arbitrary(name, derivative.args)}), value):
            key = bound_function(binding, name)
            assert key is not None
            yield binding | {key: integrate(binding[key], *key.args) + constant_of_integration(name)}

    def _take_apart(self, template: Expr, value: Expr) -> Pairs | None:
        """Simpler templates with their values; none if the value does not fit; None if the template has no parts."""
        if template.is_Pow and template.exp.is_Rational:
            if template.exp < 0 and is_zero(value):
                return []
            return [(template.base, 1 / value if template.exp == -1 else root(value, template.exp))]
        if not (template.is_Add or template.is_Mul):
            return None
        unknown = [a for a in template.args if wildcards(a) or mentions(a, *self.constants)]
        known = template.func(*(a for a in template.args if a not in unknown))
        if known != template.identity:
            return [(template.func(*unknown), value - known if template.is_Add else value / known)]
        pairs = self._separate(template, value) if all(map(wildcards, template.args)) else None
        return self._by_powers(template, value) if pairs is None else pairs

    def _separate(self, template: Expr, value: Expr) -> Pairs | None:
        """Split f(x)*g(y) or f(x) + g(y), and the value with it, where no two parts share a variable."""
        if template.is_Mul and is_zero(value):
            factors = sorted(ordered(template.args), key=lambda factor: factor.is_Pow)
            return [(factor, S.One if n else S.Zero) for n, factor in enumerate(factors)]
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
        return None

    def _by_powers(self, template: Expr, value: Expr) -> Pairs | None:
        """Compare coefficients, where the template is a polynomial in a variable that no unknown function holds."""
        for variable in reversed(self.variables):
            if mentions(template, variable) and not any(mentions(call, variable) for call in wildcards(template)):
                wanted = polynomial_coefficients(template, variable)
                if wanted is not None and len(wanted) > 1:
                    found = polynomial_coefficients(value, variable)
                    if found is None or len(found) > len(wanted):
                        return []
                    pairs = list(itertools.zip_longest(wanted, found, fillvalue=S.Zero))
                    return [pairs[n] for n in fitting_order(tuple(wanted))]
        return None

    def _constants_beside_functions(self, template: Expr, value: Expr) -> Iterator[Binding]:
        pairs = []
        for equation in determining_equations(template, self.variables, self.constants):
            if (pair := equation.for_value(value)) is None:
                return
            pairs.append(pair)
        yield from self.fit_all(pairs, {})

    def _in_own_variables(self, template: Expr, value: Expr) -> Binding | None:
        """Take the functions' arguments as variables, and read the functions off."""
        arguments = ordered({normal(arg) for call in wildcards(template) for arg in call.args})
        if (change := new_coordinates(arguments, self.variables)) is None:
            return None
        names, inverse = change
        calls = {call: at_arguments(call, [names[normal(arg)] for arg in call.args]) for call in wildcards(template)}
        template, value = (normal(substitute(e, inverse)) for e in (substitute(template, calls), value))
        variables = tuple(dict.fromkeys((*(v for v in self.variables if v not in inverse), *names.values())))
        plain = Unknowns(variables, ())
        terms = collect_calls(template, wildcards(template))
        known = terms.pop(S.One, S.Zero)
        if len(terms) == 1 and not any(factor.as_base_exp()[0].is_Add for factor in sp.Mul.make_args(*terms)):
            ((product, factor),) = terms.items()
            return next(plain._fit(product, normal(over(minus(value, known), factor))), None)
        if len({call.args for call in wildcards(template)}) == 1:
            return plain._by_linear_algebra(template, value)
        return plain._by_slices(template, value)

    def _by_linear_algebra(self, template: Expr, value: Expr) -> Binding | None:
        """Functions of the same arguments are the unknown coefficients of an identity in the other variables."""
        symbols = stand_ins(wildcards(template))
        others = [v for v in self.variables if v not in wildcards(template)[0].args]
        template = plug(template, symbols)
        gap = numerator(minus(template, value))
        for identity in dict.fromkeys((gap, numerator(loosen(gap)))):
            for solution in solve_system([identity], list(symbols.values()), others):
                for values in _completions(solution, list(symbols.values())):
                    if is_finite(fitted := plug(template, values)) and is_zero(minus(fitted, value)):
                        return {call: values[symbol] for call, symbol in symbols.items()}
        return None

    def _by_slices(self, template: Expr, value: Expr) -> Binding | None:
        """Where x is held at a number, f(x)*y + g(y) gives g but for one constant, which the whole then determines."""
        groups: dict[tuple[Symbol, ...], list[Expr]] = {}
        for call in wildcards(template):
            groups.setdefault(call.args, []).append(call)
        kept, *held = sorted(groups.values(), key=len)
        heights = {call: Symbol(f"?{call.func.__name__} there") for group in held for call in group}
        unknowns = replace(self, constants=tuple(heights.values()))
        for place in _SLICES:
            table = {v: place for call in heights for v in call.args if v not in kept[0].args}
            with allowance():
                pairs = [(normal(substitute(plug(template, heights), table)), normal(substitute(value, table)))]
                for binding in unknowns.fit_all([*pairs, (template, value)], {}):
                    for values in _completions(binding, unknowns.constants):
                        return {key: e for key, e in values.items() if key.args}
        return None


def _merged(binding: Binding, more: Binding) -> Binding:
    constants = {key: value for key, value in more.items() if not key.args}
    return {
        key: normal(substitute(e, constants)) if mentions(e, *constants) else e for key, e in binding.items()
    } | more


def _completions(binding: Binding, unknowns: Sequence[Symbol]) -> Iterator[Binding]:
    """The binding with the unknowns that it leaves free at 0, or else with one of them at 1."""
    free = [u for u in unknowns if u not in binding]
    for chosen in (None, *free):
        try:
            yield _merged(binding, {u: S(int(u == chosen)) for u in free})
        except ZeroDivisionError:
            continue


def new_coordinates(arguments: list[Expr], variables: tuple[Symbol, ...]) -> tuple[dict[Expr, Symbol], Binding] | None:
    """A variable for each argument, and the old variables that they replace in terms of them."""
    names = {argument: argument for argument in arguments if argument in variables}
    inverse: Binding = {}
    for argument in (a for a in arguments if a not in names):
        name = next(w for n in itertools.count() if (w := Symbol(f"$argument{n}")) not in (*variables, *names.values()))
        moved = normal(substitute(argument, inverse))
        pivots = [v for v in reversed(variables) if v not in names and depends(moved, v)]
        pivots.sort(key=lambda v: degree(numerator(moved - name), v) != 1)
        pivot, roots = next(((v, roots) for v in pivots if (roots := isolate(moved - name, v))), (None, ()))
        if pivot is None:
            return None
        value = next((r for r in roots if is_zero(minus(substitute(r, {name: moved}), pivot))), roots[0])
        names[argument], inverse = name, _merged(inverse, {pivot: value})
    return names, inverse


def _solve_identity(
    gap: Expr, unknowns: list[Symbol], variables: tuple[Symbol, ...], nonzero: list[Symbol]
) -> Iterator[Binding]:
    solved = False
    for solution in solve_system([gap], unknowns, variables, nonzero):
        solved = True
        yield solution
    # The polynomial solver takes sqrt(2) for a free parameter, and so cannot see that its square is 2.
    if not solved and (gap.has(sp.I) or any(_is_related(k, (*variables, *unknowns)) for k in kernels_of(gap))):
        yield from _one_by_one(list(collect(numerator(gap), *variables).values()), unknowns, nonzero, {})


def _is_related(kernel: Expr, unknowns: Sequence[Symbol]) -> bool:
    algebraic = (kernel.is_Pow and kernel.exp.is_Rational) or isinstance(kernel, sp.cos | sp.cosh | sp.sign | sp.Abs)
    return algebraic and not mentions(kernel, *unknowns)


def _one_by_one(
    equations: list[Expr], unknowns: list[Symbol], nonzero: list[Symbol], known: Binding
) -> Iterator[Binding]:
    equations = [normal(e) for e in equations if not is_zero(e)]
    if not equations:
        yield known
        return
    easiest = min(equations, key=lambda e: (len(symbols_of(e).intersection(unknowns)), size(e)))
    if mentions(easiest, *unknowns):
        for values in solve_system([easiest], unknowns):
            try:
                more = _merged(known, values)
                if values and all(more.get(symbol) != 0 for symbol in nonzero):
                    yield from _one_by_one([substitute(e, values) for e in equations], unknowns, nonzero, more)
            except ZeroDivisionError:
                continue
