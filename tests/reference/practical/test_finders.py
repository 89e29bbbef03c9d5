from fractions import Fraction as F
from itertools import cycle

import pytest
from hypothesis import given

from atompivot import PRESETS, Atom, AtomFinder, Graph, InputError, Parameters, cluster
from atompivot.algorithm.atom_finding import copies_per_hit, initial_copies
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import SeededChooser
from atompivot.practical import batched_queue, screens
from atompivot.practical.batched_queue import BatchedQueue
from atompivot.practical.cleaner import Cleaner
from atompivot.practical.default_finder import DefaultFinder
from atompivot.practical.released_draws import ReleasedDraws
from atompivot_verify.claims.quantities.layers import NO_TABLES, default_finder_rounds
from atompivot_verify.instances import hostile
from atompivot_verify.instances.builders import (
    clique,
    clique_minus_matching,
    random_graph,
    with_vertices,
)
from atompivot_verify.spec import definitions as judge
from atompivot_verify.strategies import graphs
from scripted import Scripted

PAPER = PRESETS["paper"]
PAW = Graph(4, [(0, 1), (0, 2), (1, 2), (2, 3)])
both_schedules = pytest.mark.parametrize("schedule", ["practical", "paper"])


def star(leaves):
    return with_vertices(Graph(1), [[0]] * leaves)


def examined(graph, deletions, parameters=PAPER):
    """Whom the default finder examines at the start, and after each deletion."""
    sets = [frozenset(deletion) for deletion in (*deletions, ())]
    rounds = default_finder_rounds(graph, parameters, sets, SeededChooser(0), 256, NO_TABLES)
    return [vertices for vertices, _ in rounds]


@both_schedules
@pytest.mark.parametrize("edge", [(2, 3), (3, 2)])
def test_an_edge_deletion_wakes_both_ends(schedule, edge):
    finder = AtomFinder(PAW, schedule=schedule, seed=0)
    assert finder.find() is None
    finder.delete_edge(*edge)
    found = []
    while atom := finder.find():
        found.append(sorted(atom.core))
        finder.delete_vertices(atom.core)
    assert sorted(found) == [[0, 1, 2], [3]]


@both_schedules
def test_a_report_stands_until_it_is_deleted(schedule):
    finder = AtomFinder(clique(3), schedule=schedule, seed=0)
    assert finder.find() == finder.find() == Atom(0, frozenset({0, 1, 2}))


def test_asking_twice_does_not_toss_check_again():
    square = Graph(4, [(0, 1), (1, 2), (2, 3), (3, 0)])
    coarse = Parameters("0.006", delta="0.006", gamma="0.49")
    finder = AtomFinder(square, preset=coarse, schedule="paper", seed=0)
    assert len({finder.find() for _ in range(30)}) == 1


@both_schedules
def test_the_core_is_clean_of_the_centre(schedule):
    graph = with_vertices(clique(20), [[0]])
    assert AtomFinder(graph, schedule=schedule).find() == Atom(0, frozenset(range(20)))


def test_the_seed_reaches_the_schedule():
    draws = []
    AtomFinder(PAW, schedule=lambda _, __, chooser: draws.append(chooser.pick(10**9)), seed=5)
    assert draws == [SeededChooser(5).pick(10**9)]


def test_the_preset_is_used():
    graph = clique_minus_matching(20)
    assert AtomFinder(graph).find() is None
    assert len(AtomFinder(graph, preset="experiment").find().core) == 19


def test_an_unknown_schedule_is_named():
    with pytest.raises(InputError, match="schedule='lazy' is not one of practical, paper"):
        AtomFinder(PAW, schedule="lazy")


class TestThePapersQueue:
    def test_the_copy_counts(self):
        assert (initial_copies(100, 1000, PAPER), copies_per_hit(100, 1000, PAPER)) == (4, 105)
        loose = Parameters("0.05", delta="0.25")
        assert (initial_copies(3, 1000, loose), copies_per_hit(3, 1000, loose)) == (20, 27)
        assert initial_copies(1, 1000, PAPER) < 0 > copies_per_hit(1, 1000, PAPER)

    def test_each_copy_is_one_toss_of_checks_coin(self, monkeypatch):
        monkeypatch.setattr(batched_queue, "pass_probability", lambda *_: F(1, 3))
        loose, chooser = Parameters("0.05", delta="0.25"), Scripted()
        finder = BatchedQueue(RemainingGraph(clique(5)), loose, chooser)
        assert finder.find() is None
        assert chooser.biases == [F(1, 3)] * 5 * initial_copies(5, 5, loose)

        chooser.biases.clear()
        finder.delete_vertices({3, 4})
        finder.delete_edge(0, 1)
        assert finder.find() is None
        first, second, third = (copies_per_hit(degree, 5, loose) for degree in (4, 3, 2))
        assert len(chooser.biases) == 3 * (first + second) + 2 * third

    def test_a_failed_clean_uses_up_one_copy(self, monkeypatch):
        monkeypatch.setattr(batched_queue, "pass_probability", lambda *_: F(1, 3))
        chooser = Scripted(heads=True)
        assert BatchedQueue(RemainingGraph(star(2)), PAPER, chooser).find() is None
        assert len(chooser.biases) == 3 + 4 + 4

    @pytest.mark.parametrize(("options", "found"), [({}, True), ({"fewest_copies": 0}, False)])
    def test_isolated_vertices_need_the_repair(self, options, found):
        finder = BatchedQueue(RemainingGraph(Graph(2)), PAPER, SeededChooser(0), **options)
        assert bool(finder.find()) == found


