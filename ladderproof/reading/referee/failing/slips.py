"""The slips of the pen that may have made a formula: each is one small change to its tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import combinations, groupby, islice, pairwise, takewhile
from typing import NamedTuple

from checkers.claims.claim import Change
from ladderproof.reading.latex.layout import LARGE
from ladderproof.reading.latex.tidying import tidy
from ladderproof.reading.latex.tokens import (
    CLOSERS,
    OPENERS,
    Sort,
    Token,
    Tokens,
    as_latex,
    closing,
    lex,
    outermost,
    spelled,
    split,
)
from ladderproof.reading.paper.sources import Sources

_CONFUSED = (("sin", "cos"), ("sinh", "cosh"), ("sin", "sinh"), ("cos", "cosh"), ("tan", "cot"))
_ENDS = ("", "+", "-", ",", *CLOSERS)
_LAST_TOKEN = re.compile(r"(\\right\s*)?(\\[A-Za-z]+|\\.|.)", re.DOTALL)
_MOST_CHARACTERS = 2_000


class Kind(Enum):
    """A fact that the text leaves unsaid, such as c = 1, can pass for a slip in a letter, and an
    approximation for one in a shift or a term.
    """

    SIGN = auto()
    NUMBER = auto()
    POWER = auto()
    SHIFT = auto()
    SHAPE = auto()
    LETTER = auto()
    TERM = auto()


class Slip(NamedTuple):
    """The tokens from `start` up to `end` should have been `latex`."""

    kind: Kind
    start: int
    end: int
    latex: str

    def mended(self, tokens: Tokens) -> list[Token]:
        at = tokens[min(self.start, len(tokens) - 1)].at
        new = [token._replace(at=at) for token in tidy(lex(self.latex))]
        return [*tokens[: self.start], *new, *tokens[self.end :]]

    def change(self, tokens: Tokens, sources: Sources) -> Change | None:
        """The author's line with the slip mended, unless a macro stands in the way."""
        old = tokens[self.start : self.end]
        if old:
            anchors, first, last = old, old[0].at, old[-1].at + len(_shown(old[-1]))
        elif self.start < len(tokens):
            anchors, first, last = (
                [tokens[self.start]],
                tokens[self.start].at,
                tokens[self.start].at,
            )
            if re.match(r"\\(left|[dt]?frac)\b", sources.text(first, first + 7)):
                anchors = []
        else:
            anchors, first = [tokens[-1]], tokens[-1].at + len(_shown(tokens[-1]))
            first += len(r"\right") * (sources.text(tokens[-1].at, tokens[-1].at + 6) == r"\right")
            anchors, last = anchors * (first == tokens[-1].at + len(_shown(tokens[-1]))), first
        if any(sources.text(t.at, t.at + len(_shown(t))) != _shown(t) for t in anchors):
            return None
        return _changed(sources, first, last, self.latex)


def _shown(token: Token) -> str:
    return f"\\{token.text}" if token.sort is Sort.WORD else token.latex or token.text


def letters_in(tokens: Tokens) -> list[str]:
    """Its letters as LaTeX, each with its subscript, and the letters of the subscripts."""
    names = (at for at, t in enumerate(tokens) if t.sort is Sort.NAME and t.text not in ("d", "e"))
    names = (at for at in names if not _is_operator(tokens, at))
    return list(dict.fromkeys(as_latex(tokens[at : _name_end(tokens, at)]) for at in names))


def _is_operator(tokens: Tokens, at: int) -> bool:
    """E is no factor that could have been lost: with one more, any variables are independent."""
    is_applied = spelled(tokens[at + 1 : at + 2]) in ("[", "(", r"\{")
    return "_bb" in tokens[at].text or (is_applied and tokens[at].text.split("_")[0] in "EPV")


