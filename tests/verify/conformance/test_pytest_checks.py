import pytest

from atompivot import InputError
from atompivot_verify.conformance import parametrize_with_checks
from verify.conformance.correct import Pivot


def singletons(graph, seed):
    return [[v] for v in range(graph.n)]


@parametrize_with_checks(Pivot.trace, kind="pivot", emits="trace", max_vertices=100)
def test_pivot(check):
    check()


def test_only_the_failed_check_fails_and_says_why():
    mark = parametrize_with_checks(singletons, kind="exact", max_vertices=3)
    cases = {case.id: case.values[0] for case in mark.args[1]}
    assert list(cases) == ["runs", "valid-clustering", "optimal"]
    cases["valid-clustering"]()
    with pytest.raises(pytest.fail.Exception, match=r"singletons\(Graph\(2, \[\(0, 1\)\]\), \d+\)"):
        cases["optimal"]()


def test_an_expected_failure_carries_its_reason():
    mark = parametrize_with_checks(singletons, kind="exact", expected_failures={"optimal": "lazy"})
    [xfail] = mark.args[1][-1].marks
    assert xfail.kwargs == {"reason": "lazy", "strict": True}
    with pytest.raises(InputError, match="'optimum'"):
        parametrize_with_checks(singletons, kind="exact", expected_failures={"optimum": "lazy"})
