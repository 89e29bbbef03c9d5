"""The reference as a program that speaks the protocol. It starts faster than ``atompivot cluster``.

    atompivot validate --as atom-pivot --emits trace -- python reference.py

It trusts its input, as a program under test may.
"""

import os
import sys

import atompivot
from atompivot.formats.solutions import format_trace


def main() -> None:
    _, _, n, _, *words = sys.stdin.buffer.read().split()
    ends = (int(word) - 1 for word in words)
    graph = atompivot.Graph(int(n), zip(ends, ends, strict=True), names=range(1, int(n) + 1))
    preset = os.environ["ATOMPIVOT_PRESET"]
    seed, inclusion = int(os.environ["ATOMPIVOT_SEED"]), os.environ["ATOMPIVOT_INCLUSION"]
    result = atompivot.cluster(graph, seed=seed, preset=preset, inclusion=inclusion)
    sys.stdout.write(format_trace(graph, result.steps))


if __name__ == "__main__":
    main()
