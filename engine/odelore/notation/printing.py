"""Writing results as plain text that reads back in, as two-dimensional text, and as LaTeX."""

from __future__ import annotations

import itertools
import re
from typing import Any

import sympy as sp
from sympy import Expr
from sympy.printing.latex import LatexPrinter, translate
from sympy.printing.pretty.pretty import PrettyPrinter
from sympy.printing.pretty.pretty_symbology import greek_unicode, pretty_symbol, pretty_use_unicode
from sympy.printing.pretty.stringpict import prettyForm, stringPict
from sympy.printing.printer import Printer
from sympy.printing.str import StrPrinter

from odelore.errors import printable
from odelore.notation.display import for_display, in_reading_order, with_few_signs
from odelore.notation.parsing.dialects import greek_name
from odelore.notation.parsing.latex import GREEK

_NAME_COMMANDS = {*GREEK, "hbar", "ell", "infty", "prime", "star", "ast", "perp", "parallel", "pm", "odot", "text"}
_NAME_COMMANDS |= {"hat", "bar", "tilde", "dot", "ddot", "vec", "overline", "widehat", "widetilde", "boldsymbol"}
_NAME_COMMANDS |= {"mathrm", "mathit", "mathbf", "mathcal", "mathbb", "mathsf", "mathfrak", "rm", "max", "min"}
_LATEX_ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}"}
)
# pdfLaTeX reads accented letters in text, but neither these signs nor Greek.
_SIGNS = {"∫": "int", "∂": "partial", "≠": "ne", "≤": "le", "≥": "ge", "→": "to", "±": "pm", "∞": "infty", "℘": "wp"}
_SIGNS |= {"√": "surd", "∑": "sum", "·": "cdot", "×": "times", "≈": "approx", "∈": "in", "µ": "mu"}


class Row(tuple[Any, ...]):
    """Words and formulas on one line. Words that hold no letter are mathematics in LaTeX."""

    __slots__ = ()


class _Arranged(Printer):
    def _as_ordered_terms(self, e: Expr, order: Any = None) -> list[Expr]:
        return in_reading_order(super()._as_ordered_terms(e, order))

    def _print_Mul(self, e: Expr) -> Any:
        signed = with_few_signs(e)  # LaTeX prints a reciprocal through here too
        return super()._print_Mul(signed) if signed.is_Mul or signed is e else self._print(signed)


class _Pretty(_Arranged, PrettyPrinter):
    def _print_Symbol(self, e: Any, bold_name: bool = False) -> Any:
        stem = e.name.rstrip("′")
        return prettyForm(
            (in_greek(stem) if "(" in stem else pretty_symbol(stem))
            + e.name[len(stem) :].replace("′′′", "‴").replace("′′", "″")
        )

    def _print_Row(self, row: Row) -> Any:
        parts = [stringPict(part) if isinstance(part, str) else self._print(part) for part in row]
        return prettyForm(*stringPict.next(*parts))


class _Plain(_Arranged, StrPrinter):
    def _print_Row(self, row: Row) -> str:
        return "".join(part if isinstance(part, str) else self._print(part) for part in row)

    def _print_Relational(self, e: Any) -> str:
        return f"{self._print(e.lhs)} {'=' if e.rel_op == '==' else e.rel_op} {self._print(e.rhs)}"

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_gamma(self, e: Any) -> str:
        return f"GAMMA({self._print(e.args[0])})"

    def _print_hyper(self, e: Any) -> str:
        above, below = (", ".join(map(self._print, row)) for row in (e.ap, e.bq))
        return f"hyper([{above}], [{below}], {self._print(e.argument)})"


class _Latex(_Arranged, LatexPrinter):
    def _print_Row(self, row: Row) -> str:
        return " ".join(_words(part) if isinstance(part, str) else self._print(part) for part in row)

    def _print_Heaviside(self, e: Any, exp: str | None = None) -> str:
        """SymPy's θ may be the user's angle."""
        power = f"^{{{exp}}}" if exp else ""
        return rf"\operatorname{{H}}{power}\left({self._print(e.args[0])}\right)"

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


def _words(text: str) -> str:
    if re.fullmatch(r"[ ,<>=.\d]*", text):
        return text.replace("<=", r"\le").replace("...", r"\dots").replace(", ", r",\ ").lstrip()
    return latex_text(text)


def _shown(e: Any, funcs: tuple[Expr, ...], **options: Any) -> Any:
    if isinstance(e, Row):
        return Row(part if isinstance(part, str) else _shown(part, funcs, **options) for part in e)
    return for_display(e, funcs, **options)


def plain(e: Any, *funcs: Expr) -> str:
    return printable(_Plain().doprint(_shown(e, funcs, partial=sp.Function("partial"))).replace("**", "^"))


def pretty(e: Any, *funcs: Expr) -> str:
    before = pretty_use_unicode(True)
    try:
        return printable(_Pretty({"use_unicode": True, "wrap_line": False}).doprint(_shown(e, funcs, prime="′")))
    finally:
        pretty_use_unicode(before)


def in_greek(text: str) -> str:
    """With θ for theta, to go beside two-dimensional text. An id such as mu-x stays as it is."""
    return re.sub(
        r"(?<![\w\[])(?<!\w-)[A-Za-z]+(?![A-Za-z]|-\w)", lambda word: greek_unicode.get(word[0], word[0]), text
    )


def latex(e: Any, *funcs: Expr) -> str:
    return _Latex({"ln_notation": True, "inv_trig_style": "full"}).doprint(_shown(e, funcs))


def latex_text(text: str) -> str:
    """Text that stays text inside LaTeX mathematics."""
    escaped = printable(text).replace("\n", " ").translate(_LATEX_ESCAPES)
    return r"\text{" + re.sub(f"[Α-Ωα-ω{''.join(_SIGNS)}]", _inline_sign, escaped) + "}"


def _inline_sign(sign: re.Match[str]) -> str:
    command = "\\" + _SIGNS[sign[0]] if sign[0] in _SIGNS else translate(greek_name(sign))
    return rf"\({command}\)"
