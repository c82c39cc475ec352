"""The equations that a step has in view, and the ways it may follow from them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice, pairwise, permutations, product

from checkers.language import expr as e
from checkers.language.forms import holds_form
from checkers.language.traversal import free_symbols, walk
from checkers.proof.algebra.field import Element
from checkers.proof.outcome import NoProof
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import is_arbitrary
from ladderproof.reading.latex.notation.worded import INDEX_LETTERS
from ladderproof.reading.paper.notation import Manner
from ladderproof.reading.paper.sites import Site, Use
from ladderproof.reading.referee.deriving.algebra import (
    Algebra,
    is_multiple,
    is_positive,
    nearest_multiple,
    solutions,
)
from ladderproof.reading.referee.deriving.outlines import is_same
from ladderproof.reading.referee.deriving.variants import variants
from ladderproof.reading.referee.readings import Reading
from ladderproof.reading.referee.rules import Borrowing, Offer, Rule, written_out
from ladderproof.reading.referee.step import Step
from ladderproof.reading.unknowns import (
    is_name,
    key_of,
    stems_of,
    terms_in,
    underived,
    unknowns_of,
    without_arguments,
)

_MOST_BACK, _MOST_EQUATIONS, _MOST_PIVOTS, _MOST_SOLVED = 14, 6, 2, 3
# The share of its terms that a step with a slip still has from its premise.
_NEAR = 0.5
# What the links of a chain say of its ends.
_JOINED: dict[e.Operator, set[str]] = {
    "=": {"="},
    "<=": {"=", "<="},
    ">=": {"=", ">="},
    "<": {"=", "<=", "<"},
    ">": {"=", ">=", ">"},
}

Closures = Callable[[Sequence[e.Node]], Sequence[Offer]]


@dataclass
class Premises:
    """A premise is a rule from its left side to its right.

    `closures` gives the sets of definitions to try for some trees, and `is_false` tells an
    assertion that fails by the definitions. `singles` are all the rules for the step's names.
    """

    step: Step
    manner: Manner
    closures: Closures
    is_false: Callable[[e.Relation], bool]
    singles: Offer

    def __post_init__(self) -> None:
        self.relation, self.algebra = self.step.relation(self.manner), Algebra()
        self._offered: dict[Rule, list[Offer]] = {}

    def readings(self) -> Iterator[Reading]:
        stated = list(islice(self._stated(), _MOST_EQUATIONS))
        for each in (each for each in stated if is_same(each.relation, self.relation)):
            yield from [self._reading(each, ((key_of(each.head), each),))] * (each.operator == "=")
            return
        premises = [
            replace(each, head=equation.lhs, body=equation.rhs, said=said)
            for each in stated
            for equation, said in variants(each.relation, self.relation)
        ]
        is_bound = self.relation.operator != "="
        for ways in (self._bounded,) if is_bound else (self._substituted, self._multiplied):
            for premise in premises:
                with suppress(Fault, NoProof):
                    yield from ways(premise)
        if is_bound:
            return
        for premise, pair in product(premises[:2], self.singles):
            with suppress(Fault, NoProof):
                yield from self._multiplied(premise, [(pair,)], share=1)
        for first, second in permutations(premises[:_MOST_EQUATIONS], 2):
            with suppress(Fault, NoProof):
                yield from self._combined(first, second)
        for premise in stated[:_MOST_SOLVED]:
            yield from self._solving(premise)

    def _stated(self) -> Iterator[Rule]:
        step, names = self.step, stems_of(self.relation)
        own = self._equations(step.site, step.left + 1) if step.left else ()
        own = (r for r in own if is_name(r.head) and key_of(r.head) in unknowns_of(self.relation))
        sites = _sites(step, self.relation)
        is_equation = self.relation.operator == "="
        for rule in chain(own, (rule for site in sites for rule in self._equations(site, None))):
            if (rule.operator == "=") == is_equation and stems_of(rule.relation) & names:
                yield rule

    def _equations(self, site: Site, count: int | None) -> Iterator[Rule]:
        """The ends of the chain's first sides, and its links, unless they only give a number."""
        notation = self.step.manuscript.notation
        signs = ["=" if sign.text in (":=", "=:") else sign.text for sign in site.chain.relations]
        trees = [notation.tree(site, side, self.manner) for side in site.chain.sides[:count]]
        read = [(at, tree) for at, tree in enumerate(trees) if tree is not None]
        pairs = [(read[0], read[-1]), *pairwise(read[:3]), tuple(read[-2:])] if read[1:] else []
        for (first, lhs), (last, rhs) in dict.fromkeys(pairs):
            between, ends = set(signs[first:last]), ((lhs, rhs), (rhs, lhs))
            operator = next((op for op, kinds in _JOINED.items() if between <= kinds), None)
            is_value = any(isinstance(a, e.Symbol) and not unknowns_of(b) for a, b in ends)
            if operator and not is_value and lhs not in without_arguments(rhs):
                sides = site.chain.sides[first], site.chain.sides[last]
                yield Rule(site, lhs, rhs, sides=sides, operator=operator)

    def _offers(self, premise: Rule) -> list[Offer]:
        if premise not in self._offered:
            offers = self.closures([self.relation, premise.relation])
            kept = (tuple(p for p in offer if p[1].site is not premise.site) for offer in offers)
            self._offered[premise] = list(dict.fromkeys([(), *kept]))
        return self._offered[premise]

    def _reading(self, premise: Rule, offer: Offer) -> Reading:
        return Reading(self.step, self.manner, offer, premise=premise.relation)

    def _gap(self, relation: e.Relation, offer: Offer) -> Element:
        return self.algebra.gap(written_out(Borrowing.of(offer)(relation)))

    def _substituted(self, premise: Rule) -> Iterator[Reading]:
        """The premise is solved for a part that the step has."""
        parts: set[e.Node] = {*free_symbols(self.relation)}
        parts |= {node for node in walk(self.relation) if not isinstance(node, e.Symbol)}
        parts -= {node.var for node in walk(self.relation) if isinstance(node, e.Binder)}
        rules = [rule for rule in self._solved(premise) if rule.head in parts][:_MOST_PIVOTS]
        rules *= self._accounts_for_step(premise)
        if rules and not (premise.site.use is Use.ASSERTION and self.is_false(premise.relation)):
            for offer in self._offers(premise):
                for rule in rules:
                    yield self._reading(premise, ((key_of(rule.head), rule), *offer))

    def _accounts_for_step(self, premise: Rule) -> bool:
        """Whether each unknown that the step has on one side only could come from somewhere."""
        lone = stems_of(self.relation.lhs) ^ stems_of(self.relation.rhs)
        rules = [premise, *(rule for offer in self._offers(premise) for _, rule in offer)]
        return lone <= {stem for rule in rules for stem in stems_of(rule.relation)}

    def _solved(self, premise: Rule) -> list[Rule]:
        """For a whole side, for an unknown function, or for any other part but an index."""
        sides = [(premise.head, premise.body), (premise.body, premise.head)]
        parts = [
            (atom.expr**power if power > 1 else atom.expr, value.expr)
            for atom, power, value in solutions(self.algebra.gap(premise.relation))
            if power == 1 or value
        ]
        parts.sort(key=lambda pair: (not is_arbitrary(pair[0]), str(pair[0]) in INDEX_LETTERS))
        found: dict[e.Expr, Rule] = {}
        for part, value in [*sides, *parts] * bool(self.algebra.gap(premise.relation)):
            if unknowns_of(part) and part not in walk(value):
                found.setdefault(part, replace(premise, head=part, body=value))
        return list(found.values())

    def _multiplied(
        self, premise: Rule, offers: Sequence[Offer] = (), share: float = _NEAR
    ) -> Iterator[Reading]:
        """The difference of the step's sides is a multiple of that of the premise's, or nearly."""
        if holds_form(self.relation):
            return
        for offer in offers or self._offers(premise):
            ours, theirs = (self._gap(each, offer) for each in (self.relation, premise.relation))
            # What is borrowed must not make the premise absurd.
            is_kept = theirs.terms[1:] or not self.algebra.gap(premise.relation).terms[1:]
            if is_kept and nearest_multiple(ours, theirs)[1] >= share:
                yield replace(self._reading(premise, offer), follows=premise)

    def _bounded(self, premise: Rule) -> Iterator[Reading]:
        """The gap between the sides of an inequality is a positive multiple of the premise's."""
        own, other = self.relation.operator, premise.operator
        for offer in self._offers(premise) if own.endswith("=") or other in "<>" else ():
            ours, theirs = (self._gap(each, offer) for each in (self.relation, premise.relation))
            theirs = theirs if own[0] == other[0] else -theirs
            if is_multiple(ours, theirs) and is_positive(ours / theirs):
                yield replace(self._reading(premise, offer), follows=premise)

    def _combined(self, first: Rule, second: Rule) -> Iterator[Reading]:
        """One premise takes an unknown out of the step and of another premise."""
        if holds_form(self.relation):
            return
        ours, theirs = self.algebra.gap(self.relation), self.algebra.gap(second.relation)
        solved = [
            (atom, value, theirs.replace({atom: value}))
            for atom, power, value in solutions(self.algebra.gap(first.relation))
            if power == 1 and atom.expr not in walk(value.expr)
        ]
        # Two equations that leave a single term to vanish are not meant together.
        for atom, value, rest in solved * all(len(rest.terms) != 1 for *_, rest in solved):
            if rest and is_multiple(ours.replace({atom: value}), rest):
                offer = ((key_of(atom.expr), replace(first, head=atom.expr, body=value.expr)),)
                yield replace(self._reading(second, offer), follows=second)
                return

    def _solving(self, premise: Rule) -> Iterator[Reading]:
        """The step gives a name a value, which is to satisfy the premise."""
        name, value = self.relation.lhs, self.relation.rhs
        is_given = is_name(name) and not self.step.left
        stem = stems_of(name) - stems_of(e.Add(getattr(name, "args", ())))
        if not (is_given and premise.site.order < self.step.site.order and stem):
            return
        # An equation that gives the name a formula has been borrowed as that.
        is_formula = is_name(premise.head) and not underived(premise.head)
        within = premise.body if is_formula else premise.relation
        if stem <= stems_of(within) - stems_of(value):
            for offer in self._offers(premise):
                yield replace(self._reading(premise, offer), follows=premise, is_solution=True)


