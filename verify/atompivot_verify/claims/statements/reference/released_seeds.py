"""That a seed keeps its result on every platform and in every release.

The paper leaves the order of vertices free, and local search has no rule but not to raise the
cost. Only a record can pin those, so the digests here were taken from release 0.1.0.
"""

import hashlib
from collections.abc import Iterator, Mapping
from itertools import combinations
from random import Random

import atompivot
from atompivot import Graph
from atompivot.refinement import refine
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.probability.comparison import Comparison

_DIGESTS = {
    "atom-pivot": "1875462c474678c3",
    "pivot": "5eeacd1382be42d4",
    "atom": "57a661b077f6dc68",
    "the paper's schedule": "b72727473944e3e8",
    "screening": "1d937d61eee8cff7",
    "refining": "5be82113018635dd",
}
_REFINING_PASSES = 90


def _planted(sizes: list[int], flips: int, seed: int) -> Graph:
    """Cliques with some pairs flipped, from the one method of ``Random`` that never changes."""
    rng, n = Random(seed), sum(sizes)
    group = [i for i, size in enumerate(sizes) for _ in range(size)]
    edges = {(u, v) for u, v in combinations(range(n), 2) if group[u] == group[v]}
    for _ in range(flips):
        u, v = sorted(int(rng.random() * n) for _ in range(2))
        edges ^= {(u, v)}
    return Graph(n, edges)


def digests() -> Mapping[str, str]:
    """A digest of the clusters of a few seeded runs, for each way to call ``cluster``."""
    small = [_planted([40, 36, 5, 1], 12, 1), _planted([6] * 6, 150, 2), _planted([1] * 60, 90, 3)]
    refined = [*small[1:], _planted([1] * 40, 700, 4), _planted([12, 9, 7, 5], 200, 5)]
    screened = [_planted([270, 20], flips, 6) for flips in (1200, 2500)]
    runs = {
        "atom-pivot": [atompivot.cluster(graph, seed=1) for graph in small],
        "pivot": [atompivot.cluster(graph, seed=2, algorithm="pivot") for graph in small],
        "atom": [atompivot.cluster(graph, seed=3, algorithm="atom") for graph in small],
        "the paper's schedule": [atompivot.cluster(small[0], seed=4, schedule="paper")],
        "screening": [atompivot.cluster(graph, seed=5) for graph in screened],
        "refining": [atompivot.cluster(graph, seed=6, refine=True) for graph in refined],
    }
    labels = {name: [run.labels.tolist() for run in results] for name, results in runs.items()}
    return {name: hashlib.sha256(str(it).encode()).hexdigest()[:16] for name, it in labels.items()}


def check_released_seeds(case: Case) -> Iterator[Comparison]:
    for name, digest in digests().items():
        yield agrees(f"the digest of seeded runs with {name}", digest, _DIGESTS[name])
    # A further restart seldom changes the clusters of a small graph, but does on others.
    totals = set[int]()
    refine(Graph(1), [0], 0, lambda _, total: totals.add(total))
    yield agrees("the number of refining passes on a small graph", totals, {_REFINING_PASSES})


CLAIMS = (
    Claim(
        id="reference/seeds",
        title="A seed keeps its result",
        statement="On some fixed graphs and seeds, cluster() gives the clusters of release 0.1.0.",
        nontrivial="always",
        check=check_released_seeds,
        suites=(suites.RELEASED,),
        shrinks=False,
    ),
)
