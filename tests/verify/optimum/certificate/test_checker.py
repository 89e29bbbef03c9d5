import copy
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

from atompivot import Graph, InputError, read_graph
from atompivot_verify.instances.builders import flipped, random_graph, relabelled
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.optimum import RejectedCertificateError, certified_bound, optimum
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from atompivot_verify.optimum.certificate.checker import certificate_header
from atompivot_verify.optimum.certificate.files import read_certificate

FIXTURES = Path(__file__).parent / "fixtures"
GRAPH = read_graph(FIXTURES / "graph.gr")
PATH = Graph(4, [(0, 1), (1, 2), (2, 3)])


@pytest.fixture
def certificate():
    return read_certificate(str(FIXTURES / "certificate-v1.json"))


def steps(proof, kind=None):
    for step in proof:
        if kind in (None, step["step"]):
            yield step
        yield from steps(step.get("proof", []), kind)


def claim(graph, bound, proof):
    return certificate_header(graph) | {"lower_bound": bound, "proof": proof}


def bound_step(inequalities, value, *, denominator=1, together=(), apart=()):
    fields = {"denominator": denominator, "value": value, "inequalities": inequalities}
    return {"step": "bound", **fields, "together": list(together), "apart": list(apart)}


def tolls_step(*amounts):
    return {"step": "tolls", "amounts": list(amounts)}


def test_a_version_1_file_with_every_kind_of_step_proves_the_optimum(certificate):
    kinds = {step["step"] for step in steps(certificate["proof"])}
    assert kinds == {"part", "merge", "far", "bound", "branch"}
    assert certified_bound(GRAPH, certificate) == brute_force_cost(GRAPH)


def test_a_version_2_file_proves_its_bound():
    cycle = Graph(2001, [(v, (v + 1) % 2001) for v in range(2001)])
    stored = read_certificate(str(FIXTURES / "certificate-v2.json.gz"))
    assert stored["version"] == 2
    assert any(steps(stored["proof"], "far"))
    assert certified_bound(cycle, stored) == 999


def test_a_version_3_file_proves_its_bound_and_no_more_however_it_is_changed():
    graph = read_graph(FIXTURES / "hubs.gr")
    stored = read_certificate(str(FIXTURES / "certificate-v3.json"))
    assert {"tolls", "matching", "bound"} <= {step["step"] for step in steps(stored["proof"])}
    best = certified_bound(graph, stored)
    assert (stored["version"], best) == (3, optimum(graph).cost)
    for toll in (toll for step in steps(stored["proof"], "tolls") for toll in step["amounts"]):
        for change in -1, 1:
            toll[1] += change
            proof = copy.deepcopy(stored["proof"])
            for step in steps(proof, "bound"):
                step["value"] = -1
            assert (proved(graph, proof) or 0) <= best
            toll[1] -= change


def test_a_matching_step_is_taken_on_exactly_the_graphs_without_triangles():
    for graph in graphs_up_to(7):
        has_triangle = any(
            set(graph.adjacent(u)) & set(graph.adjacent(v)) for u, v in graph.edges()
        )
        granted = proved(graph, [MATCHING])
        assert (granted is None) == has_triangle
        assert has_triangle or graph.m - graph.n // 2 <= granted <= brute_force_cost(graph)


def test_a_higher_bound_is_rejected(certificate):
    certificate["lower_bound"] += 1
    with pytest.raises(RejectedCertificateError, match="proves only"):
        certified_bound(GRAPH, certificate)


@pytest.mark.parametrize(
    ("field", "change", "cause"),
    [
        (0, lambda y: 2 * y, "multipliers give"),
        (0, lambda y: -y, "is negative"),
        (0, float, "an integer"),
        (3, lambda side: side - 1, "is not valid"),
        (1, lambda centres: [*centres, centres[0]], "is not valid"),
        (2, lambda leaves: [*leaves, 99], "vertex 99"),
    ],
)
def test_a_changed_inequality_is_rejected(certificate, field, change, cause):
    row = max(next(steps(certificate["proof"], "bound"))["inequalities"])
    row[field] = change(row[field])
    with pytest.raises(RejectedCertificateError, match=cause):
        certified_bound(GRAPH, certificate)


