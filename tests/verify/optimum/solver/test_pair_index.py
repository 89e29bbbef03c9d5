import numpy as np
import pytest

from atompivot_verify.optimum.solver.pair_index import ABSENT, PairIndex


@pytest.mark.parametrize(("n", "count"), [(30, 300), (30, 0), (10**7, 5000)])
def test_each_pair_is_found_at_its_place_and_no_other_is(n, count):
    rng = np.random.default_rng(0)
    ends = rng.choice(n, min(n, 120), replace=False).astype(np.int32)
    asked = rng.permutation([(u, v) for u in ends for v in ends])
    places = PairIndex(n, asked[:count]).places(asked[:, 0], asked[:, 1])
    assert places.tolist() == [*range(count), *[ABSENT] * (len(asked) - count)]
