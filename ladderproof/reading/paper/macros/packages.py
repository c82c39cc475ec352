"""What the commands of common packages mean, in plain LaTeX.

A row is a list of names, then xparse's letters for the arguments, then the meaning.
"""

from __future__ import annotations

import re
from functools import cache

from ladderproof.reading.latex.tokens import Tokens, lex, outermost, spelled
from ladderproof.reading.paper.macros.stream import NO_VALUE, Macro, Rule, parameters_of

_Row = tuple[str, str, str | Rule]
_NUMBER = re.compile(r"([+-]?)([0-9]*[.,]?[0-9]*)(?:[eEdD]([+-]?[0-9]+))?")


def _split(tokens: Tokens) -> list[Tokens]:
    cuts = [index for index, token in outermost(tokens) if token.text == ","]
    return [tokens[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(tokens)], strict=True)]


def _by_parts(*bodies: str) -> Rule:
    """The last argument is a list. Its length picks the body, and its items are arguments."""

    def rule(args: list[Tokens]) -> tuple[str, list[Tokens]]:
        parts = _split(args[-1])
        if len(parts) > len(bodies) or not bodies[len(parts) - 1]:
            return r"\undecided{#1}", args
        return bodies[len(parts) - 1], [*args[:-1], *parts]

    return rule


def _number(args: list[Tokens]) -> tuple[str, list[Tokens]]:
    """siunitx's 1.5e-3. An uncertainty, a product or a rounding option is not understood."""
    options, written = (re.sub(r"\\,|\s", "", spelled(each)) for each in args)
    match = _NUMBER.fullmatch(written)
    if match is None or not written or "round" in options:
        return r"\undecided{#2}", args
    sign, digits = match[1], match[2].replace(",", ".")
    if match[3] is None:
        return sign + digits, args
    times = rf"{digits}\times " if digits else ""
    return f"{sign}{{{times}10^{{{int(match[3][:9])}}}}}", args


def _general_fraction(args: list[Tokens]) -> tuple[str, list[Tokens]]:
    left, right, rule = (spelled(each).strip() for each in args[:3])
    if not re.fullmatch(r"0+\.?0*[a-z]{2}|\\z@", rule):
        return (r"\left#1\frac{#5}{#6}\right#2" if left and right else r"\frac{#5}{#6}"), args
    if (left, right) == ("(", ")"):
        return r"\binom{#5}{#6}", args
    return r"\noexpand\genfrac{#1}{#2}{0pt}{}{#5}{#6}", args


def _bold(args: list[Tokens]) -> tuple[str, list[Tokens]]:
    """A bold letter is another symbol than the plain one, but a bold equation is the same."""
    inside = [token for token in args[0] if not token.text.endswith("style")]
    if spelled(inside) == NO_VALUE:
        return "", args
    return ("$#1$" if "=" in spelled(inside) else r"$\boldsymbol{#1}$"), [inside]


def _interval(args: list[Tokens]) -> tuple[str, list[Tokens]]:
    options = {spelled(part).replace(" ", "") for part in _split(args[0])}
    left = "(" if options & {"open", "openleft"} else "["
    return f"{left}#2,#3{')' if options & {'open', 'openright'} else ']'}", args


def _derivative(sign: str) -> Rule:
    r"""\dv[n]{f}{x}, \dv[n]{x} as an operator, and \pdv{f}{x}{y}."""

    def rule(args: list[Tokens]) -> tuple[str, list[Tokens]]:
        _, order, _, second, third = (spelled(each) != NO_VALUE for each in args)
        power = "^{#2}" * order
        if "=" in spelled(args[1]):  # The options of the package `derivative`.
            return r"\undecided{#3}{#4}", args
        if third and sign == r"\partial":
            return rf"\frac{{{sign}^2 #3}}{{{sign} #4\,{sign} #5}}", args
        above, below = ("#3", "#4") if second else ("", "#3")
        if second and len([token for token in args[2] if token.text in ("+", "-")]) > 0:
            return rf"{{\frac{{{sign}{power}}}{{{sign} #4{power}}}\left(#3\right)}}", args
        rest = "{#5}" * third
        return rf"\frac{{{sign}{power} {above}}}{{{sign} {below}{power}}}{rest}", args

    return rule


