import math
from fractions import Fraction as F
from itertools import cycle

import pytest
from scipy.special import betainc

from atompivot import PRESETS, Graph, InputError, Parameters
from atompivot.algorithm import checking
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot.base.binomial import probability_above
from atompivot.base.randomness import SeededChooser
from atompivot.practical.batched_queue import pass_probability
from atompivot_verify.claims.statements.check_errors import tail_pass_probability
from atompivot_verify.claims.suites import COARSE
from atompivot_verify.instances.builders import clique_minus_matching
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.probability.branching import branches
from atompivot_verify.spec.definitions import neighbourhoods_of
from scripted import Scripted

PAPER = PRESETS["paper"]
PATH = Graph(3, [(0, 1), (0, 2)])


@pytest.mark.parametrize("trials", [1, 2, 7, 60, 500])
@pytest.mark.parametrize("success", [F(0), F(1, 100), F(1, 2), F(9, 10), F(1)])
def test_tails_match_exact_sums(trials, success):
    tail = F(1)
    for k in range(trials + 1):
        assert probability_above(k - 1, trials, float(success)) == pytest.approx(tail, abs=1e-13)
        tail -= math.comb(trials, k) * success**k * (1 - success) ** (trials - k)
    assert probability_above(trials, trials, float(success)) == 0


@pytest.mark.parametrize("sigmas", [-12, -5, -1, 0, 2, 6, 12])
def test_tails_match_scipy_at_the_papers_sample_counts(sigmas):
    trials, success = 19 * 10**9, 0.03
    k = int(trials * success + sigmas * math.sqrt(trials * success * (1 - success)))
    expected = betainc(k + 1, trials - k, success)
    assert probability_above(k, trials, success) == pytest.approx(expected, abs=1e-10)


def test_the_sample_counts():
    assert math.prod(checking.sample_counts(100, PAPER)) / math.log(100) == pytest.approx(
        6.2e19, rel=0.01
    )
    assert checking.sample_counts(3, COARSE) == (82, 42)
    assert checking.sample_counts(1, COARSE)[0] == 0


def test_check_as_printed_refuses_the_papers_constants():
    with pytest.raises(InputError, match=r"would draw 6\.8e\+19 samples .* raise gamma"):
        checking.check(RemainingGraph(PATH), 0, PAPER, SeededChooser(0))


def test_even_the_fast_form_has_a_limit():
    with pytest.raises(InputError, match="over 1e\\+12 trials"):
        pass_probability(RemainingGraph(PATH), 0, Parameters("0.03", gamma="1e-6"))


@pytest.mark.parametrize(("n", "chance"), [(34, 0), (36, 1)])
def test_the_fast_form_follows_clean_at_the_papers_constants(n, chance):
    assert pass_probability(RemainingGraph(clique_minus_matching(n)), 0, PAPER) == chance


def test_the_fast_form_matches_the_judges_tails():
    for graph in graphs_up_to(5):
        for v in range(graph.n):
            expected = tail_pass_probability(neighbourhoods_of(graph), v, COARSE)
            chance = pass_probability(RemainingGraph(graph), v, COARSE)
            assert float(chance) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("counts", [(1, 3), (2, 2), (3, 1)])
@pytest.mark.parametrize("v", [0, 1])
def test_both_forms_have_the_same_distribution(monkeypatch, counts, v):
    # With few enough samples, every branch of the printed form can be walked.
    monkeypatch.setattr(checking, "sample_counts", lambda *_: counts)
    graph = RemainingGraph(PATH)
    walk = branches(lambda c: checking.check(graph, v, COARSE, c), budget=10**4)
    exact = sum(chance for chance, passed in walk if passed)
    assert float(pass_probability(graph, v, COARSE)) == pytest.approx(exact, abs=1e-12)


def test_check_as_printed_draws_every_sample():
    chooser = Scripted(cycle([0]))
    assert checking.check(RemainingGraph(PATH), 0, COARSE, chooser)
    assert chooser.counts == [3] * (82 * (1 + 42))
