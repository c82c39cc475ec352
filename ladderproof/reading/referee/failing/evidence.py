"""Signs that a failing step was read as its author meant it, and is wrong."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from checkers.claims.verdict import Status, Verdict
from checkers.functions.registry import ELEMENTARY
from checkers.language import expr as e
from checkers.language.domain import Kind as VariableKind
from checkers.language.forms import holds_form
from checkers.language.traversal import children, free_symbols, walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary_in
from ladderproof.reading.latex.tokens import enclosed
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.document import Role
from ladderproof.reading.paper.facts import Fact
from ladderproof.reading.paper.sites import MODULAR_QUALM, Use
from ladderproof.reading.referee.chance import has_laws, parameters_of
from ladderproof.reading.referee.deriving.outlines import size_of
from ladderproof.reading.referee.domains import counting_variables
from ladderproof.reading.referee.failing.mending import Repair
from ladderproof.reading.referee.failing.rounding import decimals_in, is_far_off, is_rounded_off
from ladderproof.reading.referee.failing.slips import Kind
from ladderproof.reading.referee.forms import ASYMPTOTIC, is_asymptotic
from ladderproof.reading.referee.plausibility import (
    LEAST_PARTS,
    LONG,
    has_binder,
    is_closed,
    is_general,
)
from ladderproof.reading.referee.probing import Outcome, Prober
from ladderproof.reading.referee.readings import Reading, printed_conditions
from ladderproof.reading.referee.step import Step
from ladderproof.reading.referee.trials import Trials
from ladderproof.reading.unknowns import is_name, unknowns_of

_FAR_OUT, _LIKE_SIZE = (300, 301), 20
_ARITHMETIC = e.Relation, e.Num, e.Add, e.Neg, e.Mul, e.Div, e.Pow
_J = e.Symbol("j")
_NEIGHBOUR_HOLDS = "the step next to it holds when read in the same way"


def sign_of_error(
    reading: Reading, verdict: Verdict, trials: Trials, repair: Repair | None, *, is_formula: bool
) -> str:
    """What shows that a failing reading is right, if anything does."""
    step, relation = reading.step, reading.plain
    free, is_refuted = free_symbols(relation), verdict.status is Status.REFUTED
    if not is_refuted and _divides_by_factorial(relation):
        return ""  # Authors take 1/(-1)! to be 0.
    if trials.outcomes.get(reading) is Outcome.AGREES:
        # It fails, but too slightly or too seldom for probing to see.
        return "it has one variable" * (is_formula and len(free) <= 1 and is_refuted)
    if repair is not None:
        return "one small change makes it an identity"
    holds = partial(_holds_between, reading, trials.prober)
    left, right = step.left, step.right
    is_clear = reading.is_unambiguous and trials.is_steady(reading) and not reading.lone
    is_clear &= reading.premise is None and not reading.is_termwise
    if is_clear and (holds(left - 1, right) or holds(left, right + 1)):
        return "the sides around it are equal"
    is_clear &= reading.is_sure and is_closed(reading) and relation.operator == "="
    is_vouched = is_clear and (holds(left - 1, left) or holds(right, right + 1))
    if not is_refuted:
        # Where both sides are sums or integrals, neither is a formal value of the other.
        is_regrouped = has_binder(relation.lhs) and has_binder(relation.rhs)
        if is_vouched and is_regrouped and e.Constant("I") not in walk(relation):
            return _NEIGHBOUR_HOLDS
        is_finite = e.INFINITY not in (relation.lhs, relation.rhs)
        # A formula is taken at a gap of its own, such as 0/0, by its limit.
        is_lone = len(step.site.chain.relations) == 1 and is_finite and not reading.used
        return "it has no variables" * (is_formula and not free and is_lone)
    if relation.operator != "=" and free:
        is_stated = all(symbol.name in reading.ranges.firm for symbol in free)
        is_stated &= step.site.sentence.block.role is Role.THEOREM
        if not (is_stated or _fails_far_out(reading, trials.prober)):
            return ""
    if is_formula and not _is_other_arithmetic(reading, trials.prober):
        return "everything in it has a known meaning"
    # The first link of a chain may be an equation, which the others work on.
    is_worked = left > 0 or (has_binder(relation) and len(free) == 1)
    # Where one definition is needed for several letters, so may another be.
    is_worked &= len(free) == 1 or not reading.used
    return _NEIGHBOUR_HOLDS * (is_vouched and is_worked and not holds_form(relation))


def _is_other_arithmetic(reading: Reading, prober: Prober) -> bool:
    """Whether digits in a sentence may be no numbers: a slip leaves the sides of a like size."""
    relation = reading.plain
    is_plain = all(isinstance(node, _ARITHMETIC) for node in walk(relation))
    if reading.step.site.formula.display or reading.used or not is_plain:
        return False
    ratio = prober.value(relation.lhs / relation.rhs, {})
    return not isinstance(ratio, Outcome) and not 1 / _LIKE_SIZE < float(abs(ratio)) < _LIKE_SIZE


def _fails_far_out(reading: Reading, prober: Prober) -> bool:
    """Whether an inequality in one index is false for large values too, and not only at first."""
    kinds = reading.domain.kinds
    if list(kinds.values()) != [VariableKind.INTEGER] or reading.lone:
        return False
    points = (dict.fromkeys(kinds, e.as_expr(value)) for value in _FAR_OUT)
    return all(prober.at(reading.plain, point) is Outcome.DIFFERS for point in points)


def _between(step: Step, left: int, right: int) -> Step | None:
    """The equation between two other sides of its chain, if the chain asserts one."""
    signs = step.site.chain.relations
    is_chained = left >= 0 and right <= len(signs) and {s.text for s in signs[left:right]} == {"="}
    return replace(step, left=left, right=right) if is_chained else None


def _holds_between(reading: Reading, prober: Prober, left: int, right: int) -> bool:
    """Whether those sides are equal in the same reading, and are about the same things."""
    with suppress(Fault):
        if step := _between(reading.step, left, right):
            other = replace(reading, step=step)
            is_alike = not other.lone and unknowns_of(other.plain) == unknowns_of(reading.plain)
            return is_alike and prober.outcome(other.plain, other.domain) is Outcome.AGREES
    return False


def bypass(place: int, trials: Trials) -> Reading | None:
    """A reading in which the sides before and after this one of the step's are equal."""
    own = trials.step
    ends = (own.left, place + 1) if place == own.right else (place - 1, own.right)
    with suppress(Fault):
        if (step := _between(own, *ends)) and step.sides():
            return Trials(step, trials.options).search()
    return None


