"""Weights as people write them, and the user's rule for which of them make edges."""

import math
import re
from dataclasses import dataclass
from typing import SupportsFloat

from atompivot.base.errors import InputError
from atompivot.formats.headings import names_distance
from atompivot.formats.text import shown

_YES = ("+", "positive", "pos", "true", "yes", "match", "same", "t", "y")
_NO = (
    *("-", "negative", "neg", "false", "no", "different", "f", "n"),
    *("non-match", "non_match", "nonmatch", "no match", "no_match", "mismatch"),
)
_SIGNS = dict.fromkeys(_YES, 1.0) | dict.fromkeys(_NO, -1.0)
_MISSING = {"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", r"\n"}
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


@dataclass(frozen=True)
class Weighing:
    """What the user says about weights. Messages name flags, or with ``in_python`` keywords."""

    threshold: float | None = None
    below: float | None = None
    weight: str | None = None
    skip_unweighted: bool = False
    in_python: bool = False

    def __post_init__(self) -> None:
        if self.threshold is not None and self.below is not None:
            raise InputError(f"give {self.option('threshold')} or {self.option('below')}, not both")
        if any(bound is not None and math.isnan(bound) for bound in (self.threshold, self.below)):
            raise InputError(f"{self.bound_option} must be a number, not nan")
        if self.has_bound and self.weight == "":
            ignoring = self.option("weight", "''")
            raise InputError(f"{self.bound_option} needs the weights that {ignoring} ignores")

    @property
    def has_bound(self) -> bool:
        return self.threshold is not None or self.below is not None

    @property
    def bound_option(self) -> str:
        return self.option("threshold" if self.below is None else "below")

    @property
    def side(self) -> str:
        """Where the weights of edges lie, in words."""
        if self.below is not None:
            return f"below {self.below:g}"
        return f"above the threshold {self.threshold:g}"

    def option(self, name: str, value: str = "") -> str:
        if self.in_python:
            return f"{name}={value}" if value else name
        return f"--{name.replace('_', '-')} {value}".rstrip()

    def ask_for_bound(self, heading: str = "") -> str:
        """The advice for weights that stand under ``heading``."""
        above, below = self.option("threshold", "T"), self.option("below", "T")
        if names_distance(heading):
            return f"give {below} to keep the pairs whose weight is below T"
        keep = "to keep the pairs whose weight is above T (0 for signs)"
        return f"give {above} {keep}, or {below} for distances"

    def is_edge(self, weight: object) -> bool | None:
        """Whether a pair of this weight is an edge; None if it has none and may be skipped."""
        if (value := weight_value(weight)) is None:
            if self.skip_unweighted and is_missing(weight):
                return None
            cause = f"expected a weight, not {shown(str(weight))}"
            if is_missing(weight):
                skip = self.option("skip_unweighted", "True" if self.in_python else "")
                cause += f"; give {skip} to leave such pairs out"
            raise InputError(cause)
        is_edge = self._keeps(value)
        is_vague = isinstance(weight, str) and "," in weight and _THOUSANDS.fullmatch(weight)
        if is_vague and is_edge != self._keeps(1000 * value):
            cause = f"the comma in the weight {weight} may mark decimals or thousands"
            raise InputError(f"{cause}; save it with a decimal point, or no mark")
        return is_edge

    def _keeps(self, value: float) -> bool:
        if self.threshold is not None:
            return value > self.threshold
        if self.below is not None:
            return value < self.below
        raise InputError(f"the edges have weights; {self.ask_for_bound()}")
