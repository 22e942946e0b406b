"""Airy, Bessel and hypergeometric functions, and orthogonal polynomials (DLMF chapters 9 to 18)."""

from __future__ import annotations

from typing import Any

import sympy as sp
from flint import acb
from sympy import Expr, Rational, S, cos, exp, gamma, log, oo, pi, sin, sqrt

from odelore.algebra.functions.record import Formula, add, define


# Airy's and Bessel's functions
def _airy(growth: int, scale: Expr, power: int, phase: Expr) -> dict[Expr, Formula]:
    quarter, three_halves = Rational(power, 4), Rational(3, 2)
    return {
        oo: lambda z: scale * z**quarter * exp(growth * 2 * z**three_halves / 3) / sqrt(pi),
        -oo: lambda z: (-z) ** quarter * cos(2 * (-z) ** three_halves / 3 + phase) / sqrt(pi),
    }


def _regular_bessel(side: int) -> Formula:
    return lambda n, z: (z / 2) ** n * sp.hyper([], [n + 1], side * z**2 / 4) / gamma(n + 1)


def _singular_bessel(scale: Expr) -> Formula:
    return lambda n, z: -scale * (log(z / 2) + S.EulerGamma) if n == 0 else scale * gamma(n) * (z / 2) ** -n / 2


add(sp.airyai, acb.airy_ai, "", "AiryAi airy_ai", single_valued=True, leading=_airy(-1, S.Half, -1, -pi / 4))
add(sp.airybi, acb.airy_bi, "", "AiryBi airy_bi", single_valued=True, leading=_airy(1, S.One, -1, pi / 4))
add(
    sp.airyaiprime,
    lambda z: z.airy_ai(derivative=1),
    names="AiryAiPrime airy_dai",
    single_valued=True,
    leading=_airy(-1, -S.Half, 1, -3 * pi / 4),
)
add(
    sp.airybiprime,
    lambda z: z.airy_bi(derivative=1),
    names="AiryBiPrime airy_dbi",
    single_valued=True,
    leading=_airy(1, S.One, 1, -pi / 4),
)
add(
    sp.besselj,
    lambda n, z: z.bessel_j(n),
    "jv",
    "BesselJ bessel_j bessel_J",
    neighbours=(1, 1),
    leading={S.Zero: _regular_bessel(-1), oo: lambda n, z: sqrt(2 / (pi * z)) * cos(z - n * pi / 2 - pi / 4)},
)
add(
    sp.bessely,
    lambda n, z: z.bessel_y(n),
    "yv",
    "BesselY bessel_y bessel_Y",
    neighbours=(1, 1),
    leading={S.Zero: _singular_bessel(-2 / pi), oo: lambda n, z: sqrt(2 / (pi * z)) * sin(z - n * pi / 2 - pi / 4)},
)
add(
    sp.besseli,
    lambda n, z: z.bessel_i(n),
    "iv",
    "BesselI bessel_i bessel_I",
    neighbours=(1, -1),
    leading={S.Zero: _regular_bessel(1), oo: lambda n, z: exp(z) / sqrt(2 * pi * z)},
)
add(
    sp.besselk,
    lambda n, z: z.bessel_k(n),
    "kv",
    "BesselK bessel_k bessel_K",
    neighbours=(-1, 1),
    leading={S.Zero: _singular_bessel(S.One), oo: lambda n, z: exp(-z) * sqrt(pi / (2 * z))},
)
add(
    sp.jn,
    lambda n, z: (acb.pi() / 2).sqrt() / z.sqrt() * z.bessel_j(n + 0.5),
    names="SphericalBesselJ spherical_bessel_j",
)
add(
    sp.yn,
    lambda n, z: (acb.pi() / 2).sqrt() / z.sqrt() * z.bessel_y(n + 0.5),
    names="SphericalBesselY spherical_bessel_y",
)


# Hypergeometric functions and orthogonal polynomials, of any degree
def _kummer_u_at_zero(a: Expr, b: Expr, z: Expr) -> Expr:
    if b == 1:
        return -log(z) / gamma(a)
    regular = S.Zero if b.is_Integer and b > 1 else gamma(1 - b) / gamma(a - b + 1) * sp.hyper([a], [b], z)
    if b.is_Integer and b < 1:
        return gamma(1 - b) / gamma(a - b + 1)
    return regular + gamma(b - 1) / gamma(a) * z ** (1 - b)


def _laguerre(n: acb, a: acb, z: acb) -> acb:
    """The derivatives of a polynomial end in negative degrees, where FLINT has no value."""
    value = z.laguerre_l(n, a)
    return acb(0) if not value.is_finite() and n.is_exact() and n.contains_integer() and n.real < 0 else value


def _parabolic_d_at_zero(n: Expr, z: Expr) -> Expr | None:
    return 2 ** (n / 2) * sqrt(pi) / gamma((1 - n) / 2) if z == 0 else None