def _sites(step: Step, relation: e.Relation) -> Iterator[Site]:
    site, manuscript = step.site, step.manuscript
    cited = [each for label in site.cited for each in manuscript.labelled.get(label, [])]
    recent = [
        each
        for each in reversed(manuscript.sites[max(0, site.order - _MOST_BACK) : site.order])
        if each.shares_passage(site) and (each.formula.display or _is_in_force(each, site))
    ]
    beside = [
        each
        for each in manuscript.sites[site.order + 1 : site.order + 4]
        if each.sentence is site.sentence and (each.is_formal or each.use is not Use.ASSERTION)
    ]
    known = (manuscript.equations.at(term.definition, site) for term in terms_in(relation))
    recurrences = [[q.site for q in each if q.is_recursive and q.is_general][:1] for each in known]
    cited += [each for found in recurrences for each in found]
    earlier = [each for each in cited if each.order < site.order]
    for each in dict.fromkeys([*earlier, *beside, *recent]):
        if not (site.proves(each) and each.use is Use.ASSERTION and not each.is_formal):
            yield each


def _is_in_force(inline: Site, site: Site) -> bool:
    in_paragraph = inline.sentence.paragraph == site.sentence.paragraph
    is_passing = inline.use is Use.CASE and not inline.is_standing
    return inline.sentence is site.sentence or (
        (in_paragraph and not is_passing) or inline.is_standing or site.proves(inline)
    )
