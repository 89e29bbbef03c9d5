import json

import pytest

from atompivot_verify.cli.program_growth_output import print_program_growth
from atompivot_verify.instances.growth_families import Family
from atompivot_verify.studies.benchmarks.program_scaling import ProgramGrowth, ProgramSize, Usage
from support import run_cli

SMALL = ["bench", "--scaling", "--family", "stars", "--edges", 1000, "--repeats", 1]


def growth(small, large, start_up=0.5):
    sizes = (
        ProgramSize(10, edges, seconds and Usage(seconds, 10**7), Usage(2, 10**8))
        for edges, seconds in ((1000, small), (10_000, large))
    )
    return ProgramGrowth(Family.STARS, start_up, *sizes)


@pytest.mark.parametrize(
    ("small", "large", "shown", "is_steep"),
    [
        (0.6, 1.5, "edges^1.00", False),
        (0.6, 10.5, "edges^2.00", True),
        (0.5, 0.51, "too quick to tell", False),
        (0.6, None, "timed out", True),
    ],
)
def test_growth_leaves_out_start_up(capsys, small, large, shown, is_steep):
    print_program_growth(["mine"], [growth(small, large)], 0, as_json=False)
    row = capsys.readouterr().out.splitlines()[-1]
    assert (shown in row, "FAR FROM LINEAR" in row) == (True, is_steep)


def test_a_programs_own_memory_is_measured():
    hoard = "{ for (i = 0; i < 100; i++) kept[NR, i] = i }"
    done = run_cli(*SMALL, "--json", "--", "awk", hoard)
    [stars] = json.loads(done.stdout)["families"]
    small, large = stars["small"], stars["large"]
    assert (small["edges"], large["edges"]) == (1000, 10_000)
    assert large["usage"]["peak_bytes"] > 2 * small["usage"]["peak_bytes"]
    assert large["speed"] == large["reference"]["seconds"] / large["usage"]["seconds"]


@pytest.mark.parametrize(
    ("command", "says"), [(["./no-such-program"], "cannot run"), (["false"], "exit status 1")]
)
def test_a_program_that_does_not_run_is_bad_input(command, says):
    done = run_cli(*SMALL, "--", *command)
    assert (done.returncode, says in done.stderr) == (2, True)
