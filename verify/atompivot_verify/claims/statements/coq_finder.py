"""That Coq's finder and the reference's examine the same vertices at the same times.

Clusterings alone hardly show when a vertex wakes, and the algorithm never deletes a single edge.
"""

from collections.abc import Iterator
from random import Random

from atompivot import PRESETS, Parameters
from atompivot.base.randomness import SeededChooser
from atompivot_verify.claims.model import Case, Claim, Suite
from atompivot_verify.claims.quantities.layers import EARLY_TABLES, default_finder_rounds
from atompivot_verify.instances import builders, gadgets
from atompivot_verify.instances.adversaries import Deletion, after
from atompivot_verify.probability.comparison import Comparison, UnsettledError, equal
from atompivot_verify.proofs.coq.model import FinderRound, model_finder_rounds
from atompivot_verify.proofs.coq.toolchain import CoqError
from atompivot_verify.spec.definitions import Neighbourhoods, neighbourhoods_of

_DELETIONS = 40
_LOW_DEGREE = 8
# With a large δ a vertex sleeps through several deletions.
_PARAMETERS = (
    PRESETS["paper"],
    Parameters("0.02", delta="0.1"),
    Parameters("0.01", delta="0.2"),
    PRESETS["wide"],
)


def _deletions(case: Case) -> list[tuple[int, int]]:
    """Mostly edges, as pairs (u, v), and some vertices, as pairs (v, v)."""
    rng, chosen = Random(case.seed), list[tuple[int, int]]()
    around: Neighbourhoods = neighbourhoods_of(case.graph)
    while around and len(chosen) < _DELETIONS:
        u = rng.choice(sorted(around))
        v = u if rng.randrange(4) == 0 else rng.choice(sorted(around[u]))
        chosen.append((u, v))
        around = after(around, _as_deletion(u, v))
    return chosen


def _as_deletion(u: int, v: int) -> Deletion:
    return frozenset({v}) if u == v else (u, v)


def check_same_rounds(case: Case) -> Iterator[Comparison]:
    for screen_above in (case.graph.n, _LOW_DEGREE):
        yield from _same_rounds(case, screen_above)


def _same_rounds(case: Case, screen_above: int) -> Iterator[Comparison]:
    deletions = _deletions(case)
    sets_and_edges = (_as_deletion(u, v) for u, v in deletions)
    rounds = default_finder_rounds(
        case.graph, case.parameters, sets_and_edges, SeededChooser(0), screen_above, EARLY_TABLES
    )
    reference = (FinderRound(examined, sorted(core)) for examined, core in rounds)
    try:
        model = model_finder_rounds(case.graph, case.parameters, screen_above, deletions)
    except CoqError as error:
        raise UnsettledError(str(error)) from None
    for number, (ours, coqs) in enumerate(zip(reference, model, strict=True), 1):
        what = f"round {number} differs: the reference has {ours}, and Coq {coqs}"
        woke = number > 1 and bool(ours.examined)
        yield equal(
            int(ours != coqs), 0, what=what if ours != coqs else "rounds differ", nontrivial=woke
        )


def _cases(rng: Random, full: bool) -> Iterator[Case]:
    for parameters in _PARAMETERS * (5 if full else 1):
        for density in (0.6, 0.8):
            seed = rng.getrandbits(32)
            yield Case(builders.random_graph(24, density, seed=seed), parameters, seed, "random")
        # Clean fails at the first few members, and then a screen dismisses the rest.
        clique = gadgets.with_pendants(builders.clique(20), [4] * (int(parameters.beta * 20) + 1))
        yield Case(clique, parameters, seed, "misfits-first")


SUITE = Suite("coq-finder", _cases, batch_size=1)

CLAIMS = (
    Claim(
        id="coq-model/finder",
        title="Coq's finder is the reference's",
        section=4,
        statement="Under vertex and edge deletions, with screening and without, Coq's "
        "finder and the default one examine the same vertices in order, and answer alike.",
        nontrivial="a vertex is examined again",
        check=check_same_rounds,
        suites=(SUITE,),
        needs_coq=True,
        shrinks=False,
        after_deletions=True,
    ),
)
