"""Factors that begin with a bracket: groups, |x|, floors, (a)_k, cases and pFq."""

from __future__ import annotations

from checkers.language import expr as e
from checkers.language.traversal import free_symbols, fresh_symbol
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.cursor import Scripts
from ladderproof.reading.latex.meanings import INDEX_LETTERS, Shape
from ladderproof.reading.latex.notation import (
    conditions,
    ellipsis,
    everyday,
    handbook,
    hypergeometric,
    matrices,
)
from ladderproof.reading.latex.parser import Parser
from ladderproof.reading.latex.tokens import (
    OPENERS,
    Sort,
    Token,
    Tokens,
    enclosed,
    outermost,
    spelled,
    split,
    unbraced,
)
from ladderproof.reading.latex.unknown import atoms
from ladderproof.reading.latex.uses import uses_in
from ladderproof.reading.limits import check_extent

_LONGEST_ARGUMENT = 7
_SHIFTED = "(rising|falling|shifted) (fact|pow)|Pochhammer|hypergeom|q.series"
_STACKED = "Stirling.{0,3} (num|cyc)|Eulerian n|q.binomial|Gaussian (bin|coe)"
_BRACKETED = "residue|multiset|(Legendre|Jacobi|Kronecker) symbol"
_FENCES = ("|", r"\lvert", r"\langle", r"\|")
_FUNCTIONS = {r"\lvert": "Abs", r"\lfloor": "floor", r"\lceil": "ceiling"}


def read_bracket(parser: Parser) -> e.Expr:
    opener = parser.peek()
    if opener.text == "(" and (acted := handbook.read_operator_power(parser)):
        return acted
    if hypergeometric.is_ahead(parser):
        return hypergeometric.read_prescripted(parser)
    if parser.typed:
        return _bracket(parser, opener)
    start = parser.frame.position
    try:
        value = _bracket(parser, opener)
        if opener.text not in _FENCES or parser.peek().text != "_":
            return _unless_applied(parser, value, start)
    except Fault:
        if opener.text not in _FENCES:
            raise
    parser.frame.position = start
    atoms.pass_fence(parser)
    return atoms.atom(parser, start)


def _unless_applied(parser: Parser, value: e.Expr, start: int) -> e.Expr:
    """In (f + g)(x) the first bracket is a function."""
    tokens = parser.frame.tokens[start : parser.frame.position]
    inside = parser.close_call_ahead() if tokens[-1].text in (")", "]") else None
    if not inside or len(inside) > 1 or inside[0].sort is not Sort.NAME:
        return value
    if inside[0].text in INDEX_LETTERS or parser.peek(3).text in ("^", "!"):
        return value
    functions = parser.meanings.habits.functions
    has_function = any(use.stem in functions and use.inside is None for use in uses_in(tokens))
    is_likely = has_function or not any(token.text == inside[0].text for token in tokens)
    meaning = "a function" if is_likely else "a factor"
    if is_likely != parser.choices.usual(f"A bracket before (x) is read as {meaning}."):
        return value
    parser.bracket()
    return atoms.atom(parser, start)


def _bracket(parser: Parser, opener: Token) -> e.Expr:
    if opener.text == r"\|":
        raise Fault("a norm is not read", opener.at)
    if opener.text == "|":
        return _absolute_value(parser)
    if opener.text == "{":
        return _group(parser)
    start, inside = parser.frame.position, parser.bracket()
    end = parser.peek(-1).at
    if opener.text == "(" and spelled(inside) == "...":
        return ellipsis.DOTS
    if opener.text == r"\begin{cases}":
        return _cases(parser, inside)
    if opener.text == r"\lvert" and (table := matrices.table_in(inside)) is not None:
        return matrices.determinant(parser, table, opener.at)
    if opener.text in _FUNCTIONS:
        return e.Call(_FUNCTIONS[opener.text], (parser.read(inside, end),))
    scripts = parser.scripts()
    column = enclosed(inside, r"\begin{matrix}") or []
    if column and opener.text in ("(", "[") and matrices.is_matrix(parser, column):
        return parser.scripted(matrices.read_matrix(parser, column, opener.at), scripts, end)
    is_counted = parser.meanings.speaks_of(_STACKED)
    rows = (
        split(column, (r"\\",))[0]
        if column and is_counted
        else split(unbraced(inside), (r"\atop",))[0]
    )
    if len(rows) == 2 and opener.text != "(" and not parser.typed:
        value = atoms.stacked(parser, opener.text, rows, scripts.lower)
        return parser.scripted(value, scripts._replace(lower=None), end)
    if defined := _notation(parser, opener, inside, scripts):
        return defined
    if opener.text == r"\langle":
        raise Fault("angle brackets have no standard meaning", opener.at)
    if scripts.lower is not None:
        is_limited = opener.text == "[" and scripts.upper is not None
        if opener.text in "([" and (is_limited or "=" in spelled(scripts.lower)):
            return parser.evaluated(parser.read(inside, end), scripts)
        if opener.text == "(" and (parser.typed or _is_pochhammer(parser, scripts.lower)):
            value = _pochhammer(parser, inside, scripts.lower, opener.at)
            return parser.scripted(value, scripts._replace(lower=None), end)
    if not parser.typed and _is_notation(parser, opener, inside, scripts):
        return atoms.atom(parser, start)
    value = _plain(parser, opener, inside, end)
    if scripts == Scripts() and parser.peek().text != "!":
        _check_needless(parser, opener, inside, value)
    return parser.scripted(value, scripts, end)


