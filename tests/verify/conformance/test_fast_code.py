"""Each fault of fast code is run only on the stage of ``quick`` that catches it.

Each test is seeded. Under another seed, a correct variant fails at most once in 10⁶.
"""

from fractions import Fraction

import pytest

from atompivot_verify.conformance import validate, validation
from atompivot_verify.conformance.workloads.plan import plan
from verify.conformance.fast_code import FAULTS, claim_of

# Here an implementation shows that it takes merely good clusters, on which later stages depend.
PREREQUISITE = "thresholds"


@pytest.fixture
def validate_on(fast, monkeypatch):
    def validate_on(variant, *names, **options):
        def stages(*arguments):
            return [it for it in plan(*arguments) if it.builder.name.startswith(names)]

        monkeypatch.setattr(validation, "plan", stages)
        options = {**claim_of(variant), "fail_fast": True, "shrink": False, **options}
        return validate([fast, variant], timeout=600, **options)

    return validate_on


# The top rungs take seconds each, so one stands for them here. fast_code.py runs them all.
TESTED = [it for it, (_, stage) in FAULTS.items() if "1130" not in stage] + ["minhash-above-1024"]


@pytest.mark.parametrize("variant", TESTED)
def test_a_fault_of_fast_code_is_caught(validate_on, variant):
    check, stage = FAULTS[variant]
    needs_good_clusters = stage.startswith(("discards", "expansion", "unlikely"))
    result = validate_on(variant, stage, *([PREREQUISITE] if needs_good_clusters else []))
    assert check in [failure.check for failure in result.failures]


def test_a_correct_parallel_pivot_passes_where_pivots_contend(validate_on):
    result = validate_on("pivot-parallel", "a clique of")
    assert not result.failures
    assert result.runs == 120


def coverage(result):
    return {(it.id, situation): size for it in result.checks for situation, size in it.coverage}


LADDERS = (
    "a late cluster",
    "discards at the limit",
    "expansion and likely neighbours",
    "unlikely neighbours",
)
RUNGS_OF_300 = [f"{ladder}, of size 300" for ladder in LADDERS]


def test_the_coverage_is_what_occurred(validate_on):
    result = validate_on("correct", PREREQUISITE, *RUNGS_OF_300)
    assert not result.failures
    reached = {
        key: size
        for key, size in coverage(result).items()
        if key[0].startswith(("core", "expansion", "inclusion", "no-missed"))
        and "degree" not in key[1]
    }
    assert len(reached) == 15
    assert sum(285 <= size <= 345 for size in reached.values()) >= 12, reached
    assert max(reached.values()) <= 345


def test_what_is_skipped_is_not_counted_as_covered(validate_on):
    reached = coverage(validate_on("skipping", PREREQUISITE, *RUNGS_OF_300))
    assert reached["no-missed-atom", "cluster that deletions made very good"] >= 285
    assert reached["core-clean", "neighbourhood with discards just within β"] < 100


@pytest.mark.parametrize(
    ("variant", "stage", "is_weaker"),
    [
        ("correct", "mostly good clusters", False),
        ("skipping", "mostly good clusters", True),
        ("skipping-large", "mostly good clusters", False),
        ("skipping-large", "unlikely neighbours, of size 300", True),
    ],
)
def test_the_guarantee_follows_what_was_missed(validate_on, monkeypatch, variant, stage, is_weaker):
    # These few stages leave other checks without a verdict.
    monkeypatch.setattr("atompivot_verify.conformance.Validation.passed", True)
    result = validate_on(variant, PREREQUISITE, stage)
    assert not result.failures
    assert result.guarantee == Fraction("2.9991" if is_weaker else "2.99")


def test_each_inclusion_rule_rejects_the_other(validate_on, fast):
    stages = PREREQUISITE, "small atoms with large coins"
    assert not validate_on("correct", *stages, inclusion="majority").failures
    for claimed, real, is_statistical in (
        ("majority", "paper", False),
        ("paper", "majority", True),
    ):
        command = ["env", f"ATOMPIVOT_INCLUSION={real}", fast, "correct"]
        options = {"inclusion": claimed, "fail_fast": True, "shrink": False}
        failure = validate(command, **claim_of("correct"), **options).failures[0]
        assert (failure.check, failure.statistical) == ("inclusion-probability", is_statistical)


def test_a_ladder_ends_where_a_slow_program_would_time_out(validate_on, monkeypatch):
    monkeypatch.setattr("atompivot_verify.conformance.running.batching.Batcher.start_up", -100)
    result = validate_on("correct", "hubs")
    assert (result.runs, result.failures) == (1, ())
    assert "longer than --timeout: hubs, from size 4096." in result.unchecked[0]


def test_without_a_trace_a_pivot_on_a_large_cluster_is_caught(validate_on):
    claim = {"kind": "atom-pivot", "emits": "labels"}
    result = validate_on("pivot-parallel", "a late cluster, of size 600", **claim)
    assert [failure.check for failure in result.failures] == ["atom-whole"]


def test_at_wide_a_program_that_keeps_the_papers_margin_fails(validate_on, fast):
    assert not validate_on("correct", PREREQUISITE, preset="wide").failures
    command = ["env", "ATOMPIVOT_MARGIN=0.2533", fast, "correct"]
    result = validate(command, **claim_of("correct"), preset="wide", fail_fast=True, shrink=False)
    assert [failure.check for failure in result.failures] == ["expansion-complete"]
