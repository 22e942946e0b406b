"""Right factors R of an operator L = Q*R. Their solutions are solutions of L.

An exponential solution of the adjoint gives a Q of first order. The Wronskian of a second-order R is an exponential
solution of the exterior square of L (Beke 1894). For example, the adjoint of D^3 + D^2 - x*D - x - 1 has the solution
exp(x), which shows that it is (D + 1)*(D^2 - x).
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from sympy import Add, Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached
from odelore.algebra.calculus import diff
from odelore.algebra.field import normal
from odelore.algebra.field.fraction import Fraction, over_common_denominator, split_terms
from odelore.algebra.solving.linear import relations
from odelore.linear.exponential import Exponential, exponential_solutions
from odelore.linear.operators import MANY_PARAMETERS, Dense, DifferentialField, Operator, common_right_factor
from odelore.notation.jet import X

# The minors y1^(i)*y2^(j) - y1^(j)*y2^(i) of two solutions at fourth order. The first is their Wronskian.
_MINORS = list(itertools.combinations(range(4), 2))
_MARKERS = [Symbol(f"$minor{i}{j}") for i, j in _MINORS]


def rational_right_factor(operator: Operator) -> Operator | None:
    """A right factor that the coefficients' other functions leave alone: D^2 + 1 in D^3 + f(x)*D^2 + D + f(x)."""
    field = operator.field()
    others = [i for i in field.indices(X) if i != field.x]
    groups = [split_terms(c, others) for c in over_common_denominator(field.dense(operator))[0]]
    parts = []
    for key in sorted({key for group in groups for key in group}):
        top = max(j for j, group in enumerate(groups) if key in group)
        parts.append([Fraction(group.get(key, field.zero.num)) for group in groups[: top + 1]])
    common = common_right_factor(field, sorted(parts, key=len))
    return common if 0 < common.order < operator.order else None


def adjoint_right_factors(operator: Operator) -> Iterator[Operator]:
    """Each R of µ*L = D*µ*R, where the integrating factor µ is exponential."""
    adjoint = operator.adjoint()
    for solution in exponential_solutions(adjoint).solutions:
        yield adjoint.quotient(Operator((normal(-solution.whole_rate),))).adjoint()


@cached
def second_order_right_factors(operator: Operator) -> list[Operator]:
    """For a rational operator of fourth order whose exterior square has the full order, six."""
    if operator.order != 4 or not operator.is_rational:
        return []
    with allowance(LIMITS.step):
        if len(operator.parameters) >= MANY_PARAMETERS and not second_order_right_factors(operator.specialised()[0]):
            return []
        field = operator.field(*_MARKERS)
        rows = [_minor(field, operator, 0, 1)]
        while len(rows) <= len(_MINORS):
            steps = (
                field.combination(
                    [field.unit] * 2, (_minor(field, operator, i + 1, j), _minor(field, operator, i, j + 1))
                )
                for i, j in _MINORS
            )
            rows.append(field.combination([field.unit, *rows[-1]], [list(map(field.derivative, rows[-1])), *steps]))
        # The last derivative in terms of the others is the exterior square; the minor (1, 2) gives R's last term.
        square, lowest = (_combination(field, rows[:-1], row) for row in (rows[-1], _minor(field, operator, 1, 2)))
        if square is None or lowest is None:
            return []
        found = (_with_wronskian(w, lowest) for w in exponential_solutions(Operator.of(square)).solutions)
        return [right for right in found if operator.quotient(right) * right == operator]
    return []


def _minor(field: DifferentialField, operator: Operator, i: int, j: int) -> Dense:
    """In terms of the six, by the equation."""
    if j == operator.order:
        terms = [_minor(field, operator, i, k) for k in range(j)]
        return field.combination((-field(c) for c in operator.coefficients), terms)
    return [field.number((pair == (i, j)) - (pair == (j, i))) for pair in _MINORS]


def _combination(field: DifferentialField, rows: list[Dense], target: Dense) -> list[Expr] | None:
    """The weights with which independent rows add up to the target."""
    markers = [[field(marker)] for marker in _MARKERS]
    columns = over_common_denominator([field.combination(row, markers)[0] for row in (*rows, target)])[0]
    found = relations(field, columns, field.indices(*_MARKERS))
    if len(found) != 1 or len(rows) not in found[0]:
        return None
    return [field.expression(-found[0].get(k, field.zero)) for k in range(len(rows))]


def _with_wronskian(wronskian: Exponential, lowest: list[Expr]) -> Operator:
    ratios = [S.One]
    for _ in lowest[1:]:
        ratios.append(normal(diff(ratios[-1], X) + wronskian.whole_rate * ratios[-1]))
    return Operator((normal(Add(*(c * ratio for c, ratio in zip(lowest, ratios, strict=True)))), normal(-ratios[1])))
