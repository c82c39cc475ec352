r"""`\mathbb{E}[X \mid X > 1]`, `\operatorname{Var}(X)`, `P(X < Y)` and `X \sim \mathrm{Exp}(1)`."""

from __future__ import annotations

import re
from functools import lru_cache

from checkers.language import expr as e
from checkers.language.notation import Indicator
from checkers.language.randomness import Distributed, Statistic
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.parser import Parser
from ladderproof.reading.latex.tokens import (
    COMPARISONS,
    Sort,
    Token,
    Tokens,
    enclosed,
    outermost,
    spelled,
    split,
    unbraced,
)
from ladderproof.reading.latex.unknown.atoms import opaque
from ladderproof.reading.laws import stated_law
from ladderproof.reading.limits import MAX_NESTING, TOO_NESTED

_HEADS = {
    "Expectation": r"E(_bb|_bold|_cal)?|\\EE?|Expectation",
    "Probability": r"P(_bb|_bold|_cal)?|\\PP?|\\?Pr(ob)?|Probability",
    "Variance": r"\\?[Vv]ar|V_bb|V_bold|Variance",
    "Covariance": r"\\?[Cc]ov|Covariance",
    "Indicator": r"[1I]_bb|1_bold",
}
_BRACKETS = ("(", "[", r"\{")
_SIGNS = {"+", "-", "*", "/", ",", *COMPARISONS}
_AND, _OR = (",", ";", r"\wedge", r"\cap", "and"), (r"\vee", r"\cup", "or")


def read_statistic(parser: Parser) -> e.Expr | None:
    """The statistic that begins here. In a document, only one of variables with known laws."""
    token, start = parser.peek(), parser.frame.position
    if (name := _named(token.text)) is None or parser.is_variable(token.text):
        return None
    parser.take()
    is_lowered = name == "Indicator" and parser.accept("_")
    is_general = name == "Expectation" and not parser.typed and parser.meanings.habits.random
    measure = parser.argument() if is_general and parser.accept("_") else []
    is_marked = parser.peek().text == "[" or len(token.text) > 1
    inside = _operand(parser, is_lowered or (len(token.text) > 1 and name == "Expectation"))
    if inside is None or not ((is_general and is_marked) or _is_meant(parser, token, name, inside)):
        parser.frame.position = start
        return None
    if name == "Expectation" and not measure and takes_power(parser, inside):
        mean_of = parser.scripted(parser.read(inside), parser.scripts(), token.at)
        return Statistic(name, (mean_of,), ())
    if name == "Indicator":
        return Indicator(_event(parser, inside))
    subject, given = _around_the_bar(inside)
    args = [_event(parser, subject)] if name == "Probability" else parser.read_list(subject)
    if len(args) != 1 + (name == "Covariance"):
        raise Fault(f"this {name.lower()} has the wrong number of arguments", token.at)
    if is_general and (measure or (given and not _is_event(given))):
        told = [Token("[", token.at), *measure, Token("|", token.at), *given, Token("]", token.at)]
        return Statistic(name, tuple(args), (opaque(parser, told),))
    known = (
        _event(parser, part) if _is_event(part) else parser.variable(part)
        for part in (split(given, (",", ";"))[0] if given else ())
    )
    return Statistic(name, tuple(args), tuple(known))


def takes_power(parser: Parser, inside: Tokens) -> bool:
    """Whether the E(X - m) just passed is the start of the mean of (X - m)^2."""
    is_sum = any(at and token.text in ("+", "-") for at, token in outermost(inside))
    if not is_sum or (parser.peek(-1).text, parser.peek().text) != (")", "^"):
        return False
    meaning = "the power of a mean" if parser.typed else "the mean of a power"
    return parser.choices.usual(f"E(a + b)^n is read as {meaning}.") != parser.typed


@lru_cache(maxsize=1 << 10)
def _named(head: str) -> str | None:
    return next((name for name, spelling in _HEADS.items() if re.fullmatch(spelling, head)), None)