def _legendre_p_leading(end: int, n: Expr, m: Expr, z: Expr) -> Expr:
    """Ferrers's function beside 1 or -1, for an order m that is zero or a positive whole number."""
    if end == 1:
        return cos(pi * m) * gamma(n + m + 1) / (gamma(n - m + 1) * gamma(m + 1)) * ((1 - z) / 2) ** (m / 2)
    if m == 0:
        return cos(pi * n) + sin(pi * n) / pi * log((1 + z) / 2)
    return -sin(pi * n) / pi * gamma(m) * ((1 + z) / 2) ** (-m / 2)


kummer_u: Any = define(
    "kummer_u",
    3,
    "Kummer's confluent hypergeometric function U(a, b, z).",
    lambda a, b, z: z.hypgeom_u(a, b),
    lambda a, b, z: S.One if a == 0 else None,
    names="KummerU kummerU HypergeometricU hypergeometric_U hyperu",
    rate=lambda a, b, z: -a * kummer_u(a + 1, b + 1, z),
    letters="U",
    latex=r"U\left({}, {}, {}\right)",
    leading={S.Zero: _kummer_u_at_zero, oo: lambda a, b, z: z**-a},
)
parabolic_d: Any = define(
    "parabolic_d",
    2,
    "Whittaker's parabolic cylinder function D_n(z).",
    lambda n, z: acb(2) ** (-n / 2) * (-(z**2) / 4).exp() * (z / acb(2).sqrt()).hermite_h(n),
    _parabolic_d_at_zero,
    names="ParabolicCylinderD CylinderD parabolic_cylinder_d pcfd",
    rate=lambda n, z: z * parabolic_d(n, z) / 2 - parabolic_d(n + 1, z),
    single_valued=True,
    letters="D",
    latex=r"D_{{{}}}\left({}\right)",
    leading={
        oo: lambda n, z: z**n * exp(-(z**2) / 4),
        -oo: lambda n, z: sqrt(2 * pi) / gamma(-n) * (-z) ** (-n - 1) * exp(z**2 / 4),
    },
)
legendre_q: Any = define(
    "legendre_q",
    3,
    "Ferrers's function of the second kind, of degree n and order m, which is real between -1 and 1.",
    lambda n, m, z: z.legendre_q(n, m),
    converted=dict.fromkeys(("LegendreQ", "legendre_Q"), lambda *a: legendre_q(a[0], *([S.Zero, *a[1:]][-2:]))),
    rate=lambda n, m, z: ((n + 1) * z * legendre_q(n, m, z) - (n - m + 1) * legendre_q(n + 1, m, z)) / (1 - z**2),
    letters="Q",
    latex=r"Q_{{{}}}^{{{}}}\left({}\right)",
    leading={
        S.One: lambda n, m, z: -log(1 - z) / 2 if m == 0 else cos(pi * m) * gamma(m) * ((1 - z) / 2) ** (-m / 2) / 2,
        S.NegativeOne: lambda n, m, z: (
            cos(pi * n) * log(1 + z) / 2 if m == 0 else -cos(pi * n) * gamma(m) * ((1 + z) / 2) ** (-m / 2) / 2
        ),
    },
)
add(
    sp.legendre,
    lambda n, z: z.legendre_p(n),
    names="legendre_p legendre_P legendreP",
    converted={"LegendreP": lambda *a: (sp.legendre if len(a) == 2 else sp.assoc_legendre)(*a)},
    leading={
        S.One: lambda n, z: sp.hyper([-n, n + 1], [1], (1 - z) / 2),
        S.NegativeOne: lambda n, z: _legendre_p_leading(-1, n, S.Zero, z),
    },
)
add(
    sp.assoc_legendre,
    lambda n, m, z: z.legendre_p(n, m),
    names="assoc_legendre_p",
    rate=lambda n, m, z: (
        ((n + 1) * z * sp.assoc_legendre(n, m, z) - (n - m + 1) * sp.assoc_legendre(n + 1, m, z)) / (1 - z**2)
    ),
    leading={
        S.One: lambda *a: _legendre_p_leading(1, *a),
        S.NegativeOne: lambda *a: _legendre_p_leading(-1, *a),
    },
)
add(sp.hermite, lambda n, z: z.hermite_h(n), "", "HermiteH hermiteH", single_valued=True)
add(
    sp.laguerre,
    lambda n, z: _laguerre(n, acb(0), z),
    converted=dict.fromkeys(
        ("LaguerreL", "laguerreL"), lambda *a: (sp.laguerre if len(a) == 2 else sp.assoc_laguerre)(*a)
    ),
    single_valued=True,
)
add(sp.assoc_laguerre, _laguerre, "", "gen_laguerre", single_valued=True)
add(sp.chebyshevt, lambda n, z: z.chebyshev_t(n), "", "ChebyshevT chebyshevT chebyshev_t chebyshev_T")
add(sp.chebyshevu, lambda n, z: z.chebyshev_u(n), "", "ChebyshevU chebyshevU chebyshev_u chebyshev_U")
add(sp.gegenbauer, lambda n, a, z: z.gegenbauer_c(n, a), "", "GegenbauerC gegenbauerC ultraspherical")
add(sp.jacobi, lambda n, a, b, z: z.jacobi_p(n, a, b), "", "JacobiP jacobiP jacobi_p")
