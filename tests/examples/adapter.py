"""The numba example as a function, which spares a test its start-up time on every run."""

import importlib.util
import sys
from functools import lru_cache
from itertools import chain

import numpy as np

from atompivot import PRESETS, AtomStep, PivotStep
from support import ROOT

NUMBA_EXAMPLE = ROOT / "verify" / "examples" / "numba_atom_pivot.py"


@lru_cache
def example():
    spec = importlib.util.spec_from_file_location("numba_atom_pivot", NUMBA_EXAMPLE)
    sys.modules[spec.name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@lru_cache(maxsize=1)
def edge_array(graph):
    return np.fromiter(chain.from_iterable(graph.edges()), np.int32).reshape(-1, 2)


def numba_steps(graph, seed):
    paper = PRESETS["paper"]
    exact = paper.alpha, paper.beta, paper.margin
    steps = example().atom_pivot(graph.n, edge_array(graph), seed, *exact)
    order, done = steps.order.tolist(), 0
    for v, core, atom, size in steps.table.tolist():
        cluster, done = order[done : done + size], done + size
        if core == example().PIVOT:
            yield PivotStep(v, cluster)
        else:
            yield AtomStep(v, cluster[:core], cluster[core:atom], cluster)
