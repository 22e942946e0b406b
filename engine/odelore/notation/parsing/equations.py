"""What names, primes and derivatives mean in a user's equation."""

from __future__ import annotations

import re

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.calculus import diff
from odelore.algebra.nodes import arbitrary, mentions, substitute
from odelore.algebra.tidy import merge_powers
from odelore.notation.jet import PARAMETER, X, Y, order_of
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.names import Names, integral
from odelore.notation.parsing.cases import CASE_FUNCTIONS, INFINITIES, CaseBuilder
from odelore.notation.parsing.pasting import Paste
from odelore.notation.parsing.syntax import LEIBNIZ, Node
from odelore.notation.parsing.variables import Usage, head_of, is_derivative_call, undotted
from odelore.notation.parsing.vocabulary import CONSTANTS, FUNCTIONS, INTEGRALS, UNSUPPORTED
from odelore.notation.pieces import stepwise, total_with_jumps
from odelore.notation.roots import numbered_root, sum_over_roots


class EquationBuilder(CaseBuilder):
    def __init__(self, usage: Usage, names: Names, tree: Node, paste: Paste) -> None:
        super().__init__(usage.text)
        self.usage, self.names, self.tree, self.paste = usage, names, tree, paste
        self.unknown, self.variable = names.func.name, names.variable.name
        self.is_mathematica = paste.is_mathematica
        self.bases = {node.position for node in tree.walk() if _is_exponential(node)}
        self.eulers = {node.text for node in tree.walk() if _is_exponential(node)}
        # What has been read so far, for the notes on doubtful names.
        self.parameters: dict[str, Node] = {}
        self.functions: dict[str, Node] = {}
        self.notes: list[str] = []

    def names_in(self, node: Node) -> set[str]:
        return {undotted(part.text)[0] for part in node.walk() if part.kind == "name"}

    def is_eulers(self, name: str) -> bool:
        """Whether the system that the text comes from keeps this name for Euler's number."""
        if self.paste.call.startswith("desolve"):
            return name == "e"
        is_sympy = self.paste.call == "dsolve" and re.search(r"\bEq\(|\.diff\(|\*\*", " ".join(self.paste.items))
        is_mathematica = self.paste.is_mathematica and (self.paste.call or re.search(r"\bE\s*\^", self.text))
        return name == "E" and bool(is_sympy or is_mathematica)

    def on_name(self, node: Node) -> Expr:
        name, order = head_of(node) or ("", 0)
        if name == self.unknown:
            return self.derivative(node, Y, order)
        if name == self.variable:
            return X
        if self.is_eulers(name):
            if not re.match(r".\s*(\^|\*\*)", self.text[node.position :]):
                self.notes.append(f"{name} was read as Euler's number, as in the system that the text comes from")
            return S.Exp1
        if name in self.eulers and name not in self.names.symbols:
            if node.position in self.bases:
                return S.Exp1
            raise self.error(
                node, f"ambiguous: {name} is a parameter here, and elsewhere the base of a power; write exp(...) there"
            )
        if name in self.usage.called and name not in FUNCTIONS:
            return self.bare_function(node, name, order)
        if name in CONSTANTS and name not in self.names.symbols:
            return CONSTANTS[name]
        if name in (self.variable + self.unknown, self.unknown + self.variable, self.unknown * 2) or name[0] == "%":
            raise self.error(
                node, f"ambiguous: for a product write {'*'.join(name)}" if name[0] != "%" else "unknown constant"
            )
        if name in INFINITIES:
            raise self.error(node, "this is infinite or undefined")
        return PARAMETER if name == "_t" else self.parameter(node, name)

    def parameter(self, node: Node, name: str) -> Expr:
        self.parameters.setdefault(name, node)
        return self.names.symbols.get(name, Symbol(name))

    def on_beside(self, node: Node) -> Expr:
        inner = node.children[0]
        if inner.kind == "name" and inner.text in "ij" and self.paste.call and self.text[inner.position - 1].isdigit():
            return S.ImaginaryUnit
        if re.fullmatch(r"\(\d+(?:\.\d+)*\)", self.text[inner.position :]) and self.text[inner.position - 1] in " \t":
            raise self.error(node, "ambiguous: is this the equation's number? Drop it, or write * before it")
        return super().on_beside(node)

    def bare_function(self, node: Node, name: str, order: int) -> Expr:
        """f' beside f(x) is f'(x); but a beside a(x + 1) may as well mean a product."""
        if any(
            [part.text for part in call.children[1:]] != [self.variable] or call.children[1].kind != "name"
            for call in self.usage.called[name]
        ):
            raise self.error(
                node, f"ambiguous: {name} is used as a constant and as a function; for a product write {name}*(...)"
            )
        return arbitrary(name, [X], [order]) if order else self.parameter(node, name)

    def on_primes(self, node: Node) -> Expr:
        if (head := head_of(node)) and head[0] != self.unknown and head[0] in self.usage.called:
            return self.bare_function(node, *head)
        if head and head[0] != self.unknown:
            raise self.error(
                node, f"{head[0]} is not the unknown function; write {head[0]}{node.text}({self.variable})"
            )
        return self.derivative(node, self.build(node.children[0]), len(node.text))

    def derivative(self, node: Node, e: Expr, count: int, variable: Symbol = X) -> Expr:
        e = stepwise(e)
        if count + max(order_of(e), 0) > HIGHEST_ORDER:
            raise self.error(node, f"the order is beyond the limit of {HIGHEST_ORDER}")
        for _ in range(count):
            e = merge_powers(total_with_jumps(e) if variable == X else diff(e, variable))
        return e

    def on_leibniz(self, node: Node) -> Expr:
        name, count = self.leibniz(node)
        if name is None:
            raise self.error(node, "put what this differentiates in brackets after it")
        return self.derivative(node, Y if name == self.unknown else arbitrary(name, [X]), count)

    def leibniz(self, node: Node) -> tuple[str | None, int]:
        match = LEIBNIZ.fullmatch(node.text)
        assert match is not None
        if match[1] != match[4]:
            raise self.error(node, "the orders above and below differ; write (dy/dx)^2 for a square")
        return match[2], int(match[1] or 1)

    def on_product(self, node: Node) -> Expr:
        """d/dx acts on the factor after it."""
        for n, (left, right) in enumerate(zip(node.children, node.children[1:], strict=False)):
            operator = left
            while operator.kind in ("beside", "minus"):
                operator = operator.children[0]
            if operator.kind == "leibniz" and self.leibniz(operator)[0] is None and right.kind == "beside":
                value = self.derivative(operator, self.build(right), self.leibniz(operator)[1])
                others = (node.children[:n], node.children[n + 2 :])
                value = -value if left.kind == "minus" else value
                return sp.Mul(value, *(self.on_product(node._replace(children=part)) for part in others if part))
        return super().on_product(node)

    def on_call(self, node: Node) -> Expr:
        """The unknown may have the name of a known function."""
        return self.call_other(node) if node.text == self.unknown else super().on_call(node)

    def call_other(self, node: Node) -> Expr:
        head, *args = node.children
        if is_derivative_call(node):
            return self.explicit_derivative(node)
        if node.text in INTEGRALS:
            return self.integral(node, args)
        if node.text in ("RootSum", "CRootOf") and len(args) in (2, 3):
            return self.roots(node, *args)
        if node.text == "partial" and len(args) > 1:
            e, *variables = map(self.build, args)
            if not all(v.is_Symbol for v in variables) or len(variables) > HIGHEST_ORDER:
                raise self.error(node, "partial takes an expression, then variables such as x, y or y'")
            return merge_powers(diff(stepwise(e), *variables))
        if node.text == "Subs" and len(args) == 3:
            e, old, new = map(self.build, args)
            if old == X and order_of(e) >= 0:
                raise self.error(node, "this is the unknown at another point; delay equations are not supported")
            return substitute(stepwise(e), {old: new})
        if (parts := head_of(head)) is None or node.text == "Eq":
            raise self.error(node, "this cannot be called like a function")
        name, order = parts
        if (name in UNSUPPORTED and name != self.unknown) or name[0] == "%":
            raise self.error(node, f"{name} is not supported; if it is an arbitrary function, give it another name")
        values = [self.build(arg) for arg in args]
        if name == self.unknown:
            if values != [X]:
                raise self.error(
                    node, f"ambiguous: for a product write {name}*(...); delay equations are not supported"
                )
            return self.derivative(node, Y, order)
        if not order and (standard := self.by_convention(node, name, values)) is not None:
            return standard
        if name in FUNCTIONS or name in CASE_FUNCTIONS or (order and len(values) > 1) or order > HIGHEST_ORDER:
            raise self.error(node, f"write this derivative of {name} with diff")
        if any(len(call.children) != len(node.children) for call in self.usage.called[name]):
            raise self.error(node, f"{name} is used with different numbers of arguments")
        self.functions.setdefault(name, node)
        return arbitrary(name, values, [order] if order else ())

    def by_convention(self, node: Node, name: str, values: list[Expr]) -> Expr | None:
        """δ(t - 1), Γ(1/3), Maple's a[1] and a logarithm with its base, where the name is not used as anything else."""
        if len(values) > 1 or name in self.usage.plain or name in self.usage.differentiated:
            return None
        (value,) = values
        if self.is_square(node) and not self.is_mathematica and value.is_Integer and value >= 0:
            return self.parameter(node, f"{name}_{value}")
        if name.startswith("log_") and (base := name[4:]).isalnum() and len(base) < 10:
            return self.applied(node, sp.log, [value, S(int(base)) if base.isdecimal() else self.parameter(node, base)])
        if name in ("gamma", "Gamma") and not mentions(value, X) and order_of(value) < 0 and not self.is_square(node):
            self.notes.append(f"{name}(...) was read as the gamma function")
            return self.apply(node, "GAMMA", values)
        if name == "delta" and mentions(value, X) and order_of(value) < 0 and not self.is_square(node):
            if value != X:
                return sp.DiracDelta(value)
            products = (part for part in self.tree.walk() if part.kind == "product" and node in part.walk())
            if not any(self.unknown in self.names_in(product) for product in products):
                self.notes.append(f"delta({self.variable}) was read as Dirac's impulse")
                return sp.DiracDelta(value)
        return None

    def integral(self, node: Node, args: list[Node]) -> Expr:
        """Integral(f, x), Integral(f, (s, 0, x), ...), and MATLAB's and Maxima's int(f, s, 0, x)."""
        result = self.build(args[0])
        is_flat = len(args) == 4 and node.text in ("int", "integrate") and args[1].kind == "name"
        ranges = [[self.build(arg) for arg in args[1:]]] if is_flat else [self.row(arg) for arg in args[1:]]
        for limits in ranges or [[X]]:
            if not 0 < len(limits) <= 3 or not limits[0].is_Symbol:
                raise self.error(node, "expected a variable of integration")
            result = integral(result, limits[0], limits[1:])
        return result

    def roots(self, node: Node, polynomial: Node, which: Node, *variable: Node) -> Expr:
        """CRootOf(p, 0) and RootSum(p, Lambda(t, f)), as results print them."""
        if node.text == "CRootOf":
            return self.applied(node, numbered_root, [self.build(part) for part in (polynomial, which, *variable)])
        if which.kind != "call" or which.text != "Lambda" or len(which.children) != 3:
            raise self.error(which, "expected Lambda(t, ...)")
        return self.applied(node, sum_over_roots, [self.build(p) for p in (polynomial, *which.children[1:], *variable)])

    def explicit_derivative(self, node: Node) -> Expr:
        """diff(u, x, x), diff(u, x, 2), diff(u, x$2), D[u, {x, 2}] and Derivative(u, (x, 2))."""
        result, variable = self.build(node.children[1]), None
        parts = [part for argument in node.children[2:] for part in _flattened(argument)]
        if not parts or parts[0].kind == "number":  # MATLAB's diff(y) and diff(y, 2)
            result, variable = self.derivative(node, result, 1), X
        for part in parts:
            value = self.build(part)
            if value.is_Symbol and (value == X or variable != X):
                variable, count = value, 1
            elif value.is_Integer and value > 0 and variable is not None:
                count = int(value) - 1
            else:
                raise self.error(part, "expected a variable, or a positive whole number for the order")
            result = self.derivative(part, result, count, variable)
        return result


def _flattened(node: Node) -> list[Node]:
    return [part for child in node.children for part in _flattened(child)] if node.kind == "group" else [node]


def _is_exponential(node: Node) -> bool:
    """e^x, but not e^2, which may be the square of a charge."""
    return (
        node.kind == "power"
        and node.children[0].kind == "name"
        and node.text in ("e", "E")
        and any(part.kind == "name" for part in node.children[1].walk())
    )
