"""From pairs, labels, clusters or steps to a clustering that is known to be valid."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from atompivot import AtomStep, PivotStep
from atompivot.algorithm.steps import Step
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.evidence import Fault
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.spec.definitions import Partition


@dataclass(frozen=True)
class Answer:
    clusters: Partition
    steps: Sequence[Step] = ()


@dataclass(frozen=True)
class AnswerBuilder:
    """Takes vertices numbered from ``first``, and gives an answer that numbers them from 0."""

    probe: Probe
    first: int

    def from_clusters(self, clusters: Iterable[Sequence[int]]) -> Answer:
        return Answer(self._partition([self.vertex_set(cluster) for cluster in clusters]))

    def from_steps(self, steps: Sequence[Step]) -> Answer:
        return Answer(self._partition([step.cluster for step in steps]), steps)

    def from_labels(self, labels: Iterable[tuple[int, Hashable]]) -> Answer:
        clusters: defaultdict[Hashable, list[int]] = defaultdict(list)
        for v, label in labels:
            clusters[label].append(v)
        return self.from_clusters(clusters.values())

    def from_edits(self, pairs: Iterable[tuple[int, int]]) -> Answer:
        toggled: defaultdict[int, set[int]] = defaultdict(set)
        for pair in pairs:
            u, v = map(self.vertex, pair)
            if u == v or v in toggled[u]:
                how = "as a pair" if u == v else "twice"
                raise _invalid("distinct pairs of distinct vertices", f"{pair[0]} {pair[1]} {how}")
            toggled[u].add(v)
            toggled[v].add(u)
        edited = [near ^ toggled[v] for v, near in self.probe.around.items()]
        return Answer(tuple(self._cliques(edited)))

    def pivot_step(self, pivot: int, cluster: Sequence[int]) -> PivotStep:
        return PivotStep(self.vertex(pivot), self.vertex_set(cluster))

    def atom_step(
        self, center: int, core: Sequence[int], absorbed: Sequence[int], cluster: Sequence[int]
    ) -> AtomStep:
        order = tuple(map(self.vertex, absorbed))
        return AtomStep(self.vertex(center), self.vertex_set(core), order, self.vertex_set(cluster))

    def vertex(self, name: int) -> int:
        if not 0 <= name - self.first < self.probe.graph.n:
            last = self.probe.graph.n - 1 + self.first
            raise _invalid(f"vertices from {self.first} to {last}", f"vertex {name}")
        return name - self.first

    def vertex_set(self, names: Sequence[int]) -> frozenset[int]:
        if names:
            self.vertex(min(names))
            self.vertex(max(names))
        vertices = frozenset([name - self.first for name in names] if self.first else names)
        if len(vertices) < len(names):
            [(name, times)] = Counter(names).most_common(1)
            raise _invalid("each vertex once", f"vertex {name} {times} times in one set")
        return vertices

    def _partition(self, clusters: Sequence[frozenset[int]]) -> Partition:
        n = self.probe.graph.n
        if not sum(map(len, clusters)) == len(frozenset().union(*clusters)) == n:
            times = Counter(v for cluster in clusters for v in cluster)
            v = next(v for v in range(n) if times[v] != 1)
            actual = f"vertex {v + self.first} in {times[v]} clusters"
            raise _invalid("each vertex in one cluster", actual, v)
        return tuple(filter(None, clusters))

    def _cliques(self, edited: Sequence[frozenset[int]]) -> Iterable[frozenset[int]]:
        placed: set[int] = set()
        for v, near in enumerate(edited):
            if v not in placed:
                for u in near:
                    if edited[u] != near:
                        w = min(edited[u] ^ near)
                        path = (u, v, w) if w in near else (v, u, w)
                        a, b, c = (x + self.first for x in path)
                        actual = f"the edges {a} {b} and {b} {c} but not {a} {c}"
                        raise _invalid("disjoint cliques after the edits", actual, v)
                placed |= near
                yield near


def _invalid(expected: str, actual: str, vertex: int | None = None) -> Fault:
    return Fault(Check.CLUSTERING, expected, actual, vertex=vertex)
