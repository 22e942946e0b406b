"""Notes on names that are probably not what the user meant. The text is read as it stands, and the note says how."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator

from odelore.notation.parsing.equations import EquationBuilder
from odelore.notation.parsing.latex import GREEK
from odelore.notation.parsing.syntax import Node
from odelore.notation.parsing.vocabulary import BRACKETLESS, DOUBTFUL, FUNCTIONS

_STEPS = ("u", "U", "H", "h", "theta", "Theta", "step")


def doubts(builder: EquationBuilder, tree: Node) -> list[str]:
    """For a tree that `builder` has read."""
    notes = [*builder.notes, *_constants(builder, tree), *_orders(builder, tree)]
    notes += [note for name in builder.parameters if (note := _parameter(builder, name))]
    notes += [note for name, call in builder.functions.items() if (note := _function(builder, name, call))]
    return list(dict.fromkeys(notes))


def _outside_exponents(node: Node) -> Iterator[Node]:
    yield node
    if node.text not in ("exp", "Exp"):
        for child in node.children[: 1 if node.kind == "power" else None]:
            yield from _outside_exponents(child)


def _constants(builder: EquationBuilder, tree: Node) -> Iterator[str]:
    names = {node.text for node in tree.walk() if node.kind == "name"}
    outside = {node.text for node in _outside_exponents(tree) if node.kind == "name"}
    if "I" in outside - {builder.unknown, builder.variable, *builder.functions} and "hbar" not in names:
        yield "I was read as the imaginary unit; for a moment of inertia or a current, write another name such as I0"
    if "i" in builder.parameters and ("i" not in outside or "hbar" in names):
        yield "i was read as a parameter; the imaginary unit is I"
    if any(node.kind == "power" and node.text == "e" for node in tree.walk()) and "e" in builder.parameters:
        yield "e was read as a parameter; for a power of Euler's number, write exp(...)"
    if builder.paste.is_mathematica and "E" in builder.parameters:
        yield "E was read as a parameter; for Euler's number, write Exp[1]"


def _orders(builder: EquationBuilder, tree: Node) -> Iterator[str]:
    for match in re.finditer(rf"\b{builder.unknown}\s*\^\s*\((\d|iv)\)", builder.text):
        yield f"{match[0]} was read as a power; write a derivative with primes"


def _parameter(builder: EquationBuilder, name: str) -> str | None:
    own = (builder.unknown, builder.variable)
    if name == "t" and builder.variable == "x" and not re.search(r"\bd?x\b", builder.text):
        return f"t was read as a parameter, and x as the variable; if t is the variable, give func {own[0]}(t)"
    if name == "x" and builder.variable == "t" and not re.search(r"\bd?t\b|_dot", builder.text):
        return f"x was read as a parameter, and t as the variable; if x is the variable, give func {own[0]}(x)"
    if name in builder.functions:
        return f"{name} without an argument was read as a parameter, and not as the function {name}({own[1]})"
    if name in ("PI", "Degree") or (name in FUNCTIONS and len(name) > 3):
        return f"{name} was read as a parameter, and not as what it stands for in other systems"
    for letter in own:
        if name.endswith(letter) and (function := name.removesuffix(letter)) in BRACKETLESS:
            return f"{name} was read as one parameter; did you mean {function}({letter})?"
    letters = re.fullmatch("[A-Za-z][a-z]|[a-z]?(?:xy|yx|ty)", name) and name.lower() not in GREEK
    if letters and any(letter in name for letter in own if len(letter) == 1 and letter.islower()):
        return f"{name} was read as one parameter; for a product, write {'*'.join(name)}"
    return None


def _function(builder: EquationBuilder, name: str, call: Node) -> str | None:
    start, argument = f"{name} was read as an arbitrary function", call.children[1]
    if name in ("gamma", "Gamma") and not builder.is_square(call):
        return f"{start}; the gamma function is GAMMA"
    is_shifted = argument.kind == "sum" and len(call.children) == 2 and builder.names_in(call) >= {builder.variable}
    if (name in _STEPS and is_shifted) or (re.fullmatch(r"u_?\d+|u_(?:pi|c)", name) and builder.variable == "t"):
        return f"{start}; the unit step is Heaviside({builder.variable} - a)"
    if name == "delta":
        return f"{start}; the impulse is DiracDelta"
    if name == "D" and argument.text == builder.unknown:
        return f"{start}; the derivative is {builder.unknown}'"
    if name in DOUBTFUL and name != "psi" and not (name.islower() and builder.is_square(call)):
        return f"{start}, and not as the standard function of that name"
    if name[1:] == builder.unknown or (name[0] in (builder.variable, builder.unknown) and name[1:] in BRACKETLESS):
        return f"{start}; for a product, write {name[0]}*{name[1:]}"
    if name.lower() not in GREEK and (known := _near_miss(name)):
        return f"{start}; did you mean {known}?"
    if builder.is_square(call) and re.fullmatch(r"(?:[A-Z][a-z]+){2,}\w*", name):
        return f"{start}; if it is one of Mathematica's own, odelore does not know it"
    return None


def _near_miss(name: str) -> str | None:
    """A known function that differs in letter case, by one letter, or by two letters' order."""
    near = [known for known in FUNCTIONS if _is_near(name.lower(), known.lower())]
    near.sort(key=lambda known: (known not in BRACKETLESS, not known.islower()))
    return max(near, key=lambda known: difflib.SequenceMatcher(None, name.lower(), known.lower()).ratio(), default=None)


def _is_near(a: str, b: str) -> bool:
    if len(b) < 3 or len(a) < 3:
        return a == b
    same = next((n for n, (p, q) in enumerate(zip(a, b, strict=False)) if p != q), min(len(a), len(b)))
    a, b = a[same:], b[same:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or (a[:2] == b[:2][::-1] and a[2:] == b[2:])
