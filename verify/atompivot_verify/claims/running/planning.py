"""Cutting a run into batches, the cheapest first, and no sooner than they are needed.

The cases depend on the settings and the suite alone, not on which claims were chosen.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import cycle
from random import Random
from typing import NamedTuple

from atompivot import Graph, Parameters
from atompivot_verify.claims.model import HUNT_FAMILY, Case, Claim, HypothesisSearch, Suite
from atompivot_verify.claims.running.batches import Batch, makers_of
from atompivot_verify.claims.running.settings import VerifySettings
from atompivot_verify.instances import families
from atompivot_verify.search.evolution import MOST_VERTICES, Scope
from atompivot_verify.search.patterns import simplest_patterns

NamedGraph = tuple[str, Graph]

# In squared vertices. Batches start small, so that a few graphs still spread over the workers.
_FIRST_BATCH_WEIGHT, _MOST_BATCH_WEIGHT = 100, 10_000
_WEIGHT_OF_A_GRAPH = 20
# Below this ε the families, which need 1/ε vertices in a cluster, would take hours.
_LEAST_EPSILON_REDRAWN = Fraction(1, 50)
_EXAMPLES_FACTOR_IN_FULL = 10
# At effort 1 there are so many searches, each of so much work. More effort raises both.
_HUNTS, _WORK_OF_A_HUNT = 3, 22_000_000
# A search ends by the clock only if a unit of work takes this many times its microsecond.
_MOST_SLOWNESS, _LEAST_SECONDS = 2.5, 20
# A hunt comes after the suite of small graphs, and before Hypothesis.
_PLACE_OF_A_HUNT = 16


def plan(
    claims: Sequence[Claim], graphs: Iterable[NamedGraph] | None, settings: VerifySettings
) -> Iterator[Batch]:
    """The batches for ``graphs``, or else for the built-in cases. Each claim is finished by one."""
    for claim in claims:
        refuting = claim.counterexample
        cases = (replace(refuting, solver=settings.solver),) if refuting else ()
        finishes = () if claim.suites else (claim.id,)
        if cases or finishes:
            yield Batch(makers_of([claim]), cases, finishes=finishes)
    tested = [claim for claim in claims if claim.suites]
    if graphs is None:
        yield from _built_in(tested, settings)
    else:
        yield from _given(tested, graphs, settings)
        yield Batch({}, (), finishes=tuple(claim.id for claim in tested))


class _Stage(NamedTuple):
    """Batches that run one after another: those of a suite, or of one claim's search."""

    seconds: float
    claims: Sequence[Claim]
    batches: Iterable[Batch]


def _built_in(claims: Sequence[Claim], settings: VerifySettings) -> Iterator[Batch]:
    stages = [*_suite_stages(claims, settings), *_search_stages(claims, settings)]
    stages.sort(key=lambda stage: stage.seconds)
    last_stage = {claim.id: stage for stage in stages for claim in stage.claims}
    for stage in stages:
        *batches, last = stage.batches
        finished = tuple(claim.id for claim in stage.claims if last_stage[claim.id] is stage)
        yield from batches
        yield replace(last, finishes=finished)


def _suite_stages(claims: Sequence[Claim], settings: VerifySettings) -> Iterator[_Stage]:
    # Suites of one name differ only in the graphs that they accept, and share their built-in cases.
    suites: dict[str, Suite] = {}
    users: dict[str, list[Claim]] = {}
    for claim in claims:
        for suite in claim.suites:
            suites.setdefault(suite.name, suite)
            users.setdefault(suite.name, []).append(claim)
    for name, suite in suites.items():
        yield _Stage(suite.seconds, users[name], _suite_batches(suite, users[name], settings))


def _search_stages(claims: Sequence[Claim], settings: VerifySettings) -> Iterator[_Stage]:
    for claim in claims:
        if settings.examples != 0:
            for search in claim.searches:
                yield _Stage(search.seconds, [claim], [_search_batch(search, claim, settings)])
        if hunts := list(_hunt_batches(claim, settings)):
            yield _Stage(_PLACE_OF_A_HUNT, [claim], hunts)


def _effort(claim: Claim, settings: VerifySettings) -> float:
    """About how many minutes to hunt for the claim's tightest graph."""
    if settings.effort is not None:
        return settings.effort
    if claim.is_conjecture:
        return 10 if settings.full else 1
    if not settings.full:
        return 0
    return 1 if claim.steered_by else 1 / 8


