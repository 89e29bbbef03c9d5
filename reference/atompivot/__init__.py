"""Atom-pivot correlation clustering: the reference implementation.

The algorithm is that of Lolck, Thorup and Yan, "Pivot based correlation clustering in the
presence of good clusters" (arXiv:2603.12052v1, March 2026). ``__all__`` is the public API.

``algorithm/`` is the paper. ``clustering`` runs it with the quicker parts of ``practical/``.
``formats/`` and ``refinement/`` are not in the paper, and ``base/`` serves them all.
"""

from atompivot.algorithm.atom_finding import Atom
from atompivot.algorithm.parameters import PRESETS, Parameters
from atompivot.algorithm.steps import AtomStep, PivotStep, SingletonStep
from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.clustering import Clustering, cluster
from atompivot.formats import read_graph
from atompivot.formats.objects import as_graph
from atompivot.practical.definitions import clean, cost, is_good, is_good_on_average
from atompivot.practical.finders import AtomFinder

__version__ = "0.1.0"

__all__ = [
    "PRESETS",
    "Atom",
    "AtomFinder",
    "AtomStep",
    "Clustering",
    "Graph",
    "InputError",
    "Parameters",
    "PivotStep",
    "SingletonStep",
    "as_graph",
    "clean",
    "cluster",
    "cost",
    "is_good",
    "is_good_on_average",
    "read_graph",
]
