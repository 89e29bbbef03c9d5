"""A report in full, as text for a terminal."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations

from atompivot import Graph
from atompivot_verify.claims.model import GIVEN_FAMILY, HUNT_FAMILY, SEARCH_FAMILY, Case
from atompivot_verify.claims.registry import MAIN_THEOREM, SECTIONS, assumptions
from atompivot_verify.claims.results.claim_result import (
    ClaimResult,
    all_passed,
    only_inconclusive,
    sampling_error,
)
from atompivot_verify.claims.results.tally import Finding
from atompivot_verify.claims.results.views import (
    Skip,
    by_family,
    by_parameters,
    chain,
    coq_note,
    errata_in_words,
    family_ratios,
)
from atompivot_verify.claims.results.wording import full_name, wrapped
from atompivot_verify.proofs.verdicts import ClaimVerdict

_MOST_PAIRS_SHOWN = 200
_MOST_CLAIMS_IN_A_SHORT_RUN = 10


def render(
    results: Sequence[ClaimResult],
    *,
    not_exercised: Sequence[str],
    skipped: Sequence[Skip],
    stopped: str | None,
    replays: Mapping[str, str],
) -> str:
    """The table of claims, and all that is behind it."""
    # Expected refutations are spelled out only in a short run; the errata have them all.
    is_short = len(results) <= _MOST_CLAIMS_IN_A_SHORT_RUN
    explained = [
        result
        for result in results
        if needs_explaining(result) or (is_short and result.verdict == ClaimVerdict.REFUTED)
    ]
    closing = [
        *_not_checked(results, not_exercised),
        *outcome(results, skipped, stopped, errata_by_kind=True),
    ]
    return paragraphs(
        _table(results),
        *(_ratios(result) for result in results if result.tally.measures),
        _intervals(results),
        *(_coverage(result) for result in results if is_short or _has_mixed_parameters(result)),
        _searched(results),
        _chain(results),
        *(explain(result, replays.get(result.id)) for result in explained),
        _skipped(skipped),
        closing,
    )


def paragraphs(*blocks: Iterable[str]) -> str:
    """Blocks of lines with a blank line between them. Empty blocks are dropped."""
    return "\n\n".join(text for block in blocks if (text := "\n".join(block))) + "\n"


def list_claims() -> str:
    lines = []
    for topic, claims in SECTIONS.items():
        lines.append(topic)
        for claim in claims:
            lines.append(wrapped(full_name(claim), indent=2, hanging=2))
            lines.append(wrapped(f"{claim.statement} Expected: {claim.expected}.", indent=6))
        lines.append("")
    return "\n".join(lines)


def needs_explaining(result: ClaimResult) -> bool:
    """Whether a claim failed for a reason of its own, and not because the run stopped."""
    return not result.passed and (result.finished or result.verdict != ClaimVerdict.INCONCLUSIVE)


def _table(results: Sequence[ClaimResult]) -> Iterator[str]:
    """A row for each claim under its title, with its id on a second line."""
    names = [result.claim.title or result.id for result in results]
    name_width = max(map(len, ["claim", *names]))
    verdict_width = max(map(len, ["verdict", *(result.verdict for result in results)]))
    has_sections = any(result.claim.section for result in results)

    def row(mark: str, name: str, section: object, verdict: str, counts: str) -> str:
        cells = [f"{mark:4}", f"{name:{name_width}}", f"{verdict:{verdict_width}}", counts]
        if has_sections:
            cells.insert(2, f"{section:>7}")
        return "  ".join(cells).rstrip()

    yield row("", "claim", "section", "verdict", " cases  non-trivial")
    for name, result in zip(names, results, strict=True):
        claim = result.claim
        counts = f"{result.cases:6}  {result.nontrivial_cases:11}" if claim.suites else ""
        yield row(_mark(result), name, claim.section or "", result.verdict, counts)
        details = [f"id: {claim.id}" if claim.title else "", _note(result)]
        if any(details):
            yield wrapped("; ".join(filter(None, details)), indent=8, hanging=2)


def _mark(result: ClaimResult) -> str:
    if result.passed:
        return "ok"
    return "?" if result.verdict == ClaimVerdict.INCONCLUSIVE else "FAIL"


def _note(result: ClaimResult) -> str:
    if result.passed and result.claim.erratum:
        return f"as expected: {result.claim.erratum}"
    given = assumptions(result.claim)
    return f"given {', '.join(given)}" if given and result.verdict == ClaimVerdict.PROVED else ""


def _ratios(result: ClaimResult) -> Iterator[str]:
    yield f"{'expected cost / OPT':32}  {'atom-pivot':>13}  {'pivot':>13}"
    yield f"{'family':24}  graphs  {'worst':>6} {'mean':>6}  {'worst':>6} {'mean':>6}"
    for row in family_ratios(result):
        ours = f"{row.worst:6.3f} {row.mean:6.3f}"
        pivots = f"{row.pivot_worst:6.3f} {row.pivot_mean:6.3f}"
        yield f"{row.family:24}  {row.graphs:6}  {ours}  {pivots}"
    if highest := result.tally.highest:
        ratio, case = highest.comparison.measures["atom-pivot"], highest.case
        size = f"n = {case.graph.n}, m = {case.graph.m}"
        yield f"highest exact ratio: {ratio:.5f} ({case.family}, {size})"


def _intervals(results: Sequence[ClaimResult]) -> Iterator[str]:
    for result in results:
        for name, comparison in result.tally.intervals:
            yield wrapped(f"{result.id} on {name}: {comparison}", hanging=2)


def _has_mixed_parameters(result: ClaimResult) -> bool:
    """Whether a user's graphs were tried at several ε, which the bare counts would hide."""
    return GIVEN_FAMILY in by_family(result) and len(by_parameters(result)) > 1


