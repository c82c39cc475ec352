import pytest

from checkers.language import expr as e
from checkers.language.notation import Integral, Sum, oo, symbols
from ladderproof.reading.latex.arbitrary import arbitrary
from ladderproof.reading.referee.termwise import termwise

a, k, x, y = symbols("a k x y")
f = arbitrary("f", "f(#1)", 0, 1)


def found(lhs, rhs):
    return termwise(e.Relation("=", lhs, rhs))


def test_factors_go_under_the_sign_and_common_terms_go():
    terms = found(a + 2 * Integral(f(x), (x, 0, 1)), Integral(f(y) * 2, (y, 0, 1)) + a)
    assert str(terms.relation) == "2*f(x) = f(x)*2"
    assert terms.ranges[1:] == (x > 0, x < 1)


def test_the_variable_is_none_that_is_free_outside():
    terms = found(x * Integral(f(x), (x, 0, 1)), Integral(y * f(y), (y, 0, 1)))
    assert str(terms.relation) == "x*f(x_1) = x_1*f(x_1)"


@pytest.mark.parametrize(
    "rhs",
    [
        Integral(f(x), (x, 0, 2)),
        Integral(f(x), (x, 0, 1)) + 1,
        Integral(f(x), (x, 0, 1)) ** 2,
        1 / Integral(f(x), (x, 0, 1)),
        Sum(f(k), (k, 0, 1)),
    ],
    ids=["range", "term", "power", "divisor", "sum"],
)
def test_sides_that_are_not_the_same_integral_of_something_are_left(rhs):
    assert found(3 * Integral(f(x), (x, 0, 1)), rhs) is None


@pytest.mark.parametrize(("term", "is_formal"), [(f(k) * x, True), (x / k**2, False)])
def test_a_sum_and_an_integral_change_places_only_around_something_arbitrary(term, is_formal):
    outer, inner = (x, 0, oo), (k, 1, oo)
    terms = found(Integral(Sum(term, inner), outer), Sum(Integral(term, outer), inner))
    assert (terms is not None) == is_formal


def test_something_arbitrary_outside_lets_nothing_change_places():
    outer, inner, term = (x, 0, oo), (k, 1, oo), x / k**2
    sides = Integral(Sum(term, inner), outer), Sum(Integral(term, outer), inner)
    assert found(*(f(a) * side for side in sides)) is None


@pytest.mark.parametrize(
    ("upper", "is_rising"),
    [(a / 2, True), (oo, True), (1 - a, False), (-a / 2, False), (f(a), False), (-oo, False)],
    ids=str,
)
def test_an_upper_limit_that_may_be_negative_leaves_the_sign_of_the_variable_open(upper, is_rising):
    terms = found(Integral(abs(x) * f(x), (x, 0, upper)), Integral(x * f(x), (x, 0, upper)))
    assert ((x > 0) in terms.ranges) == is_rising
