"""The atom step (Section 5): expansion, then independent inclusion."""

from collections.abc import Set as AbstractSet
from fractions import Fraction

from atompivot.algorithm import formulas
from atompivot.algorithm.atom_finding import Atom
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.algorithm.steps import AtomStep
from atompivot.base.randomness import Chooser


def atom_step(
    graph: RemainingGraph,
    atom: Atom,
    margin: Fraction,
    chooser: Chooser,
    inclusion: Inclusion = Inclusion.PAPER,
) -> AtomStep:
    """Build a cluster around an ε′-good core (``thm:pivot-with-good-cluster``).

    At the margin 2ε′ < 1/3, its expected cost is 2 + O(ε′) times the expected fall of the optimum.
    """
    absorbed = expand(graph, atom.core, margin)
    expanded = atom.core.union(absorbed)
    chances = inclusion_probabilities(graph, expanded, inclusion)
    included = [v for v, chance in chances.items() if chooser.coin(chance)]
    return AtomStep(atom.center, atom.core, absorbed, expanded.union(included))


def expand(graph: RemainingGraph, core: frozenset[int], margin: Fraction) -> tuple[int, ...]:
    """The vertices that are inserted into K, in order. Departure: the lowest goes first."""
    members, absorbed = set(core), list[int]()
    while qualified := [
        v
        for v, (alpha_v, beta_v) in _shares(graph, members).items()
        if formulas.expansion_surplus(alpha_v, beta_v, margin) > 0
    ]:
        members.add(min(qualified))
        absorbed.append(min(qualified))
    return tuple(absorbed)


def inclusion_probabilities(
    graph: RemainingGraph, expanded: frozenset[int], inclusion: Inclusion = Inclusion.PAPER
) -> dict[int, Fraction]:
    """p_v for each vertex v whose p_v is not 0, lowest first."""
    return {
        v: formulas.inclusion_probability(alpha_v, beta_v)
        for v, (alpha_v, beta_v) in _shares(graph, expanded).items()
        if inclusion.admits(beta_v)
    }


def _shares(
    graph: RemainingGraph, members: AbstractSet[int]
) -> dict[int, tuple[Fraction, Fraction]]:
    """α_v = |N(v) ∖ K|/|K| and β_v = |N(v) ∩ K|/|K|, for each v outside K."""
    return {
        v: (
            Fraction(len(graph.neighbourhoods[v] - members), len(members)),
            Fraction(len(graph.neighbourhoods[v] & members), len(members)),
        )
        for v in sorted(graph.vertices)
        if v not in members
    }
