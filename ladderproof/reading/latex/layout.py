"""Cutting a display into its chains of relations, each with the conditions that follow it."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import islice, pairwise, takewhile

from ladderproof.reading.latex.notation.conditions import without_punctuation
from ladderproof.reading.latex.tokens import (
    CLOSERS,
    OPENERS,
    RELATIONS,
    Gap,
    Sort,
    Token,
    Tokens,
    enclosed,
    outermost,
    spelled,
    split,
    unbraced,
)

_JOINS = RELATIONS | {"+", "-", "*", "/", r"\pm", r"\mp"}
_SEPARATORS = (",", ";", r"\implies")
_BREAK, _COMMA = Token(";", 0), Token(",", 0)
_FROM_ABOVE = Token("above", 0, Sort.PROSE, latex=r"\text{ (above) }")
_FILLING = ("&", r"\vdots", "...")
_SUBJECT_SIGNS = {"|", r"\lvert", r"\rvert", "(", ")", "{", "}", "_", "'"}
LARGE = {r"\sum", r"\prod", r"\int", r"\lim", r"\sup"}


@dataclass
class Chain:
    """`sides[0] relations[0] sides[1] ...`; `remarks` are the words and conditions after it."""

    sides: list[Tokens]
    relations: list[Token]
    remarks: list[Token] = field(default_factory=list)

    @property
    def tokens(self) -> list[Token]:
        pairs = zip(self.relations, self.sides[1:], strict=True)
        return [*self.sides[0], *(token for sign, side in pairs for token in (sign, *side))]


def chains_of(tokens: Tokens, *, one_formula: bool = False) -> list[Chain]:
    """The chains of a display. In `one_formula`, as in multline, no row begins a new one."""
    chains: list[Chain] = []
    leading: list[Token] = []
    if system := _system(tokens):
        tokens, one_formula = system, False
    pieces = _pieces(_joined_rows(unbraced(tokens), one_formula))
    for before, piece in pairwise([[], *pieces]):
        sides, relations = split(unbraced(piece), RELATIONS)
        previous = chains[-1] if chains else None
        is_worded = bool(before) and before[-1].sort is Sort.PROSE
        if relations and not sides[0] and is_worded:
            # Words name the left side, as in "variance = 80".
            chains.append(Chain([before, *sides[1:]], relations))
            leading = []
        elif previous and relations and not sides[0]:
            previous.sides += sides[1:]
            previous.relations += relations
        elif _is_remark(piece, sides, relations, previous):
            separator = Token(",", piece[0].at)
            (previous.remarks if previous else leading).extend([separator, *piece])
        else:
            chains.append(Chain(sides, relations, leading))
            leading = []
    return chains or ([Chain([leading[1:]], [])] if leading else [])


def _system(tokens: Tokens) -> Tokens | None:
    """The rows behind a brace, if each is an equation and no case of one value."""
    inside = enclosed(unbraced(without_punctuation(tokens)), r"\begin{cases}") or []
    rows = [row for row in split(inside, (r"\\",))[0] if row]
    cells = [split(row, ("&",))[0] for row in rows]
    starts = [[*row[0], *row[1][:1]] if row[1:] else row[0] for row in cells]
    return inside if all(split(start, ("=",))[1] for start in starts) else None


def unjoined_break(tokens: Tokens) -> Token | None:
    """The first end of a row or cell that has no sign on either side, as in a table."""
    cells, breaks = split(tokens, ("&", r"\\"))
    filled = [(cell, end) for cell, end in zip(cells, [*breaks, None], strict=True) if cell]
    for (before, end), (after, _) in pairwise(filled):
        is_worded = Sort.PROSE in (before[-1].sort, after[0].sort)
        has_sign = not {before[-1].text, after[0].text}.isdisjoint({*_JOINS, *_SEPARATORS})
        if not (is_worded or has_sign):
            return end
    return None


def _is_remark(
    piece: Tokens, sides: list[Tokens], relations: list[Token], previous: Chain | None
) -> bool:
    """Whether a piece is words or a condition, and no statement of its own."""
    if all(token.sort is Sort.PROSE or token.text == r"\implies" for token in piece):
        return True
    if previous is None:
        return piece[0].text == r"\forall"
    if not relations:
        return len(piece) < 6 or enclosed(piece, "(", "[") is not None
    if any(token.text in LARGE for token in piece):
        return False
    words = [token.text for token in previous.remarks if token.sort is Sort.PROSE]
    signs = {relation.text for relation in relations}
    if signs & {"=", ":="}:
        conditional = bool(words) and words[-1] in ("if", "for", "when")
        return conditional or _begins_a_list(piece) or (piece[-1].text == "..." and len(piece) < 7)
    return r"\in" in signs or any(map(is_subject, sides)) or bool(words and words[-1] != "and")


def _begins_a_list(piece: Tokens) -> bool:
    return any(token.text == "," for _, token in outermost(piece))


def is_subject(side: Tokens) -> bool:
    """Whether a side is a variable, its modulus, or its real or imaginary part."""
    rest = [
        t for t in side if t.text not in _SUBJECT_SIGNS and t.text not in ("Re", "Im", "arg", "ph")
    ]
    named = [token for token in rest if token.sort is Sort.NAME]
    return len(named) == 1 and len(rest) - 1 <= sum(token.text == "_" for token in side)


def _joined_rows(tokens: Tokens, one_formula: bool) -> list[Token]:
    """The rows run together, with a separator wherever a new formula begins."""
    joined: list[Token] = []
    has_relation = False
    depth = 0
    every = _rows(tokens)
    filled = [at for at, row in enumerate(every) if any(t.text not in _FILLING for t in row)]
    rows = [every[at] for at in filled]
    aside: list[Token] = []
    for number, row in enumerate(rows):
        cells = [token for token in row if token.text != "&" or token.latex]
        following = rows[number + 1] if number + 1 < len(rows) else []
        unfinished = not joined or joined[-1].text in _JOINS or not has_relation or one_formula
        # An empty row sets a side calculation apart, and what follows goes on from further up.
        is_apart = number > 0 and not every[filled[number] - 1] and not unfinished and depth <= 0
        if is_apart and cells[0].text in RELATIONS and _BREAK in joined:
            joined += [*aside, _BREAK, _FROM_ABOVE]
            aside = []
        elif (is_apart and cells[0].text not in _JOINS) or (
            not unfinished and depth <= 0 and _begins_a_formula(row, cells, following)
        ):
            joined += [*aside, _BREAK]
            has_relation, aside = False, []
        else:
            cells[0] = cells[0]._replace(gap=min(cells[0].gap, Gap.THIN))
        if joined and joined[-1].text == cells[0].text in _JOINS - {"-"}:
            cells = cells[1:]  # The sign is repeated after the break.
        # What stands beside a row waits for the end of the chain that the next row continues.
        if next((token.text for token in following if token.text != "&"), "") in _JOINS:
            cells, beside = _cut_at_margin(cells)
            is_continued = aside and beside and beside[0].text in RELATIONS
            aside += [_COMMA] * bool(beside and not is_continued) + beside
        joined += cells
        depth += sum((token.text in OPENERS) - (token.text in CLOSERS) for token in cells)
        has_relation |= any(token.text in RELATIONS for _, token in outermost(cells))
    return joined + aside


def _opens_words(tokens: Tokens, index: int) -> bool:
    """Whether a remark in brackets begins here, as against a name's argument that is a word."""
    words = [token.sort is Sort.PROSE for token in tokens[index + 1 : index + 3]]
    is_remark = bool(tokens[index].gap) or spelled(tokens[index + 1 : index + 2]) in ("by", "since")
    return tokens[index].text == "(" and words[:1] == [True] and is_remark


