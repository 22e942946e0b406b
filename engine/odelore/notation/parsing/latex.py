"""Rewriting LaTeX into the plain notation."""

from __future__ import annotations

import re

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
_SILENT_COMMANDS = {"left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "displaystyle"}
_SILENT_COMMANDS |= {",", ";", ":", "!", " ", "[", "]", "(", ")", "nonumber", "quad", "qquad"}
_PLAIN_COMMANDS = {
    "cdot": "*",
    "times": "*",
    "prime": "'",
    "infty": "oo",
    "{": "(",
    "}": ")",
    "lvert": "|",
    "rvert": "|",
    "\\": ",",
    **dict.fromkeys(("le", "leq", "leqslant"), "<="),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="),
    **dict.fromkeys(("ne", "neq"), "!="),
    "lt": "<",
    "gt": ">",
}
_WORD_COMMANDS = ("mathrm", "operatorname", "text", "mathit", "rm")
_LATEX_TOKEN = re.compile(r"\\([A-Za-z]+|.)|\d+\.?\d*|.", re.DOTALL)
_CASES = re.compile(r"\\begin\{d?cases\}(.*?)\\end\{d?cases\}", re.DOTALL)
_WORDS = re.compile(r"\\(?:text|mathrm|mbox)\{\s*(if|for|when|with|and|or|where|otherwise|else|subject to)\s*\}")


def from_latex(text: str) -> str:
    text = re.sub(r"\\(?:tag|label)\{[^{}]*\}|\\(?:left|right)\.|\$", " ", text)
    text = _CASES.sub(_cases, _WORDS.sub(lambda match: rf" \text{{{match[1]}}} ", text))
    return _Latex(text).group(None, 0).strip().rstrip(".,")


def _cases(match: re.Match[str]) -> str:
    """A function in pieces. Rows that hold equations are only a list."""
    rows = [row.partition("&") for row in match[1].split("\\\\") if row.strip()]
    if not all(mark for _, mark, _ in rows) or any(
        "=" in value or where.lstrip()[:1] == "=" for value, _, where in rows
    ):
        return match[1]
    pieces = []
    for value, _, where in rows:
        where = re.sub(r"\\text\{(?:if|for|when)\}", "", where).replace("{else}", "{otherwise}")
        pieces.append(f"({value.strip().rstrip(',')}, {where.strip().rstrip(',.;')})")
    return rf" \text{{Piecewise}}({', '.join(pieces)})"


def exponent(text: str) -> str:
    return f"^{text}" if text.isdigit() else f"^({text})"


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
        return exponent(argument)

    def command(self, name: str, depth: int) -> str:
        if name in _SILENT_COMMANDS:
            return "" if name.isalpha() and "quad" not in name else " "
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
            or re.fullmatch(r"(arc)?(sin|cos|tan|cot|sec|csc)h?|exp|ln|log|min|max", word)
        ):
            return word
        raise error_at(self.text, self.position - len(name) - 1, f"the LaTeX command \\{name} is not supported")
