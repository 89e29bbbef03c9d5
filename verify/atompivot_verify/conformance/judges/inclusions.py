"""The statistics of who joins an atom.

Given the steps so far and the expanded atom, the neighbours join independently. So they can be
revealed in increasing order, and each is a fresh coin whatever is known of the earlier ones.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from collections.abc import Set as AbstractSet
from typing import NamedTuple

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.spec.atom_rule import GrowingAtom

SAME_STEP = "a neighbour's inclusion agrees with the previous one in its step"
_LARGE_ATOM = 32
_MANY_COINS = (200, 16)
_BUNCHING = {False: "is the first to join", True: "joins after another has"}
_FOLLOWS = "a neighbour joins after one that is adjacent to it has"
_HUB = 2**15
# A coin of 8 bits never gives a chance below the second of these, nor one of 10 bits the first.
_SMALL_CHANCES = {
    1 / 1024: "a neighbour with p_v < 1/1024",
    1 / 256: "a neighbour with p_v in [1/1024, 1/256)",
    0.005: "a neighbour with p_v in [1/256, 0.005)",
    0.02: "a neighbour with p_v in [0.005, 0.02)",
}
_LIKELY = "a neighbour with p_v > 0.6"
_OF_HUGE_ATOM = "a neighbour of an atom of over 200 vertices"
_IN_CROWD = "a neighbour of an atom that over 8 are expected to join"


def extremes_of(inclusion: str) -> list[str]:
    """The kinds of neighbour whose faults would drown in the other counts."""
    small = _SMALL_CHANCES.values() if inclusion == "paper" else ()
    return [*small, _LIKELY, _OF_HUGE_ATOM, _IN_CROWD]


def joins(kind: str) -> str:
    return f"{kind} joins"


def of_size_class(size: int, *, is_likely: bool) -> str:
    """The kind that a neighbour is of, by its p_v and by the atom's size in powers of two."""
    most = 2 ** (size - 1).bit_length()
    chance = "≥" if is_likely else "<"
    return f"a neighbour with p_v {chance} 0.1 of an atom of {most // 2 + 1} to {most} vertices"


class _Neighbour(NamedTuple):
    """All that the counts need to know of a neighbour. Those that agree are counted together."""

    odds: tuple[int, int]
    others: int
    lost_edges: int
    is_next_to_absorbed: bool
    is_discarded: bool
    is_only_next_to_absorbed: bool
    surplus: int  # or -3, if it is lower
    is_lowest: bool
    is_highest: bool


