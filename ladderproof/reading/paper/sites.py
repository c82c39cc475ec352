"""A chain of relations in its place: its sentence, its role and its conditions."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property

from checkers.language.forms import Tends
from checkers.language.randomness import Distributed
from ladderproof.reading.latex.layout import Chain
from ladderproof.reading.latex.tokens import Tokens
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.document import Formula, Role, Sentence
from ladderproof.reading.paper.facts import Fact, limit_in

MODULAR_QUALM = "it may be meant modulo something, or in another arithmetic"
_MOST_SENTENCES_APART = 10


class Use(Enum):
    """What a sentence does with a relation. Only an assertion can be an error."""

    ASSERTION = "assertion"
    HYPOTHESIS = "hypothesis"
    TO_SOLVE = "equation to solve"
    CASE = "case"

    @property
    def phrase(self) -> str:
        return f"an {self.value}" if self.value[0] in "ae" else f"a {self.value}"


@dataclass(eq=False)
class Site:
    """A chain of relations in its place. `before` and `after` are the words next to it.

    `remarks` are the conditions printed with it, and `facts` those of the prose. A `qualm` is a
    reason that it may not be meant as a true relation between numbers. It `follows_on` if it
    is a later row of a derivation. One that `is_told` comes from a person's comment, and one
    that `is_supposed` gives a name its meaning as part of a hypothesis.
    """

    sentence: Sentence
    formula: Formula
    chain: Chain
    before: list[str]
    after: list[str]
    remarks: Tokens = ()
    facts: list[Fact] = field(default_factory=list)
    use: Use = Use.ASSERTION
    qualm: str = ""
    follows_on: bool = False
    is_told: bool = False
    is_supposed: bool = False
    order: int = 0
    modulus: Tokens | None = None

    @property
    def at(self) -> int:
        return self.formula.first

    @cached_property
    def is_formal(self) -> bool:
        """Whether a sign or a word says that it defines its left side."""
        in_definition = self.sentence.block.role is Role.DEFINITION
        by_sign = any(sign.text == ":=" for sign in self.chain.relations[:1])
        return by_sign or self.is_supposed or prose.defines(self.before, by_default=in_definition)

    @cached_property
    def is_lasting(self) -> bool:
        """Whether even a number that it gives is meant to last."""
        by_sign = any(sign.text in (":=", "=:") for sign in self.chain.relations)
        return by_sign or prose.defines_for_good(self.before)

    @cached_property
    def is_standing(self) -> bool:
        return prose.stands(self.before)

    def shares_passage(self, other: Site) -> bool:
        """Whether the other site is in this one's own block, its proof or its section."""
        return self.sentence.block.whole in other.sentence.block.outwards()

    def is_local_beside(self, other: Site) -> bool:
        """Whether this site is in an example or a remark, and the other is not in that one."""
        return self.sentence.block.whole.role is Role.ASIDE and not self.shares_passage(other)

    def shares_section(self, other: Site) -> bool:
        blocks = self.sentence.block.outwards()
        return next(b for b in blocks if b.parent and not b.parent.parent) in (
            other.sentence.block.outwards()
        )

    @cached_property
    def limit(self) -> Tends | None:
        """Where a variable tends, by its remarks or else by its sentence."""
        inline = (i for i in self.sentence.items if isinstance(i, Formula) and not i.display)
        nearest = sorted(inline, key=lambda formula: abs(formula.first - self.at))[:6]
        said = (self.remarks, *(formula.tokens for formula in nearest))
        return next((found for found in map(limit_in, said) if found is not None), None)

    @cached_property
    def laws(self) -> list[Distributed]:
        """Those that one phrase gives its letters. Variables of two may depend on each other.

        Authors differ on where a geometric variable starts.
        """
        names = {token.text for token in self.chain.tokens}
        for fact in self.facts:
            laws = [item for item in fact.stated if isinstance(item, Distributed)]
            if fact.names & names and (laws or fact.fresh) and min(fact.names).isupper():
                return [law for law in laws if law.law != "Geometric"]
        return []

    @cached_property
    def cited(self) -> list[str]:
        """The labels that its sentence or its display refers to."""
        return [*self.sentence.cited, *self.formula.cited]

    def points_to(self, other: Site) -> bool:
        """Whether a reader has the other site in view: it is cited, close by, or in this result."""
        block = other.sentence.block.whole
        labels = {
            *other.formula.labels,
            *other.formula.tags,
            *(() if block.role is Role.SECTION else block.labels),
        }
        if other.is_told or not labels.isdisjoint(self.cited):
            return True
        is_close = abs(self.sentence.index - other.sentence.index) <= _MOST_SENTENCES_APART
        in_result = block.role is not Role.SECTION
        return other.shares_passage(self) and (is_close or in_result)

    def proves(self, other: Site) -> bool:
        """Whether this site is in the proof of the result that states the other."""
        return any(b.proves is other.sentence.block.whole for b in self.sentence.block.outwards())


@dataclass(frozen=True)
class Mention:
    """An inline formula that is only a name, such as $F_n$, and whether the words explain it."""

    tokens: Tokens
    sentence: Sentence
    at: int
    explained: bool
