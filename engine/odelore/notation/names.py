"""The user's own names, and the translation between their SymPy expressions and the engine's."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

from odelore.algebra.budget import cached
from odelore.algebra.calculus import diff
from odelore.algebra.functions import KNOWN
from odelore.algebra.nodes import Primitive, SumOverRoots, arbitrary, mentions, name_and_orders, nesting, substitute
from odelore.errors import InputError
from odelore.notation.jet import PARAMETER, X, jet, order_of
from odelore.notation.limits import HIGHEST_DEGREE, HIGHEST_ORDER, LARGEST_EXPONENT, MOST_DIGITS
from odelore.notation.parsing.dialects import PARTIAL
from odelore.notation.parsing.vocabulary import FUNCTIONS
from odelore.notation.pieces import compare, piecewise, stepwise, total_with_jumps
from odelore.notation.roots import exported_sum, sum_over_roots

_STRUCTURES = (sp.hyper, sp.meijerg, sp.Tuple, sp.And, sp.Or, sp.Not, sp.Min, sp.Max)
_UNITS = ("Quantity", "PhysicalConstant")  # by name, since their module is slow to import
_SPARE_NAMES = (("t", "u"), ("s", "v"), ("r", "w"), ("z", "q"))


@dataclass(frozen=True)
class Names:
    """The unknown function, such as y(x), and the other symbols and functions that the user's equation holds."""

    func: Expr
    symbols: Mapping[str, Symbol] = field(default_factory=dict)
    functions: Mapping[str, Any] = field(default_factory=dict)
    constants: tuple[Symbol, ...] = ()  # the user's own constants of integration, which come before C1, C2, ...
    # The user's object for each of the engine's symbols and functions, by name. `internal` adds those that it meets.
    originals: dict[tuple[str, bool], Any] = field(default_factory=dict, compare=False)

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
            if isinstance(node, sp.CRootOf):
                return node
            args = [visit(arg) for arg in node.args]
            if isinstance(node, SumOverRoots):
                return exported_sum(*args)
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
            return _derivative(self.func, int(number))
        if kind == "$C" and number.isdigit():
            return next(itertools.islice(self._constants(), int(number) - 1, None))
        if symbol.name.startswith("$"):
            return Symbol("_" + symbol.name[1:].removesuffix("0"))
        original = self.originals.get((symbol.name, False), symbol)
        return symbol if original.is_Symbol and original.name == symbol.name else original

    def _export_call(self, call: Expr, args: list[Expr]) -> Expr:
        name, orders = name_and_orders(call)
        function = self.originals.get((name, True)) or self.functions.get(name) or sp.Function(name.lstrip("?$"))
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
        if e.is_Rational or e.is_Float:
            return _exact(e)
        if e.is_Symbol or isinstance(e, sp.Indexed | MatrixElement) or type(e).__name__ in _UNITS:
            return self._parameter(e)
        if isinstance(e, sp.Piecewise):
            return piecewise((self.internal(v), self.internal(where)) for v, where in e.args if v is not S.NaN)
        if e.is_Relational:
            return compare(self.internal(e.lhs), e.rel_op, self.internal(e.rhs))
        if isinstance(e, sp.ITE | sp.Xor | sp.Implies):
            return self.internal(e.to_nnf(False))
        if e is S.TribonacciConstant:
            return e.rewrite(sp.sqrt)
        if e.is_Atom or isinstance(e, sp.CRootOf):
            return e
        if isinstance(e, sp.Derivative):
            return self._internal_derivative(e)
        if isinstance(e, sp.Subs):
            table = dict(zip(map(self.internal, e.variables), map(self.internal, e.point), strict=True))
            if X in table and e.expr.has(self.func):
                raise InputError(f"{e} is the unknown at another point: delay equations are not supported")
            return substitute(self.internal(e.expr), table)
        if isinstance(e, sp.Integral):
            result = self.internal(e.function)
            for variable, *limits in e.limits:
                result = integral(result, self.internal(variable), [self.internal(limit) for limit in limits])
            return result
        if isinstance(e, sp.RootSum):
            bound = sp.Dummy("r")
            parts = [self.internal(part) for part in (e.poly.as_expr(bound), bound, e.fun(bound))]
            try:
                return sum_over_roots(*parts)
            except ValueError:
                raise InputError(f"the degree in a RootSum is beyond the limit of {HIGHEST_DEGREE}") from None
        return self._internal_call(e, [self.internal(arg) for arg in e.args])

    def _internal_call(self, e: Expr, args: list[Expr]) -> Expr:
        if isinstance(e, AppliedUndef):
            if e.name != self.func.name:
                return arbitrary(self._own_name(e.func, e.name, True), args)
            if len(args) == 1 and str(e) == str(self.func):
                raise InputError(f"there are two different {e}: their functions or variables differ in assumptions")
            raise InputError(
                PARTIAL if len(args) > 1 else f"{e} and {self.func} differ: delay equations are not supported"
            )
        if e.is_Pow and args[1].is_number and any(abs(n) > LARGEST_EXPONENT for n in args[1].atoms(sp.Rational)):
            raise InputError(f"an exponent is beyond the limit of {LARGEST_EXPONENT}")
        if e.is_Add or e.is_Mul or e.is_Pow or e.func in KNOWN or isinstance(e, _STRUCTURES):
            return e.func(*args)
        if isinstance(e, sp.UnevaluatedExpr):
            return args[0]
        if (name := type(e).__name__) in FUNCTIONS:
            return FUNCTIONS[name](*args)
        raise InputError(f"{name} is not supported in an equation; an arbitrary function can stand for it")

    def _parameter(self, e: Expr) -> Expr:
        """A symbol, or one in place of an indexed name, a unit, or a symbol whose name is taken."""
        if not e.is_Symbol and e.has(self.variable):
            raise InputError(f"the index of {e} depends on {self.variable}; write it as a function")
        if not e.is_commutative:
            raise InputError(f"{e} does not commute, and odelore takes only numbers for parameters")
        name = e.name if e.is_Symbol else str(e)
        if name == self.func.name and e.is_Symbol:
            raise InputError(f"{e} is a symbol here and also the unknown function; write {self.func}")
        if name == "_t":
            return PARAMETER
        if type(e) is Symbol and name in self.symbols and (name, False) not in self.originals:
            return self.symbols[name]  # the equation was text, whose names have no assumptions to differ in
        own = self._own_name(e, name, False)
        if e.is_Symbol:
            return e if own == name else Symbol(own, **e.assumptions0)
        return Symbol(own, **{fact: True for fact in ("positive", "real", "integer") if getattr(e, f"is_{fact}")})

    def _own_name(self, original: Any, name: str, is_function: bool) -> str:
        """The engine tells things apart by name, and gives some characters a meaning of its own."""
        stem = re.sub(r"^[$?@]|'" if is_function else r"^[$?@]", "#", name)
        numbered = itertools.chain([stem], (f"{stem}#{n}" for n in itertools.count(2)))
        free = (own for own in numbered if is_function or own != self.variable.name)
        return next(own for own in free if self.originals.setdefault((own, is_function), original) == original)

    def _internal_derivative(self, e: sp.Derivative) -> Expr:
        result = stepwise(self.internal(e.expr))
        for variable, count in e.variable_count:
            inner = self.internal(variable)
            if not (count.is_Integer and inner.is_Symbol):
                raise InputError(f"the order of {e} must be a number, and its variable a symbol")
            if count + max(order_of(result), 0) > HIGHEST_ORDER:
                raise InputError(f"the order of a derivative is beyond the limit of {HIGHEST_ORDER}")
            for _ in range(count):
                result = total_with_jumps(result) if inner == X else diff(result, inner)
        return result


@cached
def _derivative(func: Expr, order: int) -> Expr:
    return sp.Derivative(func, (func.args[0], order)) if order else func


def _exact(number: Expr) -> Expr:
    sizes = (number.p, number.q) if number.is_Rational else ()
    bits = max(n.bit_length() for n in sizes) if sizes else abs(sum(number._mpf_[2:]))
    if bits * math.log10(2) > MOST_DIGITS + 1 or (number.is_Float and number._prec > 4 * MOST_DIGITS):
        raise InputError(f"a number has more than the limit of {MOST_DIGITS} digits")
    return number if number.is_Rational else sp.Rational(str(number))


def integral(integrand: Expr, variable: Symbol, limits: list[Expr]) -> Expr:
    """An unevaluated integral with no limits, an upper one, or a lower and an upper one."""
    if variable == X and any(s.name.startswith("$y") for s in integrand.free_symbols):
        raise InputError("the unknown function is under an integral sign; integral equations are not supported")
    bound = Symbol(f"$w{nesting(integrand)}")
    return Primitive(substitute(stepwise(integrand), {variable: bound}), bound, *(limits[::-1] or [variable]))
