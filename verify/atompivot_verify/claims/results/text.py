"""A report as text for a terminal."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from atompivot import Graph
from atompivot.formats.printable import printable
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
from atompivot_verify.proofs.verdicts import ClaimVerdict

_WIDTH = 100
_MOST_PAIRS_SHOWN = 200
_MOST_CLAIMS_IN_A_SHORT_RUN = 10


def render(
    results: Sequence[ClaimResult],
    not_exercised: Sequence[str],
    skipped: Sequence[Skip],
    stopped: str | None,
    replays: Mapping[str, str],
) -> str:
    blocks = [
        _table(results),
        *(_ratios(result) for result in results if result.tally.measures),
        _intervals(results),
        *(_coverage(result, results) for result in results),
        _searched(results),
        _chain(results),
        *(
            explain(result, replays.get(result.id))
            for result in results
            if _notable(result, results)
        ),
        _skipped(skipped),
        _closing(results, not_exercised, bool(skipped), stopped),
    ]
    return "\n\n".join(text for block in blocks if (text := "\n".join(block))) + "\n"


def list_claims() -> str:
    lines = []
    for title, claims in SECTIONS.items():
        lines += [title]
        for claim in claims:
            section = f"Section {claim.section}; " if claim.section else ""
            lines += [f"  {claim.id}: {claim.title} ({section}expected: {claim.expected})"]
            lines += [_wrapped(claim.statement, 6)]
        lines += [""]
    return "\n".join(lines)


def _notable(result: ClaimResult, results: Sequence[ClaimResult]) -> bool:
    """Expected refutations are spelled out only in a short run; the errata have them all."""
    if result.verdict == ClaimVerdict.REFUTED:
        return not result.passed or len(results) <= _MOST_CLAIMS_IN_A_SHORT_RUN
    return not result.passed and result.finished


def _table(results: Sequence[ClaimResult]) -> Iterator[str]:
    width = max(map(len, ["claim", *(result.id for result in results)]))
    yield f"{'':4}  {'claim':{width}}  {'verdict':12}  {'cases':>6}  non-trivial"
    for result in results:
        mark = (
            "ok"
            if result.passed
            else "?"
            if result.verdict == ClaimVerdict.INCONCLUSIVE
            else "FAIL"
        )
        counts = f"{result.cases:6}  {result.nontrivial_cases:11}" if result.claim.suites else ""
        row = f"{mark:4}  {result.id:{width}}  {result.verdict:12}  {counts}"
        yield f"{row}{'  ' if counts else ''}{_note(result)}".rstrip()


def _note(result: ClaimResult) -> str:
    if result.passed and result.claim.erratum:
        return f"as expected: {result.claim.erratum}"
    given = assumptions(result.claim)
    return f"given {', '.join(given)}" if given and result.verdict == ClaimVerdict.PROVED else ""


def _ratios(result: ClaimResult) -> Iterator[str]:
    yield f"{'expected cost / OPT':32}  {'atom-pivot':>13}  {'pivot':>13}"
    yield f"{'family':24}  graphs  {'worst':>6} {'mean':>6}  {'worst':>6} {'mean':>6}"
    for row in family_ratios(result):
        ours, pivots = (
            f"{row.worst:6.3f} {row.mean:6.3f}",
            f"{row.pivot_worst:6.3f} {row.pivot_mean:6.3f}",
        )
        yield f"{row.family:24}  {row.graphs:6}  {ours}  {pivots}"
    if highest := result.tally.highest:
        ratio, case = highest.comparison.measures["atom-pivot"], highest.case
        size = f"n = {case.graph.n}, m = {case.graph.m}"
        yield f"highest exact ratio: {ratio:.5f} ({case.family}, {size})"


def _intervals(results: Sequence[ClaimResult]) -> Iterator[str]:
    for result in results:
        for name, comparison in result.tally.intervals:
            yield _wrapped(f"{result.id} on {name}: {comparison}", 0, hanging=2)


def _coverage(result: ClaimResult, results: Sequence[ClaimResult]) -> Iterator[str]:
    """What is behind the counts: in a short run, and wherever a user's graphs met several ε."""
    families, parameters = by_family(result), by_parameters(result)
    is_short = len(results) <= _MOST_CLAIMS_IN_A_SHORT_RUN
    is_mixed = GIVEN_FAMILY in families and len(parameters) > 1
    if result.cases and result.claim.suites and (is_short or is_mixed):
        yield f"{result.id} was tried on:"
        is_searched = result.claim.searches or HUNT_FAMILY in families
        rows = parameters | (families if is_searched and len(families) > 1 else {})
        width = max(map(len, rows))
        yield from (f"  {label:{width}}  {covered}" for label, covered in rows.items())
        if HUNT_FAMILY in families and result.passed and (found := result.tally.tightest):
            left, right = found.comparison.left, found.comparison.right
            slack = float(right.estimate - left.estimate)
            yield _wrapped(f"tightest: {found.comparison}, with slack {slack:.6g}", 2, hanging=2)
            yield from _graph(found.case)


def _searched(results: Sequence[ClaimResult]) -> Iterator[str]:
    drawn = {
        result.id: sum(
            covered.cases
            for family, covered in by_family(result).items()
            if family.startswith(SEARCH_FAMILY)
        )
        for result in results
    }
    if counts := ", ".join(f"{count:,} for {id}" for id, count in drawn.items() if count):
        yield _wrapped(f"Cases from Hypothesis: {counts}.", 0, hanging=2)


