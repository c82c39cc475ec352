"""In a document, a name that is not standard is an arbitrary number, sequence or function."""

from __future__ import annotations

import re

from checkers.language import expr as e
from checkers.language.traversal import free_symbols
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary
from ladderproof.reading.latex.cursor import Scripts
from ladderproof.reading.latex.notation import calls
from ladderproof.reading.latex.notation.statistics import takes_power
from ladderproof.reading.latex.parser import Parser
from ladderproof.reading.latex.tokens import (
    RELATIONS,
    Gap,
    Sort,
    Token,
    as_latex,
    enclosed,
    outermost,
    quoted,
    spelled,
    split,
)
from ladderproof.reading.latex.unknown.arrays import is_bold, is_prime_a_transpose, is_transposing
from ladderproof.reading.latex.unknown.atoms import atom, pass_fence
from ladderproof.reading.latex.unknown.scripts import Name, named
from ladderproof.reading.latex.uses import Stem, is_needed

_OPERATORS = re.compile(r"[EPV1I](_bb|_bold)|[EP]|Pr|Prob|[Vv]ar|[Cc]ov|Corr|det|[Tt]r|gcd|lcm")
_ORDERS = ("O", "o", "O_cal", "O_tilde")
_FUNCTIONS = ("f", "g", "h", "delta", "phi", "varphi", "psi", "Phi", "F")
_DIFFERENTIAL_EQUATIONS = "partial d|differential equation|finite.difference|pde"
_NABLAS = {"": "grad", r"\cdot": "div", r"\times": "curl", "2": "laplacian"}
_MOST_ARGUMENTS = 9


def is_number_valued(command: str) -> bool:
    """Whether a command, with the bracket after it, is known to give a number."""
    pattern = r"\\([EP]{1,2}|Ex|Expect\w*|Pr|Prob\w*|Var|var|Cov|cov|gcd|deg|dim|wide(hat|tilde))"
    return re.fullmatch(pattern, command) is not None


def read_unknown(parser: Parser, token: Token, scripts: Scripts, start: int) -> e.Expr:
    """The name at `start`, whose scripts have been passed."""
    if _passes_operand(parser, token, scripts):
        return atom(parser, start)
    _check_is_number(parser, token, scripts)
    name = named(parser, token, scripts)
    if _is_tabulated(parser, token):
        return _call(parser, name, "[]", scripts.primes, start)
    if _is_called(parser, token, scripts, name):
        return _call(parser, name, "()", scripts.primes, start)
    is_turned = scripts.primes == 1 and is_prime_a_transpose(parser)
    primes, count = "'" * (scripts.primes - is_turned), len(name.indices)
    template = f"{{{name.template}}}{primes}" if primes else name.template
    value: e.Expr = e.Symbol(name.text + primes)
    if count:
        value = arbitrary(name.text + primes, template, count, count)(*name.indices)
    return parser.scripted(value, Scripts(None, name.power, int(is_turned)), token.at)


def _call(parser: Parser, name: Name, brackets: str, primes: int, start: int) -> e.Expr:
    token, position, count = parser.frame.tokens[start], parser.frame.position, len(name.indices)
    try:
        args = [*name.indices, *calls.read_arguments(parser)]
    except Fault:
        parser.frame.position = position
        parser.bracket()
        return atom(parser, start)
    if spelled(name.power or []) == "-1":
        name = Name(f"{name.text}_inverse", f"{{{name.template}}}^{{-1}}", name.indices)
    if primes and len(args) > count + 1:  # It does not say by which argument.
        marks, primes = "'" * primes, 0
        name = name._replace(text=name.text + marks, template=f"{{{name.template}}}{marks}")
    if len(args) > _MOST_ARGUMENTS or e.Symbol("...") in args:
        return atom(parser, start)
    if name.power is None and not primes and (found := _partial(parser, token, name, args)):
        return found
    slots = ", ".join(f"#{place + 1}" for place in range(count, len(args)))
    template = f"{name.template}{brackets[0]}{slots}{brackets[1]}"
    function = arbitrary(name.text, template, count, len(args))
    return calls.applied(parser, function, args, Scripts(None, name.power, primes), token.at)


def _partial(parser: Parser, token: Token, name: Name, args: list[e.Expr]) -> e.Expr | None:
    """u_{xx}(t, x) as a derivative of u(t, x), where the document has that function."""
    letters = name.text.removeprefix(f"{token.text}_")
    if name.indices or len(args) < 2 or not re.fullmatch("[xyzt]{1,4}", letters):
        return None
    variables = list(map(e.Symbol, letters))
    places = {x: [at for at, arg in enumerate(args) if x in free_symbols(arg)] for x in variables}
    is_known = (token.text, False) in parser.meanings.habits.functions
    if letters == name.text or not is_known or any(len(each) != 1 for each in places.values()):
        return None
    is_likely = parser.meanings.speaks_of(_DIFFERENTIAL_EQUATIONS)
    meaning = "a derivative" if is_likely else "a label"
    if is_likely != parser.choices.usual(f"The subscript of {token.text} is read as {meaning}."):
        return None
    slots = ", ".join(f"#{place + 1}" for place in range(len(args)))
    function = arbitrary(token.text, f"{token.latex or token.text}({slots})", 0, len(args))
    own = {place: x for x, (place,) in places.items()}
    value = function(*(own.get(place, arg) for place, arg in enumerate(args)))
    for place, x in own.items():
        value = e.DerivativeAt(value, x, e.as_expr(variables.count(x)), args[place])
    return value if len(own) == len(places) else None


