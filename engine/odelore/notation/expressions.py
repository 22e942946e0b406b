"""From a syntax tree to a SymPy expression. Subclasses say what names mean."""

from __future__ import annotations

import fractions
from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy import Add, Expr, Mul, Rational, S

from odelore.algebra.functions import NUMERIC
from odelore.algebra.nodes import is_undefined
from odelore.errors import InputError, error_at
from odelore.notation.limits import LARGEST_EXPONENT, MOST_DIGITS
from odelore.notation.pieces import stepwise
from odelore.notation.syntax import SYSTEM, Node


def _known_functions() -> dict[str, Callable[..., Expr]]:
    table: dict[str, Any] = {f.__name__: f for f in NUMERIC if f is not sp.gamma} | {"sqrt": sp.sqrt}
    for name in ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth"):
        camel = f"Arc{name.capitalize()}"
        table |= {f"arc{name}": table[f"a{name}"], camel: table[f"a{name}"], name.capitalize(): table[name]}
    for name in ("exp", "log", "sqrt", "sech", "csch", "sign", "erf", "erfc", "erfi"):
        table[name.capitalize()] = table[name]
    table |= {f"Bessel{kind}": table[f"bessel{kind.lower()}"] for kind in "JYIK"}
    table |= {"ln": sp.log, "abs": sp.Abs, "sgn": sp.sign, "signum": sp.sign, "ProductLog": sp.LambertW}
    table |= {"AiryAi": sp.airyai, "AiryBi": sp.airybi, "LegendreP": sp.legendre, "ExpIntegralEi": sp.Ei}
    return table | {"GAMMA": sp.gamma, "Rational": lambda p, q: p / q}


FUNCTIONS = _known_functions()
# Short names such as Si and li are also good names for parameters, so they are functions only before a bracket.
BRACKETLESS = frozenset(name for name in FUNCTIONS if len(name) > 2 and name not in ("Chi", "Shi")) | {"ln"}
CONSTANTS = {"pi": S.Pi, "Pi": S.Pi, "%pi": S.Pi, "%e": S.Exp1, "I": S.ImaginaryUnit, "%i": S.ImaginaryUnit}


class ExpressionBuilder:
    """Arithmetic and the known functions, with the limits and the ambiguities checked."""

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
        if node.children[0].kind == "number":
            raise self.error(node, "an operator is missing before this number")
        return self.build(node.children[0])

    def on_group(self, node: Node) -> Expr:
        if len(node.children) > 1:
            raise self.error(node.children[1], "unexpected comma")
        return self.build(node.children[0])

    def on_product(self, node: Node) -> Expr:
        for left, right in zip(node.children, node.children[1:], strict=False):
            last = left.children[0] if left.kind in ("beside", "minus") else left
            if right.kind == "beside" and left.kind == "over":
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
            for number in (exponent * inner).atoms(Rational) if exponent.is_number else ():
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

    def on_call(self, node: Node) -> Expr:
        head, *args = node.children
        if head.kind == "name" and head.text == "hyper" and len(args) == 3:
            above, below = ([self.build(a) for a in (g.children if g.kind == "group" else (g,))] for g in args[:2])
            return sp.hyper(above, below, self.build(args[2]))
        if head.kind == "name" and head.text in FUNCTIONS:
            return self.apply(node, head.text, [self.build(arg) for arg in args])
        return self.call_other(node)

    def apply(self, node: Node, name: str, args: list[Expr]) -> Expr:
        numbers = (n for arg in args for n in arg.atoms(Rational))
        if name in ("GAMMA", "legendre", "LegendreP", "polygamma") and any(abs(n) > 100 for n in numbers):
            raise self.error(node, f"the numbers in {name} are beyond the limit of 100")
        try:
            return FUNCTIONS[name](*(args[::-1] if name == "Log" else args))
        except (TypeError, ValueError):
            raise self.error(node, f"{name} does not take these {len(args)} arguments") from None


def _is_delimited(call: Node, following: Node) -> bool:
    """Whether the argument of sin^2(x) y, or of sin x cos x, plainly ends."""
    return call.children[-1].kind == "group" or following.children[0].kind in ("bare_call", "powered_call")
