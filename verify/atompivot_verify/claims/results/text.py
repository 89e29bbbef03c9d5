"""A report as text for a terminal."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations

from atompivot import Graph
from atompivot_verify.claims.registry import MAIN_THEOREM, SECTIONS
from atompivot_verify.claims.results.claim_result import (
    ClaimResult,
    all_passed,
    only_inconclusive,
    sampling_error,
)
from atompivot_verify.claims.results.tally import Finding
from atompivot_verify.claims.results.views import chain, coq_note, family_ratios
from atompivot_verify.proofs.verdicts import ClaimVerdict

_WIDTH = 100
_MOST_PAIRS_SHOWN = 200


def render(
    results: Sequence[ClaimResult], not_exercised: Sequence[str], replays: Mapping[str, str]
) -> str:
    blocks = [
        _table(results),
        *(_ratios(result) for result in results if result.tally.measures),
        _chain(results),
        *(
            explain(result, replays.get(result.id))
            for result in results
            if _notable(result, results)
        ),
        _closing(results, not_exercised),
    ]
    return "\n\n".join(text for block in blocks if (text := "\n".join(block))) + "\n"


def list_claims() -> str:
    lines = []
    for title, claims in SECTIONS.items():
        lines += [title]
        for claim in claims:
            lines += [
                f"  {claim.id}: {claim.title} (Section {claim.section}; expected: {claim.expected})"
            ]
            lines += [_wrapped(claim.statement, 6)]
        lines += [""]
    return "\n".join(lines)


def _notable(result: ClaimResult, results: Sequence[ClaimResult]) -> bool:
    """Expected refutations are spelled out only in a short run; the errata have them all."""
    if result.verdict == ClaimVerdict.REFUTED:
        return not result.passed or len(results) <= 10
    return not result.passed and result.finished


def _table(results: Sequence[ClaimResult]) -> Iterator[str]:
    width = max(len("claim"), *(len(result.id) for result in results))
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
        note = "false as printed, as expected" if result.claim.false and result.passed else ""
        yield f"{mark:4}  {result.id:{width}}  {result.verdict:12}  {counts}{note}".rstrip()


def _ratios(result: ClaimResult) -> Iterator[str]:
    yield f"{'expected cost / OPT':30}  {'atom-pivot':>13}  {'pivot':>13}"
    yield f"{'family':22}  graphs  {'worst':>6} {'mean':>6}  {'worst':>6} {'mean':>6}"
    for row in family_ratios(result):
        ours, pivots = (
            f"{row.worst:6.3f} {row.mean:6.3f}",
            f"{row.pivot_worst:6.3f} {row.pivot_mean:6.3f}",
        )
        yield f"{row.family:22}  {row.graphs:6}  {ours}  {pivots}"
    if highest := result.tally.highest:
        ratio, case = highest.comparison.measures["atom-pivot"], highest.case
        size = f"n = {case.graph.n}, m = {case.graph.m}"
        yield f"highest exact ratio: {ratio:.5f} ({case.family}, {size})"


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
        limit = max((suite.max_vertices for suite in result.claim.suites), default=0)
        takes = f"graphs of at most {limit} vertices" if limit else "only its built-in cases"
        yield f"  No case was tried: this claim takes {takes}."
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
    epsilon = float(case.parameters.epsilon)
    yield f"  graph: {case.graph.n} vertices, {case.graph.m} edges; ε = {epsilon}"
    yield _wrapped(_pairs(case.graph), 2, hanging=2)
    if comparison.clusters:
        sets = (" ".join(str(v + 1) for v in sorted(cluster)) for cluster in comparison.clusters)
        yield _wrapped("clusters: " + " ".join(f"{{{members}}}" for members in sets), 2, hanging=2)


def _pairs(graph: Graph) -> str:
    """The edges, or the missing ones if those are far fewer."""
    title, pairs = "edges", list(graph.edges())
    if graph.m > 10 and 3 * graph.m > graph.n * (graph.n - 1):
        title, pairs = "all edges except", sorted(set(combinations(range(graph.n), 2)) - set(pairs))
    more = " …" if len(pairs) > _MOST_PAIRS_SHOWN else ""
    listed = " ".join(f"{u + 1}-{v + 1}" for u, v in pairs[:_MOST_PAIRS_SHOWN])
    return f"{title}: {listed or 'none'}{more}"


def _closing(results: Sequence[ClaimResult], not_exercised: Sequence[str]) -> Iterator[str]:
    if not_exercised:
        ids = ", ".join(not_exercised)
        yield _wrapped(f"Not exercised by these graphs, so not checked: {ids}", 0, hanging=2)
    if note := coq_note(results):
        yield _wrapped(note, 0, hanging=2)
    if unfinished := sum(not result.finished for result in results):
        yield f"Interrupted with {unfinished} claims unfinished."
    outcome = (
        "PASSED"
        if all_passed(results)
        else "INCONCLUSIVE"
        if only_inconclusive(results)
        else "FAILED"
    )
    yield f"{outcome}: {_counted(results)}"
    if error := sampling_error(results):
        yield f"Sampling errs with probability below {error:.1e} in all."


def _counted(results: Iterable[ClaimResult]) -> str:
    def label(result: ClaimResult) -> str:
        expected = result.passed and result.claim.false
        return "refuted as expected" if expected else result.verdict

    return ", ".join(
        f"{count} {name}" for name, count in Counter(map(label, results)).most_common()
    )


def _wrapped(text: str, indent: int, *, hanging: int = 0) -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hanging),
        break_on_hyphens=False,
    )
