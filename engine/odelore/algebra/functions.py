"""The table of known functions. One entry lets users type a function, rules conclude it, and the verifier evaluate it.

Leading behaviours and derivatives are from DLMF chapters 5 to 23.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy as sp
from flint import acb
from sympy import Expr, Rational, S, cos, exp, gamma, log, oo, pi, sin, sqrt

from odelore.algebra.elliptic_values import amplitude, jacobi, weierstrass
from odelore.algebra.special import Formula, Known, SpecialFunction

KNOWN: dict[Any, Known] = {}


def _add(head: Any, ball: Callable[..., acb], numpy: str = "", names: str = "", **facts: Any) -> None:
    KNOWN[head] = Known(head, ball, numpy, names, **facts)


def _define(
    name: str, count: int, doc: str, ball: Callable[..., acb], special: Formula = lambda *_: None, **facts: Any
) -> Any:
    """A function that SymPy lacks. `special` gives its value where that is simpler."""
    members = {"__module__": __name__, "__doc__": doc, "nargs": count, "special_value": staticmethod(special)}
    head: Any = type(name, (SpecialFunction,), members)
    _add(head, ball, **facts)
    head.known, head._imp_ = KNOWN[head], head.value
    return head


def _sign(z: acb) -> acb:
    return acb(z.real.sgn())


def _reciprocal(function: Callable[[acb], acb]) -> Callable[[acb], acb]:
    return lambda z: function(1 / z)


def _whole(z: Any) -> int:
    return int(acb(z).real.unique_fmpz())


# Elementary functions
_add(exp, acb.exp, "exp", "Exp", inverse=log, single_valued=True)
_add(log, acb.log, "log", "ln", converted={"Log": lambda *a: log(*a[::-1])}, inverse=exp)
_add(sin, acb.sin, "sin", "Sin", inverse=sp.asin, single_valued=True)
_add(cos, acb.cos, "cos", "Cos", inverse=sp.acos, single_valued=True)
_add(sp.tan, acb.tan, "tan", "Tan", inverse=sp.atan, single_valued=True)
_add(sp.cot, acb.cot, "", "Cot", inverse=sp.acot, single_valued=True)
_add(sp.sec, acb.sec, "", "Sec", single_valued=True)
_add(sp.csc, acb.csc, "", "Csc", single_valued=True)
_add(sp.sinh, acb.sinh, "sinh", "Sinh", inverse=sp.asinh, single_valued=True)
_add(sp.cosh, acb.cosh, "cosh", "Cosh", inverse=sp.acosh, single_valued=True)
_add(sp.tanh, acb.tanh, "tanh", "Tanh", inverse=sp.atanh, single_valued=True)
_add(sp.coth, acb.coth, "", "Coth", inverse=sp.acoth, single_valued=True)
_add(sp.sech, acb.sech, "", "Sech", single_valued=True)
_add(sp.csch, acb.csch, "", "Csch", single_valued=True)
_add(sp.asin, acb.asin, "arcsin", "arcsin ArcSin", inverse=sin)
_add(sp.acos, acb.acos, "arccos", "arccos ArcCos", inverse=cos)
_add(
    sp.atan,
    acb.atan,
    "arctan",
    "arctan ArcTan",
    inverse=sp.tan,
    leading={oo: lambda z: pi / 2 - sp.atan(1 / z), -oo: lambda z: -pi / 2 - sp.atan(1 / z)},
)
_add(sp.acot, _reciprocal(acb.atan), "", "arccot ArcCot", inverse=sp.cot)
_add(sp.asec, _reciprocal(acb.acos), "", "arcsec ArcSec")
_add(sp.acsc, _reciprocal(acb.asin), "", "arccsc ArcCsc")
_add(sp.asinh, acb.asinh, "arcsinh", "arcsinh ArcSinh", inverse=sp.sinh)
_add(sp.acosh, acb.acosh, "arccosh", "arccosh ArcCosh", inverse=sp.cosh)
_add(sp.atanh, acb.atanh, "arctanh", "arctanh ArcTanh", inverse=sp.tanh)
_add(sp.acoth, _reciprocal(acb.atanh), "", "arccoth ArcCoth", inverse=sp.coth)
_add(
    sp.LambertW,
    lambda z, k=0: z.lambertw(_whole(k)),
    names="lambertw lambert_w",
    converted={"ProductLog": lambda *a: sp.LambertW(*a[::-1])},
    place=0,
)

# Switches, for real arguments. Derivatives are those between the jumps; the verifier looks at the jumps themselves.
_add(sp.Abs, lambda z: z * _sign(z), "abs", "abs", rate=sp.sign)
_add(sp.sign, _sign, "sign", "sgn signum Sign", rate=lambda z: S.Zero, square=lambda z: S.One)
_add(
    sp.Heaviside,
    lambda z, *_: (1 + _sign(z)) / 2,
    "heaviside",
    "heaviside HeavisideTheta UnitStep unit_step hstep",
    place=0,
    rate=lambda *_: S.Zero,
)
_add(
    sp.DiracDelta,
    lambda z, *_: acb("nan" if z.contains(0) else 0),
    names="Dirac dirac dirac_delta",
    place=0,
    rate=lambda z, k=0: sp.DiracDelta(z, k + 1),
)
_add(sp.floor, lambda z: acb(z.real.floor()), "floor", "Floor", rate=lambda z: S.Zero)

# Integrals of elementary functions
_add(
    sp.erf,
    acb.erf,
    "erf",
    "Erf",
    single_valued=True,
    leading={oo: lambda z: 1 - exp(-(z**2)) / (sqrt(pi) * z), -oo: lambda z: -1 - exp(-(z**2)) / (sqrt(pi) * z)},
)
_add(
    sp.erfc,
    acb.erfc,
    "erfc",
    "Erfc",
    single_valued=True,
    leading={oo: lambda z: exp(-(z**2)) / (sqrt(pi) * z), -oo: lambda z: 2 + exp(-(z**2)) / (sqrt(pi) * z)},
)
_add(
    sp.erfi,
    acb.erfi,
    "erfi",
    "Erfi",
    single_valued=True,
    leading=dict.fromkeys((oo, -oo), lambda z: exp(z**2) / (sqrt(pi) * z)),
)
_add(
    sp.Ei,
    lambda z: acb(z.ei().real) if z.imag == 0 else z.ei(),
    "expi",
    "ExpIntegralEi expintegral_ei",
    leading={S.Zero: lambda z: log(z**2) / 2 + S.EulerGamma} | dict.fromkeys((oo, -oo), lambda z: exp(z) / z),
)
_add(sp.expint, lambda n, z: z.expint(n), "", "ExpIntegralE expintegral_e", leading={oo: lambda n, z: exp(-z) / z})
_add(
    sp.Si,
    acb.si,
    names="SinIntegral sinint expintegral_si",
    single_valued=True,
    leading={oo: lambda z: pi / 2 - cos(z) / z, -oo: lambda z: -pi / 2 - cos(z) / z},
)
_add(
    sp.Ci,
    acb.ci,
    names="CosIntegral cosint expintegral_ci",
    leading={S.Zero: lambda z: log(z) + S.EulerGamma, oo: lambda z: sin(z) / z},
)
_add(sp.Shi, acb.shi, "", "SinhIntegral sinhint", single_valued=True)
_add(sp.Chi, acb.chi, "", "CoshIntegral coshint")
_add(sp.li, acb.li, "", "LogIntegral logint")
_add(sp.fresnels, acb.fresnel_s, "", "FresnelS fresnel_s", single_valued=True)
_add(sp.fresnelc, acb.fresnel_c, "", "FresnelC fresnel_c", single_valued=True)
_add(sp.polylog, lambda s, z: z.polylog(s), "", "PolyLog")
_add(gamma, acb.gamma, "gamma", "GAMMA", single_valued=True)
_add(sp.uppergamma, lambda a, z: z.gamma_upper(a), "", "gamma_incomplete igamma")
_add(sp.lowergamma, lambda a, z: z.gamma_lower(a))
_add(sp.polygamma, lambda n, z: z.polygamma(n), "", "PolyGamma")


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


_add(sp.airyai, acb.airy_ai, "", "AiryAi airy_ai", single_valued=True, leading=_airy(-1, S.Half, -1, -pi / 4))
_add(sp.airybi, acb.airy_bi, "", "AiryBi airy_bi", single_valued=True, leading=_airy(1, S.One, -1, pi / 4))
_add(
    sp.airyaiprime,
    lambda z: z.airy_ai(derivative=1),
    names="AiryAiPrime airy_dai",
    single_valued=True,
    leading=_airy(-1, -S.Half, 1, -3 * pi / 4),
)
_add(
    sp.airybiprime,
    lambda z: z.airy_bi(derivative=1),
    names="AiryBiPrime airy_dbi",
    single_valued=True,
    leading=_airy(1, S.One, 1, -pi / 4),
)
_add(
    sp.besselj,
    lambda n, z: z.bessel_j(n),
    "jv",
    "BesselJ bessel_j bessel_J",
    leading={S.Zero: _regular_bessel(-1), oo: lambda n, z: sqrt(2 / (pi * z)) * cos(z - n * pi / 2 - pi / 4)},
)
_add(
    sp.bessely,
    lambda n, z: z.bessel_y(n),
    "yv",
    "BesselY bessel_y bessel_Y",
    leading={S.Zero: _singular_bessel(-2 / pi), oo: lambda n, z: sqrt(2 / (pi * z)) * sin(z - n * pi / 2 - pi / 4)},
)
_add(
    sp.besseli,
    lambda n, z: z.bessel_i(n),
    "iv",
    "BesselI bessel_i bessel_I",
    leading={S.Zero: _regular_bessel(1), oo: lambda n, z: exp(z) / sqrt(2 * pi * z)},
)
_add(
    sp.besselk,
    lambda n, z: z.bessel_k(n),
    "kv",
    "BesselK bessel_k bessel_K",
    leading={S.Zero: _singular_bessel(S.One), oo: lambda n, z: exp(-z) * sqrt(pi / (2 * z))},
)
_add(
    sp.jn,
    lambda n, z: (acb.pi() / 2).sqrt() / z.sqrt() * z.bessel_j(n + 0.5),
    names="SphericalBesselJ spherical_bessel_j",
)
_add(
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


kummer_u: Any = _define(
    "kummer_u",
    3,
    "Kummer's confluent hypergeometric function U(a, b, z).",
    lambda a, b, z: z.hypgeom_u(a, b),
    lambda a, b, z: S.One if a == 0 else None,
    names="KummerU kummerU HypergeometricU hypergeometric_U hyperu",
    rate=lambda a, b, z: -a * kummer_u(a + 1, b + 1, z),
    latex=r"U\left({}, {}, {}\right)",
    leading={S.Zero: _kummer_u_at_zero, oo: lambda a, b, z: z**-a},
)
parabolic_d: Any = _define(
    "parabolic_d",
    2,
    "Whittaker's parabolic cylinder function D_n(z).",
    lambda n, z: acb(2) ** (-n / 2) * (-(z**2) / 4).exp() * (z / acb(2).sqrt()).hermite_h(n),
    _parabolic_d_at_zero,
    names="ParabolicCylinderD CylinderD parabolic_cylinder_d pcfd",
    rate=lambda n, z: z * parabolic_d(n, z) / 2 - parabolic_d(n + 1, z),
    single_valued=True,
    latex=r"D_{{{}}}\left({}\right)",
    leading={
        oo: lambda n, z: z**n * exp(-(z**2) / 4),
        -oo: lambda n, z: sqrt(2 * pi) / gamma(-n) * (-z) ** (-n - 1) * exp(z**2 / 4),
    },
)
legendre_q: Any = _define(
    "legendre_q",
    3,
    "Ferrers's function of the second kind, of degree n and order m, which is real between -1 and 1.",
    lambda n, m, z: z.legendre_q(n, m),
    converted=dict.fromkeys(("LegendreQ", "legendre_Q"), lambda *a: legendre_q(a[0], *([S.Zero, *a[1:]][-2:]))),
    rate=lambda n, m, z: ((n + 1) * z * legendre_q(n, m, z) - (n - m + 1) * legendre_q(n + 1, m, z)) / (1 - z**2),
    latex=r"Q_{{{}}}^{{{}}}\left({}\right)",
    leading={
        S.One: lambda n, m, z: -log(1 - z) / 2 if m == 0 else cos(pi * m) * gamma(m) * ((1 - z) / 2) ** (-m / 2) / 2,
        S.NegativeOne: lambda n, m, z: (
            cos(pi * n) * log(1 + z) / 2 if m == 0 else -cos(pi * n) * gamma(m) * ((1 + z) / 2) ** (-m / 2) / 2
        ),
    },
)
_add(
    sp.legendre,
    lambda n, z: z.legendre_p(n),
    names="legendre_p legendre_P legendreP",
    converted={"LegendreP": lambda *a: (sp.legendre if len(a) == 2 else sp.assoc_legendre)(*a)},
    leading={
        S.One: lambda n, z: sp.hyper([-n, n + 1], [1], (1 - z) / 2),
        S.NegativeOne: lambda n, z: _legendre_p_leading(-1, n, S.Zero, z),
    },
)
_add(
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
_add(sp.hermite, lambda n, z: z.hermite_h(n), "", "HermiteH hermiteH", single_valued=True)
_add(
    sp.laguerre,
    lambda n, z: _laguerre(n, acb(0), z),
    converted=dict.fromkeys(
        ("LaguerreL", "laguerreL"), lambda *a: (sp.laguerre if len(a) == 2 else sp.assoc_laguerre)(*a)
    ),
    single_valued=True,
)
_add(sp.assoc_laguerre, _laguerre, "", "gen_laguerre", single_valued=True)
_add(sp.chebyshevt, lambda n, z: z.chebyshev_t(n), "", "ChebyshevT chebyshevT chebyshev_t chebyshev_T")
_add(sp.chebyshevu, lambda n, z: z.chebyshev_u(n), "", "ChebyshevU chebyshevU chebyshev_u chebyshev_U")
_add(sp.gegenbauer, lambda n, a, z: z.gegenbauer_c(n, a), "", "GegenbauerC gegenbauerC ultraspherical")
_add(sp.jacobi, lambda n, a, b, z: z.jacobi_p(n, a, b), "", "JacobiP jacobiP jacobi_p")

# Elliptic integrals and functions, with the parameter m = k²
_add(sp.elliptic_k, acb.elliptic_k, "ellipk", "ellipticK elliptic_kc")
_add(
    sp.elliptic_e,
    lambda *a: acb.elliptic_e(*a) if len(a) == 1 else acb.elliptic_e_inc(*a),
    names="ellipticE",
    place=0,
)
_add(sp.elliptic_f, acb.elliptic_f, "ellipkinc", "ellipticF", place=0)
_add(
    sp.elliptic_pi,
    lambda *a: acb.elliptic_pi(*a) if len(a) == 2 else acb.elliptic_pi_inc(*a),
    names="ellipticPi",
    place=1,
)


def _jacobi(name: str, ball: Callable[..., acb], at_zero: int, limits: tuple[Formula, Formula], **facts: Any) -> Any:
    """`limits` are the elementary functions at m = 0 and m = 1."""

    def special(u: Expr, m: Expr) -> Expr | None:
        if u == 0:
            return S(at_zero)
        if m in (0, 1):
            return limits[int(m)](u)
        if u.could_extract_minus_sign():
            return (1 if at_zero else -1) * head(-u, m)
        return None

    latex = rf"\operatorname{{{{{name}}}}}\left({{}}\middle| {{}}\right)"
    doc = f"Jacobi's elliptic function {name}(u, m), with the parameter m = k^2."
    head = _define(f"jacobi_{name}", 2, doc, ball, special, place=0, latex=latex, **facts)
    return head


def _amplitude_by_m(u: Expr, m: Expr) -> Expr:
    """Jacobi's epsilon is written with Weierstrass's zeta, since E(am(u), m) is wrong where dn is negative."""
    sn, cn, dn = jacobi_sn(u, m), jacobi_cn(u, m), jacobi_dn(u, m)
    zeta = weierstrass_zeta(u, 4 * (m**2 - m + 1) / 3, 4 * (m + 1) * (m - 2) * (2 * m - 1) / 27)
    epsilon = zeta + (2 - m) * u / 3 - cn * dn / sn
    return (dn * ((m - 1) * u + epsilon) - m * sn * cn) / (2 * m * (m - 1))


def _p_by_invariant(which: int, order: int) -> Formula:
    """The derivative of ℘, or with `order` 1 of ℘', by g2 or g3."""

    def formula(z: Expr, g2: Expr, g3: Expr) -> Expr:
        p, slope, zeta = (f(z, g2, g3) for f in (weierstrass_p, weierstrass_p_prime, weierstrass_zeta))
        if order:
            bend = 6 * p**2 - g2 / 2
            first, second = bend * zeta + 3 * p * slope, z * bend + 3 * slope
        else:
            first, second = slope * zeta + 2 * p**2 - g2 / 3, z * slope + 2 * p
        a, b = ((-9 * g3 / 2, g2**2 / 4), (3 * g2, -9 * g3 / 2))[which]
        return (a * first + b * second) / (g2**3 - 27 * g3**2)

    return formula


