"""The questions that people bring to a run, answered in plain words from its results."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from atompivot import PRESETS, Parameters
from atompivot.formats.text import counted
from atompivot_verify.claims.model import GIVEN_FAMILY
from atompivot_verify.claims.registry import CLAIMS, MAIN_THEOREM, PROVED_THEOREM, foundations
from atompivot_verify.claims.results.claim_result import ClaimResult
from atompivot_verify.claims.results.views import family_ratios
from atompivot_verify.claims.statements.lower_bound import BOUNDS
from atompivot_verify.proofs.verdicts import ClaimVerdict
from atompivot_verify.spec.guarantees import VERY_GOOD_GUARANTEES

Results = Mapping[str, ClaimResult]  # by id; a claim that the run did not check is absent

_SHARPER_THEOREMS = (PROVED_THEOREM, "alg-approx-ratio/wide", "alg-approx-ratio/screened")
_PAPERS_FINDER = ("locating-good-clusters", "locating-good-clusters/plain")
_MOST_INTERVALS_SHOWN = 2


@dataclass(frozen=True, kw_only=True)
class _Question:
    """A question that the claim ``answered_by`` settles.

    ``sentences`` gives the good answer, so it is asked only if that claim passed, and nothing that
    the answer ``also_uses`` or rests on failed. A failure among ``doubted_by`` also forbids it.
    """

    text: str
    answered_by: str
    sentences: Callable[[Results], Iterator[str]]
    also_uses: tuple[str, ...] = ()
    doubted_by: tuple[str, ...] = ()

    def answer(self, results: Results) -> str:
        used = (self.answered_by, *self.also_uses)
        support = [below.id for id in used for _, below in foundations(CLAIMS[id])]
        bearing = dict.fromkeys([*used, *support, *self.doubted_by])
        failed = [results[id] for id in bearing if id in results and not results[id].passed]
        if failed:
            return _not_shown(failed)
        if self.answered_by not in results:
            return "Not checked: its cases were skipped, or none in this run bears on it."
        sentences = list(self.sentences(results))
        if skipped := _skipped_cases(results[self.answered_by]):
            sentences.append(f"It skipped {counted(skipped, 'case')}.")
        if unchecked := set(support) - set(results):
            sentences.append(f"This run left out {counted(len(unchecked), 'supporting claim')}.")
        return " ".join(sentences)


def answers(results: Results) -> dict[str, str]:
    """Each question with its answer."""
    return {
        _RATIO.text: _RATIO.answer(results),
        "What was the worst ratio seen, against exact optima?": " ".join(_worst_ratio(results)),
        **{question.text: question.answer(results) for question in (_GOOD, _MISSED, _TIME)},
    }


def _not_shown(failed: list[ClaimResult]) -> str:
    """Names the first failure, or else the first claim that was left open."""
    first = min(failed, key=lambda result: result.verdict == ClaimVerdict.INCONCLUSIVE)
    is_cut_short = not first.finished and first.verdict == ClaimVerdict.INCONCLUSIVE
    outcome = "unfinished" if is_cut_short else first.verdict
    text = f'NOT SHOWN. The answer needs the claim "{first.claim.title}", which is {outcome}.'
    if len(failed) > 1:
        text += f" It needs {counted(len(failed) - 1, 'other claim')} that did not pass."
    return text


def _skipped_cases(result: ClaimResult) -> int:
    return sum(skipped.count for skipped in result.tally.skipped.values())


def _is_proved_in_coq(id: str, results: Results) -> bool:
    return id in results and results[id].by_coq and results[id].verdict == ClaimVerdict.PROVED


def _tested_at(result: ClaimResult) -> set[Parameters]:
    """The parameters at which a claim had a non-trivial case."""
    coverage = result.tally.coverage
    return {parameters for (_, parameters), it in coverage.items() if it.nontrivial_cases}


def _proved_at(result: ClaimResult) -> set[Parameters]:
    """The presets at which Coq proved the main theorem, for a claim that passed."""
    theorems = {theorem.name for theorem in result.claim.theorems if result.by_coq}
    return {parameters for name, parameters in PRESETS.items() if f"main_{name}" in theorems}


def _expected_cost(bounds: Mapping[Parameters, Fraction | None]) -> str:
    """The bounds in words, as in "at most 2.987 times the optimum at preset paper, 2.984 at …"."""
    (name, ratio), *others = [
        (name, float(bound))
        for name, parameters in PRESETS.items()
        if (bound := bounds.get(parameters))
    ]
    rest = "".join(f", {ratio} at {name}" for name, ratio in others)
    return f"the expected cost is at most {ratio} times the optimum at preset {name}{rest}"


def _ratio(results: Results) -> Iterator[str]:
    sharper = [results[id] for id in _SHARPER_THEOREMS if id in results]
    proved = {it: it.guarantee for result in sharper for it in _proved_at(result)}
    tested = {it: it.guarantee for result in sharper for it in _tested_at(result) - set(proved)}
    weaker = {it: VERY_GOOD_GUARANTEES[it] for it in _tested_at(results[MAIN_THEOREM])}
    if proved:
        yield f"Proved in Coq, for every graph: {_expected_cost(proved)}."
    if tested or not proved:
        bounds = _expected_cost(tested or weaker)
        yield f"Tested, not proved in this run: on the graphs tried, {bounds}."
    if (proved or tested) and (stated := weaker.get(PRESETS["paper"])):
        yield f"The paper states {float(stated)}."


def _worst_ratio(results: Results) -> Iterator[str]:
    """A measurement, which is worth giving whatever the verdicts are."""
    if MAIN_THEOREM not in results:
        yield "Not measured in this run."
        return
    result = results[MAIN_THEOREM]
    families = family_ratios(result)
    worst = max((family.worst for family in families), default=0)
    if families:
        graphs = counted(sum(family.graphs for family in families), "graph")
        highest = result.tally.highest
        is_exact = highest is not None and highest.comparison.measures["atom-pivot"] == worst
        how = "computed exactly" if is_exact else "estimated by sampling"
        yield f"{worst:.3f} ({how}), the worst of {graphs} with an optimum above 0."
    else:
        yield "None: no graph that was tried had a known optimum above 0."
    if not result.finished:
        yield "The run stopped before it had tried every graph."
    elif not result.passed:
        yield f"The claim that measures it is {result.verdict}: see below."
    bounded = [(name, it) for name, it in result.tally.intervals if not it.right.is_exact]
    for name, comparison in bounded[:_MOST_INTERVALS_SHOWN]:
        yield f"On {name} the optimum is only bounded: {comparison.what}."
    if families and worst < (hard := _ratio_of_hard_graphs(results)):
        yield f"Far larger graphs, built to be hard, do worse: {hard} (id: ratio-lower-bound)."


def _ratio_of_hard_graphs(results: Results) -> float:
    """The highest lower bound that the run showed, at the presets at which it measured ratios."""
    hard = results.get("ratio-lower-bound")
    presets = _tested_at(hard) & _tested_at(results[MAIN_THEOREM]) if hard and hard.passed else ()
    return max((float(BOUNDS[preset].ratio) for preset in presets), default=0)


def _cases_in_words(result: ClaimResult) -> str:
    """How many cases there were. A user's graph is one case at each ε, so that is said."""
    cases = counted(result.cases, "case")
    epsilons = {float(it.epsilon) for family, it in result.tally.coverage if family == GIVEN_FAMILY}
    return f"{cases}, at ε from {min(epsilons)} to {max(epsilons)}" if len(epsilons) > 1 else cases


