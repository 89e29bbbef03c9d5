"""What an implementation may claim to be, and what follows from each claim."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.spec.guarantees import MOSTLY_GOOD_GUARANTEES


@dataclass(frozen=True, kw_only=True)
class Kind:
    """One kind of implementation.

    It always gets ``checks``, and more of them with a trace or without one. ``guarantee`` bounds
    its expected cost over the optimum. To find rare and costly outputs, each family of graphs whose
    cost is measured gets ``ratio_runs`` runs, and at least ``ratio_seconds`` if a ratio is given.
    """

    name: str
    checks: frozenset[Check]
    checks_with_trace: frozenset[Check] = frozenset()
    checks_without_trace: frozenset[Check] = frozenset()
    takes_pivot_steps: bool = False
    takes_atom_steps: bool = False
    is_exact: bool = False
    guarantee: Callable[[Parameters], Fraction | None] = lambda _: None
    ratio_runs: int = 1
    ratio_seconds: float = 0

    @property
    def is_plain_pivot(self) -> bool:
        return self.takes_pivot_steps and not self.takes_atom_steps

    @property
    def promises_quality(self) -> bool:
        return self.takes_pivot_steps or self.is_exact


_CLUSTERING = frozenset({Check.RUNS, Check.CLUSTERING})
_PIVOT_OUTPUTS = frozenset({Check.PIVOT_OUTPUT, Check.PIVOT_DISTRIBUTION, Check.PIVOT_INDEPENDENT})
_PIVOT_STEPS = frozenset({Check.PIVOT_NEIGHBOURHOOD, Check.PIVOT_UNIFORM})
_FINDING = frozenset({Check.CORE_GOOD, Check.CORE_CLEAN, Check.NO_MISSED_ATOM})
_ATOM_STEPS = frozenset({Check.EXPANSION_LEGAL, Check.EXPANSION_COMPLETE, Check.ATOM_CLUSTER})
_INCLUSIONS = frozenset({Check.INCLUSION_PROBABILITY, Check.INCLUSION_INDEPENDENT})

PIVOT = Kind(
    name="pivot",
    checks=_CLUSTERING | _PIVOT_OUTPUTS,
    checks_with_trace=_PIVOT_STEPS,
    takes_pivot_steps=True,
    guarantee=lambda _: Fraction(3),
    ratio_seconds=0.5,
)
ATOM_PIVOT = Kind(
    name="atom-pivot",
    checks=_CLUSTERING | _PIVOT_OUTPUTS | _INCLUSIONS,
    checks_with_trace=_PIVOT_STEPS | _FINDING | _ATOM_STEPS,
    checks_without_trace=frozenset({Check.ATOM_WHOLE, Check.ATOM_OUTPUT}),
    takes_pivot_steps=True,
    takes_atom_steps=True,
    guarantee=MOSTLY_GOOD_GUARANTEES.get,
)
EXACT = Kind(
    name="exact",
    checks=_CLUSTERING | {Check.OPTIMAL},
    is_exact=True,
    guarantee=lambda _: Fraction(1),
)
ANY = Kind(name="any", checks=_CLUSTERING, ratio_runs=4, ratio_seconds=1.5)
FINDER = Kind(name="finder", checks=_FINDING | {Check.RUNS})

KINDS = {kind.name: kind for kind in (PIVOT, ATOM_PIVOT, EXACT, ANY)}
"""The kinds that answer a graph with a clustering."""
