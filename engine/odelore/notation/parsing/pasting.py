"""Finding the equation, its unknown and its conditions in what was pasted from another system.

That may be a list such as `y'' + y = 0, y(0) = 2`, a call such as `DSolve[...]` or `dsolve(...)`, or a few statements
that name the parts and then make the call. Names are replaced by the text that they stand for; nothing is run.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from odelore.errors import InputError, error_at
from odelore.notation.parsing.dialects import PARTIAL, in_plain_characters
from odelore.notation.parsing.latex import GREEK
from odelore.notation.parsing.splitting import has_equals, inside, items, lines, outside, split, unwrapped
from odelore.notation.parsing.syntax import SYSTEM, check_length

_NAME = r"[^\W\d]\w*"
_CALL = re.compile(
    r"\b((?:Parametric)?N?DSolve(?:Value)?|dsolve|odeadvisor|classify_ode|ode2|contrib_ode|desolve(?:_laplace)?)\s*[(\[]"
)
_MAXIMA_CONDITIONS = re.compile(r"\b(?:ic1|ic2|bc2|atvalue)\s*\(")
_MATHEMATICA = re.compile(r"DSolve|'\s*\[\s*(?:\w+|\\\[\w+\])\s*\]|\b(?:D|Derivative)\[(?![\d, ]+\]\()")
_PROMPT = re.compile(r"^[ \t]*(?:>>>|>>|>(?= )|\.\.\.(?= )|sage:|In ?\[\d+\]:=?|\(%i\d+\)|[Ss]olve(?= ))", re.MULTILINE)
_COMMENT = re.compile(r"\(\*.*?\*\)|/\*.*?\*/|(?:^|(?<=\s))(?:#|%+(?= +[A-Za-z]))[^\n]*|\.\.\.[ \t]*\n", re.DOTALL)
_QUOTED = re.compile(r"""(?<=[(,=])(\s*)(?:'([^']*)'|"([^"]*)")(?=\s*[,)])""")
_MODULE = re.compile(r"\b(?:sympy|sp|sym|sy|smp|sm|np|numpy|math)\.(?=[A-Za-z])")
_DECLARATION = re.compile(
    r"(?:import|from|syms|clear|clearvars|close|format)\s+[A-Za-z].*|clc|clear|restart|(?:Clear|ClearAll|Remove)\[.*"
    r"|(?:[\w, ()]+=\s*)?(?:symbols|Symbol|Function|function|var|sym|with|load|kill|depends|init_printing)\(.*",
    re.DOTALL,
)
# f[x_] := x^2, f(x) := x^2 and f := x -> x^2
_FUNCTION = re.compile(
    rf"({_NAME})(?:[(\[]([^\W\d_]\w*?)_?[)\]]\s*:?=(?!=)|\s*:=\s*\(?({_NAME})\)?\s*->)(.+)", re.DOTALL
)
_DECLARED_FUNC = re.compile(rf"({_NAME})\s*=\s*[Ff]unction\(.*\)\(({_NAME})\)|depends\(({_NAME}),\s*({_NAME})\)")
_DEFINITION = re.compile(rf"({_NAME})\s*(:=|:|=(?!=))\s*(.+)", re.DOTALL)
_FUNC = re.compile(rf"({_NAME})(?:[(\[]\s*({_NAME})\s*(,.*)?[)\]])?")
_KEYWORD = re.compile(r"([A-Za-z]\w+)\s*(->|:>|=(?!=))\s*(.*)", re.DOTALL)
_OPTION_WORDS = {"numeric", "series", "implicit", "explicit", "parametric", "useint", "lie", "true", "false"}
_OPTION_WORDS |= {"ignoreanalyticconstraints", "maxdegree", "expansionpoint", "order", "laplace"}


@dataclass
class Paste:
    """`items` holds the equation and its conditions in any order, each still in its own system's notation."""

    items: list[str] = field(default_factory=list)
    call: str = ""
    is_mathematica: bool = False
    unknown: str | None = None
    variable: str | None = None
    declared: dict[str, str] = field(default_factory=dict)  # the variable of each function that a statement declares
    values: list[str] = field(default_factory=list)  # Sage's conditions: a point, then values
    notes: list[str] = field(default_factory=list)


