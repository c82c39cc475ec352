"""Macros, conditionals and included files, as TeX would take them."""

import random
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest

from checkers.budget import Options
from checkers.running.runner import run
from ladderproof.reading import ReadError, read_claim
from ladderproof.reading.latex.tokens import as_latex
from ladderproof.reading.paper.macros.expansion import _Expander, expand
from ladderproof.reading.paper.sources import Sources


@pytest.fixture
def expanded(folder):
    """The text that a file expands to, with its errors and warnings."""

    def read(text, files=(), main="main.tex"):
        for name, content in {main: text, **dict(files)}.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(content)
        sources = Sources()
        tokens, errors = expand(Path(main), sources)
        read.errors, read.warnings = ([*map(str, each)] for each in (errors, sources.warnings))
        read.latex = as_latex(tokens)
        return "".join(token.text for token in tokens if not token.text.isspace())

    return read


@pytest.mark.parametrize(
    ("source", "result"),
    [
        (r"\def\pair<#1,#2>{#2+#1} \pair<a,{b,c}>", "{b,c}+a"),
        (r"\def\upto#1..#2;{#1-#2} \upto 1.5..2;", "1.5-2"),
        (r"\def\make#1{\def#1##1{(##1)}} \make\p \p x", "(x)"),
        (r"\newcommand\f[2][n]{#1+#2} \f a \f[m]{b}", "n+am+b"),
        (r"\def\a{1} \let\b\a \def\a{2} \b\a", "12"),
        (r"\let\old=\sum \renewcommand\sum{\old\limits} \sum", r"\sum\limits"),
        (r"\LetLtxMacro{\old}{\log} \renewcommand\log[1]{\old(#1)} \log x", r"\log(x)"),
        (r"\let\nc\newcommand \nc\a{1} \a", "1"),
        (r"\def\a{1} \edef\a{\a 2} \a", "12"),
        (r"\def\a{1} {\def\a{2} \global\def\b{3} \a} \a\b", "{2}13"),
        (r"\def\a{1} \providecommand\a{2} \providecommand\R{r} \a\R", "1r"),
        (r"\def\m#1{\expandafter\def\csname c#1\endcsname{#1}} \m{A} \cA", "A"),
        (r"\let\Re\relax \DeclareMathOperator*{\Re}{Re} \Re", r"\operatorname{Re}"),
        (r"\DeclarePairedDelimiter\p{(}{)} \p*{a} \p[\big]{b}", r"\left(a\right)\left(b\right)"),
        (r"\DeclarePairedDelimiterX\p[2]{[}{]}{#2,#1} \p*{a}{b}", r"\left[b,a\right]"),
        (r"\DeclarePairedDelimiterXPP\p[1]{f}(){_2}{#1} \p{a}", r"f\left(a\right)_2"),
        (
            r"\NewDocumentCommand\f{s o D(){0} m}{\IfBooleanT{#1}{-}\IfNoValueTF{#2}{n}{#2}#3#4}"
            r"\f{a} \f*[m](g(1)){b}",
            "n0a-mg(1)b",
        ),
        (r"\NewDocumentCommand\abs{v}{x} \abs|a|", r"\abs|a|"),
        (
            r"\makeatletter\def\f{\@ifstar\f@s\f@n}\def\f@s#1{-#1}\def\f@n#1{#1}\makeatother"
            r"\f*a \f b",
            r"\makeatletter\makeatother-ab",
        ),
        (r"\newcommand\f[1]{\ifthenelse{\equal{#1}{}}{0}{#1}} \f{} \f{a}", "0a"),
        (r"\newcommand\f[1]{\ifstrempty{#1}{0}{#1}} \f{} \f{a}", "0a"),
        (r"\def\f#1{\if\relax\detokenize{#1}\relax 0\else #1\fi} \f{} \f{a}", "0a"),
        (r"\def\f#1{\def\t{#1}\ifx\t\empty 0\else #1\fi} \f{} \f{a}", "0a"),
        (r"\ifx\f\undefined a\else b\fi \def\f{} \ifdefined\f c\else d\fi", "ac"),
        (r"\def\v{12} \ifnum\v>9 a\else b\fi \ifnum 1=2 c\fi", "a"),
        (r"\newif\iflong \iflong a\ifx xy\fi \else b\fi \longtrue \iflong c\fi", "bc"),
        (r"\newtoggle{t} \iftoggle{t}{a}{b} \toggletrue{t} \iftoggle{t}{a}{b}", "ba"),
        (r"\ifxetex a\else b\fi", "b"),
        (r"\ifdraft a\else b\fi p \iff q", r"\ifdrafta\elseb\fip\iffq"),
        (r"\ifthenelse{\isodd{x}}{a}{b}", r"\undecidedab"),
        (r"\newcommand\hcancel[1]{\setbox0\hbox{#1}\box0} \hcancel{x}", r"\hcancel{x}"),
        (r"\renewcommand\quad{\hskip 1em} a\quad b\mkern-1.5mu c\kern2ptd", r"a\quadb\,c\,d"),
        (r"\newenvironment{k}{\align}{\endalign}\begin{k}a\end{k}", r"\begin{align}a\end{align}"),
        (
            r"\newenvironment{k}{\csname align*\endcsname}{\csname endalign*\endcsname}"
            r"\begin{k}a\end{k}",
            r"\begin{align*}a\end{align*}",
        ),
        (r"\def\k{\[}\def\endk{\]}\begin{k}a\end{k}", r"\[a\]"),
        (r"\NewEnviron{k}[1]{\[#1\BODY\]}\begin{k}{a}b\end{k}c", r"\[ab\]c"),
        (r"\NewDocumentEnvironment{k}{m}{\[}{#1\]}\begin{k}{a}b\end{k}", r"\[ba\]"),
        (r"\NewDocumentEnvironment{k}{+b}{\[#1}{\]}\begin{k}b\end{k}", r"\[b\]"),
        (r"\newenvironment{pf}{P}{Q}\begin{pf}a\end{pf}", r"\begin{pf}\relaxPaQ\end{pf}"),
        (r"\def\nothing{}$\nothing$ $$a$$", "$$$$a$$"),
    ],
)
def test_a_macro_expands_as_in_tex(expanded, source, result):
    assert expanded(source) == result
    assert not expanded.errors and not expanded.warnings


