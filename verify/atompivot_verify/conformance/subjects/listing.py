"""A graph as a program reads it. The protocol leaves the order of edges and their ends free."""

from functools import lru_cache
from itertools import chain
from random import Random

import numpy as np
from numpy.typing import NDArray

from atompivot import Graph
from atompivot_verify.conformance.probes import Probe

_SORTED_SHARE = 0.1


def listing(probe: Probe, seed: int, *, is_sorted: bool) -> bytes:
    """The PACE file of one run. A replay needs the same file, so this must never change."""
    # The program's generator starts from the seed too, and must not draw the same numbers.
    rng = Random(f"{seed}/listing")
    edges, names = _edges_and_names(probe)
    if not is_sorted and rng.random() > _SORTED_SHARE:
        # Unlike numpy's newer generators, this one is the same in every version.
        frozen = np.random.RandomState(rng.getrandbits(32))
        edges = edges[frozen.permutation(len(edges))]
        keeps_its_ends = frozen.randint(2, size=(len(edges), 1), dtype=bool)
        edges = np.where(keeps_its_ends, edges, edges[:, ::-1])
    # The last byte of each padded name becomes its separator, and the other padding is dropped.
    lines = names[edges]
    lines[:, 0, -1], lines[:, 1, -1] = ord(" "), ord("\n")
    return _header(probe.graph) + lines.tobytes().replace(b"\0", b"")


def _header(graph: Graph) -> bytes:
    return f"p cep {graph.n} {graph.m}\n".encode()


@lru_cache(maxsize=1)
def _edges_and_names(probe: Probe) -> tuple[NDArray[np.int32], NDArray[np.uint8]]:
    """The sorted edges, and each vertex's digits, with at least one zero byte after them."""
    graph = probe.graph
    rows = list(map(graph.adjacent, range(graph.n)))
    heads = np.fromiter(chain.from_iterable(rows), np.int32, 2 * graph.m)
    tails = np.arange(graph.n, dtype=np.int32).repeat(list(map(len, rows)))
    width = len(str(graph.n)) + 1
    names = np.arange(1, graph.n + 1).astype(f"S{width}").view(np.uint8).reshape(graph.n, width)
    return np.stack((tails, heads), axis=1)[tails < heads], names
