"""The form in which a book would print a particular solution."""

from __future__ import annotations

import sympy as sp
from sympy import Add, Expr, Mul, S

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.field import normal
from odelore.algebra.functions import HYPERBOLIC
from odelore.algebra.nodes import Primitive, is_arithmetic, kernels_of, mentions, size, substitute, symbols_of
from odelore.algebra.radicals import loosen, root
from odelore.algebra.structure import collect
from odelore.algebra.switches import switches
from odelore.algebra.tidy import merge_powers, tidy
from odelore.notation.jet import PARAMETER, X, Y, constants_of
from odelore.problems.statement import Guide

_LARGEST = 400
_MOVING = (X, Y, PARAMETER)


@cached
def length(e: Expr) -> float:
    """The operations that a reader meets. A tangent or a division by a function of x suggests poles, and costs more."""
    if e.is_Rational:
        return (e.q != 1) + 0.3 * (e.p < 0) + len(str(e.p)) / 20
    if e is S.ImaginaryUnit:
        return 6
    if not e.args or isinstance(e, sp.CRootOf):
        return 0
    if isinstance(e, sp.Piecewise):
        return sum(length(piece) + 3 for piece, _ in e.args)
    if e.is_Mul:
        number, rest = e.as_coeff_mul()
        own = len(rest) - 1 + (abs(number.p) != 1) + length(number) if number.is_Rational else len(rest)
        return own + sum(length(f.base) + 0.1 if f.is_Pow and f.exp == -1 else length(f) for f in rest)
    own = len(e.args) - 1 if e.is_Add else 2.5 if isinstance(e, sp.tan | sp.cot) and mentions(e, X) else 1
    return own + sum(map(length, e.args))


@cached
def shortest(e: Expr) -> Expr:
    """The shortest of some forms with the same value, with the arguments of its functions treated alike."""
    if not e.args or isinstance(e, sp.CRootOf) or size(e) > _LARGEST:
        return e
    if isinstance(e, sp.Piecewise):
        return sp.Piecewise(*((shortest(piece), where) for piece, where in e.args), evaluate=False)
    if not (isinstance(e, Expr) and is_arithmetic(e)):
        return e.func(*map(shortest, e.args))
    forms = [merge_powers(e)]
    with allowance(LIMITS.rewriting):
        forms.append(tidy(e, _MOVING))
        if not mentions(e, *_MOVING):  # a solution keeps its separate terms
            forms.append(merge_powers(normal(e)))
        for group in (_MOVING, constants_of(e)):
            if mentions(e, *group):
                forms.append(merge_powers(Add(*(key * tidy(c) for key, c in collect(e, *group).items()))))
        forms += [sp.factor_terms(form, clear=False) for form in dict.fromkeys(forms) if form.is_Add]
        forms += _by_identities(min(forms, key=length))
        forms = [_with_shortest_parts(form) for form in sorted(dict.fromkeys(forms), key=length)[:3]]
    return min(forms, key=length)


def _with_shortest_parts(e: Expr) -> Expr:
    if not is_arithmetic(e):
        return shortest(e)
    inner = [
        shortest(arg) if e.is_Add and switches(arg, X) and size(arg) < size(e) else _with_shortest_parts(arg)
        for arg in e.args
    ]
    return e.func(*inner)


def _by_identities(e: Expr) -> list[Expr]:
    forms = []
    if e.has(sp.exp) and e.has(sp.sinh, sp.cosh):
        forms.append(
            tidy(e.replace(lambda k: isinstance(k, sp.sinh | sp.cosh), lambda k: k.rewrite(sp.exp, deep=False)))
        )
    for kernel in kernels_of(e):
        u = kernel.args[0]
        if isinstance(kernel, sp.erf):
            forms.append(tidy(substitute(e, {kernel: 1 - sp.erfc(u)})))
        elif isinstance(kernel, sp.cosh) and mentions(u, X):
            secant = sp.Symbol("$secant")
            for value, function in ((1 / secant, sp.sech(u)), (2 / secant**2 - 1, sp.sech(u / 2))):
                forms.append(substitute(tidy(substitute(e, {kernel: value}), (secant,)), {secant: function}))
    return forms


