import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.core.operations import AssocOp

from odelore.algebra.calculus import raw_power, raw_product, raw_sum
from odelore.algebra.field.fraction import ring, squarefree_factors
from odelore.algebra.shortcuts import canonical_key, quick_power, quick_product, quick_sum

x, y, a = sp.Symbol("x"), sp.Symbol("y"), sp.Symbol("a", positive=True)
NUMBERS = [sp.S(n) for n in (0, 1, -1, 2, -3)] + [sp.S.Half, sp.Rational(-3, 2)]
LEAVES = [x, y, a, sp.pi, sp.I, sp.sqrt(2), sp.sqrt(6), 2**x, x + 1, sp.Function("f")(x), sp.Abs(x), sp.oo, *NUMBERS]
FULL_SUM_OR_PRODUCT = vars(AssocOp)["__new__"].__wrapped__.__wrapped__


def grown(inner):
    pairs = st.tuples(inner, inner)
    return st.one_of(
        pairs.map(lambda p: FULL_SUM_OR_PRODUCT(sp.Add, *p)),
        pairs.map(lambda p: FULL_SUM_OR_PRODUCT(sp.Mul, *p)),
        st.tuples(inner, st.sampled_from([*NUMBERS, a, 2 * a, y + 1])).map(lambda p: sp.Pow(*p, evaluate=True)),
        st.tuples(st.sampled_from([sp.exp, sp.log, sp.sin]), inner).map(lambda p: p[0](p[1])),
    )


evaluated = st.recursive(st.sampled_from(LEAVES), grown, max_leaves=5).filter(lambda e: not e.has(sp.AccumBounds))


@settings(max_examples=1500)
@given(st.lists(evaluated, min_size=2, max_size=4))
def test_sums_and_products_are_sympys_own(args):
    for head, shortcut in ((sp.Add, quick_sum), (sp.Mul, quick_product)):
        if (quick := shortcut(args)) is not None:
            assert sp.srepr(quick, order="none") == sp.srepr(FULL_SUM_OR_PRODUCT(head, *args), order="none")


@settings(max_examples=400)
@given(evaluated, st.sampled_from([*NUMBERS, a, x / 2 + 1, 1 / sp.log(x)]))
def test_powers_are_sympys_own(base, exponent):
    if (quick := quick_power((base, exponent))) is not None:
        assert quick == sp.Pow(base, exponent, evaluate=True)


@settings(max_examples=400)
@given(evaluated, evaluated)
def test_the_order_is_sympys_own(first, second):
    assert (canonical_key(first) < canonical_key(second)) == (first.compare(second) < 0)


def test_common_cases_take_the_shortcut_and_raw_parts_keep_their_value():
    assert quick_product([sp.S(3), x**2, sp.sin(y), 1 / x]).args == (3, x, sp.sin(y))
    assert quick_sum([2 * x, sp.S.One, y**2]).args == (1, y**2, 2 * x)
    raw = (raw_power(2 * x, -1), raw_product(x, x), y)
    assert sp.Mul(*raw) == FULL_SUM_OR_PRODUCT(sp.Mul, *raw)
    assert sp.Add(raw_sum(x, x), y) == 2 * x + y


def test_simple_polynomials_factor_as_in_flint():
    u, v = ring(2).gens()
    for polynomial in (-2 * u / 3 + 4 * v - 6, u**2 * 6 - 4 * v**3, u * v + u, 3 - u**4, (u + v) ** 2):
        assert squarefree_factors(polynomial) == polynomial.factor_squarefree()


def test_like_terms_and_powers_of_products_take_the_shortcut():
    assert quick_sum([2 * x + y, -2 * x, sp.exp(x), sp.exp(x)]) == y + 2 * sp.exp(x)
    assert quick_product([sp.S(-2), x + 1]).args == (-2, -2 * x)
    assert quick_product([x**a, x**2, sp.exp(y)]) == x**2 * x**a * sp.exp(y)
    assert quick_power((3 * x * sp.sqrt(y + 1), sp.S(-2))) == 1 / (9 * x**2 * (y + 1))
