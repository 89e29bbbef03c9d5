"""The role of each column of an edge list: an end, the weight, an end's table, or none.

A column is dropped unasked only if it numbers the rows, or if the ends are named and it cannot
decide which pairs are edges. A column of scores is never guessed to be an end.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from atompivot.formats import headings
from atompivot.formats.fields import bounds_for, require_direction, rival_weights
from atompivot.formats.tables.sample import Sample
from atompivot.formats.weights import weight_value

_MOST_COLUMNS_GUESSED = 1_000


@dataclass(frozen=True)
class Columns:
    """Positions from 0. Only the ``expected`` ones may be filled, or any if that is None.

    The ``watched`` ones were dropped because they decide nothing in the first rows.
    """

    first: int
    second: int
    weight: int | None = None
    expected: frozenset[int] | None = None
    tables: tuple[int, int] | None = None
    watched: tuple[int, ...] = ()


PLAIN = Columns(0, 1, expected=frozenset((0, 1)))


def choose_columns(sample: Sample, attribute_column: int | None) -> Columns:
    """Decide from the options and the sample. An attribute's column is already the weight."""
    source, reading = sample.source, sample.source.reading
    tables = sample.positions(reading.tables or (), "--tables")
    if attribute_column is not None:
        weight = [attribute_column]
    else:
        weight = sample.positions([reading.weight] if reading.weight else (), "--weight")
    if reading.columns is not None:
        columns = _as_asked(sample, reading.columns, weight)
    else:
        columns = _guessed(sample, weight, tables) if sample.values(0) else PLAIN
    if columns.weight is not None and not reading.weighing.has_bound:
        ends = {"columns": (columns.first + 1, columns.second + 1)}
        bounds = bounds_for(sample.title(columns.weight))
        raise sample.error(f"{sample.label(columns.weight)} holds weights", *bounds, ends)
    if not {columns.first, columns.second, columns.weight}.isdisjoint(tables):
        raise source.error(
            "--tables names an end or the weight", None, {"tables": None, "sides": "apart"}
        )
    return replace(columns, tables=(tables[0], tables[1])) if tables else columns


def _as_asked(sample: Sample, asked: Sequence[str | int], weight: list[int]) -> Columns:
    first, second, *third = sample.positions(asked, "--columns")
    weight, weighing = third or weight, sample.source.reading.weighing
    if len({first, second, *weight}) < 2 + len(weight):
        raise sample.source.error("--columns names one column twice")
    if not weight and weighing.has_bound:
        raise sample.source.error("a bound needs the weight as the third of --columns")
    return Columns(first, second, weight[0] if weight else None)


def _guessed(sample: Sample, weight: list[int], tables: list[int]) -> Columns:
    sample.require_placed_headings()
    source, weighing = sample.source, sample.source.reading.weighing
    used, are_ends_named = sample.used(), headings.named_ends(sample.titles) is not None
    if are_ends_named and used[-1] >= len(sample.titles):
        raise sample.unclear("the rows are wider than the header")
    if len(used) > _MOST_COLUMNS_GUESSED:
        raise sample.error(f"there are {len(used):,} columns, too many to read without --columns")
    numbering = _row_numbers(sample, used)
    free = [i for i in used if i not in (*numbering, *weight, *tables)]
    first, second = _ends(sample, free, used)
    others = [i for i in free if i not in (first, second)]
    if weighing.weight is None and not weight:
        idle = _idle_labels(sample, others) if are_ends_named and not weighing.has_bound else []
        weight = _weights(sample, [i for i in others if i not in idle], first, second)
    dropped = [i for i in others if i not in weight]
    # Beside ends that are only guessed, another column of words could as well be an end.
    is_told = weighing.weight is not None and all(
        sample.field(i).numbers
        or (sample.share_names(first, second) and not sample.share_names(first, i))
        for i in dropped
    )
    if len(weight) > 1 or (dropped and not are_ends_named and not is_told):
        raise sample.unclear(f"there are {len(used)} columns, and their roles are not clear")
    if first in weight or second in weight:
        raise source.error("--weight names an end")
    if dropped and not weight and weighing.has_bound:
        cause = f"the bound has no effect: {sample.label(dropped[0])} is no weight"
        raise sample.error(cause, weighing.no_bound)
    if left_out := sorted({*dropped, *numbering} - {first, second, *weight, *tables}):
        source.note(f"ignored {', '.join(map(sample.label, left_out))}")
    watched = _watched(sample, dropped, has_weight=bool(weight)) if weighing.weight is None else ()
    expected = frozenset((*used, first, second, *weight, *tables))
    return Columns(first, second, weight[0] if weight else None, expected, watched=watched)


