"""Tight sets: Clean succeeds at each member, with room for each degree to have been larger."""

from atompivot.algorithm.parameters import Parameters
from atompivot_verify.spec.definitions import Neighbourhoods, clean


def find_tight_set(around: Neighbourhoods, parameters: Parameters) -> frozenset[int] | None:
    """A tight set found by peeling a core of Clean, worst member first. It may overlook one."""
    cores = (clean(around, it, parameters.alpha, parameters.beta) for it in set(around.values()))
    for members in sorted(filter(None, set(cores)), key=sorted):
        while members:
            faults = {v: _faults(around, members, v, parameters) for v in sorted(members)}
            if not any(faults.values()):
                return members
            members -= {max(faults, key=faults.__getitem__)}
    return None


def _faults(around: Neighbourhoods, members: frozenset[int], v: int, parameters: Parameters) -> int:
    """How many of the definition's inequalities fail at ``v``."""
    alpha, beta, delta, d = parameters.alpha, parameters.beta, parameters.delta, len(around[v])
    too_far = sum(
        len(around[u] ^ around[v]) + delta * (len(around[u]) + d) > alpha * d for u in members
    )
    return too_far + (len(around[v] & members) < (1 - beta) * (1 + delta) * d)
