"""How the parts of an answer are worded: a solution with its domain, relations, and the cases of a problem."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sympy as sp

from odelore.model.result import ResultData, SpecialCase, Transformation
from odelore.notation.display import free_letter, names_of
from odelore.notation.printing import Row
from odelore.output.layout import formulas_in, substituted

INDEX = sp.Symbol("_n")


def named(name: str, value: Any) -> sp.Eq:
    return sp.Eq(sp.Symbol(name), value, evaluate=False)


def joined(parts: Iterable[Any], joint: str = ", ") -> Row:
    return Row([piece for part in parts for piece in (joint, part)][1:])


def parts_of(item: Any) -> tuple[Any, ...]:
    """A parametric solution has two."""
    return item if type(item) is tuple else (item,)


def relations(given: Sequence[Any]) -> list[Any]:
    """With x > a and x < b as a < x < b, an index as n = 1, 2, ..., and poles as c != 0, -1, -2, ..."""
    found: list[Any] = []
    bounds = [r for r in given if r.is_Relational and r.rel_op in ("<", "<=", ">", ">=")]
    lower = {r.lhs: r for r in bounds if ">" in r.rel_op}
    upper = {r.lhs: r for r in bounds if "<" in r.rel_op and r.lhs in lower}
    poles = {r: row for r in given if (row := _poles(r))}
    for relation in (r for r in given if all(r != row[0] for row in poles.values())):
        if relation in poles:
            found.append(poles[relation])
        elif isinstance(relation, sp.Or):
            found.append(joined(sorted(relation.args, key=lambda part: part.rel_op == "!="), " or "))
        elif relation in upper.values():
            low = lower[relation.lhs]
            found.append(
                Row((low.rhs, f" {low.rel_op.replace('>', '<')} ", low.lhs, f" {relation.rel_op} ", relation.rhs))
            )
        elif relation in lower.values() and (relation.lhs, relation.rhs) == (INDEX, 0):
            found.append(Row((INDEX, " = 1, 2, ..." if relation.rel_op == ">" else " = 0, 1, 2, ...")))
        elif not (relation in lower.values() and relation.lhs in upper):
            found.append(relation)
    return found


def _poles(relation: Any) -> Row | None:
    """The values that `z > 0 or sin(pi*z) != 0` leaves out, for z or for its one symbol."""
    if not isinstance(relation, sp.Or):
        return None
    sign, wave = sorted(relation.args, key=lambda part: part.rel_op == "!=")
    sine, z = wave.lhs.as_coeff_Mul()[1], sign.gts - sign.lts
    if not isinstance(sine, sp.sin) or not (step := -abs(sp.cancel(sp.pi * z / sine.args[0]))).is_Rational:
        return None
    left, first = (sign.lhs, sign.rhs) if sign.rhs.is_number else (z, sp.S.Zero)
    if sign.rhs.is_number and sign.rel_op == "<":
        step = -step
    return Row((sp.Ne(left, first, evaluate=False), ", ", first + step, ", ", first + 2 * step, ", ..."))


def on_domains(answer: ResultData | SpecialCase) -> Iterator[list[Any]]:
    """Each particular solution, then its domain and its period if it has them."""
    for solution, domain, period in itertools.zip_longest(answer.particular_solutions, answer.domains, answer.periods):
        rows = list(parts_of(solution))
        if domain not in (None, sp.true):
            rows.append(Row(("for ", joined(relations(sp.And.make_args(domain))))))
        if period is not None:
            rows.append(Row(("with period ", period)))
        yield rows


def with_named_roots(rows: list[Any]) -> list[Any]:
    """A root that has no formula gets a letter, and a line of its own."""
    formulas = [e for row in rows for e in formulas_in(row)]
    roots = sorted(
        {root for e in formulas for root in e.atoms(sp.CRootOf)}, key=lambda root: (str(root.expr), root.index)
    )
    if not roots:
        return rows
    taken = names_of(*formulas)
    stem = free_letter("rqz", {name.rstrip("0123456789") for name in taken})
    table = {root: sp.Symbol(f"{stem}{n}") for n, root in enumerate(roots, 1)}
    meanings = [
        Row(("where ", sp.Eq(letter, root, evaluate=False), ", about ", root.eval_approx(6)))
        for root, letter in table.items()
    ]
    return [*(substituted(row, table) for row in rows), *meanings]


def change_of_variables(claim: Transformation, func: Any) -> list[sp.Eq]:
    """The definitions and the new equation; nothing if the equation already is its target."""
    variable, t = func.args[0], sp.Symbol("_t")
    if (claim.t, claim.u) == (variable, func):
        return []
    taken = {s.name for s in claim.rhs.free_symbols} | {variable.name, func.name}
    keeps = claim.t == variable or claim.x == t
    new_variable = variable if keeps else sp.Symbol(next(name for name in ("t", "s", "z", "_t") if name not in taken))
    letter = next(name for name in ("u", "w", "v", "_u") if name not in taken)
    jets = [sp.Symbol(letter + "'" * k) for k in range(claim.order + 1)]
    table = {t: new_variable} | {sp.Symbol(f"_u{k or ''}"): symbol for k, symbol in enumerate(jets)}
    pairs: list[tuple[Any, Any]] = (
        [(new_variable, claim.t), (jets[0], claim.u)] if claim.u is not None else [(variable, claim.x), (func, claim.y)]
    )
    pairs = [*pairs[keeps:], (jets[-1], claim.rhs)]
    return [sp.Eq(left, right.xreplace(table), evaluate=False) for left, right in pairs]


def is_spectrum(case: SpecialCase) -> bool:
    first = case.when[0]
    return bool(case.particular_solutions) and isinstance(first, sp.Eq) and bool(case.roots or first.has(INDEX))
