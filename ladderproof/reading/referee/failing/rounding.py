"""Steps between numbers, of which some are rounded."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import log10
from typing import NamedTuple

from checkers.functions import trigonometric
from checkers.language import expr as e
from checkers.language.traversal import walk
from ladderproof.reading.errors import Fault
from ladderproof.reading.latex.tokens import Tokens, spelled
from ladderproof.reading.referee.failing.slips import Kind, Slip
from ladderproof.reading.referee.probing import Outcome, Prober
from ladderproof.reading.referee.readings import Reading
from ladderproof.reading.unknowns import unknowns_of

_NUMERAL = re.compile(r"-?\d*\.(\d{1,99})(?:\.\.\.)?(?:\*10\^(-?\d{1,3}))?")
# Authors differ on the base of a logarithm, and on the unit of an angle.
_CONVENTIONAL = {"log", *(function.name for function in trigonometric.FAMILY)}
_CLOSE, _FAR, _SLACKS = 0.01, 0.03, 3


class Rounding(NamedTuple):
    """How far the sides are apart, their size, and how far all rounding could move them apart.

    `unit` is the worth of the last digit, if a side is nothing but a decimal.
    """

    gap: float
    size: float
    slack: float
    unit: Fraction | None
    is_plain: bool

    @property
    def bound(self) -> Fraction | None:
        """A distance that rounding explains, if it explains this one."""
        if self.unit is not None and self.gap <= min(float(self.unit), self.size / 2):
            return self.unit
        most = min(self.slack, _CLOSE * self.size)
        return Fraction(f"{1.1 * most:.1e}") if self.gap <= most else None


def decimals_in(tokens: Tokens) -> list[str]:
    """Those that may be rounded. More digits than a calculator's are meant."""
    return re.findall(r"\d*\.\d{1,15}(?!\d)", spelled(tokens))


def rounding_of(reading: Reading, prober: Prober) -> Rounding | None:
    """None unless the step is an equation between numbers, with a decimal."""
    step, relation = reading.step, reading.plain
    if (
        relation.operator != "="
        or unknowns_of(relation)
        or not re.search(r"\.\d", spelled(step.tokens))
    ):
        return None
    if (sides := _values(reading, prober)) is None:
        return None
    slack = 0.0
    for name, side in (("lhs", step.lhs), ("rhs", step.rhs)):
        for slip in _last_digits(side):
            with suppress(Fault):
                changed = replace(
                    reading, edited=step.relation(reading.manner, **{name: slip.mended(side)})
                )
                other = _values(changed, prober) or sides
                slack += abs(other[0] - other[1] - sides[0] + sides[1])
    numeral = _NUMERAL.fullmatch(spelled(step.rhs)) or _NUMERAL.fullmatch(spelled(step.lhs))
    unit = numeral and Fraction(10) ** (int(numeral[2] or 0) - len(numeral[1]))
    if unit and abs(sides[0] - sides[1]) > unit / 2 * (1 + _CLOSE):
        # It may have been cut off; but some stale value is within a unit of any short decimal.
        exact, shown = sides if _NUMERAL.fullmatch(spelled(step.rhs)) else sides[::-1]
        is_near = not reading.used or abs(exact - shown) <= _FAR * abs(shown)
        unit = unit if abs(shown) <= abs(exact) and is_near else None
    small, large = sorted(map(abs, sides))
    # A power of ten may be a change of units, or a percentage.
    powers = log10(large / small) if small else 0
    is_scaled = powers > 0.5 and abs(powers - round(powers)) < _FAR
    names = {getattr(node, "name", "") for node in walk(relation)}
    is_plain = not (is_scaled or reading.used or names & _CONVENTIONAL)
    is_plain &= not all(isinstance(side, e.Num) for side in (relation.lhs, relation.rhs))
    return Rounding(abs(sides[0] - sides[1]), large, slack, unit, is_plain)


def is_far_off(reading: Reading, prober: Prober) -> bool:
    """Whether it is wrong by more than the rounding of its decimals could explain."""
    found = rounding_of(reading, prober)
    if found is None or not found.is_plain:
        return False
    return found.gap > max(_SLACKS * found.slack, _FAR * found.size)


def is_rounded_off(reading: Reading, prober: Prober) -> bool:
    """Whether the right side is a whole number to which the left one rounds, as 78670 to 80000."""
    digits = re.fullmatch(r"-?[1-9]\d*?(0*)", spelled(reading.step.rhs))
    sides = None if digits is None or unknowns_of(reading.plain) else _values(reading, prober)
    if digits is None or sides is None or reading.plain.operator != "=":
        return False
    is_whole = abs(sides[0] - round(sides[0].real)) < 1e-9
    gap = abs(sides[0] - sides[1])
    is_near = gap <= min(10 ** min(len(digits[1]), 99) / 2, _FAR * abs(sides[1]))
    return is_near and (not is_whole or len(digits[1]) > 2)


def _values(reading: Reading, prober: Prober) -> list[complex] | None:
    values = [prober.value(side, {}) for side in (reading.plain.lhs, reading.plain.rhs)]
    found = [complex(value) for value in values if not isinstance(value, Outcome)]
    return found if len(found) == 2 and all(abs(value) < 1e150 for value in found) else None


def _last_digits(side: Tokens) -> Iterator[Slip]:
    """Each decimal, changed by one in its last digit."""
    marks = "".join(token.text if len(token.text) == 1 else "?" for token in side)
    for match in re.finditer(r"\.\d+", marks):
        last = int(match[0][-1])
        yield Slip(Kind.NUMBER, match.end() - 1, match.end(), str(last - 1 if last else 1))