def take_apart(source: str) -> Paste:
    check_length(source)
    text = _MODULE.sub("", _COMMENT.sub(" ", _PROMPT.sub("", source.replace("\r", ""))))
    if _CALL.search(text):
        text = _QUOTED.sub(lambda match: match[1] + (match[2] or match[3] or ""), text)
    text = in_plain_characters(text)
    paste = Paste(is_mathematica=bool(_MATHEMATICA.search(text)))
    ends = r"[;$]|(?<!:):(?![=:])" if ":=" in text and not paste.is_mathematica else "[;$]"
    is_script = bool(_CALL.search(text)) or any(map(_DECLARATION.fullmatch, split(text, r"[;\n]")))
    script = _Script(paste, is_script)
    for statement in (line for part in split(text, ends) for line in lines(part, is_script)):
        script.read(statement)
    script.finish()
    return paste


class _Script:
    def __init__(self, paste: Paste, is_script: bool) -> None:
        self.paste, self.is_script = paste, is_script
        self.definitions: dict[str, str] = {}
        self.functions: dict[str, tuple[str, str]] = {}  # the variable and the formula of each
        self.loose: list[str] = []

    def read(self, statement: str) -> None:
        if call := _CALL.search(statement):
            if self.paste.call:
                raise error_at(statement, call.start(), "this is a second call; odelore takes one at a time")
            if self.loose and re.match(r"\s*%\s*[,)\]]", statement[call.end() :]):  # the statement before
                statement = statement[: call.end()] + statement[call.end() :].replace("%", self.loose.pop(), 1)
            if self.loose:
                raise error_at(self.loose[0], 0, "this statement cannot be read; write what it defines into the call")
            self.paste.call = call[1]
            self.arguments(split(self.expanded(inside(statement, call.end() - 1)), ","))
            self.paste.items += items("".join(split(statement, r"\bassuming\b")[1:]))
        if call or _MAXIMA_CONDITIONS.search(statement):
            for match in _MAXIMA_CONDITIONS.finditer(statement):
                self.maxima_conditions(match[0], split(self.expanded(inside(statement, match.end() - 1)), ","))
        elif self.paste.call:
            return  # what is done with the solution
        elif _DECLARATION.fullmatch(statement):
            self.declare(statement)
        elif re.match(r"assume\s*\(", statement):
            self.paste.items += items(inside(statement, statement.index("(")))
        elif self.is_script and (function := _FUNCTION.fullmatch(statement)):
            self.functions[function[1]] = function[2] or function[3], function[4]
        elif (definition := _DEFINITION.fullmatch(statement)) and self.defines(*definition.groups()):
            self.define(definition[1], definition[3])
        else:
            self.loose.append(statement)

    def defines(self, name: str, sign: str, value: str) -> bool:
        """Whether `name = value` gives a name to something, and is not itself the equation."""
        if sign != "=" or re.match(r"Eq\(|[^=]*==", value):
            return True
        return self.is_script and not _mentions(value, name)

    def define(self, name: str, value: str) -> None:
        value = self.expanded(value)
        if "->" in value:
            raise error_at(
                value, value.index("->"), f"a function cannot be defined here; write out {name} in its place"
            )
        self.definitions[name] = value

    def declare(self, statement: str) -> None:
        if statement.startswith("syms"):
            self.paste.declared |= re.findall(rf"({_NAME})\(({_NAME})\)", statement)
        elif match := _DECLARED_FUNC.match(statement):
            self.paste.declared[match[1] or match[3]] = match[2] or match[4]

    def expanded(self, text: str) -> str:
        for name, (variable, formula) in reversed(self.functions.items()):
            if re.search(rf"\b{name}'", text):
                raise InputError(f"{name} is defined and has a prime; write its derivative with diff or D")
            for call in reversed(list(re.finditer(rf"\b{name}[(\[]", text))):
                argument = inside(text, call.end() - 1)
                value = argument if re.fullmatch(_NAME, argument) else f"({argument})"
                body = value.join(re.split(rf"\b{variable}\b", formula))
                text = f"{text[: call.start()]} ({body}) {text[call.end() + len(argument) + 1 :]}"
                check_length(text)
        for name, value in self.definitions.items():
            is_list = _is_statement(value)
            if is_list:  # MATLAB's lists need no commas
                text = re.sub(rf"\b{name} +(?=[^\W\d])", f"{name}, ", text)
            elif _mentions(value, name):
                continue
            keyword = r"(?!\s*=)" if name in ("ics", "eq", "func") else ""
            written = value if is_list or _FUNC.fullmatch(value) else f"({value})"
            text = written.join(re.split(rf"(?<![\w.%]){name}\b{keyword}", text))
            check_length(text)
        return text

    def finish(self) -> None:
        """Without a call, the problem is the statements that were left over, and those that were given names."""
        if not self.paste.call:
            named = [value for value in self.definitions.values() if _is_statement(value)]
            last = list(self.definitions.values())[-1:]
            self.definitions = {name: value for name, value in self.definitions.items() if value not in named}
            found = [self.expanded(statement) for statement in (*self.loose, *named)] or last
            self.paste.items += dict.fromkeys(item for statement in found for item in items(statement))

    def arguments(self, arguments: list[str]) -> None:
        paste = self.paste
        for place, argument in enumerate(arguments):
            keyword = _KEYWORD.fullmatch(argument)
            if keyword and not re.fullmatch(r"D\d?[A-Za-z]", keyword[1]) and (place or keyword[1] in ("eq", "de")):
                self.keyword(keyword[1], keyword[3])
            elif place == 0 or (paste.call == "dsolve" and _is_statement(argument)):
                paste.items += items(argument)
            elif place == 2 and paste.call.startswith("desolve"):
                self.keyword("ics", argument)
            elif paste.call != "dsolve":
                self.keyword({1: "func", 2: "ivar"}.get(place, argument), argument)
            elif argument.lower() in _OPTION_WORDS or argument.isdigit():
                self.keyword(argument, "")
            else:
                self.dsolve_name(argument)

    def dsolve_name(self, argument: str) -> None:
        """A name alone is the unknown in SymPy, and the variable in MATLAB."""
        text = " ".join(self.paste.items)
        if not re.fullmatch(_NAME, argument) or re.search(rf"diff\(\s*{argument}\b|\b{argument}(?:\.diff|\(|')", text):
            self.keyword("func", argument)
        elif len(argument) == 1 or argument.lower() in GREEK:
            self.keyword("ivar", argument)
        else:
            raise InputError(f"{argument} is not defined in the pasted text; write it out in its place")

    def keyword(self, key: str, value: str) -> None:
        paste, parts = self.paste, split(unwrapped(value) or value, ",")
        if key in ("eq", "de", "Assumptions"):
            paste.items += items(value)
        elif key == "ics" and paste.call.startswith("desolve"):
            paste.values = [] if value == "None" else parts
        elif key == "ics":
            paste.items += [" = ".join(split(part, ":")) for part in parts if part not in ("None", "{}")]
        elif key in ("func", "dvar"):
            self.name_unknown(value, parts)
        elif key == "ivar":
            if not parts or len(parts) == 2 or not re.fullmatch(_NAME, parts[0]):
                raise error_at(value, 0, PARTIAL if len(parts) == 2 else "expected the independent variable")
            paste.variable = parts[0]
        else:
            paste.notes.append(f"the option {key} was passed over")

    def name_unknown(self, value: str, parts: list[str]) -> None:
        if len(parts) == 2 and self.paste.call.startswith("desolve") and re.fullmatch(_NAME, parts[1]):
            self.paste.variable = parts.pop()
        found = [match for part in parts if (match := _FUNC.fullmatch(part.replace("'", "")))]
        if not found or len(found) < len(parts):
            raise error_at(value, 0, "expected the unknown function, such as y(x)")
        if found[0][3] or len({match[1] for match in found}) > 1:
            raise error_at(value, 0, PARTIAL if found[0][3] else SYSTEM)
        self.paste.unknown, self.paste.variable = found[0][1], found[0][2] or self.paste.variable

    def maxima_conditions(self, call: str, arguments: list[str]) -> None:
        """atvalue(y(x), x = 0, 1), or ic2(solution, x = 0, y = 1, 'diff(y, x) = 0) and its like."""
        if call.startswith("atvalue") and len(arguments) == 3:
            self.paste.items.append(f"at({arguments[0]}, {arguments[1]}) = {arguments[2]}")
            return
        point = ""
        for argument in arguments[1:]:
            if len(sides := split(argument, "=")) != 2:
                raise error_at(argument, 0, "expected a point such as x = 0, or a value such as y = 1")
            if not point or sides[0] == split(point, "=")[0]:
                point = argument
            else:
                self.paste.items.append(f"at({sides[0]}, {point}) = {sides[1]}")


def _mentions(text: str, name: str) -> bool:
    return re.search(rf"\b{name}\b", text) is not None


def _is_statement(text: str) -> bool:
    """Whether this is an equation or a list of them, and not a value."""
    parts = items(text)
    return any(has_equals(part) or part.startswith("Eq(") or ":" in outside(part) for part in parts)
