"""The recursion over classes of twins, against running the code down every branch."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction
from random import Random

import pytest

from atompivot import PRESETS, InputError
from atompivot_verify.claims import UnsettledError, Variant, expected_cost
from atompivot_verify.claims.quantities.expectation import walked_cost
from atompivot_verify.instances import builders, gadgets
from atompivot_verify.probability.symmetric_cost import SymmetricCost
from atompivot_verify.search.patterns import random_pattern
from verify.conformance.judges.test_explanations import near_clique

WIDE = PRESETS["wide"]
ALGORITHMS = {
    "pivot": Variant(atoms=False),
    "atom-pivot": Variant(),
    "by degree": Variant(pivot=lambda degree: 1 + degree**2),
    "eager": Variant(expansion=lambda _, beta: 2 * beta > 1, inclusion=lambda _, beta: beta),
}


@pytest.mark.parametrize("name", ALGORITHMS)
def test_symmetry_agrees_with_plain_enumeration(name):
    """At wide, atoms have flaws from 7 vertices on."""
    rng, seen, variant = Random(0), Counter(), ALGORITHMS[name]
    for _ in range(60):
        for graph in random_pattern(rng.randint(2, 8), rng).graph(), near_clique(9, 3, rng):
            with suppress(UnsettledError):
                walked = walked_cost(graph, name if "pivot" in name else variant, WIDE, 300)
                cost = SymmetricCost(graph, variant.rules(WIDE), 10**5, lambda _: None)
                assert cost.low <= walked <= cost.high, graph
                assert expected_cost(graph, algorithm=variant, preset=WIDE) == walked
                seen[cost.low == cost.high] += 1
    assert seen[True] > 50


def test_where_the_finders_choice_matters_the_code_decides():
    """Which clique goes first decides the chance that the vertex between them joins it."""
    cliques = builders.disjoint_union([builders.clique(20), builders.clique(30)])
    graph = builders.with_vertices(cliques, [[*range(12), *range(20, 30)]])
    cost = SymmetricCost(graph, Variant().rules(WIDE), 10**5, lambda _: None)
    assert cost.low < expected_cost(graph, preset=WIDE) < cost.high
    assert expected_cost(graph, preset=WIDE) == walked_cost(graph, "atom-pivot", WIDE)


def test_large_symmetric_graphs_are_exact():
    assert expected_cost(builders.clique_minus_matching(200), algorithm="pivot") == 297
    assert expected_cost(builders.rook(2, 32)) == 93
    # Each of the 100 coins has the chance 1/101. A pendant that joins pays 98, and a pair 1 more.
    pendants = gadgets.with_pendants(builders.clique(100), [1] * 100)
    assert expected_cost(pendants) == 100 + Fraction(9800, 101) + Fraction(4950, 101**2)


@pytest.mark.parametrize(
    "variant",
    [
        Variant(inclusion=lambda *_: 0.5),
        Variant(inclusion=lambda *_: 2),
        Variant(pivot=lambda _: 0),
    ],
)
def test_a_formula_out_of_range_is_bad_input(variant):
    graph = builders.disjoint_union(
        [gadgets.with_pendants(builders.clique(20), [1]), gadgets.path(3)]
    )
    with pytest.raises(InputError, match="is no "):
        expected_cost(graph, algorithm=variant)
