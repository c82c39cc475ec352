"""Passes over tidy tokens that undo what macros and habits of typing leave behind."""

from __future__ import annotations

import re
from contextlib import suppress
from itertools import pairwise

from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.tokens import (
    CLOSERS,
    OPENERS,
    Gap,
    Sort,
    Token,
    Tokens,
    closing,
    outermost,
    spelled,
)

# The empty group that ends a command's name, and a tag such as (*).
_IDLE = (r"(?<=[a\d∂])\{\}(?![_^])", r"(?<![_^{])\(\*+\)")
_STAND_INS = {r"\partial": "∂", r"\nabla": "∂", r"\star": "*", r"\dagger": "*"}


def _marks(tokens: Tokens, *, by_sort: bool = True) -> str:
    """One character for each token, for patterns. A name is an a."""
    texts = (
        "a" if by_sort and t.sort in (Sort.NAME, Sort.WORD) else _STAND_INS.get(t.text, t.text)
        for t in tokens
    )
    return "".join(
        "?" if text[1:] or t.sort is Sort.PROSE else text
        for t, text in zip(tokens, texts, strict=True)
    )


def with_prescripts(tokens: list[Token]) -> list[Token]:
    """Put the empty group before the `_2` of `_2F_1(`, where it was left out."""
    pattern = r"(?<!\{\})_(\d|\{\d\})F_(\d|\{\d\})\}?[(\[]"
    for match in reversed(list(re.finditer(pattern, _marks(tokens, by_sort=False)))):
        at = tokens[match.start()].at
        tokens[match.start() : match.start()] = [Token("{", at), Token("}", at)]
    return tokens


def without_idle_braces(tokens: Tokens, *, doubled: bool = False) -> list[Token]:
    """Drop empty scripts, and the braces around an upright d, a sign, or `doubled` ones."""
    kept: list[Token] = []
    opened: list[int] = []
    closed = -1  # Where the group opened that has just been closed.
    for token in tokens:
        start = opened.pop() if token.text == "}" and opened else -1
        opened += [len(kept)] * (token.text == "{")
        inside = kept[start + 1 : start + 3] if start >= 0 else []
        before = kept[start - 1].text if start > 0 else ""
        is_bare = len(inside) == 1 and inside[0].text in ("+-=|d" if inside[0].upright else "+-=|")
        is_bare |= len(inside) == 1 and inside[0].text in (r"\sum", r"\prod", r"\int")
        if start < 0:
            kept.append(token)
        elif doubled and closed == start + 1 and not (kept[start].upright or inside[0].upright):
            del kept[start + 1]
        elif is_bare and before not in ("^", "_", r"\frac", r"\atop"):
            kept[start:], start = [inside[0]._replace(gap=kept[start].gap)], -1
        else:
            kept.append(token)
        if before in ("^", "_") and len(kept) == start + 2:
            del kept[start - 1 :]
            start = -1
        closed = start
    return kept


def as_authors_mean(tokens: list[Token]) -> list[Token]:
    """A document's formula without the habits of typing that a claim would be refused for."""
    tokens = _with_signs_outside(without_idle_braces(tokens, doubled=True))
    for pattern in _IDLE:
        for match in reversed(list(re.finditer(pattern, _marks(tokens)))):
            start, end = match.span()
            after = [t._replace(gap=max(t.gap, tokens[start].gap)) for t in tokens[end : end + 1]]
            tokens[start : end + 1] = after
    for match in reversed(list(re.finditer(r"\^\{('+)([^{}]*)\}|\^(')", _marks(tokens)))):
        start, end = match.span()
        primes = [Token("'", tokens[start].at)] * len(match[1] or match[3])
        rest = [*tokens[start : start + 2], *tokens[start + 2 + len(primes) : end]]
        tokens[start:end] = [*primes, *(rest if match[2] else [])]
    return _with_points_read(_with_arguments_inside(_with_differentials_close(tokens)))


def _with_differentials_close(tokens: list[Token]) -> list[Token]:
    """A wide space ends a formula, but not before the dx that an integral is waiting for."""
    waiting = 0
    for at, (token, following) in enumerate(pairwise(tokens)):
        if token.text == r"\int":
            waiting += 1
        elif waiting and token.text == "d" and following.sort is Sort.NAME:
            waiting -= 1
            tokens[at] = token._replace(gap=min(token.gap, Gap.THIN))
    return tokens


