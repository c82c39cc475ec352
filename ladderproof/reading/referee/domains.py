"""The domain of a document's formula, and the narrower ones that its author may have meant.

Authors leave conditions unsaid. A formula is tried on the widest domain that the text allows,
and then on each domain that an unsaid condition would commonly give.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import chain, islice, pairwise

from checkers.budget import OutOfTime, check_time, work_limit
from checkers.language import expr as e
from checkers.language.domain import Declaration, Domain, Kind, infer_domain
from checkers.language.forms import holds_form
from checkers.language.linear import as_linear
from checkers.language.recursion import own_calls
from checkers.language.traversal import children, free_symbols, unfold, walk
from checkers.search.points.region import Region
from ladderproof.reading.referee.places import (
    as_compared,
    as_count,
    as_end,
    as_limit,
    as_measured,
    as_total,
    as_varied,
    standing_as,
    summands,
    under_choice,
    under_jump,
)
from ladderproof.reading.scope import Stated

_COUNTING_LETTERS = frozenset("ijnN")
# These count too, but only in a formula that counts: they may be a mass or a wave number.
_SOMETIMES_COUNTING = frozenset({*"klmM", "ell"})
# Above the line of a binomial coefficient these count, and x or alpha does not.
_TOTAL_LETTERS = frozenset("abcdpqrst")
_SMALL, _LARGE, _PAST_FIRST_CASES = Fraction(1, 4), 2, 3
_TWO = e.as_expr(2)
_MOST_CONDITIONS = 16
_STEPS = 2_000


def atoms(stated: Iterable[Stated]) -> Iterator[tuple[Stated, frozenset[e.Symbol]]]:
    """Each single comparison or declaration, with its variables. Laws and limits are neither."""
    for item in stated:
        if isinstance(item, e.All):
            yield from atoms(item.parts)
        elif isinstance(item, Declaration):
            yield item, frozenset({item.symbol})
        elif isinstance(item, e.Relation | e.AnyOf) and not holds_form(item):
            yield item, free_symbols(item)


def relevant(relation: e.Relation, stated: Iterable[Stated], *, with_others: bool) -> list[Stated]:
    """What is said of the relation's variables, and perhaps of others in the same conditions."""
    found = list(dict.fromkeys(atoms(stated)))
    free = free_symbols(relation)
    linked = free.union(*(symbols for _, symbols in found if symbols & free and with_others))
    varied = standing_as(relation, as_varied)
    return [
        item
        for item, symbols in found
        if symbols and symbols <= linked and not (symbols & varied and _makes_whole(item))
    ]


def _makes_whole(item: Stated) -> bool:
    return is_parity(item) or (isinstance(item, Declaration) and item.kind is Kind.INTEGER)


