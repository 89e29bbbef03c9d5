"""Atom-pivot correlation clustering: the reference implementation.

The algorithm is that of Lolck, Thorup and Yan, "Pivot based correlation clustering in the
presence of good clusters". The names in ``__all__`` are the public API.
"""

from atompivot.cleaning import clean
from atompivot.clustering import Clustering, cluster
from atompivot.conversion import as_graph
from atompivot.definitions import cost, is_good, is_good_on_average
from atompivot.errors import InputError
from atompivot.finder import Atom, AtomFinder
from atompivot.formats import read_graph
from atompivot.graph import Graph
from atompivot.parameters import PRESETS, Parameters
from atompivot.steps import AtomStep, PivotStep, SingletonStep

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
