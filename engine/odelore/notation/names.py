"""The user's own names, and the translation between their SymPy expressions and the engine's."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp
from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.calculus import diff
from odelore.algebra.functions import NUMERIC
from odelore.algebra.nodes import Primitive, arbitrary, mentions, name_and_orders, nesting, substitute
from odelore.errors import InputError
from odelore.notation.dialects import PARTIAL
from odelore.notation.jet import PARAMETER, X, jet, total
from odelore.notation.pieces import compare, piecewise, stepwise

_STRUCTURES = (sp.hyper, sp.Tuple, sp.And, sp.Or, sp.Not, sp.Min, sp.Max)
_SPARE_NAMES = (("t", "u"), ("s", "v"), ("r", "w"), ("z", "q"))


@dataclass(frozen=True)
class Names:
    """The unknown function, such as y(x), and the other symbols and functions that the user's equation holds."""

    func: Expr
    symbols: Mapping[str, Symbol] = field(default_factory=dict)
    functions: Mapping[str, Any] = field(default_factory=dict)
    constants: tuple[Symbol, ...] = ()  # the user's own constants of integration, which come before C1, C2, ...

    @property
    def variable(self) -> Symbol:
        return self.func.args[0]

    @property
    def taken(self) -> set[str]:
        return {*self.symbols, *self.functions, self.func.name, self.variable.name}

    def renamed(self, keep_variable: bool) -> Names:
        """Names for the variables of a transformed equation, which differ from all those in use."""
        numbered = ((f"t{n}", f"u{n}") for n in itertools.count(1))
        variable, unknown = next(
            pair for pair in itertools.chain(_SPARE_NAMES, numbered) if self.taken.isdisjoint(pair)
        )
        func = sp.Function(unknown)(self.variable if keep_variable else Symbol(variable))
        used = {name: Symbol(name) for name in (self.func.name, self.variable.name)}
        return replace(self, func=func, symbols={**used, **self.symbols})

    def _constants(self) -> Iterator[Symbol]:
        yield from self.constants
        yield from (Symbol(name) for n in itertools.count(1) if (name := f"C{n}") not in self.taken)

    def export(self, e: Expr, special: Mapping[Expr, Expr] | None = None) -> Expr:
        """An ordinary SymPy expression in the user's names, or for some symbols in `special` ones."""
        done = dict(special or {})

        def visit(node: Expr) -> Expr:
            if node not in done:
                done[node] = self._export_symbol(node) if node.is_Symbol else rebuild(node)
            return done[node]

        def rebuild(node: Expr) -> Expr:
            if isinstance(node, Primitive):
                integrand, bound, upper, *lower = node.args
                if not lower and upper in (X, PARAMETER) and not mentions(integrand, upper):
                    return sp.Integral(visit(substitute(integrand, {bound: upper})), visit(upper))
                return sp.Integral(visit(integrand), (visit(bound), *map(visit, lower), visit(upper)))
            args = [visit(arg) for arg in node.args]
            if isinstance(node, AppliedUndef):
                return self._export_call(node, args)
            if node.is_Relational or isinstance(node, sp.Piecewise | sp.Min | sp.Max):
                return node.func(*args, evaluate=False)
            return node.func(*args) if args else node

        return visit(e)

    def _export_symbol(self, symbol: Symbol) -> Expr:
        kind, number = symbol.name[:2], symbol.name[2:]
        if symbol == X:
            return self.variable
        if kind == "$y" and number.isdigit():
            return sp.Derivative(self.func, (self.variable, int(number))) if int(number) else self.func
        if kind == "$C" and number.isdigit():
            return next(itertools.islice(self._constants(), int(number) - 1, None))
        return Symbol("_" + symbol.name[1:].removesuffix("0")) if symbol.name.startswith("$") else symbol

    def _export_call(self, call: Expr, args: list[Expr]) -> Expr:
        name, orders = name_and_orders(call)
        function = self.functions.get(name) or sp.Function(name.lstrip("?$"))
        if not any(orders):
            return function(*args)
        plain = [a.is_Symbol and sum(b.has(a) for b in args) == 1 for a in args]
        slots = [
            a if ok or not n else Symbol(f"_s{i or ''}")
            for i, (a, ok, n) in enumerate(zip(args, plain, orders, strict=True))
        ]
        derivative = sp.Derivative(function(*slots), *((s, n) for s, n in zip(slots, orders, strict=True) if n))
        moved = [(slot, arg) for slot, arg in zip(slots, args, strict=True) if slot != arg]
        return sp.Subs(derivative, *zip(*moved, strict=True)) if moved else derivative

    def internal(self, e: Expr) -> Expr:
        """The engine's form of a SymPy expression. Decimals are read exactly, as they are printed."""
        if e == self.func or e == self.variable:
            return X if e.is_Symbol else jet(0)
        if e.is_Float:
            return sp.Rational(str(e))
        if e.is_Symbol and e.name == self.func.name:
            raise InputError(f"{e} is a symbol here and also the unknown function; write {self.func}")
        if e.is_Symbol and e.name == "_t":
            return PARAMETER
        if isinstance(e, sp.Piecewise):
            return piecewise((self.internal(value), self.internal(where)) for value, where in e.args)
        if e.is_Relational:
            return compare(self.internal(e.lhs), e.rel_op, self.internal(e.rhs))
        if e.is_Atom or isinstance(e, sp.CRootOf):
            return e
        if isinstance(e, sp.Derivative):
            return self._internal_derivative(e)
        if isinstance(e, sp.Subs):
            return substitute(self.internal(e.expr), dict(zip(e.variables, map(self.internal, e.point), strict=True)))
        if isinstance(e, sp.Integral):
            result = self.internal(e.function)
            for variable, *limits in e.limits:
                result = integral(result, self.internal(variable), [self.internal(limit) for limit in limits])
            return result
        args = [self.internal(arg) for arg in e.args]
        if isinstance(e, AppliedUndef):
            if e.name == self.func.name:
                raise InputError(
                    PARTIAL if len(args) > 1 else f"{e} and {self.func} differ: delay equations are not supported"
                )
            return arbitrary(e.name, args)
        if e.is_Add or e.is_Mul or e.is_Pow or e.func in NUMERIC or isinstance(e, _STRUCTURES):
            return e.func(*args)
        raise InputError(f"{type(e).__name__} is not supported in an equation; an arbitrary function can stand for it")

    def _internal_derivative(self, e: sp.Derivative) -> Expr:
        result = stepwise(self.internal(e.expr))
        for variable, count in e.variable_count:
            inner = self.internal(variable)
            if not (count.is_Integer and inner.is_Symbol):
                raise InputError(f"the order of {e} must be a number, and its variable a symbol")
            for _ in range(count):
                result = total(result) if inner == X else diff(result, inner)
        return result


def integral(integrand: Expr, variable: Symbol, limits: list[Expr]) -> Expr:
    """An unevaluated integral with no limits, an upper one, or a lower and an upper one."""
    if variable == X and any(s.name.startswith("$y") for s in integrand.free_symbols):
        raise InputError("the unknown function is under an integral sign; integral equations are not supported")
    bound = Symbol(f"$w{nesting(integrand)}")
    return Primitive(substitute(stepwise(integrand), {variable: bound}), bound, *(limits[::-1] or [variable]))
