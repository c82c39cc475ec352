r"""Functions with upright names, and how far an argument without brackets reaches."""

from __future__ import annotations

from collections.abc import Sequence

from checkers.functions.registry import DECLARED, FUNCTIONS
from checkers.language import expr as e
from checkers.language.traversal import free_symbols, walk
from ladderproof.reading import arithmetic
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.cursor import Scripts
from ladderproof.reading.latex.meanings import INDEX_LETTERS
from ladderproof.reading.latex.notation import calculus, calls
from ladderproof.reading.latex.parser import Parser
from ladderproof.reading.latex.tokens import Gap, Sort, Token, enclosed, quoted, spelled
from ladderproof.reading.latex.vocabulary import INVERSES, SPELLINGS, TRIGONOMETRIC
from ladderproof.reading.limits import check_extent
from ladderproof.reading.scope import arguments

_SUBSCRIPTED = {"log", *(each.name for each in DECLARED if "}_{#1}" in each.latex)}
_LEAST_DEGREES = 10
_BASES = {
    2: r"base (2|two)\b|binary log|\bbits\b",
    10: r"base (10|ten)\b|common log|decibel|\bdb\b",
}
_NO_FURTHER = "An argument without brackets is read as ending before the next factor."
_OF_THE_POWER = "Re z^2 is read as Re(z^2)."
_FURTHER = "An argument without brackets is read as taking in the factors after it."


def read_function(parser: Parser, token: Token, scripts: Scripts) -> e.Expr:
    name = SPELLINGS[token.text]
    if name in INVERSES and spelled(scripts.upper or []) == "-1":
        parser.choices.note(f"{name}^-1 is read as the inverse function.")
        name, scripts = INVERSES[name], scripts._replace(upper=None)
    if scripts.lower is not None and name not in _SUBSCRIPTED:
        raise Fault(f"{token.text} takes no subscript here", token.at)
    if name == "log" and enclosed(scripts.upper or [], "("):
        raise Fault("this may be a derivative or an iterated logarithm", token.at)
    indices = [] if scripts.lower is None else [parser.read(scripts.lower)]
    is_bracketed = parser.peek().text in ("(", "[", r"\{")
    args, power = read_arguments(parser, name, token)
    if token.text == "log" and not parser.typed and not indices:
        indices = _base(parser)
    is_angle = name in ("sin", "cos", "tan") and not parser.typed
    is_angle = is_angle and (arithmetic.whole_number(args[0]) or 0) >= _LEAST_DEGREES
    if is_angle and not parser.choices.usual("An angle is read in radians."):
        args = [args[0] * e.Constant("pi") / 180, *args[1:]]
    if name == "sinc" and not parser.typed and not parser.choices.usual("sinc x is sin(x)/x."):
        args = [e.Constant("pi") * arg for arg in args]
    if parser.typed and (token.text == "Ln" or token.text.startswith("Arc")):
        parser.choices.doubt(f"{token.text} may be the function with many values")
    if name == "log" and parser.typed and not indices and _is_log_gamma(parser, args):
        name, args = "loggamma", list(args[0].fields[1])
    least, most = FUNCTIONS[name]
    if not least <= len(indices) + len(args) <= most:
        wanted = arguments(most) if least == most else f"{least} to {arguments(most)}"
        raise Fault(f"{token.text} takes {wanted}, not {len(indices) + len(args)}", token.at)
    if name in ("Min", "Max") and len(args) == 1:
        raise Fault(f"{token.text} of one thing is not read", token.at)

    is_continuous = name == "acot" and not parser.choices.usual("arccot x is arctan(1/x).")

    def function(*values: e.Expr) -> e.Expr:
        if is_continuous:
            return e.Constant("pi") / 2 - e.Call("atan", values)
        return e.Call(name, (*values, *indices) if name == "log" else (*indices, *values))

    if scripts.upper is not None and len(enclosed(scripts.upper, "(") or []) > 1:
        scripts = scripts._replace(upper=enclosed(scripts.upper, "("))
    is_part = name in ("re", "im") and not (parser.typed or is_bracketed)
    if is_part and isinstance(arg := args[0], e.Pow) and not parser.choices.usual(_OF_THE_POWER):
        return e.Pow(function(arg.base), arg.exponent)
    value = calls.applied(parser, function, args, scripts, token.at)
    return parser.scripted(value, power, token.at)


def _base(parser: Parser) -> list[e.Expr]:
    """Another base is a second reading where the document speaks of it, or among numbers."""
    is_number = not any(token.sort is Sort.NAME for token in parser.surroundings.tokens)
    for base, words in _BASES.items():
        is_possible = is_number or parser.meanings.speaks_of(words)
        if is_possible and not parser.choices.usual(f"log is read as natural, not to base {base}."):
            return [e.as_expr(base)]
    return []


def _is_log_gamma(parser: Parser, args: Sequence[e.Expr]) -> bool:
    """Handbooks mean the branch that is analytic off the negative axis."""
    is_gamma = len(args) == 1 and isinstance(args[0], e.Call) and args[0].name == "gamma"
    if not is_gamma or e.Symbol("z") not in free_symbols(args[0]):
        return False
    return not parser.choices.usual("The logarithm of Gamma is read as the principal one.")


