"""What `verify --watch` keeps from one run for the next."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from enum import Enum
from fractions import Fraction
from hashlib import blake2b
from itertools import islice
from typing import Any

from checkers.claims.claim import Claim, Ruling
from checkers.language.expr import Definition, Node, Quantity
from checkers.running.memory import Finding, Memory
from ladderproof.own_packages import is_built_in
from ladderproof.reading.latex.arbitrary import Named
from ladderproof.reading.referee.shelf import Shelf, Shelved
from ladderproof.reading.referee.step import Step
from ladderproof.reading.referee.tracing import Digests, Trace, carried_over, recording

# Of one step, which may stand in several places, or go back to an earlier context.
_MOST_RULINGS = 12
_MOST_SHELVED = 300_000


class Recollection(Memory):
    """A claim goes by what it states; a document's step by what its referee asked and was told."""

    def __init__(self) -> None:
        self._findings: dict[object, tuple[Finding, ...]] = {}
        self._rulings: dict[str, list[tuple[Ruling, Trace]]] = {}
        self._shelved: Shelved = {}
        self.begin()

    def begin(self) -> None:
        """Call before each run."""
        self.recalled: set[str] = set()
        self._digests = Digests()

    def recall(self, claim: Claim) -> tuple[Finding, ...] | None:
        found = self._findings.get(_key(claim))
        if (step := _step_of(claim)) and claim.passage:
            kept = self._rulings.get(claim.passage.latex, ())
            rulings = (carried_over(*each, step, claim.passage, self._digests) for each in kept)
            found = next(((("ruling", ruling),) for ruling in rulings if ruling), None)
        self.recalled |= {claim.id} if found else set()
        return found

    def observed(self, claim: Claim, findings: Iterator[Finding]) -> Iterator[Finding]:
        if (step := _step_of(claim)) is None:
            yield from findings
            return
        shelf = step.manuscript.shelf = Shelf(_content, self._shelved)
        with recording(step, self._digests) as trace:
            yield from findings
            yield "trace", trace()
        yield "shelved", shelf.added

    def keep(self, claim: Claim, findings: tuple[Finding, ...]) -> None:
        found = dict(findings)
        self._shelved |= found.get("shelved", {})
        for oldest in list(islice(self._shelved, max(0, len(self._shelved) - _MOST_SHELVED))):
            del self._shelved[oldest]
        if found.get("trace") and claim.passage:
            kept = self._rulings.setdefault(claim.passage.latex, [])
            kept[:] = [(found["ruling"], found["trace"]), *kept[: _MOST_RULINGS - 1]]
        elif findings and (key := _key(claim)) is not None:
            self._findings[key] = findings


def _step_of(claim: Claim) -> Step | None:
    return next((a for a in getattr(claim.referee, "args", ()) if isinstance(a, Step)), None)


def _key(claim: Claim) -> object:
    """None if a user's code is a part of the claim, since that may have changed unseen."""
    if claim.referee is not None:
        return None
    if claim.origin and is_built_in(claim.origin[0]):
        return claim.id
    return _content((claim.statement, claim.correction, claim.simulation))


def _content(value: object) -> bytes | None:
    try:
        return blake2b(repr(_stated(value, {})).encode(), digest_size=16).digest()
    except _Opaque:
        return None


class _Opaque(Exception):
    pass


def _stated(value: Any, seen: dict[Definition, int]) -> object:
    match value:
        case str() | int() | float() | Fraction() | Enum() | None:
            return value
        case tuple() | list():
            return [_stated(part, seen) for part in value]
        case Quantity() if _is_ours(value.enclose):
            return value.name
        case Node():
            return type(value).__name__, _stated(value.fields, seen)
        case Definition() if value in seen:
            return seen[value]
        case Named() if value.arbitrary:
            return value.name, value.latex, value.subscripts, len(value.parameters)
        case Definition():
            seen[value] = len(seen)
    if is_dataclass(value):
        parts = [getattr(value, field.name) for field in fields(value)]
        return type(value).__name__, _stated(parts, seen)
    raise _Opaque


def _is_ours(function: Any) -> bool:
    code = getattr(getattr(function, "func", function), "__code__", None)
    return code is not None and is_built_in(code.co_filename)