def _is_pochhammer(parser: Parser, subscript: Tokens) -> bool:
    names = {token.text for token in subscript if token.sort is Sort.NAME}
    is_count = names <= {*parser.bound, *INDEX_LETTERS, *"pqrs"} and spelled(subscript) not in "+-*"
    return is_count and parser.meanings.speaks_of(_SHIFTED)


def _is_notation(parser: Parser, opener: Token, inside: Tokens, scripts: Scripts) -> bool:
    """Whether a document's brackets are more than a group: (x)_+, (u)^*, ((x)), [x] or {x}."""
    if scripts.lower is not None or spelled(scripts.upper or []) in ("+", "-", "*", r"\star"):
        return True
    is_letter = len(inside) == 1 and inside[0].sort is Sort.NAME and not parser.in_limit
    is_doubled = opener.text == "(" and len(enclosed(inside, "(") or []) == 1
    return (is_letter and opener.text != "(") or is_doubled


def _check_needless(parser: Parser, opener: Token, inside: Tokens, value: e.Expr) -> None:
    """Round brackets that group nothing may be a notation of their own."""
    first = spelled(unbraced(inside)[:1])
    if opener.text != "(" or not (parser.typed or parser.meanings.speaks_of(_BRACKETED)):
        return
    if first == r"\binom" and isinstance(value, e.Call):
        parser.choices.doubt("a binomial coefficient in brackets may count multisets")
    if first == r"\frac" and isinstance(value, e.Num | e.Div):
        below = (
            e.as_expr(value.value.denominator) if isinstance(value, e.Num) else value.denominator
        )
        is_odd = isinstance(below, e.Num) and below.value % 2 == 1
        if is_odd or below in (e.Symbol("p"), e.Symbol("q")):
            parser.choices.doubt("a fraction in brackets may be a Legendre symbol")


def notation_shape(opener: Token, inside: Tokens, scripts: Scripts) -> Shape:
    subscripts = len(split(scripts.lower, (",",))[0]) if scripts.lower else 0
    mark = spelled(scripts.upper or [])
    name = opener.text + ";" * len(split(inside, (",", ";"))[1]) + OPENERS[opener.text]
    return Shape(name, subscripts, True, mark if mark in ("!", "*", "+", "-") else "")


def _notation(parser: Parser, opener: Token, inside: Tokens, scripts: Scripts) -> e.Expr | None:
    """A use of brackets that the source defines, such as (k)^! or [n]_q."""
    shape = notation_shape(opener, inside, scripts)
    defined = None if shape == Shape("()", 0, True) else parser.meanings.defined(shape, opener.at)
    if defined is None:
        return None
    if shape == Shape("[]", 0, True):
        is_short = len(inside) <= _LONGEST_ARGUMENT
        note = "[x] is read as defined." if is_short else "A long [...] is read as plain brackets."
        if parser.choices.usual(note) != is_short:
            return None
    args = [*(parser.read_list(scripts.lower) if scripts.lower else []), *parser.read_list(inside)]
    left = Scripts(None, None if shape.superscript else scripts.upper, scripts.primes)
    return parser.scripted(defined.apply(args, opener.at), left, opener.at)


def _plain(parser: Parser, opener: Token, inside: Tokens, end: int) -> e.Expr:
    if (column := enclosed(inside, r"\begin{matrix}")) is not None:
        rows, _ = split(column, (r"\\",))
    else:
        rows, _ = split(unbraced(inside), (r"\atop",))
    if len(rows) == 2 and opener.text == "(":
        top, bottom = (parser.read(row, end) for row in rows)
        if column is not None:
            if isinstance(top, e.Num) and isinstance(bottom, e.Num) and top.value < bottom.value:
                raise Fault("matrices are not read", opener.at)
            if not (parser.typed or parser.meanings.speaks_of("binomial")):
                raise Fault("matrices are not read", opener.at)
            parser.choices.doubt("a column in brackets may be a vector")
        return e.Call("binomial", (top, bottom))
    is_stack = len(rows) == 2 and (column is None or opener.text != "[" or not parser.typed)
    if is_stack and (stacked := everyday.read_stack(parser, opener, rows)):
        return stacked
    value = parser.read(inside, end)
    # Brackets around something that needs none may be the integer or the fractional part.
    is_atom = (
        isinstance(value, e.Symbol | e.Constant | e.Num)
        or inside[0].text == r"\sqrt"
        and (isinstance(value, e.Call))
    )
    is_atom &= inside[0].text != "-"
    is_side = len(inside) + 2 == len(parser.frame.tokens) and parser.typed
    is_flat = is_side and not any(token.text == "(" for token in inside)
    is_term = isinstance(value, e.Div) or (opener.text == r"\{" and isinstance(value, e.Mul))
    if opener.text != "(" and (is_atom or is_flat or is_term):
        if opener.text == "[" and parser.in_limit:
            parser.choices.note("[x] in a limit is read as the floor of x.")
            return e.Call("floor", (value,))
        name = "floor" if opener.text == "[" else "frac"
        if isinstance(value, e.Num) and value.value.denominator == 1 and not parser.typed:
            return value
        if is_atom or is_flat:
            raise Fault(f"write {name} by name, or use round brackets", opener.at)
        term = "a/b" if isinstance(value, e.Div) else "ab"
        shown = f"[{term}]" if opener.text == "[" else f"{{{term}}}"
        is_small = len(inside) < 12 and not parser.surroundings.has(r"\infty")
        if is_small and not parser.choices.usual(f"{shown} is read as {term}, not as its {name}."):
            return e.Call(name, (value,))
    return value


