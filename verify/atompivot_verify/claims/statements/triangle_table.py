"""The table of Section 3: as printed, as repaired, and from first principles."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from atompivot import Graph
from atompivot_verify.claims.model import Case, Claim, Erratum
from atompivot_verify.claims.quantities.optima import optimal_clusterings
from atompivot_verify.probability.comparison import Comparison, equal
from atompivot_verify.proofs.arithmetic import Arithmetic
from atompivot_verify.proofs.triples import TYPES, Triple, U, V, W, census

STAR = Case(Graph(4, [(0, 3), (1, 3), (2, 3)]), family="counterexample")
PATH = Case(Graph(3, [(0, 1), (0, 2)]), family="counterexample")


class TableRow(NamedTuple):
    opt: int
    g: int
    cost: int


Block = Mapping[str, TableRow]


class Table(NamedTuple):
    """Rows by the signs of uv, vw and wu. The last two blocks have u apart from v and w."""

    inside: Block
    pair: Block
    others_together: Block
    all_apart: Block


def _block(signs: str, *, opt: Sequence[int], cost: Sequence[int]) -> Block:
    """Outside the first block, g is opt."""
    return dict(zip(signs.split(), map(TableRow, opt, opt, cost), strict=True))


_SECOND, _THIRD = "+++ ++- +-- -++ -+- ---", "+++ ++- +-- +-+ -+- ---"
_COSTS = (0, 3, 0, 3, 0, 0)

PRINTED = Table(
    inside={
        "+++": TableRow(0, 0, 0),
        "++-": TableRow(1, 1, 3),
        "+--": TableRow(2, 1, 0),
        "---": TableRow(0, 3, 0),
    },
    pair=_block(_SECOND, opt=(2, 1, 0, 3, 1, 0), cost=_COSTS),
    others_together=_block(_THIRD, opt=(2, 1, 0, 2, 0, 0), cost=_COSTS),
    all_apart=_block(_THIRD, opt=(2, 1, 0, 2, 0, 0), cost=_COSTS),
)
REPAIRED = PRINTED._replace(
    others_together=_block(_THIRD, opt=(2, 1, 1, 3, 0, 0), cost=_COSTS),
    all_apart=_block(_THIRD, opt=(3, 2, 0, 2, 0, 0), cost=_COSTS),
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


def pivot_violates(t: Triple) -> bool:
    """Whether pivoting at u violates the pair vw."""
    taken = t.adjacent(U, V) + t.adjacent(U, W)
    return taken == (1 if t.adjacent(V, W) else 2)


def optimum_is_relieved(t: Triple) -> bool:
    """Whether the clustering violates the pair vw, and pivoting at u removes that pair."""
    return t.adjacent(V, W) != t.together(V, W) and (t.adjacent(U, V) or t.adjacent(U, W))


def gain_from_splitting(t: Triple) -> int:
    """The gain on vw when what is left of u's cluster, after pivoting at u, becomes singletons."""
    if not all(t.joined) or t.adjacent(U, V) or t.adjacent(U, W):
        return 0
    return -1 if t.adjacent(V, W) else 1


def from_first_principles(triple: Triple) -> TableRow:
    """Each vertex in turn is the pivot, and the opposite pair is judged."""
    turns = [triple.reordered(*order) for order in _ROTATIONS]
    opt = sum(map(optimum_is_relieved, turns))
    return TableRow(
        opt, opt + sum(map(gain_from_splitting, turns)), sum(map(pivot_violates, turns))
    )


def _entries(table: Table, triple: Triple) -> list[Comparison]:
    columns = zip(TableRow._fields, row(table, triple), from_first_principles(triple), strict=True)
    return [
        equal(entry, true, what=f"the table's {column} = the true value, for {triple}")
        for column, entry, true in columns
    ]


def check_printed_table(case: Case) -> Iterator[Comparison]:
    for clusters in optimal_clusterings(case.graph, time_limit=case.time_limit):
        for triple, count in zip(TYPES, census(case.graph, clusters), strict=True):
            for entry in _entries(PRINTED, triple) if count else ():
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
            Arithmetic(
                "every entry, for all 40 types of triple",
                lambda: [entry for triple in TYPES for entry in _entries(REPAIRED, triple)],
            ),
            Arithmetic(
                "no printed entry is too high",
                lambda: [replace(e, relation="≤") for t in TYPES for e in _entries(PRINTED, t)],
            ),
        ),
    ),
)
