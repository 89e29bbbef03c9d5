"""What a claim was tried on, and what it was not. Neither grows with the number of cases."""

from dataclasses import dataclass, field

from atompivot.formats.text import counted

MOST_NAMED = 1000
_MOST_VALUES_KEPT = 20_000


@dataclass
class Coverage:
    """Counts of cases, with the range of their sizes in vertices."""

    cases: int = 0
    nontrivial_cases: int = 0
    smallest: int = 0
    largest: int = 0
    largest_nontrivial: int = 0

    @staticmethod
    def of_case(vertices: int, *, nontrivial: bool) -> "Coverage":
        return Coverage(
            cases=1,
            nontrivial_cases=int(nontrivial),
            smallest=vertices,
            largest=vertices,
            largest_nontrivial=vertices if nontrivial else 0,
        )

    def add(self, other: "Coverage") -> None:
        self.smallest = min(self.smallest, other.smallest) if self.cases else other.smallest
        self.cases += other.cases
        self.nontrivial_cases += other.nontrivial_cases
        self.largest = max(self.largest, other.largest)
        self.largest_nontrivial = max(self.largest_nontrivial, other.largest_nontrivial)

    def __str__(self) -> str:
        sizes = "–".join(map(str, sorted({self.smallest, self.largest})))
        reach = f", the largest on {self.largest_nontrivial}" if self.nontrivial_cases else ""
        cases = counted(self.cases, "case")
        return f"{cases} on {sizes} vertices; {self.nontrivial_cases:,} non-trivial{reach}"


@dataclass
class Skipped:
    """How many graphs were left out for one reason, and the names of the first of them."""

    count: int = 0
    names: list[str] = field(default_factory=list)

    def add(self, other: "Skipped") -> None:
        self.count += other.count
        self.names += other.names[: MOST_NAMED - len(self.names)]


@dataclass
class Spread:
    """A measure over many cases, with its first ``values`` kept for a plot."""

    count: int = 0
    total: float = 0.0
    worst: float = 0.0
    values: list[float] = field(default_factory=list)

    @staticmethod
    def of(*values: float) -> "Spread":
        return Spread(len(values), sum(values), max(values), list(values))

    @property
    def mean(self) -> float:
        return self.total / self.count

    def add(self, other: "Spread") -> None:
        self.count += other.count
        self.total += other.total
        self.worst = max(self.worst, other.worst)
        self.values += other.values[: _MOST_VALUES_KEPT - len(self.values)]
