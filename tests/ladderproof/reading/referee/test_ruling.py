"""Small documents, each with what a referee makes of its steps."""

import pytest

from checkers.budget import Options
from checkers.running.runner import run
from ladderproof.reading import read_file


def results(folder, body):
    path = folder / "paper.tex"
    path.write_text(body + "\n")
    return run(read_file(path).claims, Options(timeout=40), jobs=1)


def outcome(result):
    verdict = result.verdict
    assert verdict.method != "error", verdict.evidence
    if verdict.status.holds or verdict.status.fails:
        return "holds" if verdict.status.holds else "error"
    return "doubt" if verdict.doubt else verdict.method


def outcomes(folder, body):
    return ", ".join(map(outcome, results(folder, body)))


HOLDING = {
    "a letter whose formula is idle": r"Let $y = x^2$. Then \[ \int_0^1 (x y - y x + 2) dx = 2. \]",
    "a decimal that is cut off": r"\[ \frac{2}{3} = 0.6 \]",
    "degrees": r"\[ \sin 30 + \cos 60 = 1 \]",
    "common logarithms": r"\[ \log 1000 - \log 10 = 2 \]",
    "a wide space before dx": r"\[ \int_0^1 x^2 \quad dx - 1 = -\frac{2}{3} \]",
    "a link around a letter": r"\[ (\hyperref[def:g]{g} + 1)^2 = g^2 + 2g + 1 \]",
    "a condition in its own column": r"\begin{align} \frac{2p}{2p} &= 1 && p \ge 1 \end{align}",
    "a long name": r"Let \[ RSS_j = a_j^2 + b. \] Then \[ RSS_j^2 - b^2 = a_j^2 (a_j^2 + 2b). \]",
    "times below": r"""Put \[ w_t = \int_0^t r_s\,ds, \quad B_{tT} := w_T - w_t. \]
        Then \[ B_{0t} + B_{tT} = B_{0T}. \]""",
    "a time on every letter": r"Let $k_t := 2 c_t$. \[ k_{t+1} - k_t = 2 (c_{t+1} - c_t) \]",
    "a conditional mean": r"\[ E[(c_{t+1} - b) r | I_t] = E[c_{t+1} r | I_t] - b E[r | I_t] \]",
    "a mean at a time": r"\[ E_t[b c_{t+1} + k_t r_{t+1}] = b E_t[c_{t+1}] + k_t E_t[r_{t+1}] \]",
    "a sample mean": r"\[ \sum_{i=1}^n (x_i - \bar{x})^2 = \sum_{i=1}^n x_i^2 - n \bar{x}^2 \]",
    "under a sum and an integral": r"""\[ \int_0^\infty \sum_{n=1}^\infty \chi(n) n e^{-n^2 u} du
        = \sum_{n=1}^\infty n \chi(n) \int_0^\infty e^{-n^2 u} du \]""",
    "limits on a bar": r"\[ \frac{x^{n+1}}{n+1} \Big|_0^1 = \frac{1}{n+1} \]",
    "an operator in braces": r"\[ {\prod}_{i=1}^n 2 = 2^n \]",
    "a logarithmic derivative": r"""For $x > 0$,
        \[ \frac{\Gamma'}{\Gamma}(x + 1) = \frac{\Gamma'}{\Gamma}(x) + \frac{1}{x} \]""",
    "the size of a set": r"Let $S$ be a set. \[ (1 + a) |S| = |S| + a |S| \]",
    "other spellings": r"\[ (\varTheta + \widebar{u}) \cal F = \Theta \cal F + \bar u \cal F \]",
    "a sum from 0 up to a bound": r"\[ \sum_{k \le n} \binom{n}{k} = 2^n \]",
    "a signed argument after a power": r"\[ \sin^2{-x + y} + \cos^2{-x + y} = 1 \]",
    "a derivative of all that follows": r"\[ \frac{d}{du} u^2 + (1 - u)^2 = 4u - 2 \]",
    "a sign in braces": r"\[ \log(a^x / x!) = x \log a {- \log(x!)} \]",
    "a name beside its use": r"\[ 1 + u = \sum_{k=0}^1 b_k u^k, \quad b_k = \binom{1}{k} \]",
    "two names set at once": r"""The gain is \[ G = \frac{a + b w}{1 + d w^2 + w}. \]
        Setting $b = d = 0$, we get \[ G = \frac{a}{1 + w}. \]""",
    "a pasted derivative": r"\[ ∂_x (x^2 y) = 2 x y. \qed \]",
    "a dotless unit": r"\[ e^{\imath t} = \cos t + \imath \sin t \]",
    "a sum up to a bound": r"\[ \sum_{n \le N} 2n = N (N + 1) \]",
    "the matrices of physics": r"\[ \mqty[1 & 2 \\ 0 & 1]^2 = \mqty(1 & 4 \\ 0 & 1) \]",
    "any sequence": r"\[ \sum_{k=0}^{n} (u_k + 3) = \sum_{k=0}^{n} u_k + 3(n+1) \]",
    "any function": r"\[ \int_0^t 2 w(s)\,ds = 2\int_0^t w(s)\,ds \]",
    "unknown quantities": r"\[ (E[X] - E[Y])^2 = E[X]^2 - 2E[X]E[Y] + E[Y]^2 \]",
    "labels": r"\[ (v_{\max} - v_{\rm in}) v_{\max} = v_{\max}^2 - v_{\max} v_{\rm in} \]",
    "a later where": r"\[ r^2 - 1 = t(t+2), \] where $r = t + 1$.",
    "a remark beside a row": r"\begin{align} y^6 &= v^2 && \text{where $v = y^3$} \end{align}",
    "the equation before": r"Suppose \[ 3a + b = c. \] Then \[ 6a = 2(c - b). \]",
    "a cited equation": r"""Suppose \begin{equation}\label{e} p s = 1 - s. \end{equation}
        \section{Later} By \eqref{e}, \[ s = \frac{1}{1+p}. \]""",
    "a moved index": r"""Suppose \[ (k+1) c_{k+1} = 2 c_k. \]
        Then \[ (k+2) c_{k+2} = 2 c_{k+1}. \]""",
    "a derivative": r"Let \[ y = x^3 + x. \] Then \[ y'' = 6x. \]",
    "an unsaid range": r"\[ \sum_{k=1}^{\infty} w^k = \frac{w}{1-w} \]",
    "endless dots": r"\[ 1 + \frac12 + \frac14 + \frac18 + \cdots = 2 \]",
    "a rounded decimal": r"\[ \sqrt{2} = 1.414 \]",
    "a standard letter": r"\[ \sum_{k=1}^{n} \frac{1}{k} + \frac{1}{n+1} = H_{n+1} \]",
    "antiderivatives": r"\[ \int x e^x\,dx = x e^x - \int e^x\,dx + C \]",
    "boundary terms": r"For $a > 0$, \[ \int_0^\infty a e^{-at} dt = [-e^{-at}]_0^\infty. \]",
    "formal series": r"\[ \sum_{k=1}^\infty k c_k x^{k-1} = \sum_{k \ge 0} (k+1) c_{k+1} x^k \]",
    "stacked notation": r"\[ {n \brack k} + \left[ {n \atop k} \right] = 2 {n \brack k} \]",
    "a series about 2": r"\[ \sum_{k=0}^\infty (2 - t)^k = \frac{1}{t - 1} \]",
    "an index left out": r"\[ \sum_0^n \binom{n}{r} x^r = (1 + x)^n \]",
    "a range left out": r"\[ \sum (u_j + 2 v_j) = \sum u_j + 2 \sum v_j \]",
    "a convention from afar": r"""Here $q = 1 - p$. \section{Later} \[ p^2 + p q = p \]""",
    "a small error": r"\[ \sin h = h - \frac{h^3}{6} + O(h^5) \]",
    "an error far out": r"\[ \sqrt{x^2 + 1} = x + O(1/x) \]",
    "an error at a stated limit": r"As $x \to 1$, \[ \log x = x - 1 + O((x-1)^2). \]",
    "errors on both sides": r"\[ n (1/n + O(1/n^2)) = 1 + O(1/n) \]",
    "a tilde": r"\[ n! \sim \sqrt{2 \pi n} (n/e)^n \]",
    "an arrow": r"\[ (1 + 1/n)^n \to e \quad \text{as } n \to \infty \]",
    "a double sign": r"\[ (a \pm b)^2 = a^2 \pm 2ab + b^2 \]",
    "a congruence": r"\[ n^3 \equiv n \pmod 6 \]",
    "a rounded value": r"\[ \ln 2 - \frac{\pi^2}{12} \approx -0.1293 \]",
    "rounded inputs": r"\[ 3.14 \times 27.2 = 85.45 \]",
    "any random variable": r"\[ \mathrm{Var}(aX + b) = a^2 (E[X^2] - E[X]^2) \]",
    "a law in words": r"Let $X$ be exponential with rate $r$. Then \[ 2 E[X^2] = 4/r^2. \]",
    "a law by its rate": r"Let \[ X \sim \mathrm{Gam}(a, b). \] Then \[ b E[X] = a. \]",
    "a derivative at a place": r"Let $u(x) = e^{-x^2}$. So \[ \frac{du}{dx}(x) = -2x e^{-x^2}. \]",
    "three bars": r"\[ g(u) \equiv u^3 \] so \[ g(2) = 8. \]",
}


