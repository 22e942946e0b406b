"""The grammar of equations and formulas, and the tree that it gives. Nothing here is ever run as Python."""

from __future__ import annotations

import functools
import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

import lark

from odelore.errors import InputError, error_at
from odelore.notation.limits import DEEPEST_NESTING, LONGEST_TEXT
from odelore.notation.parsing.latex import GREEK

SYSTEM = "this is a system of equations; odelore takes one equation in one unknown function"
_SHORT_NAME = rf"(?:(?i:{'|'.join(GREEK)})|[A-Za-z])_?\d*"
LEIBNIZ = re.compile(rf"d(?:\^?(\d+))? ?({_SHORT_NAME})?(?:\(\w+\))?\s*/\s*d ?({_SHORT_NAME}?)(?:\^?(\d+))?(?![\w'])")

# `_APPLY` is a bracket that opens a function's arguments, and `FUNCTION` a name such as sin with no bracket after it.
_GRAMMAR = r"""
?start: clause
?clause: conjunction | clause OR conjunction -> either
?conjunction: claim | conjunction AND claim -> both
?claim: sum | sum RELATION sum -> relation | inequality | NOT claim -> negation
inequality: sum (ORDER sum)+
?sum: term | sum SIGN term -> add
?term: signed | term TIMES signed -> multiply | term power -> juxtapose
?signed: power | SIGN signed -> negate
?power: postfix | postfix _POWER signed -> power | FUNCTION power -> bare_call
    | FUNCTION _POWER exponent power -> powered_call
?exponent: NUMBER -> number | OPEN sum _CLOSE
?postfix: atom | postfix PRIMES -> primes | postfix _APPLY arguments _CLOSE -> call
    | postfix METHOD arguments? _CLOSE -> method
?atom: NUMBER -> number | NAME -> name | LEIBNIZ -> leibniz | OPEN arguments? _CLOSE -> group | BAR sum _CLOSE -> bars
arguments: argument (_COMMA argument)* _COMMA?
?argument: clause | sum _DOLLAR sum -> repeat
%declare ORDER AND OR NOT
%declare RELATION SIGN TIMES NUMBER NAME PRIMES LEIBNIZ FUNCTION OPEN BAR _POWER _CLOSE _APPLY METHOD _COMMA _DOLLAR
"""
_TERMINALS = {
    "LEIBNIZ": re.sub(r"\((?!\?|\\w)", "(?:", LEIBNIZ.pattern),
    "NUMBER": r"(?:\d+\.(?!diff)\d*|\.\d+|\d+)(?:[eE][-+]?\d+(?![\w.]))?",
    "AND": r"&&?|and\b",
    "OR": r"or\b",
    "NOT": r"not\b|~(?!=)",
    "NAME": r"%?[^\W\d]\w*",
    "PRIMES": r"'+",
    "RELATION": r"==?|!=|<>|~=",
    "ORDER": r"[<>]=?",
    "SIGN": r"[-+]",
    "_POWER": r"\^|\*\*",
    "TIMES": r"[*/]",
    "OPEN": r"[(\[{]",
    "_CLOSE": r"[)\]}]",
    "BAR": r"\|",
    "METHOD": r"\.(?:diff|subs)\(",
    "_COMMA": r"[,;]",
    "_DOLLAR": r"\$",
    "SPACE": r"\s+",
    "OTHER": r".",
}
_TOKEN = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _TERMINALS.items()), re.DOTALL)
_NODES_IN_A_LEVEL = 8  # as in 1 - x/-(...)'^-2
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_OPENING = ("OPEN", "_APPLY", "METHOD", "BAR")
_ENDS_OPERAND = ("NUMBER", "NAME", "PRIMES", "_CLOSE", "LEIBNIZ")


class Node(NamedTuple):
    kind: str
    text: str
    position: int
    children: tuple[Node, ...] = ()
    depth: int = 0

    def walk(self) -> Iterator[Node]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.children[::-1]

    def unbracketed(self) -> Node:
        return self.children[0].unbracketed() if self.kind == "group" and len(self.children) == 1 else self


