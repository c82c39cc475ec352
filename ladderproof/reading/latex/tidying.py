"""From raw tokens to those that bear meaning: sizes, fonts and spacing are folded away."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import takewhile

from checkers.translating.latex_names import GREEK
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.markup import (
    CLASSES,
    COLUMNED,
    FONTS,
    GAPS,
    IGNORED,
    IGNORED_WITH_ARGUMENT,
    JOINING_WORDS,
    LAYOUTS,
    MATRIX_BRACKETS,
    PAIRS,
    SAME,
    SPELLED_OUT,
    SWITCHES,
    TEXT,
    TRANSPARENT,
    UPRIGHT,
    WEAKENING,
    WIDE_LENGTH,
)
from ladderproof.reading.latex.smoothing import (
    as_authors_mean,
    decorated,
    with_prescripts,
    without_idle_braces,
)
from ladderproof.reading.latex.tokens import (
    RELATIONS,
    Gap,
    Sort,
    Token,
    Tokens,
    as_latex,
    lex,
    spelled,
)
from ladderproof.reading.latex.vocabulary import FUNCTION_WORDS, OTHER_WORDS, SPELLINGS
from ladderproof.reading.limits import MAX_NESTING, TOO_NESTED
from ladderproof.reading.signs import spell_out


def tidy(raw: Tokens, *, typed: bool = False) -> list[Token]:
    r"""The tokens of a formula.

    >>> from ladderproof.reading.latex.tokens import lex
    >>> [t.text for t in tidy(lex(r"\left(\tilde\Theta\,\operatorname{Li}\right) \leq ab"))]
    ['(', 'Theta_tilde', 'Li', ')', '<=', 'a', 'b']
    """
    tokens = with_prescripts(_Tidier(list(reversed(raw))).run())
    return without_idle_braces(tokens) if typed else as_authors_mean(tokens)


@dataclass
class _Tidier:
    """`pending` is reversed, so that the next token is its last."""

    pending: list[Token]
    depth: int = 0
    out: list[Token] = field(default_factory=list)
    gap: Gap = Gap.NONE
    lefts: list[tuple[int, Token]] = field(default_factory=list)
    endings: list[tuple[str, ...]] = field(default_factory=list)
    open_bars: int = 0

    def run(self) -> list[Token]:
        while self.pending:
            self._step(self.pending.pop())
        return [token for token in self.out if token.text]

    def _emit(self, text: str, at: int, sort: Sort = Sort.SIGN, latex: str = "") -> None:
        self.out.append(Token(text, at, sort, self.gap, latex.startswith(r"\mathrm"), latex))
        self.gap = Gap.NONE

    def _ahead(self) -> str:
        return next((t.text for t in reversed(self.pending) if not t.text.isspace()), "")

    def _next(self, at: int) -> Token:
        while self.pending and self.pending[-1].text.isspace():
            self.pending.pop()
        if not self.pending:
            raise Fault("something is missing after this", at)
        return self.pending.pop()

    def _argument(self, at: int, opener: str = "{", closer: str = "}") -> list[Token]:
        first = self._next(at)
        if first.text != opener:
            if first.text.isalpha() and len(first.text) > 1:
                self.pending.append(Token(first.text[1:], first.at + 1))
                return [Token(first.text[0], first.at)]
            takes_more = first.text in FONTS or first.text in UPRIGHT
            if takes_more and self._ahead() == "{":
                return [first, Token("{", at), *self._argument(at), Token("}", at)]
            return [first]
        inside: list[Token] = []
        depth = 1
        while self.pending:
            token = self.pending.pop()
            depth += (token.text == opener) - (token.text == closer)
            if depth == 0:
                return inside
            inside.append(token)
        raise Fault("this bracket is never closed", first.at)

    def _tidied(self, raw: Tokens, at: int) -> list[Token]:
        if self.depth > MAX_NESTING:
            raise Fault(TOO_NESTED, at)
        return without_idle_braces(_Tidier(list(reversed(raw)), self.depth + 1).run())

    def _push(self, *parts: str | Tokens, at: int) -> None:
        for part in reversed(parts):
            self.pending += [Token(part, at)] if isinstance(part, str) else reversed(part)

    def _step(self, token: Token) -> None:
        text, at = token.text, token.at
        if text in GAPS:
            self.gap = max(self.gap, GAPS[text])
        elif text in IGNORED:
            if text == r"\!" and self._ahead() == r"\int" and spelled(self.out[-1:]) == "-":
                raise Fault("a principal value is not read", at)
            if "ig" in text[:5] and self._ahead() == ".":
                self._next(at)
        elif not text.isascii():
            self._pasted(token)
        elif text.isalpha():
            self._letters(token)
        elif text.isdigit():
            self._emit(text, at, Sort.DIGIT)
        elif text == "{" and self._ahead() in SWITCHES:
            self._push(SWITCHES[self._next(at).text], "{", at=at)
        elif text[0] == "\\" and len(text) > 2:
            self._command(text, at)
        else:
            self._sign(text, at)

    def _pasted(self, token: Token) -> None:
        text = token.text
        while self.pending and not self.pending[-1].text.isascii():
            text += self.pending.pop().text
        for piece in reversed(lex(spell_out(text, latex=True).text)):
            if not piece.text.isascii():
                raise Fault(f"unexpected character {piece.text!r}", token.at)
            self.pending.append(Token(piece.text, token.at))

    def _letters(self, token: Token) -> None:
        """A run of letters is a product, unless it is a function that lacks its backslash."""
        text = token.text
        after_script = bool(self.out) and self.out[-1].text in ("^", "_")
        called = self._ahead() in ("(", r"\left") or len(text) > 2
        is_word = text in FUNCTION_WORDS or text in OTHER_WORDS
        is_word |= text in SPELLINGS and self._ahead() in ("(", r"\left", r"\{")
        if not after_script and ((is_word and called) or text in ("pi", "oo")):
            self._emit(text, token.at, Sort.WORD, rf"\mathrm{{{text}}}")
            return
        for index, letter in enumerate(text):
            self._emit(letter, token.at + index, Sort.NAME)

    def _sign(self, text: str, at: int, latex: str = "") -> None:
        last = self.out[-1] if self.out else Token("", at)
        joined = last.text + text
        if (last.text and joined in PAIRS) or (
            joined == "!=" and last.text and last.gap and not self.gap
        ):
            self.out[-1] = last._replace(text=joined, latex="")
        elif joined == r"\not=":
            self.out[-1] = last._replace(text="!=", latex=r"\ne")
        elif text == "," and last.sort is Sort.DIGIT and self._thousands_ahead():
            while not self.pending[-1].text.isdigit():
                self.pending.pop()
        elif text == r"\*":
            self._emit("*", at, latex=r"\cdot")
        elif text in (".", "*") and [t.text for t in self.out[-2:]] == [text, text]:
            self.out[-2:] = [self.out[-2]._replace(text="...", latex=r"\dots")]
        elif text == r"\\":
            if self.pending and self.pending[-1].text == "[":
                self._argument(at, "[", "]")
            self._emit(text, at)
        elif (text == r"\rvert" and not self.open_bars) or (text, self._ahead()) == (
            r"\lvert",
            "_",
        ):
            self._emit("|", at)
        else:
            self.open_bars += (text == r"\lvert") - (text == r"\rvert")
            self._emit(text, at, latex=latex)

    def _thousands_ahead(self) -> bool:
        """A comma that is drawn close to three digits is no punctuation."""
        ahead = "".join(token.text for token in self.pending[:-8:-1])
        return re.match(r"\\! ?\d{3}(?!\d)", ahead) is not None

    def _command(self, text: str, at: int) -> None:
        name = text[1:].removeprefix("up") if text[3:] in GREEK else text[1:]
        starred = text in IGNORED_WITH_ARGUMENT or text == r"\operatorname"
        if starred and self._ahead() == "*":
            self._next(at)
        if text in SAME:
            self._sign(SAME[text], at, "" if SAME[text] in (":=", r"\frac", r"\\") else text)
        elif name in GREEK or name == "digamma":
            self._emit(name, at, Sort.NAME, f"\\{name}")
        elif name in SPELLINGS and name not in ("frac", "sqrt", "root"):
            self._emit(name, at, Sort.WORD, rf"\mathrm{{{name}}}")
        elif text in IGNORED_WITH_ARGUMENT:
            is_wide = re.fullmatch(WIDE_LENGTH, spelled(self._argument(at)).replace(" ", ""))
            if "space" in text:
                self.gap = max(self.gap, Gap.WIDE if is_wide and text == r"\hspace" else Gap.THIN)
        elif re.fullmatch(r"\\[a-zA-Z]*ref[a-zA-Z]*|\\cite[a-z]*", text) and self._ahead() == "{":
            self._argument(at)
            self._emit("reference", at, Sort.PROSE, r"\text{ (ref.) }")
        elif text in SWITCHES and self._ahead().isalpha():
            self._push(SWITCHES[text], "{", self._next(at).text, "}", at=at)
        elif text in SPELLED_OUT:
            self._push(*SPELLED_OUT[text], at=at)
        elif text == r"\genfrac":
            self._general_fraction(at)
        elif text in CLASSES:
            self._classed(text, at)
        elif text in TRANSPARENT:
            self._push(self._argument(at), at=at)
        elif text in (r"\underbrace", r"\overbrace"):
            body = self._argument(at)
            if self._ahead() in ("_", "^"):
                self._argument(self._next(at).at)
            self._push("{", body, "}", at=at)
        elif text in (r"\stackrel", r"\overset", r"\underset"):
            self._annotated(at)
        elif text in (r"\left", r"\right", r"\middle"):
            self._delimiter(text, at)
        elif text in (r"\begin", r"\end"):
            self._environment(text, at)
        elif text in TEXT:
            self._text(self._argument(at), at)
        elif text in UPRIGHT or text == r"\mathit":
            name_tokens = self._argument(at)
            if text == r"\operatorname" and re.search(r"[A-Za-z][-.]", spelled(name_tokens)):
                raise Fault(f"unknown function {spelled(name_tokens)[:40]}", at)
            self._name(name_tokens, at, italic=text == r"\mathit")
        elif text in FONTS:
            self._decorated(text, at)
        else:
            self._sign(text, at)

    def _general_fraction(self, at: int) -> None:
        """One without a rule is a column in its brackets."""
        before = list(self.pending)
        left, right, rule, _, top, bottom = (self._argument(at) for _ in range(6))
        has_rule = not re.fullmatch(r"0[.0]*([a-z]{2})?", spelled(rule))
        if has_rule and spelled([*left, *right]).strip():
            self.pending = before
            self._sign(r"\genfrac", at)
        else:
            self._push(
                left, "{", top, r"\over" if has_rule else r"\atop", bottom, "}", right, at=at
            )

    def _classed(self, command: str, at: int) -> None:
        """Letters that are set as an operator or a relation are its name."""
        inner = self._argument(at)
        if (word := spelled(inner).strip()).isalpha() and word != "d":
            self._emit(word if command == r"\mathop" else command, at, Sort.WORD)
        else:
            self._push(inner, at=at)

    def _annotated(self, at: int) -> None:
        """A relation with a remark over it, which may make it a definition or no equation."""
        above, below = self._argument(at), self._argument(at)
        words = "".join(t.text for t in above if t.text.isalpha()).lower()
        mark, relation = spelled(above).strip(), spelled(self._tidied(below, at))
        if relation not in RELATIONS and relation != r"\implies":
            raise Fault("a symbol with another over or under it is not read", at)
        if relation == "=" and (words in ("def", "df") or mark in (r"\Delta", r"\triangle")):
            self._emit(":=", at)
        elif words in ("d", "law", "l", "as", "p") or re.search(WEAKENING, mark):
            self._emit(r"\doteq", at)
        else:
            self._push(below, at=at)

    def _delimiter(self, command: str, at: int) -> None:
        written = self._next(at).text
        sign = SAME.get(written, written)
        bar = sign in ("|", r"\lvert", r"\rvert")
        if command == r"\middle":
            self._emit(r"\mid" if bar else sign, at)
        elif command == r"\left":
            self.lefts.append((len(self.out), Token(sign, at)))
            if sign == ".":
                self.out.append(Token("", at, gap=self.gap))
            else:
                self._sign(r"\lvert" if bar else sign, at)
        else:
            index, left = self.lefts.pop() if self.lefts else (0, Token("", at))
            if bar and left.text == "." and not self.open_bars:
                self.out[index] = self.out[index]._replace(text="{", upright=True)
                self._emit("}", at)
            if sign != ".":
                self._sign(r"\rvert" if bar else sign, at)

    def _environment(self, command: str, at: int) -> None:
        name = spelled(self._argument(at)).rstrip("*")
        if command == r"\end":
            for text in self.endings.pop() if self.endings else ():
                self._emit(text, at)
            return
        if name.startswith(("aligned", "gathered", "array")) and self._has_position():
            self._argument(at, "[", "]")
        if name in COLUMNED:
            self._argument(at)
        after_brace = bool(self.out) and self.out[-1].text == r"\{"
        opening: tuple[str, ...] = ()
        ending: tuple[str, ...] = ()
        if name.endswith("cases") or (after_brace and name in ("array", "aligned", "matrix")):
            del self.out[len(self.out) - (after_brace and not name.endswith("cases")) :]
            opening, ending = (r"\begin{cases}",), (r"\end{cases}",)
        elif name in ("array", "matrix") and not self.out and self._holds_relations():
            pass
        elif match := re.fullmatch("([pbBvV]?)(?:small)?matrix|(?:sub)?array", name):
            around = MATRIX_BRACKETS.get(match[1], ())
            opening, ending = (*around[:1], r"\begin{matrix}"), (r"\end{matrix}", *around[1:])
        elif not LAYOUTS.fullmatch(name):
            raise Fault(f"unknown environment {name[:40]}", at)
        self.endings.append(ending)
        for text in opening:
            self._emit(text, at)

    def _has_position(self) -> bool:
        return re.match(r"\[[tcb]\]", "".join(t.text for t in self.pending[:-4:-1])) is not None

    def _holds_relations(self) -> bool:
        """Whether the table that has just begun lays out equations, and is no matrix."""
        inside = takewhile(lambda token: token.text != r"\end", reversed(self.pending))
        return any(SAME.get(token.text, token.text) in RELATIONS for token in inside)

    def _text(self, raw: list[Token], at: int) -> None:
        written = "".join(token.text for token in raw)
        is_name = written.strip() in (*FUNCTION_WORDS, "tr", "Tr") or written in ("d", "e", "i")
        if is_name or (written.isalpha() and self.pending and self.pending[-1].text in "(_^"):
            self._name(raw, at, italic=False)
            return
        if not re.search(r"[A-Za-z]{2}|[$(]", written) and re.search(r"[-+*/!%=<>]|\\\w", written):
            self._push(raw, at=at)  # Signs that are set as text are still signs.
            return
        formula: list[Token] | None = None
        for token in raw:
            if token.text in ("$", r"\(", r"\)"):
                inner = self._tidied(formula or [], at)
                self.out += [t._replace(gap=Gap.TYPED) for t in inner[:1]] + inner[1:]
                formula = [] if formula is None else None
            elif formula is not None:
                formula.append(token)
            elif token.text in (",", ";", ".", "(", ")"):
                self._emit(token.text, token.at)
            elif token.text.isalnum():
                self._emit(token.text, token.at, Sort.PROSE, rf"\text{{ {token.text} }}")

    def _name(self, raw: list[Token], at: int, *, italic: bool) -> None:
        written = "".join(t.text for t in raw if t.text not in GAPS).replace(r"\_", "_")
        if written in JOINING_WORDS and not italic:
            self._emit(written, at, Sort.PROSE, rf"\text{{ {written} }}")
        elif re.fullmatch("d[a-z]", written) and not italic:
            self._push(r"\mathrm", "d", written[1], at=at)
        elif re.fullmatch(r"[A-Za-z][A-Za-z0-9]*", written) or (
            re.fullmatch(r"[A-Za-z]\w*", written) and any(t.text == r"\_" for t in raw)
        ):
            is_variable = italic and not (written == "He" and self._ahead() == "_")
            sort = Sort.NAME if is_variable or len(written) == 1 else Sort.WORD
            font = r"\mathit" if italic else r"\mathrm"
            self._emit(written, at, sort, font + "{" + written.replace("_", r"\_") + "}")
        else:
            self._push(raw, at=at)

    def _decorated(self, command: str, at: int) -> None:
        inner = self._tidied(self._argument(at), at)
        while len(inner) > 2 and (inner[0].text, inner[-1].text) == ("{", "}"):
            inner = inner[1:-1]
        style = FONTS[command]
        shown = {"bb": r"\mathbb", "bold": r"\boldsymbol"}.get(style, command)
        latex = f"{shown}{{{as_latex(inner)}}}"
        if len(inner) == 1 and inner[0].text in ("d", "e", "i") and style == "bb":
            self._emit(inner[0].text, at, Sort.NAME, rf"\mathrm{{{inner[0].text}}}")
        elif len(inner) == 1 and inner[0].sort is not Sort.SIGN:
            self._emit(f"{inner[0].text}_{style}", at, Sort.NAME, latex)
        elif spelled(inner) == r"\nabla":
            self._emit(r"\nabla", at)
        elif style == "cal" and all(t.sort is Sort.NAME for t in inner) and inner:
            self._emit(f"{spelled(inner)}_cal", at, Sort.NAME, latex)
        elif marked := decorated(inner, style, shown):
            self.out += [marked[0]._replace(gap=self.gap), *marked[1:]]
            self.gap = Gap.NONE
        else:
            self._emit(shown, at)
            self.out += [Token("{", at), *inner, Token("}", at)]
