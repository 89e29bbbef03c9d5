"""Weights as people write them, and the user's rule for which of them make edges."""

import math
import re
from dataclasses import dataclass
from typing import SupportsFloat

from atompivot.base.errors import InputError
from atompivot.formats.advice import ABOVE, BELOW, Options, RefusalError
from atompivot.formats.text import shown

DASH = "-"
SKIP: Options = {"skip_unweighted": True}

_YES = ("+", "positive", "pos", "true", "yes", "match", "same", "t", "y")
_NO = (
    *("-", "negative", "neg", "false", "no", "different", "f", "n"),
    *("non-match", "non_match", "nonmatch", "no match", "no_match", "mismatch"),
)
_SIGNS = dict.fromkeys(_YES, 1.0) | dict.fromkeys(_NO, -1.0)
_MISSING = {
    "",
    "na",
    "n/a",
    "#n/a",
    "#nv",
    "<na>",
    "nan",
    "null",
    "none",
    r"\n",
    "--",
    "–",
    "—",
    "?",
    ".",
}
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
# Thousands are marked beyond doubt by a blank, by a repeated mark, or before the other mark.
_GROUPED = re.compile(
    r"[+-]?[0-9]{1,3}(?![.,][0-9]{3}$)([.,'\s])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?"
)


def weight_value(weight: object) -> float | None:
    """The number that ``weight`` is or spells, with a decimal point or comma or as a sign."""
    try:
        if isinstance(weight, str):
            value = _spelled(weight)
        # The protocol covers the first two, but is slow to test.
        elif isinstance(weight, (float, int, SupportsFloat)):
            value = float(weight)
        else:
            return None
    except (TypeError, ValueError, OverflowError):
        return None
    return None if math.isnan(value) else value


def _spelled(text: str) -> float:
    plain = text.replace("−", "-")
    if grouped := _GROUPED.fullmatch(plain):
        plain = plain.replace(grouped[1], "")
    if sign := _SIGNS.get(plain.lower()):
        return sign
    return math.nan if "_" in text else float(plain.replace(",", "."))


def is_missing(value: object) -> bool:
    """Whether ``value`` is what R, pandas, SQL or a spreadsheet has for no value."""
    if isinstance(value, str):
        return value.casefold() in _MISSING
    # NaN differs from itself; pandas' NA does not even say whether it does.
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True
    except ValueError:
        return False


def is_cell(text: str) -> bool:
    """Whether ``text`` is a weight or stands for none."""
    return is_missing(text) or weight_value(text) is not None


@dataclass(frozen=True)
class Weighing:
    """What the user says about weights."""

    threshold: float | None = None
    below: float | None = None
    weight: str | None = None
    skip_unweighted: bool = False

    def __post_init__(self) -> None:
        if self.threshold is not None and self.below is not None:
            raise InputError("give a threshold or a bound to stay below, not both")
        if any(bound is not None and math.isnan(bound) for bound in (self.threshold, self.below)):
            raise InputError("the bound must be a number, not nan")
        if self.has_bound and self.weight == "":
            raise InputError("a bound needs the weights that the weight '' ignores")

    @property
    def has_bound(self) -> bool:
        return self.threshold is not None or self.below is not None

    @property
    def no_bound(self) -> Options:
        return {"threshold" if self.below is None else "below": None}

    @property
    def side(self) -> str:
        """Where the weights of edges lie, in words."""
        if self.below is not None:
            return f"below {self.below:g}"
        return f"above the threshold {self.threshold:g}"

    def value(self, cell: object) -> float:
        """What a cell means: a number, or NaN for no value. A dash is left to its column."""
        if (value := weight_value(cell)) is None:
            if is_missing(cell):
                return math.nan
            raise InputError(f"expected a weight, not {shown(str(cell))}")
        is_vague = isinstance(cell, str) and "," in cell and _THOUSANDS.fullmatch(cell)
        if is_vague and self.keeps(value) != self.keeps(1000 * value):
            cause = f"the comma in the weight {cell} may mark decimals or thousands"
            raise InputError(f"{cause}; save it with a decimal point, or no mark")
        return math.nan if isinstance(cell, str) and cell == DASH else value

    def value_if_any(self, cell: object) -> float:
        return math.nan if (value := weight_value(cell)) is None else value

    def reads_dash_as_sign(self, *, has_plus: bool) -> bool:
        """Whether a dash means −1, and not a missing weight.

        If no cell is a plus it could be either, so it is a sign only where that makes no edge.
        """
        return has_plus or (self.has_bound and not self.keeps(-1))

    def keeps(self, value: float) -> bool:
        if self.threshold is not None:
            return value > self.threshold
        if self.below is not None:
            return value < self.below
        raise RefusalError("the edges have weights", ABOVE, BELOW)