def unwrapped(e: Expr, guide: Guide) -> Expr:
    """Without cosh(log(x)), log(1 + tanh(x)), H(-a), sqrt(a^2) or sqrt(-a). These take the guide's signs."""
    table, hidden = {}, False
    for k in kernels_of(e):
        u, fixed = k.args[0], not mentions(k, *_MOVING)
        if isinstance(k, HYPERBOLIC) and u.has(sp.log):
            table[k], hidden = normal(k.rewrite(sp.exp, deep=False)), True
        elif isinstance(k, sp.log) and (tangents := [t for t in kernels_of(u) if isinstance(t, sp.tanh)]):
            for side in (side for side in (1, -1) if u == 1 + side * tangents[0]):
                table[k] = side * tangents[0].args[0] - sp.log(sp.cosh(tangents[0].args[0]))
        elif fixed and isinstance(k, sp.Heaviside | sp.sign) and (sign := guide.sign(u)):
            table[k] = k.func(sign)
        elif fixed and k.is_Pow and k.exp.is_Rational and k.exp.q == 2 and symbols_of(u) and size(root(u)) < size(u):
            table[k] = (guide.sign(root(u)) * root(u)) ** k.exp.p if guide.is_real(root(u)) else k
        elif fixed and k.is_Pow and k.exp.is_Rational and k.exp.q == 2 and guide(u).real < 0 and guide.sign(u):
            table[k] = (sp.I * sp.sqrt(-u)) ** k.exp.p
    e = substitute(e, table) if table else e
    return min(e, loosen(e), key=length) if hidden else e


def with_merged_roots(e: Expr) -> Expr:
    """sqrt(k)/sqrt(m) as sqrt(k/m), and as that same root wherever k and m meet, so that no sign is assumed."""
    chosen: dict[frozenset[Expr], dict[Expr, int]] = {}

    def visit(node: Expr) -> Expr:
        if not node.args or isinstance(node, sp.CRootOf) or not kernels_of(node):
            return node
        node = node.func(*map(visit, node.args))
        roots = {f.base: f.exp for f in Mul.make_args(node) if _is_root_of_parameter(f)} if node.is_Mul else {}
        if len(roots) < 2:
            return node
        sides = chosen.setdefault(frozenset(roots), {base: 1 if n > 0 else -1 for base, n in roots.items()})
        rest = Mul(*(f for f in node.args if not _is_root_of_parameter(f)))
        merged = Mul(*(base**side for base, side in sides.items()))
        options = (
            Mul(rest, merged**half, *(base ** (n - half * sides[base]) for base, n in roots.items()))
            for half in (S.Half, -S.Half)
        )
        return min(options, key=length)

    return visit(e)


def _is_root_of_parameter(e: Expr) -> bool:
    if not (e.is_Pow and e.exp.is_Rational and e.exp.q == 2):
        return False
    return bool(symbols_of(e)) and not any(s.name.startswith("$") for s in symbols_of(e))


def radicands(e: Expr) -> list[Expr]:
    """The expressions in the parameters alone whose square roots it takes."""
    found = (k.base for k in kernels_of(with_merged_roots(e)) if _is_root_of_parameter(k))
    return sorted(found, key=sp.default_sort_key)


def is_real_throughout(e: Expr, guide: Guide, place: dict[Expr, float]) -> bool:
    """Whether each part is real at the place, as NumPy needs."""
    if e.has(S.ImaginaryUnit):
        return False
    at = Guide({**guide.values, **place})
    parts = (k for k in kernels_of(e) if not k.has(Primitive, sp.Piecewise) and not k.is_Relational)
    with allowance(LIMITS.rewriting):
        return not any(at(k).imag for k in parts)
    return True