def slips(tokens: Tokens, letters: Sequence[str]) -> Iterator[tuple[int, Slip]]:
    """Each slip with its rank, the commonest first. `letters` are those that it may be about."""
    texts = [*(token.text for token in tokens), "", ""]
    for at, token in enumerate(tokens):
        if token.text in ("+", "-"):
            is_leading = at == 0 or texts[at - 1] in (*OPENERS, ",", "=")
            other = "-" if token.text == "+" else "+" * (not is_leading)
            yield 0, Slip(Kind.SIGN, at, at + 1, other)
            yield from ((3, slip) for slip in _with_next_sign(tokens, at, other))
            if texts[at + 1].isdigit() and texts[at + 2] in _ENDS:
                yield 1, Slip(Kind.SHIFT, at, at + 2, "")
        elif token.text in ("!", r"\sqrt"):
            yield 3, Slip(Kind.SHAPE, at, at + 1, "")
        elif token.text == "^" and tokens[at + 1 :]:
            end = _group_end(tokens, at + 1)
            kind = Kind.POWER if spelled(tokens[at + 1 : end]).isdigit() else Kind.LETTER
            # Any other superscript may be a mark.
            is_exponent = any(t.sort in (Sort.DIGIT, Sort.NAME) for t in tokens[at + 1 : end])
            yield from [(2, Slip(kind, at, end, ""))] * is_exponent
        elif token.text == r"\infty":
            yield from ((4, Slip(Kind.SHAPE, at, at + 1, letter)) for letter in letters)
        elif token.sort is Sort.WORD:
            for pair in (pair for pair in _CONFUSED if token.text in pair):
                yield 2, Slip(Kind.SHAPE, at, at + 1, f"\\{pair[pair[0] == token.text]}")
            yield from [(3, Slip(Kind.POWER, at + 1, at + 1, "^2"))] * (texts[at + 1] != "^")
        elif token.sort is Sort.NAME:
            yield from _in_letter(tokens, texts, at, letters)
        elif token.text in (")", "]", r"\rvert") and texts[at + 1] not in ("^", "_", "!"):
            yield 2, Slip(Kind.POWER, at + 1, at + 1, "^2")
            yield 3, Slip(Kind.SHAPE, at + 1, at + 1, "!")
            yield 4, Slip(Kind.POWER, at + 1, at + 1, "^{-1}")
            yield from ((5, Slip(Kind.LETTER, at + 1, at + 1, f"^{{{x}}}")) for x in letters)
        yield from ((3, slip) for slip in _rearranged(tokens, texts, at))
    for at in _term_starts(tokens, texts):
        if at == 0 or texts[at - 1] not in ("+", "-"):
            yield 1, Slip(Kind.SIGN, at, at, "-")
        if tokens[at].sort is not Sort.DIGIT:
            yield 2, Slip(Kind.NUMBER, at, at, "2")
            yield 3, Slip(Kind.NUMBER, at, at, r"\frac{1}{2}")
        after = next(end for end in range(at, len(texts)) if not texts[end].isdigit())
        yield from ((4, Slip(_kind_of(x), after, after, f"{x} ")) for x in letters)
        yield from ((5, Slip(_kind_of(x), at, at, rf"\frac{{1}}{{{x}}}")) for x in letters)
    yield from _in_numbers(tokens, texts, letters)
    yield from _terms(len(tokens), letters)


def _with_next_sign(tokens: Tokens, at: int, first: str) -> Iterator[Slip]:
    """Two terms that have the wrong sign, as when a bracket was opened carelessly."""
    rest = takewhile(lambda pair: pair[1].text not in CLOSERS, outermost(tokens[at + 1 :]))
    for place, sign in islice((pair for pair in rest if pair[1].text in ("+", "-")), 1):
        end = at + 1 + place
        second = "-" if sign.text == "+" else "+"
        yield Slip(Kind.SIGN, at, end + 1, f"{first} {as_latex(tokens[at + 1 : end])} {second}")


def _kind_of(letter: str) -> Kind:
    return Kind.NUMBER if letter == r"\pi" else Kind.LETTER


def _group_end(tokens: Tokens, at: int) -> int:
    """Past the token, or past the bracket that it opens."""
    return closing(tokens, at) + 1 if tokens[at:] and tokens[at].text in OPENERS else at + 1


def _name_end(tokens: Tokens, at: int) -> int:
    has_subscript = tokens[at + 2 :] and tokens[at + 1].text == "_"
    return _group_end(tokens, at + 2) if has_subscript else at + 1


