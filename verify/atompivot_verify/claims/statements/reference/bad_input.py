"""What the reference must refuse, and the nearest calls that it must accept."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import atompivot
from atompivot import AtomFinder, Graph, InputError, Parameters
from atompivot.algorithm import checking
from atompivot.algorithm.remaining_graph import RemainingGraph
from atompivot_verify.claims import suites
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.claims.statements.reference.agreement import agrees
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.spec.randomness import SpecifiedChooser

_ACCEPTED = "accepted"
_ONE = Fraction(1)


def _path() -> Graph:
    return Graph(3, [(0, 1), (1, 2)])


def _finder_without(v: int) -> AtomFinder:
    finder = AtomFinder(_path(), seed=0)
    finder.delete_vertices([v])
    return finder


def _check_as_printed() -> bool:
    return checking.check(RemainingGraph(_path()), 1, suites.PAPER, SpecifiedChooser(0))


# Each call, and words that its error must have.
_CALLS: tuple[tuple[Callable[[], object], str], ...] = (
    (lambda: Graph(-1), "n=-1 must not be negative"),
    (lambda: Graph(3, [(0, 3)]), "(0, 3) has an end outside 0 … 2"),
    (lambda: Graph(3, [(3, 0)]), "(3, 0) has an end outside"),
    (lambda: Graph(3, [(-1, 0)]), "(-1, 0) has an end outside"),
    (lambda: Graph(3, [(0, -1)]), "(0, -1) has an end outside"),
    (lambda: Graph(2, names="aa"), "2 different names, not 1 in 2"),
    (lambda: Graph(2, names="aab"), "2 different names, not 2 in 3"),
    (lambda: Graph(2, names=range(3)), "2 different names, not 3 in 3"),
    (lambda: atompivot.cost(_path(), [[0, 1]]), "each of the 3 vertices exactly once"),
    (lambda: atompivot.cost(_path(), [[0, 1], [1, 2]]), "exactly once"),
    (lambda: atompivot.is_good(_path(), [3], _ONE), "holds 3, which is outside 0 … 2"),
    (lambda: atompivot.is_good_on_average(_path(), [-1], _ONE), "holds -1"),
    (lambda: atompivot.clean(_path(), [3], alpha=_ONE, beta=_ONE), "holds 3"),
    (lambda: Parameters(0), "epsilon=0 must lie strictly between"),
    (lambda: Parameters("0.01", delta="0.5"), "delta=0.5 must lie strictly between"),
    (lambda: Parameters("0.01", delta="0.499"), _ACCEPTED),
    (lambda: Parameters("0.1", gamma="x"), "gamma='x' is not a number"),
    (lambda: Parameters("1/0"), "epsilon='1/0' is not a number"),
    (lambda: Parameters("1e-9999"), "is not a number in range"),
    (lambda: Parameters("1/5", delta="1/5", gamma="5/24"), "give β = 1,"),
    (lambda: Parameters("1/5", delta="1/5", gamma="1/5"), _ACCEPTED),
    (lambda: Parameters(alpha="0.1"), "give epsilon, or both alpha and beta"),
    (lambda: Parameters(alpha="0.1", beta=1), "beta=1 must be below 1"),
    (lambda: Parameters("0.1", beta=1), "beta=1 must be below 1"),
    (lambda: Parameters(alpha="0.001", beta="0.1"), "are too small for delta=1/2000"),
    (lambda: Parameters("0.1", alpha="0.2"), "alpha=0.2 must be at least 0.2248"),
    (lambda: Parameters("0.1", margin="-0.1"), "margin=-0.1 must be at least 0"),
    (lambda: Parameters("0.1", margin="1e400"), "margin=1e400 must be at most 100"),
    (lambda: atompivot.cluster(_path(), seed=-1), "seed=-1 must not be negative"),
    (lambda: atompivot.cluster(_path(), algorithm="x"), "algorithm='x' is not one of"),
    (lambda: atompivot.cluster(_path(), preset="x"), "preset='x' is not one of"),
    (lambda: atompivot.cluster(_path(), schedule="x"), "schedule='x' is not one of"),
    (lambda: atompivot.cluster(_path(), inclusion="x"), "inclusion='x' is not one of"),
    (lambda: atompivot.read_graph("no such folder/graph.gr"), "no such folder/graph.gr: "),
    (lambda: _finder_without(0).delete_vertices([0]), "vertex 0 is not in the remaining graph"),
    (lambda: _finder_without(2).delete_vertices([2]), "vertex 2 is not"),
    (lambda: _finder_without(0).delete_vertices([3]), "vertex 3 is not"),
    (lambda: _finder_without(0).delete_vertices([-1]), "vertex -1 is not"),
    (lambda: _finder_without(0).delete_edge(0, 1), "edge (0, 1) is not in the remaining graph"),
    (lambda: _finder_without(0).delete_edge(1, 0), "edge (1, 0) is not"),
    (lambda: _finder_without(0).delete_edge(1, 1), "edge (1, 1) is not"),
    (lambda: _finder_without(0).delete_edge(-1, 1), "edge (-1, 1) is not"),
    (lambda: _finder_without(0).delete_edge(2, 1), _ACCEPTED),
    (_check_as_printed, "past the limit of 1e+08"),
    (
        lambda: atompivot.cluster(_path(), schedule="paper", preset=Parameters(0.1, gamma=1e-5)),
        "over 1e+12 trials",
    ),
)


def check_refusals(case: Case) -> Iterator[Comparison]:
    for number, (call, words) in enumerate(_CALLS, 1):
        try:
            call()
            outcome = _ACCEPTED
        except InputError as error:
            outcome = str(error)
        yield agrees(f"the answer to call {number}", words if words in outcome else outcome, words)
    for source, line, place in ((None, None, ""), ("f", None, "f: "), ("f", 2, "f:2: ")):
        message = str(InputError("cause", source=source, line=line))
        yield agrees("an error's message", message, f"{place}cause")


CLAIMS = (
    Claim(
        id="reference/bad-input",
        title="Bad input is refused",
        statement="A call just outside what a function takes raises InputError with its cause.",
        nontrivial="always",
        check=check_refusals,
        suites=(suites.SEED_ONLY,),
        shrinks=False,
    ),
)
