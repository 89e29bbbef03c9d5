"""The textbook integer program in PuLP: the fewest edits that leave only disjoint cliques."""

import tempfile
from collections.abc import Collection, Iterator
from itertools import combinations
from pathlib import Path

import pulp

from atompivot import Graph, InputError
from atompivot.formats.atomic import write_atomically

# The whole program has 3·(n choose 3) constraints.
MOST_VERTICES = 100

Triangle = tuple[int, int, int]
Distances = list[list[float]]


class Model:
    """The program with the constraints added so far. Its objective is the cost itself."""

    def __init__(self, graph: Graph) -> None:
        if graph.n > MOST_VERTICES:
            raise InputError(
                f"the textbook program takes at most {MOST_VERTICES} vertices, not {graph.n}"
            )
        self.problem = pulp.LpProblem("clustering", pulp.LpMinimize)
        self._graph = graph
        self._edits = {
            (u, v): self.problem.add_variable(f"edit_{u + 1}_{v + 1}", 0, 1, "Integer")
            for u, v in combinations(range(graph.n), 2)
        }
        self.problem += pulp.lpSum(self._edits.values())
        self._apart = {}
        for (u, v), edit in self._edits.items():
            self._apart[u, v] = self._apart[v, u] = edit if v in graph.adjacent(u) else 1 - edit

    def add_triangle(self, u: int, v: int, w: int) -> None:
        """If u and w are apart, then v is apart from one of them."""
        self.problem += self._apart[u, w] <= self._apart[u, v] + self._apart[v, w]

    def add_split(self, vertices: Collection[int]) -> None:
        """``vertices`` are not all together. Of k vertices, at least k − 1 pairs are then apart."""
        pairs_apart = pulp.lpSum(self._apart[pair] for pair in combinations(vertices, 2))
        self.problem += pairs_apart >= len(vertices) - 1

    def distances(self) -> Distances:
        """How far apart the latest solution sets each pair. Before any, no pair is edited."""
        apart = [[0.0] * self._graph.n for _ in range(self._graph.n)]
        for (u, v), variable in self._edits.items():
            edit = variable.value() or 0.0
            apart[u][v] = apart[v][u] = edit if v in self._graph.adjacent(u) else 1 - edit
        return apart


def triangles(n: int) -> Iterator[Triangle]:
    """The arguments of ``add_triangle`` for the whole program."""
    for u, v, w in combinations(range(n), 3):
        yield from ((u, v, w), (v, w, u), (w, u, v))


def write_model(graph: Graph, path: Path) -> None:
    """Write the whole program, in the format that the name's ending gives."""
    ending = path.suffix.lower()
    if ending not in (".lp", ".mps"):
        raise InputError("the name of a model must end in .lp or .mps", source=str(path))
    model = Model(graph)
    for triangle in triangles(graph.n):
        model.add_triangle(*triangle)
    write = model.problem.writeLP if ending == ".lp" else model.problem.writeMPS
    # PuLP writes only to a named file, and not atomically.
    try:
        with tempfile.TemporaryDirectory() as folder:
            draft = Path(folder, "model")
            write(str(draft))
            write_atomically(path, draft.read_bytes())
    except OSError as error:
        raise InputError(f"cannot write a temporary copy: {error}", source=str(path)) from None
