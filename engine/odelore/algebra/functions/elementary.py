"""Elementary functions, switches, and the integrals of elementary functions (DLMF chapters 4 to 8)."""

from __future__ import annotations

from collections.abc import Callable

import sympy as sp
from flint import acb
from sympy import S, cos, exp, gamma, log, oo, pi, sin, sqrt

from odelore.algebra.functions.record import add, whole


def _sign(z: acb) -> acb:
    return acb(z.real.sgn())


def _reciprocal(function: Callable[[acb], acb]) -> Callable[[acb], acb]:
    return lambda z: function(1 / z)


# Elementary functions
add(exp, acb.exp, "exp", "Exp", inverse=log, single_valued=True)
add(log, acb.log, "log", "ln", converted={"Log": lambda *a: log(*a[::-1])}, inverse=exp)
add(sin, acb.sin, "sin", "Sin", inverse=sp.asin, single_valued=True)
add(cos, acb.cos, "cos", "Cos", inverse=sp.acos, single_valued=True)
add(sp.tan, acb.tan, "tan", "Tan", inverse=sp.atan, single_valued=True)
add(sp.cot, acb.cot, "", "Cot", inverse=sp.acot, single_valued=True)
add(sp.sec, acb.sec, "", "Sec", single_valued=True)
add(sp.csc, acb.csc, "", "Csc", single_valued=True)
add(sp.sinh, acb.sinh, "sinh", "Sinh", inverse=sp.asinh, single_valued=True)
add(sp.cosh, acb.cosh, "cosh", "Cosh", inverse=sp.acosh, single_valued=True)
add(sp.tanh, acb.tanh, "tanh", "Tanh", inverse=sp.atanh, single_valued=True)
add(sp.coth, acb.coth, "", "Coth", inverse=sp.acoth, single_valued=True)
add(sp.sech, acb.sech, "", "Sech", single_valued=True)
add(sp.csch, acb.csch, "", "Csch", single_valued=True)
add(
    sp.asin,
    acb.asin,
    "arcsin",
    "arcsin ArcSin",
    inverse=sin,
    leading={
        end: lambda z, end=end: end * (sp.pi / 2 - 2 * sp.asin(sp.sqrt((1 - end * z) / 2))) for end in (S.One, -S.One)
    },
)
add(sp.acos, acb.acos, "arccos", "arccos ArcCos", inverse=cos)
add(
    sp.atan,
    acb.atan,
    "arctan",
    "arctan ArcTan",
    inverse=sp.tan,
    leading={oo: lambda z: pi / 2 - sp.atan(1 / z), -oo: lambda z: -pi / 2 - sp.atan(1 / z)},
)
add(sp.acot, _reciprocal(acb.atan), "", "arccot ArcCot", inverse=sp.cot)
add(sp.asec, _reciprocal(acb.acos), "", "arcsec ArcSec")
add(sp.acsc, _reciprocal(acb.asin), "", "arccsc ArcCsc")
add(sp.asinh, acb.asinh, "arcsinh", "arcsinh ArcSinh", inverse=sp.sinh)
add(sp.acosh, acb.acosh, "arccosh", "arccosh ArcCosh", inverse=sp.cosh)
add(sp.atanh, acb.atanh, "arctanh", "arctanh ArcTanh", inverse=sp.tanh)
add(sp.acoth, _reciprocal(acb.atanh), "", "arccoth ArcCoth", inverse=sp.coth)
add(
    sp.LambertW,
    lambda z, k=0: z.lambertw(whole(k)),
    names="lambertw lambert_w",
    converted={"ProductLog": lambda *a: sp.LambertW(*a[::-1])},
    place=0,
)

# Switches, for real arguments. Derivatives are those between the jumps; the verifier looks at the jumps themselves.
add(sp.Abs, lambda z: z * _sign(z), "abs", "abs", rate=sp.sign)
add(sp.sign, _sign, "sign", "sgn signum Sign", rate=lambda z: S.Zero, square=lambda z: S.One)
add(
    sp.Heaviside,
    lambda z, *_: (1 + _sign(z)) / 2,
    "heaviside",
    "heaviside HeavisideTheta UnitStep unit_step hstep",
    place=0,
    rate=lambda *_: S.Zero,
)
add(
    sp.DiracDelta,
    lambda z, *_: acb("nan" if z.contains(0) else 0),
    names="Dirac dirac dirac_delta",
    place=0,
    rate=lambda z, k=0: sp.DiracDelta(z, k + 1),
)
add(sp.floor, lambda z: acb(z.real.floor()), "floor", "Floor", rate=lambda z: S.Zero)

# Integrals of elementary functions
add(
    sp.erf,
    acb.erf,
    "erf",
    "Erf",
    single_valued=True,
    leading={oo: lambda z: 1 - exp(-(z**2)) / (sqrt(pi) * z), -oo: lambda z: -1 - exp(-(z**2)) / (sqrt(pi) * z)},
)
add(
    sp.erfc,
    acb.erfc,
    "erfc",
    "Erfc",
    single_valued=True,
    leading={oo: lambda z: exp(-(z**2)) / (sqrt(pi) * z), -oo: lambda z: 2 + exp(-(z**2)) / (sqrt(pi) * z)},
)
add(
    sp.erfi,
    acb.erfi,
    "erfi",
    "Erfi",
    single_valued=True,
    leading=dict.fromkeys((oo, -oo), lambda z: exp(z**2) / (sqrt(pi) * z)),
)
add(
    sp.Ei,
    lambda z: acb(z.ei().real) if z.imag == 0 else z.ei(),
    "expi",
    "ExpIntegralEi expintegral_ei",
    leading={S.Zero: lambda z: log(z**2) / 2 + S.EulerGamma} | dict.fromkeys((oo, -oo), lambda z: exp(z) / z),
)
add(sp.expint, lambda n, z: z.expint(n), "", "ExpIntegralE expintegral_e", leading={oo: lambda n, z: exp(-z) / z})
add(
    sp.Si,
    acb.si,
    names="SinIntegral sinint expintegral_si",
    single_valued=True,
    leading={oo: lambda z: pi / 2 - cos(z) / z, -oo: lambda z: -pi / 2 - cos(z) / z},
)
add(
    sp.Ci,
    acb.ci,
    names="CosIntegral cosint expintegral_ci",
    leading={S.Zero: lambda z: log(z) + S.EulerGamma, oo: lambda z: sin(z) / z},
)
add(sp.Shi, acb.shi, "", "SinhIntegral sinhint", single_valued=True)
add(sp.Chi, acb.chi, "", "CoshIntegral coshint")
add(sp.li, acb.li, "", "LogIntegral logint")
add(sp.fresnels, acb.fresnel_s, "", "FresnelS fresnel_s", single_valued=True)
add(sp.fresnelc, acb.fresnel_c, "", "FresnelC fresnel_c", single_valued=True)
add(sp.polylog, lambda s, z: z.polylog(s), "", "PolyLog")
add(gamma, acb.gamma, "gamma", "GAMMA", single_valued=True)
add(sp.uppergamma, lambda a, z: z.gamma_upper(a), "", "gamma_incomplete igamma")
add(sp.lowergamma, lambda a, z: z.gamma_lower(a))
add(sp.polygamma, lambda n, z: z.polygamma(n), "", "PolyGamma")
