"""Names of several italic letters, such as RSS_j or mel(f), which LaTeX sets as a product."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ladderproof.reading.latex.heads import head_of
from ladderproof.reading.latex.tokens import RELATIONS, Sort, Token, Tokens, spelled, split

_WORD = re.compile(r"(?=.*[aeiou])[A-Za-z][a-z]{3,}")
_VARIABLES = "xyzt"


def join_long_names(formulas: Sequence[list[Token]]) -> None:
    """A run of letters is one name if the document gives it a value, or it looks like a word; and
    if its letters are not at work beside it. The formulas are changed in place.
    """
    found = [(tokens, list(_runs(tokens))) for tokens in formulas]
    beside: dict[str, set[str]] = defaultdict(set)
    counts: Counter[str] = Counter()
    heads, raised = set(), set()
    for tokens, runs in found:
        texts = {spelled(tokens[start:end]) for start, end in runs}
        counts.update(texts)
        for text in (text for text in texts if text[1:]):
            beside[text].update(*(other for other in texts if len(other) < 3 and other != text))
        for start, end in (run for run in runs if run[1] - run[0] > 1):
            text = spelled(tokens[start:end])
            heads.update([text] * _is_head(tokens, start, end))
            raised.update([text] * (spelled(tokens[end : end + 1]) == "^"))
    heads -= raised  # A power may be that of its last letter.
    names = {t for t in beside if counts[t] > 1 and _is_name(t, beside[t], is_head=t in heads)}
    for tokens, runs in found:
        for start, end in reversed(runs):
            if (text := spelled(tokens[start:end])) in names:
                tokens[start:end] = [_joined(tokens[start:end])]


def _is_name(text: str, beside: set[str], *, is_head: bool) -> bool:
    shared = beside & set(text)
    if text[0] == "d" or text[-1] in shared & set(_VARIABLES) or list(text) == sorted(set(text)):
        return False
    if not re.fullmatch("[A-Z]*[a-z]*", text):
        return False
    if len(text) == 2:
        return is_head and not shared
    is_doubled = re.search(r"(.)\1", text) is not None
    is_free = 2 * len(shared) < len(set(text)) + 2 * is_doubled
    return is_free and (is_head or is_doubled or _WORD.fullmatch(text) is not None)


def _joined(run: Tokens) -> Token:
    return run[0]._replace(text=spelled(run), latex=rf"\mathit{{{spelled(run)}}}")


def _is_head(tokens: Tokens, start: int, end: int) -> bool:
    """Whether it opens the formula, and is all of a side but for its scripts and arguments.

    Two letters alone are more often a product, as in PV = nRT.
    """
    if start:
        return False
    side = split(tokens, RELATIONS)[0][0]
    if end == 2 and spelled(side[2:3]) not in ("_", "("):
        return False
    head = head_of([_joined(side[:end]), *side[end:]])
    is_sum = head is not None and any(split(slot, ("+", "-"))[1] for slot in head.slots[-1:])
    return head is not None and not (is_sum and head.shape.called)


def _runs(tokens: Tokens) -> Iterator[tuple[int, int]]:
    """Where plain letters stand together, outside subscripts."""
    marks, depth = "", 0
    for before, token in zip([Token("", 0), *tokens], tokens, strict=False):
        is_lowered = depth > 0 or before.text == "_"
        depth += is_lowered * ((token.text == "{") - (token.text == "}"))
        is_letter = token.sort is Sort.NAME and len(token.text) == 1 and not token.latex
        if not is_letter or is_lowered:
            marks += " "
        else:
            marks += "^" if before.text == "^" else "A" if token.gap else "a"
    return (match.span() for match in re.finditer(r"\^|[Aa]a*", marks))
