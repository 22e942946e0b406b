"""The inverse problem of Cheb-Terrab and Roche (1997, §6): the equations that have a given integrating factor."""

from __future__ import annotations

import itertools
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import sympy as sp
import yaml
from sympy import Expr, S, Symbol
from sympy.core.function import AppliedUndef

from odelore.algebra.budget import allowance
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.isolate import isolate
from odelore.algebra.nodes import arbitrary, calls_of, mentions, name_and_orders, nesting, ordered, substitute
from odelore.algebra.numeric import depends, is_zero
from odelore.algebra.quadrature import integrate
from odelore.algebra.structure import collect, split_factor, without
from odelore.algebra.tidy import tidy
from odelore.errors import InputError
from odelore.matching import library
from odelore.matching.document import Document
from odelore.matching.formulas import RESERVED
from odelore.matching.operators import OPERATORS
from odelore.matching.rule import Rule
from odelore.matching.schema import FORMAT
from odelore.model.equation import Equation
from odelore.model.exactness import exactness_defect
from odelore.model.result import Result
from odelore.model.verification import check_first_integral
from odelore.notation.jet import P, X, Y, coordinates, jet, order_of, total
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.names import Names
from odelore.notation.printing import plain
from odelore.notation.reader import read_expression, read_func, with_names_of
from odelore.tasks.rule_checks import problems_of

_WORK = 60_000
_STANDARD = Names(sp.Function("y")(Symbol("x")))


@dataclass
class _Given:
    mu: Expr
    order: int
    names: Names

    def unused(self, *candidates: str) -> str:
        numbered = (f"{candidates[0]}{n}" for n in itertools.count(1))
        return next(name for name in itertools.chain(candidates, numbered) if name not in self.names.taken)


def _read(mu: Any, order: int, func: Any, *others: Any) -> _Given:
    if not (isinstance(order, int) and 1 <= order <= HIGHEST_ORDER):
        raise InputError(f"the order must be a whole number from 1 to {HIGHEST_ORDER}")
    if not isinstance(func, AppliedUndef):
        name, variable = read_func(func or "y(x)")
        symbols = (s for e in (mu, *others) if isinstance(e, sp.Basic) for s in e.free_symbols)
        func = sp.Function(name)(next((s for s in symbols if s.name == (variable or "x")), Symbol(variable or "x")))
    value = read_expression(mu, Names(func))
    if is_zero(value) or order_of(value) >= order:
        raise InputError(
            f"µ must not be zero, and for order {order} its derivatives must be of order {order - 1} at most"
        )
    return _Given(value, order, with_names_of(Names(func), value))


def _equation_of(integral: Expr, order: int) -> Equation:
    slope = diff(integral, jet(order - 1))
    return Equation.explicit(order, -substitute(total(integral), {jet(order): S.Zero}) / slope)


def _general_integral(mu: Expr, order: int, free_part: Expr) -> Expr:
    return integrate(mu, jet(order - 1), *coordinates(order - 1)) + free_part


def redode(mu: Any, order: int, reduced: Any = None, func: Any = None) -> Result:
    given = _read(mu, order, func, reduced)
    last, lower = jet(order - 1), coordinates(order - 1)
    if reduced is None:
        integral = _general_integral(given.mu, order, arbitrary(given.unused("G", "K"), lower))
    else:
        relation = read_expression(reduced, given.names)
        if order_of(relation) != order - 1:
            raise InputError(f"the reduced equation must have order {order - 1}")
        forms = [relation] + ([] if depends(given.mu, last) else [last - value for value in isolate(relation, last)])
        weights = ((without(given.mu / diff(form, last), last), form) for form in forms)
        integral = next((nu * form for nu, form in weights if nu is not None), None)
        if integral is None:
            raise InputError(
                "no such equation exists: µ is not the derivative of the reduced equation "
                "by its highest derivative, times a factor of lower order"
            )
    names, equation = with_names_of(given.names, integral), _equation_of(integral, order)
    proof = check_first_integral(equation, integral)
    if proof is None or proof.how is None or not is_zero(diff(integral, last) - given.mu):
        raise InputError("the equation for this µ could not be verified")
    rhs = tidy(equation.phi, coordinates(order)[1:], (last,))
    return Result(
        sp.Eq(names.export(equation.top), names.export(rhs), evaluate=False),
        names.func,
        "reduced",
        integrating_factors=(names.export(given.mu),),
        first_integrals=(names.export(tidy(integral)),),
        verification=dict.fromkeys(("integrating_factors", "first_integrals"), (proof.how,)),
    )


def _text(e: Expr) -> str:
    return plain(_STANDARD.export(e), _STANDARD.func)


def redode_rule(mu: Any, order: int, id: str, func: Any = None) -> str:
    """A rule file that recognises the equations with this µ. It finds µ's parameters, or its function."""
    given = _read(mu, order, func)
    if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,79}", id):
        raise InputError("the id of a rule is made of lower-case letters, digits and hyphens")
    if clash := sorted(
        (given.names.taken - {given.names.func.name, given.names.variable.name}) & {*RESERVED, *OPERATORS}
    ):
        raise InputError(f"the name {clash[0]} is reserved in rules; choose another")
    body, known = _function_rule(given) if calls_of(given.mu) else (_constant_rule(given), given.mu)
    rule = {
        "format": FORMAT,
        "id": id,
        "name": f"Integrating factor {_text(given.mu)}",
        "priority": 880,
        **body,
        "advice": "Multiply by the integrating factor and integrate once.",
        "references": ["Cheb-Terrab and Roche 1997, §6"],
    }
    for examples in _examples(given, known):
        text = yaml.safe_dump(rule | {"examples": examples}, sort_keys=False, allow_unicode=True, width=120)
        candidate = Rule(Document(Path(f"{id}.yaml"), text))
        candidate.validate()
        if not problems_of(candidate, library.load()):
            return text
    raise InputError("no rule could be made for this µ: its constants cannot be recovered from an equation")


