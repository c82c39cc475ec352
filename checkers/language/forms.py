"""Notations that have no value of their own, such as O(h), a matrix or a rounded decimal.

They stand only in the `Links` of a compound statement, which `checkers.forms` takes apart. No
evaluator or prover ever meets one.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any, Literal, TypeAlias

from checkers.language.expr import Apply, Condition, Definition, Expr, Neg, Node, Num, Symbol
from checkers.language.traversal import has_node, map_children, unfold, walk

# Beside the comparisons: is rounded to, is asymptotic to, is congruent to.
Sign: TypeAlias = Literal["=", "<", "<=", ">", ">=", "~=", "~", "mod"]
Side: TypeAlias = Literal["+", "-", "+-"]


class Form(Expr):
    """A part of a formula that is no number."""


@dataclass(frozen=True, eq=False, repr=False)
class Decimal(Form):
    """A rounded number as it was written, such as 3.140 or 4.54e-5, perhaps with dots after it."""

    digits: str
    goes_on: bool = False

    @property
    def value(self) -> Fraction:
        return Fraction(self.digits)

    @property
    def unit(self) -> Fraction:
        """The worth of its last digit."""
        mantissa, _, exponent = self.digits.lower().partition("e")
        return Fraction(10) ** (int(exponent or 0) - len(mantissa.partition(".")[2]))


@dataclass(frozen=True, eq=False, repr=False)
class Order(Form):
    """O(bound), or o(bound) if `little`."""

    bound: Expr
    little: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class EitherSign(Form):
    """Plus or minus `arg`; minus or plus if `flipped`."""

    arg: Expr
    flipped: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Antiderivative(Form):
    """An integral without limits. Its variable stays free."""

    body: Expr
    var: Symbol


@dataclass(frozen=True, eq=False, repr=False)
class Matrix(Form):
    """With no rows, it is the identity matrix of whatever size fits."""

    rows: tuple[tuple[Expr, ...], ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class OfMatrix(Form):
    name: Literal["det", "trace", "transpose"]
    arg: Expr


@dataclass(frozen=True, eq=False, repr=False)
class Tends(Condition):
    """The limit that O, o and ~ speak of."""

    var: Symbol
    at: Expr
    side: Side = "+-"


@dataclass(frozen=True, eq=False, repr=False)
class IsArbitrary(Condition):
    """`a sequence` or `f function`."""

    name: str
    is_sequence: bool


@dataclass(frozen=True, eq=False, repr=False)
class Links(Condition):
    """`sides[0] signs[0] sides[1] ...`, which holds if each link does."""

    sides: tuple[Expr, ...]
    signs: tuple[Sign, ...]
    modulus: Expr | None = None
    tends: Tends | None = None


@dataclass(eq=False, repr=False)
class Unknown(Definition):
    """Any sequence, or any smooth function of real arguments.

    It is the derivative of `stem`, of these `orders` in its arguments.
    """

    is_sequence: bool = False
    stem: str = ""
    orders: tuple[int, ...] = field(default=())

    def derivative(self, position: int, times: int = 1) -> Unknown:
        orders = tuple(order + times * (at == position) for at, order in enumerate(self.orders))
        return _unknown(self.stem, self.is_sequence, orders)


def unknown(name: str, arity: int, *, is_sequence: bool) -> Unknown:
    """The same name and arity always give the same object."""
    return _unknown(name, is_sequence, (0,) * arity)


@cache
def _unknown(stem: str, is_sequence: bool, orders: tuple[int, ...]) -> Unknown:
    parameters = tuple(Symbol(f"t_{place + 1}") for place in range(len(orders)))
    marks = "".join(str(place + 1) * order for place, order in enumerate(orders))
    name = stem + ("'" * len(marks) if len(orders) == 1 else f"_{marks}" * bool(marks))
    return Unknown(
        name, parameters, None, arbitrary=True, is_sequence=is_sequence, stem=stem, orders=orders
    )


def unknowns_in(tree: Node) -> list[Unknown]:
    calls = (node for node in walk(tree, into_definitions=True) if isinstance(node, Apply))
    return list(dict.fromkeys(c.definition for c in calls if isinstance(c.definition, Unknown)))


def declarations_of(tree: Node) -> list[IsArbitrary]:
    return list(dict.fromkeys(IsArbitrary(u.stem, u.is_sequence) for u in unknowns_in(tree)))


def holds_form(tree: Node, *kinds: type[Form]) -> bool:
    """Whether it holds a form of these kinds, or of any, through definitions too."""
    if not has_node(tree, Definition):
        return has_node(tree, kinds or Form)
    return any(isinstance(node, kinds or Form) for node in walk(tree, into_definitions=True))


def opened(tree: Any, inside: frozenset[Definition] = frozenset()) -> Any:
    """The tree with the body in place of each name that stands for a form or holds an unknown."""
    if isinstance(tree, Apply) and tree.definition not in inside:
        body = tree.definition.body
        if body is not None and (holds_form(body) or unknowns_in(body)):
            return opened(unfold(tree), inside | {tree.definition})
    return map_children(tree, lambda part: opened(part, inside))


def with_sign(tree: Any, upper: bool) -> Any:
    """The tree with the upper or the lower of each double sign."""
    if not isinstance(tree, EitherSign):
        return map_children(tree, lambda part: with_sign(part, upper))
    size = with_sign(tree.arg, upper)
    if upper != tree.flipped:
        return size
    return Num(-size.value) if isinstance(size, Num) else Neg(size)