def _term_starts(tokens: Tokens, texts: Sequence[str]) -> Iterator[int]:
    """Where a factor may have been left out: before a term, and before the body of a sum."""
    for at, before in enumerate(["(", *texts[: len(tokens) - 1]]):
        is_operand = before in LARGE
        while is_operand and texts[at] in ("^", "_"):
            at = _group_end(tokens, at + 1)
        is_start = is_operand or before in ("+", "-", *OPENERS)
        is_subscript = before == "{" and texts[at - 2] == "_"
        if is_start and not is_subscript and texts[at] not in _ENDS:
            yield at


def _rearranged(tokens: Tokens, texts: Sequence[str], at: int) -> Iterator[Slip]:
    """Two parts that changed places, and a root or a pair of brackets that was left out."""

    def part(start: int, end: int) -> str:
        return as_latex(tokens[start:end])

    if texts[at] in (r"\frac", r"\binom"):
        middle = _group_end(tokens, at + 1)
        end = _group_end(tokens, middle)
        yield Slip(Kind.SHAPE, at + 1, end, part(middle, end) + part(at + 1, middle))
        yield Slip(Kind.POWER, at, end, rf"\sqrt{{{part(at, end)}}}")
        for first, last in ((at + 1, middle), (middle, end)):
            yield Slip(Kind.POWER, first, last, rf"{{\sqrt{part(first, last)}}}")
    elif texts[at] == r"\int" and texts[at + 1] == "_":
        middle = _group_end(tokens, at + 2)
        if texts[middle] == "^":
            end = _group_end(tokens, middle + 1)
            yield Slip(Kind.SHAPE, at + 2, end, f"{part(middle + 1, end)}^{part(at + 2, middle)}")
    elif texts[at] in ("(", "{"):
        end = closing(tokens, at)
        parts, signs = split(tokens[at + 1 : end], (",", "+", "-"))
        if [sign.text for sign in signs] in ([","], ["-"]) and parts[0]:
            yield Slip(Kind.SHAPE, at + 1, end, signs[0].text.join(map(as_latex, parts[::-1])))
    elif texts[at] == "!" and at > 1:
        start = at - 2 - (texts[at - 2] in ("+", "-"))
        yield Slip(Kind.SHAPE, start, at, f"({part(start, at)})")


def _in_letter(
    tokens: Tokens, texts: Sequence[str], at: int, letters: Sequence[str]
) -> Iterator[tuple[int, Slip]]:
    is_script = at > 0 and texts[at - 1] in ("^", "_")
    end = at + 1 if is_script else _name_end(tokens, at)
    own, following = as_latex(tokens[at:end]), texts[end]
    if following == "=" or texts[at - 1] == "d":
        return

    def slip(kind: Kind, latex: str) -> Slip:
        return Slip(kind, at, end, f"{{{latex}}}" if is_script else latex)

    for step in ("+1", "-1"):
        is_shifted = following in ("+", "-") and texts[end + 1].isdigit()
        if is_script or (following in _ENDS and not is_shifted):
            yield 1, slip(Kind.SHIFT, own + step)
        if not is_script and (following == "!" or own in "ijklmnN"):
            yield 3, slip(Kind.SHIFT, f"({own}{step})")
    if is_script:
        yield 3, slip(Kind.NUMBER, f"2{own}")
        yield 3, slip(Kind.NUMBER, f"{own}/2")
        yield 3, slip(Kind.SIGN, f"-{own}")
    elif following != "^":
        yield 2, slip(Kind.POWER, f"{own}^2")
        yield 3, slip(_kind_of(own), "")
        yield 3 if own in "ijklmnN" else 5, slip(Kind.SHAPE, f"{own}!")
        yield 4, slip(Kind.POWER, f"{own}^3")
        if tokens[at].text[0].isupper():
            yield 3, slip(Kind.POWER, f"{own}^{{-1}}")
        yield 4, slip(Kind.POWER, rf"\sqrt{{{own}}}")
    for other in (letter for letter in letters if letter != own):
        yield 4, slip(Kind.LETTER, f"{other} ")
        if is_script or following == "}":
            yield from ((5, slip(Kind.LETTER, f"{own}{sign}{other}")) for sign in "-+")


