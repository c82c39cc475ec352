r"""Deciding TeX's conditionals: those that end in \fi, and those that take two arguments."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from operator import eq, gt, lt

from ladderproof.reading.latex.tokens import Token, Tokens, lex
from ladderproof.reading.paper.macros.stream import NO_VALUE, TRUE, Macro, Stream

_CONSTANT = {r"\iftrue": True, r"\ifmmode": True, r"\iffalse": False}
# A document means the same whichever program sets it.
_CONSTANT |= {r"\ifxetex": False, r"\ifluatex": False, r"\ifpdf": True, r"\ifpdftex": True}
_UNDEFINED = (r"\undefined", r"\@undefined")
_EMPTY = (r"\empty", r"\@empty")
# These look like the conditionals that end in \fi, but take arguments.
_BRACED = re.compile(
    r"\\if(f|thenelse|(un)?def|def(?!ined$)\w+|cs(?!name$)\w+|bool\w*|toggle|str\w+|blank"
    r"|num\w+|dim\w+|mtarg)"
)
_COMPARISON = re.compile(r"(-?[0-9]{1,9})([<=>])(-?[0-9]{1,9})")
_XPARSE = re.compile(r"\\If(NoValue|Value|Boolean|Blank)(TF|T|F)")
_MOST_TOKENS = 40


def ends_in_fi(name: str) -> bool:
    return name.startswith(r"\if") and not _BRACED.fullmatch(name)


def _text(tokens: Tokens) -> str:
    return "".join(token.text for token in tokens if not token.text.isspace())


@dataclass
class Conditionals:
    """`expanded` writes out the macros that take no argument."""

    stream: Stream
    macros: Mapping[str, Macro]
    packages: set[str]
    expanded: Callable[[Tokens], Tokens]

    def value(self, name: str) -> bool | None:
        """Of a conditional that ends in \\fi, whose operands are taken; None if it is unknown."""
        if name == r"\ifdefined":
            return self.stream.next().text in self.macros
        if name == r"\ifcsname":
            return "\\" + _text(self.expanded(self.stream.until(r"\endcsname"))) in self.macros
        if name in (r"\ifx", r"\if"):
            return self._same(name)
        if name == r"\ifnum":
            return self._compared()
        return _CONSTANT.get(name)

    def _same(self, name: str) -> bool | None:
        first = self.stream.next().text
        if self.stream.accept(r"\detokenize"):
            return not _text(self.stream.argument()) and self.stream.next().text == first
        if name == r"\if":
            return None
        second = self.stream.next().text
        if first in _UNDEFINED or second in _UNDEFINED:
            return first not in self.macros and second not in self.macros
        one, other = map(self._meaning, (first, second))
        # Two commands of which neither is the paper's own may be anything.
        is_foreign = all(n[1:].isalpha() and n not in self.macros for n in (first, second))
        is_marker = r"\relax" in (first, second) or first in _EMPTY or second in _EMPTY
        return one == other or (None if is_foreign and not is_marker else False)

    def _meaning(self, name: str) -> tuple[bool, str]:
        if (macro := self.macros.get(name)) is not None:
            return not macro.final, _text(macro.body)
        return (True, "") if name in _EMPTY else (False, name)

    def _compared(self) -> bool | None:
        taken: list[Token] = []
        while len(taken) < _MOST_TOKENS:
            written = _text(self.expanded([Token(self.stream.peek(), 0)]))
            is_whole = _COMPARISON.fullmatch(_text(self.expanded(taken)))
            if not re.fullmatch("[0-9]+" if is_whole else "[-0-9<=>]*", written):
                break
            taken.append(self.stream.pop())
        return _comparison(_text(self.expanded(taken)))

    def branch(self, name: str) -> Tokens | None:
        """What a conditional with arguments leaves; None if the name is not one of those."""
        stream = self.stream
        if name in (r"\@ifstar", r"\@ifnextchar"):
            sign = "*" if name == r"\@ifstar" else stream.word()
            yes, no = stream.argument(), stream.argument()
            return yes if (stream.accept(sign) if sign == "*" else stream.ahead() == sign) else no
        if match := _XPARSE.fullmatch(name):
            given = _text(stream.argument())
            value = {"Boolean": given == TRUE, "Blank": not given, "Value": given != NO_VALUE}
            branches = {letter: stream.argument() for letter in match[2]}
            return branches.get("T" if value.get(match[1], given == NO_VALUE) else "F", [])
        if name not in BRANCHING:
            return None
        operands = [stream.argument() for _ in range(2 if name == r"\ifstrequal" else 1)]
        yes, no = stream.argument(), stream.argument()
        holds = self._holds(name, *operands)
        if holds is None:  # Both branches stay, behind a command that no formula can hold.
            return [Token(t.text, stream.at) for t in lex(r"\undecided ")] + [*yes, *no]
        return yes if holds else no

    def _holds(self, name: str, operand: Tokens, other: Tokens = ()) -> bool | None:
        text = _text(operand)
        if name in (r"\ifstrempty", r"\ifblank", r"\@ifempty", r"\ifstrequal"):
            return text == _text(other)
        if name in (r"\ifdef", r"\ifundef"):
            return (text in self.macros) == (name == r"\ifdef")
        if name in (r"\ifcsdef", r"\ifcsundef", r"\@ifundefined"):
            return (f"\\{text}" in self.macros) == (name == r"\ifcsdef")
        if name == r"\@ifpackageloaded":
            return text in self.packages
        if name in (r"\ifbool", r"\iftoggle"):
            return self._switch(text)
        if match := re.fullmatch(r"\\boolean\{(.*)\}", text):
            return self._switch(match[1])
        text = _text(self.expanded(operand))
        if match := re.fullmatch(r"\\equal\{([^{}]*(?:\{[^{}]*\}[^{}]*)*)\}\{([^{}]*)\}", text):
            return match[1] == match[2]
        return text == r"\isempty{}" if text.startswith(r"\isempty{") else _comparison(text)

    def _switch(self, name: str) -> bool | None:
        macro = self.macros.get(rf"\if{name}")
        return _CONSTANT.get(_text(macro.body) if macro else rf"\if{name}")


def _comparison(text: str) -> bool | None:
    match = _COMPARISON.fullmatch(text)
    return match and {"<": lt, "=": eq, ">": gt}[match[2]](int(match[1]), int(match[3]))


BRANCHING = frozenset(
    f"\\{name}"
    for name in """
    ifthenelse ifstrempty ifblank @ifempty ifstrequal ifdef ifundef ifcsdef ifcsundef ifbool
    iftoggle @ifundefined @ifpackageloaded @ifstar @ifnextchar
    """.split()  # noqa: SIM905
)