def _fenced(names: str, left: str, right: str) -> _Row:
    return names, "s o m", rf"\left{left} #3\right{right}"


def _matrix(names: str, kind: str) -> _Row:
    return names, "m", rf"\begin{{{kind}matrix}}#1\end{{{kind}matrix}}"


def _functions(count: int, pairs: str) -> list[_Row]:
    """For each `Command:function`, the standard function of that many arguments."""
    inside = ",".join(f"#{place + 1}" for place in range(count))
    return [
        (command, "m" * count, rf"\operatorname{{{name or command.lower()}}}\left({inside}\right)")
        for command, _, name in (pair.partition(":") for pair in pairs.split())
    ]


_D, _TRIGONOMETRIC = r"\mathrm{d}", "sin cos tan cot sec csc sinh cosh tanh coth sech csch"
_WITH_UNIT = r"\num[#1]{#2}\,\unit{#3}"
_WORDS = "if then else otherwise unless given using assume since let for all even odd and or as in"

# Names that mean one thing wherever they are used. They serve when nothing defines them, as in
# a chapter without its preamble. A unit stays a command, so that it never passes for a factor.
_ANYWHERE: list[_Row] = [
    # Looks alone
    ("mathchoice", "mmmm", "#1"),
    ("texorpdfstring @firstoftwo", "mm", "#1"),
    ("@secondoftwo cancelto scalebox colorbox rotatebox", "mm", "{#2}"),
    ("hyperref", "o m", "{#2}"),
    ("hyperlink hypertarget", "mm", "{#2}"),
    ("resizebox", "s mmm", "{#4}"),
    ("raisebox", "m o o m", "{#4}"),
    ("scaleto", "mm", "#1"),
    ("cancel bcancel xcancel cramped smashoperator mathsmaller mathlarger", "o m", "{#2}"),
    ("Aboxed hiderel AtBeginDocument AtEndPreamble AtEndOfPackage @firstofone", "m", "#1"),
    ("setlength addtolength", "mm", ""),
    ("MoveEqLeft", "o", ""),
    ("@gobble glossary", "m", ""),
    ("index", "o m", ""),
    ("rule", "o mm", ""),
    ("setcounter addtocounter", "mm", ""),
    ("addcontentsline", "mmm", ""),
    ("adjustlimits delimsize displaylimits unskip ignorespaces m@th @empty", "", ""),
    ("ignorespacesafterend leavevmode unkern long protected outer", "", ""),
    ("operator@font", "", r"\rm"),
    ("mathgroup", "m", r"\rm"),
    ("boldmath", "d$$", _bold),
    ("mleft", "", r"\left"),
    ("mright", "", r"\right"),
    ("bgroup", "", "{"),
    ("egroup", "", "}"),
    ("hyp", "", "-"),
    ("pod", "", r"\pmod"),
    ("genfrac", "mmmmmm", _general_fraction),
    # beamer. What \only shows excludes what another shows, and so stays unknown.
    ("uncover visible alert structure", "d<> m", "#2"),
    ("onslide", "s d<>", ""),
    ("pause", "o", ""),
    # mathtools, breqn, interval
    ("underbracket", "o o m", r"\underbrace{#3}"),
    ("overbracket", "o o m", r"\overbrace{#3}"),
    ("splitfrac splitdfrac", "mm", "#1 #2"),
    ("prescript", "mmm", r"{}\ifblank{#1}{}{^{#1}}\ifblank{#2}{}{_{#2}}#3"),
    ("colonequals Coloneqq", "", ":="),
    ("equalscolon", "", "=:"),
    ("condition", "s o m", r",\quad\IfBooleanTF{#1}{#3}{\text{#3}}"),
    ("interval", "O{} mm", _interval),
    # siunitx
    ("num", "O{} m", _number),
    ("SI", "O{} mm", _WITH_UNIT),
    ("si", "o m", r"\unit{#2}"),
    ("ang", "o m", r"#2^\circ"),
    # physics
    (
        "qty quantity",
        "",
        r"\@ifnextchar({\@round}{\@ifnextchar[{\@square}{\@ifnextchar|{\@barred}{\Bqty}}}",
    ),
    ("@round", "r()", r"\left(#1\right)"),
    ("@square", "r[]", r"\left[#1\right]"),
    ("@barred", "r||", r"\left|#1\right|"),
    _fenced("pqty", "(", ")"),
    _fenced("bqty", "[", "]"),
    _fenced("Bqty", r"\{", r"\}"),
    ("dv odv", "s o m g g", _derivative(_D)),
    ("pdv", "s o m g g", _derivative(r"\partial")),
    ("dd", "", _D),
    ("vb vectorbold", "s m", r"\mathbf{#2}"),
    ("va vectorarrow", "s m", r"\vec{#2}"),
    ("vu vectorunit", "s m", r"\hat{\mathbf{#2}}"),
    ("flatfrac", "mm", r"\frac{#1}{#2}"),
    ("qq qqtext", "s m", r"\quad\text{#2}\quad"),
    ("qc qcomma", "", r",\quad"),
    *((f"q{word}", "s", rf"\quad\text{{ {word} }}\quad") for word in _WORDS.split()),
    ("mqty", "", r"\@ifnextchar({\@roundtable}{\@ifnextchar[{\@squaretable}{\undecided}}"),
    ("@roundtable", "r()", r"\pmqty{#1}"),
    ("@squaretable", "r[]", r"\bmqty{#1}"),
    _matrix("pmqty", "p"),
    _matrix("bmqty", "b"),
    _matrix("vmqty mdet", "v"),
    # What authors commonly define
    _fenced("abs vqty absolutevalue", r"\lvert", r"\rvert"),
    _fenced("norm", r"\|", r"\|"),
    _fenced("floor", r"\lfloor", r"\rfloor"),
    _fenced("ceil", r"\lceil", r"\rceil"),
    *((f"{letter} {letter}{letter}", "", rf"\mathbb{{{letter}}}") for letter in "NZQRC"),
    _fenced("paren parens parenthesis parentheses", "(", ")"),
    ("eps", "", r"\varepsilon"),
    ("half", "", r"{\frac{1}{2}}"),
    ("dif", "", _D),
    *((name, "", rf"\operatorname{{{name}}}") for name in ("Var", "Cov", "var", "cov", "sgn")),
]

