"""Readings in which a step would hold, but says nothing or is not what its author meant."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from checkers.functions.registry import declared
from checkers.language import expr as e
from checkers.language.building import ZERO
from checkers.language.forms import Order, holds_form
from checkers.language.traversal import children, free_symbols, map_children, walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.latex.tokens import spelled
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.sites import Use
from ladderproof.reading.referee.calculus import has_antiderivative
from ladderproof.reading.referee.deriving.outlines import (
    is_rearranged,
    is_same,
    outline,
    size_of,
    with_dummies,
)
from ladderproof.reading.referee.forms import entries_of, has_no_values, is_asymptotic
from ladderproof.reading.referee.probing import FAILING, Outcome, Prober, points_in
from ladderproof.reading.referee.readings import Reading, is_vouched_for
from ladderproof.reading.referee.rules import Rule, replaced, written_out
from ladderproof.reading.unknowns import is_name, key_of, stem_of, unknowns_of

# The size, in nodes, from which an equation does not hold by chance.
_TELLING = 9


def idleness(reading: Reading) -> str:
    """Why there is nothing to check in the step, if there is not."""
    step, written, plain = reading.step, reading.written, reading.plain
    sides = written if reading.used or has_antiderivative(written) else reading.relation
    # Dots have their general term from the terms that are written, so these are checked.
    is_spelled = any(t.text == "..." for t in step.tokens) and not arbitrary_in(written)
    is_alike = with_dummies(sides.lhs) == with_dummies(sides.rhs)
    if is_alike and unknowns_of(written) and not is_spelled:
        return "its two sides are read as the same thing"
    if _has_commutator(plain) and plain == written_out(reading.relation):
        return "it would hold for numbers, but its letters may not commute"
    for rule in reading.used:
        stated = rule.relation if reading.premise is None else reading.premise
        is_instance = not rule.is_premise and _is_general(written)
        is_instance |= not {stated.lhs, stated.rhs}.isdisjoint((written.lhs, written.rhs))
        is_instance &= len(reading.used) == 1 and outline(plain.lhs) == outline(plain.rhs)
        is_defining = rule.site.order > step.site.order or (rule.equation and rule.equation.formal)
        is_instance |= bool(is_defining) and is_rearranged(stated, written)
        is_varied = rule.said not in ("", str(stated))
        if not is_varied and (is_instance or is_same(stated, written)):
            return f"it says again what {step.manuscript.place(rule.site, step.site)} says"
    return ""


def _has_commutator(relation: e.Relation) -> bool:
    """Whether it has AB - BA, in letters that may be operators."""
    for terms in (node.terms for node in walk(relation) if isinstance(node, e.Add)):
        taken = [t.arg.factors for t in terms if isinstance(t, e.Neg) and isinstance(t.arg, e.Mul)]
        for pair in (t.factors for t in terms if isinstance(t, e.Mul) and len(t.factors) == 2):
            are_marked = all(is_name(f) and (str(f)[0].isupper() or "_hat" in str(f)) for f in pair)
            if are_marked and pair[0] != pair[1] and pair[::-1] in taken:
                return True
    return False


def _is_general(relation: e.Relation) -> bool:
    names = (side for side in (relation.lhs, relation.rhs) if is_name(side))
    return any(all(isinstance(a, e.Symbol) for a in getattr(n, "args", ())) for n in names)


def is_contrived(reading: Reading, prober: Prober) -> bool:
    """Whether it holds through what it borrows, or through an example, and not as it is meant."""
    tests = _vanishes, _is_circular, _is_special_case, _is_far_fetched, _is_one_of_many, _turns
    is_idle = _needs_a_sign(reading, prober) or _is_swamped(reading, prober)
    return is_idle or any(test(reading, prober) for test in tests if reading.used)


def _is_swamped(reading: Reading, prober: Prober) -> bool:
    """At a limit that was only guessed, its error may be as large as all the terms beside it."""
    written, plain = reading.written, reading.plain
    terms = plain.rhs.terms if isinstance(plain.rhs, e.Add) else (plain.rhs,)
    bounded = e.Add((plain.lhs, *(term for term in terms if not isinstance(term, Order))))
    limit = next((getattr(term, "limit", None) for term in terms if isinstance(term, Order)), None)
    if limit is not None and unknowns_of(bounded) and limit.var not in free_symbols(bounded):
        return True  # Its letters depend on the variable, or there would be nothing to bound.
    is_guessed = is_asymptotic(written) and reading.step.site.limit is None
    has_main_term = not all(isinstance(term, Order) for term in terms)
    if not (is_guessed and has_main_term and len(unknowns_of(plain)) > 1):
        return False
    with suppress(Fault):
        doubled = replace(reading, edited=e.Relation("=", 2 * written.lhs, written.rhs))
        return prober.outcome(doubled.plain, doubled.domain) is Outcome.AGREES
    return False


def _needs_a_sign(reading: Reading, prober: Prober) -> bool:
    """The example of an arbitrary function is positive, which must settle no |a_n| or Re f."""
    plain = reading.plain
    calls = [(node, declared(node)) for node in walk(plain) if isinstance(node, e.Call)]
    bent = [call for call, function in calls if function.choice or function.jumps]
    parted = [call for call, function in calls if function.continuous and not function.choice]
    return any(
        prober.outcome(_scaled(plain, function, factor), reading.domain) in FAILING
        for found, factor in ((bent, e.as_expr(-10_000)), (parted, 1 + 2 * e.Constant("I")))
        for function in arbitrary_in(e.Add(tuple(found)))
    )


def _scaled(tree: Any, function: e.Definition, factor: e.Expr) -> Any:
    tree = map_children(tree, lambda part: _scaled(part, function, factor))
    return factor * tree if isinstance(tree, e.Apply) and tree.definition is function else tree


def _vanishes(reading: Reading, prober: Prober) -> bool:
    """Both sides have become 0, and neither is written so; or those of a bound are the same."""
    plain, sides = reading.plain, (reading.written.lhs, reading.written.rhs)
    if plain.operator != "=":
        return bool(unknowns_of(plain)) and prober.is_zero(plain.lhs - plain.rhs, reading.domain)
    is_written = ZERO in sides or any(spelled(s) == "0" for s in reading.step.site.chain.sides)
    if is_written or reading.is_solution or (reading.is_sure and not unknowns_of(plain)):
        return False
    entries = entries_of(plain) if holds_form(plain) and not has_no_values(plain) else [plain]
    return all(
        prober.is_zero(s, reading.domain) for r in entries or [plain] for s in (r.lhs, r.rhs)
    )


def _is_circular(reading: Reading, _: Prober) -> bool:
    """What comes later may have been got from the step, unless the text brings it in."""
    own, manuscript = reading.step.site, reading.step.manuscript
    for rule in (rule for rule in reading.used if rule.site.order > own.order):
        site = rule.site
        is_assumed = site.sentence is own.sentence and site.use is not Use.ASSERTION
        is_next = site.sentence.index <= own.sentence.index + 1 and not site.formula.display
        is_assumed |= is_next and site.before[-1:] == ["here"]
        is_beside = site.formula is own.formula and bool(rule.equation and rule.equation.formal)
        if not is_beside and (
            prose.derives(site.before[-4:]) or not (site.is_formal or is_assumed)
        ):
            return True
        if manuscript.claims_between(site, rule.sides):
            return True
    return False


def _is_special_case(reading: Reading, prober: Prober) -> bool:
    """A letter has got a number, though the step is still an equation in that letter."""
    step, written = reading.step, reading.written
    values = [rule for rule in reading.used if rule.is_value]
    for rule in values:
        is_said = rule.site.is_formal or rule.site.is_told or step.site.proves(rule.site)
        is_said |= rule.site.sentence is step.site.sentence and rule.site.use is Use.CASE
        counts = [_uses(rule, side) for side in (written.lhs, written.rhs)]
        is_solved = all(counts) or (sum(counts) > 1 and ZERO in (written.lhs, written.rhs))
        if not is_said and (written.operator != "=" or (is_solved and not step.left)):
            return True
    zeros = {rule.head for rule in values if rule.body == ZERO}
    sides = (written.lhs, written.rhs)
    notes = {note for side in step.sides(reading.manner) for note in side.choices.ambiguities}
    if any(note.startswith(f"{stem_of(zero)}(...)") for zero in zeros for note in notes):
        return True  # The factor that vanishes may be a function.
    parts = {part for side in sides for part in _operands(side) if values}
    parts |= {rule.head for rule in reading.used if rule.is_premise and rule is not reading.follows}
    if not reading.is_sure:
        parts |= {n for side in sides for n in walk(side) if isinstance(n, e.Expr) and is_name(n)}
    return any(
        _is_zero(part, reading, prober)
        for part in parts - {*sides}
        if unknowns_of(part) and zeros.isdisjoint(walk(part))
    )


def _uses(rule: Rule, tree: e.Expr) -> int:
    return sum(isinstance(n, e.Expr) and key_of(n) == key_of(rule.head) for n in walk(tree))


def _operands(tree: e.Node) -> Iterator[e.Expr]:
    for part in children(tree) if isinstance(tree, e.Add | e.Mul | e.Neg | e.Div) else ():
        if isinstance(part, e.Expr):
            yield from (part, *_operands(part))


def _is_zero(part: e.Expr, reading: Reading, prober: Prober) -> bool:
    with suppress(Fault):
        alone = replace(reading, edited=e.Relation("=", part, ZERO), follows=None)
        is_given = any(rule.head == part and rule.body == ZERO for rule in alone.used)
        return bool(alone.used) and not is_given and prober.is_zero(alone.plain.lhs, reading.domain)
    return False


def _from_afar(reading: Reading) -> list[Rule]:
    """The rules that the text neither points to nor gives as the definitions in force."""
    step = reading.step
    return [
        rule
        for rule in reading.used
        if not step.site.points_to(rule.site)
        if not (rule.is_sure_at(step.site) and is_vouched_for(rule, step))
    ]


def is_beyond_reach(reading: Reading) -> bool:
    """A bound or a short equation may hold by chance, if any equation from afar may be tried."""
    is_weak = reading.written.operator != "=" or size_of(reading.written) < _TELLING
    return is_weak and not reading.is_vouched


def _is_far_fetched(reading: Reading, prober: Prober) -> bool:
    """Where the text does not point to an equation, the step itself must single it out."""
    for rule in _from_afar(reading):
        if reading.written.operator != "=" or rule.is_value:
            return True
        if is_indifferent(reading, rule, prober):
            return True
    return False


def is_indifferent(reading: Reading, rule: Rule, prober: Prober) -> bool:
    """Whether the step would do as well with twice the value that the rule gives."""
    offer = tuple(
        (key, replace(each, body=2 * each.body) if each.equation is rule.equation else each)
        for key, each in reading.offer
    )
    return not rule.is_premise and _agrees(replace(reading, offer=offer), prober)


def _is_one_of_many(reading: Reading, prober: Prober) -> bool:
    """The step gives a particular solution, and the premise does not fix its coefficients."""
    if not reading.is_solution or reading.premise is None:
        return False
    written = reading.written
    known = free_symbols(reading.premise) | free_symbols(written.lhs) | {*map(e.Symbol, "eitx")}
    terms = written.rhs.terms if isinstance(written.rhs, e.Add) else (written.rhs,)
    return written.rhs == ZERO or any(
        _agrees(replace(reading, edited=replaced(written, term, 2 * term)), prober)
        for term in terms
        if not any(_is_free_constant(f, known) for f in (term, *_operands(term)))
    )


def _turns(reading: Reading, prober: Prober) -> bool:
    """A bound is multiplied by letters that are taken to be positive, but the text says no."""
    if reading.follows is None or reading.written.operator == "=":
        return False
    factor = reading.plain.rhs.factors[0] if isinstance(reading.plain.rhs, e.Mul) else ZERO
    values = [prober.value(factor, point) for point in ({}, *points_in(reading.domain))]
    return len({value.real > 0 for value in values if not isinstance(value, Outcome)}) > 1


def _is_free_constant(tree: e.Expr, known: frozenset[e.Symbol]) -> bool:
    return is_name(tree) and free_symbols(tree).isdisjoint(known)


def _agrees(reading: Reading, prober: Prober) -> bool:
    with suppress(Fault):
        return prober.outcome(reading.plain, reading.domain) is not Outcome.DIFFERS
    return False
