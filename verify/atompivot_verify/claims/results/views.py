"""The views of a run that the text, the JSON and the page share."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from atompivot import Parameters
from atompivot.algorithm import formulas
from atompivot_verify.claims.model import Erratum
from atompivot_verify.claims.registry import CLAIMS, MAIN_THEOREM, PROVED_THEOREM, foundations
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.coverage import Coverage


@dataclass(frozen=True)
class ChainLink:
    """A claim in the main theorem's chain. ``standing`` is ``not run`` if it was left out."""

    id: str
    depth: int
    standing: str


def chain(results: Sequence[ClaimResult]) -> list[ChainLink]:
    """The main theorem and what it rests on, each claim at its first mention."""
    standings = {result.id: str(result.standing) for result in results}
    links: dict[str, ChainLink] = {}
    for depth, claim in foundations(CLAIMS[MAIN_THEOREM]):
        links.setdefault(claim.id, ChainLink(claim.id, depth, standings.get(claim.id, "not run")))
    return list(links.values())


def coq_note(results: Sequence[ClaimResult]) -> str | None:
    """What Coq's proofs leave out, or that a run of the main theorem left them out."""
    ids = {result.id for result in results}
    if not any(result.by_coq for result in results):
        skipped = "Not checked without --coq: the Coq proofs, and coq-model."
        return skipped if PROVED_THEOREM in ids else None
    ties = [id for id, claim in CLAIMS.items() if claim.needs_coq]
    ending = "." if ids.issuperset(ties) else ", which this run left out."
    return (
        "Coq's proofs leave out running time, and how seldom the paper's Check errs. "
        f"Its model is tied to the code by {' and '.join(ties)}{ending}"
    )


@dataclass(frozen=True)
class FamilyRatios:
    """Expected cost over the optimum on one family's graphs with OPT > 0."""

    family: str
    graphs: int
    worst: float
    mean: float
    pivot_worst: float
    pivot_mean: float


def family_ratios(result: ClaimResult) -> list[FamilyRatios]:
    rows = []
    for family, ratios in result.tally.measures.items():
        ours, pivots = ratios["atom-pivot"], ratios["pivot"]
        rows.append(
            FamilyRatios(family, ours.count, ours.worst, ours.mean, pivots.worst, pivots.mean)
        )
    return rows


def by_family(result: ClaimResult) -> dict[str, Coverage]:
    return _grouped(result, lambda family, _: family)


def by_parameters(result: ClaimResult) -> dict[str, Coverage]:
    return _grouped(result, lambda _, parameters: parameters_in_words(parameters))


def _grouped(result: ClaimResult, key: Callable[[str, Parameters], str]) -> dict[str, Coverage]:
    groups: dict[str, Coverage] = {}
    for (family, parameters), covered in result.tally.coverage.items():
        groups.setdefault(key(family, parameters), Coverage()).add(covered)
    return groups


def parameters_in_words(parameters: Parameters) -> str:
    """ε, with each other parameter that is not the usual one for it."""
    epsilon, delta, gamma = parameters.epsilon, parameters.delta, parameters.gamma
    values = {
        "ε": epsilon,
        "δ": delta,
        "γ": gamma,
        "α": parameters.alpha,
        "β": parameters.beta,
        "margin": parameters.margin,
    }
    usual = {
        "δ": epsilon / 100,
        "γ": epsilon / 100,
        "α": formulas.alpha(epsilon, delta, gamma),
        "β": formulas.beta(epsilon, delta, gamma),
        "margin": 2 * parameters.epsilon_prime,
    }
    return ", ".join(
        f"{name} = {float(value):g}" for name, value in values.items() if value != usual.get(name)
    )


@dataclass(frozen=True)
class Skip:
    """``count`` graphs that ``claims`` were not tried on. ``graphs`` names the first 1,000."""

    claims: tuple[str, ...]
    reason: str
    count: int
    graphs: tuple[str, ...]

    @property
    def graphs_in_words(self) -> str:
        more = self.count - len(self.graphs)
        return ", ".join(self.graphs) + (f" and {more:,} more" if more else "")


def skips(results: Sequence[ClaimResult]) -> tuple[Skip, ...]:
    """What was skipped, with the claims that skipped the same graphs for one reason together."""
    groups: dict[tuple[str, int, tuple[str, ...]], list[str]] = {}
    for result in results:
        for reason, skipped in result.tally.skipped.items():
            groups.setdefault((reason, skipped.count, tuple(skipped.names)), []).append(result.id)
    return tuple(
        Skip(tuple(ids), reason, count, graphs) for (reason, count, graphs), ids in groups.items()
    )


_PLURALS = {
    Erratum.ERROR: "errors",
    Erratum.SLIP: "slips",
    Erratum.REPEAT: "repeats of an error",
    Erratum.READING: "stricter readings of ours",
}


def errata_in_words(results: Sequence[ClaimResult]) -> str:
    """The expected refutations by their kind, as in "4 errors, 2 slips"."""
    counts = Counter(result.claim.erratum for result in results if result.passed)
    return ", ".join(
        f"{counts[kind]} {kind if counts[kind] == 1 else plural}"
        for kind, plural in _PLURALS.items()
        if counts[kind]
    )
