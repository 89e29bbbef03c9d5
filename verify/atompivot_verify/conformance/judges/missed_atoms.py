"""Whether an ε²-good-on-average cluster exists, asked again after each batch of deletions.

Write e for ε². The exact search is slow, so it runs only on components that hold a suspect.

- A good-on-average set that spans components has a good-on-average part in one of them.
- If C is e-good-on-average, some v in C has |N(v) △ C| ≤ e|C|. For that v the sum over u in N(v)
  of min(|N(u) △ N(v)|, d(v)) is at most 2e|C|² + e|C|·d(v) ≤ e(3 + e)·d(v)²/(1 − e)².
  A vertex within this bound is a suspect. Only a deletion at N(v) can make v one.
"""

from collections import defaultdict
from collections.abc import Iterable

from atompivot import Parameters
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.spec.definitions import Neighbourhoods, average_goodness
from atompivot_verify.spec.very_good import find_good_on_average


class VeryGoodSearch:
    """The search for very good clusters in ``around``, which the caller keeps up to date.

    Isolated vertices are left out: they may leave at any time.
    """

    def __init__(self, probe: Probe, around: Neighbourhoods, parameters: Parameters) -> None:
        self._components, self._around = probe.components, around
        self._bound = e = parameters.epsilon**2
        self._screen = (e * (3 + e) / (1 - e) ** 2).as_integer_ratio()
        self._touched = set(around)
        # By component, the vertices that are suspects or have yet to be cleared.
        self._uncleared: defaultdict[int, set[int]] = defaultdict(set)

    def touch(self, vertices: Iterable[int]) -> None:
        """These vertices have lost neighbours."""
        self._touched.update(vertices)

    def find(self) -> list[frozenset[int]]:
        """One such cluster from each component that has one, and has changed since last time."""
        around, changed = self._around, set()
        for v in set().union(*{around[u] for u in self._touched if u in around}):
            changed.add(start := self._components[v][0])
            self._uncleared[start].add(v)
        self._touched = set()
        return [cluster for cluster in map(self._search, sorted(changed)) if cluster]

    def _search(self, start: int) -> frozenset[int] | None:
        around, uncleared, cleared = self._around, self._uncleared[start], set()
        while uncleared:
            v = uncleared.pop()
            if v in around and around[v] not in cleared:
                if self._is_suspect(around[v]):
                    uncleared.add(v)
                    linked = (u for u in self._components[start] if len(around.get(u, ())) > 1)
                    return find_good_on_average({u: around[u] for u in linked}, self._bound)
                cleared.add(around[v])
        return None

    def _is_suspect(self, near: frozenset[int]) -> bool:
        size = len(near)
        allowance = self._screen[0] * size * size // self._screen[1]
        for u in near:
            other = self._around[u]
            allowance -= size if len(other) >= 2 * size else min(size, len(other ^ near))
            if allowance < 0:
                return False
        return size > 1


def is_newly_very_good(
    core: frozenset[int], initial: Neighbourhoods, around: Neighbourhoods, parameters: Parameters
) -> bool:
    """Whether deletions made ``core`` ε²-good-on-average."""
    if len(core) == 1 or all(around[u] is initial[u] for u in core):
        return False
    return average_goodness(around, core) <= parameters.epsilon**2 < average_goodness(initial, core)


def missed(
    check: Check,
    cluster: frozenset[int],
    around: Neighbourhoods,
    actual: str,
    observations: Observations,
) -> Fault:
    flaws = sum(len(around[u] ^ cluster) for u in cluster)
    expected = (
        f"an atom, as {observations.names(cluster)} is ε²-good-on-average"
        f" (its members' |N(u) △ C| add up to {flaws})"
    )
    return Fault(check, expected, actual, vertex=min(cluster))
