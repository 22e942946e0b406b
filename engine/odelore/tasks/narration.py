"""The steps of a derivation, in the user's names and in letters that cannot be taken for them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import sympy as sp
from sympy import Expr, Symbol

from odelore.algebra.nodes import mentions, nesting, symbols_of
from odelore.algebra.structure import collect
from odelore.matching.wording import listed
from odelore.model.findings import Conclusion
from odelore.model.letters import as_in, distinct_letters, is_named, letter, letters_in, names_in, relettered
from odelore.model.result import Step
from odelore.model.transform import NEW_X, new_jet
from odelore.notation.jet import X, constants_of
from odelore.notation.limits import HIGHEST_ORDER
from odelore.notation.names import Names
from odelore.output.result import Steps
from odelore.strategy import outcome as working
from odelore.tasks.export import readable

_NEW_JETS = tuple(map(new_jet, range(HIGHEST_ORDER + 2)))
_CHECKS = {
    "exact": "Substituting back into the equation verifies {} exactly.",
    "numerical": "Ball arithmetic confirms {}, but only numerically.",
}


def derivation(names: Names, steps: Sequence[working.Step], checks: Mapping[str, tuple[str, ...]]) -> Steps:
    told = _told(names, steps)
    answers = {key: hows for key, hows in checks.items() if key.endswith("solutions")} or checks
    verdicts = []
    for how, sentence in _CHECKS.items():
        if kinds := [_noun(key, hows.count(how)) for key, hows in answers.items() if how in hows]:
            verdicts.append(sentence.format(listed([f"the {kind}" for kind in kinds])))
    return Steps([*told, Step(" ".join(verdicts))] if told and verdicts else told)


def _noun(key: str, count: int) -> str:
    plural = "general solutions" if key == "solutions" else key.replace("_", " ")
    return plural if count > 1 and key != "solutions" else plural.replace("ries", "rys").removesuffix("s")


def _told(names: Names, steps: Sequence[working.Step]) -> tuple[Step, ...]:
    """A family's advice words the change of variables that follows it. What only repeats the last step is left out."""
    found: list[Step] = []
    advice = None
    for step in steps:
        if step.conclusion:
            told = list(_introduction(names, step.conclusion))
        elif advice and step.kind == "change":
            told = [replace(_step(names, step, {}), text=found.pop().text)]
        else:
            told = [_step(names, step, {})]
            if advice and advice.startswith("Multiply") and step.kind == "factor":
                found.pop()
        advice = step.conclusion.advice if step.conclusion and not step.conclusion.working else None
        for each in told:
            if found and each.text == found[-1].text and not (each.steps or found[-1].steps):
                found[-1] = replace(each, formulas=found[-1].formulas + each.formulas)
            elif not (found and _repeats(each, _last(found[-1]))):
                found.append(each)
    return tuple(found)


def _repeats(step: Step, last: Step) -> bool:
    return not step.steps and (step.formulas == last.formulas if step.formulas else step.text == last.text)


def _last(step: Step) -> Step:
    return _last(step.steps[-1]) if step.steps else step


def _introduction(names: Names, conclusion: Conclusion) -> Iterator[Step]:
    """The family and what its letters stand for; then its own working, or else why it applies and its advice."""
    worked = conclusion.working() if conclusion.working else []
    reasons = [] if worked else [text for text in conclusion.conditions if "≠" not in text and "zero" not in text]
    texts = [each.text for each in worked] or [conclusion.advice]
    words = " ".join([conclusion.form, *reasons, *texts])
    bindings = {name: e for name, e in conclusion.bindings.items() if name in names_in(words) or not conclusion.form}
    bindings = {name: e for name, e in bindings.items() if not is_named(e, name)}
    shown = {s for each in worked for pair in each.formulas for e in pair for s in symbols_of(e)}
    introduced = [name for name in names_in(words) if letter(name) in shown]
    new = names.renamed(False)
    unbound = letters_in(conclusion.form).difference(conclusion.bindings, _variables(names))
    letters = distinct_letters([*bindings, *introduced, *unbound], new.taken, words)
    lead = f"{conclusion.title}: {conclusion.form}" if conclusion.form else conclusion.title
    lead += f". It applies because {'; '.join(reasons)}." if reasons else "."
    form = relettered(conclusion.form, _variables(names) | letters)
    named: list[tuple[str | Expr, Expr]] = [(as_in(form, letters.get(name, name)), e) for name, e in bindings.items()]
    yield _step(names, working.Step(lead, named), letters)
    letters = {name: name for name in introduced} | letters
    for text, formulas in worked:
        variable = NEW_X if any(mentions(e, NEW_X) for pair in formulas for e in pair) else X
        sides: list[tuple[str | Expr, Expr]] = [(_tidied(left), _tidied(right)) for left, right in formulas]
        step = _step(names, working.Step(text, sides, variable=variable), letters, is_worked=True)
        yield replace(step, formulas=tuple(dict.fromkeys(step.formulas)))
    if conclusion.advice and not conclusion.working:
        yield _step(names, working.Step(conclusion.advice), letters)


def _tidied(e: Expr) -> Expr:
    """Sums stay sums: a constant or a letter is not drawn into a quotient, and an undone integral stays so."""
    own = (*constants_of(e), *(s for s in symbols_of(e) if s.name.startswith("$letter") or s in _NEW_JETS))
    if nesting(e):
        return e
    terms = collect(e, *own).items() if own else [(sp.S.One, e)]
    return sp.Add(*(key * (readable(value) or value) for key, value in terms))


def _step(names: Names, step: working.Step, letters: Mapping[str, str], is_worked: bool = False) -> Step:
    inner = names if step.variable is None else names.renamed(step.variable == X)
    table = {NEW_X: inner.variable} | {letter(name): Symbol(own) for name, own in letters.items()}
    used = {s for pair in step.formulas for e in pair if not isinstance(e, str) for s in symbols_of(e)}
    if step.variable is not None:
        table |= {u: sp.Derivative(inner.func, (inner.variable, k)) for k, u in enumerate(_NEW_JETS) if u in used}
        table[new_jet(0)] = inner.func
    formulas = []
    for left, right in step.formulas:
        value = readable(right) if isinstance(left, str) or (step.variable is not None and not is_worked) else right
        if value is not None and (step.variable is not None or not mentions(value, NEW_X)):
            name = Symbol(_label(left, names)) if isinstance(left, str) else names.export(left, table)
            formulas.append(sp.Eq(name, names.export(value, table), evaluate=False))
    introduced = [table[letter(name)] for name in letters if letter(name) in used]
    text = relettered(step.text, _variables(names) | dict(letters))
    return Step(text, tuple(formulas), _told(inner, step.inner), (names.func, inner.func, *introduced))


def _variables(names: Names) -> dict[str, str]:
    new = names.renamed(False)
    return {"x": names.variable.name, "y": names.func.name, "t": new.variable.name, "u": new.func.name}


def _label(label: str, names: Names) -> str:
    """y1 and yp follow the name of the unknown."""
    if not re.fullmatch(r"y(\d+|p)", label):
        return label
    name = names.func.name + ("_p" if label == "yp" else label[1:])
    return name if name not in names.taken else f"{name}_h"
