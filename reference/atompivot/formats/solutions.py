"""A clustering as text: labels, CSV, edits or a trace, all in the graph's own names."""

import io
import json
import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain

from atompivot.algorithm.steps import AtomStep, PivotStep, Step
from atompivot.base.graph import Graph
from atompivot.formats.text import join_names

TRACE_VERSION = 1
CSV_HEADER = "vertex,cluster"

# A spreadsheet takes these for the start of a formula, or for the mark of text.
_NEEDS_APOSTROPHE = re.compile(r"\s*[-=+@'＝＋－＠]")


def members_by_label(labels: Sequence[int]) -> list[list[int]]:
    """The vertices of each cluster, in order, for labels that count from 0."""
    members: list[list[int]] = [[] for _ in range(max(labels, default=-1) + 1)]
    for v, label in enumerate(labels):
        members[label].append(v)
    return members


def format_labels(graph: Graph, labels: Sequence[int]) -> str:
    """A line ``vertex cluster`` for each vertex, with clusters numbered from 1."""
    pairs = zip(_written_names(graph), labels, strict=True)
    return _joined(f"{name} {label + 1}\n" for name, label in pairs)


def format_csv(graph: Graph, labels: Sequence[int]) -> str:
    """The labels for a spreadsheet. A name that it would evaluate gets an apostrophe in front."""
    pairs = zip(map(_spreadsheet_cell, map(str, graph.names)), labels, strict=True)
    text = _joined(chain([f"{CSV_HEADER}\n"], (f"{name},{label + 1}\n" for name, label in pairs)))
    # Without the mark, Excel does not expect UTF-8.
    return text if text.isascii() else "\ufeff" + text


def _spreadsheet_cell(name: str) -> str:
    cell = join_names(["'" + name if _NEEDS_APOSTROPHE.match(name) else name])
    return f'"{cell}"' if cell[0] != '"' and set(cell) & set(",;|") else cell


def name_in_spreadsheet(cell: str) -> str:
    """The name that ``format_csv`` writes as ``cell``."""
    return cell[1:] if cell.startswith("'") and _NEEDS_APOSTROPHE.match(cell, 1) else cell


def format_edits(graph: Graph, labels: Sequence[int]) -> str:
    """A line ``u v`` for each edge between clusters and each non-adjacent pair inside one."""
    names, members = list(_written_names(graph)), members_by_label(labels)

    def edits_at(u: int) -> str:
        others = set(members[labels[u]]).symmetric_difference(graph.adjacent(u))
        return "".join(f"{names[u]} {names[v]}\n" for v in sorted(others) if u < v)

    return _joined(map(edits_at, range(graph.n)))


def format_trace(graph: Graph, steps: Iterable[Step]) -> str:
    """JSON Lines: the version, then each step in order."""
    records = _trace_records(graph.names, steps)
    return _joined(json.dumps(record, ensure_ascii=False) + "\n" for record in records)


def _trace_records(names: Sequence[Hashable], steps: Iterable[Step]) -> Iterator[object]:
    def named(vertices: Iterable[int]) -> list[Hashable]:
        return [names[v] for v in vertices]

    yield {"version": TRACE_VERSION}
    for step in steps:
        cluster = named(sorted(step.cluster))
        if isinstance(step, PivotStep):
            yield {"step": "pivot", "pivot": names[step.pivot], "cluster": cluster}
        elif isinstance(step, AtomStep):
            yield {
                "step": "atom",
                "center": names[step.center],
                "core": named(sorted(step.core)),
                "absorbed": named(step.absorbed),
                "cluster": cluster,
            }
        else:
            yield {"step": "singleton", "cluster": cluster}


def _written_names(graph: Graph) -> Iterator[str]:
    return (join_names([name]) for name in graph.names)


def _joined(lines: Iterable[str]) -> str:
    """``str.join`` would hold millions of small strings at once."""
    text = io.StringIO(newline="")
    text.writelines(lines)
    return text.getvalue()
