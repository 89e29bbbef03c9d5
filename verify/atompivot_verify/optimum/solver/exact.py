"""Solving one component exactly: reduce it, then search each piece that is left."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from atompivot import Graph
from atompivot_verify.optimum.solver.arrays import Ints
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.groups import Groups
from atompivot_verify.optimum.solver.inequalities import regrouped, star_vectors, usable
from atompivot_verify.optimum.solver.packing import Star
from atompivot_verify.optimum.solver.point import Point
from atompivot_verify.optimum.solver.problem import Problem
from atompivot_verify.optimum.solver.proof import Bracket, Far, Merge, as_parts
from atompivot_verify.optimum.solver.reductions import merges, with_far_pairs_apart
from atompivot_verify.optimum.solver.search import Context, search, unsearched
from atompivot_verify.optimum.solver.time_slices import GapListener, close_gaps


def solve_component(
    graph: Graph, vertices: Sequence[int], first: Bracket, stars: Sequence[Star], context: Context
) -> Bracket:
    """A second bracket for the component ``vertices``, from the clusters of ``first``."""
    whole = Groups.of_component(graph, vertices)
    labels, merged = merges(whole, context.clock)
    if context.clock.expired():
        return first
    banked, problem = whole.gain(labels), Problem.of(whole.merged(labels))
    parts, start = problem.parts(), problem.groups.labels(first.clusters)
    vectors = regrouped(star_vectors(vertices, stars), np.arange(whole.n), labels)
    point = Point.of_packing(problem, vectors[np.flatnonzero(usable(vectors))], start)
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
        lambda gain, bound: context.report(banked + gain, banked + bound),
    )
    names = [piece.groups.names.tolist() for piece in pieces]
    return Bracket(
        [*alone, *(cluster for bracket in brackets for cluster in bracket.clusters)],
        banked + sum(bracket.gain for bracket in brackets),
        banked + sum(bracket.bound for bracket in brackets),
        [Merge(merged), *as_parts(names, brackets)],
    )


def _solve_piece(
    piece: Problem,
    part: Ints,
    point: Point,
    context: Context,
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
