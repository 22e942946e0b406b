"""`redode --rule`: a rule file for the equations that have a given integrating factor.

With F = ∫µ dy', they are y'' = -(F_x + F_y*y' + G_x + G_y*y')/µ for an arbitrary G(x, y): (16) of Cheb-Terrab and
Roche (1997). Where µ is known up to constants, that is the rule's pattern, and G_x and G_y are its functions.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import sympy as sp
import yaml
from sympy import Add, Expr, Mul, S, Symbol

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.field import normal
from odelore.algebra.fitting.determining import annihilators
from odelore.algebra.fitting.templates import collect_calls, is_derivative, stand_ins
from odelore.algebra.nodes import arbitrary, calls_of, mentions, nesting, substitute
from odelore.algebra.structure import collect, denominator, factors_in, numerator, split_factor
from odelore.algebra.tidy import tidy
from odelore.errors import InputError
from odelore.matching import library
from odelore.matching.document import Document
from odelore.matching.formulas import RESERVED
from odelore.matching.operators import OPERATORS
from odelore.matching.rule import Rule
from odelore.matching.schema import FORMAT
from odelore.notation.jet import X, Y, coordinates, jet, total
from odelore.tasks.redode import Given, equation_of, general_integral, read_given
from odelore.tasks.rule_checks import as_text, problems_of
from odelore.tasks.rule_tools import check_id

Keys = dict[str, Any]


def redode_rule(mu: Any, order: int, id: str, func: Any = None, as_written: bool = False) -> str:
    """A rule that finds µ's constants, or its functions, from an equation. It has passed the check."""
    given = read_given(mu, order, func)
    check_id(id)
    if clash := sorted({*given.names.symbols, *given.names.functions} & {*RESERVED, *OPERATORS}):
        raise InputError(f"the name {clash[0]} is reserved in rules; choose another")
    name = f"Integrating factor {as_text(given.mu)}" + (" of the equation as written" if as_written else "")
    if calls_of(given.mu):
        given = replace(given, mu=_with_simple_functions(given))
    head = {"format": FORMAT, "id": id, "name": name, "priority": 880}
    tail = {"advice": "Multiply by the factor and integrate once.", "references": ["Cheb-Terrab and Roche 1997, (16)"]}
    for body in _bodies(given, as_written):
        for examples in _examples(given, as_written):
            keys = head | body | tail | {"examples": examples}
            text = yaml.safe_dump(keys, sort_keys=False, allow_unicode=True, width=200)
            if not problems_of(Rule(Document(Path(f"{id}.yaml"), text)), library.load()):
                return text
    raise InputError("no rule could be made for this µ: its unknowns cannot be recovered from an equation")


def _with_simple_functions(given: Given) -> Expr:
    """µ as a linear combination of functions of one argument, or a product. exp(F(x))/x is as arbitrary as F(x)."""
    calls, mu = calls_of(given.mu), given.mu
    are_simple = all(len(call.args) == 1 and not is_derivative(call) and not calls_of(call.args[0]) for call in calls)
    if are_simple and not given.names.symbols:
        if len({call.args for call in calls}) == 1 and set(collect_calls(mu, calls)) <= {S.One, *calls}:
            return mu
        symbols, variables = stand_ins(calls), coordinates(given.order)
        known, strays = substitute(mu, symbols), []
        for call, symbol in symbols.items():
            known, factor = split_factor(known, symbol)
            strays += [
                v for v in (*symbols.values(), *variables) if mentions(factor, v) and v not in (symbol, *call.args)
            ]
        if not strays and annihilators([call.args[0] for call in calls], variables) is not None:
            return known * Mul(*calls)
    raise InputError(
        "a rule can be made for a µ with unknown constants, or else with arbitrary functions of one argument each: "
        "a product such as f(x)*g(y), or a sum such as f(x)*y + g(x)*y' whose functions have the same argument"
    )


def _bodies(given: Given, as_written: bool) -> Iterator[Keys]:
    """The most telling first."""
    if as_written:
        integral, below = given.unused("R"), _bracketed(given.mu)
        form = f"(d{integral}/dx)/{below} = 0, as written, with {_arbitrary(integral, given.order)} arbitrary"
        yield {"order": given.order, "form": form} | _by_exactness(given, "ode")
        return
    family = _Family(given)
    if calls_of(given.mu):
        yield family.outline() | {"form": family.form()} | _by_exactness(given, "core")
        return
    if family.is_general():
        yield family.by_pattern()
    yield {"order": given.order, "form": family.form()} | _by_exactness(given, "core")


def _arbitrary(name: str, order: int) -> str:
    return as_text(arbitrary(name, coordinates(order)))


def _bracketed(e: Expr) -> str:
    return f"({as_text(e)})" if e.is_Add or e.is_Mul or e.is_Rational else as_text(e)


