"""What the names of standard functions and constants mean, in SymPy, Maple, Mathematica, MATLAB and Maxima.

Most come from the table of known functions. The others are written in terms of those, or are known to be unsupported.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy import Expr, Heaviside, S, exp, floor, gamma, hyper, log, sqrt

from odelore.algebra.functions import KNOWN, jacobi_am, jacobi_cn, jacobi_dn, jacobi_sn, kummer_u
from odelore.notation.parsing.latex import GREEK

Formula = Callable[..., Expr]


def _indexed(function: Formula, index_first: bool) -> Formula:
    """Systems differ on where the branch of W, or the order of an impulse, goes. It is the whole number."""

    def call(*args: Expr) -> Expr:
        swap = len(args) == 2 and args[0].is_Integer and (index_first or not args[1].is_Integer)
        return function(*(args[::-1] if swap else args))

    return call


def _by_count(*formulas: Formula | None) -> Formula:
    """One formula for each number of arguments, from one."""

    def call(*args: Expr) -> Expr:
        if not 0 < len(args) <= len(formulas) or (formula := formulas[len(args) - 1]) is None:
            raise TypeError
        return formula(*args)

    return call


def _choice(*functions: Formula) -> Formula:
    return lambda n, z: functions[range(len(functions)).index(n)](z)


def _angle(y: Expr, x: Expr) -> Expr:
    return sp.atan2(y, x) if x.is_number and y.is_number else 2 * sp.atan(y / (sqrt(x**2 + y**2) + x))


def _real_root(z: Expr, n: Expr = S(3)) -> Expr:
    return sp.sign(z) * sp.Abs(z) ** (1 / n) if n.is_odd else z ** (1 / n)


def _box(start: Expr, end: Expr, z: Expr) -> Expr:
    return Heaviside(z - start) - Heaviside(z - end)


def _macaulay(z: Expr, start: Expr, n: Expr) -> Expr:
    return sp.DiracDelta(z - start, -n - 1) if n.is_negative else (z - start) ** n * Heaviside(z - start)


def _whittaker(confluent: Formula) -> Formula:
    return lambda k, m, z: exp(-z / 2) * z ** (m + S.Half) * confluent(m - k + S.Half, 1 + 2 * m, z)


def _kummer_m(a: Expr, b: Expr, z: Expr) -> Expr:
    return hyper([a], [b], z)


_DERIVED: dict[str, Formula] = {
    "sqrt Sqrt": lambda z: sqrt(z),
    "cbrt": lambda z: sp.cbrt(z),
    "root": lambda z, n: z ** (1 / n),
    "CubeRoot Surd surd nthroot real_root": _real_root,
    "Rational": lambda p, q: p / q,
    "Integer Float": lambda n: n,
    "log10 Log10 log_10": lambda z: log(z) / log(10),
    "log2 Log2 log_2": lambda z: log(z) / log(2),
    "atan2 arctan2": _angle,
    "arctan": _by_count(sp.atan, _angle),
    "ArcTan": _by_count(sp.atan, lambda x, y: _angle(y, x)),
    "asech arcsech ArcSech": lambda z: sp.acosh(1 / z),
    "acsch arccsch ArcCsch": lambda z: sp.asinh(1 / z),
    "sinc Sinc": lambda z: sp.sin(z) / z,
    "RealAbs": sp.Abs,
    "RealSign": sp.sign,
    "heaviside HeavisideTheta UnitStep unit_step hstep": lambda z: Heaviside(z),
    "Ramp": lambda z: z * Heaviside(z),
    "UnitBox HeavisidePi": lambda z: _box(-S.Half, S.Half, z),
    "rectangularPulse": _by_count(lambda z: _box(-S.Half, S.Half, z), None, _box),
    "UnitTriangle HeavisideLambda triangularPulse": lambda z: (sp.Abs(z + 1) + sp.Abs(z - 1)) / 2 - sp.Abs(z),
    "SingularityFunction": _macaulay,
    "ceiling ceil Ceiling": lambda z: -floor(-z),
    "frac SawtoothWave": lambda z: z - floor(z),
    "Mod mod": lambda z, n: z - n * floor(z / n),
    "SquareWave": lambda z: sp.sign(sp.sin(2 * sp.pi * z)),
    "LambertW": _indexed(sp.LambertW, False),
    "lambertw lambert_w": _indexed(sp.LambertW, True),
    "Dirac dirac": _indexed(sp.DiracDelta, True),
    "Ei": _by_count(sp.Ei, sp.expint),
    "ei": sp.Ei,
    "expint": _by_count(lambda z: sp.expint(1, z), sp.expint),
    "GAMMA": _by_count(gamma, sp.uppergamma),
    "factorial Factorial": lambda n: gamma(n + 1),
    "binomial Binomial nchoosek": lambda n, k: gamma(n + 1) / (gamma(k + 1) * gamma(n - k + 1)),
    "digamma": lambda z: sp.polygamma(0, z),
    "PolyGamma": _by_count(lambda z: sp.polygamma(0, z), sp.polygamma),
    "AiryAi": _by_count(sp.airyai, _choice(sp.airyai, sp.airyaiprime)),
    "AiryBi": _by_count(sp.airybi, _choice(sp.airybi, sp.airybiprime)),
    "airy": _by_count(sp.airyai, _choice(sp.airyai, sp.airyaiprime, sp.airybi, sp.airybiprime)),
    "hankel1 HankelH1 hankel_1": lambda n, z: sp.besselj(n, z) + sp.I * sp.bessely(n, z),
    "hankel2 HankelH2 hankel_2": lambda n, z: sp.besselj(n, z) - sp.I * sp.bessely(n, z),
    "Hypergeometric0F1": lambda b, z: hyper([], [b], z),
    "Hypergeometric1F1 KummerM kummer_m": _kummer_m,
    "Hypergeometric2F1": lambda a, b, c, z: hyper([a, b], [c], z),
    "WhittakerM whittakerM": _whittaker(_kummer_m),
    "WhittakerW whittakerW": _whittaker(kummer_u),
    # Maple's elliptic functions take the modulus k, and its integrals the sine of the amplitude.
    "EllipticK": lambda k: sp.elliptic_k(k**2),
    "EllipticF": lambda z, k: sp.elliptic_f(sp.asin(z), k**2),
    "EllipticE": _by_count(lambda k: sp.elliptic_e(k**2), lambda z, k: sp.elliptic_e(sp.asin(z), k**2)),
    "EllipticPi": _by_count(
        None, lambda n, k: sp.elliptic_pi(n, k**2), lambda z, n, k: sp.elliptic_pi(n, sp.asin(z), k**2)
    ),
    "JacobiSN": lambda u, k: jacobi_sn(u, k**2),
    "JacobiCN": lambda u, k: jacobi_cn(u, k**2),
    "JacobiDN": lambda u, k: jacobi_dn(u, k**2),
    "JacobiAM": lambda u, k: jacobi_am(u, k**2),
}


def _functions() -> dict[str, Formula]:
    table: dict[str, Any] = {}
    for head, known in KNOWN.items():
        table |= dict.fromkeys([head.__name__, *known.names.split()], head) | dict(known.converted)
    del table["gamma"]  # more often a parameter, or the user's own function
    return table | {name: formula for names, formula in _DERIVED.items() for name in names.split()}


FUNCTIONS = _functions()
# What a name means before a square bracket, where Mathematica differs from the others.
IN_MATHEMATICA: dict[str, Formula] = {
    "Gamma": FUNCTIONS["GAMMA"],
    "Beta": lambda a, b: gamma(a) * gamma(b) / gamma(a + b),
    "DiracDelta": lambda z: sp.DiracDelta(z),
    "EllipticK": sp.elliptic_k,
    "EllipticF": sp.elliptic_f,
    "EllipticE": sp.elliptic_e,
    "EllipticPi": sp.elliptic_pi,
    "JacobiSN": jacobi_sn,
    "JacobiCN": jacobi_cn,
    "JacobiDN": jacobi_dn,
}
HYPERGEOMETRIC = ("hyper", "hypergeom", "hypergeometric", "HypergeometricPFQ")
MEIJER = ("meijerg", "MeijerG")
POWERS = ("Pow", "pow", "Power", "power")
INTEGRALS = ("Integral", "Int", "int", "integrate", "Integrate")

_CIRCULAR = [name + h for name in ("sin", "cos", "tan", "cot", "sec", "csc") for h in ("", "h")]
# These may go without brackets. Other names are also good names for parameters, and are functions only before one.
BRACKETLESS = frozenset(
    [form for f in _CIRCULAR for form in (f, f.capitalize(), f"a{f}", f"arc{f}", f"Arc{f.capitalize()}")]
    + [form for f in ("exp", "log", "sqrt", "abs", "sign", "erf", "erfc", "erfi") for form in (f, f.capitalize())]
    + ["ln", "sgn", "signum", "log_10", "log_2", "Heaviside", "LambertW", "GAMMA", "airyai", "airybi"]
)
CONSTANTS = {
    **dict.fromkeys(("pi", "Pi", "%pi"), S.Pi),
    **dict.fromkeys(("I", "%i"), S.ImaginaryUnit),
    **dict.fromkeys(("EulerGamma", "eulergamma", "euler_gamma", "%gamma"), S.EulerGamma),
    **dict.fromkeys(("GoldenRatio", "%phi"), S.GoldenRatio),
    "Catalan": S.Catalan,
    "%e": S.Exp1,
}

_OTHER_SYSTEMS = """
    AiryAiZero AngerJ AppellF1 Arg BellB BernoulliB BesselJZero BesselJZeros BetaRegularized Clip Conjugate Cross
    DawsonF Det DiracComb DiscreteDelta Dot Dt EllipticCE EllipticCK EllipticNome EllipticTheta EulerE Evaluate
    Factorial2 Fibonacci FractionalPart GammaRegularized Gudermannian HarmonicNumber Haversine HeunB HeunBPrime HeunC
    HeunCPrime HeunD HeunDPrime HeunG HeunGPrime HeunT HeunTPrime HurwitzZeta Hypergeometric0F1Regularized
    Hypergeometric1F1Regularized Hypergeometric2F1Regularized IntegerPart Interpolation InverseErf InverseErfc
    InverseFunction InverseJacobiAM InverseJacobiCN InverseJacobiDN InverseJacobiSN InverseLaplaceTransform
    InverseWeierstrassP JacobiCD JacobiCS JacobiDC JacobiDS JacobiNC JacobiND JacobiNS JacobiSC JacobiSD JacobiZeta
    JacobiTheta1 JacobiTheta2 JacobiTheta3 JacobiTheta4 KelvinBei KelvinBer KelvinKei KelvinKer LaplaceTransform
    Laplacian LerchPhi Limit LogGamma LogisticSigmoid LommelS1 LommelS2 MathieuA MathieuB MathieuC MathieuCE
    MathieuCPrime MathieuS MathieuSE MathieuSPrime MittagLefflerE NIntegrate Norm Pochhammer Product Quantity Quotient
    RandomReal Root RootOf Round SphericalHankelH1 SphericalHankelH2 SphericalHarmonicY SphericalY Ssi StruveH StruveL
    Sum Switch Table Total TriangleWave WeberE WhenEvent Wrightomega CoulombF CylinderU CylinderV DESol Order
    add angle argument besselh betainc charfun conj cosd csgn dawson dilog doublefactorial ellipj ellipke erfcx
    eval evalf fix gammainc gammaln imag imagpart interp1 inverse_erf invlaplace kron_delta kroneckerDelta laplace
    lhs limit lnGAMMA log_gamma meijerG mul norm pochhammer product rand randn real realpart rem rhs round sawtooth
    sind square ssinint struve_h struve_l subs subst sum symprod symsum tand trunc wrightOmega
    jacobi_cd jacobi_cs jacobi_dc jacobi_ds jacobi_nc jacobi_nd jacobi_ns jacobi_sc jacobi_sd
    Re Im Psi psi Zeta Beta Gamma gamma
"""
_STANDARD = {*sp.functions.__all__, *_OTHER_SYSTEMS.split()} - {*FUNCTIONS, *HYPERGEOMETRIC, *MEIJER}
# Short names and Greek letters are as likely to be the user's own functions, so they get only a note.
DOUBTFUL = frozenset(name for name in _STANDARD if len(name) < 3 or name.lower() in GREEK)
UNSUPPORTED = frozenset(_STANDARD - DOUBTFUL)