class InclusionJudge:
    """The judge of the inclusions in one run."""

    def __init__(self, probe: Probe, settings: Settings, observations: Observations) -> None:
        self._initial, self._observations = probe.around, observations
        self._rule, self._epsilon = settings.inclusion, settings.parameters.epsilon
        self._previous_seed = observations.earlier[f"inclusions in {probe.name}"]
        self._previous_step: list[bool] = []
        self._refused: set[int] = set()

    def observe(
        self,
        atom: GrowingAtom,
        core: frozenset[int],
        near_center: AbstractSet[int],
        cluster: frozenset[int],
    ) -> None:
        """Count who joined. Whether this is called must not depend on that."""
        groups = self._grouped(atom, core, near_center)
        self._observe_probabilities(atom, groups, cluster)
        self._observe_independence(atom, cluster)
        most_flaws = (self._epsilon * len(atom.members)) ** 2
        if any(atom.links[each[0]] > most_flaws for it, each in groups.items() if it.surplus > -3):
            self._observations.took_merely_good_atom = True

    def _observe_probabilities(
        self, atom: GrowingAtom, groups: Mapping[_Neighbour, list[int]], cluster: frozenset[int]
    ) -> None:
        check, observations = Check.INCLUSION_PROBABILITY, self._observations
        size = len(atom.members)
        expected_to_join = sum(len(each) * it.odds[0] / it.odds[1] for it, each in groups.items())
        for neighbour, alike in groups.items():
            chance, joined = neighbour.odds[0] / neighbour.odds[1], cluster.intersection(alike)
            observations.count(check, nontrivial=True, cases=len(alike))
            if chance:
                for kind in _kinds(neighbour, chance, size, expected_to_join):
                    observations.observe(
                        check, joins(kind), chance, len(joined), alike[-1], len(alike)
                    )
                self._record_size(size, is_likely=chance >= 0.1)
            elif joined:
                v = min(joined)
                expected = (
                    f"vertex {observations.name(v)} left out by the majority rule:"
                    f" β_v = {atom.links[v]}/{size}"
                )
                raise Fault(check, expected, "included", vertex=v)

    def _observe_independence(self, atom: GrowingAtom, cluster: frozenset[int]) -> None:
        joined: list[bool] = []
        taken = set[int]()
        comparisons: Counter[tuple[str, float, bool]] = Counter()
        tossed = [(v, *odds) for v in sorted(atom.links) if (odds := atom.odds(v, self._rule))[0]]
        many = next((it for it in _MANY_COINS if len(tossed) >= it), None)
        for i, (v, links, total) in enumerate(tossed):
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
            if many:
                # Coins that agree in any pattern make joins come in bunches.
                event = f"one of an atom's {many} or more neighbours {_BUNCHING[bool(taken)]}"
                comparisons[event, links / total, joined[-1]] += 1
            if not taken.isdisjoint(self._initial[v]):
                comparisons[_FOLLOWS, links / total, joined[-1]] += 1
            if joined[-1]:
                taken.add(v)
            for event, other in others.items():
                if other is not None:
                    chance = (links if other else total - links) / total
                    comparisons[event, chance, joined[-1] == other] += 1
            self._previous_seed[v] = joined[-1]
            self._refused.add(v)
        check = Check.INCLUSION_INDEPENDENT
        self._observations.count(check, nontrivial=True, cases=len(tossed))
        for (event, chance, agrees), times in comparisons.items():
            hits = times if agrees else 0
            self._observations.observe(check, event, chance, hits, tossed[-1][0], times)
        self._previous_step = joined or self._previous_step

    def _grouped(
        self, atom: GrowingAtom, core: frozenset[int], near_center: AbstractSet[int]
    ) -> dict[_Neighbour, list[int]]:
        groups: defaultdict[_Neighbour, list[int]] = defaultdict(list)
        absorbed = atom.members - core
        # The ends are taken among those that get a coin.
        tossed = [v for v in atom.links if atom.odds(v, self._rule)[0]]
        lowest, highest = min(tossed, default=None), max(tossed, default=None)
        for v, links in atom.links.items():
            others, initial = atom.others(v), self._initial[v]
            neighbour = _Neighbour(
                atom.odds(v, self._rule),
                others,
                lost_edges=len(initial) - links - others,
                is_next_to_absorbed=not absorbed.isdisjoint(initial),
                is_discarded=v in near_center,
                is_only_next_to_absorbed=bool(absorbed) and core.isdisjoint(initial),
                surplus=max(-3, atom.surplus(v)),
                is_lowest=v == lowest,
                is_highest=v == highest,
            )
            groups[neighbour].append(v)
        return groups

    def _record_size(self, size: int, *, is_likely: bool) -> None:
        situation = Situation.LIKELY_NEIGHBOURS if is_likely else Situation.UNLIKELY_NEIGHBOURS
        if size > self._observations.largest[situation]:
            event = joins(of_size_class(size, is_likely=is_likely))
            if self._observations.has_enough(Check.INCLUSION_PROBABILITY, event):
                self._observations.reach(situation, size)


def _kinds(
    neighbour: _Neighbour, chance: float, size: int, expected_to_join: float
) -> Iterator[str]:
    """The counts that a neighbour enters. Errors of opposite signs would cancel in the total."""
    yield "a neighbour of an atom"
    yield of_size_class(size, is_likely=chance >= 0.1)
    if chance < 0.1:
        yield "a neighbour with p_v < 0.1"
    else:
        yield f"a neighbour with p_v {'in [0.1, 0.5)' if chance < 0.5 else '≥ 0.5'}"
    if limits := [limit for limit in _SMALL_CHANCES if chance < limit]:
        yield _SMALL_CHANCES[min(limits)]
    conditions = {
        _LIKELY: chance > 0.6,
        _OF_HUGE_ATOM: size > 200,
        _IN_CROWD: expected_to_join > 8,
        "a neighbour with other neighbours outside the atom": neighbour.others > 1,
        "a neighbour with over 2¹⁵ neighbours outside the atom": neighbour.others > _HUB,
        "a neighbour that has lost edges": neighbour.lost_edges > 0,
        "a neighbour that has lost a quarter as many edges as the atom has vertices": (
            4 * neighbour.lost_edges >= size
        ),
        "a neighbour of an absorbed vertex": neighbour.is_next_to_absorbed,
        "a neighbour of absorbed vertices alone": neighbour.is_only_next_to_absorbed,
        "a neighbour that Clean discarded": neighbour.is_discarded,
        "a neighbour that just fails to qualify": neighbour.surplus == 0,
        "a neighbour that nearly qualifies": neighbour.surplus > -3,
        "a neighbour with as many neighbours outside as half the atom": 2 * neighbour.others > size,
        "a neighbour of an atom of at least 32 vertices": size >= _LARGE_ATOM,
        "an atom's lowest-numbered neighbour": neighbour.is_lowest,
        "an atom's highest-numbered neighbour": neighbour.is_highest,
    }
    yield from (kind for kind, holds in conditions.items() if holds)
