"""The commands of LaTeX that set sizes, fonts, spaces and layout, or spell a sign otherwise."""

import re

from checkers.translating.latex_names import ACCENTS, GREEK
from ladderproof.reading.latex.tokens import Gap


def _commands(names: str) -> frozenset[str]:
    return frozenset(f"\\{name}" for name in names.split())


SAME = {
    other: sign
    for sign, others in {
        "<=": "le leq leqslant leqq",
        ">=": "ge geq geqslant geqq",
        "<": "lt",
        ">": "gt",
        "!=": "ne neq",
        ":=": "coloneqq coloneq triangleq defeq",
        "=:": "eqqcolon",
        "*": "cdot times ast",
        "/": "div slash",
        "...": "dots cdots ldots dotsb dotsc dotsm dotso",
        "[": "lbrack",
        "]": "rbrack",
        ":": "colon vcentcolon",
        "|": "vert",
        r"\|": "Vert lVert rVert",
        r"\mapsto": "longmapsto mapsfrom gets leftarrow",
        "'": "prime",
        r"\{": "lbrace",
        r"\}": "rbrace",
        r"\\": "cr newline",
        r"\to": "rightarrow longrightarrow",
        r"\frac": "dfrac tfrac cfrac nicefrac sfrac mfrac ifrac",
        r"\binom": "dbinom tbinom",
        r"\wedge": "land",
        r"\vee": "lor",
        r"\setminus": "backslash smallsetminus",
        r"\implies": "Rightarrow Longrightarrow Leftarrow iff Leftrightarrow Longleftrightarrow"
        " therefore impliedby Longleftarrow",
    }.items()
    for other in _commands(others)
}
SPELLED_OUT = {
    **{r"\degree": ("^", r"\circ"), r"\iint": (r"\int",) * 2, r"\iiint": (r"\int",) * 3},
    **{r"\imath": ("i",), r"\jmath": ("j",), r"\underbar": (r"\underline",)},
    **{rf"\var{name}": (f"\\{name}",) for name in GREEK if name[0].isupper()},
}
PAIRS = {"<=", ">=", ":=", "=:"}
GAPS = {
    **dict.fromkeys((" ", "\n\n"), Gap.TYPED),
    **dict.fromkeys((*_commands(", ; : > thinspace enspace"), "\\ ", "\\\n", "~"), Gap.THIN),
    **dict.fromkeys(_commands("quad qquad hfill"), Gap.WIDE),
}
IGNORED = _commands("""
    ! / [ ] ( ) displaystyle textstyle scriptstyle limits nolimits notag nonumber allowbreak
    displaybreak qedhere qed relax strut mathstrut small footnotesize normalsize protect ensuremath
    mathord mathopen mathclose smash mathclap mathrlap mathllap
    large Large LARGE huge Huge tiny scriptsize scriptscriptstyle bigskip medskip smallskip
    nobreak xspace big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm
""") | {"$"}
IGNORED_WITH_ARGUMENT = _commands("""
    label tag phantom hphantom vphantom hspace vspace mspace color textcolor intertext
    shortintertext noalign
""")
TRANSPARENT = _commands("boxed lefteqn shoveleft shoveright")
UPRIGHT = _commands(
    "operatorname operatornamewithlimits mathrm mathsf mathup symup symsf texttt textsf textsc"
)
TEXT = _commands("text textrm textit textnormal textup textbf mbox hbox emph")
FONTS = {
    **dict.fromkeys(
        _commands("mathbf boldsymbol bm pmb mathbfit mathbfup symbf symbfit symbfup"), "bold"
    ),
    **dict.fromkeys(_commands("mathbb mathbbm mathds Bbb symbb"), "bb"),
    **dict.fromkeys(_commands("mathcal mathscr symcal symscr"), "cal"),
    **{f"\\{accent}": accent for accent in ACCENTS},
    **{r"\mathfrak": "frak", r"\widetilde": "tilde", r"\widehat": "hat", r"\mathtt": "tt"},
    **{r"\overrightarrow": "vec", r"\dddot": "dddot", r"\widebar": "bar", r"\widecheck": "check"},
}
SWITCHES = {r"\rm": r"\mathrm", r"\it": r"\mathit", r"\bf": r"\mathbf", r"\cal": r"\mathcal"}
JOINING_WORDS = {"for", "and", "or", "if", "where", "otherwise", "else", "even", "odd"}
COLUMNED = ("array", "subarray", "alignat", "alignedat", "tabular")
LAYOUTS = re.compile(
    "(fl|x|xx)?align(ed)?(at)?|[lr]?gather(ed)?|split|multlined?|equation|eqnarray|(display|d)?math"
)
MATRIX_BRACKETS = {
    "p": ("(", ")"),
    "b": ("[", "]"),
    "B": (r"\{", r"\}"),
    "v": (r"\lvert", r"\rvert"),
    "V": (r"\|", r"\|"),
}
WEAKENING = r"mod\b|mod\W|mod\d|approx|^(!|\.|\\(cdot|bullet|circ|sim))$"
WIDE_LENGTH = r"[1-9][\d.]*(cm|em|in)|0?\.[4-9]\d*cm|0?\.[2-9]\d*in|([4-9]|\d\d+)mm|\d\d+pt"
CLASSES = _commands("mathop mathrel mathbin")