def _skipped(skipped: Sequence[Skip]) -> Iterator[str]:
    for skip in skipped:
        yield _wrapped(f"Skipped, because {skip.reason}: {skip.graphs_in_words}", 0, hanging=4)
        yield _wrapped(f"by {', '.join(skip.claims)}", 2, hanging=2)


def _chain(results: Sequence[ClaimResult]) -> Iterator[str]:
    links = chain(results)
    if all(link.standing != "not run" for link in links):
        yield f"{MAIN_THEOREM} rests on:"
        for standing in dict.fromkeys(link.standing for link in links[1:]):
            ids = ", ".join(link.id for link in links[1:] if link.standing == standing)
            yield _wrapped(f"{standing}: {ids}", 2, hanging=2)


def explain(result: ClaimResult, replay: str | None) -> Iterator[str]:
    """Why a claim has its verdict, when that is not a plain pass."""
    yield f"{result.id}: {result.verdict}"
    yield _wrapped(result.claim.statement, 2)
    # All of Coq's theorems fail for one reason, which is given once.
    failed = {p.detail: p.name for p in reversed(result.proofs) if p.verdict != ClaimVerdict.PROVED}
    for detail, name in reversed(failed.items()):
        yield _wrapped(f"{name}: {detail}", 2)
    if result.counterexample:
        yield from _counterexample(result.counterexample)
    elif result.verdict == ClaimVerdict.VACUOUS and result.claim.check and not result.cases:
        takes_graphs = any(suite.given_at for suite in result.claim.suites)
        yield f"  No case was tried{'' if takes_graphs else ': it takes only its built-in cases'}."
    elif result.verdict == ClaimVerdict.VACUOUS and result.claim.check:
        needed = result.claim.nontrivial or "the counterexample refutes it"
        yield _wrapped(f"None of {result.cases} cases was non-trivial, which means: {needed}.", 2)
    for doubt in result.tally.unsettled[:3]:
        yield _wrapped(f"unsettled on a {doubt}", 2)
    if replay:
        yield f"  replay: {replay}"


def _counterexample(found: Finding) -> Iterator[str]:
    case, comparison = found.case, found.comparison
    yield _wrapped(f"false: {comparison}", 2, hanging=2)
    yield from _graph(case)
    if comparison.clusters:
        sets = (" ".join(str(v + 1) for v in sorted(cluster)) for cluster in comparison.clusters)
        yield _wrapped("clusters: " + " ".join(f"{{{members}}}" for members in sets), 2, hanging=2)


def _graph(case: Case) -> Iterator[str]:
    epsilon = float(case.parameters.epsilon)
    yield f"  graph: {case.graph.n} vertices, {case.graph.m} edges; ε = {epsilon}"
    if case.origin:
        yield _wrapped(f"built as: {case.origin}", 2, hanging=2)
    yield _wrapped(_pairs(case.graph), 2, hanging=2)


def _pairs(graph: Graph) -> str:
    """The edges, or the missing ones if those are far fewer."""
    title, pairs = "edges", list(graph.edges())
    if graph.m > 10 and 3 * graph.m > graph.n * (graph.n - 1):
        title, pairs = "all edges except", sorted(set(combinations(range(graph.n), 2)) - set(pairs))
    more = " …" if len(pairs) > _MOST_PAIRS_SHOWN else ""
    listed = " ".join(f"{u + 1}-{v + 1}" for u, v in pairs[:_MOST_PAIRS_SHOWN])
    return f"{title}: {listed or 'none'}{more}"


def _closing(
    results: Sequence[ClaimResult],
    not_exercised: Sequence[str],
    has_skips: bool,
    stopped: str | None,
) -> Iterator[str]:
    if not_exercised:
        ids = ", ".join(not_exercised)
        yield _wrapped(f"Not exercised by these cases, so not checked: {ids}", 0, hanging=2)
    if note := coq_note(results):
        yield _wrapped(note, 0, hanging=2)
    if unfinished := sum(not result.finished for result in results):
        cause = f", because {stopped}" if stopped else ""
        yield f"Stopped with {unfinished} of {len(results)} claims unfinished{cause}."
    outcome = (
        "PASSED"
        if all_passed(results)
        else "INCONCLUSIVE"
        if only_inconclusive(results)
        else "FAILED"
    )
    yield f"{outcome}: {_counted(results)}{'; some graphs were skipped' if has_skips else ''}"
    if error := sampling_error(results):
        yield f"Sampling errs with probability below {error:.1e} in all."


def _counted(results: Sequence[ClaimResult]) -> str:
    def label(result: ClaimResult) -> str:
        expected = result.passed and result.claim.false
        return f"refuted as expected ({errata_in_words(results)})" if expected else result.verdict

    return ", ".join(
        f"{count} {name}" for name, count in Counter(map(label, results)).most_common()
    )


def _wrapped(text: str, indent: int, *, hanging: int = 0) -> str:
    return textwrap.fill(
        printable(text),
        _WIDTH,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hanging),
        break_long_words=False,
        break_on_hyphens=False,
    )
