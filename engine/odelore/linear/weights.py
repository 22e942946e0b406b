"""exp(∫rate dx) as a textbook writes it: the rate 1/(2*(x - 1)) - 1 gives sqrt(1 - x)*exp(-x) on (0, 1)."""

from __future__ import annotations

import sympy as sp
from sympy import Add, Expr, Mul, S

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, in_field, normal
from odelore.algebra.field.fraction import Fraction, Polynomial, coefficients, monomial, present, split_terms
from odelore.algebra.integration.quadrature import exp_integral, exponential, integrate
from odelore.algebra.nodes import Primitive, is_arithmetic, kernels_of, mentions, nesting, size, substitute, symbols_of
from odelore.algebra.numeric import looks_negative
from odelore.algebra.radicals import loosen
from odelore.algebra.solving.modes import complex_roots
from odelore.algebra.structure import degree, is_rational
from odelore.algebra.tidy import merge_powers, tidy
from odelore.notation.jet import X

NEAR_ZERO = sp.Rational(1, 97)


def value_at_roots(e: Expr, factor: Expr, variable: Expr = X) -> Expr | None:
    """The value of e at the roots of an irreducible polynomial in a symbol or a kernel, if it is the same at each."""
    field = Field([e, factor, variable])
    fraction, modulus = field(e), field(factor).num
    inner = field(variable)
    index = next((i for i in present(inner.num * inner.den) if mentions(field.generators[i], X)), None)
    if index is None or index not in present(modulus):
        return None
    above, below = (remainder(part, modulus, index) for part in (fraction.num, fraction.den))
    value = next((a / b for a, b in zip(above, below, strict=True) if field.reduce(b)), None)
    if value is None or any(field.reduce(a - value * b) for a, b in zip(above, below, strict=True)):
        return None
    return field.expression(field.simplest(value))


def remainder(polynomial: Polynomial, modulus: Polynomial, index: int) -> list[Fraction]:
    """Its coefficients in the generator of this index."""
    *lower, lead = map(Fraction, coefficients(modulus, index))
    rest = [Fraction(modulus * 0)] * len(lower)
    for c in reversed(coefficients(polynomial, index)):
        excess = rest[-1] / lead
        rest = [a - excess * b for a, b in zip([Fraction(c), *rest], lower, strict=False)]
    return rest


def made_positive(e: Expr, inside: Expr | None = None) -> Expr:
    """e or -e: the one that is positive where x is `inside`, or else for positive x, or at least close to 0."""
    if inside is not None:
        return -e if looks_negative(substitute(e, {X: inside})) else e
    near = symbols_of(e) == {X} and looks_negative(substitute(e, {X: NEAR_ZERO}))
    return -e if near or looks_negative(e) else e


def with_real_logs(antiderivative: Expr) -> Expr:
    """The same up to a constant."""
    functions = (term.as_independent(X, as_Add=False)[1] for term in Add.make_args(antiderivative))
    return substitute(antiderivative, {f: sp.log(made_positive(f.args[0])) for f in functions if isinstance(f, sp.log)})


@cached
def weight(rate: Expr, inside: Expr | None = None) -> Expr:
    """exp(∫rate dx), up to a constant factor. The bases of its powers are positive where x is `inside`."""
    rate = normal(rate)
    bases: dict[Expr, list[Expr]] = {}
    if is_rational(rate, X):
        field, fraction = in_field(rate)
        for factor in (field.expanded(f) for f, count in field.factors(fraction.den, X) if count == 1):
            slope = diff(factor, X) / factor
            residues = _residues(normal(rate / slope), factor)
            for base, residue in residues.items():
                bases.setdefault(residue, []).append(made_positive(base, inside))
            rate = normal(rate - Add(*(residue * diff(base, X) / base for base, residue in residues.items())))
    powers = (min(Mul(*(b**n for b in found)), sp.expand(Mul(*found)) ** n, key=size) for n, found in bases.items())
    return merge_powers(Mul(*powers, exp_integral(rate, X) if rate != 0 else S.One))


def _residues(e: Expr, factor: Expr) -> dict[Expr, Expr]:
    """The value of e at the roots of the factor, or else at each root of a quadratic that may have real ones."""
    if (value := value_at_roots(e, factor)) is not None:
        return {factor: value}
    points = complex_roots(factor, X) if degree(factor, X) == 2 else {}
    return {X - point: normal(substitute(e, {X: point})) for point in points if not point.has(sp.I)}


def with_one_weight(y: Expr) -> Expr:
    """A constant multiple of y, with its powers and exponentials made into one weight where that is shorter."""
    powers = [f for f in Mul.make_args(y) if (f.is_Pow or isinstance(f, sp.exp)) and mentions(f, X)]
    powers = [f for f in powers if not (f.is_Pow and f.exp.is_Integer and f.exp > 0 and f.base.is_Function)]
    if len(powers) > 1:
        with allowance(LIMITS.glance):
            merged = weight(Add(*(diff(f, X) / f for f in powers)))
            if _length(merged) < _length(Mul(*powers)) and not nesting(merged):
                return merged * Mul(*(f for f in Mul.make_args(y) if f not in powers))
    return y


def _length(e: Expr) -> int:
    """Signs are free, so that no base is turned round for their sake."""
    return sum(map(_length, e.args)) if e.args else int(e is not S.NegativeOne and e is not S.One)


def written_plainly(e: Expr) -> Expr:
    """After a substitution: sqrt(exp(2*x)) as exp(x), and (1 - cos(x)^2)^a as sin(x)^(2*a). It holds on an open set."""
    if not kernels_of(e) or isinstance(e, Primitive) or not isinstance(e, Expr):
        return e
    args = list(map(written_plainly, e.args))
    if not is_arithmetic(e):
        args = [min(a, normal(a), key=_length) if isinstance(a, Expr) and mentions(a, X) else a for a in args]
    e = e.func(*args)
    if isinstance(e, sp.exp) and e.has(sp.log):
        return exponential(e.args[0])
    if isinstance(e, sp.log) or (e.is_Pow and not e.exp.is_Integer):
        return min(merge_powers(loosen(e)), e, key=size)
    return e


def by_functions(e: Expr) -> Expr:
    """The same value, as a sum of its functions of x with rational coefficients."""
    field, fraction = in_field(e)
    indices = [i for i in field.indices(X) if field.generators[i].is_Function]
    generators = [field.ring.gen(i) for i in indices]
    if not indices or len(split_terms(fraction.den, indices)) > 1:
        return e
    terms = (
        Fraction(c * monomial(generators, key), fraction.den) for key, c in split_terms(fraction.num, indices).items()
    )
    return merge_powers(Add(*map(field.expression, terms)))


def real_and_imaginary(e: Expr) -> tuple[Expr, Expr]:
    """The parts of an expression that is rational in I, and whose other symbols are real."""
    conjugate = substitute(e, {sp.I: -sp.I})
    return normal((e + conjugate) / 2), normal((e - conjugate) / (2 * sp.I))


def real_pair(rate: Expr, amplitude: Expr) -> list[Expr]:
    """The real and imaginary parts of amplitude*exp(∫rate dx)."""
    (growth, frequency), (a, b) = real_and_imaginary(rate), real_and_imaginary(amplitude)
    phase = tidy(integrate(frequency, X))
    cosine, sine = sp.cos(phase), sp.sin(phase)
    return [weight(growth) * wave for wave in (a * cosine - b * sine, a * sine + b * cosine)]