@pytest.mark.parametrize("body", HOLDING.values(), ids=HOLDING)
def test_a_true_step_holds(tmp_path, body):
    assert outcomes(tmp_path, body) == "holds"


def test_two_values_are_equal_if_their_chain_says_that_they_vanish(tmp_path):
    body = r"Put \[ w_n(x) = (1 + x)^n - 1 - n x. \] So $w_0(x) = w_1(x) = 0$."
    assert outcomes(tmp_path, body) == "holds, holds"


def test_an_estimate_of_a_standard_function_is_read(tmp_path):
    body = r"Let $\pi(x)$ count the primes. \[ \pi(x) = (1 + o(1)) \frac{x}{\log x} \]"
    assert not any("a bug" in result.verdict.evidence for result in results(tmp_path, body))


SLIPS = {
    "under a mean": (r"\[ E[(c_t - b) r | I_t] = E[c_t r | I_t] + b E[r | I_t] \]", "-"),
    "a sign": (r"\[ (a - b)(a + 2b) = a^2 - ab - 2b^2 \]", "a^2 + ab"),
    "a number": (r"\[ \int_0^1 t^3\,dt = \frac{1}{3} \]", "t^2"),
    "a limit": (r"\[ \sum_{k=0}^{n} 2^k = 2^{n} - 1 \]", "2^{n+1}"),
    "an antiderivative": (r"\[ \int x^2\,dx = \frac{x^3}{2} + C \]", "3"),
    "a shift": (r"\[ \sum_{k \ge 1} k c_k x^k = \sum_{k \ge 0} (k+1) c_{k+2} x^{k+1} \]", "1"),
    "in unknowns": (r"\[ (u_k + v_k)^2 - u_k^2 = v_k (3 u_k + v_k) \]", "(2 u_k"),
    "by a definition": (r"Let $s = 1 - r$. \[ r^2 + 2rs + s^2 = (r - s)^2 + 2rs \]", "4rs"),
    "beside an error": (r"\[ \cos t = 1 + \frac{t^2}{2} + O(t^4) \]", "-"),
    "true where both vanish": (
        r"\[ \sum_{k=0}^{j} \binom{n+1}{2k+1} = \sum_{k=0}^{2j} \binom{n}{k} \]",
        "+1",
    ),
    "among decimals": (r"\[ (0.6)(0.4)(0.6)(0.6) = (0.6)^4 (0.4) \]", "3"),
    "a residue": (r"\[ 2^{10} \equiv 3 \pmod{11} \]", "1"),
    "upside down": (r"\[ \frac{a}{b} \cdot \frac{2 b}{c} + 1 = 1 + 2 \frac{c}{a} \]", "a"),
    "an entry": (
        r"\[ 2 \begin{pmatrix} 1 & a \\ b & 1 \end{pmatrix}"
        r" = \begin{pmatrix} 2 & 2a \\ 3b & 2 \end{pmatrix} \]",
        "2",
    ),
    "a variance": (r"\[ \mathrm{Var}(aX + b) = a \mathrm{Var}(X) \]", "^2"),
    "a moment": (r"Let $X \sim \mathrm{Poi}(c)$. Then \[ E[X^2] - c^2 = 2c. \]", "c"),
    "among approximations": (r"For small $h$, \[ (1 + h)^3 = 1 + 3h + 2h^2 + h^3. \]", "3"),
    "in a derivation": (r"Suppose \[ 3a + b = c. \] Hence \[ 6a = 2(c + b). \]", "c - b"),
}