@dataclass(frozen=True)
class Ranges:
    """What is known of a relation's variables.

    `stated` are the conditions of the formula, its sentence or its theorem. Those that are
    `told` elsewhere, nearest first, may no longer be meant, and are used only if needed.
    """

    relation: e.Relation
    stated: Sequence[Stated]
    told: Sequence[Stated]

    @cached_property
    def firm(self) -> set[str]:
        """The variables whose range is stated. x > 2^k gives none to k, if x is nowhere else."""
        free = free_symbols(self.relation)
        found: set[e.Symbol] = set()
        for item, symbols in atoms(self.stated):
            if not (symbols <= free or isinstance(item, Declaration)):
                symbols &= {*children(item)}
            found |= set() if is_parity(item) else symbols
        return {symbol.name for symbol in found}

    @property
    def is_at_odds(self) -> bool:
        """Whether the stated conditions exclude each other, as those of two cases do."""
        where = {item for item in self.stated[:_MOST_CONDITIONS] if isinstance(item, e.Condition)}
        return len(self._with([], self.stated)) < len(where)

    def for_probing(self) -> Iterator[Domain]:
        """With all that is told, and with only what is stated."""
        # Below 1, a sum up to x has no terms.
        kinds = self._kinds | dict.fromkeys(standing_as(self.relation, as_end), Kind.INTEGER)
        natural = list(_natural(self.relation, kinds))
        for stated in ([*self.stated, *self.told[:_MOST_CONDITIONS]], self.stated):
            where = [item for item in stated if isinstance(item, e.Condition)]
            yield _domain(self.relation, kinds, [*where, *natural])

    def _with(self, where: Sequence[e.Condition], more: Iterable[Stated]) -> list[e.Condition]:
        """A condition that contradicts an earlier one is left out."""
        kept = list(where)
        for item in islice(more, _MOST_CONDITIONS):
            if isinstance(item, e.Condition) and item not in kept:
                kept += [item] * _is_inhabited(_domain(self.relation, self._kinds, [*kept, item]))
        return kept

    @cached_property
    def widest(self) -> Domain:
        where = self._with([], self.stated)
        declared = {item.symbol for item in self.stated if isinstance(item, Declaration)}
        limits = standing_as(self.relation, as_limit)
        counts = [
            symbol >= 0
            for symbol in sorted(free_symbols(self.relation), key=str)
            if self._kinds[symbol] is Kind.INTEGER
            and (symbol not in declared or symbol in limits)
            and not _is_bounded_below(symbol, where)
        ]
        return _domain(self.relation, self._kinds, _without_implied(self._with(where, counts)))

    def narrower(self, *, firm_too: bool = False) -> Iterator[Domain]:
        """Where its terms have a meaning; then positive; then away from the first cases."""
        relation, widest = self.relation, self.widest
        measured = standing_as(e.All((relation, *widest.conditions)), as_measured)
        kept = measured | {
            s.symbol for s in self.stated if isinstance(s, Declaration) and not firm_too
        }
        kinds = {
            symbol: Kind.REAL if kind is Kind.COMPLEX and symbol not in kept else kind
            for symbol, kind in self._kinds.items()
        }
        loose = [
            s
            for s in sorted(free_symbols(relation), key=str)
            if firm_too or s.name not in self.firm
        ]
        indices = [symbol for symbol in loose if kinds[symbol] is Kind.INTEGER]
        # Some range would suit almost any claim about signs, whole parts or the larger of two.
        reals = [symbol for symbol in loose if kinds[symbol] is Kind.REAL]
        jumping, bent = (
            standing_as(relation, parts) & {*reals} for parts in (under_jump, under_choice)
        )
        has_cases = any(isinstance(side, e.Cases) for side in (relation.lhs, relation.rhs))
        is_generous = firm_too or (relation.operator == "=" and not (bent or has_cases))
        reals = [symbol for symbol in reals if firm_too or symbol not in jumping]
        natural = self._with(widest.conditions, _natural(relation, kinds))
        told = self._with(natural, self.told)
        seen = {widest}
        real = _real_valued(relation, reals)
        customary = _customary(indices, reals, is_generous=is_generous)
        for extra in chain([[], real, [*real, *(s > 0 for s in reals)]], customary):
            for where in (natural, told):
                domain = _domain(relation, kinds, _without_implied([*where, *extra]))
                if domain not in seen and _is_inhabited(domain):
                    seen.add(domain)
                    yield domain

    @cached_property
    def _kinds(self) -> dict[e.Symbol, Kind]:
        """Indices are integers; z, and what has a real part, is complex; all else is real."""
        stated = (*self.stated, *self.told)
        kinds: dict[e.Symbol, Kind] = {}
        for item in stated:
            if isinstance(item, Declaration):
                known = kinds.get(item.symbol, item.kind)
                kinds[item.symbol] = min(known, item.kind, key=list(Kind).index)
        conditions = [item for item in stated if isinstance(item, e.Condition)]
        whole = e.All((self.relation, *conditions))
        limits, counted = (standing_as(self.relation, parts) for parts in (as_limit, as_count))
        measured, compared = (
            standing_as(whole, as_measured),
            standing_as(self.relation, as_compared),
        )
        counts = limits or counted or _COUNTING_LETTERS & {s.name for s in free_symbols(whole)}
        letters = _COUNTING_LETTERS | (_SOMETIMES_COUNTING if counts else set())
        kinds |= dict.fromkeys(limits, Kind.INTEGER)
        counted |= {s for s in standing_as(self.relation, as_total) if s.name in _TOTAL_LETTERS}
        letters -= {symbol.name for symbol in standing_as(self.relation, as_varied)}
        for symbol in free_symbols(whole) - kinds.keys():
            is_index = (symbol in counted or symbol.name in letters) and symbol not in measured
            if is_index and not _is_fractional(symbol, conditions):
                kinds[symbol] = Kind.INTEGER
            elif symbol in measured or (symbol.name == "z" and symbol not in compared):
                kinds[symbol] = Kind.COMPLEX
            else:
                kinds[symbol] = Kind.REAL
        return kinds


