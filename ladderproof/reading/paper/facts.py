"""What a phrase says of its variables: their conditions, their kinds and their laws."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import takewhile

from checkers.language import expr as e
from checkers.language.forms import Tends
from checkers.language.randomness import Distributed
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.cursor import Choices
from ladderproof.reading.latex.meanings import TypedMeanings
from ladderproof.reading.latex.notation.calls import ARROWS, read_limit
from ladderproof.reading.latex.notation.conditions import read_conditions, without_punctuation
from ladderproof.reading.latex.readings import check_brackets, parser_for
from ladderproof.reading.latex.tokens import (
    Sort,
    Tokens,
    enclosed,
    outermost,
    spelled,
    split,
    unbraced,
)
from ladderproof.reading.laws import stated_law
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.natures import (
    NO_NUMBERS,
    Nature,
    nature_by_formula,
    nature_of,
    noun_of,
)
from ladderproof.reading.paper.prose import Words, vocabulary
from ladderproof.reading.scope import Scope, Stated
from ladderproof.reading.words import described

_OTHER_LEADS = vocabulary("""
    , ( : ; and that on in since as then because throughout holds valid disc disk interval range
    region domain plane consider
""")
_SPECIAL = vocabulary("some exists exist prime primes root roots solution unique suitable certain")
_SINGLING_OUT = _SPECIAL | vocabulary("constant constants large small")
_RESTRICTING = vocabulary("""
    in not other except greater less larger smaller bigger large small sufficiently close near
    coprime prime divisible dividing relatively of which whose that or outside inside between
    from distinct different at having
""")
_CLAUSE_ENDS = vocabulary(", ; : ) and with such satisfying then we it there one the")
_NUMBERS = vocabulary("constant constants quantity scalar scalars coefficient coefficients")
_NOUNS = prose.PLURALS | {"integer", "number"}
_DOUBTING = re.compile(r"\b(instead|rather|outside|not|no|whether|either|or|diverge\w*|fail\w*)\b")
_LAW = re.compile(
    r"^(be|is|are|has|have|follows?)( (a|an|the|independent))* "
    r"(?P<law>exponential|poisson|bernoulli|binomial|normal|gaussian|beta)(ly)?"
    r"( (distributed|distribution|random|variables?))* with (?P<parameter>rate|mean|parameter)s?$"
)


@dataclass(frozen=True)
class Fact:
    """What a phrase says of the variables in `names`.

    One that is `unread` says more than `stated`. A `fresh` one brings its variables in anew, as
    "for all x" and "let x" do. A `standing` one lasts beyond its sentence, and one that is
    `naming` tells what a letter is. A letter that is `singled_out`, as a root or a prime is, does
    not take all values. One that is `loose` is used only where a step needs it.
    """

    names: frozenset[str]
    at: int
    stated: tuple[Stated, ...] = ()
    unread: bool = False
    nature: Nature = Nature.NUMBER
    fresh: bool = False
    standing: bool = False
    naming: bool = False
    loose: bool = False
    is_equation: bool = False
    singled_out: bool = False


def variables_listed(tokens: Tokens) -> list[str]:
    """The names, if the formula is nothing but one variable or several between commas."""
    parser = parser_for(tokens, TypedMeanings(Scope()), (), Choices())
    try:
        return [parser.variable(part).name for part in split(without_punctuation(tokens), ",")[0]]
    except Fault:
        return []


def letters_in(tokens: Tokens) -> frozenset[str]:
    """The letters that a formula may be speaking of: those of its subject, if it has one."""
    marks = [at for at, token in outermost(tokens) if token.text in (r"\in", r"\notin", ":")]
    if len(tokens) > 3 and spelled(tokens[1:3]) == "=(" and tokens[-1].text == ")":
        # m = (x, y) names a tuple, and leaves its entries free.
        marks += [1] * any(token.text == "," for _, token in outermost(tokens[3:-1]))
    tokens = tokens[: min(marks)] if marks else tokens
    return frozenset(
        token.text
        for before, token in zip([None, *tokens], tokens, strict=False)
        if token.sort is Sort.NAME and (before is None or before.text != "_")
    )


def stated_by(tokens: Tokens) -> list[Stated] | None:
    """The conditions that a formula spells; None if it is not read as such."""
    try:
        check_brackets(tokens)
        names = {token.text for token in tokens} - {"e", "i"}
        return read_conditions(parser_for(tokens, TypedMeanings(Scope()), names, Choices()), tokens)
    except Fault:
        return None


def limit_in(tokens: Tokens) -> Tends | None:
    r"""The limit that a formula such as `n \to \infty` spells, or a remark with one."""
    for piece in split(without_punctuation(tokens), (",",))[0]:
        math = [t for t in enclosed(piece, "(") or piece if t.sort is not Sort.PROSE]
        if len(split(math, ARROWS)[0]) == 2 and math[0].sort is Sort.NAME:
            with suppress(Fault):
                parser = parser_for(math, TypedMeanings(Scope()), (), Choices())
                return Tends(*read_limit(parser, math, math[0].at))
    return None


def laws_in(names: Tokens, after: Words, parameters: Sequence[Tokens]) -> list[Distributed]:
    """The laws in "X is exponential with rate r". Several variables must be independent."""
    match = _LAW.search(" ".join(after))
    variables = [e.Symbol(name) for name in variables_listed(names)]
    if match is None or (variables[1:] and "independent" not in after):
        return []
    law, said = match["law"], match["parameter"]
    with suppress(Fault):
        wanted = parameters[: 1 + (law in ("binomial", "normal", "gaussian", "beta"))]
        values = [parser_for(p, TypedMeanings(Scope()), (), Choices()).read(p) for p in wanted]
        values = [1 / values[0]] if values and (law, said) == ("exponential", "mean") else values
        if said != "mean" or law not in ("binomial", "beta"):
            return stated_law(variables, "N" if law in ("normal", "gaussian") else law, values, 0)
    return []


def fact_of(tokens: Tokens, at: int, before: Words, after: Words) -> Fact | None:
    """What an inline formula says together with its words; None if it only mentions a letter."""
    listed = variables_listed(tokens)
    stated = [] if listed else stated_by(tokens)
    if not {"let", "fix", "arbitrary", *prose.QUANTIFIERS}.isdisjoint(before[-4:]):
        # A constant that may be chosen is a number like any other.
        before, after = ([_as_number(word) for word in words] for words in (before, after))
    lead, phrase = prose.lead_of(before), prose.phrase_of(before)
    copula = bool(after) and after[0] in prose.COPULAS
    skipped = prose.DESCRIBING | (prose.DETERMINERS - {"of", "the"} if copula else frozenset())
    predicate = list(takewhile(skipped.__contains__, after[copula:]))
    rest = after[copula + len(predicate) :]
    adjectives = [word for word in (*phrase, *predicate) if word in prose.DESCRIBING]
    cued = prose.conditions(before)
    named_by = before[-1:] == ["by"] and bool(prose.DEFINING.search(" ".join(before[-3:])))
    nature = nature_of(tokens, before, after[copula:] if copula or named_by else ())
    is_plain = nature in (Nature.NUMBER, Nature.PROBABILITY)
    singled_out = named_by or lead in _SINGLING_OUT
    introduces = lead in ("let", "fix") or not prose.QUANTIFIERS.isdisjoint(phrase)
    is_described = adjectives or copula or singled_out or nature is not Nature.NUMBER
    if listed and not (is_described or introduces or cued):
        return None
    is_negated = not prose.NEGATING.isdisjoint(before[-len(phrase) - 2 :])
    is_condition = cued or copula or lead in {"", *_OTHER_LEADS}
    unread = stated is None or singled_out or is_negated or not is_plain
    unread |= (not listed or bool(adjectives)) and not is_condition
    unread |= (copula and not predicate) or _says_more(rest, copula)
    # What is said of a kind of number stands, whatever more the words go on to say.
    is_kind = not _NUMBERS.isdisjoint(rest[:1]) or not _NOUNS.isdisjoint(predicate[-1:])
    is_equation = any(token.text == "=" for _, token in outermost(tokens))
    # A range is read even if the words around it are not.
    is_range = is_plain and not (is_negated or is_equation or _DOUBTING.search(" ".join(before)))
    known = list(stated or ()) if is_range or not unread else []
    if stated is not None and (not unread or (is_kind and copula and not is_negated)):
        spoken = [*(w for w in adjectives if "natural" not in w), *_natural(adjectives, stated)]
        subjects = (listed or _subjects(tokens)) if adjectives else []
        known += [item for name in subjects for item in described(e.Symbol(name), spoken)]
    is_chance = nature is Nature.PROBABILITY and bool(listed)
    known += [b for s in map(e.Symbol, listed * is_chance) for b in (s > 0, s < 1)]
    is_parity = lead in ("if", "when") and not {"even", "odd"}.isdisjoint(adjectives)
    return Fact(
        frozenset(listed) or letters_in(tokens),
        at,
        tuple(known),
        unread=unread,
        nature=nature,
        fresh=introduces or (bool(adjectives) and not is_parity),
        standing=is_chance or not prose.STANDING.isdisjoint(before),
        naming=unread and bool(listed) and prose.introduces_name(before, after),
        loose=is_chance or "almost" in phrase,
        singled_out=unread and not _SPECIAL.isdisjoint([lead, *noun_of(rest)]),
        is_equation=is_equation,
    )


def fact_of_name(sides: Sequence[Tokens], at: int, before: Words, after: Words) -> Fact | None:
    """What "the matrix $A = B + C$" says that A is, if it is no number."""
    name, copula = unbraced(sides[0]), bool(after) and after[0] in prose.COPULAS
    if len(name) != 1 or name[0].sort is not Sort.NAME or not sides[1:] or before[-1:] == ["sets"]:
        return None
    said = nature_of(name, before, after[1:] if copula else ())
    for nature in (nature_by_formula(sides[1]), said):
        if nature in NO_NUMBERS:
            return Fact(frozenset({name[0].text}), at, unread=True, nature=nature, standing=True)
    return None


def _as_number(word: str) -> str:
    return ("numbers" if word.endswith("s") else "number") if word in _NUMBERS else word


def _says_more(rest: Words, copula: bool) -> bool:
    """Whether the words after a variable and its adjectives go on to restrict it."""
    if not rest:
        return False
    if rest[0] in ("such", "with", "satisfying"):
        return list(rest) not in (["such", "that"], [rest[0]]) and rest[1] != "respect"
    if rest[0] == "," and len(rest) > 1:
        return rest[1] in ("not", "except", "other", "excluding")
    return rest[0] not in _CLAUSE_ENDS if copula else rest[0] in _RESTRICTING


def _subjects(tokens: Tokens) -> list[str]:
    r"""The variables that an adjective describes in `p, q \ge 0` or `0 \le k \le n`."""
    sides, _ = split(tokens, ("<", "<=", ">", ">=", "!=", "=", r"\in"))
    middle = sides[1:-1] if len(sides) > 2 else sides
    return next(filter(None, map(variables_listed, middle)), [])


def _natural(adjectives: Words, stated: Sequence[Stated]) -> list[str]:
    """Authors differ on whether 0 is natural, so it is left out unless a bound says otherwise."""
    if not any("natural" in word or word == "whole" for word in adjectives):
        return []
    return ["integer"] if stated else ["integer", "positive"]
