"""Factors that begin with a name: variables, defined functions and standard ones."""

from __future__ import annotations

import re

from checkers.language import expr as e
from checkers.language.expr import CONSTANTS
from ladderproof.reading.errors import Fault, nearest
from ladderproof.reading.latex.cursor import Scripts
from ladderproof.reading.latex.meanings import INDEX, Shape
from ladderproof.reading.latex.notation import (
    compounds,
    everyday,
    handbook,
    juxtaposition,
    lettered,
    worded,
)
from ladderproof.reading.latex.notation.calls import (
    applied,
    indices_of,
    read_arguments,
    superscript_label,
)
from ladderproof.reading.latex.parser import Parser
from ladderproof.reading.latex.tokens import (
    Gap,
    Sort,
    Token,
    Tokens,
    label_of,
    outermost,
    quoted,
    spelled,
    split,
)
from ladderproof.reading.latex.unknown.names import read_unknown
from ladderproof.reading.latex.vocabulary import FUNCTION_WORDS, SPELLINGS

_UPRIGHT_CONSTANTS = {"e": "E", "i": "I", **{name: name for name in CONSTANTS if len(name) > 1}}


def read_name(parser: Parser) -> e.Expr:
    token = parser.take()
    if token.text in ("Erf", "Erfc", "Sinc", "Sgn") and not parser.typed:
        token = token._replace(text=token.text.lower())
    start = parser.frame.position
    scripts = parser.scripts()
    if found := compounds.read_form(parser, token, scripts):
        return found
    if token.text not in parser.bound and (found := _defined(parser, token, scripts)):
        return found
    if found := handbook.read_function(parser, token, scripts):
        return found
    if found := everyday.read_function(parser, token, scripts):
        return found
    if scripts.lower is None and not parser.meanings.defined(Shape(token.text), token.at):
        end, parser.frame.position = parser.frame.position, start
        juxtaposition.check_letter(parser, token)
        parser.frame.position = end
    is_called = token.text in SPELLINGS and parser.peek().text in ("(", "{", r"\{", "[")
    if token.sort is Sort.WORD and (token.text in FUNCTION_WORDS or is_called):
        return worded.read_function(parser, token, scripts)
    if parser.typed and parser.peek().text == "[" and token.text in ("E", "P", "V"):
        raise Fault(f"unknown function {quoted(token)}", token.at)
    is_constant = token.text == "pi" or (token.upright and token.text in _UPRIGHT_CONSTANTS)
    if is_constant and (parser.typed or not _is_renamed(parser, token, scripts)):
        return _constant(parser, token, scripts)
    if token.sort is Sort.WORD and parser.typed:
        hint = nearest(token.text, [word for word in SPELLINGS if word != token.text])
        raise Fault(f"unknown function {quoted(token)}{hint}", token.at)
    name = _variable_name(token, scripts)
    is_own = parser.is_variable(name) or _is_mean(parser, token, scripts)
    if not is_own and (found := lettered.read_function(parser, token, scripts)):
        return found
    if parser.typed:
        return _variable(parser, token, scripts)
    if (
        name == "e"
        and scripts.upper
        and not (spelled(scripts.upper).isdigit() or "e" in parser.bound)
        and not any(
            t.text == r"\top" or (t.text, t.upright) == ("T", True) for t in scripts.upper[:2]
        )
    ):
        return e.Call("exp", (parser.read(scripts.upper),))
    if name == "j" and _is_imaginary_j(parser):
        return parser.scripted(e.Constant("I"), scripts, token.at)
    return read_unknown(parser, token, scripts, start - 1)


def _is_mean(parser: Parser, token: Token, scripts: Scripts) -> bool:
    """E_t is no Euler number, though a text on expectations may have Euler equations."""
    is_at_a_time = spelled(scripts.lower or [])[:1] == "t"
    return not parser.typed and token.text == "E" and (is_at_a_time or parser.peek().text == "[")


def _is_imaginary_j(parser: Parser) -> bool:
    """Engineers write e^{j omega t}. An index j is bound or stands in a subscript."""
    uses, tokens = parser.surroundings.uses, parser.surroundings.tokens
    is_index = any(t.text == "j" for use in uses for t in use.scripts.lower or [])
    is_index |= re.search(r"\\(sum|prod)_[^=^]*j", spelled(tokens)) is not None
    if is_index or parser.surroundings.has("i") or "j" not in parser.meanings.habits.turning:
        return False
    return parser.choices.usual("j is read as the imaginary unit.")


def _is_renamed(parser: Parser, token: Token, scripts: Scripts) -> bool:
    """Whether a document uses the constant's letter for something else, as in pi_k or pi(t)."""
    inside = parser.close_call_ahead()
    is_argument = inside is not None and not {"+", "-", r"\frac"} & {t.text for t in inside}
    is_function = is_argument and (token.text, False) in parser.meanings.habits.functions
    return scripts.lower is not None or bool(scripts.primes) or is_function


def _variable_name(token: Token, scripts: Scripts) -> str:
    label = label_of(scripts.lower)
    subscript = "" if scripts.lower is None else f"_{label or '?'}"
    return token.text + subscript + "'" * scripts.primes


