"""Steps that follow from other equations, and readings in which a step says nothing."""

import pytest

from checkers.budget import Options, time_limit
from ladderproof.reading import read_file
from ladderproof.reading.referee.trials import Trials

OPTIONS = Options(timeout=120)
FAR = 12 * "Time passes. "


def last_claim(folder, body):
    (path := folder / "paper.tex").write_text(body + "\n")
    return read_file(path).claims[-1]


def last(folder, body):
    with time_limit(OPTIONS.timeout):
        *_, ruling = last_claim(folder, body).referee(OPTIONS)
    assert ruling.verdict.method != "error", ruling.verdict.evidence
    return ruling


def agreeing(folder, body):
    step = last_claim(folder, body).referee.args[0]
    with time_limit(OPTIONS.timeout):
        return Trials(step, OPTIONS).search()


# Each has a place for the right text, and then for a slip.
FOLLOWING = {
    "a multiple": (r"Suppose \[ x^2 + 9 = 6x. \] Then \[ 2 (x %s 3)^2 = 0. \]", "-", "+"),
    "cleared fractions": (
        r"Suppose \[ 1/(x + 1) + 1/x^2 = 3. \] So \[ x^2 + x + 1 = %s x^2 (x + 1). \]",
        "3",
        "4",
    ),
    "after a substitution": (
        r"Suppose \[ y^2 = x^3 + 5 \] and \[ y - 2x = 1. \] So \[ x^3 - 4x^2 - %s x + 4 = 0. \]",
        "4",
        "5",
    ),
    "a derivative": (
        r"Suppose \[ x^2 + y^3 = 1. \] Hence \[ 2x + %s y^2 \frac{dy}{dx} = 0. \]",
        "3",
        "2",
    ),
    "dots": (
        r"Suppose \[ r^2 = x^2 + 5 y^2. \] So \[ r \dot r = x \dot x + %s y \dot y. \]",
        "5",
        "6",
    ),
    "a bracket left out": (
        r"Suppose \[ \ln M(a, b) = a^3 b. \] So \[ \frac{d \ln M}{da} = %s a^2 b. \]",
        "3",
        "2",
    ),
    "other arguments": (
        r"Suppose \[ g(s + 1) = s g(s) + 2. \] So \[ g(2u) = (2u %s 1) g(2u - 1) + 2. \]",
        "-",
        "+",
    ),
    "a root": (
        r"Suppose \[ w^2 - 2 b w + c = 0. \] Hence \[ w = b \pm \sqrt{b^%s - c}. \]",
        "2",
        "3",
    ),
    "a general solution": (
        r"Suppose \[ y'' + 4 y = 0. \] Hence \[ y = A \cos(2x) + B \sin(%s x). \]",
        "2",
        "3",
    ),
    "a pattern": (r"Suppose \[ G(t^n) = n! + t. \] So \[ G(t^3) = %s + t. \]", "6", "3"),
    "a far definition and the row before": (
        r"Here \[ k = s^2/m. \]"
        + FAR
        + r"Suppose \[ 6 s^2 + a = m b^2. \] So \[ %s k + a/m = b^2. \]",
        "6",
        "3",
    ),
    "a bound from a bound": (
        r"Suppose \[ g(x) + 1 < b_n. \] Then \[ 2 b_n - c %s 2 g(x) + 2 - c. \]",
        r"\geq",
        r"\leq",
    ),
    "a bound for any values": (r"\[ (u_k + v_k)^2 %s 2 u_k^2 + 2 v_k^2 \]", r"\leq", r"\geq"),
    "algebra about an integral": (
        r"\[ \frac{a^2}{2a} \int_0^1 \int_0^s f(s, u) \,du\,ds"
        r" = \frac{a}{%s} \int_0^1 \int_0^v f(v, u) \,du\,dv \]",
        "2",
        "4",
    ),
    "a Cauchy product": (
        r"\[ (\sum_{n \ge 0} a_n t^n) (\sum_{n \ge 0} b_n t^n)"
        r" = \sum_{n \ge 0} (\sum_{k=%s}^n a_{n-k} b_k) t^n \]",
        "0",
        "1",
    ),
    "groups of any sizes": (
        r"\[ \sum_{i=1}^m \sum_{j=1}^{n_i} (y_{ij} + 2) ="
        r" \sum_{i=1}^m \sum_{j=1}^{n_i} y_{ij} + %s \sum_{i=1}^m n_i \]",
        "2",
        "3",
    ),
    "a recurrence further up": (
        r"We have \[ c_{k+2} = c_k/(k + 2). \] So \[ "
        + ", \\quad ".join(f"c_{k + 2} = c_{k}/{k + 2}" for k in range(7))
        + r", \quad c_9 = c_7/%s. \]",
        "9",
        "8",
    ),
    "Taylor": (r"\[ w(x + h) - w(x - h) = %s h w'(x) + O(h^3) \]", "2", "3"),
    "an engineer's unit": (r"\[ e^{j a} + e^{-j a} = %s \cos a \]", "2", "3"),
    "the start of its chain": (r"\[ S = 1 + r + r^2 T = S + 0 = 1 + r (1 %s r T) \]", "+", "-"),
    "the chain rule": (
        r"Let \[ W = \frac12 m \dot x^2 + V(x). \] "
        r"Then \[ \frac{dW}{dt} = \dot x (m \ddot x %s V'(x)). \]",
        "+",
        "-",
    ),
    "integrals over any range": (
        r"\[ \int (f(s) + 2) ds \int g(u) du = \int g(s) ds \int (%s + f(u)) du \]",
        "2",
        "3",
    ),
}