def _in_numbers(
    tokens: Tokens, texts: Sequence[str], letters: Sequence[str]
) -> Iterator[tuple[int, Slip]]:
    runs = groupby(range(len(tokens)), lambda at: tokens[at].sort is Sort.DIGIT)
    for places in (list(run) for is_digit, run in runs if is_digit):
        before = texts[places[0] - 1 - (texts[places[0] - 1] == "{")]
        is_bare = places[0] > 0 and texts[places[0] - 1] in ("^", "_", r"\frac")
        for group in [places[:1], places[1:]] if is_bare else [places]:
            if not 0 < len(group) < 10:
                continue
            start, end = group[0], group[-1] + 1
            digits = "".join(texts[start:end])
            value = int(digits)
            is_power = before == "^" and start == places[0] and (is_bare or texts[end] == "}")
            # In x_1 the number is part of a name.
            kind = Kind.POWER if is_power else Kind.LETTER if before == "_" else Kind.NUMBER
            near = [value + 1, value - 1, 2 * value, *[value // 2] * (value % 2 == 0)]
            pairs = enumerate(pairwise(digits))
            far = [value + 2, value - 2, 3 * value, 4 * value, *range(10), int(digits[::-1])]
            far += [value + sign * 10**place for place in range(len(digits)) for sign in (1, -1)]
            far += [int(digits[:at] + b + a + digits[at + 2 :]) for at, (a, b) in pairs]
            for other in dict.fromkeys([*near, *far]):
                if 0 <= other != value:
                    latex = f"{{{other}}}" if is_bare and other > 9 else str(other)
                    yield 1 if other in near else 4, Slip(kind, start, end, latex)
            if value < 10 and before != "_":
                yield from ((5, Slip(Kind.LETTER, start, end, f"{x} ")) for x in letters)
            if texts[end] not in _ENDS and not is_bare:
                yield 0, Slip(Kind.NUMBER, start, end, "")


def _terms(end: int, letters: Sequence[str]) -> Iterator[tuple[int, Slip]]:
    """A last term that was left out, as in (a+b)^2 = a^2 + b^2."""
    pairs = [f"{a} {b}" for a, b in combinations(letters, 2)]
    for sign in "+-":
        yield 2, Slip(Kind.SHIFT, end, end, f" {sign} 1")
        for term in (f"{size}{x}" for x in (*letters, *pairs) for size in ("", "2")):
            yield from [(5, Slip(Kind.TERM, end, end, f" {sign} {term}"))] * (len(letters) < 4)


def written(sources: Sources, first: int, last: int) -> str:
    """From the token at `first` to that at `last`, and on to the braces that are still open."""
    text, rest = sources.text(first, last), sources.text(last, last + _MOST_CHARACTERS)
    end = match.end() if (match := _LAST_TOKEN.match(rest)) else 0
    while end < len(rest) and (rest[end] == "{" or _depth(text + rest[:end]) > 0):
        end += 1
    return (text + rest[:end])[:_MOST_CHARACTERS]


def _depth(text: str) -> int:
    return text.count("{") - text.count("}") - text.count(r"\{") + text.count(r"\}")


def _changed(sources: Sources, first: int, last: int, new: str) -> Change | None:
    """The line with `new` between two offsets; None if they are on different lines."""
    start, end = sources.line_around(first)
    if last > end or end - start > _MOST_CHARACTERS:
        return None
    before, after = sources.text(start, first), sources.text(last, end)
    if re.search(r"\\[A-Za-z]+$", before) and (new or after)[:1].isalpha():
        new = f" {new}"
    if new[-1:] == " " and not (re.search(r"\\[A-Za-z]+ $", new) and after[:1].isalpha()):
        new = new.rstrip()
    place = sources.source("", first, first)
    old = sources.text(start, end).rstrip()
    return Change(place.file or "", place.lines[0], old, (before + new + after).rstrip())
