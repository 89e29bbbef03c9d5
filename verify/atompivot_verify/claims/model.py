"""What a claim is, and what it is tried on."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from random import Random

from atompivot import PRESETS, Graph, Parameters
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.proofs.verdicts import ClaimVerdict, Proof

GIVEN_FAMILY = "given"
SEARCH_FAMILY = "hypothesis"
HUNT_FAMILY = "search"
SOLVER_SECONDS = 60.0


@dataclass(frozen=True, eq=False)
class Case:
    """All that a check may depend on.

    Each optimum has ``time_limit`` seconds, and goes through PuLP if there is a ``solver``. Only a
    user's graph has a ``name``. One that ``is_sized`` is its family's draw for these parameters.
    One from the search has an ``origin``, which describes it.
    Cases compare by identity, so what claims cache about one never outlives the run that made it.
    """

    graph: Graph
    parameters: Parameters = PRESETS["paper"]
    seed: int = 0
    family: str = GIVEN_FAMILY
    time_limit: float = SOLVER_SECONDS
    solver: str | None = None
    name: str = ""
    is_sized: bool = False
    origin: str = ""

    @property
    def description(self) -> str:
        named = f" ({self.name})" if self.name else ""
        return f"{self.family} graph with {self.graph.n} vertices{named}"


class SkippedCaseError(Exception):
    """A check does not take this case, for the reason given. The result names both."""


CaseCheck = Callable[[Case], Iterable[Comparison]]


@dataclass(frozen=True)
class Suite:
    """A source of cases. Claims that share one see each case together, and share its work.

    ``generate`` takes a generator and whether the profile is ``full``. A user's graph within the
    limits is tried at each of ``given_at``, and the search's there or else at ``searched_at``.
    ``batch`` cases make one task, and ``prefetch`` sees them first. Suites run in the order of
    their rough cost in ``seconds``. One that ``keeps_parameters`` is of no use at any others, so
    ``--preset`` leaves it alone.
    """

    name: str
    generate: Callable[[Random, bool], Iterable[Case]]
    batch: int
    given_at: tuple[Parameters, ...] = ()
    max_vertices: int | None = None
    max_edges: int | None = None
    prefetch: Callable[[Sequence[Case]], None] | None = None
    seconds: float = 10
    keeps_parameters: bool = False
    searched_at: tuple[Parameters, ...] = ()

    def excess(self, graph: Graph) -> str | None:
        """Why a user's graph is too large, if it is."""
        if self.max_vertices is not None and graph.n > self.max_vertices:
            return f"it has more than {self.max_vertices:,} vertices"
        if self.max_edges is not None and graph.m > self.max_edges:
            return f"it has more than {self.max_edges:,} edges"
        return None


@dataclass(frozen=True)
class HypothesisSearch:
    """A run of Hypothesis on graphs of one of the shapes in ``running/searching``."""

    shape: str
    examples: int
    parameters: Parameters = PRESETS["paper"]
    seconds: float = 12

    @property
    def family(self) -> str:
        return f"{SEARCH_FAMILY}/{self.shape}"


class Erratum(StrEnum):
    """How much it says against the paper that a statement is false."""

    ERROR = "error"
    SLIP = "slip"
    REPEAT = "repeat of an error"
    READING = "stricter reading of ours"


@dataclass(frozen=True, eq=False, kw_only=True)
class Claim:
    """A statement with the means to judge it.

    It is proved by ``proofs``, together with those of the claims that it ``rests_on``, and tested
    by ``check`` on the cases of ``suites`` and ``searches``. A statement with an ``erratum`` is
    expected to be refuted, by its proof or on its ``counterexample``. In a run with Coq, its
    ``theorems`` prove it on their own; one that ``needs_coq`` is left out of other runs.

    Where ``check`` is too slow for the search, the claim is ``steered_by`` a quicker one. A claim
    that is not registered reaches workers if they can ``rebuild`` it, as from a user's ``file``.
    """

    id: str
    statement: str
    title: str = ""
    section: int | None = None  # of the paper, if the statement is from there
    nontrivial: str = ""
    check: CaseCheck | None = None
    suites: tuple[Suite, ...] = ()
    searches: tuple[HypothesisSearch, ...] = ()
    steered_by: CaseCheck | None = None
    is_conjecture: bool = False
    rebuild: "Callable[[], Claim] | None" = None
    file: str | None = None
    proofs: tuple[Proof, ...] = ()
    theorems: tuple[CoqTheorem, ...] = ()
    needs_coq: bool = False
    rests_on: tuple[str, ...] = ()
    erratum: Erratum | None = None
    counterexample: Case | None = None
    cited_from: str | None = None
    shrinks: bool = True
    after_deletions: bool = False  # its comparisons speak of what remains of the case's graph

    @property
    def false(self) -> bool:
        return self.erratum is not None

    @property
    def expected(self) -> ClaimVerdict:
        if self.false:
            return ClaimVerdict.REFUTED
        return ClaimVerdict.PROVED if self.proofs else ClaimVerdict.HOLDS