def is_formula(reading: Reading) -> bool:
    """Whether the step can only be meant as an identity: all in it has a meaning, and it
    evaluates a sum, an integral or a special function, or else a theorem states it.
    """
    step, relation = reading.step, reading.plain
    if reading.is_termwise or arbitrary_in(relation) or not reading.is_sure:
        return False
    if not reading.is_unambiguous:
        return False
    if any(symbol.name.startswith(("first", "last")) for symbol in free_symbols(relation)):
        return False  # The reader has made up a range.
    if holds_form(relation):
        return _is_estimate(reading)
    if has_laws(relation):
        # Its parameters may be all that a formula for a moment has.
        own = parameters_of(relation)
        is_general_case = not own or not own.isdisjoint(unknowns_of(relation.rhs))
        is_closed_form = unknowns_of(relation.rhs) <= unknowns_of(relation.lhs)
        return not reading.used and is_general_case and is_closed_form
    block = step.site.sentence.block
    in_theorem = block.role is Role.THEOREM
    free = free_symbols(relation)
    in_result = in_theorem or any(each.proves for each in block.outwards())
    # What a theorem says of a name is as deliberate as a definition.
    implicit = [
        rule
        for rule in reading.used
        if rule.equation and not rule.equation.formal
        if rule.site.sentence.block.role is not Role.THEOREM
    ]
    head = reading.written.lhs
    if isinstance(head, e.DerivativeAt) and not step.site.formula.display:
        head = head.body  # As in "by parts, with g'(x) = cos x".
    is_arithmetic = all(isinstance(node, _ARITHMETIC) for node in walk(relation.rhs))
    if isinstance(head, e.Constant) and step.left == 0 and is_arithmetic:
        return False  # The letter is a name here, or the value is rounded.
    is_head = is_name(head) and step.left == 0
    if is_head and not reading.used and relation.lhs in free_symbols(relation.rhs):
        return False  # It is an equation for the name, or a superscript makes another name.
    if is_head and not in_theorem and (implicit or not (in_result or reading.is_formal)):
        return False
    if not in_result and not all(rule.site.shares_passage(step.site) for rule in implicit):
        return False
    if not free:
        return not all(isinstance(side, e.Num) for side in (relation.lhs, relation.rhs))
    if any(step.manuscript.equations.at(symbol, step.site) for symbol in free):
        return False
    is_special = any(
        isinstance(node, e.Hypergeometric) or node.name not in ELEMENTARY
        for node in walk(relation)
        if isinstance(node, e.Call | e.Hypergeometric)
    )
    is_large = size_of(relation) > 4 * LONG and len(free) <= 3
    if reading.lone:
        is_counted = reading.lone <= counting_variables(relation) and len(reading.lone) < len(free)
        is_stated = in_theorem and all(symbol.name in reading.ranges.firm for symbol in free)
        is_nested = any(reading.lone <= free_symbols(side) for side in (relation.lhs, relation.rhs))
        is_rich = has_binder(relation) or is_special
        return is_nested and is_rich and (is_stated or (in_result and (is_large or is_counted)))
    if in_theorem:
        return step.site.formula.display or has_binder(relation) or is_special
    is_rich = has_binder(relation) or (is_special and (in_result or is_large))
    is_ranged = all(symbol.name in reading.ranges.firm for symbol in free)
    return is_rich and (len(free) <= 2 or is_ranged)