def _good(results: Results) -> Iterator[str]:
    yield f"Yes, each was ε′-good, in {_cases_in_words(results['good-enough'])}."
    yield _standing(results, "good-enough")


def _missed(results: Results) -> Iterator[str]:
    yield f"No, not by the default finder, in {_cases_in_words(results['very-good'])}."
    # Coq proves that no mostly good cluster is missed, and that these clusters are mostly good.
    yield _standing(results, "very-good/sharper", "very-good/unscreened")
    if "very-good/printed" in results and results["very-good/printed"].counterexample:
        yield "The paper's finder, as printed, can miss an isolated vertex."
    if "very-good/repaired" in results:
        cases = _cases_in_words(results["very-good/repaired"])
        yield f"The paper's repaired finder missed none in {cases}."


def _standing(results: Results, *ids: str) -> str:
    if all(_is_proved_in_coq(id, results) for id in ids):
        return "Coq proves this of the default finder, for every graph."
    return "This is tested, not proved in this run."


def _time(results: Results) -> Iterator[str]:
    graphs = counted(results["time-atom-finding"].cases, "growing graph")
    yield f"Yes, as tested, not proved: the paper's finder kept to O(m log n) steps on {graphs}."
    if default := results.get("time-atom-finding/practical"):
        yield (
            f"So did our default finder on {counted(default.cases, 'graph')}, "
            "apart from its work inside numpy, which kept to the sum of the squared degrees."
        )


_RATIO = _Question(
    text="What approximation ratio holds?",
    answered_by=MAIN_THEOREM,
    sentences=_ratio,
    also_uses=_SHARPER_THEOREMS,
    doubted_by=("coq-model", "coq-model/finder"),
)
_GOOD = _Question(
    text="Was every reported cluster good (nearly a clique, with few edges leaving)?",
    answered_by="good-enough",
    sentences=_good,
    doubted_by=(*_PAPERS_FINDER, "coq-model/finder"),
)
_MISSED = _Question(
    text="Was any very good (ε²-good-on-average) cluster missed?",
    answered_by="very-good",
    sentences=_missed,
    also_uses=("very-good/sharper", "very-good/repaired"),
    doubted_by=(*_PAPERS_FINDER, "very-good/tight", "very-good/sharper/paper", "coq-model/finder"),
)
_TIME = _Question(
    text="Does the running time hold?",
    answered_by="time-atom-finding",
    sentences=_time,
    also_uses=("time-atom-finding/practical", "time-steps"),
)