def _whole_pattern(given: _Given) -> tuple[dict[str, Any], Expr]:
    name = given.unused("F", "Phi")
    whole = arbitrary(name, coordinates(given.order))
    return {"pattern": f"{_text(jet(given.order))} = {_text(whole)}"}, whole


def _conditions(defect: Expr, given: _Given) -> list[Expr]:
    """The determining equation, split by the derivatives that neither µ nor the equation holds."""
    higher = [jet(k) for k in range(given.order, 2 * given.order + 1)]
    return ordered(split_factor(c, *coordinates(given.order))[1] for c in collect(defect, *higher).values())


def _formula(e: Expr, functions: list[Expr]) -> str:
    """A formula that is linear in the derivatives of the pattern's functions, with its coefficients worked out."""
    names = {name_and_orders(f)[0] for f in functions}
    table = {}
    for call in calls_of(e):
        name, orders = name_and_orders(call)
        if name in names:
            variables = [_text(v) for v, n in zip(call.args, orders, strict=True) for _ in range(n)]
            table[call] = Symbol(f"diff({name}, {', '.join(variables)})" if variables else name)
    return _text(tidy(substitute(e, table), tuple(ordered(table.values()))))


def _constant_rule(given: _Given) -> dict[str, Any]:
    body, whole = _whole_pattern(given)
    functions, constants = [whole], list(given.names.symbols)
    power = without(P * diff(given.mu, P) / given.mu, X, Y, P)
    if given.order == 2 and power is not None and power.is_Integer and power != -1:
        # µ = m(x,y)*y'^k fixes the terms of the equation, so the matcher alone rules most equations out.
        b, c = functions = [arbitrary(given.unused(*names), (X, Y)) for names in ("bB", "cK")]
        square = normal(-diff(given.mu, Y) / (given.mu * (power + 1))) * P**2
        whole = square + b * P ** (1 - power) + c * P**-power
        if power:
            whole += normal(-diff(given.mu, X) / (given.mu * (power + 1))) * P
        body = {"pattern": f"y'' = {_text(whole)}"}
        constants = [name for name in constants if not mentions(whole, given.names.symbols[name])]
    defect = normal(exactness_defect(Equation.explicit(given.order, whole), given.mu) / given.mu)
    conditions = [f"{_formula(e, functions)} = 0" for e in _conditions(defect, given)]
    return (
        body
        | ({"unknowns": constants} if constants else {})
        | {"when": conditions, "integrating_factor": _text(given.mu)}
    )


def _function_rule(given: _Given) -> tuple[dict[str, Any], Expr]:
    """µ = known * (any function of v): find the function's logarithmic derivative by elimination."""
    call, *more = calls_of(given.mu)
    marker = Symbol("$function")
    varying, known = None, given.mu
    if not more and len(call.args) == 1 and call.args[0] in coordinates(given.order) and not given.names.symbols:
        known, varying = split_factor(substitute(given.mu, {call: marker}), marker)
    if varying is None or mentions(varying, *set(coordinates(given.order)) - set(call.args)):
        raise InputError(
            "a rule can be made for a µ that is concrete, has unknown constants, "
            "or has as a factor one arbitrary function of x, y or a derivative"
        )
    (variable,), (body, whole) = call.args, _whole_pattern(given)
    rate = arbitrary(given.unused("h", "k"), call.args)
    mu = known * sp.exp(integrate(rate, variable))
    defect = normal(exactness_defect(Equation.explicit(given.order, whole), mu) / mu)
    equations = ", ".join(_formula(e, [whole]) for e in _conditions(defect, given))
    factor = f"exp(int(rate, {_text(variable)}))"
    body |= {"unknowns": [_text(rate)], "let": {"rate": f"eliminate({rate.func.__name__}, {equations})"}}
    body |= {
        "when": [f"free(rate, {_text(jet(given.order))})"],
        "integrating_factor": factor if known == 1 else f"({_text(known)})*{factor}",
    }
    return body, known * (variable**2 + 1)


def _examples(given: _Given, mu: Expr) -> Any:
    """A member with numbers for the constants, and a near miss. Several are offered, as some are degenerate."""
    lower = coordinates(given.order - 1)
    for start in (2, 3):
        concrete = substitute(mu, {s: S(start + n) for n, s in enumerate(given.names.symbols.values())})
        for free_part in (sp.prod(lower) * lower[-1] ** 2, sum(v**3 for v in lower) + sp.prod(lower) ** 4):
            with allowance(_WORK):
                member = _equation_of(_general_integral(concrete, given.order, free_part), given.order)
                miss = member.phi + sp.exp(X * Y * jet(given.order - 1))
                if not nesting(member.phi):
                    top = _text(member.top)
                    yield {"match": [f"{top} = {_text(member.phi)}"], "reject": [f"{top} = {_text(miss)}"]}
