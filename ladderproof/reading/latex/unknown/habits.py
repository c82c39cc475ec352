"""How a document uses its letters, as seen from all its formulas at once."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from ladderproof.reading.latex.cursor import Scripts
from ladderproof.reading.latex.meanings import INDEX_LETTERS, Habits
from ladderproof.reading.latex.tokens import Sort, Tokens, enclosed, spelled
from ladderproof.reading.latex.uses import Stem, Use, uses_in

_TRANSPOSING = (r"\top", r"\dagger", r"\intercal")
_COMMUTATOR = re.compile(r"([A-Z]|[a-z]_hat)([A-Z]|[a-z]_hat)-\2\1")
_TIMES = frozenset({*"stuST", "tau"})
_STEP = re.compile(r"([a-z])([-+]\d)?")


def habits_of(formulas: Iterable[Tokens]) -> Habits:
    found: dict[str, set[Any]] = {name: set() for name in Habits._fields}
    balance: Counter[Stem] = Counter()
    lowered: dict[str, set[tuple[str, ...]]] = defaultdict(set)
    timed: set[str] = set()
    for tokens in formulas:
        uses = uses_in(tokens)
        for use in uses:
            lowered[use.token.text].add(_letters(use.scripts.lower or []))
        timed.update(_timed(uses, tokens))
        bare = {use.stem for use in uses if use.is_operand}
        called = {use.stem for use in uses if use.is_call} - bare
        balance.update(bare)
        balance.subtract(called)
        found["functions"] |= called
        found["indices"].update(_indices(uses, tokens))
        found["factors"].update(use.token.text for use in uses if _is_no_differential(use))
        found["matrices"].update(_matrices(uses, tokens))
        found["exponents"].update(_exponents(tokens))
        found["raised"].update(_raised(uses))
        found["stepped"].update(_stepped(uses))
        found["tabulated"].update(_tabulated(tokens))
        found["turning"].update("j" for use in uses if _is_turn(use))
        found["lowered"].update(t.text for use in uses for t in use.scripts.lower or [])
    is_stepped = any(letter == "t" for _, letter in found["indices"])
    found["indices"].update(_times(lowered, timed, is_stepped=is_stepped))
    found["operands"] = {stem for stem, surplus in balance.items() if surplus >= 0}
    found["sequences"] = {stem for stem, _ in found["indices"]}
    return Habits(**{name: frozenset(each) for name, each in found.items()})


def _indices(uses: Sequence[Use], tokens: Tokens) -> Iterator[tuple[str, str]]:
    summed = {
        next((token.text for token in tokens[at + 2 : at + 4] if token.sort is Sort.NAME), "")
        for at, sign in enumerate(tokens)
        if sign.text in (r"\sum", r"\prod")
    }
    limits = re.findall(r"\\(?:sum|prod)_[^^]{1,9}\^([A-Za-z])", spelled(tokens))
    for use in uses:
        lower = use.scripts.lower or []
        letters = [t.text for t in lower if t.sort is Sort.NAME and not t.upright]
        is_shifted = any(t.text in ("+", "-") for t in lower[1:])
        is_short = len(letters) < 3 and len(letters) + len(lower) < 7
        for letter in letters:
            if is_shifted or (is_short and (letter in summed or letter in INDEX_LETTERS)):
                yield from (
                    (use.token.text, each) for each in (letter, *limits * (letter in summed))
                )


def _letters(script: Tokens) -> tuple[str, ...]:
    return tuple(t.text for t in script if t.sort is Sort.NAME and not t.upright)


def _timed(uses: Sequence[Use], tokens: Tokens) -> Iterator[str]:
    """The letters whose subscript is a time that is integrated over, as r_s before ds."""
    if any(token.text == r"\int" for token in tokens):
        times = _TIMES & {name.text for mark, name in pairwise(tokens) if mark.text == "d"}
        yield from (use.token.text for use in uses if spelled(use.scripts.lower or []) in times)


def _times(
    lowered: dict[str, set[tuple[str, ...]]], timed: set[str], *, is_stepped: bool
) -> Iterator[tuple[str, str]]:
    """Where some letter is a process, so are the others with times on them; u_t by u_x is none."""
    for stem, scripts in lowered.items():
        own = {script for script in scripts if script and set(script) <= _TIMES}
        is_slope = any("x" in script or script == ("t", "t") for script in scripts)
        if timed and (stem in timed or len(own) > 1) and not is_slope:
            yield from ((stem, letter) for letter in _TIMES)
        elif is_stepped and ("t",) in own and not is_slope:
            yield stem, "t"


def _is_no_differential(use: Use) -> bool:
    if use.token.text not in ("d", "delta") or use.token.upright or use.scripts != Scripts():
        return False
    if not use.following:
        return True
    after = use.following[0]
    acts = use.inside is not None or after.sort is Sort.NAME or after.text in ("/", "{", "}")
    return not acts and use.before.text != r"\frac"


def _is_turn(use: Use) -> bool:
    above = {token.text for token in use.scripts.upper or []} if use.token.text == "e" else set()
    return above & {"i", "j"} == {"j"} and not above.isdisjoint(("omega", "pi", "theta", "phi"))


def _matrices(uses: Sequence[Use], tokens: Tokens) -> Iterator[str]:
    """Capitals that are transposed or written out, and letters that do not commute."""
    for use in uses:
        stem, upper, after = use.token.text, use.scripts.upper or [], use.following[:1]
        has_factor = any(each.sort is Sort.NAME for each in after)
        is_turned = spelled(upper) == "T" and (has_factor or any(t.upright for t in upper))
        is_tabled = re.match(r"=.?\\begin\{matrix", spelled(use.following)) and not use.before.text
        if stem[0].isupper() and (is_turned or is_tabled or spelled(upper) in _TRANSPOSING):
            yield stem
        if use.scripts == Scripts(primes=1) and spelled(after) == stem:
            yield from (stem, "'") * (stem[0].isupper() or "_bold" in stem)
    for match in _COMMUTATOR.finditer(spelled(tokens)):
        yield from match.groups() * (match[1] != match[2])


def _exponents(tokens: Tokens) -> Iterator[str]:
    """The letters of superscripts that are surely powers: sums, or those of e or of no name."""
    for at in (at for at, token in enumerate(tokens[:-1]) if token.text == "^" and at):
        is_group = tokens[at + 1].text == "{"
        script = tokens[at + 2 : _end(tokens, at + 1)] if is_group else tokens[at + 1 : at + 2]
        base = tokens[at - 1]
        is_number = base.sort is Sort.DIGIT and (at < 2 or tokens[at - 2].text != "_")
        is_sum = any(t.text in ("+", "-", "/", r"\frac") or t.sort is Sort.DIGIT for t in script)
        is_sum &= spelled(script) != "-T"
        is_number |= base.text == "e" or (base.text == ")" and spelled(script) != "T")
        if (is_sum or is_number) and enclosed(script, "(") is None:
            yield from (t.text for t in script if t.sort is Sort.NAME and not t.upright)


def _end(tokens: Tokens, start: int) -> int:
    depth = 0
    for at in range(start, len(tokens)):
        depth += (tokens[at].text == "{") - (tokens[at].text == "}")
        if not depth:
            return at
    return start


def _raised(uses: Sequence[Use]) -> Iterator[tuple[str, str, bool]]:
    """A name with a letter above it, and whether this formula shows that to be a power.

    It is one if the letter also stands on the line, and none if a value is given that lacks it.
    """
    others = [use for use in uses if use.before.text != "Delta"]
    plain = {use.token.text for use in others if not use.in_script}
    for use in uses:
        mark = spelled(use.scripts.upper or [])
        is_head = not use.before.text and spelled(use.following[:1]) in ("=", ":=")
        if mark in plain or (is_head and sum(each.token.text == mark for each in others) == 1):
            yield use.token.text, mark, mark in plain


def _stepped(uses: Sequence[Use]) -> set[str]:
    """Letters that have both n and n + 1 above them, and nowhere nothing."""
    shifts: dict[tuple[str, str], set[str]] = {}
    for use in uses:
        if match := _STEP.fullmatch(spelled(use.scripts.upper or [])):
            shifts.setdefault((use.token.text, match[1]), set()).add(match[2])
    plain = {use.token.text for use in uses if use.scripts.upper is None}
    return {stem for (stem, _), found in shifts.items() if len(found) > 1} - plain - {"e"}


def _tabulated(tokens: Tokens) -> Iterator[str]:
    """Letters with one thing in square brackets, as in x[n]."""
    for name, opener, _, closer in zip(*(tokens[at:] for at in range(4)), strict=False):
        if name.sort is Sort.NAME and (opener.text, closer.text) == ("[", "]"):
            yield name.text
