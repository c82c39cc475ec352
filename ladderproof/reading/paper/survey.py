"""Sorting a sentence's formulas into chains of relations and remarks about variables."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, takewhile

from checkers.language.randomness import Distributed
from ladderproof.reading.latex.heads import head_of
from ladderproof.reading.latex.layout import LARGE, Chain, chains_of, is_subject
from ladderproof.reading.latex.links import without_modulus
from ladderproof.reading.latex.notation.conditions import without_punctuation
from ladderproof.reading.latex.tokens import RELATIONS, Sort, Token, Tokens, outermost
from ladderproof.reading.paper import prose, roles
from ladderproof.reading.paper.context import Context
from ladderproof.reading.paper.document import Formula, Sentence
from ladderproof.reading.paper.facts import (
    Fact,
    fact_of,
    fact_of_name,
    laws_in,
    letters_in,
    stated_by,
    variables_listed,
)
from ladderproof.reading.paper.natures import NO_NUMBERS
from ladderproof.reading.paper.phrases import with_phrases_as_formulas
from ladderproof.reading.paper.sites import MODULAR_QUALM, Mention, Site, Use

_JOINING = ([","], ["and"], [",", "and"])
_NEW_CLAUSE = ("and", "while", "whereas", ";", "but")
_STANDS_FOR = re.compile(
    r"(stands for|denotes?|means|is short for|abbreviates|(is|be) defined (as|by|to be))"
    r"( the (sum|product|integral|number|quantity|constant|function|expression|series))?"
)
_EQUAL_IN_WORDS = re.compile(
    r"(^|.*\b(which|this|that|it) )(in turn )?(equals|is equal to|simplifies to)( :)?"
)
_LEADING_ASIDE = ("where", "with", "since", "because", "using", "as", "substituting", "setting")
_MOST_WORDS = 60
_MOST_NEIGHBOURS = 24


@dataclass
class _Entry:
    formula: Formula
    words: list[str]
    before: list[str]
    after: list[str]
    lead: str
    chains: list[Chain] = field(default_factory=list)
    settings: list[Chain] = field(default_factory=list)
    fact: Fact | None = None


def survey(sentences: Sequence[Sentence]) -> tuple[list[Site], list[Mention]]:
    """Every display and every inline statement or equation, each with the facts that bear on it."""
    context = Context()
    sites: list[Site] = []
    mentions: list[Mention] = []
    for sentence in sentences:
        sentence.items = with_phrases_as_formulas(sentence.items)
    for sentence in sentences:
        entries = _entries(sentence)
        for index, entry in enumerate(entries):
            _sort(entry, entries[index - 1] if index else None)
            tokens, at = without_punctuation(entry.formula.tokens), entry.formula.first
            if not entry.formula.display and (head_of(tokens) or len(tokens) == 1):
                explained = prose.introduces_name(entry.before, entry.after)
                mentions.append(Mention(tokens, sentence, at, explained))
                _join_definition(entry, entries[index + 1 : index + 2])
            _note_laws(entry, entries[index + 1 : index + 3])
        named = [fact for fact in map(_fact_of_name, entries) if fact][:_MOST_NEIGHBOURS]
        for index, entry in enumerate(entries):
            if entry.chains or entry.settings:
                own = _own_facts(entries, index) + named
                if not any(later.chains for later in entries[index + 1 : index + _MOST_NEIGHBOURS]):
                    own += _validity(sentences[sentence.index + 1 : sentence.index + 2])
                sites += _sites(sentences, sentence, entry, context.bearing_on(sentence, own))
        has_statement = any(entry.chains and not entry.fact for entry in entries)
        said = [entry.fact for entry in entries if entry.fact]
        context.keep(sentence, said + named, has_statement=has_statement)
    _continue_displays(sites)
    return sites, mentions


def _entries(sentence: Sentence) -> list[_Entry]:
    """The formulas with their words. Those in a list share the words around the list."""
    entries: list[_Entry] = []
    words: list[str] = []
    for place, item in enumerate(sentence.items):
        if isinstance(item, str):
            words.append(item)
            continue
        lead = roles.lead_to(sentence, place)
        before = ["so"] if item.display and roles.is_consequence(lead) else words
        entries.append(_Entry(item, words, before[-_MOST_WORDS:], [], lead))
        words = []
    for entry, following in zip(entries, [*(e.words for e in entries[1:]), words], strict=False):
        entry.after = following[:_MOST_WORDS]
    pairs = list(zip(entries, entries[1:], strict=False))
    for first, second in pairs:
        is_pair = first.formula.display == second.formula.display
        alike = _has_relation(first.formula.tokens) == _has_relation(second.formula.tokens)
        joined = second.words in _JOINING and is_pair and (alike or "and" in second.words)
        if joined and (second.words != [","] or not _is_substantial(second.formula.tokens)):
            second.before, second.lead = prose.inherited(first.before), first.lead
    for first, second in reversed(pairs):
        if second.words in _JOINING and second.after[:1] in (["be"], ["are"], ["denote"]):
            first.after = second.after
    return entries


def _has_relation(tokens: Tokens) -> bool:
    return any(token.text in RELATIONS for _, token in outermost(tokens))


def _is_substantial(tokens: Tokens) -> bool:
    """Whether a formula says more than a condition or the value of one name would."""
    chains = chains_of(tokens, one_formula=True)
    return any(
        c.relations and not any(is_subject(s) or head_of(s) for s in c.sides) for c in chains
    )


def _sort(entry: _Entry, previous: _Entry | None) -> None:
    """Give the entry its chains if it states something, and its fact if it is a condition."""
    formula, tokens, before = entry.formula, entry.formula.tokens, entry.before
    has_operator = any(token.text in LARGE for token in tokens)
    chains = chains_of(tokens, one_formula=formula.one_formula and not formula.display)
    if formula.display:
        entry.chains = chains or [Chain([tokens], [])] * bool(formula.fault)
        if not has_operator and prose.supposes(before):
            entry.fact = fact_of(tokens, formula.first, before, [])
        elif not has_operator and roles.use_of(entry.lead, entry.after) is Use.TO_SOLVE:
            entry.fact = Fact(letters_in(tokens), formula.first, unread=True)
    elif _is_statement(chains, before, has_operator):
        entry.chains = [chain for chain in chains if chain.relations]
    elif _has_relation(tokens) or variables_listed(tokens):
        entry.fact = fact_of(tokens, formula.first, before, entry.after)
        if not prose.negates(before):
            entry.settings = [chain for chain in map(_up_to_bound, chains) if _is_setting(chain)]
        if entry.fact and previous and previous.fact and previous.fact.standing:
            entry.fact = replace(entry.fact, standing=not prose.concludes(entry.words))


def _up_to_bound(chain: Chain) -> Chain:
    r"""The equation in `a + b = n \ge 1`."""
    count = len(list(takewhile(lambda sign: sign.text == "=", chain.relations)))
    cut = Chain(chain.sides[: count + 1], chain.relations[:count], chain.remarks)
    return cut if count else chain


def _is_setting(chain: Chain) -> bool:
    """Whether a condition is an equation, and no list of values."""
    is_list = any(token.text in (",", "...") for _, token in outermost(chain.tokens))
    return {sign.text for sign in chain.relations} in ({"="}, {r"\equiv"}) and not is_list


def _is_statement(chains: Sequence[Chain], before: prose.Words, has_operator: bool) -> bool:
    chain = next((chain for chain in chains if chain.relations), None)
    if chain is None:
        return False
    signs = {relation.text for relation in chain.relations}
    if signs & {":=", "=:"}:
        return True
    if prose.supposes(before) or not signs <= {"=", "<", "<=", ">", ">=", r"\approx"}:
        return False
    if chain.relations[0].text == "=" and (head := head_of(chain.sides[0])):
        is_list = any(token.text == "," for _, token in outermost(chain.sides[1]))
        is_letter = not head.slots and len(chain.relations) == 1 and len(chain.sides[1]) < 3
        is_named = prose.defines(before) or has_operator
        return not is_list and (is_named or not (is_letter or prose.conditions(before)))
    letters = [token.text for token in chain.tokens if token.sort is Sort.NAME]
    # A variable that is bounded by a function of itself is no subject of a condition.
    is_of_itself = len(set(letters)) == 1 < len(letters) and len(chain.sides) == 2
    has_subject = any(map(is_subject, chain.sides)) and not (is_of_itself and "=" not in signs)
    return has_operator or not (prose.conditions(before) or has_subject)


def _join_definition(entry: _Entry, following: Sequence[_Entry]) -> None:
    """Read "$X$ stands for $Y$" and "we write $X$ for $Y$" as `X := Y`."""
    if not following or _has_relation(following[0].formula.tokens):
        return
    words = " ".join(entry.after)
    written_for = words == "for" and entry.before[-1:] == ["write"]
    denoted = entry.before[-2:] == ["denote", "by"] and _STANDS_FOR.fullmatch(f"denote {words}")
    if written_for or denoted or _STANDS_FOR.fullmatch(words):
        meaning = following[0].formula
        meaning.tokens[:0] = [*entry.formula.tokens, Token(":=", meaning.first)]
        entry.fact = None


def _fact_of_name(entry: _Entry) -> Fact | None:
    chains = entry.chains or entry.settings
    sides = chains[0].sides if chains else [()]
    return fact_of_name(sides, entry.formula.first, entry.before, entry.after)


def _note_laws(entry: _Entry, following: Sequence[_Entry]) -> None:
    """A law is a fact about its variables, whether a tilde or words state it."""
    tokens = entry.formula.tokens
    if any(token.text == r"\sim" for token in tokens):
        laws = [item for item in stated_by(tokens) or () if isinstance(item, Distributed)]
    else:
        parameters = [without_punctuation(each.formula.tokens) for each in following]
        laws = laws_in(tokens, entry.after, parameters) if len(tokens) < 6 else []
    if laws:
        names = frozenset(law.variable.name for law in laws)
        entry.fact = Fact(names, entry.formula.first, tuple(laws), fresh=True, standing=True)


def _own_facts(entries: Sequence[_Entry], index: int) -> list[Fact]:
    """The facts of a statement's sentence: those that follow it, then those that lead to it."""
    trailing = list(_trailing(entries, index))
    earlier = entries[max(0, index - _MOST_NEIGHBOURS) : index]
    others = [at for at, entry in enumerate(earlier) if entry.chains and not entry.fact]
    if not others:
        return [*trailing, *(entry.fact for entry in reversed(earlier) if entry.fact)]
    taken = list(_trailing(earlier, others[-1]))
    between = [entry.fact for entry in earlier[others[-1] :] if entry.fact]
    own = [*trailing, *(fact for fact in reversed(between) if fact not in taken)]
    named = {name for fact in own for name in fact.names}
    leading = [entry.fact for entry in earlier[: others[0]] if entry.fact]
    for fact in (*reversed(leading), *taken):
        overruled = not fact.standing and not fact.unread and not named.isdisjoint(fact.names)
        if not (overruled and not fact.fresh):
            own.append(fact if fact in leading else replace(fact, loose=True))
    return own


