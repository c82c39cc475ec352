"""What a sentence does with a statement, and why it may not mean it to be exactly true.

A `lead` is the sentence up to the statement, with `$` for each earlier formula.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from ladderproof.reading.latex.tokens import Sort, outermost
from ladderproof.reading.paper import prose
from ladderproof.reading.paper.document import Formula, Sentence
from ladderproof.reading.paper.sites import MODULAR_QUALM, Use

# Each of these ends what a supposition or a task governs.
_CONSEQUENCE = re.compile(
    r"\b(then|so(?! that)|hence|thus|therefore|consequently|follows|gives?|giving|yields?|get|"
    r"obtain|becom(es?|ing)|rewrite|implies|reduces|simplifies|leads|reads|(?<!for )which|since|"
    r"because|but|show|prove|verify|deduce|conclude|see|"
    r"(?<!^)(?<!must )(?<!want to )(?<!need to )find)\b|;|(,|\band) (we|one|it)\b"
)
_FOR_ALL = r"( ,)?( for (all|any|every|each|some)\b[^,]*( ,)?)?"
_SUPPOSED = re.compile(
    rf"\b(suppose|assume)\b(?!.*\b(so that|induct|(holds|true) for)).*((?<!,)|that is ,|i e ,)$"
    rf"|\b(suppose|assume)( that)?{_FOR_ALL}$"
    rf"|\b(if|iff|when|whenever|provided|assuming|supposing|unless|(point|value|place)s? where|"
    rf"for which)( that)?{_FOR_ALL}( (we|one) ha(ve|s|d)( that)?| \$ satisf\w+)?( :)?$"
    r"|\b(meets?|intersects?|cross(es)?|occurs?|happens?|vanish(es)?|attained|reached|is|lies)"
    r" (where|at|for)( :)?$"
    r"|\b(need|want|require|requiring|demand|impose|imposing)s?( that| to have)?( :)?$"
    r"|\b(find|choose|chosen|choosing|determine|pick|select|adjust|seek|want)\b.* so that( :)?$"
)
_CHOOSING = re.compile(
    r"\b(let|be|exists?|there|some|find|choose|chosen|pick|suppose|assume|consider|given|if)\b"
)
_NOT_SOLVED = r"(?!.*\b(holds?|stands?|true|valid|have|identit\w+)\b)"
_TO_SOLVE = re.compile(
    rf"\b(solve|solving)\b{_NOT_SOLVED}(?!.*,$)(?!(.*\$)? :$)"
    r"|\b(determine|find) \$( :| if| from)?$"
    r"|(?<!recurrence )(?<!functional )\b(equations?|solutions? (of|to)|roots? of|zeros of|curve|"
    rf"line|circle|constraints?|conditions?|system)\b(?! (\( )?[<\d]){_NOT_SOLVED}( [^ $]+){{0,5}}$"
)
# An equation that is derived or to be shown is asserted, though it may be one to solve.
_DERIVED = re.compile(
    r"\b(gives?|giving|yields?|get|obtain|leads to|arrive at|rewrite)( \w+){0,4} equations?"
    r"(( \w+){0,3} as)?( :)?$"
)
_TO_SHOW = re.compile(r"\b(show|prove|verify|deduce|check)\w*( \w+){0,3} equations?( :)?$")
_SOLVED = re.compile(
    r"^[,:]? ?((which )?(has|have|admits)|whose)\b.*\b(solution|root)|^\W*(holds |is true )?"
    r"(if and only if|iff|only|exactly when|precisely when)"
)
_EQUATED = re.compile(
    r"\b(equat(e|ing)|set(ting)?\b.* (to|equal) (zero|0)|must (have|satisfy))\b(?!.*identit)"
)
_DENIED = re.compile(
    r"contradict|absurd|\b(false|wrong|incorrect|erroneous|mistake|fallac|naive|tempt|impossible|"
    r"misprint|typo|nonsense|(common|an|the) error (is|to|in)|"
    r"might (write|think|claim)|disprove|diverge(s|nt)|counterexample|"
    r"whether|fails|invalid|(cannot|not)( \w+ly| always| in general| be)? (true|hold|exist|equal|"
    r"valid|correct|the case|conclude|say|claim|write|have|follow|mean|imply|expect))|\?"
)
_REPLACED = re.compile(
    r"\b(should( \w+ly)? (be|read)|instead of|rather than|replaced by|(modified|corrected) to)"
    r"( :)?$"
)
_REJECTED = re.compile(
    r"^(but )?(this|that|which|it)( \w+){0,3} (contradict|absurd|false|wrong|impossible|nonsense|"
    r"not (true|correct|valid|right))|^(a )?contradiction"
)
_RESCALED = re.compile(
    r"\b(formal|regulari[sz]|up to|units|proportional|absorb|rescal|"
    r"(drop|ignor|omit)\w*( \w+){0,2} (constant|factor|prefactor))"
)
_WIDER = re.compile(
    r"\b(principal value|finite part|abel (sense|sum)|ces.?ro|analytic continuation|branch\b|"
    r"(by|the|a) convention|sense of distributions)"
)
_DROPPED = r"neglect|negligible|ignor|truncat|drop(ping)?\b|lineari[sz]|(retain|keep)(ing)? only"
_LOOSE = re.compile(
    rf"\b({_DROPPED}|approximat|asymptotic|roughly|(small|large)\b|in (the|this) limit|"
    r"leading (?!to)|to order|(lowest|first|second|third) order(?! (\w+ ){0,2}(ode|pde|equation|"
    r"derivative|condition|recurrence)))"
)
_MODULAR = re.compile(
    r"(\bmod(ulo)?|\\([pb]m|p)od)(?![a-z])|congruen|characteristic (two|\d)|finite field"
)
_OTHER_ARITHMETIC = re.compile(r"\b(modul[oa]|binary|boolean|xor|nim|tropical|groups?\b|rings?\b)")
_OTHER_NUMBERS = re.compile(
    r"\b(boolean|idempotent|xor|nim|tropical|in (binary|octal|hexadecimal|base|characteristic))\b"
)
_MOST_ITEMS = 60
_MODULUS_LASTS = 8


def lead_to(sentence: Sentence, end: int) -> str:
    """An item of a list that has no words of its own has those that introduce the list."""
    items = sentence.items[max(0, end - _MOST_ITEMS) : end]
    lead = " ".join(item if isinstance(item, str) else "$" for item in items)
    return lead if any(isinstance(item, str) for item in items) else sentence.block.preface


def use_of(lead: str, after: prose.Words) -> Use:
    """By the last clause of the lead alone."""
    clause = _CONSEQUENCE.split(lead)[-1].strip()
    if _SUPPOSED.search(clause):
        return Use.HYPOTHESIS
    is_posed = _TO_SOLVE.search(clause) and not (_DERIVED.search(lead) or _TO_SHOW.search(lead))
    if is_posed or _SOLVED.search(" ".join(after[:8])):
        return Use.TO_SOLVE
    return Use.ASSERTION


def is_consequence(lead: str) -> bool:
    """Whether ", such that" means "so that", as it does where nothing is chosen."""
    return lead.removesuffix(" :").endswith(", such that") and not _CHOOSING.search(lead)


def _is_modular(sentence: Sentence, formula: Formula, earlier: Sequence[Sentence]) -> bool:
    """A modulus is said once, and holds for a while for three bars and for inline arithmetic."""
    words = sentence.words
    if _MODULAR.search(f"{words} {formula.written}") or _OTHER_NUMBERS.search(words):
        return True
    is_arithmetic = not formula.display and all(t.sort is not Sort.NAME for t in formula.tokens)
    if is_arithmetic and any(_OTHER_ARITHMETIC.search(each.words) for each in earlier):
        return True
    if not is_arithmetic and not any(token.text == r"\equiv" for token in formula.tokens):
        return False
    items = (item for each in earlier for item in each.items)
    return any(_MODULAR.search(item.written) for item in items if isinstance(item, Formula))


def qualm_of(
    formula: Formula, lead: str, after: prose.Words, around: Sequence[Sentence], at: int
) -> str:
    """Why the sentence `around[at]` may not mean its formula to be exactly true, if it may not."""
    sentence = around[at]
    if _is_modular(sentence, formula, around[max(0, at - _MODULUS_LASTS) : at + 1]):
        return MODULAR_QUALM
    following = " ".join(each.words for each in around[at + 1 : at + 2])
    said = f"{sentence.block.preface} {sentence.words}"
    if _DENIED.search(said) or _REPLACED.search(lead) or _REJECTED.search(following):
        return "its sentence may deny it, or use it in an argument by contradiction"
    near = " ".join([lead, *after[:12]])
    if _WIDER.search(near):
        return "its sentence may mean it in a wider sense, or by a convention"
    if _RESCALED.search(near):
        return prose.FORMAL
    if _is_loose(formula, near, around[max(0, at - 1) : at + 1]):
        return prose.APPROXIMATE
    is_worked = sum(token.text == "=" for _, token in outermost(formula.tokens)) > 1
    return prose.POSED if not is_worked and (_EQUATED.search(lead) or _DERIVED.search(lead)) else ""


def _is_loose(formula: Formula, near: str, sentences: Sequence[Sentence]) -> bool:
    signs = {token.text for token in formula.tokens}
    if not signs.isdisjoint((r"\approx", r"\simeq")):
        return False  # The author marks which of its links are approximate.
    *earlier, sentence = sentences
    is_cut_off = "taylor" in near and signs.isdisjoint(("...", r"\infty"))
    is_said = any(
        each.paragraph == sentence.paragraph and re.search(rf"\b({_DROPPED})", each.words)
        for each in earlier
    )
    formulas = (item for item in sentence.items if isinstance(item, Formula))
    is_extreme = any(token.text in (r"\ll", r"\gg") for each in formulas for token in each.tokens)
    return is_cut_off or is_said or is_extreme or _LOOSE.search(near) is not None
