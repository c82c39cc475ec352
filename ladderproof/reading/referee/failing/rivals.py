"""What else than a slip may leave a true step one small change away from an identity.

A misreading or an unsaid fact imitates only some kinds of change. c = 1 looks like a dropped
letter, and a name that is used again like a miscopied formula, but neither turns a sign within
a piece of algebra. A repair is evidence of a slip if it has no such rival.
"""

from __future__ import annotations

from checkers.language import expr as e
from checkers.language.forms import EitherSign, Order, holds_form
from checkers.language.linear import as_linear
from checkers.language.traversal import free_symbols, walk
from ladderproof.reading.latex.arbitrary import arbitrary_in, is_arbitrary
from ladderproof.reading.latex.tokens import Sort, spelled
from ladderproof.reading.latex.unknown.entries import IN_ENTRIES
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.document import Role
from ladderproof.reading.referee.deriving.outlines import outline, size_of
from ladderproof.reading.referee.domains import counting_variables
from ladderproof.reading.referee.failing.mending import Repair
from ladderproof.reading.referee.failing.slips import Kind
from ladderproof.reading.referee.forms import has_no_values
from ladderproof.reading.referee.plausibility import (
    LEAST_PARTS,
    LONG,
    has_binder,
    is_general,
    loose_ends,
)
from ladderproof.reading.referee.readings import Reading, is_vouched_for
from ladderproof.reading.referee.rules import Rule
from ladderproof.reading.referee.step import Step
from ladderproof.reading.unknowns import Key, is_name, key_of, stem_of, terms_in, unknowns_of

# Physicists set these to 1 without a word.
_NATURAL_UNITS = frozenset({"c", "hbar", "G", "k_B"})
# How many formulas around a step are looked at, and how many tokens around a change.
_NEARBY, _AROUND = 6, 6
# More words than in "that is," between two equations may bring in another case.
_LINKING_WORDS = 3


def rival(repair: Repair, *, is_confirmed: bool = False) -> str:
    """An innocent explanation, if there is one.

    A repair `is_confirmed` if the sides before and after the one that it mends are equal. An
    unsaid fact would have to be used and at once undone, so only a misreading is left.
    """
    slip, side, reading, mended = repair
    if has_no_values(mended.plain):
        return "many changes would make it true" * (not _is_in_expansion(repair))
    is_long = size_of(mended.written) > LONG
    is_flipped = reading.manner.flipped and (reading.used or not is_long)
    is_unusual = is_flipped or reading.swapped - {"j"}
    is_fragile = reading.manner.flipped or slip.kind is Kind.LETTER
    if (is_unusual and not is_confirmed) or (is_fragile and not reading.is_unambiguous):
        return "its notation may mean something else"
    if _splits_a_name(repair):
        return "two of its letters may be one name"
    is_reshaped = not unknowns_of(mended.plain) <= unknowns_of(reading.plain)
    if reading.example == IN_ENTRIES and (is_reshaped or slip.latex.strip() == "I"):
        return "its letters may have other shapes"
    sides = mended.written.lhs, mended.written.rhs
    is_trivial = outline(sides[0]) == outline(sides[1]) or bool(arbitrary_in(reading.plain))
    is_trivial &= min(size_of(reading.written), size_of(mended.written)) < LEAST_PARTS
    if is_confirmed and not is_trivial:
        return ""
    if is_confirmed or size_of(reading.plain) < LEAST_PARTS:
        return "so short a formula is near some identity by chance"
    if reading.is_termwise and not _changes_the_total(repair):
        return "a substitution or a term that vanishes may explain it"
    around = spelled(side[max(0, slip.start - 1) : slip.end + 1])
    if holds_form(mended.written, EitherSign) and (r"\pm" in around or r"\mp" in around):
        return "two double signs need not be taken together"
    return _unsaid_fact(repair) or _other_formula(repair)


def _splits_a_name(repair: Repair) -> bool:
    """A power of se(x) or MC_t is read as one of its last letter, so the first lacks one."""
    tokens, slip = repair.reading.step.tokens, repair.slip
    letter = repair.side[slip.start] if slip.start < len(repair.side) else None
    if slip.kind not in (Kind.POWER, Kind.LETTER) or letter is None or letter.sort is not Sort.NAME:
        return False
    places = (at for at, token in enumerate(tokens) if token.text == letter.text)
    uses = [tokens[at : at + 3] for at in places if not at or tokens[at - 1].text not in "^_"]
    is_glued = all(
        use[2:] and use[1].sort is Sort.NAME and not use[1].gap and use[2].text in ("(", "_")
        for use in uses
    )
    return is_glued and len(uses) > 1 and len({use[1].text for use in uses}) == 1