# Names that mean this only if the package is asked for.
_PACKAGES: dict[str, list[_Row]] = {
    "siunitx": [
        ("qty", "", r"\@ifpackageloaded{physics}{\@ifnextchar\bgroup{\SI}{\quantity}}{\SI}")
    ],
    "physics": [
        *(
            (name, "o", rf"\noexpand\{name}\IfValueT{{#1}}{{\@ifnextchar({{^{{#1}}}}{{[#1]}}}}")
            for name in f"{_TRIGONOMETRIC} arcsin arccos arctan log ln".split()
        ),
        ("dd differential", "o g", rf"\,{_D}\IfValueT{{#1}}{{^{{#1}}}}\IfValueT{{#2}}{{ #2}}"),
        ("derivative", "", r"\dv"),
        ("partialderivative", "", r"\pdv"),
        ("eval evaluated", "s g", r"\IfValueTF{#2}{\left.#2\right|}{\undecided}"),
        ("order", "s m", r"O\left(#2\right)"),
        ("expval ev", "s m g", r"\left\langle #2\IfValueT{#3}{|#3}\right\rangle"),
        ("div divergence", "", r"\nabla\cdot"),
        ("grad gradient", "", r"\nabla"),
        ("curl", "", r"\nabla\times"),
        ("laplacian", "", r"\nabla^2"),
        ("divisionsymbol", "", r"\noexpand\div"),
        *((name, "", rf"\operatorname{{{name}}}") for name in ("tr", "Tr", "rank", "Res")),
    ],
    "commath": [
        ("od dod tod", "s o m g g", _derivative(_D)),
        ("pd dpd tpd", "s o m g g", _derivative(r"\partial")),
        _fenced("del", "(", ")"),
        _fenced("sbr", "[", "]"),
        _fenced("cbr", r"\{", r"\}"),
        _fenced("envert", r"\lvert", r"\rvert"),
    ],
    **dict.fromkeys(
        ("diffcoeff", "esdiff"),
        [
            ("diff", "s o m g g", _derivative(_D)),
            ("diffp", "s o m g g", _derivative(r"\partial")),
        ],
    ),
    "skmath": [
        (
            name,
            "s o g",
            rf"\noexpand\{name}\IfValueT{{#2}}{{{script}{{#2}}}}\IfValueT{{#3}}{{\left(#3\right)}}",
        )
        for script, names in (("_", "log"), ("^", "ln exp sin cos tan cot"))
        for name in names.split()
    ],
    "cool": [
        *_functions(1, _TRIGONOMETRIC.title() + " Exp Abs:Abs Floor Ceiling Sign Erf Erfc Erfi"),
        *_functions(1, "ArcSin:asin ArcCos:acos ArcTan:atan ArcSinh:asinh ArcCosh:acosh"),
        *_functions(1, "ArcTanh:atanh LogGamma DiGamma Beta Zeta RiemannZeta:zeta PolyLog"),
        *_functions(1, "HarmNum:harmonic Fibonacci AiryAi AiryBi DblFactorial:factorial2"),
        *_functions(2, "Pochhammer:rf PolyGamma HurwitzZeta:zeta IncGamma:uppergamma"),
        *_functions(2, "BesselJ BesselY BesselI BesselK HermiteH:hermite ChebyshevT ChebyshevU"),
        *_functions(
            1, "FresnelS FresnelC ExpIntEi:Ei LogInt:li SinInt:Si CosInt:Ci Real:re Imag:im"
        ),
        *_functions(1, "SinhInt:Shi CoshInt:Chi Max:Max Min:Min Arg Conjugate Conj:conjugate"),
        *_functions(2, "ExpIntE:expint BernoulliB:bernoulli EulerE:euler FibonacciF:fibonacci"),
        *_functions(3, "GegenbauerC:gegenbauer"),
        *_functions(4, "JacobiP:jacobi"),
        ("GammaFunc", "m", r"\Gamma\left(#1\right)"),
        ("Factorial", "m", r"\left(#1\right)!"),
        ("Binomial", "mm", r"\binom{#1}{#2}"),
        ("Log", "o m", r"\log\IfValueT{#1}{_{#1}}\left(#2\right)"),
        ("DiLog", "m", r"\operatorname{Li}_2\left(#1\right)"),
        ("Hypergeometric", "mmmmm", r"{}_{#1}F_{#2}\left(#3;#4;#5\right)"),
        *(
            (
                names,
                "mm",
                _by_parts(
                    rf"{{{sign}_{{#2}}\left(#1\right)}}",
                    "",
                    rf"{{{sign}_{{#2=#3}}^{{#4}}\left(#1\right)}}",
                ),
            )
            for names, sign in (("Sum", r"\sum"), ("Prod", r"\prod"))
        ),
        (
            "Integrate Int",
            "mm",
            _by_parts(
                *(
                    rf"{{\int{limits}\left(#1\right)\,{_D}#2}}"
                    for limits in ("", "_{#3}", "_{#3}^{#4}")
                )
            ),
        ),
        ("D", "s o m g g", _derivative(_D)),
        ("pderiv", "s o m g g", _derivative(r"\partial")),
        ("E", "", r"\mathrm{e}"),
        ("I", "", r"\mathrm{i}"),
        ("PI", "", r"\pi"),
        ("Infinity", "", r"\infty"),
        ("EulerGamma", "", r"\gamma"),
    ],
}


@cache
def macros_of(package: str | None) -> dict[str, Macro]:
    """The macros that a package brings; for None, those that need no package."""
    found: dict[str, Macro] = {}
    for names, letters, meaning in _ANYWHERE if package is None else _PACKAGES.get(package, []):
        parameters = parameters_of(lex(letters)) or []
        if isinstance(meaning, str):
            macro = Macro(_lexed(meaning), parameters)
        else:
            macro = Macro((), parameters, rule=meaning)
        found |= {f"\\{name}": macro for name in names.split()}
    return found


def _lexed(body: str) -> Tokens:
    """The tokens, with an @ as part of a name."""
    tokens = lex(body.replace("\\@", "\\AT"))
    return [token._replace(text=token.text.replace("\\AT", "\\@")) for token in tokens]
