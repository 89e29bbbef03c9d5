"""Solving one component exactly: reduce it, then search each piece that is left."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from atompivot import Graph
from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.problem import Ints, Problem
from atompivot_verify.optimum.solver.proof import Bracket, Far, Merge, as_parts
from atompivot_verify.optimum.solver.reductions import merges, with_far_pairs_apart
from atompivot_verify.optimum.solver.search import Context, search
from atompivot_verify.optimum.solver.time_slices import GapListener, close_gaps

# The relaxation has a variable for each pair of groups.
_MOST_GROUPS = 2000


def solve_component(
    graph: Graph,
    vertices: Sequence[int],
    keep_proof: bool,
    first: Bracket,
    clock: Clock,
    report: GapListener,
) -> Bracket:
    """A second bracket for the component ``vertices``, starting from the clusters of ``first``."""
    whole = Problem.of_component(graph, vertices)
    labels, merged = merges(whole, clock)
    if clock.expired():
        return first
    banked, problem = whole.gain(labels), whole.merged(labels)
    parts, start = problem.parts(), problem.labels(first.clusters)
    pieces = [problem.restricted(part) for part in parts]
    brackets = close_gaps(
        [_unsearched(piece, start[part]) for piece, part in zip(pieces, parts, strict=True)],
        [partial(_solve_piece, piece, keep_proof) for piece in pieces],
        clock,
        lambda gain, bound: report(banked + gain, banked + bound),
    )
    names = [piece.names().tolist() for piece in pieces]
    return Bracket(
        [cluster for bracket in brackets for cluster in bracket.clusters],
        banked + sum(bracket.gain for bracket in brackets),
        banked + sum(bracket.bound for bracket in brackets),
        [Merge(merged), *as_parts(names, brackets)],
    )


def _unsearched(piece: Problem, labels: Ints) -> Bracket:
    return Bracket(piece.clusters(labels), piece.gain(labels), piece.all_attraction(), [])


def _solve_piece(
    piece: Problem, keep_proof: bool, first: Bracket, clock: Clock, report: GapListener
) -> Bracket:
    problem = with_far_pairs_apart(piece, clock) if piece.n <= _MOST_GROUPS else None
    if problem is None:
        return first
    context = Context(clock, np.random.default_rng(0), keep_proof, report)
    bracket = search(problem, first.clusters, context)
    return replace(bracket, proof=[Far(), *bracket.proof])
