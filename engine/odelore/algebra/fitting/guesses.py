"""Guessing the constants that a template hides in exponents and arguments, from what a value is made of.

A guess is a list of simpler templates with their values: a*x^m beside 3*x^2 suggests m = 2. Each guess is then tested.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff, over
from odelore.algebra.field import normal
from odelore.algebra.nodes import kernels_of, mentions, ordered, substitute
from odelore.algebra.structure import collect, polynomial_coefficients, without

Guess = list[tuple[Expr, Expr]]
_CIRCULAR, _HYPERBOLIC = (sp.sin, sp.cos), (sp.sinh, sp.cosh)
_MULTIPLES = (S.One, S(2), S.Half)


def hidden_kernels(template: Expr, variables: Sequence[Symbol], constants: Sequence[Symbol]) -> list[Expr]:
    return [k for k in ordered(kernels_of(template)) if mentions(k, *variables) and mentions(k, *constants)]


def guesses(
    template: Expr, kernel: Expr, value: Expr, variable: Symbol, constants: Sequence[Symbol]
) -> Iterator[Guess]:
    """For the constants in one kernel of the template."""
    known = [k for k in ordered(kernels_of(value) | kernels_of(template)) if not mentions(k, *constants)]
    if not (kernel.is_Pow or isinstance(kernel, sp.exp)):
        yield from _by_argument(kernel, known, value, variable, constants)
        return
    base, exponent = kernel.as_base_exp()
    if mentions(base, *constants) and mentions(base, variable):
        if kernel == template and exponent.is_Rational:
            yield [(base, value ** (1 / exponent))]
        yield from _by_base(base, value, variable)
        if _is_line(base, variable):
            return
    elif rates := _by_rate(base, exponent, known, value, variable):
        yield from rates
        if _stands_alone(kernel, template, variable):
            return
    yield from _by_term(template, kernel, value, variable, constants)


def _by_base(base: Expr, value: Expr, variable: Symbol) -> list[Guess]:
    if _is_line(base, variable):
        return [[(base, line)] for line in _linear_bases(value, variable)]
    powers = (p for p in ordered(value.atoms(sp.Pow)) if mentions(p.base, variable))
    return [[(_growth(base, variable), _growth(p.base, variable))] for p in powers]


def _by_rate(base: Expr, exponent: Expr, known: list[Expr], value: Expr, variable: Symbol) -> list[Guess]:
    if not mentions(exponent, variable):
        return [[(exponent, rate)] for rate in _rates(value, sp.log(base), variable)]
    if base is not S.Exp1 or not _is_line(exponent, variable):
        return []
    lines = (k.args[0] for k in known if isinstance(k, sp.exp) and _is_line(k.args[0], variable))
    rates = dict.fromkeys((*_rates(value, variable, variable), *(normal(diff(line, variable)) for line in lines)))
    return [[(normal(diff(exponent, variable)), rate)] for rate in rates]


def _stands_alone(kernel: Expr, template: Expr, variable: Symbol) -> bool:
    """Whether the kernel is a term of the template, but for a constant factor, so that its rate shows in the value."""
    terms = ([f for f in sp.Mul.make_args(term) if mentions(f, variable)] for term in sp.Add.make_args(template))
    return [kernel] in terms


def _is_line(e: Expr, variable: Symbol) -> bool:
    return len(polynomial_coefficients(e, variable) or ()) == 2


def _growth(e: Expr, variable: Symbol) -> Expr:
    return normal(over(diff(e, variable), e))


def _by_term(
    template: Expr, kernel: Expr, value: Expr, variable: Symbol, constants: Sequence[Symbol]
) -> Iterator[Guess]:
    """A term such as x^n*exp(k*x)/(x + 1) has the same logarithmic derivative as its counterpart."""
    keys, others = ordered(collect(template, variable)), ordered(collect(value, variable))
    if len(keys) == 1 and len(others) > 1:
        others = [value] if kernel.as_base_exp()[0].is_Add else []
    for key in (key for key in keys if others and _holds(key, kernel)):
        growth = _growth(key, variable)
        if not hidden_kernels(growth, [variable], constants):
            yield from ([(growth, _growth(other, variable))] for other in others)


def _holds(key: Expr, kernel: Expr) -> bool:
    base = kernel.as_base_exp()[0]
    return any(k.as_base_exp()[0] == base for k in kernels_of(key))


def _by_argument(
    kernel: Expr, known: list[Expr], value: Expr, variable: Symbol, constants: Sequence[Symbol]
) -> Iterator[Guess]:
    family = next((pair for pair in (_CIRCULAR, _HYPERBOLIC) if isinstance(kernel, pair)), (kernel.func,))
    others = [k for k in known if isinstance(k, family) and mentions(k, variable)]
    if len(family) == 1:
        yield from (list(zip(kernel.args, other.args, strict=True)) for other in others)
        return
    argument, angles = kernel.args[0], list(dict.fromkeys(other.args[0] for other in others))
    yield from ([(argument, multiple * angle)] for angle in angles for multiple in _MULTIPLES)
    if family is _CIRCULAR and mentions(collect(argument, variable).get(S.One, S.Zero), *constants):
        for angle in angles:
            for multiple in _MULTIPLES:
                yield from ([(argument, multiple * angle + phase)] for phase in (-sp.pi / 2, sp.pi, -sp.pi / 4))
            terms = collect(value, variable)
            if sp.sin(angle) in terms and sp.cos(angle) in terms:
                phase = sp.atan(normal(terms[sp.sin(angle)] / terms[sp.cos(angle)]))
                yield [(argument, angle - phase + (sp.pi / 2 if isinstance(kernel, sp.sin) else 0))]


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
        if len(line) != 2:
            return []
        inverse = (variable - line[0]) / line[1]
        return _rates(normal(substitute(value, {variable: inverse})), sp.log(variable), variable)
    slope = diff(scale, variable)
    rates = (without(diff(key, variable) / (key * slope), variable) for key in collect(value, variable))
    return sorted(dict.fromkeys(rate for rate in rates if rate is not None), key=lambda rate: rate == 0)


def in_like_terms(template: Expr, value: Expr, variables: Sequence[Symbol]) -> tuple[Expr, Expr]:
    """Both sides in the same functions: cosh as exponentials beside one, and cos(x + atan(2)) multiplied out."""
    ours, theirs = ([k for k in kernels_of(e) if mentions(k, *variables)] for e in (template, value))
    kinds = {type(k) for k in (*ours, *theirs)}
    table = {k: _without_phase(k) for k in ours if isinstance(k, _CIRCULAR) and k.args[0].has(sp.atan, sp.pi)}
    if sp.exp in kinds and not kinds.isdisjoint(_HYPERBOLIC):
        table |= {k: k.rewrite(sp.exp) for k in (*ours, *theirs) if isinstance(k, _HYPERBOLIC)}
    if not table:
        return template, value
    return normal(substitute(template, table)), normal(substitute(value, table))


def _without_phase(wave: Expr) -> Expr:
    terms = sp.Add.make_args(sp.expand_mul(wave.args[0]))
    phase = sp.Add(*(term for term in terms if term.has(sp.atan) or (term / sp.pi).is_Rational))
    angle = sp.Add(*terms) - phase
    sine, cosine = (sp.expand_trig(f(phase)) for f in _CIRCULAR)
    if isinstance(wave, sp.sin):
        return sp.sin(angle) * cosine + sp.cos(angle) * sine
    return sp.cos(angle) * cosine - sp.sin(angle) * sine
