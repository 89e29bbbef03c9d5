import pytest

from atompivot_verify.conformance.subjects.stopwatch import Stopwatch


@pytest.mark.parametrize(
    ("seconds", "cpu_seconds", "alone"),
    [(4, 1, 1), (1, 4, 1), (30, 0, 5)],
    ids=["a busy machine", "several threads", "work done elsewhere"],
)
def test_the_time_on_an_idle_machine(seconds, cpu_seconds, alone):
    assert Stopwatch(seconds, cpu_seconds).idle_machine_seconds == alone
