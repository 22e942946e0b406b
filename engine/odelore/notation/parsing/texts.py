"""Reading an equation from text: which item is the equation, what its unknown is, and what came with it."""

from __future__ import annotations

import itertools
import re
from typing import NamedTuple

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.errors import InputError, error_at
from odelore.notation.jet import X, order_of
from odelore.notation.names import Names
from odelore.notation.parsing.dialects import translate
from odelore.notation.parsing.doubts import doubts
from odelore.notation.parsing.equations import EquationBuilder
from odelore.notation.parsing.latex import GREEK
from odelore.notation.parsing.pasted_conditions import ConditionBuilder, from_values
from odelore.notation.parsing.pasting import Paste, take_apart
from odelore.notation.parsing.splitting import EQUALS, has_equals, outside, split
from odelore.notation.parsing.syntax import SYSTEM, Node, check_length, parse
from odelore.notation.parsing.variables import EVALUATIONS, Usage, head_of, is_derivative_call
from odelore.notation.parsing.vocabulary import BRACKETLESS
from odelore.notation.printing import plain

Func = tuple[str, str | None]
_OPERATOR_NAME = re.compile(rf"(?<![A-Za-z_])D(?:\^?(\d\d?) ?)?((?:{'|'.join(GREEK)}|[A-Za-z])\d?)\b")
_BOUNDED = re.compile(r"\b(?:bounded|finite|regular)\b|^(?:\||[aA]bs).*<\s*(?:oo|[iI]nfinity)$")
_KIND = re.compile(r"^Element\[|∈|::|^(?:real|positive)$|\bin Reals$")
_SWITCHES = re.compile(r"(?i)\b(?:heaviside|dirac|delta\b|unitstep|piecewise)")


class Text(NamedTuple):
    sides: tuple[Expr, Expr]
    names: Names
    ics: tuple[str, ...]
    assumptions: tuple[str, ...]
    notes: tuple[str, ...]


def parsed(source: str) -> tuple[str, Node]:
    check_length(source)
    text = translate(source)
    return text, parse(text, BRACKETLESS)


def prepared(
    source: str, names: Names, paste: Paste | None = None, kind: type[EquationBuilder] = EquationBuilder
) -> tuple[EquationBuilder, Node]:
    """A builder and its tree, now that the unknown tells what is a product and what is a call."""
    paste = paste or Paste()
    if not paste.is_mathematica:  # f (x) is f(x)
        source = re.sub(rf"(?<=[\w']) +(?=\(\s*{re.escape(names.variable.name)}\s*\))", "", source)
    text, tree = parsed(source)
    usage = Usage(text).note(tree)
    if factors := usage.factors(names.func.name, names.variable.name, paste.is_mathematica):
        tree = parse(text, BRACKETLESS, factors)
        usage = Usage(text).note(tree)
    return kind(usage, names, tree, paste), tree.unbracketed()


def sides_of(builder: EquationBuilder, tree: Node) -> tuple[Expr, Expr]:
    if tree.kind == "relation" and tree.text != "!=":
        left, right = tree.children
    elif tree.kind == "call" and tree.text == "Eq" and len(tree.children) == 3:
        _, left, right = tree.children
    else:
        return builder.build(tree), S.Zero
    return builder.build(left), builder.build(right)


def read_text(source: str, func: Func | None, hint: Func | None, given: Expr | None = None) -> Text:
    """`func` names the unknown, and `hint` does so where nothing else does. `given` is `func` as a SymPy object."""
    paste = take_apart(source)
    items = [_as_derivative(translate(re.sub(r"::\s*positive$", " > 0", item))) for item in paste.items]
    if paste.is_mathematica:
        items = [re.sub(r"(?<=[\w']) +\[", "[", item) for item in items]
    remarks = [item for item in items if _BOUNDED.search(item)]
    kinds = [item for item in items if _KIND.search(item)]
    paste.notes += [f"the assumption {item} was passed over" for item in kinds]
    items = [link for item in items if item not in remarks + kinds for link in _links(item)]
    if not items:
        raise InputError("the text is empty")
    equation = items.pop(max(range(len(items)), key=lambda n: _rank(items[n])) if len(items) > 1 else 0)
    if paste.call and re.fullmatch(r"\w{2,}", equation) and not _OPERATOR_NAME.fullmatch(equation):
        raise InputError(f"{equation} is not defined in the pasted text; write the equation in its place")
    if items or paste.call or _SWITCHES.search(equation):
        hint = hint and (hint[0], None)
    equation, unknown, variable = _variables(equation, paste, _agreed(func, paste), hint)
    names = Names(sp.Function(unknown)(Symbol(variable)) if given is None else given)
    builder, tree = prepared(equation, names, paste)
    sides = sides_of(builder, tree)
    if paste.values:
        items += from_values(paste.values, unknown, max(map(order_of, sides)), paste.call.endswith("laplace"))
    ics, assumptions, notes = [], [], [*paste.notes, *doubts(builder, tree)]
    for item in items:
        item = re.sub(rf"\b({unknown}'*) +\(", r"\1(", _with_primes(item, unknown))
        other, tree = prepared(item, names, paste, ConditionBuilder)
        assert isinstance(other, ConditionBuilder)
        if has_equals(item) or not re.search("[<>]|!=", outside(item)):
            ics.append(other.written(tree))
            notes += other.notes
            if "e" in other.parameters and "e" not in builder.parameters:
                notes.append("e was read as a parameter; Euler's number is exp(1)")
        elif (claim := other.condition(tree)).has(X) or order_of(claim) >= 0 or other.points:
            notes.append(f"the restriction {item} was passed over")
        else:
            assumptions.append(plain(names.export(claim)))
    return Text(sides, names, (*ics, *remarks), tuple(assumptions), tuple(dict.fromkeys(notes)))


