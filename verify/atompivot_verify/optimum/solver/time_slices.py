"""Slicing the time among independent problems, whose gains and bounds add up."""

from collections.abc import Callable, Sequence
from functools import partial

from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.proof import Bracket

GapListener = Callable[[int, int], None]
"""Hears of a gain and a bound."""
Improver = Callable[[Bracket, Clock, GapListener], Bracket]


def close_gaps(
    brackets: Sequence[Bracket], improvers: Sequence[Improver], clock: Clock, report: GapListener
) -> list[Bracket]:
    """Improve each bracket that has a gap, in order: the easiest should come first.

    Each but the last gets half of the time left, so that a hard one does not starve the rest.
    One that ran out of its half then starts again with all that remains.
    """
    best = list(brackets)
    gain, bound = sum(each.gain for each in best), sum(each.bound for each in best)
    waiting = [i for i, bracket in enumerate(best) if bracket.gap]
    turns = [(i, i != waiting[-1]) for i in waiting]
    for i, halved in turns:
        if clock.expired():
            break
        share, old = clock.share(1 / 2) if halved else clock, best[i]
        heard = partial(_report_sum, report, old, gain - old.gain, bound - old.bound)
        best[i] = old.best_with(improvers[i](old, share, heard))
        gain, bound = gain + best[i].gain - old.gain, bound + best[i].bound - old.bound
        report(gain, bound)
        if halved and best[i].gap and share.expired():
            turns.append((i, False))
    return best


def _report_sum(
    report: GapListener, old: Bracket, other_gain: int, other_bound: int, gain: int, bound: int
) -> None:
    report(other_gain + max(gain, old.gain), other_bound + min(bound, old.bound))
