import json
import math
import operator
from fractions import Fraction
from pathlib import Path

import jsonschema
import pytest

import atompivot
from atompivot import Graph
from atompivot.algorithm.atom_step import expand, inclusion_probabilities
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot_verify.vectors import schema, vectors
from support import run_cli

VERSION_1 = json.loads((Path(__file__).parent / "vectors-1.json").read_text(encoding="utf-8"))
GROUPS = ("cost", "goodness", "clean", "expansion", "inclusion")


def cases(group):
    return pytest.mark.parametrize("case", vectors("wide")[group], ids=operator.itemgetter("id"))


def graph_of(case):
    return Graph(case["graph"]["n"], [(u - 1, v - 1) for u, v in case["graph"]["edges"]])


def members(names):
    return frozenset(v - 1 for v in names)


def case_named(group, name):
    [case] = (it for it in vectors()[group] if it["id"] == name)
    return case


def test_the_command_exports_vectors_that_fit_its_schema(tmp_path):
    assert run_cli("vectors", "-o", tmp_path / "v.json").returncode == 0
    exported = json.loads((tmp_path / "v.json").read_text(encoding="utf-8"))
    jsonschema.validate(exported, json.loads(run_cli("vectors", "--schema").stdout))
    assert exported == vectors()


@pytest.mark.parametrize("group", GROUPS)
def test_published_cases_never_change(group):
    current = vectors()[group]
    assert all(case in current for case in VERSION_1[group])
    assert len({case["id"] for case in current}) == len(current)


@pytest.mark.parametrize("change", [{"alpha": 0.3}, {"alpha": "3/0"}, {"expected": [0]}, {"x": 1}])
def test_the_schema_rejects_a_damaged_case(change):
    damaged = {**VERSION_1, "clean": [{**VERSION_1["clean"][0], **change}]}
    assert not jsonschema.Draft202012Validator(schema()).is_valid(damaged)


@cases("cost")
def test_the_reference_agrees_on_cost(case):
    assert atompivot.cost(graph_of(case), list(map(members, case["clusters"]))) == case["expected"]


@cases("goodness")
def test_the_reference_agrees_on_goodness(case):
    arguments = graph_of(case), members(case["cluster"]), Fraction(case["epsilon"])
    assert atompivot.is_good(*arguments) == case["expected"]["good"]
    assert atompivot.is_good_on_average(*arguments) == case["expected"]["good_on_average"]


@cases("clean")
def test_the_reference_agrees_on_clean(case):
    bounds = {name: Fraction(case[name]) for name in ("alpha", "beta")}
    kept = atompivot.clean(graph_of(case), members(case["cluster"]), **bounds)
    assert kept == members(case["expected"])


@cases("expansion")
def test_the_reference_agrees_on_expansion(case):
    graph = RemainingGraph(graph_of(case))
    absorbed = expand(graph, members(case["core"]), 2 * Fraction(case["epsilon_prime"]))
    assert frozenset(absorbed) in map(members, case["expected"])


@cases("inclusion")
def test_the_reference_agrees_on_inclusion(case):
    chances = inclusion_probabilities(RemainingGraph(graph_of(case)), members(case["atom"]))
    for entry in case["expected"]:
        assert chances.get(entry["vertex"] - 1, 0) == Fraction(entry["probability"])


def test_values_worked_out_from_the_definitions():
    assert case_named("cost", "both-kinds")["expected"] == 3
    assert case_named("clean", "beta-on-threshold")["expected"] == list(range(3, 11))
    assert case_named("expansion", "chain")["expected"] == [[11, 12]]
    assert case_named("expansion", "rivals")["expected"] == [[11], [12]]
    assert case_named("inclusion", "half")["expected"][0] == {"vertex": 11, "probability": "1/3"}


def flaws_of(case):
    graph, cluster = graph_of(case), members(case["cluster"])
    return {u + 1: len(graph.neighbourhood(u) ^ cluster) for u in sorted(cluster)}


def as_float(text):
    return float(Fraction(text))


# A comparison "count ≤ share × size", as it is often got wrong.
SLIPS = {
    "on-threshold": lambda count, share, size: count < Fraction(share) * size,
    "past-threshold": lambda count, share, size: count <= Fraction(share) * size + 1,
    "rounded-up": lambda count, share, size: count <= math.ceil(Fraction(share) * size),
    "float": lambda count, share, size: count <= as_float(share) * size,
}


@pytest.mark.parametrize("name", SLIPS)
def test_each_threshold_case_catches_its_slip(name):
    within = SLIPS[name]
    case = case_named("goodness", name)
    flaws = flaws_of(case)
    assert within(max(flaws.values()), case["epsilon"], len(flaws)) != case["expected"]["good"]

    case = case_named("clean", f"alpha-{name}")
    flaws = flaws_of(case)
    assert [u for u in flaws if within(flaws[u], case["alpha"], len(flaws))] != case["expected"]

    if name != "rounded-up":
        case = case_named("goodness", f"average-{name}")
        verdict = within(sum(flaws_of(case).values()), case["epsilon"], 10**2)
        assert verdict != case["expected"]["good_on_average"]


def test_the_other_float_cases_are_ties_that_floats_get_wrong():
    case = case_named("clean", "beta-float")
    assert len(case["expected"]) == 3 < (1 - as_float(case["beta"])) * 10

    case = case_named("expansion", "float")
    near, core = graph_of(case).neighbourhood(10), members(case["core"])
    alpha_v, beta_v = len(near - core) / 10, len(near & core) / 10
    assert beta_v > 1 - beta_v + alpha_v + 2 * as_float(case["epsilon_prime"])
    assert case["expected"] == [[]]


def test_a_preset_adds_cases_on_either_side_of_its_thresholds():
    exported = json.loads(run_cli("vectors", "--preset", "wide").stdout)
    jsonschema.validate(exported, schema())
    added = {
        group: [len(it["expected"][0] if group == "expansion" else it["expected"]) for it in cases]
        for group in ("clean", "expansion")
        for cases in [exported[group][len(vectors()[group]) :]]
    }
    assert added == {"clean": [40, 39, 34, 0], "expansion": [0, 1]}
