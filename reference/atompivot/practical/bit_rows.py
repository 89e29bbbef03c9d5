"""|N(u) ∩ N(v)| for many u at once, 64 vertices to a machine word.

A *row* is a neighbourhood as bits, with the zero words left out. A vertex gets its *place*, the
number of its bit, when a row first needs it. So the members of a cluster share few words, unless
the row of a hub has placed them first.
"""

import numpy as np
from numpy.typing import NDArray

from atompivot.algorithm.remaining_graph import RemainingGraph

_WORD = 64
_BIT = np.uint64(1) << np.arange(_WORD, dtype=np.uint64)
_ENTRY = np.dtype([("index", np.int64), ("word", np.uint64)])
_NO_PLACE = -1


class BitRows:
    """Deleted vertices stay in old rows. That is harmless, as the row of v is always made anew."""

    def __init__(self, graph: RemainingGraph) -> None:
        self._neighbourhoods = graph.neighbourhoods
        self._rows: dict[int, bytes] = {}  # bytes are joined much faster than arrays
        self._places = np.full(graph.n, _NO_PLACE, np.int32)
        self._placed = 0
        self._words = np.zeros(graph.n // _WORD + 1, np.uint64)  # all zero between calls

    def overlaps(self, v: int, others: list[int]) -> NDArray[np.int32]:
        """|N(u) ∩ N(v)| for each u in ``others``."""
        own = np.frombuffer(self._new_row(v), _ENTRY)
        rows = [self._rows.get(u) or self._new_row(u) for u in others]
        entries = np.frombuffer(b"".join(rows), _ENTRY)
        self._words[own["index"]] = own["word"]
        counts = np.bitwise_count(self._words.take(entries["index"]) & entries["word"])
        self._words[own["index"]] = 0
        lengths = np.fromiter(map(len, rows), np.intp) // _ENTRY.itemsize
        return np.add.reduceat(counts, lengths.cumsum() - lengths, dtype=np.int32)

    def forget(self, v: int) -> None:
        """Needed when v loses an edge to a vertex that remains."""
        self._rows.pop(v, None)

    def _new_row(self, v: int) -> bytes:
        members = np.fromiter(self._neighbourhoods[v], np.intp)
        new = members[self._places.take(members) == _NO_PLACE]
        self._places[new] = np.arange(self._placed, self._placed + len(new))
        self._placed += len(new)
        places = np.sort(self._places.take(members))
        indices = places // _WORD
        starts = np.flatnonzero(np.concatenate(([True], indices[1:] != indices[:-1])))
        row = np.empty(len(starts), _ENTRY)
        row["index"] = indices.take(starts)
        row["word"] = np.bitwise_or.reduceat(_BIT.take(places % _WORD), starts)
        self._rows[v] = row.tobytes()
        return self._rows[v]
