from dataclasses import replace
from random import Random

import pytest

from atompivot import PRESETS, Graph
from atompivot_verify.conformance.settings import PRESET_NAMES
from atompivot_verify.instances.composer import compose
from atompivot_verify.instances.recipes import Company, Lock, Misfits, Recipe, random_recipe
from atompivot_verify.spec.definitions import average_goodness, clean, neighbourhoods_of


@pytest.mark.parametrize("preset", PRESET_NAMES)
def test_any_recipe_gives_a_simple_graph_that_its_seed_decides(preset):
    for seed in range(200):
        recipe = random_recipe(2 + seed % 60, Random(seed))
        graph = compose(recipe, PRESETS[preset], Random(seed))
        checked = Graph(graph.n, graph.edges())
        assert (graph, graph.m) == (checked, checked.m)
        assert graph == compose(recipe, PRESETS[preset], Random(seed))


@pytest.mark.parametrize("preset", PRESET_NAMES)
def test_a_very_good_recipe_gives_a_very_good_clique(preset):
    parameters, rng = PRESETS[preset], Random(0)
    for size in range(30, 150, 3):
        alone = replace(random_recipe(size, rng), lock=Lock.NONE, company=Company.NONE)
        around = neighbourhoods_of(compose(replace(alone, is_very_good=True), parameters, rng))
        assert average_goodness(around, frozenset(range(size))) <= parameters.epsilon**2


@pytest.mark.parametrize("preset", PRESET_NAMES)
@pytest.mark.parametrize(
    ("traits", "has_core"),
    [
        ({"misfits": Misfits.AT_BETA}, True),
        ({"misfits": Misfits.PAST_BETA}, False),
        ({"lock": Lock.HUBS}, False),
        ({"lock": Lock.PINS}, False),
    ],
)
def test_a_trait_puts_the_clique_on_its_side_of_clean(preset, traits, has_core):
    parameters = PRESETS[preset]
    around = neighbourhoods_of(compose(Recipe(100, **traits), parameters, Random(0)))
    center = min(range(100), key=lambda v: len(around[v] ^ set(range(100))))
    cluster = around[center] if "lock" in traits else frozenset(range(100))
    assert bool(clean(around, cluster, parameters.alpha, parameters.beta)) == has_core
