"""A first look at a changed step, which turns most changes away at the cost of a few sums."""

from __future__ import annotations

import cmath
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import prod

from checkers.language import expr as e
from checkers.language.building import ZERO
from checkers.language.forms import Order, holds_form
from checkers.language.traversal import children, walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.unknown.entries import IN_ENTRIES, of_one_entry
from ladderproof.reading.referee.forms import has_no_values
from ladderproof.reading.referee.probing import Outcome, Point, Prober, points_in
from ladderproof.reading.referee.readings import Reading
from ladderproof.reading.referee.rules import replaced, written_out

_CLOSE, _LEAST_BITS = 1e-7, 4
_APPROACHES = {ZERO: (Fraction(1, 100), Fraction(1, 500)), e.INFINITY: (60, 300)}
# From one of these values to the next, by how much the error's share of its bound may change.
_SHRINKING, _GROWING = 0.9, 1.8


class Screen:
    """The values of a reading's parts at one `point` where it fails, as they are written.

    A change leaves most parts alone, so only those around it are borrowed into and evaluated.
    That is right only if a part means alone what it means in the step, which is tested first.
    """

    def __init__(self, reading: Reading, prober: Prober) -> None:
        self.reading, self.prober = reading, prober
        points = [] if has_no_values(reading.plain) else points_in(reading.domain)
        failing = (p for p in points if prober.at(reading.plain, p) is Outcome.DIFFERS)
        self.point: Point = next(failing, points[0] if points else {})
        self._heads = {key for key, _ in reading.offer}
        self._values: dict[e.Node, complex] = {}
        self._has_arrays = reading.example == IN_ENTRIES and not holds_form(reading.relation)
        written, plain = reading.written, self._in_numbers(reading)
        self.sides = self._evaluated(plain.lhs), self._evaluated(plain.rhs)
        own = self._value(written.lhs), self._value(written.rhs)
        self.sees_order = outgrows_its_order(reading, prober)
        self._is_sound = all(map(_are_close, own, self.sides))

    def passes(self, edited: e.Relation) -> bool:
        """False only if its sides are sure to differ at the point."""
        if not self._is_sound:
            return True
        lhs, rhs = self._value(edited.lhs), self._value(edited.rhs)
        return not cmath.isfinite(lhs - rhs) or _are_close(lhs, rhs)

    def _value(self, tree: e.Node) -> complex:
        if tree not in self._values:
            self._values[tree] = cmath.nan
            with suppress(ArithmeticError, ValueError, Fault):
                self._values[tree] = self._computed(tree)
        return self._values[tree]

    def _computed(self, tree: e.Node) -> complex:
        assert isinstance(tree, e.Expr)
        match None if tree in self._heads else tree:
            case e.Num(value):
                return complex(value)
            case e.Add() | e.Mul():
                return (sum if isinstance(tree, e.Add) else prod)(map(self._value, children(tree)))
            case e.Neg(arg):
                return 0 - self._value(arg)  # A bare minus would move a real number below the cut.
            case e.Div(top, bottom):
                return self._value(top) / self._value(bottom)
            case e.Pow(base, exponent):
                return (self._value(base) + 0j) ** self._value(exponent)
            case e.Call(name, (arg,)) if hasattr(cmath, name):
                return complex(getattr(cmath, name)(self._value(arg) + 0j))
        alone = replace(self.reading, edited=e.Relation("=", tree, e.as_expr(0)))
        return self._evaluated(self._in_numbers(alone).lhs)

    def _in_numbers(self, reading: Reading) -> e.Relation:
        """What holds for matrices of any size holds for those with one entry."""
        return of_one_entry(written_out(reading.relation)) if self._has_arrays else reading.plain

    def _evaluated(self, tree: e.Expr) -> complex:
        value = self.prober.value(tree, self.point)
        return cmath.nan if isinstance(value, Outcome) else complex(value)


def outgrows_its_order(reading: Reading, prober: Prober) -> bool:
    """Whether values on the way to its limit show the error to be larger than its O or o allows."""
    relation = reading.plain
    orders = [node for node in walk(relation) if isinstance(node, Order)]
    limit = getattr(orders[0], "limit", None) if len(orders) == 1 else None
    if limit is None or limit.at not in _APPROACHES or not (points := points_in(reading.domain)):
        return False
    main, widened = (replaced(relation.rhs, orders[0], by) for by in (ZERO, orders[0].bound))
    shares = []
    for value in _APPROACHES[limit.at]:
        point = {**points[0], limit.var: e.as_expr(value)}
        error, allowed = (prober.value(side - main, point) for side in (relation.lhs, widened))
        if isinstance(error, Outcome) or isinstance(allowed, Outcome):
            return False
        if min(error.rel_accuracy_bits(), allowed.rel_accuracy_bits()) < _LEAST_BITS:
            return False
        shares.append(float(abs(error / allowed)))
    return shares[1] > shares[0] * (_SHRINKING if orders[0].little else _GROWING)


def _are_close(first: complex, second: complex) -> bool:
    return cmath.isclose(first, second, rel_tol=_CLOSE, abs_tol=_CLOSE**1.5)