def read_arguments(parser: Parser, name: str, token: Token) -> tuple[list[e.Expr], Scripts]:
    """The arguments, and the power after their bracket if it belongs to the function's value."""
    opener = parser.peek().text
    if opener not in ("(", "[", r"\{", "{"):
        if parser.at_end:
            raise Fault(f"{quoted(token)} has no argument", token.at)
        if opener in (r"\sum", r"\prod", r"\int"):
            return [parser.term()], Scripts()
        minus = parser.accept("-")
        value = _extended(parser, name, [parser.factor()])
        return [arithmetic.negative(value) if minus else value], Scripts()
    if opener == "{" and parser.call_ahead() is None:
        args = [parser.read(parser.bracket())]
    else:
        args = calls.read_arguments(parser)
    if len(args) > 1 or name not in (*TRIGONOMETRIC, "log"):
        return args, Scripts()
    if name == "log" and parser.peek().text == "!":
        parser.take()
        return [e.Call("factorial", (args[0],))], Scripts()
    if parser.peek().text == "^":
        at, power = parser.peek().at, parser.scripts()
        if parser.choices.usual(f"{token.text}(x)^n is read as ({token.text} x)^n."):
            return args, power
        return [parser.scripted(args[0], power, at)], Scripts()
    if opener == "(" and name in TRIGONOMETRIC and _bracket_is_a_multiple(parser, args[0]):
        return [_extended(parser, name, [args[0], parser.factor()])], Scripts()
    return args, Scripts()


def _bracket_is_a_multiple(parser: Parser, inside: e.Expr) -> bool:
    r"""Whether `\sin(n+1)x` is the sine of (n+1)x."""
    following = parser.peek()
    simple = _is_plain_letter(parser) and parser.peek(1).text != "^"
    if not isinstance(inside, e.Add) or following.gap >= Gap.THIN:
        return False
    if not simple and following.text != r"\frac":
        return False
    check_extent(inside, following.at)
    counts = all(s.name in INDEX_LETTERS or s.name in parser.bound for s in free_symbols(inside))
    if counts or following.text in ("pi", "theta"):
        return parser.choices.usual("sin(n+1)x is read as sin((n+1)x).")
    return not parser.choices.usual("sin(a+b)x is read as x sin(a+b).")


def _is_plain_letter(parser: Parser) -> bool:
    """Whether a variable comes next, and no function, exponential or differential."""
    token, following = parser.peek(), parser.peek(1)
    if token.sort is not Sort.NAME or calculus.differential_ahead(parser):
        return False
    if token.text == "e" and following.text == "^":
        return False
    is_capital = token.text[0].isupper() or token.text in ("zeta", "psi", "delta", "j", "y")
    return not (is_capital and following.text in ("_", "(") and token.text not in parser.bound) or (
        following.text == "_" and token.text in ("y", "j") and parser.peek(3).text != "("
    )


def _extended(parser: Parser, name: str, factors: list[e.Expr]) -> e.Expr:
    r"""An argument without brackets: all of `\sin 2\pi x`, but no cosine in `\sin x \cos y`."""
    while True:
        position, token = parser.frame.position, parser.peek()
        so_far = arithmetic.product(factors)
        check_extent(so_far, token.at)
        if token.text == "/":
            parser.take()
            if _is_plain_letter(parser) or parser.peek().sort is Sort.DIGIT:
                below = parser.factor()
                check_extent(below, token.at)
                if _takes_denominator(parser, name, so_far, below):
                    rest = _extended(parser, name, [below]) if _is_plain_letter(parser) else below
                    return arithmetic.quotient(so_far, rest)
        elif _is_plain_letter(parser) or token.text in ("(", r"\frac", r"\sqrt"):
            if token.text == r"\frac" and "d" in spelled([parser.peek(2), parser.peek(3)])[:2]:
                return so_far
            factor = parser.factor()
            check_extent(factor, token.at)
            if _takes_factor(parser, name, factors, factor, token):
                factors.append(factor)
                continue
        parser.frame.position = position
        return so_far


def _takes_denominator(parser: Parser, name: str, so_far: e.Expr, below: e.Expr) -> bool:
    if not free_symbols(below).isdisjoint(free_symbols(so_far)):
        return False
    if name in TRIGONOMETRIC and not isinstance(below, e.Pow):
        return parser.choices.usual("sin a/b is read as sin(a/b).")
    return not parser.choices.usual(f"{name} a/b is read as {name}(a)/b.")


def _takes_factor(
    parser: Parser, name: str, factors: Sequence[e.Expr], factor: e.Expr, start: Token
) -> bool:
    variables = free_symbols(e.Mul(tuple(factors)))
    if any(isinstance(node, e.Call) and node.name != "sqrt" for node in walk(factor)):
        return False
    # Numbers and indices alone are seldom the whole argument of a sine.
    unfinished = name in TRIGONOMETRIC and all(s.name in INDEX_LETTERS for s in variables)
    repeats = not variables.isdisjoint(free_symbols(factor))
    is_letter = isinstance(factor, e.Symbol | e.Constant)
    if start.gap >= Gap.THIN:
        return unfinished and is_letter and parser.choices.usual(_FURTHER)
    if is_letter and not repeats and (unfinished or start.gap is Gap.NONE):
        return True
    if is_letter and not repeats and name in TRIGONOMETRIC:
        return parser.choices.usual(_FURTHER)
    is_series_power = isinstance(factor, e.Pow) and not isinstance(factor.exponent, e.Num)
    if (unfinished and not is_series_power) or factor == e.Constant("pi"):
        return parser.choices.usual(_FURTHER)
    return not parser.choices.usual(_NO_FURTHER)
