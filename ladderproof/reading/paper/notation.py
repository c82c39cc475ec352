"""Reading a document's formulas with every name arbitrary that is not surely standard."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from string import ascii_uppercase
from typing import Any, NamedTuple

from checkers.language import expr as e
from checkers.language.forms import Antiderivative, Decimal, holds_form
from checkers.language.traversal import map_children
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary, in_plain_text
from ladderproof.reading.latex.cursor import Choices
from ladderproof.reading.latex.heads import Head, head_of
from ladderproof.reading.latex.meanings import INDEX, Habits, Shape
from ladderproof.reading.latex.notation.calls import label_name
from ladderproof.reading.latex.parser import Parts
from ladderproof.reading.latex.readings import check_brackets, parser_for
from ladderproof.reading.latex.tokens import Sort, Tokens, spelled, unbraced
from ladderproof.reading.limits import check_extent
from ladderproof.reading.paper.generating import generated_by
from ladderproof.reading.paper.sites import Site
from ladderproof.reading.paper.standard import Letters, agree, has_one_convention, names_topic
from ladderproof.reading.scope import Defined

# Letters that are standard without a word, unless the document explains them otherwise.
_CUSTOMARY = ("Gamma", "zeta", "delta")
_CAPITALS = frozenset(ascii_uppercase)
_FORMS = {"O", "o", "O_cal", r"\pm", r"\mp", r"\begin{matrix}", "..."}


class Standing(Enum):
    """Whether a letter is the standard function that it often is."""

    SURE = auto()
    POSSIBLE = auto()
    OWN = auto()


class Manner(NamedTuple):
    """One way to read: with the possibly standard letters so taken, and ambiguities flipped.

    If it is `random`, capital letters under E or Var are random variables.
    """

    standard: bool = False
    flipped: frozenset[str] = frozenset()
    random: bool = False


USUAL, RANDOM = Manner(), Manner(random=True)


class Parsed(NamedTuple):
    """`possible` has the topics of the letters in it that may be standard."""

    tree: e.Expr
    choices: Choices
    possible: frozenset[str]


class Notation:
    def __init__(self, letters: Letters, habits: Habits, sites: Sequence[Site]) -> None:
        self.letters, self.habits = letters, habits
        self.shapes: dict[Shape, Defined] = {}
        self._own: dict[Shape, list[Site]] = {}
        self._standing: dict[tuple[Shape, str, Site | None], Standing] = {}
        self._parsed: dict[tuple[Site, tuple[object, ...], Manner], Parsed | Fault] = {}
        self._parts: dict[tuple[Site, Manner], Parts] = {}
        heads = [(site, head_of(site.chain.sides[0])) for site in sites if _is_equation(site)]
        plain = {head.shape for _, head in heads if head and head.plain}
        for site, head in heads:
            for side in site.chain.sides[:2]:
                if (found := generated_by(side)) and found.shape.superscript:
                    self._add(found.shape, found.template, len(found.slots))
            if head is not None:
                self._learn(site, head, plain)

    def _learn(self, site: Site, head: Head, plain: set[Shape]) -> None:
        """Note a notation that reading alone would take for a power or for plain brackets."""
        shape, count = head.shape, len(head.slots)
        is_power = shape._replace(superscript="") in plain and not site.is_formal
        if not shape.name[0].isalpha():
            is_rising = shape == Shape("()", 1, True) and self.letters.speaks_of(
                "rising|Pochhammer"
            )
            if site.is_formal and not is_rising:
                self._add(shape, head.template, count)
        elif shape.superscript.isdigit() and shape.called and not is_power:
            if site.is_formal or shape._replace(superscript="1") in plain:
                self._add(shape, head.template, count)
        elif shape.called and re.search(r"\^\{[a-z]\}\(", head.template):
            place = shape.subscripts + 1
            template = re.sub(
                r"#(\d)", lambda m: f"#{int(m[1]) + (int(m[1]) >= place)}", head.template
            )
            template = re.sub(r"\^\{[a-z]\}\(", f"^{{#{place}}}(", template)
            self._add(shape._replace(superscript=INDEX), template, count + 1)
        elif head.plain and all(t[0].sort is Sort.NAME for t in head.slots if t):
            own = self._own.setdefault(shape, [])
            own += [site] * (not own or site.is_formal)

    def _add(self, shape: Shape, template: str, arity: int) -> None:
        name = shape.name + shape.superscript.replace(INDEX, "")
        name = name if name[0].isalpha() else in_plain_text(template)
        indices = shape.subscripts + (shape.superscript == INDEX)
        self.shapes.setdefault(shape, Defined(arbitrary(name, template, indices, arity), arity))

    def parse(self, site: Site, tokens: Tokens, manner: Manner = USUAL) -> Parsed:
        """One side of a relation of the site. Raises Fault."""
        key = site, tuple(tokens), manner
        if key not in self._parsed:
            try:
                self._parsed[key] = self._parse_anew(site, tokens, manner)
            except Fault as fault:
                self._parsed[key] = fault
        found = self._parsed[key]
        if isinstance(found, Fault):
            raise Fault(found.message, found.offset)
        return found

    def tree(self, site: Site, tokens: Tokens, manner: Manner = USUAL) -> e.Expr | None:
        """The side, if it is read and is a number."""
        try:
            tree = self.parse(site, tokens, manner).tree
        except Fault:
            return None
        return None if holds_form(tree) else tree

    def edited(self, site: Site, tokens: Tokens, manner: Manner) -> e.Expr:
        """One of many changed copies of a side, which share most of their parts. Raises Fault."""
        if all(known is not site for known, _ in self._parts):
            self._parts.clear()
        parts = self._parts.setdefault((site, manner), {})
        return self._parse_anew(site, tokens, manner, parts).tree

    def _parse_anew(
        self, site: Site, tokens: Tokens, manner: Manner, parts: Parts | None = None
    ) -> Parsed:
        check_brackets(tokens)
        try:
            return self._parsed_with(site, tokens, manner, parts, forms=False)
        except Fault:
            if _FORMS.isdisjoint(token.text for token in tokens):
                raise
        parsed = self._parsed_with(site, tokens, manner, parts, forms=True)
        if holds_form(parsed.tree, Antiderivative):
            raise Fault("an integral without limits is read only among numbers", site.at)
        return parsed._replace(tree=_with_exact_decimals(parsed.tree))

    def _parsed_with(
        self, site: Site, tokens: Tokens, manner: Manner, parts: Parts | None, *, forms: bool
    ) -> Parsed:
        view, choices = _View(self, site, manner.standard, manner.random), Choices(manner.flipped)
        parser = parser_for(site.chain.tokens, view, _variables(site), choices)
        parser.forms, parser.parts = forms, parts
        try:
            tree = parser.read(tokens, site.formula.last)
        except Fault:
            raise
        except Exception as error:  # One formula must not cost the whole document.
            raise Fault(f"the reader raised {type(error).__name__}, a bug", site.at) from error
        check_extent(tree, site.at)
        return Parsed(tree, choices, frozenset(view.possible))

    def standing(self, shape: Shape, topic: str, site: Site) -> Standing:
        defining = self._own.get(shape, [])
        earlier = [each for each in defining if each.order <= site.order]
        own = next(iter([*earlier[-1:], *defining[:1]]), None)
        if has_one_convention(topic) and names_topic(topic, site.sentence.words):
            return Standing.SURE
        if (key := (shape, topic, own)) not in self._standing:
            self._standing[key] = Standing.SURE  # while its own definition is compared
            self._standing[key] = self._weigh(*key)
        return self._standing[key]

    def _weigh(self, shape: Shape, topic: str, own: Site | None) -> Standing:
        is_named = self.letters.is_named(shape, topic)
        is_customary = shape.name in _CUSTOMARY or (
            shape.name == "J" and self.letters.speaks_of(topic)
        )
        if shape.name in ("y", "j") and not self.letters.is_named(shape, "spherical Bessel"):
            return Standing.OWN
        if own is None:
            told = self.letters.explanation(shape)
            if is_named or (told and names_topic("usual|standard", told.sentence.words)):
                return Standing.SURE
            return Standing.OWN if told else Standing.SURE if is_customary else Standing.POSSIBLE
        name, body = own.chain.sides[:2]
        is_named |= names_topic(topic, own.sentence.words)
        is_unique = has_one_convention(topic)
        if own.is_formal and not is_unique and any(t.text == shape.name for t in body):
            return Standing.OWN
        try:
            sides = [self._parse_anew(own, side, USUAL).tree for side in (body, name)]
            same = agree(sides[0], sides[1], shape.subscripts)
        except Fault:
            same = None
        if same or (is_named and (is_unique or not own.is_formal)):
            return Standing.SURE
        return (
            Standing.SURE if same is None and is_customary and not own.is_formal else Standing.OWN
        )


@dataclass
class _View:
    notation: Notation
    site: Site
    standard: bool
    random: bool
    possible: set[str] = field(default_factory=set)
    in_paper: bool = True

    @property
    def habits(self) -> Habits:
        return self.notation.habits._replace(random=_CAPITALS if self.random else frozenset())

    def defined(self, shape: Shape, at: int) -> Defined | None:
        return self.notation.shapes.get(shape)

    def is_standard(self, shape: Shape, topic: str) -> bool:
        standing = self.notation.standing(shape, topic, self.site)
        if standing is Standing.POSSIBLE:
            self.possible.add(topic)
            return self.standard
        return standing is Standing.SURE

    def speaks_of(self, topic: str) -> bool:
        return self.notation.letters.speaks_of(topic)


def _with_exact_decimals(tree: Any) -> Any:
    return (
        e.Num(tree.value) if isinstance(tree, Decimal) else map_children(tree, _with_exact_decimals)
    )


def _is_equation(site: Site) -> bool:
    return [sign.text for sign in site.chain.relations[:1]] in (["="], [":="])


def _variables(site: Site) -> set[str]:
    """The labelled letters that the site integrates or differentiates by, as k in dk_1."""
    tokens, names = site.chain.tokens, set()
    for at, token in enumerate(tokens[:-3]):
        is_above = at > 1 and tokens[at - 2].text == r"\frac" and r"\int" not in spelled(tokens)
        if token.text in ("d", r"\partial") and tokens[at + 2].text == "_" and not is_above:
            label = tokens[at + 3 : at + 6] if tokens[at + 3].text == "{" else [tokens[at + 3]]
            if spelled(label).isalnum():
                names.add(label_name(tokens[at + 1].text, unbraced(label)))
    return names
