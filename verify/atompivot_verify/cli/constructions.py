"""The constructions that ``atompivot generate`` offers, with their options checked."""

import math
from collections.abc import Mapping
from enum import StrEnum

from atompivot import Graph, InputError
from atompivot.formats.limits import MAX_VERTICES, require_size
from atompivot_verify.instances import builders


class Construction(StrEnum):
    PLANTED = "planted"
    RANDOM = "random"
    HUBS = "hubs"
    CLIQUE = "clique"
    CLIQUE_MINUS_MATCHING = "clique-minus-matching"
    ROOK = "rook"


_OPTIONS = {
    Construction.PLANTED: ("vertices", "clusters", "noise"),
    Construction.RANDOM: ("vertices", "density"),
    Construction.HUBS: ("vertices", "links"),
    Construction.CLIQUE: ("vertices",),
    Construction.CLIQUE_MINUS_MATCHING: ("vertices", "missing"),
    Construction.ROOK: ("rows", "columns"),
}


def construct(
    kind: Construction, given: Mapping[str, float], seed: int
) -> tuple[Graph, list[list[int]]]:
    """The graph and its planted clusters, if any. Too large a one is refused beforehand."""
    for name, value in given.items():
        if name not in _OPTIONS[kind]:
            raise InputError(f"--{name} does not apply to {kind}")
        if not value <= MAX_VERTICES:
            raise InputError(f"--{name} {value} is not within the limit of {MAX_VERTICES:,}")
    n = int(given.get("vertices", 100))
    if kind is not Construction.PLANTED:
        return _without_clusters(kind, n, given, seed), []
    clusters, noise = int(given.get("clusters", 4)), given.get("noise", 0.01)
    if clusters == 0:
        raise InputError("--clusters must be at least 1")
    require_size(n, round(math.comb(n, 2) * min(1 / clusters + noise, 1)))
    return builders.planted_partition(n, clusters, noise, seed=seed)


def _without_clusters(kind: Construction, n: int, given: Mapping[str, float], seed: int) -> Graph:
    if kind is Construction.ROOK:
        rows = int(given.get("rows", 4))
        columns = int(given.get("columns", rows))
        require_size(rows * columns, rows * columns * (rows + columns - 2) // 2)
        return builders.rook(rows, columns)
    if kind is Construction.HUBS:
        links = int(given.get("links", 3))
        if links == 0:
            raise InputError("--links must be at least 1")
        require_size(n, n * links)
        return builders.hubs(n, links, seed=seed)
    if kind is Construction.RANDOM:
        density = given.get("density", 0.5)
        require_size(n, round(math.comb(n, 2) * density))
        return builders.random_graph(n, density, seed=seed)
    require_size(n, math.comb(n, 2))
    if kind is Construction.CLIQUE:
        return builders.clique(n)
    if (missing := int(given.get("missing", n // 2))) > n // 2:
        raise InputError(f"--missing {missing} is more than the {n // 2} disjoint edges there are")
    return builders.clique_minus_matching(n, missing=missing)