@pytest.mark.parametrize(("body", "right", "wrong"), FOLLOWING.values(), ids=FOLLOWING)
def test_a_step_holds_if_it_follows_and_not_with_a_slip(tmp_path, body, right, wrong):
    assert last(tmp_path, body % right).verdict.status.holds
    assert agreeing(tmp_path, body % wrong) is None


IDLE = {
    "a function that vanishes": r"At the start $g = 0$. Let $g := 0$. So \[ g(t + 2h) = 0. \]",
    "a solution for another name": r"Suppose \[ 2 w_k = c_k + 1. \] Hence \[ c_0 = a^2 + b. \]",
    "two bounds that make a term 0": r"""Here \[ |C| = a + t \log n - w(t). \] Also
        \[ |C| = a - w(t). \] So \[ a + 2 t \log n + t^2 = a + t (t - 2 \log n). \]""",
    "a prime by another variable": r"""Suppose \[ x^2 y'' + x y' + (c^2 x^2 - v^2) y = 0. \]
        Let $z = c x$. So \[ z \frac{dy}{dz} + z^2 - v^2 = z \frac{dy}{dz} + (z^2 - v^2) y. \]""",
    "the same on both sides": r"\[ \sum_{k=1}^n c_k = c_1 + c_2 + \cdots + c_n \]",
    "said again in another order": r"Suppose \[ a b + c^2 = 1. \] So \[ 1 = c^2 + b a. \]",
    "its own definition": r"So \[ \log n! = n^2 - n + r, \] where $r = \log n! - n^2 + n$.",
    "a bound between equals": r"Define $v(a) = r$. Then \[ v(a + b) \geq \min(v(a), v(b)). \]",
    "a positive example": r"\[ 2 |c_n| + 1 = 2 c_n + 1 \]",
    "a commutator": r"\[ \hat{x} H - H \hat{x} + 1 = 1 \]",
    "a variable that one side hides": r"Suppose \[ W = 2 c + V(x). \] So \[ V(x) - V(-x) = 0. \]",
    "the larger of two": r"Here \[ w_k = v_k + 1. \] So \[ 2 w_k = 2 \max(v_k + 1, 0). \]",
    "a root for its equation": r"We know $x = 2$ and so \[ (x - 2)(x^2 + 7) = 0. \]",
    "a value that kills a term": r"Let $t = 0$. Let \[ y = \sin t. \] So \[ a + y^2/b = a. \]",
    "an example from afar": r"Here \[ w = 2 e^{k x}. \]" + FAR + r"So \[ w'' - k^2 w = 0. \]",
    "a bound by an example": r"Here \[ a = b + 1. \]" + FAR + r"So \[ a + c > b + c. \]",
    "what is got from it": r"Then \[ C^2 a^2 = 4 b^2. \] So set \[ C = 2b/a. \]",
    "one solution of many": r"Suppose \[ y' = 3 y. \] Hence \[ y = 7 e^{3x}. \]",
    "signs that a range makes equal": r"\[ \mathrm{sign}(1 - a) + 2 = \mathrm{sign}(r) + 2 \]",
    "a range chosen to suit": r"\[ |u| + 2u = u \]",
}


@pytest.mark.parametrize("body", IDLE.values(), ids=IDLE)
def test_a_step_does_not_hold_in_a_reading_that_says_nothing(tmp_path, body):
    assert not last(tmp_path, body).verdict.status.holds


def test_an_unsaid_range_is_no_narrower_than_it_must_be(tmp_path):
    shown = last(tmp_path, r"\[ \log(c (t - u)^r) = \log c + r \log(t - u) \]").statement
    assert sorted(map(str, shown.domain.conditions)) == ["c > 0", "t - u > 0"]
    shown = last(tmp_path, r"\[ \sum_{k=0}^\infty a w^k = \frac{a}{1 - w} \]").statement
    assert "a < 1" not in str(shown.domain) and "w < 1" in str(shown.domain)


def test_a_letter_is_a_constant_or_a_count_only_if_something_shows_it(tmp_path):
    shown = last(tmp_path, r"\[ l (e + 1) = l e + l \]").statement
    assert str(shown.domain) == "e real, l real"