PACKAGE_CLAIMS = [
    ("physics", r"\dv{x}\qty(x^3) = 3x^2"),
    ("physics", r"\dv[2]{x^3 + x}{x} = 6x"),
    ("physics", r"\pdv{x^2y^2}{x}{y} = 4xy"),
    ("physics", r"\sin[2](x) + \cos[2](x) = \qty[x + \abs{-1}] - x"),
    ("physics", r"\int_0^1 x \dd{x} = \flatfrac{1}{2}"),
    ("physics", r"\eval{x^2}_1^3 = 8"),
    ("siunitx", r"1/\num{2e3} = \num{0,000 5}"),
    ("mathtools", r"\cramped{2^2} = \splitfrac{1 + 1}{+ \floor*{5/2}}"),
    ("amsmath", r"\genfrac(){0pt}{}{5}{2} = \genfrac{}{}{}{0}{20}{2}"),
    ("commath", r"\od{x^2}{x} = 2\del{x}"),
    ("skmath", r"\log*{1 + 1} \exp{-1} = \frac{\log[2]{2} \ln{2}}{\exp{1}}"),
    ("cool", r"\Sum{k + 1}{k,1,3} \Factorial{1 + 2} = 9 \GammaFunc{4}"),
    ("cool", r"\Integrate{x + 1}{x,0,2} = \Pochhammer{1}{2} \DblFactorial{2}"),
    ("cool", r"\Beta{2,3} = \Hypergeometric{1}{0}{1}{}{-11}"),
    ("cool", r"\D{\BesselJ{0}{x}}{x} = -\BesselJ{1}{x}"),
]


def test_the_macros_of_packages_mean_what_they_print(expanded):
    claims = []
    for package, formula in PACKAGE_CLAIMS:
        expanded(rf"\usepackage{{{package}}}{formula}")
        claims.append(replace(read_claim(expanded.latex, latex=True), id=formula))
    results = run(claims, Options(), jobs=1, repairs=False)
    assert [r.claim.id for r in results if not r.verdict.status.holds] == []


@pytest.mark.parametrize(
    ("source", "result"),
    [
        (
            r"\usepackage{siunitx}\qty{1}{km} = \SI{1e3}{m}",
            r"1\,\unit{km}={1\times10^{3}}\,\unit{m}",
        ),
        (r"\mbox{\boldmath$\displaystyle x$} \boldmath $a=b$", r"\mbox{$\boldsymbol{x}$}$a=b$"),
        (r"\num{1.2(3)}", r"\undecided{1.2(3)}"),
        (r"\Factorial{n} \D{f}{x}", r"\Factorial{n}\D{f}{x}"),
        (r"\usepackage{cool}\newcommand\D{D}\D", "D"),
        (r"a \condition{for $n$} \condition*{n>0}", r"a,\quad\text{for$n$},\quadn>0"),
        (r"\interval[open right]{0}{1} \subset \R", r"[0,1)\subset\mathbb{R}"),
    ],
)
def test_a_package_gives_way_to_the_author_and_guesses_nothing(expanded, source, result):
    assert expanded(source) == result