def _coverage(result: ClaimResult) -> Iterator[str]:
    """The cases behind a claim's counts, and the tightest one that a search found."""
    if not (result.cases and result.claim.suites):
        return
    families, rows = by_family(result), by_parameters(result)
    is_searched = result.claim.searches or HUNT_FAMILY in families
    if is_searched and len(families) > 1:
        rows |= families
    width = max(map(len, rows))
    yield wrapped(f"{full_name(result.claim)} was tried on:", hanging=4)
    yield from (f"  {label:{width}}  {covered}" for label, covered in rows.items())
    if HUNT_FAMILY in families and result.passed and (found := result.tally.tightest):
        slack = float(found.comparison.right.estimate - found.comparison.left.estimate)
        yield wrapped(f"tightest: {found.comparison}, with slack {slack:.6g}", indent=2, hanging=2)
        yield from _graph(found.case)


def _searched(results: Sequence[ClaimResult]) -> Iterator[str]:
    counts = [f"{count:,} for {it.id}" for it in results if (count := _cases_from_hypothesis(it))]
    if counts:
        yield wrapped(f"Cases from Hypothesis: {', '.join(counts)}.", hanging=2)


def _cases_from_hypothesis(result: ClaimResult) -> int:
    families = by_family(result)
    return sum(families[name].cases for name in families if name.startswith(SEARCH_FAMILY))


def _skipped(skipped: Sequence[Skip]) -> Iterator[str]:
    for skip in skipped:
        yield wrapped(f"Skipped, because {skip.reason}: {skip.graphs_in_words}", hanging=4)
        yield wrapped(f"by {', '.join(skip.claims)}", indent=2, hanging=2)


def _chain(results: Sequence[ClaimResult]) -> Iterator[str]:
    links = chain(results)
    if all(link.standing != "not run" for link in links):
        yield f"{MAIN_THEOREM} rests on:"
        for standing in dict.fromkeys(link.standing for link in links[1:]):
            ids = ", ".join(link.id for link in links[1:] if link.standing == standing)
            yield wrapped(f"{standing}: {ids}", indent=2, hanging=2)


