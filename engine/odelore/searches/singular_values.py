"""The values of y at which y'' = a0 + a1*y' + a2*y'^2 is singular, moved to 0, 1 and infinity.

In the equations of Painlevé and Gambier, a2 is a sum of terms r/(y - s) with constant residues, which add up to 2 with
that at infinity. A Möbius function of y moves three poles anywhere, and a power or an exponential of y undoes a cover.

For y'' = exp(x)*sinh(y) this gives u = exp(y), which is Painlevé III but for its independent variable.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import sympy as sp
from sympy import Add, Expr, Mul, S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import in_field, normal
from odelore.algebra.functions import HYPERBOLIC, TRIGONOMETRIC
from odelore.algebra.nodes import mentions, size, substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.rewriting import in_terms_of, spacing
from odelore.algebra.solving.isolate import isolate
from odelore.algebra.structure import collect, degree, denominator, factors_in, is_rational, numerator
from odelore.model.equation import Equation
from odelore.model.findings import Conclusion, NewVariables
from odelore.model.transform import transformed
from odelore.notation.jet import P, X, Y
from odelore.searches.equivalence import cubic_coefficients
from odelore.searches.search import Host, Search

_MOST_POLES = 4
# A step gives the new unknown as a function of x and y, with its equation.
Step = Callable[[Equation], tuple[Expr, Equation] | None]


def _terms(equation: Equation) -> list[Expr]:
    return (cubic_coefficients(equation) or [S.Zero] * 4)[:3]


def _growth(e: Expr) -> int:
    """The degree in y of a rational function."""
    return int((degree(numerator(e), Y) or 0) - (degree(denominator(e), Y) or 0))


def _residues(equation: Equation) -> dict[Expr, Expr] | None:
    """Each singular value, infinity included, with the residue of a2 there."""
    a0, a1, a2 = _terms(equation)
    if not is_rational(equation.phi, Y):
        return None
    factors = factors_in(denominator(equation.phi), Y)
    count = sum(degree(factor, Y) or 0 for factor in factors)
    poles = [pole for factor in factors for pole in isolate(factor, Y)] if count <= _MOST_POLES else []
    if len(poles) != count:
        return None
    below = Mul(*factors)
    above = normal(a2 * below)
    if degree(above, Y) is None or (above != 0 and _growth(a2) >= 0):
        return None
    found = {pole: normal(substitute(normal(above / diff(below, Y)), {Y: pole})) for pole in sorted(poles, key=size)}
    at_infinity = normal(2 - Add(*found.values()))
    if at_infinity != 0 or _growth(a1) > 0 or _growth(a0) > 2:
        found[sp.oo] = at_infinity
    return None if any(mentions(residue, X) for residue in found.values()) else found


def _mobius(equation: Equation) -> tuple[Expr, Equation] | None:
    residues = _residues(equation)
    if residues is None or not 2 <= len(residues) <= _MOST_POLES:
        return None
    # Of three, the odd one out goes to 1.
    values = list(residues.values())
    zero, *middle, infinity = [s for s in residues if len(values) != 3 or values.count(residues[s]) > 1] or residues
    middle = middle or [s for s in residues if s not in (zero, infinity)]
    u = Y - zero if infinity is sp.oo else (Y - zero) / (Y - infinity)
    if middle and middle[0] is not sp.oo:
        u = normal(u / substitute(u, {Y: middle[0]}))
    new = equation if u == Y else transformed(equation, NewVariables(X, u))
    return None if new is None else (u, new)


def _in_function(equation: Equation, u: Expr) -> tuple[Expr, Equation] | None:
    a0, a1, a2 = _terms(equation)
    slope = diff(u, Y)
    terms = [in_terms_of(e, Y, u) for e in (a0 * slope, a1, (a2 + diff(slope, Y) / slope) / slope)]
    if not all(term is not None and is_rational(term, Y) for term in terms):
        return None
    return u, Equation.explicit(2, sum(term * P**k for k, term in enumerate(terms)))


def _power(equation: Equation) -> tuple[Expr, Equation] | None:
    """The highest power of y in which the equation is rational, with the smaller residue at 0."""
    a0, a1, a2 = _terms(equation)
    k = spacing(a0 / Y + a1 * P + a2 * Y * P**2, Y)
    if not k:
        return None
    if not mentions(residue := normal(a2 * Y), Y) and normal((1 - residue) / k).is_negative:
        k = -k
    return (Y, equation) if k == 1 else _in_function(equation, Y**k)


def _exponential(equation: Equation) -> tuple[Expr, Equation] | None:
    field, _ = in_field(equation.phi)
    for kernel in (field.generators[i] for i in field.indices(Y)):
        if isinstance(kernel, (sp.exp, *TRIGONOMETRIC, *HYPERBOLIC)):
            rate = normal(diff(kernel.args[0], Y)) * (sp.I if isinstance(kernel, TRIGONOMETRIC) else 1)
            return None if mentions(rate, X, Y) else _in_function(equation, sp.exp(rate * Y))
    return None


def _is_standard(equation: Equation) -> bool:
    """Whether it has the poles and the growth that the equations in Ince's list have."""
    residues = _residues(equation)
    if residues is None or not {S.Zero, sp.oo} <= set(residues):
        return False
    a0, a1, _ = _terms(equation)
    simple = Mul(*(Y - s for s in residues if s is not sp.oo))
    if any(degree(a * simple, Y) is None for a in (a0, a1)) or _growth(a0) > 3 or _growth(a1) > 1:
        return False
    if len(residues) > 2 and S.One not in residues:
        return False
    if len(residues) == 2 and not mentions(a1, Y) and len(collect(a0, Y).keys() - {Y}) < 2:
        return False  # with one nonlinear term it is of Emden and Fowler's kind, for which there are other rules
    finite = [r for s, r in residues.items() if s is not sp.oo]
    return all(r == 1 or (r.is_Rational and r > 0 and r.q - r.p == 1) for r in finite)


def _standard_position(equation: Equation) -> NewVariables | None:
    routes: list[list[Step]] = [[_mobius], [_mobius, _power], [_power, _mobius], [_exponential, _power, _mobius]]
    for route in routes:
        u, current = Y, equation
        for step in route:
            if (found := step(current)) is None:
                break
            u, current = substitute(found[0], {Y: u}), found[1]
        else:
            if _is_standard(current) and (len(route) > 1 or _power(current) == (Y, current)):
                return None if is_zero(u - Y) else NewVariables(X, u, current)
    return None


def _run(equation: Equation, _: Host) -> Iterator[Conclusion]:
    change = None
    with allowance(LIMITS.operation):
        change = _standard_position(equation)
    if change is not None:
        yield Conclusion("singular-values", "The singular values of y go to 0, 1 and infinity", (change,))


def _applies(equation: Equation) -> bool:
    terms = cubic_coefficients(equation)
    return terms is not None and terms[3] == 0


SINGULAR_VALUES = Search("singular-values", "changes of variables", 490, _applies, _run, costly=False)
