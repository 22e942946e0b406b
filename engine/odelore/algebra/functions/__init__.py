"""The table of known functions. One entry lets users type one, rules conclude it, and the verifier evaluate it."""

import sympy as sp

from odelore.algebra.functions import elementary
from odelore.algebra.functions.elliptic import (
    jacobi_am,
    jacobi_cn,
    jacobi_dn,
    jacobi_sn,
    weierstrass_p,
    weierstrass_p_prime,
    weierstrass_sigma,
    weierstrass_zeta,
)
from odelore.algebra.functions.hypergeometric import kummer_u, legendre_q, parabolic_d
from odelore.algebra.functions.record import KNOWN

__all__ = [
    "HYPERBOLIC",
    "INVERSES",
    "KNOWN",
    "PIECEWISE",
    "TRIGONOMETRIC",
    "elementary",
    "jacobi_am",
    "jacobi_cn",
    "jacobi_dn",
    "jacobi_sn",
    "kummer_u",
    "legendre_q",
    "parabolic_d",
    "weierstrass_p",
    "weierstrass_p_prime",
    "weierstrass_sigma",
    "weierstrass_zeta",
]

INVERSES = {head: known.inverse for head, known in KNOWN.items() if known.inverse}
PIECEWISE = (sp.Abs, sp.sign, sp.Heaviside, sp.DiracDelta, sp.floor)
TRIGONOMETRIC = (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc)
HYPERBOLIC = (sp.sinh, sp.cosh, sp.tanh, sp.coth, sp.sech, sp.csch)
