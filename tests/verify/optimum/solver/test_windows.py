import numpy as np
from scipy.sparse import csr_array

from atompivot_verify.optimum.solver.windows import NOBODY, Windows


def test_each_pair_has_a_window_that_shows_it_and_the_true_x(tiny_windows):
    rng, n = np.random.default_rng(0), 40
    upper = np.triu(rng.random((n, n), np.float32) * (rng.random((n, n)) < 0.3), 1)
    x, labels = upper + upper.T, np.maximum(np.arange(n) // 3, 3) - 3
    windows = Windows(csr_array(upper), labels, rng)
    shown, batches = {}, 0
    for views in windows.views():
        batches += 1
        for i, padded in enumerate(views.groups):
            groups = padded[padded != NOBODY]
            shown[views.first + i] = set(groups)
            assert (views.x[i, : len(groups), : len(groups)] == x[np.ix_(groups, groups)]).all()
            assert (views.place[i, groups] == np.arange(len(groups))).all()
            assert (views.place[i] != NOBODY).sum() == len(groups)
    pairs = np.argwhere(x)
    assert batches > 3
    assert all(set(pair) <= shown[w] for pair, w in zip(pairs, windows.around(pairs), strict=True))
