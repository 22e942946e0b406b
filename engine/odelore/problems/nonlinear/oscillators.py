"""u'^2 = P(u) for a polynomial of degree four at most, from real initial values, in the form that its roots decide.

u'' + u + u^3 = 0 from rest at A gives A·cn(sqrt(1 + A^2)·x, A^2/(2 + 2*A^2)). The reductions are those of Byrd and
Friedman's handbook. Where the roots have no closed form, Weierstrass's formula needs none.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import sympy as sp
from sympy import Add, Expr, S, Symbol

from odelore.algebra.field import in_field, normal
from odelore.algebra.functions import jacobi_cn, jacobi_dn, jacobi_sn, weierstrass_p, weierstrass_p_prime
from odelore.algebra.nodes import substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.radicals import root
from odelore.algebra.solving.isolate import polynomial_roots
from odelore.algebra.structure import polynomial_coefficients
from odelore.notation.jet import X
from odelore.problems.forms import shortest
from odelore.problems.statement import Guide, equal

_U = Symbol("$height")
Shape = Callable[[Expr, Expr, Expr], Expr]  # of sn, cn and dn


def positive_root(e: Expr, guide: Guide) -> Expr:
    """The square root with perfect squares taken out, and the sign that makes it positive."""
    value = root(e)
    if any(guide(f).imag for f in sp.Mul.make_args(value)):
        value = sp.sqrt(shortest(normal(e)))
    return -value if guide.sign(value) < 0 else value


class Motion(NamedTuple):
    """The coefficients of P, constant first; and u and u' at x = 0."""

    terms: list[Expr]
    height: Expr
    speed: Expr
    guide: Guide

    @property
    def polynomial(self) -> Expr:
        return Add(*(c * _U**k for k, c in enumerate(self.terms)))

    def solutions(self) -> list[Expr]:
        """Candidates, of which one has the right direction."""
        if len(self.terms) <= 3:
            return [self._elementary()]
        roots = self._roots()
        for double, count in roots.items():
            if count > 1 and not equal(double, self.height):
                return [double + 1 / w for w in self._inverted(double).solutions()]
        if len(self.terms) == 4:
            return self._cubic(list(roots)) or [self._weierstrass()]
        centre = normal(-self.terms[3] / (4 * self.terms[4]))
        shifted = polynomial_coefficients(substitute(self.polynomial, {_U: _U + centre}), _U) or []
        if is_zero(shifted[1]) and (even := self._replace(terms=shifted, height=self.height - centre)._even()):
            return [centre + u for u in even]
        for pole in sorted(roots, key=lambda r: abs(self.guide(r - self.height)))[:1]:
            cubic = self._inverted(pole)
            images = [normal(1 / (other - pole)) for other in roots if other != pole]
            if found := cubic._cubic(images):
                return [pole + 1 / w for w in found]
        return [self._weierstrass()]

    def _elementary(self) -> Expr:
        c, b, a = [*self.terms, S.Zero, S.Zero][:3]
        if a == c == 0 and self.height != 0:
            return self.height * (1 + normal(self.speed / (2 * self.height)) * X) ** 2
        if a == 0:
            return self.height + self.speed * X + b * X**2 / 4
        centre, sign = normal(-b / (2 * a)), self.guide.sign(a)
        reach = normal(self.height - centre)
        if is_zero(b**2 - 4 * a * c) and reach != 0:
            return centre + reach * sp.exp(normal(self.speed / reach) * X)
        rate = root(sign * a) if self.guide.is_real(root(sign * a)) else sp.sqrt(sign * a)
        even, odd = (sp.cosh, sp.sinh) if sign > 0 else (sp.cos, sp.sin)
        return centre + reach * even(rate * X) + normal(self.speed / rate) * odd(rate * X)

    def _roots(self) -> dict[Expr, int]:
        """The real ones that have a closed form, with their multiplicities."""
        field, fraction = in_field(self.polynomial)
        found: dict[Expr, int] = {}
        for factor, count in field.factors(fraction.num, _U):
            terms = polynomial_coefficients(field.expanded(factor), _U) or []
            if len(terms) == 3:
                self.guide.sign(terms[1] ** 2 - 4 * terms[0] * terms[2])
            values = polynomial_roots(terms)
            if not values and len(terms) == len(self.terms) == 4 and all(term.is_Rational for term in terms):
                values = sp.Poly(terms[::-1], Symbol("_r")).real_roots()
            for value in filter(self.guide.is_real, values):
                same = next((other for other in found if equal(other, value)), shortest(value))
                found[same] = found.get(same, 0) + count
        return found

    def _inverted(self, pole: Expr) -> Motion:
        """The motion of w = 1/(u - pole), whose polynomial has a lower degree if the pole is a root."""
        terms = polynomial_coefficients(normal(_U**4 * substitute(self.polynomial, {_U: pole + 1 / _U})), _U) or []
        while terms and is_zero(terms[-1]):
            terms.pop()
        if equal(self.height, pole):
            return Motion(terms, S.ComplexInfinity, S.Zero, self.guide)
        gap = self.height - pole
        return Motion(terms, normal(1 / gap), normal(-self.speed / gap**2), self.guide)

    def _jacobi(self, shape: Shape, rate_squared: Expr, m: Expr, amplitude: Expr = S.Zero) -> list[Expr]:
        m, rate = shortest(normal(m)), positive_root(rate_squared, self.guide)
        phase = sp.elliptic_f(shortest(amplitude), m) if amplitude != 0 else S.Zero
        arguments = dict.fromkeys(rate * X + side * phase for side in (1, -1))
        return [shape(jacobi_sn(z, m), jacobi_cn(z, m), jacobi_dn(z, m)) for z in arguments]

    def _sign(self, e: Expr) -> int:
        """Jacobi's functions would hold for the other sign too, but not in their real form."""
        return self.guide.sign(e, needed=True)

    def _even(self) -> list[Expr]:
        """P = a·(u² - α)·(u² - β)."""
        guide, u, (c, _, b, _, a) = self.guide, self.height, self.terms
        if self.speed == 0:
            return self._even_from_rest(a, u**2, normal(-b / a - u**2))
        if self._sign(b**2 - 4 * a * c) < 0:
            return []
        width = positive_root(b**2 - 4 * a * c, guide) / (2 * a * self._sign(a))
        large, small = normal(-b / (2 * a) + width), normal(-b / (2 * a) - width)
        if self._sign(a) < 0:
            top = positive_root(large, guide)
            if self._sign(small) > 0:
                amplitude = sp.asin(sp.sqrt(normal((large - u**2) / (large - small))))
                return self._jacobi(
                    lambda sn, cn, dn: self._sign(u) * top * dn, -a * large, 1 - small / large, amplitude
                )
            rate, m = -a * (large - small), large / (large - small)
            if u == 0:
                return self._jacobi(lambda sn, cn, dn: self.speed / positive_root(rate, guide) * sn / dn, rate, m)
            return self._jacobi(lambda sn, cn, dn: top * cn, rate, m, sp.acos(u / top))
        if self._sign(large) < 0:
            scale = positive_root(-large, guide)
            tangent = self._jacobi(
                lambda sn, cn, dn: scale * sn / cn, -a * small, 1 - large / small, sp.atan(u / scale)
            )
            return [*tangent, *(-v for v in tangent)]
        if self._sign(small) > 0 and self._sign(small - u**2) > 0:
            top = positive_root(small, guide)
            sine = self._jacobi(lambda sn, cn, dn: top * sn, a * large, small / large, sp.asin(u / top))
            return [*sine, *(-v for v in sine)]
        edge = self._sign(u) * positive_root(large, guide)
        if self._sign(small) > 0:
            inverse = self._jacobi(lambda sn, cn, dn: edge / sn, a * large, small / large, sp.asin(edge / u))
            return [*inverse, *(-v for v in inverse)]
        return self._jacobi(
            lambda sn, cn, dn: edge / cn, a * (large - small), small / (small - large), sp.acos(edge / u)
        )

    def _even_from_rest(self, a: Expr, own: Expr, other: Expr) -> list[Expr]:
        u, sign = self.height, self._sign
        if sign(other) < 0:
            if sign(a) < 0:
                return self._jacobi(lambda sn, cn, dn: u * cn, a * (other - own), own / (own - other))
            return self._jacobi(lambda sn, cn, dn: u / cn, a * (own - other), other / (other - own))
        if sign(own - other) > 0:
            if sign(a) < 0:
                return self._jacobi(lambda sn, cn, dn: u * dn, -a * own, 1 - other / own)
            return self._jacobi(lambda sn, cn, dn: u * dn / cn, a * own, other / own)
        if sign(a) < 0:
            return self._jacobi(lambda sn, cn, dn: u / dn, -a * other, 1 - own / other)
        return self._jacobi(lambda sn, cn, dn: u * cn / dn, a * other, own / other)

    def _cubic(self, roots: list[Expr]) -> list[Expr]:
        """An infinite height means that the motion starts at a pole."""
        guide, u, a = self.guide, self.height, self.terms[3]
        side, at_pole = self._sign(a), u is S.ComplexInfinity
        if len(roots) == 1:
            (p,) = roots
            slope, bend = (normal(self.polynomial.diff(_U, n).subs(_U, p) / a) for n in (1, 2))
            if self._sign(bend**2 - 16 * slope) > 0:
                return []  # the other two roots are real too
            reach = positive_root(slope, guide)
            m, rate = S.Half - side * bend / (8 * reach), side * a * reach
            if at_pole:
                return self._jacobi(lambda sn, cn, dn: p + side * reach * (1 + cn) / (1 - cn), rate, m)
            amplitude = sp.acos(normal((reach - side * (u - p)) / (reach + side * (u - p))))
            return self._jacobi(lambda sn, cn, dn: p + side * reach * (1 - cn) / (1 + cn), rate, m, amplitude)
        if len(roots) != 3:
            return []
        p, q, r = sorted(roots, key=lambda e: side * guide(e).real)  # the motion is between p and q, or beyond r
        self._sign(q - p)
        self._sign(r - q)
        rate, m = a * (r - p) / 4, (q - p) / (r - p)
        if at_pole:
            return self._jacobi(lambda sn, cn, dn: p + (r - p) / sn**2, rate, m)
        if equal(u, q):
            return self._jacobi(lambda sn, cn, dn: p + (q - p) * cn**2 / dn**2, rate, m)
        if equal(u, r) or side * self._sign(u - r) > 0:
            amplitude = sp.atan(sp.sqrt(normal((u - r) / (r - q))))
            return self._jacobi(lambda sn, cn, dn: r + (r - q) * sn**2 / cn**2, rate, m, amplitude)
        return self._jacobi(
            lambda sn, cn, dn: p + (q - p) * sn**2, rate, m, sp.asin(sp.sqrt(normal((u - p) / (q - p))))
        )

    def _weierstrass(self) -> Expr:
        """Whittaker and Watson, section 20.6."""
        f = [normal(self.polynomial.diff(_U, n).subs(_U, self.height)) for n in range(5)]
        a4, a3, a2, a1, a0 = (f[n] / (math.factorial(n) * math.comb(4, n)) for n in range(5))
        g2 = normal(a0 * a4 - 4 * a1 * a3 + 3 * a2**2)
        g3 = normal(a0 * a2 * a4 + 2 * a1 * a2 * a3 - a2**3 - a0 * a3**2 - a1**2 * a4)
        gap = weierstrass_p(X, g2, g3) - f[2] / 24
        top = -self.speed * weierstrass_p_prime(X, g2, g3) + f[1] * gap / 2 + f[0] * f[3] / 24
        return self.height + top / (2 * gap**2 - f[0] * f[4] / 48)