def _defined(parser: Parser, token: Token, scripts: Scripts) -> e.Expr | None:
    """A use of a definition that has arguments or subscripts; plain names are resolved last."""
    indices, label = indices_of(scripts.lower), label_of(scripts.lower)
    stems: list[tuple[str, list[Tokens]]] = [(f"{token.text}_{label}", [])] if label else []
    mark = superscript_label(scripts.upper)
    for called in [True, False] if parser.call_ahead() is not None else [False]:
        for superscript in dict.fromkeys((mark, INDEX if scripts.upper else "", "")):
            for name, subscripts in (*stems, (token.text, indices)):
                shape = Shape(name, len(subscripts), called, superscript)
                if shape == Shape(name) or not (
                    defined := parser.meanings.defined(shape, token.at)
                ):
                    continue
                args = [parser.read(index) for index in subscripts]
                args += [parser.read(scripts.upper or [])] if superscript == INDEX else []
                args += read_arguments(parser) if called else []
                left = Scripts(None, None if superscript else scripts.upper, scripts.primes)
                if not called:
                    if scripts.primes:
                        raise Fault(f"the meaning of {quoted(token)}' is not known", token.at)
                    return parser.scripted(defined.apply(args, token.at), left, token.at)
                return applied(parser, lambda *a: defined.apply(a, token.at), args, left, token.at)
    return None


def _constant(parser: Parser, token: Token, scripts: Scripts) -> e.Expr:
    constant = e.Constant(_UPRIGHT_CONSTANTS[token.text])
    called = parser.call_ahead() if scripts.upper is None else None
    if called is not None and len(called) == 1 and parser.peek().gap < Gap.THIN:
        raise Fault(f"unknown function {quoted(token)}", token.at)
    if called and token.text == "pi" and not {"+", "-", r"\frac"} & {t.text for t in called}:
        parser.choices.doubt("pi(...) may count the primes")
    value = parser.scripted(constant, scripts, token.at)
    if isinstance(value, e.Pow) and token.text == "e" and parser.peek(-1).text != "e":
        return e.Call("exp", (value.exponent,))
    return value


def _variable(parser: Parser, token: Token, scripts: Scripts) -> e.Expr:
    name = _variable_name(token, scripts)
    shown = quoted(token)
    is_known = parser.is_variable(name) or parser.meanings.defined(Shape(name), token.at)
    if "?" in name:
        what = "function" if parser.call_ahead() is not None else "sequence"
        hint = f"; define it with :=, or add `where {shown} sequence`" * (
            what == "sequence" and _may_be_arbitrary(token)
        )
        index = spelled(scripts.lower or [])[:20]
        raise Fault(f"unknown {what} {shown} with the index {index}{hint}", token.at)
    if not is_known:
        if name.endswith("_bar") and name.removesuffix("_bar") in parser.surroundings.bare:
            parser.choices.note("A bar is read as the complex conjugate.")
            conjugate = e.Call("conjugate", (e.Symbol(name.removesuffix("_bar")),))
            return parser.scripted(conjugate, Scripts(None, scripts.upper), token.at)
        if token.text.endswith(("_bb", "_bold", "_cal", "_frak", "_vec", "_dot", "_ddot")):
            raise Fault(f"{shown} is not known to be a number", token.at)
    called = parser.close_call_ahead()
    if called is not None and not _multiplies(parser, token, name, scripts, called, bool(is_known)):
        hint = "; define it with :=" + f", add `where {shown} function`" * _may_be_arbitrary(token)
        hint += r", or write a product with \cdot" * (not split(called, (",", ";"))[1])
        raise Fault(f"unknown function {shown}{hint}", token.at)
    return parser.scripted(e.Symbol(name), Scripts(None, scripts.upper), token.at)


def _may_be_arbitrary(token: Token) -> bool:
    return token.text.isalpha() and not token.upright


def _multiplies(
    parser: Parser, token: Token, name: str, scripts: Scripts, inside: Tokens, is_known: bool
) -> bool:
    """Whether `a(...)` is a product, as in n(n+1), and not a function's value, as in f(x)."""
    signs = [each.text for _, each in outermost(inside)]
    if "," in signs or ";" in signs:
        return False
    following = parser.peek(len(parser.bracket_ahead())).text
    needs_brackets = bool({"+", "-", r"\pm", r"\mp"} & {*signs}) or following in ("^", "!", "_")
    if is_known or (name == "e" and scripts.upper is not None):
        return needs_brackets or scripts.upper is not None or len(inside) > 1
    if token.text in ("f", "g", "h", "o", "O") or token.upright:
        return name in parser.surroundings.bare and needs_brackets and name not in "oO"
    if name in parser.surroundings.bare or name == "i":
        return needs_brackets or scripts.upper is not None or len(inside) > 1
    if not needs_brackets or not (len(token.text) == 1 and token.text.islower()):
        return False
    parser.choices.note(f"{name}(...) is read as a product.")
    parser.choices.doubt(f"{name} may be a function")
    return True
