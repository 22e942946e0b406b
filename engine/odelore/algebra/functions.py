"""The known functions: each SymPy class with its value in ball arithmetic."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy as sp
from flint import acb


def _sign(z: acb) -> acb:
    return acb(z.real.sgn())


NUMERIC: dict[Any, Callable[..., acb]] = {
    sp.exp: acb.exp,
    sp.log: acb.log,
    sp.sin: acb.sin,
    sp.cos: acb.cos,
    sp.tan: acb.tan,
    sp.cot: acb.cot,
    sp.sec: acb.sec,
    sp.csc: acb.csc,
    sp.sinh: acb.sinh,
    sp.cosh: acb.cosh,
    sp.tanh: acb.tanh,
    sp.coth: acb.coth,
    sp.sech: acb.sech,
    sp.csch: acb.csch,
    sp.asin: acb.asin,
    sp.acos: acb.acos,
    sp.atan: acb.atan,
    sp.acot: lambda z: (1 / z).atan(),
    sp.asec: lambda z: (1 / z).acos(),
    sp.acsc: lambda z: (1 / z).asin(),
    sp.asinh: acb.asinh,
    sp.acosh: acb.acosh,
    sp.atanh: acb.atanh,
    sp.acoth: lambda z: (1 / z).atanh(),
    sp.Abs: lambda z: z * _sign(z),
    sp.sign: _sign,
    sp.Heaviside: lambda z, *_: (1 + _sign(z)) / 2,
    sp.erf: acb.erf,
    sp.erfc: acb.erfc,
    sp.erfi: acb.erfi,
    sp.Ei: lambda z: acb(z.ei().real) if z.imag == 0 else z.ei(),
    sp.Si: acb.si,
    sp.Ci: acb.ci,
    sp.Shi: acb.shi,
    sp.Chi: acb.chi,
    sp.li: acb.li,
    sp.gamma: acb.gamma,
    sp.polygamma: lambda n, z: z.polygamma(n),
    sp.LambertW: lambda z, k=0: z.lambertw(int(acb(k).real.unique_fmpz())),
    sp.airyai: acb.airy_ai,
    sp.airybi: acb.airy_bi,
    sp.airyaiprime: lambda z: z.airy_ai(derivative=1),
    sp.airybiprime: lambda z: z.airy_bi(derivative=1),
    sp.besselj: lambda n, z: z.bessel_j(n),
    sp.bessely: lambda n, z: z.bessel_y(n),
    sp.besseli: lambda n, z: z.bessel_i(n),
    sp.besselk: lambda n, z: z.bessel_k(n),
    sp.legendre: lambda n, z: z.legendre_p(n),
    sp.elliptic_k: acb.elliptic_k,
    sp.elliptic_e: lambda *a: acb.elliptic_e(*a) if len(a) == 1 else acb.elliptic_e_inc(*a),
    sp.elliptic_f: acb.elliptic_f,
}

PIECEWISE = (sp.Abs, sp.sign, sp.Heaviside)
TRIGONOMETRIC = (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc)
HYPERBOLIC = (sp.sinh, sp.cosh, sp.tanh, sp.coth, sp.sech, sp.csch)
