"""What every method of finding an optimum returns."""

from dataclasses import dataclass, field
from typing import Literal

from atompivot_verify.spec import definitions

Reason = Literal[
    "stopped", "time-limit", "stalled", "too-many-pairs", "search-size", "certificate-size"
]


@dataclass(frozen=True)
class Optimum:
    """The best clustering found, and a bound below which no clustering costs.

    The status is ``optimal`` exactly when the two meet. ``certificate``, if it was asked for, is
    a JSON document that proves the bound. ``reason`` says why ``optimum`` left a gap.
    """

    status: Literal["optimal", "bounded"]
    cost: int
    lower_bound: int
    clusters: definitions.Partition
    certificate: dict[str, object] | None = field(default=None, repr=False, compare=False)
    reason: Reason | None = field(default=None, repr=False, compare=False)