def _trailing(entries: Sequence[_Entry], index: int) -> Iterator[Fact]:
    """The conditions after a statement, or after the list of statements that it is part of."""
    following = entries[index + 1 : index + _MOST_NEIGHBOURS]
    listed = takewhile(lambda entry: entry.chains and entry.words in _JOINING, following)
    following = following[len(list(listed)) :]
    is_direct = True
    for place, entry in enumerate(following):
        is_followed = any(later.chains for later in following[place:])
        words = [word for word in entry.words if word in _NEW_CLAUSE]
        begins_next = is_followed and (entry.words[-1:] != ["and"] or not place) and bool(words)
        if entry.chains and prose.defines(entry.before):
            continue
        if entry.chains or begins_next:
            return
        is_direct &= prose.continues_conditions(entry.words)
        fact = entry.fact
        if fact and (is_direct or (fact.unread and fact.naming) or fact.nature in NO_NUMBERS):
            yield fact


def _validity(sentences: Sequence[Sentence]) -> Iterator[Fact]:
    """The conditions in a sentence such as "This holds for $x > 0$."."""
    for sentence in sentences:
        entries = _entries(sentence)
        if entries and prose.says_where_valid(entries[0].words):
            for entry in entries:
                _sort(entry, None)
                if entry.fact is None or not prose.continues_conditions(entry.words):
                    return
                yield entry.fact