def _is_estimate(reading: Reading) -> bool:
    """Whether it gives the growth of a known expression, and is no bound on a free quantity."""
    step, written = reading.step, reading.written
    if not is_asymptotic(written) or (is_name(written.lhs) and not reading.used):
        return False
    fixed = free_symbols(written) if step.site.limit is not None else frozenset()
    others = free_symbols(reading.plain.lhs) - free_symbols(reading.plain.rhs) - fixed
    if others and len(free_symbols(reading.plain)) > 1:
        return False  # These letters may depend on its variable.
    if not {"not", "no", "nor", "cannot"}.isdisjoint(step.site.sentence.items):
        return False
    if step.sign.text == ASYMPTOTIC:
        # A tilde may leave out constant factors, unless it has one.
        main = step.sides(reading.manner)[1].tree
        return (
            any(_is_constant_factor(node) for node in walk(main)) and len(unknowns_of(written)) == 1
        )
    return size_of(written) >= LEAST_PARTS and (step.site.formula.display or step.left > 0)


def _is_constant_factor(node: e.Node) -> bool:
    factors = (
        node.factors
        if isinstance(node, e.Mul)
        else children(node)
        if isinstance(node, e.Div)
        else ()
    )
    return any(isinstance(f, e.Num | e.Constant) and f != e.as_expr(1) for f in factors)


def _divides_by_factorial(relation: e.Relation) -> bool:
    below = (node.denominator for node in walk(relation) if isinstance(node, e.Div))
    return any(getattr(part, "name", "") == "factorial" for tree in below for part in walk(tree))


def objection(
    reading: Reading, prober: Prober, repair: Repair | None = None, is_confirmed: bool = False
) -> str:
    """Why the document may not be asserting the step exactly and for all values, if it may not.

    A reason counts only if it could account for the `repair`, which has no other rival.
    """
    step, site = reading.step, reading.step.site
    kind, is_far = repair.slip.kind if repair else None, is_far_off(reading, prober)
    qualm = site.qualm or prose.APPROXIMATE * step.is_approximate
    # An approximation drops terms; it changes no sign, coefficient or exponent.
    is_exact = kind not in (None, Kind.SHIFT, Kind.TERM) or is_confirmed
    is_short = size_of(reading.written) <= 2 * LONG and not reading.used
    is_posed = is_short and step.left == 0 and not (is_confirmed or has_binder(reading.plain))
    # What an implication starts from need not follow from anything before it.
    is_premise = _opens_implication(step) and bool(reading.used) and not reading.is_formal
    is_premise &= reading.premise is None
    is_idle = {
        prose.POSED: repair is not None and not (is_posed or is_premise),
        prose.APPROXIMATE: is_exact or is_far or is_asymptotic(reading.plain),
        prose.FORMAL: is_confirmed or kind not in (None, Kind.NUMBER, Kind.LETTER, Kind.TERM),
        MODULAR_QUALM: step.sign.text == r"\equiv" and not unknowns_of(reading.written),
    }
    if qualm and not is_idle.get(qualm):
        return qualm
    powers = (node for node in walk(reading.plain) if getattr(node, "name", "") == "exp")
    if _J in _open_letters(reading) and any(_J in free_symbols(node) for node in powers):
        return "j may be the imaginary unit"
    if any(map(_is_odd_root, walk(reading.plain))):
        return "a root of a negative number may be the real one"
    parts = (n for n in walk(reading.plain) if getattr(n, "name", "") in ("conjugate", "re", "im"))
    if any(map(arbitrary_in, parts)):
        return "its unknown functions were taken to be real"
    # A change that leaves the decimals alone and gives an identity shows that they are exact.
    is_kept = repair and decimals_in(repair.side) == decimals_in(repair.slip.mended(repair.side))
    if decimals_in(step.tokens) and not (is_far or is_kept):
        return "its decimals may be rounded"
    if is_rounded_off(reading, prober):
        return "its whole number may be rounded"
    if not site.formula.display and step.left == 0 and enclosed(step.lhs, "(") is not None:
        return "its bracket may be the argument of the word before it"
    lhs, rhs = reading.written.lhs, reading.written.rhs
    is_added_to = is_name(lhs) and isinstance(rhs, e.Add) and rhs.terms[0] == lhs
    if is_added_to and len(site.chain.sides) == 2:
        return "it may be an assignment"
    if repair is None:
        return _condition(reading)
    # No condition on its letters gives an identity a wrong sign. But it may be solved for one.
    return _equation(reading) if is_posed else ""


