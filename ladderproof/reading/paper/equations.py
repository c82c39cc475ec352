"""The equations that give a name a value, and how far each of them reaches."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile

from checkers.language import expr as e
from checkers.language.randomness import has_statistics
from checkers.language.traversal import free_symbols
from ladderproof.reading.latex.arbitrary import arbitrary_in, is_arbitrary
from ladderproof.reading.latex.notation.worded import INDEX_LETTERS
from ladderproof.reading.latex.tokens import Sort, Tokens, spelled
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.document import Role
from ladderproof.reading.paper.generating import Generated, generated_by
from ladderproof.reading.paper.notation import RANDOM, Notation
from ladderproof.reading.paper.sites import Site, Use
from ladderproof.reading.unknowns import (
    Key,
    is_name,
    key_of,
    stem_of,
    underived,
    unknowns_of,
    without_arguments,
)

_RESULTS = Role.THEOREM, Role.PROOF
_MOST_LOOKED_AT, _MOST_DERIVED_FROM = 12, 5


@dataclass(eq=False)
class Equation:
    """`head` equals each of the `bodies`.

    It `defines` the head if its words say so, which makes it `formal`, or if nothing before it
    does. The `clauses` of a definition by cases or by recursion are shared by all of them.
    One that `is_asserted` is also a step to be checked. One that `is_series` ties a sequence to
    its generating function.
    """

    site: Site
    head: e.Expr
    bodies: Sequence[Tokens]
    is_constant: bool
    is_recursive: bool = False
    formal: bool = False
    defines: bool = False
    is_asserted: bool = False
    is_series: bool = False
    generated: Generated | None = None
    clauses: list[Equation] = field(default_factory=list)
    name: Tokens = ()

    @property
    def is_general(self) -> bool:
        return not any(isinstance(arg, e.Num) for arg in getattr(self.head, "args", ()))

    def covers(self, other: e.Expr) -> bool:
        if not isinstance(self.head, e.Apply) or not isinstance(other, e.Apply):
            return True
        pairs = zip(self.head.args, other.args, strict=False)
        return all(own == arg or (free_symbols(own) and not self.is_constant) for own, arg in pairs)

    def is_sure_at(self, site: Site) -> bool:
        """Whether a reader would take it as the definition in force."""
        if not self.defines or self.site.use is not Use.ASSERTION:
            return False
        if self.site.is_told:
            return True
        block = self.site.sentence.block
        is_near = self.site.shares_passage(site) or block.role is Role.DEFINITION
        if not getattr(self.head, "args", ()):
            return self.formal and is_near and (self.site.is_lasting or not self.is_constant)
        is_local = stem_of(self.head) in "fgh" or block.role in (Role.PROOF, Role.ASIDE)
        return (is_near or not is_local) and (not self.is_constant or len(self.clauses) > 1)


class Equations:
    """`consumed` has the links that only give a name its meaning, and so are no steps."""

    def __init__(self, notation: Notation, sites: Sequence[Site]) -> None:
        self.notation, self.sites = notation, sites
        self.consumed: set[tuple[Site, int]] = set()
        self.of_site: dict[Site, list[Equation]] = defaultdict(list)
        self._filed: dict[Key, list[Equation]] = defaultdict(list)
        self._told: dict[Key, list[Equation]] = defaultdict(list)
        for site in sites:
            self._learn(site)

    def at(self, key: Key, site: Site) -> list[Equation]:
        """The equations for a name that reach the site, the nearest first."""
        if told := [each for each in self._told.get(key, []) if each.site.order < site.order]:
            return told[-1:]
        filed = self._filed.get(key, [])
        count = bisect_left(filed, site.order, key=lambda each: each.site.order)
        found = []
        # The first may be the definition, however often the name has been used since.
        recent = range(count - 1, max(count - _MOST_LOOKED_AT, 0), -1)
        for equation in (filed[place] for place in (*recent, *range(min(count, 1)))):
            is_short_form = key != key_of(equation.head) and isinstance(key, e.Symbol)
            if _reaches(equation, site) and (
                not is_short_form or equation.site.shares_section(site)
            ):
                found.append(equation)
                is_rule = equation.is_general and not equation.is_constant
                if equation.formal and (equation.defines or equation.is_series) and is_rule:
                    break
        is_open = not any(each.defines for each in found) and not isinstance(key, e.Symbol)
        later = islice(filed, count, count + _MOST_LOOKED_AT)
        ahead = [each for each in later if _reaches_back(each, site, is_open=is_open)]
        beside = [each for each in ahead if each.site.sentence is site.sentence]
        return [*beside, *found, *[each for each in ahead if each not in beside][:3]]

    def anywhere(self, key: Key) -> list[Equation]:
        return self._filed.get(key, [])[:_MOST_LOOKED_AT]

    def is_meant_at(self, equation: Equation, site: Site) -> bool:
        """Whether anything shows that an equation from afar still gives the name's meaning.

        Names are used again. So the text must say that it defines the name; or else no equation
        but those beside it, and those of theorems and proofs, may give the name a formula.
        """
        origin, is_sure = equation.site, equation.is_sure_at(site)
        in_definition = origin.sentence.block.role is Role.DEFINITION
        if is_sure and equation.formal and (origin.is_lasting or in_definition):
            return True
        if not is_sure and (
            origin.is_local_beside(site) or equation.is_constant or origin.use is not Use.ASSERTION
        ):
            return False
        rivals = (
            each.site
            for each in self._filed[key_of(equation.head)]
            if each.is_general or each.head == equation.head
            if each not in equation.clauses and each.site is not origin
        )
        return all(
            is_sure and (each.sentence.block.role in _RESULTS or each.points_to(origin))
            for each in rivals
        )

    def _learn(self, site: Site) -> None:
        sides, signs = site.chain.sides, [sign.text for sign in site.chain.relations]
        is_series = signs[:1] in (["="], [":="]) and self._add_generated(site)
        is_worded = bool(sides[0]) and all(token.sort is Sort.PROSE for token in sides[0])
        for link, sign in enumerate(signs):
            after = sides[link + 1 : link + 2 + _run(signs[link + 1 :])]
            before = sides[link - _run(signs[:link][::-1]) : link + 1][::-1]
            if sign in (":=", "=:"):
                self.consumed.add((site, link))
                name, bodies = (sides[link], after) if sign == ":=" else (sides[link + 1], before)
                self._add(site, link, name, bodies, formal=True)
            elif sign == "=" and link == is_worded:
                is_formal = site.is_formal or self._explains_its_display(site)
                self._add(site, link, sides[link], after, formal=is_formal)
            elif sign == "=" and self._is_joint_value(site):
                self._add(site, link, sides[link], after, formal=site.is_formal)
        for equation in self.of_site[site] if is_series else ():
            # The series of coefficients that are not known is no formula for their function.
            equation.defines, equation.is_series = equation.generated is not None, True
        is_unnamed = signs[-1:] == ["="] and not any(is_name(x.head) for x in self.of_site[site])
        if is_unnamed and is_name(self.notation.tree(site, sides[-1])):
            self._add(site, None, sides[-1], sides[-1 - _run(signs[::-1]) : -1], formal=False)

    def _is_joint_value(self, site: Site) -> bool:
        """Whether it sets several names at once, as "for a = b = 0" does."""
        if site.use is Use.ASSERTION and not site.is_formal:
            return False
        *names, value = (self.notation.tree(site, side) for side in site.chain.sides)
        return all(map(is_name, names)) and value is not None and not unknowns_of(value)

    def _explains_its_display(self, site: Site) -> bool:
        """Whether it gives a new name of the formula beside it a meaning, as after "where"."""
        head, before = self.notation.tree(site, site.chain.sides[0]), self.sites[site.order - 1]
        is_implied = any(token.text == r"\implies" for token in site.formula.tokens)
        if head is None or not is_name(head) or is_implied or site.chain.relations[1:]:
            return False
        if not site.order or before.formula is not site.formula or self.at(key_of(head), site):
            return False
        rows = (token.at for token in site.formula.raw if token.text == r"\\")
        if any(before.chain.tokens[-1].at < at < site.chain.tokens[0].at for at in rows):
            return False
        body = self.notation.tree(before, before.chain.sides[-1])
        return body is not None and key_of(head) in unknowns_of(body)

    def _add(
        self, site: Site, link: int | None, name: Tokens, bodies: Sequence[Tokens], *, formal: bool
    ) -> None:
        head = self.notation.tree(site, name)
        if head is None or not unknowns_of(head) and not isinstance(head, e.Symbol):
            return
        trees = [tree for body in bodies if (tree := self.notation.tree(site, body)) is not None]
        used = unknowns_of(e.Add(tuple(trees)))
        if isinstance(head, e.Symbol) and trees and head in free_symbols(trees[0]):
            return
        # y = y(t) only says what y depends on.
        if len(trees) == 1 and head in without_arguments(trees[0]) and link is not None:
            self.consumed.add((site, link))
            return
        equation = Equation(site, head, bodies, bool(trees) and not used, key_of(head) in used)
        equation.name = name
        if not is_name(head):
            # An identity, true or false, tells nothing about its variables.
            if isinstance(head, e.Add | e.Mul) or not (
                arbitrary_in(head) or unknowns_of(head) - used
            ):
                return
            if link == 0 and self._is_new_power(equation):
                self.consumed.add((site, link))
        elif link is not None:
            equation.formal = formal
            self._place(equation, link)
        self._file(equation)

    def _is_new_power(self, equation: Equation) -> bool:
        """Whether a chain begins with the square of a name that has no meaning, as a variance's."""
        site, head = equation.site, equation.head
        if not (
            isinstance(head, e.Pow) and is_name(head.base) and isinstance(head.exponent, e.Num)
        ):
            return False
        known = (each for key in (head, key_of(head.base)) for each in self.at(key, site))
        is_known = any(site.points_to(each.site) or self.is_meant_at(each, site) for each in known)
        return bool(site.chain.relations[1:]) and not (is_known or site.sentence.cited)

    def _file(self, equation: Equation) -> None:
        site, head = equation.site, equation.head
        self.of_site[site].append(equation)
        for key in (key_of(head), *without_arguments(head)):
            (self._told if site.is_told else self._filed)[key].append(equation)

    def _place(self, equation: Equation, link: int) -> None:
        """Tell a definition from a step about a name that already has a meaning."""
        site, head = equation.site, equation.head
        if (site, link) in self.consumed and not equation.formal:
            return
        known = [each for each in self.at(key_of(head), site) if not each.is_series]
        if known and _continues(known[0], equation):
            equation.clauses = known[0].clauses
            equation.defines, equation.formal = True, False
            for clause in equation.clauses:
                clause.is_asserted = False
                self.consumed.add((clause.site, 0))
        else:
            is_known = any(each.covers(head) and not each.is_recursive for each in known)
            is_known |= any(len(each.clauses) > 1 for each in known)
            is_known |= any(self.at(base, site) for base in underived(head)[:1])
            equation.defines = equation.formal or not is_known
            # A chain that works a name out may give it a new meaning, if the old is out of view.
            is_in_view = not site.chain.relations[1:] or any(
                site.points_to(each.site) or self.is_meant_at(each, site) for each in known
            )
            is_known &= is_in_view or not known
            equation.is_asserted = not equation.formal and self._is_step(equation, is_known)
        equation.clauses.append(equation)
        if not equation.is_asserted:
            self.consumed.add((site, link))

    def _is_step(self, equation: Equation, is_known: bool) -> bool:
        site, head = equation.site, equation.head
        in_theorem = site.sentence.block.role is Role.THEOREM
        if site.use is not Use.ASSERTION:
            return False
        # f(x + h) = f(x) + ... defines nothing.
        is_moved = any(len(free_symbols(arg)) > 1 for arg in getattr(head, "args", ()))
        is_moved &= any(t.text == equation.name[0].text for body in equation.bodies for t in body)
        if self._is_about_chance(site, head) or is_moved:
            return True
        if not site.formula.display:
            return is_known and (isinstance(head, e.Apply) or in_theorem)
        is_derived = is_got_from_others(site)
        recent = self.sites[
            max(0, site.order - (_MOST_DERIVED_FROM if is_derived else 1)) : site.order
        ]
        if is_known or any(self._is_solved_for(head, each, site, is_derived) for each in recent):
            return True
        is_given = "given" in site.before[-3:]
        is_claimed = (in_theorem and not is_given) or prose.concludes(site.before)
        return is_claimed and len(site.chain.relations) == 1

    def _is_about_chance(self, site: Site, head: e.Expr) -> bool:
        """Whether it gives a mean or the like by others, or of variables with known laws."""
        if not is_arbitrary(head):
            return False
        trees = (self.notation.tree(site, side, RANDOM) for side in site.chain.sides[:2])
        left, right = (tree is not None and has_statistics(tree) for tree in trees)
        return left and (right or bool(site.laws))

    def _is_solved_for(self, head: e.Expr, before: Site, site: Site, is_derived: bool) -> bool:
        """Whether an equation before this one has the name somewhere inside it."""
        if before.sentence.paragraph + 1 < site.sentence.paragraph or not before.formula.display:
            return False
        defining = [each for each in self.of_site[before] if is_name(each.head) and each.defines]
        if not is_derived and any(not each.is_asserted for each in defining):
            return False
        trees = (self.notation.tree(before, side) for side in before.chain.sides)
        keys = {key_of(head), *without_arguments(head)}
        found = {key for tree in trees if tree is not None for key in unknowns_of(tree)}
        found |= {base for key in found if isinstance(key, e.Symbol) for base in underived(key)}
        return not keys.isdisjoint(found)

    def _add_generated(self, site: Site) -> bool:
        for series, other in (site.chain.sides[:2], site.chain.sides[1::-1]):
            found = generated_by(series)
            head = found and self.notation.tree(site, found.tokens)
            body = self.notation.tree(site, other)
            if found is None or head is None or body is None or not is_arbitrary(head):
                continue
            if found.variable not in free_symbols(body) or key_of(head) in unknowns_of(body):
                continue
            known = self.at(key_of(head), site)
            if all(each.generated and spelled(each.bodies[0]) == spelled(other) for each in known):
                equation = Equation(site, head, [other], False, defines=True, generated=found)
                equation.clauses.append(equation)
                self._file(equation)
                self.consumed.add((site, 0))
                return True
        return False