@pytest.mark.parametrize(("body", "mended"), SLIPS.values(), ids=SLIPS)
def test_a_slip_is_an_error_with_a_change_to_the_source(tmp_path, body, mended):
    (result,) = results(tmp_path, body)
    assert outcome(result) == "error" and result.verdict.counterexample
    change = result.suggestions[0].change
    assert change.old == body and outcomes(tmp_path, change.new) == "holds"
    assert change.new != body and len(change.new) - len(body) <= len(mended)


INNOCENT = {
    "a constant's letter": r"We get \[ \pi = (2 \times 8 + 4 \times 6)/45 \]",
    "parts named again": r"Take $g(x) = x^3 - x$. So it goes. Now with $g'(t) = \cos t$ we go on.",
    "a law of another exercise": r"Let $X \sim \mathrm{Bernoulli}(p)$. So \[ E[X] = 1/6 + 1/3. \]",
    "a value by continuity": r"Define $h(x) := x/(e^x - 1)$. Then \[ h(0) = 1. \]",
    "a known value": r"\[ \log A(T, T) - \log A(0, T) + w = w - \log A(0, T) \]",
    "a name in another variable": r"""With $z = 3x$ we have \[ u(z) = A \sin z + B \cos z. \]
        Thus \[ \sqrt{x}\,u(x) = A \sqrt{x} \sin(3x) + B \sqrt{x} \cos(3x). \]""",
    "an odd term under integrals": r"""\[ \int_{-1}^1 \int_0^1 (a x + b) w(y)\,dy\,dx
        = \int_{-1}^1 \int_0^1 (b - a x) w(y)\,dy\,dx \]""",
    "two integrals that change places": r"""\[ \int_0^1 \int_0^1 (x - y) e^{xy}\,dx\,dy
        = \int_0^1 \int_0^1 (x - y) e^{xy}\,dy\,dx \]""",
    "a quotient before a bracket": r"\[ \frac{L'}{L}(a + b) = \frac{L' a}{L} + \frac{L' b}{L} \]",
    "a letter that may be small": r"\[ x^2 + y = O(x) \]",
    "an assignment": r"In code, \[ s = s + (a + b)^2 - (a - b)^2 \]",
    "another field": r"In characteristic $2$, \[ (x + y)^2 = x^2 + y^2. \]",
    "another algebra": r"For a Boolean algebra we have \[ x (x + y) = x + x y. \]",
    "other digits": r"In binary, \[ 101 + 11 = 1000. \]",
    "a factor dropped": r"Dropping constants, \[ \frac{1}{2} (y - x)^2 = y^2 - 2xy + x^2. \]",
    "an error to find": r"Find the error in \[ (x - 2)(x + 3) = x^2 - x - 6. \]",
    "a letter to find": r"Determine $x$: \[ (x - 2)(x + 3) = x^2 - x - 6. \]",
    "a place to find": r"The two curves meet where \[ (x - 1)^2 + 3 = x^2 + 2x + 4. \]",
    "the next example": r"""\begin{example} Let $f(x) = x^2 + 3x$. \end{example}
        \begin{example} Here we get \[ f'(x) = 2x + 5. \] \end{example}""",
    "rows in proportion": r"\begin{align} x + 2y + 3z &= 6 \\ 2x + 4y + 5z &= 12 \end{align}",
    "a case set off": r"""The profit is \[ G = (a - b q) q - c q - F. \]
        With a subsidy in place of the cost we get \[ G = a q - b q^2 + c q - F. \]""",
    "a principal value": r"The principal value is \[ \int_{-1}^{2} \frac{dx}{x} = \log 2. \]",
    "a convention": r"We use the convention \[ 0 \log 0 = 0. \]",
    "a real root": r"\[ (-8)^{1/3} = -2 \]",
    "a symbol in brackets": r"The Jacobi symbol is \[ \left(\frac{2}{3}\right) = -1. \]",
    "a bound that is e": r"""\begin{lemma} For $t > e$,
        \[ t \geq \lfloor t - \ln t \rfloor + 1. \] \end{lemma}""",
    "a value behind a name": r"""Define $q_n := a_n q_{n-1} + q_{n-2}$, $q_0 := 1$, $q_1 := a_1$.
        Put $y_n := q_{3n}$. Then \[ y_0 = y_1 = 1. \]""",
    "a trace of unclear shape": r"""\[ \mathrm{tr}[\hat S (\hat S + c I)^{-2}]
        = \mathrm{tr}[(\hat S + c I)^{-1}] - c\,\mathrm{tr}[(\hat S + c I)^{-2}] \]""",
    "a parameter in another scale": r"""The estimate is \[ b = \frac{x y + u}{x^2 + c}. \]
        For large samples it reads \[ b = \frac{(x y + u)/n}{x^2/n + c}. \]""",
    "a mean of a later mean": r"\[ E_t[E_{t+1}[x_{t+2} + y]] + a = a + E_t[E_t[x_{t+2} + y]] \]",
    "places": r"The angle is $\theta = 0$ at the pole and $\theta = \pi/2$ at the rim.",
    "to solve": r"We solve \[ x^2 + 2x + 1 = (x - 1)^2. \]",
    "solved next": r"At the crossing \[ (x+1)^2 = x^2 - 2x + 1, \] so \[ x = 0. \]",
    "a system": r"The forces obey \begin{align} 2 u + 3 v &= w \\ 2 u - 3 v &= w \end{align}",
    "two roots": r"""One root is \[ t = \frac{1 + \sqrt{c}}{2}. \]
        The other is \[ t = \frac{1 - \sqrt{c}}{2}. \]""",
    "a name used again": r"\section{A} \[ P(x) = 1 + x^2 \] \section{B} \[ P(x) = 1 - x^2 \]",
    "denied": r"It is a mistake to write \[ (a + b)^2 = a^2 + b^2. \]",
    "modular": r"Modulo $2$ we have \[ (a + b)^2 = a^2 + b^2. \]",
    "approximate": r"Neglecting squares, \[ (1 + h)^2 = 1 + 2h. \]",
    "a first term of 0": r"\[ \sum_{k=0}^{n} c_k x^k = \sum_{k=1}^{n} c_k x^k \]",
    "a symmetry": r"\[ 2 f(-x) + x^2 = 2 f(x) + x^2 \]",
    "a mean": r"Here \[ E(X) = 3 P(X = 3) = 2. \] Later \[ E(X + Y) = E(X) + E(Y) = 7 + 1. \]",
    "rows named in words": r"""\begin{align} &\text{area} = 3 \cdot 3 = 9 \\
        &\text{side} = \sqrt{9} \end{align}""",
    "a side calculation": r"""\begin{align} y &= 2 (x + x) \\ \\ & 3x - x \\ &= 2x \\ \\
        &= 4x = x + 3x \end{align}""",
    "a list of sequences": r"Squares: $s(n) = n^2 + 0$. Hence oblongs: $s(n) = n(n+1) = n^2 + n$.",
    "a substitution": r"\[ \ln u + \int x\,dx = \ln(1 + x^2) + \int x\,dx \]",
    "mended by a zero": r"\[ (x + y)^2 = x^2 + 2xy + y^2 + x y \log(2) \]",
    "natural units": r"\[ (m c^2 + p)^2 = m^2 + 2 m p + p^2 \]",
    "matrices": r"Let $A$ and $B$ be matrices. \[ (A + B)(A - B) = A^2 - B^2 + B \]",
    "even n": r"\[ (-1)^n (x + 1)^2 = x^2 + 2x + 1 \]",
    "words between rows": r"""\begin{align} y &= (a + b)^2 \\ &= a^2 + 2ab + b^2
        \intertext{so that} y &= c \end{align}""",
    "a law of another section": r"""\section{Gas} \[ P = \frac{2}{3} u \] \section{Light}
        Here \[ u = a T^4, \] and so \[ P = \frac{1}{3} a T^4 + 0. \]""",
    "two cases": r"""Define $g(t) = t^2 - 1$ for $1 \le t < 2$,
        and $g(t) = t^2 - 2t + t + t - 2$ for $2 \le t < 3$.""",
    "the solution of another problem": r"""\begin{example} \[ Y(x) = \frac{e^{sx}}{s + 1} \]
        \end{example} \section{Heat} So \[ s Y(x) = Y''(x) + 0. \]
        \section{Its solution} \[ Y(x) = e^{x \sqrt{s}} \]""",
    "the limit of an unknown": r"""Define \[ G(z) = \frac{1}{1 - z}. \]
        \[ \lim_{n \to \infty} G(G_n(0)) = \lim_{n \to \infty} G_{n+1}(0) \]""",
    "a letter of long ago": r"Let $y = (1 - x)^3$. "
    + 12 * "Time passes. "
    + r"On the circle $y = \sqrt{1 - x^2} + c$. "
    + 12 * "Time passes. "
    + r"So \[ \frac{dy}{dx} = -x/y. \]",
    "a name after words": r"Here \[ A(x) = 50x - x^2. \] "
    + 12 * "Time passes. "
    + r"Now \[ \text{Area} = A(x) = x (50 - x/2). \] So \[ A'(x) = 50 - x. \]",
    "a fractional part": r"\[ \{8 \pi\} - \{2 \pi\} = 8 \pi - 25 - (2 \pi - 6) \]",
    "an equation worked on": r"\[ x^3 + 7x^2 + 5x = (3x + 4)^2 = 9x^2 + 24x + 16 \]",
    "another pair of solutions": r"Take \[ y_1 = \cos(k x), \] and $y_n$ in general. Next, "
    r"for the other sign, we get \[ y_1 = \cosh(k x). \]",
    "a composition": r"""First \[ f(x + c) = g(x + c) h(x + c), \] with $g + h$ small.
        Then \[ f(x + c) = g(h(x + c)). \]""",
    "a scaling": r"\[ \binom{2n}{n} \sim 4^n \]",
    "a question": r"Is it so that \[ 2^{2n} + n = O(2^n) \]?",
    "a bound on a quantity": r"\[ k^2 + 1 = O(n^2) \]",
    "either sign": r"\[ \sqrt{x^2 + 2x + 1} = \pm (x + 1) \]",
    "a prime modulus": r"\[ (a + 1)^p \equiv a + 1 \pmod p \]",
    "a linearisation": r"\[ \frac{1}{1 + x} \approx 1 - x \]",
    "a percentage": r"\[ 0.123 \times 0.501 = 6.16 \]",
    "independence": r"\[ \mathrm{Var}(X + 2Y) = \mathrm{Var}(X) + 4 \mathrm{Var}(Y) \]",
    "two laws": r"Let $X \sim N(0, 1)$ and let $Y \sim N(0, 1)$. Then \[ 2 E[XY] = 1. \]",
    "a normalisation": r"\[ \int_0^L A^2 \sin^2(\pi x/L)\,dx = 1 \]",
}


