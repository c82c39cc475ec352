"""Deciding a step of a document: it holds in some reading, is an error, or is in doubt.

Probing only chooses the reading. Every status comes from the checkers, on the reading shown.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from checkers.budget import Options, OutOfTime, seconds_left, time_limit
from checkers.claims.claim import Passage, Ruling, Suggestion
from checkers.claims.statements import Comparison, Statement
from checkers.claims.verdict import Status, Verdict
from checkers.deciding.decide import decide
from checkers.language import expr as e
from checkers.language.domain import Domain, Kind
from checkers.language.forms import holds_form
from checkers.language.traversal import free_symbols, walk
from checkers.repairing.repair import suggest
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.paper.document import Role
from ladderproof.reading.referee.deriving.outlines import outline, size_of
from ladderproof.reading.referee.failing import evidence
from ladderproof.reading.referee.failing.mending import Repair, repairs
from ladderproof.reading.referee.failing.rivals import rival
from ladderproof.reading.referee.failing.rounding import is_far_off, rounding_of
from ladderproof.reading.referee.forms import has_no_values, statement_of
from ladderproof.reading.referee.library import Library
from ladderproof.reading.referee.plausibility import (
    has_unknown_limit,
    implausibility,
    is_closed,
    is_counting,
    is_hopeless,
    is_repairable,
    is_suspect,
)
from ladderproof.reading.referee.probing import FAILING, Outcome
from ladderproof.reading.referee.readings import Reading
from ladderproof.reading.referee.rules import written_out
from ladderproof.reading.referee.step import Step
from ladderproof.reading.referee.trials import DECIDING, REPAIRING, Trials
from ladderproof.reading.unknowns import is_name, key_of, unknowns_of

_MOST_FALSE_REPAIRS, _MOST_UNPROBED = 3, 2
_LEAST_NEAR_MISS = 10
_REFITTING, _RETRYING, _GUESSING = (0.5, 2.0), (0.3, 1.0), (0.6, 2.0)
_COMMENT = "% ladderproof:"
_UNSAID = "it may rest on something that the text does not give as a formula"


class _Found(NamedTuple):
    repair: Repair
    rival: str
    suggestions: tuple[Suggestion, ...]


def referee(
    step: Step, statement: Statement, passage: Passage, options: Options
) -> Iterator[Ruling]:
    try:
        yield _Referee(step, passage, options).rule()
    except OutOfTime:
        reason = f"Out of time: no verdict within {options.timeout:g} s."
        yield Ruling(statement, "", passage, Verdict(Status.UNDECIDED, "out of time", reason))
    except Fault as fault:
        verdict = Verdict(Status.UNDECIDED, "not read", f"Not read: {fault.message}.")
        yield Ruling(statement, "", passage, verdict)
    except Exception as error:
        reason = f"The referee raised {type(error).__name__}: {error}"
        yield Ruling(statement, "", passage, Verdict(Status.UNDECIDED, "error", reason))


class _Referee(Trials):
    def __init__(self, step: Step, passage: Passage, options: Options) -> None:
        super().__init__(step, options)
        self.passage = passage
        self._bypasses: dict[int, Reading | None] = {}

    def rule(self) -> Ruling:
        agreeing = self.search()
        if self.idle:
            return self._unjudged("not checked", f"Not checked: {self.idle}.")
        if agreeing is not None and (doubted := self._held_fixed(agreeing)):
            return doubted
        if agreeing is not None:
            # A reading by the definitions alone comes first, even if it is too slow to probe.
            slow = (r for r, found in self.outcomes.items() if found is Outcome.UNKNOWN)
            sure = next((r for r in slow if r.is_sure and r.used and is_closed(r)), None)
            ruling = self._tried(sure, is_promising=True) if sure and not agreeing.is_sure else None
            if ruling and (ruling.verdict.status.holds or ruling.verdict.counterexample):
                return ruling
            ruling = self._tried(agreeing, is_promising=True)
            if ruling is None or ruling.verdict.doubt:
                # A definition that ordinary points do not need may matter at the edge.
                whole = Library(self.step, self.prober).by_definitions()
                if whole.used and is_closed(whole):
                    ruling = self._tried(whole, is_promising=True) or ruling
            return ruling or self._failed([agreeing])
        failing = [r for r, outcome in self.outcomes.items() if outcome is not Outcome.UNKNOWN]
        unprobed = [r for r in self.outcomes if r not in failing and not is_hopeless(r)]
        unprobed = [r for r in unprobed if r.is_vouched and "e" not in r.swapped]
        unprobed.sort(key=lambda reading: (len(reading.lone), not reading.is_sure))
        open_ruling = None
        for reading in unprobed[:_MOST_UNPROBED]:
            # A reading that has failed must be left the time to be mended.
            with time_limit(seconds_left() * (0.4 if any(map(is_repairable, failing)) else 1)):
                ruling = self._tried_in_time(reading)
            if ruling is None:
                failing.append(reading)
            elif ruling.verdict.status.holds or ruling.verdict.counterexample:
                return ruling
            elif not (arbitrary_in(reading.plain) and any(map(is_closed, failing))):
                open_ruling = open_ruling or ruling
        found = self._failed(failing or [Reading(self.step)], is_open=open_ruling is not None)
        is_telling = found.verdict.status.fails or (found.verdict.doubt and found.suggestions)
        return found if open_ruling is None or is_telling else open_ruling

    def _held_fixed(self, reading: Reading) -> Ruling | None:
        """A doubt, if it holds only while a letter ignores the formula that the text gives it."""
        with suppress(Fault):
            whole = Library(self.step, self.prober).with_dependents(reading)
            if whole is reading or self.prober.outcome(whole.plain, whole.domain) not in FAILING:
                return None
            statement, verdict = self.on_its_domains(whole)
            reason = "it holds if what the text gives in terms of a variable is held fixed"
            if verdict.status.fails:
                return self._doubt(whole, statement, verdict, reason, 0.5, f"{_COMMENT} skip")
            return self._ruling(whole, statement, verdict)
        return None

    def _tried(self, reading: Reading, *, is_promising: bool) -> Ruling | None:
        """The ruling on one reading; None if it fails on every domain."""
        statement, verdict = self.on_its_domains(reading)
        if verdict.status is Status.CHECKED and arbitrary_in(reading.plain):
            if has_unknown_limit(reading.plain):
                return None
            example = "Values of an arbitrary function are those of one example."
            verdict = replace(verdict, evidence=f"{verdict.evidence}\n{example}")
        if not verdict.status.fails:
            return self._ruling(reading, statement, verdict)
        if statement.domain.variables and (is_promising or not reading.lone):
            narrower = list(reading.ranges.narrower(firm_too=True))
            if narrower and not (part := self.decided(reading, narrower))[1].status.fails:
                return self._partly(reading, statement, verdict, *part)
        return None

    def _tried_in_time(self, reading: Reading) -> Ruling | None:
        try:
            return self._tried(reading, is_promising=False)
        except OutOfTime:
            verdict = Verdict(Status.UNDECIDED, "out of time", "Out of time.")
            return self._ruling(reading, reading.on(reading.domain), verdict)

    def _partly(
        self,
        reading: Reading,
        statement: Comparison,
        verdict: Verdict,
        part: Comparison,
        there: Verdict,
    ) -> Ruling:
        """The step fails on its domain, but not on a part of it."""
        ranges = reading.ranges
        kinds = statement.domain.kinds
        is_stated = all(symbol.name in ranges.firm for symbol in free_symbols(reading.plain))
        is_plain = Kind.COMPLEX not in kinds.values() and not arbitrary_in(reading.plain)
        is_stated |= bool(ranges.firm) and self.step.site.sentence.block.role is Role.THEOREM
        is_error = is_stated and is_plain and verdict.status is Status.REFUTED
        is_error &= (
            not holds_form(reading.plain)
            and reading.is_sure
            and reading.is_unambiguous
            and not any(side.choices.ambiguities for side in self.step.sides())
            and self.step.is_asserted
        )
        if self.step.told.asserted or (
            is_error and there.status.holds and not evidence.objection(reading, self.prober)
        ):
            mended = (Suggestion(str(statement_of(part)), there.status),) * there.status.holds
            return self._alarm(reading, statement, verdict, "its conditions are stated", mended)
        if not there.status.holds:
            return self._ruling(reading, part, there)
        if not (is_stated or is_suspect(reading)) and reading.plain.operator != "=":
            return self._unjudged("not checked", self._lacking(reading))
        reason = f"it is {there.status} where {part.domain}"
        settle = f"{_COMMENT} where {part.domain}"
        return self._doubt(reading, statement, verdict, reason, 0.4 if is_stated else 0.15, settle)

    def _failed(self, failing: list[Reading], *, is_open: bool = False) -> Ruling:
        """An alarm if something shows that a failing reading is the right one; else a doubt."""
        step = self.step
        failing = sorted((r for r in failing if r.has_known_letters), key=implausibility)
        vouched = [reading for reading in failing if reading.is_vouched] or [Reading(step)]
        if excused := self._not_meant_exactly(vouched):
            return excused
        formula = next((r for r in vouched if self.is_steady(r) and evidence.is_formula(r)), None)
        is_plain = not any(side.choices.ambiguities for side in step.sides())
        formula = formula if not is_open and (self.is_complete or is_plain) else None
        steady = (r for r in failing if self.is_steady(r) or is_counting(r))
        found = self._repair([*filter(None, [formula]), *filter(is_repairable, steady)])
        repair = found.repair if found and not found.rival else None
        hint = found.repair if found and found.repair.reading.is_vouched else None
        # That it does not follow from one earlier equation says nothing.
        whole = (r for r in vouched if r.premise is None and not r.is_termwise)
        plainest = next(whole, Reading(step))
        reading = repair.reading if repair else formula or (hint.reading if hint else plainest)
        is_near_miss = hint is not None and size_of(reading.written) > _LEAST_NEAR_MISS
        if not (repair or formula or is_near_miss or step.told.asserted or is_suspect(reading)):
            return self._unjudged("not checked", self._lacking(reading))
        statement, verdict = self.on_its_domains(reading)
        if not verdict.status.fails:
            if arbitrary_in(reading.plain):
                return self._unjudged("not checked", self._lacking(reading))
            return self._ruling(reading, statement, verdict)
        mended = found.suggestions if found and found.repair.reading is reading else ()
        sign = evidence.sign_of_error(reading, verdict, self, repair, is_formula=reading is formula)
        objection = evidence.objection(reading, self.prober, repair, self._is_confirmed(repair))
        if step.told.asserted:
            sign, objection = "a comment says that it is meant so", ""
        if sign and not objection:
            mended = mended or self._refitted(statement, verdict)
            return self._alarm(reading, statement, verdict, sign, mended)
        rank = 0.2 + 0.35 * bool(sign) + 0.2 * bool(mended) + 0.1 * (step.left > 0)
        rank += 0.1 * (not reading.lone) - 0.1 * bool(arbitrary_in(reading.plain))
        rank -= 0.05 * (is_name(reading.written.lhs) + (not reading.is_sure))
        lone = sorted(str(key) for key in reading.lone if isinstance(key, e.Symbol))
        settle = f"{_COMMENT} {lone[0]} := ..." if lone else f"{_COMMENT} assert"
        reason = objection or (found.rival if found and mended else "") or _UNSAID
        ruling = self._doubt(reading, statement, verdict, reason, max(rank, 0.01), settle)
        return ruling._replace(suggestions=mended)

    def _not_meant_exactly(self, readings: list[Reading]) -> Ruling | None:
        step, best = self.step, readings[0]
        if rounded := next(filter(None, map(self._rounded, readings[:3])), None):
            return rounded
        if step.site.modulus and unknowns_of(best.plain):
            return self._unjudged("not checked", self._lacking(best))
        if step.is_approximate and not is_far_off(best, self.prober):
            return self._unjudged("not checked", "Not checked: it does not say how close it is.")
        reason = f"The text gives it as {step.site.use.phrase}, and it is no identity."
        return None if step.is_asserted else self._unjudged("not asserted", reason)

    def _rounded(self, reading: Reading) -> Ruling | None:
        """Numbers with decimals agree if they do to the last digit, or as far as these can."""
        relation, rounding = reading.relation, rounding_of(reading, self.prober)
        if rounding is None or rounding.bound is None:
            return None
        gap = abs(e.Add((relation.lhs, e.Neg(relation.rhs))))
        statement = Comparison(gap, "<=", e.Num(rounding.bound), Domain())
        verdict = decide(statement, replace(self.options, timeout=self.seconds(DECIDING)))
        is_last = rounding.bound == rounding.unit
        how = "to its last digit" if is_last else "as far as its rounded decimals allow"
        said = f"It is right {how}.\n{verdict.evidence}"
        return (
            self._ruling(reading, statement, replace(verdict, evidence=said))
            if verdict.status.holds
            else None
        )

    def _repair(self, readings: list[Reading]) -> _Found | None:
        """The first repair that holds and has no rival; else the first that holds."""
        found, left = None, _MOST_FALSE_REPAIRS
        rivals: dict[Reading, str] = {}
        if not readings or readings[0].written.operator != "=" or self.step.is_approximate:
            return None
        # Most steps that fail with something unknown in them rest on words, and have no slip.
        allowance = REPAIRING if any(is_closed(r) and r.is_vouched for r in readings) else _GUESSING
        with suppress(OutOfTime), time_limit(self.seconds(allowance)):
            for repair in repairs(self.step, list(dict.fromkeys(readings)), self.prober):
                # What explains a reading's failure does so whichever way that is mended.
                other = rivals[repair.reading] = rivals.get(repair.reading) or rival(repair)
                if other and self._is_confirmed(repair):
                    other = rival(repair, is_confirmed=True)
                if other and found:
                    continue
                statement, verdict = self.on_its_domains(repair.mended)
                if verdict.status.holds:
                    text = str(statement_of(statement))
                    is_real = not other or outline(statement.lhs) != outline(statement.rhs)
                    suggested = (Suggestion(text, verdict.status, repair.change),) * is_real
                    found = _Found(repair, other, suggested)
                    if not other or has_no_values(repair.mended.plain):
                        break
                elif not (left := left - 1):
                    break
        return found

    def _is_confirmed(self, repair: Repair | None) -> bool:
        """Whether the sides before and after the one that it mends are equal.

        They are so in a true chain too, by the facts that it uses. So none may be brought in.
        """
        if repair is None:
            return False
        place = self.step.right if repair.side is self.step.rhs else self.step.left
        if place not in self._bypasses:
            self._bypasses[place] = evidence.bypass(place, self)
        found, sites = self._bypasses[place], {rule.site for rule in repair.mended.used}
        return found is not None and all(
            rule.is_sure_at(self.step.site) or (rule.site in sites and found.is_vouched)
            for rule in found.used
        )

    def _refitted(self, statement: Comparison, verdict: Verdict) -> tuple[Suggestion, ...]:
        """The repairs of any claim, such as a missing factor, which know nothing of its source."""
        if verdict.status is not Status.REFUTED:
            return ()
        with suppress(Exception):  # The error stands without them.
            return self.checked(suggest, statement_of(statement), self.seconds(_REFITTING), verdict)
        return ()

    def _lacking(self, reading: Reading) -> str:
        relation = written_out((Reading(self.step) if reading.manner.random else reading).relation)
        keys = unknowns_of(relation.lhs) ^ unknowns_of(relation.rhs) or arbitrary_in(relation)
        parts = (node for node in walk(relation) if isinstance(node, e.Expr))
        names = sorted({*{key_of(p): str(p) for p in parts if key_of(p) in keys}.values()})
        listed = ", ".join(names[:6]) or "its terms"
        return f"Not checked: it rests on more about {listed} than the formulas before it give."

    def _unjudged(self, method: str, reason: str) -> Ruling:
        reading = Reading(self.step)
        statement = reading.on(reading.ranges.widest)
        return self._ruling(reading, statement, Verdict(Status.UNDECIDED, method, reason))

    def _alarm(
        self,
        reading: Reading,
        statement: Comparison,
        verdict: Verdict,
        sign: str,
        mended: tuple[Suggestion, ...],
    ) -> Ruling:
        verdict = self._at_ordinary_values(reading, statement, verdict)
        verdict = replace(verdict, evidence=f"{verdict.evidence}\nThe reading is trusted: {sign}.")
        return self._ruling(reading, statement, verdict)._replace(suggestions=mended)

    def _at_ordinary_values(
        self, reading: Reading, statement: Comparison, verdict: Verdict
    ) -> Verdict:
        """A counterexample with p = -1 or n = 0 looks like a quibble, so another is sought."""
        found, domain = verdict.counterexample, statement.domain
        if found is None or not any(v == "0" or v[0] == "-" for _, v in found.at):
            return verdict
        bounded = free_symbols(e.All(domain.conditions))
        fractions = [s for s, kind in domain.variables if kind is Kind.REAL and s not in bounded]
        where = [s > 0 for s, kind in domain.variables if kind is not Kind.COMPLEX]
        part = Domain(domain.variables, (*domain.conditions, *where, *(s < 1 for s in fractions)))
        with suppress(OutOfTime):
            other = self._verdict(reading, reading.on(part), self.seconds(_RETRYING))
            return other if other.status is Status.REFUTED else verdict
        return verdict

    def _doubt(
        self,
        reading: Reading,
        statement: Comparison,
        verdict: Verdict,
        reason: str,
        rank: float,
        settle: str,
    ) -> Ruling:
        text = f"It fails as read, but {reason}. As read: {verdict.evidence}"
        doubt = Verdict(
            Status.UNDECIDED, "reading", text, verdict.counterexample, doubt=round(rank, 2)
        )
        ruling = self._ruling(reading, statement, doubt)
        return ruling._replace(passage=replace(ruling.passage, settle=settle))

    def _ruling(self, reading: Reading, statement: Comparison, verdict: Verdict) -> Ruling:
        step, given = self.step, reading.given
        notes = {
            f"Against the usual reading: not so that {note[0].lower()}{note[1:]}"
            if note in reading.manner.flipped
            else note: None
            for side in step.sides(reading.manner)
            for note in side.choices.notes
        }
        notes |= dict.fromkeys(reading.notes)
        if verdict.counterexample and arbitrary_in(reading.plain):
            notes["The values are those for one example of its unknown functions."] = None
        if step.right > step.left + 1:
            notes["The sides between these two were not read."] = None
        if (
            verdict.status.holds
            and statement.domain.conditions
            and statement.domain != reading.ranges.widest
        ):
            notes["The text does not state all of these conditions."] = None
        if given and verdict.method not in ("not checked", "not asserted"):
            verdict = replace(verdict, evidence=f"{verdict.evidence}\nGiven: {'; '.join(given)}.")
        rests_on = {
            id: step.manuscript.place(rule.site, step.site)
            for rule in reading.used
            if rule.site.order <= step.site.order
            for id in step.manuscript.claims_between(rule.site, rule.sides)
        }
        passage = replace(self.passage, given=given, rests_on=tuple(rests_on.items()))
        return Ruling(statement_of(statement), " ".join(notes), passage, verdict)
