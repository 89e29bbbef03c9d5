"""The atom step (Section 5): expansion, then independent inclusion."""

from collections import Counter
from fractions import Fraction

from atompivot.algorithm import formulas
from atompivot.algorithm.finder.search import Atom
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.algorithm.steps import AtomStep
from atompivot.base.randomness import Chooser


def atom_step(
    graph: RemainingGraph,
    atom: Atom,
    epsilon_prime: Fraction,
    chooser: Chooser,
    inclusion: Inclusion = Inclusion.PAPER,
) -> AtomStep:
    """Build a cluster around an ε′-good core (``thm:pivot-with-good-cluster``).

    For ε′ < 1/6 its expected cost is 2 + O(ε′) times the expected fall of the optimum.
    """
    if all(graph.neighbourhoods[u] <= atom.core for u in atom.core):
        return AtomStep(atom.center, atom.core, (), atom.core)
    absorbed = expand(graph, atom.core, epsilon_prime)
    expanded = atom.core.union(absorbed)
    chances = inclusion_probabilities(graph, expanded, inclusion)
    included = [v for v, chance in chances.items() if chooser.coin(chance)]
    return AtomStep(atom.center, atom.core, absorbed, expanded.union(included))


def expand(graph: RemainingGraph, core: frozenset[int], epsilon_prime: Fraction) -> tuple[int, ...]:
    """The vertices inserted into K, in order; the smallest that qualifies goes first."""
    members = set(core)
    links = _links_into(graph, core)
    absorbed: list[int] = []

    def qualifies(v: int) -> bool:
        return (
            formulas.expansion_margin(*_shares(graph, v, links[v], len(members)), epsilon_prime) > 0
        )

    # Only a vertex adjacent to over half of K can qualify, and there are O(|K|) of those.
    contenders = {v for v in links if 2 * links[v] > len(members)}
    while (v := next(filter(qualifies, sorted(contenders)), None)) is not None:
        absorbed.append(v)
        members.add(v)
        contenders.remove(v)
        linked = graph.neighbourhoods[v] - members
        links.update(linked)
        contenders.update(w for w in linked if 2 * links[w] > len(members))
    return tuple(absorbed)


def inclusion_probabilities(
    graph: RemainingGraph, expanded: frozenset[int], inclusion: Inclusion = Inclusion.PAPER
) -> dict[int, Fraction]:
    """p_v for each vertex that gets a coin, in order; it is 0 for the others."""
    return {
        v: formulas.inclusion_probability(*_shares(graph, v, links, len(expanded)))
        for v, links in sorted(_links_into(graph, expanded).items())
        if inclusion is Inclusion.PAPER or 2 * links > len(expanded)
    }


def _links_into(graph: RemainingGraph, members: frozenset[int]) -> Counter[int]:
    """|N(v) ∩ K| for the vertices v outside K."""
    return Counter(v for u in members for v in graph.neighbourhoods[u] - members)


def _shares(graph: RemainingGraph, v: int, links: int, size: int) -> tuple[Fraction, Fraction]:
    """α_v and β_v. N(v) includes v, so v counts towards α_v."""
    return Fraction(graph.degree(v) - links, size), Fraction(links, size)