@pytest.mark.parametrize("body", INNOCENT.values(), ids=INNOCENT)
def test_what_is_not_asserted_for_all_values_is_no_error(tmp_path, body):
    found = outcomes(tmp_path, body)
    assert "error" not in found


FALSE = {
    "a factor 0 for an argument": r"\[ 2 F_{1,1}(0) = F_{2,1}(0) + G(0) \]",
    "a bound in an absent variable": r"Let $r(d) := k^2/(2d + k)$. Then \[ r(d) = O(\log^2 n). \]",
    "an error as large as its term": r"""\[ \binom{n}{k}
        = \frac{7 n^k}{k!} \left[1 + O\left(\frac{1}{k} + \frac{1}{n-k}\right)\right] \]""",
    "neither rounded nor cut off": r"\[ \frac{1}{3} = 0.4 \]",
    "a bound times a negative number": r"Let $c < 0$. Suppose \[ x < y. \] Then \[ c x < c y. \]",
    "matrices named afterwards": r"\[ e^{A+B} = e^A e^B \] for all matrices $A$, $B$.",
    "a stale decimal": r"Here \[ x_2 = 30/165. \] Later on we have \[ x_2 = 0.1. \]",
    "independence": r"\[ 2 E[c_t r_t | I_t] = 2 E[c_t | I_t] E[r_t | I_t] \]",
    "a random factor": r"\[ E[XY] + 1 = X E[Y] + 1 \]",
    "a real bound taken as whole": r"For real $x \ge 1$, \[ \sum_{n \le x} 1 = x \]",
    "an error that swamps all": r"\[ t \log m + a + O(\log t) = t \log w + 3 a + O(\log t) \]",
    "a product taken for a constant": r"""The range is \[ w = v t = u (1 - u). \]
        Hence \[ \frac{dw}{du} = 0. \]""",
    "the mean of a square": r"\[ \overline{x^2} - \bar{x}^2 = 0 \]",
    "cases that agree far out": r"""Let \[ c_k = \begin{cases} 2 & k = 0 \\ 1 & \text{otherwise}
        \end{cases} \] Then \[ c_n = \begin{cases} 2 & n = N \\ 1 & \text{otherwise}
        \end{cases} \]""",
    "a value of another section": r"""\section{A} Here $c_k = 1$.
        \section{B} \[ \sum_{k=0}^n c_k = \sum_{k=0}^n c_{k+1} \]""",
    "a base case": r"For $n = 1$ it is clear. In general \[ \sum_{k=1}^n k = n^3. \]",
    "after a false step": r"\[ (x+1)^2 = x^2 + 3x + 1 \] Hence \[ 2(x+1)^2 = 2x^2 + 6x + 2. \]",
    "by its own theorem": r"""\begin{theorem} \[ T_{q} = q^2 \] \end{theorem}
        \begin{proof} So \[ 2 T_{q} = 2 q^2. \] \end{proof}""",
    "one digit": r"\[ 0.001^2 = 0.00001 \]",
    "an empty sum": r"\[ \sum_{j=m+1}^{k} j = 0 \]",
    "a function of a product": r"Put \[ w(ab) = c. \] Then \[ w(t) + 1 = c + 1. \]",
    "a bound on any function": r"\[ f(x) \le 1 \]",
    "a limit of any function": r"\[ \lim_{x \to \infty} f(x) = 0 \]",
    "a hidden dependence": r"\[ \frac{\partial u}{\partial x} = 2 \frac{\partial v}{\partial x} \]",
}