class _Family:
    """(highest derivative) = -(known + dG/dx)/µ."""

    def __init__(self, given: Given) -> None:
        self.given, self.order = given, given.order
        self.known = normal(
            substitute(total(general_integral(given.mu, self.order, S.Zero)), {jet(self.order): S.Zero})
        )
        self.free = given.unused("G", "K")
        self.lower = coordinates(self.order - 1)

    def _written(self, free_part: Expr) -> str:
        known = Add(*(key * tidy(c) for key, c in collect(self.known, *coordinates(self.order)[2:]).items()))
        above, below = denominator(self.given.mu), numerator(self.given.mu)
        text = f"{as_text(jet(self.order))} = -({as_text(known + free_part)})"
        return text + (f"*{_bracketed(above)}" if above != 1 else "") + (f"/{_bracketed(below)}" if below != 1 else "")

    def _gradient(self) -> list[str]:
        return [f"{self.free}_{letter}" for letter in "xy"[: self.order]]

    def form(self) -> str:
        """As the preprint prints it."""
        gradient = [Symbol(name) for name in self._gradient()]
        free_part = Symbol(f"d{self.free}/dx") if self.order != 2 else gradient[0] + gradient[1] * jet(1)
        return f"{self._written(free_part)}, with {_arbitrary(self.free, self.order - 1)} arbitrary"

    def is_general(self) -> bool:
        """Whether the pattern can be written, and serves for all constants: ∫y^n dy does not for n = -1."""
        below = factors_in(denominator(self.known), *self.given.names.symbols.values())
        return not nesting(self.known) and all(mentions(factor, *coordinates(self.order)) for factor in below)

    def by_pattern(self) -> Keys:
        names = self._gradient() if self.order == 2 else [self.given.unused(letter) for letter in "AB"]
        first, *second = (arbitrary(name, self.lower) for name in names[: self.order])
        free_part = Add(first, *(call * jet(self.order - 1) for call in second))
        keys: Keys = {"pattern": self._written(free_part), "form": self.form()}
        if self.order == 2:
            keys["when"] = f"diff({names[0]}, y) = diff({names[1]}, x)"
        elif self.order > 2:
            derivative = f"{names[0]} + {names[1]}*{as_text(jet(self.order - 1))}"
            keys |= {
                "when": f"euler({derivative}) = 0",
                "because": f"{derivative} is a total derivative, d{self.free}/dx",
            }
        return keys | {"integrating_factor": as_text(self.given.mu)}

    def outline(self) -> Keys:
        """Where the family is a sum of powers of the last variable, those powers; else only its order."""
        last = jet(self.order - 1)
        free_part = Add(*(arbitrary(f"$part{n}", self.lower) * last**n for n in range(min(self.order, 2))))
        terms = collect((self.known + free_part) / self.given.mu, last)
        if not all(key == 1 or key.as_base_exp()[0] == last for key in terms):
            return {"order": self.order}
        letters = (name for name in "abcdefgh" if name not in self.given.names.taken)
        pieces = []
        for key in sorted(terms, key=lambda key: -sp.degree(key * last**9, last)):
            variables = [v for v in self.lower if mentions(terms[key], v)]
            pieces.append(key * (arbitrary(next(letters), variables) if variables else -terms[key]))
        return {"pattern": f"{as_text(jet(self.order))} = {as_text(Add(*pieces))}"}


def _by_exactness(given: Given, equation: str) -> Keys:
    """Euler's operator gives zero exactly on total derivatives."""
    mu, exactness, factor = (given.unused(name) for name in ("mu", "exactness", "factor"))
    unknowns = [as_text(call) for call in calls_of(given.mu)] or list(given.names.symbols)
    let = {mu: as_text(given.mu), exactness: f"euler({mu}*{equation})"}
    when = ["free(diff(ode, top), top)" if equation == "ode" else "explicit(core)"]
    if calls_of(given.mu):
        let[factor] = f"determine({mu}, {exactness})"
        when.append(f"{factor} != 0")
    else:
        factor = mu
        when.append(f"{exactness} = 0")
    keys: Keys = {"unknowns": unknowns} if unknowns else {}
    return keys | {
        "let": let,
        "when": when,
        "because": f"{factor} times the equation is a total derivative",
        "integrating_factor": f"{factor}*diff(ode, top)" if equation == "ode" else factor,
    }


def _examples(given: Given, as_written: bool) -> Iterator[Keys]:
    """A member with numbers for the unknowns, and a near miss. Several are offered, as some are degenerate."""
    variables = coordinates(given.order - 1)
    top, last = jet(given.order), jet(given.order - 1)
    free_parts = (sp.prod(variables) * variables[-1] ** 2, sum(v**3 for v in variables) + sp.prod(variables) ** 4)
    for start, free_part in itertools.product((2, 3), free_parts):
        table = {symbol: S(start + n) for n, symbol in enumerate(given.names.symbols.values())}
        table |= {call: call.args[0] ** (start + n) + 1 for n, call in enumerate(calls_of(given.mu))}
        with allowance(LIMITS.search) as attempt:
            mu = substitute(given.mu, table)
            member = equation_of(general_integral(mu, given.order, free_part), given.order).phi
            if as_written:
                derivative = total(general_integral(mu * (X + Y), given.order, free_part))
                left = Add(*(key * tidy(c) for key, c in collect(derivative / mu, top).items()))
            sides = (left, S.Zero) if as_written else (top, tidy(member))
        if attempt.finished and not nesting(Add(*sides)):
            match = f"{as_text(sides[0])} = {as_text(sides[1])}"
            yield {"match": [match], "reject": [f"{match} + {as_text(sp.exp(X * Y * last))}"]}
