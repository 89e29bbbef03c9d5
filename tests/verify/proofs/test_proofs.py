from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from atompivot import InputError
from atompivot_verify.claims.statements import atom_ratios
from atompivot_verify.claims.statements import triple_sums as sums
from atompivot_verify.probability.comparison import Interval, at_most, equal, less_than
from atompivot_verify.proofs import smt
from atompivot_verify.proofs.algebra import Algebra, Implication, Refutation
from atompivot_verify.proofs.arithmetic import Arithmetic
from atompivot_verify.proofs.terms import Term
from atompivot_verify.proofs.triples import TYPES, Triple, by_types, census
from atompivot_verify.strategies import graphs


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        (lambda x, y: Implication([x >= 0], 2 * x * y <= x * x + y * y), "proved"),
        (lambda x, y: Implication([x >= 0], 3 * x * y <= x * x + y * y), "refuted"),
        (lambda x, y: Implication([x > 1, x < 0], x <= y), "vacuous"),
        # True, but with so much room that the constant was never at stake.
        (lambda x, y: Implication([x >= 0], x * y <= x * x + y * y), "inconclusive"),
        (lambda x, y: Implication([x >= 0], x / x <= 1), "inconclusive"),
        # Clearing a negative denominator must turn the inequality round.
        (lambda x, y: Implication([x < 0, y >= x], y / x <= 1), "proved"),
        (lambda x, y: Implication([x < 0, y <= x], y / x <= 1), "refuted"),
        (lambda x, y: Implication([x <= 1], x < 1), "refuted"),
        (lambda x, y: Implication([y / x <= 0, y > 0, x >= 0], x <= y), "vacuous"),
    ],
)
def test_algebra(statement, verdict):
    assert Algebra(statement).attempt().verdict == verdict


@pytest.mark.parametrize("unknown_call", range(4))
def test_unknown_is_never_a_pass(monkeypatch, unknown_call):
    solve, calls = smt.solve, iter(range(9))

    def hesitant(*arguments, **options):
        answer = solve(*arguments, **options)
        return smt.SmtAnswer("unknown") if next(calls) == unknown_call else answer

    monkeypatch.setattr(smt, "solve", hesitant)
    proof = Algebra(lambda x, y: Implication([x > 0, y <= x], y / x <= 1))
    assert proof.attempt().verdict == "inconclusive"


@pytest.mark.parametrize(
    ("x", "verdict"), [(2, "refuted"), (1, "inconclusive"), (9, "inconclusive")]
)
def test_a_counterexample_must_meet_the_hypotheses_and_break_the_conclusion(x, verdict):
    statement = Algebra(lambda x: Implication([x <= 5], x <= 1))
    assert Refutation(statement, {"x": F(x)}).attempt().verdict == verdict


def test_z3_refutes_atom_ratio_2_on_its_own():
    assert atom_ratios._inside_host.attempt().verdict == "refuted"


def test_chained_inequalities_and_floats_are_refused():
    with pytest.raises(TypeError, match="no truth value"):
        _ = 0 <= Term("x") <= 1
    with pytest.raises(TypeError, match="no truth value"):
        _ = sums.R3 <= sums.A <= sums.COST
    with pytest.raises(TypeError, match="exact constants"):
        _ = Term("x") * 0.5
    with pytest.raises(InputError, match="not exact"):
        at_most(0.1, 1)


@pytest.mark.parametrize(
    ("proof", "verdict"),
    [
        (by_types("", sums.R3 <= 3 * sums.SUM_CX), "proved"),
        (by_types("", sums.R3 + 6 * sums.SUM_XX <= sums.G_INSIDE), "refuted"),
        (by_types("", sums.R1 + sums.S1_ONCE + 2 * sums.SUM_YY <= sums.G_ALONE_PRINTED), "refuted"),
        (by_types("", sums.COST <= 3 * sums.A_PRINTED), "refuted"),
        (by_types("", sums.G <= 6 * sums.RELIEF), "refuted"),
        (by_types("", sums.R3 <= 4 * sums.SUM_CX), "inconclusive"),
        (Arithmetic("", list), "vacuous"),
    ],
)
def test_proofs_by_type(proof, verdict):
    assert proof.attempt().verdict == verdict


@given(graphs(max_vertices=6), st.randoms())
def test_the_census_counts_every_ordered_triple(graph, rng):
    label = [rng.randrange(3) for _ in range(graph.n)]
    clusters = tuple(frozenset(v for v in range(graph.n) if label[v] == k) for k in set(label))
    expected = [0] * len(TYPES)
    for u in range(graph.n):
        for v in range(graph.n):
            for w in range(graph.n):
                pairs = [(u, v), (v, w), (w, u)]
                edges = tuple(b in graph.neighbourhood(a) for a, b in pairs)
                expected[
                    TYPES.index(Triple(edges, tuple(label[a] == label[b] for a, b in pairs)))
                ] += 1
    assert census(graph, clusters) == expected


@pytest.mark.parametrize(
    ("compare", "left", "right", "state"),
    [
        (at_most, (1, 2), (2, 3), "holds"),
        (at_most, (1, 3), (2, 4), "open"),
        (at_most, (2, 3), (1, 2), "open"),
        (at_most, (3, 4), (1, 2), "violated"),
        (less_than, (2, 2), (2, 2), "violated"),
        (less_than, (1, 2), (2, 3), "open"),
        (less_than, (1, 1), (2, 3), "holds"),
        (equal, (2, 2), (2, 2), "holds"),
        (equal, (1, 2), (1, 2), "open"),
        (equal, (1, 1), (2, 3), "violated"),
        (equal, (4, 4), (2, 3), "violated"),
    ],
)
def test_intervals_pass_only_when_they_settle_the_comparison(compare, left, right, state):
    comparison = compare(*(Interval(F(low), F(high), F(low)) for low, high in (left, right)))
    assert (comparison.holds, comparison.violated) == (state == "holds", state == "violated")
