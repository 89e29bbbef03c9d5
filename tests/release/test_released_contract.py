"""What a program written against a release may rely on. Later releases may only add to it.

``released_surface.py`` wrote each JSON file here from the release itself. None is ever edited: a
new release adds a file.
"""

import json
from pathlib import Path

import pytest

import released_surface as surface
from atompivot import PRESETS
from atompivot_verify.claims.quantities.context import current

RELEASES = sorted(Path(__file__).parent.glob("*.json"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def release(request):
    return json.loads(request.param.read_text(encoding="utf-8"))


def broken_calls(released, present):
    """The released arguments that a call can no longer pass as it did, and new required ones."""
    by_name = {argument["name"]: argument for argument in present}
    names = {argument["name"] for argument in released}
    broken = [a["name"] for a in released if not still_accepted(a, by_name.get(a["name"]))]
    return broken + [a["name"] for a in present if a["name"] not in names and a["required"]]


def still_accepted(released, present):
    if present is None:
        return False
    lists_kept = all(set(released.get(k, ())) <= set(present.get(k, ())) for k in surface.LISTS)
    same_place = released["position"] in (None, present["position"])
    same_default = released["required"] or (
        not present["required"] and present["default"] == released["default"]
    )
    return lists_kept and same_place and same_default


def broken_by_name(released, present):
    return {
        name: broken
        for name, arguments in released.items()
        if (broken := broken_calls(arguments, present[name]) if name in present else ["gone"])
    }


def test_the_public_names_and_attributes(release):
    assert set(release["names"]) - set(surface.names()) == set()


def test_the_arguments(release):
    present = surface.arguments()
    # Inside a conjecture, None now follows the run. Anywhere else it is the released default.
    outside_a_run = {"preset": current().case.parameters, "time_limit": current().case.time_limit}
    assert outside_a_run == {"preset": PRESETS["paper"], "time_limit": 60}
    following = {"preset": ("expected_cost", "cost_interval")}
    following["time_limit"] = ("first_pivot_step", "optimal_clusterings", "optimal_cost")
    for argument, functions in following.items():
        for name in (f"atompivot_verify.claims.{it}" for it in functions):
            [now] = (it for it in present[name] if it["name"] == argument)
            assert now["default"] in (None, "None")
            now["default"] = {"preset": "paper", "time_limit": "60.0"}[argument]
    assert broken_by_name(release["arguments"], present) == {}


def test_the_flags(release):
    assert broken_by_name(release["flags"], surface.flags()) == {}


def test_the_claim_ids(release):
    assert set(release["claims"]) - set(surface.claim_ids()) == set()


def test_the_clusterings_of_some_seeds(release):
    assert surface.clusterings() == release["clusterings"]


def test_the_json_keys(release, tmp_path):
    assert set(release["json_keys"]) - set(surface.json_keys(tmp_path)) == set()


@pytest.mark.parametrize(
    ("changed", "is_broken"),
    [
        (lambda graph, seed=0, *, refine=False, more=1: None, False),
        (lambda graph=None, seed=0, refine=False: None, False),
        (lambda graph, seed=0: None, True),
        (lambda graph, seed=1, *, refine=False: None, True),
        (lambda graph, *, seed=0, refine=False: None, True),
        (lambda graph, more=1, seed=0, *, refine=False: None, True),
        (lambda graph, seed=0, *, refine: None, True),
        (lambda graph, seed=0, *, refine=False, more: None, True),
    ],
)
def test_a_break_is_noticed_and_an_addition_is_not(changed, is_broken):
    released = surface.arguments_of(lambda graph, seed=0, *, refine=False: None)
    assert bool(broken_calls(released, surface.arguments_of(changed))) == is_broken
