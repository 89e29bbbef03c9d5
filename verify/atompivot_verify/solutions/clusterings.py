"""From labels, clusters or edits to a clustering that is known to be valid."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from atompivot.algorithm.steps import Step
from atompivot_verify.solutions.errors import InvalidSolutionError
from atompivot_verify.solutions.vertices import Name, Vertices
from atompivot_verify.spec.definitions import Partition

LabelRow = tuple[int | None, Name, Hashable]
"""A line number if there is one, a vertex and its cluster."""

EditRow = tuple[int | None, Name, Name]
"""A line number if there is one, and the two ends of an edited pair."""


@dataclass(frozen=True)
class Answer:
    """A valid clustering with vertices from 0, and the steps that led to it if they were given."""

    clusters: Partition
    steps: Sequence[Step] = ()


def from_labels(rows: Iterable[LabelRow], vertices: Vertices) -> Partition:
    """The clusters, in the order of their first rows."""
    clusters: defaultdict[Hashable, list[int]] = defaultdict(list)
    label_of: dict[int, Hashable] = {}
    for line, name, label in rows:
        if (v := vertices.require(name, line)) in label_of:
            raise listed_twice(name, v, line, in_one_set=label_of[v] == label)
        label_of[v] = label
        clusters[label].append(v)
    if len(label_of) < vertices.graph.n:
        v = next(v for v in range(vertices.graph.n) if v not in label_of)
        raise InvalidSolutionError(
            f"the vertex {vertices.name(v)!r} is in no cluster",
            expected="each vertex in one cluster",
            actual=f"vertex {vertices.name(v)} in 0 clusters",
            vertex=v,
        )
    return tuple(map(frozenset, clusters.values()))


def from_clusters(clusters: Iterable[Iterable[Name]], vertices: Vertices) -> Partition:
    rows = ((None, name, i) for i, cluster in enumerate(clusters) for name in cluster)
    return from_labels(rows, vertices)


def from_steps(steps: Sequence[Step], vertices: Vertices) -> Answer:
    """The answer that these steps give. Their vertices are already numbered from 0."""
    clusters = tuple(step.cluster for step in steps if step.cluster)
    is_partition = sum(map(len, clusters)) == len(frozenset().union(*clusters)) == vertices.graph.n
    if not is_partition:
        # The slower way names the fault.
        clusters = from_clusters((map(vertices.name, sorted(it)) for it in clusters), vertices)
    return Answer(clusters, steps)


def from_edits(rows: Iterable[EditRow], vertices: Vertices) -> Partition:
    """The cliques that the edits leave, by least vertex."""
    toggled: defaultdict[int, set[int]] = defaultdict(set)
    for line, first, second in rows:
        u, v = vertices.require(first, line), vertices.require(second, line)
        if u == v or v in toggled[u]:
            cause = "joins a vertex to itself" if u == v else "is listed twice"
            raise InvalidSolutionError(
                f"the pair {first!r}, {second!r} {cause}",
                expected="distinct pairs of distinct vertices",
                actual=f"{first} {second} {'as a pair' if u == v else 'twice'}",
                line=line,
            )
        toggled[u].add(v)
        toggled[v].add(u)
    return tuple(_cliques(toggled, vertices))


def listed_twice(name: Name, v: int, line: int | None, *, in_one_set: bool) -> InvalidSolutionError:
    """The error for the second mention of the vertex ``v``."""
    return InvalidSolutionError(
        f"the vertex {str(name)!r} is listed twice",
        expected="each vertex once" if in_one_set else "each vertex in one cluster",
        actual=f"vertex {name} {'2 times in one set' if in_one_set else 'in 2 clusters'}",
        line=line,
        vertex=None if in_one_set else v,
    )


def _cliques(toggled: Mapping[int, set[int]], vertices: Vertices) -> Iterator[frozenset[int]]:
    def around(v: int) -> set[int]:
        return vertices.graph.neighbourhood(v).symmetric_difference(toggled.get(v, ()))

    placed: set[int] = set()
    for v in range(vertices.graph.n):
        if v not in placed:
            clique = around(v)
            for u in sorted(clique - {v}):
                if odd := clique ^ around(u):
                    w = min(odd)
                    raise _open_path((u, v, w) if w in clique else (v, u, w), v, vertices)
            placed |= clique
            yield frozenset(clique)


def _open_path(path: Sequence[int], vertex: int, vertices: Vertices) -> InvalidSolutionError:
    """The error for a path of three vertices whose ends are not joined after the edits."""
    start, middle, end = map(vertices.name, path)
    cause = f"{middle!r} is joined to {start!r} and {end!r}, but they are not joined"
    return InvalidSolutionError(
        f"the edits do not leave disjoint cliques: {cause}",
        expected="disjoint cliques after the edits",
        actual=f"the edges {start} {middle} and {middle} {end} but not {start} {end}",
        vertex=vertex,
    )
