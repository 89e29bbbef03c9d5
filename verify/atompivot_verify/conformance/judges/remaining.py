"""The judge's own copy of the graph under deletions."""

from collections.abc import Set as AbstractSet

from atompivot_verify.conformance.probes import Probe


class Remaining:
    """What is left of a probe. ``around`` has the closed neighbourhoods, and changes in place.

    A deletion takes time for the edges that it deletes, whatever the degrees of their ends.
    """

    def __init__(self, probe: Probe) -> None:
        self.initial = probe.around
        self.around = {v: set(near) for v, near in probe.around.items()}

    def delete_vertices(self, vertices: AbstractSet[int]) -> set[int]:
        """Returns the remaining vertices that lost a neighbour."""
        around, touched = self.around, set[int]()
        for u in vertices:
            outside = around.pop(u).difference(vertices)
            touched |= outside
            for v in outside:
                around[v].remove(u)
        return touched

    def delete_edge(self, u: int, v: int) -> None:
        self.around[u].remove(v)
        self.around[v].remove(u)
