"""The scripts of an unknown name: which are labels, which are indices, and which is a power."""

from __future__ import annotations

import re
from typing import NamedTuple

from checkers.language import expr as e
from ladderproof.reading.latex.cursor import Scripts
from ladderproof.reading.latex.meanings import INDEX_LETTERS
from ladderproof.reading.latex.notation.calls import MARKS, label_name
from ladderproof.reading.latex.parser import Parser
from ladderproof.reading.latex.tokens import (
    Sort,
    Token,
    Tokens,
    as_latex,
    enclosed,
    spelled,
    split,
    unbraced,
)

_WORDS_OF_INDEX_LETTERS = ("in", "min", "kin", "lin", "lim")
_WORDS = ("max", "min", "new", "old", "opt", "out", "eff", "tot")
_SIGNS = {
    *MARKS,
    "<",
    ">",
    *[r"\perp", r"\parallel", r"\pm", r"\mp", r"\#", r"\sharp", r"\bullet", r"\circ"],
}
_STEPPING = r"time.(step|level)|\bscheme|\biterat|finite.difference|discreti[sz]"


class Name(NamedTuple):
    """A name with its labels, its LaTeX, its indices, and the power that is left above it."""

    text: str
    template: str
    indices: list[e.Expr]
    power: Tokens | None = None


def named(parser: Parser, token: Token, scripts: Scripts) -> Name:
    """A bracketed superscript on a name that has arguments is left, as a derivative's order."""
    name, upper = _subscripted(parser, token, scripts.lower), scripts.upper
    if upper is None:
        return name
    if _is_label(parser, token, scripts):
        label = unbraced(enclosed(upper, "(") or upper)
        # A^mu and A_mu differ.
        text = label_name(name.text + "_up" * (label[0].sort in (Sort.NAME, Sort.DIGIT)), label)
        return Name(text, f"{{{name.template}}}^{{{as_latex(upper)}}}", name.indices)
    above, shown = _upper_indices(parser, token, scripts)
    if not above:
        return name._replace(power=upper)
    slots = ", ".join(f"#{len(name.indices) + place + 1}" for place in range(len(above)))
    indices = [*name.indices, *map(parser.read, above)]
    return Name(f"{name.text}_at", f"{name.template}^{{{shown.format(slots)}}}", indices)


def _subscripted(parser: Parser, token: Token, lower: Tokens | None) -> Name:
    stem, shown = token.text, token.latex or token.text
    if lower is None:
        return Name(stem, shown, [])
    indices: list[e.Expr] = []
    name, parts = stem, []
    is_variable = parser.is_variable(label_name(stem, lower))
    has_bar = sum(each.text == "|" for each in lower) == 1
    listed, signs = split(unbraced(lower), (",", ";", r"\mid", *"|" * has_bar))
    joint = ", " if all(sign.text in ",;" for sign in signs) else r" \mid "
    for part in map(unbraced, listed):
        found = [] if is_variable else indices_in(parser, stem, part)
        if len(listed) > 1 and re.fullmatch(r"\d+|[p-s]", spelled(part)) and not part[0].upright:
            found = [part]
        for index in found:
            indices.append(parser.read(index))
            parts.append(f"#{len(indices)}")
        if not found:
            name = label_name(name, part)
            is_word = all(each.text.isalnum() and not each.latex[1:2].islower() for each in part)
            is_word |= any(map(_is_worded, part))
            parts.append(rf"\mathrm{{{spelled(part)}}}" if is_word else as_latex(part))
    return Name(name, f"{shown}_{{{joint.join(parts)}}}", indices)


def _is_worded(token: Token) -> bool:
    return (token.upright and token.sort is not Sort.SIGN) or token.sort is Sort.PROSE


def indices_in(parser: Parser, stem: str, part: Tokens) -> list[Tokens]:
    """The indices in one subscript: a_{ij} has two, and a label has none."""
    habits = parser.meanings.habits
    if any(map(_is_worded, part)) or all(t.sort is Sort.SIGN for t in part) or _ends_marked(part):
        return []
    if spelled(part).isdigit():
        return [part] if stem in habits.sequences else []
    counts = [
        t.text in INDEX_LETTERS or t.text in parser.bound or (stem, t.text) in habits.indices
        for t in part
        if t.sort is Sort.NAME
    ]
    if len(counts) == len(part):
        is_word = spelled(part) in _WORDS_OF_INDEX_LETTERS and part[0].text not in parser.bound
        if any(t.text in parser.bound for t in part) and len(part) < 3:
            return [[t] for t in part]
        return [[t] for t in part] if all(counts) and not is_word else []
    if len(part) == 2 and counts == [True] and part[0].text in ("0", "1"):
        return [[t] for t in part]  # Nobody multiplies an index by these.
    is_sum = any(t.text in ("+", "-", "/", r"\frac") for t in part)
    return [part] if is_sum or any(counts) else []


