"""What kind of thing the prose says a letter is, and which formulas in it are about numbers."""

from __future__ import annotations

import re
from collections.abc import Collection
from enum import Enum, auto
from itertools import takewhile

from checkers.language import expr as e
from checkers.language.traversal import children, free_symbols, walk
from ladderproof.reading.latex.arbitrary import is_arbitrary
from ladderproof.reading.latex.tokens import COMPARISONS, Tokens, spelled
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.prose import Words, vocabulary


class Nature(Enum):
    NUMBER = auto()
    PROBABILITY = auto()
    FUNCTION = auto()
    RANDOM = auto()
    LINEAR = auto()  # A vector or a matrix: it may be added and scaled as a number is.
    OTHER = auto()


NO_NUMBERS = Nature.LINEAR, Nature.OTHER
_NOUNS = {
    Nature.LINEAR: "matrix|matrices|vectors?|tensors?|eigenvectors?|quaternions?",
    Nature.OTHER: "operators?|(sub)?sets?|(sub)?groups?|rings?|algebras?|graphs?|permutations?|"
    "events?|noncommuting|(group|ring) elements?",
    Nature.RANDOM: "random( variables?)?",
    Nature.FUNCTION: "functions?|polynomials?|maps?|mappings?",
    Nature.PROBABILITY: "probability|probabilities",
}
_END_OF_NOUN = vocabulary("""
    , ; : ( ) and or of in on with between about as for from to at by over that which whose
    such where then we satisfying given defined containing having
""")
_ARTICLES = vocabulary("the a an any each some")
_FIELD = r"\\in[RCQF]_(bb|bold)\^.+|\\in(M|GL|SL|Mat)(_cal)?(_.+|\(.+)"
_IDLE_DERIVATIVE = re.compile(
    r"(\\frac(\\partial|d)(\^\d)?(\\partial|d)[a-z](\^\d)?|\\nabla(\^2)?)($|[-+])"
)
# Before a random variable these are expectations and probabilities, and no factors.
_STATISTICS = frozenset({"E", "P", "V", "E_bb", "P_bb", "V_bb"})


def noun_of(words: Words) -> list[str]:
    """The words up to the first that ends a noun: "the time" of "the time to the root"."""
    return list(takewhile(lambda word: word not in _END_OF_NOUN, words[:8]))


def nature_of(tokens: Tokens, before: Words, predicate: Words) -> Nature:
    """By the noun after "is" or "be", the noun just before the formula, or the formula itself."""
    text = spelled(tokens)
    if re.search(_FIELD, text) and not text.startswith("("):
        return Nature.LINEAR
    if re.fullmatch(r"[^:]+:[^:]+\\(to|mapsto).+", text):
        return Nature.FUNCTION
    if re.search(r"\\in[A-Z]$", text) and re.search(r"\b(group|ring|algebra)\b", " ".join(before)):
        return Nature.OTHER
    if any(token.text in COMPARISONS for token in tokens):
        return Nature.NUMBER  # The noun is about the relation, or about one of its letters.
    for words in (noun_of(predicate), before[-4:]):
        if words[-1:] == ["set"] and _ARTICLES.isdisjoint(words):
            continue  # It is the verb.
        said = " ".join(word for word in words if word not in prose.DETERMINERS - {"of", "the"})
        for nature, nouns in _NOUNS.items():
            if re.search(rf"\b({nouns})( fields?| spaces?)?$", said):
                return nature
    return Nature.NUMBER


def nature_by_formula(body: Tokens) -> Nature:
    """A derivative with nothing to act on makes its formula an operator."""
    return Nature.OTHER if _IDLE_DERIVATIVE.search(spelled(body)) else Nature.NUMBER


def is_misread(relation: e.Relation, nature: Nature, names: Collection[str]) -> bool:
    """Whether taking these letters for numbers could change what the relation says."""
    free = {symbol.name for symbol in free_symbols(relation)}
    if nature is Nature.RANDOM:
        # A function of two of them, such as their correlation, is no function of their values.
        calls = (node for node in walk(relation) if isinstance(node, e.Apply) and node.args[1:])
        is_joint = any(symbol.name in names for call in calls for symbol in free_symbols(call))
        return is_joint or not _STATISTICS.isdisjoint(free - {*names})
    if nature is not Nature.LINEAR:
        return nature is Nature.OTHER and _is_computed_with(relation, names)
    # Beside a matrix, any capital may be one.
    has_capital = any(name[0].isupper() for name in names)
    linear = {*names, *(name for name in free if has_capital and name[0].isupper())}
    sides = relation.lhs, relation.rhs
    return relation.operator != "=" or any(_degree(side, linear) > 1 for side in sides)


def _is_computed_with(tree: e.Node, names: Collection[str]) -> bool:
    """The size of a set, and a function of it, are numbers."""
    if isinstance(tree, e.Symbol):
        return tree.name in names
    is_measured = is_arbitrary(tree) or getattr(tree, "name", "") == "Abs"
    parts = (p for p in children(tree) if not (is_measured and isinstance(p, e.Symbol)))
    return any(_is_computed_with(part, names) for part in parts)


def _degree(tree: e.Expr, names: Collection[str]) -> int:
    """In the letters; 2 stands for all that is not linear."""
    match tree:
        case e.Symbol(name):
            return int(name in names)
        case e.Add(terms):
            return max(_degree(term, names) for term in terms)
        case e.Mul(factors):
            return sum(_degree(factor, names) for factor in factors)
        case e.Neg(arg):
            return _degree(arg, names)
        case e.Div(numerator, denominator):
            return _degree(numerator, names) + 2 * _degree(denominator, names)
    return 2 * any(symbol.name in names for symbol in free_symbols(tree))
