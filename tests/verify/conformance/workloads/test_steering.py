from atompivot_verify.conformance.judges.observations import Observations
from atompivot_verify.conformance.kinds import KINDS
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.conformance.workloads.steering import Steering
from atompivot_verify.instances.recipes import Lock, Recipe, Rivals


def steering_for(seed, observations):
    return Steering(Settings(kind=KINDS["atom-pivot"], emits="trace", seed=seed), observations)


def test_each_seed_has_its_own_graphs():
    first, again, other = (
        steering_for(it, Observations(0)).exploring("", 9000) for it in (0, 0, 1)
    )
    assert first.graph == again.graph != other.graph


def test_two_situations_that_never_met_are_brought_together():
    def share_with_both_traits(observations):
        parts = set(steering_for(0, observations).exploring("", 400_000).origins)
        both = [it.recipe.lock is Lock.PINS and it.recipe.rivals is Rivals.IN_TURN for it in parts]
        return sum(both) / len(both)

    seen = Observations(0)
    for situation, recipe in {
        Situation.LATE_CLUSTER: Recipe(20, lock=Lock.PINS),
        Situation.ABSORBED_IN_TURN: Recipe(20, rivals=Rivals.IN_TURN),
    }.items():
        seen.sightings.begin_run([steering_for(1, seen).part(recipe)])
        seen.reach(situation, 20)
        seen.sightings.end_step(0)
    assert share_with_both_traits(seen) > 0.05 > share_with_both_traits(Observations(0))