def _real_valued(relation: e.Relation, reals: Sequence[e.Symbol]) -> list[e.Condition]:
    """Each plain factor under a logarithm, a root or a real power is positive."""
    found: dict[e.Condition, None] = {}

    def visit(tree: e.Node, is_positive: bool) -> None:
        check_time()
        if isinstance(tree, e.Apply) and tree.definition.body and not own_calls(tree.definition):
            visit(unfold(tree) or tree, is_positive)
            return
        if is_positive and isinstance(tree, e.Symbol | e.Add) and as_linear(tree):
            found.update({tree > 0: None} if set() < free_symbols(tree) <= set(reals) else {})
        is_kept = is_positive and isinstance(tree, e.Mul | e.Div)
        is_root = isinstance(tree, e.Call) and tree.name in ("log", "sqrt", "root")
        is_root |= isinstance(tree, e.Pow) and not _is_whole(tree.exponent, reals)
        for place, child in enumerate(children(tree)):
            visit(child, is_kept or (is_root and not place))

    visit(relation, False)
    return list(found)[:_MOST_CONDITIONS]


def _is_whole(exponent: e.Expr, reals: Sequence[e.Symbol]) -> bool:
    fractions = (n for n in walk(exponent) if isinstance(n, e.Num) and n.value.denominator > 1)
    is_divided = any(isinstance(n, e.Div) for n in walk(exponent)) or any(fractions)
    return not is_divided and free_symbols(exponent).isdisjoint(reals)


def _customary(
    indices: Sequence[e.Symbol], reals: Sequence[e.Symbol], *, is_generous: bool
) -> Iterator[Sequence[e.Condition]]:
    """The conditions that authors leave unsaid, the mildest first."""
    positive = [symbol > 0 for symbol in reals]
    yield positive
    for least in (1, 2):
        yield [*positive, *(symbol >= least for symbol in indices)]
    if not is_generous:
        return
    below_one, counted = [*positive, *(s < 1 for s in reals)], [s >= 1 for s in indices]
    yield from (below_one, [*below_one, *counted], [*(symbol > 1 for symbol in reals), *counted])
    yield [*(bound for symbol in reals for bound in (symbol > 1, symbol < _LARGE)), *counted]
    late = [symbol >= _PAST_FIRST_CASES for symbol in indices]
    small = [*positive, *(symbol < _SMALL for symbol in reals)]
    for sizes in (positive, small, [symbol > _LARGE for symbol in reals]):
        for step in (1, -1):
            # No author means n to be less than an index.
            ordered = sorted(indices[::step], key=lambda symbol: symbol.name in ("n", "N"))
            pairs = [*pairwise(ordered), *pairwise(reals[::step])]
            yield [*sizes, *late, *(a < b for a, b in pairs)]


def is_ordinary(domain: Domain) -> bool:
    """Whether each variable is real and has a lower bound."""
    kinds = domain.kinds
    is_real = Kind.COMPLEX not in kinds.values()
    return is_real and all(_is_bounded_below(symbol, domain.conditions) for symbol in kinds)


