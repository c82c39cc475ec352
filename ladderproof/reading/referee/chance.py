"""Means, variances and probabilities: by the laws that the text states, or for any variables."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from checkers.claims.statements import Comparison, compare
from checkers.language import expr as e
from checkers.language.domain import Declaration
from checkers.language.randomness import Distributed, Statistic, has_statistics
from checkers.language.traversal import children, free_symbols, has_node, map_children, walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary, is_arbitrary

_WEIGHTS = Fraction(1, 7), Fraction(2, 7), Fraction(4, 7)
ON_EXAMPLE = "Taken on a space of three points. What stands outside every mean may be constant."


@dataclass(frozen=True, eq=False, repr=False)
class _Lawful(Statistic):
    """A statistic that knows the laws of its variables."""

    laws: tuple[Distributed, ...] = ()


def has_laws(relation: e.Relation) -> bool:
    return has_node(relation, _Lawful)


def parameters_of(relation: e.Relation) -> frozenset[e.Symbol]:
    """The letters that its laws leave open."""
    laws = (law for node in walk(relation) if isinstance(node, _Lawful) for law in node.laws)
    return free_symbols(e.Add(tuple(each for law in laws for each in law.parameters)))


def with_laws(relation: e.Relation, laws: Sequence[Distributed], is_other: bool) -> Any:
    """Each statistic with the laws, if they are those of all its variables.

    Authors differ on what some parameters mean; `is_other` takes the less usual meaning.
    """
    statistics = e.Add(tuple(node for node in walk(relation) if isinstance(node, Statistic)))
    used = tuple(law for law in laws if law.variable in free_symbols(statistics))
    random = {part for part in walk(statistics) if _is_random(part)}
    if not used or not random <= {law.variable for law in used}:
        return relation
    used = tuple(map(_otherwise, used)) if is_other else used

    def told(tree: Any) -> Any:
        tree = map_children(tree, told)
        return (
            _Lawful(tree.name, tree.args, tree.given, used) if isinstance(tree, Statistic) else tree
        )

    return told(relation)


def _otherwise(law: Distributed) -> Distributed:
    *first, last = law.parameters
    if law.law in ("Exponential", "Gamma"):
        return replace(law, parameters=(*first, 1 / last))
    if law.law == "Normal" and isinstance(last, e.Call) and last.name == "sqrt":
        return replace(law, parameters=(*first, last.args[0]))
    return law


def stated_with_laws(claim: Comparison) -> Comparison:
    """The claim with the laws among its conditions, in place of the ranges of their variables."""
    laws = next(node.laws for node in walk(claim.relation) if isinstance(node, _Lawful))
    random = {law.variable for law in laws}

    def plain(tree: Any) -> Any:
        bare = Statistic(tree.name, tree.args, tree.given) if isinstance(tree, _Lawful) else tree
        return map_children(bare, plain)

    counts = {law.parameters[0] for law in laws if law.law == "Binomial"}
    kinds = (
        Declaration(*pair) for pair in claim.domain.variables if pair[0] not in random | counts
    )
    ranges = (c for c in claim.domain.conditions if random.isdisjoint(free_symbols(c)))
    return compare(plain(claim.lhs), claim.operator, plain(claim.rhs), [*kinds, *ranges, *laws])


def on_example(relation: e.Relation, is_other: bool, at: int) -> Any:
    """The relation with sums over three outcomes for the statistics without laws. Raises Fault.

    Nothing is independent there, so what holds follows from linearity alone. Capitals are random.
    Where there are none, or something is given, or if it `is_other`: whatever is in no term
    outside the statistics.
    """
    statistics = [node for node in walk(relation) if type(node) is Statistic]
    random = {node for each in statistics for node in walk(each) if _is_random(node)}
    is_conditional = any(each.given for each in statistics)
    if statistics and (is_other or is_conditional or not random):
        inside = {value for each in statistics for arg in each.args for value in _values(arg)}
        kept = {node for node in random if str(node)[0] in "WXYZ" and not is_conditional}
        random = kept | (inside - {*_values(relation)})
        if any(random.isdisjoint(walk(each)) for each in statistics):
            raise Fault("it is not clear what is random", at)
    for each in statistics:
        is_nested = is_conditional and any(map(has_statistics, each.args))
        if is_nested or each.name == "Probability" or not all(map(is_arbitrary, each.given)):
            raise Fault("an event needs the laws of its variables", at)

    def example(tree: Any) -> Any:
        tree = tree if isinstance(tree, _Lawful) else map_children(tree, example)
        return _on_three_points(tree, random) if type(tree) is Statistic else tree

    return example(relation)


def _values(tree: e.Node) -> Iterator[e.Node]:
    """The unknowns outside any statistic, and not those that only say where another is taken."""
    if isinstance(tree, e.Symbol) or is_arbitrary(tree):
        yield tree
    elif not isinstance(tree, Statistic):
        parts = (tree.body,) if isinstance(tree, e.Binder) else children(tree)
        found = (value for part in parts for value in _values(part))
        yield from (value for value in found if value != getattr(tree, "var", None))


def _on_three_points(statistic: Any, random: Collection[e.Node]) -> e.Expr:
    """What is given moves weight from the last point to the others."""
    weights: list[e.Expr] = [e.Num(weight) for weight in _WEIGHTS]
    for given in statistic.given:
        weights = [weight * given for weight in weights[:-1]]
        weights.append(1 - e.Add(tuple(weights)))

    def mean(value: e.Expr) -> e.Expr:
        return e.Add(tuple(w * _at_outcome(value, n, random) for n, w in enumerate(weights)))

    f, g = statistic.args[0], statistic.args[-1]
    return mean(f) if statistic.name == "Expectation" else mean(f * g) - mean(f) * mean(g)


def _is_random(tree: e.Node) -> bool:
    name = tree.definition.name if is_arbitrary(tree) else getattr(tree, "name", "")  # type: ignore[attr-defined]
    is_value = isinstance(tree, e.Symbol) or (is_arbitrary(tree) and "(" not in name)
    return is_value and name.partition("_")[0].isupper() and len(name.partition("_")[0]) == 1


def _at_outcome(tree: Any, outcome: int, random: Collection[e.Node]) -> Any:
    is_random = tree in random
    tree = map_children(tree, lambda part: _at_outcome(part, outcome, random))
    if not is_random:
        return tree
    name, args = (
        (tree.name, ()) if isinstance(tree, e.Symbol) else (tree.definition.name, tree.args)
    )
    shown = name.replace("#", "")
    return arbitrary(f"value_{shown}", shown, 0, len(args) + 1)(*args, outcome)