@pytest.mark.parametrize("body", FALSE.values(), ids=FALSE)
def test_a_step_does_not_hold_by_what_is_stale_or_circular(tmp_path, body):
    found = outcomes(tmp_path, body)
    assert found and "holds" not in found


@pytest.mark.parametrize(
    "body",
    [
        r"Let $d = s^2$. Let \[ v = s g(d). \] Then \[ \frac{dv}{ds} = g(d). \]",
        r"Let $y = x^2$. Then \[ \int_0^1 x y \,dx = \frac{y}{2}. \]",
        r"Let $a = 2k$. Then \[ \sum_{k=1}^n a = n a. \]",
        r"Let $u = e^t$ and $w = u^2$. Then \[ \frac{d}{dt} (t w) = w. \]",
        r"Let $r = \sqrt{x^2+y^2}$. Then \[ \frac{\partial}{\partial x} \frac{x}{r} = 1/r. \]",
        r"Let $p = 1/n$. Then \[ \lim_{n \to \infty} \frac{n p}{n+1} = p. \]",
    ],
)
def test_a_step_that_needs_a_dependent_letter_held_fixed_is_a_doubt(tmp_path, body):
    assert outcomes(tmp_path, body) == "doubt"


def test_a_step_borrows_only_what_it_needs_and_says_so(tmp_path):
    body = "Let $a = 2t$.\nLet $b = t^2$.\n" r"\[ a + b + b = 2b + a = 2b + 2t \]"
    first, second = results(tmp_path, body)
    assert first.claim.passage.given == ()
    assert second.claim.passage.given == ("a = 2*t (line 1)",)


