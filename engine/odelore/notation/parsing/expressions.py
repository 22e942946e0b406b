"""From a syntax tree to a SymPy expression. Subclasses say what names mean."""

from __future__ import annotations

import fractions
import re
from typing import Any

import sympy as sp
from sympy import Add, Expr, Mul, Rational
from sympy.polys.polyerrors import BasePolynomialError

from odelore.algebra.nodes import is_undefined
from odelore.errors import InputError, error_at
from odelore.notation.limits import HIGHEST_DEGREE, LARGEST_EXPONENT, MOST_DIGITS
from odelore.notation.parsing.syntax import SYSTEM, Node
from odelore.notation.parsing.vocabulary import (
    BRACKETLESS,
    CONSTANTS,
    FUNCTIONS,
    HYPERGEOMETRIC,
    IN_MATHEMATICA,
    MEIJER,
    POWERS,
)
from odelore.notation.pieces import stepwise

__all__ = ["BRACKETLESS", "CONSTANTS", "FUNCTIONS", "ExpressionBuilder"]
# SymPy writes these out for a whole number of any size.
_EXPANDING = re.compile(
    "(?i)gamma|legendre|hermite|laguerre|chebyshev|gegenbauer|ultrasph|jacobi_?p?$|fact|binom|choose|^beta|expint"
)