def test_a_style_gives_its_definitions_and_nothing_else(expanded):
    style = r"""\ProvidesPackage{mine} $$ noise $$ \RequirePackage{more}
        \def\my@two{2} \newcommand\two{\my@two} \newtheorem{satz}{Satz}[section]
        \def\fancy{\@startsection{a}} \newcommand{\broken}[x]{ \iftrue"""
    files = {"mine.sty": style, "more.sty": r"\def\three{3}", "own.cls": r"\def\four{4}"}
    text = expanded(r"\documentclass{own}\usepackage{absent,mine}\two\three\four\fancy", files)
    assert text == r"\newtheorem{satz}{Satz}[section]234\fancy"
    assert not expanded.errors and not expanded.warnings


def test_each_kind_of_input_finds_its_file(expanded):
    files = {
        "a/one.tex": r"1\input{two}",
        "a/two.tex": r"2\subimport{b/}{three}",
        "a/b/three.tex": "3",
        "part.tex": r"\documentclass{standalone}\def\p{4} noise \begin{document}\p\end{document}x",
        "five.tex": r"5\endinput 0",
    }
    text = r"\begin{document}\def\d{a}\import{\d}{one}\subfile{part}\input five 6\end{document}7"
    assert expanded(text, files) == r"\begin{document}123456"


def test_a_missing_file_is_a_warning_that_names_who_asked(expanded):
    expanded(r"\input{part} \input{glyphtounicode}", {"part.tex": "\n\\input{absent}"})
    (warning,) = expanded.warnings
    assert warning.startswith("part.tex:2: part.tex asks for the file absent, which is missing")
    assert not expanded.errors


@pytest.mark.parametrize(
    ("first_line", "root"),
    [
        ("", "book.tex"),
        ("% !TeX root = ../far/book.tex\n", "far/book.tex"),
        (r"\documentclass[../far/book]{subfiles}\begin{document}", "far/book.tex"),
    ],
)
def test_a_chapter_gets_the_preamble_of_its_book(expanded, first_line, root):
    book = r"\documentclass{book}\input{defs}\begin{document} text \include{ch/one}\end{document}"
    files = {root: book, str(Path(root).with_name("defs.tex")): r"\def\two{2}"}
    assert (
        expanded(first_line + r"\two", files, "ch/one.tex").removeprefix(r"\begin{document}") == "2"
    )


def test_a_command_that_lacks_its_argument_loses_no_text(expanded):
    assert expanded("\\def\\f[#1]{#1} \\f[a \n\n b {\\abs} c").endswith("ab{\\abs}c")
    assert len(expanded.warnings) == 2 and not expanded.errors


@pytest.mark.parametrize(
    "piece", [r"\def\a{x}\a ", r"\abs{", r"\f[", "%\n\n", r"\iffalse ", r"\abs{\abs{x}} ", "{"]
)
def test_the_work_is_linear_in_the_length(folder, piece):
    Path("main.tex").write_text(r"\newcommand\f[1][]{}" + piece * 5_000)
    sources = Sources()
    sources.open(Path("main.tex"))
    expander = _Expander(sources)
    with suppress(ReadError):
        expander.run()
    assert expander.produced + expander.stream.searched < 500_000 + 12 * sources.size


def test_any_jumble_of_commands_ends_without_a_crash(expanded):
    pieces = r"""
        \def \let \a \b \newcommand \newenvironment \NewDocumentCommand \NewEnviron \edef \csname
        \endcsname \expandafter \ifx \ifnum \iffalse \else \fi \begin \end {document} {k} { } { }
        [ ] ( ) # 1 2 * x $ \input \usepackage{physics} \usepackage{cool} \dv \qty \Sum \num \kern
        \ifthenelse \IfValueTF \noexpand \endinput \newif \global \DeclarePairedDelimiter \] \[
        \documentclass \newtheorem \makeatletter \@ifstar {} \import \interval \genfrac
    """.split()  # noqa: SIM905
    rng = random.Random(0)
    for _ in range(500):
        text = " ".join(rng.choices(pieces, k=rng.randint(1, 25)))
        with suppress(ReadError):
            assert " end of " not in expanded(text) + expanded.latex, text