def is_got_from_others(site: Site) -> bool:
    """Whether a reference says so, or the words since the display before it."""
    items = takewhile(lambda item: item is not site.formula, site.sentence.items)
    words: list[str] = []
    for item in items:
        words = [*words, item] if isinstance(item, str) else words * (not item.display)
    return bool(site.cited) or site.follows_on or prose.derives(words) or prose.derives(site.before)


def _run(signs: Sequence[str]) -> int:
    return len(list(takewhile(("=", ":=", "=:").__contains__, signs)))


def _reaches(equation: Equation, site: Site) -> bool:
    """Whether an earlier equation still holds at the site."""
    origin, head = equation.site, equation.head
    if origin.sentence is site.sentence:
        return True
    if equation.is_asserted and site.proves(origin):
        return False
    stem = stem_of(head)
    if any(
        fact.fresh and fact.at > origin.formula.last and stem in fact.names for fact in site.facts
    ):
        return False
    in_paragraph = origin.sentence.paragraph == site.sentence.paragraph
    in_result = origin.sentence.block.role is not Role.SECTION and origin.shares_passage(site)
    if origin.use is not Use.ASSERTION and not origin.formula.display and not origin.is_standing:
        return origin.sentence.block.role is Role.THEOREM and in_result
    if equation.is_constant and isinstance(head, e.Symbol) and not origin.is_lasting:
        return origin.is_standing and stem not in INDEX_LETTERS and (in_paragraph or in_result)
    if stem in INDEX_LETTERS and isinstance(head, e.Symbol) and not origin.is_lasting:
        return in_paragraph or in_result
    if origin.use is not Use.ASSERTION or (equation.is_constant and not origin.is_lasting):
        return origin.shares_passage(site)
    is_lasting = equation.formal or equation.generated is not None
    return is_lasting or origin.formula.display or origin.shares_section(site)


