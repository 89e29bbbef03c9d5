"""The error probability of the default finder's screening, held to ``check-true``'s hypothesis."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import chain, count, repeat

from atompivot.algorithm.finder import screening
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.check_errors import centres, clearly_good
from atompivot_verify.probability.comparison import Comparison, at_most
from atompivot_verify.spec.definitions import neighbourhoods_of

Probe = Callable[[Iterable[int]], int | None]
"""Feeds picks to the real sampler. It gives how many were used before a rejection, if any."""


class _Dictated:
    def __init__(self, picks: Iterable[int]) -> None:
        self._picks, self.used = iter(picks), 0

    def pick(self, count: int) -> int:
        self.used += 1
        return next(self._picks)

    def coin(self, bias: Fraction) -> bool:
        raise TypeError("screening tosses no coins")


def check_screening(case: Case) -> Iterator[Comparison]:
    around, graph = neighbourhoods_of(case.graph), RemainingGraph(case.graph)
    for v in centres(around):
        if not clearly_good(around, v, case.parameters):
            continue

        def probe(picks: Iterable[int], v: int = v) -> int | None:
            chooser = _Dictated(picks)
            rejected = screening.rejected_by_sampling(graph, v, case.parameters, chooser)
            return chooser.used if rejected else None

        d, ceiling = len(around[v]), screening.highest_good_degree(graph, v, case.parameters)
        yield at_most(d, ceiling, what=f"d ≤ the ceiling at vertex {v + 1}", nontrivial=False)
        chance = _rejection_chance(probe, d)
        what = f"P(rejected by sampling) ≤ 1/n⁴ at vertex {v + 1}"
        yield at_most(chance, Fraction(1, case.graph.n**4), what=what, nontrivial=chance > 0)


def _rejection_chance(probe: Probe, degree: int) -> Fraction:
    """The exact chance of a rejection, given that it depends only on the counts of each kind.

    There are too many branches to walk, so probes find which picks count as misfits, and how
    many misfits it takes after each number of fits.
    """
    misfits = [pick for pick in range(degree) if probe(repeat(pick)) is not None]
    rate = Fraction(len(misfits), degree)
    if rate in (0, 1):
        return rate
    fit = min(set(range(degree)) - set(misfits))
    rejected, arriving = Fraction(0), [Fraction(1)]
    for fits in count():
        used = probe(chain(repeat(fit, fits), repeat(misfits[0])))
        if used is None:
            break
        # arriving[k] is the chance that the latest fit came after k misfits.
        here, leaving = Fraction(0), []
        for k in range(used - fits):
            here = here * rate + (arriving[k] if k < len(arriving) else 0)
            leaving.append(here * (1 - rate))
        rejected += here * rate + sum(arriving[used - fits :])
        arriving = leaving
    return rejected


CLAIMS = (
    Claim(
        id="check-true/practical",
        title="Screening keeps a clearly good vertex",
        section=4,
        statement="The default finder's degree ceiling keeps an (α(1 − 2γ), β(1 − 2γ))-good "
        "vertex, and its sampling rejects one with probability at most 1/n⁴.",
        nontrivial="a rejection is possible",
        check=check_screening,
        suites=(suites.NEIGHBOURHOODS, suites.HIGH_DEGREE),
    ),
)