def _with_arguments_inside(tokens: list[Token]) -> list[Token]:
    """A logarithmic derivative has its argument after the fraction."""
    for match in reversed(list(re.finditer(r"\?\{a'\}\{a\}\(", _marks(tokens)))):
        at, start = match.start(), match.end() - 1
        name, argument = tokens[at + 2].text, spelled(tokens[start + 1 : start + 3])
        is_own = name in ("zeta", "Gamma") or re.fullmatch(r"\w+[,)]", argument) is not None
        is_own &= name == tokens[at + 6].text and name in ("zeta", "Gamma", "L", "xi", "Lambda")
        with suppress(Fault):
            if tokens[at].text == r"\frac" and is_own:
                end = closing(tokens, start) + 1
                called = [tokens[start]._replace(gap=Gap.NONE), *tokens[start + 1 : end]]
                top, between = tokens[at : at + 4], tokens[at + 4 : at + 7]
                tokens[at:end] = [*top, *called, *between, *called, tokens[at + 7]]
    return tokens


def _with_signs_outside(tokens: list[Token]) -> list[Token]:
    """`a {- b}` is printed as a difference, and is no product."""
    for match in reversed(list(re.finditer(r"(?<=[a\d)!])\{[-+]", _marks(tokens)))):
        at = match.start()
        has_script = at > 2 and tokens[at - 2].text in ("^", "_")
        is_argument = tokens[at - 1 - 2 * has_script].sort is Sort.WORD or any(
            token.text in (r"\frac", r"\binom") for token in tokens[max(0, at - 2) : at]
        )
        if not (is_argument or tokens[at - 1].text in ("E", "E_bb")):
            with suppress(Fault):
                del tokens[closing(tokens, at)], tokens[at]
    return tokens


def _with_points_read(tokens: list[Token]) -> list[Token]:
    """The point of 2.x is a product. The comma of 50,000 parts no list, outside brackets."""
    listing, stack = [], [False]
    for before, token in zip([Token("", 0), *tokens], tokens, strict=False):
        if token.text in OPENERS:
            stack.append(token.text != "{" or before.text in ("_", "^"))
        elif token.text in CLOSERS and stack[1:]:
            stack.pop()
        listing.append(stack[-1])
    marks = _marks(tokens)
    for match in re.finditer(r"(?<=[\da)\]}])\.(?=[a(\[])", marks):
        at, is_label = match.start(), re.search(r"[_^]\{[^{}]*$", marks[: match.start()][-20:])
        if not (tokens[at].gap or tokens[at + 1].gap or is_label):
            tokens[at] = tokens[at]._replace(text="*", latex=r"\cdot")
    pattern = r"(?<![\d,.^_])[1-9]\d{0,2}(,\d{3})+(?!,?\d|,\?)"
    for match in reversed(list(re.finditer(pattern, _marks(tokens)))):
        number = tokens[match.start() : match.end()]
        is_close = not any(token.gap for token in number[1:])
        if is_close and (",0" in match[0] or not listing[match.start()]):
            tokens[match.start() : match.end()] = [t for t in number if t.text != ","]
    return tokens


def has_power(tokens: Tokens) -> bool:
    """The mean of a square is not the square of the mean, so a bar over both is not the name's."""
    return re.search(r"\^\{?\d", _marks(tokens)) is not None


def decorated(tokens: Tokens, style: str, command: str) -> list[Token] | None:
    r"""Each name of `\mathbf{Ax}` in bold, or the accent of `\hat{x_1}` on its one name."""
    outer = [
        at
        for at, token in outermost(tokens)
        if token.text not in "^_'" and not (at and tokens[at - 1].text in ("^", "_"))
    ]
    names = [at for at in outer if tokens[at].sort is Sort.NAME]
    is_flat = not any(tokens[at].text in OPENERS for at in outer)
    if not names or not (is_flat if style == "bold" else outer == [0] and not has_power(tokens)):
        return None
    marked = list(tokens)
    for at, token in ((at, tokens[at]) for at in names):
        latex = f"{command}{{{token.latex or token.text}}}"
        marked[at] = token._replace(text=f"{token.text}_{style}", latex=latex, upright=False)
    return marked