def _changes_the_total(repair: Repair) -> bool:
    """Whether it is outside all sums and integrals; or a sign or a power in a series, which has no
    symmetry to explain that.
    """
    before, after = (
        {node for node in walk(each.written) if isinstance(node, e.Binder)}
        for each in (repair.reading, repair.mended)
    )
    are_series = all(
        isinstance(n, e.BigSum) and isinstance(n.lower, e.Num) and n.upper == e.INFINITY
        for n in before
    )
    is_plain = are_series and repair.slip.kind in (Kind.SIGN, Kind.POWER)
    return bool(before) and (before == after or is_plain)


def _is_in_expansion(repair: Repair) -> bool:
    """Whether it mends one of several terms before an error, which no bound would leave open."""
    old, new = repair.reading.written, repair.mended.written
    terms = new.rhs.terms if isinstance(new.rhs, e.Add) and old.lhs == new.lhs else ()
    is_long = len(terms) > 2 or size_of(new) > LONG
    is_kept = is_long and holds_form(e.Add(terms[-1:]), Order) and not repair.reading.swapped
    is_exact = repair.slip.kind in (Kind.SIGN, Kind.NUMBER) and not repair.reading.used
    return is_kept and is_exact


def _unsaid_fact(repair: Repair) -> str:
    slip, _, reading, mended = repair
    step, written, kind = reading.step, mended.written, slip.kind
    size = size_of(written)
    if arbitrary_in(mended.plain) and _places(reading, kind) != _places(mended, kind):
        return "it may use a symmetry of an unknown function, or one of its values"
    # So short a step gives a value, which the unknowns behind its name may well have here.
    is_value = size_of(reading.written) < LEAST_PARTS and not unknowns_of(reading.written.rhs)
    if (is_value and arbitrary_in(reading.plain)) or (
        kind is Kind.LETTER and _cancels_a_value(repair)
    ):
        return "it may use one of the values of an unknown function"
    is_new = not unknowns_of(written) <= unknowns_of(reading.written)
    if kind is Kind.LETTER and is_new and _arguments(reading) != _arguments(mended):
        return "a name may stand for the same quantity in another variable"
    if outline(written.lhs) == outline(written.rhs):
        # The step then does nothing but this change, as one that uses a fact does.
        is_turned = kind is Kind.SIGN and not {r"\times", r"\wedge"} & {t.text for t in step.tokens}
        if not (step.left > 0 and size > LONG and (is_turned or kind is Kind.NUMBER)):
            return "it may use a fact about the one part in which its sides differ"
    if kind is Kind.TERM:
        powers = (n for n in walk(written) if isinstance(n, e.Pow) and isinstance(n.base, e.Add))
        is_algebra = not (reading.lone or reading.used or arbitrary_in(written)) and any(powers)
        return "a term may vanish here" * (not is_algebra)
    if kind is Kind.LETTER:
        is_clear = not reading.used or size > LONG or _is_derived(reading)
        freed = _one_sided(reading.plain) - _one_sided(mended.plain)
        freed |= loose_ends(reading)
        if reading.premise is not None:
            freed |= unknowns_of(reading.written) - unknowns_of(written)
        if not (is_clear and all(_has_no_value(repair, key) for key in freed)):
            return "one of its letters may have a value here"
    return ""


def _one_sided(relation: e.Relation) -> frozenset[Key]:
    return unknowns_of(relation.lhs) ^ unknowns_of(relation.rhs)


def _places(reading: Reading, kind: Kind) -> set[object]:
    """Where its unknown functions are taken. No fact about a sequence moves an index by one."""
    found: set[object] = set()
    for node in walk(reading.written):
        if isinstance(node, e.BigSum | e.DefiniteIntegral) and arbitrary_in(node.body):
            found |= set() if free_symbols(node.lower) else {node.lower}
        elif isinstance(node, e.Apply) and is_arbitrary(node):
            moved = getattr(node.definition, "subscripts", 0) * (kind in (Kind.NUMBER, Kind.SHIFT))
            found.add((node.definition, node.args[moved:]))
    return found


