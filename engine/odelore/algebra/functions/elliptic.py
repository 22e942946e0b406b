"""Elliptic integrals and functions, with the parameter m = k² (DLMF chapters 19, 22 and 23)."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy as sp
from flint import acb
from sympy import Expr, S, cos, exp, pi, sin

from odelore.algebra.functions.record import Formula, add, define
from odelore.algebra.functions.theta import amplitude, jacobi, weierstrass

add(sp.elliptic_k, acb.elliptic_k, "ellipk", "ellipticK elliptic_kc")
add(
    sp.elliptic_e,
    lambda *a: acb.elliptic_e(*a) if len(a) == 1 else acb.elliptic_e_inc(*a),
    names="ellipticE",
    place=0,
)
add(sp.elliptic_f, acb.elliptic_f, "ellipkinc", "ellipticF", place=0)
add(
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
    head = define(f"jacobi_{name}", 2, doc, ball, special, place=0, latex=latex, letters=name, **facts)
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
    return define(
        f"weierstrass_{name}",
        3,
        f"Weierstrass's function {name.replace('_', ' ')}(z, g2, g3).",
        lambda z, g2, g3: weierstrass(z, g2, g3, which),
        lambda z, g2, g3: (z**-2, -2 * z**-3, 1 / z, z)[which] if g2 == 0 and g3 == 0 else None,
        place=0,
        single_valued=True,
        letters=("℘", "℘′", "ζ", "σ")[which],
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
