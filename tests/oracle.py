"""Checks with plain SymPy and SciPy, which share nothing with the engine's own verification."""

import functools
from types import SimpleNamespace

import numpy as np
import sympy as sp
from scipy.integrate import solve_ivp
from sympy.core.function import AppliedUndef

x = sp.Symbol("x")
y = sp.Function("y")(x)
p = y.diff(x)
_POINTS = [sp.Rational(n, 17) for n in (7, 11, 5, 13, 9, 14, 6, 10, 12, 8, 15, 4)]


def is_small(e):
    """Zero at one generic point, to 20 digits."""
    values = dict(zip(sorted(e.free_symbols, key=str), _POINTS, strict=False))
    return abs(e.xreplace(values).evalf(40, chop=1e-25)) < 1e-20


def flat(e, func):
    order = sp.ode_order(e, func)
    return e.xreplace({func.diff((func.args[0], k)) if k else func: sp.Symbol(f"j{k}") for k in range(order + 1)})


def is_first_integral(result, integral):
    func = result.func
    equation = result.equation.lhs - result.equation.rhs
    top = func.diff((func.args[0], sp.ode_order(equation, func)))
    rate, slope = integral.diff(func.args[0]), equation.diff(top)
    along = rate.xreplace({top: -equation.xreplace({top: 0}) / slope})
    return rate.has(top) and is_small(flat(along, func))


def is_solution(result, solution):
    assert solution.lhs == result.func
    return is_small((result.equation.lhs - result.equation.rhs).subs(result.func, solution.rhs).doit())


def _vanishes_somewhere(e):
    """At one of a few points, as a branch need not hold at all of them."""
    e = e.replace(lambda node: isinstance(node, sp.DiracDelta), lambda _: sp.S.Zero)
    symbols = sorted(e.free_symbols, key=str)
    for n in range(10):
        values = {
            s: _POINTS[(k + n) % 12] * (1 + n % 3 * (k % 2) * 2) * (-1 if n > 5 and (k + n) % 2 else 1)
            for k, s in enumerate(symbols)
        }
        if (value := e.xreplace(values).evalf(30, chop=1e-22)).is_finite and abs(value) < 1e-15:
            return True
    return False


def holds_somewhere(result, solution):
    """An explicit, parametric or implicit solution. Integrals stand for arbitrary numbers once differentiated."""
    func, t, height = result.func, sp.Symbol("_t"), sp.Symbol("j0")
    variable, equation = func.args[0], result.equation.lhs - result.equation.rhs
    order = sp.ode_order(equation, func)
    if isinstance(solution, tuple):
        place, jets = solution[0].rhs, [solution[1].rhs]
        for _ in range(order):
            jets.append(jets[-1].diff(t) / place.diff(t))
    elif solution.lhs == func and not solution.rhs.has(func):
        place, jets = variable, [solution.rhs.diff(variable, k) for k in range(order + 1)]
    else:
        gap = (solution.lhs - solution.rhs).xreplace({func: height})
        place, jets = variable, [height, -gap.diff(variable) / gap.diff(height)]
        for _ in range(order - 1):
            jets.append(jets[-1].diff(variable) + jets[1] * jets[-1].diff(height))
    residual = flat(equation, func).xreplace({variable: place} | {sp.Symbol(f"j{k}"): e for k, e in enumerate(jets)})
    if jets[0] == height:  # put the point on the curve, by a constant in which it is linear
        for constant in map(sp.Symbol, sorted(constants(gap), reverse=True)):
            if not gap.diff(constant).has(constant):
                residual = residual.xreplace({constant: constant - gap / gap.diff(constant)})
                break
    signs = dict.fromkeys(residual.atoms(sp.sign), sp.S.One)
    residual = residual.replace(lambda e: isinstance(e, sp.Derivative) and e.has(sp.sign), lambda _: 0).xreplace(signs)
    return _vanishes_somewhere(_with_any_integrals(residual))


def _with_any_integrals(e):
    return e.xreplace({integral: sp.Dummy() for integral in e.atoms(sp.Integral)})


@functools.cache
def _antiderivative(integrand, variable):
    """A function with this derivative and an arbitrary value. SymPy would rearrange an `Integral` as it went."""
    number = _antiderivative.cache_info().currsize
    members = {
        "fdiff": lambda self, _=1: integrand.xreplace({variable: self.args[0]}),
        "_eval_evalf": lambda _, bits: (_POINTS[number % 12] + sp.Rational(number % 7, 23))._eval_evalf(bits),
    }
    return type(f"Antiderivative{number}", (sp.Function,), members)


def _with_antiderivatives(e, func):
    def replaced(integral):
        value = integral.function
        for variable, *limits in integral.limits:
            others = value.free_symbols - {variable}
            if len(limits) > 1 or value.has(func) or {func.args[0], sp.Symbol("_t")} & others:
                return integral
            value = _antiderivative(value, variable)(limits[0] if limits else variable, *sp.ordered(others))
        return value

    return e.replace(lambda node: isinstance(node, sp.Integral), replaced)