def _cancels_a_value(repair: Repair) -> bool:
    """Whether it writes a second time, on the same side, a value that the step has once."""
    before, after = (each.written for each in (repair.reading, repair.mended))
    once = (t for t in terms_in(before) if list(walk(before)).count(t) == 1)
    return any(list(walk(side)).count(t) > 1 for t in once for side in (after.lhs, after.rhs))


def _arguments(reading: Reading) -> set[tuple[e.Expr, ...]]:
    terms = terms_in(reading.written)
    return {term.args[getattr(term.definition, "subscripts", 0) :] for term in terms}


def _has_no_value(repair: Repair, key: object) -> bool:
    """Whether a letter that only one side has is not just a constant that was put in there."""
    step, relation = repair.reading.step, repair.reading.written
    if not isinstance(key, e.Symbol):
        return False
    binders = [node for node in walk(relation) if isinstance(node, e.Binder)]
    if any(isinstance(n, e.BigSum | e.BigProduct) and n.var == key for n in binders):
        return True  # An index outside its sum.
    integrals = (node for node in binders if isinstance(node, e.DefiniteIntegral))
    if any(n.var not in (used := free_symbols(n.body)) and key in used for n in integrals):
        return True  # The variable that its integral lacks.
    is_dropped = repair.slip.start == repair.slip.end and repair.side is step.rhs
    if is_dropped and key in counting_variables(relation):
        return True
    facts = [fact for fact in step.site.facts if key.name in fact.names]
    before, after = ([t for t in texts if t == key.name] for texts in _tokens_around(step))
    if not (facts or before or after) and len(step.site.chain.relations) > 1:
        return sum(token.text == key.name for token in step.tokens) == 1  # A stray letter.
    # A letter that has been set to 1 does not come back.
    is_set = any(each.is_constant for each in step.manuscript.equations.anywhere(key))
    is_set |= key.name in _NATURAL_UNITS or any(fact.is_equation for fact in facts)
    return is_dropped and bool(after) and not is_set


def _tokens_around(step: Step) -> tuple[list[str], list[str]]:
    """Those of the formulas just before the step, and just after it."""
    order, sides = step.site.order, step.site.chain.sides
    earlier = step.manuscript.sites[max(0, order - _NEARBY) : order]
    later = step.manuscript.sites[order + 1 : order + 1 + _NEARBY]
    before = [*(site.chain.tokens for site in earlier), *sides[: step.left]]
    after = [*sides[step.right + 1 :], *(site.chain.tokens for site in later)]
    return [t.text for each in before for t in each], [t.text for each in after for t in each]


def _other_formula(repair: Repair) -> str:
    """Names are used again, and the equations of a system or the roots of one look alike."""
    slip, _, reading, mended = repair
    site, written, plain, rules = reading.step.site, mended.written, mended.plain, mended.used
    if not reading.used:
        return ""
    kind = slip.kind
    stale = "what it borrows may no longer be meant here"
    later = (rule for rule in rules if rule.site.sentence.index > site.sentence.index)
    if any(not (rule.equation and rule.equation.formal) for rule in later):
        return stale
    # A change that only steers clear of an equation from afar shows nothing but that this is stale.
    if any(not (r in rules or site.points_to(r.site) or r.site.is_formal) for r in reading.used):
        return stale
    if any(r.site.is_local_beside(site) and not is_vouched_for(r, reading.step) for r in rules):
        return stale
    if reading.is_solution and not site.points_to(reading.used[0].site):
        return stale
    if any(_is_for_another_case(rule, reading) for rule in rules):
        return stale
    if has_binder(written) and not (reading.is_unambiguous or reading.is_sure):
        return "its notation may mean something else"
    printed = reading.written.lhs, reading.written.rhs
    sides = {outline(written.lhs), outline(written.rhs)}
    earlier = [(rule.head, rule.body) for rule in rules]
    earlier += [(p.lhs, p.rhs) for p in [reading.premise] if p is not None]
    equations = [set(map(outline, pair)) for pair in earlier]
    named = [outline(side) for side in printed if unknowns_of(side)]
    is_value = len(named) == 1 and any(named[0] in each for each in equations)
    if not reading.is_sure and (is_value or not unknowns_of(plain)):
        return stale
    is_second = len(rules) == 1 and (
        outline(rules[0].head) in map(outline, printed) or any(map(is_general, printed))
    )
    is_copy = sides in equations or (is_second and outline(plain.lhs) == outline(plain.rhs))
    is_set_off = (is_second or reading.premise is not None) and prose.contrasts(site.before)
    is_set_off |= (
        is_second and kind is Kind.LETTER and not (reading.is_sure or _is_derived(reading))
    )
    if is_set_off or _is_of_a_system(reading):
        return "it may be a second equation, meant for another case"
    is_listed = is_copy and is_general(reading.written.lhs)
    if _is_echoed(repair) and kind is not Kind.LETTER and not is_listed:
        return ""
    is_long = size_of(written) > LONG
    if is_copy or (is_second and not (site.formula.display or is_long or reading.is_formal)):
        return "it may be a second formula for the same thing, meant for another case"
    if slip.end - slip.start == len(repair.side) > 1 and not (is_long or reading.is_formal):
        return stale  # Some factor always makes up for a short formula's other coefficient.
    if not reading.is_vouched:
        # An equation from afar is meant if the mended step does real work with it.
        is_work = is_long or (size_of(plain) > LONG and (bool(rules[1:]) or kind is Kind.SIGN))
        return stale * (is_second or not is_work)
    if size_of(written) < LEAST_PARTS and not (reading.is_sure or rules[1:]):
        return stale
    is_plain = reading.is_sure and not is_second
    return stale * (not (is_plain or is_long or _is_derived(reading) or rules[1:]))