def _sites(
    sentences: Sequence[Sentence], sentence: Sentence, entry: _Entry, facts: list[Fact]
) -> Iterator[Site]:
    chains = entry.chains or entry.settings
    shared, formula = chains[-1].remarks, entry.formula
    is_derivation = any(token.text == r"\implies" for token in formula.tokens)
    qualm = roles.qualm_of(formula, entry.lead, entry.after, sentences, sentence.index)
    for place, chain in enumerate(chains):
        has_own = any(token.sort is not Sort.PROSE and token.text != "," for token in chain.remarks)
        remarks = chain.remarks if has_own else shared
        said = [t.text.lower() for t in chains[place - 1].remarks if t.sort is Sort.PROSE]
        before = said if place and said and said[-1] in _LEADING_ASIDE else entry.before
        site = Site(sentence, formula, chain, before, entry.after, remarks, facts, qualm=qualm)
        site.follows_on = is_derivation or bool(place and prose.derives(entry.before))
        if is_derivation and len(chain.relations) == 1:
            site.qualm = qualm or prose.POSED  # Either side of an arrow may be a condition.
        if any(sign.text == r"\equiv" for sign in chain.relations):
            site.modulus = _take_modulus(chain)
            if qualm != MODULAR_QUALM:
                _resolve_equivalences(chain)
            site.qualm = qualm or "three bars may mean a definition" * (len(chain.sides) == 2)
        _assign_use(site, entry)
        yield site