@pytest.mark.parametrize(
    "other", [flipped(GRAPH, [(0, 1)]), relabelled(GRAPH, range(GRAPH.n)[::-1])]
)
def test_another_graph_is_rejected_even_under_its_own_digest(certificate, other):
    with pytest.raises(RejectedCertificateError, match="another graph"):
        certified_bound(other, certificate)
    with pytest.raises(RejectedCertificateError):
        certified_bound(other, certificate | certificate_header(other))


def test_a_branch_without_its_proof_is_rejected(certificate):
    for step in steps(certificate["proof"], "branch"):
        step["proof"] = []
    with pytest.raises(RejectedCertificateError, match="proves only"):
        certified_bound(GRAPH, certificate)


FAR = {"step": "far"}
MATCHING = {"step": "matching"}
FIRST_EDGE = {"step": "part", "vertices": [1, 2], "proof": []}


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        ([{"step": "merge", "pairs": [[1, 4]]}], "no rule merges"),
        ([FAR, {"step": "merge", "pairs": [[1, 2]]}], "no rule merges"),
        ([FIRST_EDGE, FIRST_EDGE], "not in the part"),
        ([FIRST_EDGE], "proves only 0"),
        ([FAR, bound_step([], 3, apart=[[1, 2], [3, 4]])], "proves only 0"),
        ([FAR, bound_step([], 3, together=[[2, 3]])], "proves only 1"),
        ([bound_step([], 3, apart=[[1, 2]])], "before any far step"),
        ([FAR, {"step": "branch", "pair": [1, 4], "proof": []}], "already settled"),
        ([bound_step([], -3, denominator=-1)], "not positive"),
        ([FAR] * 101, "too many far steps"),
        ([tolls_step()] * 101, "too many far steps"),
        ([tolls_step([2, -1])], "is negative"),
        ([tolls_step([2, 1, 1])], "not .vertex, amount"),
        ([tolls_step([2, 0.5])], "an integer"),
        ([tolls_step([5, 1])], "not in the part"),
        ([tolls_step([2, 1], [3, 1])], "proves only 1"),
        ([tolls_step([2, 1], [3, 1]), bound_step([], 0)], "the value 2, not 0"),
        ([tolls_step([2, 1], [3, 1]), bound_step([[1, [], [2], 0]], 1)], "the value 2, not 1"),
        ([tolls_step([2, 1]), {"step": "merge", "pairs": [[3, 4]]}], "no rule merges"),
        ([{"step": "merge", "pairs": [[1, 2]]}, MATCHING], "a merged group"),
        ([{"step": "trust me"}], "not a kind of step"),
    ],
)
def test_each_reduction_is_verified(proof, cause):
    with pytest.raises(RejectedCertificateError, match=cause):
        certified_bound(PATH, claim(PATH, 2, proof))


def test_fixing_a_pair_against_its_residual_earns_nothing():
    square, proof = flipped(PATH, [(0, 3)]), [FAR, bound_step([], 4, together=[[1, 3]])]
    with pytest.raises(RejectedCertificateError, match="proves only 0"):
        certified_bound(square, claim(square, 1, proof))


def test_a_far_step_excuses_a_load_on_far_pairs_only():
    # The inequality is the path a–b–c with multiplier 2, which overloads the non-edge a, c.
    overload = [[2, [2], [1, 3], 1]]
    assert certified_bound(PATH, claim(PATH, 0, [FAR, bound_step(overload, 3)])) == 0
    square = flipped(PATH, [(0, 3)])
    for graph, proof in (PATH, [bound_step(overload, 3)]), (square, [FAR, bound_step(overload, 4)]):
        with pytest.raises(RejectedCertificateError, match="multipliers give"):
            certified_bound(graph, claim(graph, 0, proof))


def test_a_merged_group_stays_apart_from_what_either_half_was_apart_from():
    for settled in [], [bound_step([], 4, apart=[[1, 3]])]:
        graph = flipped(PATH, [(0, 3)]) if settled else PATH
        for first in [1, 2], [2, 3]:
            inner = [{"step": "branch", "pair": [1, 3], "proof": []}]
            proof = [FAR, *settled, {"step": "branch", "pair": first, "proof": inner}]
            with pytest.raises(RejectedCertificateError, match="already settled"):
                certified_bound(graph, claim(graph, 0, proof))