def _is_for_another_case(rule: Rule, reading: Reading) -> bool:
    """Whether an equation is another of the cases listed, a condition or a passing remark."""
    origin, site, lhs = rule.site, reading.step.site, reading.written.lhs
    is_named = any(is_general(s) and key_of(s) is key_of(lhs) for s in (rule.head, rule.body))
    is_instance = is_arbitrary(lhs) and is_named and not is_general(lhs)
    is_instance |= rule.is_premise and is_name(rule.head) and is_name(rule.body) and is_name(lhs)
    if is_instance and origin.formula is site.formula and not prose.derives(site.before[-3:]):
        return True
    is_formal = origin.is_formal or origin.is_told or bool(rule.equation and rule.equation.formal)
    is_tie = is_arbitrary(rule.head) and is_general(rule.head) and is_general(rule.body)
    is_tie &= stem_of(rule.head) != stem_of(rule.body)
    if is_formal:
        return is_tie and origin.is_supposed
    is_passing = not (origin.formula.display or origin.is_standing or site.proves(origin))
    is_passing &= not (isinstance(rule.head, e.Symbol) and unknowns_of(rule.body))
    return is_tie or (is_passing and origin.sentence.paragraph != site.sentence.paragraph)


def _is_of_a_system(reading: Reading) -> bool:
    """Whether it and its premise are rows such as 2x + 3y = 7, with no arrow between them."""
    site, premise = reading.step.site, reading.premise
    if premise is None or site.follows_on or reading.used[0].site.formula is not site.formula:
        return False
    forms = (as_linear(r.lhs) for r in (premise, reading.written) if isinstance(r.rhs, e.Num))
    return [form is not None for form in forms] == [True, True]


def _is_derived(reading: Reading) -> bool:
    """Whether the text offers the step as a consequence of what it borrows."""
    step, site = reading.step, reading.step.site
    is_said = prose.derives(site.before) or bool(site.sentence.cited) or site.follows_on
    is_next = reading.premise is not None and site.order - reading.used[0].site.order == 1
    is_next &= reading.used[0].site.formula is site.formula or len(site.before) <= _LINKING_WORDS
    in_theorem = site.sentence.block.role is Role.THEOREM
    return is_said or is_next or in_theorem or reading.is_formal or step.left > 0


def _is_echoed(repair: Repair) -> bool:
    """Whether the text goes on with the mended formula, and nowhere near with the printed one."""
    slip, side = repair.slip, repair.side
    start, end = max(0, slip.start - _AROUND), slip.end + _AROUND
    printed = spelled(side[start:end])
    mended = spelled(slip.mended(side[:end])[start:])
    before, after = (
        "".join(text for text in texts if text not in "{}")
        for texts in _tokens_around(repair.reading.step)
    )
    is_long = len(side[start:end]) >= 2 * _AROUND
    return is_long and mended in after and printed not in before + after
