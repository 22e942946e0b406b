"""Recognise, reduce and solve ordinary differential equations, with verified answers."""

import importlib
from typing import TYPE_CHECKING, Any

from odelore.errors import InputError, RuleError

if TYPE_CHECKING:
    from odelore.algebra.functions import (
        jacobi_am,
        jacobi_cn,
        jacobi_dn,
        jacobi_sn,
        kummer_u,
        legendre_q,
        parabolic_d,
        weierstrass_p,
        weierstrass_p_prime,
        weierstrass_sigma,
        weierstrass_zeta,
    )
    from odelore.api import (
        check,
        classify,
        darboux_polynomials,
        dsolve,
        first_integrals,
        integrability,
        integrating_factors,
        pde_solution,
        redode,
        redode_rule,
        s_functions,
        series,
        solve,
        symmetries,
    )
    from odelore.batches import batch
    from odelore.model.result import Family, Step
    from odelore.output.result import Result
    from odelore.output.series import Series

__version__ = "0.1.0"
__all__ = [
    "Family",
    "InputError",
    "Result",
    "RuleError",
    "Series",
    "Step",
    "batch",
    "check",
    "classify",
    "darboux_polynomials",
    "dsolve",
    "first_integrals",
    "integrability",
    "integrating_factors",
    "jacobi_am",
    "jacobi_cn",
    "jacobi_dn",
    "jacobi_sn",
    "kummer_u",
    "legendre_q",
    "parabolic_d",
    "pde_solution",
    "redode",
    "redode_rule",
    "s_functions",
    "series",
    "solve",
    "symmetries",
    "weierstrass_p",
    "weierstrass_p_prime",
    "weierstrass_sigma",
    "weierstrass_zeta",
]
_HOMES = {
    "batch": "batches",
    "Family": "model.result",
    "Result": "output.result",
    "Series": "output.series",
    "Step": "model.result",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command starts without SymPy."""
    if name not in __all__:
        raise AttributeError(f"module 'odelore' has no attribute {name!r}")
    module = _HOMES.get(name, "api")
    if name.startswith(("jacobi", "weierstrass", "kummer", "legendre", "parabolic")):
        module = "algebra.functions"
    with importlib.import_module("odelore.runtime.forks").unforked():
        return getattr(importlib.import_module(f"odelore.{module}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
