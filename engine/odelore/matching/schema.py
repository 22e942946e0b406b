"""The format of a rule file. It is public: a file that loads today must load in every later release."""

from __future__ import annotations

from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

FORMAT = 1
ID_PATTERN = r"^[a-z0-9][a-z0-9_-]*$"
FORMULA_KEYS = ("integrating_factor", "first_integral", "homogeneous_solution")
CURVE_KEYS = ("solution", "singular_solution")
CONCLUSION_KEYS = (*FORMULA_KEYS, *CURVE_KEYS, "particular_solution", "symmetry", "change")
Formulas = str | list[str]
Id = Annotated[str, Meta(description="Lower-case words with hyphens.", pattern=ID_PATTERN, max_length=80)]


def _about(text: str, **limits: Any) -> Meta:
    return Meta(description=text, **limits)


class Examples(Struct, forbid_unknown_fields=True):
    match: Annotated[list[str], _about("Equations that the rule must recognise.")] = []
    reject: Annotated[list[str], _about("Near misses that it must not.")] = []


class Generator(Struct, forbid_unknown_fields=True):
    xi: Annotated[str, _about("How x moves.")] = "0"
    eta: Annotated[str, _about("How y moves.")] = "0"


class Change(Struct, forbid_unknown_fields=True):
    """Either t and u in terms of x, y, y'; or x and y in terms of t, u, u'. The new equation may be stated."""

    t: str | None = None
    u: str | None = None
    x: str | None = None
    y: str | None = None
    equation: str | None = None
    leads_to: Annotated[str | None, _about("The rule that the new equation must match; `rules check` tests it.")] = None


class StepText(Struct, forbid_unknown_fields=True):
    say: Annotated[str, _about("What is done, in a sentence.")]
    show: Annotated[Formulas, _about("Equations. They may use a new letter that this or an earlier `say` names.")] = []


class Statement(Struct, forbid_unknown_fields=True, kw_only=True):
    """Conditions, and what follows from them."""

    name: str = ""
    odeadvisor: Annotated[Formulas, _about("Maple's labels. _nth_order stands for the equation's order.")] = []
    rank: Annotated[int | None, _about("Where classify lists it, if not at its priority.")] = None
    let: Annotated[dict[str, str], _about("Named formulas, evaluated when first needed.")] = {}
    when: Annotated[Formulas, _about("Conditions, checked in order.")] = []
    because: Annotated[str, _about("The conditions in words, where their formulas would not tell a reader.")] = ""
    integrating_factor: Formulas = []
    first_integral: Formulas = []
    solution: Annotated[Formulas, _about("Branches of the general solution.")] = []
    singular_solution: Formulas = []
    particular_solution: Annotated[Formulas, _about("One solution y = ..., from which the strategy goes on.")] = []
    homogeneous_solution: Annotated[Formulas, _about("Solutions of a linear equation's homogeneous part.")] = []
    symmetry: Generator | None = None
    change: Change | None = None
    advice: Annotated[str, _about("One line on how to solve the family.")] = ""
    steps: Annotated[list[StepText], _about("The working that `--steps` shows, in place of the advice.")] = []


class RuleFile(Statement, forbid_unknown_fields=True, kw_only=True):
    """One family of differential equations."""

    id: Id
    aliases: Annotated[list[Id], _about("Other ids by which the rule is known.")] = []
    format: Annotated[int, _about("The version of this format.", ge=1)] = FORMAT
    disabled: Annotated[bool, _about("Switch off the rule with this id.")] = False
    priority: Annotated[int, _about("Higher is tried first.")] = 500
    pattern: Annotated[str | None, _about("The general form. P(x) is any function of x; a bare name, a constant.")] = (
        None
    )
    order: Annotated[str, _about("Without a pattern: 2, 2+ or 1-2.", pattern=r"^\d\d?(\+|-\d\d?)?$")] | None = None
    swap: Annotated[str | None, _about("In place of a pattern: the rule that applies once x and y are exchanged.")] = (
        None
    )
    form: Annotated[str, _about("The general form as shown to users, where the pattern does not say it.")] = ""
    rescale: Annotated[bool, _about("Also match after a shift or rescaling of x and y.")] = False
    unknowns: Annotated[
        list[str], _about("Constants for the conditions to determine, and functions to eliminate.")
    ] = []
    cases: Annotated[list[Statement], _about("One must hold. A case without `when` holds if no earlier one does.")] = []
    label_only: Annotated[bool, _about("The conclusions are evidence for classify, and are not used to solve.")] = False
    no_closed_form: Annotated[bool, _about("The family has in general no closed-form solution.")] = False
    canonical: Annotated[bool, _about("The pattern is a standard form, and to reach it is an answer.")] = False
    references: Formulas = []
    examples: Examples = msgspec.field(default_factory=Examples)


def as_list(value: Formulas) -> list[str]:
    return [value] if isinstance(value, str) else value


def json_schema() -> dict[str, Any]:
    """For editors. YAML reads a formula such as 1 as a number, so numbers are allowed wherever text is."""

    def widen(node: Any) -> Any:
        if isinstance(node, list):
            return [widen(item) for item in node]
        if not isinstance(node, dict):
            return node
        wider = {key: widen(value) for key, value in node.items()}
        return wider | {"type": ["string", "number"]} if node.get("type") == "string" else wider

    schema = widen(msgspec.json.schema(RuleFile))
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