class TestTheDefaultFinder:
    def test_a_vertex_is_due_again_once_its_degree_falls_by_one_plus_delta(self):
        leaves = ({leaf} for leaf in range(1, 7))
        rounds = examined(star(9), leaves, Parameters("0.01", delta="0.25"))
        assert rounds == [list(range(10)), [], [0], [], [0], [], [0]]

    def test_a_vertex_waits_once_however_often_it_is_hit(self):
        assert examined(star(5), [{1, 2, 3}]) == [list(range(6)), [0]]

    def test_a_hub_sleeps_until_it_is_as_small_as_its_neighbours(self):
        first, *later = examined(star(300), ({leaf} for leaf in range(1, 300)))
        assert (first, later) == (list(range(301)), [[]] * 298 + [[0]])

    @pytest.mark.parametrize(("n", "samples"), [(256, 0), (257, 64)])
    def test_the_draws_start_above_degree_256(self, n, samples):
        chooser = Scripted(cycle([1]))
        assert DefaultFinder(RemainingGraph(clique(n)), PAPER, chooser).find().center == 0
        assert chooser.counts == [n] * samples

    def test_no_draw_loses_an_atom(self):
        """Each pick is the one misfit, which made earlier releases pass over the vertex."""
        graph = RemainingGraph(with_vertices(clique(300), [[0]]))
        chooser = Scripted(cycle([300]))
        assert DefaultFinder(graph, PAPER, chooser).find() == Atom(0, frozenset(range(300)))
        assert len(chooser.counts) == 10

    def test_a_dense_random_graph_needs_clean_at_few_vertices(self, monkeypatch):
        cleaned = []
        monkeypatch.setattr(Cleaner, "clean", lambda _, v, draws: cleaned.append(v))
        assert AtomFinder(random_graph(700, 0.5, seed=0)).find() is None
        assert 0 < len(cleaned) < 70

    def test_a_refused_deletion_leaves_the_tables_as_they_were(self):
        graph = hostile.outsiders(10_000, 0)
        disturbed, calm = AtomFinder(graph), AtomFinder(graph)
        assert disturbed.find() == calm.find()
        assert disturbed._finder._cleaner.tables
        with pytest.raises(InputError, match="vertex -1 is not"):
            disturbed.delete_vertices([*range(100, 114), -1])
        while atom := calm.find():
            assert disturbed.find() == atom
            for finder in (disturbed, calm):
                finder.delete_vertices(atom.core)
        assert disturbed.find() is None

    def test_failures_are_forgotten_when_the_graph_changes(self):
        halves = [range(0, 300, 2)] * 30 + [range(1, 300, 2)] * 30
        finder = AtomFinder(with_vertices(clique(300), halves), seed=0)
        assert finder.find() is None
        finder.delete_vertices(range(300, 360))
        assert finder.find().core == frozenset(range(300))


class TestScreening:
    LOOSE = Parameters("0.1")

    @given(graphs(min_vertices=1, max_vertices=12))
    def test_the_ceiling_is_the_highest_degree_that_the_neighbours_degrees_allow(self, graph):
        around, alpha, beta = judge.neighbourhoods_of(graph), self.LOOSE.alpha, self.LOOSE.beta
        allowed = [
            d
            for d in range(1, len(around[0]) + 1)
            if sum(len(around[u]) >= (1 - alpha) * d for u in around[0]) >= (1 - beta) * d
        ]
        degrees = sorted((len(around[u]) for u in around[0]), reverse=True)
        assert screens.highest_good_degree(degrees, self.LOOSE) == max(allowed)

    @pytest.mark.parametrize(("failures", "dismissed"), [(5, False), (6, True)])
    def test_failures_must_exceed_beta_of_the_neighbourhood(self, failures, dismissed):
        failed = {*range(1, 1 + failures), *range(100, 120)}
        assert screens.among_failures(set(range(100)), failed, PAPER) == dismissed


class TestTheReleasedDraws:
    def test_they_stop_at_the_first_sample_past_the_boundary(self):
        # 12 is the least t with (β(1 − 2γ))^t ≤ 1/(n⁴·t(t + 1)) at n = 1001.
        assert ReleasedDraws(1001, PAPER, SeededChooser(0)).make(1001, lambda _: True) == 12

    @pytest.mark.parametrize(
        ("degree", "parameters", "limit"),
        [(4000, PAPER, 1000), (8000, Parameters("0.02", gamma="0.45"), 1331)],
    )
    def test_they_have_a_logarithmic_limit(self, degree, parameters, limit):
        draws = ReleasedDraws(10**4, parameters, SeededChooser(0))
        assert draws.make(degree, lambda _: False) == limit

    @pytest.mark.parametrize("n", [2, 30, 1000])
    def test_the_boundary_is_chernoffs_bound_in_exact_arithmetic(self, n):
        parameters = Parameters("0.1", gamma="0.25")
        draws, rate = ReleasedDraws(n, parameters, Scripted()), parameters.beta / 2
        for t in range(1, 60):
            for k in range(t + 1):
                share = F(k, t)
                bound = rate**k * (1 - rate) ** (t - k) / (share**k * (1 - share) ** (t - k))
                expected = share > rate and bound * n**4 * t * (t + 1) <= 1
                assert draws._are_too_many(k, t) == expected


def test_a_beta_too_small_for_a_float_is_no_obstacle():
    assert cluster(clique(300), preset=Parameters("1e-400")).cost == 0