def _row_numbers(sample: Sample, used: list[int]) -> list[int]:
    """The columns whose heading, and where that is not enough whose values, number the rows."""
    ends = headings.likely_ends(sample.titles)
    headed = [i for i in used if i < len(sample.titles) and i not in (ends or ())]
    blank = [i for i in headed if not sample.title(i)]

    def numbers_rows(i: int) -> bool:
        title, is_count = sample.title(i), sample.is_whole(i) and sample.is_distinct(i)
        if not title:
            # Two blanks head the two ends of a pandas Series.
            return i < 2 and (ends is not None or (blank == [i] and sample.is_whole(i)))
        if title.casefold() == "label":
            return ends is not None and is_count and not set(sample.values(i)) <= {"0", "1"}
        if ends is None:
            return headings.names_row_number(title) and is_count
        return headings.names_row_number(title) or headings.names_edge_id(title)

    return list(filter(numbers_rows, headed))


def _ends(sample: Sample, free: list[int], used: list[int]) -> tuple[int, int]:
    """By their headings, or else the first two columns that are not called a weight."""
    if likely := headings.likely_ends(sample.titles):
        return likely
    plain = [i for i in free if not headings.names_weight(sample.title(i))]
    first, second = (plain if len(plain) >= 2 else used)[:2]
    if (scored := _end_of_scores(sample, first, second, plain[2:])) is not None:
        cause = f"{sample.label(scored)} looks like scores, not like names"
        raise sample.unclear(cause)
    return first, second


def _end_of_scores(sample: Sample, first: int, second: int, spare: list[int]) -> int | None:
    """A guessed end that holds fractions, or that holds signs while another column could serve."""
    if sample.titles and sample.field(first).holds_signs and spare:
        return None if sample.field(spare[0]).could_decide else first
    if sample.share_names(first, second):
        return None
    scores = {i: found for i in (first, second) if (found := sample.field(i)).holds_fractions}
    # If both ends have fractions, and none is small, they may be ids such as 1501.00001.
    numbers = (number for found in scores.values() for number in found.numbers)
    return min(scores) if len(scores) == 1 or any(abs(x) < 1 for x in numbers) else None


def _weights(sample: Sample, others: list[int], first: int, second: int) -> list[int]:
    """The columns that could be the weight: those that stand out as such, or all of numbers."""
    source, weighing = sample.source, sample.source.reading.weighing
    numeric = {found: i for i in others if (found := sample.field(i)).numbers}
    rivals = rival_weights(list(numeric), weighing) or list(numeric)
    if len(rivals) == 1 and weighing.has_bound:
        only, i = rivals[0], numeric[rivals[0]]
        with source.placing():
            require_direction(only, weighing, {"columns": (first + 1, second + 1, i + 1)})
        if only.name and not headings.names_weight(only.name):
            source.note(f"took {sample.label(i)} as the weight")
    return [numeric[rival] for rival in rivals]


def _idle_labels(sample: Sample, others: list[int]) -> list[int]:
    """A list of matches may label every one of them with a 1."""
    labels = (i for i in others if sample.title(i).casefold() == "label")
    return [i for i in labels if set(sample.values(i)) == {"1"}]


def _watched(sample: Sample, dropped: list[int], *, has_weight: bool) -> tuple[int, ...]:
    """The columns that say only yes so far, or nothing. A sorted file has its noes further down."""
    is_yes = {i: all(weight_value(value) == 1 for value in sample.values(i)) for i in dropped}
    return tuple(i for i in dropped if is_yes[i] or not (has_weight or any(sample.values(i))))
