"""Two reasons for the default finder not to run Clean at a vertex of high degree.

Neither loses a mostly ε-good cluster, and the theorem allows for both.
"""

from collections.abc import Sequence

from atompivot.algorithm.parameters import Parameters
from atompivot.practical.early_exits import share


def among_failures(around: set[int], failed: set[int], parameters: Parameters) -> bool:
    """Whether Clean is known to fail, in the present graph, at more than β of N(v).

    The typical members of a mostly ε-good cluster are all good, and make up 1 − β of each
    other's neighbourhoods. So v is not one of them, though Clean might succeed at it.
    """
    return len(around & failed) > share(parameters.beta, len(around))


def highest_good_degree(degrees: Sequence[int], parameters: Parameters) -> int:
    """A degree above which Clean fails at v, now and after any deletions.

    ``degrees`` are those of N(v), highest first. To be good at degree d, v needs (1 − β)d
    neighbours of degree at least (1 − α)d, and degrees never grow. So a hub among small vertices
    sleeps until it is nearly as small as they are.
    """
    d = len(degrees)
    while degrees[d - share(parameters.beta, d) - 1] < d - share(parameters.alpha, d):
        d -= 1
    return d