def _take_modulus(chain: Chain) -> Tokens | None:
    """Cut the modulus from the end of a congruence."""
    last, modulus = without_modulus([*chain.relations[-1:], *chain.sides[-1]])
    if modulus is not None and all(token.text != r"\mid" for token in chain.sides[-1]):
        chain.sides[-1] = last[1:]
        return modulus
    return None


def _assign_use(site: Site, entry: _Entry) -> None:
    before, first = site.before, (entry.chains or entry.settings)[0]
    if before is not entry.before:
        site.use = Use.ASSERTION if prose.defines(before) else Use.HYPOTHESIS
    elif prose.supposes(before):
        site.use = Use.HYPOTHESIS
    elif prose.defines(before):
        is_placed = head_of(first.sides[0]) is None and before[-1:] == ["where"] and entry.chains
        site.use = roles.use_of(entry.lead, ()) if is_placed else Use.ASSERTION
    elif not entry.chains:
        site.use = Use.CASE if prose.conditions(before) else Use.HYPOTHESIS
    elif head_of(first.sides[0]) is not None:
        site.is_supposed = roles.use_of(entry.lead, ()) is Use.HYPOTHESIS
    elif (use := roles.use_of(entry.lead, entry.after)) is Use.HYPOTHESIS or not first.sides[2:]:
        site.use = use


def _resolve_equivalences(chain: Chain) -> None:
    """Where nothing is modular, three bars define the name beside them, or mean an identity."""
    for place, sign in enumerate(chain.relations):
        if sign.text == r"\equiv":
            left, right = (head_of(side) is not None for side in chain.sides[place : place + 2])
            text = "=:" if right and (place or not left) else ":=" if left else "="
            chain.relations[place] = sign._replace(text=text, latex=r"\equiv")


def _continue_displays(sites: Sequence[Site]) -> None:
    """A display goes on from the last side of the one before if it begins with a relation, or if
    it is one expression after words such as "which equals".
    """
    displays = [site for site in sites if site.formula.display]
    for before, site in pairwise(displays):
        chain, apart = site.chain, site.sentence.index - before.sentence.index
        if chain.relations and not chain.sides[0] and apart < 4:
            chain.sides[0] = before.chain.sides[-1]
        elif not chain.relations and chain.sides[0] and _is_said_equal(before, site):
            chain.sides.insert(0, before.chain.sides[-1])
            chain.relations.append(Token("=", site.at))


def _is_said_equal(before: Site, site: Site) -> bool:
    if not _EQUAL_IN_WORDS.fullmatch(" ".join(site.before)):
        return False
    offsets = {*before.sentence.offsets, *site.sentence.offsets}
    return (
        site.sentence.index - before.sentence.index <= 1
        and not any(before.at < at < site.at for at in offsets)
        and len(chains_of(site.formula.tokens, one_formula=site.formula.one_formula)) == 1
        and all(sign.text == "=" for sign in before.chain.relations)
    )
