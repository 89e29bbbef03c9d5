"""The good clusters that stand in a graph, kept track of under deletions.

The exact searches of ``spec`` are slow, so they run only where a cheap test leaves a suspect.

1. An ε²-good-on-average cluster is mostly ε-good. Call a member of a mostly ε-good cluster typical
   if it has at most ε|C| flaws, and write a for 2ε/(1 − ε). If v is typical, then all but a·d(v) of
   N(v) are typical too, and have |N(u) △ N(v)| ≤ a·d(v). Whoever passes this test is a suspect.
2. A cluster becomes mostly ε-good only when a member loses a neighbour and so becomes typical. So
   only vertices that lose a neighbour need the test again.
3. A suspect and the members of its neighbourhood that resemble it form a group, which is searched
   as one. A least ε²-good-on-average cluster with a typical member in the group lies among the
   group's neighbours: each of its members is adjacent to over half of it, and ε < 0.1. So the
   group is searched again only when one of those neighbours changes.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from itertools import accumulate, chain

from atompivot import Parameters
from atompivot_verify.spec.definitions import LiveNeighbourhoods, flaw_count
from atompivot_verify.spec.mostly_good import SearchTooLongError, find_mostly_good, is_mostly_good
from atompivot_verify.spec.very_good import find_good_on_average

# Below this degree, the test is no dearer than working out when to repeat it.
_LEAST_DEGREE_TO_SLEEP = 64
# The exact search for a mostly good cluster may look at about so many pairs.
_PAIRS_SEARCHED = 5_000_000


@dataclass(frozen=True)
class Group:
    """A suspect's neighbourhood ``near``, its members that resemble it, and their neighbours."""

    near: frozenset[int]
    alike: frozenset[int]
    reach: frozenset[int]


class StandingClusters:
    """The search for good clusters in ``around``, which the caller keeps up to date.

    Isolated vertices are left out: they may leave at any time.
    """

    def __init__(self, around: LiveNeighbourhoods, parameters: Parameters) -> None:
        self._around, self._epsilon = around, parameters.epsilon
        self._bound = self._epsilon**2
        # The a of reason 1.
        self._share = (2 * self._epsilon / (1 - self._epsilon)).as_integer_ratio()
        self._due = set(around)
        self._asleep_above: dict[int, int] = {}
        self._standing: set[Group] = set()
        self._groups_at: defaultdict[int, list[Group]] = defaultdict(list)

    def touch(self, vertices: Iterable[int]) -> None:
        """These vertices have lost neighbours, or are gone."""
        self._due.update(vertices)

    def changed_groups(self) -> Iterator[Group]:
        """The groups that are new or have changed since the last call. Read them to the end."""
        around, due = self._around, self._due
        self._due = set()
        if self._standing:
            for v in due & self._groups_at.keys():
                for group in self._standing.intersection(self._groups_at.pop(v)):
                    self._standing.remove(group)
                    due |= group.alike
        grouped, atypical = set[int](), set[int]()
        for v in sorted(due):
            if len(around.get(v, ())) > 1 and v not in grouped:
                if (alike := self._alike(v, atypical)) is None:
                    atypical.add(v)
                else:
                    grouped |= alike
                    yield self._new_group(v, alike)

    def very_good_in(self, group: Group) -> frozenset[int] | None:
        """An ε²-good-on-average cluster at this group, or None."""
        starts = map(frozenset, filter(self._degrees_allow_very_good, self._starts(group)))
        return find_good_on_average(self._around, self._bound, starts=starts)

    def mostly_good_in(self, group: Group) -> frozenset[int] | None:
        """A mostly ε-good cluster at this group, or None. May raise ``SearchTooLongError``."""
        around, size = self._around, len(group.near)
        links = Counter(chain.from_iterable(around[u] for u in group.alike))
        majority = frozenset(v for v, count in links.items() if 2 * count > len(group.alike))
        for guess in (group.near, group.alike, majority):
            if is_mostly_good(around, guess, self._epsilon):
                return guess
        if (nodes := _PAIRS_SEARCHED // size**2) < size:
            raise SearchTooLongError(f"a neighbourhood of {size} vertices is too large to search")
        starts = map(frozenset, self._starts(group))
        return find_mostly_good(around, self._epsilon, starts=starts, most_nodes=nodes)

    def _degrees_allow_very_good(self, start: AbstractSet[int]) -> bool:
        """A quick test: a member has at least as many flaws as its degree is off the size."""
        size = len(start)
        part, whole = self._bound.as_integer_ratio()
        if size * part >= whole - part:
            # From this size on the cluster may differ from the start.
            return True
        flaws = accumulate(abs(len(self._around[u]) - size) for u in start)
        return all(whole * total <= part * size * size for total in flaws)

    def _tolerance(self, degree: int) -> int:
        part, whole = self._share
        return degree * part // whole

    def _alike(self, v: int, atypical: set[int]) -> frozenset[int] | None:
        """The members of N(v) that resemble it, or None if too few do for v to be typical."""
        around = self._around
        near, degree = around[v], len(around[v])
        tolerance = self._tolerance(degree)
        if not tolerance:
            return frozenset(near) if all(around[u] == near for u in near) else None
        if degree > self._asleep_above.get(v, degree) or len(near & atypical) > tolerance:
            return None
        alike = [u for u in near if abs(len(around[u]) - degree) <= tolerance]
        unlike = degree - len(alike)
        if unlike > tolerance:
            if degree >= _LEAST_DEGREE_TO_SLEEP:
                self._asleep_above[v] = self._highest_typical_degree(v)
            return None
        kept = []
        for u in alike:
            if flaw_count(around[u], near) <= tolerance:
                kept.append(u)
            elif (unlike := unlike + 1) > tolerance:
                return None
        return frozenset(kept)

    def _highest_typical_degree(self, v: int) -> int:
        """A degree above which v cannot be typical, now or after any deletions.

        At degree d it takes (1 − a)d neighbours of degree (1 − a)d, and degrees never grow.
        """
        degrees = sorted((len(self._around[u]) for u in self._around[v]), reverse=True)
        most = sum(degree >= rank for rank, degree in enumerate(degrees, 1))
        part, whole = self._share
        return most * whole // (whole - part)

    def _new_group(self, v: int, alike: frozenset[int]) -> Group:
        reach = frozenset[int]().union(*(self._around[u] for u in alike))
        group = Group(frozenset(self._around[v]), alike, reach)
        self._standing.add(group)
        for u in reach:
            self._groups_at[u].append(group)
        return group

    def _starts(self, group: Group) -> Iterator[AbstractSet[int]]:
        """The neighbourhoods from which a search must set out."""
        size, margin = len(group.near), 3 * self._tolerance(len(group.near))
        yield group.near
        for v in sorted(group.reach):
            if abs(len(self._around[v]) - size) <= margin:
                yield self._around[v]
