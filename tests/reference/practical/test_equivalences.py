"""Each piece of practical/ against what it stands for, with thresholds that small graphs pass."""

from fractions import Fraction as F
from random import Random
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import atompivot
from atompivot import Atom, Parameters
from atompivot.algorithm import atom_step as plain_step
from atompivot.algorithm import cleaning, definitions, loop
from atompivot.algorithm.inclusion import Inclusion
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.randomness import SeededChooser
from atompivot.practical import atom_step, overlaps, released_draws
from atompivot.practical.cleaner import Cleaner, TablePolicy
from atompivot.practical.finders import SCHEDULES
from atompivot.practical.released_draws import ReleasedDraws
from atompivot_verify import strategies
from atompivot_verify.claims.quantities.layers import PLAIN, default_finder_rounds
from atompivot_verify.instances import builders, hostile
from atompivot_verify.instances.adversaries import random_deletions
from atompivot_verify.spec.default_schedule import DefaultSchedule

seeds = st.integers(0, 2**32)
small_graphs = st.one_of(
    strategies.graphs(min_vertices=1),
    strategies.near_cliques(preset="experiment"),
    strategies.cliques_with_hangers_on(preset="experiment"),
    strategies.late_blooming_clusters(preset="experiment"),
)
# The last two have rows of several words.
graphs = st.one_of(
    small_graphs,
    st.builds(builders.random_graph, st.integers(60, 140), st.floats(0.1, 0.99), seed=seeds),
    st.builds(hostile.hidden, st.integers(1000, 4000), seeds),
)
parameters = st.sampled_from(
    [Parameters("0.0287"), Parameters("0.09"), Parameters("0.05", delta="0.1", gamma="0.1")]
)
policies = st.builds(TablePolicy, st.integers(1, 12), st.integers(0, 20), st.integers(0, 1))


def next_draw(chooser):
    return chooser.pick(2**64)


@given(small_graphs, seeds, st.fractions(0, 1, max_denominator=12), st.fractions(0, 1))
def test_the_definitions(graph, seed, alpha, beta):
    rng = Random(seed)
    inside = graph.neighbourhood(rng.randrange(graph.n))
    clusters = [inside, set(range(graph.n)) - inside]
    assert atompivot.cost(graph, clusters) == definitions.cost(graph, clusters)
    for cluster in clusters:
        for name in ("is_good", "is_good_on_average"):
            quick, plain = getattr(atompivot, name), getattr(definitions, name)
            assert quick(graph, cluster, alpha) == plain(graph, cluster, alpha)
        cleaned = cleaning.clean(RemainingGraph(graph), cluster, alpha, beta)
        assert atompivot.clean(graph, cluster, alpha=alpha, beta=beta) == cleaned


@given(small_graphs, seeds, st.sampled_from([F(0), F(1, 10), F(2, 7)]), st.sampled_from(Inclusion))
def test_the_atom_step(graph, seed, margin, inclusion):
    rng = Random(seed)
    center = rng.randrange(graph.n)
    core = frozenset(v for v in graph.neighbourhood(center) if v == center or rng.random() < 0.8)

    def run(layer):
        chooser, atom = SeededChooser(seed), Atom(center, core)
        step = layer.atom_step(RemainingGraph(graph), atom, margin, chooser, inclusion)
        return step, next_draw(chooser)

    assert run(atom_step) == run(plain_step)


@settings(max_examples=25)
@given(small_graphs, seeds, st.sampled_from(list(loop.ALGORITHMS.values())))
@example(builders.random_graph(9, 0.5, seed=0), 0, loop.atom_pivot)
def test_a_whole_run_under_the_papers_schedule(graph, seed, algorithm):
    # At so large a γ, Check is often in doubt.
    few_copies = Parameters("0.001", delta="0.02", gamma="0.48")
    quick, plain = (
        list(algorithm(graph, few_copies, SeededChooser(seed), layer))
        for layer in (SCHEDULES["paper"], PLAIN)
    )
    assert quick == plain


@given(graphs, parameters, policies, st.sampled_from([1, 4, 64]), seeds)
def test_the_cleaner_under_deletions(graph, parameters, policy, passes, seed):
    remaining, rng = RemainingGraph(graph), Random(seed)
    cleaner = Cleaner(remaining, parameters, policy)
    with patch.object(overlaps, "MOST_PASSES", passes):
        for around, deletion in random_deletions(graph, 12, rng):
            # Some tables are read at once, and others after several deletions.
            for v in rng.sample(sorted(around)[:12], min(len(around), 5)):
                plain = cleaning.clean(remaining, around[v], parameters.alpha, parameters.beta)
                assert cleaner.clean(v) == plain
                degrees = sorted((len(around[u]) for u in around[v]), reverse=True)
                assert list(cleaner.degrees_around(v)) == degrees
                if cleaner.tables and len(around[v]) >= policy.least_degree:
                    distances = [len(around[u] ^ around[v]) for u in sorted(around[v])]
                    for tolerance in {*distances, *(distance - 1 for distance in distances)}:
                        misfits = cleaner.tables.misfits(v, tolerance).tolist()
                        assert misfits == [distance > tolerance for distance in distances]
            if isinstance(deletion, tuple):
                remaining.delete_edge(*deletion)
                if cleaner.tables:
                    cleaner.tables.after_deleting_edge(*deletion)
            else:
                if cleaner.tables:
                    cleaner.tables.before_deleting_vertices(deletion)
                remaining.delete_vertices(deletion)


@given(graphs, parameters, policies, st.integers(0, 30), seeds)
def test_the_default_finder_under_deletions(graph, parameters, policy, screen_above, seed):
    turns = list(random_deletions(graph, 10, Random(seed)))
    ours, specified = SeededChooser(seed), SeededChooser(seed)
    schedule = DefaultSchedule(graph.n, parameters, screen_above, specified.pick)
    deletions = (deletion for _, deletion in turns)
    rounds = default_finder_rounds(graph, parameters, deletions, ours, screen_above, policy)
    assert list(rounds) == [schedule.round(around) for around, _ in turns]
    assert next_draw(ours) == next_draw(specified)


@pytest.mark.solver
@settings(max_examples=200)
@given(st.integers(1, 1100), st.floats(0, 1), st.sampled_from([0, 48]), seeds)
@example(5, 0.5, 0, 0)  # too few words were read ahead
def test_draws_in_bulk(degree, rate, spare_words, seed):
    is_misfit = np.random.default_rng(seed).random(degree) < rate
    one_by_one, in_bulk = SeededChooser(seed), SeededChooser(seed)
    ReleasedDraws(degree, Parameters("0.0287"), one_by_one).make(degree, is_misfit.item)
    with patch.object(released_draws, "_SPARE_WORDS", spare_words):
        ReleasedDraws(degree, Parameters("0.0287"), in_bulk).make_in_bulk(is_misfit)
    assert next_draw(in_bulk) == next_draw(one_by_one)
