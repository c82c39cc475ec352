"""What the reader of each notation may ask of the parser that calls it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from checkers.language import expr as e
from ladderproof.reading.latex.cursor import Choices, Cursor, Frame, Scripts
from ladderproof.reading.latex.meanings import Meanings
from ladderproof.reading.latex.tokens import Token, Tokens, label_of
from ladderproof.reading.latex.uses import Use, uses_in

# What has been read, by the state of the parser and the identities of the tokens, with these.
Parts = dict[tuple[object, ...], tuple[e.Expr, Tokens]]


@dataclass
class Surroundings:
    """The whole formula, and the names that are stated to be `variables`."""

    meanings: Meanings
    variables: frozenset[str]
    tokens: Tokens

    @cached_property
    def uses(self) -> list[Use]:
        return uses_in(self.tokens)

    @cached_property
    def bare(self) -> frozenset[str]:
        """The names that somewhere have no bracket after them, also with their labels."""
        bare = [(use.token.text, use.scripts.lower) for use in self.uses if use.inside is None]
        labelled = (f"{name}_{label_of(lower)}" for name, lower in bare if label_of(lower))
        return frozenset({*(name for name, _ in bare), *labelled})

    @cached_property
    def integrated(self) -> frozenset[str]:
        """The names that follow a d."""
        shown = (token.text for token in self.tokens if token.text not in ("{", "}"))
        return frozenset(name for mark, name in pairwise(shown) if mark == "d")

    def has(self, text: str) -> bool:
        return any(token.text == text for token in self.tokens)


@dataclass
class OpenIntegral:
    """An integral that is being read; its variable is known once its differential is passed."""

    frame: Frame
    variable: e.Symbol | None = None
    weight: e.Expr | None = None


class Factor(NamedTuple):
    """A factor, its first token, and the `*` or `/` before it, with the `sign` that spells that."""

    value: e.Expr
    start: Token
    joint: str = ""
    sign: str = ""


class Parser(Cursor, ABC):
    def __init__(self, surroundings: Surroundings, choices: Choices) -> None:
        super().__init__(typed=not surroundings.meanings.in_paper)
        self.surroundings, self.meanings = surroundings, surroundings.meanings
        self.choices = choices
        self.bound: list[str] = []
        self.integrals: list[OpenIntegral] = []
        self.in_limit = False
        # Whether O(h), matrices and their like are read, and whether a decimal keeps its digits.
        self.forms, self.rounds, self.expands = self.typed, False, False
        # A part that is taken from these makes no note of its choices.
        self.parts: Parts | None = None
        self._depth = 0

    def is_variable(self, name: str) -> bool:
        return name in self.bound or name in self.surroundings.variables

    @contextmanager
    def binding(self, *variables: e.Symbol) -> Iterator[None]:
        outside = self.bound
        self.bound = [*outside, *(variable.name for variable in variables)]
        try:
            yield
        finally:
            self.bound = outside

    @abstractmethod
    def read(self, tokens: Tokens, end: int | None = None) -> e.Expr: ...

    @abstractmethod
    def read_list(self, tokens: Tokens) -> list[e.Expr]: ...

    @abstractmethod
    def expression(self) -> e.Expr: ...

    @abstractmethod
    def signed_term(self, *, first: bool) -> e.Expr: ...

    @abstractmethod
    def term(self) -> e.Expr: ...

    @abstractmethod
    def term_ends(self) -> bool: ...

    @abstractmethod
    def factors(self) -> list[Factor]: ...

    @abstractmethod
    def factor(self) -> e.Expr: ...

    @abstractmethod
    def scripted(self, base: e.Expr, scripts: Scripts, at: int) -> e.Expr: ...

    @abstractmethod
    def evaluated(self, value: e.Expr, scripts: Scripts) -> e.Expr: ...

    @abstractmethod
    def variable(self, tokens: Tokens) -> e.Symbol: ...
