"""What ``atompivot cluster`` writes: the solution, the summary and the JSON document."""

import math
import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from pathlib import Path

from atompivot import AtomStep, Clustering, Graph, InputError, Parameters, PivotStep, SingletonStep
from atompivot.clustering import label_list
from atompivot.formats import solutions
from atompivot.formats.limits import MAX_EDGES
from atompivot.formats.printable import printable
from atompivot_verify.cli.terminal import emit

_STEP_KINDS = {"atom": AtomStep, "pivot": PivotStep, "singleton": SingletonStep}


class Layout(StrEnum):
    """The ways to write any clustering."""

    LABELS = "labels"
    CSV = "csv"
    EDITS = "edits"


_FORMATTERS = {
    Layout.LABELS: solutions.format_labels,
    Layout.CSV: solutions.format_csv,
    Layout.EDITS: solutions.format_edits,
}


class Emit(StrEnum):
    """The ways to write a run: a ``Layout`` of its clustering, or its steps."""

    LABELS = "labels"
    CSV = "csv"
    EDITS = "edits"
    TRACE = "trace"


def write_solution(graph: Graph, result: Clustering, kind: Emit, output: Path | None) -> None:
    if kind is Emit.TRACE:
        _write(solutions.format_trace(graph, result.steps), output)
    elif kind is Emit.EDITS and result.cost > MAX_EDGES:
        cause = f"{result.cost:,} edits are more than the limit of {MAX_EDGES:,}"
        raise InputError(f"{cause}: use --refine or --emit labels")
    else:
        write_labels(graph, label_list(result), Layout(kind), output)


def write_labels(graph: Graph, labels: Sequence[int], layout: Layout, output: Path | None) -> None:
    _write(_FORMATTERS[layout](graph, labels), output)


def _write(text: str, output: Path | None) -> None:
    is_shown = output is None and sys.stdout.isatty()
    emit(printable(text.removeprefix("\ufeff")) if is_shown else text, output)


@dataclass(frozen=True, kw_only=True)
class ClusterSummary:
    graph: Graph
    result: Clustering
    algorithm: str
    parameters: Parameters
    inclusion: str
    seed: int
    cost_before_refinement: int | None
    lower_bound: int | None

    def summary(self) -> str:
        graph, result = self.graph, self.result
        before = self.cost_before_refinement
        steps = ", ".join(f"{count:,} {kind}" for kind, count in self._steps().items() if count)
        lines = [
            f"graph: {graph.n:,} vertices, {graph.m:,} edges",
            f"cost: {result.cost:,}" + ("" if before is None else f" ({before:,} before refining)"),
            f"clusters: {len(result.clusters):,}",
            f"steps: {steps or 'none'}",
            f"guarantee: {self._guarantee()}",
        ]
        if self.lower_bound is not None:
            lines.append(f"lower bound: {self.lower_bound:,}, {self._verdict()}")
        if result.cost > graph.m:
            advice = "; --refine usually lowers the cost below that" if before is None else ""
            lines.append(f"note: leaving every vertex alone costs only {graph.m:,}{advice}")
        return "\n".join(lines)

    def document(self) -> dict[str, object]:
        names, guarantee = self.graph.names, self.result.guarantee
        members = solutions.members_by_label(label_list(self.result))
        return {
            "version": 1,
            "cost": self.result.cost,
            "clusters": [[names[v] for v in part] for part in members],
            "vertices": self.graph.n,
            "edges": self.graph.m,
            "algorithm": self.algorithm,
            "parameters": self._exactly("epsilon", "delta", "gamma"),
            "thresholds": self._exactly("alpha", "beta", "margin"),
            "inclusion": self.inclusion,
            "seed": self.seed,
            "steps": self._steps(),
            "guarantee": None if guarantee is None else float(guarantee),
            "cost_before_refinement": self.cost_before_refinement,
            "lower_bound": self.lower_bound,
            "proven_ratio": self._proven_ratio(),
        }

    def _steps(self) -> dict[str, int]:
        counts = Counter(map(type, self.result.steps))
        return {name: counts[kind] for name, kind in _STEP_KINDS.items()}

    def _exactly(self, *names: str) -> dict[str, str]:
        return {name: str(getattr(self.parameters, name)) for name in names}

    def _guarantee(self) -> str:
        if self.result.guarantee is not None:
            return f"expected cost at most {float(self.result.guarantee):g} times the optimum"
        return f"none for {'this algorithm' if self.algorithm == 'atom' else 'these parameters'}"

    def _proven_ratio(self) -> float | None:
        """Cost over lower bound, rounded up to four decimals so that it stays a bound."""
        if self.lower_bound == self.result.cost:
            return 1.0
        if not self.lower_bound:
            return None
        return math.ceil(Fraction(self.result.cost, self.lower_bound) * 10**4) / 10**4

    def _verdict(self) -> str:
        if self.lower_bound == self.result.cost:
            return "so this clustering is optimal"
        if (ratio := self._proven_ratio()) is None:
            return "which proves no ratio"
        return f"so this run costs at most {ratio} times the optimum"
