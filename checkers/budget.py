"""The settings of a run, and the time that a checker may still take."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import repeat


@dataclass(frozen=True)
class Options:
    """`timeout` is in seconds for each claim; `digits` is what `checked` demands.

    `suspect` has a counterexample sought for longer before a proof is tried.
    """

    timeout: float = 60.0
    seed: int = 0
    digits: int = 50
    suspect: bool = False


class OutOfTime(BaseException):
    """The innermost time limit passed. Not an `Exception`, so that no fallback swallows it."""


_deadline: ContextVar[float] = ContextVar("deadline", default=float("inf"))
# Under `cpu_limit`, how far CPU time was behind the wall's when it was last read; else 0.
_lag: ContextVar[float] = ContextVar("lag", default=0.0)
_spent: ContextVar[float] = ContextVar("spent", default=0.0)
_UNLIMITED = repeat(True)
_steps: ContextVar[Iterator[bool]] = ContextVar("steps", default=_UNLIMITED)


def _now() -> float:
    if _lag.get():
        _lag.set(time.monotonic() - time.process_time() - _spent.get())
    return time.monotonic() - _lag.get()


@contextmanager
def cpu_limit(seconds: float) -> Iterator[None]:
    """An outermost limit in CPU time, which all within it count too, so that load changes none."""
    lag = _lag.set(time.monotonic() - time.process_time())
    deadline = _deadline.set(_now() + seconds)
    try:
        yield
    finally:
        _deadline.reset(deadline)
        _lag.reset(lag)


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Make `check_time` raise after `seconds`, or at an enclosing limit if that is sooner."""
    token = _deadline.set(min(_deadline.get(), _now() + seconds))
    try:
        yield
    finally:
        _deadline.reset(token)


@contextmanager
def work_limit(steps: int) -> Iterator[None]:
    """Make `check_time` raise at that many calls. A count is the same under any load."""
    token = _steps.set(repeat(True, steps))
    try:
        yield
    finally:
        _steps.reset(token)


def spend(seconds: float) -> None:
    """Under `cpu_limit`, count that much time as having passed."""
    _spent.set(_spent.get() + seconds)
    _now()


def seconds_left() -> float:
    return _deadline.get() - _now()


def check_time() -> None:
    """Call in every loop whose length the claim controls."""
    # CPU time is slow to read, and cannot have passed a deadline that the wall's has not.
    is_late = time.monotonic() - _lag.get() > _deadline.get() and _now() > _deadline.get()
    if is_late or not next(_steps.get(), False):
        raise OutOfTime
