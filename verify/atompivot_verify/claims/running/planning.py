"""Cutting a run into batches, the cheapest first, and no sooner than they are needed.

The cases depend on the settings and the suite alone, not on which claims were chosen.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from random import Random

from atompivot import Graph
from atompivot_verify.claims.model import Case, Claim, Search, Suite
from atompivot_verify.claims.running.batches import Batch, is_registered
from atompivot_verify.claims.running.settings import Settings
from atompivot_verify.instances import families

NamedGraph = tuple[str, Graph]

# In squared vertices. Batches start small, so that a few graphs still spread over the workers.
_FIRST_BATCH_WEIGHT, _MOST_BATCH_WEIGHT = 100, 10_000
_WEIGHT_OF_A_GRAPH = 20
# Below this ε the families, which need 1/ε vertices in a cluster, would take hours.
_LEAST_EPSILON_REDRAWN = Fraction(1, 50)
_EXAMPLES_FACTOR_IN_FULL = 10


def plan(
    claims: Sequence[Claim], graphs: Iterable[NamedGraph] | None, settings: Settings
) -> Iterator[Batch]:
    """The batches for ``graphs``, or else for the built-in cases. Each claim is finished by one."""
    for claim in claims:
        cases = (
            (replace(claim.counterexample, solver=settings.solver),) if claim.counterexample else ()
        )
        finishes = () if claim.suites else (claim.id,)
        if cases or finishes:
            yield Batch(_portable([claim]), cases, finishes=finishes)
    tested = [claim for claim in claims if claim.suites]
    if graphs is None:
        yield from _built_in(tested, settings)
    else:
        yield from _given(tested, graphs, settings)
        yield Batch((), (), finishes=tuple(claim.id for claim in tested))


def _built_in(claims: Sequence[Claim], settings: Settings) -> Iterator[Batch]:
    # Suites that differ only in the graphs that they accept share their built-in cases.
    stages: dict[object, tuple[Suite | Search, list[Claim]]] = {}
    for claim in claims:
        for suite in claim.suites:
            stages.setdefault(suite.name, (suite, []))[1].append(claim)
        for search in claim.searches if settings.examples != 0 else ():
            stages[claim.id, search] = search, [claim]
    ordered = sorted(stages.values(), key=lambda stage: stage[0].seconds)
    last_source = {claim.id: source for source, sharing in ordered for claim in sharing}
    for source, sharing in ordered:
        if isinstance(source, Suite):
            *batches, last = _suite_batches(source, sharing, settings)
        else:
            batches, last = [], _search_batch(source, sharing, settings)
        yield from batches
        yield replace(last, finishes=tuple(c.id for c in sharing if last_source[c.id] is source))


def _suite_batches(suite: Suite, claims: Sequence[Claim], settings: Settings) -> Iterator[Batch]:
    drawn = suite.generate(Random(f"{settings.seed} {suite.name}"), settings.full)
    cases = [_as_asked(case, suite, settings) for case in drawn]
    for start in range(0, max(len(cases), 1), suite.batch):
        yield Batch(_portable(claims), tuple(cases[start : start + suite.batch]), suite)


def _as_asked(case: Case, suite: Suite, settings: Settings) -> Case:
    case = replace(case, time_limit=settings.time_limit, solver=settings.solver)
    if (chosen := settings.parameters) is None or suite.keeps_parameters:
        return case
    if case.is_sized and chosen.epsilon >= _LEAST_EPSILON_REDRAWN:
        case = replace(case, graph=families.draw(case.family, chosen, case.seed))
    return replace(case, parameters=chosen)


def _search_batch(search: Search, claims: Sequence[Claim], settings: Settings) -> Batch:
    seed = Random(f"{settings.seed} {search.shape}").getrandbits(32)
    parameters = settings.parameters or search.parameters
    pattern = Case(Graph(0), parameters, seed, search.family, settings.time_limit, settings.solver)
    examples = search.examples * (_EXAMPLES_FACTOR_IN_FULL if settings.full else 1)
    if parameters.epsilon >= _LEAST_EPSILON_REDRAWN:
        search = replace(search, parameters=parameters)
    search = replace(search, examples=settings.examples or examples)
    return Batch(_portable(claims), (pattern,), search=search)


def _given(
    claims: Sequence[Claim], graphs: Iterable[NamedGraph], settings: Settings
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
            yield Batch(_portable(users[suite]), tuple(cases), suite)


def _given_cases(suite: Suite, named: NamedGraph, settings: Settings) -> Iterator[Case]:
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


def _portable(claims: Sequence[Claim]) -> tuple[Claim | str, ...]:
    return tuple(claim.id if is_registered(claim) else claim for claim in claims)
