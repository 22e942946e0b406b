"""Rewriting Unicode, LaTeX and the quirks of other systems into the one notation that the grammar reads."""

from __future__ import annotations

import re
import unicodedata

from odelore.errors import error_at
from odelore.notation.limits import DEEPEST_NESTING

GREEK = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "omicron",
    "pi",
    "rho",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "chi",
    "psi",
    "omega",
]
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
_SILENT_COMMANDS = {"left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "displaystyle", "quad", "qquad"}
_SILENT_COMMANDS |= {",", ";", ":", "!", " ", "[", "]", "(", ")", "nonumber"}
_PLAIN_COMMANDS = {
    "cdot": "*",
    "times": "*",
    "prime": "'",
    "infty": "oo",
    "{": "(",
    "}": ")",
    "lvert": "|",
    "rvert": "|",
}
_WORD_COMMANDS = ("mathrm", "operatorname", "text", "mathit", "rm")
_LATEX_TOKEN = re.compile(r"\\([A-Za-z]+|.)|\d+\.?\d*|.", re.DOTALL)


def translate(text: str) -> str:
    """The same equation in plain notation. A dot for a derivative by time becomes `y_dot`, once for each dot."""
    if (place := re.search(r"∂|\\partial", text)) is not None:
        raise error_at(text, place.start(), PARTIAL)
    text = re.sub(r"\\\[([A-Z][a-z]+)\]", lambda m: f" {m[1].lower()}" if m[1].lower() in GREEK else m[0], text)
    text = _from_unicode(text).strip()
    if re.search(r"\\|\^\{|^\$.*\$$", text, re.DOTALL):
        text = _Latex(text.strip("$")).group(None, 0).strip().rstrip(".,")
    text = re.sub(r"^\s*\w+\s*:=?\s*", "", text).rstrip("; \t\r\n$")
    text = re.sub(r"\(\s*D\s*@@\s*(\d\d?)\s*\)\((\w+)\)(?=\()", lambda m: m[2] + "'" * int(m[1]), text)
    text = re.sub(r"\bD\((\w+)\)(?=\()", r"\1'", text)
    text = re.sub(r"\bDerivative\[(\d\d?)\]\[(\w+)\]", lambda m: m[2] + "'" * int(m[1]), text)
    return re.sub(r"(?<![\w)'\]])'(?=diff\b)", "", text)


def _from_unicode(text: str) -> str:
    if text.isascii():
        return text.translate(_CHARACTERS)
    text = re.sub(r"⁽([⁰¹²³⁴⁵⁶⁷⁸⁹])⁾", lambda m: "'" * int(m[1].translate(_SUPERSCRIPTS)), text).translate(_CHARACTERS)
    text = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ]+", lambda m: _exponent(m[0].translate(_SUPERSCRIPTS)), text)
    text = re.sub(r"[₀-₉]+", lambda m: "_" + unicodedata.normalize("NFKC", m[0]), text)
    text = unicodedata.normalize("NFKD", text)
    text = re.sub(r"([^\W\d])([\u0307\u0308\u20db])", lambda m: m[1] + "_dot" * _DOTS[m[2]], text)
    text = re.sub(r"(?<=[^\W\d])(?<!\bd)(?=[Α-Ωα-ω])|(?<=[Α-Ωα-ω])(?=[^\W\d_])", " ", text)
    return unicodedata.normalize("NFC", re.sub(r"[Α-Ωα-ω]", _greek_name, text))


def _exponent(text: str) -> str:
    return f"^{text}" if text.isdigit() else f"^({text})"


def _greek_name(letter: re.Match[str]) -> str:
    words = unicodedata.name(letter[0], "?").replace("LAMDA", "LAMBDA").split()
    return words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()


class _Latex:
    """LaTeX has its own rules: each letter is a name, and an argument is one token or a group."""

    def __init__(self, text: str) -> None:
        self.text = re.sub(r"\\(?:begin|end)\{\w+\*?\}|&", " ", text)
        self.position = 0

    def group(self, closing: str | None, depth: int) -> str:
        out = ""
        while self.position < len(self.text):
            if self.text[self.position] == closing:
                self.position += 1
                return out
            piece = self.token(depth)
            joins = piece[:1].isalpha() and re.search(r"[A-Za-z\d]$", out) and not re.search(r"(?<!\w)d$", out)
            out += " " + piece if joins else piece
        if closing:
            raise error_at(self.text, self.position, f"a closing {closing} is missing")
        return out

    def argument(self, depth: int) -> str:
        while self.text[self.position : self.position + 1].isspace():
            self.position += 1
        if self.position >= len(self.text):
            raise error_at(self.text, self.position, "an argument is missing")
        first = self.text[self.position]
        if first == "{" or first.isdigit():
            self.position += 1
            return self.group("}", depth + 1).strip() if first == "{" else first
        return self.token(depth + 1)

    def token(self, depth: int) -> str:
        if depth > DEEPEST_NESTING:
            raise error_at(self.text, self.position, f"the nesting is deeper than the limit of {DEEPEST_NESTING}")
        match = _LATEX_TOKEN.match(self.text, self.position)
        assert match is not None
        self.position = match.end()
        if match[0] == "{":
            inner = self.group("}", depth + 1).strip()
            return inner if re.fullmatch(r"\w*'*", inner) else f"({inner})"
        if match[0] == "_":
            return "_" + re.sub(r"\W", "", self.argument(depth))
        if match[0] == "^":
            return self.superscript(self.argument(depth))
        return self.command(match[1], depth) if match[1] else match[0]

    def superscript(self, argument: str) -> str:
        if primes := re.fullmatch(r"('[' ]*)(\d*)", argument):
            return primes[1].replace(" ", "") + (f"^{primes[2]}" if primes[2] else "")
        if order := re.fullmatch(r"\((\d\d?)\)", argument):
            return "'" * int(order[1])
        return _exponent(argument)

    def command(self, name: str, depth: int) -> str:
        if name in _SILENT_COMMANDS:
            return "" if name.isalpha() else " "
        if name in ("frac", "dfrac", "tfrac"):
            above, below = self.argument(depth), self.argument(depth)
            if re.fullmatch(r"d\s*(\^\d+)?\s*[A-Za-z]*\w*(\(\w+\))?", above) and re.fullmatch(
                r"d\s*\w+(\^\d+)?", below
            ):
                above = re.sub(r"\(\w+\)$", "", above).replace(" ", "")
                return f" {above}/{below.replace(' ', '')} "
            return f" (({above})/({below}))"
        if name == "sqrt":
            if not self.text.startswith("[", self.position):
                return f"sqrt({self.argument(depth)})"
            self.position += 1
            index = self.group("]", depth + 1)
            return f" (({self.argument(depth)})^(1/({index})))"
        if name in ("dot", "ddot", "dddot"):
            return self.argument(depth) + "_dot" * name.count("d")
        if name in _WORD_COMMANDS:
            return self.argument(depth).replace(" ", "")
        if name in _PLAIN_COMMANDS:
            return _PLAIN_COMMANDS[name]
        word = name.removeprefix("var")
        if (
            word.lower() in GREEK
            or word in ("hbar", "ell")
            or re.fullmatch(r"(arc)?(sin|cos|tan|cot|sec|csc)h?|exp|ln|log", word)
        ):
            return word
        if name == "\\":
            raise error_at(self.text, self.position - 2, "this is a system of equations; odelore takes one at a time")
        raise error_at(self.text, self.position - len(name) - 1, f"the LaTeX command \\{name} is not supported")
