"""The table of Section 3: as printed, as repaired, and from first principles."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from atompivot import Graph
from atompivot_verify.claims.model import Case, Claim, Erratum
from atompivot_verify.claims.quantities.optima import optimal_clusterings
from atompivot_verify.probability.comparison import Comparison, equal
from atompivot_verify.proofs.arithmetic import Arithmetic
from atompivot_verify.proofs.triples import TYPES, Triple, U, V, W, census

# The smallest counterexamples to the false statements of this section.
STAR = Case(Graph(4, [(0, 3), (1, 3), (2, 3)]), family="counterexample")
PATH = Case(Graph(3, [(0, 1), (0, 2)]), family="counterexample")


class TableRow(NamedTuple):
    opt: int
    g: int
    cost: int


Block = Mapping[str, TableRow]
"""Rows by the signs of uv, vw and wu."""


class Table(NamedTuple):
    """The paper's three blocks, with the third split by whether v and w share a cluster."""

    inside: Block  # u, v, w ∈ C
    pair: Block  # u, v ∈ C and w ∉ C
    others_together: Block  # u ∈ C, and v and w share another cluster
    all_apart: Block  # u ∈ C, and v and w are in two other clusters


_PRINTED_THIRD_BLOCK = {
    "+++": TableRow(opt=2, g=2, cost=0),
    "++-": TableRow(opt=1, g=1, cost=3),
    "+--": TableRow(opt=0, g=0, cost=0),
    "+-+": TableRow(opt=2, g=2, cost=3),
    "-+-": TableRow(opt=0, g=0, cost=0),
    "---": TableRow(opt=0, g=0, cost=0),
}
PRINTED = Table(
    inside={
        "+++": TableRow(opt=0, g=0, cost=0),
        "++-": TableRow(opt=1, g=1, cost=3),
        "+--": TableRow(opt=2, g=1, cost=0),
        "---": TableRow(opt=0, g=3, cost=0),
    },
    pair={
        "+++": TableRow(opt=2, g=2, cost=0),
        "++-": TableRow(opt=1, g=1, cost=3),
        "+--": TableRow(opt=0, g=0, cost=0),
        "-++": TableRow(opt=3, g=3, cost=3),
        "-+-": TableRow(opt=1, g=1, cost=0),
        "---": TableRow(opt=0, g=0, cost=0),
    },
    others_together=_PRINTED_THIRD_BLOCK,
    all_apart=_PRINTED_THIRD_BLOCK,
)
REPAIRED = PRINTED._replace(
    others_together={
        **_PRINTED_THIRD_BLOCK,
        "+--": TableRow(opt=1, g=1, cost=0),
        "+-+": TableRow(opt=3, g=3, cost=3),
    },
    all_apart={
        **_PRINTED_THIRD_BLOCK,
        "+++": TableRow(opt=3, g=3, cost=0),
        "++-": TableRow(opt=2, g=2, cost=3),
    },
)

_ROTATIONS = ((U, V, W), (V, W, U), (W, U, V))


def row(table: Table, triple: Triple) -> TableRow:
    """The row for an ordered triple, up to the symmetries of its block."""
    if all(triple.joined):
        return table.inside["".join(sorted(triple.signs))]
    if triple.together(U, V):
        return table.pair[min(triple.signs, triple.reordered(V, U, W).signs)]
    if triple.together(U, W):
        return row(table, triple.reordered(U, W, V))
    block = table.others_together if triple.together(V, W) else table.all_apart
    return block[min(triple.signs, triple.reordered(U, W, V).signs)]


def pivot_violates(triple: Triple) -> bool:
    """Whether pivoting at u violates the pair vw."""
    taken = triple.adjacent(U, V) + triple.adjacent(U, W)
    return taken == (1 if triple.adjacent(V, W) else 2)


def optimum_is_relieved(triple: Triple) -> bool:
    """Whether the clustering violates the pair vw, and pivoting at u removes that pair."""
    is_violated = triple.adjacent(V, W) != triple.together(V, W)
    return is_violated and (triple.adjacent(U, V) or triple.adjacent(U, W))


def gain_from_splitting(triple: Triple) -> int:
    """The gain on vw when what is left of u's cluster, after pivoting at u, becomes singletons."""
    if not all(triple.joined) or triple.adjacent(U, V) or triple.adjacent(U, W):
        return 0
    return -1 if triple.adjacent(V, W) else 1


def from_first_principles(triple: Triple) -> TableRow:
    """Each vertex in turn is the pivot, and the opposite pair is judged."""
    turns = [triple.reordered(*order) for order in _ROTATIONS]
    opt = sum(map(optimum_is_relieved, turns))
    gain = sum(map(gain_from_splitting, turns))
    return TableRow(opt=opt, g=opt + gain, cost=sum(map(pivot_violates, turns)))


def _entries(table: Table, triple: Triple) -> list[Comparison]:
    """That each entry of the triple's row equals its true value."""
    columns = zip(TableRow._fields, row(table, triple), from_first_principles(triple), strict=True)
    return [
        equal(entry, true, what=f"the table's {column} = the true value, for {triple}")
        for column, entry, true in columns
    ]


def _all_entries(table: Table) -> list[Comparison]:
    return [entry for triple in TYPES for entry in _entries(table, triple)]


def check_printed_table(case: Case) -> Iterator[Comparison]:
    for clusters in optimal_clusterings(case.graph):
        for triple, count in zip(TYPES, census(case.graph, clusters), strict=True):
            if count > 0:
                for entry in _entries(PRINTED, triple):
                    yield replace(entry, clusters=clusters)


CLAIMS = (
    Claim(
        id="costs-and-amortisation",
        title="The table of triangles, read as exact",
        section=3,
        statement="The table's opt, g and cost are exact. The word is ours: the paper calls them "
        "lower bounds, and they are.",
        check=check_printed_table,
        erratum=Erratum.READING,
        counterexample=STAR,
    ),
    Claim(
        id="costs-and-amortisation/repaired",
        title="The table of triangles, made exact",
        section=3,
        statement="The table's entries are lower bounds, and are exact once its third block tells "
        "whether v and w share a cluster.",
        proofs=(
            Arithmetic("every entry, for all 40 types of triple", lambda: _all_entries(REPAIRED)),
            Arithmetic(
                "no printed entry is too high",
                lambda: [replace(entry, relation="≤") for entry in _all_entries(PRINTED)],
            ),
        ),
    ),
)