def is_parity(item: Stated) -> bool:
    return isinstance(item, e.Relation) and getattr(item.lhs, "name", "") == "Mod"


def _is_fractional(symbol: e.Symbol, conditions: Iterable[e.Condition]) -> bool:
    sizes = symbol, abs(symbol), symbol**2
    return any(
        isinstance(item, e.Relation)
        and item.lhs in sizes
        and isinstance(item.rhs, e.Num)
        and (item.rhs.value.denominator > 1 or (item.operator[0] == "<" and item.rhs.value == 1))
        and item != (symbol <= 1)
        for item in conditions
    )


def _natural(relation: e.Relation, kinds: dict[e.Symbol, Kind]) -> Iterator[e.Condition]:
    """What goes without saying: no factorial is of a negative number, and k <= n in n over k."""
    found: dict[e.Condition, None] = {}

    def visit(node: e.Node, bound: frozenset[e.Symbol]) -> None:
        match node:
            case e.Call("factorial", (arg,)):
                wanted = [arg >= 0]
            case e.Call("binomial", (top, bottom)) if not isinstance(bottom, e.Num):
                wanted = [bottom >= 0, bottom <= top]
            case _:
                wanted = []
        for count in (*as_limit(node), *as_count(node)):
            halved = [
                n.numerator
                for n in summands(count)
                if isinstance(n, e.Div) and n.denominator == _TWO
            ]
            wanted += [e.Relation("=", e.Call("Mod", (n, _TWO)), e.as_expr(0)) for n in halved]
        for item in (item for item in wanted if not holds_form(item)):
            free = free_symbols(item)
            if free and free.isdisjoint(bound) and all(kinds.get(s) is Kind.INTEGER for s in free):
                found[item] = None
        for child in children(node):
            visit(child, bound | {node.var} if isinstance(node, e.Binder) else bound)

    visit(relation, frozenset())
    return iter(list(found)[:_MOST_CONDITIONS])


def _without_implied(conditions: Sequence[e.Condition]) -> list[e.Condition]:
    """The conditions, with only the strongest of the plain lower bounds on each variable."""
    strongest: dict[e.Expr, e.Relation] = {}
    others = []
    for item in dict.fromkeys(conditions):
        match item:
            case e.Relation(">" | ">=", e.Symbol() as symbol, e.Num()):
                known = strongest.get(symbol, item)
                strongest[symbol] = max(known, item, key=_strength)
            case _:
                others.append(item)
    return [*strongest.values(), *others]


def _strength(bound: e.Relation) -> tuple[Fraction, bool]:
    return getattr(bound.rhs, "value", Fraction(0)), bound.operator == ">"


def counting_variables(relation: e.Relation) -> frozenset[e.Symbol]:
    return standing_as(relation, as_limit) | standing_as(relation, as_count)


def _domain(
    relation: e.Relation, kinds: dict[e.Symbol, Kind], where: Sequence[e.Condition]
) -> Domain:
    return infer_domain(relation, [*(Declaration(*pair) for pair in kinds.items()), *where])


@lru_cache(maxsize=1024)
def _is_inhabited(domain: Domain) -> bool:
    try:
        with work_limit(_STEPS):
            region = Region(domain)
            return bool(region.cells) and all(
                not region.cells[0].interval(symbol, {}, {}).is_empty or len(region.cells) > 1
                for symbol, kind in domain.variables
                if kind is Kind.INTEGER
            )
    except OutOfTime:
        return True


def _is_bounded_below(symbol: e.Symbol, where: Iterable[e.Condition]) -> bool:
    return any(
        isinstance(item, e.Relation)
        and (
            (item.lhs == symbol and item.operator in (">", ">=", "="))
            or (item.rhs == symbol and item.operator in ("<", "<=", "="))
        )
        for item in where
    )
