"""Writing results as plain text that reads back in, as two-dimensional text, and as LaTeX."""

from __future__ import annotations

import itertools
import re
from typing import Any

import sympy as sp
from sympy import Expr
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter, translate
from sympy.printing.pretty.pretty import PrettyPrinter
from sympy.printing.pretty.pretty_symbology import pretty_use_unicode
from sympy.printing.printer import Printer
from sympy.printing.str import StrPrinter

from odelore.errors import printable
from odelore.notation.dialects import greek_name
from odelore.notation.latex import GREEK

_NAME_COMMANDS = {*GREEK, "hbar", "ell", "infty", "prime", "star", "ast", "perp", "parallel", "pm", "odot", "text"}
_NAME_COMMANDS |= {"hat", "bar", "tilde", "dot", "ddot", "vec", "overline", "widehat", "widetilde", "boldsymbol"}
_NAME_COMMANDS |= {"mathrm", "mathit", "mathbf", "mathcal", "mathbb", "mathsf", "mathfrak", "rm", "max", "min"}
_AS_WRITTEN = (sp.Piecewise, sp.Min, sp.Max)
_LATEX_ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "µ": r"\(\mu\)", "ν": r"\(\nu\)", "Φ": r"\(\Phi\)"}
)


def with_primes(e: Any, funcs: tuple[Expr, ...], prime: str = "'", partial: Any = sp.Derivative) -> Any:
    """The same expression for display: the unknowns without their argument, and derivatives with primes."""

    def visit(node: Any) -> Any:
        if node in funcs:
            return sp.Symbol(node.name)
        inner = node.expr if isinstance(node, sp.Subs) else node
        if isinstance(inner, sp.Derivative) and isinstance(inner.expr, AppliedUndef) and len(inner.expr.args) == 1:
            name = inner.expr.name + prime * int(inner.derivative_count)
            if inner is node and inner.expr in funcs:
                return sp.Symbol(name)
            return sp.Function(name)(visit(node.point[0] if inner is not node else inner.expr.args[0]))
        if isinstance(node, sp.Subs) and isinstance(inner, sp.Derivative):
            moved = dict(zip(node.variables, map(visit, node.point), strict=True))
            call = visit(inner.expr.xreplace(moved))
            if all(arg.is_Symbol for arg in call.args) and len(set(call.args)) == len(call.args):
                variables = [moved.get(v, v) for v in inner.variables]
                return partial(call, *variables)
        args = tuple(map(visit, node.args)) if not isinstance(node, sp.CRootOf) else node.args
        if args == node.args:
            return node
        return (
            node.func(*args, evaluate=False)
            if node.is_Relational or isinstance(node, _AS_WRITTEN)
            else node.func(*args)
        )

    return visit(e)


class _HighestDerivativeFirst(Printer):
    def _as_ordered_terms(self, e: Expr, order: Any = None) -> list[Expr]:
        def primes(term: Expr) -> int:
            return max((len(s.name) - len(s.name.rstrip("'′")) for s in term.atoms(sp.Symbol)), default=0)

        return sorted(super()._as_ordered_terms(e, order), key=primes, reverse=True)


class _Pretty(_HighestDerivativeFirst, PrettyPrinter):
    pass


class _Plain(_HighestDerivativeFirst, StrPrinter):
    def _print_Relational(self, e: Any) -> str:
        return f"{self._print(e.lhs)} {'=' if e.rel_op == '==' else e.rel_op} {self._print(e.rhs)}"

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_gamma(self, e: Any) -> str:
        return f"GAMMA({self._print(e.args[0])})"

    def _print_hyper(self, e: Any) -> str:
        above, below = (", ".join(map(self._print, row)) for row in (e.ap, e.bq))
        return f"hyper([{above}], [{below}], {self._print(e.argument)})"


class _Latex(_HighestDerivativeFirst, LatexPrinter):
    def _print_Symbol(self, e: Any, style: str = "plain") -> str:
        return self._name(e.name)

    def _hprint_Function(self, name: str) -> str:
        # SymPy fills the arguments in with the % operator.
        return self._name(name).replace("%", "%%") if re.search(r"\W", name) else super()._hprint_Function(name)

    def _name(self, name: str) -> str:
        stem = name.rstrip("'")
        if re.fullmatch(r"_?[A-Za-z][A-Za-z0-9_]*", stem):
            written = self._deal_with_super_sub(stem.lstrip("_"))
        elif _is_typeset_name(written := re.sub("[Α-Ωα-ω]", _greek_command, stem)):
            written = "{" + written + "}"
        else:
            return latex_text(name)
        return "{" + written + name[len(stem) :] + "}" if stem != name else written


def _greek_command(letter: re.Match[str]) -> str:
    return "{" + translate(greek_name(letter)) + "}"


def _is_typeset_name(name: str) -> bool:
    """A name such as \\alpha_1 or \\hat{x}_{0}, whose commands can only set a letter."""
    rest = re.sub(r"\\([A-Za-z]+)", lambda m: "a" if m[1].removeprefix("var").lower() in _NAME_COMMANDS else "#", name)
    depths = list(itertools.accumulate((c == "{") - (c == "}") for c in name))
    is_tame = re.fullmatch(r"(?:[A-Za-z0-9{}(),+* -]|[_^](?=[A-Za-z0-9{*+-]))+", rest)
    return bool(is_tame and re.search(r"[\\{^]", name) and min(depths) >= 0 == depths[-1])


def plain(e: Any, *funcs: Expr) -> str:
    return printable(_Plain().doprint(with_primes(e, funcs, partial=sp.Function("partial"))).replace("**", "^"))


def pretty(e: Any, *funcs: Expr) -> str:
    before = pretty_use_unicode(True)
    try:
        return printable(_Pretty({"use_unicode": True, "wrap_line": False}).doprint(with_primes(e, funcs, "′")))
    finally:
        pretty_use_unicode(before)


def latex(e: Any, *funcs: Expr) -> str:
    return _Latex().doprint(with_primes(e, funcs))


def latex_text(text: str) -> str:
    """Text that stays text inside LaTeX mathematics."""
    return r"\text{" + printable(text).replace("\n", " ").translate(_LATEX_ESCAPES) + "}"
