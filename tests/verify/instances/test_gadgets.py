from fractions import Fraction
from random import Random

import pytest

from atompivot import PRESETS, Graph
from atompivot_verify.conformance.settings import PRESET_NAMES
from atompivot_verify.instances import builders, gadgets
from atompivot_verify.spec.atom_rule import GrowingAtom
from atompivot_verify.spec.definitions import average_goodness, neighbourhoods_of, shares


@pytest.mark.parametrize("preset", PRESET_NAMES)
@pytest.mark.parametrize("surplus", [0, 1])
def test_gadgets_straddle_the_papers_expansion_rule(preset, surplus):
    parameters = PRESETS[preset]
    for size in range(17, 50):
        around = neighbourhoods_of(gadgets.at_expansion_threshold(size, surplus, parameters))
        core = frozenset(range(size))
        atom = GrowingAtom(around, core, parameters.margin)
        alpha_v, beta_v = shares(around, core, size)
        assert atom.surplus(size) == surplus
        assert (beta_v > 1 - beta_v + alpha_v + parameters.margin) == (surplus > 0)
        assert Fraction(*atom.odds(size)) == beta_v / (1 + alpha_v)


def test_the_large_gadget_may_not_be_skipped():
    parameters = PRESETS["sharp"]
    graph = gadgets.very_good_at_expansion_threshold(1, parameters)
    clique = frozenset(v for v in range(graph.n) if len(graph.adjacent(v)) >= graph.n - 3)
    assert average_goodness(neighbourhoods_of(graph), clique) <= parameters.epsilon**2


def test_a_shuffled_union_is_the_union_renumbered():
    parts = [gadgets.path(4), Graph(0), gadgets.star(3), Graph(2)]
    expected = builders.relabelled(builders.disjoint_union(parts), Random(1).sample(range(10), 10))
    assert builders.shuffled_union(parts, Random(1)) == expected
