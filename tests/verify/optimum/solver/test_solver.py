import json
import math
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from atompivot import Graph, InputError
from atompivot_verify.instances import builders
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.optimum import RejectedCertificateError, certified_bound, optimum
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from atompivot_verify.optimum.solver import components, gradient, relaxation, search
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.inequalities import star_vectors
from atompivot_verify.optimum.solver.point import Point
from atompivot_verify.optimum.solver.problem import Problem
from atompivot_verify.optimum.solver.reductions import with_far_pairs_apart
from atompivot_verify.spec.definitions import cost


def checked(graph, **options):
    """The result, once its cost and its bound have been confirmed."""
    result = optimum(graph, certify=True, **options)
    assert result.cost == cost(graph, result.clusters)
    assert result.lower_bound == certified_bound(graph, result.certificate)
    assert (result.status == "optimal") == (result.cost == result.lower_bound)
    return result


def test_it_agrees_with_brute_force_on_every_graph_up_to_seven_vertices():
    for graph in [Graph(0), *graphs_up_to(7)]:
        result = checked(graph)
        assert result.cost == result.lower_bound == brute_force_cost(graph)


@given(st.lists(st.integers(1, 2), min_size=6, max_size=6), st.integers(0, 10**6))
def test_it_agrees_with_brute_force_on_graphs_with_twins(sizes, seed):
    graph = builders.blow_up(builders.random_graph(6, 0.5, seed=seed), sizes)
    assert checked(graph).lower_bound == brute_force_cost(graph)


def test_fixing_parts_and_branching_keep_the_optimum(impatient):
    proofs = ""
    for seed in range(40):
        graph = builders.random_graph(11, 0.3 + seed / 100, seed=seed)
        result = checked(graph)
        assert result.cost == result.lower_bound == brute_force_cost(graph)
        proofs += json.dumps(result.certificate)
    assert all(mark in proofs for mark in ('"branch"', '"together": [[', '"apart": [[', '"far"'))


def test_the_search_finds_the_optimum_without_its_heuristic(impatient, monkeypatch):
    monkeypatch.setattr(search, "improved", lambda groups, labels, *_: labels)
    monkeypatch.setattr(components, "move_vertices", lambda g, vs, clock: ([[v] for v in vs], 0))
    for seed in range(15):
        graph = builders.random_graph(10, 0.45, seed=seed)
        result = checked(graph)
        assert result.cost == result.lower_bound == brute_force_cost(graph)


def test_a_start_that_loses_weight_does_not_end_the_search():
    path = Graph(6, pairwise(range(6)))
    clock = components.Clock(math.inf, lambda: False)
    problem = with_far_pairs_apart(Groups.of_component(path, range(6)), clock)
    point = Point.of_packing(problem, star_vectors(range(6), []), np.zeros(6, np.int64))
    context = search.SearchContext(clock, keep_proof=False, persistent=True, report=lambda *_: None)
    bracket = search.search(problem, [range(6)], context, point, floor=-9)
    assert bracket.gain == bracket.bound == 3


@pytest.mark.parametrize("junk", [math.nan, math.inf, 1e30, -3.0, 0.37])
def test_no_bound_rests_on_floating_point_multipliers(junk, impatient, monkeypatch):
    integral = relaxation.integral

    def spoiled(y):
        y = y.copy()
        y[::3] = junk
        return integral(y)

    monkeypatch.setattr(relaxation, "integral", spoiled)
    graph = builders.random_graph(9, 0.5, seed=3)
    assert checked(graph).lower_bound == brute_force_cost(graph)


def test_a_planted_bug_in_the_bound_is_caught(monkeypatch):
    exact_dual = relaxation.exact_dual

    def too_strong(*arguments):
        dual = exact_dual(*arguments)
        return replace(dual, value=dual.value - 10**5)

    monkeypatch.setattr(relaxation, "exact_dual", too_strong)
    with pytest.raises(RejectedCertificateError):
        checked(builders.random_graph(16, 0.5, seed=0))


def test_steps_that_are_too_long_are_taken_again():
    matrix = relaxation.csr_array(np.array([[1, 1, -1]], dtype=np.float32))
    program = gradient.LinearProgram(matrix, np.float32([1]), np.float32([1, 1, -1]))
    start = gradient.Iterate(np.float32([1, 1, 0]), np.float32([0]), stretch=5.0)
    end = program.advance(start, 500, components.Clock(math.inf, lambda: False))
    assert end.stretch < 5
    assert end.y == pytest.approx([1], abs=0.02)


@pytest.mark.filterwarnings("error")
def test_without_any_pair_the_multipliers_fall_to_0():
    matrix = relaxation.csr_array((1, 0), dtype=np.float32)
    program = gradient.LinearProgram(matrix, np.float32([1]), np.float32([]))
    start = gradient.Iterate(np.float32([]), np.float32([1]))
    assert program.advance(start, 50, components.Clock(math.inf, lambda: False)).y == [0]


