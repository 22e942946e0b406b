"""The special cases of a homogeneous problem at its eigenvalues, each with an examined eigenfunction."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import S

from odelore.algebra.budget import LIMITS, allowance
from odelore.algebra.nodes import mentions, substitute
from odelore.algebra.numeric import is_zero
from odelore.algebra.structure import factors_in
from odelore.model.curves import Curve, Explicit
from odelore.notation.jet import constants_of
from odelore.problems.examination import Examination
from odelore.problems.forms import radicands, with_merged_roots
from odelore.problems.particular import linear_system
from odelore.problems.regions import Samples
from odelore.problems.selection import examined, with_constants
from odelore.problems.statement import INDEX, Answer, Guide, Particular, Statement, relation
from odelore.problems.superposition import eigenvalues
from odelore.problems.superposition.bases import System, opposite_system, systems
from odelore.problems.superposition.eigenvalues import Modes
from odelore.problems.validity import add_choice

_LATEST_FIRST_MODE = 12


def eigenvalue_cases(statement: Statement, samples: Samples, generic: Answer) -> list[Answer]:
    general = linear_system(statement)
    if general is None or statement.equation.forcing != 0:
        return []
    signs = [r for r in generic.when if r.is_Relational and r.rel_op in "<>"]
    found, cases = _spectrum(statement, general, samples, signs)
    # Eigenvalues lie where the solutions oscillate, which for y'' + 2*y' + lam*y = 0 is beyond lam = 1.
    with allowance(LIMITS.stage):
        if not _is_closed(found) and (opposite := opposite_system(statement)) is not None:
            other, more = _spectrum(statement, opposite, samples, signs)
            if more and (_is_closed(other) or not cases):
                found, cases = other, more
            else:
                known = [float(value) for case in cases for ((_, value),) in case.roots]
                cases += [case for case in more if case.roots and _is_new(float(case.roots[0][0][1]), known)]
    generic.when += [*found.generic, *(relation(sp.Ne, e) for e in found.algebraic)]
    generic.exceptions += found.algebraic
    return cases


def _is_closed(spectrum: eigenvalues.Spectrum) -> bool:
    return any(modes.value is not None for modes in spectrum.modes)


def _is_new(root: float, known: list[float]) -> bool:
    return not any(math.isclose(root, other, rel_tol=1e-6) for other in known)


def _spectrum(
    statement: Statement, general: System, samples: Samples, signs: list[Any]
) -> tuple[eigenvalues.Spectrum, list[Answer]]:
    system = min(next(systems(statement, general)), key=lambda s: any(y.has(sp.exp) for y in s.basis))
    found = eigenvalues.spectrum(statement, system._replace(forced=S.Zero))
    cases: list[Answer | None] = []
    for modes in found.modes:
        if modes.value is not None:
            cases.append(_closed(statement, modes, samples, signs))
            continue
        # A Robin condition can bind a state below all the others.
        lower = eigenvalues.below_zero(modes)
        negative = lower and _transcendental(statement, lower, signs, -1)
        positive = _transcendental(statement, modes, signs, 1)
        if negative and positive:
            negative.when[1], positive.when[1] = (kind(modes.parameter, 0, evaluate=False) for kind in (sp.Lt, sp.Gt))
        cases += [negative, positive]
    return found, [case for case in cases if case is not None]


def _closed(statement: Statement, modes: Modes, samples: Samples, signs: list[Any]) -> Answer | None:
    """The eigenfunction is examined for several values of the index."""
    modes = _from_first_defined(modes)
    assert modes.value is not None
    values = {p: value for p, value in statement.guide.values.items() if p != modes.parameter}
    special, curve = statement.substitute({modes.parameter: modes.value}), Explicit(with_merged_roots(modes.y))
    around = replace(special, guide=Guide(values))
    curves = [_member(curve, n) for n in range(4)]
    members = [examined(around.substitute({INDEX: S(n)}), each) if each else None for n, each in enumerate(curves)]
    choice = examined(replace(special, guide=Guide({**values, INDEX: 2})), curve)
    if None in members[1:] or choice is None:
        return None
    kept = [r for r in (*samples.relations, *signs) if not mentions(r, modes.parameter)]
    answer = Answer()
    add_choice(answer, choice, Samples([*values, INDEX], kept))
    is_new = not is_zero(substitute(modes.value**2, {INDEX: S.Zero}) - substitute(modes.value**2, {INDEX: S.One}))
    from_zero = members[0] is not None and is_new and constants_of(*members[0].curve.parts) == constants_of(curve.y)
    index = (sp.Ge if from_zero else sp.Gt)(INDEX, 0, evaluate=False)
    own = [r for r in signs if not mentions(r, modes.parameter)]
    answer.when = list(dict.fromkeys([sp.Eq(modes.parameter, modes.value, evaluate=False), index, *own, *answer.when]))
    answer.exceptions = []
    return answer if answer.particular else None


def _member(curve: Curve, n: int) -> Curve | None:
    with allowance():
        return curve.substitute({INDEX: S(n)})
    return None


def _from_first_defined(modes: Modes) -> Modes:
    """Count from the first eigenfunction that exists: Legendre's P of order 2 has no degree 1."""
    first = next((n for n in range(1, _LATEST_FIRST_MODE) if _member(Explicit(modes.y), n)), 1)
    if first == 1 or modes.value is None:
        return modes
    shift = {INDEX: INDEX + first - 1}
    return modes._replace(y=substitute(modes.y, shift), value=substitute(modes.value, shift))


def _transcendental(statement: Statement, modes: Modes, signs: list[Any], side: int) -> Answer | None:
    """The eigenfunction is examined at the first roots of this sign."""
    assert modes.equation is not None
    roots = eigenvalues.first_roots(statement, modes.equation, modes.parameter, side)
    exam = Examination(statement, Explicit(with_merged_roots(modes.y)), approximate=True)
    at_roots = ({**statement.guide.values, modes.parameter: root} for root in roots[:2])
    if not roots or any(exam.ends(with_constants(values, exam.curve)) is None for values in at_roots):
        return None
    edges = (factor for r in radicands(modes.equation) for factor in factors_in(r, modes.parameter))
    when = [relation(sp.Eq, modes.equation), relation(sp.Ne, next(edges, modes.parameter)), *signs]
    numbers = [[pair] for pair in eigenvalues.numbered(statement, modes, roots)]
    return Answer(when, particular=[Particular(exam.curve, S.true, "numerical")], roots=numbers)
