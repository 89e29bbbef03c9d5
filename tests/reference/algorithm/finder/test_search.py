from fractions import Fraction as F
from itertools import cycle

import pytest
from hypothesis import given

from atompivot import PRESETS, Atom, AtomFinder, Graph, InputError, Parameters
from atompivot.algorithm import checking
from atompivot.algorithm.finder import screening
from atompivot.algorithm.finder.paper_schedule import PaperSchedule, copies_per_hit, initial_copies
from atompivot.algorithm.finder.practical_schedule import PracticalSchedule
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import SeededChooser
from atompivot_verify.instances.builders import (
    clique,
    clique_minus_matching,
    disjoint_union,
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


def drain(schedule):
    """The vertices offered when Clean fails at each."""
    offered = []
    while (v := schedule.next_candidate()) is not None:
        offered.append(v)
        schedule.record_failure(v)
    return offered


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


class TestPaperSchedule:
    def test_the_copy_counts(self):
        assert (initial_copies(100, 1000, PAPER), copies_per_hit(100, 1000, PAPER)) == (4, 105)
        loose = Parameters("0.05", delta="0.25")
        assert (initial_copies(3, 1000, loose), copies_per_hit(3, 1000, loose)) == (20, 27)
        assert initial_copies(1, 1000, PAPER) < 0 > copies_per_hit(1, 1000, PAPER)

    def test_each_copy_is_one_toss_of_checks_coin(self, monkeypatch):
        monkeypatch.setattr(checking, "pass_probability", lambda *_: F(1, 3))
        loose, graph, chooser = (
            Parameters("0.05", delta="0.25"),
            RemainingGraph(clique(5)),
            Scripted(),
        )
        schedule = PaperSchedule(graph, loose, chooser)
        assert schedule.next_candidate() is None
        assert chooser.biases == [F(1, 3)] * 5 * initial_copies(5, 5, loose)
        outer, inner = checking.sample_counts(5, loose)
        assert schedule.samples == len(chooser.biases) * outer * inner

        chooser.biases.clear()
        schedule.record_hits(graph.delete_vertices({3, 4}))
        schedule.record_hits([0])
        assert schedule.next_candidate() is None
        first, second = copies_per_hit(4, 5, loose), copies_per_hit(3, 5, loose)
        assert len(chooser.biases) == 3 * (first + second) + second

    def test_a_failed_clean_uses_up_one_copy(self):
        schedule = PaperSchedule(RemainingGraph(clique(3)), PAPER, Scripted(heads=True))
        assert drain(schedule) == [0] * 3 + [1] * 3 + [2] * 3
        outer, inner = checking.sample_counts(3, PAPER)
        assert schedule.samples == 9 * outer * inner

    @pytest.mark.parametrize(("options", "offered"), [({}, [0, 1]), ({"fewest_copies": 0}, [])])
    def test_isolated_vertices_need_the_repair(self, options, offered):
        schedule = PaperSchedule(RemainingGraph(Graph(2)), PAPER, SeededChooser(0), **options)
        assert drain(schedule) == offered


class TestPracticalSchedule:
    def test_a_vertex_is_due_again_once_its_degree_falls_by_one_plus_delta(self):
        graph = RemainingGraph(star(9))
        schedule = PracticalSchedule(graph, Parameters("0.05", delta="0.25"), Scripted())
        assert drain(schedule) == list(range(10))
        degrees = []
        for leaf in range(1, 10):
            schedule.record_hits(graph.delete_vertices({leaf}))
            degrees += [graph.degree(v) for v in drain(schedule)]
        assert degrees == [8, 6, 4, 3, 2, 1]

    def test_a_vertex_waits_once_however_often_it_is_hit(self):
        graph = RemainingGraph(star(3))
        schedule = PracticalSchedule(graph, PAPER, Scripted())
        schedule.record_hits(graph.delete_vertices({1}))
        assert drain(schedule) == [0, 2, 3]
        for leaf in (2, 3):
            schedule.record_hits(graph.delete_vertices({leaf}))
        assert drain(schedule) == [0]

    def test_a_hub_sleeps_until_it_is_as_small_as_its_neighbours(self):
        graph = RemainingGraph(star(300))
        schedule = PracticalSchedule(graph, PAPER, Scripted())
        assert drain(schedule) == list(range(1, 301))
        degrees = []
        for leaf in range(1, 301):
            schedule.record_hits(graph.delete_vertices({leaf}))
            degrees += [graph.degree(v) for v in drain(schedule)]
        assert degrees == [2, 1]

    @pytest.mark.parametrize(("n", "samples"), [(256, 0), (257, 64)])
    def test_sampling_starts_above_degree_256(self, n, samples):
        chooser = Scripted(cycle([1]))
        assert PracticalSchedule(RemainingGraph(clique(n)), PAPER, chooser).next_candidate() == 0
        assert chooser.counts == [n] * samples

    def test_a_dense_random_graph_needs_no_clean_and_few_samples(self):
        chooser = Scripted(cycle(range(7, 250, 3)))
        graph = RemainingGraph(random_graph(700, 0.5, seed=0))
        assert drain(PracticalSchedule(graph, PAPER, chooser)) == []
        assert 0 < len(chooser.counts) < 2 * 700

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
        assert screening.highest_good_degree(RemainingGraph(graph), 0, self.LOOSE) == max(allowed)

    @pytest.mark.parametrize(("failures", "dismissed"), [(5, False), (6, True)])
    def test_failures_must_exceed_beta_of_the_neighbourhood(self, failures, dismissed):
        graph = RemainingGraph(disjoint_union([clique(100), Graph(20)]))
        failed = {*range(1, 1 + failures), *range(100, 120)}
        assert screening.among_failures(graph, 0, PAPER, failed) == dismissed

    def test_sampling_stops_at_the_first_sample_past_the_boundary(self):
        # 12 is the least t with (β(1 − 2γ))^t ≤ 1/(n⁴·t(t + 1)) at n = 1001.
        chooser = Scripted(cycle([1]))
        assert screening.rejected_by_sampling(RemainingGraph(star(1000)), 0, PAPER, chooser)
        assert len(chooser.counts) == 12

    def test_sampling_has_a_logarithmic_limit(self):
        coarse = Parameters("0.02", gamma="0.45")
        assert screening.sample_limit(4000, 10**4, PAPER) == 1000
        assert screening.sample_limit(8000, 10**4, coarse) == 1331

    def test_the_tolerated_rate_is_that_of_check_true(self):
        chosen = Parameters("0.1", gamma="0.25")
        assert screening.tolerated_rate(chosen) == pytest.approx(chosen.beta / 2)

    @pytest.mark.parametrize("n", [2, 30, 1000])
    def test_the_boundary_is_chernoffs_bound_in_exact_arithmetic(self, n):
        rate = F(1, 7)
        for t in range(1, 60):
            for k in range(t + 1):
                share = F(k, t)
                bound = rate**k * (1 - rate) ** (t - k) / (share**k * (1 - share) ** (t - k))
                expected = share > rate and bound * n**4 * t * (t + 1) <= 1
                assert screening.too_many_misfits(k, t, float(rate), n) == expected