@pytest.mark.parametrize("as_if_large", [False, True])
def test_stopping_at_any_moment_gives_a_clustering_and_a_proved_bound(as_if_large, request):
    request.getfixturevalue("unlisted_pairs" if as_if_large else "impatient")
    if as_if_large:
        monkeypatch = request.getfixturevalue("monkeypatch")
        monkeypatch.setattr(components, "_MOST_SMALL_VERTICES", 10)
        monkeypatch.setattr(components, "_MOST_ENTRIES_PER_EDGE", 1)
    graph = builders.disjoint_union(builders.random_graph(13, 0.5, seed=s) for s in (1, 2))
    calls = count()
    best = checked(graph, should_stop=lambda: next(calls) < 0)
    total, bounds = next(calls), set()
    for stop in range(0, total, total // 40):
        result = checked(graph, should_stop=lambda c=count(), stop=stop: next(c) >= stop)  # noqa: B008
        assert result.lower_bound <= best.cost
        assert best.lower_bound <= result.cost
        bounds.add(result.lower_bound)
    assert len(bounds) >= 4


def test_a_search_that_goes_too_deep_is_bounded(impatient, monkeypatch):
    monkeypatch.setattr(search, "_DEEPEST", 1)
    assert checked(builders.random_graph(20, 0.5, seed=0)).reason == "search-size"


def test_a_certificate_out_of_room_ends_the_search(impatient, monkeypatch):
    graph = builders.random_graph(20, 0.5, seed=0)
    whole = checked(graph)
    monkeypatch.setattr(components, "_MOST_NUMBERS", 5000)
    short = checked(graph)
    assert (whole.status, short.status) == ("optimal", "bounded")
    numbers = [len(re.findall(r"\d+", json.dumps(each.certificate))) for each in (short, whole)]
    assert numbers[0] < 2 * 5000 < numbers[1]
    assert optimum(graph).status == "optimal"
    assert (whole.reason, short.reason) == (None, "certificate-size")


def test_components_share_the_room_of_one_certificate(impatient, monkeypatch):
    graph, rooms = builders.random_graph(20, 0.5, seed=0), []
    room = components.Room
    monkeypatch.setattr(components, "Room", lambda n: rooms.append(room(n)) or rooms[-1])
    checked(graph)
    monkeypatch.setattr(components, "_MOST_NUMBERS", components._MOST_NUMBERS - rooms[0].numbers)
    assert checked(graph).status == "optimal"
    assert checked(builders.disjoint_union([graph, graph])).reason == "certificate-size"


def test_progress_closes_in_on_the_optimum():
    seen = []
    graph = builders.disjoint_union(builders.random_graph(18, 0.5, seed=s) for s in (1, 2))
    best = optimum(graph, on_progress=lambda *figures: seen.append(figures)).cost
    assert seen[0][1] < best
    assert seen[-1] == (best, best)
    assert all(a[0] >= b[0] and a[1] <= b[1] for a, b in pairwise(seen))


def test_an_interrupt_reaches_the_caller():
    def interrupt(cost, bound):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        optimum(builders.rook(3, 3), on_progress=interrupt)


def test_threads_get_the_same_result():
    graph = builders.random_graph(20, 0.5, seed=5)
    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(optimum, [graph] * 2)) == {optimum(graph)}


def test_known_families():
    assert checked(builders.clique_minus_matching(150)).lower_bound == 75
    assert checked(builders.rook(8, 8)).lower_bound == 224
    odd_cycle = Graph(41, [(v, (v + 1) % 41) for v in range(41)])
    assert checked(odd_cycle).lower_bound == 21


def test_a_large_planted_partition_is_solved():
    graph, planted = builders.planted_partition(1000, 10, 0.001, seed=0)
    assert checked(graph).lower_bound == cost(graph, planted)


def test_many_small_windows_find_the_optimum_too(tiny_windows):
    for seed in range(8):
        graph = builders.random_graph(12, 0.4, seed=seed)
        assert checked(graph).lower_bound == brute_force_cost(graph)


def test_priced_pairs_improve_on_the_quick_answer(unlisted_pairs):
    for seed in range(3):
        graph, seen = builders.random_graph(24, 0.4, seed=seed), []
        result = checked(graph, on_progress=lambda _, bound, seen=seen: seen.append(bound))
        assert '"far"' not in json.dumps(result.certificate)
        assert seen[0] < result.lower_bound >= 0.95 * result.cost
        assert result.reason == (None if result.status == "optimal" else "too-many-pairs")


def test_pricing_that_misses_a_pair_is_caught(unlisted_pairs, monkeypatch):
    monkeypatch.setattr(relaxation, "priced", lambda groups, *_: Problem.of(groups))
    with pytest.raises((RejectedCertificateError, AssertionError), match=r"give the value|above"):
        checked(builders.random_graph(24, 0.4, seed=0))


def test_a_large_sparse_graph_ends_by_itself_with_a_small_gap():
    seen = []
    result = checked(builders.hubs(2100, 2, seed=0), on_progress=lambda _, b: seen.append(b))
    assert result.certificate["version"] == 3
    assert seen[0] < result.lower_bound >= 0.998 * result.cost


def test_a_large_graph_that_needs_no_tolls_still_gets_version_2():
    paths = builders.disjoint_union([Graph(3, [(0, 1), (1, 2)])] * 700)
    assert checked(paths).certificate["version"] == 2


def test_only_a_time_limit_makes_a_large_graph_branch(impatient, monkeypatch):
    monkeypatch.setattr(components, "_MOST_SMALL_VERTICES", 10)
    monkeypatch.setattr(components, "_MOST_ENTRIES_PER_EDGE", 1)
    graph = builders.random_graph(18, 0.5, seed=0)
    unlimited = checked(graph)
    assert (unlimited.status, unlimited.reason) == ("bounded", "stalled")
    assert '"branch"' not in json.dumps(unlimited.certificate)
    assert checked(graph, time_limit=10**6).status == "optimal"


@pytest.mark.parametrize("limit", [-1, math.nan])
def test_a_bad_time_limit_is_named(limit):
    with pytest.raises(InputError, match="time_limit"):
        optimum(Graph(1), time_limit=limit)