def _cut_at_margin(cells: list[Token]) -> tuple[list[Token], list[Token]]:
    """A row's formula, and the words or the further column beside it."""
    for index, token in outermost(cells):
        before = cells[index - 1].text
        if index == 0 or before in (*_JOINS, "_", "^"):
            continue
        is_wide = token.gap is Gap.WIDE and token.text not in _JOINS
        if token.sort is Sort.PROSE or is_wide or _opens_words(cells, index):
            is_factor = token.sort is not Sort.PROSE and not any(
                each.text in RELATIONS or each.sort is Sort.PROSE for each in cells[index:]
            )
            if not is_factor:
                return list(without_punctuation(cells[:index])) or cells[:index], cells[index:]
    return cells, []


def _rows(tokens: Tokens) -> list[list[Token]]:
    """The rows. An `&` keeps its place, and has a `latex` if it belongs to an inner table."""
    rows: list[list[Token]] = [[]]
    depth = columns = 0
    for index, token in enumerate(tokens):
        depth += token.text.startswith(("{", r"\begin")) - token.text.startswith(("}", r"\end"))
        if depth > 0 or token.text not in (r"\\", "&"):
            starts_column = rows[-1] and rows[-1][-1].text == "&" and columns >= 2 and not depth
            is_apart = starts_column and (columns % 2 == 0 or _is_condition(tokens, index))
            wide = token._replace(gap=Gap.WIDE) if is_apart else token
            rows[-1].append(token._replace(latex="&") if token.text == "&" else wide)
        elif token.text == "&":
            around_relation = [t.text for t in tokens[index - 2 : index]]
            in_eqnarray = around_relation[:1] == ["&"] and around_relation[-1] in RELATIONS
            columns += not in_eqnarray
            rows[-1].append(token)
        else:
            rows.append([])
            columns = 0
    return rows