def test_version_2_takes_a_far_step_on_a_large_graph():
    n = 5001
    cycle = Graph(n, [(v, (v + 1) % n) for v in range(n)])
    paths = [[1, [v + 1], [(v - 1) % n + 1, (v + 1) % n + 1], 1] for v in range(n)]
    certificate = claim(cycle, 2501, [FAR, bound_step(paths, n, denominator=2)])
    assert certificate["version"] == 2
    assert certified_bound(cycle, certificate) == 2501
    with pytest.raises(RejectedCertificateError, match="proves only 2501"):
        certified_bound(cycle, certificate | {"lower_bound": 2502})
    paths.pop()
    with pytest.raises(RejectedCertificateError, match="multipliers give"):
        certified_bound(cycle, certificate)


@pytest.mark.parametrize("key", ["lower_bound", "proof", "graph", "version"])
def test_a_deeply_nested_value_is_refused_without_recursion(certificate, key):
    for _ in range(10_000):
        certificate[key] = [certificate[key]]
    with pytest.raises(InputError if key == "version" else RejectedCertificateError):
        certified_bound(GRAPH, certificate)


def proved(graph, proof):
    """The bound that the checker grants, with each step's value put right; None if it refuses."""
    while True:
        try:
            certified_bound(graph, claim(graph, 10**6, proof))
        except RejectedCertificateError as rejection:
            if found := re.search(r"proves only (-?\d+)", str(rejection)):
                return int(found[1])
            if not (found := re.search(r"the value (\d+), not -1", str(rejection))):
                return None
            next(s for s in steps(proof, "bound") if s["value"] == -1)["value"] = int(found[1])


def random_step(rng, n, with_tolls):
    def some(k):
        return rng.sample(range(1, n + 1), k)

    star = some(rng.randint(3, 4))
    pairs = {rng.choice(["together", "apart"]): [some(2) for _ in range(rng.randint(0, 2))]}
    tolls = [[v, rng.randint(1, 2)] for v in some(rng.randint(0, 2))] if with_tolls else []
    return rng.choice(
        [
            {"step": "merge", "pairs": [some(2)]},
            {"step": "far"},
            *([MATCHING, tolls_step(*tolls)] if with_tolls else []),
            {"step": "part", "vertices": some(rng.randint(1, n)), "proof": []},
            {"step": "branch", "pair": some(2), "proof": []},
            bound_step([[rng.randint(1, 2), star[:1], star[1:], 1]], -1, denominator=2, **pairs),
        ]
    )


@pytest.mark.parametrize(("with_tolls", "least_tight"), [(False, 30), (True, 15)])
def test_no_random_proof_gets_above_the_optimum(with_tolls, least_tight):
    rng, tight = random.Random(0), 0
    for seed in range(150):
        graph, proof, bound = random_graph(rng.randint(4, 6), 0.6, seed=seed), [], 0
        for _ in range(40):
            longer = copy.deepcopy(proof)
            nested = [step["proof"] for step in steps(longer) if "proof" in step]
            rng.choice([longer, *nested]).append(random_step(rng, graph.n, with_tolls))
            if (granted := proved(graph, longer)) is not None:
                proof, bound = longer, granted
                assert bound <= brute_force_cost(graph)
        tight += 0 < bound == brute_force_cost(graph)
    assert tight >= least_tight


@pytest.mark.parametrize("junk", [None, True, 1.5, "1", [], [[]], {}, -1, 10**400])
def test_any_field_may_be_junk_without_a_crash(certificate, junk):
    best, rejected = certificate["lower_bound"], 0
    for step in steps(certificate["proof"]):
        for key, old in list(step.items()):
            step[key] = junk
            try:
                assert certified_bound(GRAPH, certificate) == best
            except RejectedCertificateError:
                rejected += 1
            step[key] = old
    assert rejected > 10


@pytest.mark.parametrize("change", [{"version": 4}, {"version": True}, {"format": "other"}])
def test_an_unknown_document_is_bad_input(certificate, change):
    with pytest.raises(InputError, match=r"^proof\.json: "):
        certified_bound(GRAPH, certificate | change, source="proof.json")


def test_the_checker_loads_no_solver():
    program = "import sys, atompivot_verify.optimum.certificate; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"scipy", "pulp", "highspy"} & set(loaded)
