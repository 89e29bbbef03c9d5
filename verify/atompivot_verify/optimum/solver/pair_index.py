"""Finding many pairs at once in a list of pairs."""

import numpy as np

from atompivot_verify.optimum.solver.arrays import Indices, Ints

ABSENT = -1

# A table of all n² pairs is the quickest, if it is not much larger than the list.
_MOST_ENTRIES_PER_PAIR = 100
_SLOTS_PER_PAIR = 4
# 2⁶⁴ over the golden ratio, as a signed integer: Fibonacci hashing.
_MULTIPLIER = -0x61C8864680B583EB


class PairIndex:
    """The place of each pair in a list: a plain table, or a hash table with linear probing."""

    def __init__(self, n: int, pairs: Indices) -> None:
        self._n = n
        keys = self._key(pairs[:, 0], pairs[:, 1])
        waiting = np.arange(len(keys), dtype=np.int32)
        self._plain = n * n <= _MOST_ENTRIES_PER_PAIR * len(keys)
        if self._plain:
            self._table = np.full(n * n, ABSENT, np.int32)
            self._table[keys] = waiting
            return
        self._keys = keys
        self._bits = (_SLOTS_PER_PAIR * len(keys) + 1).bit_length()
        self._table = np.full(1 << self._bits, ABSENT, np.int32)
        slots = self._first_slots(keys)
        while len(waiting):
            free = self._table[slots] == ABSENT
            self._table[slots[free]] = waiting[free]
            lost = self._table[slots] != waiting
            waiting, slots = waiting[lost], self._next_slots(slots[lost])

    def places(self, u: Indices, v: Indices) -> Indices:
        """The place of each pair (u[i], v[i]), or ``ABSENT``."""
        keys = self._key(u, v)
        if self._plain:
            return self._table.take(keys)
        slots = self._first_slots(keys)
        places = self._table.take(slots)
        unsure = np.flatnonzero(places != ABSENT)
        while len(unsure := unsure[self._keys.take(places.take(unsure)) != keys.take(unsure)]):
            slots[unsure] = following = self._next_slots(slots.take(unsure))
            places[unsure] = found = self._table.take(following)
            unsure = unsure[found != ABSENT]
        return places

    def _key(self, u: Indices, v: Indices) -> Ints:
        return u * np.int64(self._n) + v

    def _first_slots(self, keys: Ints) -> Ints:
        return ((keys * _MULTIPLIER) >> (64 - self._bits)) & (len(self._table) - 1)

    def _next_slots(self, slots: Ints) -> Ints:
        return (slots + 1) & (len(self._table) - 1)
