"""The searches for linear equations. Those that give a whole basis without integrals come before the named families."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from sympy import Expr, I, Mul, S, exp

from odelore.algebra.budget import LIMITS
from odelore.algebra.calculus import diff
from odelore.algebra.field import Field, normal
from odelore.algebra.nodes import arbitrary, nesting, ordered
from odelore.algebra.numeric import is_zero
from odelore.algebra.solving.linear import exponents_up_to, undetermined
from odelore.algebra.structure import denominator, factors_in, is_rational
from odelore.linear import kovacic, products, variables
from odelore.linear.exponential import (
    exponential_basis,
    exponential_solutions,
    second_solution,
)
from odelore.linear.factors import adjoint_right_factors, rational_right_factor, second_order_right_factors
from odelore.linear.forcing import applied
from odelore.linear.hypergeometric import recognise
from odelore.linear.operators import Operator
from odelore.linear.weights import weight
from odelore.model.equation import Equation
from odelore.model.findings import AuxiliaryEquations, Conclusion, Finding, HomogeneousSolution, IntegratingFactor
from odelore.model.verification import homogeneous_defect
from odelore.notation.jet import X
from odelore.searches.search import Host, Search

Run = Callable[[Equation, Host], Iterator[Conclusion]]
_POLYHEDRA = {4: "tetrahedron", 6: "octahedron", 12: "icosahedron"}


def _operator(equation: Equation) -> Operator:
    return Operator.of(equation.coefficients)


def _auxiliary(operators: Iterable[Operator], t: Expr = X, rate: Expr = S.Zero) -> AuxiliaryEquations:
    return AuxiliaryEquations(tuple(Equation.explicit(o.order, o.rhs) for o in operators), t, weight(rate))


def _known(solutions: Iterable[Expr]) -> tuple[HomogeneousSolution, ...]:
    return tuple(map(HomogeneousSolution, solutions))


def _kovacic(equation: Equation, closed: bool) -> Iterator[Conclusion]:
    """Cases 1 and 2: those bases that are `closed`, with no integral left, or the others."""
    operator = _operator(equation)
    r = operator.invariant
    if r == 0 or not is_rational(r, X):
        return
    title = "A solution with a rational logarithmic derivative (Kovacic's first case)"
    basis: list[Expr] = []
    if len(exponential_solutions(operator).solutions) < 2:
        for product in kovacic.products(r, 2).solutions:
            pair = kovacic.from_pair(r, product, equation.coefficients[1])
            if len(pair) == 2 and (not basis or not any(map(nesting, pair))):
                title, basis = "Two solutions whose product is a square root (Kovacic's second case)", pair
    basis = basis or exponential_basis(operator)
    whole = [*basis, second_solution(operator, basis[0])] if len(basis) == 1 else basis
    if basis and closed != any(map(nesting, whole)):
        yield Conclusion(
            "kovacic", title, _known(basis), form="u'' = r*u, once the term in y' is removed", bindings={"r": r}
        )


def _algebraic(equation: Equation, host: Host) -> Iterator[Conclusion]:
    """Case 3, and the theorem if that fails too."""
    r = _operator(equation).invariant
    if not is_rational(r, X):
        return
    for count, solid in _POLYHEDRA.items():
        for product in kovacic.products(r, count).solutions:
            z, basis = kovacic.from_polyhedron(r, product, count, equation.coefficients[1])
            title = f"Algebraic solutions with the symmetry of the {solid} (Kovacic's third case)"
            yield Conclusion(
                "kovacic",
                title,
                _known(basis),
                form="u'' = r*u, once the term in y' is removed",
                bindings={"r": r, "z": z},
                conditions=("r is rational in the new variable z",),
            )
    if is_rational(equation.coefficients[1], X) and kovacic.has_no_liouvillian_solution(r):
        subject = "the equation" if equation.forcing == 0 else "its homogeneous part"
        proviso = " for generic values of its parameters" if r.free_symbols - {X} else ""
        host.note(
            equation, f"Kovacic's algorithm proves that {subject} has no Liouvillian solution{proviso}", is_proof=True
        )


def _whole_basis(equation: Equation, _: Host) -> Iterator[Conclusion]:
    """Above second order, the methods that need no reduction of order."""
    operator = _operator(equation)
    if (change := variables.constant_form(operator)) is not None:
        finding = _auxiliary([change.operator], change.t, change.rate)
        yield Conclusion("linear-change", "Constant coefficients in another variable", (finding,))
    known = exponential_basis(operator)
    if len(known) >= operator.order:
        yield _exponential(known)
    if (product := products.as_symmetric_power(operator) or products.as_product(operator)) is not None:
        finding = _auxiliary(map(Operator.normal_form, product.invariants), X, product.rate)
        yield Conclusion("symmetric-product", "The solutions are products of those of second order", (finding,))
    halves = products.as_difference_of_squares(operator)
    if len(halves) == 2 and not any(c.has(I) for c in halves[0].coefficients):
        yield _factored(halves)
    # A forced equation needs integrals anyway, and those for a factor are the shorter.
    if known or equation.forcing != 0:
        for right in adjoint_right_factors(operator):
            if not known or not all(is_zero(applied(right, y)) for y in known):
                yield _factored([right], known)
                break
    # Reduction of order writes logarithms more plainly than Meijer's G does.
    if known and (series := recognise(operator)) is not None and series.is_logarithmic:
        yield _exponential(known)


def _exponential(known: Iterable[Expr]) -> Conclusion:
    return Conclusion("exponential-solutions", "Solutions with rational logarithmic derivatives", _known(known))


def _factored(rights: Iterable[Operator], known: Iterable[Expr] = ()) -> Conclusion:
    findings: tuple[Finding, ...] = (*_known(known), *(_auxiliary([right]) for right in rights))
    return Conclusion("operator-factors", "A right factor of the operator", findings)


def _right_factors(equation: Equation, _: Host) -> Iterator[Conclusion]:
    """Whatever solves a part, for reduction of order to go on from."""
    operator = _operator(equation)
    if not operator.is_rational and (right := rational_right_factor(operator)) is not None:
        yield _factored([right])
    if operator.order == 2:
        return
    if halves := products.as_difference_of_squares(operator):
        yield _factored(halves)
    if known := exponential_basis(operator):
        yield _exponential(known)
    for right in adjoint_right_factors(operator):
        yield _factored([right])
    for right in second_order_right_factors(operator):
        yield _factored([right])


def _adjoint_solutions(equation: Equation, _: Host) -> Iterator[Conclusion]:
    """Where the right factor has no solution, there is still a first integral."""
    for mu in exponential_basis(_operator(equation).adjoint()):
        yield Conclusion("operator-factors", "A solution of the adjoint equation", (IntegratingFactor(mu),))


def _short_solutions(equation: Equation, host: Host) -> Iterator[Conclusion]:
    """Polynomials in the equation's own functions, over its singular factors; and exp(∫f dx) for such a function."""
    operator = _operator(equation)
    field = Field(equation.coefficients)
    kernels = ordered(field.generators[i] for i in field.indices(X) if field.generators[i] != X)[:3]
    if not kernels:
        return
    below = Mul(*{f for c in equation.coefficients for f in factors_in(denominator(c), X) if is_rational(f, X)})
    growing = [k for k in kernels if isinstance(k, exp)]
    unknown, factor = arbitrary("$multiple", [X, *kernels]), 1 / Mul(below, *growing)
    monomials = exponents_up_to(3 + len(growing) + LIMITS.reach, len(unknown.args))
    solutions = undetermined(homogeneous_defect(equation, unknown * factor), {unknown: monomials}, [X])
    found = [factor * value for solution in solutions if (value := normal(solution[unknown])) != 0]
    if not found and operator.order == 2:
        rates = (operator.normal_rate() + side * f for f in variables.speeds(operator.invariant, 2) for side in (1, -1))
        found = [weight(rate) for rate in rates if operator.twisted(rate).coefficients[0] == 0]
    if found:
        yield Conclusion("exponential-solutions", "A solution by undetermined coefficients", _known(ordered(found)))


