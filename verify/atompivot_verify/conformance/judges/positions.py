"""A connected graph that may remain in a run of atom-pivot, and the steps that are legal there.

A step changes only its own component, and a component that allows no pivot step allows an atom
step. So the runs on the components can always be merged into one, and each is judged by itself.
"""

from collections.abc import Iterator
from functools import cached_property

from atompivot import Parameters
from atompivot_verify.conformance.judges.pivot_outputs import has_only_flawless_atoms
from atompivot_verify.conformance.judges.standing_clusters import StandingClusters
from atompivot_verify.spec.atom_rule import GrowingAtom
from atompivot_verify.spec.definitions import Neighbourhoods
from atompivot_verify.spec.possible_atoms import PossibleAtom, PossibleAtoms

Cluster = frozenset[int]


class Position:
    """A component that remains after some steps. It is worked out once for all runs on a graph.

    It ``is_calm`` if all its atoms, now and later, are isolated cliques, so that atom-pivot outputs
    there what pivot does. ``known`` has the other positions of the graph, by their vertices.
    """

    def __init__(
        self, around: Neighbourhoods, parameters: Parameters, known: "dict[Cluster, Position]"
    ) -> None:
        self.around, self._parameters, self._known = around, parameters, known
        self.size = sum(map(len, around.values()))
        self.is_calm = has_only_flawless_atoms(around, parameters)
        self._after: dict[Cluster, list[Position]] = {}
        self._grown: dict[Cluster, GrowingAtom] = {}

    @cached_property
    def _possible(self) -> PossibleAtoms:
        return PossibleAtoms(self.around, self._parameters)

    @cached_property
    def atoms(self) -> dict[Cluster, PossibleAtom]:
        """The expanded atoms, by their members: all of them if it ``knows_all_atoms``."""
        return {atom.members: atom for atom in self._possible.found}

    @property
    def knows_all_atoms(self) -> bool:
        return self._possible.is_complete

    def grown(self, members: Cluster) -> GrowingAtom:
        """The expanded atom with these members, which knows its neighbours' chances."""
        if members not in self._grown:
            self._grown[members] = GrowingAtom(self.around, members, self._parameters.margin)
        return self._grown[members]

    @cached_property
    def very_good(self) -> Cluster | None:
        """An ε²-good-on-average cluster, which forbids a pivot step. Clean succeeds in one."""
        if not self.atoms and self.knows_all_atoms:
            return None
        search = StandingClusters(self.around, self._parameters)
        return next(filter(None, map(search.very_good_in, search.changed_groups())), None)

    @cached_property
    def pivot_clusters(self) -> list[Cluster]:
        """What a legal pivot step may take."""
        return [] if self.very_good else list(set(self.around.values()))

    def could_pivot_take(self, members: Cluster) -> bool:
        """Whether some legal pivot step takes all of these vertices."""
        return any(near >= members for near in self.pivot_clusters)

    @cached_property
    def telltale_atoms(self) -> list[Cluster]:
        """The atoms that every other legal step would split.

        If one is whole in an output, then the first step here was its own, whatever its coins gave.
        """

        def is_telltale(members: Cluster) -> bool:
            if self.could_pivot_take(members) or any(map(members.isdisjoint, self.pivot_clusters)):
                return False
            return not any(
                other.isdisjoint(members) or self.grown(other).links.keys() >= members - other
                for other in self.atoms.keys() - {members}
            )

        return list(filter(is_telltale, self.atoms)) if self.knows_all_atoms else []

    def is_surely_first(self, cluster: Cluster) -> bool:
        """Whether every legal step takes some of ``cluster``, so that it must have left first."""
        certain_parts = (*self.atoms, *self.pivot_clusters)
        return self.knows_all_atoms and not any(map(cluster.isdisjoint, certain_parts))

    def after(self, cluster: Cluster) -> "list[Position]":
        """The components that remain when ``cluster`` leaves."""
        if cluster not in self._after:
            self._after[cluster] = [self._without(cluster, it) for it in self._components(cluster)]
        return self._after[cluster]

    def _without(self, cluster: Cluster, vertices: Cluster) -> "Position":
        if vertices not in self._known:
            around = {}
            for v in sorted(vertices):
                # An unchanged set is shared, not copied.
                near = self.around[v]
                around[v] = near if near.isdisjoint(cluster) else near - cluster
            self._known[vertices] = Position(around, self._parameters, self._known)
        return self._known[vertices]

    def _components(self, cluster: Cluster) -> Iterator[Cluster]:
        """The components without ``cluster``. All the isolated vertices together count as one."""
        unseen, isolated = set(self.around.keys() - cluster), list[int]()
        while unseen:
            component = [unseen.pop()]
            for v in component:
                reached = unseen & self.around[v]
                unseen -= reached
                component += reached
            if len(component) > 1:
                yield frozenset(component)
            else:
                isolated += component
        if isolated:
            yield frozenset(isolated)