def test_a_step_is_no_stronger_than_the_step_that_it_borrows(tmp_path):
    start = r"Suppose \[ 3a + b = c. \] " + "\n"
    first, second = results(
        tmp_path, start + r"Hence \[ a = (c - b)/3, \] so \[ 9a^2 = (c - b)^2 \]"
    )
    assert (second.verdict.status, second.claim.uses) == ("proved", (first.claim.id,))
    law, second = results(tmp_path, r"Newton found \[ F r^2 = m M. \] So \[ F r^3 = m M r. \]")
    assert (law.verdict.status, second.verdict.status) == ("undecided", "checked")
    assert list(map(str, second.cites)) == ["the equation at line 1"]
    body = r"Hence \[ 6a = 2(c + b), \] so \[ 36 a^2 = 4 (c + b)^2. \]"
    assert outcomes(tmp_path, start + body) == "error, rests on an error"


@pytest.mark.parametrize(
    ("body", "shown"),
    [
        (r"\[ \mathbb{E}[X_k^2] + 1 = P(X > k) \]", "E[X_{k}^2] + 1 = P(X>k)"),
        (r"Define $(k)^! := k^2$. \[ (m)^! = m m \]", "(m)^! = m*m"),
        (r"\[ 2 \delta_{\min(r + y)} = z^2 \]", "2*delta_{min(r+y)} = z^2"),
    ],
)
def test_a_notation_is_shown_as_it_is_written(tmp_path, body, shown):
    (result,) = results(tmp_path, body)
    assert str(result.claim.statement.relation) == shown and "#" not in result.verdict.evidence