class _TooDeep(Exception):
    pass


def _node(kind: str, token: Any, *children: Node) -> Node:
    text, position = (token.text, token.position) if isinstance(token, Node) else (str(token), token.start_pos)
    depth = 1 + max((child.depth for child in children), default=0)
    if depth > _NODES_IN_A_LEVEL * DEEPEST_NESTING:
        raise _TooDeep(position)
    return Node(kind, text, position, children, depth)


def _chain(kind: str, left: Node, right: Node) -> Node:
    """Keep long sums and products flat."""
    if left.kind == kind:
        return left._replace(children=(*left.children, right), depth=max(left.depth, right.depth + 1))
    return _node(kind, left, left, right)


@lark.v_args(inline=True)
class _Builder(lark.Transformer):
    def __default__(self, data: Any, children: list[Any], meta: Any) -> Any:
        if data in ("number", "name", "leibniz", "bare_call", "powered_call", "bars", "negation"):
            return _node(data, *children)
        return lark.Tree(data, children)

    def relation(self, left: Node, sign: lark.Token, right: Node) -> Node:
        return _node("relation", sign, left, right)._replace(text=str(sign) if sign[0] == "=" else "!=")

    def inequality(self, *parts: Any) -> Node:
        """0 < x < 1 is two inequalities."""
        links = [_node("inequality", parts[n], parts[n - 1], parts[n + 1]) for n in range(1, len(parts), 2)]
        return _node("both", parts[1], *links) if len(links) > 1 else links[0]

    def both(self, left: Node, sign: lark.Token, right: Node) -> Node:
        return _node("both", sign, left, right)

    def either(self, left: Node, sign: lark.Token, right: Node) -> Node:
        return _node("either", sign, left, right)

    def add(self, left: Node, sign: lark.Token, right: Node) -> Node:
        return _chain("sum", left, self.negate(sign, right) if sign == "-" else right)

    def negate(self, sign: lark.Token, operand: Node) -> Node:
        return _node("minus" if sign == "-" else "group", sign, operand)

    def multiply(self, left: Node, sign: lark.Token, right: Node) -> Node:
        return _chain("product", left, _node("over", sign, right) if sign == "/" else right)

    def juxtapose(self, left: Node, right: Node) -> Node:
        return _chain("product", left, _node("beside", right, right))

    def power(self, base: Node, exponent: Node) -> Node:
        return _node("power", base, base, exponent)

    def exponent(self, _: lark.Token, inner: Node) -> Node:
        return inner

    def primes(self, operand: Node, primes: lark.Token) -> Node:
        return _node("primes", operand, operand)._replace(text=str(primes))

    def call(self, head: Node, arguments: Sequence[Node]) -> Node:
        return _node("call", head, head, *arguments)

    def method(self, operand: Node, name: lark.Token, arguments: Sequence[Node] = ()) -> Node:
        return self.call(Node("name", name.strip(".("), operand.position), [operand, *arguments])

    def repeat(self, variable: Node, count: Node) -> Node:
        return _node("group", variable, variable, count)

    def group(self, bracket: lark.Token, arguments: Sequence[Node] = ()) -> Node:
        return _node("group", bracket, *arguments)

    def arguments(self, *arguments: Node) -> Sequence[Node]:
        return arguments


@functools.cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, parser="lalr", lexer=_Tokens, transformer=_Builder())


class _Tokens(lark.lexer.Lexer):
    """Passes on the tokens of `_tokens`, which needs more context than a Lark lexer has."""

    def __init__(self, _: object) -> None:
        pass

    def lex(self, tokens: Any) -> Iterator[lark.Token]:  # type: ignore[override]
        return iter(tokens)


def check_length(text: str) -> None:
    if len(text) > LONGEST_TEXT:
        raise InputError(f"the text has {len(text)} characters, and the limit is {LONGEST_TEXT}")


