"""What the judges have met in each composed graph. The next such graphs are steered by it."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations_with_replacement

from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.situations import OF_AN_ATOM_STEP, Situation
from atompivot_verify.instances.composer import Part

Pair = tuple[Situation, Situation]
TestKey = tuple[Check, str]
"""A test of a frequency, by its check and the event that it counts."""

_ByTest = defaultdict[TestKey, defaultdict[Part, float]]


class Sightings:
    """The situations and the samples that each composed graph has given.

    ``parts[a, b]`` are the graphs in which one atom step met both situations; ``parts[a, a]`` are
    those that met a. ``variances[test]`` says how much each graph gave to that test in its
    ``runs``, and ``excesses[test]`` how much more often than expected the event happened there.
    """

    def __init__(self) -> None:
        self.parts: defaultdict[Pair, dict[Part, None]] = defaultdict(dict)
        self.variances: _ByTest = defaultdict(lambda: defaultdict(float))
        self.excesses: _ByTest = defaultdict(lambda: defaultdict(float))
        self.runs: Counter[Part] = Counter()
        self._origins: Sequence[Part] = ()
        self._in_this_step: set[Situation] = set()

    def begin_run(self, origins: Sequence[Part]) -> None:
        self._origins, self._in_this_step = origins, set()
        for part, vertices in Counter(origins).items():
            self.runs[part] += math.ceil(vertices / part.graph.n)

    def note(self, situation: Situation) -> None:
        self._in_this_step.add(situation)

    def end_step(self, center: int) -> None:
        if self._origins and self._in_this_step:
            met = [it for it in OF_AN_ATOM_STEP if it in self._in_this_step]
            for pair in combinations_with_replacement(met, 2):
                self.parts[pair][self._origins[center]] = None
        self._in_this_step.clear()

    def credit(self, test: TestKey, vertex: int, chance: float, hits: int, trials: int) -> None:
        if self._origins:
            self.variances[test][self._origins[vertex]] += chance * (1 - chance) * trials
            self.excesses[test][self._origins[vertex]] += hits - chance * trials
