"""Sums of terms, products of factors, and the brackets and fractions that factors are made of."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from checkers.language import expr as e
from checkers.language.forms import EitherSign, Matrix, OfMatrix, holds_form
from checkers.language.randomness import has_statistics
from checkers.language.traversal import free_symbols, substitute
from ladderproof.reading import arithmetic
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.arbitrary import arbitrary
from ladderproof.reading.latex.commands import binomial, read_command
from ladderproof.reading.latex.cursor import Scripts
from ladderproof.reading.latex.meanings import Shape
from ladderproof.reading.latex.notation import (
    brackets,
    calculus,
    calls,
    ellipsis,
    everyday,
    names,
    operators,
    statistics,
)
from ladderproof.reading.latex.notation.factors import multiplied
from ladderproof.reading.latex.notation.numerals import read_number
from ladderproof.reading.latex.parser import Factor, Parser
from ladderproof.reading.latex.tokens import (
    CLOSERS,
    COMPARISONS,
    OPENERS,
    RELATIONS,
    Sort,
    Tokens,
    as_latex,
    enclosed,
    quoted,
    spelled,
    split,
)
from ladderproof.reading.latex.unknown import arrays, atoms
from ladderproof.reading.latex.unknown.names import join_increment, read_nabla
from ladderproof.reading.limits import MAX_DEPTH, MAX_NESTING, TOO_NESTED, check_extent

_BOTH_SIGNS = (r"\pm", r"\mp")
_ENDS_A_TERM = {"", "+", "-", *_BOTH_SIGNS, ",", ";", r"\bmod", *RELATIONS, *CLOSERS}
_MARKS = ("*", "+", "-", r"\star")
_VARIABLES = ("x", "t", "u", "z", "theta")
_OPERATIONS = "abelian|associativ|binary op|neutral element|identity element|(semi|sub)group"
_STACKS = {r"\brace": r"\{", r"\brack": "["}
_NOT_READ = {
    r"\pmod": r"a modulus ends a congruence, as in 7 \equiv 2 \pmod{5}",
    r"\oint": "contour integrals are not read",
    r"\begin{matrix}": r"a matrix needs brackets, as in \begin{pmatrix}",
}


class FormulaParser(Parser):
    """Recursive descent, since what a letter means and where a sum ends depend on the context."""

    def read(self, tokens: Tokens, end: int | None = None) -> e.Expr:
        """The expression that these tokens spell. `end` is blamed if they stop short."""
        lacks_variable = any(integral.variable is None for integral in self.integrals)
        if self.parts is None or (lacks_variable and any(t.text == "d" for t in tokens)):
            return self._read(tokens, end)
        state = self.forms, self.rounds, self.expands, self.in_limit, bool(self.integrals)
        key = *state, *self.bound, *map(id, tokens)
        if key not in self.parts:
            self.parts[key] = self._read(tokens, end), tuple(tokens)
        return self.parts[key][0]

    def _read(self, tokens: Tokens, end: int | None) -> e.Expr:
        if end is None:
            end = tokens[-1].at + 1 if tokens else self.peek(-1).at
        rows, infixes = split(tokens, (r"\over", r"\choose", *_STACKS))
        if len(rows) == 2:
            infix = infixes[0]
            if infix.text == r"\over":
                return arithmetic.quotient(*(self.read(row, infix.at) for row in rows))
            if infix.text == r"\choose":
                return binomial(self, rows[0], rows[1], infix.at)
            opener = infix._replace(text=_STACKS[infix.text])
            if not self.typed:
                return atoms.stacked(self, opener.text, rows, None)
            if stacked := everyday.read_stack(self, opener, rows):
                return stacked
        with self.inside(tokens, end):
            return self.expression()

    def read_list(self, tokens: Tokens) -> list[e.Expr]:
        return [self.read(part) for part in split(tokens, (",", ";"))[0]]

    def expression(self) -> e.Expr:
        start = self.peek().at
        if not self.typed and not self.frame.position:
            self.frame.tokens = ellipsis.with_plus_before_dots(self.frame.tokens)
        terms = [self.signed_term(first=True)]
        while self.peek().text in ("+", "-", *_BOTH_SIGNS):
            terms.append(self.signed_term(first=False))
        value = ellipsis.summed(self, terms, start)
        if self.accept(r"\bmod"):
            value = e.Call("Mod", (value, self.term()))
            if len(terms) > 1 or self.peek().text in ("+", "-"):
                raise Fault(r"use brackets to show what \bmod applies to", start)
        return value

    def signed_term(self, *, first: bool) -> e.Expr:
        if self.peek().text in _BOTH_SIGNS:
            if not self.forms:
                raise Fault(f"{self.peek().text} stands for two claims", self.peek().at)
            flipped = self.take().text == r"\mp"
            return EitherSign(self.term(), flipped)
        minus = self.accept("-")
        if not minus:
            self.accept("+")
        value = self.term()
        return (arithmetic.negative(value) if first else e.Neg(value)) if minus else value

    def term(self) -> e.Expr:
        return multiplied(self, self.factors())

    def factors(self) -> list[Factor]:
        """The factors from here to the end of the term."""
        found: list[Factor] = []
        self.frame.open_terms += 1
        while not (found and self.term_ends()):
            start = self.peek()
            if found and (start.text, self.peek(1).text) == ("{", "}") and self._ends_after(2):
                self.frame.position += 2
                continue
            joint = self.take().text if found and start.text in ("*", "/") else ""
            is_star = joint == "*" and start.latex in ("", r"\ast")
            if is_star and not self.typed and self.meanings.speaks_of(_OPERATIONS):
                raise Fault("* may be an operation of the author's own", start.at)
            is_star = is_star and found[-1].start.sort is not Sort.DIGIT
            if is_star and self.meanings.speaks_of("convol"):
                raise Fault("a convolution is not read", start.at)
            if found and self.is_bar_ahead() and not joint:
                self.take()
                found = [Factor(self.evaluated(multiplied(self, found), self.scripts()), start)]
            elif calculus.take_differential(self):
                if joint == "/":
                    raise Fault("a differential cannot be a denominator", start.at)
                if not found and (self.term_ends() or self.peek().text == "/"):
                    found.append(Factor(e.as_expr(1), start))
            else:
                first, *others = self._factor_and_followers()
                found += [first._replace(joint=joint, sign=start.latex * bool(joint)), *others]
                if sum(factor.joint == "/" for factor in found[-2 * MAX_DEPTH :]) > MAX_DEPTH:
                    raise Fault(f"operations are nested more than {MAX_DEPTH} deep", start.at)
        self.frame.open_terms -= 1
        return found

    def _ends_after(self, count: int) -> bool:
        return self.peek(count).text in _ENDS_A_TERM

    def term_ends(self) -> bool:
        token = self.peek()
        if token.text == "|":
            return self.frame.open_bars > 0 or (self.is_bar_ahead() and self.frame.open_terms > 1)
        return token.text in _ENDS_A_TERM or calculus.integrand_ends(self)

    def _factor_and_followers(self) -> list[Factor]:
        """One factor; an operator may hand back factors that it found to lie beyond its end."""
        start = self.peek()
        with self._deeper():
            if self.accept("-"):
                first, *others = self._factor_and_followers()
                return [first._replace(value=arithmetic.negative(first.value)), *others]
            if found := operators.read_operator(self):
                return found
        return [Factor(self.factor(), start)]

    @contextmanager
    def _deeper(self) -> Iterator[None]:
        if self._depth > MAX_NESTING:
            raise Fault(TOO_NESTED, self.peek().at)
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1

    def factor(self) -> e.Expr:
        """A number, a name or a bracket, with its powers and factorials."""
        with self._deeper():
            start, value = self.frame.position, self._primary()
            for _ in range(MAX_DEPTH):
                token = self.peek()
                if token.text in ("^", "_") and not self.typed and self._passes_mark(value):
                    value = atoms.atom(self, start)
                elif not self.typed and self.accept(r"\%"):
                    value = e.Div(value, e.as_expr(100))
                    self.choices.doubt("a percentage may stand for its number")
                elif self.accept("!"):
                    if self.peek().text == self.peek(1).text == "!":
                        raise Fault("use brackets between more than two ! signs", token.at)
                    value = e.Call("factorial2" if self.accept("!") else "factorial", (value,))
                elif token.text in ("^", "_", "'"):
                    value = self.scripted(value, self.scripts(), token.at)
                else:
                    return value
            raise Fault(f"operations are nested more than {MAX_DEPTH} deep", self.peek().at)

    def _passes_mark(self, value: e.Expr) -> bool:
        """Pass a script that makes something else of a value, as in f(x)^* and 1_{x > 0}."""
        position, scripts = self.frame.position, self.scripts()
        is_event = value == e.as_expr(1) and split(scripts.lower or [], COMPARISONS)[1]
        if is_event or spelled(scripts.upper or []) in _MARKS:
            return True
        self.frame.position = position
        return False

    def scripted(self, base: e.Expr, scripts: Scripts, at: int) -> e.Expr:
        if scripts.lower is not None:
            raise Fault("a subscript has no meaning here", at)
        if scripts.primes == 1 and arrays.is_prime_a_transpose(self):
            base = arrays.transposed(self, base)
        elif scripts.primes:
            variable = self._only_variable(base, at)
            base = e.DerivativeAt(base, variable, e.as_expr(scripts.primes), variable)
        upper = scripts.upper
        if upper is None:
            return base
        if self.peek().text == "^":
            raise Fault("a second superscript needs braces", self.peek().at)
        if spelled(upper) == r"\circ":
            return e.Div(e.Mul((base, e.Constant("pi"))), e.as_expr(180))
        for line, name in ((r"\underline", "ff"), (r"\overline", "rf")):
            if upper[0].text == line and len(split(upper[1:], ("+", "-"))[0]) == 1:
                return e.Call(name, (base, self.read(upper[1:])))
        if (turned := self._transposed(base, upper, at)) is not None:
            return turned
        inside = enclosed(upper, "(")
        if inside is not None and len(inside) == 1:
            raise Fault("a superscript in brackets may be a power, an order or an index", at)
        if inside is not None and isinstance(base, e.Symbol) and base.name in "fghuvwyY":
            self.choices.doubt("a superscript in brackets may be the order of a derivative")
        return e.Pow(base, self.read(upper))

    def _transposed(self, base: e.Expr, upper: Tokens, at: int) -> e.Expr | None:
        mark = spelled(upper)
        if mark not in ("T", "t", "H", r"\top", r"\intercal") or self.is_variable(mark):
            return None
        check_extent(base, at)
        is_named = isinstance(base, e.Symbol) and self.meanings.defined(Shape(base.name), at)
        is_table = self.forms and holds_form(is_named.apply([], at) if is_named else base, Matrix)
        if is_table and mark != "H":
            return OfMatrix("transpose", base)
        if not self.typed and mark != "H":
            return (
                arrays.transposed(self, base) if arrays.is_transposing(self, base, upper) else None
            )
        is_marked = any(token.upright and token.sort is Sort.NAME for token in upper)
        is_marked |= any(symbol.name[0].isupper() for symbol in free_symbols(base))
        if mark in "TH" and (is_marked or arrays.has_bold(base)):
            raise Fault("a transposed matrix is not read", at)
        return None

    def _only_variable(self, value: e.Expr, at: int, *, is_evaluated: bool = False) -> e.Symbol:
        check_extent(value, at)
        free = [symbol for symbol in free_symbols(value) if symbol.name not in ("e", "i")]
        if len(free) > 1 and is_evaluated:
            known = [symbol for symbol in free if symbol.name in self.surroundings.integrated]
            if not (known or self.typed):
                self.choices.doubt("it is not written which variable the limits are for")
                known = [symbol for symbol in free if symbol.name in _VARIABLES]
            free = known
        dependent = {use.token.text for use in self.surroundings.uses if use.scripts.primes}
        if len(free) != 1 or (free[0].name in dependent and not self.typed):
            raise Fault("it is not clear which variable is meant here", at)
        return free[0]

    def evaluated(self, value: e.Expr, scripts: Scripts) -> e.Expr:
        """`value|_{x=a}`, or the difference `value|_a^b`."""
        at = self.peek(-1).at
        check_extent(value, at)
        parts, _ = split(scripts.lower or [], ("=",))
        is_letters = all(t.sort is Sort.NAME or t.text == "," for t in scripts.lower or [])
        if is_letters and not (self.typed or scripts.upper) and self.surroundings.has(r"\partial"):
            # They may be what is held fixed.
            shown = rf"\left. #1 \right|_{{{as_latex(scripts.lower or [])}}}"
            return arbitrary(calls.label_name("fixed", scripts.lower or []), shown, 0, 1)(value)
        variable = (
            self.variable(parts[0])
            if len(parts) == 2
            else self._only_variable(value, at, is_evaluated=True)
        )
        # A law's parameter stands among the conditions, where no value would reach it.
        is_parameter = self.is_variable(variable.name) and has_statistics(value)
        if is_parameter or not (self.typed or variable in free_symbols(value)):
            raise Fault(f"it is not clear what depends on {variable} here", at)
        ends = [parts[-1], *([split(scripts.upper, ("=",))[0][-1]] if scripts.upper else [])]
        values = [
            e.LimitAt(value, variable, end)
            if end in (e.INFINITY, e.MINUS_INFINITY) and not self.typed
            else substitute(value, {variable: end})
            for end in map(self.read, ends)
        ]
        return e.Add((values[1], e.Neg(values[0]))) if scripts.upper else values[0]

    def variable(self, tokens: Tokens) -> e.Symbol:
        with self.inside(tokens, self.peek(-1).at):
            return calls.read_variable(self)

    def _primary(self) -> e.Expr:
        if statistic := statistics.read_statistic(self):
            return statistic
        if not (self.typed or self.forms) and (operated := arrays.read_operation(self)):
            return operated
        token = self.peek()
        if token.sort is Sort.DIGIT or (token.text == "." and self.peek(1).sort is Sort.DIGIT):
            return read_number(self)
        if token.sort in (Sort.NAME, Sort.WORD):
            if not self.typed:
                join_increment(self)
            return names.read_name(self)
        if token.text == r"\nabla" and not self.typed:
            return read_nabla(self)
        if token.text in _NOT_READ:
            raise Fault(_NOT_READ[token.text], token.at)
        if token.text in OPENERS or token.text in ("|", r"\|"):
            return brackets.read_bracket(self)
        if token.sort is Sort.PROSE:
            raise Fault(f'the word "{quoted(token)}" is not understood here', token.at)
        if token.text == "...":
            self.take()
            return ellipsis.DOTS
        if not token.text.startswith("\\") or token.text in (*CLOSERS, *RELATIONS):
            raise self.unexpected()
        return read_command(self, self.take())