def _reaches_back(equation: Equation, site: Site, *, is_open: bool) -> bool:
    """Whether a later equation gives the meaning of a name, as after "where"."""
    origin = equation.site
    if origin is site or not equation.defines or equation.is_asserted:
        return False
    distance = origin.sentence.index - site.sentence.index
    if equation.formal and distance <= (not equation.is_constant):
        return True
    is_function = isinstance(equation.head, e.Apply) and not equation.is_constant
    is_local = origin.sentence.block.role not in (Role.SECTION, Role.DEFINITION)
    is_meant = site.points_to(origin) or not is_local
    return is_open and is_function and equation.formal and is_meant


def _continues(last: Equation, equation: Equation) -> bool:
    """Whether the equation is one more case of a definition that is still incomplete."""
    first, second = last.site.sentence, equation.site.sentence
    if not (last.defines and isinstance(equation.head, e.Apply) and last.clauses):
        return False
    if (
        key_of(last.head) is not key_of(equation.head)
        or first.block.whole is not second.block.whole
    ):
        return False
    distance = second.index - first.index
    rules = [each for each in last.clauses if each.is_general]
    is_listed = distance == 0 and not prose.concludes(equation.site.before)
    if not rules:
        return distance <= 2 and (is_listed or equation.is_recursive or not equation.is_general)
    if equation.is_general:
        return is_listed and all(each.site.chain.remarks for each in (*rules, equation))
    is_recursive = any(each.is_recursive for each in rules)
    lacks_start = is_recursive and len(rules) == len(last.clauses)
    is_partial = is_recursive or any(each.site.chain.remarks for each in rules)
    return (is_partial and is_listed) or (lacks_start and distance <= 1)