def _passes_operand(parser: Parser, token: Token, scripts: Scripts) -> bool:
    """Pass what an operator such as E or Var acts on, if the name is one."""
    stem, bracket, position = token.text, parser.peek().text, parser.frame.position
    is_known, inside = bool(_OPERATORS.fullmatch(stem)), parser.call_ahead()
    is_operator = is_known or token.sort is Sort.WORD
    if bracket == "[":
        held = parser.bracket_ahead()[1:-1]
        is_operator |= bool(split(held, (",", r"\mid", *RELATIONS))[1])
        is_operator |= stem.isupper() and len(held) == 1 and held[0].text.isupper()
    is_random = any(
        t.sort is Sort.NAME and t.text[0].isupper() and t.text[1:2] in "_" for t in inside or []
    )
    if (
        (is_operator and bracket == "{" and len(stem) > 1 and inside is None)
        or ((is_operator or "_cal" in stem) and bracket in ("[", r"\{"))
        or (is_known and is_random and scripts.upper is None)
    ):
        held = parser.bracket()
        if stem[0] == "E" and is_known and takes_power(parser, held):
            parser.scripts()
        return True
    if stem in ("1_bb", "I_bb", "1_bold") and scripts.lower is not None and inside is None:
        return stem != "1_bold" or len(scripts.lower) > 1
    if not is_known or len(stem) == 1 or stem.endswith("_bold") or scripts.upper is not None:
        return False
    # Without brackets, the operand is clear only if the term ends with it.
    if bracket in ("|", r"\lvert", r"\|"):
        pass_fence(parser)
    elif parser.peek().sort is Sort.NAME and parser.peek().text[0].isupper():
        parser.take()
    if parser.frame.position > position:
        parser.scripts()
        if parser.term_ends():
            return True
    parser.frame.position = position
    return False


def _check_is_number(parser: Parser, token: Token, scripts: Scripts) -> None:
    stem, called, habits = token.text, parser.call_ahead(), parser.meanings.habits
    if _OPERATORS.fullmatch(stem) and called is not None:
        return
    if "_bb" in stem:
        raise Fault(f"{quoted(token)} is not known to be a number", token.at)
    if stem in habits.matrices and scripts.lower is None and called is None:
        parser.choices.note(f"{quoted(token)} is read as a matrix, if that fits.")
    is_bound = stem in ("Theta", "Omega") and not split(called or [], (",",))[1]
    is_bound &= spelled(called or []) == "1" or any(t.text in ("n", "N") for t in called or [])
    has_bracket = called is not None or parser.peek().text == "["
    if (stem in _ORDERS or is_bound) and scripts == Scripts() and has_bracket:
        raise Fault("orders of growth are not read", token.at)
    acts = parser.peek().sort in (Sort.NAME, Sort.WORD) or parser.peek().text == r"\frac"
    is_word = len(stem) > 1 and (token.sort is Sort.WORD or _OPERATORS.fullmatch(stem))
    if is_word and acts and (stem, scripts.lower is not None) not in habits.operands:
        raise Fault(f"unknown function {quoted(token)}", token.at)
    if token.sort is Sort.WORD and called is None and parser.peek(-2).sort is Sort.DIGIT:
        parser.choices.doubt(f"{quoted(token)} may be a unit")
    if stem in ("D", "Delta") and scripts.lower is not None and (acts or called):
        parser.choices.doubt(f"{quoted(token)} may be an operator")


def _is_tabulated(parser: Parser, token: Token) -> bool:
    """Whether square brackets hold an argument, as in x[n - 1]."""
    if parser.peek().text != "[" or parser.peek().gap >= Gap.THIN:
        return False
    whole = parser.bracket_ahead()
    if len(whole) > 7 or token.text not in parser.meanings.habits.tabulated:
        return False
    return len(whole) == 3 or parser.choices.usual(f"{token.text}[...] is read as a value.")


def _is_called(parser: Parser, token: Token, scripts: Scripts, name: Name) -> bool:
    """Whether the bracket after a name holds its arguments, as in f(x), and is no factor."""
    inside = parser.call_ahead()
    if not inside:
        return False
    if token.sort is Sort.WORD or ("_b" in token.text and _OPERATORS.fullmatch(token.text)):
        return True
    signs = {each.text for place, each in outermost(inside) if place}
    if signs & {",", ";", r"\mid", *RELATIONS} or sum(t.text == "|" for t in inside) % 2:
        return True
    if parser.is_variable(name.text) or is_transposing(
        parser, e.Symbol(name.text), name.power or []
    ):
        return False
    if (likely := _likely_call(parser, (token.text, scripts.lower is not None), name)) is None:
        return False
    # As a factor, a 0 would make any equation between such values true.
    is_plain = len(inside) == 1 and (inside[0].sort is Sort.NAME or inside[0].text == "0")
    is_plain &= parser.peek().gap < Gap.THIN
    if likely and is_plain and name.power is None:
        return True
    meaning = "a function's value" if likely else "a product"
    return likely == parser.choices.usual(f"{name.text}(...) is read as {meaning}.")