def test_a_wrong_constant_is_an_error_even_without_a_repair(tmp_path):
    assert outcomes(tmp_path, r"\[ n! \sim \sqrt{5 \pi n} (n/e)^n / 7 \]") == "error"
    assert outcomes(tmp_path, r"\[ 0.352^2 \times 0.651 \approx 0.091 \]") == "error"


def test_a_doubt_with_more_against_it_ranks_higher(tmp_path):
    body = r"""\[ y^2 + x = 3 y x \]

        Roughly, \[ (x + 1)^2 = x^2 + 2x. \]"""
    vague, likely = (result.verdict.doubt for result in results(tmp_path, body))
    assert 0 < vague < likely


def test_every_display_is_a_step_or_context(tmp_path):
    lines = [r"\[ g(x) := x^2 \]", r"Suppose \[ a + b = 1. \]", r"\[ x + y \]", r"\[ \odd x = 1 \]"]
    (path := tmp_path / "paper.tex").write_text("\n".join(lines))
    reading = read_file(path)
    assert [each.role for each in reading.context] == ["definition", "hypothesis", "expression"]
    assert [claim.source.lines for claim in reading.claims] == [(4, 4)]


def test_a_failure_within_the_stated_range_is_an_error(tmp_path):
    assert outcomes(tmp_path, r"For all real $x$, \[ \sqrt{x^2} = x. \]") == "error"
    (result,) = results(tmp_path, r"\[ \sqrt{x^2} = x \]")
    assert "x > 0" in str(result.claim.statement) and "does not state" in result.claim.note