jacobi_sn: Any = _jacobi(
    "sn",
    lambda u, m: jacobi(u, m)[0],
    0,
    (sin, sp.tanh),
    names="JacobiSN jacobiSN",
    rate=lambda u, m: jacobi_cn(u, m) * jacobi_dn(u, m),
    by_parameters=(lambda u, m: jacobi_cn(u, m) * _amplitude_by_m(u, m),),
    single_valued=True,
)
jacobi_cn: Any = _jacobi(
    "cn",
    lambda u, m: jacobi(u, m)[1],
    1,
    (cos, sp.sech),
    names="JacobiCN jacobiCN",
    rate=lambda u, m: -jacobi_sn(u, m) * jacobi_dn(u, m),
    by_parameters=(lambda u, m: -jacobi_sn(u, m) * _amplitude_by_m(u, m),),
    square=lambda u, m: 1 - jacobi_sn(u, m) ** 2,
    single_valued=True,
)
jacobi_dn: Any = _jacobi(
    "dn",
    lambda u, m: jacobi(u, m)[2],
    1,
    (lambda u: S.One, sp.sech),
    names="JacobiDN jacobiDN",
    rate=lambda u, m: -m * jacobi_sn(u, m) * jacobi_cn(u, m),
    by_parameters=(
        lambda u, m: (
            -jacobi_sn(u, m) * (m * jacobi_cn(u, m) * _amplitude_by_m(u, m) + jacobi_sn(u, m) / 2) / jacobi_dn(u, m)
        ),
    ),
    square=lambda u, m: 1 - m * jacobi_sn(u, m) ** 2,
    single_valued=True,
)
jacobi_am: Any = _jacobi(
    "am",
    amplitude,
    0,
    (lambda u: u, lambda u: 2 * sp.atan(exp(u)) - pi / 2),
    names="JacobiAmplitude JacobiAM jacobiAM",
    rate=lambda u, m: jacobi_dn(u, m),
    by_parameters=(_amplitude_by_m,),
)


