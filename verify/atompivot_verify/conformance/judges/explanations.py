"""The search for a run of atom-pivot that gives a clustering."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from atompivot_verify.conformance.judges.pivot_outputs import removable_by_pivots
from atompivot_verify.conformance.judges.positions import Cluster, Position

# The search may visit positions of so many times the first one's size, and so many arcs more.
_MOST_VISITS = 20
_MORE_ARCS = 300_000
_MOST_STEPS_DEEP = 200


class Move(NamedTuple):
    """A step that takes ``cluster``: around the expanded ``atom``, or else by a pivot."""

    position: Position
    cluster: Cluster
    atom: Cluster | None


class Explanation:
    """The search for a run from ``start`` that gives the clusters.

    ``moves`` is the run, without its steps in calm positions, or None if none was found. In that
    case ``dead_end`` is the smallest position that the search came to, and no run exists if the
    search ``is_exhaustive``. With ``may_miss``, a pivot step is allowed even though an
    ε²-good-on-average cluster exists.
    """

    def __init__(
        self, start: Position, cluster_of: Mapping[int, Cluster], rule: str, *, may_miss: bool
    ) -> None:
        self.is_exhaustive, self.dead_end = True, start
        self._cluster_of, self._rule, self._may_miss = cluster_of, rule, may_miss
        self._arcs_left = _MOST_VISITS * start.size + _MORE_ARCS
        self._runs: dict[Position, list[Move] | None] = {}
        self.moves = self._run_from(start, depth=0)

    def _run_from(self, position: Position, depth: int) -> list[Move] | None:
        if position not in self._runs:
            self._runs[position] = self._search(position, depth)
            if self._runs[position] is None and position.size < self.dead_end.size:
                self.dead_end = position
        return self._runs[position]

    def _search(self, position: Position, depth: int) -> list[Move] | None:
        if position.is_calm:
            removed = removable_by_pivots(position.around, self._cluster_of)
            return [] if len(removed) == len(position.around) else None
        self.is_exhaustive &= position.knows_all_atoms
        tried = set[Cluster]()
        for move in self._legal_moves(position):
            if move.cluster in tried:
                continue
            tried.add(move.cluster)
            self._arcs_left -= position.size
            if self._arcs_left < 0 or depth > _MOST_STEPS_DEEP:
                self.is_exhaustive = False
                return None
            moves = [move]
            for rest in position.after(move.cluster):
                if (later := self._run_from(rest, depth + 1)) is None:
                    break
                moves += later
            else:
                return moves
        return None

    def _legal_moves(self, position: Position) -> Iterator[Move]:
        for members, atom in position.atoms.items():
            if members <= (cluster := self._cluster_of[atom.center]):
                grown = position.grown(members)
                if all(grown.gets_coin(v, self._rule) for v in cluster - members):
                    yield Move(position, cluster, members)
        for v, near in position.around.items():
            if near == self._cluster_of[v]:
                if position.very_good and not self._may_miss:
                    return
                yield Move(position, near, None)
