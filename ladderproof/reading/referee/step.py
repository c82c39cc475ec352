"""A step of a document, with all that its referee may consult."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from checkers.language import expr as e
from ladderproof.reading.latex.tokens import Token, Tokens
from ladderproof.reading.latex.unknown.arrays import ASYMMETRIC
from ladderproof.reading.latex.unknown.entries import Custom, in_entries
from ladderproof.reading.paper.directives import Told
from ladderproof.reading.paper.equations import Equations
from ladderproof.reading.paper.notation import USUAL, Manner, Notation, Parsed
from ladderproof.reading.paper.sites import Site, Use
from ladderproof.reading.paper.sources import Sources
from ladderproof.reading.referee import forms
from ladderproof.reading.referee.shelf import Shelf


@dataclass(eq=False)
class Manuscript:
    """`memory` keeps what one step's referee has worked out, for the next. `links` has the id of
    the claim that each link of a chain is, or that it repeats.
    """

    sources: Sources
    sites: Sequence[Site]
    notation: Notation
    equations: Equations
    memory: dict[tuple[Any, ...], Any] = field(default_factory=dict)
    links: dict[tuple[Site, int], str] = field(default_factory=dict)
    shelf: Shelf = field(default_factory=Shelf)

    def claims_between(self, site: Site, sides: Sequence[Tokens]) -> list[str]:
        """The ids of the steps that lead from one of these sides of a chain to the others."""
        places = [at for at, side in enumerate(site.chain.sides) if any(side is s for s in sides)]
        links = range(min(places, default=0), max(places, default=0))
        return [self.links[site, link] for link in links if (site, link) in self.links]

    @cached_property
    def labelled(self) -> dict[str, list[Site]]:
        found: dict[str, list[Site]] = {}
        for site in self.sites:
            for label in (*site.formula.labels, *site.formula.tags):
                found.setdefault(label, []).append(site)
        return found

    def place(self, site: Site, seen_from: Site) -> str:
        """Where a site is, with its file if that is another."""
        at = next(
            (t.at for t in site.chain.tokens if site.at <= t.at <= site.formula.last), site.at
        )
        there, here = (self.sources.source("", each, each) for each in (at, seen_from.at))
        return f"{there.label}, " * (there.file != here.file) + f"line {there.lines[0]}"


@dataclass(frozen=True, eq=False)
class Step:
    """The sides `left` and `right` of a site's chain, between the offsets `first` and `last`."""

    manuscript: Manuscript
    site: Site
    left: int
    right: int
    first: int
    last: int
    told: Told

    @property
    def lhs(self) -> Tokens:
        return self.site.chain.sides[self.left]

    @property
    def rhs(self) -> Tokens:
        return self.site.chain.sides[self.right]

    @property
    def sign(self) -> Token:
        return self.site.chain.relations[self.left]

    @property
    def tokens(self) -> list[Token]:
        return [*self.lhs, self.sign, *self.rhs]

    @property
    def is_asserted(self) -> bool:
        """What is assumed or to be solved is a chain's first link; the others work on it."""
        is_worked = self.left > 0 and self.site.formula.display
        return self.site.use is Use.ASSERTION or is_worked or self.told.asserted

    def sides(self, manner: Manner = USUAL) -> tuple[Parsed, Parsed]:
        parse = self.manuscript.notation.parse
        return parse(self.site, self.lhs, manner), parse(self.site, self.rhs, manner)

    @property
    def is_approximate(self) -> bool:
        return self.sign.text in forms.APPROXIMATE

    def relation(self, manner: Manner = USUAL, **edited: Tokens) -> e.Relation:
        """The step as an equation or inequality, perhaps with other tokens as `lhs` or `rhs`."""
        site, notation = self.site, self.manuscript.notation
        lhs, rhs = (
            notation.edited(site, edited[name], manner) if name in edited else parsed.tree
            for name, parsed in zip(("lhs", "rhs"), self.sides(manner), strict=True)
        )
        modulus = notation.tree(site, site.modulus) if site.modulus else None
        limit = site.limit if self.sign.text == r"\to" else None
        relation = forms.as_equation(lhs, self.sign, rhs, limit, modulus)
        self.in_entries(relation, manner)  # Its shapes must fit.
        return relation

    def in_entries(
        self, relation: e.Relation, manner: Manner, like: e.Relation | None = None
    ) -> e.Relation:
        """With written matrices for those that it names. Raises Fault."""
        notation = self.manuscript.notation
        capitals, symmetric = notation.letters.speaks_of("matri[xc]"), ASYMMETRIC in manner.flipped
        custom = Custom(notation.habits.matrices, capitals, symmetric)
        return in_entries(relation, custom, self.site.at, like)