def _is_condition(tokens: Tokens, index: int) -> bool:
    """Whether a cell after && has a relation of its own."""
    cell = takewhile(lambda token: token.text not in ("&", r"\\"), islice(tokens, index, None))
    is_doubled = spelled(tokens[index - 2 : index]) == "&&" and tokens[index].text not in _JOINS
    return is_doubled and bool(split(list(cell), RELATIONS)[1])


def _begins_a_formula(row: Tokens, cells: Tokens, following: Tokens) -> bool:
    first = cells[0].text
    has_relation = any(token.text in RELATIONS for _, token in outermost(cells))
    if first in _JOINS - {"-"}:
        return False
    if first == "-":
        return has_relation and row[0].text != "&"
    next_sign = next((token.text for token in following if token.text != "&"), "")
    return has_relation or (next_sign in RELATIONS and row[0].text != "&")


def _pieces(tokens: Tokens) -> list[Tokens]:
    """The parts between commas, wide spaces and words. A list of values stays together."""
    cuts = [0]
    for index, token in outermost(tokens):
        before = tokens[index - 1] if index else _BREAK
        continues = token.text in _JOINS - {"-"} or before.text in _JOINS
        continues |= token.text == "-" and before.text not in _SEPARATORS
        is_label = before.text in ("_", "^")
        if (
            token.text in _SEPARATORS
            or before.text in _SEPARATORS
            or (token.gap is Gap.WIDE and not continues)
            or (_opens_words(tokens, index) and not continues)
            or ((token.sort is Sort.PROSE) != (before.sort is Sort.PROSE) and not is_label)
        ):
            cuts.append(index)
    pieces: list[Tokens] = []
    for start, end in pairwise([*cuts, len(tokens)]):
        piece = without_punctuation(tokens[start:end])
        after_comma = start > 0 and tokens[start - 1].text == ","
        if piece and pieces and after_comma and _goes_on_with_list(pieces[-1], piece):
            pieces[-1] = [*pieces[-1], tokens[start - 1], *piece]
        elif piece:
            pieces.append(piece)
    return pieces


def _goes_on_with_list(before: Tokens, piece: Tokens) -> bool:
    r"""Whether the piece is a further value after `n = 0`, or the r_2 of `r_1, r_2 = a \pm b`."""
    if is_subject(before) and before[0].text == piece[0].text and r"\pm" in spelled(piece):
        return True
    is_value = len(piece) < 6 and (piece[0].sort is Sort.DIGIT or piece[0].text in ("...", r"\pm"))
    is_value |= before[-1].text == "..." and len(piece) < 6
    no_relation = not any(token.text in RELATIONS for token in piece)
    return is_value and no_relation and len(before) > 2 and before[1].text == "="
