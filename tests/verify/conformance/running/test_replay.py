import json
from pathlib import Path

import pytest

from atompivot import InputError
from atompivot_verify.conformance.running.replay import replay_validation
from atompivot_verify.failures.files import SavedFailure, load_failure
from support import run_cli

VERSION_1 = Path(__file__).parent / "failure-1.gr"
SINGLETONS = ["awk", '$1 == "p" { for (v = 1; v <= $3; v++) print v, v }']
ONE_CLUSTER = ["awk", '$1 == "p" { for (v = 1; v <= $3; v++) print v, 1 }']


@pytest.mark.parametrize(("program", "status"), [(SINGLETONS, 1), (ONE_CLUSTER, 0), (["false"], 1)])
def test_a_version_1_failure_is_replayed_on_the_given_program(program, status):
    done = run_cli("replay", "--json", VERSION_1, "--", *program)
    assert done.returncode == status
    assert json.loads(done.stdout)["passed"] == (status == 0)


@pytest.mark.parametrize(
    "damage", [{"check": "core-clean"}, {"as": "finder"}, {"seed": "1"}, {"timeout": -1.0}]
)
def test_a_damaged_record_is_bad_input(damage):
    saved = load_failure(VERSION_1)
    damaged = SavedFailure(saved.kind, saved.graph, {**saved.record, **damage}, "f.gr")
    with pytest.raises(InputError, match=r"^f\.gr:1: [a-z]"):
        replay_validation(damaged, SINGLETONS)


def test_a_replay_needs_its_command():
    with pytest.raises(InputError, match="never taken from a file"):
        replay_validation(load_failure(VERSION_1), [])
