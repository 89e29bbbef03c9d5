"""Each validation is seeded. Under another seed, a correct pivot fails at most once in 10⁶."""

from fractions import Fraction

import pytest

from atompivot_verify.conformance import validate
from atompivot_verify.conformance.judges.pivot_variants import ROUND_BASED, pivot_distribution
from atompivot_verify.instances.builders import clique
from atompivot_verify.instances.gadgets import with_pendants
from atompivot_verify.instances.small_graphs import graphs_up_to
from verify.conformance.correct import Pivot

ONCE = "pivot in rounds that do not wait, with ranks drawn once"
REDRAWN = "pivot in rounds that do not wait, with ranks drawn in each round"


@pytest.mark.parametrize(("name", "gap"), [(ONCE, Fraction(1, 60)), (REDRAWN, Fraction(1, 30))])
def test_rounds_first_differ_from_pivot_on_five_vertices(name, gap):
    assert all(ROUND_BASED[name](it) == pivot_distribution(it) for it in graphs_up_to(4))
    shape = with_pendants(clique(3), [1, 1])
    law, other = pivot_distribution(shape), ROUND_BASED[name](shape)
    assert sum(abs(law[it] - other[it]) for it in law) / 2 == gap


@pytest.mark.parametrize(
    ("variant", "name"), [("pivot-rounds", ONCE), ("pivot-rounds-redrawn", REDRAWN)]
)
def test_a_pivot_in_rounds_is_told_what_it_is(fast, variant, name):
    result = validate([fast, variant], kind="pivot", emits="labels", fail_fast=True)
    [failure] = result.failures
    assert failure.check == "pivot-distribution"
    assert f"fit {name}" in failure.hint
    assert "--as any --ratio" in failure.hint


def test_a_greedy_pivot_is_told_what_it_is():
    class Greedy(Pivot):
        def pick(self):
            most = max(map(len, self.near.values()))
            return self.rng.choice([v for v, near in self.near.items() if len(near) == most])

    failure = validate(Greedy.clusters, kind="pivot", fail_fast=True, max_vertices=200).failures[0]
    assert "fit pivot at a vertex of the greatest degree" in failure.hint
