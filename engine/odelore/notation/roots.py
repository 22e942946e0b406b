"""Roots of polynomials, and sums over them, between SymPy's forms and the engine's."""

from __future__ import annotations

from typing import Any

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.nodes import SumOverRoots, substitute
from odelore.notation.limits import HIGHEST_DEGREE

_ROOT = Symbol("$r")


class RootSum(sp.RootSum):
    """For a polynomial with parameters. It prints the polynomial's variable too, or it could not be read back."""

    def _sympystr(self, printer: Any) -> str:
        return f"RootSum({', '.join(map(printer._print, self.args))})"


def exported_sum(term: Expr, root: Symbol, *coefficients: Expr) -> Expr:
    polynomial = sp.Add(*(c * root**n for n, c in enumerate(coefficients)))
    kind = RootSum if polynomial.free_symbols - {root} else sp.RootSum
    return kind(polynomial, sp.Lambda(root, term), root, auto=False)


def sum_over_roots(p: Expr, bound: Symbol, term: Expr, variable: Symbol | None = None) -> Expr:
    """The sum of `term`, as `bound` runs over the roots of p in `variable`. A repeated root counts each time."""
    (variable,) = [variable] if variable is not None else {bound} & p.free_symbols or p.free_symbols
    term = substitute(term, {bound: _ROOT})
    _, factors = _polynomial(p, variable).sqf_list()
    return sp.Add(*(count * SumOverRoots(term, _ROOT, *f.all_coeffs()[::-1]) for f, count in factors))


def numbered_root(p: Expr, index: Expr) -> Expr:
    (variable,) = p.free_symbols
    return sp.CRootOf(_polynomial(p, variable).replace(variable, Symbol("x")), index)


def _polynomial(p: Expr, variable: Expr) -> sp.Poly:
    if not variable.is_Symbol or not p.is_polynomial(variable) or _degree_bound(p, variable) > HIGHEST_DEGREE:
        raise ValueError
    return sp.Poly(p, variable)


def _degree_bound(p: Expr, variable: Expr) -> int:
    """Found without multiplying out."""
    if p.is_Pow and p.exp.is_Integer:
        return int(p.exp) * _degree_bound(p.base, variable)
    degrees = [_degree_bound(arg, variable) for arg in p.args]
    return sum(degrees) if p.is_Mul else max(degrees, default=int(p == variable))
