"""``Graph`` and the ways to make one. Every other judge reads its edges through that class."""

import tempfile
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from random import Random

import atompivot
from atompivot import Graph
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.probability.comparison import Comparison

_SIZES = (0, 1, 2, 3, 5, 9, 14, 60)

Pairs = list[tuple[int, int]]


def check_graphs(case: Case) -> Iterator[Comparison]:
    """The case gives only a seed: a ``Graph`` cannot be trusted to carry its own test."""
    rng = Random(case.seed)
    for n in _SIZES:
        edges = [pair for pair in combinations(range(n), 2) if rng.random() < 0.5]
        yield from _holds(n, edges, rng)
        yield from _is_read(n, edges)


def _holds(n: int, edges: Pairs, rng: Random) -> Iterator[Comparison]:
    untidy = [*edges, *((v, u) for u, v in edges[::2]), *((v, v) for v in range(0, n, 2))]
    rng.shuffle(untidy)
    graph, names = Graph(n, untidy), [f"v{n - v}" for v in range(n)]
    yield agrees("a graph's n and m", (graph.n, graph.m), (n, len(edges)))
    yield agrees("a graph's edges", list(graph.edges()), edges)
    for v in range(n):
        others = sorted(sum(edge) - v for edge in edges if v in edge)
        yield agrees(f"adjacent({v})", list(graph.adjacent(v)), others)
        yield agrees(f"neighbourhood({v})", graph.neighbourhood(v), {v, *others})
    named = Graph(n, edges, names=names)
    yield agrees("the names", (list(graph.names), list(named.names)), (list(range(n)), names))
    yield agrees("equality", (graph == named, hash(graph) == hash(named)), (True, True))
    unlike: list[object] = [Graph(n + 1, edges), edges, *([Graph(n, edges[1:])] if edges else [])]
    yield agrees("inequality", [other for other in unlike if graph == other], [])
    shown = edges if len(edges) <= 200 else f"<{len(edges)} edges>"
    yield agrees("a graph's repr", repr(graph), f"Graph({n}, {shown})")


def _is_read(n: int, edges: Pairs) -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.gr")
        lines = [f"p cep {n} {len(edges)}\n", *(f"{u + 1} {v + 1}\n" for u, v in edges)]
        file.write_text("".join(lines), encoding="ascii")
        read = atompivot.read_graph(file)
    yield agrees("read_graph's result", (read.n, list(read.edges())), (n, edges))
    made = atompivot.as_graph(edges)
    named_edges = [(made.names[u], made.names[v]) for u, v in made.edges()]
    yield agrees("as_graph's edges", named_edges, edges)


CLAIMS = (
    Claim(
        id="reference/graph",
        title="A graph holds its edges",
        statement="Graph, as_graph and read_graph give back the edges and names that went in.",
        nontrivial="always",
        check=check_graphs,
        suites=(suites.SEED_ONLY,),
        shrinks=False,
    ),
)