def _likely_call(parser: Parser, stem: Stem, name: Name) -> bool | None:
    """Whether the bracket ahead more likely holds an argument; None if it surely does not.

    Its shape counts first, then how the formula uses the letter, and then how the document does.
    """
    habits, inside = parser.meanings.habits, parser.call_ahead() or []
    outer = [token.text for _, token in outermost(inside)]
    is_single = len(outer) == 1 + 2 * outer.count("_") + outer.count("'")
    is_single &= inside[0].sort is Sort.NAME
    is_single |= spelled(inside).replace(".", "").isdigit() and not name.power
    here = [use for use in parser.surroundings.uses if use.stem == stem]
    is_operand = any(use.is_operand or use.in_script for use in here if use.inside is None)
    may_be_function = stem in habits.functions or stem[0] in _FUNCTIONS
    is_function = may_be_function and stem not in habits.operands
    following = parser.peek(len(parser.bracket_ahead())).text
    if parser.peek().gap >= Gap.THIN:
        return True if is_single and is_function and following != "^" else None
    if is_single and (inside[0].sort is Sort.NAME or following not in ("^", "!")):
        return True
    if not (is_operand or name.power) and not is_needed(inside, following):
        return stem not in habits.operands or any(
            use.is_call and use.inside != inside for use in here
        )
    if not may_be_function and (is_operand or name.power):
        return None
    if is_operand or (is_bold(stem[0]) and stem[0][0].isupper()):
        return False
    if any(use.is_call for use in here):
        return True
    is_bare = any(use.inside is None and use.before.text not in ("d", r"\partial") for use in here)
    is_raised = name.power is not None and not (
        spelled(name.power) in ("2", "-1") or enclosed(name.power, "(")
    )
    is_raised |= following == "^" and stem[0] not in _FUNCTIONS
    return is_function and not (is_bare or is_raised)


def join_increment(parser: Parser) -> None:
    r"""Make `\Delta x`, or `dx` outside an integral, one name."""
    if [parser.peek(at).text for at in (0, 1, 3)] == ["Delta", "{", "}"]:
        at = parser.frame.position
        del parser.frame.tokens[at + 3], parser.frame.tokens[at + 1]  # A macro's braces.
    first, second = parser.peek(), parser.peek(1)
    if first.sort is not Sort.NAME or second.sort is not Sort.NAME or second.gap >= Gap.THIN:
        return
    is_increment = first.text == "Delta" or (first.text == "d" and first.upright)
    if first.text in ("d", "delta") and not is_increment:
        own = [
            use.following[:1] for use in parser.surroundings.uses if use.token.text == first.text
        ]
        is_paired = own[1:] and all(after and after[0].sort is Sort.NAME for after in own)
        names = {spelled(after) for after in own}
        is_increment = first.text not in parser.meanings.habits.factors or bool(
            is_paired and len(names) > 1
        )
    if not is_increment or parser.is_variable(first.text):
        return
    parser.take()
    parser.frame.tokens[parser.frame.position] = second._replace(
        text=f"{first.text}_{second.text}",
        latex=f"{{{first.latex or first.text} {second.latex or second.text}}}",
    )


def read_nabla(parser: Parser) -> e.Expr:
    """A gradient, divergence, curl or Laplacian, of which nothing is known but its shape."""
    start = parser.frame.position
    token, scripts = parser.take(), parser.scripts()
    sign = parser.take().latex if parser.peek().text == "*" else spelled(scripts.upper or [])
    operand = parser.frame.position
    if sign not in _NABLAS or parser.term_ends():
        raise Fault(f"unknown command {quoted(token)}", token.at)
    body = parser.factor()
    if not (parser.term_ends() or parser.peek().text in ("*", "/", r"\|")):
        raise Fault(r"it is not clear what \nabla acts on", token.at)
    name = calls.label_name(_NABLAS[sign], scripts.lower) if scripts.lower else _NABLAS[sign]
    shown = as_latex(parser.frame.tokens[start:operand])
    parser.choices.note(f"Nothing is known of {name} but what it acts on.")
    # That of a name is another name, lest an equation for one pass for a rule for all.
    if isinstance(body, e.Symbol):
        return e.Symbol(f"{name}_{body.name}")
    if isinstance(body, e.Apply) and (own := body.definition).arbitrary:
        count = getattr(own, "subscripts", 0)
        acted = arbitrary(f"{name}_{own.name}", f"{shown} {own.latex}", count, len(body.args))
        return acted(*body.args)
    return arbitrary(name, shown + r" \left(#1\right)", 0, 1)(body)
