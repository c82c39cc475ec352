"""What an earlier equation gives at once: itself at other arguments, and its derivative."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product
from typing import Any

from checkers.language import expr as e
from checkers.language.linear import Linear, as_linear, written
from checkers.language.traversal import children, free_symbols, map_children, substitute, walk
from checkers.proof.outcome import NoProof
from checkers.proof.rules.calculus import differentiate
from ladderproof.reading import arithmetic
from ladderproof.reading.latex.arbitrary import is_arbitrary
from ladderproof.reading.referee.deriving.outlines import is_same
from ladderproof.reading.referee.rules import TIME
from ladderproof.reading.unknowns import (
    is_name,
    key_of,
    terms_in,
    underived,
    unknowns_of,
    without_arguments,
)

_MOST_INSTANCES = 2


def variants(equation: e.Relation, step: e.Relation) -> Iterator[tuple[e.Relation, str]]:
    """Each as the step would write it, with the words that say how it was got."""
    said = str(equation)
    equation = _named_as(equation, step)
    yield equation, said
    instances = (each for each in dict.fromkeys(_instances(equation, step)) if each != equation)
    yield from ((each, said) for each in islice(instances, _MOST_INSTANCES))
    new = [node for node in _slopes_in(step) if node not in _slopes_in(equation)]
    for variable in dict.fromkeys(
        _variable_of(n, equation) for n in new if equation.operator == "="
    ):
        with suppress(NoProof):
            lhs, rhs = (_derivative(side, variable, equation, step) for side in equation.fields[1:])
            # Nothing says that a name, or all of its formula, is a constant.
            pairs = (equation.lhs, lhs), (equation.rhs, rhs)
            is_lost = any(unknowns_of(side) and slope == e.as_expr(0) for side, slope in pairs)
            if not (is_lost and any(map(_is_product_of_names, equation.fields[1:]))):
                yield e.Relation("=", lhs, rhs), f"the derivative of {said}"


def _is_product_of_names(side: e.Expr) -> bool:
    return all(map(is_name, side.factors if isinstance(side, e.Mul) else [side]))


def _named_as(equation: e.Relation, step: e.Relation) -> Any:
    """With L for L(a, b) if the step leaves the bracket out, and the other way round."""
    keys = {*free_symbols(step), *map(key_of, terms_in(step))}
    called = {
        bare: term
        for term in terms_in(step)
        for bare in without_arguments(term)
        if isinstance(bare, e.Symbol) and bare not in keys
        if all(isinstance(arg, e.Symbol) for arg in term.args)
    }

    def named(tree: Any) -> Any:
        if is_arbitrary(tree) and key_of(tree) not in keys:
            for bare in keys.intersection(without_arguments(tree)):
                if isinstance(bare, e.Expr):
                    return bare
                return bare(*tree.args[: len(bare.parameters)])
        return map_children(tree, named)

    return named(substitute(equation, called))


def _instances(equation: e.Relation, step: e.Relation) -> Iterator[e.Relation]:
    """The equation with its variables so chosen that one of its terms is a term of the step."""
    terms = [term for term in terms_in(step) if free_symbols(term) <= free_symbols(step)]
    shapes = {_shape(term): term for term in terms}

    def tidied(tree: Any) -> Any:
        tree = map_children(tree, tidied)
        return shapes.get(_shape(tree), tree) if is_arbitrary(tree) else tree

    found = []
    for own, term in product(terms_in(equation), terms):
        if values := _matched(own, term):
            instance = tidied(substitute(equation, values))
            is_renamed = all(isinstance(value, e.Symbol) for value in values.values())
            # A side that does not show the variable may still depend on it.
            sides = (side for side in (equation.lhs, equation.rhs) if unknowns_of(side))
            is_shown = all(values.keys() <= free_symbols(side) for side in sides)
            found += [instance] * (is_shown and not (is_renamed and is_same(instance, step)))
    yield from sorted(found, key=lambda each: len(set(terms_in(each)) - set(terms)))


def _shape(term: e.Apply) -> tuple[object, ...]:
    forms = (arg if (form := as_linear(arg)) is None else written(form) for arg in term.args)
    return term.definition, *forms


def _matched(own: e.Node, term: e.Node) -> dict[e.Symbol, e.Expr] | None:
    """The values of its variables at which the first is the second."""
    if own == term:
        return {}
    if isinstance(own, e.Symbol) and isinstance(term, e.Expr):
        return {own: term}
    form, wanted = (as_linear(t) if isinstance(t, e.Expr) else None for t in (own, term))
    if form and wanted and len(form.slopes) == len(free_symbols(own)) == 1:
        (variable,), (slope,) = free_symbols(own), form.slopes.values()
        return {variable: written((wanted - Linear(form.constant)) * (1 / slope))}
    blank = (map_children(tree, lambda _: TIME) for tree in (own, term))
    if not children(own) or next(blank) != next(blank):
        return None
    values: dict[e.Symbol, e.Expr] = {}
    for pair in zip(children(own), children(term), strict=True):
        found = _matched(*pair)
        if found is None or any(values.setdefault(s, v) != v for s, v in found.items()):
            return None
    return values


def _slopes_in(tree: e.Node) -> list[e.Expr]:
    """The derivatives in it, however they are written."""
    nodes = (node for node in walk(tree) if isinstance(node, e.Expr))
    return [node for node in nodes if isinstance(node, e.DerivativeAt) or underived(node)]


def _variable_of(slope: e.Expr, equation: e.Relation) -> e.Symbol:
    if isinstance(slope, e.DerivativeAt):
        return slope.var
    is_of_time = "'" not in str(slope) or free_symbols(equation) & {TIME, e.Symbol("x")} == {TIME}
    return TIME if is_of_time else e.Symbol("x")


def _derivative(side: e.Expr, x: e.Symbol, equation: e.Relation, step: e.Relation) -> e.Expr:
    """By the chain rule. What either of the two differentiates by x depends on x."""
    slopes = [s for s in _slopes_in(e.All((step, equation))) if _variable_of(s, equation) == x]
    spelled = {base: slope for slope in slopes for base in underived(slope)}
    bodies = [slope.body for slope in slopes if isinstance(slope, e.DerivativeAt)]
    varying = {*spelled, *slopes, *(body for body in bodies if x not in free_symbols(body))}
    others = (slope for slope in _slopes_in(equation) if slope not in slopes)
    if any(base in varying for slope in others for base in underived(slope)):
        raise NoProof("a prime in it is a derivative by another variable")
    hidden: dict[e.Expr, e.Symbol] = {}

    def hide(tree: Any) -> Any:
        is_opaque = is_arbitrary(tree) or isinstance(tree, e.DefiniteIntegral | e.DerivativeAt)
        is_moved = is_opaque and not free_symbols(tree).isdisjoint({x, *varying})
        if (tree in varying or is_moved) and free_symbols(tree) <= free_symbols(side):
            return hidden.setdefault(tree, e.Symbol(f"({len(hidden)})"))
        return map_children(tree, hide)

    def slope_of(part: e.Expr) -> e.Expr:
        match part:
            case e.Symbol(name) if bases := underived(part):
                return e.Symbol(f"{name}'" if "'" in name else f"{bases[0]}_d{name.split('_')[-1]}")
            case e.Symbol(name) if part in spelled:
                return e.Symbol(f"{name}'" if "'" in str(spelled[part]) else f"{name}_dot")
            case e.DerivativeAt(body, var, e.Num(order), at) if var == at == x:
                return e.DerivativeAt(body, x, e.Num(order + 1), x)
            case e.Apply(_, (e.Symbol() as inner,)) if inner in varying:
                return e.DerivativeAt(part, inner, e.as_expr(1), inner) * slope_of(inner)
        return e.DerivativeAt(part, x, e.as_expr(1), x)

    plain = hide(side)
    terms = [differentiate(plain, name) * slope_of(part) for part, name in hidden.items()]
    terms += [differentiate(plain, x)] * (x in free_symbols(plain) or not terms)
    return substitute(arithmetic.total(terms), {name: part for part, name in hidden.items()})