def _group(parser: Parser) -> e.Expr:
    """Braces, which print nothing: around a name they change nothing."""
    whole = parser.bracket_ahead()
    inside, start = whole[1:-1], parser.frame.position
    following = parser.peek(len(whole)).text
    if whole[0].upright and parser.is_bar_ahead(len(whole)):
        value = parser.read(parser.bracket(), whole[-1].at)
        parser.take()
        return parser.evaluated(value, parser.scripts())
    signs = [token.text for _, token in outermost(inside[1:])]
    is_name = inside and inside[0].sort in (Sort.NAME, Sort.WORD)
    only_scripts = all(
        sign in "_^'" or signs[at - 1] in ("_", "^") for at, sign in enumerate(signs)
    )
    is_euler = len(inside) == 1 and inside[0].upright and inside[0].text == "e"
    is_pfq = spelled(inside[:3]) == "_" and all(token.text not in "([" for token in inside)
    if (
        not inside
        or is_pfq
        or (is_name and only_scripts and following not in signs and not is_euler)
    ):
        kept = [token._replace(gap=whole[0].gap) for token in inside[:1]]
        parser.frame.tokens[start : start + len(whole)] = [*kept, *inside[1:]]
        return parser.factor()
    value = parser.read(parser.bracket(), whole[-1].at)
    if following == "_" and (bracketed := enclosed(inside, "(")) is not None:
        scripts = parser.scripts()
        value = _pochhammer(parser, bracketed, scripts.lower or [], whole[0].at)
        return parser.scripted(value, scripts._replace(lower=None), whole[0].at)
    loose = isinstance(value, e.Add | e.Neg | e.Mul) or spelled(inside).startswith("-")
    if following in ("^", "!") and loose and len(list(outermost(inside))) > 1:
        raise Fault("braces print nothing: use brackets to show what this applies to", whole[0].at)
    return value


def _absolute_value(parser: Parser) -> e.Expr:
    opener = parser.take()
    parser.frame.open_bars += 1
    try:
        value = parser.expression()
    finally:
        parser.frame.open_bars -= 1
    if not parser.accept("|"):
        raise Fault("this | is never closed", opener.at)
    return e.Call("Abs", (value,))


def _pochhammer(parser: Parser, inside: Tokens, subscript: Tokens, at: int) -> e.Expr:
    length = parser.read(subscript)
    parts, _ = split(inside, (";",))
    if len(parts) == 2:
        first, base = map(parser.read, parts)
        check_extent(both := e.Add((first, base, length)), at)
        index = fresh_symbol(e.Symbol("j"), free_symbols(both))
        upper = length if length == e.INFINITY else length - 1
        return e.BigProduct(1 - e.Mul((first, base**index)), index, e.as_expr(0), upper)
    named = parser.meanings.speaks_of("rising|Pochhammer|shifted factorial")
    if not (parser.typed or _is_pochhammer(parser, subscript)):
        raise Fault("a subscript on a bracket is not read", at)
    if len(inside) > 1 and (spelled(inside) + spelled(subscript)).isdigit():
        parser.choices.doubt("digits in brackets with a subscript may be a numeral in that base")
    note = "(a)_k is read as the rising factorial."
    parser.choices.note(note)
    rising = named or parser.surroundings.has(r"\infty") or parser.choices.usual(note)
    return e.Call("rf" if rising else "ff", (parser.read(inside), length))


def _cases(parser: Parser, inside: Tokens) -> e.Expr:
    branches = []
    for row in filter(None, split(inside, (r"\\",))[0]):
        cells = [cell for cell in split(row, ("&",))[0] if cell]
        if len(cells) == 1:
            cut = next((at for at, token in outermost(row) if token.sort is Sort.PROSE), 0)
            cells = [[token for token in row[:cut] if token.text != "&"], row[cut:]]
        if len(cells) < 2 or not cells[0]:
            raise Fault("a case needs a value, then & and a condition", row[0].at)
        value = parser.read(conditions.without_punctuation(cells[0]))
        condition = conditions.read_case(parser, [token for cell in cells[1:] for token in cell])
        branches.append((value, condition))
    if not branches:
        raise Fault("there are no cases here", parser.peek(-1).at)
    return e.Cases(tuple(branches))
