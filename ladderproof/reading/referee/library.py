"""The readings of a step, from the one that borrows nothing to those that borrow most."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import combinations, islice
from typing import Any

from checkers.language import expr as e
from checkers.language.building import ONE
from checkers.language.randomness import has_statistics
from checkers.language.traversal import free_symbols, walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.paper.equations import Equation
from ladderproof.reading.paper.notation import RANDOM, USUAL, Manner
from ladderproof.reading.paper.sites import Use
from ladderproof.reading.referee.deriving.premises import Premises
from ladderproof.reading.referee.forms import has_no_values
from ladderproof.reading.referee.probing import Outcome, Prober
from ladderproof.reading.referee.readings import CONSTANTS, UNSAID, Reading, is_vouched_for
from ladderproof.reading.referee.rules import Borrowing, Offer, Rule, derived, rules_of, written_out
from ladderproof.reading.referee.step import Step
from ladderproof.reading.referee.vacuity import is_beyond_reach
from ladderproof.reading.unknowns import Key, key_of, stems_of, terms_in, underived, unknowns_of

_MOST_KEYS, _MOST_PER_KEY, _MOST_FLIPS, _MOST_SINGLES = 24, 4, 5, 8


class Library:
    """The rules that reach a step, and the order in which to try them."""

    def __init__(self, step: Step, prober: Prober) -> None:
        self.step, self.prober = step, prober
        self._swapped: set[object] = set()
        self._known: dict[tuple[Key, Manner], list[Rule]] = {}
        self._false: dict[tuple[Manner, e.Relation], bool] = {}

    def readings(self) -> Iterator[Reading]:
        """Each differs from those before it."""
        seen: set[object] = set()
        for reading in self._all():
            with suppress(Fault):
                if (choices := reading.choices) in seen or is_beyond_reach(reading):
                    continue
                seen.add(choices)
                if reading.plain not in seen:
                    seen.add(reading.plain)
                    yield reading

    def by_definitions(self) -> Reading:
        return Reading(self.step, USUAL, self._sure(self.offered(USUAL)))

    def with_dependents(self, reading: Reading) -> Reading:
        """With the formulas of letters that it holds fixed while a variable of theirs runs."""
        binders = [node for node in walk(reading.plain) if isinstance(node, e.Binder)]
        offer = self._closures(reading.manner)[1] if binders and not reading.is_termwise else ()
        borrowed = Borrowing.of(offer)
        hidden = {
            letter
            for node in binders
            for letter in free_symbols(node.body) - {node.var}
            if node.var in free_symbols(written_out(borrowed(letter, frozenset({node.var}))))
        }
        if not hidden:
            return reading
        bound = {node.var for node in binders}
        added = (pair for pair in offer if pair[0] not in bound)
        return replace(reading, offer=(*reading.offer, *added))

    def _all(self) -> Iterator[Reading]:
        step, manners = self.step, [USUAL]
        yield from self._swaps(Reading(step))
        if self._is_pointwise(step.relation()):
            generic = Reading(step, is_generic=True)
            if self.prober.outcome(generic.plain, generic.domain) is Outcome.AGREES:
                yield generic
        offered = self.offered(USUAL)
        parsed = [*step.sides(), *self._parsed(offered)]
        if any(each.possible for each in parsed) and self._is_read(Manner(standard=True)):
            manners.append(Manner(standard=True))
            yield from self._swaps(Reading(step, manners[1]))
        with suppress(Fault):
            if arbitrary_in(step.relation()) and has_statistics(step.relation(RANDOM)):
                yield from self._swaps(Reading(step, RANDOM))
        flips = dict.fromkeys(note for each in parsed for note in each.choices.ambiguities)
        flipped = [frozenset({note}) for note in islice(flips, _MOST_FLIPS)]
        flipped += [frozenset(flips)] * (len(flips) > 1)
        others = [manner._replace(flipped=flip) for flip in flipped for manner in manners]
        for manner in filter(self._is_read, [*manners, *others]):
            for offer in ((), *self._closures(manner)[:2]):
                yield from self._swaps(Reading(step, manner, offer))
        yield from (Reading(step, manner, self._in_view(manner)) for manner in manners)
        for manner in manners * (not step.is_approximate):
            with suppress(Fault):
                closures, is_false = partial(self._near, manner), partial(self._is_false, manner)
                yield from Premises(
                    step, manner, closures, is_false, self._singles(manner)
                ).readings()
        for manner in filter(self._is_read, [*manners, *others]):
            yield from self._swaps(Reading(step, manner, self._closures(manner)[2]))
        for manner in filter(self._could_balance, manners):
            yield from (Reading(step, manner, offer) for offer in self._selections(manner))
        yield from (Reading(step, USUAL, (pair,)) for pair in self._conventions())
        yield Reading(step, USUAL, tuple(dict(self._means()).items()))

    def _is_pointwise(self, relation: e.Relation) -> bool:
        """Whether it is a bound between the same few values of unknown functions on each side."""
        lhs, rhs = (set(terms_in(side)) for side in (relation.lhs, relation.rhs))
        has_operator = any(isinstance(node, e.Binder) for node in walk(relation))
        return relation.operator != "=" and bool(lhs) and lhs == rhs and not has_operator

    def _conventions(self) -> Iterator[tuple[Key, Rule]]:
        """Equations from anywhere, such as q = 1 - p, that tie the step's own letters together."""
        letters, manuscript = free_symbols(self.step.relation()), self.step.manuscript
        for letter in sorted(letters, key=str):
            for equation in manuscript.equations.anywhere(letter):
                for rule in self._rules(equation, USUAL)[:1]:
                    is_own = equation.site is self.step.site or equation.is_asserted
                    if not is_own and frozenset() < unknowns_of(rule.body) <= letters:
                        yield letter, rule

    def _means(self) -> Iterator[tuple[Key, Rule]]:
        """Beside a sum of the x_i, a barred x that nothing defines is their mean."""
        relation, site = self.step.relation(), self.step.site
        for total in (node for node in walk(relation) if isinstance(node, e.BigSum)):
            for term in (term for term in terms_in(total.body) if term.args == (total.var,)):
                barred = e.Symbol(f"{term.definition.name}_bar")
                count = total.upper if total.lower == ONE else total.upper - total.lower + 1
                if barred in free_symbols(relation) and not self._for(barred, USUAL):
                    yield barred, Rule(site, barred, replace(total, body=term) / count)

    def _is_read(self, manner: Manner) -> bool:
        try:
            return bool(self.step.sides(manner))
        except Fault:
            return False

    def _parsed(self, offer: Offer) -> Iterator[Any]:
        notation = self.step.manuscript.notation
        for _, rule in offer:
            for tokens in rule.equation.bodies[:1] if rule.equation else ():
                with suppress(Fault):
                    yield notation.parse(rule.site, tokens)

    def _swaps(self, reading: Reading) -> Iterator[Reading]:
        yield reading
        with suppress(Fault):
            if reading.choices in self._swapped:
                return
            self._swapped.add(reading.choices)
            if has_no_values(reading.relation) or reading.manner.random:
                yield replace(reading, swapped=frozenset({UNSAID}))
            free = free_symbols(reading.relation) | {
                s for s in reading.constants if s.name in "eij"
            }
            for name in sorted({symbol.name for symbol in free} & CONSTANTS.keys()):
                yield replace(reading, swapped=frozenset({name}))

    def _closures(self, manner: Manner, offer: Offer | None = None) -> list[Offer]:
        """The definitions that are surely in force; what the text points to; and everything."""
        offer = self.offered(manner) if offer is None else offer
        usable = tuple(pair for pair in offer if self._is_usable(pair[1], manner))
        vouched = tuple(pair for pair in usable if is_vouched_for(pair[1], self.step))
        return [self._sure(offer), vouched, usable]

    def _in_view(self, manner: Manner) -> Offer:
        """What a reader has in view, with series written out and not taken apart."""
        return tuple(
            (key, rule)
            for key, rule in self._closures(manner)[1]
            if self.step.site.points_to(rule.site)
            if not (rule.equation and rule.equation.generated)
        )

    def _near(self, manner: Manner, trees: Sequence[e.Node]) -> list[Offer]:
        """For a derivation: what is sure, what is pointed to but for numbers, and with those."""
        sure, vouched, _ = self._closures(manner, self._reached(trees, manner))
        general = tuple(pair for pair in vouched if unknowns_of(pair[1].body))
        earlier = (p for p in vouched if p in general or p[1].site.order < self.step.site.order)
        return [sure, general, tuple(earlier)]

    def _sure(self, offer: Offer) -> Offer:
        site = self.step.site
        return tuple(p for p in offer if p[1].is_sure_at(site))

    def _could_balance(self, manner: Manner) -> bool:
        """Whether some rule speaks of each unknown that only one side has."""
        relation = self.step.relation(manner)
        known = {stem for _, rule in self._closures(manner)[2] for stem in stems_of(rule.relation)}
        return stems_of(relation.lhs) ^ stems_of(relation.rhs) <= known

    def _singles(self, manner: Manner) -> Offer:
        own = _keys_in(self.step.relation(manner))
        return tuple(pair for pair in self._closures(manner)[2] if pair[0] in own)[:_MOST_SINGLES]

    def _selections(self, manner: Manner) -> Iterator[Offer]:
        """One rule or two; all but those for one name; and each rule ahead of the others."""
        sure, _, whole = self._closures(manner)
        own = _keys_in(self.step.relation(manner))
        direct = self._singles(manner)
        yield from ((pair,) for pair in direct)
        yield tuple(pair for pair in whole if pair[0] in own)
        for key in list(dict.fromkeys(key for key, _ in whole))[:_MOST_SINGLES]:
            yield tuple(pair for pair in whole if pair[0] != key)
        for pair in whole[: 2 * _MOST_SINGLES]:
            yield (pair, *whole)
            yield (pair, *sure)
        yield from (pairs for pairs in combinations(direct, 2) if pairs[0][0] != pairs[1][0])

    def offered(self, manner: Manner) -> Offer:
        """The rules for the step's names, and for the names in those."""
        memory, key = self.step.manuscript.memory, ("offered", self.step.site, manner)
        if key not in memory:
            site, notation = self.step.site, self.step.manuscript.notation
            trees = []
            for side in site.chain.sides:
                with suppress(Fault):
                    trees.append(notation.parse(site, side, manner).tree)
            memory[key] = self._reached(trees, manner)
        return memory[key]

    def _reached(self, trees: Sequence[e.Node], manner: Manner) -> Offer:
        waiting = [key for tree in trees for key in _keys_in(tree)]
        found: dict[Key, list[Rule]] = {}
        for name in waiting:
            if name not in found and len(found) < _MOST_KEYS and (rules := self._for(name, manner)):
                found[name] = rules
                waiting += [key for rule in rules for key in _keys_in(rule.body)]
        return tuple((name, rule) for name, rules in found.items() for rule in rules)

    def _for(self, key: Key, manner: Manner) -> list[Rule]:
        if (key, manner) not in self._known:
            self._known[key, manner] = self._filed(key, manner)
        return self._known[key, manner]

    def _filed(self, key: Key, manner: Manner) -> list[Rule]:
        manuscript, site = self.step.manuscript, self.step.site
        equations = manuscript.equations.at(key, site)
        kept = [each for at, each in enumerate(equations) if at < _MOST_PER_KEY or each.defines]
        rules = [rule for equation in kept for rule in self._rules(equation, manner)]
        if isinstance(key, e.Symbol):
            bases = [rule for base in underived(key) for rule in self._for(base, manner)[:2]]
            rules += [each for rule in bases for each in derived(key, rule)]
        return rules

    def _rules(self, equation: Equation, manner: Manner) -> list[Rule]:
        manuscript = self.step.manuscript
        if (key := ("rules", equation, manner)) not in manuscript.memory:
            manuscript.memory[key] = rules_of(equation, manuscript.notation, manner)
        return manuscript.memory[key]

    def _is_usable(self, rule: Rule, manner: Manner) -> bool:
        equation = rule.equation
        if equation is None or equation.defines or rule.site.use is not Use.ASSERTION:
            return True
        return not self._is_false(manner, rule.relation)

    def _is_false(self, manner: Manner, relation: e.Relation) -> bool:
        """Whether an earlier assertion fails by the definitions, so that nothing may rest on it."""
        if (manner, relation) not in self._false:
            self._false[manner, relation] = self._fails(manner, relation)
        return self._false[manner, relation]

    def _fails(self, manner: Manner, relation: e.Relation) -> bool:
        with suppress(Fault):
            reading = Reading(self.step, manner, self._sure(self.offered(manner)), edited=relation)
            lhs, rhs = unknowns_of(reading.plain.lhs), unknowns_of(reading.plain.rhs)
            is_closed = not arbitrary_in(reading.plain) and (
                lhs == rhs or (reading.used and rhs <= lhs)
            )
            is_function = not reading.used or not isinstance(relation.lhs, e.Symbol)
            if is_closed and is_function:
                return self.prober.outcome(reading.plain, reading.domain) is Outcome.DIFFERS
        return False


def _keys_in(tree: e.Node) -> list[Key]:
    free = free_symbols(tree)
    parts = (node for node in walk(tree) if isinstance(node, e.Expr))
    return list(
        dict.fromkeys(
            key_of(part)
            for part in parts
            if (part in free if isinstance(part, e.Symbol) else not isinstance(part, e.Num))
        )
    )
