"""Atom-pivot in numba on CSR arrays. It shares no code with the reference.

    pip install 'atompivot[examples]'
    atompivot validate --as atom-pivot --emits trace -- python numba_atom_pivot.py --trace

It reads a PACE graph on standard input and prints labels, or with ``--trace`` its steps.
"""

import argparse
import json
import os
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Triple = tuple[Ints, Ints, Ints]
Function = TypeVar("Function", bound=Callable[..., object])

PIVOT = -1
"""Stands for a step's core size when the step is a pivot."""
PAPER = {
    "ALPHA": "0.0597212974240831",
    "BETA": "0.05940011444935419",
    "MARGIN": "0.2532881700356603",
}


def compiled(function: Function) -> Function:
    return cast(Function, numba.njit(cache=True)(function))


def borrowing(function: Function) -> Function:
    """For code that allocates nothing: counting references would take longer than its work."""
    return cast(Function, numba.njit(cache=True, _nrt=False)(function))


class Thresholds(NamedTuple):
    """⌊αs⌋, ⌊βs⌋ and ⌊(1 + 2ε′)s⌋ for each size s, so that no comparison is rounded."""

    flaws: Ints
    discards: Ints
    expansion: Ints


class Remaining(NamedTuple):
    """Row v is ``arcs[start[v]:start[v + 1]]``. ``degree`` counts v, and is 0 once v is gone."""

    start: Ints
    arcs: Ints
    degree: Ints


class Steps(NamedTuple):
    """``order`` lists the clusters in turn, each as its core, absorbed and included vertices.

    A row of ``table`` is a step's pivot or centre, core size, expanded size and cluster size.
    """

    order: Ints
    table: Ints


