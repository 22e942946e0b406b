"""A rule's conditions in words and mathematics: `any(b, c)` as "b and c are not both zero"."""

from __future__ import annotations

import functools
import itertools
import re

_TESTS = {
    "free": ("{} does not depend on {}", "{} depends on {}"),
    "depends": ("{} depends on {}", "{} does not depend on {}"),
    "rational": ("{} is rational in {}", "{} is not rational in {}"),
    "linear": ("{} is linear", "{} is nonlinear"),
    "explicit": ("{} is linear in its highest derivative", "{} is nonlinear in its highest derivative"),
    "elliptic": (
        "{} is a cubic or quartic in {} with simple roots",
        "{} is no cubic or quartic in {} with simple roots",
    ),
    "negative": ("{} is negative", "{} is not negative"),
    "integer": ("{} is a whole number", "{} is not a whole number"),
}
_FORMULAS = {
    "total": "({0})'",
    "int": "∫({0}) d{1}",
    "at": "({0} at {1} = {2})",
    "simplify": "({0})",
    "numerator": "the numerator of {0}",
    "denominator": "the denominator of {0}",
    "coeff": "the coefficient of {1}^{2} in {0}",
    "degree": "the degree of {0} in {1}",
    "part": "the factor of {0} that holds {1}",
    "euler": "the variational derivative of {0}",
    "lie": "the change in {0} along ({1})∂x + ({2})∂y",
    "apply": "the equation's operator on {0}",
}
_NAMES = {"ode": "the equation", "core": "the equation", "rhs": "the right side", "top": "the highest derivative"}
_IDIOMS = (
    (r"lie\((?:ode|core|rhs), 0, y\) = (?:ode|core|rhs)", "every term holds y or a derivative of it"),
    (r"lie\((?:ode|core|rhs), 0, y\) != (?:ode|core|rhs)", "one term holds neither y nor a derivative of it"),
    (r"lie\(rhs, 0, y\) = 0", "the right side holds neither y nor a derivative of it"),
    (r"depends\((?:core|rhs), x\)", "the equation depends on x"),
    (r"euler\(ode\) = 0", "the equation is a total derivative"),
)
_CALL = re.compile(r"\b([a-z]\w*)\(")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@functools.cache
def in_words(condition: str) -> str:
    text = " ".join(condition.split())
    if idiom := next((words for idiom, words in _IDIOMS if re.fullmatch(idiom, text)), None):
        return idiom
    if degree := re.fullmatch(r"degree\((.*), ([\w']+)\) = (\d+)", text):
        return f"{_formula(degree[1])} has degree {degree[3]} in {degree[2]}"
    negated, bare = text.startswith("not "), text.removeprefix("not ")
    call = _CALL.match(bare)
    is_test = call and _closing(bare, call.end()) == len(bare) - 1
    if call and is_test and (words := _test(call[1], _arguments(bare[call.end() : -1]), negated)):
        return words
    return _formula(text).replace("!=", "≠")


def _test(name: str, arguments: list[str], negated: bool) -> str | None:
    if name == "any":
        terms = listed([_formula(argument) for argument in arguments])
        if len(arguments) == 1:
            return f"{terms} {'=' if negated else '≠'} 0"
        return f"{terms} are {'' if negated else 'not '}{'both' if len(arguments) == 2 else 'all'} zero"
    if name not in _TESTS:
        return None
    first, *rest = map(_formula, ["ode"] if arguments == ["rhs"] else arguments)
    return _TESTS[name][negated].format(first, listed(rest, "or" if name == "free" else "and"))


def listed(items: list[str], conjunction: str = "and") -> str:
    return f" {conjunction} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def _formula(text: str) -> str:
    call = next((m for m in _CALL.finditer(text) if m[1] in ("diff", "root", *_FORMULAS)), None)
    if call is None:
        return re.sub(r"\b(ode|core|rhs|top)\b", lambda name: _NAMES[name[0]], text)
    end = _closing(text, call.end())
    before, after = text[: call.start()], text[end + 1 :]
    words = _operator(call[1], [_formula(argument) for argument in _arguments(text[call.end() : end])])
    if not words.startswith(("(", "sqrt")) and (before.endswith(("/", "^")) or after.startswith(("/", "^"))):
        words = f"({words})"
    return _formula(before) + words + _formula(after)


def _operator(name: str, arguments: list[str]) -> str:
    first, *rest = arguments
    if name == "root":
        return f"({first})^(1/{rest[0]})" if rest else f"sqrt({first})"
    if name != "diff":
        return _FORMULAS[name].format(*arguments)
    below = "".join(f"∂{variable}{_power(len(list(run)))}" for variable, run in itertools.groupby(rest))
    above = first if re.fullmatch(r"\w+", first) else f"({first})"
    return f"∂{_power(len(rest))}{above}/{below}"


def _power(n: int) -> str:
    return str(n).translate(_SUPERSCRIPTS) if n > 1 else ""


def _depths(text: str) -> list[int]:
    return list(itertools.accumulate((c in "([") - (c in ")]") for c in text))


def _closing(text: str, start: int) -> int:
    """Where the bracket that was opened just before `start` closes."""
    return start + _depths(text[start:]).index(-1)


def _arguments(text: str) -> list[str]:
    marked = "".join("\0" if c == "," and not depth else c for c, depth in zip(text, _depths(text), strict=True))
    return [part.strip() for part in marked.split("\0")]
