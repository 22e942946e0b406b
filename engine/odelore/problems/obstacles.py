"""When no formula meets the conditions: why not, or what the constants must satisfy, with its roots in numbers."""

from __future__ import annotations

import itertools
import math

import sympy as sp
from sympy import Expr, S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.numeric import is_zero
from odelore.algebra.tidy import tidy
from odelore.model.curves import Curve, Explicit
from odelore.model.verification import own_constants
from odelore.problems import regimes
from odelore.problems.forms import shortest
from odelore.problems.nonlinear import boundary
from odelore.problems.nonlinear.families import based, real_roots, requirements
from odelore.problems.particular import linear_system, particular_solutions
from odelore.problems.selection import Choice, examined
from odelore.problems.statement import Answer, Statement, relation
from odelore.problems.superposition import linear
from odelore.problems.superposition.bases import systems

_MOST_ROOTS = 4


def without_solution(statement: Statement, answer: Answer) -> list[Choice]:
    """Fill in the constraints and the reason. The solutions that it returns have decimal constants."""
    families = list(statement.solved(statement.equation).solutions)
    for family in families[:1]:
        with allowance(LIMITS.search):
            answer.constraints = [tidy(e) for e in requirements(statement, based(statement, family))]
    found: list[Choice] = []
    with allowance(LIMITS.answer):
        if reason := _reason(statement, answer):
            answer.when += [relation(sp.Ne, e) for e in answer.exceptions]
            answer.notes.append(f"there is {'in general ' if answer.when else ''}no solution: {reason}")
            return []
        if not statement.parameters and not statement.equation.is_linear and statement.start is None:
            found = _in_numbers(statement, families[:1], answer.roots)
            found = found or _in_numbers(statement, [*families[1:], *boundary.about_turning_point(statement)], [])
    count, order = len(statement.conditions), statement.equation.order
    if not found and count > order:
        answer.notes.append(f"there are {count} conditions, and an equation of order {order} as a rule takes {order}")
    if not found and families:
        answer.notes.append("no values of the constants were found that meet the conditions")
    return found


def _reason(statement: Statement, answer: Answer) -> str | None:
    """Why there can be none, if that is certain."""
    equation, start = statement.equation, statement.start
    for a, b in itertools.combinations(statement.conditions, 2):
        if a.terms == b.terms and a.value is not None and b.value is not None and not is_zero(a.value - b.value):
            answer.exceptions += regimes.constant_factors([a.value - b.value])
            return "the conditions contradict each other, as they give one quantity two values"
    extra = f"{len(statement.conditions)} conditions are too many for an equation of order {equation.order}"
    if equation.is_linear and (general := linear_system(statement)) is not None:
        system = next(systems(statement, general))[0]
        defects = linear.eliminate(linear.rows(statement, system), len(system.basis)).defects
        answer.exceptions += regimes.constant_factors(defects[:1])
        if defects and len(statement.conditions) > equation.order:
            return f"{extra}, and these contradict each other"
        return "the conditions contradict each other, given the equation" if defects else None
    if start is not None and len(statement.conditions) > equation.order and equation.rhs is not None:
        initial = statement.from_start(equation, {v: start[v] for v in equation.variables})
        if (
            len(found := particular_solutions(initial)) == 1
            and found[0].is_complete
            and isinstance(found[0].curve, Explicit)
        ):
            return f"{extra}; the initial values fix the solution, and it does not meet the others"
    return None


def _in_numbers(statement: Statement, families: list[Curve], roots: list[list[tuple[Expr, Expr]]]) -> list[Choice]:
    found: list[Choice] = []
    for family in (based(statement, family) for family in families if isinstance(family, Explicit)):
        with allowance(LIMITS.sweep):
            constants, equations = own_constants(statement.equation, family), requirements(statement, family)
            if len(equations) == len(constants):
                for values in real_roots(equations, constants)[: 4 * _MOST_ROOTS]:
                    exact = {c: _recognised(value) for c, value in values.items()}
                    choice = (
                        None if None in exact.values() else examined(statement, family.substitute(exact).map(shortest))
                    )
                    choice = choice or examined(statement, family.substitute(values).map(_in_decimals))
                    if choice is not None and not any(map(choice.is_same, found)) and len(found) < _MOST_ROOTS:
                        found.append(choice)
                        roots.append(list(values.items()))
    return found


def _recognised(value: Expr) -> Expr | None:
    """A simple number that the decimal may stand for. It is only a guess, until the verifier has seen it."""
    for forward, back in ((float, S), (lambda v: v / math.pi, lambda q: q * sp.pi), (math.exp, sp.log)):
        number = forward(float(value)) if abs(value) < 50 else math.pi
        if (guess := sp.Rational(number).limit_denominator(60)) and abs(guess - number) < 1e-11:
            return back(guess)
    return S.Zero if value == 0 else None


def _in_decimals(e: Expr) -> Expr:
    """With the exact numbers beside a decimal merged into it."""
    if not e.has(sp.Float):
        return e
    if e.is_Add or e.is_Mul:
        numbers, rest = sp.sift(e.args, lambda arg: bool(arg.is_number), binary=True)
        merged = e.func(*numbers)
        return e.func(merged.evalf(15) if merged.has(sp.Float) else merged, *map(_in_decimals, rest))
    return e.func(*map(_in_decimals, e.args)) if e.args else e
