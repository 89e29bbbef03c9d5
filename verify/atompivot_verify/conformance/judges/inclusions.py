"""The statistics of who joins an atom.

Given the steps so far and the expanded atom, the neighbours join independently. So they can be
revealed in increasing order, and each is a fresh coin whatever is known of the earlier ones.
"""

from collections.abc import Iterator
from operator import truediv

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.spec.atom_rule import GrowingAtom

SAME_STEP = "a neighbour's inclusion agrees with the previous one in its step"
_LARGE_ATOM = 32
_TINIEST = "a neighbour with p_v < 0.005"
_TINY = "a neighbour with p_v in [0.005, 0.02)"
_LIKELY = "a neighbour with p_v > 0.6"
_OF_HUGE_ATOM = "a neighbour of an atom of over 200 vertices"
_IN_CROWD = "a neighbour of an atom that over 8 are expected to join"
# A fault confined to one of these drowns in the other counts.
EXTREMES = (_TINIEST, _TINY, _LIKELY, _OF_HUGE_ATOM, _IN_CROWD)


def joins(kind: str) -> str:
    return f"{kind} joins"


def _extremes(chance: float, size: int, expected_to_join: float) -> Iterator[str]:
    if chance < 0.02:
        yield _TINIEST if chance < 0.005 else _TINY
    if chance > 0.6:
        yield _LIKELY
    if size > 200:
        yield _OF_HUGE_ATOM
    if expected_to_join > 8:
        yield _IN_CROWD


class InclusionJudge:
    """The judge of the inclusions in one run."""

    def __init__(self, probe: Probe, observations: Observations) -> None:
        self._initial, self._observations = probe.around, observations
        self._previous_seed = observations.earlier[f"inclusions in {probe.name}"]
        self._previous_step: list[bool] = []
        self._refused: set[int] = set()

    def observe_probabilities(
        self, atom: GrowingAtom, core: frozenset[int], cluster: frozenset[int]
    ) -> None:
        neighbours = sorted(atom.links)
        absorbed = atom.members - core
        chances = {v: truediv(*atom.odds(v)) for v in neighbours}
        expected_to_join = sum(chances.values())
        for v, chance in chances.items():
            self._observations.count(Check.INCLUSION_PROBABILITY, nontrivial=True)
            for kind in (
                *self._kinds(atom, absorbed, neighbours, v),
                *_extremes(chance, len(atom.members), expected_to_join),
            ):
                self._observations.observe(
                    Check.INCLUSION_PROBABILITY, joins(kind), chance, v in cluster, v
                )

    def observe_independence(self, atom: GrowingAtom, cluster: frozenset[int]) -> None:
        joined: list[bool] = []
        for i, v in enumerate(sorted(atom.links)):
            links, total = atom.odds(v)
            others = {
                SAME_STEP: joined[-1] if joined else None,
                "an inclusion agrees with the one in its place in the previous atom step": (
                    self._previous_step[i] if i < len(self._previous_step) else None
                ),
                "an inclusion agrees with the vertex's under the previous seed": (
                    self._previous_seed.get(v)
                ),
                "a vertex that one atom refused is refused by the next": (
                    False if v in self._refused else None
                ),
            }
            joined.append(v in cluster)
            self._observations.count(Check.INCLUSION_INDEPENDENT, nontrivial=True)
            for event, other in others.items():
                if other is not None:
                    chance = (links if other else total - links) / total
                    agrees = joined[-1] == other
                    self._observations.observe(
                        Check.INCLUSION_INDEPENDENT, event, chance, agrees, v
                    )
            self._previous_seed[v] = joined[-1]
            self._refused.add(v)
        self._previous_step = joined or self._previous_step

    def _kinds(
        self, atom: GrowingAtom, absorbed: frozenset[int], neighbours: list[int], v: int
    ) -> Iterator[str]:
        """Errors of opposite signs cancel in the total, so each kind is also counted apart."""
        links, total = atom.odds(v)
        yield "a neighbour of an atom"
        if 10 * links < total:
            yield "a neighbour with p_v < 0.1"
        else:
            yield f"a neighbour with p_v {'in [0.1, 0.5)' if 2 * links < total else '≥ 0.5'}"
        if atom.others(v) > 1:
            yield "a neighbour with other neighbours outside the atom"
        if links + atom.others(v) < len(self._initial[v]):
            yield "a neighbour that has lost edges"
        if not absorbed.isdisjoint(self._initial[v]):
            yield "a neighbour of an absorbed vertex"
        if len(atom.members) >= _LARGE_ATOM:
            yield f"a neighbour of an atom of at least {_LARGE_ATOM} vertices"
        if v == neighbours[0]:
            yield "an atom's lowest-numbered neighbour"
        if v == neighbours[-1]:
            yield "an atom's highest-numbered neighbour"
