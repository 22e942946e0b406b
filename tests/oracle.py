"""Checks with plain SymPy, which share nothing with the engine's own verification."""

import sympy as sp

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


def constants(solution):
    return {s.name for s in solution.free_symbols if s.name[0] == "C" and s.name[1:].isdigit()}


def are_independent(result, integrals):
    rows = [flat(i, result.func) for i in integrals]
    variables = [result.func.args[0], sp.Symbol("j0"), sp.Symbol("j1")]
    gradients = [sp.Matrix([row.diff(v) for v in variables]) for row in rows]
    return not all(map(is_small, gradients[0].cross(gradients[1])))


def equation_with_integral(integral):
    return sp.Eq(y.diff(x, 2), sp.together(-integral.diff(x).xreplace({y.diff(x, 2): 0}) / integral.diff(p)))