def _as_derivative(text: str) -> str:
    """y dx + x dy = 0, divided by dx."""
    if "'" not in text and re.search(r"\bdx\b", text) and re.search(r"\bdy\b(?!\s*/)", text):
        return re.sub(r"\bdy\b", "(y')", re.sub(r"\bdx\b", "(1^1)", text))
    return text


def _links(item: str) -> list[str]:
    """y(0) = y'(0) = 0 is two conditions."""
    *lefts, last = split(item, EQUALS) or [""]
    if len(lefts) > 1 and all(re.fullmatch(r"\w+'*[(\[]\0*[)\]]", outside(left)) for left in lefts):
        return [f"{left} = {last}" for left in lefts]
    return [item]


def _rank(item: str) -> tuple[int, int]:
    """The equation is the item with a derivative that is not taken at a point, or else with the highest one."""

    def ranks(node: Node) -> list[tuple[int, int]]:
        head = head_of(node.children[0] if node.kind == "call" else node)
        if node.kind == "call" and node.text in EVALUATIONS:
            return []
        order = head[1] if head else node.kind in ("leibniz", "primes")
        if head and (operator := _OPERATOR_NAME.fullmatch(head[0])):
            order = int(operator[1] or 1)
        if is_derivative_call(node) or (order and node.kind != "call"):
            return [(2, order)]
        here = [(1, order)] if order and node.children[1].kind == "name" else []
        return here + [rank for child in node.children[node.kind == "call" :] for rank in ranks(child)]

    is_value = re.match(r"(?:\(\0*\)|d\S*/d\w+)\s*\(\0*\)\s*=", outside(item))
    return max([] if is_value else ranks(parse(item, BRACKETLESS)), default=(0, 0))


def _agreed(func: Func | None, paste: Paste) -> tuple[str | None, str | None]:
    """What the caller and the pasted call say of the unknown and its variable."""
    pairs = list(zip(func or (None, None), (paste.unknown, paste.variable), strict=True))
    for ours, theirs in pairs:
        if ours and theirs and ours != theirs:
            raise InputError(f"func names {ours}, but the pasted call names {theirs} in its place")
    return pairs[0][0] or pairs[0][1], pairs[1][0] or pairs[1][1]


def _variables(
    text: str, paste: Paste, named: tuple[str | None, str | None], hint: Func | None
) -> tuple[str, str, str]:
    """The text with MATLAB's derivatives rewritten, the unknown, and its variable."""
    tree = parse(text, BRACKETLESS)
    if tree.kind == "group" and sum(child.kind == "relation" for child in tree.children) > 1:
        raise error_at(text, tree.children[1].position, SYSTEM)
    usage = Usage(text).note(tree)
    likely, default = hint or ("y", None)
    stems = [] if usage.differentiated or usage.by else [match[2] for match in _OPERATOR_NAME.finditer(text)]
    present = [stem for stem in stems if stem in (*usage.plain, *usage.called)]
    unknown = named[0] or next(itertools.chain(present, stems), None) or usage.unknown(likely)
    default = named[1] or paste.declared.get(unknown) or (default if unknown == likely else None)
    if (rewritten := _with_primes(text, unknown)) != text:
        _refuse_mixed(text, unknown)
        text, usage = rewritten, Usage(rewritten).note(parse(rewritten, BRACKETLESS))
        if len({*present, unknown}) > 1 and len(set(stems)) > 1:
            raise InputError(f"{' and '.join(dict.fromkeys(present))} are each differentiated, so {SYSTEM}")
        if not (named[1] or unknown in paste.declared or unknown == "t"):
            default = "x" if "x" in usage.plain and "t" not in usage.plain and not paste.call else "t"
    variable = usage.variable(unknown, default)
    if named[1] and variable != named[1]:
        raise InputError(f"the equation is written in {variable}, but func is {unknown}({named[1]})")
    usage.refuse_system(unknown)
    if unknown in BRACKETLESS:
        raise InputError(f"{unknown} is a known function, so it cannot be the unknown")
    return text, unknown, variable


def _with_primes(text: str, unknown: str) -> str:
    """MATLAB's Dy and D2y as y' and y''."""
    return re.sub(rf"(?<![A-Za-z_])D(?:\^?(\d\d?) ?)?{unknown}\b", lambda m: unknown + "'" * int(m[1] or 1), text)


def _refuse_mixed(text: str, unknown: str) -> None:
    other_style = re.search(rf"\b{unknown}(?:'|_dot)|d{unknown}\s*/", text)
    if other_style or re.search(r"\bD\b(?!\^\d+ ?\w|[(\[])", text):
        place = re.search(rf"D[\^\d ]*{unknown}\b", text)
        advice = f"ambiguous: write {unknown}' for a derivative, and D*{unknown} for a product"
        raise error_at(text, place.start() if place else 0, advice)
