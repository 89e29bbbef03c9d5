from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import Phase, find, given, settings

from atompivot import PRESETS, AtomFinder, Graph, InputError, cluster, cost
from atompivot_verify import strategies
from atompivot_verify.failures.shrinking import shrink_graph
from atompivot_verify.instances import builders, families
from atompivot_verify.instances.adversaries import ADVERSARIES, play
from atompivot_verify.instances.small_graphs import graphs_on, graphs_up_to
from atompivot_verify.spec.definitions import components, goodness, neighbourhoods_of
from atompivot_verify.spec.very_good import find_good_on_average

PAPER = PRESETS["paper"]
SEARCHING = settings(max_examples=300, derandomize=True, database=None)


def test_the_numbers_of_small_graphs():
    assert [len(graphs_on(n)) for n in range(8)] == [1, 1, 2, 4, 11, 34, 156, 1044]


def test_no_two_small_graphs_are_isomorphic():
    graphs = [nx.from_dict_of_lists({v: g.adjacent(v) for v in range(g.n)}) for g in graphs_on(6)]
    assert not any(nx.is_isomorphic(a, b) for i, a in enumerate(graphs) for b in graphs[:i])


def test_small_graphs_have_only_flawless_atoms_at_the_papers_epsilon():
    for graph in graphs_up_to(6):
        if atom := AtomFinder(graph).find():
            assert goodness(neighbourhoods_of(graph), atom.core) == 0


def test_constructions():
    assert builders.rook(2, 2) == Graph(4, [(0, 1), (2, 3), (0, 2), (1, 3)])
    assert builders.blow_up(Graph(3, [(0, 1)]), [2, 1, 1]) == Graph(4, [(0, 1), (0, 2), (1, 2)])
    assert builders.random_graph(9, 1, seed=0) == builders.clique(9)
    assert builders.random_graph(9, 0, seed=0) == Graph(9)


def test_noise_flips_its_share_of_pairs():
    # 6 standard deviations: a false alarm has probability about 2·10⁻⁹.
    graph, planted = builders.planted_partition(300, 5, 0.1, seed=0)
    assert abs(cost(graph, planted) - 4485) < 6 * 63.6


@pytest.mark.parametrize("family", families.FAMILIES)
def test_families_stay_in_range_at_the_papers_parameters(family):
    assert all(34 <= families.draw(family, PAPER, seed).n <= 150 for seed in range(20))


@pytest.mark.parametrize(
    ("family", "question"),
    [
        (
            "average-threshold",
            lambda g: find_good_on_average(neighbourhoods_of(g), PAPER.epsilon**2),
        ),
        ("hangers-on", lambda g: getattr(cluster(g, seed=0).steps[0], "absorbed", ())),
        ("clique-minus-matching", lambda g: AtomFinder(g).find()),
    ],
)
def test_families_fall_on_both_sides_of_their_threshold(family, question):
    assert {bool(question(families.draw(family, PAPER, seed))) for seed in range(80)} == {
        True,
        False,
    }


def test_a_late_bloomer_turns_very_good_only_after_deletions():
    bound = PAPER.epsilon**2
    for seed in range(5):
        graph = families.draw("late-bloomer", PAPER, seed)
        rounds = list(play(graph, AtomFinder(graph), ADVERSARIES["ambushing"], bound, seed))
        assert rounds[0].answer is None
        assert find_good_on_average(rounds[1].around, bound)


@pytest.mark.parametrize("adversary", ADVERSARIES)
def test_adversaries_delete_every_report_and_finish(adversary):
    graph = builders.planted_partition(30, 3, 0.05, seed=0)[0]
    finder = AtomFinder(graph, preset="experiment")
    rounds = list(play(graph, finder, ADVERSARIES[adversary], Fraction(1, 100), 0))
    for now, then in pairwise(rounds):
        assert sum(map(len, then.around.values())) < sum(map(len, now.around.values()))
        assert not (now.answer and now.answer.core & then.around.keys())
    assert finder.find() is None


@pytest.mark.parametrize(
    ("strategy", "vertices"),
    [
        (strategies.graphs(min_vertices=2), 2),
        (strategies.near_cliques(preset="experiment"), 15),
        (strategies.cliques_with_hangers_on(preset="experiment"), 13),
        (strategies.planted_partitions(preset="experiment"), 24),
        (strategies.late_blooming_clusters(preset="experiment"), 21),
        (strategies.cliques_minus_matchings(), 3),
        (strategies.rook_graphs(), 4),
        (strategies.sparse_graphs(), 1),
        (strategies.dense_graphs(), 1),
        (strategies.trees(), 1),
        (strategies.circulant_graphs(), 3),
        (strategies.bipartite_graphs(), 2),
        (strategies.blow_ups(), 2),
    ],
)
def test_strategies_shrink_to_a_small_graph(strategy, vertices):
    assert find(strategy, lambda _: True, settings=SEARCHING).n <= vertices


@pytest.mark.parametrize("n", [45, 46, 129, 400])
def test_arbitrary_graphs_have_any_size(n):
    strategy, drawing = strategies.graphs(min_vertices=n, max_vertices=n), [Phase.generate]
    assert find(strategy, lambda g: g.m > 0, settings=settings(phases=drawing)).n == n


@given(strategies.trees(max_vertices=2000), strategies.sparse_graphs(min_vertices=0))
def test_trees_are_trees_and_sparse_graphs_are_sparse(tree, sparse):
    assert (tree.m, len(list(components(tree, range(tree.n))))) == (tree.n - 1, 1)
    assert all(len(sparse.adjacent(v)) <= 4 for v in range(sparse.n))


def test_a_structured_failure_shrinks():
    def absorbs(graph):
        return any(getattr(step, "absorbed", ()) for step in cluster(graph, seed=0).steps)

    assert find(strategies.cliques_with_hangers_on(), absorbs, settings=SEARCHING).n == 36


def test_strategies_name_a_bad_argument():
    with pytest.raises(InputError, match="min_vertices ≤ max_vertices, not 5 and 2"):
        strategies.graphs(min_vertices=5, max_vertices=2)


def test_shrinking_a_graph_reaches_a_minimal_one():
    def has_degree_three(graph):
        return any(len(graph.adjacent(v)) >= 3 for v in range(graph.n))

    smallest = shrink_graph(builders.clique(20), has_degree_three)
    assert (smallest.n, smallest.m) == (4, 3)


def test_shrinking_keeps_to_its_attempts():
    tried = []
    shrink_graph(builders.clique(20), lambda graph: tried.append(graph), attempts=7)
    assert len(tried) == 7
