"""Solving one component exactly: reduce it, then search each piece that is left."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from atompivot import Graph
from atompivot_verify.optimum.solver.arrays import Ints
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.inequalities import Vectors, regrouped, star_vectors
from atompivot_verify.optimum.solver.packing import Star
from atompivot_verify.optimum.solver.point import Point
from atompivot_verify.optimum.solver.problem import Problem
from atompivot_verify.optimum.solver.proof import Bracket, Far, Merge, as_parts
from atompivot_verify.optimum.solver.reductions import merges, with_far_pairs_apart
from atompivot_verify.optimum.solver.search import SearchContext, search, unsearched
from atompivot_verify.optimum.solver.sparse_bound import sparse_bracket
from atompivot_verify.optimum.solver.time_slices import GapListener, close_gaps


def solve_component(
    graph: Graph,
    vertices: Sequence[int],
    first: Bracket,
    stars: Sequence[Star],
    context: SearchContext,
    *,
    sparse: bool,
) -> Bracket:
    """A bracket for the component ``vertices`` that is no worse than ``first``.

    A ``sparse`` component gets the bound with tolls, before a search that starts afresh.
    """
    whole = Groups.of_component(graph, vertices)
    labels, merged = merges(whole, context.clock)
    if context.clock.expired():
        return first
    banked, groups = whole.gain(labels), whole.merged(labels)
    vectors = regrouped(star_vectors(vertices, stars), np.arange(whole.n), labels)
    best = first

    def report(gain: int, bound: int) -> None:
        context.report(max(banked + gain, best.gain), min(banked + bound, best.bound))

    for method in (sparse_bracket, _searched_pieces) if sparse else (_searched_pieces,):
        if best.gap and not context.clock.expired():
            start = groups.labels(best.clusters)
            found = method(groups, start, vectors, replace(context, report=report))
            proof = [Merge(merged), *found.proof]
            best = best.best_with(
                Bracket(found.clusters, banked + found.gain, banked + found.bound, proof)
            )
    return best


def _searched_pieces(
    groups: Groups, start: Ints, stars: Vectors, context: SearchContext
) -> Bracket:
    problem = Problem.of(groups)
    parts, point = problem.parts(), Point.of_packing(problem, stars, start)
    # A group that nothing attracts stays alone, and needs no proof.
    alone = [problem.groups.members[part[0]] for part in parts if len(part) == 1]
    parts = parts[len(alone) :]
    pieces = [problem.restricted(part) for part in parts]
    brackets = close_gaps(
        [unsearched(piece, start[part]) for piece, part in zip(pieces, parts, strict=True)],
        [
            partial(_solve_piece, piece, part, point, context)
            for piece, part in zip(pieces, parts, strict=True)
        ],
        context.clock,
        context.report,
    )
    names = [piece.groups.names.tolist() for piece in pieces]
    return Bracket(
        [*alone, *(cluster for bracket in brackets for cluster in bracket.clusters)],
        sum(bracket.gain for bracket in brackets),
        sum(bracket.bound for bracket in brackets),
        as_parts(names, brackets),
    )


def _solve_piece(
    piece: Problem,
    part: Ints,
    point: Point,
    context: SearchContext,
    first: Bracket,
    clock: Clock,
    report: GapListener,
) -> Bracket:
    """Search ``piece``, which is the groups ``part`` of the problem that ``point`` is for."""
    problem = with_far_pairs_apart(piece.groups, clock) or piece
    if clock.expired():
        return first
    context = replace(context, clock=clock, report=report)
    bracket = search(problem, first.clusters, context, point.mapped(part, np.arange(len(part))))
    return replace(bracket, proof=[Far(), *bracket.proof]) if problem.complete else bracket
