"""Trying the readings of a step: by probing, and then by the checkers on ever narrower domains."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain, islice
from math import log2
from typing import Any, TypeVar

from checkers.budget import Options, OutOfTime, check_time, seconds_left, time_limit
from checkers.claims.statements import Comparison, Statement
from checkers.claims.verdict import Status, Verdict
from checkers.deciding.decide import decide
from checkers.forms.unknowns import prove_for_all
from checkers.language import expr as e
from checkers.language.domain import Domain, Kind
from checkers.language.forms import holds_form, unknowns_in
from checkers.language.traversal import free_symbols, negation, walk
from checkers.proof.outcome import NoProof
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.paper.document import Role
from ladderproof.reading.referee.calculus import shares_operators, with_unknowns
from ladderproof.reading.referee.deriving.outlines import size_of
from ladderproof.reading.referee.domains import is_ordinary
from ladderproof.reading.referee.forms import has_no_values, is_asymptotic, statement_of
from ladderproof.reading.referee.library import Library
from ladderproof.reading.referee.plausibility import (
    has_unknown_limit,
    is_multiple,
    is_plausible,
    is_slow,
)
from ladderproof.reading.referee.probing import FAILING, Outcome, Prober, points_in
from ladderproof.reading.referee.readings import Reading
from ladderproof.reading.referee.step import Step
from ladderproof.reading.referee.termwise import termwise
from ladderproof.reading.referee.vacuity import idleness, is_contrived, is_indifferent
from ladderproof.reading.unknowns import is_name, key_of, unknowns_of

T = TypeVar("T")
_MOST_READINGS, _MOST_NODES = 80, 7_000
# The shares of the time that is left, and the most seconds, for each part of the work.
_SEARCH, DECIDING, REPAIRING = (0.35, 2.0), (0.75, 10.0), (0.6, 6.0)
_EXAMPLE, _UNPROBED, _MULTIPLE, _ARBITRARY = (0.75, 4.0), (0.5, 2.0), (0.4, 1.5), (0.4, 0.7)
_USUAL_TIMEOUT, _LEAST_SECONDS = 60.0, 0.01
_PRODUCT = e.Mul, e.Div, e.Neg, e.Num


def _has_stray_term(reading: Reading) -> bool:
    """Whether an equation has a product of letters, one of which is nowhere else in it."""
    relation = reading.plain
    if relation.operator != "=" or not reading.lone or has_no_values(relation):
        return False
    counts = Counter(key_of(node) for node in walk(relation) if isinstance(node, e.Expr))
    for side in (relation.lhs, relation.rhs):
        for term in side.terms if isinstance(side, e.Add) else (side,):
            parts = [node for node in walk(term) if isinstance(node, e.Expr)]
            is_product = all(isinstance(part, _PRODUCT) or is_name(part) for part in parts)
            is_stray = any(counts[key] == 1 for key in reading.lone & unknowns_of(term))
            if is_product and is_stray and e.as_expr(0) not in parts:
                return True
    return False


def _for_all(claim: Comparison, options: Options) -> Verdict | None:
    with suppress(NoProof, OutOfTime), time_limit(options.timeout):
        return prove_for_all(claim)
    return None


class Trials:
    """`outcomes` has what probing found, and `is_complete` whether every reading was probed."""

    def __init__(self, step: Step, options: Options) -> None:
        self.step, self.options = step, options
        self.prober = Prober(step.manuscript.shelf)
        self.outcomes: dict[Reading, Outcome] = {}
        self.is_complete, self.idle = False, ""

    def seconds(self, allowance: tuple[float, float]) -> float:
        """A paper has many steps, so each gets more only if the time limit has been raised."""
        share, most = allowance
        if allowance is DECIDING and self.step.site.sentence.block.role is Role.THEOREM:
            return share * seconds_left()
        return min(
            share * seconds_left(), most * max(1.0, self.options.timeout / _USUAL_TIMEOUT) ** 2
        )

    def search(self) -> Reading | None:
        """The first reading in which the sides agree, and not only by what it borrows."""
        nodes = 0
        with suppress(OutOfTime), time_limit(self.seconds(_SEARCH)):
            for reading in islice(Library(self.step, self.prober).readings(), _MOST_READINGS):
                with suppress(Fault):
                    if (found := self._admitted(reading)) is not None:
                        self.idle = idleness(found)
                        return found
                    if (nodes := nodes + size_of(reading.plain)) > _MOST_NODES:
                        break
            self.is_complete = True
        return None

    def _admitted(self, reading: Reading) -> Reading | None:
        self.outcomes[reading] = Outcome.UNKNOWN
        self.outcomes[reading] = self._probed(reading)
        is_plain = not (reading.example or reading.lone or has_no_values(reading.plain))
        if self.outcomes[reading] is Outcome.UNKNOWN:
            if is_plain and shares_operators(reading.plain):
                return self._admitted(replace(reading, is_opaque=True))
            is_whole = not (reading.is_termwise or reading.is_opaque or reading.manner.random)
            if is_whole and not holds_form(reading.plain) and termwise(reading.plain):
                return self._admitted(replace(reading, is_termwise=True))
        if self.outcomes[reading] is not Outcome.AGREES:
            return None
        # An equation from afar may make a special case of what was too hard to probe.
        is_needed = next(iter(self.outcomes.values())) is not Outcome.UNKNOWN
        del self.outcomes[reading]
        least = self.least(reading)
        if not (is_needed or Reading(self.step).lone or least.is_sure):
            is_idle = any(is_indifferent(least, rule, self.prober) for rule in least.used)
            if is_idle or not least.is_vouched:
                return None
        if not idleness(least) and is_contrived(least, self.prober):
            return None
        self.outcomes[least] = Outcome.AGREES
        return least

    def _probed(self, reading: Reading) -> Outcome:
        relation = reading.plain
        if relation.operator != "=" and (reading.premise is not None or not is_plausible(reading)):
            return Outcome.UNKNOWN
        if is_asymptotic(relation) and arbitrary_in(relation):
            return Outcome.UNKNOWN
        is_unknown = any(isinstance(key, e.Definition) for key in reading.lone)
        if (
            (is_unknown and is_slow(relation))
            or is_multiple(relation)
            or has_unknown_limit(relation)
        ):
            return Outcome.UNKNOWN
        if _has_stray_term(reading):
            return Outcome.DIFFERS
        if reading.used and not reading.is_sure and (reading.lone or not reading.is_vouched):
            return self.prober.outcome(relation, reading.domain, 2)
        outcome = self.prober.outcome(relation, reading.domain)
        for domain in reading.domains[1:] if outcome is not Outcome.AGREES else ():
            other = self.prober.outcome(relation, domain)
            outcome = other if other in (Outcome.AGREES, Outcome.MIXED) else outcome
        return outcome

    def least(self, reading: Reading) -> Reading:
        """The reading without the rules that it does not need, and with e as any number."""
        for rule in reversed(reading.used if reading.used[1:] else []):
            kept = tuple(p for p in reading.offer if p[1] in reading.used and p[1] is not rule)
            less = replace(reading, offer=kept)
            with suppress(Fault):
                if len(less.used) < len(reading.used) and self._probed(less) is Outcome.AGREES:
                    reading = less
        if e.Symbol("e") in reading.constants and not reading.swapped:
            plain = replace(reading, swapped=frozenset("e"))
            return plain if self._probed(plain) is Outcome.AGREES else reading
        return reading

    def decided(self, reading: Reading, domains: Iterable[Domain]) -> tuple[Comparison, Verdict]:
        """The first domain on which it does not fail; else the first on which it is refuted."""
        found: list[tuple[Comparison, Verdict]] = []
        for domain in domains:
            check_time()
            before = [verdict.status for _, verdict in found]
            if found and self._is_sure_to_fail(reading, domain, before):
                continue
            # What the checkers could not settle at the edges, they may at ordinary values.
            is_agreeing = self.outcomes.get(reading) is Outcome.AGREES
            if is_agreeing and Status.UNDECIDED in before and not is_ordinary(domain):
                continue
            statement, left = reading.on(domain), seconds_left()
            allowance = _UNPROBED if Status.UNDECIDED in before else self._allowance(reading)
            verdict = self._verdict(reading, statement, self.seconds(allowance))
            if verdict.status.holds and (flaw := self._flaw(reading)):
                return statement, Verdict(Status.UNDECIDED, "not checked", f"Not checked: {flaw}.")
            if verdict.status.holds or verdict.disagreement:
                return statement, verdict
            # Probes at ordinary points outweigh a corner that the checkers cannot settle.
            is_known = self.outcomes.get(reading) is Outcome.DIFFERS and Status.REFUTED in before
            if is_known and not verdict.status.fails:
                break
            found.append((statement, verdict))
            is_promising = is_agreeing and not is_ordinary(domain)
            is_slow_to_tell = not verdict.status.fails and left - seconds_left() > 1
            if sum(not each.status.fails for _, each in found) > 1 or (
                is_slow_to_tell and not is_promising
            ):
                break
        order = (Status.UNDECIDED, Status.REFUTED, Status.ILL_FORMED)
        return min(found, key=lambda pair: order.index(pair[1].status))

    def _allowance(self, reading: Reading) -> tuple[float, float]:
        """Where probing finds no values, only a prover can tell, and soon if at all."""
        is_unprobed = self.outcomes.get(reading) is Outcome.UNKNOWN
        if is_unprobed and arbitrary_in(reading.plain):
            return _ARBITRARY
        if is_multiple(reading.plain):
            return _MULTIPLE
        in_theorem = self.step.site.sentence.block.role is Role.THEOREM
        if is_unprobed and not (in_theorem or has_no_values(reading.plain)):
            return _UNPROBED
        return _EXAMPLE if arbitrary_in(reading.plain) and is_slow(reading.plain) else DECIDING

    def _flaw(self, reading: Reading) -> str:
        """Of a reading that probing could not vet."""
        if reading.edited is not None or self.outcomes.get(reading) is Outcome.AGREES:
            return ""
        contrived = "it holds only by an equation that may not be meant here"
        return idleness(reading) or contrived * is_contrived(reading, self.prober)

    def _verdict(self, reading: Reading, statement: Comparison, seconds: float) -> Verdict:
        if not reading.example and (proved := self._proved_for_all(reading, statement.domain)):
            return proved
        if not reading.example:
            return self.checked(decide, statement_of(statement), seconds)
        example = replace(statement, lhs=reading.plain.lhs, rhs=reading.plain.rhs)
        verdict = self.checked(decide, statement_of(example), seconds)
        status = Status.CHECKED if verdict.status.holds else verdict.status
        return replace(verdict, status=status, evidence=f"{verdict.evidence}\n{reading.example}")

    def checked(self, check: Callable[..., T], claim: Statement, seconds: float, *more: Any) -> T:
        """What a checker finds within about that time."""
        options = replace(self.options, timeout=seconds)
        key = check.__name__, claim, round(2 * log2(max(seconds, _LEAST_SECONDS)))
        return self.step.manuscript.shelf.kept(partial(check, claim, *more, options), *key)

    def _proved_for_all(self, reading: Reading, domain: Domain) -> Verdict | None:
        """Values of derivatives and integrals of one example are slow, and prove nothing."""
        relation = reading.plain
        is_calculus = any(isinstance(n, e.Binder) and arbitrary_in(n) for n in walk(relation))
        is_plain = relation.operator == "=" and not holds_form(relation) and not reading.lone
        is_open = self.outcomes.get(reading) in (Outcome.AGREES, Outcome.UNKNOWN)
        if is_calculus and is_plain and is_open and Kind.COMPLEX not in domain.kinds.values():
            general = with_unknowns(relation)
            # Two notations with one name must not become one function.
            if len(unknowns_in(general)) == len(arbitrary_in(relation)):
                claim = Comparison(general.lhs, "=", general.rhs, domain)
                return self.checked(_for_all, claim, self.seconds(_ARBITRARY))
        return None

    def _is_sure_to_fail(self, reading: Reading, domain: Domain, before: list[Status]) -> bool:
        """Whether asking the checkers again would tell nothing new."""
        if is_multiple(reading.plain):
            return False
        outcome = self.prober.outcome(reading.plain, domain)
        sums = [node for node in walk(reading.plain) if isinstance(node, e.BigSum)]
        if sums and all(self._is_empty(node, domain) for node in sums):
            return True
        sides = reading.written.lhs, reading.written.rhs
        if (
            outcome is Outcome.AGREES
            and reading.plain.operator == "="
            and e.as_expr(0) not in sides
        ):
            # A domain on which both sides vanish is not the one that was meant.
            return self.prober.is_zero(reading.plain.lhs, domain)
        is_false = outcome in FAILING and Status.REFUTED in before
        return is_false or outcome is Outcome.UNDEFINED

    def _is_empty(self, node: e.BigSum, domain: Domain) -> bool:
        if not free_symbols(e.Add((node.lower, node.upper))) <= domain.kinds.keys():
            return False
        has_terms = node.lower < node.upper + Fraction(1, 2)
        return {self.prober.at(has_terms, point) for point in points_in(domain)} == {
            Outcome.DIFFERS
        }

    def on_its_domains(self, reading: Reading) -> tuple[Comparison, Verdict]:
        narrower = (each for d in reading.ranges.narrower() for each in self._loosened(reading, d))
        return self.decided(reading, chain([reading.ranges.widest], narrower))

    def _loosened(self, reading: Reading, domain: Domain) -> list[Domain]:
        """First without the unsaid upper bounds beyond which the sides agree too."""
        kept, relation = list(domain.conditions), reading.plain
        bounds = [c for c in kept if isinstance(c, e.Relation) and c.operator == "<"]
        bounds = [c for c in bounds if c not in reading.ranges.widest.conditions]
        if not bounds[1:] or has_no_values(relation) or is_multiple(relation):
            return [domain]
        for bound in bounds if self.prober.outcome(relation, domain) is Outcome.AGREES else ():
            beyond = tuple(negation(c) if c is bound else c for c in domain.conditions)
            if self.prober.outcome(relation, replace(domain, conditions=beyond)) is Outcome.AGREES:
                kept.remove(bound)
        return list(dict.fromkeys([replace(domain, conditions=tuple(kept)), domain]))

    def is_steady(self, reading: Reading) -> bool:
        """A step that holds for some values only, say for even n, may be meant for those."""
        has_delta = any(getattr(n, "name", "") == "KroneckerDelta" for n in walk(reading.written))
        return has_delta or self.outcomes.get(reading) is not Outcome.MIXED
