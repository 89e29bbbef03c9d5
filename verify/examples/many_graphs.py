"""Pivot as one process that answers graph after graph.

    atompivot validate --as pivot --emits labels --many-graphs -- python many_graphs.py

It trusts its input, as a program under test may.
"""

import sys
from random import Random


def read_graph() -> dict[int, list[int]]:
    _, _, n, m = sys.stdin.readline().split()
    neighbours: dict[int, list[int]] = {v: [] for v in range(1, int(n) + 1)}
    # The input stays open for the next graph, so read just M lines.
    for _ in range(int(m)):
        u, v = map(int, sys.stdin.readline().split())
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def pivot(neighbours: dict[int, list[int]], rng: Random) -> dict[int, int]:
    label: dict[int, int] = {}
    for v in rng.sample(list(neighbours), len(neighbours)):
        if v not in label:
            label |= {u: v for u in (v, *neighbours[v]) if u not in label}
    return label


def main() -> None:
    while line := sys.stdin.readline():
        _, seed = line.split()
        label = pivot(read_graph(), Random(int(seed)))
        print(*(f"{v} {cluster}" for v, cluster in label.items()), "end", sep="\n", flush=True)


if __name__ == "__main__":
    main()
