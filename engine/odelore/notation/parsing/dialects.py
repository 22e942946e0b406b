"""Rewriting Unicode, LaTeX and the quirks of other systems into the one notation that the grammar reads."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from odelore.errors import error_at
from odelore.notation.parsing.latex import GREEK, exponent, from_latex

PARTIAL = "this is a partial differential equation; odelore takes ordinary ones, in one independent variable"

_CHARACTERS = str.maketrans(
    dict.fromkeys("′’‘´ʹʼ`", "'")
    | dict.fromkeys('″”“"ʺ', "''")
    | dict.fromkeys("−–—‐‑﹣", "-")
    | dict.fromkeys("·×⋅∗∙•", "*")
    | dict.fromkeys("÷∕⁄", "/")
    | dict.fromkeys("\u200b\u2060\ufeff\u2061\u2062", "")
    | {"‴": "'''", "⁗": "''''", "≠": "!=", "∞": "oo", "√": " sqrt ", "½": "(1/2)", "⩵": "=", "ⅇ": "%e", "ⅈ": "%i"}
    | {"≤": "<=", "≥": ">=", "⩽": "<=", "⩾": ">=", "∧": "&", "∨": " or ", "ℏ": "hbar", "⁽": "^(", "⁾": ")"}
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ", "0123456789-+n")
_DOTS = {"\u0307": 1, "\u0308": 2, "\u20db": 3}
_NAMED_CHARACTERS = {
    **{f"{style}{name.capitalize()}": f" {name}" for name in GREEK for style in ("", "Curly")},
    **{f"Capital{name.capitalize()}": f" {name.capitalize()}" for name in GREEK},
    "Prime": "'",
    "DoublePrime": "''",
    "Equal": "==",
    "LongEqual": "==",
    "Rule": "->",
    "And": "&&",
    "Or": "||",
    "LessEqual": "<=",
    "GreaterEqual": ">=",
    "NotEqual": "!=",
    "Times": "*",
    "InvisibleTimes": " ",
    "ExponentialE": " %e ",
    "ImaginaryI": " %i ",
    "Infinity": " oo ",
    "HBar": " hbar",
    "Element": "∈",
    "IndentingNewLine": "\n",
}
# Each system's own way to write something, and ours.
_IDIOMS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"(?<!\w)\((\(D@@\d+\)\(\w+\)|D\(\w+\))\)(?=\()", r"\1"),
    (r"\(\s*D\s*@@\s*(\d\d?)\s*\)\((\w+)\)", lambda m: m[2] + "'" * int(m[1])),
    (r"\bD\[(1(?:, ?1)*)\]\((\w+)\)", lambda m: m[2] + "'" * m[1].count("1")),
    (r"\bD\(D\((\w+)\)\)(?=\)?\()", r"\1''"),
    (r"\bD\((\w+)\)(?=\()", r"\1'"),
    (r"\bDerivative\[(\d\d?)\]\[\s*(\w+)\]", lambda m: m[2] + "'" * int(m[1])),
    (r"(?<![\w'])\(\s*(\w+)\^?('+)\)(?=\[)", r"\1\2"),
    (r"(?<![\w)'\]])'(?=(?:diff|integrate|at)\b)", ""),
    (r"^\(([^=/]+)/\.\s*(\w+)\s*->([^=]+)\)(?=\s*=)", r"at[\1, \2, \3]"),
    (r"^Limit\[([^=]+),\s*(\w+)\s*->([^=]+)\](?=\s*=)", r"at[\1, \2, \3]"),
    (r"\.subs\(\{(\w+):([^{}]+)\}\)", r".subs(\1, \2)"),
    (r"\b(?:Function|Symbol)\((\w+)\)|\.doit\(\)", r"\1"),
    (r"\bC\[(\d+)\]", r"C\1"),
    (r"\bSubscript\[\s*(\w+),\s*(\w+)\]", r"\1_\2"),
    (r"\blog\[(\w+)\](?=\()", r"log_\1"),
    (r"(?<=\d)\*\^(?=-?\d)", "e"),
    (r"(?<=[^\d.])\.(?=[*/^])", ""),
    (r"\bS\((-?\d+)\)(?=\s*/)|(?<=/)S\((\d+)\)", r"(\1\2)"),
    (r"\bS\.(Half|One|Zero)\b", lambda m: {"Half": "(1/2)", "One": "1", "Zero": "0"}[m[1]]),
    (r",\s*(\w+)\s*=\s*([^,()=]+?)\s*\.\.\s*([^,()]+)\)", r", (\1, \2, \3))"),
)


def in_plain_characters(text: str) -> str:
    """Without Unicode and LaTeX. A dot for a derivative by time becomes `y_dot`, once for each dot."""
    if (place := re.search(r"∂|\\partial|\\\[PartialD\]", text)) is not None:
        raise error_at(text, place.start(), PARTIAL)
    text = text.replace("\\[CapitalGamma][", " CapitalGamma[")  # Gamma[x] is the gamma function
    text = re.sub(r"\\\[([A-Z][a-z]\w*|HBar)\]", lambda m: _named_character(text, m), text)
    text = _from_unicode(text).strip()
    return from_latex(text) if re.search(r"\\|\^\{|^\$.*\$$", text, re.DOTALL) else text


def translate(text: str) -> str:
    """The same equation in plain notation."""
    text = re.sub(r"^\s*\w+\s*:(?!:)=?\s*", "", in_plain_characters(text)).rstrip(";:. \t\r\n$")
    if not re.search(r"[\[.DS]|Function|(?<![\w)'])'", text):  # every idiom has one of these
        return text
    for pattern, replacement in _IDIOMS:
        text = re.sub(pattern, replacement, text)
    return text


def _named_character(text: str, match: re.Match[str]) -> str:
    if match[1] not in _NAMED_CHARACTERS:
        raise error_at(text, match.start(), f"Mathematica's character {match[0]} is not supported")
    return _NAMED_CHARACTERS[match[1]]


def _from_unicode(text: str) -> str:
    if text.isascii():
        return text.translate(_CHARACTERS)
    text = re.sub(r"⁽([⁰¹²³⁴⁵⁶⁷⁸⁹])⁾", lambda m: "'" * int(m[1].translate(_SUPERSCRIPTS)), text).translate(_CHARACTERS)
    text = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ]+", lambda m: exponent(m[0].translate(_SUPERSCRIPTS)), text)
    text = re.sub(r"[₀-₉]+", lambda m: "_" + unicodedata.normalize("NFKC", m[0]), text)
    text = unicodedata.normalize("NFKD", text)
    text = re.sub(r"([^\W\d])([\u0307\u0308\u20db])", lambda m: m[1] + "_dot" * _DOTS[m[2]], text)
    text = re.sub(r"(?<=[^\W\d])(?<!\bd)(?=[Α-Ωα-ω])|(?<=[Α-Ωα-ω])(?=[^\W\d_])", " ", text)
    return unicodedata.normalize("NFC", re.sub(r"[Α-Ωα-ω]", greek_name, text))


def greek_name(letter: re.Match[str]) -> str:
    words = unicodedata.name(letter[0], "?").replace("LAMDA", "LAMBDA").split()
    return words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()