def thresholds(alpha: Fraction, beta: Fraction, margin: Fraction, largest: int) -> Triple:
    ratios = (factor.as_integer_ratio() for factor in (alpha, beta, 1 + margin))
    flaws, discards, expansion = (
        np.array([a * s // b for s in range(largest + 1)], np.int32) for a, b in ratios
    )
    return flaws, discards, expansion


@compiled
def to_csr(n: int, edges: Ints) -> tuple[Ints, Ints]:
    start = np.zeros(n + 1, np.int32)
    for end in edges.ravel():
        start[end + 1] += 1
    for v in range(n):
        start[v + 1] += start[v]
    arcs, free = np.empty(edges.size, np.int32), start.copy()
    for i in range(len(edges)):
        for side in range(2):
            arcs[free[edges[i, side]]] = edges[i, 1 - side]
            free[edges[i, side]] += 1
    return start, arcs


@borrowing
def neighbourhood(graph: Remaining, v: int, out: Ints) -> int:
    """Write N(v) to ``out`` and return its size."""
    out[0], size = v, 1
    for u in graph.arcs[graph.start[v] : graph.start[v + 1]]:
        if graph.degree[u]:
            out[size] = u
            size += 1
    return size


@borrowing
def is_close(graph: Remaining, u: int, inside: Ints, size: int, flaws: int) -> bool:
    """Whether |N(u) △ C| ≤ flaws, for a member u of the marked set C of this size."""
    surplus = graph.degree[u] - size
    if abs(surplus) > flaws:
        return False
    # |N(u) △ C| = 2|N(u) ∖ C| − surplus
    may_leave = (flaws + surplus) // 2
    for w in graph.arcs[graph.start[u] : graph.start[u + 1]]:
        if not inside[w] and graph.degree[w]:
            may_leave -= 1
            if may_leave < 0:
                return False
    return True


@borrowing
def clean(graph: Remaining, v: int, limits: Thresholds, inside: Ints, out: Ints) -> int:
    """Write Clean(N(v)) to ``out`` and return its size."""
    size = graph.degree[v]
    # Degrees alone dismiss most vertices, and a hub long before its row is read.
    may_discard = limits.discards[size]
    for u in graph.arcs[graph.start[v] : graph.start[v + 1]]:
        if graph.degree[u] and abs(graph.degree[u] - size) > limits.flaws[size]:
            may_discard -= 1
            if may_discard < 0:
                return 0
    neighbourhood(graph, v, out)
    for u in out[:size]:
        inside[u] = 1
    kept = 0
    for i in range(size):
        if is_close(graph, out[i], inside, size, limits.flaws[size]):
            out[kept], out[i] = out[i], out[kept]
            kept += 1
        elif i + 1 - kept > limits.discards[size]:
            kept = 0
            break
    for u in out[:size]:
        inside[u] = 0
    return kept


@borrowing
def link(graph: Remaining, u: int, inside: Ints, links: Ints, border: Ints, count: int) -> int:
    """Count member u at its neighbours outside the atom; new ones extend ``border[:count]``."""
    for w in graph.arcs[graph.start[u] : graph.start[u + 1]]:
        if not inside[w] and graph.degree[w]:
            if not links[w]:
                border[count] = w
                count += 1
            links[w] += 1
    return count


@borrowing
def grow(
    graph: Remaining, core: int, limits: Thresholds, scratch: Ints, out: Ints
) -> tuple[int, int]:
    """Extend the core in ``out``. Return its size after expansion, and after inclusion."""
    inside, links, border = scratch[0], scratch[1], scratch[2]
    for u in out[:core]:
        inside[u] = 1
    count = 0
    for u in out[:core]:
        count = link(graph, u, inside, links, border, count)

    atom, settled = core, False
    while not settled:
        settled = True
        for v in border[:count]:
            # β_v > 1 − β_v + α_v + 2ε′, multiplied by |K|
            if not inside[v] and 3 * links[v] - graph.degree[v] > limits.expansion[atom]:
                inside[v], out[atom] = 1, v
                atom, settled = atom + 1, False
                count = link(graph, v, inside, links, border, count)

    size = atom
    for v in border[:count]:
        if not inside[v] and np.random.random() * (atom + graph.degree[v] - links[v]) < links[v]:
            out[size] = v
            size += 1
        links[v] = 0
    for u in out[:atom]:
        inside[u] = 0
    return atom, size


@borrowing
def remove(graph: Remaining, cluster: Ints, due: Ints, is_due: Ints, waiting: int) -> int:
    """Delete the cluster, and push each vertex that it touched on the stack ``due[:waiting]``."""
    for u in cluster:
        graph.degree[u] = 0
    for u in cluster:
        for w in graph.arcs[graph.start[u] : graph.start[u + 1]]:
            if graph.degree[w]:
                graph.degree[w] -= 1
                if not is_due[w]:
                    is_due[w], due[waiting] = 1, w
                    waiting += 1
    return waiting


@compiled
def run(arrays: Triple, tables: Triple, seed: int) -> tuple[Ints, Ints]:
    # numba's cache would not recognise a script's named tuples among the arguments.
    graph, limits = Remaining(*arrays), Thresholds(*tables)
    np.random.seed(seed)
    n = len(graph.degree)
    order, table = np.empty(n, np.int32), np.empty((n, 4), np.int32)
    scratch = np.zeros((3, n), np.int32)
    due, is_due, waiting = np.arange(n, dtype=np.int32), np.ones(n, np.int32), n
    undrawn, left = np.arange(n, dtype=np.int32), n
    done = steps = 0
    while done < n:
        out = order[done:]
        if waiting:
            waiting -= 1
            v = due[waiting]
            is_due[v] = 0
            core = clean(graph, v, limits, scratch[0], out) if graph.degree[v] else 0
            if not core:
                continue
            atom, size = grow(graph, core, limits, scratch, out)
        else:
            # Drawing without replacement until a remaining vertex comes up is uniform.
            i, left = int(np.random.random() * left), left - 1
            v, undrawn[i] = undrawn[i], undrawn[left]
            if not graph.degree[v]:
                continue
            core, atom, size = PIVOT, 0, neighbourhood(graph, v, out)
        waiting = remove(graph, out[:size], due, is_due, waiting)
        table[steps, 0], table[steps, 1], table[steps, 2], table[steps, 3] = v, core, atom, size
        done, steps = done + size, steps + 1
    return order, table[:steps]


def atom_pivot(
    n: int, edges: Ints, seed: int, alpha: Fraction, beta: Fraction, margin: Fraction
) -> Steps:
    """Cluster the vertices 0 … n − 1; ``edges`` has one row for each edge."""
    start, arcs = to_csr(n, edges)
    degree = np.diff(start) + np.int32(1)
    # An absorbed vertex is adjacent to over half of the atom, which bounds the atom's size.
    limits = thresholds(alpha, beta, margin, 2 * int(degree.max(initial=0)))
    return Steps(*run((start, arcs, degree), limits, seed % 2**32))


def records(steps: Steps) -> Iterator[dict[str, int | str | list[int]]]:
    """The lines of a trace, with vertices from 1."""
    order, done = (steps.order + 1).tolist(), 0
    for v, core, atom, size in steps.table.tolist():
        cluster, done = order[done : done + size], done + size
        if core == PIVOT:
            yield {"step": "pivot", "pivot": v + 1, "cluster": cluster}
        else:
            parts = {"core": cluster[:core], "absorbed": cluster[core:atom], "cluster": cluster}
            yield {"step": "atom", "center": v + 1, **parts}


def read_pace(text: bytes) -> tuple[int, Ints]:
    """The compiled code checks no index, so the vertices are checked here."""
    words = b" ".join(line for line in text.splitlines() if not line.startswith(b"c")).split()
    try:
        numbers = np.array(words[2:], np.int32)
    except (ValueError, OverflowError):
        numbers = np.empty(0, np.int32)
    if words[:2] != [b"p", b"cep"] or len(numbers) < 2 or len(numbers) != 2 + 2 * int(numbers[1]):
        sys.exit("expected 'p cep N M' and then M edges 'u v'")
    n, edges = int(numbers[0]), numbers[2:].reshape(-1, 2) - np.int32(1)
    if n < 0 or edges.min(initial=0) < 0 or edges.max(initial=-1) >= n:
        sys.exit(f"a vertex is outside 1 … {n}")
    keys = np.sort(edges.min(axis=1).astype(np.int64) * n + edges.max(axis=1))
    if (edges[:, 0] == edges[:, 1]).any() or (keys[1:] == keys[:-1]).any():
        sys.exit("the graph has a loop or a repeated edge")
    return n, edges


def main() -> None:
    parser = argparse.ArgumentParser(description="Atom-pivot on a PACE graph on standard input.")
    parser.add_argument("--trace", action="store_true", help="print the steps, not the labels")
    trace = parser.parse_args().trace
    alpha, beta, margin = (
        Fraction(os.environ.get(f"ATOMPIVOT_{name}", default)) for name, default in PAPER.items()
    )
    seed = int(os.environ.get("ATOMPIVOT_SEED", "0"))
    steps = atom_pivot(*read_pace(sys.stdin.buffer.read()), seed, alpha, beta, margin)
    if trace:
        sys.stdout.writelines(f"{json.dumps(record)}\n" for record in records(steps))
    else:
        labels = np.repeat(steps.table[:, 0], steps.table[:, 3])
        pairs = zip((steps.order + 1).tolist(), (labels + 1).tolist(), strict=True)
        sys.stdout.writelines(f"{v} {label}\n" for v, label in pairs)


if __name__ == "__main__":
    main()
