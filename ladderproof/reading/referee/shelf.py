"""Values and verdicts that outlast an edit, since they depend on a formula alone."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from checkers.budget import check_time, spend

T = TypeVar("T")
Shelved = dict[object, tuple[Any, float]]


@dataclass
class Shelf:
    """`key_of` tells what something states in any reading of the files; without it nothing is kept.

    Each result is kept with the time that it took. Taking it down uses up as much of the time
    limit, so that a step gets as far as in a fresh run, and no further.
    """

    key_of: Callable[[object], object] | None = None
    earlier: Shelved = field(default_factory=dict)
    added: Shelved = field(default_factory=dict)

    def key(self, content: Callable[[], object]) -> object:
        return None if self.key_of is None else self.key_of(content())

    def kept(self, compute: Callable[[], T], *arguments: object) -> T:
        return self.under(self.key(lambda: arguments), compute)

    def under(self, key: object, compute: Callable[[], T]) -> T:
        """The key and the result must survive pickling."""
        if key is None:
            return compute()
        if key in self.earlier:
            found, seconds = self.earlier[key]
            spend(seconds)
            check_time()
        else:
            start = time.process_time()
            found = compute()
            self.added[key] = found, time.process_time() - start
        return found
