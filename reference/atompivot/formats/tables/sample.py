"""The headings and the first rows of an edge list, seen column by column."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import combinations

from atompivot.base.errors import InputError
from atompivot.formats import headings
from atompivot.formats.advice import Options
from atompivot.formats.fields import Field
from atompivot.formats.neighbour_lists import is_closed
from atompivot.formats.source import Source
from atompivot.formats.tables.rows import Row, cell, filled, is_number
from atompivot.formats.text import shown

_MOST_LOOKED_AT, _MOST_PAIRS_OF_ENDS, _MOST_WEIGHTS = 16, 3, 6


class Sample:
    """The first rows, under their ``titles`` if there is a header. Columns count from 0."""

    def __init__(
        self, header: Row | None, rows: Sequence[Row], source: Source, *, is_from_r: bool
    ) -> None:
        self.source = source
        self._line = (header or rows[0])[0] if header or rows else None
        self._rows = [row for _, row in rows]
        self.titles = header[1] if header else []
        # R's write.table has no heading above its row names.
        self._may_be_shifted = self._could_start_with_row_names(is_from_r=is_from_r)
        if self._may_be_shifted and is_from_r:
            self.titles, self._may_be_shifted = ["", *self.titles], False

    def _could_start_with_row_names(self, *, is_from_r: bool) -> bool:
        is_one_short = {len(row) for row in self._rows} == {len(self.titles) + 1}
        if not is_one_short or all(map(is_number, self.titles)):
            return False
        return self.is_distinct(0) and (is_from_r or self.is_whole(0))

    def error(self, cause: str, *ideas: Options) -> InputError:
        return self.source.error(cause, self._line, *ideas)

    def unclear(self, cause: str) -> InputError:
        """A refusal with the likeliest columns. Rows of several lengths have no fixed columns."""
        widths = {len(filled(row)) for row in self._rows}
        if len(widths) > 1 and not self.titles:
            return self.error(cause, *ideas_for_ragged_rows(self._rows))
        fields = {i: self.field(i) for i in self.used()[:_MOST_LOOKED_AT]}
        choices = self._likeliest_ends(fields)
        numeric = [i for i, field in fields.items() if field.numbers]
        weights = sorted(numeric, key=lambda i: not fields[i].could_decide)
        ideas: list[Options] = []
        for ends in choices:
            thirds = [i for i in weights if i not in ends][: _MOST_WEIGHTS // len(choices)]
            for columns in [*((*ends, third) for third in thirds), ends]:
                ideas.append({"columns": tuple(map(self._spelled, columns))})
        return self.error(cause, *ideas)

    def _likeliest_ends(self, fields: dict[int, Field]) -> list[tuple[int, int]]:
        """A few pairs of columns, best first. True ends share many names, and hold no weights."""
        likely = headings.likely_ends(self.titles)
        if self._may_be_shifted:
            first, second = likely or (0, 1)
            return [(first + 1, second + 1), (first, second)]
        if likely:
            return [likely]
        names = {i: set(self.values(i)) for i, field in fields.items() if not field.holds_fractions}
        shared = {(i, j): len(names[i] & names[j]) for i, j in combinations(names, 2)}
        sharing = [pair for pair, count in shared.items() if count]
        sharing.sort(key=lambda pair: (any(fields[i].could_decide for i in pair), -shared[pair]))
        sided = [pair for pair in headings.sided_pairs(self.titles) if pair in sharing]
        worded = [(i, j) for i, j in sharing if not (fields[i].numbers or fields[j].numbers)]
        return (sided or worded or sharing or list(shared))[:_MOST_PAIRS_OF_ENDS]

    def _spelled(self, i: int) -> str | int:
        """A heading tells the user more than a number does."""
        title = self.title(i)
        is_plain = re.fullmatch(r"[^\W\d]\w*", title) and not self._may_be_shifted
        is_unique = [other.casefold() for other in self.titles].count(title.casefold()) == 1
        return title if is_plain and is_unique else i + 1

    def share_names(self, first: int, second: int) -> bool:
        return not set(self.values(first)).isdisjoint(self.values(second))

    def title(self, i: int) -> str:
        return cell(self.titles, i)

    def label(self, i: int) -> str:
        return f"column {i + 1}" + (f" ({shown(self.title(i))})" if self.title(i) else "")

    def values(self, i: int) -> list[str]:
        return [cell(row, i) for row in self._rows]

    def field(self, i: int) -> Field:
        return Field.of(self.title(i), self.values(i))

    def is_whole(self, i: int) -> bool:
        return all(map(str.isdecimal, self.values(i)))

    def is_distinct(self, i: int) -> bool:
        return len(set(self.values(i))) == len(self._rows)

    def used(self) -> list[int]:
        """The columns that have a heading, or that at least half of the rows fill; two at least."""
        fills = Counter(i for row in self._rows for i, value in enumerate(row) if value)
        used = {i for i, count in fills.items() if 2 * count >= len(self._rows)}
        titled = [i for i, title in enumerate(self.titles) if title]
        if len(self.titles) <= max(map(len, self._rows)):
            used |= {i for i in titled if fills[i] or i < 2}
        if headings.named_ends(self.titles):
            used |= {i for i in titled if not headings.names_weight(self.titles[i])}
        start = min(used, default=0)
        return sorted(used) if len(used) >= 2 else [start, start + 1]

    def require_placed_headings(self) -> None:
        if self._may_be_shifted:
            cause = "the header is one cell short, so the first column may hold row names"
            raise self.unclear(cause)

    def positions(self, asked: Sequence[str | int], option: str) -> list[int]:
        """The columns that the user names in ``option``, by heading or by number from 1."""
        folded = [title.casefold() for title in self.titles]
        positions = []
        for column in (str(column).strip() for column in asked):
            if column.isdecimal() and len(column) < 6 and int(column) >= 1:
                positions.append(int(column) - 1)
            elif column.casefold() in folded:
                self.require_placed_headings()
                positions.append(folded.index(column.casefold()))
            else:
                cause = f"{option}: {shown(column)} is neither a heading nor 1, 2, …"
                raise self.source.error(cause)
        return positions


def ideas_for_ragged_rows(rows: Sequence[list[str]]) -> list[Options]:
    """Nearly any text reads as a list of neighbours, so that is offered only on evidence."""
    kinds = {row[1] for row in rows if len(row) > 2}
    names = {name for row in rows for name in (row[0], *row[2:])}
    if is_closed(rows):
        return [{"format": "adjlist"}]
    return [{"format": "sif"}] if 2 * len(kinds) <= len(rows) and kinds.isdisjoint(names) else []
