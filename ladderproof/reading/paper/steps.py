"""From a document's chains of relations to claims, one for each step, and to their context."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from checkers.claims.claim import Claim, Context, Passage, Source
from checkers.claims.statements import Comparison, Statement, Unread, compare
from checkers.language import expr as e
from checkers.language.forms import holds_form
from checkers.language.traversal import free_symbols, walk
from ladderproof.reading.errors import Fault, ReadError
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.latex.heads import head_of
from ladderproof.reading.latex.layout import LARGE
from ladderproof.reading.latex.readings import check_brackets
from ladderproof.reading.latex.tokens import Sort, Tokens, as_latex, outermost, spelled, unbraced
from ladderproof.reading.latex.unknown.habits import habits_of
from ladderproof.reading.latex.unknown.long_names import join_long_names
from ladderproof.reading.lines import id_at
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.directives import Directives
from ladderproof.reading.paper.document import Block, Role
from ladderproof.reading.paper.equations import Equations
from ladderproof.reading.paper.macros.expansion import expand
from ladderproof.reading.paper.natures import Nature, is_misread
from ladderproof.reading.paper.notation import USUAL, Notation
from ladderproof.reading.paper.outline import sentences_of
from ladderproof.reading.paper.sites import Site, Use
from ladderproof.reading.paper.sources import Sources
from ladderproof.reading.paper.standard import Letters
from ladderproof.reading.paper.survey import survey
from ladderproof.reading.referee.calculus import has_antiderivative, made_explicit
from ladderproof.reading.referee.failing.slips import written
from ladderproof.reading.referee.forms import (
    ASYMPTOTIC,
    COMPARISONS,
    is_asymptotic,
    statement_of,
    with_limit,
)
from ladderproof.reading.referee.ruling import referee
from ladderproof.reading.referee.step import Manuscript, Step
from ladderproof.reading.unknowns import is_name, unknowns_of

# In nodes. A shorter inline equation in sums and products is most often one to solve.
_LEAST_ALGEBRA = 16
_NO_REFEREE = Unread("", "only its referee can tell whether it was read as it is meant")


@dataclass(frozen=True)
class Paper:
    """`stated` has each site with its claims; a site that asserts nothing has none."""

    sources: Sources
    stated: dict[Site, list[Claim]]
    context: list[Context]
    errors: list[ReadError]

    @property
    def claims(self) -> list[Claim]:
        return [claim for claims in self.stated.values() for claim in claims]


def read_paper(path: Path) -> Paper:
    sources = Sources()
    tokens, errors = expand(path, sources)
    sentences = sentences_of(tokens)
    join_long_names([i.tokens for s in sentences for i in s.items if not isinstance(i, str)])
    found, mentions = survey(sentences)
    directives = Directives(sources, found)
    sites = []
    for site in found:
        sites += [*(told for told, before in directives.meanings if before is site), site]
    for order, site in enumerate(sites):
        site.order = order
    habits = habits_of(i.tokens for s in sentences for i in s.items if not isinstance(i, str))
    called = (f.names for site in sites for f in site.facts if f.nature is Nature.FUNCTION)
    functions = {(name, False) for names in called for name in names}
    habits = habits._replace(functions=habits.functions | functions)
    notation = Notation(Letters(sentences, mentions), habits, sites)
    sorter = _Sorter(Manuscript(sources, sites, notation, Equations(notation, sites)), directives)
    stated = {site: sorter.claims(site) for site in found}
    return Paper(sources, stated, sorter.context, [*errors, *directives.errors])


@dataclass
class _Sorter:
    """Makes each link of a chain a claim or context."""

    manuscript: Manuscript
    directives: Directives
    context: list[Context] = field(default_factory=list)
    ids: Counter[str] = field(default_factory=Counter)
    # The equations so far as they are spelled, each with the id of its claim if it has one.
    seen: dict[tuple[str, str], str] = field(default_factory=dict)

    def claims(self, site: Site) -> list[Claim]:
        found, roles = [], []
        for step in self._steps(site):
            if isinstance(outcome := self._sorted(step), str):
                roles.append(outcome)
                if outcome == "restatement" and (id := self.seen.get(_text(step))):
                    self.manuscript.links[site, step.left] = id
            elif _is_worth_reporting(step, outcome):
                found.append(claim := self._claim(step, outcome))
                links = range(step.left, step.right)
                self.manuscript.links |= {(site, link): claim.id for link in links}
                self.seen |= dict.fromkeys(self.seen.keys() & _spellings(step), claim.id)
        if site.formula.display and roles:
            tokens = site.chain.tokens
            source = self._source(site, *_extent(tokens, site))
            self.context.append(Context(source, as_latex(tokens), roles[0]))
        return found

    def _steps(self, site: Site) -> Iterator[Step]:
        """Each link; and the ends of a run of equations whose middle cannot be read."""
        sides, relations = site.chain.sides, site.chain.relations
        read: int | None = None
        for link in range(len(relations)) if relations else [-1]:
            yield self._step(site, max(link, 0), link + 1)
            is_read = [self.manuscript.notation.tree(site, sides[at]) for at in (link, link + 1)]
            if link < 0 or relations[link].text != "=":
                read = None
            elif is_read[0] is not None:
                read = link if (site, link) not in self.manuscript.equations.consumed else None
            elif is_read[1] is not None and read is not None:
                yield self._step(site, read, link + 1)

    def _step(self, site: Site, left: int, right: int) -> Step:
        chain = site.chain
        tokens = [*chain.sides[left], *chain.relations[left : left + 1], *chain.sides[right]]
        first, last = _extent(tokens if right else chain.sides[0], site)
        told = self.directives.about(site, first, last)
        return Step(self.manuscript, site, left, right, first, last, told)

    def _sorted(self, step: Step) -> Comparison | Unread | str:
        """What the step states, or the role that it has as context."""
        site = step.site
        if step.told.skipped:
            return "skipped"
        if not step.right:
            return _without_links(site)
        if step.sign.text == ASYMPTOTIC and _is_law(step.rhs):
            return "law"
        role = "definition" if site.use is Use.ASSERTION else site.use.value
        if (site, step.left) in self.manuscript.equations.consumed and not step.told.asserted:
            self.seen[_text(step)] = ""
            return role
        try:
            relation = _relation(step)
        except Fault as fault:
            is_named = site.is_formal or all(token.sort is Sort.PROSE for token in step.lhs)
            if not step.is_asserted or (is_named and step.left == 0 and step.lhs):
                return role
            is_inside = step.first < fault.offset <= step.last
            place = f" (line {self.manuscript.sources.line(fault.offset)})" * is_inside
            return Unread(as_latex(step.tokens), f"Not read: {fault.message}{place}.")
        if _is_starting_value(step):
            return role
        is_derived = site.formula.display and (site.follows_on or prose.derives(site.before))
        is_bound = relation.operator != "=" and _is_condition(step, relation)
        if is_bound and not step.told.asserted and not (is_derived and len(site.chain.sides) == 2):
            return "condition"
        is_balanced = unknowns_of(relation.lhs) == unknowns_of(relation.rhs)
        # What is not asserted can still hold, as an identity or by the equations before it.
        may_hold = is_balanced and site.formula.display and not arbitrary_in(relation)
        if not (step.is_asserted or may_hold or (is_derived and site.use is Use.TO_SOLVE)):
            return role
        if relation.lhs == relation.rhs and spelled(step.lhs) == spelled(step.rhs):
            return "restatement"
        equations = self.manuscript.equations
        is_filed = any(each.head == relation.lhs for each in equations.of_site[site])
        if (
            _text(step) in self.seen
            and is_filed
            and (is_name(relation.lhs) or arbitrary_in(relation))
        ):
            return "restatement"
        self.seen |= dict.fromkeys(_spellings(step), "")
        if not site.formula.display and not is_balanced and not _has_meaning(step, relation):
            return role
        if holds_form(relation):
            relation = with_limit(relation, site.limit, False, site.at)
        return compare(relation.lhs, relation.operator, relation.rhs)

    def _source(self, site: Site, first: int, last: int) -> Source:
        return self.manuscript.sources.source(_label(site, last), first, last)

    def _claim(self, step: Step, statement: Comparison | Unread) -> Claim:
        site = step.site
        source = self._source(site, step.first, step.last)
        stem = id_at(source)
        self.ids[stem] += 1
        block = site.sentence.block
        result = next((each.title for each in _results(site)), "")
        in_proof = block.role is Role.PROOF and bool(result)
        place = f"Proof of {result}" if in_proof else result or Path(source.file or "").name
        is_read = isinstance(statement, Comparison)
        latex = as_latex(step.tokens) if isinstance(statement, Comparison) else statement.latex
        shown: Statement = statement
        if isinstance(statement, Comparison):
            shown = replace(statement_of(statement), alternatives=(_NO_REFEREE,))
        passage = Passage(written(self.manuscript.sources, step.first, step.last), latex)
        return Claim(
            stem if self.ids[stem] == 1 else f"{stem}.{self.ids[stem]}",
            f"{place}, line {source.lines[0]}",
            shown,
            source,
            section=next(each.title for each in block.outwards() if each.role is Role.SECTION),
            result=result,
            step=in_proof,
            passage=passage,
            referee=partial(referee, step, shown, passage) if is_read else None,
        )


def _without_links(site: Site) -> Unread | str:
    """A display with no relation is an expression, unless something hides one."""
    tokens, fault = site.chain.tokens, site.formula.fault
    if fault:
        return Unread(" ".join(site.formula.written.split()), f"Not read: {fault}.")
    if any(token.text in COMPARISONS for _, token in outermost(tokens)):
        fault = "its layout is not known"
    elif any(token.text == "=" for token in tokens):
        try:
            check_brackets(tokens)
        except Fault as unbalanced:
            fault = unbalanced.message
    return Unread(as_latex(tokens), f"Not read: {fault}.") if fault else "expression"


def _text(step: Step) -> tuple[str, str]:
    return spelled(step.lhs), spelled(step.rhs)


def _spellings(step: Step) -> set[tuple[str, str]]:
    lhs, rhs = _text(step)
    return {(lhs, rhs), (rhs, lhs), (spelled(step.site.chain.sides[0]), rhs)}


def _relation(step: Step) -> e.Relation:
    """The step with every name arbitrary. Raises Fault."""
    sign, relation = step.sign, step.relation()
    with_limit(relation, step.site.limit if is_asymptotic(relation) else None, False, sign.at)
    explicit = made_explicit(relation, sign.at)
    relation = explicit if has_antiderivative(relation) else relation
    names = {token.text for token in step.tokens if token.sort is Sort.NAME}
    names &= {symbol.name for symbol in free_symbols(relation)}
    has_shapes = step.in_entries(relation, USUAL) != relation
    for nature in (Nature.OTHER, *[Nature.LINEAR] * (not has_shapes), Nature.RANDOM):
        # Small letters are soon used again for numbers.
        said = {
            name: fact
            for fact in step.site.facts
            for name in sorted(fact.names & names)
            if fact.nature is nature and not (fact.loose and name.islower())
        }
        if said and is_misread(relation, nature, said):
            line = step.manuscript.sources.line(min(fact.at for fact in said.values()))
            raise Fault(f"by line {line}, {', '.join(said)} may not be a number", step.site.at)
    return relation


def _is_starting_value(step: Step) -> bool:
    """In "let $B_0 = 1/2$" the letter is the author's, whatever it means elsewhere."""
    site = step.site
    if step.left or step.told.asserted or site.before[-1:] in (["where"], ["with"]):
        return False
    head = head_of(step.lhs) if site.is_formal and not site.formula.display else None
    return head is not None and all(spelled(slot).isdigit() for slot in head.slots)


