"""The distribution of clusterings that the Coq model gives, computed by Coq."""

import ast
import re
from collections.abc import Sequence
from fractions import Fraction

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


def coq_fraction(value: Fraction) -> str:
    """``value`` as a term of Coq's type Q.

    >>> coq_fraction(Fraction("2.99"))
    '(299#100)'
    """
    return f"({value.numerator}#{value.denominator})"


def coq_parameters(parameters: Parameters) -> str:
    values = parameters.epsilon, parameters.delta, parameters.gamma
    return f"(Build_parameters {' '.join(map(coq_fraction, values))})"


def model_distributions(runs: Sequence[tuple[Graph, Parameters, Inclusion]]) -> list[Distribution]:
    """One distribution for each run. Starting Coq is slow, so ask for many at once."""
    calls = "; ".join(_call(*run) for run in runs)
    with toolchain.built(toolchain.spec_files()) as folder:
        printed = toolchain.run_script(folder, f"{_PREAMBLE}Eval vm_compute in [{calls}].\n")
    # Coq prints "= value : type", and the value differs from a Python literal only in its ";".
    value = re.split("[=:]", printed)[1]
    return [
        {frozenset(map(frozenset, clusters)): Fraction(p, q) for p, q, clusters in outcomes}
        for outcomes in ast.literal_eval(value.strip().replace(";", ","))
    ]


def _call(graph: Graph, parameters: Parameters, inclusion: Inclusion) -> str:
    edges = "; ".join(f"({u}, {v})" for u, v in graph.edges())
    return f"evaluate {coq_parameters(parameters)} {_RULES[inclusion]} {graph.n} [{edges}]"