def _operand(parser: Parser, may_be_bare: bool) -> Tokens | None:
    """What the brackets hold; or one factor with its scripts, as in EX^2."""
    if parser.peek().text in (*_BRACKETS, "{"):
        inside = unbraced(parser.bracket()) if parser.peek().text == "{" else None
        return parser.bracket() if inside is None else enclosed(inside, *_BRACKETS) or inside
    start = parser.frame.position
    if not may_be_bare:
        return None
    if parser.peek().text == r"\lvert":
        parser.bracket()
    elif parser.accept("|"):
        while not parser.at_end and parser.take().text != "|":
            pass
    elif parser.peek().sort is Sort.WORD and parser.peek(1).text in _BRACKETS:
        parser.take()
        parser.bracket()
    elif parser.take().sort is not Sort.NAME:
        return None
    parser.scripts()
    # EXY may be E[XY] or E[X] Y.
    is_clear = parser.peek().sort is not Sort.NAME or parser.peek().text.startswith("E")
    return parser.frame.tokens[start : parser.frame.position] if is_clear else None


def _is_meant(parser: Parser, head: Token, name: str, inside: Tokens) -> bool:
    names = {token.text for token in inside if token.sort is Sort.NAME}
    names = {each for each in names if _named(each) is None}
    capitals = {each for each in names if each[0].isupper() and len(each) == 1}
    if name in ("Probability", "Indicator") and not _is_event(inside):
        return False
    if not parser.typed:
        random = {each.partition("_")[0] for each in parser.meanings.habits.random}
        return capitals <= random and not random.isdisjoint(names)
    known = {each.partition("_")[0] for each in parser.surroundings.variables}
    return len(head.text) > 1 or name == "Probability" or not known.isdisjoint(capitals)


def _is_event(tokens: Tokens) -> bool:
    return any(token.text in (*COMPARISONS, r"\in") for token in tokens)


def _around_the_bar(tokens: Tokens) -> tuple[Tokens, Tokens]:
    """What stands before and after "given". Other bars pair off, and open after a sign."""
    cuts = [at for at, token in outermost(tokens) if token.text == r"\mid"]
    bars = [at for at, token in outermost(tokens) if token.text == "|"]
    if not cuts and len(bars) % 2:
        after_a_value = [at for at in bars[::2] if at and tokens[at - 1].text not in _SIGNS]
        cuts = after_a_value[-1:] if len(after_a_value) == 1 else bars
    if cuts[1:]:
        raise Fault(r'write "given" as \mid', tokens[cuts[0]].at)
    return (tokens[: cuts[0]], tokens[cuts[0] + 1 :]) if cuts else (tokens, [])


def _event(parser: Parser, tokens: Tokens, depth: int = 0) -> e.Condition:
    at = tokens[0].at if tokens else parser.peek().at
    if depth > MAX_NESTING:
        raise Fault(TOO_NESTED, at)
    for joiner, signs in ((e.All, _AND[:2]), (e.AnyOf, _OR), (e.All, _AND)):
        if len(parts := split(tokens, signs)[0]) > 1:
            return joiner(tuple(_event(parser, part, depth + 1) for part in parts))
    if (inside := enclosed(tokens, "{", *_BRACKETS)) is not None:
        return _event(parser, inside, depth + 1)
    parts, marks = split(tokens, (r"\in",))
    if marks and len(ends := split(parts[1][1:-1], (",",))[0]) == 2 and parts[1][0].text in "([":
        value, (lower, upper) = parser.read(parts[0]), map(parser.read, ends)
        above = lower < value if parts[1][0].text == "(" else lower <= value
        return above & (value < upper if parts[1][-1].text == ")" else value <= upper)
    parts, marks = split(tokens, COMPARISONS)
    if not marks:
        raise Fault("expected an event such as X > 1 here", at)
    sides = [parser.read(part, marks[-1].at) for part in parts]
    steps = [e.Relation(m.text, *sides[j : j + 2]) for j, m in enumerate(marks)]  # type: ignore[arg-type]
    return steps[0] if len(steps) == 1 else e.All(tuple(steps))


def read_law(parser: Parser, names: list[Tokens], law: Tokens) -> list[Distributed]:
    r"""The laws of the names that stand before `\sim`, from what stands after it."""
    law = [token for token in unbraced(law) if token.text not in ("independent", "iid")]
    opening = next((at for at, token in outermost(law) if at and token.text in ("(", "[")), None)
    if opening is None or len(list(outermost(law[opening:]))) > 1:
        raise Fault("expected a law such as Exp(1) here", law[0].at if law else parser.peek().at)
    head = spelled(law[:opening]).partition("_")[0]
    parameters = parser.read_list(law[opening + 1 : -1])
    return stated_law([parser.variable(name) for name in names], head, parameters, law[0].at)
