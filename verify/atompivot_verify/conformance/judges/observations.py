"""What the judges have seen so far, and the false-alarm budget that they spend on it."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction

from atompivot import Graph
from atompivot_verify.conformance.checks import Check
from atompivot_verify.conformance.faults import Fault
from atompivot_verify.conformance.judges.sightings import Sightings, TestKey
from atompivot_verify.conformance.situations import Situation
from atompivot_verify.probability import frequency_test
from atompivot_verify.probability.frequency_test import FrequencyTest

FALSE_ALARM_BUDGET = 1e-6
# Its three parts: for the ratio, for missed atoms, and for the tests of frequencies.
RATIO_BUDGET = 1e-7
_MISS_BUDGET = Fraction(2, 10**7)
_MOST_FREQUENCY_TESTS = round(7e-7 / frequency_test.ERROR)

# From this variance on, a test would notice that its event never happens.
ENOUGH_VARIANCE = 30
_NAMES_SHOWN = 12


class Observations:
    """The counts, sizes and frequencies that the judges have seen over all runs.

    ``strict`` makes every missed atom a fault, to show again what is already established.
    Messages number vertices from ``first_vertex``, unless the graph's own ``names`` are given.
    """

    def __init__(
        self, first_vertex: int, *, strict: bool = False, names: Sequence[Hashable] | None = None
    ) -> None:
        self.first_vertex = first_vertex
        self.cases: Counter[Check] = Counter()
        self.nontrivial: Counter[Check] = Counter()
        self.undecided: Counter[Check] = Counter()
        self.frequency_tests: dict[TestKey, FrequencyTest] = {}
        self.unsettled: dict[Check, str] = {}
        self.tolerated_misses = 0
        self.last_tolerated_miss: Fault | None = None
        self.took_merely_good_atom = False
        # Why the finder is not known to have found every mostly ε-good cluster.
        self.weaker_promise: str | None = None
        self.largest: Counter[Situation] = Counter()
        self.sightings = Sightings()
        # How often each clustering of a small graph came out.
        self.outputs: defaultdict[Graph, Counter[tuple[int, ...]]] = defaultdict(Counter)
        # The latest outcome of each random choice, by graph, to compare one seed with the next.
        self.earlier: defaultdict[str, dict[Hashable, Hashable]] = defaultdict(dict)
        self._strict, self._names = strict, names
        self._miss_budget = _MISS_BUDGET
        self._changed: dict[TestKey, FrequencyTest] = {}

    def count(self, check: Check, *, nontrivial: bool, cases: int = 1) -> None:
        self.cases[check] += cases
        if nontrivial:
            self.nontrivial[check] += cases

    def reach(self, situation: Situation, size: int) -> None:
        """Record that a situation arose at this size."""
        self.sightings.note(situation)
        if size > self.largest[situation]:
            self.largest[situation] = size

    def observe(
        self, check: Check, event: str, chance: float, *, hits: int, vertex: int, trials: int = 1
    ) -> None:
        """Record ``trials`` events whose ``chance`` was fixed by what came before them."""
        if 0 < chance < 1:
            key = check, event
            if key not in self._changed:
                self._changed[key] = self._frequency_test(key)
            self._changed[key].add(chance, hits, vertex, trials)
            self.sightings.credit(key, vertex, chance, hits, trials)

    def alarms(self) -> Iterator[Fault]:
        """The frequencies, changed since the last call, that chance cannot explain."""
        changed, self._changed = self._changed, {}
        for (check, event), counted in changed.items():
            if counted.is_alarming():
                spread = f"{counted.mean:.1f} ± {counted.variance**0.5:.1f}"
                expected = f"{event}: {spread} times in {counted.trials}"
                actual = f"{counted.hits} times"
                yield Fault(check, expected, actual, vertex=counted.vertex, statistical=True)

    def best_frequency_test(self, check: Check) -> FrequencyTest | None:
        own = (counted for (owner, _), counted in self.frequency_tests.items() if owner is check)
        return max(own, key=lambda counted: counted.variance, default=None)

    def has_enough(self, check: Check, event: str, *, times: int = 1) -> bool:
        """Whether the event has ``times`` the samples needed to notice if it never happened."""
        counted = self.frequency_tests.get((check, event))
        return counted is not None and counted.variance >= times * ENOUGH_VARIANCE

    def variance(self, check: Check) -> float:
        best = self.best_frequency_test(check)
        return best.variance if best else 0

    def judge_miss(self, check: Check, n: int, miss: Fault | None) -> None:
        """Weigh a run on ``n`` vertices, which ``lem:very-good`` lets miss with chance 1/n³.

        Every run is weighed, whether it missed or not: on a large graph the chance is paid from
        the budget and one miss is a fault; on a small one it takes too many misses.
        """
        chance = Fraction(1, max(n, 2) ** 3)
        if self._strict or chance <= self._miss_budget / 10:
            self._miss_budget -= chance
            if miss:
                raise miss
            return
        # Counted apart by size, so that the runs on tiny graphs do not excuse the others.
        misses = self._frequency_test((check, f"a miss on under {10 ** len(str(n))} vertices"))
        misses.add(float(chance), hits=miss is not None, vertex=0)
        if miss and misses.is_alarming(only_excess=True):
            raise miss
        if miss:
            self.tolerated_misses += 1
            self.last_tolerated_miss = miss

    def name(self, v: int) -> str:
        return str(v + self.first_vertex if self._names is None else self._names[v])

    def names(self, vertices: Iterable[int]) -> str:
        ordered = sorted(vertices)
        shown = ", ".join(map(self.name, ordered[:_NAMES_SHOWN]))
        rest = f", … ({len(ordered)} in all)" if len(ordered) > _NAMES_SHOWN else ""
        return f"{{{shown}{rest}}}"

    def difference(self, actual: frozenset[int], expected: frozenset[int]) -> str:
        """``actual`` in words, by how it differs from ``expected``."""
        parts = (("with", actual - expected), ("without", expected - actual))
        changes = (f"{word} {self.names(part)}" for word, part in parts if part)
        return f"that set {' and '.join(changes)}" if expected else self.names(actual)

    def _frequency_test(self, key: TestKey) -> FrequencyTest:
        if key not in self.frequency_tests:
            if len(self.frequency_tests) == _MOST_FREQUENCY_TESTS:
                raise RuntimeError("one more statistical test would overspend the budget")
            self.frequency_tests[key] = FrequencyTest()
        return self.frequency_tests[key]
