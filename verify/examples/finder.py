"""A dynamic atom finder that speaks the line protocol. It shares no code with the reference.

    atompivot validate --as finder -- python finder.py

It runs Clean at every vertex, and again at each one that loses a neighbour.
"""

import os
import sys
from fractions import Fraction

# At the preset wide, α·d and β·d are often whole numbers, which floats would miss.
ALPHA, BETA = Fraction(os.environ["ATOMPIVOT_ALPHA"]), Fraction(os.environ["ATOMPIVOT_BETA"])


def clean(near: dict[int, set[int]], v: int) -> set[int]:
    """Clean(N(v)), or the empty set."""
    members = near[v]
    tolerance, spare = int(ALPHA * len(members)), int(BETA * len(members))
    # Degrees alone rule out most members, and a hub without a look at its neighbours.
    discarded = {u for u in members if abs(len(near[u]) - len(members)) > tolerance}
    for u in members - discarded:
        if len(discarded) > spare:
            break
        if len(near[u] ^ members) > tolerance:
            discarded.add(u)
    return set() if len(discarded) > spare else members - discarded


def find(near: dict[int, set[int]], due: set[int]) -> str:
    """The answer to ``find``."""
    while due:
        v = due.pop()
        if v in near and (core := clean(near, v)):
            return f"atom {v} {' '.join(map(str, core))}"
    return "none"


def main() -> None:
    _, _, n, m = sys.stdin.readline().split()
    near = {v: {v} for v in range(1, int(n) + 1)}
    for _edge in range(int(m)):
        u, v = map(int, sys.stdin.readline().split())
        near[u].add(v)
        near[v].add(u)
    due = set(near)
    for line in sys.stdin:
        request, *words = line.split()
        vertices = [int(word) for word in words]
        if request == "find":
            print(find(near, due), flush=True)
        elif request == "delete-edge":
            u, v = vertices
            near[u].remove(v)
            near[v].remove(u)
            due.update(vertices)
        elif request == "delete-vertices":
            for u in vertices:
                for v in near.pop(u) - {u}:
                    near[v].remove(u)
                    due.add(v)


if __name__ == "__main__":
    main()