def _ends_marked(part: Tokens) -> bool:
    return spelled(part).rstrip(")").endswith(("+", "-"))


def _is_label(parser: Parser, token: Token, scripts: Scripts) -> bool:
    """Whether the superscript is part of the name."""
    tokens = unbraced(enclosed(scripts.upper or [], "(") or scripts.upper or [])
    mark, habits = spelled(tokens), parser.meanings.habits
    letters = [each for each in tokens if each.text not in "{},"]
    if not letters or any(each.text in parser.bound for each in letters):
        return False
    if mark in _WORDS or all(each.text in _SIGNS for each in letters):
        return True
    if mark in ("0", "1") and token.text != "e" and enclosed(scripts.upper or [], "(") is None:
        is_idle = _marks_above(parser, token.text) <= {"", "0", "1"}
        is_idle &= token.text not in habits.stepped and not parser.surroundings.has("...")
        return is_idle and parser.choices.usual(f"{token.text}^{mark} is read as a name.")
    first = letters[0]
    is_alone = len(letters) == 1 or letters[1].text == "_"
    if first.sort is Sort.PROSE or (is_alone and (first.sort is Sort.WORD or "_bb" in first.text)):
        return True
    if (
        mark in ("T", "H")
        or (mark == "t" and first.upright)
        or any(each.sort is not Sort.NAME for each in letters)
    ):
        return False
    if first.upright and len(letters) == 1 and mark not in "ei":
        return True
    names = {each.text for each in letters}
    is_varied = token.text in parser.bound or token.text in parser.surroundings.integrated
    if is_varied or names & INDEX_LETTERS or (token.text, mark, True) in habits.raised:
        return False
    is_likely = scripts.lower is not None or mark.isupper() or names <= habits.lowered
    is_likely &= names.isdisjoint(habits.exponents)
    if not is_likely and (token.text, mark, False) not in habits.raised:
        return False
    return parser.choices.usual(f"The superscript {mark} of {token.text} is read as a label.")


def _upper_indices(parser: Parser, token: Token, scripts: Scripts) -> tuple[list[Tokens], str]:
    """The indices in a superscript, and how they are set."""
    upper, stem = scripts.upper or [], token.text
    if (inside := enclosed(upper, "(")) is not None:
        parts = split(inside, (",",))[0]
        called = parser.call_ahead()
        is_order = called is not None and not split(called, (",",))[1]
        is_count = re.fullmatch(r"\w+[-+]\d", spelled(inside)) is not None
        is_index = len(inside) == 1 or scripts.lower is not None
        is_index |= is_count and _has_index_above(parser, stem)
        return (parts if parts[1:] or (is_index and not is_order) else []), "({})"
    is_step = stem in parser.meanings.habits.stepped and _is_step(parser, stem, spelled(upper))
    is_index = is_step and parser.choices.usual(f"The superscript of {stem} is read as an index.")
    return [upper] * is_index, "{}"


def _marks_above(parser: Parser, stem: str) -> set[str]:
    uses = (use for use in parser.surroundings.uses if use.token.text == stem)
    return {spelled(use.scripts.upper or []) for use in uses if use.inside is None}


def _has_index_above(parser: Parser, stem: str) -> bool:
    """Whether the formula has x^{(k)}, or has x with nothing but such brackets above it."""
    marks = _marks_above(parser, stem)
    return any(re.fullmatch(r"\(\w\)", m) for m in marks) or all(m[:1] == "(" for m in marks)


def _is_step(parser: Parser, stem: str, mark: str) -> bool:
    """Whether it counts the steps of a scheme, as in u^{n+1} = u^n + h f(u^n)."""
    marks = _marks_above(parser, stem)
    is_count = re.fullmatch(r"[01]|[a-zN]([-+](\d|1/2|\\frac12))?", mark) is not None
    is_count |= mark.isdigit() and not marks.isdisjoint("01")
    return is_count and "" not in marks and parser.meanings.speaks_of(_STEPPING)
