import gc

import pytest

from atompivot import InputError, cluster


def test_labels_follow_the_names():
    result = cluster([("x", "a"), ("k", "k"), ("a", "b"), ("b", "x")], seed=0)
    assert result.clusters == [{"x", "a", "b"}, {"k"}]
    assert (result.names, result.labels.tolist()) == (("x", "a", "k", "b"), [0, 0, 1, 0])


def test_the_collector_is_left_as_it_was():
    with pytest.raises(InputError, match="algorithm='best'"):
        cluster([(0, 1)], algorithm="best")
    assert gc.isenabled()
    gc.disable()
    try:
        cluster([(0, 1)])
        assert not gc.isenabled()
    finally:
        gc.enable()