def _weierstrass(name: str, which: int, letter: str, **facts: Any) -> Any:
    return _define(
        f"weierstrass_{name}",
        3,
        f"Weierstrass's function {name.replace('_', ' ')}(z, g2, g3).",
        lambda z, g2, g3: weierstrass(z, g2, g3, which),
        lambda z, g2, g3: (z**-2, -2 * z**-3, 1 / z, z)[which] if g2 == 0 and g3 == 0 else None,
        place=0,
        single_valued=True,
        latex=letter + r"\left({}; {}, {}\right)",
        **facts,
    )


weierstrass_p: Any = _weierstrass(
    "p",
    0,
    r"\wp",
    names="WeierstrassP",
    rate=lambda *a: weierstrass_p_prime(*a),
    by_parameters=(_p_by_invariant(0, 0), _p_by_invariant(1, 0)),
)
weierstrass_p_prime: Any = _weierstrass(
    "p_prime",
    1,
    r"\wp'",
    names="WeierstrassPPrime",
    rate=lambda z, g2, g3: 6 * weierstrass_p(z, g2, g3) ** 2 - g2 / 2,
    by_parameters=(_p_by_invariant(0, 1), _p_by_invariant(1, 1)),
    square=lambda z, g2, g3: 4 * weierstrass_p(z, g2, g3) ** 3 - g2 * weierstrass_p(z, g2, g3) - g3,
)
weierstrass_zeta: Any = _weierstrass("zeta", 2, r"\zeta", names="WeierstrassZeta", rate=lambda *a: -weierstrass_p(*a))
weierstrass_sigma: Any = _weierstrass(
    "sigma", 3, r"\sigma", names="WeierstrassSigma", rate=lambda *a: weierstrass_zeta(*a) * weierstrass_sigma(*a)
)

NUMERIC = {head: known.ball for head, known in KNOWN.items()}
INVERSES = {head: known.inverse for head, known in KNOWN.items() if known.inverse}
PIECEWISE = (sp.Abs, sp.sign, sp.Heaviside, sp.DiracDelta, sp.floor)
TRIGONOMETRIC = (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc)
HYPERBOLIC = (sp.sinh, sp.cosh, sp.tanh, sp.coth, sp.sech, sp.csch)