def _is_law(side: Tokens) -> bool:
    """Whether it is a capital letter or a word with a bracket after it, and no more."""
    outer = [token for _, token in outermost(unbraced(side))]
    is_called = [token.text for token in outer[1:]] == ["("]
    return is_called and outer[0].text[0].isupper()


def _is_condition(step: Step, relation: e.Relation) -> bool:
    """Whether an inequality bounds a plain variable or a product, as in 0 < ab or k <= n - 1.

    A display that bounds a name with a formula of its own is a step.
    """
    equations, site = step.manuscript.equations, step.site
    for side, other in ((relation.lhs, relation.rhs), (relation.rhs, relation.lhs)):
        plain = e.Symbol | e.Num | e.Mul | e.Div | e.Neg
        is_plain = all(
            isinstance(node, plain) or getattr(node, "name", "") == "Abs" for node in walk(side)
        )
        if is_plain and unknowns_of(side) and unknowns_of(side).isdisjoint(unknowns_of(other)):
            known = equations.at(side, site) if site.formula.display and is_name(side) else []
            return not any(each.is_sure_at(site) for each in known)
    return False


def _has_meaning(step: Step, relation: e.Relation) -> bool:
    """Whether the document says anything of the names that only one side has."""
    lone = unknowns_of(relation.lhs) ^ unknowns_of(relation.rhs)
    equations = step.manuscript.equations
    has_binder = any(isinstance(node, e.Binder) for node in walk(relation))
    in_theorem = step.site.sentence.block.role is Role.THEOREM
    is_special = isinstance(relation.lhs, e.Call) and step.site.facts and not arbitrary_in(relation)
    return (
        has_binder
        or in_theorem
        or bool(is_special)
        or any(equations.at(key, step.site) for key in lone)
    )


