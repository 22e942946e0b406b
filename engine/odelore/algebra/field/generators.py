"""Choosing the generators of a field, so that each piece of a kernel is a polynomial in them or their reciprocals.

Powers of one base share the generator with their greatest common exponent, and angles likewise. So exp(x/2) and
exp(x/3) need only exp(x/6), while sin(2*x) and cos(3*x) need sin(x) and cos(x).
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

import sympy as sp
from sympy import Expr, Rational, S

from odelore.algebra.functions import TRIGONOMETRIC
from odelore.algebra.shortcuts import rational

HIGHEST_MULTIPLE = 12  # a larger multiple of an angle gets a generator of its own
# A generator's base or function, and the unit of its exponent or angle. A plain one has the unit 0.
Key = tuple[Expr, Expr]


class Piece(NamedTuple):
    """One factor of a kernel: `head(multiple * unit) ** power`, or `head ** (multiple * unit)` for an expression."""

    head: Expr
    unit: Expr = S.One
    multiple: Rational = S.One
    power: int = 1

    @property
    def is_angle(self) -> bool:
        return isinstance(self.head, type)


def sine_and_cosine(head: Expr) -> tuple[Expr, Expr]:
    return (sp.sin, sp.cos) if head in TRIGONOMETRIC else (sp.sinh, sp.cosh)


def generators_for(pieces: Iterable[Piece]) -> tuple[dict[Key, Expr], dict[Key, Rational]]:
    """The generators, and for each power or angle the multiple of its unit that it stands for."""
    generators: dict[Key, Expr] = {}
    steps: dict[Key, Rational] = {}
    angles = []
    for piece in pieces:
        head, unit, multiple, _ = piece
        if piece.is_angle:
            angles.append(piece)
        elif unit is S.One and multiple is S.One:
            generators[head, S.Zero] = head
        else:
            steps[head, unit] = _common_measure(steps.get((head, unit), S.One if unit is S.One else S.Zero), multiple)
    for (head, unit), step in steps.items():
        generators[head, unit] = sp.Pow(head, step if unit is S.One else step * unit)
    for head, unit, multiple, _ in angles:
        for function in sine_and_cosine(head):
            steps[function, unit] = _common_measure(steps.get((function, unit), S.Zero), multiple)
    for head, unit, multiple, _ in angles:
        step = steps[head, unit]
        if abs(multiple) > HIGHEST_MULTIPLE * step:
            generators[head, abs(multiple) * unit] = head(abs(multiple) * unit)
            continue
        for function in (head,) if abs(multiple) == step else sine_and_cosine(head):
            generators[function, unit] = function(step * unit)
    return generators, steps


def _common_measure(a: Rational, b: Rational) -> Rational:
    return rational(math.gcd(a.p, b.p), math.lcm(a.q, b.q))
