"""One reading of a step: its manner, what it borrows, and its domain."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from checkers.claims.statements import Comparison
from checkers.functions.registry import declared
from checkers.language import expr as e
from checkers.language.domain import Declaration, Domain
from checkers.language.forms import holds_form
from checkers.language.traversal import free_symbols, substitute, walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.latex.constants import LETTERS
from ladderproof.reading.latex.meanings import Shape
from ladderproof.reading.latex.tokens import Sort, split
from ladderproof.reading.latex.unknown.entries import IN_ENTRIES
from ladderproof.reading.limits import check_extent
from ladderproof.reading.paper.document import Role
from ladderproof.reading.paper.equations import is_got_from_others
from ladderproof.reading.paper.facts import limit_in, stated_by
from ladderproof.reading.paper.notation import USUAL, Manner
from ladderproof.reading.referee.calculus import (
    AS_COUNTED,
    AS_FORMAL,
    AS_OPAQUE,
    AS_SMOOTH,
    for_one_function,
    has_antiderivative,
    made_explicit,
    truncated,
    with_counts,
    with_opaque_operators,
)
from ladderproof.reading.referee.chance import ON_EXAMPLE, on_example, with_laws
from ladderproof.reading.referee.deriving.algebra import as_multiple
from ladderproof.reading.referee.domains import Ranges, atoms, counting_variables, relevant
from ladderproof.reading.referee.forms import is_asymptotic, with_limit
from ladderproof.reading.referee.probing import points_in
from ladderproof.reading.referee.rules import (
    Borrowing,
    Offer,
    Rule,
    replaced,
    shown_as,
    solved_by,
    written_out,
)
from ladderproof.reading.referee.step import Step
from ladderproof.reading.referee.termwise import TERMWISE, Termwise, termwise
from ladderproof.reading.scope import Stated
from ladderproof.reading.unknowns import (
    Key,
    key_of,
    stem_of_key,
    stems_of,
    terms_in,
    unknowns_of,
)

_LONGEST_RANGE = 14
_E = e.Symbol("e")
CONSTANTS = LETTERS | {"j": LETTERS["i"]}
UNSAID = "a limit, or the sense of a parameter"


@dataclass(frozen=True, eq=False)
class Reading:
    """A step read in one manner, with some rules on `offer`.

    `swapped` are the letters such as e that get the less likely of their two meanings, and the
    limit of an order of growth or the parameter of a law, where the text leaves that open.
    `edited` stands in for the step's own relation, and `premise` is what it is to follow from:
    by a rule on offer, or else as a multiple of the rule that it `follows`, or as its solution.
    If it `is_generic`, each value of an arbitrary function is a variable of its own.
    If it `is_opaque`, nothing is known of its sums and integrals; if it `is_termwise`, what stands
    under them is compared.
    """

    step: Step
    manner: Manner = USUAL
    offer: Offer = ()
    swapped: frozenset[str] = frozenset()
    premise: e.Relation | None = None
    edited: e.Relation | None = None
    follows: Rule | None = None
    is_solution: bool = False
    is_generic: bool = False
    is_opaque: bool = False
    is_termwise: bool = False

    @cached_property
    def written(self) -> e.Relation:
        return self.step.relation(self.manner) if self.edited is None else self.edited

    @cached_property
    def _borrowing(self) -> Borrowing:
        return Borrowing.of(self.offer)

    def _with(self, borrowing: Borrowing) -> e.Relation:
        if self.follows is None:
            relation = borrowing(self.written)
        elif self.is_solution:
            relation = borrowing(solved_by(self.written, self.follows.relation, self.step.site))
        else:
            relation = as_multiple(borrowing(self.written), borrowing(self.follows.relation))
        for term in terms_in(relation) * self.is_generic:
            relation = replaced(relation, term, e.Symbol(str(term)))
        check_extent(relation, self.step.first)
        return made_explicit(relation, self.step.first)

    @cached_property
    def _borrowed(self) -> tuple[e.Relation, list[Rule]]:
        relation = self._with(self._borrowing)
        return relation, [*filter(None, [self.follows]), *self._borrowing.used]

    @property
    def choices(self) -> tuple[object, ...]:
        """Two readings with the same of these are one, whatever else they have on offer."""
        trees = (self.written, *([self.follows.relation] if self.follows else ()))
        kind = self.manner, self.swapped, self.is_solution, self.is_generic
        return *map(Borrowing.of(self.offer), trees), *kind

    @property
    def used(self) -> list[Rule]:
        return self._borrowed[1]

    @property
    def given(self) -> tuple[str, ...]:
        place, site = self.step.manuscript.place, self.step.site
        return tuple(f"{rule} ({place(rule.site, site)})" for rule in self.used)

    @property
    def notes(self) -> list[str]:
        notes = [f"{s} is read as {CONSTANTS[s.name][2]}." for s in self.constants if s.name != "e"]
        if self.follows is None:
            return notes
        place = self.step.manuscript.place(self.follows.site, self.step.site)
        if self.is_solution:
            return [*notes, f"It is checked as a solution of the equation at {place}."]
        how = ", where the factor is positive" * (self.written.operator != "=")
        return [*notes, f"It follows from {place} if their sides differ in proportion{how}."]

    @cached_property
    def constants(self) -> dict[e.Symbol, e.Expr]:
        relation = self._borrowed[0]
        letters = free_symbols(relation) - counting_variables(relation)
        return {
            symbol: e.Constant(CONSTANTS[symbol.name][0])
            for symbol in letters
            if symbol.name in CONSTANTS
            and _is_likely_constant(self.step, symbol.name, relation)
            != (symbol.name in self.swapped)
        }

    @cached_property
    def relation(self) -> e.Relation:
        return self._terms.relation if self.is_termwise else self._whole

    @cached_property
    def _terms(self) -> Termwise:
        if (found := termwise(written_out(self._whole))) is None:
            raise Fault("its sides have no sum or integral in common", self.step.first)
        return found

    @cached_property
    def _whole(self) -> e.Relation:
        relation, at = self._borrowed[0], self.step.first
        if self.constants and self.used:
            relation = self._with(Borrowing(self._borrowing.rules, self.constants))
        relation = substitute(relation, self.constants)
        site, is_other = self.step.site, UNSAID in self.swapped
        if self.manner.random:
            relation = with_laws(relation, site.laws, is_other)
        return (
            with_limit(relation, site.limit, is_other, at) if is_asymptotic(relation) else relation
        )

    @cached_property
    def plain(self) -> e.Relation:
        """The relation with its names written out, and examples of what has no value."""
        relation = self._in_entries
        if self.manner.random:
            return on_example(relation, UNSAID in self.swapped, self.step.first)
        if self.is_opaque:
            return with_opaque_operators(relation)
        if is_asymptotic(relation):
            return for_one_function(relation)
        return truncated(with_counts(relation))

    @property
    def _is_unfolded(self) -> bool:
        """Whether names were written out, for the derivatives in what they stand for."""
        return not self.manner.random and self._borrowed[0] != self._borrowing(self.written)

    @cached_property
    def _in_entries(self) -> e.Relation:
        # An equation is solved as if its factors commuted, which must not make numbers of them.
        like = None if self.premise is None else self.written
        return self.step.in_entries(written_out(self.relation), self.manner, like)

    def on(self, domain: Domain) -> Comparison:
        lhs, rhs = self.relation.lhs, self.relation.rhs
        is_unfolded = self.used and not (self.follows or self.is_termwise) and self._is_unfolded
        if is_unfolded and not (holds_form(self.relation) or has_antiderivative(self.written)):
            pairs = (self.written.lhs, lhs), (self.written.rhs, rhs)
            lhs, rhs = (shown_as(*pair, self.step.site) for pair in pairs)
        return Comparison(lhs, self.relation.operator, rhs, domain)

    @property
    def example(self) -> str:
        """What `plain` takes an example of, if anything."""
        if self.plain == written_out(self.relation):
            return TERMWISE * self.is_termwise
        if self.plain == self._in_entries:
            return IN_ENTRIES
        if self.manner.random:
            return ON_EXAMPLE
        if self.is_opaque:
            return AS_OPAQUE
        if is_asymptotic(self.plain):
            return AS_SMOOTH
        return AS_FORMAL if with_counts(self._in_entries) == self._in_entries else AS_COUNTED

    @cached_property
    def ranges(self) -> Ranges:
        site = self.step.site
        stated = [*self.step.told.conditions, *printed_conditions(self.step)[0]]
        told: list[Stated] = []
        in_theorem = site.sentence.block.role is Role.THEOREM
        for fact in site.facts:
            is_own = not fact.loose and (in_theorem or fact.at in site.sentence.offsets)
            (stated if is_own else told).extend(i for i, _ in atoms(fact.stated) if _is_range(i))
        stated += _inherited(self.written, self.used)
        if self.is_termwise:
            own = self._terms.variables
            stated, told = ([i for i, s in atoms(each) if not s & own] for each in (stated, told))
            stated += self._terms.ranges
        return Ranges(
            self.relation,
            relevant(self.relation, self._read(stated), with_others=True),
            relevant(self.relation, self._read(told), with_others=False),
        )

    def _read(self, stated: Iterable[Stated]) -> Iterator[Stated]:
        """Conditions on what the reading has left of their variables."""
        replaced_names, constants = {rule.head for rule in self.used}, self.constants
        if _E not in free_symbols(self.relation):
            constants = constants | {_E: e.Constant("E")}
        for item, symbols in atoms(stated):
            if any(self.constants.get(symbol) == e.Constant("I") for symbol in symbols):
                continue
            if isinstance(item, Declaration):
                yield from [item] * (item.symbol not in replaced_names)
            else:
                found = written_out(self._borrowing(item)) if symbols & replaced_names else item
                yield from [substitute(found, constants)] * (not arbitrary_in(found))

    @cached_property
    def domains(self) -> list[Domain]:
        """Where it is probed."""
        domains = dict.fromkeys(self.ranges.for_probing())
        return [domain for domain in domains if points_in(domain)] or [self.ranges.widest]

    @property
    def domain(self) -> Domain:
        return self.domains[0]

    @cached_property
    def lone(self) -> frozenset[Key]:
        """The unknowns that only one side has, but for those of what it is said to follow from."""
        lone, site = unknowns_of(self.plain.lhs) ^ unknowns_of(self.plain.rhs), self.step.site
        is_derived = is_got_from_others(site)
        if self.premise is None or not (is_derived or (self.follows and not self.is_solution)):
            return lone
        known = stems_of(self.premise) | stems_of(self.written if self.is_solution else e.All(()))
        return frozenset(key for key in lone if stem_of_key(key) not in known)

    @property
    def has_known_letters(self) -> bool:
        """Whether the document speaks of each standard function that it takes a letter for."""
        letters = self.step.manuscript.notation.letters
        topics = [topic for side in self.step.sides(self.manner) for topic in side.possible]
        # Beside a sum, H_n needs no introduction.
        has_sum = any(token.text == r"\sum" for token in self.step.site.chain.tokens)
        is_spoken = all((has_sum and "harmonic" in t) or letters.speaks_of(t) for t in topics)
        return is_spoken or not self.manner.standard

    @property
    def is_sure(self) -> bool:
        """Whether a reader would have borrowed the same, and read every letter so."""
        site = self.step.site
        is_usual = self.has_known_letters and not self.manner.flipped and not self.swapped
        is_usual &= not (self.is_generic or (is_asymptotic(self.written) and self.example))
        return is_usual and self.is_vouched and all(rule.is_sure_at(site) for rule in self.used)

    @cached_property
    def is_vouched(self) -> bool:
        """Whether the text points to all that it borrows. Else its failure says nothing."""
        is_pointed_to = all(is_vouched_for(rule, self.step) for rule in self.used)
        return is_pointed_to and not (any(r.where for r in self.used) and self.ranges.is_at_odds)

    @property
    def is_unambiguous(self) -> bool:
        """Whether the notation of the step, and of what it borrows, has no rival meaning."""
        notation, sides = self.step.manuscript.notation, self.step.sides(self.manner)
        borrowed = [
            notation.parse(rule.site, body, self.manner)
            for rule in self.used
            for body in (rule.equation.bodies[:1] if rule.equation else ())
            if notation.tree(rule.site, body, self.manner) is not None
        ]
        return not any(each.choices.doubts for each in (*sides, *borrowed))

    @property
    def is_formal(self) -> bool:
        """Whether all that it borrows is said to be a definition."""
        return self.is_sure and all(rule.equation and rule.equation.formal for rule in self.used)


def is_vouched_for(rule: Rule, step: Step) -> bool:
    equations, equation = step.manuscript.equations, rule.equation
    return step.site.points_to(rule.site) or bool(
        equation and equations.is_meant_at(equation, step.site)
    )


def printed_conditions(step: Step) -> tuple[list[Stated], bool]:
    """The conditions that are printed with the formula, and whether all were understood."""
    remarks = step.site.remarks
    if (whole := stated_by(remarks)) is not None:
        return whole, True
    stated: list[Stated] = []
    is_whole = True
    for piece in split(remarks, (",",))[0]:
        found = [] if limit_in(piece) is not None else stated_by(piece)
        stated += found or []
        words = [token.text for token in piece if token.sort is Sort.PROSE]
        is_limiting = words[:1] in (["if"], ["for"], ["when"], ["mod"], ["as"], ["at"], ["on"])
        is_formula = not words and any(token.sort is Sort.NAME for token in piece)
        is_whole &= found is not None or not (is_limiting or is_formula)
    return stated, is_whole


def _is_range(item: Stated) -> bool:
    """An equation in the prose is borrowed when needed, and a long inequality is no range."""
    if not isinstance(item, e.Relation):
        return True
    is_equation = item.operator == "=" and getattr(item.lhs, "name", "") != "Mod"
    return not is_equation and len(list(walk(item))) <= _LONGEST_RANGE


def _inherited(relation: e.Relation, rules: Sequence[Rule]) -> Iterator[Stated]:
    """What the definitions in use require of their arguments."""
    free = free_symbols(relation)
    for rule in (rule for rule in rules if rule.where):
        for node in walk(relation):
            is_use = isinstance(node, e.Apply) and key_of(node) is key_of(rule.head)
            values = rule.arguments(node) if isinstance(node, e.Apply) and is_use else None
            for item in rule.where if values is not None else ():
                if isinstance(item, Declaration):
                    if isinstance(arg := (values or {}).get(item.symbol), e.Symbol):
                        yield Declaration(arg, item.kind)
                elif free_symbols(found := substitute(item, values or {})) <= free:
                    yield from [found] * _is_range(found)


def _is_phase(node: e.Node) -> bool:
    """Whether it is an exponential with j where others would write i."""
    names = {symbol.name for symbol in free_symbols(node)}
    is_angle = e.Constant("pi") in walk(node) or not names.isdisjoint(("omega", "theta", "phi"))
    return getattr(node, "name", "") == "exp" and is_angle and names & {"i", "j"} == {"j"}


def _is_likely_constant(step: Step, name: str, relation: e.Relation) -> bool:
    letters, topic = step.manuscript.notation.letters, CONSTANTS[name][1]
    if name == "j" and not any(_is_phase(node) for node in walk(written_out(relation))):
        return False
    if name in ("e", "i", "j"):
        is_bounded = any(f.stated and not f.loose and name in f.names for f in step.site.facts)
        trees = (step.manuscript.notation.tree(step.site, s) for s in step.site.chain.sides)
        whole = e.Relation("=", e.Add(tuple(t for t in trees if t is not None)), relation.lhs)
        is_argument = any(e.Symbol(name) in term.args for term in terms_in(relation))
        return not (is_bounded or is_argument) and e.Symbol(name) not in counting_variables(whole)
    calls = (node for node in walk(relation, into_definitions=True) if isinstance(node, e.Call))
    is_special = any(declared(call).eulerian for call in calls)
    is_eulers = name == "gamma" and is_special and not letters.explanation(Shape(name))
    return is_eulers or letters.is_named(Shape(name), topic)
