import pytest

from ladderproof.reading.latex.tidying import tidy
from ladderproof.reading.latex.tokens import Sort, lex
from ladderproof.reading.latex.unknown.long_names import join_long_names


def long_names(*written):
    formulas = [tidy(lex(each)) for each in written]
    join_long_names(formulas)
    tokens = (token for formula in formulas for token in formula)
    return {t.text for t in tokens if t.sort is Sort.NAME and r"\mathit" in t.latex}


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("RSS", ["R^2 = 1 - RSS/n", "s = RSS/n"]),
        ("mel", ["mel(f) = 2 f", "g = mel(200)/2"]),
        ("MC", ["MC_t = W_t/A_t", "P_t = 2 MC_t"]),
        ("Wealth", ["1 + Wealth_t > 0", "2 Wealth_t < 1"]),
    ],
)
def test_letters_that_only_ever_stand_together_are_a_name(name, written):
    assert long_names(*written) == {name}


@pytest.mark.parametrize(
    "written",
    [
        ["PV = nRT", "W = PV"],
        ["abc = 1", "2 abc > 1"],
        ["mgh = E", "mgh = m (g h)"],
        ["dxy = 1", "2 dxy = 2"],
        ["RSS = 1"],
        ["nRT = 2 w", "3 nRT = v"],
        ["mgh = 2 w", "mgh^2 = v"],
        ["x_{new} = 1", "x_{new} > 0"],
        ["na(x + 1) = 2", "y = na"],
    ],
)
def test_a_product_stays_one(written):
    assert not long_names(*written)