def _hunt_batches(claim: Claim, settings: VerifySettings) -> Iterator[Batch]:
    """A batch for each hunt. There are none for a claim that takes only its own cases."""
    effort = _effort(claim, settings)
    suites = [suite for suite in claim.suites if suite.given_at or suite.searched_at]
    if not (effort and suites):
        return
    limits = [suite.max_vertices or MOST_VERTICES for suite in suites]
    most_vertices = max(limits) if claim.is_conjecture else min(MOST_VERTICES, *limits)
    choices = suites[0].given_at or suites[0].searched_at
    if settings.parameters and not suites[0].keeps_parameters:
        choices = (settings.parameters,)
    count = math.ceil(_HUNTS * math.sqrt(effort))
    work = round(_HUNTS * _WORK_OF_A_HUNT * effort / count)
    seconds = max(_LEAST_SECONDS if claim.is_conjecture else 0, _MOST_SLOWNESS * work / 10**6)
    for number, parameters in zip(range(count), cycle(choices)):
        seed = Random(f"{settings.seed} hunt {number}").getrandbits(32)
        pattern = _pattern(HUNT_FAMILY, parameters, seed, settings)
        scope = Scope(parameters, seed, work, most_vertices, seconds)
        yield Batch(makers_of([claim]), (pattern,), hunt=scope)
    if count >= _HUNTS:
        # Chance may miss even the simplest patterns, so a short search starts from them all.
        size = min(math.ceil(1 / parameters.epsilon), most_vertices // 3)
        survey = replace(scope, work=_WORK_OF_A_HUNT // 4, starts=tuple(simplest_patterns(size)))
        yield Batch(makers_of([claim]), (pattern,), hunt=survey)


def _pattern(family: str, parameters: Parameters, seed: int, settings: VerifySettings) -> Case:
    """The case into which a search puts its graphs."""
    return Case(
        Graph(0), parameters, seed, family, time_limit=settings.time_limit, solver=settings.solver
    )


def _suite_batches(
    suite: Suite, claims: Sequence[Claim], settings: VerifySettings
) -> Iterator[Batch]:
    drawn = suite.generate(Random(f"{settings.seed} {suite.name}"), settings.full)
    cases = [_as_asked(case, suite, settings) for case in drawn]
    for start in range(0, max(len(cases), 1), suite.batch_size):
        yield Batch(makers_of(claims), tuple(cases[start : start + suite.batch_size]), suite)


def _as_asked(case: Case, suite: Suite, settings: VerifySettings) -> Case:
    """A built-in case under the run's settings. At other parameters it may be drawn again."""
    case = replace(case, time_limit=settings.time_limit, solver=settings.solver)
    if (chosen := settings.parameters) is None or suite.keeps_parameters:
        return case
    if case.is_sized and chosen.epsilon >= _LEAST_EPSILON_REDRAWN:
        case = replace(case, graph=families.draw(case.family, chosen, case.seed))
    return replace(case, parameters=chosen)


def _search_batch(search: HypothesisSearch, claim: Claim, settings: VerifySettings) -> Batch:
    seed = Random(f"{settings.seed} {search.shape}").getrandbits(32)
    parameters = settings.parameters or search.parameters
    pattern = _pattern(search.family, parameters, seed, settings)
    examples = search.examples * (_EXAMPLES_FACTOR_IN_FULL if settings.full else 1)
    if parameters.epsilon >= _LEAST_EPSILON_REDRAWN:
        search = replace(search, parameters=parameters)
    search = replace(search, examples=settings.examples or examples)
    return Batch(makers_of([claim]), (pattern,), search=search)


def _given(
    claims: Sequence[Claim], graphs: Iterable[NamedGraph], settings: VerifySettings
) -> Iterator[Batch]:
    users: dict[Suite, list[Claim]] = {}
    for claim in claims:
        for suite in claim.suites:
            if suite.given_at:
                users.setdefault(suite, []).append(claim)
    ordered = sorted(users, key=lambda suite: suite.seconds)
    for chunk in _chunks(graphs):
        for suite in ordered:
            cases = (case for named in chunk for case in _given_cases(suite, named, settings))
            yield Batch(makers_of(users[suite]), tuple(cases), suite)


def _given_cases(suite: Suite, named: NamedGraph, settings: VerifySettings) -> Iterator[Case]:
    name, graph = named
    at = (settings.parameters,) if settings.parameters else suite.given_at
    # A graph that is too large is skipped, which needs saying only once.
    for parameters in at[:1] if suite.excess(graph) else at:
        yield Case(
            graph,
            parameters,
            settings.seed,
            time_limit=settings.time_limit,
            solver=settings.solver,
            name=name,
        )


def _chunks(graphs: Iterable[NamedGraph]) -> Iterator[list[NamedGraph]]:
    chunk, weight, most = list[NamedGraph](), 0, _FIRST_BATCH_WEIGHT
    for name, graph in graphs:
        chunk.append((name, graph))
        weight += graph.n**2 + _WEIGHT_OF_A_GRAPH
        if weight >= most:
            yield chunk
            chunk, weight, most = [], 0, min(most + _FIRST_BATCH_WEIGHT, _MOST_BATCH_WEIGHT)
    if chunk:
        yield chunk
