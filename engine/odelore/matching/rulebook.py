"""A set of rules, and the question that it answers: which of them apply to this equation, and what follows?"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence

import sympy as sp
from sympy import Expr, S, Symbol

from odelore.algebra.budget import LIMITS, allowance, cached, unmetered
from odelore.algebra.field import normal
from odelore.algebra.fitting.fit import Unknowns
from odelore.algebra.fitting.templates import Binding, bind
from odelore.algebra.nodes import mentions, substitute, symbols_of
from odelore.algebra.solving.isolate import isolate
from odelore.matching import application
from odelore.matching.document import suggestion
from odelore.matching.evaluation import Environment, Failure
from odelore.matching.match import Match
from odelore.matching.operators import Context
from odelore.matching.patterns import Matcher
from odelore.matching.rule import RESCALING, X_SCALE, X_SHIFT, Y_SCALE, Y_SHIFT, Rule
from odelore.matching.shapes import Form
from odelore.model.equation import Equation
from odelore.model.findings import NewVariables
from odelore.notation.jet import X, Y

Pairs = tuple[tuple[Expr, Expr], ...]
LinearBasis = Callable[[Equation], Sequence[Expr]]
_EVERYDAY = 880


class RuleBook:
    """Rules by falling priority. Their patterns are compiled for each order when it is first met."""

    def __init__(self, rules: Iterable[Rule], library: dict[str, Rule] | None = None) -> None:
        self.rules = sorted(rules, key=lambda rule: (-rule.priority, rule.id))
        self.by_id = {rule.id: rule for rule in self.rules}
        self.library = with_aliases(self.rules) if library is None else library
        self._matchers: dict[tuple[int, bool], dict[Form, Matcher[tuple[Rule, bool]]]] = {}
        self._by_order: dict[int, list[Rule]] = {}
        self._subsets: dict[object, RuleBook] = {}
        for rule in self.rules:
            other = self.library.get(rule.file.swap or "")
            if rule.file.swap and (other is None or other.file.swap):
                advice = suggestion(rule.file.swap, self.library.keys() - {rule.id})
                raise rule.document.error(("swap",), f"swap: there is no plain rule {rule.file.swap}{advice}")

    def subset(self, name: object, wanted: Callable[[Rule], bool]) -> RuleBook:
        """The rules that are wanted, remembered under a name."""
        if name not in self._subsets:
            self._subsets[name] = RuleBook(filter(wanted, self.rules), self.library)
        return self._subsets[name]

    def base(self, rule: Rule) -> Rule:
        """The rule that holds the pattern and the conclusions."""
        return self.library[rule.file.swap] if rule.file.swap else rule

    def of_order(self, order: int) -> list[Rule]:
        if order not in self._by_order:
            fits = (rule for rule in self.rules if self.base(rule).may_have_order(order))
            self._by_order[order] = [rule for rule in fits if order <= 2 or not rule.file.swap]
        return self._by_order[order]

    def _compile(self, order: int, everyday: bool) -> dict[Form, Matcher[tuple[Rule, bool]]]:
        matchers: dict[Form, Matcher[tuple[Rule, bool]]] = {}
        for rule in dict.fromkeys(map(self.base, self.of_order(order))):
            if _is_everyday(rule) == everyday and rule.pattern is not None:
                matcher = matchers.setdefault(rule.pattern.form, Matcher())
                for rescaled, shapes in ((False, rule.shapes), (True, rule.rescaled_shapes)):
                    for shape in shapes:
                        matcher.add((rule, rescaled), shape)
        return matchers

    def matcher(self, form: Form, everyday: bool) -> Matcher[tuple[Rule, bool]] | None:
        if (form.order, everyday) not in self._matchers:
            with unmetered():
                self._matchers[form.order, everyday] = self._compile(form.order, everyday)
        return self._matchers[form.order, everyday].get(form)

    def conclude(
        self,
        rule: Rule,
        equation: Equation,
        linear_basis: LinearBasis,
        evidence_only: bool = False,
        failed: Failure = lambda *_: None,
    ) -> Match | None:
        """What the rule says of the equation, or None if it does not apply. The findings are not yet verified."""
        if rule.file.swap:
            if equation.rhs is None or equation.rhs == 0:
                return None
            if not any(Environment(rule, Context(equation, linear_basis), {}).satisfying(rule.conditions, failed)):
                return None
            other = self.conclude(self.base(rule), equation.swapped, linear_basis, evidence_only, failed)
            return other and application.swapped(rule, other, equation)
        if not any(Environment(rule, Context(equation, linear_basis), {}).satisfying(rule.preconditions, failed)):
            return None
        for start, rescaling in self.fittings(rule, equation, linear_basis):
            if rescaling is None:
                match = application.direct(rule, start, evidence_only, failed)
            else:
                match = application.rescaled(rule, start, rescaling, evidence_only, failed)
            if match is not None:
                return match
        return None

    def fittings(
        self, rule: Rule, equation: Equation, linear_basis: LinearBasis
    ) -> Iterator[tuple[Environment, NewVariables | None]]:
        """Each match of the pattern, ready for the rule's conditions."""
        for binding, rescaling in itertools.islice(self._bindings(rule, equation), application.MOST_MATCHES):
            subject = equation if rescaling is None else Equation.explicit(equation.order, _standard(rule, binding))
            yield Environment(rule, Context(subject, linear_basis), binding), rescaling

    def may_apply(self, rule: Rule, equation: Equation) -> bool:
        """A quick refusal of most rules: by their first conditions, or by the shape of the equation."""
        if rule.pattern is None:
            return True
        if rule.pattern.form.is_implicit:  # to solve the equation for x or y costs more than any condition
            context = Context(equation, lambda _: ())
            if not any(Environment(rule, context, {}).satisfying(rule.preconditions, lambda *_: None)):
                return False
        return rule in _matches(self, rule.pattern.form, _is_everyday(rule), equation)

    def _bindings(self, rule: Rule, equation: Equation) -> Iterator[tuple[Binding, NewVariables | None]]:
        """Each way in which the pattern matches, as it stands or else after a rescaling."""
        if rule.pattern is None:
            yield {}, None
            return
        if rule.pattern.takes_any_side:
            yield from () if equation.rhs is None else [({rule.pattern.template: equation.rhs}, None)]
            return
        form, constants = rule.pattern.form, rule.constants
        for rescaled, pairs in _matches(self, form, _is_everyday(rule), equation).get(rule, ()):
            if rescaled:
                yield from _rescalings(form.variables, constants, pairs)
            else:
                yield from ((binding, None) for binding in _fits(form.variables, constants, pairs))