class ExpressionBuilder:
    """Arithmetic and the known functions, with the limits and the ambiguities checked."""

    is_mathematica = False  # there a/b c is (a/b) c, and x 2 is a product

    def __init__(self, text: str) -> None:
        self.text = text

    def error(self, node: Node, message: str) -> InputError:
        return error_at(self.text, node.position, message)

    def build(self, node: Node) -> Expr:
        value = getattr(self, f"on_{node.kind}")(node)
        if is_undefined(value) and is_undefined(stepwise(value)):
            raise self.error(node, "this is infinite or undefined")
        return value

    def on_name(self, node: Node) -> Expr:
        raise NotImplementedError

    def on_primes(self, node: Node) -> Expr:
        raise NotImplementedError

    def call_other(self, node: Node) -> Expr:
        """A call of anything but a known function."""
        raise NotImplementedError

    def on_leibniz(self, node: Node) -> Expr:
        raise self.error(node, "write this derivative with primes")

    def on_relation(self, node: Node) -> Expr:
        raise self.error(node, f"unexpected {node.text!r}")

    def on_inequality(self, node: Node) -> Expr:
        raise self.error(node, f"unexpected {node.text!r}; an inequality is not an equation")

    def on_both(self, node: Node) -> Expr:
        if all(part.kind == "relation" for part in node.children):
            raise self.error(node, SYSTEM)
        return self.on_inequality(node) if node.text[0] in "<>" else self.on_relation(node)

    on_either = on_negation = on_relation

    def on_number(self, node: Node) -> Expr:
        digits, _, exponent = node.text.lower().partition("e")
        if len(digits) > MOST_DIGITS or len(exponent) > 6 or abs(int(exponent or 0)) > MOST_DIGITS:
            raise self.error(node, f"this number has more than the limit of {MOST_DIGITS} digits")
        exact = fractions.Fraction(node.text)
        return Rational(exact.numerator, exact.denominator)

    def on_sum(self, node: Node) -> Expr:
        return Add(*map(self.build, node.children))

    def on_minus(self, node: Node) -> Expr:
        return -self.build(node.children[0])

    def on_over(self, node: Node) -> Expr:
        return 1 / self.build(node.children[0])

    def on_bars(self, node: Node) -> Expr:
        return sp.Abs(self.build(node.children[0]))

    def on_beside(self, node: Node) -> Expr:
        if node.children[0].kind == "number" and not self.is_mathematica:
            raise self.error(node, "an operator is missing before this number")
        return self.build(node.children[0])

    def on_group(self, node: Node) -> Expr:
        if len(node.children) != 1:
            raise self.error(*((node.children[1], "unexpected comma") if node.children else (node, "empty brackets")))
        return self.build(node.children[0])

    def on_product(self, node: Node) -> Expr:
        for left, right in zip(node.children, node.children[1:], strict=False):
            last = left.children[0] if left.kind in ("beside", "minus") else left
            if right.kind == "beside" and left.kind == "over" and not self.is_mathematica:
                raise self.error(
                    right, "ambiguous: is this factor above the fraction bar or below it? Add * or brackets"
                )
            if right.kind == "beside" and last.kind in ("bare_call", "powered_call") and not _is_delimited(last, right):
                raise self.error(last, f"ambiguous: put the argument of {last.text} in brackets")
        return Mul(*map(self.build, node.children))

    def on_power(self, node: Node) -> Expr:
        return self.raise_to(node, *map(self.build, node.children))

    def raise_to(self, node: Node, base: Expr, exponent: Expr) -> Expr:
        for inner_base, inner in (f.as_base_exp() for f in Mul.make_args(base)):
            if exponent.is_number:
                for number in (exponent * inner).atoms(Rational):
                    digits = max(abs(inner_base.p), inner_base.q).bit_length() * 0.3 if inner_base.is_Rational else 0
                    if abs(number) > LARGEST_EXPONENT:
                        raise self.error(node, f"this exponent is beyond the limit of {LARGEST_EXPONENT}")
                    if abs(number) * digits > MOST_DIGITS:
                        raise self.error(node, f"this number has more than the limit of {MOST_DIGITS} digits")
        return base**exponent

    def on_bare_call(self, node: Node) -> Expr:
        return self.apply(node, node.text, [self.build(node.children[0])])

    def on_powered_call(self, node: Node) -> Expr:
        exponent, argument = map(self.build, node.children)
        if not (exponent.is_Integer and exponent > 0):
            raise self.error(node, f"ambiguous: write the inverse function by name, or a power as {node.text}(u)^n")
        return self.raise_to(node, self.apply(node, node.text, [argument]), exponent)

    def is_square(self, call: Node) -> bool:
        """Whether the call is written with Mathematica's brackets."""
        return re.match(r"[\w']+\s*\[", self.text[call.position :]) is not None

    def on_call(self, node: Node) -> Expr:
        head, *args = node.children
        name = head.text if head.kind == "name" else ""
        if name in (*HYPERGEOMETRIC, *MEIJER) and len(args) != 3:
            raise self.error(node, f"{name} takes two lists of parameters, and then its argument")
        if name in HYPERGEOMETRIC:
            return self.applied(node, sp.hyper, [self.row(args[0]), self.row(args[1]), self.build(args[2])])
        if name in MEIJER:
            rows = ([self.row(part) for part in arg.children] for arg in args[:2])
            return self.applied(node, sp.meijerg, [*rows, self.build(args[2])])
        if name in POWERS and len(args) == 2:
            return self.raise_to(node, *map(self.build, args))
        if name in FUNCTIONS or (name in IN_MATHEMATICA and self.is_square(node)):
            return self.apply(node, name, [self.build(arg) for arg in args])
        return self.call_other(node)

    def row(self, node: Node) -> list[Expr]:
        return [self.build(part) for part in (node.children if node.kind == "group" else (node,))]

    def apply(self, node: Node, name: str, args: list[Expr]) -> Expr:
        if _EXPANDING.search(name) and any(a.is_Rational and abs(a) > HIGHEST_DEGREE for a in args[:-1] or args):
            raise self.error(node, f"the numbers in {name} are beyond the limit of {HIGHEST_DEGREE}")
        table = IN_MATHEMATICA if name in IN_MATHEMATICA and self.is_square(node) else FUNCTIONS
        return self.applied(node, table[name], args)

    def applied(self, node: Node, function: Any, args: list[Any]) -> Expr:
        try:
            return function(*args)
        except (TypeError, ValueError, IndexError, ZeroDivisionError, NotImplementedError, BasePolynomialError):
            raise self.error(node, f"{node.text} does not take these {len(args)} arguments") from None


def _is_delimited(call: Node, following: Node) -> bool:
    """Whether the argument of sin^2(x) y, or of sin x cos x, plainly ends."""
    return call.children[-1].kind == "group" or following.children[0].kind in ("bare_call", "powered_call")
