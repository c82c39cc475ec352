"""The small changes that make a failing step an identity."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from difflib import SequenceMatcher
from fractions import Fraction
from functools import cache, partial
from math import inf, pi
from typing import NamedTuple

from checkers.budget import check_time
from checkers.claims.claim import Change
from checkers.language import expr as e
from checkers.language.traversal import free_symbols, walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.latex.tokens import Tokens, as_latex, split
from ladderproof.reading.paper.notation import Manner
from ladderproof.reading.referee.deriving.outlines import outline, size_of
from ladderproof.reading.referee.domains import counting_variables
from ladderproof.reading.referee.failing.screen import Screen, outgrows_its_order
from ladderproof.reading.referee.failing.slips import Kind, Slip, letters_in, slips
from ladderproof.reading.referee.forms import has_no_values
from ladderproof.reading.referee.plausibility import is_general, loose_ends
from ladderproof.reading.referee.probing import Outcome, Prober, points_in
from ladderproof.reading.referee.readings import Reading
from ladderproof.reading.referee.step import Step
from ladderproof.reading.referee.vacuity import is_contrived
from ladderproof.reading.unknowns import stems_of, unknowns_of

_MOST_SLIPS, _MOST_SLOW_SLIPS, _MOST_LETTERS = 900, 25, 10
# By a slip's rank, in how many readings it is tried; and how much later in each further one.
_BREADTH, _LATER = (12, 10, 8, 6, 4, 2, 2, 1, 1), 0.4
# A run of so many tokens on both sides is a copy, and a slip within it is this much less likely.
_COPY, _COPIED = 7, 3
_FACTORS = {"": 1.0, r"\pi": pi, r"\frac{1}{\pi}": 1 / pi, r"\sqrt{2}": 2**0.5}
_LARGEST_FACTOR = 120


class Repair(NamedTuple):
    """A slip in one side of the step, and the reading in which mending it gives an identity."""

    slip: Slip
    side: Tokens
    reading: Reading
    mended: Reading

    @property
    def change(self) -> Change | None:
        """The author's line, mended; None if the slip is in a macro or in another display."""
        step = self.reading.step
        sources = step.manuscript.sources
        change = self.slip.change(self.side, sources)
        own = sources.source("", step.first, step.last)
        is_own = change and change.file == own.file and own.lines[0] <= change.line <= own.lines[1]
        return change if is_own else None


def repairs(step: Step, readings: Sequence[Reading], prober: Prober) -> Iterator[Repair]:
    """The small changes after which the sides agree at the probed points, the likeliest first."""
    screens = [Screen(reading, prober) for reading in readings[: _BREADTH[0]]]
    # Only a letter can tie up a loose one.
    tied = [screen for screen in screens if not loose_ends(screen.reading)]
    found = [
        (rank, slip, side, (screens if slip.kind is Kind.LETTER else tied)[: _BREADTH[rank]])
        for rank, slip, side in _ranked(step, readings[0])
    ]
    found += [(5, slip, step.rhs, [each]) for each in tied for slip in _constant_factor(each)]
    found = sorted((each for each in found if each[3]), key=lambda each: each[0])
    is_slow = any(has_no_values(s.reading.plain) and not s.sees_order for s in screens)
    trials = [
        (rank + _LATER * place, slip, side, screen)
        for rank, slip, side, tried in found[: _MOST_SLOW_SLIPS if is_slow else _MOST_SLIPS]
        for place, screen in enumerate(tried)
    ]

    @cache
    def edited(slip: Slip, name: str, manner: Manner) -> e.Relation | None:
        with suppress(Fault):
            return step.relation(manner, **{name: slip.mended(getattr(step, name))})
        return None

    def is_repair(slip: Slip, name: str, screen: Screen) -> bool:
        reading, relation = screen.reading, edited(slip, name, screen.reading.manner)
        mended = replace(reading, edited=relation)
        with suppress(Fault):
            is_found = relation is not None and _agrees(mended, screen)
            return is_found and not _is_degenerate(mended, reading, prober)
        return False

    keys = {screen: prober.shelf.key(partial(_essence, screen.reading)) for screen in screens}
    for _, slip, side, screen in sorted(trials, key=lambda each: each[0]):
        check_time()
        name, reading = "rhs" if side is step.rhs else "lhs", screen.reading
        trial = partial(is_repair, slip, name, screen)
        if prober.shelf.under(keys[screen] and (keys[screen], name, *slip[1:]), trial):
            mended = replace(reading, edited=edited(slip, name, reading.manner))
            yield Repair(slip, side, reading, mended)


def _essence(reading: Reading) -> object:
    """All that tells which changes mend it. No rule is reached behind one that always fits."""
    stems, reached = stems_of(reading.written), []
    stems.update(*(stems_of(rule.relation) for rule in reading.used))
    closed = set()
    for key, rule in reading.offer:
        if key not in closed and stems_of(rule.head) - stems_of(e.Add(rule.parameters)) <= stems:
            reached.append((rule.relation, rule.parameters, rule.where, rule in reading.used))
            stems |= stems_of(rule.body)
            fits_all = set(getattr(rule.head, "args", ())) <= set(rule.parameters)
            closed |= {key} if fits_all and not rule.is_series else set()
    manner, ranges = reading.manner, reading.ranges
    texts = [token.text for token in reading.step.tokens], sorted(manner.flipped)
    how = manner.standard, manner.random, reading.is_sure, reading.is_vouched
    return texts, how, reading.written, reading.plain, reached, ranges.stated, ranges.told


