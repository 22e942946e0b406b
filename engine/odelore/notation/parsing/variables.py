"""Working out, from a syntax tree, which function is unknown and what it depends on."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from odelore.errors import InputError, error_at
from odelore.notation.parsing.dialects import PARTIAL
from odelore.notation.parsing.syntax import LEIBNIZ, SYSTEM, Node
from odelore.notation.parsing.vocabulary import FUNCTIONS

DERIVATIVES = ("diff", "Diff", "Derivative", "derivative", "D")
EVALUATIONS = ("Subs", "subs", "eval", "at", "limit")  # of an expression at a point


def undotted(name: str) -> tuple[str, int]:
    """`y_dot_dot` as ("y", 2)."""
    base = re.sub(r"(_dot)+$", "", name)
    return base, (len(name) - len(base)) // 4


def head_of(node: Node) -> tuple[str, int] | None:
    """The name and the number of primes or dots in y, y'' or y_dot."""
    if node.kind == "primes" and (inner := head_of(node.children[0])):
        return inner[0], inner[1] + len(node.text)
    return undotted(node.text) if node.kind == "name" else None


def is_derivative_call(node: Node) -> bool:
    """MATLAB's diff(y) needs no variable, but D(y) alone may be an arbitrary function."""
    is_named = node.kind == "call" and node.children[0].kind == "name" and node.text in DERIVATIVES
    return is_named and (len(node.children) > 2 or node.text != "D")


@dataclass
class Usage:
    """How each name is used in a text."""

    text: str
    plain: dict[str, Node] = field(default_factory=dict)
    called: dict[str, list[Node]] = field(default_factory=dict)
    differentiated: dict[str, Node] = field(default_factory=dict)
    by: dict[str, dict[str, Node]] = field(default_factory=dict)  # the variables that a name is differentiated by
    bare: dict[str, Node] = field(default_factory=dict)  # differentiated, and written without arguments

    def note(self, node: Node) -> Usage:
        head = head_of(node.children[0] if node.kind == "call" else node)
        if is_derivative_call(node):
            self._note_derivative(node)
        elif node.kind == "leibniz":
            match = LEIBNIZ.fullmatch(node.text)
            assert match is not None
            if match[2]:
                self.differentiated.setdefault(match[2], node)
                self.bare.setdefault(match[2], node)
            self.by.setdefault(match[2] or "", {})[match[3]] = node
        elif head is not None:
            name, order = head
            if node.kind == "call":
                self.called.setdefault(name, []).append(node)
            else:
                (self.bare if order else self.plain).setdefault(name, node)
            if order:
                self.differentiated.setdefault(name, node)
            if "_dot" in node.text:
                self.by.setdefault(name, {})["t"] = node
        for child in node.children[1:] if head is not None else node.children:
            self.note(child)
        return self

    def _note_derivative(self, node: Node) -> None:
        _, operand, *specification = node.children
        while is_derivative_call(operand := operand.unbracketed()):
            operand = operand.children[1]
        head = head_of(operand.children[0] if operand.kind == "call" else operand)
        if head and operand.kind == "call" and head[0] in FUNCTIONS:
            head = None
        name = head[0] if head else ""
        if head:
            self.differentiated.setdefault(name, node)
            if operand.kind != "call":
                self.bare.setdefault(name, node)
        for part in specification:
            variable = part
            while variable.kind == "group" and variable.children:
                variable = variable.children[0]
            if variable.kind == "name":
                self.by.setdefault(name, {})[variable.text] = variable

    def unknown(self, hint: str) -> str:
        """The function that is differentiated without arguments, or the only one that is differentiated at all."""
        candidates = [name for name in self.bare if name not in self.called or name == hint] or list(
            self.differentiated
        )
        if not candidates and (self.by or "'" in self.text):
            candidates = [name for name in (hint, "y") if name in self.plain or name in self.called]
        if not candidates:
            if any(re.fullmatch(r"[A-Za-z]_[xyzt]{1,3}", name) for name in self.plain):
                raise InputError(f"no derivative was found. If subscripts stand for derivatives, {PARTIAL}")
            raise InputError("the equation has no derivative; write one as y', dy/dx or diff(y(x), x)")
        if len(candidates) == 1 or all(name in self.bare for name in candidates):
            return hint if hint in candidates else candidates[0]
        if hint in candidates:
            return hint
        raise InputError(f"{' and '.join(candidates)} are each differentiated; name the unknown with func, as in y(x)")

    def variable(self, unknown: str, hint: str | None) -> str:
        """The variable that the notation names; else the hint; else x, or t if x is taken or only t occurs."""
        named = {**self.by.get("", {}), **self.by.get(unknown, {})}
        for call in self.called.get(unknown, ()):
            if len(call.children) > 2:
                raise error_at(self.text, call.position, PARTIAL)
            if call.children[1].kind == "name" and call.children[1].text != unknown:
                named.setdefault(call.children[1].text, call)
        if len(named) > 1:
            raise error_at(self.text, list(named.values())[1].position, PARTIAL)
        if named:
            return next(iter(named))
        if hint and hint != unknown:
            return hint
        return "t" if unknown == "x" or (unknown != "t" and "t" in self.plain and "x" not in self.plain) else "x"

    def refuse_system(self, unknown: str) -> None:
        for name, node in self.bare.items():
            if name in ("xy", "ty") and name not in self.called:
                raise error_at(self.text, node.position, f"ambiguous: for a product write {name[0]}*y")
            if name != unknown and name not in self.called:
                if name.endswith(unknown):
                    advice = f"ambiguous: for a product write {name[: -len(unknown)]}*{unknown}"
                    raise error_at(self.text, node.position, advice)
                raise error_at(self.text, node.position, f"{unknown} and {name} are both differentiated, so {SYSTEM}")

    def factors(self, unknown: str, variable: str, is_mathematica: bool = False) -> set[int]:
        """Where x(x + 1), y'(1 + y) and pi(x + 1) are products. In Mathematica, so is k(x + 1)."""
        places = {call.position for name in (variable, "pi") for call in self.called.get(name, ())}
        for call in self.called.get(unknown, ()):
            if any(node.kind == "name" and undotted(node.text)[0] == unknown for node in call.children[1].walk()):
                places.add(call.position)
        if is_mathematica:
            for name, calls in self.called.items():
                round_calls = (call for call in calls if re.match(r"\w+\(", self.text[call.position :]))
                if name not in FUNCTIONS:
                    places |= {call.position for call in round_calls if call.children[1].kind != "name"}
        return places
