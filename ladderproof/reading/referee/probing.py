"""Quick values at a few points, which choose among readings and are no part of any verdict."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache, partial, reduce
from itertools import islice
from operator import add, mul
from random import Random

from flint import acb, arb, ctx

from checkers.budget import Options, OutOfTime, check_time, time_limit, work_limit
from checkers.claims.statements import Comparison, Compound
from checkers.deciding.decide import decide
from checkers.language import expr as e
from checkers.language.domain import Domain, Kind
from checkers.language.forms import Form, holds_form
from checkers.language.randomness import Statistic
from checkers.language.status import Status
from checkers.language.traversal import children, free_symbols, has_node, walk
from checkers.numeric.evaluate import Undefined, Unsupported, evaluate, holds
from checkers.search.points.region import Region
from ladderproof.reading.referee.forms import entries_of, has_no_values, statement_of
from ladderproof.reading.referee.shelf import Shelf

Point = Mapping[e.Symbol, e.Expr]

_BITS, _CLOSE = 80, 1e-11
_STEPS, _SECONDS = 20_000, 1.0
_SEEDS, _POINTS = 48, 4
# The ranges of a real variable, in turn: most series and many formulas need a small one.
_RANGES = ((0.1, 0.45), (0.1, 0.9), (1.3, 2.9), (0.1, 0.45), (0.1, 2.9), (0.5, 0.95))
_LARGEST = {"n": 3, "N": 3, "m": 2, "M": 2}


class Outcome(Enum):
    AGREES = auto()
    DIFFERS = auto()
    MIXED = auto()
    UNDEFINED = auto()
    UNKNOWN = auto()


FAILING = Outcome.DIFFERS, Outcome.MIXED


@lru_cache(maxsize=1 << 12)
def _coordinate(name: str, kind: Kind, seed: int) -> e.Expr:
    random = Random(f"{name} {seed}")
    if kind is Kind.INTEGER:
        # Each is odd and even in turn, and n is larger than what is chosen from it.
        parity = Random(name).randrange(2) + seed + (seed // 2) * (len(name) + ord(name[0]))
        half = random.randrange(1, 3) + _LARGEST.get(name, 0) * (seed < _SEEDS // 2)
        return e.as_expr(2 * half + parity % 2)
    lower, upper = _RANGES[seed % len(_RANGES)]
    sign = random.choice((1, -1)) if seed >= _SEEDS // 2 else 1
    return e.Num(sign * Fraction(round(random.uniform(lower, upper) * 1009), 1009))


@lru_cache(maxsize=1 << 8)
def points_in(domain: Domain) -> list[Point]:
    def drawn() -> Iterator[Point]:
        for seed in range(_SEEDS if domain.variables else 1):
            point = {
                symbol: _coordinate(symbol.name, kind, seed) for symbol, kind in domain.variables
            }
            if all(holds(condition, point, _BITS) for condition in domain.conditions):
                yield point

    try:
        with work_limit(_STEPS):
            return list(islice(drawn(), _POINTS + 2)) or Region(domain).smallest(12)[::-2]
    except OutOfTime:
        check_time()
        return []


class Prober:
    """Remembers the value of each sum and integral, so that a changed formula costs little."""

    def __init__(self, shelf: Shelf) -> None:
        self.shelf = shelf
        self._values: dict[tuple[e.Expr, frozenset[object]], acb | Outcome] = {}
        self._orders: dict[Comparison | Compound, Status] = {}
        self._beyond: set[e.Expr] = set()

    def outcome(self, relation: e.Relation, domain: Domain, most: int = _POINTS) -> Outcome:
        """By at most so many points with values, if none of them agrees."""
        if has_no_values(relation):
            claim = Comparison(relation.lhs, relation.operator, relation.rhs, domain)
            return self._decided(statement_of(claim))
        found: list[Outcome] = []
        for point in points_in(domain):
            found.append(self.at(relation, point))
            agreeing, differing = (found.count(o) for o in (Outcome.AGREES, Outcome.DIFFERS))
            is_enough = agreeing == 2 or agreeing + differing == (_POINTS if agreeing else most)
            if is_enough or found == [Outcome.UNKNOWN] * 2:
                break
        if Outcome.AGREES in found:
            is_rare = found.count(Outcome.AGREES) == 1 and Outcome.DIFFERS in found
            return Outcome.MIXED if is_rare else Outcome.AGREES
        order = (Outcome.DIFFERS, Outcome.UNKNOWN, Outcome.UNDEFINED)
        return next((outcome for outcome in order if outcome in found), Outcome.UNKNOWN)

    def _decided(self, statement: Comparison | Compound) -> Outcome:
        if statement not in self._orders:
            self._orders[statement] = self.shelf.kept(partial(_status, statement), statement)
        check_time()
        if (status := self._orders[statement]) is Status.REFUTED:
            return Outcome.DIFFERS
        return Outcome.AGREES if status.holds else Outcome.UNKNOWN

    def at(self, relation: e.Relation, point: Point) -> Outcome:
        if has_no_values(relation):
            return Outcome.UNKNOWN
        if holds_form(relation):
            entries = entries_of(relation)
            found = {self.at(entry, point) for entry in entries}
            order = (Outcome.DIFFERS, Outcome.UNDEFINED, Outcome.UNKNOWN, Outcome.AGREES)
            return next((outcome for outcome in order if outcome in found), Outcome.UNKNOWN)
        lhs, rhs = self.value(relation.lhs, point), self.value(relation.rhs, point)
        if isinstance(lhs, Outcome) or isinstance(rhs, Outcome):
            is_undefined = any(side is Outcome.UNDEFINED for side in (lhs, rhs))
            return Outcome.UNDEFINED if is_undefined else Outcome.UNKNOWN
        with ctx.workprec(_BITS):
            gap = lhs - rhs
            if gap.contains(0):
                is_close = gap.rad() < _CLOSE * (abs(lhs).mid() + _CLOSE)
                is_close |= gap.rad() < _CLOSE and (lhs.is_zero() or rhs.is_zero())
                return Outcome.AGREES if is_close else Outcome.UNKNOWN
            sign = 1 if relation.operator[0] == ">" else -1
            is_met = relation.operator != "=" and gap.imag.contains(0) and gap.real * sign > 0
        return Outcome.AGREES if is_met else Outcome.DIFFERS

    def is_zero(self, tree: e.Expr, domain: Domain) -> bool:
        values = (self.value(tree, point) for point in points_in(domain)[:_POINTS])
        zeros = [v.contains(0) for v in values if not isinstance(v, Outcome)]
        return _is_number(tree) and bool(zeros) and all(zeros)

    def value(self, tree: e.Expr, point: Point) -> acb | Outcome:
        free = free_symbols(tree)
        own = {s: point.get(s) or _coordinate(s.name, Kind.REAL, 0) for s in free}
        key = tree, frozenset(own.items())
        if key not in self._values:
            self._values[key] = self._computed(tree, own)
        return self._values[key]

    def _computed(self, tree: e.Expr, point: Point) -> acb | Outcome:
        check_time()
        if tree in self._beyond or not _is_number(tree) or tree in (e.INFINITY, e.MINUS_INFINITY):
            return Outcome.UNKNOWN
        if isinstance(tree, e.Add | e.Mul | e.Div | e.Neg) and _is_costly(tree):
            parts = [self.value(part, point) for part in children(tree) if isinstance(part, e.Expr)]
            values = [part for part in parts if not isinstance(part, Outcome)]
            if any(part is Outcome.UNKNOWN for part in parts):
                return Outcome.UNKNOWN
            if len(values) == len(parts) and (value := _combined(tree, values)).is_finite():
                return value
        if _is_costly(tree):
            places = sorted(point.items(), key=lambda pair: pair[0].name)
            packed = self.shelf.kept(lambda: _packed(_evaluated(tree, point)), tree, *places)
            found = _unpacked(packed) if isinstance(packed, tuple) else packed
        else:
            found = _evaluated(tree, point)
        if found is None:
            self._beyond.add(tree)
        return Outcome.UNKNOWN if found is None else found


def _status(statement: Comparison | Compound) -> Status:
    status = decide(statement, Options(timeout=_SECONDS / 2)).status
    check_time()
    return status


def _evaluated(tree: e.Expr, point: Point) -> acb | Outcome | None:
    """None if it takes too long."""
    try:
        with time_limit(_SECONDS), work_limit(_STEPS), ctx.workprec(_BITS):
            return acb(evaluate(tree, point, _BITS))
    except Undefined:
        return Outcome.UNDEFINED
    except Unsupported:
        return Outcome.UNKNOWN
    except OutOfTime:
        check_time()
        return None


def _packed(value: acb | Outcome | None) -> tuple[tuple[int, ...], ...] | Outcome | None:
    """A ball cannot be pickled."""
    if not isinstance(value, acb):
        return value
    parts = (end for part in (value.real, value.imag) for end in (part.mid(), part.rad()))
    is_finite = value.is_finite()
    return tuple(tuple(map(int, p.man_exp())) for p in parts) if is_finite else Outcome.UNKNOWN


def _unpacked(parts: tuple[tuple[int, ...], ...]) -> acb:
    with ctx.workprec(4 * _BITS):
        return acb(arb(*parts[:2]), arb(*parts[2:]))


def _is_number(tree: e.Expr) -> bool:
    return not has_node(tree, Form | Statistic)


@lru_cache(maxsize=1 << 12)
def _is_costly(tree: e.Expr) -> bool:
    nodes = walk(tree, into_definitions=True)
    return any(isinstance(node, e.Binder | e.Hypergeometric) for node in nodes)


def _combined(tree: e.Expr, values: list[acb]) -> acb:
    with ctx.workprec(_BITS):
        if isinstance(tree, e.Div):
            return values[0] / values[1]
        if isinstance(tree, e.Neg):
            return -values[0]
        return reduce(add if isinstance(tree, e.Add) else mul, values)
