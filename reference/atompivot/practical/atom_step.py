"""The atom step, reading only the edges at the cluster.

It equals ``algorithm.atom_step``, coin for coin. Both α_v and β_v follow from d(v) and
|N(v) ∩ K|, and that count is kept as K grows. A vertex with no link into K has p_v = 0, and one
with links to at most half of K cannot qualify for expansion.
"""

from collections import Counter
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
    if all(graph.neighbourhoods[u] <= atom.core for u in atom.core):
        return AtomStep(atom.center, atom.core, (), atom.core)
    links = Counter(v for u in atom.core for v in graph.neighbourhoods[u] - atom.core)
    absorbed = expand(graph, atom.core, links, margin)
    expanded = atom.core.union(absorbed)
    chances = inclusion_probabilities(graph, len(expanded), links, inclusion)
    included = [v for v, chance in chances.items() if chooser.coin(chance)]
    return AtomStep(atom.center, atom.core, absorbed, expanded.union(included))


def expand(
    graph: RemainingGraph, core: frozenset[int], links: Counter[int], margin: Fraction
) -> tuple[int, ...]:
    """The vertices inserted into K. It keeps ``links[v]`` = |N(v) ∩ K| for the v outside K."""
    members, absorbed = set(core), list[int]()

    def qualifies(v: int) -> bool:
        alpha_v, beta_v = _shares(graph.degree(v), links[v], len(members))
        return formulas.expansion_surplus(alpha_v, beta_v, margin) > 0

    contenders = {v for v in links if 2 * links[v] > len(members)}
    while (v := next(filter(qualifies, sorted(contenders)), None)) is not None:
        absorbed.append(v)
        members.add(v)
        contenders.remove(v)
        del links[v]
        linked = graph.neighbourhoods[v] - members
        links.update(linked)
        contenders.update(w for w in linked if 2 * links[w] > len(members))
    return tuple(absorbed)


def inclusion_probabilities(
    graph: RemainingGraph, size: int, links: Counter[int], inclusion: Inclusion
) -> dict[int, Fraction]:
    """p_v where it is not 0, lowest v first. Vertices of one degree and count share the work."""
    kinds = {v: (graph.degree(v), links[v]) for v in sorted(links)}
    shares = {kind: _shares(*kind, size) for kind in set(kinds.values())}
    chances = {
        kind: formulas.inclusion_probability(alpha_v, beta_v)
        for kind, (alpha_v, beta_v) in shares.items()
        if inclusion.admits(beta_v)
    }
    return {v: chances[kind] for v, kind in kinds.items() if kind in chances}


def _shares(degree: int, links: int, size: int) -> tuple[Fraction, Fraction]:
    """α_v and β_v."""
    return Fraction(degree - links, size), Fraction(links, size)
