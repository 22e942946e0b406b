"""The record of a known function, and SymPy classes for the functions that SymPy lacks."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import flint
import mpmath
import sympy as sp
from flint import acb, arb
from sympy import Expr
from sympy.core.function import ArgumentIndexError

Formula = Callable[..., Expr]


@dataclass(frozen=True)
class Known:
    """All that odelore knows about one function. Each formula takes the function's own arguments."""

    head: Any
    ball: Callable[..., acb]  # the value in ball arithmetic
    numpy: str = ""  # the same function in numpy or scipy.special; without one, `ball` serves
    names: str = ""  # other systems' names for it, with the same arguments
    converted: Mapping[str, Formula] = field(default_factory=dict)  # their names with other arguments
    place: int = -1  # of the main argument; the others are parameters
    rate: Formula | None = None  # the derivative by the main argument, where SymPy's will not do
    by_parameters: tuple[Formula, ...] = ()  # the derivatives by the arguments after the first
    square: Formula | None = None  # the square of the value, in other functions
    neighbours: tuple[int, int] | None = None  # a and b in a*f(n - 1, z) + b*f(n + 1, z) = 2*n*f(n, z)/z
    inverse: Any = None
    single_valued: bool = False
    latex: str = ""
    letters: str = ""  # its name in two-dimensional text
    # Leading behaviour where the main argument tends to 0, 1, -1, oo or -oo and the function is not analytic.
    leading: Mapping[Expr, Formula] = field(default_factory=dict)

    def approximate(self, *args: complex) -> complex:
        """The value in floating point, which is real where it can be."""
        for bits in (80, 400):
            with flint.ctx.workprec(bits):
                value = self.ball(*map(acb, args))
            if value.rel_accuracy_bits() > 50:
                break
        return float(value.real) if value.imag.contains(0) else complex(value)

    def on_arrays(self, *args: Any) -> Any:
        """The value for NumPy's numbers and arrays."""
        numpy = importlib.import_module("numpy")
        if self.numpy:
            library = numpy if hasattr(numpy, self.numpy) else importlib.import_module("scipy.special")
            return getattr(library, self.numpy)(*args)
        values = numpy.vectorize(lambda *each: self.approximate(*map(complex, each)), otypes=[complex])(*args)
        return (values if numpy.nan_to_num(values.imag).any() else values.real)[()]


def _ball(number: Any) -> acb:
    number = mpmath.mpc(number)
    return acb(
        *(arb(int(part.man) * (-1 if part < 0 else 1)) * arb(2) ** part.exp for part in (number.real, number.imag))
    )


def _precise_value(known: Known, args: list[Any], bits: int) -> Any:
    """For mpmath's numbers."""
    with flint.ctx.workprec(2 * bits + 60), mpmath.workprec(bits + 30):
        value = known.ball(*map(_ball, args))
        if not value.is_finite():
            return mpmath.nan
        real, imaginary = (mpmath.mpf(tuple(map(int, part.mid().man_exp()))) for part in (value.real, value.imag))
        return real if value.imag.contains(0) else mpmath.mpc(real, imaginary)


class SpecialFunction(sp.Function):
    """A function that differentiates, evaluates, typesets and goes through `lambdify`, all by its record."""

    known: Known
    special_value: Callable[..., Expr | None]

    @classmethod
    def eval(cls, *args: Expr) -> Expr | None:
        return cls.special_value(*args)

    def fdiff(self, argindex: int = 1) -> Expr:
        if self.known.by_parameters and argindex > 1:
            return self.known.by_parameters[argindex - 2](*self.args)
        if self.known.rate is None or argindex - 1 != self.known.place % len(self.args):
            raise ArgumentIndexError(self, argindex)
        return self.known.rate(*self.args)

    def _eval_evalf(self, prec: int) -> Expr | None:
        if not all(arg.is_number for arg in self.args):
            return None
        return Expr._from_mpmath(_precise_value(self.known, [a._to_mpmath(prec + 20) for a in self.args], prec), prec)

    @classmethod
    def value(cls, *args: Any) -> Any:
        """What `lambdify` calls, with whichever kind of number it works in."""
        if any(isinstance(arg, mpmath.mpf | mpmath.mpc) for arg in args):
            return _precise_value(cls.known, list(args), mpmath.mp.prec)
        return cls.known.on_arrays(*args)

    def _pretty(self, printer: Any) -> Any:
        return printer._helper_print_function(self.func, self.args, func_name=self.known.letters or None)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        text = self.known.latex.format(*map(printer._print, self.args))
        return text if exp is None else rf"\left({text}\right)^{{{exp}}}"


KNOWN: dict[Any, Known] = {}


def add(head: Any, ball: Callable[..., acb], numpy: str = "", names: str = "", **facts: Any) -> None:
    KNOWN[head] = Known(head, ball, numpy, names, **facts)


def define(
    name: str, count: int, doc: str, ball: Callable[..., acb], special: Formula = lambda *_: None, **facts: Any
) -> Any:
    """A function that SymPy lacks. `special` gives its value where that is simpler."""
    members = {"__module__": __package__, "__doc__": doc, "nargs": count, "special_value": staticmethod(special)}
    head: Any = type(name, (SpecialFunction,), members)
    add(head, ball, **facts)
    head.known, head._imp_ = KNOWN[head], head.value
    return head


def whole(z: Any) -> int:
    return int(acb(z).real.unique_fmpz())