def explain(result: ClaimResult, replay: str | None) -> Iterator[str]:
    """Why a claim has its verdict, when that is not a plain pass."""
    yield wrapped(f"{full_name(result.claim)}: {result.verdict}", hanging=4)
    yield wrapped(result.claim.statement, indent=2)
    # All of Coq's theorems fail for one reason, which is given once.
    first_to_fail: dict[str, str] = {}
    for proof in result.proofs:
        if proof.verdict != ClaimVerdict.PROVED:
            first_to_fail.setdefault(proof.detail, proof.name)
    for detail, name in first_to_fail.items():
        yield wrapped(f"{name}: {detail}", indent=2)
    if result.counterexample:
        yield from _counterexample(result.counterexample)
    elif result.verdict == ClaimVerdict.VACUOUS and result.claim.check and not result.cases:
        takes_graphs = any(suite.given_at for suite in result.claim.suites)
        yield f"  No case was tried{'' if takes_graphs else ': it takes only its built-in cases'}."
    elif result.verdict == ClaimVerdict.VACUOUS and result.claim.check:
        needed = result.claim.nontrivial or "the counterexample refutes it"
        yield wrapped(
            f"None of {result.cases} cases was non-trivial, which means: {needed}.", indent=2
        )
    for doubt in result.tally.unsettled[:3]:
        yield wrapped(f"unsettled on a {doubt}", indent=2)
    if replay:
        yield f"  replay: {replay}"


def _counterexample(found: Finding) -> Iterator[str]:
    case, comparison = found.case, found.comparison
    yield wrapped(f"false: {comparison}", indent=2, hanging=2)
    yield from _graph(case)
    if comparison.clusters:
        sets = (" ".join(str(v + 1) for v in sorted(cluster)) for cluster in comparison.clusters)
        yield wrapped(
            "clusters: " + " ".join(f"{{{members}}}" for members in sets), indent=2, hanging=2
        )


def _graph(case: Case) -> Iterator[str]:
    epsilon = float(case.parameters.epsilon)
    yield f"  graph: {case.graph.n} vertices, {case.graph.m} edges; ε = {epsilon}"
    if case.origin:
        yield wrapped(f"built as: {case.origin}", indent=2, hanging=2)
    yield wrapped(_pairs(case.graph), indent=2, hanging=2)


def _pairs(graph: Graph) -> str:
    """The edges, or the missing ones if those are far fewer."""
    title, pairs = "edges", list(graph.edges())
    has_most_pairs = 3 * graph.m > graph.n * (graph.n - 1)
    if graph.m > 10 and has_most_pairs:
        title = "all edges except"
        pairs = sorted(set(combinations(range(graph.n), 2)) - set(pairs))
    more = " …" if len(pairs) > _MOST_PAIRS_SHOWN else ""
    listed = " ".join(f"{u + 1}-{v + 1}" for u, v in pairs[:_MOST_PAIRS_SHOWN])
    return f"{title}: {listed or 'none'}{more}"


def _not_checked(results: Sequence[ClaimResult], not_exercised: Sequence[str]) -> Iterator[str]:
    if not_exercised:
        ids = ", ".join(not_exercised)
        yield wrapped(f"Not exercised by these cases, so not checked: {ids}", hanging=2)
    if note := coq_note(results):
        yield wrapped(note, hanging=2)


def outcome(
    results: Sequence[ClaimResult],
    skipped: Sequence[Skip],
    stopped: str | None,
    *,
    errata_by_kind: bool,
) -> Iterator[str]:
    """The closing lines, of which the last gives the verdict of the whole run."""
    if error := sampling_error(results):
        yield f"The chance that random sampling gave any wrong verdict is below {error:.1e}."
    if unfinished := sum(not result.finished for result in results):
        cause = f", because {stopped}" if stopped else ""
        yield wrapped(f"Stopped with {unfinished} of {len(results)} claims unfinished{cause}.")
    if all_passed(results):
        verdict = "PASSED"
    else:
        verdict = "INCONCLUSIVE" if only_inconclusive(results) else "FAILED"
    kinds = f" ({errata_in_words(results)})" if errata_by_kind else ""
    labels = Counter(
        f"refuted as expected{kinds}" if result.passed and result.claim.erratum else result.verdict
        for result in results
    )
    counts = ", ".join(f"{count} {label}" for label, count in labels.most_common())
    yield f"{verdict}: {counts}{'; some graphs were skipped' if skipped else ''}"
