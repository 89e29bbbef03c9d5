"""What a claim is, and what it is tried on."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from random import Random

from atompivot import PRESETS, Graph, Parameters
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.proofs.verdicts import ClaimVerdict, Proof

GIVEN_FAMILY = "given"
SOLVER_SECONDS = 60.0


@dataclass(frozen=True, eq=False)
class Case:
    """All that a check may depend on. ``time_limit`` is in seconds, for each optimum.

    Cases compare by identity, so what claims cache about one never outlives the run that made it.
    """

    graph: Graph
    parameters: Parameters = PRESETS["paper"]
    seed: int = 0
    family: str = GIVEN_FAMILY
    time_limit: float = SOLVER_SECONDS


CaseCheck = Callable[[Case], Iterable[Comparison]]


@dataclass(frozen=True)
class Suite:
    """A source of cases. Claims that share one see each case together, and share its work.

    ``generate`` takes a generator and whether the profile is ``full``. A user's graph of at most
    ``max_vertices`` is tried at each of ``given_at``. ``prepare`` is slow generation, left to the
    workers, and ``batch`` cases make one task. ``prefetch`` sees a task's cases first.
    """

    name: str
    generate: Callable[[Random, bool], Iterable[Case]]
    batch: int
    given_at: tuple[Parameters, ...] = ()
    max_vertices: int = 0
    prepare: Callable[[Case], Case] | None = None
    prefetch: Callable[[Sequence[Case]], None] | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Claim:
    """A statement with the means to judge it.

    It is proved by ``proofs``, together with those of the claims that it ``rests_on``, and tested
    by ``check`` on the cases of ``suites``. A statement that is ``false`` is expected to be
    refuted, by its proof or on its ``counterexample``. In a run with Coq, its ``theorems`` prove it
    on their own; one that ``needs_coq`` is left out of other runs.
    """

    id: str
    statement: str
    title: str = ""
    section: int | None = None  # of the paper; a conjecture has none
    nontrivial: str = ""
    check: CaseCheck | None = None
    suites: tuple[Suite, ...] = ()
    proofs: tuple[Proof, ...] = ()
    theorems: tuple[CoqTheorem, ...] = ()
    needs_coq: bool = False
    rests_on: tuple[str, ...] = ()
    false: bool = False
    counterexample: Case | None = None
    cited_from: str | None = None
    shrinks: bool = True
    after_deletions: bool = False  # its comparisons speak of what remains of the case's graph

    @property
    def expected(self) -> ClaimVerdict:
        if self.false:
            return ClaimVerdict.REFUTED
        return ClaimVerdict.PROVED if self.proofs else ClaimVerdict.HOLDS