def _tokens(text: str, functions: Collection[str], factors: Collection[int]) -> list[lark.Token]:
    tokens: list[lark.Token] = []
    brackets: list[lark.Token] = []
    for match in _TOKEN.finditer(text):
        token = lark.Token(match.lastgroup or "", match[0], match.start())
        if token.type == "SPACE":
            continue
        if token.type == "OTHER":
            raise error_at(text, match.start(), f"unexpected character {match[0]!r}")
        if token.type == "NAME" and token in functions:
            token.type = "FUNCTION"
        if token.type == "OPEN" and _opens_arguments(token, tokens, factors):
            token.type = "_APPLY"
            tokens[-1].type = tokens[-1].type.replace("FUNCTION", "NAME")
        if token.type == "BAR" and brackets and brackets[-1] == "|" and tokens[-1].type in _ENDS_OPERAND:
            token.type = "_CLOSE"
        if token.type == "BAR" and tokens and tokens[-1].type == "OR" and text[match.start() - 1] == "|":
            continue
        if token.type == "BAR" and _means_or(text, token, tokens):
            token.type = "OR"
        _track_brackets(text, token, brackets)
        tokens.append(token)
    if brackets:
        raise error_at(text, brackets[-1].start_pos or 0, "this bracket is never closed")
    return tokens


def _means_or(text: str, bar: lark.Token, before: list[lark.Token]) -> bool:
    """Whether a bar that closes nothing is that of `x < 0 || x > 1` or `(x < 0) | (x > 1)`."""
    if not before or before[-1].type not in _ENDS_OPERAND:
        return False
    if text.startswith("||", bar.start_pos):
        return any(token.type == "ORDER" for token in before)
    depth = 0
    for token in reversed(before):
        depth += (token.type == "_CLOSE") - (token.type in _OPENING)
        if depth == 0 or token.type == "ORDER":
            break
    return depth > 0


def _opens_arguments(bracket: lark.Token, before: list[lark.Token], factors: Collection[int]) -> bool:
    if not before:
        return False
    last = before[-1]
    head = before[-2] if last.type == "PRIMES" and len(before) > 1 else last
    touches = (last.start_pos or 0) + len(last) == bracket.start_pos
    return last.type == "FUNCTION" or (head.type == "NAME" and touches and head.start_pos not in factors)


def _track_brackets(text: str, token: lark.Token, brackets: list[lark.Token]) -> None:
    position = token.start_pos or 0
    if token.type in _OPENING:
        brackets.append(token)
        if len(brackets) > DEEPEST_NESTING:
            raise error_at(text, position, f"the nesting is deeper than the limit of {DEEPEST_NESTING}")
    elif token.type == "_CLOSE" and (not brackets or _CLOSING[brackets.pop()[-1]] != token):
        raise error_at(text, position, "this bracket has no partner")
    elif token.type == "_COMMA" and not brackets:
        raise error_at(text, position, SYSTEM if text.count("=") > 1 else "unexpected comma; decimals take a point")


def parse(text: str, functions: Collection[str] = (), factors: Collection[int] = ()) -> Node:
    """The tree of one expression or relation.

    The names in `functions` may go without brackets. A name at a position in `factors` multiplies the bracket after it.
    """
    check_length(text)
    return _parsed(text, frozenset(functions), frozenset(factors))


@functools.lru_cache(maxsize=8)
def _parsed(text: str, functions: frozenset[str], factors: frozenset[int]) -> Node:
    """An equation is read once to find its unknown, and again to build it."""
    tokens = _tokens(text, functions, factors)
    if not tokens:
        raise InputError("the text is empty")
    try:
        tree: Any = _parser().parse(tokens)
    except _TooDeep as error:
        raise error_at(text, error.args[0], "this chain of operators is longer than the limit") from None
    except lark.UnexpectedToken as error:
        if error.token.type == "$END":
            raise error_at(text, len(text), "the text ends too early") from None
        message = f"unexpected {str(error.token)!r}"
        if error.token.type == "RELATION" and text.count("=") > len(error.token):
            message = f"a second equals sign: {SYSTEM}"
        raise error_at(text, error.token.start_pos, message) from None
    return tree