def with_aliases(rules: Iterable[Rule]) -> dict[str, Rule]:
    """Each rule by its id, and by those of its aliases that are no other rule's id."""
    by_id = {rule.id: rule for rule in rules}
    return {alias: rule for rule in by_id.values() for alias in rule.file.aliases} | by_id


def _rescalings(
    variables: tuple[Symbol, ...], constants: tuple[Symbol, ...], pairs: Pairs
) -> Iterator[tuple[Binding, NewVariables]]:
    """Those with positive scales first, and imaginary ones last."""
    unknowns, others = Unknowns(variables, (*constants, *RESCALING), (X_SCALE, Y_SCALE)), []
    for binding in itertools.islice(unknowns.fit_all(pairs, {}), 2 * application.MOST_MATCHES):
        with allowance() as attempt:
            binding = _with_defaults(binding)
            change = NewVariables(binding[X_SCALE] * X + binding[X_SHIFT], binding[Y_SCALE] * Y + binding[Y_SHIFT])
        if not (attempt.finished and mentions(change.t, X) and mentions(change.u, Y)):
            continue
        if any(binding[s].has(sp.I) or binding[s].could_extract_minus_sign() for s in (X_SCALE, Y_SCALE)):
            others.append((binding, change))
        else:
            yield binding, change
    yield from sorted(others, key=lambda pair: pair[1].t.has(sp.I) + pair[1].u.has(sp.I))


def _is_everyday(rule: Rule) -> bool:
    """These have a matcher of their own, so that an easy equation need not wait for the others to compile."""
    return rule.priority >= _EVERYDAY


@cached
def _fits(variables: tuple[Symbol, ...], constants: tuple[Symbol, ...], pairs: Pairs) -> list[Binding]:
    return list(itertools.islice(Unknowns(variables, constants).fit_all(pairs, {}), application.MOST_MATCHES))


@cached
def _matches(book: RuleBook, form: Form, everyday: bool, equation: Equation) -> dict[Rule, list[tuple[bool, Pairs]]]:
    """One pass of the many-to-one matcher: for each rule, its templates with the values that they must take."""
    sides: Sequence[Expr] = ()
    if form.order == equation.order and form.solved_for == equation.top:
        sides = () if equation.rhs is None else (equation.rhs,)
    elif form.order == equation.order:
        with allowance(LIMITS.glance):
            sides = [normal(side) for side in isolate(equation.core, form.solved_for)]
    found: dict[Rule, list[tuple[bool, Pairs]]] = {}
    matcher = book.matcher(form, everyday) if sides else None
    if matcher:
        for side in sides:
            for (rule, rescaled), pairs in matcher.match(form.describe(side)):
                found.setdefault(rule, []).append((rescaled, tuple(pairs)))
    return {rule: sorted(matches, key=lambda match: match[0]) for rule, matches in found.items()}


def _with_defaults(binding: Binding) -> Binding:
    """Whatever part of a rescaling is still open stays as it is, and a constant that can be traded for it is 1."""
    neutral = {X_SCALE: S.One, X_SHIFT: S.Zero, Y_SCALE: S.One, Y_SHIFT: S.Zero}
    traded = {s: S.One for part in RESCALING for s in symbols_of(binding.get(part, part)) if s.name[0] == "?"}
    defaults = {symbol: value for symbol, value in (traded | neutral).items() if symbol not in binding}
    return {key: normal(substitute(value, defaults)) for key, value in binding.items()} | defaults


def _standard(rule: Rule, binding: Binding) -> Expr:
    assert rule.pattern is not None
    return bind(rule.pattern.template, binding)
