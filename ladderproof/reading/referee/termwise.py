"""Comparing what stands under sums and integrals, where these are too hard to evaluate."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from checkers.language import expr as e
from checkers.language.building import ZERO
from checkers.language.domain import Declaration, Kind
from checkers.language.traversal import free_symbols, fresh_symbol, substitute, walk
from ladderproof.reading import arithmetic
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.referee.deriving.outlines import outline, with_dummies
from ladderproof.reading.scope import Stated
from ladderproof.reading.unknowns import unknowns_of

TERMWISE = "Compared under its sums and integrals, which are assumed to exist."
_ENDLESS = e.INFINITY, e.MINUS_INFINITY
_IMAGINARY = frozenset({e.Constant("I"), e.Symbol("i")})
_Operator = e.BigSum | e.DefiniteIntegral


class Termwise(NamedTuple):
    """An equation between the terms, and the ranges of the `variables` that are free in it."""

    relation: e.Relation
    variables: frozenset[e.Symbol]
    ranges: tuple[Stated, ...]


def termwise(relation: e.Relation) -> Termwise | None:
    """None unless each term has the same sum or integral, but for terms that both sides have.

    Two of them may change places only if they hold something arbitrary, and so are formal.
    """
    sides, variables = _without_common_terms(relation), frozenset[e.Symbol]()
    ranges: list[Stated] = []
    while operator := next((n for n in walk(sides[0]) if isinstance(n, _Operator)), None):
        taken = free_symbols(e.Add(sides)) | variables
        x = fresh_symbol(operator.var, taken) if operator.var in taken else operator.var
        lhs, rhs = (_under(side, operator, x) for side in sides)
        if lhs is None or rhs is None:
            break
        sides, variables = (lhs, rhs), variables | {x}
        ranges += _range_of(operator, x)
    is_peeled = bool(variables) and relation.operator == "="
    return Termwise(e.Relation("=", *sides), variables, tuple(ranges)) if is_peeled else None


def _without_common_terms(relation: e.Relation) -> tuple[e.Expr, e.Expr]:
    left, right = (s.terms if isinstance(s, e.Add) else (s,) for s in (relation.lhs, relation.rhs))
    ours, theirs = (Counter(outline(with_dummies(t)) for t in terms) for terms in (left, right))
    common = {key for key in ours if ours[key] == theirs[key]}
    lhs, rhs = ([t for t in s if outline(with_dummies(t)) not in common] for s in (left, right))
    if not (lhs and rhs):
        return relation.lhs, relation.rhs
    return arithmetic.total(lhs), arithmetic.total(rhs)


def _under(tree: e.Expr, like: _Operator, x: e.Symbol) -> e.Expr | None:
    """What the tree is that sum or integral of, in x."""
    match tree:
        case e.BigSum(body, var, lower, upper) | e.DefiniteIntegral(body, var, lower, upper):
            is_inside = any(isinstance(n, _Operator) and n.var == like.var for n in walk(body))
            is_alike = (type(tree), lower, upper) == (type(like), like.lower, like.upper)
            if is_alike and (var == like.var or not is_inside):
                return substitute(body, {var: x})
            is_apart = var not in (x, *free_symbols(e.Add((like.lower, like.upper))))
            inner = _under(body, like, x) if is_apart and arbitrary_in(body) else None
            return None if inner is None else replace(tree, body=inner)
        case e.Add(terms):
            found = [_under(term, like, x) for term in terms]
            return None if None in found else e.Add(tuple(t for t in found if t is not None))
        case e.Neg(arg):
            return None if (inner := _under(arg, like, x)) is None else e.Neg(inner)
        case e.Div(top, bottom):
            inner = _under(top, like, x)
            return None if inner is None else e.Div(inner, bottom)
        case e.Mul(factors):
            for place, factor in enumerate(factors):
                if (inner := _under(factor, like, x)) is not None:
                    return e.Mul((*factors[:place], inner, *factors[place + 1 :]))
    return None


def _has_no_minus(limit: e.Expr) -> bool:
    """Whether it is positive if its letters are, as those of an upper limit are taken to be."""
    keep_the_sign = e.Symbol | e.Constant | e.Add | e.Mul | e.Div | e.Pow
    return all(
        node.value > 0 if isinstance(node, e.Num) else isinstance(node, keep_the_sign)
        for node in walk(limit)
    )


def _range_of(operator: _Operator, x: e.Symbol) -> list[Stated]:
    """A limit that is not known, or may be the wrong way round, leaves the variable free."""
    lower, upper = operator.lower, operator.upper
    if isinstance(operator, e.BigSum):
        ends = ((x >= lower, lower), (x <= upper, upper))
        known = (c for c, end in ends if end not in _ENDLESS and not arbitrary_in(end))
        return [Declaration(x, Kind.INTEGER), *known]
    if not _IMAGINARY.isdisjoint(walk(e.Add((lower, upper)))):
        return [Declaration(x, Kind.COMPLEX)]
    is_rising = upper == e.INFINITY or (lower == ZERO and _has_no_minus(upper))
    bounds = [x > lower, *[x < upper] * (upper != e.INFINITY and not unknowns_of(upper))]
    return [Declaration(x, Kind.REAL), *bounds * (is_rising and isinstance(lower, e.Num))]