def _changed(equation: Equation, _: Host) -> Iterator[Conclusion]:
    for change in variables.simpler_forms(_operator(equation)):
        finding = _auxiliary([change.operator], change.t, change.rate)
        yield Conclusion("linear-change", "A simpler linear equation in another variable", (finding,))


def _inexact(equation: Equation, _: Host) -> Iterator[Conclusion]:
    """Where integrating an exact equation would leave a quadrature, its normal form may have a named solution."""
    q, p = equation.coefficients
    if q != 0 and is_zero(q - diff(p, X)) and is_rational(p, X):
        operator = _operator(equation)
        if nesting(second_solution(operator, weight(p))):
            finding = _auxiliary([Operator.normal_form(operator.invariant)], X, operator.normal_rate())
            yield Conclusion("linear-change", "The normal form", (finding,))


def _search(name: str, priority: int, run: Run, orders: Callable[[int], bool] = lambda order: order > 1) -> Search:
    return Search(
        name,
        "the algorithms for linear equations",
        priority,
        lambda equation: orders(equation.order) and equation.is_linear,
        run,
        costly=False,
    )


LINEAR_SEARCHES = (
    _search("linear-change", 876, _inexact, lambda order: order == 2),
    _search("operator-factors", 762, _whole_basis, lambda order: order > 2),
    _search("kovacic", 760, lambda equation, _: _kovacic(equation, closed=True), lambda order: order == 2),
    _search("operator-factors", 749, _right_factors, lambda order: order > 2),
    _search("linear-change", 747, _changed),
    _search("kovacic", 746, lambda equation, _: _kovacic(equation, closed=False), lambda order: order == 2),
    _search("operator-factors", 724, _right_factors, lambda order: order == 2),
    _search("operator-factors", 723, _adjoint_solutions, lambda order: order > 2),
    _search("exponential-solutions", 722, _short_solutions),
    _search("kovacic", 720, _algebraic, lambda order: order == 2),
)