def _ranked(step: Step, reading: Reading) -> Iterator[tuple[int, Slip, Tokens]]:
    borrowed = (token for rule in reading.used for side in rule.sides for token in side)
    letters = letters_in([*step.tokens, *borrowed])[:_MOST_LETTERS]
    sides = step.rhs, step.lhs
    right, left = ([token.text for token in side] for side in sides)
    runs = SequenceMatcher(None, right, left, autojunk=False)
    copies = [run for run in runs.get_matching_blocks() if run.size >= _COPY]
    for place, side in enumerate(sides):
        if place and is_general(reading.written.lhs) and not is_general(reading.written.rhs):
            continue  # The slip is in the formula, and not in its name.
        copied = {at for run in copies for at in range(run[place] + 1, run[place] + run.size - 1)}
        for rank, slip in slips(side, letters):
            yield rank + _COPIED * (slip.start in copied), slip, side


def _constant_factor(screen: Screen) -> Iterator[Slip]:
    """The simple number that the right side lacks, to judge by one point."""
    (lhs, rhs), side = screen.sides, screen.reading.step.rhs
    ratio = (lhs / rhs).real if rhs and unknowns_of(screen.reading.plain) else 0
    for latex, value in _FACTORS.items() if 0 < abs(ratio) < inf else ():
        number = Fraction(abs(ratio) / value).limit_denominator(_LARGEST_FACTOR)
        if number.numerator <= _LARGEST_FACTOR and abs(number * value / abs(ratio) - 1) < 1e-9:
            top, bottom = number.as_integer_ratio()
            size = rf"\frac{{{top}}}{{{bottom}}}" if bottom > 1 else str(top) * (top > 1)
            is_bare = split(side, ("+", "-"))[1] or side[0].text.isdigit()
            whole = rf"\left({as_latex(side)}\right)" if is_bare else as_latex(side)
            yield Slip(Kind.NUMBER, 0, len(side), f"{'-' * (ratio < 0)}{size}{latex} {whole}")


def _agrees(mended: Reading, screen: Screen) -> bool:
    prober = screen.prober
    if not screen.passes(mended.written) or len(mended.lone) > len(screen.reading.lone):
        return False
    if has_no_values(mended.plain):
        if screen.sees_order and outgrows_its_order(mended, prober):
            return False
        return prober.outcome(mended.plain, mended.domain) is Outcome.AGREES
    if prober.at(mended.plain, screen.point) is not Outcome.AGREES:
        return False
    outcomes = [prober.at(mended.plain, point) for point in points_in(mended.domain)[:4]]
    is_enough = outcomes.count(Outcome.AGREES) >= min(2, len(outcomes))
    return is_enough and outcomes.count(Outcome.DIFFERS) <= (not counting_variables(mended.plain))


def _is_degenerate(mended: Reading, reading: Reading, prober: Prober) -> bool:
    """Whether the change makes the step say nothing, as a factor 0 or an empty range does."""
    relation, domain = mended.plain, mended.domain
    ranged = e.DefiniteIntegral | e.BigSum | e.BigProduct
    empty = [n for n in walk(relation) if isinstance(n, ranged) and n.lower == n.upper]
    if any(node not in walk(reading.plain) for node in empty):
        return True
    if arbitrary_in(reading.written) and not arbitrary_in(mended.written):
        return True
    if _cancellations(mended.written) > _cancellations(reading.written):
        return True
    changed = set(walk(mended.written)) - set(walk(reading.written))
    calls = [node for node in changed if isinstance(node, e.Call) and not unknowns_of(node)]
    if any(prober.is_zero(call, domain) for call in calls if not free_symbols(call)):
        return True
    if is_contrived(mended, prober):
        return True
    sides = (relation.lhs, relation.rhs)
    if not prober.is_zero(relation.lhs, domain):
        return False
    longer = max(sides, key=size_of)
    terms = longer.terms if isinstance(longer, e.Add) else (longer,)
    was_zero = e.as_expr(0) in (reading.plain.lhs, reading.plain.rhs)
    return not was_zero or len(terms) < 2 or any(prober.is_zero(term, domain) for term in terms)


def _cancellations(tree: e.Node) -> int:
    """How many parts nobody would write: a - a, a/a, 0 a, a^0, 1^a, 2 + 1 and their like."""
    count = 0
    for node in walk(tree):
        if isinstance(node, e.Mul | e.Div):
            above, below = _above_and_below(node)
            count += len(above & below)
        match node:
            case e.Pow(e.Num(1), _) | e.Pow(_, e.Num(0)) | e.Div(e.Num(0), _):
                count += 1
            case e.Div(e.Num() as top, bottom):
                count += top == bottom
            case e.Call("sqrt", (e.Num(1),)) | e.DerivativeAt(e.Num()):
                count += 1
            case e.Add((e.Num(), e.Num() | e.Neg(e.Num()))) if unknowns_of(tree):
                count += 1  # Among letters, nobody leaves 2 + 1 standing.
            case e.Mul(factors):
                count += e.as_expr(0) in factors
            case e.Add((other, e.Neg(term))) | e.Add((e.Neg(term), other)):
                count += outline(term) == outline(other)
    return count


def _above_and_below(tree: e.Expr) -> tuple[set[str], set[str]]:
    """The outlines of a product's factors on either side of the line, but for numbers."""
    match tree:
        case e.Mul(factors):
            above, below = zip(*map(_above_and_below, factors), strict=True)
            return set().union(*above), set().union(*below)
        case e.Div(top, bottom):
            upper, lower = _above_and_below(top), _above_and_below(bottom)
            return upper[0] | lower[1], upper[1] | lower[0]
    return {outline(tree)} if unknowns_of(tree) else set(), set()
