"""The statistics of who joins an atom.

Given the steps so far and the expanded atom, the neighbours join independently. So they can be
revealed in increasing order, and each is a fresh coin whatever is known of the earlier ones.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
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
_PREVIOUS_STEP = "an inclusion agrees with the one in its place in the previous atom step"
_PREVIOUS_SEED = "an inclusion agrees with the vertex's under the previous seed"
_REFUSED_AGAIN = "a vertex that one atom refused is refused by the next"
_FOLLOWS = "a neighbour joins after one that is adjacent to it has"
_FAR_FROM_QUALIFYING = -3
_LARGE_ATOM = 32
_MANY_COINS = (200, 16)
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
    """The name of the event that a neighbour of this kind joins."""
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
    surplus: int  # or _FAR_FROM_QUALIFYING, if it is lower
    is_lowest: bool
    is_highest: bool

    @property
    def nearly_qualifies(self) -> bool:
        return self.surplus > _FAR_FROM_QUALIFYING

    def expected_joins(self, neighbours: int) -> float:
        numerator, denominator = self.odds
        return neighbours * numerator / denominator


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
        close_ones = (alike[0] for neighbour, alike in groups.items() if neighbour.nearly_qualifies)
        if any(atom.links[v] > most_flaws for v in close_ones):
            self._observations.took_merely_good_atom = True

    def _observe_probabilities(
        self, atom: GrowingAtom, groups: Mapping[_Neighbour, list[int]], cluster: frozenset[int]
    ) -> None:
        check, observations = Check.INCLUSION_PROBABILITY, self._observations
        size = len(atom.members)
        expected_to_join = sum(it.expected_joins(len(alike)) for it, alike in groups.items())
        for neighbour, alike in groups.items():
            chance, joined = neighbour.expected_joins(1), cluster.intersection(alike)
            observations.count(check, nontrivial=True, cases=len(alike))
            if chance:
                hits, trials = len(joined), len(alike)
                for event in map(joins, _kinds(neighbour, chance, size, expected_to_join)):
                    observations.observe(
                        check, event, chance, hits=hits, vertex=alike[-1], trials=trials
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
        """Compare each coin with those that a faulty implementation might reuse for it."""
        tossed = sorted(v for v in atom.links if atom.gets_coin(v, self._rule))
        many = next((least for least in _MANY_COINS if len(tossed) >= least), None)
        this_step, taken = list[bool](), set[int]()
        # The trials, by their event, its chance, and whether it happened.
        trials: Counter[tuple[str, float, bool]] = Counter()
        for v in tossed:
            links, total = atom.odds(v, self._rule)
            joined = v in cluster
            if many:
                # Coins that agree in any pattern make joins come in bunches.
                when = "joins after another has" if taken else "is the first to join"
                event = f"one of an atom's {many} or more neighbours {when}"
                trials[event, links / total, joined] += 1
            if not taken.isdisjoint(self._initial[v]):
                trials[_FOLLOWS, links / total, joined] += 1
            for event, other_joined in self._earlier_coins(v, this_step):
                chance = (links if other_joined else total - links) / total
                trials[event, chance, joined == other_joined] += 1
            this_step.append(joined)
            if joined:
                taken.add(v)
            self._previous_seed[v] = joined
            self._refused.add(v)
        check, observations = Check.INCLUSION_INDEPENDENT, self._observations
        observations.count(check, nontrivial=True, cases=len(tossed))
        for (event, chance, happened), times in trials.items():
            hits = times if happened else 0
            observations.observe(check, event, chance, hits=hits, vertex=tossed[-1], trials=times)
        self._previous_step = this_step or self._previous_step

    def _earlier_coins(self, v: int, this_step: list[bool]) -> Iterator[tuple[str, Hashable]]:
        """Each coin to compare v's with: the event that the two agree, and what that coin gave."""
        if this_step:
            yield SAME_STEP, this_step[-1]
        if len(this_step) < len(self._previous_step):
            yield _PREVIOUS_STEP, self._previous_step[len(this_step)]
        if v in self._previous_seed:
            yield _PREVIOUS_SEED, self._previous_seed[v]
        if v in self._refused:
            yield _REFUSED_AGAIN, False

    def _grouped(
        self, atom: GrowingAtom, core: frozenset[int], near_center: AbstractSet[int]
    ) -> dict[_Neighbour, list[int]]:
        groups: defaultdict[_Neighbour, list[int]] = defaultdict(list)
        absorbed = atom.members - core
        # The ends are taken among those that get a coin.
        tossed = [v for v in atom.links if atom.gets_coin(v, self._rule)]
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
                surplus=max(_FAR_FROM_QUALIFYING, atom.surplus(v)),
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
        "a neighbour that nearly qualifies": neighbour.nearly_qualifies,
        "a neighbour with as many neighbours outside as half the atom": 2 * neighbour.others > size,
        "a neighbour of an atom of at least 32 vertices": size >= _LARGE_ATOM,
        "an atom's lowest-numbered neighbour": neighbour.is_lowest,
        "an atom's highest-numbered neighbour": neighbour.is_highest,
    }
    yield from (kind for kind, holds in conditions.items() if holds)