def is_reduction(result, reduction):
    variable = result.func.args[0]
    slope = reduction.rhs.xreplace({sp.Symbol("_u"): reduction.u, sp.Symbol("_v"): reduction.v})
    return _implies_equation(result, reduction.v.diff(variable) - slope * reduction.u.diff(variable))


def constants(solution):
    return {s.name for s in solution.free_symbols if s.name[0] == "C" and s.name[1:].isdigit()}


def are_independent(result, integrals):
    rows = [flat(i, result.func) for i in integrals]
    variables = [result.func.args[0], sp.Symbol("j0"), sp.Symbol("j1")]
    gradients = [sp.Matrix([row.diff(v) for v in variables]) for row in rows]
    return not all(map(is_small, gradients[0].cross(gradients[1])))


def equation_with_integral(integral):
    return sp.Eq(y.diff(x, 2), sp.together(-integral.diff(x).xreplace({y.diff(x, 2): 0}) / integral.diff(p)))


def assert_follows_scipy(result, parameters=None, reach=7):
    """Compare with a numerical solution on both sides, while that is tame. Return the share that the domain covers."""
    func, parameters = result.func, parameters or {}
    equation = (result.equation.lhs - result.equation.rhs).subs(parameters)
    order = sp.ode_order(equation, func)
    jets, equation = sp.symbols(f"j:{order + 1}"), flat(equation, func)
    lead = equation.diff(jets[-1])
    top = sp.lambdify([func.args[0], *jets[:-1]], -equation.subs(jets[-1], 0) / lead, "scipy")
    start = float(result.ics[0].lhs.args[0])
    state = [float(condition.rhs.subs(parameters)) for condition in result.ics]

    def rates(at, values):
        return [*values[1:], top(np.float64(at), *values)]

    def is_tame(at, values):
        return 300 - max(map(abs, [*values, *rates(at, values)]))

    def is_regular(at, values):
        return abs(divisor(np.float64(at), *values)) - 1e-3 * abs(divisor(start, *state))

    divisor = sp.lambdify([func.args[0], *jets[:-1]], sp.denom(sp.together(equation.subs(jets[-1], 0) / lead)), "scipy")
    is_tame.terminal = is_regular.terminal = True
    solution, covered = result.numerical(parameters), []
    for side in (-1, 1):
        with np.errstate(all="ignore"):
            span = (start, start + side * reach)
            run = solve_ivp(
                rates,
                span,
                state,
                "DOP853",
                events=(is_tame, is_regular),
                dense_output=True,
                max_step=0.05,
                rtol=1e-11,
                atol=1e-12,
            )
        for at in np.linspace(start, run.t[-1], 7)[1:-1] + side * 1e-3 * abs(run.t[-1] - start):
            covered.append(not np.isnan(value := solution(float(at))))
            assert not covered[-1] or abs(value - run.sol(at)[0]) < 1e-6 * (1 + abs(value)), (result, at)
    return sum(covered) / len(covered)


def _concrete(e, func):
    """With one definite function in place of each arbitrary one."""
    if isinstance(e, tuple):
        parts = [_concrete(part, func) for part in e]
        return type(e)(*parts) if hasattr(e, "_fields") else tuple(parts)

    def example(call):
        seed = sum(map(ord, call.name)) % 11 + 3
        return sp.exp(sum(arg / (seed + n) for n, arg in enumerate(call.args))) + call.args[0] / seed + sp.S(seed) / 7

    def worked_out(node):
        return isinstance(node, sp.Derivative | sp.Subs) and node.expr != func

    if isinstance(e, sp.Eq):
        return sp.Eq(_concrete(e.lhs, func), _concrete(e.rhs, func), evaluate=False)
    e = e.replace(lambda node: isinstance(node, AppliedUndef) and node.func != func.func, example)
    return _with_antiderivatives(e.replace(worked_out, lambda node: node.doit(integrals=False)), func)


def grade(result):
    """The best claim that holds: "solved" or "reduced". Otherwise "none", or "unconfirmed" if there was a claim."""
    func = result.func
    order, names = sp.ode_order(result.equation, func), constants(result.equation)
    plain = SimpleNamespace(func=func, equation=_concrete(result.equation, func))
    for solution in result.solutions:
        count = len(constants(sp.Tuple(solution)) - names)
        if count == order and holds_somewhere(plain, _concrete(solution, func)):
            return "solved"
    if result.solutions:
        return "unconfirmed"
    if any(
        _implies_equation(plain, _concrete(integral, func).diff(func.args[0])) for integral in result.first_integrals
    ):
        return "reduced"
    if any(is_reduction(plain, _concrete(reduction, func)) for reduction in result.reductions):
        return "reduced"
    return "unconfirmed" if result.first_integrals or result.reductions else "none"


def _implies_equation(result, gap):
    """The highest derivative that makes the gap zero must satisfy the equation."""
    func = result.func
    top = func.diff((func.args[0], sp.ode_order(result.equation, func)))
    if not gap.has(top):
        return False
    residual = (result.equation.lhs - result.equation.rhs).xreplace({top: -gap.xreplace({top: 0}) / gap.diff(top)})
    return _vanishes_somewhere(flat(_with_any_integrals(residual), func))
