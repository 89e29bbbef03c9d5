"""Results to show, and a parser for the pages made from them."""

import sys
from dataclasses import replace
from fractions import Fraction
from functools import cache
from html.parser import HTMLParser
from pathlib import Path

from atompivot import Graph
from atompivot_verify.claims import CLAIMS, verify
from atompivot_verify.claims.model import Case
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.coverage import Spread
from atompivot_verify.claims.results.run_report import Report
from atompivot_verify.claims.results.tally import Finding, Tally
from atompivot_verify.claims.results.views import skips
from atompivot_verify.conformance import validate
from atompivot_verify.conformance.results import Ratio
from atompivot_verify.instances.builders import clique_minus_matching, planted_partition
from atompivot_verify.probability.comparison import at_most
from atompivot_verify.proofs.verdicts import ClaimVerdict, ProofResult
from atompivot_verify.report import validation_page, verification_page
from verify.conformance.correct import Pivot

MARKUP = "</pre></title><script>document.title='ran'</script><img src=x.png>\"'&amp;"
HOSTILE = f"{MARKUP}\x1b[2J\u202e\udcff{'W' * 300}"
SHOWN = f"{MARKUP}\\x1b[2J\\u202e\\udcff{'W' * 300}"


@cache
def passing_report():
    """Two errata, one of them from a game, a proof, and the main theorem on two graphs."""
    on_graphs = verify(["alg-approx-ratio"], graphs=[clique_minus_matching(6), Graph(3, [(0, 1)])])
    others = verify(["g-ge-r3", "very-good/printed", "avg-sqr"])
    return replace(others, claims=on_graphs.claims + others.claims)


def failing_report(text="odd"):
    """``text`` is in every place that a user's own claim or graph can reach."""
    graph, clusters = planted_partition(300, 3, 0.01, seed=0)
    comparison = at_most(2, 1, what=text, clusters=tuple(map(frozenset, clusters)))
    tally = Tally(1, 1, [text], violation=Finding(Case(graph, family=text), comparison))
    tally.measures = {text: {"atom-pivot": Spread.of(1.0, 40.0), "pivot": Spread.of(2.0, 2.5)}}
    tally.skip(Case(graph, name=text), text)
    tally.intervals = [(text, comparison)]
    names = dict.fromkeys(("id", "statement", "nontrivial", "cited_from"), text)
    proofs = tuple(
        ProofResult(text, it, text) for it in (ClaimVerdict.PROVED, ClaimVerdict.REFUTED)
    )
    failed = ClaimResult(replace(CLAIMS["alg-approx-ratio"], **names), tally, proofs)
    claims = (*passing_report().claims, failed)
    return Report(claims, "quick", 0, (text,), skipped=skips(claims), stopped=text)


@cache
def passing_validation():
    return validate(Pivot.clusters, kind="any", max_vertices=8)


@cache
def crashed_validation():
    """A real program that writes markup on its way out."""
    program = [sys.executable, "-S", "-c", "import sys; sys.exit(sys.argv[1])", MARKUP]
    return validate(program, kind="pivot", fail_fast=True, shrink=False)


def failing_validation(text):
    result = crashed_validation()
    first, *others = result.checks
    fields = dict.fromkeys(("expected", "actual", "stderr", "replay"), text)
    graph, clusters = planted_partition(16, 3, 0.1, seed=0)
    shown = {"graph": graph, "clusters": tuple(map(frozenset, clusters)), "path": Path(text)}
    failed = replace(first, failure=replace(first.failure, **fields, **shown))
    ratio = Ratio(family=text, runs=1, mean_cost=Fraction(10**6), lower_bound=0, upper_bound=7)
    checks = (failed, *(replace(check, detail=text) for check in others))
    return replace(result, implementation=text, checks=checks, ratios=(ratio,), unchecked=(text,))


PAGES = {
    "verify-passed": lambda: verification_page(passing_report(), {}, HOSTILE),
    "verify-failed": lambda: verification_page(
        failing_report(HOSTILE), {HOSTILE: HOSTILE}, HOSTILE
    ),
    "validate-passed": lambda: validation_page(passing_validation(), command=HOSTILE),
    "validate-failed": lambda: validation_page(failing_validation(HOSTILE), command=HOSTILE),
}


class Parsed(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.elements, self._texts = [], []
        self.feed(page.partition("</style>")[2])
        self.text = " ".join("".join(self._texts).split())

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        self._texts.append(" " * (tag == "dd"))

    def handle_data(self, data):
        self._texts.append(data)

    def values(self, attribute):
        return [found[attribute] for _, found in self.elements if attribute in found]
