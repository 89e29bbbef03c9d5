"""Cutting a run into batches, the cheapest first, and no sooner than they are needed.

The cases depend on the settings and the suite alone, not on which claims were chosen.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import cycle
from random import Random

from atompivot import Graph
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
        cases = (
            (replace(claim.counterexample, solver=settings.solver),) if claim.counterexample else ()
        )
        finishes = () if claim.suites else (claim.id,)
        if cases or finishes:
            yield Batch(makers_of([claim]), cases, finishes=finishes)
    tested = [claim for claim in claims if claim.suites]
    if graphs is None:
        yield from _built_in(tested, settings)
    else:
        yield from _given(tested, graphs, settings)
        yield Batch({}, (), finishes=tuple(claim.id for claim in tested))


def _built_in(claims: Sequence[Claim], settings: VerifySettings) -> Iterator[Batch]:
    # Suites that differ only in the graphs that they accept share their built-in cases.
    sharing: dict[str, tuple[Suite, list[Claim]]] = {}
    stages: list[tuple[float, Sequence[Claim], Iterable[Batch]]] = []
    for claim in claims:
        for suite in claim.suites:
            sharing.setdefault(suite.name, (suite, []))[1].append(claim)
        for search in claim.searches if settings.examples != 0 else ():
            stages.append((search.seconds, [claim], [_search_batch(search, [claim], settings)]))
        if hunts := list(_hunt_batches(claim, settings)):
            stages.append((_PLACE_OF_A_HUNT, [claim], hunts))
    stages[:0] = (
        (it.seconds, own, _suite_batches(it, own, settings)) for it, own in sharing.values()
    )
    stages.sort(key=lambda stage: stage[0])
    last_stage = {claim.id: place for place, (_, own, _) in enumerate(stages) for claim in own}
    for place, (_, own, (*batches, last)) in enumerate(stages):
        yield from batches
        yield replace(last, finishes=tuple(it.id for it in own if last_stage[it.id] == place))


def _effort(claim: Claim, settings: VerifySettings) -> float:
    if settings.effort is not None:
        return settings.effort
    if claim.is_conjecture:
        return 10 if settings.full else 1
    return 0 if not settings.full else 1 if claim.steered_by else 1 / 8


def _hunt_batches(claim: Claim, settings: VerifySettings) -> Iterator[Batch]:
    """There are none for a claim that takes only its own cases."""
    effort = _effort(claim, settings)
    suites = [it for it in claim.suites if it.given_at or it.searched_at]
    if not (effort and suites):
        return
    limits = [it.max_vertices or MOST_VERTICES for it in suites]
    most = max(limits) if claim.is_conjecture else min(MOST_VERTICES, *limits)
    choices = suites[0].given_at or suites[0].searched_at
    if settings.parameters and not suites[0].keeps_parameters:
        choices = (settings.parameters,)
    count = math.ceil(_HUNTS * math.sqrt(effort))
    work = round(_HUNTS * _WORK_OF_A_HUNT * effort / count)
    seconds = max(_LEAST_SECONDS * claim.is_conjecture, _MOST_SLOWNESS * work / 10**6)
    for number, parameters in zip(range(count), cycle(choices)):
        seed = Random(f"{settings.seed} hunt {number}").getrandbits(32)
        pattern = Case(
            Graph(0), parameters, seed, HUNT_FAMILY, settings.time_limit, settings.solver
        )
        scope = Scope(parameters, seed, work, most, seconds)
        yield Batch(makers_of([claim]), (pattern,), hunt=scope)
    if count >= _HUNTS:
        # Chance may miss even the simplest patterns, so a short search starts from them all.
        starts = tuple(simplest_patterns(min(math.ceil(1 / parameters.epsilon), most // 3)))
        survey = replace(scope, work=_WORK_OF_A_HUNT // 4, starts=starts)
        yield Batch(makers_of([claim]), (pattern,), hunt=survey)


def _suite_batches(
    suite: Suite, claims: Sequence[Claim], settings: VerifySettings
) -> Iterator[Batch]:
    drawn = suite.generate(Random(f"{settings.seed} {suite.name}"), settings.full)
    cases = [_as_asked(case, suite, settings) for case in drawn]
    for start in range(0, max(len(cases), 1), suite.batch):
        yield Batch(makers_of(claims), tuple(cases[start : start + suite.batch]), suite)


def _as_asked(case: Case, suite: Suite, settings: VerifySettings) -> Case:
    case = replace(case, time_limit=settings.time_limit, solver=settings.solver)
    if (chosen := settings.parameters) is None or suite.keeps_parameters:
        return case
    if case.is_sized and chosen.epsilon >= _LEAST_EPSILON_REDRAWN:
        case = replace(case, graph=families.draw(case.family, chosen, case.seed))
    return replace(case, parameters=chosen)


def _search_batch(
    search: HypothesisSearch, claims: Sequence[Claim], settings: VerifySettings
) -> Batch:
    seed = Random(f"{settings.seed} {search.shape}").getrandbits(32)
    parameters = settings.parameters or search.parameters
    pattern = Case(Graph(0), parameters, seed, search.family, settings.time_limit, settings.solver)
    examples = search.examples * (_EXAMPLES_FACTOR_IN_FULL if settings.full else 1)
    if parameters.epsilon >= _LEAST_EPSILON_REDRAWN:
        search = replace(search, parameters=parameters)
    search = replace(search, examples=settings.examples or examples)
    return Batch(makers_of(claims), (pattern,), search=search)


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
    for named in graphs:
        chunk.append(named)
        weight += named[1].n ** 2 + _WEIGHT_OF_A_GRAPH
        if weight >= most:
            yield chunk
            chunk, weight, most = [], 0, min(most + _FIRST_BATCH_WEIGHT, _MOST_BATCH_WEIGHT)
    if chunk:
        yield chunk
