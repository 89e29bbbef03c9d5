"""What a claim is, and what it is tried on."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum
from random import Random

from atompivot import PRESETS, Graph, Parameters
from atompivot_verify.probability.comparison import Comparison
from atompivot_verify.proofs.coq.theorems import CoqTheorem
from atompivot_verify.proofs.verdicts import ClaimVerdict, Proof

GIVEN_FAMILY = "given"  # a user's graphs
SEARCH_FAMILY = "hypothesis"  # those that Hypothesis draws
HUNT_FAMILY = "search"  # those of our own search for the tightest graph, called a hunt in the code
SOLVER_SECONDS = 60.0


@dataclass(frozen=True, eq=False)
class Case:
    """A graph to try a claim on, with all else that a check may depend on.

    Cases compare by identity, so what claims cache about one never outlives the run that made it.
    """

    graph: Graph
    parameters: Parameters = PRESETS["paper"]
    seed: int = 0
    family: str = GIVEN_FAMILY
    _: KW_ONLY
    time_limit: float = SOLVER_SECONDS  # for each optimum
    solver: str | None = None  # PuLP's, for every optimum; None for our own
    name: str = ""  # only a user's graph has one
    is_sized: bool = False  # its family drew it to fit these parameters
    origin: str = ""  # how a hunt built it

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

    ``generate`` makes the built-in cases, from a generator and whether the profile is ``full``.
    """

    name: str
    generate: Callable[[Random, bool], Iterable[Case]]
    _: KW_ONLY
    batch_size: int  # so many cases make one task
    seconds: float = 10  # a rough cost; cheap suites run first
    prefetch: Callable[[Sequence[Case]], None] | None = None  # sees a batch before any check
    keeps_parameters: bool = False  # it is of no use at others, so --preset leaves it alone
    given_at: tuple[Parameters, ...] = ()  # users' graphs and hunts are tried at each of these
    searched_at: tuple[Parameters, ...] = ()  # the same for hunts alone
    max_vertices: int | None = None  # of a graph that is not built in
    max_edges: int | None = None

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
    _: KW_ONLY
    examples: int
    parameters: Parameters = PRESETS["paper"]
    seconds: float = 12  # a rough cost, as for a suite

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
    """

    id: str
    statement: str
    title: str = ""
    section: int | None = None  # of the paper, if the statement is from there
    nontrivial: str = ""  # in words, when a case really tests the statement
    check: CaseCheck | None = None
    suites: tuple[Suite, ...] = ()
    searches: tuple[HypothesisSearch, ...] = ()
    steered_by: CaseCheck | None = None  # guides a hunt, where ``check`` is too slow
    is_conjecture: bool = False
    rebuild: "Callable[[], Claim] | None" = None  # how a worker gets one that is not registered
    file: str | None = None  # the user's file that states it
    proofs: tuple[Proof, ...] = ()
    theorems: tuple[CoqTheorem, ...] = ()
    needs_coq: bool = False
    rests_on: tuple[str, ...] = ()
    erratum: Erratum | None = None
    counterexample: Case | None = None
    cited_from: str | None = None  # whose result it is, if not the paper's
    shrinks: bool = True  # whether to look for a smaller counterexample
    after_deletions: bool = False  # its comparisons speak of what remains of the case's graph

    @property
    def false(self) -> bool:
        return self.erratum is not None

    @property
    def expected(self) -> ClaimVerdict:
        if self.false:
            return ClaimVerdict.REFUTED
        return ClaimVerdict.PROVED if self.proofs else ClaimVerdict.HOLDS
