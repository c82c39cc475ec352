"""Each common slip of the pen is undone by one of the changes that are tried."""

import pytest

from ladderproof.reading.latex.tidying import tidy
from ladderproof.reading.latex.tokens import lex, spelled
from ladderproof.reading.referee.failing.slips import Kind, slips


@pytest.mark.parametrize(
    ("printed", "meant", "kind"),
    [
        ("a - b", "a + b", Kind.SIGN),
        ("3 a b", "2 a b", Kind.NUMBER),
        ("a + 2", "a + 1", Kind.NUMBER),
        ("a^n", "a^{n+1}", Kind.SHIFT),
        (r"\frac{a}{b + 1}", r"\frac{b + 1}{a}", Kind.SHAPE),
        (r"\sin a", r"\cos a", Kind.SHAPE),
        ("a^{b - 1}", "a^{b - a}", Kind.LETTER),
        ("a_0 + 1", "a_0^2 + 1", Kind.POWER),
        (r"\frac{a}{2 b}", r"\frac{a}{\sqrt{2 b}}", Kind.POWER),
        (r"\sum_{a=1}^b a", r"\sum_{a=1}^b b a", Kind.LETTER),
        ("a^{5/2}", "a^{b/2}", Kind.LETTER),
        ("f(a, 2b)", "f(2b, a)", Kind.SHAPE),
        ("2^{a - b}", "2^{b - a}", Kind.SHAPE),
        (r"\int_0^a b", r"\int_a^0 b", Kind.SHAPE),
        ("2a!", "(2a)!", Kind.SHAPE),
        ("1 - a + b", "1 + a - b", Kind.SIGN),
        ("2^a", "2^{a - b}", Kind.LETTER),
        ("137 a", "147 a", Kind.NUMBER),
        ("110 a", "101 a", Kind.NUMBER),
        ("a^2 + b^2", "a^2 + b^2 + 2 a b", Kind.TERM),
    ],
)
def test_a_slip_is_undone_by_a_change_of_its_kind(printed, meant, kind):
    tokens, wanted = tidy(lex(printed)), spelled(tidy(lex(meant)))
    found = slips(tokens, ["a", "b"])
    assert kind in {slip.kind for _, slip in found if spelled(slip.mended(tokens)) == wanted}
