from pathlib import Path

import pytest

from checkers.budget import Options
from checkers.running.runner import run
from ladderproof.cli.remembering import Recollection
from ladderproof.reading.referee import trials
from ladderproof.report.data import claim_data
from ladderproof.selection import select

PAPER = r"""\begin{document}
\section{One}
Define $g(x) := x + 1$.
\[ g(x)^2 = x^2 + 2x + 1. \]
For $x > 0$ we have
\[ \sqrt{x^2} = x. \]
\section{Two}
\[ \sum_{k=1}^{n} (2k - 1) = n^2 + 1. \]
\begin{equation}\label{first} u + v = 2w. \end{equation}
By \eqref{first},
\[ 3u + 3v = 6w. \]
\end{document}
"""


def verified(name, text, memory=None):
    """The results, and the lines of those that were decided anew."""
    Path(name).write_text(text)
    memory = memory or Recollection()
    memory.begin()
    results = run(select([name]).claims, Options(), jobs=1, memory=memory)
    anew = [r.claim for r in results if r.claim.id not in memory.recalled]
    lines = [claim.source.lines[0] for claim in anew if claim.referee or not claim.passage]
    return [{**claim_data(result), "seconds": 0} for result in results], lines


@pytest.fixture(scope="module")
def memory():
    return Recollection()


@pytest.mark.parametrize(
    ("old", "new", "redone", "kept"),
    [
        (r"\section{One}", "\\section{One}\n% Lines\n% move.", [], [6, 8, 10, 13]),
        ("x + 1$", "x + 2$", [4], [6]),
        ("x > 0", "x < 0", [6], [4]),
        ("2w.", "5w.", [11], [4, 6]),
        ("n^2 + 1", "n^2", [8], [4, 6]),
        ("x + 1$.", "x + 1$. Now redefine $g(x) := x$.", [4], [6]),
    ],
    ids=["lines", "definition", "condition", "premise", "step", "redefinition"],
)
def test_an_edit_redoes_what_it_bears_on_and_gives_a_fresh_runs_results(
    folder, memory, old, new, redone, kept
):
    before, _ = verified("paper.tex", PAPER, memory)
    after, anew = verified("paper.tex", PAPER.replace(old, new), memory)
    assert set(redone) <= set(anew) and set(kept).isdisjoint(anew)
    assert before != after == verified("paper.tex", PAPER.replace(old, new))[0]


def test_a_step_that_is_redone_does_not_ask_the_checkers_again(folder, monkeypatch):
    body = r"Here \[ u + v = 2w. \] Also \[ \int_0^1 t^n\,dt = \frac{1}{n + 1}. \]" + "\n"
    memory = Recollection()
    before, _ = verified("paper.tex", body, memory)

    def decide(*_):
        raise AssertionError("it was decided before")

    monkeypatch.setattr(trials, "decide", decide)
    after, anew = verified("paper.tex", body.replace("2w", "3w"), memory)
    assert anew == [1]
    assert after[-1] == before[-1] and after[-1]["status"] == "proved"


def test_a_claim_as_text_is_redone_with_its_definitions(folder):
    memory = Recollection()
    verified("a.txt", "f(x) := x\nf(1) = 1\n2 > 1\n", memory)
    results, anew = verified("a.txt", "\nf(x) := 2*x\nf(1) = 1\n2 > 1\n", memory)
    assert anew == [3]
    assert [(r["id"], r["status"]) for r in results] == [("a-3", "refuted"), ("a-4", "proved")]
