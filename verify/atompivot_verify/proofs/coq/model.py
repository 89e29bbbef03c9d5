"""What the Coq model does on a given graph, computed by Coq."""

import ast
import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple
from fractions import Fraction
from typing import NamedTuple

from atompivot import Graph, Parameters
from atompivot.algorithm.inclusion import Inclusion
from atompivot_verify.proofs.coq import toolchain

Distribution = dict[frozenset[frozenset[int]], Fraction]

_RULES = {Inclusion.PAPER: "PaperRule", Inclusion.MAJORITY: "MajorityRule"}
_PREAMBLE = """\
Require Import AtomPivot.Spec.Evaluate.
Open Scope N_scope.
Set Printing Depth 100000000.
"""


class FinderRound(NamedTuple):
    """The vertices that the finder examined, in order, and the core that it reported."""

    examined: list[int]
    core: list[int]


class ModelRun(NamedTuple):
    """The arguments of one run of atom-pivot."""

    graph: Graph
    parameters: Parameters
    screen_above: int
    inclusion: Inclusion


def coq_fraction(value: Fraction) -> str:
    """``value`` as a term of Coq's type Q.

    >>> coq_fraction(Fraction("2.99"))
    '(299#100)'
    """
    return f"({value.numerator}#{value.denominator})"


def coq_parameters(parameters: Parameters) -> str:
    return f"(Build_parameters {' '.join(map(coq_fraction, astuple(parameters)))})"


def model_distributions(runs: Sequence[ModelRun]) -> list[Distribution]:
    """The chance of each clustering, for each run. Starting Coq is slow, so ask for many."""
    calls = "; ".join(
        f"evaluate {coq_parameters(run.parameters)} {run.screen_above} {_RULES[run.inclusion]} "
        f"{_coq_graph(run.graph)}"
        for run in runs
    )
    return [_distribution(outcomes) for outcomes in ast.literal_eval(_computed(f"[{calls}]"))]


def _distribution(outcomes: Iterable[tuple[int, int, list[list[int]]]]) -> Distribution:
    return {
        frozenset(map(frozenset, clusters)): Fraction(numerator, denominator)
        for numerator, denominator, clusters in outcomes
    }


def model_finder_rounds(
    graph: Graph, parameters: Parameters, screen_above: int, deletions: Sequence[tuple[int, int]]
) -> list[FinderRound]:
    """The finder's round before each deletion. A pair deletes an edge, and (v, v) a vertex."""
    finder = f"{coq_parameters(parameters)} {screen_above}"
    call = f"play {finder} {_coq_graph(graph)} {_coq_pairs(deletions)}"
    return [FinderRound(*each) for each in ast.literal_eval(_computed(call))]


def _computed(term: str) -> str:
    """The value of ``term``, which is made of lists, tuples and numbers, as a Python literal."""
    with toolchain.built(toolchain.spec_files()) as folder:
        printed = toolchain.run_script(folder, f"{_PREAMBLE}Eval vm_compute in {term}.\n")
    # Coq prints "= value : type".
    return re.split("[=:]", printed)[1].strip().replace(";", ",")


def _coq_graph(graph: Graph) -> str:
    return f"{graph.n} {_coq_pairs(graph.edges())}"


def _coq_pairs(pairs: Iterable[tuple[int, int]]) -> str:
    return "[" + "; ".join(f"({u}, {v})" for u, v in pairs) + "]"