def _is_worth_reporting(step: Step, statement: Comparison | Unread) -> bool:
    """Every display is. An inline formula is if a theorem states it or it is a real identity."""
    site = step.site
    if site.formula.display or step.told.asserted:
        return True
    in_theorem = site.sentence.block.role is Role.THEOREM
    if isinstance(statement, Unread):
        return in_theorem and (step.left == 0 or any(t.text in LARGE for t in step.tokens))
    relation, nodes = statement.relation, list(walk(statement.relation))
    kinds = (e.Binder, e.Call, e.Apply, e.Hypergeometric, e.Pow, e.Div)
    is_rich = any(isinstance(node, kinds) for node in nodes)
    if in_theorem or (is_rich and statement.operator == "="):
        return True
    if arbitrary_in(relation) or unknowns_of(relation.lhs) != unknowns_of(relation.rhs):
        return False
    is_arithmetic = not free_symbols(relation) and len(nodes) > 3
    return is_rich or is_arithmetic or len(nodes) > _LEAST_ALGEBRA


def _extent(tokens: Tokens, site: Site) -> tuple[int, int]:
    formula = site.formula
    offsets = [token.at for token in tokens if formula.first <= token.at <= formula.last]
    return min(offsets, default=formula.first), max(offsets, default=formula.first)


def _label(site: Site, last: int) -> str:
    """The label on the step's last row, else the display's only one, else that of its result."""
    raw = site.formula.raw
    breaks = [token.at for token in raw if token.text == r"\\"]
    start = max((at for at in breaks if at < last), default=0)
    end = min((at for at in breaks if at > last), default=site.formula.last)
    labels = site.formula.labels
    places = [token.at for token in raw if token.text == r"\label"]
    on_row = [label for at, label in zip(places, labels, strict=False) if start <= at <= end]
    outer = (label for block in _results(site) for label in block.labels)
    return next(iter([*on_row, *labels[: len(labels) == 1], *outer]), "")


def _results(site: Site) -> Sequence[Block]:
    blocks = site.sentence.block.outwards()
    return [b for b in blocks if b is b.whole and b.role in (Role.THEOREM, Role.DEFINITION)]
