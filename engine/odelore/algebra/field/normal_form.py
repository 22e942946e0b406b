"""The normal form: an expression as one quotient of polynomials in its kernels.

`normal` keeps an expression's value on the principal branches. It knows that powers of one base multiply, that a root
raised to its index is its base, and the identities between sines and cosines of multiples of one angle. For example,
sin(2*x)/cos(x) - x/sqrt(x) becomes 2*sin(x) - sqrt(x). A kernel's arguments are put in normal form first, so cutting
kernels into pieces and building the field call each other.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import sympy as sp
from flint import fmpq
from sympy import Add, Expr, Mul, Rational, S, Symbol

from odelore.algebra.budget import GaveUp, cached, spend
from odelore.algebra.field.fraction import (
    Fraction,
    Polynomial,
    factors,
    present,
    ring,
    ring_generators,
    squarefree_factors,
    sum_of,
    times,
)
from odelore.algebra.field.generators import HIGHEST_MULTIPLE, Piece, generators_for, sine_and_cosine
from odelore.algebra.field.writing import as_rational, sum_of_terms, whole_power
from odelore.algebra.functions import HYPERBOLIC, KNOWN, TRIGONOMETRIC, jacobi_am, jacobi_cn, jacobi_sn
from odelore.algebra.nodes import Primitive, SumOverRoots, is_arithmetic, is_undefined, mentions, sort_key

_MOST_TERMS = 3000
# The powers of sine and cosine in each of the six circular, or hyperbolic, functions.
_SINE_AND_COSINE = ((1, 0), (0, 1), (1, -1), (-1, 1), (0, -1), (-1, 0))


class Relation(NamedTuple):
    """The generator of this index, raised to `degree`, equals `value`."""

    generator: int
    degree: int
    value: Fraction


@cached
def _pieces(e: Expr) -> tuple[Piece, ...]:
    """Write a function or a power as a product over canonical bases and arguments."""
    if e is S.ImaginaryUnit:
        return (Piece(S.NegativeOne, S.One, S.Half),)
    if e.is_Atom or isinstance(e, sp.CRootOf):
        if is_undefined(e):
            raise ZeroDivisionError
        return (Piece(Rational(e) if e.is_Float else e),)
    if e.is_Pow or isinstance(e, sp.exp):
        return _power_pieces(*e.as_base_exp())
    for family in (TRIGONOMETRIC, HYPERBOLIC):
        if isinstance(e, family):
            multiple, unit = normal(e.args[0]).as_content_primitive()
            if unit.could_extract_minus_sign():
                multiple, unit = -multiple, -unit
            if isinstance(unit, jacobi_am) and multiple.is_Integer and family is TRIGONOMETRIC:
                return (Piece(_in_jacobi_functions(e.func(multiple * unit), unit)),)
            powers = _SINE_AND_COSINE[family.index(e.func)]
            return tuple(Piece(head, unit, multiple, n) for head, n in zip(family, powers, strict=False) if n)
    if isinstance(e, sp.Abs):
        return Piece(normal(e.args[0])), Piece(sp.sign(normal(e.args[0])))
    if isinstance(e, SumOverRoots):
        return (Piece(e),)
    if isinstance(e, Primitive) and normal(e.args[0]) is S.Zero:
        return (Piece(S.Zero),)
    if isinstance(e, Primitive) and len(e.args) == 4:  # so that the derivatives of a convolution are recognised
        inside = Mul(*(f for f in Mul.make_args(normal(e.args[0])) if mentions(f, e.args[1])))
        if inside not in (S.One, normal(e.args[0])):
            return Piece(normal(e.args[0]) / inside), Piece(Primitive(inside, e.args[1], *map(normal, e.args[2:])))
    args = tuple(normal(a) if isinstance(a, Expr) else a for a in e.args)
    return (Piece(e if args == e.args else e.func(*args)),)


def _in_jacobi_functions(e: Expr, amplitude: Expr) -> Expr:
    """The sine and cosine of am are sn and cn."""
    angle = Symbol("$amplitude")
    plain = sp.expand_trig(e.xreplace({amplitude: angle}).rewrite("sincos"))
    return plain.xreplace({sp.sin(angle): jacobi_sn(*amplitude.args), sp.cos(angle): jacobi_cn(*amplitude.args)})


@cached
def _square(e: Expr) -> Expr | None:
    """The square of a function such as cn, in terms of others."""
    known = KNOWN.get(e.func)
    return known.square(*e.args) if known and known.square else None


def _power_pieces(base: Expr, exponent: Expr) -> tuple[Piece, ...]:
    content, rest = (S.One, base) if base.is_Atom else _positive_content(normal(base))
    pieces: list[Piece] = []
    for multiple, unit in _additive_terms(exponent):
        logs = [f for f in Mul.make_args(unit) if isinstance(f, sp.log)]
        if base is S.Exp1 and len(logs) == 1:
            pieces += _power_pieces(logs[0].args[0], multiple * unit / logs[0])
            continue
        pieces.append(Piece(rest, unit, multiple))
        pieces += [Piece(S(n), unit, side * multiple) for n, side in ((content.p, 1), (content.q, -1)) if n != 1]
    return tuple(pieces)


def _positive_content(e: Expr) -> tuple[Rational, Expr]:
    content, rest = e.primitive() if e.is_Add else e.as_coeff_Mul()
    if content > 0:
        return content, rest
    sums = [f for f in Mul.make_args(rest) if f.is_Add and any(t.could_extract_minus_sign() for t in f.args)]
    return -content, Mul(-sums[0], rest / sums[0]) if sums else -rest


@cached
def _additive_terms(e: Expr) -> tuple[tuple[Rational, Expr], ...]:
    """Canonical terms (rational, unit) whose products add up to e."""
    if e.is_Atom:
        return ((e, S.One) if e.is_Rational else (S.One, e),)
    field, fraction = in_field(e)
    whole, remainder = divmod(fraction.num, fraction.den)
    scale, below = field.expression(Fraction(fraction.den)).as_content_primitive()
    terms = [t.as_coeff_Mul() for t in Add.make_args(field.expanded(whole))]
    terms += [(c / scale, t / below) for c, t in (t.as_coeff_Mul() for t in Add.make_args(field.expanded(remainder)))]
    return tuple(term for term in terms if term[0])


@cached
def _needs(e: Expr) -> frozenset[Piece]:
    if e.is_Rational:
        return frozenset()
    if e.is_Symbol:
        return frozenset((Piece(e),))
    if is_arithmetic(e):
        return _needs(e.base) if e.is_Pow else frozenset().union(*map(_needs, e.args))
    needed: set[Piece] = set()
    for piece in _pieces(e):
        if piece.is_angle or piece.unit is not S.One:
            needed.add(piece)
        elif piece.multiple.is_Integer and _is_generator(piece.head):
            needed.add(Piece(piece.head))
            if (square := _square(piece.head)) is not None:
                needed |= _needs(square)
        else:
            needed |= _needs(piece.head) | (set() if piece.multiple.is_Integer else {piece})
    return frozenset(needed)


def _is_generator(e: Expr) -> bool:
    if e.is_Number or is_arithmetic(e) or e.is_Pow or e is S.ImaginaryUnit or is_undefined(e):
        return False
    return not isinstance(e, (sp.exp, sp.Abs, *TRIGONOMETRIC, *HYPERBOLIC))


class Field:
    """The rational functions in the generators that some expressions need."""

    def __init__(self, expressions: Iterable[Expr], pieces: frozenset[Piece] = frozenset()) -> None:
        spend(5)
        needed = pieces.union(*map(_needs, expressions))
        chosen, self._steps = generators_for(needed)
        made = sorted(chosen.items(), key=lambda pair: sort_key(pair[1]), reverse=True)
        self.generators: list[Expr] = [generator for _, generator in made]
        self.ring = ring(len(made))
        self.one = self.ring.constant(1)
        self._index = {key: i for i, (key, _) in enumerate(made)}
        self._converted = {
            head: Fraction.lowest(generator, self.one)
            for ((head, unit), _), generator in zip(made, ring_generators(len(made)), strict=False)
            if unit is S.Zero
        }
        self._expanded: dict[str, Expr] = {}
        self._expressions: dict[str, Expr] = {}
        self.relations: list[Relation] = []
        self.relations = [relation for key, e in made if not e.is_Symbol and (relation := self._relation(*key))]
        # Without powers, angles or relations, a fraction has the same expression in every field that holds it.
        self.is_plain = not (self._steps or self.relations)
        self._holding: dict[tuple[Symbol, ...], list[int]] = {}

    def _relation(self, head: Expr, unit: Expr) -> Relation | None:
        index = self._index[head, unit]
        if head is sp.cos or head is sp.cosh:
            sine = self._index.get((sine_and_cosine(head)[0], unit))
            if sine is None:
                return None
            return Relation(index, 2, Fraction(1 + (-1 if head is sp.cos else 1) * self.ring.gen(sine) ** 2))
        if unit is S.Zero and (square := _square(head)) is not None:
            return Relation(index, 2, self._convert(square))
        if unit is S.One and not isinstance(head, type):
            return Relation(index, self._steps[head, unit].q, self._convert(head))
        return None

    def __call__(self, e: Expr) -> Fraction:
        return self.simplest(self._convert(e))

    def polynomial(self, e: Expr) -> Polynomial:
        """An expression that is known to have no denominator."""
        fraction = self._convert(e)
        if not fraction.den.is_one():
            raise GaveUp("not a polynomial in the generators")
        return fraction.num

    def _convert(self, e: Expr) -> Fraction:
        """The relations wait until the end: applied early, they hide common factors."""
        known = self._converted.get(e)
        if known is not None:
            return known
        spend(0.7)
        if e.is_Rational:
            value = Fraction.lowest(self.ring.constant(e.p if e.q == 1 else fmpq(e.p, e.q)), self.one)
        elif e.is_Add:
            value = sum_of(list(map(self._convert, e.args)))
        elif e.is_Mul:
            value = self._product(map(self._convert, e.args))
        elif is_arithmetic(e):
            value = self._convert(e.base) ** e.exp.p
        else:
            value = self._product(map(self._convert_piece, _pieces(e)))
        self._converted[e] = value
        return value

    def _product(self, fractions: Iterable[Fraction]) -> Fraction:
        num = den = self.one
        for fraction in fractions:
            num = fraction.num if num is self.one else times(num, fraction.num)
            if not fraction.den.is_one():
                den = fraction.den if den is self.one else times(den, fraction.den)
        return Fraction.lowest(num, den) if den is self.one else Fraction(num, den)

    def _generator(self, head: Expr, unit: Expr) -> Fraction:
        return Fraction.lowest(self.ring.gen(self._index[head, unit]), self.one)

    def _convert_piece(self, piece: Piece) -> Fraction:
        head, unit, multiple, power = piece
        if piece.is_angle:
            return self._convert_angle(head, unit, multiple) ** power
        if unit is not S.One:
            return self._generator(head, unit) ** int(multiple / self._steps[head, unit])
        whole = self._convert(head) ** (multiple.p // multiple.q)
        if multiple.is_Integer:
            return whole
        return whole * self._generator(head, unit) ** int((multiple % 1) / self._steps[head, unit])

    def _convert_angle(self, head: Expr, unit: Expr, multiple: Rational) -> Fraction:
        count = int(abs(multiple) / self._steps[head, unit])
        odd = head is sine_and_cosine(head)[0]
        if count == 1 or count > HIGHEST_MULTIPLE:
            value = self._generator(head, unit if count == 1 else abs(multiple) * unit)
        else:
            s, c = sine, cosine = [self._generator(function, unit).num for function in sine_and_cosine(head)]
            for _ in range(count - 1):
                s, c = s * cosine + c * sine, c * cosine + (-1 if head in TRIGONOMETRIC else 1) * s * sine
            value = Fraction(s if odd else c)
        return -value if odd and multiple < 0 else value

    def reduce(self, fraction: Fraction) -> Fraction:
        """Apply the relations, outermost radical first."""
        for index, degree, value in self.relations:
            if fraction.num.degrees()[index] < degree and fraction.den.degrees()[index] < degree:
                continue
            pair, top = [fraction.num, fraction.den], self.ring.gen(index) ** degree
            while max(part.degrees()[index] for part in pair) >= degree:
                pair = [times(q, value.num) + times(r, value.den) for q, r in (divmod(part, top) for part in pair)]
            fraction = Fraction(*pair)
        return fraction

    def simplest(self, fraction: Fraction, thorough: bool = False) -> Fraction:
        """Clear radicals from the denominator where that costs no terms; if `thorough`, every one that is a factor."""
        fraction = self.reduce(fraction)
        for index, degree, _ in self.relations:
            generator = self.ring.gen(index)
            if (count := fraction.den.term_content().degrees()[index]) > 0:
                cleared = self._extend(fraction, generator ** (degree - count))
                fraction = cleared if thorough or len(cleared) <= len(fraction) else fraction
            if degree == 2 and fraction.den.degrees()[index] == 1 and len(fraction) < 200:
                rational = self._extend(fraction, 2 * fraction.den.subs({index: 0}) - fraction.den)
                fraction = rational if len(rational) <= len(fraction) else fraction
        return fraction

    def _extend(self, fraction: Fraction, factor: Polynomial) -> Fraction:
        num, den = (self.reduce(Fraction(times(part, factor))) for part in (fraction.num, fraction.den))
        return num / den if den else fraction

    def indices(self, *variables: Symbol) -> list[int]:
        """The generators that hold one of the variables."""
        if (found := self._holding.get(variables)) is None:
            found = self._holding[variables] = [i for i, g in enumerate(self.generators) if mentions(g, *variables)]
        return found

    def expanded(self, polynomial: Polynomial) -> Expr:
        if len(polynomial) > _MOST_TERMS:
            raise GaveUp("the expression is too large", "size")
        key = str(polynomial)
        if key not in self._expanded:
            spend(2 * len(polynomial))
            terms = (
                (
                    int(c.p),
                    int(c.q),
                    tuple([(g, int(n)) for g, n in zip(self.generators, exponents, strict=False) if n]),
                )
                for exponents, c in zip(polynomial.monoms(), polynomial.coeffs(), strict=True)
            )
            self._expanded[key] = sum_of_terms(tuple(terms))
        return self._expanded[key]

    def expression(self, fraction: Fraction) -> Expr:
        """The fraction as a product of square-free factors."""
        if not fraction:
            return S.Zero
        if fraction.num.is_constant() and fraction.den.is_one():
            return as_rational(fraction.num.leading_coefficient())
        if not 2 < len(fraction) <= 60:
            return self._factored(fraction)
        key = f"{fraction.num} over {fraction.den}"
        if key not in self._expressions:
            self._expressions[key] = self._factored(fraction)
        return self._expressions[key]

    def _factored(self, whole: Fraction) -> Expr:
        fraction, parts = self._take_out_radicals(whole) if self.relations else (whole, [])
        number = fmpq(1)
        for polynomial, side in ((fraction.num, 1), (fraction.den, -1)):
            if len(polynomial) == 1:
                number *= polynomial.leading_coefficient() ** side
                powers = zip(self.generators, polynomial.degrees(), strict=False)
                parts += [whole_power(generator, side * int(count)) for generator, count in powers if count]
                continue
            spend(2 + len(polynomial) / 2)
            content, squarefree = squarefree_factors(polynomial)
            number *= content**side
            parts += [whole_power(self.expanded(factor), side * int(count)) for factor, count in squarefree]
        product = Mul(as_rational(number), *parts)
        if not self.relations:
            self._converted.setdefault(product, whole)
        if self.is_plain:
            _normal_forms().add(product)
        return product

    def _take_out_radicals(self, fraction: Fraction) -> tuple[Fraction, list[Expr]]:
        """Let a radical absorb whole powers of its base, to give u^(3/2) and 1/cos(u)^2."""
        parts = []
        for index, degree, value in self.relations:
            count = int(fraction.num.term_content().degrees()[index])
            if value.num.is_constant() or not (count or isinstance(self.generators[index], sp.cos | sp.cosh)):
                continue
            fraction = Fraction(fraction.num / self.ring.gen(index) ** count, fraction.den)
            while (fraction.den % value.num).is_zero():
                fraction, count = fraction * value, count - degree
            while (fraction.num % value.num).is_zero() and (fraction.den % value.den).is_zero():
                fraction, count = fraction / value, count + degree
            parts.append(whole_power(self.generators[index], count))
        return fraction, parts

    def factors(self, polynomial: Polynomial, *variables: Symbol) -> list[tuple[Polynomial, int]]:
        """The irreducible factors that hold one of the variables."""
        wanted = set(self.indices(*variables))
        return [(f, count) for f, count in factors(polynomial) if wanted.intersection(present(f))]


@cached
def _field_of(needed: frozenset[Piece]) -> Field:
    """Expressions in the same generators share one field, and what it has converted."""
    return Field((), needed)


@cached
def in_field(e: Expr) -> tuple[Field, Fraction]:
    field = _field_of(_needs(e))
    return field, field(e)


@cached
def _normal_forms() -> set[Expr]:
    return set()


@cached
def normal(e: Expr) -> Expr:
    """One quotient in lowest terms, as a product of square-free factors."""
    if e.is_Atom:
        if is_undefined(e):
            raise ZeroDivisionError
        return e
    if e in _normal_forms():
        return e
    if is_monomial(e):
        return e.func(*e.args)
    field, fraction = in_field(e)
    return field.expression(fraction)


def is_monomial(e: Expr) -> bool:
    """Whether e is a number times whole powers of symbols, for which no field is needed."""
    return all(map(_is_plain_power, e.args)) if e.is_Mul else _is_plain_power(e)


def _is_plain_power(e: Expr) -> bool:
    return bool(e.is_Symbol or e.is_Rational or (e.is_Pow and e.args[0].is_Symbol and e.args[1].is_Integer))
