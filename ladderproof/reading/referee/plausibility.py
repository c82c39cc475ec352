"""What the look of a reading tells, before anything is evaluated."""

from __future__ import annotations

from collections import Counter

from checkers.language import expr as e
from checkers.language.traversal import has_node, walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.referee.calculus import AS_SMOOTH
from ladderproof.reading.referee.chance import has_laws
from ladderproof.reading.referee.deriving.outlines import size_of
from ladderproof.reading.referee.domains import counting_variables
from ladderproof.reading.referee.forms import has_no_values, is_asymptotic
from ladderproof.reading.referee.readings import Reading
from ladderproof.reading.unknowns import Key, is_name, key_of, unknowns_of

# Sizes, in nodes: the least at which an identity says something, and that at which it is no chance.
LEAST_PARTS, LONG = 8, 20


def has_binder(tree: e.Node) -> bool:
    return has_node(tree, e.Binder)


def is_general(side: e.Expr) -> bool:
    """Whether it is a name, with plain letters for any arguments."""
    return is_name(side) and all(isinstance(arg, e.Symbol) for arg in getattr(side, "args", ()))


def is_closed(reading: Reading) -> bool:
    return not arbitrary_in(reading.plain) and not reading.lone


def is_slow(relation: e.Relation) -> bool:
    """Whether it has an integral or an endless sum."""
    return any(
        isinstance(node, e.DefiniteIntegral | e.SeriesCoefficient) or node == e.INFINITY
        for node in walk(relation)
    )


def is_multiple(relation: e.Relation) -> bool:
    """Whether it has an integral within an integral, which is too slow to evaluate."""
    integrals = (node for node in walk(relation) if isinstance(node, e.DefiniteIntegral))
    return any(isinstance(inner, e.DefiniteIntegral) for n in integrals for inner in walk(n.body))


def has_unknown_limit(relation: e.Relation) -> bool:
    """Whether it has a limit of an arbitrary function, of which an example tells nothing."""
    return any(isinstance(node, e.LimitAt) and arbitrary_in(node) for node in walk(relation))


def loose_ends(reading: Reading) -> set[Key]:
    """The unknowns that stand once, and under no sum or integral. No identity has one."""
    relation = reading.plain
    counts = Counter(key_of(node) for node in walk(relation) if isinstance(node, e.Expr))
    bound = (unknowns_of(node) for node in walk(relation) if isinstance(node, e.Binder))
    return {key for key in reading.lone if counts[key] == 1}.difference(*bound)


def is_repairable(reading: Reading) -> bool:
    """Whether one change could make it an identity: it can tie up one loose letter."""
    relation, loose = reading.plain, loose_ends(reading)
    if relation.operator != "=" or has_unknown_limit(relation):
        return False
    if has_no_values(relation):
        return is_plausible(reading)
    functions = {key for key in reading.lone if isinstance(key, e.Definition)}
    if functions and (loose or is_slow(relation)):
        return False
    for side in (relation.lhs, relation.rhs):
        # A function that stands once cannot cancel, even under a sum.
        counts = Counter(key_of(node) for node in walk(side) if isinstance(node, e.Expr))
        if sum(counts[key] == 1 for key in functions) > 1:
            return False
    return len(loose) <= (len(reading.lone) < len(unknowns_of(relation)) or has_binder(relation))


def is_counting(reading: Reading) -> bool:
    """Whether it is about binomial coefficients and no parity. These agree by chance, as 0 or 1."""
    nodes = list(walk(reading.plain))
    names = {node.name for node in nodes if isinstance(node, e.Call)}
    alternates = any(isinstance(n, e.Pow) and n.base == e.as_expr(-1) for n in nodes)
    is_plain = names <= {"binomial", "factorial"} and not alternates and not reading.lone
    return is_plain and "binomial" in names and reading.is_sure


def is_hopeless(reading: Reading) -> bool:
    """Whether the checkers could not show it to hold, or it cannot be meant for all values."""
    try:
        relation = reading.plain
    except Fault:
        return True
    if reading.premise is not None or reading.is_termwise:
        return True
    if arbitrary_in(relation):
        return relation.operator != "=" or bool(reading.lone) or is_asymptotic(relation)
    return not is_plausible(reading)


def is_plausible(reading: Reading) -> bool:
    """Whether the two sides are about the same things, as those of an identity are."""
    relation, lone = reading.plain, reading.lone
    if relation.operator != "=" and arbitrary_in(relation):
        return False
    if has_no_values(relation):
        if reading.example == AS_SMOOTH:
            return len(lone) <= 1  # The step of a difference quotient.
        return not arbitrary_in(relation) and any(
            lone <= unknowns_of(side)
            for side in (relation.lhs, relation.rhs)[: 1 + has_laws(relation)]
        )
    if any(isinstance(key, e.Definition) for key in lone):
        return False
    is_nested = any(lone <= unknowns_of(side) for side in (relation.lhs, relation.rhs))
    size = size_of(relation)
    is_bound = has_binder(relation)
    is_shared = len(lone) < len(unknowns_of(relation))
    if relation.operator != "=" and is_nested and lone <= counting_variables(relation) and size > 8:
        return True
    if relation.operator != "=" and not is_nested and not is_shared:
        return False
    if reading.used and reading.is_sure and not arbitrary_in(relation) and is_nested and is_bound:
        return True
    if is_name(relation.lhs) or is_name(relation.rhs) or reading.premise is not None:
        return not lone
    return (
        not lone
        or (len(lone) <= 1 and is_shared)
        or (is_nested and (is_bound or size > 25 or (is_shared and size > 14)))
    )


def is_suspect(reading: Reading) -> bool:
    """Whether its failure alone is worth a doubt.

    A name may have got a new formula. And one equation in an unknown function is what defines
    it, as a recurrence does. An inequality in several letters with no range is a condition.
    """
    step, written = reading.step, reading.written
    if reading.is_termwise:
        return False
    if (is_name(written.lhs) or is_name(written.rhs)) and not reading.is_sure:
        return False
    if written.operator != "=" and len(unknowns_of(reading.plain)) > 1 and not reading.ranges.firm:
        return False
    return is_plausible(reading) and (step.left > 0 or not arbitrary_in(reading.plain))


def implausibility(reading: Reading) -> tuple[int, ...]:
    is_unusual = bool(reading.manner.flipped or reading.swapped)
    return (
        not is_plausible(reading),
        is_unusual,
        not reading.is_vouched,
        len(reading.lone),
        reading.premise is not None,
        not reading.is_sure,
        len(arbitrary_in(reading.plain)),
        len(reading.used),
    )