def _is_odd_root(node: e.Node) -> bool:
    match node:
        case e.Pow(e.Num(base), e.Num(exponent)):
            return base < 0 and exponent.denominator > 1 and exponent.denominator % 2 == 1
    return False


def _opens_implication(step: Step) -> bool:
    arrows = [token.at for token in step.site.formula.tokens if token.text == r"\implies"]
    return bool(arrows) and step.last < arrows[0]


def _open_letters(reading: Reading) -> frozenset[e.Symbol]:
    return free_symbols(reading.plain) - counting_variables(reading.plain)


def _condition(reading: Reading) -> str:
    """Something that the text may say of its letters, and that it was not read with."""
    step, site = reading.step, reading.step.site
    if not printed_conditions(step)[1]:
        return "the remark printed with it was not understood"
    letters = {symbol.name for symbol in free_symbols(reading.plain)}
    ties = (f for f in site.facts if f.is_equation and not f.loose and f.names <= letters)
    if tie := next((fact for fact in ties if len(fact.names) > 1), None):
        return f"line {step.manuscript.sources.line(tie.at)} ties its letters together"
    if said := _said_of(reading, (f for f in site.facts if f.unread and not f.is_equation)):
        return said
    for other in step.manuscript.sites[max(0, site.order - 4) : site.order + 3]:
        is_setting = other.use is not Use.ASSERTION or other.is_formal
        if other is not site and other.sentence is site.sentence and is_setting:
            for equation in step.manuscript.equations.of_site.get(other, []):
                if equation.head in free_symbols(reading.plain):
                    return f"its sentence gives {equation.head} a value"
    head, rules = reading.written.lhs, reading.used[:1]
    is_passing = not site.formula.display or any(not rule.site.formula.display for rule in rules)
    is_implicit = any(rule.equation and not rule.equation.formal for rule in rules)
    if is_general(head) and step.left == 0 and is_passing and is_implicit:
        return f"{head} may have a new meaning here"
    return _equation(reading)


def _said_of(reading: Reading, facts: Iterable[Fact]) -> str:
    letters = {symbol.name for symbol in _open_letters(reading)}
    for fact in (fact for fact in facts if not fact.loose and fact.names & letters):
        line, names = reading.step.manuscript.sources.line(fact.at), sorted(fact.names & letters)
        return f"what line {line} says of {', '.join(names)} was not understood"
    return ""


def _equation(reading: Reading) -> str:
    """Whether the text singles out one of its letters, or goes on to give it a value."""
    step, site = reading.step, reading.step.site
    if reading.used or len(site.chain.relations) > 1:
        return ""
    for other in step.manuscript.sites[site.order + 1 : site.order + 3]:
        if other.sentence.index <= site.sentence.index + 1 and not other.is_formal:
            for equation in step.manuscript.equations.of_site.get(other, []):
                if equation.head in _open_letters(reading):
                    return f"it may be an equation for {equation.head}"
    return _said_of(reading, (fact for fact in site.facts if fact.singled_out))
