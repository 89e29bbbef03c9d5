"""The search for a run, against listing every run. At ``wide``, 7 vertices can hold a flaw."""

from collections import Counter
from functools import cache
from itertools import combinations
from random import Random

import pytest

from atompivot import PRESETS, Graph
from atompivot_verify.conformance import validate
from atompivot_verify.conformance.judges import explanations
from atompivot_verify.conformance.judges.explanations import Explanation
from atompivot_verify.conformance.judges.positions import Position
from atompivot_verify.instances import builders
from atompivot_verify.spec.atom_rule import GrowingAtom, expansion_ends
from atompivot_verify.spec.definitions import average_goodness, clean, neighbourhoods_of, without
from atompivot_verify.spec.possible_atoms import PossibleAtoms
from verify.conformance.correct import AtomPivot, Pivot
from verify.conformance.judges.test_pivot_outputs import labelings

WIDE = PRESETS["wide"]


def near_clique(size, outsiders, rng):
    holes = rng.sample(list(combinations(range(size), 2)), rng.randint(0, 2))
    graph = builders.flipped(builders.clique(size), holes)
    for _ in range(outsiders):
        links = rng.choice([1, rng.randint(1, graph.n), rng.randint(size // 2, size)])
        graph = builders.with_vertices(graph, [rng.sample(range(graph.n), links)])
    return graph


def subsets(items):
    return (frozenset(it) for k in range(len(items) + 1) for it in combinations(items, k))


def every_atom(around):
    cores = {clean(around, near, WIDE.alpha, WIDE.beta) for near in around.values()}
    return {it for core in cores if core for it in expansion_ends(around, core, WIDE.margin)}


def every_output(start, rule):
    @cache
    def rest(removed):
        if not (around := without(start, removed)):
            return {frozenset()}
        steps = set()
        for members in every_atom(around):
            atom = GrowingAtom(around, members, WIDE.margin)
            steps |= {
                members | it for it in subsets([v for v in atom.links if atom.odds(v, rule)[0]])
            }
        clusters = (it for it in subsets(around) if len(it) > 1)
        if all(average_goodness(around, it) > WIDE.epsilon**2 for it in clusters):
            steps |= set(around.values())
        return {later | {step} for step in steps for later in rest(removed | step)}

    return rest(frozenset())


def test_the_possible_atoms_are_those_of_every_centre_and_order():
    rng, counts = Random(0), Counter()
    for _ in range(400):
        around = neighbourhoods_of(near_clique(rng.randint(5, 30), rng.randint(0, 5), rng))
        possible = PossibleAtoms(around, WIDE)
        assert possible.is_complete
        assert {it.members for it in possible.found} == every_atom(around)
        counts[min(2, len(possible.found))] += 1
    assert min(counts[it] for it in range(3)) > 10


@pytest.mark.parametrize("rule", ["paper", "majority"])
def test_a_clustering_is_explained_exactly_if_some_run_gives_it(rule):
    rng, with_flawed_atoms = Random(1), 0
    for _ in range(12):
        around = neighbourhoods_of(near_clique(size := rng.choice([6, 7]), 8 - size, rng))
        outputs, start = every_output(around, rule), Position(around, WIDE, {})
        for labels in labelings(8):
            cluster_of = {v: frozenset(u for u in around if labels[u] == labels[v]) for v in around}
            search = Explanation(start, cluster_of, rule, may_miss=False)
            assert search.is_exhaustive
            assert (search.moves is not None) == (frozenset(cluster_of.values()) in outputs)
        with_flawed_atoms += bool(start.atoms)
    assert with_flawed_atoms > 3


def on_a_very_good_cluster(implementation):
    # Each member lacks an edge, so any pivot splits it.
    graphs = {"holed": builders.clique_minus_matching(900)}
    options = {"graphs": graphs, "only_graphs": True, "runs": 1, "shrink": False}
    result = validate(implementation, kind="atom-pivot", preset="wide", **options)
    return result, {check.id: check for check in result.checks}


def test_a_pivot_where_an_atom_is_owed_fails():
    result, checks = on_a_very_good_cluster(Pivot.clusters)
    assert (result.passed, checks["atom-whole"].verdict) == (False, "failed")


def test_an_output_that_no_run_gives_is_shrunk_and_told_the_nearest_step():
    def halves(graph, seed):
        return [it for it in (range(0, graph.n, 2), range(1, graph.n, 2)) if it]

    options = {"graphs": {"holed": builders.clique_minus_matching(40)}, "only_graphs": True}
    [failure] = validate(halves, kind="atom-pivot", **options).failures
    assert failure.check == "atom-output"
    assert failure.graph.n < 40
    assert "The nearest to the cluster" in failure.actual


@pytest.mark.parametrize("implementation", [AtomPivot.clusters, Pivot.clusters])
def test_a_search_that_is_cut_off_is_neither_a_pass_nor_a_failure(monkeypatch, implementation):
    monkeypatch.setattr(explanations, "_MOST_STEPS_DEEP", -1)
    graphs = {"holed": builders.disjoint_union([builders.clique_minus_matching(40), Graph(1)])}
    result = validate(implementation, kind="atom-pivot", graphs=graphs, only_graphs=True)
    [check] = (it for it in result.checks if it.id == "atom-output")
    assert (check.verdict, check.undecided_cases, check.nontrivial_cases) == ("inconclusive", 3, 0)
    assert not result.passed
    assert not result.failures
